import * as agcd from "@rootsmith/agcd";
import { createContext } from "@rootsmith/strategy";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { isProvedDefinite } from "../src/sos/definite.ts";
import { caseOf, cases, expectRefusal, expectRelative, inputsOf, planted } from "./support.ts";

const { gcd, strategies } = agcd;
const relaxations = cases
  .filter(({ problem }) => problem === "gcd-lower-bound")
  .flatMap(({ input, expected, tolerance }) =>
    expected.relaxations.map((row) => ({ of: input.sameAs, ...tolerance, ...row })),
  );

it.each(relaxations)("$method on $of", ({ of, method, blocks, equations, bound, boundAbs }) => {
  const { input, expected } = caseOf(of);
  const result = gcd(input.polynomials, {
    degree: input.degree,
    stages: { start: agcd.sylvesterStart(), bound: strategies.find(({ id }) => id === method) },
  });
  expect(result.relaxation).toEqual({ blocks, equations });
  expect(Math.abs(result.estimatedBound ** 2 - bound)).toBeLessThan(boundAbs);
  expect(result.lowerBound ** 2).toBeLessThanOrEqual(expected.distanceSquared);
});

describe("certify", () => {
  it.each([
    ["li-2.1", 9.3875e-4],
    ["kyz-4.2", 0.042155],
    ["li-2.2", 3.8930619e-5 * (1 - 1e-4) ** 2],
    ["li-table1-col2-complex", 1.656e-5],
    ["li-3.1", 0.099176],
  ])("proves the optimum of %s", (id, least) => {
    const { input, expected } = caseOf(id);
    const result = gcd(input.polynomials, { degree: input.degree, field: input.field, certify: true });
    expect(result.lowerBound ** 2).toBeGreaterThanOrEqual(least);
    expect(result.lowerBound ** 2).toBeLessThanOrEqual(expected.distanceSquared);
    expect(result.status).toBe("certified");
  });

  it("does not certify a local minimum", () => {
    const result = gcd(inputsOf("kyz-4.2"), { start: [-0.5], certify: true });
    expectRelative(result.distance ** 2, 0.046173455998142, 1e-8);
    expect(result.status).toBe("local");
  });

  it("meets the search's answer on unrelated pairs", () => {
    fc.assert(
      fc.property(fc.nat(), fc.integer({ min: 1, max: 2 }), (seed, degree) => {
        const { distance, lowerBound } = gcd(planted(seed, [4, 3], 0).inputs, { degree, certify: true });
        expect(lowerBound).toBeLessThanOrEqual(distance);
        expect(distance ** 2 - lowerBound ** 2).toBeLessThan(1e-6);
      }),
      { numRuns: 10 },
    );
  });

  it("proves a degree maximal, and bounds a tiny distance by a singular value", () => {
    const result = gcd(planted(8, [4, 4], 2, 1e-10).inputs, { tolerance: 1e-8, certify: true });
    expect(result).toMatchObject({ degree: 2, provedMaximal: true });
    expect(result.relativeLowerBound).toBeGreaterThan(result.relativeDistance / 100);
    expect(result.relativeLowerBound).toBeLessThan(result.relativeDistance);
    expect(gcd(["x - 1", "x + 1"], { certify: true })).toMatchObject({
      degree: 0,
      lowerBound: 0,
      provedMaximal: true,
    });
  });

  it("refuses a program past the limit, with its size", () => {
    expectRefusal(
      () => gcd(planted(9, [50, 50], 25).inputs, { degree: 25, certify: true }),
      "limit-exceeded",
      /order 1353 and 430951 unknowns/,
    );
  });
});

it("extracts both optima from moments of rank 2", () => {
  const polynomials = inputsOf("li-3.1").map(({ ascending }) => ({
    degree: ascending.length - 1,
    re: Float64Array.from(ascending),
  }));
  const starts = createContext().run(agcd.momentExtract(), {
    problem: { variables: 1, field: "real", polynomials },
    degree: 1,
  });
  const roots = starts.map(({ divisor }) => -divisor.re[0] / divisor.re[1]).sort((a, b) => a - b);
  expect(roots).toEqual([expect.closeTo(-0.5878795, 4), expect.closeTo(0.5878795, 4)]);
});

it.each(["sphere", "column", "plane"])("the constrained relaxation in the form %s", (form) => {
  const bound = (order) =>
    gcd(["3 + x", "4 + 2x"], { degree: 1, method: agcd.sosConstrained({ form, order }) }).estimatedBound ** 2;
  expect(bound(1)).toBeLessThan(bound(2) / 10);
  // A plane can hold the null vector far from the origin, which costs the solver digits.
  expectRelative(bound(2), 15 - Math.sqrt(221), form === "plane" ? 1e-2 : 1e-4);
});

it("the rational relaxation is exact over the complex numbers for linear inputs", () => {
  // The squared singular values of [[i, 1], [1, 2]] are (7 ± √29)/2.
  expectRelative(
    gcd(["i + x", "1 + 2x"], { degree: 1, method: agcd.sosRational() }).lowerBound ** 2,
    (7 - Math.sqrt(29)) / 2,
    1e-8,
  );
});

it("proves definiteness to the last unit, and never of a singular matrix", () => {
  const big = 10n ** 30n;
  const test = (last) => isProvedDefinite([[big * big], [big * 3n, last]], createContext());
  expect([8n, 9n, 10n].map(test)).toEqual([false, false, true]);
});
