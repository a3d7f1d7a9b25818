import { readFileSync } from "node:fs";
import { eigenvalues, multiply, norm, subtract, vector } from "@rootsmith/core-linalg";
import { evaluateFloat, readPolynomial } from "@rootsmith/polynomial";
import {
  cauchyMultipoint,
  certifiedRoots,
  companionInversePower,
  generalizedCompanion,
  inclusionDiscs,
  strategies,
  weierstrass,
  weierstrassHighOrder,
  weierstrassIncremental,
} from "@rootsmith/root-iteration";
import { createContext } from "@rootsmith/strategy";
import { gaussian, seededRandom } from "@rootsmith/strategy/internal";
import { expect, it } from "vitest";
import { expectCertified } from "./oracle.ts";

const CASES = JSON.parse(readFileSync(new URL("cases/weierstrass.json", import.meta.url), "utf8"));
const run = (strategy, input) => createContext().run(strategy, input);
const pointsOf = (pairs) => ({
  re: Float64Array.from(pairs, (z) => z[0]),
  im: Float64Array.from(pairs, (z) => z[1]),
});
const errorOf = ({ re, im }, pairs) =>
  Math.max(...pairs.map(([x, y], i) => Math.hypot(re[i] - x, im[i] - y)));
const randomList = (seed, degree) =>
  Array.from(
    { length: degree + 1 },
    (
      (random) => () =>
        gaussian(random)
    )(seededRandom(seed)),
  );

it.each(CASES.filter(({ problem }) => problem === "one-step"))(
  "takes the step $id",
  ({ input, expected, tolerance }) => {
    const strategy =
      input.order === 2
        ? weierstrass({ maxSteps: 1 })
        : weierstrassHighOrder({ maxSteps: 1, order: input.order });
    const next = run(strategy, {
      polynomial: readPolynomial(input.polynomial).doubles,
      points: pointsOf(input.start),
    });
    expect(errorOf(next, expected.next)).toBeLessThan(tolerance.absolute);
  },
);

it("builds the generalized companion matrix", () => {
  const { input, expected } = CASES.find(({ problem }) => problem === "companion");
  const c = generalizedCompanion(
    { polynomial: readPolynomial(input.polynomial).doubles, points: pointsOf(input.nodes) },
    createContext(),
  );
  const values = eigenvalues(c);
  for (const [x, y] of expected.eigenvalues)
    expect(Math.min(...values.map(({ re, im }) => Math.hypot(re - x, im - y)))).toBeLessThan(1e-13);
  const { re, im } = pointsOf(expected.eigenvectorOfFirst);
  expect(norm(subtract(multiply(c, vector(re, im)), vector(re, im)))).toBeLessThan(1e-13);
});

it.each([
  weierstrassIncremental({ maxSteps: 7 }),
  companionInversePower({ maxSteps: 5 }),
  companionInversePower({ matrix: "frobenius", maxSteps: 5 }),
])("refines twenty roots from 1e-3 away with $id", (strategy) => {
  const { input, expected } = CASES.find(({ id }) => id === "incremental-20");
  const points = pointsOf(
    expected.roots.map(([x, y], i) => [x + 1e-3 * Math.cos(i), y + 1e-3 * Math.sin(i)]),
  );
  const found = run(strategy, {
    polynomial: readPolynomial(input.polynomial).doubles,
    points,
    chosen: [...expected.roots.keys()],
  });
  expect(errorOf(found, expected.roots)).toBeLessThan(1e-14);
});

it("needs fewer sweeps at a higher order", () => {
  const sweeps = [weierstrass(), weierstrassHighOrder({ order: 8 })].map(
    (method) =>
      certifiedRoots({ ascending: randomList(1, 100) }, { method }).trace.find(
        ({ stage }) => stage === "iterate",
      ).steps,
  );
  expect(2 * sweeps[1]).toBeLessThan(sweeps[0]);
  expect(() => weierstrassHighOrder({ order: 5 })).toThrow(/even number/);
});

it.each(strategies.filter(({ stage }) => stage.name === "starts"))("solves from $id in doubles", (method) => {
  for (const ascending of [[1, 0, 1], [3, 2], randomList(2, 40), randomList(3, 12).map((a, k) => [a, k])]) {
    const result = certifiedRoots({ ascending }, { method });
    expect(result.trace.map(({ stage }) => stage)).toEqual([
      "roots",
      "scale",
      "starts",
      "iterate",
      "certify",
    ]);
    expectCertified(ascending, result);
  }
});

it("certifies with inclusion discs, also where it evaluates the reversal", () => {
  for (const ascending of [randomList(4, 50), [...randomList(5, 60), 1e-9]]) {
    const result = certifiedRoots({ ascending }, { method: inclusionDiscs() });
    expect(result.trace.at(-1).strategy).toBe("inclusion-discs");
    expectCertified(ascending, result);
  }
});

it("evaluates at many points through a Cauchy matrix", () => {
  const p = readPolynomial({ ascending: randomList(6, 20) }).doubles;
  const pairs = [
    [0.3, 0.4],
    [-0.9, 0.1],
    [0, -1],
    [0, 0],
  ];
  const horner = pairs.map(([re, im]) => evaluateFloat(p, { re, im }).value).map(({ re, im }) => [re, im]);
  for (const radius of [1, 1.3])
    expect(errorOf(cauchyMultipoint(p, pointsOf(pairs), radius), horner)).toBeLessThan(1e-12);
});
