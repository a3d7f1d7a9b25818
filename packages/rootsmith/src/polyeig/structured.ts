export {
  classify,
  frequencyResponse,
  gyroDefinite,
  gyroSquareReduced,
  hyperbolicDefinite,
  modal,
  odeResponse,
  pseudospectrum,
  type Classification,
  type PseudospectrumOptions,
} from "@rootsmith/matrix-polynomial";
