// Repeated synthetic division, two sums at once. src/kernels/division.ts has the layout, and the double-double
// operations are those of @rootsmith/interval, with their bounds.
import { highHalf, productError, sumError } from "./error-free";
import { add, at, dot, mul, sub } from "./vectors";

/** The low part of the last operation's result. */
const LOW = memory.data(16, 16);

/** @inline */
function normalize(large: v128, small: v128): v128 {
  const high = add(large, small);
  v128.store(LOW, sub(small, sub(high, large)));
  return high;
}

/** @inline */
function ddAdd(a: v128, aLo: v128, b: v128, bLo: v128): v128 {
  const high = add(a, b);
  const low = add(aLo, bLo);
  const carry = add(sumError(a, b, high), low);
  const sum = add(high, carry);
  return normalize(sum, add(sumError(aLo, bLo, low), sub(carry, sub(sum, high))));
}

/** @inline */
function ddMultiply(a: v128, aLo: v128, b: v128, bLo: v128): v128 {
  const product = mul(a, b);
  const aHigh = highHalf(a);
  const bHigh = highHalf(b);
  const error = productError(aHigh, sub(a, aHigh), bHigh, sub(b, bHigh), product);
  return normalize(product, add(error, dot(a, bLo, aLo, b)));
}

/** a·b + c·d + e. @inline */
function ddDotPlus(
  a: v128,
  aLo: v128,
  b: v128,
  bLo: v128,
  c: v128,
  cLo: v128,
  d: v128,
  dLo: v128,
  e: v128,
  eLo: v128,
): v128 {
  const first = ddMultiply(a, aLo, b, bLo);
  const firstLo = v128.load(LOW);
  const second = ddMultiply(c, cLo, d, dLo);
  const sum = ddAdd(first, firstLo, second, v128.load(LOW));
  return ddAdd(sum, v128.load(LOW), e, eLo);
}

/** What two sums take: the second lane of the pair before them, and their own first. @inline */
function taken(before: v128, own: v128, factors: v128): v128 {
  return mul(i64x2.shuffle(before, own, 1, 2), factors);
}

export function divideSynthetically(
  rows: i32,
  row: i32,
  from: i32,
  table: i32,
  length: i32,
  half: f64,
  limit: f64,
): i32 {
  const column = at(length);
  const limits = f64x2.splat(limit);
  let power = from;
  for (let large = f64x2.splat(0); power >= 0 && !v128.any_true(large); power--) {
    let beforeRe = f64x2.splat(load<f64>(at(rows + power)) * half * half);
    let beforeIm = f64x2.splat(load<f64>(at(rows + power + row)) * half * half);
    let beforeReLo = f64x2.splat(load<f64>(at(rows + power + 2 * row)) * half * half);
    let beforeImLo = f64x2.splat(load<f64>(at(rows + power + 3 * row)) * half * half);
    for (let sum = at(table), end = sum + column; sum < end; sum += 16) {
      const re = v128.load(sum);
      const im = v128.load(sum + column);
      const reLo = v128.load(sum + 2 * column);
      const imLo = v128.load(sum + 3 * column);
      const x = v128.load(sum + 4 * column);
      const y = v128.load(sum + 5 * column);
      const xLo = v128.load(sum + 6 * column);
      const yLo = v128.load(sum + 7 * column);
      const factors = v128.load(sum + 8 * column);
      const termRe = taken(beforeRe, re, factors);
      const termReLo = taken(beforeReLo, reLo, factors);
      const newRe = ddDotPlus(re, reLo, x, xLo, im, imLo, f64x2.neg(y), f64x2.neg(yLo), termRe, termReLo);
      v128.store(sum, newRe);
      v128.store(sum + 2 * column, v128.load(LOW));
      const termIm = taken(beforeIm, im, factors);
      const newIm = ddDotPlus(re, reLo, y, yLo, im, imLo, x, xLo, termIm, taken(beforeImLo, imLo, factors));
      v128.store(sum + column, newIm);
      v128.store(sum + 3 * column, v128.load(LOW));
      large = v128.or(large, f64x2.gt(f64x2.pmax(f64x2.abs(newRe), f64x2.abs(newIm)), limits));
      beforeRe = re;
      beforeIm = im;
      beforeReLo = reLo;
      beforeImLo = imLo;
    }
  }
  return power;
}
