// The factory of every strategy of this package, and nothing else. A new method adds one line here.
export { inclusionDiscs } from "./certify/inclusion-discs.ts";
export { newtonDiscs } from "./certify/newton-discs.ts";
export { aberthDd } from "./iterate/aberth-dd.ts";
export { aberth } from "./iterate/aberth.ts";
export { companionInversePower } from "./iterate/inverse-power.ts";
export { weierstrassIncremental } from "./iterate/weierstrass-incremental.ts";
export { weierstrass, weierstrassHighOrder } from "./iterate/weierstrass.ts";
export { nearLinearAberth } from "./large/near-linear.ts";
export { taylorDiscs } from "./large/taylor-discs.ts";
export { rootsPipeline } from "./pipeline/ladder.ts";
export { circleStarts, eigenvalueStarts, homotopyStarts } from "./starts/pan-starts.ts";
