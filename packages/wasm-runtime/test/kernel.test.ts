import { expect, it } from "vitest";
import { lazyKernel, withoutWasm } from "@rootsmith/wasm-runtime";
import { allocateDoubles } from "@rootsmith/wasm-runtime/internal";

// The least module that exports a memory: the header, a memory section and an export section.
const MEMORY_ONLY = btoa("\0asm\x01\0\0\0" + "\x05\x03\x01\0\0" + "\x07\x0a\x01\x06memory\x02\0");

it("keeps earlier blocks when the memory grows, and reuses released ones", () => {
  const kernel = lazyKernel(MEMORY_ONLY)();
  const first = kernel.push(8);
  kernel.f64[first / 8] = 1.5;
  const second = kernel.push(1 << 20);
  expect(second % 16).toBe(0);
  expect(kernel.f64.length * 8).toBeGreaterThanOrEqual(second + (1 << 20));
  expect(kernel.f64[first / 8]).toBe(1.5);
  kernel.release(second);
  expect(kernel.push(8)).toBe(second);
});

it("refuses too much memory and still works afterwards", () => {
  const kernel = lazyKernel(MEMORY_ONLY)();
  expect(() => kernel.push(2 ** 33)).toThrow(expect.objectContaining({ code: "limit-exceeded" }));
  expect(kernel.push(8)).toBeLessThan(kernel.f64.length * 8);
});

it("gives no kernel when the module does not compile or kernels are off", () => {
  expect(lazyKernel(btoa("not a module"))()).toBeUndefined();
  const load = lazyKernel(MEMORY_ONLY);
  expect(withoutWasm(load)).toBeUndefined();
  expect(load()).toBe(load());
  expect(load()).toBeDefined();
});

it("hands out zeroed arrays that never overlap", () => {
  const arrays = Array.from({ length: 400 }, (_, length) => allocateDoubles(length));
  expect(arrays.every((array, length) => array.length === length && array.every((x) => x === 0))).toBe(true);
  arrays.forEach((array, length) => array.fill(length));
  expect(arrays.every((array, length) => array.every((x) => x === length))).toBe(true);
});
