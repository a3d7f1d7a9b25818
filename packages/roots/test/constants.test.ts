import { describe, expect, it } from "vitest";
import { countRoots, partialFractions, rootLocus, roots } from "../src/index.ts";
import cases from "./cases/constants.json";
import { expectNear, forDraws } from "./support.ts";

it.each(cases)("$id", ({ args, expected, tolerance }) => {
  const result = roots(...args);
  expectNear(result, { ...expected, certificate: "given" }, tolerance);
});

it("never calls such input exact, and claims only a cluster for a double root", () => {
  expect(roots("x^2 - 2 sqrt(5) x + 5")).toMatchObject({
    takenAs: "enclosed",
    roots: [{ re: Math.sqrt(5), im: 0, multiplicity: 2, claim: "cluster" }],
  });
  expect(roots("x^2 - sqrt(4)").takenAs).toBe("exact");
});

it("gives digits", () => {
  const [{ decimal }] = roots("x - pi", { digits: 40 }).roots;
  expect(decimal.re).toMatch(/^3\.14159265358979323846264338327950288419/);
});

it.each([
  [{ descending: [1, "sqrt(2)", 1] }, [-Math.SQRT1_2, -Math.SQRT1_2]],
  [{ ascending: [["-pi", "sqrt(2)"], 1] }, [Math.PI]],
  [
    { chebyshev: [0, 0, 1], interval: [0, "2pi"] },
    [Math.PI * (1 - Math.SQRT1_2), Math.PI * (1 + Math.SQRT1_2)],
  ],
  [{ bernstein: ["-2^(1/2)", 1] }, [2 - Math.SQRT2]],
  ["x^2 (x - e)", [0, Math.E]],
  ["x^2 + x + sin(pi)", [-1, 0]],
  ["x/(sqrt(2) - 1) - 1", [0.41421356237309503]],
  ["pi", []],
])("reads %j", (input, expected) => {
  expectNear(
    roots(input).roots.map(({ re }) => re),
    expected,
    1e-15,
  );
});

it("counts a root on an irrational end as within", () => {
  expect(roots("x^2 - 2", { within: ["-sqrt(2)", "sqrt(2)"] }).roots).toHaveLength(2);
  expect(roots("x^2 - pi^2", { within: [0, "pi"] }).roots).toHaveLength(1);
  expect(roots("x^2 - pi^2", { within: [0, "pi - 1e-40"] }).roots).toEqual([]);
  expect(roots("(x - sqrt(2) i)(x - pi)", { real: true }).roots).toMatchObject([{ re: Math.PI, im: 0 }]);
});

it("serves the other calls", () => {
  expectNear(partialFractions("1", "x^2 - pi^2").terms[1].residue.re, 0.5 / Math.PI, 1e-15);
  expect(countRoots("z^2 - sqrt(2) z + 1", { disc: { radius: 1 } }).boundary).toBe(2);
  expect(countRoots("z^2 - 2", { disc: { radius: "sqrt(2)" } }).boundary).toBe(2);
  const { gains, breakaways } = rootLocus("1", "(s + sqrt(2))^2", { gain: [0, "2pi"], count: 5 });
  expect([gains.at(-1), breakaways]).toEqual([2 * Math.PI, []]);
});

it.each([
  ["x - log(0)", /no finite value/],
  ["sin(pi) x^2 + x", /power 2 cannot be told from 0/],
  ["x^pi", /fractional power/],
  ["sin(x) + pi", /function sin of a variable/],
  ["x^20000 - pi", /limit is 10000/],
])("refuses %s", (input, message) => {
  expect(() => roots(input)).toThrow(message);
});

describe("by construction", () => {
  it("parts surds at any scale, down to gaps of 1e-30, and keeps equal ones together", () => {
    forDraws(1, (whole) => {
      const [scale, gap, square, m] = [whole(41) - 20, 1 + whole(30), [2, 3, 5, 7][whole(4)], 1 + whole(3)];
      const [surd, unit] = [`sqrt(${square})`, `10^(${scale})`];
      const found = roots(
        `(x - ${surd} ${unit})^${m} (x - (${surd} + 10^-${gap}) ${unit}) (x + pi ${unit})`,
      ).roots;
      const values = [-Math.PI, Math.sqrt(square), Math.sqrt(square) + 10 ** -gap].map(
        (x) => x * 10 ** scale,
      );
      expect(found.map(({ multiplicity }) => multiplicity)).toEqual([1, m, 1]);
      found.forEach(({ re, im, radius }, i) => {
        expect(Math.hypot(re - values[i], im)).toBeLessThan(radius + 5e-16 * Math.abs(values[i]));
        expect(radius).toBeLessThan(3e-16 * Math.abs(re));
      });
    });
  });
});
