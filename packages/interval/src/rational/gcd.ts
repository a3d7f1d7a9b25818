import { absBigInt, bitLength } from "./integers.ts";

/** A 2 × 2 integer matrix of determinant ±1, by rows. Applying one to a pair keeps its gcd. */
type Unimodular = readonly [bigint, bigint, bigint, bigint];

const DOUBLE_BITS = 52;
const FITS_DOUBLE = 1n << 52n;
/** Below this, Euclid's plain divisions beat the recursion. */
const EUCLID_BELOW = 1n << 256n;
/** Below this many bits, one double's worth of leading bits at a time (Lehmer) is fastest. */
const LEHMER_BITS = 1500;

function halveDoubles(first: number, second: number, targetBits: number): Unimodular {
  const limit = 2 ** targetBits;
  let [a, b, p, q, r, s] = [first, second, 1, 0, 0, 1];
  while (b >= limit) {
    const quotient = Math.floor(a / b);
    [a, b] = [b, a - quotient * b];
    [p, r] = [r, p - quotient * r];
    [q, s] = [s, q - quotient * s];
  }
  return [BigInt(p), BigInt(q), BigInt(r), BigInt(s)];
}

/** A smaller pair a ≥ b ≥ 0 with the same gcd, and the matrix that leads to it. */
interface Reduction {
  readonly a: bigint;
  readonly b: bigint;
  readonly matrix: Unimodular;
}

/** Reduces a ≥ b > 0 by the matrix that halves their leading bits, or else by one division. */
function reduce(a: bigint, b: bigint, bits: number, leadingBits: number): Reduction {
  const shift = BigInt(bits - leadingBits);
  let [p, q, r, s] = halve(a >> shift, b >> shift, leadingBits);
  let x = p * a + q * b;
  let y = r * a + s * b;
  // The last quotients of the leading bits may be wrong for the whole; signs and order repair that.
  if (x < 0n) [x, p, q] = [-x, -p, -q];
  if (y < 0n) [y, r, s] = [-y, -r, -s];
  if (x < y) [x, y, p, q, r, s] = [y, x, r, s, p, q];
  if (x < a) return { a: x, b: y, matrix: [p, q, r, s] };
  const quotient = a / b;
  return { a: b, b: a - quotient * b, matrix: [0n, 1n, 1n, -quotient] };
}

/** The matrix that takes a ≥ b, of `bits` bits, to about half as many (Schönhage's half-gcd). */
function halve(first: bigint, second: bigint, bits: number): Unimodular {
  const target = (bits >> 1) + 1;
  if (bits <= DOUBLE_BITS) return halveDoubles(Number(first), Number(second), target);
  const limit = 1n << BigInt(target);
  const widest = bits < LEHMER_BITS ? DOUBLE_BITS : target;
  let [a, b, p, q, r, s] = [first, second, 1n, 0n, 0n, 1n];
  while (b >= limit) {
    const size = bitLength(a);
    const step = reduce(a, b, size, Math.min(2 * (size - target), widest));
    const [e, f, g, h] = step.matrix;
    [p, q, r, s] = [e * p + f * r, e * q + f * s, g * p + h * r, g * q + h * s];
    ({ a, b } = step);
  }
  return [p, q, r, s];
}

/** The greatest common divisor, never negative, in time close to that of a multiplication. */
export function gcdBigInt(first: bigint, second: bigint): bigint {
  let a = absBigInt(first);
  let b = absBigInt(second);
  if (a < b) [a, b] = [b, a];
  if (b === 1n) return 1n;
  while (b >= EUCLID_BELOW) {
    [a, b] = [b, a % b];
    if (b < EUCLID_BELOW) break;
    const bits = bitLength(a);
    ({ a, b } = reduce(a, b, bits, bits < LEHMER_BITS ? DOUBLE_BITS : bits >> 1));
  }
  while (b >= FITS_DOUBLE) [a, b] = [b, a % b];
  if (b === 0n) return a;
  let x = Number(b);
  let y = Number(a % b);
  while (y > 0) [x, y] = [y, x % y];
  return BigInt(x);
}

/** The least common multiple of two positive integers. @internal */
export function lcmBigInt(a: bigint, b: bigint): bigint {
  return a === b ? a : a * (b / gcdBigInt(a, b));
}
