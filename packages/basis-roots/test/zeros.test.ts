import { readFileSync } from "node:fs";
import {
  bernsteinSubdivide,
  chebyshevInterpolate,
  chebyshevPieces,
  clenshaw,
  lobattoPoints,
  realZeros,
  strategies,
} from "@rootsmith/basis-roots";
import fc from "fast-check";
import { describe, expect, it } from "vitest";

const cases = JSON.parse(readFileSync(new URL("cases/bases.json", import.meta.url), "utf8"));
function expectZeros({ zeros }, wanted, tolerance, multiplicities = wanted.map(() => 1)) {
  expect(zeros.map((z) => z.multiplicity)).toEqual(multiplicities);
  expect(Math.max(0, ...zeros.map(({ re }, k) => Math.abs(re - wanted[k])))).toBeLessThanOrEqual(tolerance);
}

describe.each(
  strategies
    .filter(({ stage }) => stage.name === "real-zeros")
    .filter(({ id }) => id !== "proved-real-zeros"),
)("$id", (method) => {
  const takes = ({ input }) =>
    ["real-zeros-auto", "polynomial-real-zeros"].includes(method.id) ||
    Object.keys(input).some((key) => method.id.startsWith(key));
  it.each(cases.filter((c) => c.problem === "interval-roots" && takes(c)))(
    "solves $id",
    ({ input, expected, tolerance }) => {
      expectZeros(realZeros(input, { within: input.interval, method }), expected.roots, tolerance.absolute);
    },
  );
});

it("interpolates with the matrix and with the FFT", () => {
  for (const n of [0, 1, 7, 45]) {
    const c = Array.from({ length: n + 1 }, (_, k) => 1 / (k + 1));
    chebyshevInterpolate(lobattoPoints(n).map((x) => clenshaw(c, x))).forEach((value, k) =>
      expect(value).toBeCloseTo(c[k], 13),
    );
  }
});

it.each([["sin(10000x)"], [(x) => Math.sin(10000 * x)]])("finds the 6,367 zeros of a fast sine %#", (f) => {
  expectZeros(
    realZeros(f, { within: [-1, 1] }),
    Array.from({ length: 6367 }, (_, k) => ((k - 3183) * Math.PI) / 10000),
    1e-15,
  );
});

it.each([
  ["sin(pi x)", [0, 2], [0, 1, 2], 1e-15],
  ["exp(60x) sin(9x)", [-1, 0.1], [-2, -1, 0].map((k) => (k * Math.PI) / 9), 1e-12],
  ["1 - 2exp(-1e10 (x - 0.3)^2)", [-1, 1], [-1, 1].map((s) => 0.3 + s * 1e-5 * Math.sqrt(Math.LN2)), 1e-15],
  ["sqrt(x) - x", [0, 2], [0, 1], 1e-14],
  ["abs(x) - 0.5", [-1, 1], [-0.5, 0.5], 1e-15],
  ["abs(x - 0.3)", [0, 1], [0.3], 1e-12],
  ["log(x)", [1e-300, 1e10], [1], 1e-15],
  ["atan(x - 1) atan(x - 2)", [-1e12, 1e12], [1, 2], 1e-14],
  ["sin(x)", [1e-20, 1], [], 0],
  ["1/x^2 - 1", [-2, 3], [-1, 1], 1e-15],
  ["1/(x - 0.3)^2", [0, 1], [], 0],
  ["sin(x - 0.3) sin(x - 0.300000001)", [0, 1], [0.3, 0.300000001], 1e-15],
  ["sin(x)^2 + 1e-30", [-1, 1], [], 0],
  ["log(x) + 50", [1e-30, 1], [Math.exp(-50)], 1e-35],
  ["(x - 1) exp(-x^2)", [-100, 100], [1], 1e-15],
  [{ descending: [1, -2 / 3, 1 / 9 + 2e-17] }, [0, 1], [1 / 3], 1e-15, [2]],
  ["cos(x) - 1 - 1e-12", [-1, 1], [], 0],
  ["cos(x) - 1", [-1, 7], [0, 2 * Math.PI], 1e-9, [2, 2]],
  ["sin(x) - x", [-1, 2], [0], 1e-7, [3]],
  ["(t - 1/3)^7 (t - 1)", [0, 1], [1 / 3, 1], 1e-16, [7, 1]],
])("solves %s", (f, within, wanted, tolerance, multiplicities?) => {
  expectZeros(realZeros(f, { within }), wanted, tolerance, multiplicities);
});

it.each([50, 64])("does not take T_%d for the polynomial that has its first samples", (n) => {
  const wanted = Array.from({ length: n }, (_, k) => -Math.cos(((k + 0.5) * Math.PI) / n));
  for (const f of [`cos(${n} acos(x))`, (x) => Math.cos(n * Math.acos(x))])
    expectZeros(realZeros(f, { within: [-1, 1] }), wanted, 1e-14);
});

it("counts random contacts", () => {
  fc.assert(
    fc.property(fc.integer({ min: -100, max: 100 }), fc.integer({ min: 1, max: 5 }), (k, order) => {
      const result = realZeros((x) => Math.sin(x - k / 100) ** order * Math.exp(x), { within: [-1, 1] });
      expectZeros(result, [k / 100], 1e-6, [order]);
    }),
  );
});

it("gives Bernstein's roots at the ends, and clusters", () => {
  const options = { within: [0, 1], method: bernsteinSubdivide() };
  expectZeros(realZeros({ bernstein: [0, 0, 1, -1, 0] }, options), [0, 0.6, 1], 1e-15, [2, 1, 1]);
  expectZeros(realZeros({ bernstein: [1, -2, 4] }, options), [1 / 3], 1e-12, [2]);
  expectZeros(realZeros({ bernstein: [-1, 2, -4, 8] }, options), [1 / 3], 1e-10, [3]);
});

it.each([
  [Math.log, { within: [0, 1] }, /f\(0\) is -Infinity/],
  [Math.tan, { within: [0, 2] }, /pole or a jump near 1\.57/],
  [(x) => (x < 0.3 ? -1 : 1), { within: [0, 1] }, /pole or a jump/],
  ["sin(x)^2 + cos(x)^2 - 1", { within: [0, 1] }, /not isolated/],
  ["sin(x)", { within: [1, 0] }, /a < b/],
  ["sin(x)", { within: [0, Infinity] }, /within\[1\]/],
  ["x + sin(y)", { within: [0, 1] }, /one variable/],
  ["sin(1e4 x)", { within: [0, 1], method: chebyshevPieces({ maxCells: 9 }) }, /9 pieces/],
])("refuses bad input %#", (f, options, message) => {
  expect(() => realZeros(f, options)).toThrow(message);
});
