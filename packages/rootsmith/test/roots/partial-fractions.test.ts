import { fromRoots, partialFractions, roots } from "rootsmith";
import { describe, expect, it } from "vitest";
import { expand, rounded } from "../../../../tools/bench/structures.mjs";
import { cli, json } from "../cli/harness.ts";

const flat = ({ terms }) =>
  terms.map(({ pole, power, residue }) => [pole.re, pole.im, power, residue.re, residue.im]);
const near = (rows) => rows.map((row) => row.map((x) => expect.closeTo(x, 12)));

describe("partialFractions", () => {
  it("expands repeated real and complex poles, with a quotient", () => {
    expect(flat(partialFractions("1", "s (s+1)^2"))).toEqual(
      near([
        [-1, 0, 1, -1, 0],
        [-1, 0, 2, -1, 0],
        [0, 0, 1, 1, 0],
      ]),
    );
    expect(flat(partialFractions("768", "(s^2+6s+25)^2"))).toEqual(
      near([
        [-3, -4, 1, 0, 3],
        [-3, -4, 2, -12, 0],
        [-3, 4, 1, 0, -3],
        [-3, 4, 2, -12, 0],
      ]),
    );
    const improper = partialFractions("x^4 + 1", "2x^2");
    expect(improper.quotient.ascending).toEqual([0, 0, 0.5]);
    expect(flat(improper)).toEqual([
      [0, 0, 1, 0, 0],
      [0, 0, 2, 0.5, 0],
    ]);
    expect(partialFractions("i x", "2")).toMatchObject({
      terms: [],
      quotient: {
        ascending: [
          { re: 0, im: 0 },
          { re: 0, im: 0.5 },
        ],
      },
    });
  });

  it("gives back the fraction from rounded data", () => {
    const denominator = rounded(
      expand(
        [
          [-7, 0, 5],
          [-30, 110, 3],
          [-30, -110, 3],
          [-1100, 0, 1],
        ],
        100,
      ),
    );
    const { terms, warnings } = partialFractions("x^2 + 3", denominator);
    expect(terms.map(({ power }) => power)).toEqual([1, 1, 2, 3, 1, 2, 3, 1, 2, 3, 4, 5]);
    expect(warnings).toEqual([]);
    for (const x of [0.1, -0.5, 0.9]) {
      const sum = terms.reduce((total, { pole, power, residue }) => {
        const angle = power * Math.atan2(-pole.im, x - pole.re);
        return (
          total +
          (residue.re * Math.cos(angle) + residue.im * Math.sin(angle)) /
            Math.hypot(x - pole.re, pole.im) ** power
        );
      }, 0);
      expect((sum * (x + 0.07) ** 5 * ((x + 0.3) ** 2 + 1.21) ** 3 * (x + 11)) / (x * x + 3)).toBeCloseTo(
        1,
        10,
      );
    }
  });

  it("names the input at fault, and warns of poles that doubles cannot separate", () => {
    expect(() => partialFractions("1", "0")).toThrow(/^The denominator/);
    expect(partialFractions("1", "(x-1)(x-1-1e-30)").warnings).toEqual([expect.stringMatching(/separate/)]);
    expect(() => partialFractions("1", "x", { real: true })).toThrow(/Unknown option/);
  });

  it("has a command", async () => {
    expect(flat(await json(["partial-fractions", "1", "(s+1)^2"]))).toEqual([
      [-1, 0, 1, 0, 0],
      [-1, 0, 2, 1, 0],
    ]);
    expect((await cli(["partial-fractions", "x^2", "x-2"])).out).toMatch(
      /1 term .*constant term first: 2, 1\n/s,
    );
  });
});

describe("fromRoots", () => {
  it("expands scalars and results", () => {
    expect(fromRoots([1, "2", [0, 1], [0, -1]])).toEqual({ ascending: [2, -3, 3, -3, 1] });
    expect(fromRoots(roots("(x-1)(x-2)^2").roots)).toEqual({ ascending: [-4, 8, -5, 1] });
    expect(fromRoots([])).toEqual({ ascending: [1] });
    expect(() => fromRoots([1, NaN])).toThrow(/roots\[1\]/);
    expect(() => fromRoots([1e200, 1e200])).toThrow(/range of doubles/);
  });

  it("stays accurate at degree 640, where the given order loses every digit", () => {
    const structure = Array.from({ length: 20 }, (_, i) => [
      Math.round(16 * Math.cos(0.3 * i)),
      Math.round(16 * Math.sin(0.3 * i)),
      32,
    ]);
    const exact = rounded(expand(structure, 16)).ascending;
    const { ascending } = fromRoots(
      structure.map(([x, y, multiplicity]) => ({ re: x / 16, im: y / 16, multiplicity })),
    );
    expect(
      Math.max(
        ...exact.map(([x, y], j) => Math.hypot(ascending[j].re - x, ascending[j].im - y) / Math.hypot(x, y)),
      ),
    ).toBeLessThan(1e-15);
  });
});

describe("the table of roots", () => {
  const listOf = (structure, denominator) => JSON.stringify(rounded(expand(structure, denominator)));

  it("says what is proved of a merged root", async () => {
    const { out } = await cli(["-"], listOf([[99, 0, 8]], 100));
    expect(out).toMatch(/structured: if the true polynomial.*use stability/s);
    expect(out).not.toMatch(/Warning/);
  });

  it("warns when rounding leaves the digits undetermined", async () => {
    const { out } = await cli(
      ["-"],
      listOf(
        Array.from({ length: 20 }, (_, k) => [k + 1, 0, 1]),
        3,
      ),
    );
    expect(out).toMatch(
      /Warning: rounding of the coefficients leaves printed digits of \d+ roots undetermined/,
    );
  });

  it("takes multiplicities", async () => {
    expect((await json(["x^2 - 0.6667x + 0.1111", "--multiplicities", "2"])).roots).toMatchObject([
      { multiplicity: 2 },
    ]);
    expect((await cli(["x^2 - 1", "--multiplicities", "2,1"])).status).toBe(2);
  });
});
