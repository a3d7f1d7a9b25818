import { parseFormula } from "@rootsmith/expression";
import { compileJet } from "@rootsmith/expression/internal";
import { expect, it } from "vitest";

const jet = (text, re, im = 0) => compileJet(parseFormula(text), ["x"])([{ re, im }]);
const NAMES = "sin cos tan asin acos atan sinh cosh tanh asinh acosh atanh exp log log2 log10 sqrt".split(
  " ",
);

it.each(NAMES)("%s agrees with Math, and its derivatives with differences", (name) => {
  const x = name === "acosh" ? 1.7 : 0.3;
  const { value } = jet(`${name}(x)`, x);
  expect(value.re).toBeCloseTo(Math[name](x), 14);
  expect(Math.abs(value.im)).toBe(0);
  const [before, at, after] = [-1e-5, 0, 1e-5].map((h) => jet(`${name}(x)`, x + h, 0.4));
  for (const part of ["re", "im"]) {
    expect(at.gradient[0][part]).toBeCloseTo((after.value[part] - before.value[part]) / 2e-5, 7);
    expect(at.hessian[0][0][part]).toBeCloseTo(
      (after.gradient[0][part] - before.gradient[0][part]) / 2e-5,
      7,
    );
  }
});

it("differentiates products, quotients and powers in several variables", () => {
  const { value, gradient, hessian } = compileJet(parseFormula("x^3/y - 2^y"), ["x", "y"])([
    { re: 2, im: 0 },
    { re: 4, im: 0 },
  ]);
  const expected = [-14, 3, -0.5 - 16 * Math.LN2, 3, -0.75, -0.75, 0.25 - 16 * Math.LN2 ** 2];
  [value, ...gradient, ...hessian.flat()].forEach(({ re }, i) => expect(re).toBeCloseTo(expected[i], 12));
  expect(jet("x^1 + x^2", 0).hessian[0][0].re).toBe(2);
});

it("refuses abs", () => {
  expect(() => jet("abs(x)", 1)).toThrow(/no complex derivative/);
});
