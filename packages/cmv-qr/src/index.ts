export type { Counts } from "./cores/meter.ts";
export { compressStage, hessenbergStage, spectrumStage } from "./forms.ts";
export { hymanNewton, type Determinant } from "./hyman.ts";
export { companionQr, type CompanionQrOptions } from "./lfr/companion.ts";
export type { Core, LfrFactors } from "./lfr/export.ts";
export { lfrHessenberg } from "./lfr/hessenberg.ts";
export { lfrCoreQr } from "./lfr/qr.ts";
export {
  blockHessenbergEigenvalues,
  lowRankEigenvalues,
  lowRankHessenberg,
  type BlockHessenbergInput,
  type HessenbergOptions,
  type HessenbergResult,
  type LowRankInput,
  type LowRankOptions,
  type LowRankResult,
} from "./low-rank/calls.ts";
export { denseQr, givensHessenberg } from "./low-rank/dense.ts";
export {
  lowRankPipeline,
  lowRankStage,
  type LowRankSpectrum,
  type LowRankStages,
} from "./low-rank/pipeline.ts";
export { gvHessenberg } from "./real/gv-hessenberg.ts";
export { hermitianLowRankQr } from "./real/qr.ts";
export { quasiseparableHessenberg } from "./real/quasiseparable.ts";
export { bandReduce, subdiagonalEliminate } from "./real/two-stage.ts";
export { strategies } from "./strategies.ts";
export { szegoRoots } from "./szego/roots.ts";
export {
  confederateMatrix,
  szegoValues,
  szegoVandermondeInverse,
  vandermondeInverse,
  type RecurrenceStep,
} from "./szego/vandermonde.ts";
export { blockCmvLanczos, cmvReduceEntrywise } from "./unitary/banded-reductions.ts";
export { blockCmvReduce, cmvReduce } from "./unitary/block-reduce.ts";
export { cmvHessenberg } from "./unitary/cmv-hessenberg.ts";
export {
  analyticZeros,
  discZerosStage,
  polynomialZeros,
  type DiscProblem,
  type DiscZerosStages,
  type ZeroSet,
} from "./zeros/analytic.ts";
export { discZeros, type AnalyticFunction, type DiscZerosOptions, type ZerosResult } from "./zeros/call.ts";
export {
  cmvFastQr,
  cmvZeros,
  fourierCompanion,
  interpolantStage,
  type CmvOptions,
  type Samples,
} from "./zeros/interpolant.ts";
export type { Zero } from "./zeros/search.ts";

// For the other packages only: tagged as internal, and not promised.
export { weierstrassDiscs, type DiscPolynomial, type ScaledDisc } from "./inclusion.ts";
export { blockCompanionEigenvalues } from "./lfr/companion.ts";
export { secularIteration } from "./secular.ts";
export { inRange } from "./szego/monomials.ts";
