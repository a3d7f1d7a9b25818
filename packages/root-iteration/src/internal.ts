// Building blocks for the other packages. Any release may change or remove them.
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
