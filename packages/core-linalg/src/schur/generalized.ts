import { block, identity, requireShapes, type Matrix } from "../dense/matrix.ts";
import { applyQ, qr, qrQ, qrR } from "../factor/qr.ts";
import type { Interruptible } from "../kernels/workspace.ts";
import { leftEigenvectors, rightEigenvectors } from "./eigenvectors.ts";
import { iterate, type EigenvaluePairs } from "./iteration.ts";
import { withPencil, type Pencil } from "./pencil.ts";
import { moveToFront } from "./reorder.ts";
import type { Eigenvectors } from "./standard.ts";
import { reduceToHessenbergTriangular } from "./sweeps.ts";

/**
 * A = Q·S·Zᴴ and B = Q·T·Zᴴ with S and T upper triangular. For a real pencil all are real, and S has a 2 × 2
 * diagonal block for each complex pair, of which the one with positive imaginary part is listed first.
 */
export interface GeneralizedSchur extends EigenvaluePairs {
  readonly s: Matrix;
  readonly t: Matrix;
  readonly q: Matrix;
  readonly z: Matrix;
}

/** Options of the QZ algorithm. */
export interface QzOptions extends Interruptible {
  /** A diagonal entry of T up to this times ‖B‖ counts as zero. Default 2u; graded pencils need 0. */
  readonly infiniteBelow?: number | undefined;
}

function withReduced<Result>(
  a: Matrix,
  b: Matrix,
  bases: { leftRows: number | undefined; right: boolean },
  { context }: Interruptible,
  work: (pencil: Pencil) => Result,
): Result {
  const n = a.rows;
  requireShapes(a.cols === n && b.rows === n && b.cols === n, "qz", a, b);
  const factored = qr(b, { context });
  const data = {
    a: applyQ(factored, a, { adjoint: true, context }),
    b: qrR(factored),
    q: bases.leftRows === undefined ? undefined : block(qrQ(factored, { context }), 0, 0, bases.leftRows, n),
    z: bases.right ? identity(n) : undefined,
  };
  return withPencil(data, { context }, (pencil) => {
    reduceToHessenbergTriangular(pencil);
    return work(pencil);
  });
}

function finish(pencil: Pencil, { infiniteBelow }: QzOptions): Omit<GeneralizedSchur, "q"> {
  const pairs = iterate(pencil, true, infiniteBelow);
  return {
    ...pairs,
    s: pencil.read(pencil.a, pencil.aFactor),
    t: pencil.read(pencil.b, pencil.bFactor),
    z: pencil.read(pencil.z),
  };
}

/** The generalized Schur form of A − λB (Moler and Stewart 1973), in real arithmetic for a real pencil. */
export function qz(a: Matrix, b: Matrix, options: QzOptions = {}): GeneralizedSchur {
  return withReduced(a, b, { leftRows: a.rows, right: true }, options, (pencil) => ({
    ...finish(pencil, options),
    q: pencil.read(pencil.q),
  }));
}

/** Moves the selected eigenvalues to the front, so that the leading columns of Z span their deflating subspace. */
export function reorderQz(
  { s, t, q, z }: GeneralizedSchur,
  selected: readonly boolean[],
  options: QzOptions = {},
): GeneralizedSchur {
  return withPencil({ a: s, b: t, q, z }, options, (pencil) => {
    moveToFront(pencil, selected);
    return { ...finish(pencil, options), q: pencil.read(pencil.q) };
  });
}

/** The eigenvalues of A − λB. */
export function generalizedEigenvalues(a: Matrix, b: Matrix, options: QzOptions = {}): EigenvaluePairs {
  return withReduced(a, b, { leftRows: undefined, right: false }, options, (pencil) =>
    iterate(pencil, false, options.infiniteBelow),
  );
}

/**
 * The eigenvalues of A − λB with right eigenvectors, and left ones on request. With `leftRows`, only so many leading
 * entries of each left vector are computed, which is faster.
 */
export function generalizedEigen(
  a: Matrix,
  b: Matrix,
  options: QzOptions & { readonly left?: boolean; readonly leftRows?: number } = {},
): EigenvaluePairs & Eigenvectors {
  const { left = false, leftRows = a.rows } = options;
  const { s, t, q, z, ...pairs } = withReduced(
    a,
    b,
    { leftRows: left ? leftRows : undefined, right: true },
    options,
    (pencil) => ({
      ...finish(pencil, options),
      q: left ? pencil.read(pencil.q) : undefined,
    }),
  );
  return {
    ...pairs,
    right: rightEigenvectors(s, t, z, pairs, options),
    left: q && leftEigenvectors(s, t, q, pairs, options),
  };
}
