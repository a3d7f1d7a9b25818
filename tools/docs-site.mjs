// Builds the manual and the API reference into docs/.vitepress/dist, and serves them unless --build is given.
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { ROOT, run } from "./workspace.mjs";

const docs = join(ROOT, "docs");
console.error("Building the site.");
run("npx --no -- typedoc --treatWarningsAsErrors", docs);
run("npx --no -- vitepress build", docs);
if (!process.argv.includes("--build")) {
  spawnSync("npx --no -- vitepress preview", { cwd: docs, shell: true, stdio: "inherit" });
}
