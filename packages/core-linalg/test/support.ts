import { gaussian, seededRandom } from "@rootsmith/strategy/internal";
import { withoutWasm } from "@rootsmith/wasm-runtime";
import { expect, it } from "vitest";
import * as la from "../src/index.ts";

export const U = 2 ** -53;
const source = seededRandom(7);

export function random(rows, cols, complex = false) {
  const a = la.zeros(rows, cols, complex);
  for (const part of [a.re, a.im]) part?.forEach((_, p) => (part[p] = gaussian(source)));
  return a;
}

/** The product by the definition, as an oracle that shares nothing with the kernels. */
export function times(...factors) {
  return factors.reduce((a, b) => {
    const c = la.zeros(a.rows, b.cols, true);
    for (let i = 0; i < a.rows; i++) {
      for (let j = 0; j < b.cols; j++) {
        for (let k = 0; k < a.cols; k++) {
          const p = i + k * a.rows,
            q = k + j * b.rows;
          const ai = a.im?.[p] ?? 0,
            bi = b.im?.[q] ?? 0;
          c.re[i + j * a.rows] += a.re[p] * b.re[q] - ai * bi;
          c.im[i + j * a.rows] += a.re[p] * bi + ai * b.re[q];
        }
      }
    }
    return c;
  });
}

const grading = (n, decades) => la.diagonal(Array.from({ length: n }, (_, i) => 10 ** ((decades * i) / n)));
const inField = (a, complex) => (complex ? a : la.realPart(a));

/** Matrices of one shape that stress a factorization in different ways. */
export function families(m, n, complex) {
  const rank = Math.min(m, n) >> 1;
  const jordan = la.zeros(m, n, complex);
  for (let i = 0; i < Math.min(m, n - 1); i++) la.setEntry(jordan, i, i + 1, 1);
  return [
    random(m, n, complex),
    inField(times(grading(m, -20), random(m, n, complex), grading(n, -20)), complex),
    inField(times(grading(m, 20), random(m, n, complex), grading(n, 10)), complex),
    inField(times(random(m, rank, complex), random(rank, n, complex)), complex),
    la.scale(random(m, n, complex), 1e200),
    la.scale(random(m, n, complex), 1e-200),
    jordan,
    la.zeros(m, n, complex),
    // All singular values equal.
    la.block(la.qrQ(la.qr(random(Math.max(m, n), Math.max(m, n), complex))), 0, 0, m, n),
  ];
}

/** Expects ‖a − b‖ to be at most a few roundoffs times `size`. */
export function expectClose(a, b, size = la.norm(b)) {
  expect(la.norm(la.subtract(a, b))).toBeLessThanOrEqual(12 * Math.max(a.rows, a.cols, 2) * U * size);
}

export function expectOrthonormal(q) {
  expectClose(times(la.adjoint(q), q), la.identity(q.cols), 2);
}

/** One test for each field and each set of kernels. */
export function everywhere(name, test) {
  for (const complex of [false, true]) {
    const field = complex ? "complex" : "real";
    it(`${name} (${field}, SIMD)`, () => test(complex));
    it(`${name} (${field}, TypeScript)`, () => withoutWasm(() => test(complex)));
  }
}
