export {
  locateStage,
  pelletBounds,
  pelletMatrix,
  pelletMelman,
  tropicalAnnuli,
  tropicalAnnuliSimple,
  tropicalBounds,
  unitaryAnnuli,
} from "./matrix/locate.ts";
export { matrixPolynomial, matrixTropicalRoots, type MatrixPolynomial } from "./matrix/polynomial.ts";
export { matrixScaleStage, scaleFlv, scaleNone, scaleTropical, type MatrixScaling } from "./matrix/scale.ts";
export { matrixStartsStage, matrixTropicalStarts, matrixUnitCircleStarts } from "./matrix/starts.ts";
export { newtonPolygon, tropicalRoots, type TropicalRoots } from "./scalar/newton-polygon.ts";
export { pelletAnnuli, type PelletAnnulus } from "./scalar/pellet.ts";
export { centerExponents, noScaling, scaleStage, type Scaling } from "./scalar/scale.ts";
export { startsStage, tropicalStarts, type Points } from "./scalar/starts.ts";
export { strategies } from "./strategies.ts";

// For the other packages only: tagged as internal, and not promised.
export { isSingularCoefficient, rankTolerance } from "./matrix/polynomial.ts";
export { applyScaling, scalingAt } from "./matrix/scale.ts";
export { placeOnCircle, placeTropicalStarts } from "./scalar/starts.ts";
export { pelletGap } from "./scalar/pellet.ts";
