import { scaledComplex } from "@rootsmith/interval/internal";
import {
  add,
  conjugate,
  divide,
  fromInteger,
  fromScaled,
  log2Modulus,
  multiply,
  subtract,
  toBits,
  toScaled,
  type Dyadic,
} from "./dyadic.ts";
import type { Enclosure } from "./enclosure.ts";

/** What a root computed in doubles can be trusted to. */
const DOUBLE_BITS = 46;

function power(x: Dyadic, k: number, bits: number): Dyadic {
  if (k === 1) return x;
  const half = power(toBits(multiply(x, x), bits), k >> 1, bits);
  return k % 2 === 1 ? toBits(multiply(half, x), bits) : half;
}

/** The k solutions of x^k = y, to about `bits` bits, by Newton's method from their values in doubles. */
function rootsOfPower(y: Dyadic, k: number, bits: number): Dyadic[] {
  const { re, im, exponent } = toScaled(y);
  const whole = Math.floor(exponent / k);
  const radius = 2 ** ((exponent - whole * k + Math.log2(Math.hypot(re, im))) / k);
  const logDegree = Math.ceil(Math.log2(k));
  return Array.from({ length: k }, (_, j) => {
    const angle = (Math.atan2(im, re) + 2 * Math.PI * j) / k;
    let x = fromScaled(scaledComplex(radius * Math.cos(angle), radius * Math.sin(angle), whole));
    for (let correct = DOUBLE_BITS; correct < bits;) {
      correct = 2 * correct - logDegree - 2;
      const working = correct + logDegree + 8;
      const value = power(x, k, working);
      const top = multiply(x, subtract(toBits(y, working), value));
      x = toBits(add(x, divide(top, multiply(value, fromInteger(k)), whole - working)), working);
    }
    return x;
  });
}

/** Nodes for q(x^k), close enough to be proved at once, from the enclosed roots of q. */
export function nodesOfPower(enclosures: readonly Enclosure[], k: number): Dyadic[] {
  return enclosures.flatMap((enclosure) => {
    const { degree, im } = enclosure.evaluator.polynomial;
    const logModulus = log2Modulus(enclosure.center);
    const bits = Math.max(0, logModulus - enclosure.logGap) + 2 * Math.log2(degree * k) + 16;
    enclosure.sharpen(logModulus - bits);
    const roots = rootsOfPower(enclosure.center, k, bits);
    return im === undefined && enclosure.center.im !== 0n ? roots.concat(roots.map(conjugate)) : roots;
  });
}
