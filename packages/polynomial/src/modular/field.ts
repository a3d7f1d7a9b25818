/** The integers modulo a prime below 2^26, held in doubles as residues of either sign. @internal */
export interface PrimeField {
  readonly prime: number;
  readonly reciprocal: number;
  /** A square root of −1, the image of i. It exists because the prime is 1 modulo 4. */
  readonly imaginaryUnit: number;
}

/** Adding and subtracting this rounds to a whole number. */
const ROUNDER = 1.5 * 2 ** 52;
const fields: PrimeField[] = [];

/** The residue of a whole |x| ≤ 2^52. It is at most about prime/2 in size, so two products still add exactly. @internal */
export function reduce(x: number, prime: number, reciprocal: number): number {
  return x - (x * reciprocal + ROUNDER - ROUNDER) * prime;
}

function power(base: number, exponent: number, prime: number): number {
  const reciprocal = 1 / prime;
  let result = 1;
  for (let square = base, rest = exponent; rest > 0; rest >>= 1) {
    if (rest & 1) result = reduce(result * square, prime, reciprocal);
    square = reduce(square * square, prime, reciprocal);
  }
  return result;
}

/** The inverse of a nonzero residue, by Euclid's algorithm. @internal */
export function invert(x: number, { prime, reciprocal }: PrimeField): number {
  let a = prime | 0;
  let b = x | 0;
  let s = 0;
  let t = 1;
  while (b !== 0) {
    const quotient = (a / b) | 0;
    const rest = (a - Math.imul(quotient, b)) | 0;
    const next = (s - Math.imul(quotient, t)) | 0;
    a = b;
    b = rest;
    s = t;
    t = next;
  }
  return reduce(s * a, prime, reciprocal);
}

function isOddPrime(n: number): boolean {
  for (let divisor = 3; divisor * divisor <= n; divisor += 2) if (n % divisor === 0) return false;
  return true;
}

function squareRootOfMinusOne(prime: number): number {
  for (let base = 2; ; base++) {
    const root = power(base, (prime - 1) / 4, prime);
    if (Math.abs(root) !== 1) return root;
  }
}

/** The field of the index-th prime that is 1 modulo 4, counting down from 2^26. @internal */
export function primeField(index: number): PrimeField {
  while (fields.length <= index) {
    let prime = (fields.at(-1)?.prime ?? (1 << 26) + 1) - 4;
    while (!isOddPrime(prime)) prime -= 4;
    fields.push({ prime, reciprocal: 1 / prime, imaginaryUnit: squareRootOfMinusOne(prime) });
  }
  return fields[index];
}
