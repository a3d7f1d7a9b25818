// The factory of every strategy of this package, and nothing else. A new method adds one line here.
export {
  locatePipeline,
  pelletMatrix,
  pelletMelman,
  tropicalAnnuli,
  tropicalAnnuliSimple,
  tropicalBounds,
  unitaryAnnuli,
} from "./matrix/locate.ts";
export { scaleFlv, scaleNone, scaleTropical } from "./matrix/scale.ts";
export { matrixTropicalStarts, matrixUnitCircleStarts } from "./matrix/starts.ts";
export { centerExponents, noScaling } from "./scalar/scale.ts";
export { tropicalStarts } from "./scalar/starts.ts";
