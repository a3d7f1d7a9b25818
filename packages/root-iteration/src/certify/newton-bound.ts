// The theorem behind the certificate, for one point. docs/certificates.md has the proof and these names.
import { UNIT_ROUNDOFF as U, productError, sumError } from "@rootsmith/interval";
import { POINT_IM, SIZE, SLOPE_IM, SLOPE_RE, VALUE_IM, VALUE_RE } from "../kernels/batch.ts";

/** Discs under construction are records of four doubles: the centre, then these. */
export const DISC_RADIUS = 2;
export const DISC_CONDITION = 3;
export const DISC_DOUBLES = 4;

/** The widest relative bound ρ that counts as converged, with and without compensation. */
const TIGHT = 2 * U;
const LOOSE = 2 ** -30;
const LEAST_SQUARE = 2 ** -960;
const GREATEST_SQUARE = 2 ** 960;
/** Covers the change of |z| by the step, and the rounding of the formula for the radius. */
const SLACK = 1 + 2 ** -13;
/** The most that evaluation by blocks may add to the relative error of the value: too little to show in a radius. */
const LARGEST_EXCESS = 2 ** -12 * U;

/** 1 − z·w for w close to 1/z, nearly exactly; `imaginary` picks the part. */
function inversionDefect(x: number, y: number, wRe: number, wIm: number, imaginary: boolean): number {
  const first = imaginary ? wIm : wRe;
  const second = imaginary ? wRe : -wIm;
  const a = x * first;
  const b = y * second;
  const lost = sumError(a, b, a + b) + productError(x, first, a) + productError(y, second, b);
  return (imaginary ? 0 : 1) - (a + b) - lost;
}

/**
 * Takes one Newton step from the centre of `disc`, whose values are in `slot`, and bounds the distance
 * from there to a root. Writes the radius if the bound is tight. Returns true if it is not, but the
 * centre has moved and another step should make it so. `excess` is a further error of the value.
 */
export function boundNewtonStep(
  memory: Float64Array,
  disc: number,
  slot: number,
  n: number,
  reversed: boolean,
  compensated: boolean,
  excess: number,
): boolean {
  const wRe = memory[slot];
  const wIm = memory[slot + POINT_IM];
  const square = wRe * wRe + wIm * wIm;
  const scale = 1 / (Math.abs(memory[slot + SLOPE_RE]) + Math.abs(memory[slot + SLOPE_IM]));
  const dRe = memory[slot + SLOPE_RE] * scale;
  const dIm = memory[slot + SLOPE_IM] * scale;
  const pRe = memory[slot + VALUE_RE] * scale;
  const pIm = memory[slot + VALUE_IM] * scale;
  const inverse = 1 / (dRe * dRe + dIm * dIm);
  let stepRe = (pRe * dRe + pIm * dIm) * inverse;
  let stepIm = (pIm * dRe - pRe * dIm) * inverse;
  let modulus = Math.sqrt(square);
  const condition = (memory[slot + SIZE] * scale * Math.sqrt(inverse)) / modulus;
  const nu = (Math.abs(stepRe) + Math.abs(stepIm)) / modulus;
  const slopeError = 5 * (n + 1) * n * U * condition;
  const relativeExcess = (excess * scale * Math.sqrt(inverse)) / modulus;
  if (relativeExcess > LARGEST_EXCESS) return false;
  const valueError = (compensated ? 32 * (n + 1) * U * U : 5 * U) * (n + 1) * condition + relativeExcess;
  const curvature = n * n * condition;
  const limit = compensated ? TIGHT : LOOSE;
  // Written so that a NaN, which any overflow leaves, rejects.
  const hopeful = slopeError <= 1 / 8 && 4 * valueError <= limit && n * nu <= 1 / 16;
  if (!(hopeful && square > LEAST_SQUARE && square < GREATEST_SQUARE && scale > 0)) return false;
  let rho = 2 * (valueError + (slopeError + 16 * U) * nu + 1.2 * curvature * nu * nu);
  const proved = curvature * rho <= 1 / 8;

  const x = memory[disc];
  const y = memory[disc + 1];
  if (reversed) {
    // 1/(w − N) = z/(1 − e) with e = 1 − z(w − N), which is z + z·e to second order.
    const eRe = inversionDefect(x, y, wRe, wIm, false) + (x * stepRe - y * stepIm);
    const eIm = inversionDefect(x, y, wRe, wIm, true) + (x * stepIm + y * stepRe);
    stepRe = y * eIm - x * eRe;
    stepIm = -(x * eIm + y * eRe);
    rho += 4 * (nu + 8 * U) ** 2;
    modulus = Math.sqrt(x * x + y * y);
  }
  const re = x - stepRe;
  const im = y - stepIm;
  memory[disc] = re;
  memory[disc + 1] = im;
  if (!(proved && rho <= limit)) return true;

  // A part smaller than the bound is noise: show it as 0, and widen the disc by as much.
  let bound = rho * modulus;
  if (Math.abs(re) <= bound) {
    memory[disc] = 0;
    bound += Math.abs(re);
  } else if (Math.abs(im) <= bound) {
    memory[disc + 1] = 0;
    bound += Math.abs(im);
  }
  memory[disc + DISC_RADIUS] = (bound + U * modulus) * SLACK;
  memory[disc + DISC_CONDITION] = condition;
  return false;
}
