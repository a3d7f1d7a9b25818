import * as la from "@rootsmith/core-linalg";
import { createContext } from "@rootsmith/strategy";
import { expect, it } from "vitest";
import * as mp from "../src/index.ts";
import { readMatrixPolynomial } from "../src/internal.ts";
import {
  ascending,
  caseNamed,
  expectCase,
  expectSameSet,
  matrices,
  pairsOf,
  recomputedError,
} from "./support.ts";

const { random, orthogonal } = matrices(5);
const definite = (n, complex) => {
  const a = random(n, n, complex);
  return la.add(la.identity(n), la.multiplyAdjoint(a, a), 0.2);
};
const skew = (n, complex) => {
  const a = random(n, n, complex);
  return la.subtract(a, la.adjoint(a));
};
const scalar = (k, c, m) => ({ ascending: [[[k]], [[c]], [[m]]] });
const pencilOf = (method, input) => method.run(readMatrixPolynomial(input, createContext()).dense());

/** M = I, C = τT, K = 5T with T = tridiag(−1, 3, −1). */
function chain(n, tau) {
  const t = la.fromRows(
    Array.from({ length: n }, (_, i) => Array.from({ length: n }, (_, j) => [3, -1][Math.abs(i - j)] ?? 0)),
  );
  return ascending([la.scale(t, 5), la.scale(t, tau), la.identity(n)]);
}

function expectDefaultAnswer(input, method, tolerance = 1e-11) {
  const result = mp.polyeig(input, { method, vectors: true }),
    wanted = mp.polyeig(input);
  expectSameSet(result.eigenvalues, pairsOf(wanted), tolerance);
  expect(result.zeroCount).toBe(wanted.zeroCount);
  expect(recomputedError(input.ascending, result)).toBeLessThan(1e-13);
  return result.eigenvalues;
}

it("classifies quadratics", () => {
  const holds = (input) => Object.entries(mp.classify(input)).flatMap(([name, yes]) => (yes ? [name] : []));
  expect(holds(chain(50, 10))).toEqual(["hermitian", "hyperbolic", "overdamped", "stable"]);
  expect(holds(chain(50, 3))).toEqual(["hermitian", "stable"]);
  expect(holds(chain(5, 0.01))).toEqual(["hermitian", "elliptic", "stable"]);
  expect(holds(chain(5, 0))).toEqual(["hermitian", "elliptic", "gyroscopic"]);
  expect(holds(scalar(-2, 1, 1))).toEqual(["hermitian", "hyperbolic"]);
  expect(holds(scalar(1, 2, 1))).toEqual(["hermitian", "stable"]);
  expect(holds({ ascending: caseNamed("moving-band").ascending })).toEqual(["gyroscopic"]);
  expect(() => mp.classify({ ascending: [[[1]], [[1]]] })).toThrow(/quadratics/);
});

it.each([mp.hyperbolicDefinite(), mp.modal(), mp.solventFactor()])(
  "$id solves the overdamped chains",
  (method) => {
    const { eigenvalues } = mp.polyeig(chain(50, 10), { method });
    const ends = {
      0: -0.5051065262171551,
      49: -0.5277463718030255,
      50: -9.510187053456093,
      99: -49.456960048523726,
    };
    for (const [j, value] of Object.entries(ends)) expect(eigenvalues[j].re / value).toBeCloseTo(1, 12);
    expect(eigenvalues.every(({ im }) => im === 0)).toBe(true);
    const heavy = caseNamed("nlevp-spring-heavy");
    expectCase(mp.polyeig({ ascending: heavy.ascending }, { method }), heavy);
  },
);

it.each([
  [mp.gyroDefinite(), 5e-10],
  [mp.gyroSquareReduced(), 1e-9],
])("keeps the moving band on the axis %#", (method, relativeError) => {
  const band = caseNamed("moving-band");
  const result = mp.polyeig({ ascending: band.ascending }, { method });
  expectCase(result, { ...band, tolerance: { relativeError } });
  expect(result.eigenvalues.every(({ re }) => re === 0)).toBe(true);
});

it.each([false, true])("agrees with the default on random structured problems, complex: %s", (complex) => {
  for (const n of [1, 2, 6]) {
    const [m, k] = [definite(n, complex), definite(n, complex)];
    const damped = ascending([k, la.scale(definite(n, complex), 20), m]);
    expectDefaultAnswer(damped, mp.hyperbolicDefinite());
    expectDefaultAnswer(damped, mp.solventFactor());
    expectDefaultAnswer(ascending([k, skew(n, complex), m]), mp.gyroDefinite());
    expectDefaultAnswer(ascending([k, la.add(la.scale(m, 0.1), k, 0.3), m]), mp.modal());
  }
});

it("keeps eigenvalues of very different sizes, or refuses", () => {
  const graded = () => {
    const q = orthogonal(4);
    return la.multiply(q, la.multiply(la.diagonal([1e-3, 0.1, 10, 1e3]), la.adjoint(q)));
  };
  const damped = ascending([graded(), la.scale(definite(4), 1e9), graded()]);
  expect(expectDefaultAnswer(damped, mp.hyperbolicDefinite(), 1e-8).every(({ im }) => im === 0)).toBe(true);
  const spinning = ascending([definite(4), la.scale(skew(4), 1e5), definite(4)]);
  expect(() => mp.polyeig(spinning, { method: mp.gyroSquareReduced() })).toThrow(/differ too much/);
});

it("pairs the eigenvalues of an unstable gyroscopic system exactly", () => {
  const input = ascending([la.add(definite(6), la.identity(6), -2), la.scale(skew(6), 0.2), definite(6)]);
  const values = expectDefaultAnswer(input, mp.gyroSquareReduced());
  expect(values.some(({ re }) => re > 0)).toBe(true);
  for (const z of values) expect(values.some(({ re, im }) => re === -z.re && im === -z.im)).toBe(true);
});

it("counts rigid motions, and separates the modes of a repeated frequency", () => {
  const q = orthogonal(3);
  const turned = (...lists) =>
    ascending(lists.map((d) => la.multiply(q, la.multiply(la.diagonal(d), la.adjoint(q)))));
  for (const method of [mp.hyperbolicDefinite(), mp.modal()])
    expectDefaultAnswer(turned([0, 2, 2], [9, 7, 8], [1, 1, 1]), method);
  expect(mp.polyeig(turned([0, 2, 3], [0, 1, 1], [1, 1, 1]), { method: mp.modal() }).zeroCount).toBe(2);
});

it.each([
  [mp.hyperbolicDefinite(), chain(5, 3), /not hyperbolic/],
  [mp.hyperbolicDefinite(), scalar(1, 3, -1), /mass matrix \(A2\) is not positive definite/],
  [mp.hyperbolicDefinite(), ascending([random(2), definite(2), definite(2)]), /stiffness.*not symmetric/],
  [mp.gyroDefinite(), chain(3, 1), /damping.*not skew-symmetric/],
  [mp.gyroDefinite(), scalar(-1, 0, 1), /stiffness.*not positive definite/],
  [mp.gyroSquareReduced(), scalar(1, "2i", 1), /not real/],
  [mp.modal(), ascending([definite(3), definite(3), definite(3)]), /not proportional/],
  [mp.modal(), { ascending: [[[1]], [[1]]] }, /for quadratics/],
  [mp.solventFactor(), scalar(1, 1, 1), /found no solvent/],
])("names the test that failed %#", (method, input, message) => {
  expect(() => mp.polyeig(input, { method })).toThrow(message);
});

it("keeps the structure in the pencils", () => {
  const [m, k] = [definite(3), definite(3)];
  const asymmetry = (a, sign) => la.norm(la.add(a, la.transpose(a), -sign));
  const symmetric = ascending([k, definite(3), m]);
  for (const linearize of [mp.l1Pencil({ symmetric: true }), mp.l2Pencil({ symmetric: true })]) {
    const { a, b } = pencilOf(linearize, symmetric);
    expect(asymmetry(a, 1) + asymmetry(b, 1)).toBeLessThan(1e-14);
    expectDefaultAnswer(symmetric, mp.companionQz({ linearize }));
  }
  const gyroscopic = ascending([k, skew(3), m]);
  const j = la.fromBlocks([
    [la.zeros(3, 3), la.identity(3)],
    [la.scale(la.identity(3), -1), la.zeros(3, 3)],
  ]);
  for (const [linearize, sign] of [
    [mp.l3Pencil(), -1],
    [mp.l4Pencil(), 1],
  ]) {
    const { a, b } = pencilOf(linearize, gyroscopic);
    expect(asymmetry(la.multiply(j, a), sign) + asymmetry(la.multiply(j, b), -sign)).toBeLessThan(1e-14);
    expectDefaultAnswer(gyroscopic, mp.companionQz({ linearize }));
  }
  expect(() => mp.polyeig(ascending([la.diagonal([1, 0, 1]), k, m]), { method: mp.l3Pencil() })).toThrow(
    /singular/,
  );
});

it.each([
  [mp.l1Pencil(), [9.8e5, 5.6]],
  [mp.l2Pencil(), [9.1, 5.3e6]],
])("conditions the pencil's eigenvalues as known %#", (linearize, wanted) => {
  const { a, b } = pencilOf(linearize, chain(10, 1000));
  const { alpha, beta, right, left } = la.generalizedEigen(a, b, { left: true });
  [-0.005000023126647802, -1081.0090527478785].forEach((value, i) => {
    const gaps = alpha.map(({ re }, j) => Math.abs(re / beta[j] - value));
    const [x, y] = [right, left].map((vectors) => la.columns(vectors, gaps.indexOf(Math.min(...gaps))));
    const { re, im } = la.dot(y, la.multiply(b, x));
    const kappa =
      (la.norm(x) * la.norm(y) * (la.norm2(a) - value * la.norm2(b))) / (-value * Math.hypot(re, im));
    expect(Math.abs(kappa / wanted[i] - 1)).toBeLessThan(0.05);
  });
});
