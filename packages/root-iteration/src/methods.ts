// The factory of every strategy of this package, and nothing else. A new method adds one line here.
export { aberthLanes, batchPipeline, rowByRow } from "./batch/batch-pipeline.ts";
export { inclusionDiscs } from "./certify/inclusion-discs.ts";
export { newtonDiscs } from "./certify/newton-discs.ts";
export { aberthDd } from "./iterate/aberth-dd.ts";
export { aberth } from "./iterate/aberth.ts";
export { companionInversePower } from "./iterate/inverse-power.ts";
export { weierstrassIncremental } from "./iterate/weierstrass-incremental.ts";
export { weierstrass, weierstrassHighOrder } from "./iterate/weierstrass.ts";
export { nearLinearAberth } from "./large/near-linear.ts";
export { taylorDiscs } from "./large/taylor-discs.ts";
export { rootsByDegree } from "./pipeline/by-degree.ts";
export { newtonDoubling } from "./pipeline/precise-roots.ts";
export { rootsPipeline } from "./pipeline/roots-pipeline.ts";
export { secularAberth } from "./precise/isolate.ts";
export { squareFree } from "./precise/reduce.ts";
export { circleStarts, eigenvalueStarts, homotopyStarts } from "./starts/pan-starts.ts";
