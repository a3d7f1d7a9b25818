import { compileReal, encloseReal, evaluateReal, parseFormula, realProgram } from "@rootsmith/expression";
import fc from "fast-check";
import { expect, it } from "vitest";

const XY = ["x", "y"];
const calls = "sin cos tan asin acos atan sinh cosh tanh asinh atanh exp log log2 log10 sqrt abs".split(" ");
const formulas = [
  ...calls.map((name) => `${name}(x y - x/3)`),
  "acosh(1 + x/y)",
  "x^y - e^x",
  "(x-y)^3 / (x+y)^2 - pi y^-2",
  "-x",
];
const enclose = (text, box) => {
  const out = new Float64Array(6);
  encloseReal(realProgram(parseFormula(text), XY), box, true, out);
  return out;
};

it.each(formulas)("encloses the values and difference quotients of %s", (text) => {
  const f = compileReal(parseFormula(text), XY);
  const place = fc.integer({ min: 400, max: 900 }).map((k) => k / 1000);
  fc.assert(
    fc.property(place, place, (x, y) => {
      const h = 1e-3;
      const out = enclose(text, [x, x + h, y, y + h]);
      [f([x + h / 2, y]), (f([x + h, y]) - f([x, y])) / h, (f([x, y + h]) - f([x, y])) / h].forEach(
        (value, k) => {
          expect(value).toBeGreaterThanOrEqual(out[2 * k] - 1e-12);
          expect(value).toBeLessThanOrEqual(out[2 * k + 1] + 1e-12);
          expect(out[2 * k + 1] - out[2 * k]).toBeLessThan(0.1 * (10 + Math.abs(value)));
        },
      );
      const [values, noise] = [new Float64Array(1), new Float64Array(1)];
      evaluateReal(
        realProgram(parseFormula(text), XY),
        Float64Array.of(x),
        Float64Array.of(y),
        1,
        values,
        noise,
      );
      expect(Math.abs(values[0] - f([x, y]))).toBeLessThanOrEqual(2 * noise[0]);
    }),
    { numRuns: 30 },
  );
});

it.each(["sqrt(x)", "log(x)", "1/x", "sin(1/x)", "x^0.5", "tan(2x)"])(
  "gives no slope for %s across its singularity",
  (text) => {
    expect(enclose(text, [-1, 1, 0, 1]).every(Number.isFinite)).toBe(false);
  },
);

it("encloses a decimal that doubles cannot hold", () => {
  const [lo, hi] = enclose("0.1", [0, 0, 0, 0]);
  expect(lo < 0.1 && hi >= 0.1).toBe(true);
});
