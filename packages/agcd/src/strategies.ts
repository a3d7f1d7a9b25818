import type { AnyStrategy } from "@rootsmith/strategy";
import { macaulayBounds } from "./angles/bounds.ts";
import {
  gcdFromLcm,
  macaulayMatrix,
  principalAngleLcm,
  principalAngleLcmCosine,
} from "./angles/principal.ts";
import { bezoutCofactor, bezoutDegree, bezoutMatrix } from "./bezout/matrix.ts";
import { bezoutSntls } from "./bezout/sntls.ts";
import { schurFast } from "./fast/schur-fast.ts";
import { gcdPipeline } from "./pipeline.ts";
import { gaussNewton } from "./refine/gauss-newton.ts";
import { singularPipeline } from "./singular/pipeline.ts";
import {
  momentExtract,
  sosConstrained,
  sosCorrelative,
  sosDense,
  sosNewton,
  sosNewtonCorrelative,
  sosRational,
} from "./sos/bounds.ts";
import { sosCertify } from "./sos/proof.ts";
import { randomStarts } from "./starts/random.ts";
import { rootBeamStarts } from "./starts/root-beam.ts";
import { stln, stlnConstrained, stlnPenaltyConstrained } from "./stln/least-squares.ts";
import { stlnLp } from "./stln/linear-program.ts";
import { complexRestart, stlnLagrangeStart } from "./stln/starts.ts";
import { singularSylvester } from "./stln/structure.ts";
import { sylvesterBound } from "./sylvester/bound.ts";
import { sylvesterMatrix } from "./sylvester/matrix.ts";
import { sylvesterStart, sylvesterSweep } from "./sylvester/sweep.ts";
import {
  weierstrassCg,
  weierstrassGn,
  weierstrassQuadratic,
  weierstrassSimplified,
} from "./weierstrass/refiners.ts";
import { minNormInterpolant } from "./weierstrass/system.ts";

/** One of each strategy, with default options. */
export const strategies: readonly AnyStrategy[] = /* @__PURE__ */ [
  gcdPipeline,
  schurFast,
  singularPipeline,
  sylvesterMatrix,
  singularSylvester,
  bezoutMatrix,
  macaulayMatrix,
  sylvesterSweep,
  bezoutDegree,
  principalAngleLcm,
  principalAngleLcmCosine,
  sylvesterStart,
  rootBeamStarts,
  randomStarts,
  stlnLagrangeStart,
  complexRestart,
  bezoutCofactor,
  gcdFromLcm,
  momentExtract,
  gaussNewton,
  stln,
  stlnConstrained,
  stlnPenaltyConstrained,
  stlnLp,
  bezoutSntls,
  weierstrassGn,
  weierstrassSimplified,
  weierstrassQuadratic,
  weierstrassCg,
  sosNewton,
  sosDense,
  sosCorrelative,
  sosNewtonCorrelative,
  sosRational,
  sosConstrained,
  sylvesterBound,
  macaulayBounds,
  sosCertify,
  minNormInterpolant,
].map((make) => make());
