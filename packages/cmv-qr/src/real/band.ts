// Hermitian plus low rank. With A − Aᴴ = UVᴴ − VUᴴ known, the lower triangle determines the rest:
// A[i][j] = conj(A[j][i]) + U_i V_jᴴ − V_i U_jᴴ.
import { ADJOINT_ON_ROWS, CORE, ON_COLUMNS, makeCore, turn } from "../cores/core.ts";
import type { WorkCounter } from "../cores/work-counter.ts";
import { addDot, type Panel } from "../cores/panel.ts";

/**
 * Stores A[i][i + 1] at `block[2]`, from A[i + 1][i] at `block[4]`; the block is 2 × 2, by rows.
 * The first 2·rank columns of `sides` are U and V.
 */
function completeBlock(block: Float64Array, sides: Panel, rank: number, i: number): void {
  const { data } = sides,
    p = sides.at(i, 0),
    q = sides.at(i + 1, 0);
  block[2] = block[4];
  block[3] = -block[5];
  addDot(block, 2, 1, data, p, data, q + 2 * rank, rank);
  addDot(block, 2, -1, data, p + 2 * rank, data, q, rank);
}

/** Completes the 2 × 2 diagonal block at i, and applies the similarity by a core to it and to `sides`. */
export function turnBlock(
  block: Float64Array,
  sides: Panel,
  rank: number,
  i: number,
  g: Float64Array,
  at: number,
): void {
  completeBlock(block, sides, rank, i);
  turn(block, 0, 4, 2, 2, g, at, ADJOINT_ON_ROWS);
  turn(block, 0, 2, 4, 2, g, at, ON_COLUMNS);
  sides.turnRows(i, g, at);
}

/** The diagonal and `width` subdiagonals of a Hermitian plus low-rank matrix, by rows. */
export class LowerBand {
  readonly size: number;
  readonly width: number;
  readonly data: Float64Array;
  readonly sides: Panel;
  /** The rank of the part that is not Hermitian. */
  rank: number;
  /** The rows of U after this one are known to be 0. */
  lastRowOfU = Infinity;
  /** The core of the next similarity. */
  readonly core = new Float64Array(CORE);
  private readonly block = new Float64Array(8);
  protected readonly counter: WorkCounter;

  constructor(sides: Panel, rank: number, width: number, counter: WorkCounter) {
    this.size = sides.rows;
    this.width = width;
    this.sides = sides;
    this.rank = rank;
    this.counter = counter;
    this.data = counter.complex(this.size * (width + 1));
  }

  /** The offset of entry (i, j). */
  at(i: number, j: number): number {
    return 2 * ((i + 1) * this.width + j);
  }

  /** The diagonal block at i, whole. It is overwritten by the next call. */
  blockAt(i: number): Float64Array {
    this.load(i);
    completeBlock(this.block, this.sides, this.rank, i);
    return this.block;
  }

  private load(i: number): void {
    const { data, block } = this,
      p = this.at(i, i),
      q = this.at(i + 1, i);
    block[0] = data[p];
    block[1] = data[p + 1];
    for (let t = 0; t < 4; t++) block[4 + t] = data[q + t];
  }

  /** The similarity by `core` on rows and columns i and i + 1, in O(width + rank). */
  rotate(i: number): void {
    const { data, block, core, width } = this;
    const first = Math.max(0, i + 1 - width),
      p = this.at(i, i),
      q = this.at(i + 1, i);
    turn(data, this.at(i, first), this.at(i + 1, first), 2, i - first, core, 0, ADJOINT_ON_ROWS);
    turn(
      data,
      q + 2 * width,
      q + 2 * width + 2,
      2 * width,
      Math.min(width - 1, this.size - 2 - i),
      core,
      0,
      ON_COLUMNS,
    );
    this.load(i);
    turnBlock(block, this.sides, this.rank, i, core, 0);
    data[p] = block[0];
    data[p + 1] = block[1];
    for (let t = 0; t < 4; t++) data[q + t] = block[4 + t];
    this.counter.counts.rotations++;
  }

  /** The similarity at i that clears the entry of `x` at offset q against the one at p. */
  clear(i: number, x: Float64Array, p: number, q: number): void {
    makeCore(this.core, 0, x, p, q);
    this.rotate(i);
    x[q] = x[q + 1] = 0;
  }

  /** The similarity that clears entry (i + 1, j). */
  eliminate(i: number, j: number): void {
    this.clear(i, this.data, this.at(i, j), this.at(i + 1, j));
  }
}

/** The real rotation (c, s) on `count` pairs of doubles. */
function turnReal(
  x: Float64Array,
  p: number,
  q: number,
  step: number,
  count: number,
  c: number,
  s: number,
): void {
  for (const end = p + count * step; p < end; p += step, q += step) {
    const a = x[p];
    const b = x[q];
    x[p] = c * a + s * b;
    x[q] = c * b - s * a;
  }
}

/** A band whose U and V are real. All its cores are then real, so it leaves the imaginary parts alone, at a fifth of the operations. */
export class RealLowerBand extends LowerBand {
  override rotate(i: number): void {
    const { data, core, width, sides, rank } = this;
    const c = core[0];
    const s = core[2];
    const first = Math.max(0, i + 1 - width);
    const p = this.at(i, i);
    const q = this.at(i + 1, i);
    turnReal(data, this.at(i, first), this.at(i + 1, first), 2, i - first, c, s);
    turnReal(data, q + 2 * width, q + 2 * width + 2, 2 * width, Math.min(width - 1, this.size - 2 - i), c, s);

    // One pass over U and V turns their rows, and completes the entry above the diagonal.
    const x = sides.data;
    const row = 2 * sides.cols;
    const toV = 2 * (width - 1);
    const start = sides.at(i, 0);
    let skew = 0;
    const hasU = i <= this.lastRowOfU;
    if (i === this.lastRowOfU) this.lastRowOfU++;
    if (!hasU) turnReal(x, start + toV, start + toV + row, 2, width - 1, c, s);
    for (let t = start; hasU && t < start + toV; t += 2) {
      const u = x[t];
      const nextU = x[t + row];
      const v = x[t + toV];
      const nextV = x[t + toV + row];
      skew += u * nextV - v * nextU;
      x[t] = c * u + s * nextU;
      x[t + row] = c * nextU - s * u;
      x[t + toV] = c * v + s * nextV;
      x[t + toV + row] = c * nextV - s * v;
    }
    // The carried columns may be complex.
    turnReal(x, start + 2 * toV, start + 2 * toV + row, 1, row - 2 * toV, c, s);

    const above = rank > 0 ? data[q] + skew : data[q];
    const topLeft = c * data[p] + s * data[q];
    const topRight = c * above + s * data[q + 2];
    const bottomLeft = c * data[q] - s * data[p];
    const bottomRight = c * data[q + 2] - s * above;
    data[p] = c * topLeft + s * topRight;
    data[q] = c * bottomLeft + s * bottomRight;
    data[q + 2] = c * bottomRight - s * bottomLeft;
    this.counter.counts.rotations++;
  }
}
