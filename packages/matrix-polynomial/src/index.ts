export { eigenvectorCondition, newtonPair } from "./analysis/eigenpair.ts";
export { moebiusTransform, type MoebiusMap } from "./analysis/moebius.ts";
export {
  pseudospectrum,
  pseudospectrumStage,
  type PseudospectrumOptions,
  type PseudospectrumProblem,
} from "./analysis/pseudospectrum.ts";
export {
  frequencyResponse,
  frequencyResponseStage,
  type ForcedMotion,
} from "./analysis/frequency-response.ts";
export {
  odeResponse,
  odeResponseStage,
  type FreeMotion,
  type ResponseStages,
} from "./analysis/ode-response.ts";
export { sphereLeastSquares } from "./analysis/sphere.ts";
export { countStage, type Counter, type CountInput, type Trust } from "./count/stage.ts";
export type { WholePolynomial } from "./exact/whole.ts";
export type { EntryWalk } from "./input/source.ts";
export {
  certifyEigenvaluesStage,
  type EigenvalueDisc,
  type EigenvalueProver,
  type Enclosure,
  type ProofInput,
} from "./proof/stage.ts";
export { deflateStage, type Deflation, type DeflationInput, type Deflator } from "./deflate/stage.ts";
export type {
  ComplexVector,
  CoordinateMatrixInput,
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
export {
  modes,
  type ModeChoice,
  type ModesOptions,
  type ModesResult,
  type Structure,
} from "./modes/modes.ts";
export type { ModesStages } from "./modes/from-eigenvalues.ts";
export { modesStage, type Mode, type ModeFinder, type ModeProblem, type ModeSet } from "./modes/stage.ts";
export {
  trackModes,
  trackModesStage,
  type Branches,
  type ModeSeries,
  type TrackModesOptions,
  type TrackModesResult,
  type TrackModesStages,
} from "./modes/track.ts";
export { recoverStage, type RecoveryInput } from "./pencil/recover.ts";
export { linearizeStage, type End, type Linearization } from "./pencil/stage.ts";
export { polyeig, type Eigenvalue, type PolyeigOptions, type PolyeigResult } from "./polyeig.ts";
export {
  eigensolverStage,
  type CheckedMatrixPolynomial,
  type Eigenproblem,
  type Eigensolver,
  type EigenvalueProof,
  type RankGap,
  type Spectrum,
  type Triplets,
} from "./problem.ts";
export type { RevealingOptions } from "./rank/revealing.ts";
export { rankStage, type NullSpace, type RankInput, type RankRevealer } from "./rank/stage.ts";
export { polishStage, type MatrixAberthOptions, type PolishInput } from "./refine/aberth.ts";
export { eigenvectorsStage, type EigenvectorInput } from "./refine/inverse-iteration.ts";
export { divideBySolvent } from "./solvents/algebra.ts";
export {
  dominantBlock,
  refineBlock,
  refineEigenpencil,
  type BlockOptions,
  type BlockProgress,
} from "./solvents/block-eigenvalues.ts";
export { solventFromBlock, type BlockPair, type Eigenpencil } from "./solvents/block-iterates.ts";
export type { TraubOptions } from "./solvents/extreme.ts";
export type { SolventIterationOptions } from "./solvents/iteration.ts";
export { kantorovichRadii } from "./solvents/kantorovich.ts";
export type { LineSearchOptions } from "./solvents/newton.ts";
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
export type { EigensolverPipeline, PolyeigStages } from "./solvers/stages.ts";
export type { SparseSolverOptions } from "./sparse/sparse-driver.ts";
export { strategies } from "./strategies.ts";
export { classify, type Classification } from "./structured/classify.ts";
export * from "./methods.ts";
export { RootsmithError } from "@rootsmith/strategy";
