import { invalid } from "@rootsmith/strategy/internal";
import { anyComplex, entry, requireShapes, type Matrix } from "../dense/matrix.ts";
import { complexProduct, type Complex } from "../dense/scalar.ts";
import { withWorkspace, type Interruptible } from "../kernels/workspace.ts";
import { PANEL, substitute } from "./triangular.ts";

/** P·A = L·U. */
export interface Lu {
  /** U, and below the diagonal L, whose own diagonal is all ones. */
  readonly factors: Matrix;
  /** Step k exchanged rows k and `swaps[k]`. */
  readonly swaps: readonly number[];
  /** Whether a pivot was exactly zero. */
  readonly singular: boolean;
}

/** Options of {@link lu}. */
export interface LuOptions extends Interruptible {
  /** Smaller pivots are replaced by this, as inverse iteration needs. */
  readonly leastPivot?: number | undefined;
}

/** Gaussian elimination with partial pivoting, of a square matrix. */
export function lu(a: Matrix, options: LuOptions = {}): Lu {
  const n = a.rows;
  requireShapes(a.cols === n, "lu", a);
  const { leastPivot = 0 } = options;
  return withWorkspace(n * n, a.im !== undefined, options, (w) => {
    const at = w.load(a);
    const swaps: number[] = [];
    let singular = false;
    for (let start = 0; start < n; start += PANEL) {
      const end = Math.min(n, start + PANEL);
      for (let k = start; k < end; k++) {
        const column = at + k * n;
        let best = k,
          largest = w.size(column + k);
        for (let i = k + 1; i < n; i++) {
          const size = w.size(column + i);
          if (size > largest) {
            best = i;
            largest = size;
          }
        }
        swaps.push(best);
        if (best !== k) w.swap(n, at + k, at + best, n);
        const pivot = column + k;
        if (largest === 0) singular = true;
        if (largest < leastPivot) w.set(pivot, leastPivot);
        else if (largest === 0) continue;
        w.divide(n - k - 1, pivot + 1, 1, w.f[pivot], w.imag(pivot));
        if (k + 1 < end) w.ger(n - k - 1, end - k - 1, -1, pivot + 1, pivot + n, n, pivot + n + 1, n);
      }
      if (end === n) break;
      const corner = at + start * (n + 1),
        right = corner + PANEL * n;
      substitute(w, PANEL, corner, n, n - end, right, n, { lower: true, unit: true });
      w.gemm(n - end, n - end, PANEL, -1, corner + PANEL, n, right, n, right + PANEL, n);
      w.checkTime();
    }
    return { factors: w.read(at, n, n), swaps, singular };
  });
}

/** Solves A·X = B, or Aᴴ·X = B, from the factors of A. A zero pivot gives entries that are not finite. */
export function luSolve(
  { factors, swaps }: Lu,
  b: Matrix,
  options: Interruptible & { readonly adjoint?: boolean } = {},
): Matrix {
  const n = factors.rows;
  requireShapes(b.rows === n, "luSolve", factors, b);
  return withWorkspace(n * (n + b.cols), anyComplex(factors, b), options, (w) => {
    const t = w.load(factors),
      x = w.load(b);
    if (options.adjoint) {
      substitute(w, n, t, n, b.cols, x, n, { adjoint: true });
      substitute(w, n, t, n, b.cols, x, n, { adjoint: true, lower: true, unit: true });
      for (let k = n - 1; k >= 0; k--) if (swaps[k] !== k) w.swap(b.cols, x + k, x + swaps[k], n);
    } else {
      for (let k = 0; k < n; k++) if (swaps[k] !== k) w.swap(b.cols, x + k, x + swaps[k], n);
      substitute(w, n, t, n, b.cols, x, n, { lower: true, unit: true });
      substitute(w, n, t, n, b.cols, x, n, {});
    }
    return w.read(x, n, b.cols);
  });
}

function regularLu(a: Matrix, options: Interruptible): Lu {
  const factored = lu(a, options);
  if (factored.singular) throw invalid("The matrix is singular. leastSquares takes such matrices.");
  return factored;
}

/** Solves A·X = B for square A. Throws `invalid-input` if elimination meets a zero pivot. */
export function solve(a: Matrix, b: Matrix, options: Interruptible = {}): Matrix {
  return luSolve(regularLu(a, options), b, options);
}

/** The inverse, from the factors. A zero pivot gives entries that are not finite. */
export function luInverse({ factors, swaps }: Lu, options: Interruptible = {}): Matrix {
  const n = factors.rows;
  return withWorkspace(2 * n * n, factors.im !== undefined, options, (w) => {
    const t = w.load(factors),
      x = w.identity(n, n),
      order = Array.from(swaps.keys());
    // L⁻¹ is triangular.
    for (let j = 0; j < n; j += PANEL)
      substitute(w, n - j, t + j * (n + 1), n, Math.min(PANEL, n - j), x + j * (n + 1), n, {
        lower: true,
        unit: true,
      });
    substitute(w, n, t, n, n, x, n, {});
    for (let k = n - 1; k >= 0; k--) [order[k], order[swaps[k]]] = [order[swaps[k]], order[k]];
    return w.readColumns(x, n, order);
  });
}

/** The inverse. Throws as {@link solve} does. */
export function inverse(a: Matrix, options: Interruptible = {}): Matrix {
  return luInverse(regularLu(a, options), options);
}

/** The determinant of the matrix that was factored. */
export function determinant({ factors, swaps }: Lu): Complex {
  let product = { re: 1, im: 0 };
  swaps.forEach((row, k) => {
    product = complexProduct(product, entry(factors, k, k));
    if (row !== k) product = { re: -product.re, im: -product.im };
  });
  return product;
}
