import { companionQz, polyeig } from "@rootsmith/matrix-polynomial";
import { seededRandom } from "@rootsmith/strategy/internal";
import { expect, it } from "vitest";

it("finds the zeros of T₄₀ and T₃₉ from a triangular polynomial", () => {
  const chebyshev = Array.from({ length: 41 }, (_, k) => [
    [k === 40 ? 1 : 0, 1],
    [0, k === 39 ? 2 : 0],
  ]);
  const { eigenvalues, infiniteCount } = polyeig({ chebyshev });
  const wanted = [40, 39].flatMap((n) =>
    Array.from({ length: n }, (_, k) => Math.cos((Math.PI * (k + 0.5)) / n)),
  );
  expect([eigenvalues.length, infiniteCount]).toEqual([79, 1]);
  const found = eigenvalues.map(({ re }) => re).sort((a, b) => a - b);
  wanted.sort((a, b) => a - b).forEach((x, k) => expect(found[k]).toBeCloseTo(x, 11));
});

it("agrees with the same cubic in powers", () => {
  const random = seededRandom(3);
  const a = [0, 1, 2, 3].map(() => [0, 1, 2].map(() => [0, 1, 2].map(() => random() - 0.5)));
  const mix = (...w) =>
    a[0].map((row, i) => row.map((_, j) => w.reduce((sum, c, k) => sum + c * a[k][i][j], 0)));
  const powers = polyeig(
    { ascending: [mix(1, 0, -1), mix(0, 1, 0, -3), mix(0, 0, 2), mix(0, 0, 0, 4)] },
    { vectors: true },
  );
  const { eigenvalues } = polyeig({ chebyshev: a }, { vectors: true, conditions: true });
  expect(eigenvalues).toHaveLength(9);
  eigenvalues.forEach((z, k) => {
    const other = powers.eigenvalues[k];
    expect(Math.hypot(z.re - other.re, z.im - other.im)).toBeLessThan(1e-12);
    expect(z.right[1].re).toBeCloseTo(other.right[1].re, 10);
    expect(z.backwardError).toBeLessThan(1e-14);
  });
});

it("measures the condition in its own basis", () => {
  // 2λ − 1: (1 + 2)/(|λ|·2) at λ = 1/2.
  expect(polyeig({ chebyshev: [[[-1]], [[2]]] }, { conditions: true }).eigenvalues[0].condition).toBeCloseTo(
    3,
    12,
  );
});

it("solves a singular polynomial, and refuses a method for powers", () => {
  const ones = [
    [1, 1],
    [1, 1],
  ];
  expect(polyeig({ chebyshev: [ones, ones] })).toMatchObject({
    normalRank: 1,
    eigenvalues: [{ re: expect.closeTo(-1, 14) }],
  });
  expect(() => polyeig({ chebyshev: [[[1]], [[2]]] }, { method: companionQz() })).toThrow(/chebyshev basis/);
});
