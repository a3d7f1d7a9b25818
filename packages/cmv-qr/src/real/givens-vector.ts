// The Givens-vector representation (Bini and Robol, Definition 4.4) of a lower triangle of rank m.
// Column j below the diagonal is Z_{j+1}·w_j, with orthonormal bases that are nested: m cores T_i take the
// coordinates in Z_i, and a zero, to the entry in row i and the coordinates in Z_{i+1}.
import { ADJOINT_ON_ROWS, CORE, ON_ROWS, copyCore, fuse, invert, turn } from "../cores/core.ts";
import type { WorkCounter } from "../cores/work-counter.ts";
import { Panel, addDot } from "../cores/panel.ts";
import { turnover } from "../cores/turnover.ts";

export class GivensVector {
  readonly rank: number;
  /** Row j is w_j. */
  readonly weights: Panel;
  private readonly size: number;
  /** A spare core, and then each T_i. */
  private readonly cores: Float64Array;

  /** The strictly lower triangle of PWᴴ, where P and W are m columns of `factors` from p and w on. O(nm²). */
  constructor(factors: Panel, p: number, w: number, m: number, counter: WorkCounter, from = 0) {
    const n = (this.size = factors.rows);
    this.rank = m;
    this.weights = new Panel(n, m, counter);
    this.cores = counter.complex(2 * (n * m + 1));
    // The triangular factor of the rows from i on.
    const r = new Panel(m + 1, m, counter);
    for (let i = n - 1; i > from; i--) {
      r.data.copyWithin(2 * m, 0);
      for (let t = 0; t < m; t++) r.set(0, t, factors.get(i, p + t));
      for (let t = 0; t < this.coreCount(i); t++) r.eliminate(t, t, this.cores, this.at(i, t));
      for (let t = 0; t < m; t++)
        addDot(
          this.weights.data,
          this.weights.at(i - 1, t),
          1,
          r.data,
          r.at(t, 0),
          factors.data,
          factors.at(i - 1, w),
          m,
        );
    }
  }

  private at(i: number, t: number): number {
    return CORE * (1 + i * this.rank + t);
  }

  private coreCount(i: number): number {
    return Math.min(this.rank, this.size - 1 - i);
  }

  /** Whether Z_i spans all the rows from i on. */
  isFull(i: number): boolean {
    return this.size - i <= this.rank;
  }

  /** Applies T_i to the m + 1 entries of x from offset p on. */
  expand(i: number, x: Float64Array, p: number): void {
    for (let t = this.coreCount(i) - 1; t >= 0; t--)
      turn(x, p + 2 * t, p + 2 * t + 2, 0, 1, this.cores, this.at(i, t), ON_ROWS);
  }

  /** Applies T_iᴴ to the columns of a panel of m + 1 rows. The last row is then what lies outside Z_i. */
  project(i: number, x: Panel): void {
    for (let t = 0; t < this.coreCount(i); t++)
      turn(x.data, x.at(t, 0), x.at(t + 1, 0), 2, x.cols, this.cores, this.at(i, t), ADJOINT_ON_ROWS);
  }

  /** Multiplies the first m + 1 columns of a panel by T_i, from the right. */
  expandColumns(i: number, x: Panel): void {
    for (let t = 0; t < this.coreCount(i); t++) x.turnColumns(t, this.cores, this.at(i, t));
  }

  /** Writes column j into the rows of x below j. O(nm); x needs m spare entries at its end. */
  column(j: number, x: Float64Array): void {
    x.fill(0, 2 * j + 2);
    x.set(this.weights.data.subarray(this.weights.at(j, 0), this.weights.at(j + 1, 0)), 2 * j + 2);
    for (let i = j + 1; i < this.size; i++) this.expand(i, x, 2 * i);
  }

  /** Applies a core's adjoint to rows i and i + 1 of the columns before i, by m turnovers (Corollary 4.6). */
  turnRows(i: number, g: Float64Array, at: number): void {
    const { cores } = this;
    copyCore(cores, 0, g, at);
    invert(cores, 0);
    for (let t = 0; t < this.coreCount(i); t++) {
      const upper = this.at(i, t),
        lower = this.at(i + 1, t);
      if (t < this.coreCount(i + 1)) turnover(cores, 0, lower, upper, lower, upper, 0, 1);
      else fuse(cores, upper, 0, upper);
    }
  }
}
