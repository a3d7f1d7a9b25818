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

// Inlined SIMD code repeats itself, and base64 hides that from gzip. `unpack` in wasm-runtime describes the format.
function pack(bytes) {
  const out = [(bytes.length >> 16) | 128, (bytes.length >> 8) & 255, bytes.length & 255];
  const places = new Map();
  let literals = 0;
  for (let at = 0; at < bytes.length;) {
    let [length, distance] = [0, 0];
    for (const from of places.get(bytes.toString("hex", at, at + 4))?.slice(-64) ?? []) {
      let same = 0;
      while (same < 131 && at + same < bytes.length && bytes[from + same] === bytes[at + same]) same++;
      if (same >= length && at - from < 65536) [length, distance] = [same, at - from];
    }
    if (length >= 4) {
      out.push(length + 124, distance >> 8, distance & 255);
      literals = 0;
    } else {
      if (literals % 128 === 0) out.push(0);
      else out[out.length - 1 - (literals % 128)]++;
      out.push(bytes[at]);
      literals++;
    }
    for (const end = at + (length >= 4 ? length : 1); at < end; at++) {
      const key = bytes.toString("hex", at, at + 4);
      if (!places.has(key)) places.set(key, []);
      places.get(key).push(at);
    }
  }
  return Buffer.from(out);
}

async function compile(entry) {
  let base64;
  const { error, stderr } = await asc.main([`assembly/${entry}`, "--outFile", "kernel.wasm", ...FLAGS], {
    readFile: readKernel,
    writeFile: (_name, bytes) => (base64 = pack(Buffer.from(bytes)).toString("base64")),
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
