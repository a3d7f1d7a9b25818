import { scaledComplex } from "@rootsmith/interval/internal";
import type { Context } from "@rootsmith/strategy";
import {
  add,
  conjugate,
  divide,
  fromInteger,
  fromScaled,
  log2Modulus,
  log2Sum,
  multiply,
  subtract,
  toBits,
  toScaled,
  type Dyadic,
} from "./dyadic.ts";
import type { Enclosure } from "./enclosure.ts";
import type { Nodes } from "./prove.ts";

/** What a root computed in doubles can be trusted to. */
const DOUBLE_BITS = 46;

function power(x: Dyadic, k: number, bits: number): Dyadic {
  if (k === 1) return x;
  const half = power(toBits(multiply(x, x), bits), k >> 1, bits);
  return k % 2 === 1 ? toBits(multiply(half, x), bits) : half;
}

/** A solution of x^k = y near a rough one, and log₂ of a bound on its relative error, a few bits above −`bits`. */
function refinedRoot(y: Dyadic, k: number, rough: Dyadic, bits: number): { x: Dyadic; logError: number } {
  const logDegree = Math.ceil(Math.log2(k));
  const place = Math.floor(log2Modulus(rough));
  let x = rough;
  for (let correct = DOUBLE_BITS; correct < bits;) {
    correct = 2 * correct - logDegree - 2;
    const working = correct + logDegree + 8;
    const value = power(x, k, working);
    const top = multiply(x, subtract(toBits(y, working), value));
    x = toBits(add(x, divide(top, multiply(value, fromInteger(k)), place - working)), working);
  }
  // If x^k = y(1 + d) with a small d, then x is within 2|d|/k of a solution. The power errs by under 2^(−bits).
  const logDefect = log2Modulus(subtract(power(x, k, bits + logDegree + 4), y)) - log2Modulus(y);
  return { x, logError: log2Sum(logDefect, -bits) + 1 - Math.log2(k) };
}

function polar(logModulus: number, angle: number, exponent: number): Dyadic {
  return fromScaled(
    scaledComplex(2 ** logModulus * Math.cos(angle), 2 ** logModulus * Math.sin(angle), exponent),
  );
}

/** Proved nodes for q(x^k), to `wanted` bits or more, from the enclosed roots of q: one k-th root of each, times the roots of unity. */
export function nodesOfPower(
  enclosures: readonly Enclosure[],
  k: number,
  wanted: number,
  context: Context,
): Nodes {
  const nodes = { points: [] as Dyadic[], logRadii: [] as number[], logSlopes: [] as number[] };
  const bitsFor = ({ center, logGap, evaluator }: Enclosure): number =>
    Math.ceil(
      Math.max(
        wanted,
        Math.max(0, log2Modulus(center) - logGap) + 2 * Math.log2(evaluator.polynomial.degree * k) + 20,
      ),
    );
  const most =
    enclosures.reduce((bits, enclosure) => Math.max(bits, bitsFor(enclosure)), 0) +
    Math.ceil(Math.log2(k)) +
    4;
  const turn = refinedRoot(fromInteger(1), k, polar(0, (2 * Math.PI) / k, 0), most);
  for (const enclosure of enclosures) {
    const bits = bitsFor(enclosure);
    enclosure.sharpen(log2Modulus(enclosure.center) - bits);
    const { re, im, exponent } = toScaled(enclosure.center);
    const whole = Math.floor(exponent / k);
    const rough = polar(
      (exponent - whole * k + Math.log2(Math.hypot(re, im))) / k,
      Math.atan2(im, re) / k,
      whole,
    );
    const first = refinedRoot(enclosure.center, k, rough, bits + 2);
    // The errors of y and of its root, and those of up to k turns with their roundings.
    const logTurns = Math.log2(k) + log2Sum(turn.logError, 2 - most);
    const logOfCenter = enclosure.logRadius - log2Modulus(enclosure.center) - Math.log2(k);
    const logModulus = log2Modulus(first.x);
    const logRadius = logModulus + log2Sum(log2Sum(logOfCenter, first.logError), logTurns) + 0.5;
    const mirrored = enclosure.evaluator.polynomial.im === undefined && enclosure.center.im !== 0n;
    for (let j = 0, x = first.x; j < k; j++, x = toBits(multiply(x, turn.x), most)) {
      for (const point of mirrored ? [x, conjugate(x)] : [x]) {
        nodes.points.push(point);
        nodes.logRadii.push(logRadius);
        nodes.logSlopes.push(enclosure.logSlope + Math.log2(k) + (k - 1) * logModulus);
      }
      context.checkTime();
    }
  }
  return nodes;
}
