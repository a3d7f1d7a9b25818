// What the three QR iterations share.
import { abs } from "@rootsmith/core-linalg/internal";
import { RootsmithError } from "@rootsmith/strategy";
import { polar, wilkinsonShift, type Complex } from "./complex.ts";
import type { Meter } from "./meter.ts";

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
  private readonly meter: Meter;

  constructor(size: number, meter: Meter) {
    this.size = size;
    this.meter = meter;
  }

  /** Starts a sweep on a block that ends at row `hi`; false if there are none left. */
  next(hi: number): boolean {
    this.stalled = hi === this.bottom ? this.stalled + 1 : 1;
    this.bottom = hi;
    if (++this.total > SWEEPS_PER_EIGENVALUE * this.size + SPARE_SWEEPS) return false;
    this.meter.step(this.size - 1 - hi, this.size);
    this.meter.counts.sweeps++;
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
