// det P exactly, from its images modulo enough primes for Hadamard's bound.
import { absBigInt, bitLength } from "@rootsmith/interval/internal";
import type { IntegerPolynomial } from "@rootsmith/polynomial";
import { MonicLift, invert, primeField, reduce, type PrimeField } from "@rootsmith/polynomial/internal";
import type { Context } from "@rootsmith/strategy";
import { residuesOf, shiftResidues, subtractMultiple, type WholePolynomial } from "./whole.ts";

/** Arithmetic on the columns of matrices modulo one prime. It counts its multiplications, as zeros save many. */
class Elimination {
  work = 0;
  readonly field: PrimeField;

  constructor(field: PrimeField) {
    this.field = field;
  }

  times(a: number, b: number): number {
    return reduce(a * b, this.field.prime, this.field.reciprocal);
  }

  subtract(a: Float64Array, to: number, factor: number, from: number, length: number): void {
    if (factor === 0) return;
    subtractMultiple(a, to, factor, a, from, length, this.field);
    this.work += length;
  }

  /** Column operations that make the top n × n block of `a` the identity. Returns its determinant. */
  clearTop(a: Float64Array, n: number): number {
    const rows = a.length / n;
    let determinant = 1;
    for (let k = 0; k < n; k++) {
      let j = k;
      while (j < n && a[k + j * rows] === 0) j++;
      if (j === n) return 0;
      if (j > k) this.subtract(a, k * rows, -1, j * rows, rows);
      const pivot = k * (rows + 1);
      determinant = this.times(determinant, a[pivot]);
      this.subtract(a, pivot, 1 - invert(a[pivot], this.field), pivot, rows - k);
      for (j = 0; j < n; j++) if (j !== k) this.subtract(a, k + j * rows, a[k + j * rows], pivot, rows - k);
    }
    return determinant;
  }

  /** Similarities that make a square matrix upper Hessenberg. */
  toHessenberg(a: Float64Array, n: number): void {
    const factors = new Float64Array(n + 1);
    for (let k = 0, next = 1; k < n - 2; k++, next++) {
      let row = next;
      while (row < n && a[row + k * n] === 0) row++;
      if (row === n) continue;
      if (row > next) {
        for (let j = 0; j < n; j++) [a[row + j * n], a[next + j * n]] = [a[next + j * n], a[row + j * n]];
        for (let i = 0; i < n; i++) [a[i + row * n], a[i + next * n]] = [a[i + next * n], a[i + row * n]];
      }
      const inverse = invert(a[next + k * n], this.field);
      let end = next + 1;
      for (let i = next + 1; i < n; i++)
        if ((factors[i] = this.times(a[i + k * n], inverse)) !== 0) end = i + 1;
      for (let j = k; j < n; j++)
        subtractMultiple(a, next + 1 + j * n, a[next + j * n], factors, next + 1, end - next - 1, this.field);
      this.work += (n - k) * (end - next);
      for (let i = next + 1; i < end; i++) this.subtract(a, next * n, -factors[i], i * n, n);
    }
  }

  /** det(λI − H) for a Hessenberg H, by expanding its leading minors along their last columns. */
  characteristic(h: Float64Array, n: number): Float64Array {
    const minors = new Float64Array((n + 1) ** 2);
    minors[0] = 1;
    for (let k = 0; k < n; k++) {
      const at = (k + 1) * (n + 1);
      minors.copyWithin(at + 1, at - n - 1, at - n + k);
      for (let i = k, below = 1; i >= 0 && below !== 0; i--) {
        this.subtract(minors, at, this.times(below, h[i + k * n]), i * (n + 1), i + 1);
        if (i > 0) below = this.times(below, h[i + (i - 1) * n]);
      }
    }
    return minors.slice(n * (n + 1));
  }

  /** The determinant of a polynomial, or `undefined` if its leading coefficient is singular. */
  viaCompanion(coefficients: readonly Float64Array[], n: number): Float64Array | undefined {
    const order = n * (coefficients.length - 1),
      stack = new Float64Array((order + n) * n);
    for (const [k, a] of coefficients.toReversed().entries())
      for (let j = 0; j < n; j++) stack.set(a.subarray(j * n, (j + 1) * n), k * n + j * (order + n));
    const leading = this.clearTop(stack, n);
    if (leading === 0) return undefined;
    const companion = new Float64Array(order * order);
    for (let j = 0; j < n; j++)
      for (let i = 0; i < order; i++) companion[i + j * order] = -stack[n + i + j * (order + n)];
    for (let j = n; j < order; j++) companion[j - n + j * order] = 1;
    this.toHessenberg(companion, order);
    return this.characteristic(companion, order).map((x) => this.times(x, leading));
  }

  /** The image of det P. A singular leading coefficient gives way to the value at a random point. */
  determinant(coefficients: Float64Array[], n: number, context: Context): Float64Array | undefined {
    const direct = this.viaCompanion(coefficients, n);
    if (direct) return direct;
    const shift = Math.floor((context.random() * this.field.prime) / 2);
    const inverted = this.viaCompanion(
      shiftResidues(coefficients, shift, this.field).reverse(),
      n,
    )?.reverse();
    if (inverted)
      shiftResidues(
        Array.from(inverted, (_, k) => inverted.subarray(k, k + 1)),
        -shift,
        this.field,
      );
    return inverted;
  }
}

/** On the unit circle |det P| is at most the product of the rows' sums, and so is each coefficient. */
function boundBits({ size, re, im = [] }: WholePolynomial): number {
  const sums = new Array<bigint>(size).fill(0n);
  for (const list of [...re, ...im])
    for (const [p, x] of list.entries()) if (x !== 0n) sums[p % size] += absBigInt(x);
  return sums.reduce((bits, sum) => bits + bitLength(sum), 0);
}

/** A residue of a whole number costs about as much as so many multiplications of residues. */
const RESIDUE_WORK = 20;
/** The lift wants a modulus well above the coefficients. With this many bits more than their bound, its guess is sure. */
const SPARE_BITS = 20;
/** After so many primes that divide the determinant, it is taken for zero. */
const MOST_UNLUCKY = 8;

/** det P times a whole number, or `undefined` if it is zero or would take more than `budget` multiplications. */
export function exactDeterminant(
  whole: WholePolynomial,
  budget: number,
  context: Context,
): IntegerPolynomial | undefined {
  const { size, re, im } = whole;
  const checkTime = (): void => {
    context.checkTime();
  };
  const lift = new MonicLift(size * (re.length - 1), im !== undefined);
  const bits = boundBits(whole) + SPARE_BITS;
  for (let index = 0, have = 0, unlucky = 0; have < bits; index++) {
    const field = primeField(index),
      elimination = new Elimination(field);
    const images = (im ? [1, -1] : [1]).map((sign) =>
      elimination.determinant(residuesOf(whole, field, sign * field.imaginaryUnit), size, context),
    );
    const work = elimination.work + RESIDUE_WORK * re.length * size ** 2;
    if (index === 0 && (work * bits) / Math.log2(field.prime) > budget) return undefined;
    if (images.every((image) => image !== undefined)) {
      lift.add(images, field, checkTime);
      have += Math.log2(field.prime);
      context.progress(Math.min(Math.floor(have), bits), bits);
    } else if (++unlucky > MOST_UNLUCKY) return undefined;
  }
  return lift.guess(1n, checkTime);
}
