// Packs the packages and uses them outside the checkout. With --git, also installs from the committed HEAD.
import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { publint } from "publint";
import { ROOT, publishedPackages, readJson, run, tarballName, withDependencies } from "../workspace.mjs";

const scratch = mkdtempSync(join(tmpdir(), "rootsmith-"));
const packages = publishedPackages();
const byFolder = Object.fromEntries(packages.map((entry) => [entry.folder, entry]));
const tarballOf = (entry) => join(scratch, "packs", tarballName(entry));

const MAIN_JOB = `
  import { createPool, roots } from "rootsmith";
  import { gcd } from "rootsmith/agcd";
  const pooled = await createPool({ threads: 1 }).roots("x^2 - 4");
  const { trace } = roots("x^3 - 2");
  if (pooled.roots[1].re !== 2 || trace.at(-1).kernel !== "wasm-simd" || gcd(["x^2 - 1", "x - 1"]).degree !== 1) process.exit(1);`;

function project(name, sources) {
  const folder = join(scratch, name);
  mkdirSync(folder);
  writeFileSync(join(folder, "package.json"), '{ "private": true }');
  run(
    `npm install --no-audit --no-fund --prefer-offline ${sources.map((source) => JSON.stringify(source)).join(" ")}`,
    folder,
  );
  return folder;
}

function runMainJob(route, folder) {
  writeFileSync(join(folder, "main.mjs"), MAIN_JOB);
  run("node main.mjs", folder);
  if (JSON.parse(run('npx --no -- rootsmith "x^2 - 2" --json', folder)).certificate !== "given")
    throw new Error(route);
  console.log(`${route}: the library, a subpath, a worker and the command line work`);
}

/** The root manifest stands in for all packages when it is installed from git. */
function checkRootManifest() {
  const root = readJson(ROOT, "package.json");
  const outside = packages
    .flatMap(({ manifest }) => Object.entries(manifest.dependencies ?? {}))
    .filter(([name]) => !name.startsWith("@rootsmith/"));
  const describe = (entries) => [...new Set(entries.map((entry) => entry.join("@")))].sort().join(" ");
  if (describe(Object.entries(root.dependencies)) !== describe(outside))
    throw new Error(`The root's dependencies must be: ${describe(outside)}`);
  if (root.version !== byFolder.rootsmith.manifest.version)
    throw new Error("The root's version must be the umbrella's.");
}

async function checkAlone(entry) {
  const { name } = entry.manifest;
  const folder = project(`alone-${entry.folder}`, withDependencies(entry.folder).map(tarballOf));
  run(`node -e "require('${name}'); import('${name}')"`, folder);
  const { messages } = await publint({
    pkgDir: join(folder, "node_modules", name),
    pack: false,
    level: "warning",
  });
  if (messages.length > 0) throw new Error(`publint on ${name}: ${JSON.stringify(messages)}`);
  run(`npx --no -- attw "${tarballOf(entry)}" --profile esm-only`, join(ROOT, "tools"));
  console.log(`${name}: loads alone from ESM and require; publint and attw pass`);
  return folder;
}

try {
  checkRootManifest();
  run(`node tools/release/pack.mjs rootsmith "${join(scratch, "packs")}"`);
  for (const entry of packages) {
    const folder = await checkAlone(entry);
    if (entry.folder === "rootsmith") runMainJob("package tarballs", folder);
  }
  mkdirSync(join(scratch, "root"));
  run(`npm pack --pack-destination "${join(scratch, "root")}"`);
  runMainJob("one tarball", project("whole", [join(scratch, "root", readdirSync(join(scratch, "root"))[0])]));
  if (process.argv.includes("--git"))
    runMainJob("git URL", project("git", [`git+${pathToFileURL(ROOT).href.replace(/\/$/, "")}`]));
} finally {
  rmSync(scratch, { recursive: true });
}
