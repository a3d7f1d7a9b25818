import { newtonPolygon } from "@rootsmith/tropical-init";

/** Covers the errors of `Math.log2` and `Math.exp`, the dropped terms and the rounding of the sums. */
const MARGIN = 2 ** -24;
/** Terms this many bits below the largest are dropped. */
const NEGLIGIBLE = 64;

/**
 * A polynomial Σ e_j·r^j with e_j ≥ 0, held and evaluated as logarithms to base 2, so that nothing overflows.
 *
 * @internal
 */
export class Majorant {
  readonly logs: Float64Array;
  /** The spacing, in log₂ r, of the table that makes an evaluation O(1). */
  private readonly spacing: number;
  private readonly table = new Map<number, number>();

  /** A `coarseness` of 4 makes fewer evaluations, and bounds that are up to twice too wide. */
  constructor(logs: Float64Array, coarseness = 1) {
    this.logs = logs;
    this.spacing = coarseness * 2 ** -Math.max(5, Math.ceil(Math.log2(logs.length)));
  }

  /** The one whose coefficients lie on this one's Newton polygon. Its end coefficients must not be zero. */
  envelope(): Majorant {
    const logs = this.logs.slice();
    const vertices = newtonPolygon(logs, 0);
    for (let edge = 1; edge < vertices.length; edge++) {
      const low = vertices[edge - 1];
      const slope = (logs[vertices[edge]] - logs[low]) / (vertices[edge] - low);
      for (let j = low + 1; j < vertices[edge]; j++) logs[j] = logs[low] + slope * (j - low);
    }
    return new Majorant(logs);
  }

  /** An upper bound of log₂ Σ e_j·C(j, order)·r^(j − order), a Taylor coefficient at r. O(n). */
  taylor(order: number, logR: number): number {
    const { logs } = this;
    let largest = -Infinity;
    let sum = 0;
    let logBinomial = 0;
    for (let j = order; j < logs.length; j++) {
      if (order > 0 && j > order) logBinomial += Math.log2(j / (j - order));
      const term = logs[j] + logBinomial + (j === order ? 0 : (j - order) * logR);
      if (term > largest) {
        sum = sum * Math.exp(Math.LN2 * (largest - term)) + 1;
        largest = term;
      } else if (term > largest - NEGLIGIBLE) sum += Math.exp(Math.LN2 * (term - largest));
    }
    return sum === 0 ? -Infinity : largest + Math.log2(sum) + this.margin(logR);
  }

  /** An upper bound of log₂ of the value at r: that is convex in log r, so it lies below a chord. */
  upper(logR: number): number {
    const cell = Math.floor(logR / this.spacing);
    return this.onChord(cell, logR) + this.margin(logR);
  }

  /** A lower bound: the chord of the cell before, produced. */
  lower(logR: number): number {
    const cell = Math.floor(logR / this.spacing);
    return this.onChord(cell - 1, logR) - 8 * this.margin(logR);
  }

  private margin(logR: number): number {
    const size = Number.isFinite(logR) ? Math.abs(logR) : 0;
    return MARGIN + 2 ** -44 * this.logs.length * (1 + size);
  }

  private onChord(cell: number, logR: number): number {
    const left = this.tabulated(cell);
    return left + (this.tabulated(cell + 1) - left) * (logR / this.spacing - cell);
  }

  private tabulated(point: number): number {
    let value = this.table.get(point);
    if (value === undefined) this.table.set(point, (value = this.taylor(0, point * this.spacing)));
    return value;
  }
}
