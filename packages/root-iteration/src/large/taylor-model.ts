// Taylor models of p on one ring, with every error bounded. docs/certificates.md has the proof and these names.
import { fftError, scrambledFft, scrambledIndex } from "@rootsmith/core-linalg/internal";
import { UNIT_ROUNDOFF as U } from "@rootsmith/interval";
import type { Window } from "./polygon.ts";
import type { Profile, Weighted } from "./profile.ts";

/** Terms below e^-DEPTH times the largest are left out of a model, and bounded. */
export const DEPTH = 52;
export const CELL_DOUBLES = 9;
const BINS = 256;
const MOST_TERMS = 80;
/** A series is cut where what is left is below this part of its rounding error. */
const REMAINDER = 16 * U;

/** The points z = radius·ω^j·exp(reach·σ) with ω = exp(−2πi/size) and |σ| ≤ 1. */
export interface RingShape {
  readonly radius: number;
  readonly size: number;
  readonly reach: number;
}

/** Bounds that hold for every j and |σ| ≤ 1, on g(σ) = Σ b_k ω^(jκ) exp(κ·reach·σ) with κ = k − middle. */
export interface ModelBounds {
  readonly valueError: number;
  readonly slopeError: number;
  /** |g″|/2 is at most this plus the bend that a point's own coefficients give. */
  readonly curvatureError: number;
  /** The Taylor coefficients of Σ|b_k| exp(κ·reach·σ), right to a factor e^0.16, half a bin's width. */
  readonly sizes: number[];
}

function sizeOf({ re, im }: Weighted, j: number): number {
  return Math.abs(re[j]) + (im ? Math.abs(im[j]) : 0);
}

/** The whole number nearest to the mean index, weighted by size: the model is least spread about it. */
function meanIndex(weighted: Weighted): number {
  let total = 0;
  let moment = 0;
  for (let j = 0; j < weighted.re.length; j++) {
    total += sizeOf(weighted, j);
    moment += j * sizeOf(weighted, j);
  }
  return Math.round(moment / total);
}

/** A_t ≥ Σ|b_k||x_k|^t/t!, up to where the rest is negligible, and the signed sums, from bins of x = κ·reach. */
function termMasses(
  weighted: Weighted,
  middle: number,
  reach: number,
): { masses: number[]; sizes: number[] } {
  const count = weighted.re.length;
  const width = Math.ceil(count / BINS);
  const farthest = Math.max(middle, count - middle) * reach;
  const masses = new Array<number>(Math.ceil(4 * farthest) + MOST_TERMS + 2).fill(0);
  const sizes = new Array<number>(MOST_TERMS).fill(0);
  for (let from = 0; from < count; from += width) {
    const last = Math.min(count, from + width) - 1;
    let mass = 2 ** -500;
    for (let j = from; j <= last; j++) mass += sizeOf(weighted, j);
    const outer = Math.max(middle - from, last - middle) * reach;
    const center = ((from + last) / 2 - middle) * reach;
    for (let t = 0, term = 1.001 * mass; t < masses.length; term *= outer / ++t) masses[t] += term;
    for (let t = 0, term = mass; t < MOST_TERMS; term *= center / ++t) sizes[t] += term;
  }
  return { masses, sizes };
}

/**
 * Evaluates g and g′ at the points (`angles[i]`, σ_i), one FFT for each Taylor term, or for two if p is real.
 * `cells` has nine doubles a point: σ; on return g and g′; scratch; and the bend Σ C(t, 2)·|C_t|. `undefined` if the series needs too many terms.
 */
export function evaluateModels(
  profile: Profile,
  window: Window,
  { radius, size, reach }: RingShape,
  angles: Int32Array,
  cells: Float64Array,
  checkTime: () => void,
): ModelBounds | undefined {
  if ((window.last - window.first) * reach > MOST_TERMS) return undefined;
  const weighted = profile.weigh(window, radius);
  const middle = meanIndex(weighted);
  const { masses, sizes } = termMasses(weighted, middle, reach);
  // Past the list each mass is under a quarter of the one before, so doubling the last covers them all.
  masses[masses.length - 1] *= 2;
  const total = masses.reduce((sum, mass) => sum + mass);
  let terms = masses.length;
  for (let rest = 0; terms > 2 && rest + masses[terms - 1] <= REMAINDER * total;) rest += masses[--terms];
  terms += terms % 2;
  if (!(terms <= MOST_TERMS)) return undefined;

  const re = profile.signal.re.take(size);
  const im = profile.signal.im.take(size);
  const places = angles.map((j) => scrambledIndex(j, size));
  const opposites = angles.map((j) => scrambledIndex(-j & (size - 1), size));
  for (let t = 0; t < terms; t += weighted.im ? 1 : 2) {
    if (weighted.im) {
      foldColumn(weighted.re, re.fill(0), middle, reach / (t + 1));
      foldColumn(weighted.im, im.fill(0), middle, reach / (t + 1));
    } else {
      foldTwoColumns(weighted.re, re, im, middle, reach / (t + 1), reach / (t + 2));
    }
    scrambledFft(re, im);
    addTerms(cells, t, re, im, places, weighted.im ? undefined : opposites);
    checkTime();
  }

  const rounding = fftError(size) + (12 + terms + Math.ceil(weighted.re.length / size)) * U;
  const { degree } = profile.polynomial;
  // The terms outside the window, with |κ|·reach ≤ n·reach for each derivative.
  const outside = 2 * (degree + 1) * Math.exp(-DEPTH) * total;
  let [valueError, slopeError, curvatureError] = [
    outside,
    outside * degree * reach,
    outside * (degree * reach) ** 2,
  ];
  masses.forEach((mass, t) => {
    const together = weighted.im || t >= terms ? mass : mass + masses[t ^ 1];
    const error = t < terms ? (rounding + 8 * (t + 1) * U) * together : mass;
    valueError += error;
    slopeError += t * error;
    curvatureError += ((t * (t - 1)) / 2) * error;
  });
  return { valueError, slopeError, curvatureError, sizes: sizes.slice(0, terms) };
}

/** Adds the column `values`, folded, to `into`, and replaces it by the next: times x_k/(t + 1). */
function foldColumn(values: Float64Array, into: Float64Array, middle: number, factor: number): void {
  const mask = into.length - 1;
  for (let j = 0; j < values.length; j++) {
    into[(j - middle) & mask] += values[j];
    values[j] *= (j - middle) * factor;
  }
}

/** As {@link foldColumn} twice, in one pass: two real columns become one complex column, which replaces (re, im). */
function foldTwoColumns(
  values: Float64Array,
  re: Float64Array,
  im: Float64Array,
  middle: number,
  first: number,
  second: number,
): void {
  const size = re.length;
  const count = values.length;
  for (let start = 0; start < size; start++) {
    let even = 0;
    let odd = 0;
    for (let j = start, power = start - middle; j < count; j += size, power += size) {
      const value = values[j];
      const next = value * (power * first);
      even += value;
      odd += next;
      values[j] = next * (power * second);
    }
    re[(start - middle) & (size - 1)] = even;
    im[(start - middle) & (size - 1)] = odd;
  }
}

/** Adds term t of each point's series from a transform; with `opposites`, term t + 1 too, told apart by symmetry. */
function addTerms(
  cells: Float64Array,
  t: number,
  re: Float64Array,
  im: Float64Array,
  places: Int32Array,
  opposites: Int32Array | undefined,
): void {
  for (let i = 0, at = 0; i < places.length; i++, at += CELL_DOUBLES) {
    const j = places[i];
    const opposite = opposites ? opposites[i] : j;
    let cRe = (re[j] + re[opposite]) / 2;
    let cIm = opposites ? (im[j] - im[opposite]) / 2 : im[j];
    for (let power = t; power <= (opposites ? t + 1 : t); power++) {
      // The scratch holds σ^(power − 1).
      const pRe = cells[at + 6];
      const pIm = cells[at + 7];
      const nextRe = (cells[at + 6] = power === 0 ? 1 : pRe * cells[at] - pIm * cells[at + 1]);
      const nextIm = (cells[at + 7] = pRe * cells[at + 1] + pIm * cells[at]);
      cells[at + 2] += cRe * nextRe - cIm * nextIm;
      cells[at + 3] += cRe * nextIm + cIm * nextRe;
      cells[at + 4] += power * (cRe * pRe - cIm * pIm);
      cells[at + 5] += power * (cRe * pIm + cIm * pRe);
      cells[at + 8] += ((power * (power - 1)) / 2) * (Math.abs(cRe) + Math.abs(cIm));
      cRe = (im[j] + im[opposite]) / 2;
      cIm = (re[opposite] - re[j]) / 2;
    }
  }
}
