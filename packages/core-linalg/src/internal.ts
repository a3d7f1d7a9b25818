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
export { fftError, scrambledFft, scrambledIndex } from "./fft.ts";
export { lejaOrder } from "./leja.ts";
export { colleagueEigenvalues } from "./schur/colleague.ts";
export { OrthonormalBasis } from "./sparse/basis.ts";
export { unitRoot } from "./unit-root.ts";
export { addSparseProduct } from "./sparse/matrix.ts";
export { conj, gapAround, polar } from "./dense/complex.ts";
