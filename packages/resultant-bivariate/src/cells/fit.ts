// The Chebyshev interpolant of a function on one cell, from fresh samples.
import { clenshaw, lobattoPoints } from "@rootsmith/basis-roots";
import { absoluteSum, lobattoTransform, pointOf } from "@rootsmith/basis-roots/internal";
import { UNIT_ROUNDOFF } from "@rootsmith/interval";
import type { PlaneFunction, Rectangle } from "../problem.ts";

/** The degree of a fit, unless both functions are polynomials of lower degree. */
export const FIT_DEGREE = 16;
/** Coefficients from this degree on estimate what the fit leaves out. */
export const TAIL_DEGREE = 14;

/** A point of [−1, 1]² that is on no grid. */
export const OFF_GRID = [0.3719, -0.6133] as const;

export function valueOffGrid(f: PlaneFunction, cell: Rectangle): number {
  const [xs, ys] = OFF_GRID.map((t, axis) => Float64Array.of(pointOf(cell[2 * axis], cell[2 * axis + 1], t)));
  const value = new Float64Array(1);
  f.points(xs, ys, 1, value, new Float64Array(1));
  return value[0];
}

/** out = (matrix · aᵀ), all n × n by rows. The matrix's rows are even and odd in turn, which halves the work. */
function transformRows(matrix: Float64Array, a: Float64Array, n: number, out: Float64Array): void {
  const half = n >> 1;
  for (let i = 0; i < n; i++) {
    const first = i * n;
    const last = first + n - 1;
    for (let j = 0; j < half; j++) {
      const sum = a[first + j] + a[last - j];
      a[last - j] = a[first + j] - a[last - j];
      a[first + j] = sum;
    }
    for (let k = 0; k < n; k++) {
      let sum = 0;
      if (k & 1) for (let j = 0; j < half; j++) sum += matrix[k * n + j] * a[last - j];
      else for (let j = 0; j < n - half; j++) sum += matrix[k * n + j] * a[first + j];
      out[k * n + i] = sum;
    }
  }
}

/** A fit, divided by `scale` so that the scale of the function changes nothing. It is reused from cell to cell. */
export class CellFit {
  /** c[i·n + j] multiplies Tᵢ(s)·Tⱼ(t), in the cell's own coordinates. */
  readonly c: Float64Array;
  readonly n: number;
  readonly source: PlaneFunction;
  /** False if a sample was not. The rest of the fit then means nothing. */
  isFinite = true;
  /** The largest sample. */
  scale = 0;
  /** Σ|c|. */
  size = 0;
  tail = 0;
  /** An estimate of the largest distance between fit and function. */
  error = 0;
  private readonly xs: Float64Array;
  private readonly ys: Float64Array;
  private readonly half: Float64Array;

  constructor(source: PlaneFunction, degree: number) {
    const n = (this.n = degree + 1);
    this.source = source;
    const store = new Float64Array(2 * n * (n + 1));
    this.c = store.subarray(0, n * n);
    this.half = store.subarray(n * n, 2 * n * n);
    this.xs = store.subarray(2 * n * n, 2 * n * n + n);
    this.ys = store.subarray(2 * n * n + n);
  }

  fit(cell: Rectangle): void {
    const { c, n, xs, ys, half, source } = this;
    const nodes = lobattoPoints(n - 1);
    for (let k = 0; k < n; k++) {
      xs[k] = pointOf(cell[0], cell[1], nodes[k]);
      ys[k] = pointOf(cell[2], cell[3], nodes[k]);
    }
    const sampleNoise = source.grid(xs, ys, n, c);
    this.isFinite = !Number.isNaN(sampleNoise);
    let scale = Math.max(sampleNoise, 1e-305);
    for (let p = 0; p < c.length; p++) scale = Math.max(scale, Math.abs(c[p]));
    for (let p = 0; p < c.length; p++) c[p] /= scale;
    transformRows(lobattoTransform(n - 1), c, n, half);
    transformRows(lobattoTransform(n - 1), half, n, c);
    const noise = sampleNoise / scale + 4 * UNIT_ROUNDOFF;
    const tailX = source.degrees[0] < n ? n : TAIL_DEGREE;
    const tailY = source.degrees[1] < n ? n : TAIL_DEGREE;
    let [tail, before] = [0, 0];
    for (let i = 0, p = 0; i < n; i++) {
      for (let j = 0; j < n; j++, p++) {
        if (Math.abs(c[p]) < noise / 2) c[p] = 0;
        else if (i >= tailX || j >= tailY) tail += Math.abs(c[p]);
        else if (i >= tailX - 3 || j >= tailY - 3) before += Math.abs(c[p]);
      }
    }
    this.scale = scale;
    this.size = absoluteSum(c);
    this.tail = tail;
    // Coefficients that hardly decay, as at a kink, leave out far more than the tail.
    this.error = 4 * noise + (tail > before / 4 && tail > 100 * noise ? 32 : 2) * tail;
  }

  /**
   * Compares the fit with the function at a point off the grid, and distrusts it if they differ. On [−1, 1] the samples
   * of T₂₀ are those of T₁₂. Smaller cells are off centre, where no such pattern is to be expected.
   */
  checkAliasing(cell: Rectangle): void {
    const { c, n, source } = this;
    if (Math.max(...source.degrees) < n) return;
    const [s, t] = OFF_GRID;
    const fitted = clenshaw(
      Array.from({ length: n }, (_, i) => clenshaw(Array.from(c.subarray(i * n, (i + 1) * n)), t)),
      s,
    );
    if (Math.abs(valueOffGrid(source, cell) / this.scale - fitted) > 64 * this.error)
      this.error = this.tail = this.size + 1;
  }

  /** Whether the constant term outweighs all else, so that the function has no zero in the cell. */
  excludes(): boolean {
    return this.isFinite && 2 * Math.abs(this.c[0]) > this.size + this.error;
  }

  /** Whether the fit is nothing but noise. */
  isNoise(): boolean {
    return this.tail === 0 && this.size < 4 * this.error;
  }
}
