// A polynomial's first Taylor coefficients anywhere in a small disc: quickly, to about a double's digits, or at any precision.
import {
  BIG_ZERO,
  UNIT_ROUNDOFF,
  bigDiscAdd,
  bigDiscAt,
  bigDiscMultiply,
  type BigDisc,
  type Disc,
  type ScaledDisc,
} from "@rootsmith/interval";
import { SCALED_ZERO, scaledDisc } from "@rootsmith/interval/internal";
import {
  log2Moduli,
  toDoubleDoubles,
  type CheckedPolynomial,
  type ExactPolynomial,
  type IntegerPolynomial,
} from "@rootsmith/polynomial";
import type { WorkingPolynomial } from "@rootsmith/root-iteration";
import { newtonCoefficients } from "@rootsmith/root-iteration/internal";

/** Coefficients within 2^±this keep all their double-double digits, and leave room for sums. */
const HELD_BITS = 900;

/** A polynomial in double-double, times 2^exponent. */
export interface FinePolynomial extends WorkingPolynomial {
  /** log₂ of each coefficient's modulus. */
  readonly logs: Float64Array;
  readonly exponent: number;
}

const isHeld = (logs: Float64Array): boolean =>
  logs.every((log) => log === -Infinity || Math.abs(log) < HELD_BITS);

/** `undefined` if the coefficients spread beyond the range of doubles. */
export function finePolynomial(p: IntegerPolynomial | ExactPolynomial): FinePolynomial | undefined {
  const given = log2Moduli(p);
  const exponent = isHeld(given) ? 0 : Math.round(given.reduce((a, b) => Math.max(a, b))) - HELD_BITS + 2;
  const logs = given.map((log) => log - exponent);
  if (!isHeld(logs)) return undefined;
  const { high, low } = toDoubleDoubles(p, 0, -exponent);
  return { ...high, low, logs, exponent };
}

/** As {@link finePolynomial}, without long numbers if the input was doubles. */
export function fineInput(p: CheckedPolynomial): FinePolynomial | undefined {
  const { doubles } = p;
  const logs = doubles?.re.map((x, k) => Math.log2(doubles.im ? Math.hypot(x, doubles.im[k]) : Math.abs(x)));
  return doubles && logs && isHeld(logs)
    ? { ...doubles, low: undefined, logs, exponent: 0 }
    : finePolynomial(p.exact());
}

/** Coefficient k as a disc. */
export function coefficientDisc({ re, im, low, exponent }: FinePolynomial, k: number): ScaledDisc {
  const [x, y] = [re.at(k) ?? 0, im?.at(k) ?? 0];
  return scaledDisc(
    { re: x, im: y, radius: low ? 2 * UNIT_ROUNDOFF * (Math.abs(x) + Math.abs(y)) : 0 },
    exponent,
  );
}

/** log₂ of an upper bound of the polynomial's envelope: the number of terms times the largest. */
export function logEnvelope(logs: Float64Array, logModulus: number): number {
  let largest = logs[0];
  for (let k = 1; k < logs.length; k++) largest = Math.max(largest, logs[k] + k * logModulus);
  return largest + Math.log2(logs.length) + 1;
}

/**
 * The first `count` Taylor coefficients about any point of a disc, or `undefined` if that is not tiny beside its centre.
 * Across the disc, coefficient i moves by the radius times its own derivative, and by a bounded rest.
 */
export function quickTaylor(p: FinePolynomial, at: Disc, count: number): ScaledDisc[] | undefined {
  const modulus = Math.sqrt(at.re ** 2 + at.im ** 2);
  if (at.re === 0 && at.im === 0 && at.radius === 0)
    return Array.from({ length: count }, (_, i) => coefficientDisc(p, i));
  const reach = (p.degree * at.radius) / modulus;
  if (!(reach < 0.25 && modulus < Infinity)) return undefined;
  const logModulus = Math.log2(modulus);
  const { re, im, exponents, logs } = newtonCoefficients(p, new Array<Disc>(count + 1).fill(at));
  const logRest =
    logEnvelope(p.logs, logModulus) + Math.log2(40 * (p.degree + 1) * UNIT_ROUNDOFF ** 2 + reach ** 2);
  const logStep = Math.log2(Math.max(p.degree, 1)) - logModulus;
  const discs: ScaledDisc[] = [];
  for (let i = 0; i < count; i++) {
    const moved = (i + 1) * at.radius * 2 ** (logs[i + 1] - exponents[i]);
    const radius =
      2 *
        (UNIT_ROUNDOFF * (Math.abs(re[i]) + Math.abs(im[i])) + 2 ** (logRest + i * logStep - exponents[i])) +
      1.01 * moved;
    discs.push(
      i > p.degree
        ? SCALED_ZERO
        : scaledDisc({ re: re[i], im: im[i], radius: radius + Number.MIN_VALUE }, exponents[i] + p.exponent),
    );
  }
  return discs;
}

/** The same by synthetic division on big discs. */
export function preciseTaylor(
  coefficients: readonly BigDisc[],
  at: BigDisc,
  count: number,
  precision: number,
): BigDisc[] {
  const sums = new Array<BigDisc>(count).fill(bigDiscAt(BIG_ZERO));
  for (let k = coefficients.length - 1; k >= 0; k--) {
    for (let i = count - 1; i >= 0; i--) {
      sums[i] = bigDiscAdd(
        bigDiscMultiply(sums[i], at, precision),
        i > 0 ? sums[i - 1] : coefficients[k],
        precision,
      );
    }
  }
  return sums;
}
