import * as agcd from "@rootsmith/agcd";
import { createContext } from "@rootsmith/strategy";
import { describe, expect, it } from "vitest";
import {
  caseOf,
  cases,
  divisorError,
  expectConsistent,
  expectRefusal,
  expectRelative,
  inputsOf,
  parts,
  planted,
} from "./support.ts";

const { gcd, nearestSingular, stln, stlnLagrangeStart, bezoutSntls } = agcd;
const rootOf = ({
  gcd: {
    ascending: [a, b],
  },
}) => -a / b;

describe("the papers' iterations", () => {
  it.each([stln(), bezoutSntls({ begin: "first-order" })])("$id solves the examples", (refine) => {
    for (const id of ["kyz-4.2", "sun-1"]) {
      const { input, expected } = caseOf(id);
      const result = gcd(input.polynomials, {
        degree: input.degree,
        stages: { start: stlnLagrangeStart(), refine },
      });
      expectRelative(result.distance ** 2, expected.distanceSquared, 1e-8);
      expect(result.converged).toBe(true);
      expect(result.steps).toBeLessThan(16);
    }
  });

  it.each([stln(), bezoutSntls()])(
    "$id never reports less than the minimum where it does not settle",
    (refine) => {
      const result = gcd(inputsOf("li-table1-col2-real"), {
        degree: 1,
        stages: { start: stlnLagrangeStart(), refine },
      });
      const least = caseOf("li-table1-col2-real").expected.distanceSquared;
      expect(result.distance ** 2).toBeGreaterThan(least * (1 - 1e-9));
      expect(result.converged && result.distance ** 2 > least * (1 + 1e-6)).toBe(false);
    },
  );

  it.each([
    ["zero", 0.0461735],
    ["first-order", 0.0421579],
  ])("Sun's Example 2 from the beginning %s", (begin, expected) => {
    const result = gcd(inputsOf("kyz-4.2"), {
      degree: 1,
      stages: { start: stlnLagrangeStart(), refine: bezoutSntls({ begin }) },
    });
    expectRelative(result.distance ** 2, expected, 2e-6);
  });

  it("has the Bezout matrix of Sun's Example 1", () => {
    const polynomials = inputsOf("sun-1").map(({ ascending }) => ({
      degree: ascending.length - 1,
      re: Float64Array.from(ascending),
    }));
    const { matrix } = createContext().run(agcd.bezoutMatrix(), {
      problem: { variables: 1, field: "real", polynomials },
      degree: 5,
    });
    expect([matrix.rows, matrix.cols]).toEqual(caseOf("sun-1").expected.bezoutShape);
  });
});

describe("constraints and weights", () => {
  const refiners = [agcd.gaussNewton(), agcd.stlnConstrained(), agcd.stlnPenaltyConstrained()];

  it.each(refiners)("$id keeps supports", (method) => {
    const { input, expected } = caseOf("weierstrass-low-support-gn");
    const { polynomials, ...options } = input;
    expectRelative(gcd(polynomials, { ...options, method }).distance ** 2, expected.distanceSquared, 1e-8);
  });

  it.each(refiners)("$id keeps an equality that the inputs break, under weights", (method) => {
    // Both become x + c with 2c = 5: the changes are 1.5 and 0.5.
    const constraints = [
      {
        terms: [
          { polynomial: 0, power: 0 },
          { polynomial: 1, power: 0 },
        ],
        equals: 5,
      },
    ];
    const result = gcd(["x + 1", "x + 2"], {
      degree: 1,
      monic: true,
      constraints,
      weights: [2, [4, 1]],
      method,
    });
    expect(rootOf(result)).toBeCloseTo(-2.5, 9);
    expect(result.distance).toBeCloseTo(Math.hypot(3, 2), 9);
    // Without the equality, c is the mean of 1 and 2 under the squared weights.
    expect(rootOf(gcd(["x + 1", "x + 2"], { degree: 1, monic: true, weights: [1, 3], method }))).toBeCloseTo(
      -1.9,
      9,
    );
  });

  it("moves only the other input when one is held whole", () => {
    const result = gcd(["x^2 - 1", "x^2 - 3x + 2.1"], { degree: 1, supports: [[], [0, 1, 2]] });
    expect(result.distance).toBeCloseTo(0.1 / Math.sqrt(3), 10);
  });

  it("says so when the constraints allow no divisor", () => {
    expectRefusal(
      () => gcd(["x - 1", "x - 2"], { degree: 1, supports: [[], []] }),
      "no-convergence",
      /keep the constraints/,
    );
    expect(gcd(["x - 1", "x - 1.001"], { tolerance: 0.1, supports: [[], []] }).degree).toBe(0);
  });

  it.each(cases.filter(({ input }) => input.norm))("$id", ({ input, expected }) => {
    const result = gcd(input.polynomials, {
      degree: 1,
      norm: input.norm === "1" ? 1 : Infinity,
      constraints: input.inequalities,
    });
    expectRelative(result.distance, expected.distance, 1e-7);
    expect(Math.abs(rootOf(result) - expected.root)).toBeLessThan(1e-7);
    expect(result.converged).toBe(true);
  });

  it.each([1, Infinity])(
    "the norm %s beats the least-squares answer in that norm, for three inputs and complex ones",
    (norm) => {
      for (const [inputs, degree] of [
        [planted(7, [4, 3, 4], 2, 1e-2).inputs, 2],
        [inputsOf("kyz-4.1"), 1],
      ]) {
        const plain = gcd(inputs, { degree });
        const changes = plain.nearest.flatMap((p, i) =>
          p.ascending.flatMap((c, k) =>
            parts(c).map((x, j) => Math.abs(x - parts(inputs[i].ascending[k])[j])),
          ),
        );
        const result = gcd(inputs, { degree, norm });
        expect(result.distance).toBeLessThan(
          norm === 1 ? changes.reduce((a, b) => a + b) : Math.max(...changes),
        );
        expectConsistent(inputs, { ...result, distance: Math.hypot(...result.distances) });
      }
    },
  );
});

describe("nearestSingular", () => {
  it.each(cases.filter(({ problem }) => problem === "nearest-singular"))(
    "$id",
    ({ input, expected, tolerance }) => {
      const { polynomials, ...options } = input;
      for (const method of [undefined, agcd.stlnConstrained()]) {
        const { distance, root } = nearestSingular(polynomials, { ...options, method });
        expectRelative(distance ** 2, expected.distanceSquared, tolerance.distanceSquared);
        const gaps = (expected.rootAnyOf ?? [expected.root]).map(([re, im]) =>
          Math.hypot(root.re - re, root.im - im),
        );
        expect(Math.min(...gaps)).toBeLessThan(tolerance.root);
      }
    },
  );

  it("starts from the Sylvester matrix of the derivatives", () => {
    const result = nearestSingular("(x - 2)^3 (x + 1) + 1e-9", {
      multiplicity: 3,
      method: agcd.singularSylvester(),
    });
    expect(result.root).toBeCloseTo(2, 8);
    expect(result.distance).toBeLessThan(1e-9);
    expect(result.nearest.ascending).toHaveLength(5);
  });

  it("finds a repeated factor in several variables", () => {
    const result = nearestSingular("(x + 2y - 1)^2 (x - y + 3) + 1e-7 y");
    expect(divisorError(result.factor, "x + 2y - 1")).toBeLessThan(1e-7);
    expect(result.distance).toBeLessThan(1e-7);
  });

  it("refuses a multiplicity above the degree, and a bare list", () => {
    expectRefusal(() => nearestSingular("x^2 - 1", { multiplicity: 3 }), "invalid-input", /degree 2/);
    expectRefusal(() => nearestSingular([1, 2, 3]), "invalid-input", /ascending/);
  });
});
