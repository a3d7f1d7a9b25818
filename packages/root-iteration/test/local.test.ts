import { describe, expect, it } from "vitest";
import { Majorant, newtonCoefficients } from "@rootsmith/root-iteration/internal";
import { withoutWasm } from "@rootsmith/wasm-runtime";

const binomial = (n, k) => (k === 0 ? 1 : (binomial(n - 1, k - 1) * n) / k);

describe.each([
  ["wasm-simd", (work) => work()],
  ["typescript", withoutWasm],
])("Taylor coefficients on the %s kernel", (_, onKernel) => {
  const taylorAt = (polynomial, z, count) =>
    onKernel(() => newtonCoefficients(polynomial, Array(count).fill(z)));

  it("vanish below the multiplicity of a complex root", () => {
    // (x − 1 − 2i)³ (x + 1)
    const p = { degree: 4, re: Float64Array.of(11, 2, -12, -2, 1), im: Float64Array.of(2, 14, 6, -6, 0) };
    const { re, im, exponents } = taylorAt(p, { re: 1, im: 2 }, 5);
    const values = [...exponents].map((e, i) => [re[i] * 2 ** e + 0, im[i] * 2 ** e + 0]);
    expect(values).toEqual([
      [0, 0],
      [0, 0],
      [0, 0],
      [2, 2],
      [1, 0],
    ]);
  });

  it("keep their size far beyond the range of doubles", () => {
    const re = new Float64Array(3001);
    re[3000] = 1;
    taylorAt({ degree: 3000, re }, { re: 3, im: 4 }, 4).logs.forEach((log, i) => {
      expect(log).toBeCloseTo(Math.log2(binomial(3000, i)) + (3000 - i) * Math.log2(5), 9);
    });
  });
});

it.each([-20, -3, -0.01, 0, 0.3, 6, 9])("bounds (1 + r)^300 closely from above at log₂ r = %d", (logR) => {
  const logs = Float64Array.from({ length: 301 }, (_, k) => Math.log2(binomial(300, k)));
  const excess = new Majorant(logs).taylor(0, logR) - 300 * Math.log2(1 + 2 ** logR);
  expect(excess).toBeGreaterThan(0);
  expect(excess).toBeLessThan(1e-6);
});
