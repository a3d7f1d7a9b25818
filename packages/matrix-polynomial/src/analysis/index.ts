export { eigenvectorCondition, newtonPair } from "./eigenpair.ts";
export { moebiusTransform, type MoebiusMap } from "./moebius.ts";
export { pseudospectrum, type PseudospectrumOptions } from "./pseudospectrum.ts";
export type { TimeLimit } from "./input.ts";
export { frequencyResponse, odeResponse } from "./response.ts";
export { sphereLeastSquares } from "./sphere.ts";
