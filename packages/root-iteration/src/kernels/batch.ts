import type { WorkingPolynomial } from "../stages.ts";
import { COLUMN } from "./horner.ts";
import type { Scratch } from "./scratch.ts";

/** How many points a batch takes. */
export const BATCH_POINTS = COLUMN / 2;
/** Offsets from a slot to its results. */
export const POINT_IM = COLUMN;
export const VALUE_RE = 2 * COLUMN;
export const VALUE_IM = 3 * COLUMN;
export const SLOPE_RE = 4 * COLUMN;
export const SLOPE_IM = 5 * COLUMN;
export const SIZE = 6 * COLUMN;

/** Added to each coefficient's size, so that the bounds on rounding errors cover underflow too. */
const SIZE_FLOOR = 2 ** -960;
/** Terms below 2^940 leave room for the derivative's sum and for Dekker's splitting. */
const LOG_LARGEST_TERM = 940 * Math.LN2;

/** A modulus up to which no term passes that size. At low degree 2^(880/n), a whole power of two, will do. */
function directRadiusOf(largest: number, degree: number): number {
  if (degree < 64 && largest < 2 ** 60) return 1 << Math.min(30, 880 / degree);
  return Math.max(1, Math.exp((LOG_LARGEST_TERM - Math.log(largest)) / degree));
}

/**
 * Evaluates one polynomial at up to {@link BATCH_POINTS} points at a time. Where a power of z could
 * overflow, it evaluates the reversed polynomial at 1/z instead; the slot then holds 1/z.
 */
export class HornerBatch {
  /** The index of the constant term; the rows are those of `evaluateSlots`. */
  readonly coefficients: number;
  /** The modulus from which the reversed polynomial is used. */
  readonly directRadius: number;
  /** Whether the rows past the sizes are in use. */
  readonly general: boolean;
  readonly slots: number;
  private readonly scratch: Scratch;
  private readonly degree: number;
  private direct = 0;
  private reversed = 0;

  /** How many doubles of scratch space a batch needs. */
  static doubles(degree: number): number {
    return 7 * COLUMN + 5 * (degree + 1);
  }

  constructor(scratch: Scratch, at: number, polynomial: WorkingPolynomial, directRadius?: number) {
    const { degree, re, im, low } = polynomial;
    const { memory } = scratch;
    const row = degree + 1;
    const first = at + 7 * COLUMN;
    this.scratch = scratch;
    this.degree = degree;
    this.general = im !== undefined || low !== undefined;
    this.slots = at;
    this.coefficients = first;
    let largest = 0;
    for (let k = 0; k < row; k++) {
      const size = Math.abs(re[k]) + (im === undefined ? 0 : Math.abs(im[k])) + SIZE_FLOOR;
      memory[first + k] = re[k];
      memory[first + row + k] = size;
      if (size > largest) largest = size;
    }
    for (let k = 0; this.general && k < row; k++) {
      memory[first + 2 * row + k] = im ? im[k] : 0;
      memory[first + 3 * row + k] = low ? low.re[k] : 0;
      memory[first + 4 * row + k] = low?.im ? low.im[k] : 0;
    }
    this.directRadius = directRadius ?? directRadiusOf(largest, degree);
  }

  /** Queues a point and returns its slot. */
  add(x: number, y: number): number {
    const { memory } = this.scratch;
    const square = x * x + y * y;
    const far = square > this.directRadius * this.directRadius;
    const slot = this.slots + (far ? BATCH_POINTS + this.reversed++ : this.direct++);
    memory[slot] = far ? x / square : x;
    memory[slot + POINT_IM] = far ? -y / square : y;
    return slot;
  }

  isReversed(slot: number): boolean {
    return slot >= this.slots + BATCH_POINTS;
  }

  /** Evaluates the queued points and empties the queue. */
  run(compensated: boolean): void {
    const { scratch, degree, coefficients, general, slots, reversed } = this;
    if (this.direct > 0)
      scratch.horner(compensated, coefficients + degree, -1, degree, general, slots, this.takeDirect());
    if (reversed === 0) return;
    this.clearIdleLane(slots + BATCH_POINTS, reversed);
    scratch.horner(compensated, coefficients, 1, degree, general, slots + BATCH_POINTS, reversed);
    this.reversed = 0;
  }

  /** Hands the queued points that are not reversed to a kernel, and returns their number. */
  takeDirect(): number {
    const count = this.direct;
    this.clearIdleLane(this.slots, count);
    this.direct = 0;
    return count;
  }

  /** An idle lane is computed too, and what was left in it could be subnormal, which is slow. */
  private clearIdleLane(slot: number, count: number): void {
    if (count % 2 === 1) this.scratch.memory[slot + count] = this.scratch.memory[slot + count + POINT_IM] = 0;
  }
}
