import { allocateDoubles } from "@rootsmith/wasm-runtime/internal";
import type { Workspace } from "../kernels/workspace.ts";

/** A smaller cosine is raised to this, which changes the rotation by far less than a rounding error. */
const LEAST_COSINE = 1e-25;
/** A column is multiplied out before its factor can take a product out of range. */
const LEAST_FACTOR = 1e-80;

/** Sweeps are held back and applied together, to strips of so many rows, which then stay in the cache. */
const HELD_SWEEPS = 16;
const STRIP = 8;

/** The entries of the workspace that a basis takes for each of its columns. */
export const ROOM_PER_COLUMN = 2 * HELD_SWEEPS;

/**
 * Columns that follow the real rotations of a QR iteration. Each is kept as a factor times a vector, so that a
 * rotation takes two multiplications for four (Gentleman 1973).
 */
export class RotatedBasis {
  private readonly w: Workspace;
  private readonly at: number;
  private readonly rows: number;
  private readonly factors: Float64Array;
  private readonly log: number;
  /** The first and last column of each sweep that is held back. Each has a slot of the log, zero outside these. */
  private readonly sweeps: number[] = [];

  constructor(w: Workspace, at: number, rows: number, cols: number) {
    this.w = w;
    this.at = at;
    this.rows = rows;
    this.factors = allocateDoubles(cols).fill(1);
    this.log = w.reserve(ROOM_PER_COLUMN * cols);
  }

  /** Rotates columns j and j + 1 for j = lo … hi − 1, by the pairs (c, s) at `rotations`. */
  rotate(lo: number, hi: number, rotations: number): void {
    const { factors } = this;
    const { f } = this.w;
    if (this.sweeps.length === 2 * HELD_SWEEPS) this.flush();
    const slot = this.log + this.sweeps.length * factors.length;
    let small = false;
    for (let j = lo, p = rotations, q = slot + 2 * lo; j < hi; j++, p += 2, q += 2) {
      const c = Math.abs(f[p]) < LEAST_COSINE ? LEAST_COSINE : f[p];
      const x = factors[j],
        y = factors[j + 1];
      const ratio = f[p + 1] / (c * x * y);
      f[q] = ratio * y * y;
      f[q + 1] = ratio * x * x;
      factors[j] = c * x;
      factors[j + 1] = c * y;
      if (Math.abs(c * x) < LEAST_FACTOR || Math.abs(c * y) < LEAST_FACTOR) small = true;
    }
    this.sweeps.push(lo, hi);
    if (small) this.finish();
  }

  /** Leaves the columns themselves in the workspace. */
  finish(): void {
    const { w, at, rows, factors } = this;
    this.flush();
    for (let j = 0; j < factors.length; j++)
      if (factors[j] !== 1) w.scale(rows, at + j * rows, 1, factors[j]);
    factors.fill(1);
  }

  private flush(): void {
    const { w, at, rows, sweeps, log } = this;
    const cols = this.factors.length;
    // The kernel takes sweeps in pairs; an empty slot changes nothing.
    if (sweeps.length % 4 !== 0) sweeps.push(...sweeps.slice(-2));
    for (let top = 0; top < rows; top += STRIP) {
      const height = Math.min(STRIP, rows - top);
      for (let k = 0; k < sweeps.length; k += 4) {
        const lo = Math.min(sweeps[k], sweeps[k + 2]),
          count = Math.max(sweeps[k + 1], sweeps[k + 3]) - lo;
        const corner = at + top + lo * rows,
          first = log + k * cols + 2 * lo;
        w.kernels.shearChains(height, count, corner, rows, first, first + 2 * cols);
        if (w.im) w.kernels.shearChains(height, count, corner + w.im, rows, first, first + 2 * cols);
      }
    }
    w.clear(log, sweeps.length * cols);
    sweeps.length = 0;
  }
}
