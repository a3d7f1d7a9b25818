// The factory of every strategy of this package, and nothing else. A new method adds one line here.
export { macaulayBounds } from "./angles/bounds.ts";
export {
  gcdFromLcm,
  macaulayMatrix,
  principalAngleLcm,
  principalAngleLcmCosine,
} from "./angles/principal.ts";
export { bezoutCofactor, bezoutDegree, bezoutMatrix } from "./bezout/matrix.ts";
export { bezoutSntls } from "./bezout/sntls.ts";
export { schurFast } from "./fast/schur-fast.ts";
export { gcdPipeline } from "./pipeline.ts";
export { gaussNewton } from "./refine/gauss-newton.ts";
export { singularPipeline } from "./singular/pipeline.ts";
export { rootScanStart } from "./singular/root-scan.ts";
export {
  momentExtract,
  sosConstrained,
  sosCorrelative,
  sosDense,
  sosNewton,
  sosNewtonCorrelative,
  sosRational,
} from "./sos/bounds.ts";
export { sosCertify } from "./sos/proof.ts";
export { randomStarts } from "./starts/random.ts";
export { rootBeamStarts } from "./starts/root-beam.ts";
export { stln, stlnConstrained, stlnPenaltyConstrained } from "./stln/least-squares.ts";
export { stlnLp } from "./stln/linear-program.ts";
export { complexRestart, stlnLagrangeStart } from "./stln/starts.ts";
export { singularSylvester } from "./stln/structure.ts";
export { sylvesterBound } from "./sylvester/bound.ts";
export { sylvesterMatrix } from "./sylvester/matrix.ts";
export { sylvesterStart, sylvesterSweep } from "./sylvester/sweep.ts";
export {
  weierstrassCg,
  weierstrassGn,
  weierstrassQuadratic,
  weierstrassSimplified,
} from "./weierstrass/refiners.ts";
export { minNormInterpolant } from "./weierstrass/system.ts";
export { angleLcm, lcmPipeline } from "./angles/pipeline.ts";
export { exactGcd } from "./given/exact.ts";
export { roundedGcd } from "./given/rounded.ts";
export { denseGcd } from "./search/dense-gcd.ts";
export { nullVectorStart, singularValueDegree } from "./starts/from-matrix.ts";
export { systemPipeline } from "./weierstrass/pipeline.ts";
