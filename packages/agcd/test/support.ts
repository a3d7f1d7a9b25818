import { readFileSync } from "node:fs";
import { readMultivariate } from "@rootsmith/polynomial";
import { gaussian, seededRandom } from "@rootsmith/strategy/internal";
import { expect } from "vitest";

export const cases = JSON.parse(readFileSync(new URL("cases/agcd.json", import.meta.url), "utf8"));
export const caseOf = (id) => cases.find((entry) => entry.id === id);
export const inputsOf = (id) => caseOf(id).input.polynomials;

export const parts = (z) => (typeof z === "number" ? [z, 0] : Array.isArray(z) ? z : [z.re, z.im]);

/** Any polynomial as a map from its exponents, joined, to [re, im]. */
export function termsOf(p) {
  if (typeof p === "string") {
    const [{ exponents, nearest }] = readMultivariate([p]).polynomials;
    return new Map(exponents.map((powers, k) => [powers.join(), [nearest.re[k], nearest.im?.[k] ?? 0]]));
  }
  if (p.ascending) return new Map(Array.from(p.ascending, (c, k) => [String(k), parts(c)]));
  return new Map(p.terms.map(([c, powers]) => [powers.join(), parts(c)]));
}

const size = (terms) => Math.hypot(...[...terms.values()].flat());

function gap(a, b) {
  const keys = [...new Set([...a.keys(), ...b.keys()])];
  return Math.hypot(
    ...keys.flatMap((key) => [0, 1].map((i) => (a.get(key)?.[i] ?? 0) - (b.get(key)?.[i] ?? 0))),
  );
}

/** The distance between two polynomials at unit norm, with their phases aligned. */
export function divisorError(p, q) {
  const [a, b] = [termsOf(p), termsOf(q)];
  let [re, im] = [0, 0];
  for (const [key, [x, y]] of a) {
    const [u, v] = b.get(key) ?? [0, 0];
    re += x * u + y * v;
    im += x * v - y * u;
  }
  const turn = (terms, c, s) =>
    new Map([...terms].map(([key, [x, y]]) => [key, [x * c - y * s, x * s + y * c]]));
  const length = Math.hypot(re, im) * size(a);
  return gap(turn(a, re / length, im / length), turn(b, 1 / size(b), 0));
}

function times(p, q) {
  const result = new Map();
  for (const [i, [a, b]] of termsOf(p)) {
    for (const [j, [c, d]] of termsOf(q)) {
      const key = i
        .split(",")
        .map((power, v) => Number(power) + Number(j.split(",")[v]))
        .join();
      const [re, im] = result.get(key) ?? [0, 0];
      result.set(key, [re + a * c - b * d, im + a * d + b * c]);
    }
  }
  return result;
}

/** Checks that `nearest` and `distance` are what the returned factors give. */
export function expectConsistent(inputs, result) {
  const products = result.cofactors.map((cofactor) => times(result.gcd, cofactor));
  const noise = 1e-14 * Math.hypot(...result.cofactors.map((p) => size(termsOf(p))));
  expect(size(termsOf(result.gcd))).toBeCloseTo(1, 13);
  products.forEach((p, i) => expect(gap(p, termsOf(result.nearest[i]))).toBeLessThanOrEqual(noise));
  const distance = Math.hypot(...products.map((p, i) => gap(p, termsOf(inputs[i]))));
  expect(Math.abs(distance - result.distance)).toBeLessThanOrEqual(noise + 1e-14 * distance);
}

export const expectRelative = (value, expected, tolerance) =>
  expect(Math.abs(value / expected - 1)).toBeLessThanOrEqual(tolerance);

export function convolve(a, b) {
  const c = Array(a.length + b.length - 1).fill(0);
  a.forEach((x, i) => b.forEach((y, j) => (c[i + j] += x * y)));
  return c;
}

/** Real polynomials with a planted divisor, and noise of the given size in each coefficient. */
export function planted(seed, degrees, degree, noise = 0) {
  const random = seededRandom(seed);
  const draw = (d) => Array.from({ length: d + 1 }, () => gaussian(random));
  const divisor = draw(degree);
  const exact = degrees.map((d) => convolve(divisor, draw(d - degree)));
  const errors = degrees.map((d) => draw(d).map((x) => noise * x));
  const inputs = exact.map((p, i) => ({ ascending: p.map((x, k) => x + errors[i][k]) }));
  return { inputs, divisor: { ascending: divisor }, added: Math.hypot(...errors.flat()) };
}

export const used = (result) => result.trace.map((entry) => entry.strategy);

export function expectRefusal(call, code, message) {
  expect(call).toThrow(expect.objectContaining({ code, message: expect.stringMatching(message) }));
}
