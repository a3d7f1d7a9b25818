// Building blocks for the other packages. Any release may change or remove them.
export { checkBatchOptions } from "./batch/roots-batch.ts";
export { copyRow, readRows } from "./batch/rows.ts";
export { readInput, runMethod } from "./constants/enclosed-roots.ts";
export {
  DIGIT_LADDER,
  bigDiscOf,
  equalBits,
  logDistance,
  preciseRoot,
  precisionFor,
} from "./precise/root-discs.ts";
export { aberthSweeps, repulsionAt, type AberthRule } from "./iterate/aberth-sweeps.ts";
export { Majorant } from "./local/majorant.ts";
export { newtonCoefficients, type NewtonCoefficients } from "./local/newton-coefficients.ts";
export { PELLET_TERMS, pelletDisc } from "./local/pellet-disc.ts";
export { highDegreeBranch, shortcutBranches } from "./pipeline/by-degree.ts";
export { realRootsIn } from "./pipeline/range.ts";
export { rootsSlot, slotsWithRoots, type WithRootsSlot } from "./pipeline/roots-slot.ts";
export { solveSecular } from "./precise/secular-sweeps.ts";
export { completeRootSet, sorted, withoutRadius } from "./pipeline/root-set.ts";
export { areDisjoint } from "./pipeline/power-discs.ts";
export { rootsOf } from "./roots-of.ts";
export type { FirstPass } from "./pipeline/doubles.ts";
export { stagedSolver, finishSolve, withFewRefined, type PartialSolve } from "./pipeline/roots-pipeline.ts";
export {
  add as dyadicSum,
  divide as dyadicQuotient,
  fromInteger,
  log2Modulus,
  log2Sum,
  subtract as dyadicDifference,
  type Dyadic,
} from "./precise/dyadic.ts";
export {
  decimalPlaceFor,
  logRadiusFor,
  toDecimal,
  toDoubles,
  withoutNoise,
  type PreciseDisc,
} from "./pipeline/rounding.ts";
export { rootOptionSchemas, statedProblem } from "./problem.ts";
export { companionMatrix } from "./starts/companion.ts";
export { rootListShape } from "./result.ts";
export { suspectsOf, suspicionLevel } from "./certify/suspects.ts";
export { findOverlaps } from "./certify/overlaps.ts";
export { rootsInDoubles } from "./pipeline/in-doubles.ts";
