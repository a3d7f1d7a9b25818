/** The vectors of a block. Entry i of vector v is at `LANES * i + v`. */
export const LANES = 4;

/**
 * The inner loops of sparse work. Lists of whole numbers are indices into the same memory, read as 32-bit integers.
 * A unit lower triangle is a list of panels, each four of those: its width, its height, where the numbers of its rows
 * are, and where its entries are, by rows. Its first rows are its own columns, and have consecutive numbers.
 */
export interface SparseKernels {
  /** Solves with the triangle, in the block. */
  forwardPanels(panels: number, count: number, block: number): void;
  /** Solves with its transpose. */
  backwardPanels(panels: number, count: number, block: number): void;
  /** Either, for a complex triangle. The block's first two vectors are the parts of one. */
  complexPanels(panels: number, count: number, block: number, im: number, backward: number): void;
  /** Copies a block from its `own` order into the given one, or with `into` 0 back, with a factor for each unknown. */
  permuteBlock(n: number, order: number, factors: number, own: number, ordered: number, into: number): void;
  /** Multiplies a block by the transpose of a real matrix in compressed columns. */
  sparseBlockProduct(n: number, start: number, row: number, values: number, from: number, to: number): void;
  /** Adds the inner products of a block of n unknowns with `count` blocks in a row: four to each of their vectors. */
  blockDots(n: number, block: number, others: number, count: number, sums: number): void;
  /** Adds to a block those vectors, each with four factors. */
  blockSums(n: number, block: number, others: number, count: number, factors: number): void;
  /** B[places, places] += A, which has size m; with `lower` 1, only its lower triangle. */
  extendAdd(m: number, a: number, places: number, b: number, ldb: number, lower: number): void;
  /**
   * Takes the diagonal entries `from` to `to − 1` of a real symmetric `DenseFront` for pivots, and gives the first that
   * it did not take. It stops where one is below `threshold` times its column.
   */
  diagonalPivots(
    m: number,
    a: number,
    held: number,
    panel: number,
    from: number,
    to: number,
    threshold: number,
  ): number;
}

/** The TypeScript twin of those kernels. */
export class PlainSparseKernels implements SparseKernels {
  private readonly f: Float64Array;
  private readonly whole: Int32Array;

  constructor(f: Float64Array, whole: Int32Array) {
    [this.f, this.whole] = [f, whole];
  }

  forwardPanels(panels: number, count: number, block: number): void {
    this.complexPanels(panels, count, block, 0, 0);
  }

  backwardPanels(panels: number, count: number, block: number): void {
    this.complexPanels(panels, count, block, 0, 1);
  }

  complexPanels(panels: number, count: number, block: number, im: number, backward: number): void {
    const { f, whole } = this;
    for (let k = 0; k < count; k++) {
      const d = panels + 4 * (backward ? count - 1 - k : k);
      const width = whole[d],
        height = whole[d + 1],
        rows = whole[d + 2];
      for (let step = 0; step < height; step++) {
        const i = backward ? height - 1 - step : step,
          other = block + LANES * whole[rows + i];
        for (
          let j = 0, p = whole[d + 3] + i * width, own = block + LANES * whole[rows];
          j < Math.min(i, width);
          j++, p++, own += LANES
        ) {
          const from = backward ? other : own,
            to = backward ? own : other;
          for (let v = 0; v < LANES; v++) f[to + v] -= f[p] * f[from + v];
          if (!im) continue;
          f[to] += f[p + im] * f[from + 1];
          f[to + 1] -= f[p + im] * f[from];
        }
      }
    }
  }

  sparseBlockProduct(n: number, start: number, row: number, values: number, from: number, to: number): void {
    const { f, whole } = this;
    f.fill(0, to, to + LANES * n);
    for (let j = 0, p = 0; j < n; j++) {
      for (; p < whole[start + j + 1]; p++)
        for (let v = 0; v < LANES; v++)
          f[to + LANES * j + v] += f[values + p] * f[from + LANES * whole[row + p] + v];
    }
  }

  permuteBlock(n: number, order: number, factors: number, own: number, ordered: number, into: number): void {
    const { f, whole } = this;
    for (let k = 0; k < n; k++) {
      const i = whole[order + k];
      for (let v = 0, p = own + LANES * i, q = ordered + LANES * k; v < LANES; v++, p++, q++)
        f[into ? q : p] = f[factors + i] * f[into ? p : q];
    }
  }

  blockDots(n: number, block: number, others: number, count: number, sums: number): void {
    const { f } = this;
    for (let k = 0, q = others; k < count; k++) {
      for (let p = 0; p < LANES * n; p++, q++)
        for (let v = 0; v < LANES; v++)
          f[sums + LANES * (LANES * k + (p & 3)) + v] += f[q] * f[block + (p & -4) + v];
    }
  }

  blockSums(n: number, block: number, others: number, count: number, factors: number): void {
    const { f } = this;
    for (let k = 0, q = others; k < count; k++) {
      for (let p = 0; p < LANES * n; p++, q++)
        for (let v = 0; v < LANES; v++)
          f[block + (p & -4) + v] += f[q] * f[factors + LANES * (LANES * k + (p & 3)) + v];
    }
  }

  /** Leaves all to the front's own pivoting, which makes the same choices. */
  diagonalPivots(_m: number, _a: number, _held: number, _panel: number, from: number): number {
    return from;
  }

  extendAdd(m: number, a: number, places: number, b: number, ldb: number, lower: number): void {
    const { f, whole } = this;
    for (let j = 0; j < m; j++)
      for (let i = lower ? j : 0; i < m; i++)
        f[b + whole[places + i] + whole[places + j] * ldb] += f[a + i + j * m];
  }
}
