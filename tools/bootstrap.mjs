// Installs and builds the workspace with nothing but Node and npm. Silent unless something fails.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT, readJson, run } from "./workspace.mjs";

const read = (path) => (existsSync(join(ROOT, path)) ? readFileSync(join(ROOT, path), "utf8") : "");

try {
  if (read("pnpm-lock.yaml") !== read("node_modules/.pnpm/lock.yaml")) {
    const { packageManager } = readJson(ROOT, "package.json");
    console.error(`Installing dependencies with ${packageManager} and building. This happens once.`);
    run(
      `npx --yes ${packageManager} install --frozen-lockfile --ignore-scripts --config.confirmModulesPurge=false`,
    );
  }
  run("npx --no -- nx run-many -t build");
} catch (error) {
  console.error(error.message);
  process.exit(1);
}
