export {
  locateStage,
  pelletBounds,
  pelletMatrix,
  pelletMelman,
  tropicalAnnuli,
  tropicalAnnuliSimple,
  tropicalBounds,
  unitaryAnnuli,
} from "./locate.ts";
export {
  isSingularCoefficient,
  matrixPolynomial,
  matrixTropicalRoots,
  rankTolerance,
  type MatrixPolynomial,
} from "./polynomial.ts";
export {
  applyScaling,
  matrixScaleStage,
  scaleFlv,
  scaleNone,
  scaleTropical,
  scalingAt,
  type MatrixScaling,
} from "./scale.ts";
export { matrixStartsStage, matrixTropicalStarts, matrixUnitCircleStarts } from "./starts.ts";
