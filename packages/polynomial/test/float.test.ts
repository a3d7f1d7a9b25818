import fc from "fast-check";
import { expect, test } from "vitest";
import {
  addGaussians,
  addRationals,
  compareRationals,
  divideGaussians,
  multiplyGaussians,
  multiplyRationals,
  negateGaussian,
} from "@rootsmith/interval";
import {
  derivativeFloat,
  evaluateFloat,
  multiplyFloat,
  normFloat,
  readPolynomial,
  readScalar,
} from "@rootsmith/polynomial";

const float = (input) => readPolynomial(input).doubles;
const exactly = (z) => readScalar(z, "z");
const square = (x) => multiplyRationals(x, x);

test("product, derivative and norm", () => {
  expect(multiplyFloat(float("x + i"), float("ix^2 - 3"))).toEqual(float("(x + i)(ix^2 - 3)"));
  expect(multiplyFloat(float("x + 1"), float("x - 1"))).toEqual(float("x^2 - 1"));
  expect(derivativeFloat(float("ix^3 + 2x + 1"))).toEqual(float("3ix^2 + 2"));
  expect([...derivativeFloat(float("7")).re]).toEqual([0]);
  expect(normFloat(float("2^1000 (3x + 4i)"))).toBe(5 * 2 ** 1000);
  expect(normFloat(float("2^-1000 (3x + 4)"))).toBe(5 * 2 ** -1000);
});

test("values and derivatives on both sides of the unit circle", () => {
  const p = float("x^3 + ix + 2");
  expect(evaluateFloat(p, { re: 0, im: 0.5 })).toMatchObject({
    reversed: false,
    value: { re: 1.5, im: -0.125 },
    derivative: { re: -0.75, im: 1 },
  });
  const outside = evaluateFloat(p, { re: 2, im: 0 });
  expect(outside).toMatchObject({
    reversed: true,
    value: { re: 10 / 8, im: 2 / 8 },
    derivative: { re: 12 / 8, im: 1 / 8 },
  });
  expect(outside.errorBound).toBeLessThan(1e-14);
});

test.each([
  ["moderate", fc.integer().map((k) => k / 1e9), 12],
  ["extreme", fc.double({ noNaN: true, noDefaultInfinity: true }), 4],
])("the error bound holds for %s numbers", (_, part, maxLength) => {
  const complex = fc.record({ re: part, im: part });
  fc.assert(
    fc.property(fc.array(complex, { minLength: 1, maxLength }), complex, (ascending, z) => {
      fc.pre(ascending.at(-1).re !== 0);
      const { reversed, value, errorBound } = evaluateFloat(float({ ascending }), z);
      fc.pre(errorBound !== Infinity);
      const w = reversed ? divideGaussians(exactly(1), exactly(z)) : exactly(z);
      const truth = (reversed ? ascending : ascending.toReversed())
        .map(exactly)
        .reduce((sum, c) => addGaussians(multiplyGaussians(sum, w), c));
      const error = addGaussians(truth, negateGaussian(exactly(value)));
      expect(
        compareRationals(addRationals(square(error.re), square(error.im)), square(exactly(errorBound).re)),
      ).toBe(-1);
    }),
  );
});
