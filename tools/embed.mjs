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
  const places = new Map();
  const repeats = Array.from(bytes, (_, at) => {
    const key = bytes.toString("hex", at, at + 3);
    const earlier = places.get(key) ?? places.set(key, []).get(key);
    const longest = { near: { length: 0 }, far: { length: 0 } };
    for (const from of earlier.slice(-256).filter((from) => at - from < 2 ** 15)) {
      let length = 0;
      while (length < 131 && at + length < bytes.length && bytes[from + length] === bytes[at + length])
        length++;
      const reach = at - from < 2 ** 11 ? ["near", "far"] : ["far"];
      for (const kind of reach)
        if (length >= longest[kind].length) longest[kind] = { length, distance: at - from };
    }
    earlier.push(at);
    return longest;
  });
  // From the end backwards, the first run of the shortest way to write the rest.
  const best = [];
  best[bytes.length] = { size: 0 };
  for (let at = bytes.length - 1; at >= 0; at--) {
    const { near, far } = repeats[at];
    const offer = (length, codeLength, code) => {
      const size = codeLength + best[at + length].size;
      if (!(best[at]?.size <= size)) best[at] = { size, length, code };
    };
    for (let n = far.length; n >= 4; n--) offer(n, 3, () => [n + 124, far.distance >> 8, far.distance & 255]);
    for (let n = Math.min(10, near.length); n >= 3; n--)
      offer(n, 2, () => [128 | ((n - 3) << 4) | (near.distance >> 7), 128 | (near.distance & 127)]);
    for (let n = Math.min(128, bytes.length - at); n >= 1; n--)
      offer(n, n + 1, () => [n - 1, ...bytes.subarray(at, at + n)]);
  }
  const out = [(bytes.length >> 16) | 128, (bytes.length >> 8) & 255, bytes.length & 255];
  for (let at = 0; at < bytes.length; at += best[at].length) out.push(...best[at].code());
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
