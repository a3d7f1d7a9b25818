import { requireShapes, type Matrix } from "../dense/matrix.ts";
import { LANES } from "../kernels/sparse-kernels.ts";
import type { Interruptible } from "../kernels/workspace.ts";
import type { Pivots } from "./front.ts";
import { isSymmetric, resultRoom, type SparseMatrix, type SparseProductOptions } from "./matrix.ts";
import { multifrontal, type Factors } from "./multifrontal.ts";
import { sparsePlan, type SparsePlan } from "./plan.ts";

/** The factors of a sparse matrix, which stay in the kernels' memory. */
export interface SparseLu {
  /** Whether a zero pivot was met. It is replaced by a rounding error, as inverse iteration needs. */
  readonly singular: boolean;
  /** For a real symmetric matrix, how many of its eigenvalues are negative. */
  readonly negatives: number | undefined;
  /** @internal */
  readonly factors: Factors;
}

/** Options of {@link sparseLu}. */
export interface SparseLuOptions extends Interruptible {
  /** The plan of a matrix with this pattern or a larger one, to share it among factorizations. */
  readonly plan?: SparsePlan | undefined;
  /** Without a plan, the order of elimination. By default nested dissection or minimum degree. */
  readonly order?: Int32Array | undefined;
  /** Whether A = Aᵀ, which halves the work. By default that is tested, up to rounding. */
  readonly symmetric?: boolean | undefined;
}

/** The multifrontal factorization L·D·Lᵀ of a symmetric matrix, real or complex, and else L·D·U. */
export function sparseLu(a: SparseMatrix, options: SparseLuOptions = {}): SparseLu {
  const { plan = sparsePlan(a, options), symmetric = isSymmetric(a) } = options;
  const factors = multifrontal(a, plan, symmetric, true, options),
    { singular, negatives } = factors.pivots;
  return { singular, negatives: symmetric && !a.im ? negatives : undefined, factors };
}

/** How many eigenvalues of a real symmetric matrix are negative, by Sylvester's law of inertia. No factor is stored. */
export function sparseInertia(a: SparseMatrix, options: Omit<SparseLuOptions, "symmetric"> = {}): number {
  const { memory, pivots } = multifrontal(a, options.plan ?? sparsePlan(a, options), true, false, options);
  memory.release();
  return pivots.negatives;
}

/** Offers the memory of factors that are no longer needed to later ones. */
export function releaseFactors({ factors }: SparseLu): void {
  factors.memory.release();
}

/** Multiplies the block by a real D⁻¹. */
function dividePivots(f: Float64Array, block: number, { inverse, steps }: Pivots): void {
  for (let d = 0, p = block; d < 4 * steps; d += 4, p += LANES) {
    const own = inverse[d],
      beside = inverse[d + 2];
    if (beside === 0) {
      f[p] *= own;
      f[p + 1] *= own;
      f[p + 2] *= own;
      f[p + 3] *= own;
      continue;
    }
    for (let q = p; q < p + LANES; q++) {
      const x = f[q];
      f[q] = own * x + beside * f[q + LANES];
      f[q + LANES] = beside * x + inverse[d + 4] * f[q + LANES];
    }
    d += 4;
    p += LANES;
  }
}

/** Multiplies the vector whose parts are in the block by a complex D⁻¹. */
function divideComplexPivots(f: Float64Array, block: number, { inverse, steps }: Pivots): void {
  for (let d = 0, p = block; d < 4 * steps; d += 4, p += LANES) {
    const xr = f[p],
      xi = f[p + 1],
      br = inverse[d + 2],
      bi = inverse[d + 3];
    f[p] = inverse[d] * xr - inverse[d + 1] * xi;
    f[p + 1] = inverse[d] * xi + inverse[d + 1] * xr;
    if (br === 0 && bi === 0) continue;
    const yr = f[p + LANES],
      yi = f[p + LANES + 1];
    f[p] += br * yr - bi * yi;
    f[p + 1] += br * yi + bi * yr;
    d += 4;
    p += LANES;
    f[p] = br * xr - bi * xi + inverse[d] * yr - inverse[d + 1] * yi;
    f[p + 1] = br * xi + bi * xr + inverse[d] * yi + inverse[d + 1] * yr;
  }
}

/** Solves with the factors, or their transposes, in the first of their own blocks. */
function solveInBlock(factors: Factors, transposed: boolean): void {
  const {
    memory: { w, sparse },
    triangles,
    size,
    scaling,
    block,
  } = factors;
  const [first, second = first] = transposed ? triangles.toReversed() : triangles,
    ordered = block + LANES * size;
  sparse.permuteBlock(size, first.order, scaling, block, ordered, 1);
  if (w.im) sparse.complexPanels(first.panels, first.count, ordered, w.im, 0);
  else sparse.forwardPanels(first.panels, first.count, ordered);
  (w.im ? divideComplexPivots : dividePivots)(w.f, ordered, factors.pivots);
  if (w.im) sparse.complexPanels(second.panels, second.count, ordered, w.im, 1);
  else sparse.backwardPanels(second.panels, second.count, ordered);
  sparse.permuteBlock(size, second.order, scaling, block, ordered, 0);
}

/** Solves A·X = B for a real A and a block of four interleaved vectors, in little more time than for one. */
export function sparseBlockSolve({ factors }: SparseLu, b: Float64Array, x: Float64Array): void {
  const block = factors.memory.w.f.subarray(factors.block, factors.block + b.length);
  block.set(b);
  solveInBlock(factors, false);
  x.set(block);
}

/** Solves A·x = b, or Aᴴ·x = b, for a vector b, which may be `into`. */
export function sparseLuSolve(
  { factors }: SparseLu,
  b: Matrix,
  { adjoint = false, into }: SparseProductOptions = {},
): Matrix {
  const { size, block } = factors,
    { f, im } = factors.memory.w;
  requireShapes(b.rows === size && b.cols === 1, "sparseLuSolve", b);
  const x = resultRoom(into, size, 1, im !== 0 || b.im !== undefined),
    sign = adjoint ? -1 : 1;
  for (let i = 0, p = block; i < size; i++, p += LANES) {
    f[p] = b.re[i];
    f[p + 1] = b.im ? sign * b.im[i] : 0;
    f[p + 2] = f[p + 3] = 0;
  }
  solveInBlock(factors, adjoint);
  for (let i = 0, p = block; i < size; i++, p += LANES) {
    x.re[i] = f[p];
    if (x.im) x.im[i] = sign * f[p + 1];
  }
  return x;
}
