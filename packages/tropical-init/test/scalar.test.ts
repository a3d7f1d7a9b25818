import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { readPolynomial } from "@rootsmith/polynomial";
import { createContext } from "@rootsmith/strategy";
import {
  centerExponents,
  newtonPolygon,
  pelletAnnuli,
  strategies,
  tropicalRoots,
  tropicalStarts,
} from "@rootsmith/tropical-init";

const logsOf = (coefficients) => coefficients.map((a) => Math.log2(Math.abs(a)));
const run = (strategy, input) => createContext().run(strategy, input);
const ofStage = (name) => strategies.filter(({ stage }) => stage.name === name);
const nonzero = fc.tuple(fc.integer({ min: -40, max: 40 }), fc.constantFrom(1, -1, 1.7, -1.3));
const coefficients = fc
  .array(nonzero, { minLength: 2, maxLength: 80 })
  .map((list) => list.map(([exponent, mantissa]) => mantissa * 2 ** exponent));

describe("the example of Bini, Noferini and Sharify, section 1.1", () => {
  const logs = logsOf([-1, -30, 300, 1000, 0, 0, 1000, 0, 0, 1]);

  it("has the paper's polygon", () => {
    const { vertices, logRoots, multiplicities } = tropicalRoots(logs);
    expect(vertices).toEqual([0, 1, 2, 3, 6, 9]);
    expect(multiplicities).toEqual([1, 1, 1, 3, 3]);
    expect(logRoots.map((t) => 2 ** t)).toEqual([1 / 30, 0.1, 0.3, 1, 10].map((x) => expect.closeTo(x, 13)));
  });

  it("has the paper's annuli", () => {
    const near = (x) => expect.closeTo(x, 12);
    expect(pelletAnnuli(logs)).toEqual([
      { count: 0, inner: 0, outer: near(0.025992098514481265) },
      { count: 3, inner: near(0.4072002396273887), outer: near(0.8435024914104131) },
      { count: 6, inner: near(1.092045547302455), outer: near(9.99656089985037) },
      { count: 9, inner: near(10.003429594291173), outer: Infinity },
    ]);
  });
});

it("merges collinear points and skips zero coefficients", () => {
  expect(newtonPolygon(logsOf([0, 1, 13, 169, 0, 28561]))).toEqual([1, 5]);
});

it("counts the roots inside each Pellet annulus", () => {
  fc.assert(
    fc.property(fc.array(nonzero, { minLength: 1, maxLength: 8 }), (list) => {
      const roots = list.map(([exponent, mantissa]) => mantissa * 2 ** (exponent / 4));
      const p = roots.reduce((q, z) => [...q, 0].map((a, k) => (q[k - 1] ?? 0) - z * a), [1]);
      for (const { count, inner, outer } of pelletAnnuli(logsOf(p))) {
        expect(roots.filter((z) => Math.abs(z) <= inner * (1 + 1e-9))).toHaveLength(count);
        expect(roots.filter((z) => Math.abs(z) < outer * (1 - 1e-9))).toHaveLength(count);
      }
    }),
  );
});

it.each(ofStage("starts"))("$id gives distinct, finite points that are not symmetric", (strategy) => {
  fc.assert(
    fc.property(coefficients, fc.boolean(), (list, complex) => {
      const ascending = complex ? list.map((a, k) => [a, a * ((k % 3) - 0.5)]) : list;
      const { re, im } = run(strategy, readPolynomial({ ascending }).doubles);
      const points = new Set(Array.from(re, (x, i) => `${x},${im[i]}`));
      expect(points.size).toBe(list.length - 1);
      expect([...re, ...im].every(Number.isFinite)).toBe(true);
      if (!complex) expect(Array.from(re).every((x, i) => points.has(`${x},${-im[i]}`))).toBe(false);
    }),
  );
});

it("starts on one circle when the polygon is a line up to rounding", () => {
  const ascending = Array.from({ length: 9 }, (_, k) => 6 * (-1 / 13) ** (8 - k));
  const { re, im } = run(tropicalStarts(), readPolynomial({ ascending }).doubles);
  re.forEach((x, i) => expect(13 * Math.hypot(x, im[i])).toBeCloseTo(1, 1));
});

it.each(ofStage("scale"))("$id gives whole exponents", (strategy) => {
  fc.assert(
    fc.property(coefficients, (ascending) => {
      expect(Object.values(run(strategy, readPolynomial({ ascending }))).every(Number.isInteger)).toBe(true);
    }),
  );
});

it("centres a polynomial far outside double range", () => {
  expect(run(centerExponents(), readPolynomial("x^2 - 2^6000"))).toEqual({
    variableExponent: 3000,
    coefficientExponent: -6000,
  });
});
