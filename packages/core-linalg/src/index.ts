export {
  add,
  addScaled,
  columnNorms,
  dot,
  multiply,
  multiplyAdjoint,
  norm,
  norm1,
  normalizeColumns,
  scale,
  subtract,
} from "./dense/arithmetic.ts";
export { givens, rotateColumns, rotateRows, type Rotation } from "./dense/givens.ts";
export {
  adjoint,
  block,
  columns,
  conjugate,
  copy,
  diagonal,
  entry,
  fromBlocks,
  fromRows,
  identity,
  imaginaryPart,
  realPart,
  selectColumns,
  setBlock,
  setEntry,
  toRows,
  transpose,
  upperTriangle,
  vector,
  zeros,
  type Matrix,
} from "./dense/matrix.ts";
export {
  complexProduct,
  complexQuotient,
  complexSqrt,
  modulus,
  UNIT_ROUNDOFF,
  type Complex,
} from "./dense/scalar.ts";
export { hermitianEigen, hermitianEigenvalues } from "./eigen/hermitian.ts";
export { norm2, singularValues, svd, type Svd } from "./eigen/svd.ts";
export { cholesky, choleskySolve } from "./factor/cholesky.ts";
export { conditionEstimate, estimateNorm1 } from "./factor/condition.ts";
export { leastSquares, qrSolve, type LeastSquaresOptions } from "./factor/least-squares.ts";
export { determinant, inverse, lu, luSolve, solve, type Lu, type LuOptions } from "./factor/lu.ts";
export { appendColumns, applyQ, qr, qrQ, qrR, qrRank, type Qr, type QrOptions } from "./factor/qr.ts";
export { solveTriangular, type TriangularOptions } from "./factor/triangular.ts";
export { fft, inverseFft } from "./fft.ts";
export type { Interruptible } from "./kernels/workspace.ts";
export {
  generalizedEigen,
  generalizedEigenvalues,
  qz,
  reorderQz,
  type GeneralizedSchur,
  type QzOptions,
} from "./schur/generalized.ts";
export type { EigenvaluePairs } from "./schur/iteration.ts";
export {
  eigen,
  eigenvalues,
  hessenberg,
  reorderSchur,
  schur,
  type EigenOptions,
  type Eigenvectors,
  type Schur,
} from "./schur/standard.ts";
export { gmres, type GmresOptions } from "./sparse/gmres.ts";
export { sparsePlan, type Front, type SparsePlan } from "./sparse/plan.ts";
export { sparseInertia, sparseLu, sparseLuSolve, type SparseLu, type SparseLuOptions } from "./sparse/lu.ts";
export {
  sparseCombination,
  sparseFromDense,
  sparseFromEntries,
  sparseMultiply,
  type SparseMatrix,
  type SparseProductOptions,
} from "./sparse/matrix.ts";
export { minimumDegreeOrder } from "./sparse/ordering.ts";
export { addScaledColumns, largestPart } from "./dense/arithmetic.ts";
