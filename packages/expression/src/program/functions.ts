// Each function of a formula on the real line: its value and slope in doubles, and enclosures of both.
import {
  INTERVAL_PI,
  intervalAdd as add,
  intervalAtan,
  intervalCos,
  intervalDivide as divide,
  intervalExp,
  intervalLog,
  intervalMultiply as multiply,
  intervalNegate as negate,
  intervalSin,
  intervalSqrt,
  intervalSquare as square,
  intervalSubtract as subtract,
  type Interval,
} from "@rootsmith/interval";
import type { FunctionName } from "../tree.ts";

/** A function of one real variable. @internal */
export interface RealRule {
  readonly value: (x: number) => number;
  /** About |f′(x)|, given f(x) too. */
  readonly steepness: (x: number, value: number) => number;
  /** Encloses f where it is defined on x. */
  readonly range: (x: Interval) => Interval;
  /** Encloses f′, given the range too. Not finite unless f is defined and Lipschitz on all of x. */
  readonly slope: (x: Interval, range: Interval) => Interval;
}

const exactly = (x: number): Interval => ({ lo: x, hi: x });
const UNKNOWN: Interval = { lo: NaN, hi: NaN };
const ONE: Interval = { lo: 1, hi: 1 };
const HALF: Interval = { lo: 0.5, hi: 0.5 };

const inverse = (x: Interval): Interval => divide(ONE, x);
const positiveInverse = (x: Interval): Interval => (x.lo > 0 ? inverse(x) : UNKNOWN);
const sqrt = (x: Interval): Interval => intervalSqrt(x) ?? UNKNOWN;
const log = (x: Interval): Interval => intervalLog(x) ?? UNKNOWN;
const abs = ({ lo, hi }: Interval): Interval => ({ lo: Math.max(0, lo, -hi), hi: Math.max(-lo, hi) });
const complement = (x: Interval): Interval => subtract(ONE, square(x));

/** A rising function is enclosed by its ends, however often its formula names x. */
const rising =
  (f: (x: Interval) => Interval) =>
  (x: Interval): Interval => ({ lo: f(exactly(x.lo)).lo, hi: f(exactly(x.hi)).hi });

const sinh = (x: Interval): Interval => multiply(HALF, subtract(intervalExp(x), intervalExp(negate(x))));
const cosh = (x: Interval): Interval =>
  rising((t) => multiply(HALF, add(intervalExp(t), intervalExp(negate(t)))))(abs(x));
const asinAt = (t: Interval): Interval =>
  multiply(exactly(2), intervalAtan(divide(t, add(ONE, sqrt(complement(t))))));
const asin = ({ lo, hi }: Interval): Interval =>
  lo <= 1 && hi >= -1 ? rising(asinAt)({ lo: Math.max(lo, -1), hi: Math.min(hi, 1) }) : UNKNOWN;
const asinh = (x: Interval): Interval =>
  x.hi < 0 ? negate(asinh(negate(x))) : log(add(x, sqrt(add(square(x), ONE))));

const logarithm = (value: (x: number) => number, base: number): RealRule => ({
  value,
  steepness: (x) => 1 / (x * Math.log(base)),
  range: (x) => divide(log(x), log(exactly(base))),
  slope: (x) => divide(positiveInverse(x), log(exactly(base))),
});

let rules: Record<FunctionName, RealRule> | undefined;

/** The rule of a function. */
export function realRule(name: FunctionName): RealRule {
  rules ??= {
    sin: {
      value: Math.sin,
      steepness: (_, f) => Math.sqrt(1 - f * f),
      range: intervalSin,
      slope: intervalCos,
    },
    cos: {
      value: Math.cos,
      steepness: (_, f) => Math.sqrt(1 - f * f),
      range: intervalCos,
      slope: (x) => negate(intervalSin(x)),
    },
    tan: {
      value: Math.tan,
      steepness: (_, f) => 1 + f * f,
      range: (x) => divide(intervalSin(x), intervalCos(x)),
      slope: (_, f) => add(ONE, square(f)),
    },
    asin: {
      value: Math.asin,
      steepness: (x) => 1 / Math.sqrt(1 - x * x),
      range: asin,
      slope: (x) => positiveInverse(sqrt(complement(x))),
    },
    acos: {
      value: Math.acos,
      steepness: (x) => 1 / Math.sqrt(1 - x * x),
      range: (x) => subtract(multiply(HALF, INTERVAL_PI), asin(x)),
      slope: (x) => negate(positiveInverse(sqrt(complement(x)))),
    },
    atan: {
      value: Math.atan,
      steepness: (x) => 1 / (1 + x * x),
      range: intervalAtan,
      slope: (x) => inverse(add(ONE, square(x))),
    },
    sinh: { value: Math.sinh, steepness: (x) => Math.cosh(x), range: sinh, slope: cosh },
    cosh: { value: Math.cosh, steepness: (x) => Math.abs(Math.sinh(x)), range: cosh, slope: sinh },
    tanh: {
      value: Math.tanh,
      steepness: (_, f) => 1 - f * f,
      range: (x) => subtract(ONE, divide(exactly(2), add(intervalExp(add(x, x)), ONE))),
      slope: (_, f) => complement(f),
    },
    asinh: {
      value: Math.asinh,
      steepness: (x) => 1 / Math.hypot(1, x),
      range: rising(asinh),
      slope: (x) => inverse(sqrt(add(square(x), ONE))),
    },
    acosh: {
      value: Math.acosh,
      steepness: (x) => 1 / Math.sqrt(x * x - 1),
      range: (x) => log(add(x, sqrt(negate(complement(x))))),
      slope: (x) => (x.lo > 1 ? positiveInverse(sqrt(negate(complement(x)))) : UNKNOWN),
    },
    atanh: {
      value: Math.atanh,
      steepness: (x) => 1 / (1 - x * x),
      range: (x) => multiply(HALF, subtract(log(add(ONE, x)), log(subtract(ONE, x)))),
      slope: (x) => positiveInverse(complement(x)),
    },
    exp: { value: Math.exp, steepness: (_, f) => f, range: intervalExp, slope: (_, f) => f },
    log: { value: Math.log, steepness: (x) => 1 / x, range: log, slope: positiveInverse },
    log2: logarithm(Math.log2, 2),
    log10: logarithm(Math.log10, 10),
    sqrt: {
      value: Math.sqrt,
      steepness: (_, f) => 0.5 / f,
      range: sqrt,
      slope: (_, f) => multiply(HALF, positiveInverse(f)),
    },
    abs: {
      value: Math.abs,
      steepness: () => 1,
      range: abs,
      slope: ({ lo, hi }) => ({ lo: lo > 0 ? 1 : -1, hi: hi < 0 ? -1 : 1 }),
    },
  };
  return rules[name];
}
