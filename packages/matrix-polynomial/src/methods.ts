// The factory of every strategy of this package, and nothing else. A new method adds one line here.
export { pseudospectrumSvd } from "./analysis/pseudospectrum.ts";
export { schurResponse } from "./analysis/frequency-response.ts";
export { modalResponse } from "./analysis/ode-response.ts";
export { colleagueQz } from "./solvers/colleague.ts";
export { jitterCounts } from "./count/stage.ts";
export { deflateStaircase, deflateHouseholder } from "./deflate/staircase.ts";
export { deflateKublanovskaya, deflateKublanovskayaSimple } from "./deflate/kublanovskaya.ts";
export { decoupledModes } from "./decoupled/modes.ts";
export { gatheredModes } from "./modes/from-eigenvalues.ts";
export { modesPipeline } from "./modes/pipeline.ts";
export { trackModesPipeline } from "./modes/track.ts";
export { firstCompanion, secondCompanion, dlPencil } from "./pencil/linearizations.ts";
export { monicCompanion } from "./pencil/monic.ts";
export { eigenvectorDiscs } from "./proof/discs.ts";
export { certifyEigenvalues, determinantRoots } from "./proof/ladder.ts";
export { bestBlock } from "./pencil/recover.ts";
export { nullQrcp, nullSchur, nullSvd } from "./rank/direct.ts";
export { nullRrqr, nullUlv } from "./rank/revealing.ts";
export { aberthPolish } from "./refine/aberth.ts";
export { inverseIteration } from "./refine/inverse-iteration.ts";
export { blockNewton, blockPower, eigenpencilNewton } from "./solvents/block-methods.ts";
export { allSolvents, completeSet, solventQz } from "./solvents/direct.ts";
export { bernoulli, cyclicReduction, traub } from "./solvents/extreme.ts";
export { fixedPointEntrywise } from "./solvents/fixed-point.ts";
export { newtonKronecker, newtonLineSearch, newtonSchur, newtonTwoStep } from "./solvents/newton.ts";
export { solventsPipeline } from "./solvents/pipeline.ts";
export { separatedSolvent } from "./solvents/separated.ts";
export { polyeigAuto } from "./solvers/auto.ts";
export { polyeigPipeline } from "./solvers/pipeline.ts";
export { lfrQr } from "./solvers/lfr-qr.ts";
export { companionQz, gradedQz, matrixAberth, tropicalQz } from "./solvers/methods.ts";
export {
  arnoldi,
  isotropicArnoldi,
  jacobiDavidson,
  lanczosTwoSided,
  pseudoLanczos,
  rationalKrylov,
  residualIteration,
  toar,
} from "./sparse/methods.ts";
export { gyroDefinite, hyperbolicDefinite } from "./structured/definite.ts";
export { l1Pencil, l2Pencil, l3Pencil, l4Pencil } from "./structured/linearizations.ts";
export { modal } from "./structured/modal.ts";
export { solventFactor } from "./structured/solvent-factor.ts";
export { gyroSquareReduced } from "./structured/square-reduced.ts";
export { blockLanczos } from "./symmetric/solver.ts";
