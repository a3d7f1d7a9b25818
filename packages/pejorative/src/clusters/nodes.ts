// Points of any magnitude and precision, and the logarithms of their distances.
import { modulus } from "@rootsmith/core-linalg";
import {
  BIG_ZERO,
  bigAdd,
  bigDivide,
  bigFromDecimal,
  bigFromDouble,
  bigModulus,
  bigMultiply,
  bigNegate,
  bigScale,
  bigSubtract,
  type BigComplex,
  type BigFloat,
} from "@rootsmith/interval";
import { log2BigInt, saturated, timesPowerOfTwo } from "@rootsmith/interval/internal";
import type { Complex } from "@rootsmith/polynomial";
import type { Root } from "@rootsmith/root-iteration";
import type { MultipleRoot } from "../stages.ts";

/** If `precise` is present it gives the point, and the doubles are the nearest that are finite and not a false 0. */
export interface Point extends Complex {
  readonly precise?: (() => BigComplex) | undefined;
}

/** A disc that holds `multiplicity` roots of a polynomial. */
export interface Node extends Point {
  readonly multiplicity: number;
  readonly logRadius: number;
  /** At least half the condition number, of a simple root. */
  readonly condition?: number | undefined;
  /** log₂ of a radius that is known to hold as many roots of every polynomial in the box. */
  readonly logBoxRadius?: number;
}

/** A polynomial f by its roots, and the set of polynomials around it. */
export interface Neighbourhood {
  /** If `real`, only those on and above the axis. */
  readonly nodes: readonly Node[];
  readonly real: boolean;
  readonly degree: number;
  /** A lower bound of log₂ of the modulus of f's leading coefficient. */
  readonly logLeading: number;
  /** An upper bound of log₂|q(x) − f(x)| on the set, given log₂|x|. It must not decrease. */
  readonly logChange: (logR: number) => number;
  /** An upper bound of log₂ of that over Σ|f_j||x|^j. With it, a well-conditioned root takes O(1). */
  readonly logRelativeChange?: (logR: number) => number;
}

/** Every logarithm of this file is within this of the truth. */
export const LOG_ERROR = 2 ** -26;
const MEAN_BITS = 64;

function logOf({ mantissa, exponent }: BigFloat): number {
  return log2BigInt(mantissa) + exponent;
}

export function preciseOf({ re, im, precise }: Point): BigComplex {
  return precise?.() ?? { re: bigFromDouble(re), im: bigFromDouble(im) };
}

export function isHeldByDoubles({ re, im }: Complex): boolean {
  const size = Math.abs(re) + Math.abs(im);
  return size > 1e-290 && size < 1e290;
}

function pointOf(precise: BigComplex): Point {
  return { re: saturated(precise.re), im: saturated(precise.im), precise: () => precise };
}

export function logModulus(z: Point): number {
  return isHeldByDoubles(z) ? Math.log2(modulus(z.re, z.im)) : logOf(bigModulus(preciseOf(z), "up"));
}

/** log₂|a − b|, or with `sign` −1 the distance to the conjugate of b. */
export function logDistance(a: Point, b: Point, sign: number): number {
  if (a === b && sign > 0) return -Infinity;
  const gap = modulus(a.re - b.re, a.im - sign * b.im);
  const clear = (!a.precise && !b.precise) || gap > 2 ** -20 * (Math.abs(a.re) + Math.abs(a.im));
  if (clear && isHeldByDoubles(a) && isHeldByDoubles(b)) return Math.log2(gap);
  const [x, y] = [preciseOf(a), preciseOf(b)];
  const re = bigSubtract(x.re, y.re, 40);
  const im = bigSubtract(x.im, sign < 0 ? bigNegate(y.im) : y.im, 40);
  return logOf(bigModulus({ re, im }, "up", 36));
}

/** The mean of the roots in the nodes; with `onAxis`, of their mirror images too. */
export function meanOf(nodes: readonly Node[], onAxis: boolean): Point {
  const weightOf = (z: Node): number => (onAxis && z.im !== 0 ? 2 : 1) * z.multiplicity;
  const total = nodes.reduce((sum, z) => sum + weightOf(z), 0);
  if (nodes.every((z) => !z.precise)) {
    const mean = (part: "re" | "im"): number =>
      nodes.reduce((sum, z) => sum + (z[part] - nodes[0][part]) * (weightOf(z) / total), 0) + nodes[0][part];
    const center = { re: mean("re"), im: onAxis ? 0 : mean("im") };
    if (Number.isFinite(center.re + center.im)) return center;
  }
  const points = nodes.map(preciseOf);
  const bits =
    MEAN_BITS +
    Math.ceil(
      points.reduce((most, z) => Math.max(most, log2BigInt(z.re.mantissa), log2BigInt(z.im.mantissa)), 0),
    );
  const mean = (part: "re" | "im"): BigFloat => {
    const sum = points.reduce(
      (partial, z, i) => bigAdd(partial, bigMultiply(z[part], bigFromDouble(weightOf(nodes[i])), bits), bits),
      BIG_ZERO,
    );
    return bigDivide(sum, bigFromDouble(total), bits);
  };
  return pointOf({ re: mean("re"), im: onAxis ? BIG_ZERO : mean("im") });
}

/** The disc of a certified root. */
export function nodeOfRoot({ re, im, multiplicity, radius = Infinity, condition, decimal }: Root): Node {
  if (!decimal) return { re, im, multiplicity, condition, logRadius: Math.log2(radius) + LOG_ERROR };
  const read = (text: string): BigFloat =>
    bigFromDecimal(text, 4 * (decimal.re.length + decimal.im.length) + 128);
  const precise = { re: read(decimal.re), im: read(decimal.im) };
  return {
    re,
    im,
    multiplicity,
    condition,
    precise: () => precise,
    logRadius: logOf(read(decimal.radius)) + 2 ** -10,
  };
}

/** A disc in the scaled variable, taken back to the caller's. */
export function nodeOfScaled(z: MultipleRoot, logRadius: number, exponent: number): Node {
  const { multiplicity, reLo = 0, imLo = 0 } = z;
  const part = (high: number, low: number): BigFloat =>
    bigScale(bigAdd(bigFromDouble(high), bigFromDouble(low), 2200), exponent);
  const precise = (): BigComplex => ({ re: part(z.re, reLo), im: part(z.im, imLo) });
  const re = timesPowerOfTwo(z.re + reLo, exponent);
  const im = timesPowerOfTwo(z.im + imLo, exponent);
  const normal =
    isHeldByDoubles({ re, im }) &&
    (z.re + reLo === 0 || Math.abs(re) > 1e-300) &&
    (z.im + imLo === 0 || Math.abs(im) > 1e-300);
  const point = normal ? { re, im, precise: reLo || imLo ? precise : undefined } : pointOf(precise());
  return {
    re: point.re,
    im: point.im,
    precise: point.precise,
    multiplicity,
    logRadius: logRadius + exponent,
  };
}
