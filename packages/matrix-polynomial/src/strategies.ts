import type { AnyStrategy } from "@rootsmith/strategy";
import { colleagueQz } from "./chebyshev.ts";
import { deflateKublanovskaya, deflateKublanovskayaSimple } from "./deflate/kublanovskaya.ts";
import { deflateHouseholder, deflateStaircase } from "./deflate/staircase.ts";
import { dlPencil, firstCompanion, secondCompanion } from "./pencil/linearizations.ts";
import { bestBlock } from "./pencil/recover.ts";
import { nullQrcp, nullSchur, nullSvd } from "./rank/direct.ts";
import { nullRrqr, nullUlv } from "./rank/revealing.ts";
import { aberthPolish } from "./refine/aberth.ts";
import { inverseIteration } from "./refine/inverse-iteration.ts";
import { solventStrategies } from "./solvents/strategies.ts";
import { structuredStrategies } from "./structured/strategies.ts";
import { polyeigPipeline } from "./solvers/auto.ts";
import { lfrQr } from "./solvers/lfr-qr.ts";
import { companionQz, gradedQz, matrixAberth, tropicalQz } from "./solvers/methods.ts";
import {
  arnoldi,
  isotropicArnoldi,
  jacobiDavidson,
  lanczosTwoSided,
  pseudoLanczos,
  rationalKrylov,
  residualIteration,
  toar,
} from "./sparse/methods.ts";

/** One of each strategy of this package, with default options. */
export const strategies: readonly AnyStrategy[] = [
  polyeigPipeline(),
  companionQz(),
  tropicalQz(),
  gradedQz(),
  matrixAberth(),
  lfrQr(),
  colleagueQz(),
  toar(),
  arnoldi(),
  rationalKrylov(),
  jacobiDavidson(),
  residualIteration(),
  lanczosTwoSided(),
  pseudoLanczos(),
  isotropicArnoldi(),
  firstCompanion(),
  secondCompanion(),
  dlPencil(),
  deflateStaircase(),
  deflateHouseholder(),
  deflateKublanovskaya(),
  deflateKublanovskayaSimple(),
  nullSvd(),
  nullQrcp(),
  nullUlv(),
  nullRrqr(),
  nullSchur(),
  bestBlock(),
  aberthPolish(),
  inverseIteration(),
  ...solventStrategies(),
  ...structuredStrategies(),
];
