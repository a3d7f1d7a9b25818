// Compiles the current package's kernels and writes them, as base64, to src/wasm.generated.ts. assembly/index.ts becomes
// WASM_BASE64, and each assembly/NAME.index.ts a module of its own, NAME_WASM_BASE64, which a bundle may leave out.
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import asc from "assemblyscript/asc";

const FLAGS = ["-O3", "--enable", "simd", "--runtime", "stub", "--noAssert", "--use", "abort="];

// A decorator on a function is not TypeScript, so the linter and the formatter would refuse the file.
// Kernels write `@inline` at the end of the function's doc comment instead.
function readKernel(name, folder) {
  const path = resolve(folder, name);
  return existsSync(path) ? readFileSync(path, "utf8").replace(/@inline\s*\*\//g, "*/ @inline") : null;
}

async function compile(entry) {
  let base64;
  const { error, stderr } = await asc.main([`assembly/${entry}`, "--outFile", "kernel.wasm", ...FLAGS], {
    readFile: readKernel,
    writeFile: (_name, bytes) => (base64 = Buffer.from(bytes).toString("base64")),
  });
  if (error) {
    console.error(stderr.toString());
    process.exit(1);
  }
  const prefix = entry
    .replace(/index\.ts$/, "")
    .replace(/\W/g, "_")
    .toUpperCase();
  // The annotation keeps the literal out of the declaration file.
  return `export const ${prefix}WASM_BASE64: string = "${base64}";\n`;
}

let text = "";
for (const entry of readdirSync("assembly").filter((name) => /(^|\.)index\.ts$/.test(name)))
  text += await compile(entry);
writeFileSync("src/wasm.generated.ts", text);
