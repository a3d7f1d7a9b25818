// Multiple roots are neither left split nor invented, with default options.
import { readFileSync } from "node:fs";
import { gaussian, seededRandom } from "@rootsmith/strategy/internal";
import { roots, rootsBatch, rootsInRegion } from "rootsmith";
import { describe, expect, it } from "vitest";
import { compare, expand, quotient, rounded } from "../../../../tools/bench/structures.mjs";

const DRAWS = Number(process.env.DRAWS ?? 40);
const { cases } = JSON.parse(readFileSync(new URL("cases/rounded-roots.json", import.meta.url), "utf8"));
const multiplicities = (result) => result.roots.map((root) => root.multiplicity);

it.each(cases)("gives the right answer for $id", ({ call, args, expected, tolerance }) => {
  const found = { roots, rootsInRegion }[call](...args).roots;
  expect(found).toHaveLength(call === "roots" ? expected.roots.length : expected.roots[0].multiplicity);
  for (const { re, im, multiplicity } of expected.roots) {
    const near = found.filter(
      (z) => Math.hypot(z.re - re, z.im - im) <= tolerance * Math.max(1, Math.hypot(re, im)),
    );
    expect(near.reduce((sum, z) => sum + (z.multiplicity ?? 1), 0)).toBe(multiplicity);
  }
});

it("keeps an enclosure complex where two roots are conjugate only in their high words", () => {
  const result = roots("(x-1-i)^2 (x-1.00000000000000004+i)^2", { tolerance: 1e-25, digits: 30 });
  expect(result.roots.map(({ claim, multiplicity }) => [claim, multiplicity])).toEqual(
    Array(2).fill(["structured", 2]),
  );
  for (const { decimal } of result.roots) expect(Number(decimal.radius)).toBeLessThan(1e-24);
});

it.each([
  [110, 4, 184],
  [112, 4, 269],
  [102, 4, 237],
  [115, 3, 1500],
  [50, 12, 100],
  [-200, 15, 80],
])("finds the root %i/100 of multiplicity %i among %i others", (root, multiplicity, count) => {
  const random = seededRandom(count);
  const cofactor = Array.from({ length: count + 1 }, () => BigInt(Math.round(gaussian(random) * 2 ** 60)));
  const result = roots(rounded(expand([[root, 0, multiplicity]], 100, cofactor)));
  const multiple = { roots: result.roots.filter((z) => z.multiplicity > 1) };
  expect(compare(multiple, [{ re: root / 100, im: 0, multiplicity }])).toMatchObject({
    right: true,
    missed: 0,
  });
  expect(result.roots).toHaveLength(count + 1);
});

const stepsOf = ({ trace }, id) => trace.find(({ strategy }) => strategy === id).steps;

it("scans no degree for multiple roots that lie well apart", () => {
  const structure = [
    [11, 0, 5],
    [-7, 0, 2],
    [23, 0, 1],
    [3, 9, 3],
    [3, -9, 3],
  ];
  const result = roots(rounded(expand(structure, 13)));
  expect([multiplicities(result), stepsOf(result, "weighted-scan")]).toEqual([[2, 3, 3, 5, 1], 0]);
});

it("ends the scan where rounding has scrambled the roots", () => {
  const arc = Array.from({ length: 8 }, (_, k) =>
    [-1, 1].map((sign) => [990 + k, sign * (16 - k) * (k + 1), 1]),
  ).flat();
  const result = roots(rounded(expand(arc, 1001)));
  expect(result.certificate).toBe("given");
  expect(stepsOf(result, "weighted-scan")).toBeLessThan(12);
});

it("takes no plateau of rounding errors for one of noise", () => {
  // Roots of multiplicity 5 and 6 are so close that one root fits them to 3e-11.
  const ascending = [
    0.07456328422744424, 1.3337259228277465, 11.126550746358017, 57.43122586381188, 205.12816763621106,
    537.0475402494275, 1064.7575163464414, 1627.8792752265706, 1935.0761598699546, 1788.4935337952911,
    1274.786729752958, 688.152114491133, 272.3375686315551, 74.59459478438194, 12.644754065737803, 1,
  ];
  expect(multiplicities(roots({ ascending }))).not.toContain(11);
});

describe("at scales from 1e-20 to 1e20", { timeout: 600_000 }, () => {
  const random = seededRandom(14);
  const whole = (least, most) => least + Math.floor(random() * (most - least + 1));

  it("recovers multiplicities from coefficients that were rounded or typed", () => {
    for (let draw = 0; draw < DRAWS; draw++) {
      const places = [-4, -3, -2, -1, 1, 2, 3, 4].filter(() => random() < 0.25).slice(0, 3);
      const structure = [...places, 6].map((place) => [place * 9973 + whole(1, 3000), 0, whole(1, 4)]);
      const power = whole(-20, 20);
      const { re } = expand(structure, 10007);
      const n = re.length - 1;
      const digits = [undefined, 13, 14, 15, 16][whole(0, 4)];
      // As text, since doubles cannot hold the coefficients at these scales.
      const ascending = re.map((c, k) => {
        const [mantissa, exponent] = quotient(c, re[n])
          .toExponential((digits ?? 17) - 1)
          .split("e");
        return `${mantissa}e${Number(exponent) + power * (n - k)}`;
      });
      const expected = structure.map(([x, , multiplicity]) => ({
        re: (x / 10007) * 10 ** power,
        im: 0,
        multiplicity,
      }));
      const { right, error } = compare(roots({ ascending }), expected);
      expect({ ascending, right, close: error < 1e-8 }).toEqual({ ascending, right: true, close: true });
    }
  });

  it("invents none in a product of brackets, at gaps down to 1e-30", () => {
    for (let draw = 0; draw < DRAWS; draw++) {
      const [power, gap, first, second] = [whole(-20, 20), whole(10, 30), whole(1, 3), whole(1, 3)];
      const root = `${(1 + 8 * random()).toFixed(whole(12, 19))}e${power}`;
      const formula = `(x - ${root})^${first} (x - ${root} - 1e${power - gap})^${second} (x + 1e${power})`;
      const result = roots(formula);
      expect([formula, result.certificate, multiplicities(result)]).toEqual([
        formula,
        "given",
        [1, first, second],
      ]);
    }
  });

  it("puts a multiple root on its side of a boundary, at gaps down to 1e-30", () => {
    for (let draw = 0; draw < DRAWS; draw++) {
      const [power, gap, multiplicity, edge] = [whole(-20, 20), whole(1, 30), whole(1, 6), whole(1, 9)];
      const sign = random() < 0.5 ? "+" : "-";
      const formula = `(x - (${edge}e${power} ${sign} 1e${power - gap}))^${multiplicity} (x + 3e${power})`;
      const found = rootsInRegion(formula, { halfPlane: { point: `${edge}e${power}`, normal: 1 } }).roots;
      expect([formula, found.length]).toEqual([formula, sign === "+" ? multiplicity : 0]);
      for (const { re } of found) expect(re / 10 ** power).toBeCloseTo(edge + 10 ** -gap, 13);
    }
  });
});

it("solves a batch row of high degree by the near-linear stages", () => {
  const random = seededRandom(1);
  const { count, trace } = rootsBatch({
    ascending: Float64Array.from({ length: 3001 }, () => gaussian(random)),
    degree: 3000,
  });
  expect([count[0], trace.some(({ strategy }) => strategy === "near-linear-aberth")]).toEqual([3000, true]);
});
