// Σ b_kφ_k in disc arithmetic. On the recurrence as it stands, radii would grow exponentially with the degree.
// So it runs on the ratio t = φ/ψ (outside the unit circle, ψ/φ), which each step moves by a Möbius map whose
// derivative bounds the growth of the error, and on ψ (or φ), which is a plain product.
import type { Complex } from "@rootsmith/core-linalg";
import {
  UNIT_ROUNDOFF,
  addUp,
  discDivide,
  discGreatestModulus,
  multiplyUp,
  type Disc,
  type ScaledDisc,
} from "@rootsmith/interval";
import { scaledDisc, scaledDiscDivide } from "@rootsmith/interval/internal";
import type { DiscPolynomial } from "../inclusion.ts";
import type { Reflection } from "./basis.ts";

const ONE: Disc = { re: 1, im: 0, radius: 0 };
const RESCALE_BITS = 200;
const LARGE = 2 ** RESCALE_BITS;

const point = ({ re, im }: Complex): Disc => ({ re, im, radius: 0 });

/** A disc that holds a number of which z is the rounding, once or twice. */
function rounded({ re, im }: Complex): Disc {
  return {
    re,
    im,
    radius: addUp(multiplyUp(2 * UNIT_ROUNDOFF, Math.abs(re) + Math.abs(im)), 2 * Number.MIN_VALUE),
  };
}

/** Covers the roundings of a radius's own formula. */
const ROOM = 1 + 2 ** -45;
/** Covers underflow. */
const FLOOR = 1e-280;
const UNKNOWN: ScaledDisc = { value: { re: 0, im: 0, radius: Infinity }, exponent: 0 };

/** One step's data. `reach` bounds |ρ|, and `square` bounds μ². */
interface Step {
  readonly rho: Disc;
  readonly reach: number;
  readonly inverse: number;
  readonly square: number;
  readonly weight: Complex;
}

/**
 * The sum at z. A complex product errs by at most 3u of its modulus, and a quotient by 8u. Rounding terms take |re| + |im|
 * for a modulus; the factors by which radii grow take the true one.
 */
function sumAt(first: Disc, steps: readonly Step[], z: Complex): ScaledDisc {
  const u = UNIT_ROUNDOFF,
    outside = z.re * z.re + z.im * z.im > 1,
    turn = outside ? discDivide(ONE, point(z)) : point(z),
    turnSize = discGreatestModulus(turn),
    sign = outside ? -1 : 1;
  // The ratio t with its radius, the larger polynomial with its relative error, and the sum with its radius.
  let [tRe, tIm, tRadius, re, im, relative] = [1, 0, 0, 1, 0, 0];
  let [sumRe, sumIm, radius, exponent] = [first.re, first.im, first.radius, 0];
  for (const { rho, reach, inverse, square, weight } of steps) {
    const yRe = turn.re * tRe - turn.im * tIm,
      yIm = turn.re * tIm + turn.im * tRe,
      ySize = Math.abs(yRe) + Math.abs(yIm),
      yRadius =
        ROOM * (turnSize * tRadius + (turn.radius + 3 * u * turnSize) * (Math.abs(tRe) + Math.abs(tIm))) +
        FLOOR;
    // t becomes (y − a)/(1 − conj(a)·y), where a is ρ inside the circle and its conjugate outside.
    const aIm = sign * rho.im,
      topRe = yRe - rho.re,
      topIm = yIm - aIm,
      belowRe = 1 - (rho.re * yRe + aIm * yIm),
      belowIm = aIm * yRe - rho.re * yIm,
      norm = belowRe * belowRe + belowIm * belowIm,
      size = Math.sqrt(norm) / ROOM,
      belowRadius = ROOM * ((rho.radius + 3 * u * reach) * ySize + u * Math.abs(belowRe)) + FLOOR,
      shift = ROOM * reach * yRadius,
      least = (size - belowRadius) / ROOM,
      moved = least - shift;
    if (!(moved > 0)) return UNKNOWN;
    tRe = (topRe * belowRe + topIm * belowIm) / norm;
    tIm = (topIm * belowRe - topRe * belowIm) / norm;
    const tSize = Math.abs(tRe) + Math.abs(tIm),
      topRadius = rho.radius + u * (Math.abs(topRe) + Math.abs(topIm));
    // The map changes by μ²·Δy over the product of its two denominators.
    tRadius =
      ROOM *
        (8 * u * tSize + (topRadius + tSize * belowRadius) / least + (square * yRadius) / (least * moved)) +
      FLOOR;

    const factorRe = inverse * (outside ? belowRe * z.re - belowIm * z.im : belowRe),
      factorIm = inverse * (outside ? belowRe * z.im + belowIm * z.re : belowIm),
      nextRe = re * factorRe - im * factorIm,
      gain = ((belowRadius + shift) / size) * (1 + 12 * u) + 12 * u;
    im = re * factorIm + im * factorRe;
    re = nextRe;
    relative = ROOM * (relative + gain + relative * gain);
    const larger = Math.abs(re) + Math.abs(im);
    if (!(larger > 1e-200)) return UNKNOWN;

    const phiRe = outside ? re : tRe * re - tIm * im,
      phiIm = outside ? im : tRe * im + tIm * re,
      phiRadius =
        larger * (outside ? relative : tRadius * (1 + relative) + tSize * (relative + 3 * u)) + FLOOR,
      phiSize = Math.abs(phiRe) + Math.abs(phiIm),
      weightSize = Math.abs(weight.re) + Math.abs(weight.im) + 1e-300;
    sumRe += weight.re * phiRe - weight.im * phiIm;
    sumIm += weight.re * phiIm + weight.im * phiRe;
    radius =
      ROOM * (radius + weightSize * (phiRadius + 5 * u * phiSize) + u * (Math.abs(sumRe) + Math.abs(sumIm))) +
      FLOOR;
    if (larger < LARGE) continue;
    [re, im, sumRe, sumIm, radius] = [
      re / LARGE,
      im / LARGE,
      sumRe / LARGE,
      sumIm / LARGE,
      radius / LARGE + FLOOR,
    ];
    exponent += RESCALE_BITS;
  }
  return radius < Infinity ? { value: { re: sumRe, im: sumIm, radius }, exponent } : UNKNOWN;
}

/** The polynomial with these rounded data. No μ may be below 1e-150. */
export function szegoInDiscs(reflections: readonly Reflection[], b: readonly Complex[]): DiscPolynomial {
  const weights = b.map(rounded);
  const steps = reflections.map(({ rho, mu }, k): Step => ({
    rho: rounded(rho),
    reach: discGreatestModulus(rounded(rho)),
    inverse: 1 / mu,
    square: ROOM * mu * mu,
    weight: b[k + 1],
  }));

  const leading = reflections.reduce(
    (product, { mu }) => scaledDiscDivide(product, scaledDisc(rounded({ re: mu, im: 0 }))),
    scaledDisc(weights[steps.length]),
  );
  return { leading, at: (z) => sumAt(weights[0], steps, z) };
}
