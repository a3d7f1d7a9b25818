// Applies the changesets, and gives the root manifest, which git installs read, the umbrella's new version.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT, readJson, run } from "../workspace.mjs";

console.log(run("npx --no -- changeset version"));
const { version } = readJson(ROOT, "packages/rootsmith/package.json");
writeFileSync(
  join(ROOT, "package.json"),
  `${JSON.stringify({ ...readJson(ROOT, "package.json"), version }, null, 2)}\n`,
);
