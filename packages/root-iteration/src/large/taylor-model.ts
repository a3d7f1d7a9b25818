// Taylor models of p on one ring, with every error bounded. docs/certificates.md has the proof and these names.
import { fftError } from "@rootsmith/core-linalg/internal";
import { UNIT_ROUNDOFF as U } from "@rootsmith/interval";
import type { Window } from "./polygon.ts";
import type { Profile } from "./profile.ts";
import type { Signal } from "./signal.ts";
import { addTerms, foldColumns } from "./taylor-passes.ts";

/** Terms below e^-DEPTH times the largest are left out of a model, and bounded. */
export const DEPTH = 52;
const BINS = 256;
const MOST_TERMS = 80;
/** The masses are listed so far past the term from which each is under a quarter of the one before. */
const SPARE_TERMS = 28;
/** A series is cut where what is left is below this part of its rounding error. */
const REMAINDER = 16 * U;

/** The points z = radius·ω^j·exp(reach·σ) with ω = exp(−2πi/size) and |σ| ≤ 1. */
export interface RingShape {
  readonly radius: number;
  readonly size: number;
  readonly reach: number;
}

/** Bounds that hold for every j and |σ| ≤ 1, on g(σ) = Σ b_k ω^(jk) exp(κ·reach·σ) with κ = k − middle. */
export interface ModelBounds {
  readonly valueError: number;
  readonly slopeError: number;
  /** |g″|/2 is at most this plus the bend that a point's own coefficients give. */
  readonly curvatureError: number;
  /** The Taylor coefficients of Σ|b_k| exp(κ·reach·σ), right to a factor e^0.16, half a bin's width. */
  readonly sizes: Float64Array;
}

/** The sums of the weighted coefficients' sizes over bins of `width`. */
function binMasses({ arena, weighted }: Profile, count: number, width: number): number[] {
  const { memory } = arena;
  const bins: number[] = [];
  for (let from = 0; from < count; from += width) {
    let mass = 2 ** -500;
    for (const at of weighted) {
      for (let j = at + from, end = at + Math.min(count, from + width); j < end; j++)
        mass += Math.abs(memory[j]);
    }
    bins.push(mass);
  }
  return bins;
}

/**
 * A_t ≥ Σ|b_k||x_k|^t/t!, up to where the rest is negligible, and the signed sums, from bins of x = κ·reach. The model is
 * least spread about `middle`, the mean index weighted by size.
 */
function termMasses(
  profile: Profile,
  count: number,
  reach: number,
): { middle: number; masses: Float64Array; sizes: Float64Array } {
  const width = Math.ceil(count / BINS);
  const bins = binMasses(profile, count, width);
  const lastOf = (bin: number): number => Math.min(count, (bin + 1) * width) - 1;
  const moment = bins.reduce((sum, mass, bin) => sum + (mass * (bin * width + lastOf(bin))) / 2, 0);
  const middle = Math.round(moment / bins.reduce((sum, mass) => sum + mass));
  const masses = new Float64Array(Math.ceil(4 * Math.max(middle, count - middle) * reach) + SPARE_TERMS);
  const sizes = new Float64Array(masses.length);
  const inverses = masses.map((_, t) => 1 / (t + 1));
  bins.forEach((mass, bin) => {
    const outer = Math.max(middle - bin * width, lastOf(bin) - middle) * reach;
    const center = ((bin * width + lastOf(bin)) / 2 - middle) * reach;
    for (let t = 0, term = 1.001 * mass, signed = mass; t < masses.length; t++) {
      masses[t] += term;
      sizes[t] += signed;
      term *= outer * inverses[t];
      signed *= center * inverses[t];
    }
  });
  return { middle, masses, sizes };
}

/**
 * Evaluates g and g′ at the points in `cells`, whose columns of this `length` are those of taylor-passes.ts: one FFT for each
 * Taylor term, or for two if p is real. The bend is Σ C(t, 2)·|C_t|. `undefined` if the series needs too many terms.
 */
export function evaluateModels(
  profile: Profile,
  signal: Signal,
  window: Window,
  { radius, size, reach }: RingShape,
  cells: number,
  length: number,
  checkTime: () => void,
): ModelBounds | undefined {
  const count = window.last - window.first + 1;
  if (count * reach > MOST_TERMS) return undefined;
  profile.weigh(window, radius);
  const { middle, masses, sizes } = termMasses(profile, count, reach);
  // Past the list each mass is under a quarter of the one before, so doubling the last covers them all.
  masses[masses.length - 1] *= 2;
  const total = masses.reduce((sum, mass) => sum + mass);
  let terms = masses.length;
  for (let rest = 0; terms > 2 && rest + masses[terms - 1] <= REMAINDER * total;) rest += masses[--terms];
  terms += terms % 2;
  if (!(terms <= MOST_TERMS && terms < masses.length)) return undefined;

  signal.fit(size);
  const { arena, weighted } = profile;
  const { memory, kernel } = arena;
  const fold = kernel?.exports.foldColumns ?? foldColumns.bind(undefined, memory);
  const add = kernel?.exports.addTerms ?? addTerms.bind(undefined, memory);
  const real = profile.polynomial.im ? 0 : 1;
  const [re, im] = [signal.re, signal.re + signal.gap];
  for (let t = 0; t < terms; t += 1 + real) {
    fold(weighted[0], count, size, middle, reach / (t + 1), (real * reach) / (t + 2), re, im);
    if (!real) fold(weighted[1], count, size, middle, reach / (t + 1), 0, im, im);
    signal.transform(size);
    add(cells, length, t, re, im, real);
    checkTime();
  }

  const rounding = fftError(size) + (12 + terms + Math.ceil(count / size)) * U;
  const { degree } = profile.polynomial;
  // The terms outside the window, with |κ|·reach ≤ n·reach for each derivative.
  const outside = 2 * (degree + 1) * Math.exp(-DEPTH) * total;
  let [valueError, slopeError, curvatureError] = [
    outside,
    outside * degree * reach,
    outside * (degree * reach) ** 2,
  ];
  masses.forEach((mass, t) => {
    const together = !real || t >= terms ? mass : mass + masses[t ^ 1];
    const error = t < terms ? (rounding + 8 * (t + 1) * U) * together : mass;
    valueError += error;
    slopeError += t * error;
    curvatureError += ((t * (t - 1)) / 2) * error;
  });
  return { valueError, slopeError, curvatureError, sizes: sizes.slice(0, terms) };
}
