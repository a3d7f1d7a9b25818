// The two arithmetics of discs behind one interface, so that each algorithm is written once for every precision.
import {
  BIG_DISC_ONE,
  BIG_ZERO,
  UNIT_ROUNDOFF,
  bigDiscAdd,
  bigDiscAsin,
  bigDiscAsinh,
  bigDiscAt,
  bigDiscAtan,
  bigDiscCosh,
  bigDiscDivide,
  bigDiscExp,
  bigDiscLeastModulus,
  bigDiscLog,
  bigDiscMultiply,
  bigDiscNegate,
  bigDiscSinh,
  bigDiscSqrt,
  bigFromDouble,
  bigNegate,
  type BigDisc,
  type BigDiscFunction,
} from "@rootsmith/interval";
import {
  QUICK_ONE,
  QUICK_ZERO,
  bigDiscDot,
  quickAdd,
  quickDisc,
  quickExp,
  quickFromBig,
  quickInverse,
  quickLog,
  quickMultiply,
  quickNegate,
  quickToBig,
  type QuickDisc,
} from "@rootsmith/interval/internal";

/** Operations on discs. A function gives `undefined` where it may not be analytic. */
export interface Balls<T> {
  readonly bits: number;
  readonly zero: T;
  readonly one: T;
  readonly fromBig: (a: BigDisc) => T;
  readonly toBig: (a: T) => BigDisc;
  readonly toQuick: (a: T) => QuickDisc;
  readonly add: (a: T, b: T) => T;
  readonly negate: (a: T) => T;
  readonly timesI: (a: T) => T;
  readonly multiply: (a: T, b: T) => T;
  /** Σ aⱼ·bⱼ, if that is faster at once than term by term. */
  readonly dot?: (a: readonly T[], b: readonly T[]) => T;
  /** a·n and a/n for a whole number n. */
  readonly times: (a: T, n: number) => T;
  readonly over: (a: T, n: number) => T;
  readonly inverse: (a: T) => T | undefined;
  /** cosh a and sinh a. */
  readonly hyperbolic: (a: T) => [T, T] | undefined;
  readonly functions: Readonly<
    Record<"exp" | "log" | "sqrt" | "atan" | "asin" | "asinh", (a: T) => T | undefined>
  >;
  /** The enclosures of numbers and constants that were asked for before. */
  readonly constants: WeakMap<object, T>;
}

/** The precision of doubles, and the next one. From there on it doubles. */
export const QUICK_BITS = 53;
const FIRST_BIG_BITS = 128;

export const nextPrecision = (bits: number): number => Math.max(FIRST_BIG_BITS, 2 * bits);
export const lowerPrecision = (bits: number): number => (bits > FIRST_BIG_BITS ? bits / 2 : QUICK_BITS);

function bigBalls(bits: number): Balls<BigDisc> {
  const at =
    (f: BigDiscFunction) =>
    (a: BigDisc): BigDisc | undefined =>
      f(a, bits);
  const whole = (n: number): BigDisc => bigDiscAt(bigFromDouble(n));
  return {
    bits,
    zero: bigDiscAt(BIG_ZERO),
    one: BIG_DISC_ONE,
    fromBig: (a) => a,
    toBig: (a) => a,
    toQuick: quickFromBig,
    add: (a, b) => bigDiscAdd(a, b, bits),
    negate: bigDiscNegate,
    timesI: ({ re, im, radius }) => ({ re: bigNegate(im), im: re, radius }),
    multiply: (a, b) => (a === BIG_DISC_ONE ? b : b === BIG_DISC_ONE ? a : bigDiscMultiply(a, b, bits)),
    dot: (a, b) => bigDiscDot(a, b, bits),
    times: (a, n) => (n === 1 ? a : bigDiscMultiply(a, whole(n), bits)),
    over: (a, n) => (n === 1 ? a : (bigDiscDivide(a, whole(n), bits) as BigDisc)),
    inverse: (a) => bigDiscDivide(BIG_DISC_ONE, a, bits),
    hyperbolic(a) {
      const [even, odd] = [bigDiscCosh(a, bits), bigDiscSinh(a, bits)];
      return even && odd && [even, odd];
    },
    functions: {
      exp: at(bigDiscExp),
      log: at(bigDiscLog),
      sqrt: (a) => (bigDiscLeastModulus(a).mantissa === 0n ? undefined : bigDiscSqrt(a, bits)),
      atan: at(bigDiscAtan),
      asin: at(bigDiscAsin),
      asinh: at(bigDiscAsinh),
    },
    constants: new WeakMap(),
  };
}

const halved = (a: QuickDisc): QuickDisc => quickDisc(a.re / 2, a.im / 2, a.radius / 2, a.exponent);

/** The rarer functions are written for big discs only. */
const throughBig =
  (f: BigDiscFunction) =>
  (a: QuickDisc): QuickDisc | undefined => {
    const value = f(quickToBig(a), QUICK_BITS);
    return value && quickFromBig(value);
  };

function makeQuickBalls(): Balls<QuickDisc> {
  return {
    bits: QUICK_BITS,
    zero: QUICK_ZERO,
    one: QUICK_ONE,
    fromBig: quickFromBig,
    toBig: quickToBig,
    toQuick: (a) => a,
    add: quickAdd,
    negate: quickNegate,
    timesI: ({ re, im, radius, exponent }) => ({ re: -im, im: re, radius, exponent }),
    multiply: quickMultiply,
    times: (a, n) => (n === 1 ? a : quickMultiply(a, quickDisc(n))),
    over: (a, n) => (n === 1 ? a : quickMultiply(a, quickDisc(1 / n, 0, (2 * UNIT_ROUNDOFF) / Math.abs(n)))),
    inverse: quickInverse,
    hyperbolic(a) {
      const [up, down] = [quickExp(a), quickExp(quickNegate(a))];
      return up && down && [halved(quickAdd(up, down)), halved(quickAdd(up, quickNegate(down)))];
    },
    functions: {
      exp: quickExp,
      log: quickLog,
      sqrt(a) {
        const log = quickLog(a);
        return log && quickExp(halved(log));
      },
      atan: throughBig(bigDiscAtan),
      asin: throughBig(bigDiscAsin),
      asinh: throughBig(bigDiscAsinh),
    },
    constants: new WeakMap(),
  };
}

export const QUICK_BALLS: Balls<QuickDisc> = /* @__PURE__ */ makeQuickBalls();
const made = /* @__PURE__ */ new Map<number, Balls<BigDisc>>();

/** Does some work in the arithmetic of one precision. */
export function atPrecision<Result>(bits: number, work: <T>(balls: Balls<T>) => Result): Result {
  if (bits === QUICK_BITS) return work(QUICK_BALLS);
  const balls = made.get(bits) ?? bigBalls(bits);
  made.set(bits, balls);
  return work(balls);
}
