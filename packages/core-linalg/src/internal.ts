// Building blocks for the other packages. Any release may change or remove them.
export { restoreConjugates } from "./conjugates.ts";
export {
  abs,
  byParts,
  complexList,
  distance,
  fromReal,
  minus,
  negated,
  ONE,
  plus,
  plusTimes,
  timesReal,
  ZERO,
} from "./dense/complex.ts";
export { anyComplex, isFiniteMatrix } from "./dense/matrix.ts";
export { DisjointSets } from "./disjoint-sets.ts";
export { fftError, scrambledFft, scrambledIndex, twiddles } from "./fft.ts";
export { lejaOrder } from "./leja.ts";
export { colleagueEigenvalues } from "./schur/colleague.ts";
export { OrthonormalBasis } from "./sparse/basis.ts";
export { unitRoot } from "./unit-root.ts";
export { MOST_OWN_ENTRIES } from "./kernels/own-memory.ts";
export { LANES } from "./kernels/sparse-kernels.ts";
export { BlockBasis } from "./sparse/block-basis.ts";
export { releaseFactors, sparseBlockSolve } from "./sparse/lu.ts";
export { addSparseProduct, isSymmetric } from "./sparse/matrix.ts";
export { conj, gapAround, polar } from "./dense/complex.ts";
export { luInverse } from "./factor/lu.ts";
