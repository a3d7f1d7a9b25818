export { rootsBatch, type BatchOptions } from "./batch/roots-batch.ts";
export type { BatchInput, BatchRoots } from "./batch/rows.ts";
export { certifiedRoots } from "./certified-roots.ts";
export { inclusionDiscs } from "./certify/inclusion-discs.ts";
export { newtonDiscs, type NewtonDiscsOptions } from "./certify/newton-discs.ts";
export { aberthDd } from "./iterate/aberth-dd.ts";
export { aberth } from "./iterate/aberth.ts";
export { cauchyMultipoint } from "./iterate/cauchy-multipoint.ts";
export {
  companionInversePower,
  generalizedCompanion,
  type InversePowerOptions,
} from "./iterate/inverse-power.ts";
export type { IterationOptions } from "./iterate/options.ts";
export { weierstrassIncremental } from "./iterate/weierstrass-incremental.ts";
export { weierstrass, weierstrassHighOrder } from "./iterate/weierstrass.ts";
export { nearLinearAberth } from "./large/near-linear.ts";
export { taylorDiscs } from "./large/taylor-discs.ts";
export type { RootStages } from "./pipeline/doubles.ts";
export { rootsPipeline } from "./pipeline/ladder.ts";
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
export { circleStarts, eigenvalueStarts, homotopyStarts } from "./starts/pan-starts.ts";
export { strategies } from "./strategies.ts";

// For the other packages only: tagged as internal, and not promised.
export { checkBatchOptions } from "./batch/roots-batch.ts";
export { readRows } from "./batch/rows.ts";
export { Majorant } from "./local/majorant.ts";
export { newtonCoefficients, type NewtonCoefficients } from "./local/newton-coefficients.ts";
export { PELLET_TERMS, pelletDisc } from "./local/pellet-disc.ts";
export type { FirstPass } from "./pipeline/doubles.ts";
export {
  climber,
  completeRootSet,
  finishClimb,
  ROOT_SLOTS,
  withoutRadius,
  type Climb,
  type Climber,
} from "./pipeline/ladder.ts";
export { log2Sum } from "./precise/dyadic.ts";
export { readRootProblem, rootOptionSchemas } from "./problem.ts";
export { companionMatrix } from "./starts/companion.ts";
