// Discs with centres in double-double. Rounded samples of a smooth function cancel to 16 digits at most of their
// interpolant's roots, and this leaves as many again.
import { binaryExponent, ratioToDouble, rationalFromDouble, timesPowerOfTwo } from "../rational/doubles.ts";
import type { GaussianRational } from "../rational/gaussian.ts";
import type { Rational } from "../rational/rational.ts";
import {
  cddAdd,
  cddDivide,
  cddMultiply,
  complexDoubleDouble,
  type ComplexDoubleDouble,
} from "../rounded/complex-double-double.ts";
import { SCALED_ZERO, scaledEnclosure, type ScaledDisc } from "./disc.ts";

interface Fine extends ComplexDoubleDouble {
  radius: number;
}

/** `value` is a plain disc that holds the finer one, if there is one. Both are times 2^exponent. */
export interface ScaledDoubleDoubleDisc extends ScaledDisc {
  readonly fine?: Fine;
}

/** The square of the unit roundoff. */
const SQUARE = 2 ** -106;
/** Cover the roundings of a radius, and parts that underflow beside a size of 1e-30 or more. */
const ROOM = 1 + 1e-14;
const FLOOR = 1e-280;

const cell = (re: number, reLo: number, im: number, imLo: number, radius: number): Fine => ({
  re,
  reLo,
  im,
  imLo,
  radius,
});
const fineOf = ({ fine, value }: ScaledDoubleDoubleDisc): Fine =>
  fine ?? cell(value.re, 0, value.im, 0, value.radius);
const sizeOf = ({ re, im }: ComplexDoubleDouble): number => Math.sqrt(re * re + im * im);

function shifted(a: Fine, k: number): Fine {
  if (k === 0) return a;
  const [re, reLo, im, imLo, radius] = [a.re, a.reLo, a.im, a.imLo, a.radius].map((x) =>
    timesPowerOfTwo(x, k),
  );
  return cell(re, reLo, im, imLo, ROOM * radius + FLOOR);
}

function normalized(a: Fine, exponent: number): ScaledDoubleDoubleDisc {
  const size = Math.abs(a.re) + Math.abs(a.im) + a.radius;
  if (size === 0) return SCALED_ZERO;
  const k = !(size < Infinity) || (size > 1e-30 && size < 1e30) ? 0 : binaryExponent(size);
  const fine = shifted(a, -k);
  const radius = ROOM * (fine.radius + Math.abs(fine.reLo) + Math.abs(fine.imLo));
  return { value: { re: fine.re, im: fine.im, radius }, exponent: exponent + k, fine };
}

/** Encloses an exact number. */
export function fineEnclosure(z: GaussianRational): ScaledDoubleDoubleDisc {
  const plain = scaledEnclosure(z);
  const { value, exponent } = plain;
  if (value.radius === 0) return plain;
  const rest = ({ numerator, denominator }: Rational, high: number): number => {
    const [top, bottom] =
      exponent < 0
        ? [numerator << BigInt(-exponent), denominator]
        : [numerator, denominator << BigInt(exponent)];
    const rounded = rationalFromDouble(high);
    return ratioToDouble(
      top * rounded.denominator - rounded.numerator * bottom,
      bottom * rounded.denominator,
    );
  };
  const radius = 2 * SQUARE * (Math.abs(value.re) + Math.abs(value.im));
  return normalized(
    { ...complexDoubleDouble(value.re, value.im, rest(z.re, value.re), rest(z.im, value.im)), radius },
    exponent,
  );
}

export function fineDiscMultiply(
  a: ScaledDoubleDoubleDisc,
  b: ScaledDoubleDoubleDisc,
): ScaledDoubleDoubleDisc {
  if (a === SCALED_ZERO || b === SCALED_ZERO) return SCALED_ZERO;
  const [x, y, out] = [fineOf(a), fineOf(b), cell(0, 0, 0, 0, 0)];
  cddMultiply(out, x, y);
  const p = sizeOf(x);
  const q = sizeOf(y);
  out.radius = ROOM * ((p + x.radius) * y.radius + q * x.radius + 16 * SQUARE * p * q) + 1e-150;
  return normalized(out, a.exponent + b.exponent);
}

/** The radius is infinite if b may be 0. */
export function fineDiscDivide(a: ScaledDoubleDoubleDisc, b: ScaledDoubleDoubleDisc): ScaledDoubleDoubleDisc {
  if (a === SCALED_ZERO && b !== SCALED_ZERO) return SCALED_ZERO;
  const [x, y, out] = [fineOf(a), fineOf(b), cell(0, 0, 0, 0, 0)];
  cddDivide(out, x, y);
  const [size, below] = [sizeOf(out), sizeOf(y)];
  out.radius =
    below > 2 * y.radius
      ? ROOM * ((x.radius + size * y.radius) / (below - y.radius) + 48 * SQUARE * size) + 1e-110
      : Infinity;
  return normalized(out, a.exponent - b.exponent);
}

export function fineDiscAdd(a: ScaledDoubleDoubleDisc, b: ScaledDoubleDoubleDisc): ScaledDoubleDoubleDisc {
  if (a === SCALED_ZERO || b === SCALED_ZERO) return a === SCALED_ZERO ? b : a;
  const exponent = Math.max(a.exponent, b.exponent);
  const x = shifted(fineOf(a), a.exponent - exponent);
  const y = shifted(fineOf(b), b.exponent - exponent);
  const out = cell(0, 0, 0, 0, 0);
  cddAdd(out, x, y);
  out.radius = ROOM * (x.radius + y.radius + 4 * SQUARE * (Math.abs(out.re) + Math.abs(out.im)));
  return normalized(out, exponent);
}

export function fineDiscSubtract(
  a: ScaledDoubleDoubleDisc,
  b: ScaledDoubleDoubleDisc,
): ScaledDoubleDoubleDisc {
  if (b === SCALED_ZERO) return a;
  const { re, reLo, im, imLo, radius } = fineOf(b);
  return fineDiscAdd(a, normalized(cell(-re, -reLo, -im, -imLo, radius), b.exponent));
}
