// The Cholesky factor of AᵀA + μI in O(n²), for an A whose blocks are matrices of multiplication: the
// generalised Schur algorithm (Kailath and Sayed 1995) on the displacement G − Z·G·Zᵀ = P·Pᵀ − Q·Qᵀ,
// where Z shifts within each block of columns.
import { cholesky, solveTriangular, transpose, zeros } from "@rootsmith/core-linalg";
import type { Context } from "@rootsmith/strategy";

/** One block of columns: the unknown polynomial, and what multiplies it in each block of rows. */
export interface BlockColumn {
  /** The column of each of its coefficients; they must rise. */
  readonly places: Int32Array;
  readonly multipliers: readonly (Float64Array | undefined)[];
}

/** target[places[i]] += Σ a[j]·b[i + j]: the transpose of multiplication by a, applied to b. */
export function correlate(target: Float64Array, places: Int32Array, a: Float64Array, b: Float64Array): void {
  for (let i = 0; i < places.length; i++) {
    let total = 0;
    for (let j = 0, end = Math.min(a.length, b.length - i); j < end; j++) total += a[j] * b[i + j];
    target[places[i]] += total;
  }
}

/** Rotates the generator's columns so that only the first is nonzero in row `from`. */
function gather([first, ...rest]: readonly Float64Array[], from: number): void {
  for (const other of rest) {
    if (other[from] === 0) continue;
    const length = Math.hypot(first[from], other[from]);
    const [c, s] = [first[from] / length, other[from] / length];
    for (let i = from; i < first.length; i++) {
      const x = first[i],
        y = other[i];
      first[i] = c * x + s * y;
      other[i] = c * y - s * x;
    }
  }
}

/** The upper triangular R with RᵀR = AᵀA + μI. Rows are computed when they are first needed. */
export class GramFactor {
  readonly size: number;
  private readonly blocks: readonly BlockColumn[];
  /** Row j, from its diagonal on. */
  private readonly rows: Float64Array[] = [];
  private readonly positive: Float64Array[] = [];
  private readonly negative: Float64Array[] = [];
  private broken = false;

  constructor(blocks: readonly BlockColumn[], shift: number) {
    this.blocks = blocks;
    this.size = blocks.reduce((total, { places }) => total + places.length, 0);
    const firsts = blocks.map(({ places }) => places[0]);
    const border = zeros(this.size, blocks.length);
    const corner = zeros(blocks.length, blocks.length);
    blocks.forEach(({ multipliers }, b) => {
      const column = this.applyTranspose(multipliers);
      column[firsts[b]] += shift;
      border.re.set(column, b * this.size);
      corner.re.set(
        firsts.map((first) => column[first]),
        b * blocks.length,
      );
    });
    const root = cholesky(corner);
    this.broken = root === undefined;
    if (!root) return;
    const generator = transpose(solveTriangular(root, transpose(border), { lower: true })).re;
    blocks.forEach((_, b) => {
      this.positive.push(generator.slice(b * this.size, (b + 1) * this.size));
      this.negative.push(this.positive[b].slice());
      for (const first of firsts) this.negative[b][first] = 0;
    });
  }

  /** Aᵀ·y, for y given by its blocks of rows. */
  applyTranspose(parts: readonly (Float64Array | undefined)[]): Float64Array {
    const result = new Float64Array(this.size);
    for (const { places, multipliers } of this.blocks) {
      multipliers.forEach((a, row) => {
        const b = parts[row];
        if (a && b) correlate(result, places, a, b);
      });
    }
    return result;
  }

  /** Computes the first `count` rows. False if rounding has made the matrix indefinite before that. */
  reach(count: number, context: Context): boolean {
    while (!this.broken && this.rows.length < count) {
      this.addRow();
      if (this.rows.length % 64 === 0) context.progress(this.rows.length, this.size);
    }
    return this.rows.length >= count;
  }

  private addRow(): void {
    const from = this.rows.length;
    gather(this.positive, from);
    gather(this.negative, from);
    const [p, q] = [this.positive[0], this.negative[0]];
    const ratio = q[from] / p[from];
    this.broken = !(Math.abs(ratio) < 1);
    if (this.broken) return;
    // The hyperbolic rotation in mixed form, which is the stable one.
    const c = Math.sqrt((1 - ratio) * (1 + ratio));
    const inverse = 1 / c;
    const row = new Float64Array(this.size - from);
    for (let i = from; i < this.size; i++) {
      const x = (p[i] - ratio * q[i]) * inverse;
      q[i] = c * q[i] - ratio * x;
      row[i - from] = x;
    }
    this.rows.push(row);
    for (const { places } of this.blocks) {
      let i = places.length - 1;
      for (; i > 0 && places[i - 1] >= from; i--) p[places[i]] = row[places[i - 1] - from];
      p[places[i]] = 0;
    }
  }

  /** Solves RᵀR·x = b in place, with the leading part of R that has the order of b. */
  solve(b: Float64Array): Float64Array {
    const n = b.length;
    for (let j = 0; j < n; j++) {
      const row = this.rows[j];
      const x = (b[j] /= row[0]);
      for (let i = 1; i < n - j; i++) b[j + i] -= x * row[i];
    }
    for (let j = n - 1; j >= 0; j--) {
      const row = this.rows[j];
      let x = b[j];
      for (let i = 1; i < n - j; i++) x -= row[i] * b[j + i];
      b[j] = x / row[0];
    }
    return b;
  }
}
