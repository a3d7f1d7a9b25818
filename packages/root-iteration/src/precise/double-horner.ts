// Values that need fewer than some 80 bits, at points that doubles hold, by Horner's rule in doubles and its bound.
import { UNIT_ROUNDOFF as U } from "@rootsmith/interval";
import { timesPowerOfTwo } from "@rootsmith/interval/internal";
import { toDoubleDoubles, type IntegerPolynomial } from "@rootsmith/polynomial";
import { HornerBatch, SIZE, VALUE_IM, VALUE_RE } from "../kernels/batch.ts";
import { Scratch } from "../kernels/scratch.ts";
import type { WorkingPolynomial } from "../stages.ts";
import { fromDoubles, lengthOf, type Dyadic } from "./dyadic.ts";

/** With its length and its exponent within this, a point is in the range of the lemma in docs/certificates.md. */
const MOST_BITS = 200;

/** The error of a value, its last rounding aside, over the sum of the terms' sizes. */
export function hornerError(degree: number, compensated: boolean): number {
  return compensated ? 32 * ((degree + 1) * U) ** 2 : 5 * (degree + 1) * U;
}

/** Whether both parts of z are doubles of moderate size. */
export function isDoublePoint(z: Dyadic): boolean {
  const isDouble = (part: bigint): boolean => BigInt(Number(part)) === part;
  return Math.abs(z.exponent) < MOST_BITS && lengthOf(z) < MOST_BITS && isDouble(z.re) && isDouble(z.im);
}

/** A polynomial's coefficients as double-doubles, over a power of two near the largest. */
export class DoublePolynomial {
  private readonly working: WorkingPolynomial;
  private readonly exponent: number;

  constructor(polynomial: IntegerPolynomial, logLargest: number) {
    this.exponent = Math.round(logLargest);
    const { high, low, exact } = toDoubleDoubles(polynomial, 0, -this.exponent);
    this.working = exact && !low.im && low.re.every((a) => a === 0) ? high : { ...high, low };
  }

  /** p(z) within 2^logError at a nonzero double point, or `undefined` if the bound does not show that. `logSize` bounds Σ|a_k||z|^k. */
  evaluate(z: Dyadic, logSize: number, logError: number): Dyadic | undefined {
    const { working, exponent } = this;
    const scratch = new Scratch(HornerBatch.doubles(working.degree));
    try {
      const batch = new HornerBatch(scratch, scratch.base, working);
      const slot = batch.add(
        timesPowerOfTwo(Number(z.re), z.exponent),
        timesPowerOfTwo(Number(z.im), z.exponent),
      );
      if (batch.isReversed(slot)) return undefined;
      const compensated = logSize + Math.log2(hornerError(working.degree, false)) + 1 > logError;
      batch.run(compensated);
      const [re, im, size] = [VALUE_RE, VALUE_IM, SIZE].map((column) => scratch.memory[slot + column]);
      const error = 2 * (U * (Math.abs(re) + Math.abs(im)) + hornerError(working.degree, compensated) * size);
      return Math.log2(error) + exponent <= logError ? fromDoubles(re, im, exponent) : undefined;
    } finally {
      scratch.close();
    }
  }
}
