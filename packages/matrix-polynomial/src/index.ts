export { eigenvectorCondition, newtonPair } from "./analysis/eigenpair.ts";
export { moebiusTransform, type MoebiusMap } from "./analysis/moebius.ts";
export { pseudospectrum, type PseudospectrumOptions } from "./analysis/pseudospectrum.ts";
export { frequencyResponse, odeResponse } from "./analysis/response.ts";
export { sphereLeastSquares } from "./analysis/sphere.ts";
export { colleagueQz } from "./chebyshev.ts";
export { deflateKublanovskaya, deflateKublanovskayaSimple } from "./deflate/kublanovskaya.ts";
export { deflateStage, type Deflation, type DeflationInput, type Deflator } from "./deflate/stage.ts";
export { deflateHouseholder, deflateStaircase } from "./deflate/staircase.ts";
export type {
  ComplexVector,
  MatrixFreeInput,
  MatrixInput,
  MatrixPolynomialInput,
  SparseMatrixInput,
} from "./input/forms.ts";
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
export { divideBySolvent } from "./solvents/algebra.ts";
export {
  dominantBlock,
  refineBlock,
  refineEigenpencil,
  type BlockOptions,
  type BlockProgress,
} from "./solvents/block-eigenvalues.ts";
export { solventFromBlock, type BlockPair, type Eigenpencil } from "./solvents/block-iterates.ts";
export { blockNewton, blockPower, eigenpencilNewton } from "./solvents/block-methods.ts";
export { allSolvents, completeSet, solventQz } from "./solvents/direct.ts";
export { bernoulli, cyclicReduction, traub, type TraubOptions } from "./solvents/extreme.ts";
export { fixedPointEntrywise } from "./solvents/fixed-point.ts";
export type { SolventIterationOptions } from "./solvents/iteration.ts";
export { kantorovichRadii } from "./solvents/kantorovich.ts";
export {
  newtonKronecker,
  newtonLineSearch,
  newtonSchur,
  newtonTwoStep,
  type LineSearchOptions,
} from "./solvents/newton.ts";
export { partialMultiplicities } from "./solvents/partial-multiplicities.ts";
export { solvents, type Solvent, type SolventsOptions, type SolventsResult } from "./solvents/solvents.ts";
export {
  solventStage,
  type FoundSolvent,
  type SolventMethod,
  type SolventOutcome,
  type SolventProblem,
  type SolventStatus,
} from "./solvents/stage.ts";
export { polyeigPipeline } from "./solvers/auto.ts";
export { lfrQr } from "./solvers/lfr-qr.ts";
export { companionQz, gradedQz, matrixAberth, tropicalQz } from "./solvers/methods.ts";
export type { PolyeigStages } from "./solvers/stages.ts";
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
export { strategies } from "./strategies.ts";
export { classify, type Classification } from "./structured/classify.ts";
export { gyroDefinite, hyperbolicDefinite } from "./structured/definite.ts";
export { l1Pencil, l2Pencil, l3Pencil, l4Pencil } from "./structured/linearizations.ts";
export { modal } from "./structured/modal.ts";
export { solventFactor } from "./structured/solvent-factor.ts";
export { gyroSquareReduced } from "./structured/square-reduced.ts";

// For the other packages only: tagged as internal, and not promised.
export { chebyshevBackwardError, colleagueEigenvalues } from "./chebyshev.ts";
export { readMatrixPolynomial } from "./input/read.ts";
