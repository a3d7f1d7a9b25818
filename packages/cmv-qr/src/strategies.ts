import type { AnyStrategy } from "@rootsmith/strategy";
import { hymanNewton } from "./hyman.ts";
import { companionQr } from "./lfr/companion.ts";
import { lfrHessenberg } from "./lfr/hessenberg.ts";
import { lfrCoreQr } from "./lfr/qr.ts";
import { denseQr, givensHessenberg } from "./low-rank/dense.ts";
import { lowRankPipeline } from "./low-rank/pipeline.ts";
import { gvHessenberg } from "./real/gv-hessenberg.ts";
import { hermitianLowRankQr } from "./real/qr.ts";
import { quasiseparableHessenberg } from "./real/quasiseparable.ts";
import { bandReduce, subdiagonalEliminate } from "./real/two-stage.ts";
import { szegoRoots } from "./szego/roots.ts";
import { blockCmvLanczos, cmvReduceEntrywise } from "./unitary/banded-reductions.ts";
import { blockCmvReduce, cmvReduce } from "./unitary/block-reduce.ts";
import { cmvHessenberg } from "./unitary/cmv-hessenberg.ts";
import { analyticZeros, polynomialZeros } from "./zeros/analytic.ts";
import { cmvFastQr, cmvZeros, fourierCompanion } from "./zeros/interpolant.ts";

/** One of each strategy of this package, with default options. */
export const strategies: readonly AnyStrategy[] = [
  companionQr(),
  szegoRoots(),
  lowRankPipeline(),
  bandReduce(),
  quasiseparableHessenberg(),
  gvHessenberg(),
  blockCmvReduce(),
  blockCmvLanczos(),
  cmvReduce(),
  cmvReduceEntrywise(),
  givensHessenberg(),
  subdiagonalEliminate(),
  lfrHessenberg(),
  cmvHessenberg(),
  hermitianLowRankQr(),
  lfrCoreQr(),
  hymanNewton(),
  denseQr(),
  analyticZeros(),
  polynomialZeros(),
  fourierCompanion(),
  cmvZeros(),
  cmvFastQr(),
];
