// The published packages, and a way to run commands, for the scripts of this folder.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("..", import.meta.url));

export const readJson = (...path) => JSON.parse(readFileSync(join(...path), "utf8"));

/** `{ folder, path, manifest }` for each package that is not private. */
export function publishedPackages() {
  return readdirSync(join(ROOT, "packages"))
    .map((folder) => ({ folder, path: join(ROOT, "packages", folder) }))
    .filter(({ path }) => existsSync(join(path, "package.json")))
    .map((entry) => ({ ...entry, manifest: readJson(entry.path, "package.json") }))
    .filter(({ manifest }) => !manifest.private);
}

/** The folders of the workspace packages that a manifest depends on. */
export function siblingsOf({ dependencies = {} }) {
  return Object.keys(dependencies).flatMap((name) => /^@rootsmith\/(.+)/.exec(name)?.[1] ?? []);
}

/** A published package and all those that it needs. */
export function withDependencies(folder, packages = publishedPackages()) {
  const entry = packages.find((own) => own.folder === folder);
  return [
    ...new Set([entry, ...siblingsOf(entry.manifest).flatMap((own) => withDependencies(own, packages))]),
  ];
}

export const tarballName = ({ manifest }) =>
  `${manifest.name.replace("@", "").replace("/", "-")}-${manifest.version}.tgz`;

/** Runs a shell command and returns its output. Throws, with all that it printed, if it fails. */
export function run(command, cwd = ROOT) {
  const settings = { cwd, shell: true, encoding: "utf8", maxBuffer: 2 ** 28 };
  const { status, stdout, stderr } = spawnSync(command, settings);
  if (status !== 0) throw new Error(`${command} failed:\n${stdout}${stderr}`);
  return stdout;
}
