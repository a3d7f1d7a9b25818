export { rootsBatch, type BatchOptions } from "./batch/roots-batch.ts";
export { batchStage, type BatchStages } from "./batch/batch-pipeline.ts";
export type { BatchInput, BatchRoots, Rows } from "./batch/rows.ts";
export { certifiedRoots } from "./certified-roots.ts";
export type { NewtonDiscsOptions } from "./certify/newton-discs.ts";
export { cauchyMultipoint } from "./iterate/cauchy-multipoint.ts";
export { generalizedCompanion, type InversePowerOptions } from "./iterate/inverse-power.ts";
export type { IterationOptions } from "./iterate/options.ts";
export type { RootStages } from "./pipeline/doubles.ts";
export type { RootsPipeline } from "./pipeline/roots-pipeline.ts";
export type { Dyadic } from "./precise/dyadic.ts";
export {
  isolateStage,
  reduceStage,
  sharpenStage,
  type IsolateProblem,
  type ReduceProblem,
  type Reduction,
  type SharpenProblem,
} from "./precise/stages.ts";
export type { RootOptions } from "./problem.ts";
export {
  rootsStage,
  type RealRange,
  type Root,
  type RootProblem,
  type RootSet,
  type StructureFit,
} from "./result.ts";
export {
  certifyStage,
  iterateStage,
  refineStage,
  type Approximations,
  type Discs,
  type PointsProblem,
  type WorkingPolynomial,
} from "./stages.ts";
export { strategies } from "./strategies.ts";
export * from "./methods.ts";
export { RootsmithError } from "@rootsmith/strategy";
