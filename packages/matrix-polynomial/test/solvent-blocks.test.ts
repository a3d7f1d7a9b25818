import * as la from "@rootsmith/core-linalg";
import { expect, it } from "vitest";
import * as mp from "../src/index.ts";
import { solventPencil } from "../src/solvents/algebra.ts";
import { gap, matrix, named, ofKind } from "./solvents-support.ts";

function pencilOf({ polynomial, A, B }) {
  if (polynomial) return solventPencil(polynomial.ascending.map(matrix));
  return { a: matrix(A), b: B ? matrix(B) : la.identity(A.length) };
}
function basis(size, n, fill) {
  const v = la.zeros(size, n);
  v.re.fill(fill);
  la.setBlock(v, 0, 0, la.identity(n));
  return v;
}
const multiple = (n, alpha) => la.scale(la.identity(n), alpha);

it.each(ofKind("block-eigenvalue"))("block Newton: %s", (_, { input, expected, tolerance }) => {
  const { a, b } = pencilOf(input);
  const { blockSize: n, residualTolerance } = input;
  const start = { v: basis(a.rows, n, input.startFill), x: multiple(n, input.startAlpha) };
  const { steps } = mp.refineBlock(a, b, start, { residualTolerance });
  expect(Math.abs(steps - expected.iterations)).toBeLessThanOrEqual(tolerance.iterations);
  const { x, v } = mp.refineBlock(a, b, start);
  expect(gap(x, matrix(expected.X))).toBeLessThan(tolerance.relative);
  if (expected.V) expect(gap(v, matrix(expected.V))).toBeLessThan(tolerance.relative);
});

it.each(ofKind("eigenpencil"))("eigenpencil: %s", (_, { input, expected, tolerance }) => {
  const { a, b } = pencilOf(input);
  const { blockSize: n, residualTolerance } = input;
  const start = {
    v: basis(a.rows, n, input.startFillV),
    w: basis(a.rows, n, input.startFillW),
    x: multiple(n, input.startAlphaX),
    y: multiple(n, input.startAlphaY),
  };
  const rough = mp.refineEigenpencil(a, b, start, { residualTolerance, maxSteps: 50 });
  if (expected.X) {
    expect(Math.abs(rough.steps - expected.iterations)).toBeLessThanOrEqual(tolerance.iterations);
    const found = mp.refineEigenpencil(a, b, start);
    for (const key of "XYVW")
      expect(gap(found[key.toLowerCase()], matrix(expected[key]))).toBeLessThan(tolerance.relative);
    return;
  }
  const { alpha, beta } = la.generalizedEigenvalues(rough.x, rough.y);
  const wanted = [
    ...expected.finiteEigenvalues.map(([re]) => [re, 1]),
    ...Array(expected.infiniteEigenvalues).fill([1, 0]),
  ];
  for (const [s, t] of wanted) {
    const chordal = alpha.map(
      ({ re, im }, j) =>
        Math.hypot(re * t - s * beta[j], im * t) / Math.hypot(re, im, beta[j]) / Math.hypot(s, t),
    );
    expect(Math.min(...chordal)).toBeLessThan(tolerance.chordalDistance);
  }
});

it("finds a dominant block by the power method, or says that there is none", () => {
  const { input, expected } = named("ex-4-1-8-a");
  const [a, start] = [matrix(input.A), basis(6, 2, input.startFill)];
  const { x, steps } = mp.dominantBlock(a, start, { rows: [0, 1], residualTolerance: 1e-5 });
  expect(Math.abs(steps - 14)).toBeLessThanOrEqual(2);
  expect(gap(x, matrix(expected.X))).toBeLessThan(1e-7);
  expect(gap(mp.solventFromBlock(mp.dominantBlock(a, start)), matrix(expected.X))).toBeLessThan(1e-9);
  expect(() => mp.dominantBlock(matrix(named("ex-4-1-9").input.A), start, { maxSteps: 300 })).toThrow(
    /did not converge/,
  );
});

it("reaches a subspace whose top block is singular", () => {
  const start = { v: matrix([[0.1], [1]]), x: matrix([[2.2]]) };
  const [a, b] = [la.diagonal([1, 2]), la.identity(2)];
  expect(mp.refineBlock(a, b, start, { rows: [1] }).x.re[0]).toBeCloseTo(2, 12);
  expect(() => mp.refineBlock(a, b, start, { rows: [2] })).toThrow(/Option rows/);
  expect(() => mp.refineBlock(a, la.identity(3), start)).toThrow(/N × N/);
});

it.each(ofKind("partial-multiplicities"))("chain lengths: %s", (_, { input, expected }) => {
  const { lengths, rankGap } = mp.partialMultiplicities(input.polynomial, input.eigenvalue);
  expect(lengths).toEqual(expected.partialMultiplicities);
  expect(rankGap.smallestKept).toBeGreaterThan(1e8 * rankGap.largestDropped);
  expect(mp.partialMultiplicities(input.polynomial, 7).lengths).toEqual([]);
});

it("divides out a solvent, and bounds the distance to it", () => {
  const { input, expected } = named("bernoulli-rank-collapse");
  const [c, x] = [input.polynomial.ascending.map(matrix), matrix(expected.solvent)];
  const { quotient, remainder } = mp.divideBySolvent(c, x);
  expect(la.norm(remainder)).toBe(0);
  expect(
    gap(
      quotient[0],
      matrix([
        [-1, -1],
        [-1, 1],
      ]),
    ),
  ).toBe(0);
  const { existence, uniqueness } = mp.kantorovichRadii(c, la.add(x, la.diagonal([1e-4, 0])));
  expect(existence).toBeGreaterThanOrEqual(1e-4);
  expect(existence).toBeLessThan(1.1e-4);
  expect(uniqueness).toBeGreaterThan(0.1);
  // For x² − 1 at 1.1 the theorem is sharp on the near side; x² + 1 has no real root to find.
  const scalar = (...list) => list.map((a) => matrix([[a]]));
  expect(mp.kantorovichRadii(scalar(-1, 0, 1), matrix([[1.1]]))).toEqual({
    existence: expect.closeTo(0.1, 12),
    uniqueness: expect.closeTo(2.1, 12),
  });
  expect(mp.kantorovichRadii(scalar(1, 0, 1), matrix([[1]]))).toBeUndefined();
});
