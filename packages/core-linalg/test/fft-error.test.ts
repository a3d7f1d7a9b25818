import { expect, it } from "vitest";
import { fftError, scrambledFft, scrambledIndex, unitRoot } from "@rootsmith/core-linalg/internal";
import { withoutWasm } from "@rootsmith/wasm-runtime";

const BITS = 200n;
const ONE = 1n << BITS;

function squareRoot(x) {
  let root = ONE * 2n;
  for (let next = (root + (x << BITS) / root) >> 1n; next < root; next = (root + (x << BITS) / root) >> 1n)
    root = next;
  return root;
}

/** The powers of exp(−2πi/n) in fixed point, from the half-angle formulas. */
function exactRoots(n) {
  let [cos, sin] = [0n, ONE];
  for (let m = 4; m < n; m *= 2) [cos, sin] = [squareRoot((ONE + cos) / 2n), squareRoot((ONE - cos) / 2n)];
  const roots = [[ONE, 0n]];
  while (roots.length < n) {
    const [re, im] = roots.at(-1);
    roots.push([(re * cos + im * sin) >> BITS, (im * cos - re * sin) >> BITS]);
  }
  return roots;
}

const errorOf = (re, im, exact) =>
  Math.hypot(...[re, im].map((x, j) => Number(BigInt(Math.round(x * 2 ** 200)) - exact[j]))) / 2 ** 200;

it("gives roots of unity within the four units that the bound assumes", () => {
  const n = 2 ** 14;
  const errors = exactRoots(n).map((exact, k) => errorOf(unitRoot(k, n).re, unitRoot(k, n).im, exact));
  expect(Math.max(...errors)).toBeLessThan(2 * Number.EPSILON);
});

it.each([4, 8, 16, 128, 512, 4096])("keeps each entry of a transform of length %i within its bound", (n) => {
  const roots = exactRoots(n);
  const values = Array.from({ length: n }, (_, j) => ((j * j * 7919) % 1001) - 300);
  const size = values.reduce((sum, x) => sum + Math.abs(x), 0);
  for (const onKernel of [(work) => work(), withoutWasm]) {
    const [re, im] = [Float64Array.from(values), new Float64Array(n)];
    onKernel(() => scrambledFft(re, im));
    for (let k = 1; k < n; k += 1 + (n >> 4)) {
      const exact = [0, 1].map((part) =>
        values.reduce((sum, x, j) => sum + BigInt(x) * roots[(j * k) % n][part], 0n),
      );
      expect(errorOf(re[scrambledIndex(k, n)], im[scrambledIndex(k, n)], exact)).toBeLessThan(
        fftError(n) * size,
      );
    }
  }
});
