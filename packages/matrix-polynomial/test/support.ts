import * as la from "@rootsmith/core-linalg";
import {
  addRationals,
  compareRationals,
  multiplyRationals,
  parseRational,
  rationalFromDouble,
  subtractRationals,
} from "@rootsmith/interval";
import { gaussian, seededRandom } from "@rootsmith/strategy/internal";
import { expect } from "vitest";
import { bestAssignment } from "../src/assignment.ts";
import { strategies } from "../src/index.ts";
import data from "./cases/eigenvalues.json";

export const draws = (usual) => Number(process.env.DRAWS ?? usual);
export const cases = data.cases;
export const caseNamed = (id) => cases.find((item) => item.id === id);
export const ofStage = (name) => strategies.filter(({ stage }) => stage.name === name).map((s) => [s.id, s]);
export const worstError = ({ eigenvalues }) => Math.max(0, ...eigenvalues.map((z) => z.backwardError));
export const ascending = (matrices) => ({ ascending: matrices.map(la.toRows) });
export const pairsOf = ({ eigenvalues }) => eigenvalues.map(({ re, im }) => [re, im]);

export function matrices(seed) {
  const uniform = seededRandom(seed);
  const random = (rows, cols = rows, complex = false) => {
    const a = la.zeros(rows, cols, complex);
    for (const part of [a.re, a.im]) part?.forEach((_, p) => (part[p] = gaussian(uniform)));
    return a;
  };
  const orthogonal = (n, complex = false) => la.qrQ(la.qr(random(n, n, complex)));
  return { uniform, random, orthogonal };
}

/** Matches each wanted [re, im] to a value of its own. */
export function expectSameSet(found, wanted, tolerance) {
  expect(found.length).toBe(wanted.length);
  const left = [...found];
  wanted.forEach(([re, im], k) => {
    const distances = left.map((z) => Math.hypot(z.re - re, z.im - im));
    const best = Math.min(...distances);
    expect(best).toBeLessThanOrEqual((tolerance[k] ?? tolerance) * Math.hypot(re, im) || 0);
    left.splice(distances.indexOf(best), 1);
  });
}

export function expectCase(result, { expected, tolerance }) {
  expect([result.zeroCount, result.infiniteCount]).toEqual([expected.zeroCount, expected.infiniteCount]);
  const zeros = Array.from({ length: expected.zeroCount }, () => [0, 0]);
  expectSameSet(result.eigenvalues, [...expected.eigenvalues, ...zeros], tolerance.relativeError);
}

/** The worst backward error of the vectors in a result, by the definition. */
export function recomputedError(rows, { eigenvalues }) {
  const scalar = (x) => (Array.isArray(x) ? { re: x[0], im: x[1] } : x);
  const coefficients = rows.map((a) => la.fromRows(a.map((row) => row.map(scalar)))).reverse();
  const norms = coefficients.map((a) => la.norm2(a));
  return Math.max(
    ...eigenvalues.flatMap(({ re, im, right, left }) => {
      const at = coefficients.reduce((sum, a) => la.add(a, sum, re, im));
      const size = norms.reduce((sum, w) => sum * Math.hypot(re, im) + w);
      return [
        [at, right],
        [la.adjoint(at), left],
      ].map(([m, entries]) => {
        const x = la.fromRows(entries.map((z) => [z]));
        expect(la.norm(x)).toBeCloseTo(1, 13);
        return la.norm(la.multiply(m, x)) / (size || 1);
      });
    }),
  );
}

/** Checks every claim of a certificate, in exact arithmetic, against all finite eigenvalues as text [re, im]. */
export function expectEnclosures({ eigenvalues, certificate, infiniteBeyond }, stored) {
  expect(certificate).toBe("given");
  const truth = stored.map((parts) => parts.map((text) => parseRational(text)));
  const rough = stored.map(([re, im]) => ({ re: Number(re), im: Number(im) }));
  const square = (x) => multiplyRationals(x, x);
  const holds = ({ re, im, radius }, k) => {
    // The text has about 30 digits.
    const [gap, slack] = [
      Math.hypot(re - rough[k].re, im - rough[k].im),
      Math.hypot(rough[k].re, rough[k].im),
    ];
    if (Math.abs(gap - radius) > 1e-15 * (slack + radius)) return gap < radius;
    const [x, y] = [re, im].map((part, p) =>
      square(subtractRationals(rationalFromDouble(part), truth[k][p])),
    );
    return compareRationals(addRationals(x, y), square(rationalFromDouble(radius + 1e-28 * slack))) <= 0;
  };
  const inside = eigenvalues.map((z) => truth.map((_, k) => holds(z, k)));
  expect(inside.map((row) => row.filter(Boolean).length)).toEqual(eigenvalues.map(({ cluster }) => cluster));
  // Each value pairs with an eigenvalue in its disc, and none that is too small to pass for infinite is left over.
  const needed = rough.map(({ re, im }) => Number(Math.hypot(re, im) < (infiniteBeyond ?? Infinity)));
  const weights = Float64Array.from(
    inside.flatMap((row) => row.map((is, k) => (is ? needed[k] : -Infinity))),
  );
  const paired = bestAssignment(weights, eigenvalues.length, truth.length)?.columnOf;
  expect(paired?.reduce((sum, k) => sum + needed[k], 0)).toBe(needed.filter(Boolean).length);
}
