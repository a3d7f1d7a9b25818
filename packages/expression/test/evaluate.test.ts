import { describe, expect, it } from "vitest";
import { compileComplex, compileReal, differentiate, parseFormula } from "@rootsmith/expression";

// From Python's cmath, at −1.3 + 0.7i.
const VALUES = {
  sin: [-1.209428369457654, 0.2029202516557784],
  cos: [0.3357562387321653, 0.7309395352315577],
  tan: [-0.3983751953569774, 1.4716284458736202],
  asin: [-0.9636735189630229, 1.0331308903624445],
  acos: [2.5344698457579193, -1.0331308903624445],
  atan: [-0.9984220549208925, 0.2362714084555249],
  sinh: [-1.298994538184445, 1.2696978072048746],
  cosh: [1.5074383508731426, -1.0941280057977618],
  tanh: [-0.9648016035093661, 0.1420166553694803],
  asinh: [-1.1497994455842555, 0.4147526070737909],
  acosh: [1.0331308903624445, 2.5344698457579193],
  atanh: [-0.5747827145314895, 1.13556447511185],
  exp: [0.20844381268869772, 0.17556980140711267],
  log: [0.3896624384004988, 2.647651284670212],
  log10: [0.1692282468023024, 1.1498603429363288],
  sqrt: [0.2970541247174831, 1.1782364588704892],
  log2: [0.5621640675011008, 3.8197533783970083],
};
const at = (formula, re, im) => compileComplex(formula)([{ re, im }]);
const near = (re, im, digits) => ({ re: expect.closeTo(re, digits), im: expect.closeTo(im, digits) });

describe.each(Object.keys(VALUES))("%s", (name) => {
  const f = parseFormula(`${name}(z)`);
  it("takes the principal branch", () => expect(at(f, -1.3, 0.7)).toEqual(near(...VALUES[name], 14)));

  it("agrees with its real form", () => {
    const x = name === "acosh" ? 1.6 : 0.6;
    expect(at(f, x, 0)).toEqual(near(compileReal(f)([x]), 0, 14));
  });

  it("has the derivative of a difference quotient", () => {
    const [a, b] = [1e-5, -1e-5].map((h) => at(f, -1.3 + h, 0.7));
    expect(at(differentiate(f, "z"), -1.3, 0.7)).toEqual(near((a.re - b.re) / 2e-5, (a.im - b.im) / 2e-5, 7));
  });
});

it("differentiates in several variables, and twice", () => {
  const f = parseFormula("x^3 y/(1 + y) - x^y + 2^x");
  const value = (g) => compileReal(g, ["y", "x"])([3, 2]);
  expect(value(f)).toBe(2);
  expect(value(differentiate(f, "x"))).toBeCloseTo(9 - 12 + 4 * Math.LN2, 13);
  expect(value(differentiate(differentiate(f, "x"), "y"))).toBeCloseTo(0.75 - 4 - 12 * Math.LN2, 13);
  expect(value(differentiate(f, "t"))).toBe(0);
});

it("keeps whole powers exact, and differentiates them at 0", () => {
  expect(at(parseFormula("z^4 + z^-1"), 1, 1)).toEqual({ re: -3.5, im: -0.5 });
  expect(compileReal(differentiate(parseFormula("x^0 + x^1 + x^2"), "x"))([0])).toBe(1);
});

it("names what it cannot evaluate", () => {
  expect(() => compileReal(parseFormula("x + i"))).toThrow(/column 5: i is not real/);
  expect(() => compileReal(parseFormula("x + t"), ["x", "y"])).toThrow(/unknown name t; expected x or y/);
});
