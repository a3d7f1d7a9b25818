export { chebyshevBackwardError, colleagueEigenvalues, colleagueQz } from "./chebyshev.ts";
export { deflateKublanovskaya, deflateKublanovskayaSimple } from "./deflate/kublanovskaya.ts";
export { deflateStage, type Deflation, type DeflationInput, type Deflator } from "./deflate/stage.ts";
export { deflateHouseholder, deflateStaircase } from "./deflate/staircase.ts";
export type { MatrixInput, MatrixPolynomialInput, SparseMatrixInput } from "./input/forms.ts";
export { readMatrixPolynomial } from "./input/read.ts";
export { locateEigenvalues, type EigenvalueLocation, type LocateOptions } from "./locate.ts";
export {
  backwardErrors,
  conditionNumbers,
  homogeneousCondition,
  valueBackwardError,
} from "./measure/errors.ts";
export { dlPencil, firstCompanion, secondCompanion } from "./pencil/linearizations.ts";
export { bestBlock, recoverStage, type RecoveryInput } from "./pencil/recover.ts";
export { linearizeStage, type End, type Linearization } from "./pencil/stage.ts";
export { polyeig, type Eigenvalue, type PolyeigOptions, type PolyeigResult } from "./polyeig.ts";
export {
  eigensolverStage,
  type CheckedMatrixPolynomial,
  type Eigenproblem,
  type Eigensolver,
  type RankGap,
  type Spectrum,
  type Triplets,
} from "./problem.ts";
export { nullQrcp, nullSchur, nullSvd } from "./rank/direct.ts";
export { nullRrqr, nullUlv, type RevealingOptions } from "./rank/revealing.ts";
export { rankStage, type NullSpace, type RankInput, type RankRevealer } from "./rank/stage.ts";
export { aberthPolish, polishStage, type MatrixAberthOptions, type PolishInput } from "./refine/aberth.ts";
export { eigenvectorsStage, inverseIteration, type EigenvectorInput } from "./refine/inverse-iteration.ts";
export { polyeigPipeline } from "./solvers/auto.ts";
export { companionQz, gradedQz, matrixAberth, tropicalQz } from "./solvers/methods.ts";
export type { PolyeigStages } from "./solvers/stages.ts";
export { strategies } from "./strategies.ts";
export { lfrQr } from "./solvers/lfr-qr.ts";
export * from "./solvents/index.ts";
export * from "./structured/index.ts";
export * from "./analysis/index.ts";
export type { ComplexVector, MatrixFreeInput } from "./input/forms.ts";
export type { SparseSolverOptions } from "./sparse/frame.ts";
export {
  arnoldi,
  isotropicArnoldi,
  jacobiDavidson,
  lanczosTwoSided,
  pseudoLanczos,
  rationalKrylov,
  residualIteration,
  toar,
} from "./sparse/methods.ts";
