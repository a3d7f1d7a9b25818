import { newtonPolygon } from "@rootsmith/tropical-init";
import { allocateDoubles } from "@rootsmith/wasm-runtime/internal";

/** Covers the errors of `Math.log2` and `Math.exp`, the dropped terms and the rounding of the sums. */
const MARGIN = 2 ** -24;
/** Terms this many bits below the largest are dropped. */
const NEGLIGIBLE = 64;
/** Terms are summed in blocks of this many by Horner's rule, where that many powers of r stay within 2^±BLOCK_BITS. */
const BLOCK = 64;
const BLOCK_BITS = 400;

function blocksOf(logs: Float64Array): { ratios: Float64Array; tops: number[] } {
  const ratios = new Float64Array(BLOCK * Math.ceil(logs.length / BLOCK));
  const tops: number[] = [];
  for (let from = 0; from < logs.length; from += BLOCK) {
    const end = Math.min(from + BLOCK, logs.length);
    let top = -Infinity;
    for (let j = from; j < end; j++) top = Math.max(top, logs[j]);
    for (let j = from; j < end && top > -Infinity; j++) ratios[j] = Math.exp(Math.LN2 * (logs[j] - top));
    tops.push(top);
  }
  return { ratios, tops };
}

/**
 * A polynomial Σ e_j·r^j with e_j ≥ 0, held and evaluated as logarithms to base 2, so that nothing overflows.
 *
 * @internal
 */
export class Majorant {
  readonly logs: Float64Array;
  /** The spacing, in log₂ r, of the table that makes an evaluation O(1). */
  private readonly spacing: number;
  private table: Map<number, number> | undefined;
  /** Each coefficient over the largest of its block, and log₂ of those largest. */
  private blocks: { ratios: Float64Array; tops: number[] } | undefined;

  /** A `coarseness` of 4 makes fewer evaluations, and bounds that are up to twice too wide. */
  constructor(logs: Float64Array, coarseness = 1) {
    this.logs = logs;
    this.spacing = coarseness / (1 << Math.max(5, 32 - Math.clz32(logs.length - 1)));
  }

  /** The one whose coefficients lie on this one's Newton polygon. Its end coefficients must not be zero. */
  envelope(): Majorant {
    const logs = allocateDoubles(this.logs.length);
    logs.set(this.logs);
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
    if (order === 0 && logs.length > BLOCK && BLOCK * Math.abs(logR) < BLOCK_BITS) return this.byBlocks(logR);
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

  /** `taylor(0, logR)` without an exponential for each term. */
  private byBlocks(logR: number): number {
    const { ratios, tops } = (this.blocks ??= blocksOf(this.logs));
    const r = 2 ** logR;
    const span = BLOCK * logR;
    const largest = tops.reduce((most, top, block) => Math.max(most, top + block * span), -Infinity);
    let sum = 0;
    for (let block = 0; block < tops.length; block++) {
      const log = tops[block] + block * span - largest;
      if (!(log > -NEGLIGIBLE - Math.abs(span))) continue;
      let [even, odd] = [0, 0];
      for (let j = BLOCK * (block + 1) - 2; j >= BLOCK * block; j -= 2) {
        even = even * (r * r) + ratios[j];
        odd = odd * (r * r) + ratios[j + 1];
      }
      sum += (even + odd * r) * Math.exp(Math.LN2 * log);
    }
    return sum === 0 ? -Infinity : largest + Math.log2(sum) + this.margin(logR);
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
    const table = (this.table ??= new Map<number, number>());
    let value = table.get(point);
    if (value === undefined) table.set(point, (value = this.taylor(0, point * this.spacing)));
    return value;
  }
}
