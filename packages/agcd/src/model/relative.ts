// Coefficients of very different sizes may all matter. Here the variables are scaled to even them out, and each
// change is measured against the size of its own coefficient.
import { modulus } from "@rootsmith/core-linalg";
import { timesPowerOfTwo } from "@rootsmith/interval/internal";
import type { FloatPolynomial } from "@rootsmith/polynomial";
import { allocateDoubles, linesAlong, mapDoubles, monomialsUpTo } from "@rootsmith/polynomial/internal";
import { RootsmithError } from "@rootsmith/strategy";
import { normOf, scaled, sum } from "../polynomials/dense.ts";
import type { Factorization, GcdProblem } from "../stages.ts";

/** Polynomials with their variables scaled, at unit norm. */
export interface RelativeProblem {
  /** Its distance is the root mean square of the relative changes. */
  readonly problem: GcdProblem & { readonly weights: Float64Array };
  /** From factors of these polynomials to factors of the given ones. */
  readonly restore: (factors: Factorization) => Factorization;
}

/** The widest range of one polynomial's coefficients, in bits, whose weights can still be squared. */
const WIDEST_RANGE = 400;
/** The best scale of one variable depends on the others', and settles within a few rounds. */
const SCALING_ROUNDS = 4;

const logSizes = ({ re, im }: FloatPolynomial): Float64Array =>
  mapDoubles(re, (x, k) => Math.log2(modulus(x, im?.[k] ?? 0)));

const largest = (values: Float64Array): number => values.reduce((a, b) => Math.max(a, b));

/** p·x^by in one variable; a negative shift drops zeros. */
function shifted(p: FloatPolynomial, by: number): FloatPolynomial {
  if (by === 0) return p;
  const move = (part: Float64Array): Float64Array =>
    Float64Array.from({ length: p.degree + 1 + by }, (_, k) => (k < by ? 0 : part[k - by]));
  return { degree: p.degree + by, re: move(p.re), im: p.im && move(p.im) };
}

/** The least concave function above the sizes at these places. It gives a size to coefficients that are zero, or small by chance. */
function raiseToEnvelope(logs: Float64Array, line: readonly number[]): void {
  const slope = (from: number, to: number): number => (logs[line[to]] - logs[line[from]]) / (to - from);
  const hull: number[] = [];
  line.forEach((place, k) => {
    if (logs[place] === -Infinity) return;
    while (
      hull.length > 1 &&
      slope(hull[hull.length - 2], k) >= slope(hull[hull.length - 2], hull[hull.length - 1])
    )
      hull.pop();
    hull.push(k);
  });
  for (let side = 1; side < hull.length; side++) {
    const [from, to] = [hull[side - 1], hull[side]];
    for (let k = from + 1; k < to; k++) logs[line[k]] = logs[line[from]] + (k - from) * slope(from, to);
  }
}

/** The size, in bits, against which each coefficient's change counts. */
function heightsOf(variables: number, p: FloatPolynomial): Float64Array {
  const logs = logSizes(p);
  for (let axis = 0; axis < variables; axis++) {
    for (const line of linesAlong(variables, p.degree, axis)) raiseToEnvelope(logs, line);
  }
  // In several variables some terms lie beyond all that are given. They may change as much as the smallest.
  const least = logs.reduce((low, size) => (size > -Infinity ? Math.min(low, size) : low), 0);
  if (least >= -WIDEST_RANGE) return mapDoubles(logs, (size) => Math.max(size, least));
  throw new RootsmithError(
    "limit-exceeded",
    "The coefficients span more than 120 orders of magnitude, even with the variables scaled.",
  );
}

/**
 * For each monomial, the power of two by which its coefficient grows when the variables are scaled so that the lowest
 * and the highest power of each weigh the same. In one variable the roots' geometric mean is then near 1.
 */
function balancingGains(variables: number, polynomials: readonly FloatPolynomial[]): number[] {
  const monomials = monomialsUpTo(variables, Math.max(...polynomials.map((p) => p.degree)));
  const logs = polynomials.map(logSizes);
  const gains = monomials.map(() => 0);
  for (let turn = 0; turn < (variables === 1 ? 1 : SCALING_ROUNDS * variables); turn++) {
    const axis = turn % variables;
    const ends = logs.map((sizes, i) => {
      const byPower = allocateDoubles(polynomials[i].degree + 1).fill(-Infinity);
      sizes.forEach((size, k) => {
        byPower[monomials[k][axis]] = Math.max(byPower[monomials[k][axis]], size + gains[k]);
      });
      const [low, high] = [byPower.findIndex(Number.isFinite), byPower.findLastIndex(Number.isFinite)];
      return { fall: byPower[low] - byPower[high], span: high - low };
    });
    const slope = Math.round(sum(ends.map(({ fall }) => fall)) / (sum(ends.map(({ span }) => span)) || 1));
    monomials.forEach((exponents, k) => (gains[k] += slope * exponents[axis]));
  }
  return gains;
}

/** Coefficient k times 2^(gains[k] + offset), exactly. */
function stretched(p: FloatPolynomial, gains: readonly number[], offset: number): FloatPolynomial {
  const stretch = (part: Float64Array): Float64Array =>
    mapDoubles(part, (x, k) => timesPowerOfTwo(x, gains[k] + offset));
  return { degree: p.degree, re: stretch(p.re), im: p.im && stretch(p.im) };
}

/** The offset that brings the largest stretched coefficient near 1. */
const offsetFor = (p: FloatPolynomial, gains: readonly number[]): number =>
  -Math.round(largest(mapDoubles(logSizes(p), (size, k) => size + gains[k])));

/** The problem of relative changes. In one variable, roots at the origin are exact and stay so. */
export function relativeProblem(variables: number, given: readonly FloatPolynomial[]): RelativeProblem {
  const zeros = given.map((p) =>
    variables === 1 ? p.re.findIndex((x, k) => x !== 0 || Boolean(p.im?.[k])) : 0,
  );
  const polynomials = given.map((p, i) => shifted(p, -zeros[i]));
  const gains = balancingGains(variables, polynomials);
  const offsets = polynomials.map((p) => offsetFor(p, gains));
  const balanced = polynomials.map((p, i) => stretched(p, gains, offsets[i]));
  const norms = balanced.map(normOf);
  const count = sum(balanced.map(({ re }) => re.length));
  const weights = allocateDoubles(count);
  let top = 0;
  balanced.forEach((p, i) => {
    for (const height of heightsOf(variables, p)) weights[top++] = norms[i] / 2 ** height / Math.sqrt(count);
  });
  const restore = ({ divisor, cofactors }: Factorization): Factorization => {
    const shared = Math.min(...zeros);
    const losses = gains.map((gain) => -gain);
    const offset = offsetFor(divisor, losses);
    return {
      divisor: shifted(stretched(divisor, losses, offset), shared),
      cofactors: cofactors.map((p, i) =>
        shifted(stretched(scaled(p, norms[i]), losses, -offset - offsets[i]), zeros[i] - shared),
      ),
    };
  };
  return {
    problem: {
      variables,
      field: given.some((p) => p.im) ? "complex" : "real",
      polynomials: balanced.map((p, i) => scaled(p, 1 / norms[i])),
      weights,
    },
    restore,
  };
}
