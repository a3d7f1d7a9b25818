// The root package's `prepare`. It builds dist/, one self-contained copy of all packages, for `npm pack` and
// for installs from a git URL. It has the layout, and so the subpaths, of the umbrella package.
import { cpSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT, publishedPackages } from "./workspace.mjs";

// A global install passes its settings down, and they would send the workspace's tools elsewhere.
Object.assign(process.env, { npm_config_global: "false", npm_config_location: "project" });
await import("./bootstrap.mjs");

const dist = join(ROOT, "dist");
rmSync(dist, { recursive: true, force: true });
cpSync(join(ROOT, "packages/rootsmith/dist"), dist, { recursive: true });
for (const { folder, path } of publishedPackages()) {
  if (folder !== "rootsmith") cpSync(join(path, "dist"), join(dist, "packages", folder), { recursive: true });
}
for (const file of readdirSync(dist, { recursive: true }).filter((name) => /\.(js|d\.ts)$/.test(name))) {
  const text = readFileSync(join(dist, file), "utf8");
  writeFileSync(join(dist, file), text.replace(/\b(from |import\()"@rootsmith\//g, '$1"rootsmith/'));
}
