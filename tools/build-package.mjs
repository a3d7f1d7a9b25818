// Compiles the current package into dist/. A package with a `bin` also gets its command line bundled.
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { build } from "esbuild";
import { build as buildChunks } from "rolldown";
import { readJson, siblingsOf } from "./workspace.mjs";

// A worker starts from a string, so that no bundler or server has to be told about its file.
const WORKER = "src/pool/worker.ts";
if (existsSync(WORKER)) {
  const settings = { bundle: true, minify: true, format: "iife", write: false, logLevel: "error" };
  const [{ text }] = (await build({ entryPoints: [WORKER], ...settings })).outputFiles;
  writeFileSync("src/worker.generated.ts", `export const WORKER_SOURCE: string = ${JSON.stringify(text)};\n`);
}

rmSync("dist", { recursive: true, force: true });
const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
execFileSync(process.execPath, [tsc, "-p", "."], { stdio: "inherit" });

const manifest = readJson("package.json");
const { name, bin } = manifest;
// "rootsmith/agcd" and the like, so that one import path works however the library was installed.
for (const folder of manifest.exports?.["./*"] ? siblingsOf(manifest) : []) {
  mkdirSync(`dist/packages/${folder}`, { recursive: true });
  for (const file of ["index.js", "index.d.ts"]) {
    writeFileSync(`dist/packages/${folder}/${file}`, `export * from "@rootsmith/${folder}";\n`);
  }
}
if (bin) {
  // Loading hundreds of small modules would take longer than most solves. Each command is its own chunk, and rolldown
  // gives it only the modules that it uses, where esbuild gives it all that their entry points re-export.
  await buildChunks({
    input: { [name]: "dist/cli/main.js" },
    platform: "node",
    output: { dir: "dist/bin", minify: true, format: "cjs" },
  });
  // Node loads CommonJS chunks sooner than modules.
  writeFileSync("dist/bin/package.json", '{ "type": "commonjs" }\n');
}
