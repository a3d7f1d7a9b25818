import { gcd, strategies } from "@rootsmith/agcd";
import { describe, expect, it } from "vitest";
import { caseOf, divisorError, expectConsistent, expectRelative, planted, used } from "./support.ts";

const ofStage = (name) => strategies.filter(({ stage }) => stage.name === name);
const known = (id) => {
  const { input, expected } = caseOf(id);
  return {
    id,
    inputs: input.polynomials,
    options: { degree: input.degree, field: input.field },
    distance: Math.sqrt(expected.distanceSquared),
  };
};
const PROBLEMS = [
  ...["li-2.1", "li-2.2", "li-table1-col2-complex"].map(known),
  { id: "three", inputs: planted(5, [3, 2, 3], 1, 1e-3).inputs, options: { degree: 1 } },
  {
    id: "infinity norm",
    ...known("li-2.6"),
    options: { degree: 1, norm: Infinity },
    distance: caseOf("stln-lp-inf-norm").expected.distance,
  },
].map((problem) => ({ distance: gcd(problem.inputs, problem.options).distance, ...problem }));

/** The result, or undefined if a stage declines. */
function attempt(inputs, options) {
  try {
    return gcd(inputs, options);
  } catch (error) {
    if (error.code === "unsuitable-method") return undefined;
    throw error;
  }
}

it("names each strategy once", () => {
  expect(new Set(strategies.map(({ id }) => id)).size).toBe(strategies.length);
});

describe.each(ofStage("refine"))("$id", (refine) => {
  it.each(ofStage("start"))("after $id", (start) => {
    for (const { id, inputs, options, distance } of PROBLEMS) {
      // A real start stays real, and there it meets a double root, which some iterations cannot take.
      const complex = options.field === "complex";
      if (complex !== (start.id === "complex-restart") && !(complex && start.id === "root-beam-starts"))
        continue;
      const result = attempt(inputs, { ...options, stages: { start, refine } });
      if (!result) continue;
      expect(used(result)).toEqual(expect.arrayContaining([start.id, refine.id]));
      if (!options.norm) expectConsistent(inputs, result);
      expect(result.distance, id).toBeGreaterThan(distance * (1 - 1e-8));
      if (refine.id === "weierstrass-simplified")
        expect(result.distance, id).toBeLessThan(start.id === "random-starts" ? Infinity : 3 * distance);
      else if (start.id !== "random-starts" || refine.id === "gauss-newton") {
        expect(result.distance, id).toBeLessThan(distance * (1 + 1e-7));
        expect(result.converged, id).toBe(true);
      }
    }
  });

  it("takes at least one of the problems", () => {
    expect(PROBLEMS.some(({ inputs, options }) => attempt(inputs, { ...options, method: refine }))).toBe(
      true,
    );
  });
});

describe.each([...ofStage("matrix"), ...ofStage("degree")].filter(({ id }) => id !== "singular-sylvester"))(
  "$id",
  (method) => {
    it("finds a planted degree, and none in coprime inputs", () => {
      for (const [degrees, degree] of [
        [[9, 7], 4],
        [[5, 8], 5],
        [[6, 6], 6],
        [[6, 7], 0],
      ]) {
        const { inputs, divisor } = planted(6, degrees, degree, 1e-8);
        const result = gcd(inputs, { tolerance: 1e-7, method });
        expect(result.degree).toBe(degree);
        expect(divisorError(result.gcd, divisor)).toBeLessThan(1e-6);
        expect(used(result)).toContain(method.id);
      }
      expect(
        divisorError(gcd(["(x-i)(x+2)(x-3i)", "(x-i)(x+2)(x+5)"], { method }).gcd, "(x-i)(x+2)"),
      ).toBeLessThan(1e-14);
    });
  },
);

it.each(ofStage("bound"))("$id stays below the minimum", (bound) => {
  // With one coefficient in each cofactor the minimum is the smaller singular value of [[3, 4], [1, 2]].
  const least = Math.sqrt(15 - Math.sqrt(221));
  const result = gcd(["3 + x", "4 + 2x"], { degree: 1, method: bound });
  expectRelative(result.distance, least, 1e-12);
  // Linear inputs have one cofactor each, and blocks of their own then bound nothing.
  if (!bound.id.endsWith("correlative")) expect(result.estimatedBound).toBeGreaterThan(least / 10);
  expect(result.estimatedBound).toBeLessThan(least * (1 + 1e-5));
  expect(result.lowerBound ?? 0).toBeLessThanOrEqual(least);
});
