import { gcd, schurFast, sylvesterStart } from "@rootsmith/agcd";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  caseOf,
  cases,
  convolve,
  divisorError,
  expectConsistent,
  expectRefusal,
  expectRelative,
  inputsOf,
  planted,
  used,
} from "./support.ts";

const plain = cases.filter(({ problem, input }) => problem === "gcd" && input.polynomials && !input.norm);

describe("by degree", () => {
  it.each(plain.filter(({ input }) => input.degree))("$id", ({ id, input, expected, tolerance }) => {
    const { polynomials, ...options } = input;
    const result = gcd(polynomials, options);
    expectConsistent(polynomials, result);
    expectRelative(result.distance ** 2, expected.distanceSquared, tolerance.distanceSquared);
    expect(result.converged).toBe(true);
    const optima = expected.gcdAnyOf ?? (expected.gcd && [expected.gcd]);
    if (optima)
      expect(Math.min(...optima.map((g) => divisorError(result.gcd, g)))).toBeLessThan(tolerance.gcd);
    if (id !== "kyz-flat") expect(result.rootAtInfinity).toBe(id === "li-2.5");
  });

  it("finds a factor of a larger exact divisor", () => {
    expect(gcd(planted(1, [12, 11], 6).inputs, { degree: 2 }).relativeDistance).toBeLessThan(1e-14);
    expect(gcd(["(x+y)(x-y+1)(x+2)", "(x+y)(x-y+1)(y-3)"], { degree: 1 }).relativeDistance).toBeLessThan(
      1e-14,
    );
  });

  it("is never further than the noise that was added", () => {
    fc.assert(
      fc.property(
        fc.nat(),
        fc.integer({ min: 1, max: 4 }),
        fc.array(fc.nat(4), { minLength: 2, maxLength: 3 }),
        (seed, degree, extra) => {
          const { inputs, added } = planted(
            seed,
            extra.map((d) => d + degree),
            degree,
            1e-2,
          );
          const result = gcd(inputs, { degree });
          expectConsistent(inputs, result);
          expect(result.distance).toBeLessThanOrEqual(added);
        },
      ),
      { numRuns: 40 },
    );
  });

  it.each([1e-200, 1e200])("works at the scale %s", (scale) => {
    const inputs = inputsOf("li-2.1").map((p) => ({ ascending: p.ascending.map((c) => c * scale) }));
    expectRelative((gcd(inputs, { degree: 2 }).distance / scale) ** 2, 9.387633183e-4, 1e-8);
  });
});

describe("by tolerance", () => {
  it.each(plain.filter(({ input }) => input.relativeTolerance))("$id", ({ input, expected, tolerance }) => {
    const result = gcd(input.polynomials, { tolerance: input.relativeTolerance });
    expect(result.degree).toBe(expected.degree);
    expect(result.relativeDistance).toBeLessThanOrEqual(input.relativeTolerance);
    expect(divisorError(result.gcd, expected.gcd)).toBeLessThan(tolerance.gcd);
    expectConsistent(input.polynomials, result);
  });

  it("climbs the ladder of tolerances", () => {
    const { input, expected } = caseOf("zeng-tolerance-ladder");
    input.relativeTolerances.forEach((tolerance, i) => {
      const result = gcd(input.polynomials, { tolerance });
      expect(result.degree).toBe(expected.degrees[i]);
      expectRelative(result.relativeDistance, expected.distances[i], 0.01);
    });
  });

  it("lists the degrees that it could not rule out", () => {
    expect(gcd(inputsOf("zeng-circles-20"), { tolerance: 1e-10 }).unexcludedDegrees).toContain(21);
  });

  it("gives the divisor 1 for coprime inputs and constants", () => {
    const cofactors = [{ ascending: [1, 0, 1] }, { ascending: [-3, 1] }];
    expect(gcd(["x^2 + 1", "x - 3"])).toMatchObject({
      degree: 0,
      gcd: { ascending: [1] },
      cofactors,
      distance: 0,
    });
    expect(gcd(["7", "x"]).degree).toBe(0);
  });

  it("leaves zero inputs out", () => {
    expect(gcd(["x^2 - 1", "0", "x - 1"])).toMatchObject({
      degree: 1,
      cofactors: [{}, { ascending: [0] }, {}],
    });
    expect(divisorError(gcd([{ ascending: [0] }, "x^2 + 2"]).gcd, "x^2 + 2")).toBeLessThan(1e-15);
  });

  it("takes complex polynomials and several variables", () => {
    const complex = gcd(["(x - i)(x + 2)(x - 3i)", "(x - i)(x + 2)(x + 5)"], { tolerance: 1e-10 });
    expect(complex.field).toBe("complex");
    expect(divisorError(complex.gcd, "(x - i)(x + 2)")).toBeLessThan(1e-15);
    const three = gcd(["(xy + z - 1)(x + 2)", "(xy + z - 1)(y^2 - z)", "(xy + z - 1)(z + i)"], {
      tolerance: 1e-10,
    });
    expect(divisorError(three.gcd, "xy + z - 1")).toBeLessThan(1e-15);
  });

  it("warns of a tolerance below the rounding errors", () => {
    expect(gcd(planted(2, [6, 6], 3).inputs, { tolerance: 1e-20 }).warnings.join()).toMatch(/[Rr]ounding/);
  });

  it("divides by short complex cofactors in banded form", () => {
    const result = gcd(["(x^40 + 2i x^7 - 3)(x - i)", "(x^40 + 2i x^7 - 3)(x^2 + 2)"], {
      weights: [1, 5],
      tolerance: 1e-10,
    });
    expect(divisorError(result.gcd, "x^40 + 2i x^7 - 3")).toBeLessThan(1e-15);
  });
});

describe("the O(n²) path", () => {
  it.each([
    [[300, 300], 150],
    [[400, 250], 20],
    [[120, 260], 120],
    [[200, 200], 0],
  ])("degrees %j, divisor %i", (degrees, degree) => {
    const { inputs, divisor } = planted(3, degrees, degree);
    for (const options of [{ tolerance: 1e-10 }, { degree }]) {
      const result = gcd(inputs, options);
      expect(used(result)).toEqual(["auto", "schur-fast"]);
      expect(divisorError(result.gcd, divisor)).toBeLessThan(1e-14);
    }
  });

  it("takes several inputs, and complex ones", () => {
    const { inputs, divisor } = planted(5, [150, 130, 170], 60);
    // x → x·e^i keeps the degree of the divisor and makes every coefficient complex.
    const turned = (p) => ({ ascending: p.ascending.map((c, k) => [c * Math.cos(k), c * Math.sin(k)]) });
    for (const form of [(p) => p, turned]) {
      for (const options of [{ tolerance: 1e-10 }, { degree: 60 }]) {
        const result = gcd(inputs.map(form), options);
        expect(used(result)).toEqual(["auto", "schur-fast"]);
        expect(divisorError(result.gcd, form(divisor))).toBeLessThan(1e-14);
      }
    }
  });

  it("tells a root that is shared from one that is 1e-5 away", () => {
    const { inputs, divisor } = planted(6, [150, 150], 70);
    const near = inputs.map((p, i) => ({ ascending: convolve(p.ascending, [-0.99 - i * 1e-5, 1]) }));
    const result = gcd(near, { tolerance: 1e-12, method: schurFast() });
    expect(divisorError(result.gcd, divisor)).toBeLessThan(1e-10);
  });

  it("reaches the minimum that the dense path does", () => {
    const { inputs } = planted(4, [120, 110], 50, 1e-5);
    const dense = gcd(inputs, { tolerance: 1e-5, method: sylvesterStart() });
    const fast = gcd(inputs, { tolerance: 1e-5, method: schurFast() });
    expect(fast.degree).toBe(50);
    expectRelative(fast.distance, dense.distance, 1e-8);
  });

  it("keeps a pair whose next singular value is only 3.5e-6", () => {
    const { inputs, divisor } = planted(1, [1000, 1000], 500);
    expect(divisorError(gcd(inputs, { method: schurFast() }).gcd, divisor)).toBeLessThan(1e-11);
  });

  it("zeng-large-1000", () => {
    let state = 1;
    const u = [
      ...Array.from({ length: 1000 }, () => ((state = (16807 * state) % (2 ** 31 - 1)) % 11) - 5),
      1,
    ];
    const result = gcd(
      [
        [1, 1, 1, 1],
        [1, -1, 1, -1, 1],
      ].map((v) => ({ ascending: convolve(u, v) })),
      { tolerance: 1e-10 },
    );
    expect(divisorError(result.gcd, { ascending: u })).toBeLessThan(1e-12);
  });

  it.each(plain.filter(({ input }) => input.relativeTolerance))(
    "is right on $id, or declines",
    ({ input, expected, tolerance }) => {
      let result;
      try {
        result = gcd(input.polynomials, { tolerance: input.relativeTolerance, method: schurFast() });
      } catch (error) {
        return expect(error.code).toBe("no-convergence");
      }
      expect(result.degree).toBe(expected.degree);
      expect(divisorError(result.gcd, expected.gcd)).toBeLessThan(tolerance.gcd);
    },
  );

  it("declines an ill-conditioned pair, and the trace says so", () => {
    expectRefusal(
      () => gcd(inputsOf("zeng-circles-20"), { method: schurFast() }),
      "no-convergence",
      /ill-conditioned/,
    );
    expect(gcd(inputsOf("zeng-multiple-80-60-40-20"), { tolerance: 1e-13 }).trace[0].note).toMatch(
      /schur-fast gave up/,
    );
  });
});
