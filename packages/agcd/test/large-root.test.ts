import { expect, it } from "vitest";
import { bezoutSntls, gaussNewton, gcd, sylvesterStart } from "@rootsmith/agcd";

it.each([
  "(x - 10)(x^13 + x^5 - 2x^2 + x + 3)",
  "(10x - 1)(x^13 + x^5 - 2x^2 + x + 3)",
  "(x - 10)(10x + 1)(x^12 + x^5 - 2x^2 + x + 3)",
  "(x^2 + 25)(16x^2 + 1)(2x^10 + x^5 - 2x^2 + x + 1)",
])("refines by the Bezout matrix when the divisor %s has large or small roots", (divisor) => {
  const inputs = [
    `${divisor}(2x^14 - 3x^9 + x^4 + 5x - 4) + 0.01x^20 - 0.02x^3`,
    `${divisor}(3x^14 + x^11 - 4x^6 + 2x^2 + 7) + 0.02x^27 + 0.01`,
  ];
  const [bezout, reference] = [bezoutSntls, gaussNewton].map((refiner) =>
    gcd(inputs, {
      degree: 14,
      stages: { start: sylvesterStart(), refine: refiner({ stepTolerance: 1e-8 }) },
    }),
  );
  expect(bezout.steps).toBeLessThanOrEqual(10);
  expect(bezout.distance / reference.distance).toBeCloseTo(1, 6);
});
