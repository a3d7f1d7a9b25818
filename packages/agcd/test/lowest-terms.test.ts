import { gcd, lowestTerms } from "@rootsmith/agcd";
import fc from "fast-check";
import { expect, it } from "vitest";
import { caseOf, convolve, divisorError, expectRefusal, expectRelative } from "./support.ts";

function expectCoefficients({ ascending }, expected, tolerance = 1e-10) {
  expect(ascending).toHaveLength(expected.length);
  expected.forEach((c, k) =>
    c === 0 ? expect(ascending[k]).toBe(0) : expectRelative(ascending[k], c, tolerance),
  );
}
const withPoles = (poles, gain = 1) => poles.reduce((p, pole) => convolve(p, [pole, 1]), [gain]);

it("cancels a triple pole", () => {
  const { input, expected } = caseOf("pole-zero-cancellation");
  const result = lowestTerms(...input.polynomials, { tolerance: input.tolerance });
  expectCoefficients(result.cancelled, expected.gcd.ascending);
  expectCoefficients(result.numerator, expected.cofactors[0].ascending);
  expectCoefficients(result.denominator, expected.cofactors[1].ascending);
  expect(divisorError(gcd(input.polynomials, { tolerance: input.tolerance }).gcd, expected.gcd)).toBeLessThan(
    1e-10,
  );
});

it("cancels exactly what is shared, with poles over nine decades", () => {
  fc.assert(
    fc.property(
      fc.uniqueArray(fc.integer({ min: -6, max: 21 }), { minLength: 9, maxLength: 9 }),
      fc.nat(3),
      (steps, shared) => {
        const poles = steps.map((step) => 10 ** (step / 3));
        const [common, top, bottom] = [poles.slice(0, shared), poles.slice(3, 5), poles.slice(5)];
        const result = lowestTerms(
          { ascending: withPoles([...common, ...top], 7e5) },
          { ascending: withPoles([...common, ...bottom], 3) },
        );
        expectCoefficients(result.cancelled, withPoles(common), 1e-8);
        expectCoefficients(result.numerator, withPoles(top, 7e5), 1e-8);
        expectCoefficients(result.denominator, withPoles(bottom, 3), 1e-8);
      },
    ),
    { numRuns: 100 },
  );
});

it("keeps poles at the origin exact, and leaves coprime input alone", () => {
  const result = lowestTerms("2s (s + 1)", "4s^3 (s + 1)(s + 2)");
  expectCoefficients(result.denominator, [0, 0, 8, 4]);
  expectCoefficients(result.cancelled, [0, 1, 1]);
  expect(lowestTerms("(s + 1000)^4", "(s + 2000)^5").cancelled).toEqual({ ascending: [1] });
  expect(lowestTerms("0", "2s + 4")).toMatchObject({
    numerator: { ascending: [0] },
    denominator: { ascending: [2] },
  });
  expectRefusal(() => lowestTerms("s", "0"), "invalid-input", /denominator is zero/);
});
