// The factory of every strategy of this package, and nothing else. A new method adds one line here.
export { hymanNewton } from "./hyman.ts";
export { companionQr } from "./lfr/companion.ts";
export { lfrHessenberg } from "./lfr/hessenberg.ts";
export { lfrCoreQr } from "./lfr/qr.ts";
export { denseQr, givensHessenberg } from "./low-rank/dense.ts";
export { lowRankPipeline } from "./low-rank/pipeline.ts";
export { gvHessenberg } from "./real/gv-hessenberg.ts";
export { hermitianLowRankQr } from "./real/qr.ts";
export { quasiseparableHessenberg } from "./real/quasiseparable.ts";
export { bandReduce, subdiagonalEliminate } from "./real/two-stage.ts";
export { szegoInPowers } from "./szego/monomials.ts";
export { szegoInBasis, szegoRoots } from "./szego/roots.ts";
export { blockCmvLanczos, cmvReduceEntrywise } from "./unitary/banded-reductions.ts";
export { blockCmvReduce, cmvReduce } from "./unitary/block-reduce.ts";
export { cmvHessenberg } from "./unitary/cmv-hessenberg.ts";
export { analyticZeros, polynomialZeros } from "./zeros/analytic.ts";
export { cmvFastQr, cmvZeros, fourierCompanion } from "./zeros/interpolant.ts";
