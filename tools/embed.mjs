// Compiles the current package's assembly/index.ts and writes it, as base64, to src/wasm.generated.ts.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import asc from "assemblyscript/asc";

const FLAGS = ["-O3", "--enable", "simd", "--runtime", "stub", "--noAssert", "--use", "abort="];

// A decorator on a function is not TypeScript, so the linter and the formatter would refuse the file.
// Kernels write `@inline` at the end of the function's doc comment instead.
function readKernel(name, folder) {
  const path = resolve(folder, name);
  return existsSync(path) ? readFileSync(path, "utf8").replace(/@inline\s*\*\//g, "*/ @inline") : null;
}

const { error, stderr } = await asc.main(["assembly/index.ts", "--outFile", "kernel.wasm", ...FLAGS], {
  readFile: readKernel,
  writeFile(_name, bytes) {
    const base64 = Buffer.from(bytes).toString("base64");
    // The annotation keeps the literal out of the declaration file.
    writeFileSync("src/wasm.generated.ts", `export const WASM_BASE64: string = "${base64}";\n`);
  },
});
if (error) {
  console.error(stderr.toString());
  process.exit(1);
}
