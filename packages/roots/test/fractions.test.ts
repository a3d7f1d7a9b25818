import { expect, it } from "vitest";
import { partialFractions } from "../src/index.ts";
import cases from "./cases/residues.json";
import { expectNear, forDraws } from "./support.ts";

const byPole = (a, b) => a.pole.re - b.pole.re || a.pole.im - b.pole.im || a.power - b.power;

it.each(cases)("$id", ({ args, expected, tolerance }) => {
  expectNear(partialFractions(...args), { ...expected, terms: expected.terms.toSorted(byPole) }, tolerance);
});

it("recovers the terms that a fraction was built from, at any scale and down to gaps of 1e-30", () => {
  forDraws(1, (whole) => {
    const [scale, gap, m] = [whole(41) - 20, 1 + whole(30), 1 + whole(3)];
    const [a, b, c] = ["1/3", `1/3 + 10^-${gap}`, "-7"].map((pole) => `(x - (${pole})*10^(${scale}))`);
    const residues = Array.from({ length: m + 2 }, () => (whole(19) - 9) * 10 ** whole(4));
    const [ofC, ofB] = [residues[0] || 1, residues[m + 1]];
    const atA = residues
      .slice(1, m + 1)
      .map((r, k) => `(${r}) ${a}^${m - 1 - k}`)
      .join(" + ");
    const bottom = `${a}^${m} ${b} ${c}`;
    const top = `(${atA}) ${b} ${c} + (${ofB}) ${a}^${m} ${c} + (${ofC}) ${a}^${m} ${b} + (x + 2) ${bottom}`;
    const { terms, quotient } = partialFractions(top, bottom);
    expectNear(
      terms.map(({ residue }) => residue),
      residues.with(0, ofC).map((re) => ({ re, im: 0 })),
      1e-12,
    );
    expectNear(quotient.ascending, [2, 1], 1e-12);
  });
});

it("stays in doubles where they are enough", () => {
  const { trace } = partialFractions("x^3 - 5", "x^20 + x + 3");
  expect(trace.filter(({ stage }) => stage === "roots")).toHaveLength(1);
});

it.each([
  // As scipy.signal.residuez: a leading zero is a delay, and the lists need not have one length.
  [[0, 1], [1, -0.5], [[0.5, 1, 2]], [-2]],
  [[1], [1, -0.5], [[0.5, 1, 1]], []],
  [[1, 0, 0, 1], [1, -0.5], [[0.5, 1, 9]], [-8, -4, -2]],
  [
    [1, 1],
    [1, -1, 0.25],
    [
      [0.5, 1, -2],
      [0.5, 2, 3],
    ],
    [],
  ],
])("expands the filter %j over %j in delays", (b, a, terms, direct) => {
  const result = partialFractions({ descending: b }, { descending: a }, { form: "delay" });
  expectNear(
    result.terms.map(({ pole, power, residue }) => [pole.re, power, residue.re]),
    terms,
    1e-14,
  );
  expectNear(result.direct, direct, 1e-14);
});

it("takes formulas in z as they are", () => {
  const delay = { form: "delay" };
  expect(partialFractions("1", "z - 0.5", delay)).toMatchObject({
    terms: [{ residue: { re: 2 } }],
    direct: [-2],
  });
  expect(() => partialFractions("z^2", "z - 0.5", delay)).toThrow(/higher degree/);
  expect(() => partialFractions({ descending: [1] }, { descending: [0, 1] }, delay)).toThrow(
    /first coefficient/,
  );
});
