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

/** Copies a block into the order of elimination, or out of it, with a factor for each unknown. */
function permuteLanes(
  from: Float64Array,
  to: Float64Array,
  order: Int32Array,
  scaling: Float64Array,
  into: boolean,
): void {
  for (let k = 0; k < order.length; k++) {
    const i = order[k],
      factor = scaling[i],
      p = 4 * (into ? i : k),
      q = 4 * (into ? k : i);
    to[q] = factor * from[p];
    to[q + 1] = factor * from[p + 1];
    to[q + 2] = factor * from[p + 2];
    to[q + 3] = factor * from[p + 3];
  }
}

/** Solves with the factors, or their transposes, in their own block. `load` fills that and `unload` reads it, in the given orders. */
function solveInBlock(
  factors: Factors,
  transposed: boolean,
  load: (order: Int32Array) => void,
  unload: (order: Int32Array) => void,
): void {
  const {
    memory: { w, sparse },
    triangles,
    block,
  } = factors;
  const [first, second = first] = transposed ? triangles.toReversed() : triangles;
  load(first.order);
  if (w.im) sparse.complexPanels(first.panels, first.count, block, w.im, 0);
  else sparse.forwardPanels(first.panels, first.count, block);
  (w.im ? divideComplexPivots : dividePivots)(w.f, block, factors.pivots);
  if (w.im) sparse.complexPanels(second.panels, second.count, block, w.im, 1);
  else sparse.backwardPanels(second.panels, second.count, block);
  unload(second.order);
}

/** Solves A·X = B for a real A and a block of four interleaved vectors, in little more time than for one. */
export function sparseBlockSolve({ factors }: SparseLu, b: Float64Array, x: Float64Array): void {
  const {
    memory: {
      w: { f },
    },
    scaling,
    block,
  } = factors;
  solveInBlock(
    factors,
    false,
    (order) => {
      permuteLanes(b, f.subarray(block), order, scaling, true);
    },
    (order) => {
      permuteLanes(f.subarray(block), x, order, scaling, false);
    },
  );
}

/** Solves A·x = b, or Aᴴ·x = b, for a vector b, which may be `into`. */
export function sparseLuSolve(
  { factors }: SparseLu,
  b: Matrix,
  { adjoint = false, into }: SparseProductOptions = {},
): Matrix {
  const {
      memory: { w },
      scaling,
      block,
    } = factors,
    { f } = w;
  requireShapes(b.rows === scaling.length && b.cols === 1, "sparseLuSolve", b);
  const x = resultRoom(into, b.rows, 1, w.im !== 0 || b.im !== undefined),
    sign = adjoint ? -1 : 1;
  solveInBlock(
    factors,
    adjoint,
    (order) => {
      for (let k = 0, p = block; k < order.length; k++, p += LANES) {
        const i = order[k];
        f[p] = scaling[i] * b.re[i];
        f[p + 1] = b.im ? sign * scaling[i] * b.im[i] : 0;
        f[p + 2] = f[p + 3] = 0;
      }
    },
    (order) => {
      for (let k = 0, p = block; k < order.length; k++, p += LANES) {
        const i = order[k];
        x.re[i] = scaling[i] * f[p];
        if (x.im) x.im[i] = sign * scaling[i] * f[p + 1];
      }
    },
  );
  return x;
}
