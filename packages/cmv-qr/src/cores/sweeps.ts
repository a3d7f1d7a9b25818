// What the three QR iterations share.
import { complexProduct, complexQuotient, complexSqrt, type Complex } from "@rootsmith/core-linalg";
import { abs, distance, minus, plus, polar, timesReal } from "@rootsmith/core-linalg/internal";
import { RootsmithError } from "@rootsmith/strategy";
import type { WorkCounter } from "./work-counter.ts";

/** The cap is on the total, since one multiple eigenvalue can take a hundred sweeps. */
const SWEEPS_PER_EIGENVALUE = 30;
const SPARE_SWEEPS = 200;
const EXCEPTIONAL_EVERY = 10;

/** Counts the sweeps of a QR iteration, and chooses their shifts. */
export class Sweeps {
  /** The sweeps since the last deflation, the present one included. */
  stalled = 0;
  private total = 0;
  private bottom = -1;
  private readonly size: number;
  private readonly counter: WorkCounter;

  constructor(size: number, counter: WorkCounter) {
    this.size = size;
    this.counter = counter;
  }

  /** Starts a sweep on a block that ends at row `hi`; false if there are none left. */
  next(hi: number): boolean {
    this.stalled = hi === this.bottom ? this.stalled + 1 : 1;
    this.bottom = hi;
    if (++this.total > SWEEPS_PER_EIGENVALUE * this.size + SPARE_SWEEPS) return false;
    this.counter.step(this.size - 1 - hi, this.size);
    this.counter.counts.sweeps++;
    return true;
  }

  /** Wilkinson's shift for the last block [[a, b], [c, d]], or now and then one that breaks a cycle. */
  shift(a: Complex, b: Complex, c: Complex, d: Complex): Complex {
    const shift = wilkinsonShift(a, b, c, d);
    // A first shift of 0, as for zⁿ − 1, would leave a unitary matrix as it is.
    const stuck = this.stalled % EXCEPTIONAL_EVERY === 0 || (this.total === 1 && abs(shift) === 0);
    return stuck ? polar(abs(c) + abs(d), this.total) : shift;
  }
}

/** The error for a QR iteration that has used up its sweeps. */
export function notConverged(id: string, left: number): RootsmithError {
  return new RootsmithError(
    "no-convergence",
    `${id} left ${left} eigenvalues unconverged. Try another method.`,
  );
}

/** The eigenvalue of [[a, b], [c, d]] that is nearer to d. */
function wilkinsonShift(a: Complex, b: Complex, c: Complex, d: Complex): Complex {
  const unit = distance(a, d) + Math.sqrt(abs(b)) * Math.sqrt(abs(c));
  if (unit < 1e-300) return d;
  const half = timesReal(minus(a, d), 0.5 / unit);
  const product = complexProduct(timesReal(b, 1 / unit), timesReal(c, 1 / unit));
  const root = complexSqrt(plus(complexProduct(half, half), product));
  const larger = half.re * root.re + half.im * root.im < 0 ? minus(half, root) : plus(half, root);
  return minus(d, timesReal(complexQuotient(product, larger), unit));
}
