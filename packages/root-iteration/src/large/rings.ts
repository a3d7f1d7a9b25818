// p′/p anywhere in the plane in O(1), after one FFT for each ring around 0 that a point visits. The values
// come by Gaussian gridding (Dutt and Rokhlin 1993) at a complex angle, to about nine digits. They only steer.
import { fft, type Complex } from "@rootsmith/core-linalg";
import type { Team } from "@rootsmith/wasm-runtime/internal";
import type { Window } from "./polygon.ts";
import type { Profile } from "./profile.ts";

/** Terms below e^-DEPTH times the largest are left out. */
const DEPTH = 20;
/** Samples for each coefficient, at least. */
const OVERSAMPLING = 3;
const FEWEST_SAMPLES = 128;
/** In units of the samples' spacing: a ring's half width, the kernel e^(−SHARPNESS·x²), and its reach. */
const HALF_WIDTH = 4.5;
const SHARPNESS = 0.125;
const REACH = 16;
/** A recurrence for exponentials starts afresh after so many steps, before its errors reach the twelfth digit. */
const RECURRENCE_STEPS = 64;
const KERNEL = /* @__PURE__ */ Float64Array.from({ length: 2 * REACH + 1 }, (_, j) =>
  Math.exp(-SHARPNESS * (j - REACH) ** 2),
);

interface Outline {
  /** The ring holds the points with low ≤ log|z| < high. */
  readonly low: number;
  readonly high: number;
  readonly size: number;
  readonly window: Window;
  /** The power that the samples are centred on. */
  readonly middle: number;
  /** How many numbers the samples take. */
  readonly doubles: number;
}

interface Ring extends Outline {
  /** (re, im) from angle 0 on, with REACH more at each end; only half a turn for real coefficients. */
  readonly samples: Float64Array;
}

function outlineAt(profile: Profile, t: number): Outline {
  // The narrower rings nest in the wider, so a point's ring does not depend on which were built before.
  for (let size = FEWEST_SAMPLES; ; size *= 2) {
    const width = (4 * HALF_WIDTH * Math.PI) / size;
    const index = Math.floor(t / width);
    const [low, high] = [index * width, (index + 1) * width];
    const window = profile.window(low, high, DEPTH);
    if (OVERSAMPLING * (window.last - window.first) > size) continue;
    const doubles = (profile.polynomial.im ? 2 * size : size) + 4 * REACH + 2;
    return { low, high, size, window, middle: (window.first + window.last) >> 1, doubles };
  }
}

/** Multiplies the coefficients, of which the first has the power `first`, by the reciprocal of the kernel's transform. */
function sharpen(values: Float64Array, first: number, size: number): void {
  const spread = (Math.PI / size) ** 2 / SHARPNESS;
  const growth = Math.exp(2 * spread);
  for (let from = 0; from < values.length; from += RECURRENCE_STEPS) {
    let factor = Math.exp(spread * (first + from) ** 2);
    let ratio = Math.exp(spread * (2 * (first + from) + 1));
    for (let j = from, to = Math.min(values.length, from + RECURRENCE_STEPS); j < to; j++) {
      values[j] *= factor;
      factor *= ratio;
      ratio *= growth;
    }
  }
}

/** The samples of real coefficients, from a transform of half the size with the even powers as real parts and the odd as imaginary. */
function fillRealSamples(re: Float64Array, im: Float64Array, samples: Float64Array): void {
  const half = re.length;
  const turnRe = Math.cos(Math.PI / half);
  const turnIm = Math.sin(Math.PI / half);
  for (let from = 0; 2 * from < samples.length; from += RECURRENCE_STEPS) {
    let wRe = Math.cos((Math.PI * (from - REACH)) / half);
    let wIm = Math.sin((Math.PI * (from - REACH)) / half);
    for (let j = from, to = Math.min(samples.length / 2, from + RECURRENCE_STEPS); j < to; j++) {
      const at = (j - REACH) & (half - 1);
      const opposite = (REACH - j) & (half - 1);
      const oddRe = im[at] + im[opposite];
      const oddIm = re[opposite] - re[at];
      samples[2 * j] = re[at] + re[opposite] + (wRe * oddRe - wIm * oddIm);
      samples[2 * j + 1] = im[at] - im[opposite] + (wRe * oddIm + wIm * oddRe);
      const next = wRe * turnRe - wIm * turnIm;
      wIm = wRe * turnIm + wIm * turnRe;
      wRe = next;
    }
  }
}

function fillSamples(
  profile: Profile,
  { low, high, size, window, middle }: Outline,
  samples: Float64Array,
): Float64Array {
  const weighted = profile.weigh(window, Math.exp((low + high) / 2));
  const length = weighted.im ? size : size / 2;
  const re = profile.signal.re.take(length);
  const im = profile.signal.im.take(length);
  sharpen(weighted.re, window.first - middle, size);
  if (weighted.im) sharpen(weighted.im, window.first - middle, size);
  for (let j = 0, k = window.first - middle; j < weighted.re.length; j++, k++) {
    if (weighted.im) {
      re[k & (size - 1)] = weighted.re[j];
      im[k & (size - 1)] = weighted.im[j];
    } else {
      (k & 1 ? im : re)[(k >> 1) & (length - 1)] = weighted.re[j];
    }
  }
  // With its parts exchanged, the transform sums with positive angles.
  fft(im, re);
  if (!weighted.im) fillRealSamples(re, im, samples);
  for (let j = 0; weighted.im && 2 * j < samples.length; j++) {
    samples[2 * j] = re[(j - REACH) & (size - 1)];
    samples[2 * j + 1] = im[(j - REACH) & (size - 1)];
  }
  return samples;
}

/** Evaluates a polynomial of high degree at any number of points. */
export class Rings {
  /** After {@link evaluate}: p and p′, each as (re, im), up to a common factor; then the distance over which p changes there. */
  readonly values = new Float64Array(5);
  private readonly profile: Profile;
  private readonly real: boolean;
  /** By increasing modulus. */
  private readonly built: Ring[] = [];
  /** Those that the team built together. Unlike `built`, the same list in every member. */
  private readonly shared: Outline[] = [];

  constructor(profile: Profile) {
    this.profile = profile;
    this.real = profile.polynomial.im === undefined;
  }

  /** Where the ring of t is among those built, or would be. */
  private placeOf(t: number): number {
    let low = 0;
    for (let high = this.built.length; low < high;) {
      const middle = (low + high) >> 1;
      if (this.built[middle].high <= t) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  private ringAt(t: number): Ring {
    const { built, profile } = this;
    const place = this.placeOf(t);
    if (place === built.length || t < built[place].low) {
      const outline = outlineAt(profile, t);
      built.splice(place, 0, {
        ...outline,
        samples: fillSamples(profile, outline, new Float64Array(outline.doubles)),
      });
    }
    return built[place];
  }

  /** Divides the building of the rings at these log-moduli among a team, whose members would each build all. */
  prepare(logModuli: readonly number[], team: Team): void {
    const { built, profile, shared } = this;
    const wanted: Outline[] = [];
    for (const t of logModuli) {
      if (shared.some(({ low, high }) => low <= t && t < high)) continue;
      wanted.push(outlineAt(profile, t));
      shared.push(wanted[wanted.length - 1]);
    }
    wanted.sort((a, b) => b.size - a.size);
    for (let first = 0; first < wanted.length; first += team.size) {
      const group = wanted.slice(first, first + team.size);
      const partOf = (out: Float64Array, j: number): Float64Array =>
        out.subarray(j * group[0].doubles, j * group[0].doubles + group[j].doubles);
      const fill = (j: number, out: Float64Array): void =>
        void fillSamples(profile, group[j], partOf(out, j));
      team.share(group.length * group[0].doubles, group.length, fill, (out) => {
        group.forEach((outline, j) => {
          const place = this.placeOf(outline.low);
          if (built.at(place)?.low !== outline.low)
            built.splice(place, 0, { ...outline, samples: partOf(out, j).slice() });
        });
      });
    }
  }

  /** The logarithm of p there, up to multiples of 2πi: {@link evaluate}, with its common factor put back. */
  logarithm(memory: Float64Array, at: number, column: number): Complex {
    this.evaluate(memory, at, column);
    const sign = this.real && memory[at + column] < 0 ? -1 : 1;
    const [x, y] = [memory[at], sign * memory[at + column] + 0];
    const [t, angle] = [Math.log(x * x + y * y) / 2, Math.atan2(y, x)];
    const { low, high, size, middle, window } = this.ringAt(t);
    const [center, density] = [(low + high) / 2, size / (2 * Math.PI)];
    const [u, v] = [angle * density - Math.round(angle * density), (center - t) * density];
    // What `weigh` divided the coefficients by. Real samples are twice their values.
    const exponent =
      Math.round((this.profile.logLargest(center) - window.first * center) / Math.LN2) - (this.real ? 1 : 0);
    const scale = window.first * center + exponent * Math.LN2 + Math.log(SHARPNESS / Math.PI) / 2;
    const [re, im] = this.values;
    return {
      re:
        Math.log(Math.hypot(re, im)) +
        scale +
        middle * (t - center) -
        SHARPNESS * (u * u - v * v + 2 * REACH * u),
      im: Math.atan2(im, re) + sign * (middle * angle - 2 * SHARPNESS * v * (u + REACH)),
    };
  }

  /** Evaluates at the point whose real part is `memory[at]` and whose imaginary part is `column` further. */
  evaluate(memory: Float64Array, at: number, column: number): void {
    const x = memory[at];
    const sign = this.real && memory[at + column] < 0 ? -1 : 1;
    const y = sign * memory[at + column] + 0;
    const square = x * x + y * y;
    const t = Math.log(square) / 2;
    const { low, high, size, middle, samples } = this.ringAt(t);
    const density = size / (2 * Math.PI);
    const angle = Math.atan2(y, x) * density;
    const nearest = Math.round(angle);
    // The point's offset from that sample, as a complex angle in units of the spacing.
    const offsetRe = angle - nearest;
    const offsetIm = ((low + high) / 2 - t) * density;
    const growth = Math.exp(2 * SHARPNESS * offsetRe);
    const qRe = growth * Math.cos(2 * SHARPNESS * offsetIm);
    const qIm = growth * Math.sin(2 * SHARPNESS * offsetIm);
    // The kernel at sample j is a common factor times KERNEL[j]·q^j, so the sum is a polynomial H in q.
    const start = 2 * (nearest & (size - 1));
    let hRe = 0;
    let hIm = 0;
    let dRe = 0;
    let dIm = 0;
    for (let j = 2 * REACH; j >= 0; j--) {
      const nextD = dRe * qRe - dIm * qIm + hRe;
      dIm = dRe * qIm + dIm * qRe + hIm;
      dRe = nextD;
      const nextH = hRe * qRe + samples[start + 2 * j] * KERNEL[j] - hIm * qIm;
      hIm = hRe * qIm + samples[start + 2 * j + 1] * KERNEL[j] + hIm * qRe;
      hRe = nextH;
    }
    // z·p′/p = middle − i·2·SHARPNESS·density·(q·H′/H − REACH − offset).
    const innerRe = dRe * qRe - dIm * qIm - (hRe * (REACH + offsetRe) - hIm * offsetIm);
    const innerIm = dRe * qIm + dIm * qRe - (hRe * offsetIm + hIm * (REACH + offsetRe));
    const slopeRe = middle * hRe + 2 * SHARPNESS * density * innerIm;
    const slopeIm = middle * hIm - 2 * SHARPNESS * density * innerRe;
    const { values } = this;
    values[4] = (OVERSAMPLING * Math.sqrt(square)) / size;
    values[0] = hRe;
    values[1] = sign * hIm;
    values[2] = (slopeRe * x + slopeIm * y) / square;
    values[3] = (sign * (slopeIm * x - slopeRe * y)) / square;
  }
}
