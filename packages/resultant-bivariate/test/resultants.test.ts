import { determinant, lu, toRows } from "@rootsmith/core-linalg";
import {
  bezoutInterpolation,
  bezoutRecurrence,
  cayleyResultant,
  chebyshevBezout,
  intersect,
  strategies,
  trivariateZeros,
  zeroCondition,
} from "@rootsmith/resultant-bivariate";
import { createContext } from "@rootsmith/strategy";
import { seededRandom } from "@rootsmith/strategy/internal";
import { describe, expect, it } from "vitest";
import { box, caseNamed, expectZeros } from "./cases.ts";

const entries = (matrix) =>
  toRows(matrix)
    .flat()
    .map((z) => z.re ?? z);
const expectClose = (found, wanted, tolerance) => {
  expect(found).toHaveLength(wanted.length);
  found.forEach((value, k) => expect(Math.abs(value - wanted[k])).toBeLessThanOrEqual(tolerance));
};

describe.each([bezoutRecurrence(), bezoutInterpolation()])("$id", (strategy) => {
  it("gives the Bézout matrix in one variable", () => {
    const { input, expected, tolerance } = caseNamed("bezout-univariate");
    const [p, q] = [input.p, input.q].map(({ chebyshev }) => chebyshev.map((c) => [c]));
    const [matrix] = createContext().run(strategy, { p, q });
    expectClose(entries(matrix), expected.matrix.flat(), tolerance.absolute);
    expect(determinant(lu(matrix)).re / expected.determinant).toBeCloseTo(1, 12);
  });
  it("gives the matrix polynomial in two", () => {
    const { input, expected, tolerance } = caseNamed("bezout-bivariate");
    const matrices = createContext().run(strategy, { p: input.p.chebyshev, q: input.q.chebyshev });
    expectClose(matrices.flatMap(entries), expected.chebyshev.flat(2), tolerance.absolute);
  });
});

describe.each(strategies.filter(({ stage }) => stage.name !== "space-resultant"))("$id", (method) => {
  it.each([
    "chebyshev-6x5",
    "suite-1-1",
    "suite-1-4",
    "suite-2-2",
    "lines-parallel",
    "lines-axis-parallel",
    "lines-corner",
  ])("solves %s unaided", (id) => {
    const { input, expected, tolerance } = caseNamed(id);
    const result = intersect(input.f, input.g, { box, method, verify: method.stage.name === "completeness" });
    expect(result.status).toBe("complete");
    expect(expectZeros(result.points, expected.zeros, tolerance.position).every((p) => p.certified)).toBe(
      true,
    );
  });
  it.each(["suite-6-1", "suite-7-1", "suite-7-2"])("loses nothing of %s", (id) => {
    const { input, expected } = caseNamed(id);
    const result = intersect(input.f, input.g, { box, method });
    expect(result.status).toBe(expected.status ?? "complete");
    expectZeros(result.points, expected.zeros ?? expected.isolatedZeros, 1e-6);
  });
});

it("does not take a shared curve for points", () => {
  const { input } = caseNamed("common-factor-inside");
  const method = chebyshevBezout();
  expect(intersect(input.f, input.g, { box, method }).status).toBe("not-isolated");
  expect(intersect(input.f, input.g, { box, method, verify: false }).status).toBe("incomplete");
});

const bare = { box, method: chebyshevBezout({ polish: false }), certify: false };

it("solves the thesis's example without Newton's method", () => {
  const { input, expected } = caseNamed("thesis-eq-5-5");
  expectZeros(intersect(input.f, input.g, bare).points, expected.zeros, 1e-10);
});

it.each([0, 1, 2])("meets row %i of the thesis's table of residuals", (row) => {
  const { input, expected } = caseNamed("random-table-5-2");
  const [n, random] = [input.n[row], seededRandom(row + 1)];
  for (let pair = 0; pair < 6; pair++) {
    const [p, q] = [0, 1].map(() => Array.from({ length: n }, () => Array.from({ length: n }, random)));
    const [auto, thesis] = [{ box }, bare].map(
      (options) => intersect({ chebyshev: p }, { chebyshev: q }, options).points,
    );
    const worst = (points) => Math.max(0, ...points.map(({ x, y }) => zeroCondition(p, q, x, y).residual));
    expect(thesis).toHaveLength(auto.length);
    expect(worst(auto)).toBeLessThanOrEqual(expected.maxResidualChebfun2[row]);
    expect(worst(thesis)).toBeLessThanOrEqual(100 * expected.maxResidualThesis[row]);
  }
});

it("measures the conditioning of two lines", () => {
  const { zero, eigenvalue } = zeroCondition([[0], [0.01]], [[0, 0.01]], 0, 0);
  expectClose([zero, eigenvalue], [100, 1e4], 1e-9);
});

it("solves three equations by the Cayley resultant", () => {
  const { input, expected, tolerance } = caseNamed("cayley-trivariate");
  const polynomials = input.polynomials.map((p) => p.chebyshev);
  const matrices = createContext().run(cayleyResultant(), polynomials);
  expect([matrices[0].rows, matrices.length - 1]).toEqual([expected.cayleySize, expected.degreeInZ]);
  expectClose(
    trivariateZeros(polynomials).points.flatMap(({ x, y, z }) => [x, y, z]),
    expected.zeros.flat(),
    tolerance.position,
  );
});
