export { checkBatchOptions, rootsBatch, type BatchOptions } from "./batch/roots-batch.ts";
export { readRows, type BatchInput, type BatchRoots } from "./batch/rows.ts";
export { ROOT_SLOTS, certifiedRoots } from "./certified-roots.ts";
export { newtonDiscs, type NewtonDiscsOptions } from "./certify/newton-discs.ts";
export { aberthDd } from "./iterate/aberth-dd.ts";
export { aberth } from "./iterate/aberth.ts";
export type { IterationOptions } from "./iterate/options.ts";
export { inclusionDiscs } from "./certify/inclusion-discs.ts";
export { cauchyMultipoint } from "./iterate/cauchy-multipoint.ts";
export {
  companionInversePower,
  generalizedCompanion,
  type InversePowerOptions,
} from "./iterate/inverse-power.ts";
export { weierstrassIncremental } from "./iterate/weierstrass-incremental.ts";
export { companionMatrix } from "./starts/companion.ts";
export { circleStarts, eigenvalueStarts, homotopyStarts } from "./starts/pan-starts.ts";
export { weierstrass, weierstrassHighOrder } from "./iterate/weierstrass.ts";
export { nearLinearAberth } from "./large/near-linear.ts";
export { taylorDiscs } from "./large/taylor-discs.ts";
export { Majorant } from "./local/majorant.ts";
export { newtonCoefficients, type NewtonCoefficients } from "./local/newton-coefficients.ts";
export { PELLET_TERMS, pelletDisc } from "./local/pellet-disc.ts";
export type { FirstPass, RootStages } from "./pipeline/doubles.ts";
export { log2Sum } from "./precise/dyadic.ts";
export { climber, completeRootSet, finishClimb, rootsPipeline, type Climb } from "./pipeline/ladder.ts";
export { readRootProblem, rootOptionSchemas, type RootOptions } from "./problem.ts";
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
