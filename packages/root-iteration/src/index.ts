export { ROOT_SLOTS, certifiedRoots } from "./certified-roots.ts";
export { newtonDiscs, type NewtonDiscsOptions } from "./certify/newton-discs.ts";
export { aberthDd } from "./iterate/aberth-dd.ts";
export { aberth } from "./iterate/aberth.ts";
export type { IterationOptions } from "./iterate/options.ts";
export { weierstrass } from "./iterate/weierstrass.ts";
export { nearLinearAberth } from "./large/near-linear.ts";
export { taylorDiscs } from "./large/taylor-discs.ts";
export type { RootStages } from "./pipeline/doubles.ts";
export { rootsPipeline } from "./pipeline/ladder.ts";
export { readRootProblem, rootOptionSchemas, type RootOptions } from "./problem.ts";
export { rootsStage, type RealRange, type Root, type RootProblem, type RootSet } from "./result.ts";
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
