import { expect, it } from "vitest";
import {
  confederateMatrix,
  szegoRoots,
  szegoValues,
  szegoVandermondeInverse,
  vandermondeInverse,
  weierstrassDiscs,
} from "@rootsmith/cmv-qr";
import * as la from "@rootsmith/core-linalg";
import { discMultiply, discSubtract } from "@rootsmith/interval";
import { readPolynomial } from "@rootsmith/polynomial";
import { certifiedRoots } from "@rootsmith/root-iteration";
import { createContext } from "@rootsmith/strategy";
import { seededRandom } from "@rootsmith/strategy/internal";
import { CASES, complex, gap, list, matchError, matrix, normals, polar } from "./support.ts";

const relativeError = (rows, expected) => la.norm(la.subtract(matrix(rows), expected)) / la.norm(expected);
const solve = (szego, options = {}) => certifiedRoots({ szego }, { method: szegoRoots(), ...options });

it("joins a multiple root that the rounding of irrational coefficients splits", () => {
  // The sum is (x − 3)²·(1 + (x⁴ − 1/2)/μ) with μ = √3/2, and the second factor has no real root.
  const { roots } = solve({ rho: [0, 0, 0, "1/2", 0, 0], b: [9, -6, 1, 0, 9, -6, 1] }, { within: [0, 3] });
  expect(roots.map(({ re, multiplicity }) => [re, multiplicity])).toEqual([[3, 2]]);
});

it("inverts the Szegő-Vandermonde matrix", () => {
  const {
    input: { rho, nodes },
    expected,
  } = CASES["szego-inverse-6"];
  expect(
    relativeError(
      nodes.map((x) => szegoValues(rho, x)),
      matrix(expected.V),
    ),
  ).toBeLessThan(1e-14);
  expect(relativeError(szegoVandermondeInverse(rho, nodes), matrix(expected.inverse))).toBeLessThan(1e-13);
});

it("stays accurate on 100 nodes in order around the circle", () => {
  const t = seededRandom(1),
    rho = list(99, () => polar(0.5 * t(), 2 * Math.PI * t())),
    nodes = list(100, (j) => polar(1, (2 * Math.PI * (j + 0.3 * t())) / 100));
  expect(
    relativeError(
      szegoVandermondeInverse(rho, nodes),
      la.inverse(matrix(nodes.map((x) => szegoValues(rho, x)))),
    ),
  ).toBeLessThan(1e-10);
});

it("inverts in powers and in Chebyshev's basis, and makes the confederate matrix", () => {
  const nodes = [-0.9, -0.3, 0.1, 0.5, 1],
    chebyshev = list(4, (k) => (k === 0 ? { alpha: 1, a: [] } : { alpha: 2, a: [0, 1] }));
  const inverseOf = (entry) => la.inverse(matrix(nodes.map((x) => list(5, (j) => entry(x, j)))));
  expect(
    relativeError(
      vandermondeInverse(nodes),
      inverseOf((x, j) => x ** j),
    ),
  ).toBeLessThan(1e-14);
  expect(
    relativeError(
      vandermondeInverse(nodes, chebyshev),
      inverseOf((x, j) => Math.cos(j * Math.acos(x))),
    ),
  ).toBeLessThan(1e-14);
  // T₄ = 1/2.
  const values = la.eigenvalues(matrix(confederateMatrix(chebyshev, [-1, 0, 0, 0, 2])));
  expect(
    matchError(
      values,
      [1, 5, 7, 11].map((k) => Math.cos((k * Math.PI) / 12)),
    ),
  ).toBeLessThan(1e-14);
});

it("proves the roots in the basis, and gives more digits through the powers", () => {
  const { input, expected } = CASES["szego-zeros"],
    result = solve(input),
    precise = solve(input, { digits: 40 });
  expect([result.certificate, result.trace.length, precise.certificate]).toEqual(["given", 2, "given"]);
  for (const { roots } of [result, precise]) expect(matchError(roots, expected.roots)).toBeLessThan(1e-14);
  expect(Number(precise.roots[0].decimal.radius)).toBeLessThan(1e-39);
});

it.each([1, 2, 7, 30])("has discs that hold the roots at degree %d", (n) => {
  const t = seededRandom(n),
    draw = normals(n);
  for (const szego of [
    { rho: list(n, () => polar(0.9 * t(), 7 * t())), b: list(n + 1, draw) },
    { rho: list(n, () => t() - 0.5), b: list(n + 1, () => draw().re) },
  ]) {
    const { roots, trace } = solve(szego),
      precise = solve(szego, { digits: 25 }).roots;
    expect(trace.at(-1).strategy).toBe("szego-in-basis");
    for (const root of roots) expect(matchError(precise, [root])).toBeLessThanOrEqual(root.radius);
    expect(solve(szego, { real: true }).roots).toEqual(
      typeof szego.b[0] === "number" ? roots.filter((z) => z.im === 0) : [],
    );
  }
});

it("keeps the discs small at degree 300", () => {
  const t = seededRandom(3),
    { roots, trace } = solve({ rho: list(300, () => polar(0.5 * t(), 7 * t())), b: list(301, normals(3)) });
  expect([roots.length, trace.length]).toEqual([300, 2]);
  expect(Math.max(...roots.map((z) => z.radius))).toBeLessThan(1e-10);
});

it("stays in the basis where the coefficients decay, and QR misplaces the roots", () => {
  const t = seededRandom(4),
    szego = { rho: list(120, (k) => (t() - 0.5) * 0.6 ** k), b: list(121, (k) => Number(k === 120)) };
  const { roots, trace } = solve(szego);
  expect(trace.at(-1).strategy).toBe("szego-in-basis");
  // The product of the roots of φₙ is ±ρₙ.
  expect(roots.reduce((sum, z) => sum + Math.log(Math.hypot(z.re, z.im)), 0)).toBeCloseTo(
    Math.log(Math.abs(szego.rho[119])),
    9,
  );
});

it("finds multiple roots through the powers", () => {
  // φ₃ is a multiple of x²(x − 1/2).
  const { roots, certificate, trace } = solve({ rho: ["1/2", 0, 0], b: [0, 0, 0, 1] });
  expect([certificate, roots.map((z) => [z.re, z.multiplicity])]).toEqual([
    "given",
    [
      [0, 2],
      [0.5, 1],
    ],
  ]);
  expect(trace[0].note).toMatch(/through the powers/);
});

it("converts exactly where it can, and says where it cannot", () => {
  // 1 + (x − 3/5)/(4/5).
  expect(readPolynomial({ szego: { rho: ["3/5"], b: [1, 1] } }).exact()).toMatchObject({
    re: [1n, 5n],
    denominator: 4n,
  });
  expect(() => readPolynomial({ szego: { rho: ["1/2"], b: [1, 1] } }).exact()).toThrow(/irrational/);
});

it("proves discs from any evaluator, and none for a double root", () => {
  const one = { re: 1, im: 0, radius: 0 };
  const discs = (roots, starts) => {
    const at = (z) => ({
      value: roots.map((re) => discSubtract({ ...z, radius: 0 }, { ...one, re })).reduce(discMultiply),
      exponent: 0,
    });
    return weierstrassDiscs(
      { leading: { value: one, exponent: 0 }, at },
      starts.map(complex),
      createContext(),
    );
  };
  discs([1, 2], [1.01, 1.98]).forEach((disc, k) =>
    expect(gap(disc, complex(k + 1))).toBeLessThanOrEqual(Math.min(disc.radius, 1e-14)),
  );
  expect(discs([1, 1], [0.99, 1.02])).toBeUndefined();
});

it("refuses bad input", () => {
  expect(() => solve({ rho: [0, ["3/5", "4/5"]], b: [1, 1, 1] })).toThrow(/szego\.rho\[1\] has modulus 1,/);
  expect(() => solve({ rho: [0], b: [1, 1, 1] })).toThrow(/needs 2, but it has 1/);
  expect(() => szegoVandermondeInverse([2], [0, 1])).toThrow(/rho\[0\] has modulus 2/);
  expect(() => vandermondeInverse([0.5, 1, "1/2"])).toThrow(/nodes\[0\] and nodes\[2\] are both 0\.5/);
});
