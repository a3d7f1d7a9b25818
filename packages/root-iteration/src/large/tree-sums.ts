// The Aberth sum in O(log n) a point. The kernel, assembly/tree.ts, walks a copy of the tree in single precision.
import type { Arena } from "./arena.ts";
import { MOMENTS, RADIUS, Tree } from "./tree.ts";

const ORDER = 6;
/** A cell is never taken as far if its radius is more than this part of its distance. */
const WIDEST_RATIO = 0.6;
/** A finer sum than this is taken in doubles. */
const FINEST_SINGLE = 1e-6;
/** Coordinates are cut to this size, so that squares stay within single precision. */
const FARTHEST = 1e18;
/**
 * In 32-bit words. A point is (re, im), then what rounding took from each. A cell is its centre as such a point, its
 * radius, the byte addresses of the cell after it and of a leaf's range of points, and its conjugate moments.
 */
const POINT_WORDS = 4;
const CELL_WORDS = 8 + 2 * ORDER;

/** A tree whose first points stand for conjugate pairs, and the sums over it. */
export class TreeSums extends Tree {
  /** After {@link sumAt}, four of each: the sums' real parts, their imaginary parts, and the squared distances to the nearest point or far cell. */
  readonly sums = new Float64Array(12);
  private readonly arena: Arena;
  /** Addresses in the copy, in words. */
  private readonly out: number;
  private readonly points: number;
  private copies = 0;
  private room = 0;
  private mirroredCells = 0;
  private farness = 0;
  private single = false;

  constructor(count: number, arena: Arena) {
    super(count, ORDER);
    const { kernel } = arena;
    this.arena = arena;
    this.out = kernel ? 2 * arena.take(8 + (POINT_WORDS / 2) * count) : 0;
    this.points = this.out + 16;
    // The kernel's constants.
    kernel?.f32.set([1, 1e-36], this.out + 12);
    kernel?.i32.set([-1], this.out + 14);
  }

  /** Builds the tree anew on `count` points, of which the first `pairs` count with their mirror images. */
  build(pairs: number, count: number): void {
    const { arena, after, from, to, points } = this;
    this.mirroredCells = this.plant(pairs, count);
    if (!arena.kernel) return;
    if (this.room < after.length) {
      this.room = 2 * after.length;
      this.copies = 2 * arena.take((this.room * CELL_WORDS) / 2);
    }
    const { i32 } = arena.kernel;
    for (let position = 0; position < count; position++)
      this.place(position, this.re[position], this.im[position]);
    for (let cell = 0, at = this.copies; cell < after.length; cell++, at += CELL_WORDS) {
      i32[at + 5] = 4 * (this.copies + after[cell] * CELL_WORDS);
      i32[at + 6] = 4 * (points + from[cell] * POINT_WORDS);
      i32[at + 7] = after[cell] === cell + 1 ? 4 * (points + to[cell] * POINT_WORDS) : 0;
    }
  }

  /** Moves a point, for the points near it. Those further off see it after `touch` and {@link refresh}. */
  place(position: number, x: number, y: number): void {
    const { kernel } = this.arena;
    this.re[position] = x;
    this.im[position] = y;
    if (kernel) writePoint(kernel.f32, this.points + POINT_WORDS * position, x, y);
  }

  refresh(): void {
    const { cells, cellDoubles, copies } = this;
    const f32 = this.arena.kernel?.f32;
    this.update((cell) => {
      if (!f32) return;
      const from = cell * cellDoubles;
      const at = copies + cell * CELL_WORDS;
      writePoint(f32, at, cells[from], cells[from + 1]);
      // A point moves a little before its cell learns of it, and a square must not underflow.
      f32[at + 4] = cells[from + RADIUS] + 1 / FARTHEST;
      for (let j = 0; j < 2 * ORDER; j += 2) {
        f32[at + 8 + j] = cells[from + MOMENTS + j];
        f32[at + 9 + j] = -cells[from + MOMENTS + j + 1];
      }
    });
  }

  /** Sets the relative error allowed in each far cell's term. */
  setAccuracy(error: number): void {
    this.farness = 1 / Math.min(WIDEST_RATIO, error ** (1 / ORDER));
    this.single = error >= FINEST_SINGLE;
  }

  /** Fills {@link sums} for the points at `positions[first]` to `positions[last]`, four at most. */
  sumAt(positions: Int32Array, first: number, last: number): void {
    const { sums, points, copies, out } = this;
    const { kernel } = this.arena;
    if (!kernel || !this.single) {
      for (let j = first; j <= last; j++) this.sumInDoubles(positions[j], j - first);
      return;
    }
    kernel.exports.sumOverTree(
      4 * (points + POINT_WORDS * positions[first]),
      4 * (points + POINT_WORDS * positions[Math.min(first + 1, last)]),
      4 * (points + POINT_WORDS * positions[Math.min(first + 2, last)]),
      4 * (points + POINT_WORDS * positions[last]),
      4 * copies,
      4 * (copies + CELL_WORDS * this.mirroredCells),
      4 * (copies + CELL_WORDS * this.after.length),
      this.farness,
      4 * out,
    );
    const { f32 } = kernel;
    for (let j = 0; j < 12; j++) sums[j] = f32[out + j];
  }

  private sumInDoubles(position: number, lane: number): void {
    const { re, im, after, cells, cellDoubles, farness, sums } = this;
    const x = re[position];
    let y = im[position];
    let [sumRe, sumIm, nearest] = [0, 0, Infinity];
    for (
      let side = 0, end = after.length;
      side < 2;
      side++, end = this.mirroredCells, y = -y, sumIm = -sumIm
    ) {
      for (let cell = 0; cell < end;) {
        const at = cell * cellDoubles;
        const radius = cells[at + RADIUS];
        const dx = x - cells[at];
        const dy = cells[at + 1] - y;
        const square = dx * dx + dy * dy;
        if (square > radius * radius * farness * farness) {
          const rRe = dx / square;
          const rIm = dy / square;
          let a = 0;
          let b = 0;
          for (let moment = at + cellDoubles - 2; moment >= at + MOMENTS; moment -= 2) {
            const next = (a * rRe - b * rIm) * radius + cells[moment];
            b = (a * rIm + b * rRe) * radius + cells[moment + 1];
            a = next;
          }
          sumRe += a * rRe - b * rIm;
          sumIm += a * rIm + b * rRe;
          if (square < nearest) nearest = square;
          cell = after[cell];
          continue;
        }
        for (let j = this.from[cell], to = after[cell] === cell + 1 ? this.to[cell] : 0; j < to; j++) {
          const a = x - re[j];
          const b = im[j] - y;
          const apart = a * a + b * b;
          if (apart === 0) continue;
          sumRe += a / apart;
          sumIm += b / apart;
          if (apart < nearest) nearest = apart;
        }
        cell++;
      }
    }
    sums[lane] = sumRe;
    sums[lane + 4] = sumIm;
    sums[lane + 8] = nearest;
  }
}

function writePoint(f32: Float32Array, at: number, x: number, y: number): void {
  if (!(x * x + y * y < FARTHEST * FARTHEST)) x = y = FARTHEST;
  f32[at] = x;
  f32[at + 1] = y;
  f32[at + 2] = x - Math.fround(x);
  f32[at + 3] = y - Math.fround(y);
}
