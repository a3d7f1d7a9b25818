// The value of a formula without variables, enclosed at any precision. It keeps track of which values are real,
// because a disc about a point of a branch cut cannot tell by itself on which side the value lies.
import {
  BIG_DISC_ONE,
  BIG_ZERO,
  bigAbs,
  bigAdd,
  bigCompare,
  bigDiscAcos,
  bigDiscAcosh,
  bigDiscAdd,
  bigDiscAsin,
  bigDiscAsinh,
  bigDiscAt,
  bigDiscAtan,
  bigDiscAtanh,
  bigDiscCos,
  bigDiscCosh,
  bigDiscDivide,
  bigDiscExp,
  bigDiscFromRational,
  bigDiscGreatestModulus,
  bigDiscLog,
  bigDiscMultiply,
  bigDiscNegate,
  bigDiscPi,
  bigDiscPower,
  bigDiscScale,
  bigDiscSin,
  bigDiscSinh,
  bigDiscSqrt,
  bigDiscTan,
  bigDiscTanh,
  bigFromDouble,
  bigModulus,
  bigSubtract,
  bigToDouble,
  type BigDisc,
  type BigDiscFunction,
} from "@rootsmith/interval";
import { compileFormula, type Arithmetic } from "./compile.ts";
import type { Expression } from "./tree.ts";

/** A disc that holds a constant. */
export interface ConstantDisc extends BigDisc {
  /** Whether the constant is proved to be real. The centre is then real too. */
  readonly real: boolean;
}

type Value = ConstantDisc | undefined;
type Unary = (a: Value) => Value;

const marked = (disc: BigDisc | undefined, real: boolean): Value =>
  disc && { re: disc.re, im: real ? BIG_ZERO : disc.im, radius: disc.radius, real };

/** Whether a is real and proved to be at most `bound`. */
const atMost = (a: ConstantDisc, bound: number): boolean =>
  a.real && bigCompare(bigAdd(a.re, a.radius, 64, "up"), bigFromDouble(bound)) <= 0;

const atLeast = (a: ConstantDisc, bound: number): boolean =>
  a.real && bigCompare(bigSubtract(a.re, a.radius, 64, "down"), bigFromDouble(bound)) >= 0;

const withinOne = (a: ConstantDisc): boolean => atLeast(a, -1) && atMost(a, 1);

function constantArithmetic(bits: number): Arithmetic<Value> {
  const binary =
    (f: (a: BigDisc, b: BigDisc, precision: number) => BigDisc | undefined) =>
    (a: Value, b: Value): Value =>
      a && b && marked(f(a, b, bits), a.real && b.real);
  const unary =
    (f: BigDiscFunction, staysReal = (a: ConstantDisc): boolean => a.real): Unary =>
    (a) =>
      a && marked(f(a, bits), staysReal(a));
  const [add, multiply, divide] = [binary(bigDiscAdd), binary(bigDiscMultiply), binary(bigDiscDivide)];
  const negate = unary(bigDiscNegate);
  const exp = unary(bigDiscExp);
  const number = (x: number): Value => marked(bigDiscAt(bigFromDouble(x)), true);
  const timesI: Unary = (a) => multiply(a, marked(bigDiscAt(BIG_ZERO, BIG_DISC_ONE.re), false));
  const pi = (power = 0): Value => marked(bigDiscScale(bigDiscPi(bits), power), true);
  const wholePower = (a: Value, n: number): Value => a && marked(bigDiscPower(a, n, bits), a.real);

  // A real number on a cut takes the value from above the cut, as it does in doubles.
  const offCut = {
    sqrt: unary(bigDiscSqrt, (a) => atLeast(a, 0)),
    log: unary(bigDiscLog, (a) => atLeast(a, 0)),
    asin: unary(bigDiscAsin, withinOne),
    acos: unary(bigDiscAcos, withinOne),
    acosh: unary(bigDiscAcosh, (a) => atLeast(a, 1)),
    atanh: unary(bigDiscAtanh, withinOne),
  };
  const isBeyondOne = (a: Value): a is ConstantDisc =>
    a !== undefined && !withinOne(a) && (atLeast(a, 1) || atMost(a, -1));
  const abs: Unary = (a) => {
    if (!a || a.real) return a && { ...a, re: bigAbs(a.re) };
    const [low, high] = [bigModulus(a, "down", bits), bigModulus(a, "up", bits)];
    return marked(
      { ...a, re: low, radius: bigAdd(a.radius, bigSubtract(high, low, 30, "up"), 30, "up") },
      true,
    );
  };
  const log: Unary = (a) => (a && atMost(a, 0) ? add(offCut.log(negate(a)), timesI(pi())) : offCut.log(a));
  const asin: Unary = (a) =>
    isBeyondOne(a)
      ? add(atLeast(a, 1) ? pi(-1) : negate(pi(-1)), timesI(offCut.acosh(abs(a))))
      : offCut.asin(a);
  const acosh: Unary = (a) => {
    if (!a || atLeast(a, 1) || !atMost(a, 1)) return offCut.acosh(a);
    return withinOne(a) ? timesI(offCut.acos(a)) : add(offCut.acosh(negate(a)), timesI(pi()));
  };

  return {
    number: (value) => marked(bigDiscFromRational(value, bits), true),
    constant: (name) => (name === "pi" ? pi() : name === "e" ? exp(number(1)) : timesI(number(1))),
    add,
    negate,
    multiply,
    divide,
    wholePower,
    power(base, exponent) {
      if (!base || !exponent) return undefined;
      const n = bigToDouble(exponent.re);
      const isExact = exponent.real && exponent.radius.mantissa === 0n;
      if (isExact && Number.isSafeInteger(n) && bigCompare(bigFromDouble(n), exponent.re) === 0)
        return wholePower(base, n);
      if (bigDiscGreatestModulus(base).mantissa === 0n && n > 0 && atLeast(exponent, 0)) return base;
      return exp(multiply(exponent, log(base)));
    },
    functions: {
      sin: unary(bigDiscSin),
      cos: unary(bigDiscCos),
      tan: unary(bigDiscTan),
      asin,
      acos: (a) => (isBeyondOne(a) ? add(pi(-1), negate(asin(a))) : offCut.acos(a)),
      atan: unary(bigDiscAtan),
      sinh: unary(bigDiscSinh),
      cosh: unary(bigDiscCosh),
      tanh: unary(bigDiscTanh),
      asinh: unary(bigDiscAsinh),
      acosh,
      atanh: (a) =>
        isBeyondOne(a) ? add(offCut.atanh(divide(number(1), a)), timesI(pi(-1))) : offCut.atanh(a),
      exp,
      log,
      log2: (a) => divide(log(a), log(number(2))),
      log10: (a) => divide(log(a), log(number(10))),
      sqrt: (a) => (a && atMost(a, 0) && !atLeast(a, 0) ? timesI(offCut.sqrt(negate(a))) : offCut.sqrt(a)),
      abs,
    },
  };
}

/**
 * Encloses the value of a tree without variables, on the principal branches. Each operation rounds to `precision`
 * bits, so the radius is larger where terms cancel, and shrinks as the precision rises. It is `undefined` if this
 * precision gives no enclosure, as none does for 1/0 or tan(pi/2).
 *
 * @example
 * encloseConstant(parseFormula("2 sqrt(3)").tree, 200)?.real; // true
 */
export function encloseConstant(tree: Expression, precision: number): ConstantDisc | undefined {
  return compileFormula({ text: "", tree, variables: [] }, constantArithmetic(precision))([]);
}
