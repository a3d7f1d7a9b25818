export { divideBySolvent } from "./algebra.ts";
export {
  dominantBlock,
  refineBlock,
  refineEigenpencil,
  type BlockOptions,
  type BlockProgress,
} from "./block-eigenvalues.ts";
export { solventFromBlock, type BlockPair, type Eigenpencil } from "./block-iterates.ts";
export { blockNewton, blockPower, eigenpencilNewton } from "./block-methods.ts";
export { allSolvents, completeSet, solventQz } from "./direct.ts";
export { bernoulli, cyclicReduction, traub, type TraubOptions } from "./extreme.ts";
export { fixedPointEntrywise } from "./fixed-point.ts";
export type { SolventIterationOptions } from "./iteration.ts";
export { kantorovichRadii } from "./kantorovich.ts";
export {
  newtonKronecker,
  newtonLineSearch,
  newtonSchur,
  newtonTwoStep,
  type LineSearchOptions,
} from "./newton.ts";
export { partialMultiplicities } from "./partial-multiplicities.ts";
export { solvents, type Solvent, type SolventsOptions, type SolventsResult } from "./solvents.ts";
export {
  solventStage,
  type FoundSolvent,
  type SolventMethod,
  type SolventOutcome,
  type SolventProblem,
  type SolventStatus,
} from "./stage.ts";
