// The closed loops of a root locus as a family for the tracker. Each is made only when it is solved.
import { complexQuotient, modulus } from "@rootsmith/core-linalg";
import { ONE } from "@rootsmith/core-linalg/internal";
import {
  productError,
  rationalFromDouble,
  sumError,
  UNIT_ROUNDOFF,
  type Rational,
} from "@rootsmith/interval";
import { evaluateFloat, type Complex, type FloatPolynomial } from "@rootsmith/polynomial";
import { CheckedDoubles, checkedIntegers } from "@rootsmith/polynomial/internal";
import type { Root } from "@rootsmith/root-iteration";
import { allocateDoubles } from "@rootsmith/wasm-runtime/internal";
import { finePolynomial, type FinePolynomial } from "../enclose/taylor.ts";
import { repeated, type Family, type Solve } from "../track/family.ts";
import type { PointGain } from "./gains.ts";
import { closedLoop, type Loop } from "./loop.ts";

/** The relative error that a correction to first order may leave in a root. */
const ERROR_ALLOWED = 1e-14;

/** A real polynomial in doubles, and what their rounding left out. */
interface Rounded {
  readonly high: FloatPolynomial;
  readonly low: Float64Array;
}

/** d + gain·n in double-double. `undefined` if a coefficient cancels or leaves the range. */
function roundedLoop(top: FinePolynomial, bottom: FinePolynomial, gain: number): Rounded | undefined {
  const degree = Math.max(top.degree, bottom.degree);
  const [re, low] = [allocateDoubles(degree + 1), allocateDoubles(degree + 1)];
  for (let k = 0; k <= degree; k++) {
    const n = k <= top.degree ? top.re[k] : 0;
    const d = k <= bottom.degree ? bottom.re[k] : 0;
    const product = gain * n;
    const sum = d + product;
    const rest =
      sumError(d, product, sum) +
      productError(gain, n, product) +
      (bottom.low?.re[k] ?? 0) +
      gain * (top.low?.re[k] ?? 0);
    re[k] = sum + rest;
    low[k] = sumError(sum, rest, re[k]);
    const underflows = n !== 0 && gain !== 0 && Math.abs(product) < 1e-290;
    if (underflows || !(Math.abs(re[k]) >= 1e-6 * Math.abs(d) && Math.abs(re[k]) < 1e290)) return undefined;
  }
  return re[degree] === 0 ? undefined : { high: { degree, re, im: undefined }, low };
}

/**
 * One Weierstrass step for a root of `high`, towards that of high + low: `high` vanishes there, so doubles are enough
 * for the residual. `undefined` if the root is multiple or moves too far for that.
 */
function stepped(root: Root, roots: readonly Root[], { high, low }: Rounded): Root | undefined {
  const { re, im, condition = Infinity } = root;
  const { value, reversed } = evaluateFloat({ degree: high.degree, re: low, im: undefined }, root);
  // A reversed value lacks the factor z^degree, so each gap is divided by z too.
  const unit = reversed ? complexQuotient(ONE, root) : ONE;
  let slopeRe = high.re[high.degree] * unit.re;
  let slopeIm = high.re[high.degree] * unit.im;
  let nearest = Infinity;
  for (const other of roots) {
    const x = re - other.re;
    const y = im - other.im;
    const gapRe = x * unit.re - y * unit.im;
    const gapIm = x * unit.im + y * unit.re;
    for (let copy = other === root ? 1 : 0; copy < other.multiplicity; copy++) {
      const nextRe = slopeRe * gapRe - slopeIm * gapIm;
      slopeIm = slopeRe * gapIm + slopeIm * gapRe;
      slopeRe = nextRe;
      nearest = Math.min(nearest, x * x + y * y);
    }
  }
  const step = complexQuotient(value, { re: slopeRe, im: slopeIm });
  const error = (high.degree * (condition * UNIT_ROUNDOFF) ** 2 * modulus(re, im)) / Math.sqrt(nearest);
  const sound = error < ERROR_ALLOWED && Number.isFinite(step.re + step.im + slopeRe + slopeIm);
  return sound
    ? { re: re - step.re, im: im === 0 ? 0 : im - step.im, multiplicity: root.multiplicity }
    : undefined;
}

/** The roots of high + low from those of `high`, of which only the ill-conditioned ones move. */
function corrected(roots: Root[], rounded: Rounded): Root[] | undefined {
  const moved: Root[] = [];
  for (const root of roots) {
    const { re, im, multiplicity, radius, condition = Infinity } = root;
    const before = moved.length - 1;
    const next =
      radius === 0 || condition * UNIT_ROUNDOFF < ERROR_ALLOWED
        ? root
        : before >= 0 && im > 0 && roots[before].re === re && roots[before].im === -im
          ? { re: moved[before].re, im: -moved[before].im, multiplicity }
          : stepped(root, roots, rounded);
    if (!next) return undefined;
    moved.push(next);
  }
  return moved;
}

/** The roots nearest to a breakaway point put onto it: the gain there is rounded, which parts them a little. */
function meetAt(roots: Complex[], { re, im, multiplicity }: Root): void {
  const distance = (root: Complex): number => Math.hypot(root.re - re, root.im - im);
  for (const root of roots.toSorted((a, b) => distance(a) - distance(b)).slice(0, multiplicity + 1))
    Object.assign(root, { re, im });
}

/** `exactGains` holds the gains that must not be rounded: the ends, and that at which the degree drops. */
export function locusFamily(
  loop: Loop,
  gains: readonly number[],
  exactGains: ReadonlyMap<number, Rational>,
  breakaways: readonly PointGain[],
): Family {
  const [top, bottom] = [loop.top, loop.bottom].map((p) => (loop.real ? finePolynomial(p) : undefined));
  const inDoubles = top?.exponent === 0 && bottom?.exponent === 0;
  const solveAt = (gain: number, solve: Solve): Root[] => {
    const rounded = inDoubles && !exactGains.has(gain) ? roundedLoop(top, bottom, gain) : undefined;
    const roots =
      rounded && corrected(solve({ polynomial: new CheckedDoubles(rounded.high), certify: true }), rounded);
    if (roots) return roots;
    const closed = closedLoop(loop, exactGains.get(gain) ?? rationalFromDouble(gain));
    return closed.degree < 0 ? [] : solve({ polynomial: checkedIntegers(closed), certify: true });
  };
  return {
    parameters: gains,
    drawn: true,
    rootsAt(gain, solve) {
      const roots = repeated(solveAt(gain, solve));
      for (const { point } of breakaways.filter((found) => found.gain.re === gain)) meetAt(roots, point);
      return roots;
    },
  };
}
