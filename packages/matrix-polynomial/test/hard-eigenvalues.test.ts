import * as la from "@rootsmith/core-linalg";
import { gaussian, seededRandom } from "@rootsmith/strategy/internal";
import { expect, it } from "vitest";
import { polyeig } from "../src/index.ts";
import { matchValues, relativeDistance } from "../src/matching.ts";
import { cases } from "./cases/hard-eigenvalues.json";
import { draw } from "./families.ts";
import { draws, expectEnclosures, expectSameSet } from "./support.ts";

const asPair = (z) => (Array.isArray(z) ? z : [z, 0]);

it.each(cases.filter(({ input, problem }) => input.polynomial && !["modes", "tracking"].includes(problem)))(
  "$id",
  ({ input, expected, tolerance }) => {
    const result = polyeig(input.polynomial, input.options);
    const { eigenvalues, stored, mayRefuse: _, ...counts } = expected;
    expect(result).toMatchObject(counts);
    expectSameSet(result.eigenvalues.slice(expected.zeroCount), eigenvalues.map(asPair), tolerance.relative);
    if (expected.normalRank !== undefined)
      expect([result.certificate, result.infiniteCount]).toEqual(["none", undefined]);
    if (stored) expectEnclosures(result, stored);
    for (const z of tolerance.radiusRelative ? result.eigenvalues.slice(expected.zeroCount) : [])
      expect(z.radius).toBeLessThanOrEqual(tolerance.radiusRelative * la.modulus(z.re, z.im));
  },
);

const MAY_REFUSE = { faint: 1, light: 0.5 };

it.each(["triangular", "jordan", "constrained", "faint", "scaled", "light", "genuine", "graded", "singular"])(
  "the family %s is answered rightly or refused",
  (family) => {
    const [wrong, refused] = [[], []],
      total = draws(12);
    for (let seed = 1; seed <= total; seed++) {
      const { input, values, zero, infinite, normalRank, tolerance } = draw(family, seed);
      try {
        const result = polyeig(input),
          found = result.eigenvalues.slice(zero);
        const counted =
          result.zeroCount === zero &&
          result.infiniteCount === infinite &&
          found.length === values.length &&
          result.normalRank === (normalRank ?? result.normalRank);
        const error = counted
          ? Math.max(
              0,
              ...matchValues(values, found, relativeDistance).map((j, i) =>
                relativeDistance(values[i], found[j]),
              ),
            )
          : Infinity;
        if (!(error <= tolerance)) wrong.push(`${seed}: ${error}`);
      } catch (error) {
        if (error.code === "ill-conditioned") refused.push(seed);
        else wrong.push(`${seed}: ${error.message}`);
      }
    }
    if (process.env.DRAWS)
      console.log(
        `${family}: ${wrong.length} wrong, ${refused.length} refused of ${total}`,
        wrong.slice(0, 6).join(" | "),
        refused.slice(0, 6).join(),
      );
    expect(wrong).toEqual([]);
    expect(refused.length).toBeLessThanOrEqual((MAY_REFUSE[family] ?? 0) * total);
  },
  240_000,
);

it("counts zero eigenvalues that come from one cancelling entry", () => {
  // Each determinant is λ³ times a polynomial that is not 0 at 0.
  for (const ascending of [
    "[[[0.37,0.37],[0,0]], [[0.1,0],[0,0]], [[0,0],[1,1]]]",
    "[[[0,0],[0.37,0]], [[0.37,0],[0,0.1]], [[1,0.1],[2,0]]]",
  ])
    expect(polyeig({ ascending: JSON.parse(ascending) })).toMatchObject({ takenAs: "rounded", zeroCount: 3 });
});

it("answers for strong damping of half rank, where the proof is out of reach", () => {
  const random = seededRandom(1);
  const matrix = (rows, cols) =>
    Array.from({ length: rows }, () => Array.from({ length: cols }, () => gaussian(random)));
  const [n, left, right] = [200, matrix(200, 100), matrix(200, 100)];
  const damping = left.map((a) => right.map((b) => 1e6 * a.reduce((sum, x, k) => sum + x * b[k], 0)));
  const moduli = polyeig({ ascending: [matrix(n, n), damping, matrix(n, n)] }).eigenvalues.map(({ re, im }) =>
    Math.hypot(re, im),
  );
  // Each damped direction has one tiny and one huge eigenvalue.
  expect([
    moduli.length,
    moduli.filter((r) => r < 1e-3).length,
    moduli.filter((r) => r > 1e3).length,
  ]).toEqual([400, 100, 100]);
});
