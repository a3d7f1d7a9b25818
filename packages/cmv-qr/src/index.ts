export type { Counts } from "./cores/work-counter.ts";
export {
  compressStage,
  hessenbergStage,
  spectrumStage,
  type Form,
  type HessenbergReducer,
  type LowRankProblem,
} from "./forms.ts";
export type { Determinant } from "./hyman.ts";
export type { CompanionQrOptions } from "./lfr/companion.ts";
export type { Core, LfrFactors } from "./lfr/export.ts";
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
export {
  lowRankStage,
  reductionStage,
  type LowRankSpectrum,
  type LowRankStages,
} from "./low-rank/pipeline.ts";
export { strategies } from "./strategies.ts";
export {
  confederateMatrix,
  szegoValues,
  szegoVandermondeInverse,
  vandermondeInverse,
  type RecurrenceStep,
} from "./szego/vandermonde.ts";
export { discZerosStage, type DiscProblem, type DiscZerosStages, type ZeroSet } from "./zeros/problem.ts";
export { discZeros, type AnalyticFunction, type DiscZerosOptions, type ZerosResult } from "./zeros/call.ts";
export { interpolantStage, type CmvOptions, type Samples } from "./zeros/interpolant.ts";
export type { FunctionZero as Zero } from "@rootsmith/expression";
export { weierstrassDiscs, type DiscPolynomial } from "./inclusion.ts";
export type { ScaledDisc } from "@rootsmith/interval";
export * from "./methods.ts";
export { RootsmithError } from "@rootsmith/strategy";
