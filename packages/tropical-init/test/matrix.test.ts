import {
  diagonal,
  eigenvalues,
  fromBlocks,
  fromRows,
  identity,
  norm2,
  qr,
  qrQ,
  scale,
  solve,
  zeros,
} from "@rootsmith/core-linalg";
import { createContext } from "@rootsmith/strategy";
import { gaussian, seededRandom } from "@rootsmith/strategy/internal";
import { describe, expect, it } from "vitest";
import * as tropical from "../src/index.ts";
import { applyScaling } from "../src/internal.ts";
import { cases } from "./cases/matrix-location.json";

const run = (strategy, input) => createContext().run(strategy, input);
const ofStage = (name) =>
  tropical.strategies.filter(({ stage }) => stage.name === name).map((s) => [s.id, s]);
const polynomialOf = ({ ascending }) => tropical.matrixPolynomial(ascending.map((a) => fromRows(a)));
const expectNear = (found, wanted, tolerance) =>
  expect(found === wanted || Math.abs(found / wanted - 1) <= tolerance, `${found} for ${wanted}`).toBe(true);

const source = seededRandom(3);
function orthogonal(n) {
  const a = zeros(n, n);
  a.re.forEach((_, p) => (a.re[p] = gaussian(source)));
  return qrQ(qr(a));
}

describe.each(cases.filter(({ expected }) => expected.pellet))("$id", (item) => {
  const polynomial = polynomialOf(item),
    { expected } = item;

  it("has the expected polygon and rings", () => {
    const { vertices, logRoots } = tropical.matrixTropicalRoots(polynomial);
    expect(vertices).toEqual(expected.vertices);
    logRoots.forEach((log, j) => expectNear(2 ** log, expected.tropicalRoots[j], 1e-10));
    for (const name of ["pellet", "pelletMelman", "tropicalAnnuli", "tropicalAnnuliSimple"].filter(
      (key) => expected[key],
    )) {
      const rings = run(tropical[name === "pellet" ? "pelletMatrix" : name](), polynomial);
      expect(rings.map(({ count }) => count)).toEqual(expected[name].map(({ k }) => k * polynomial.size));
      rings.forEach(({ inner, outer }, j) => {
        expectNear(inner, expected[name][j].s, 1e-10);
        expectNear(outer, expected[name][j].t ?? Infinity, 1e-10);
      });
    }
  });

  it("has nested rings", () => {
    const bounds = tropical
      .pelletBounds(polynomial)
      .map(({ index, u, v }) => ({ count: index * polynomial.size, inner: u, outer: v }));
    const methods = [
      tropical.pelletMatrix,
      tropical.pelletMelman,
      tropical.tropicalAnnuli,
      tropical.tropicalAnnuliSimple,
      tropical.tropicalBounds,
    ];
    [bounds, ...methods.map((method) => run(method(), polynomial))].reduce((wider, narrower) => {
      for (const { count, inner, outer } of narrower) {
        const around = wider.find((ring) => ring.count === count);
        expect(around.inner <= inner * (1 + 1e-12) && outer <= around.outer * (1 + 1e-12)).toBe(true);
      }
      return narrower;
    });
  });
});

it.each([
  ...ofStage("locate"),
  ["the original constants", tropical.unitaryAnnuli({ constants: "original" })],
])("%s counts exactly", (_, strategy) => {
  for (let trial = 0; trial < 40; trial++) {
    const [k, c, m] = [1, 10 ** (2 * source()), 1].map((w) => scale(orthogonal(3), w));
    const companion = fromBlocks([[scale(solve(m, fromBlocks([[c, k]])), -1)], [identity(3), zeros(3, 3)]]);
    const moduli = eigenvalues(companion).map(({ re, im }) => Math.hypot(re, im));
    const rings = run(strategy, tropical.matrixPolynomial([k, c, m]));
    expect(rings.length).toBeGreaterThanOrEqual(2);
    for (const { count, inner, outer } of rings) {
      expect(moduli.filter((r) => r <= inner * (1 + 1e-9)).length).toBe(count);
      expect(moduli.filter((r) => r < outer * (1 - 1e-9)).length).toBe(count);
    }
  }
});

it("gives no bound from a singular end, and declines coefficients that are not unitary", () => {
  const polynomial = tropical.matrixPolynomial([identity(2), diagonal([1, 0])]);
  expect(run(tropical.pelletMatrix(), polynomial)).toEqual([
    { count: 0, inner: 0, outer: expect.closeTo(1, 10) },
  ]);
  expect(() => run(tropical.unitaryAnnuli(), polynomial)).toThrow(/coefficient 1/);
});

it("scales the mobile manipulator as in Munro's Table 6.2", () => {
  const item = cases.find(({ id }) => id === "flv-manipulator"),
    polynomial = polynomialOf(item);
  const scaled = applyScaling(polynomial, run(tropical.scaleFlv(), polynomial));
  scaled.coefficients.forEach((a, i) => expectNear(norm2(a), item.expected.normsAfter[i], 0.005));
});

const wide = tropical.matrixPolynomial([1e-200, 0, 1, 1e30].map((w) => scale(orthogonal(2), w)));

it.each(ofStage("matrix-scale"))("%s keeps the norms true", (_, strategy) => {
  const scaled = applyScaling(wide, run(strategy, wide));
  scaled.coefficients.forEach((a, i) => expectNear(norm2(a), scaled.norms[i], 1e-14));
});

it.each([...ofStage("matrix-starts"), ["Pellet radii", tropical.matrixTropicalStarts({ radii: "pellet" })]])(
  "%s gives distinct points by modulus",
  (id, strategy) => {
    const { re, im } = run(strategy, wide);
    expect(new Set(re).size).toBe(6);
    const radii = id.includes("unit") ? [1, 1] : [1e-100, 1e-30];
    re.forEach((x, j) => expectNear(Math.hypot(x, im[j]), radii[j < 4 ? 0 : 1], 1e-12));
  },
);
