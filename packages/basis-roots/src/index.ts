export { chebyshevDerivative, chebyshevInterpolate, clenshaw, lobattoPoints } from "./chebyshev/series.ts";
export { firstEvent, type EventOptions } from "./hermite/first-event.ts";
export {
  barycentricInterpolant,
  type Interpolant,
  type InterpolantOptions,
  type InterpolationData,
} from "./hermite/interpolant.ts";
export { strategies } from "./strategies.ts";
export { realZerosStage, type LineFunction, type LineProblem, type RealZeroSet } from "./zeros/problem.ts";
export { realZeros, type RealFunction, type RealZerosOptions } from "./zeros/real-zeros.ts";
export type { PiecesOptions } from "./zeros/chebyshev-pieces.ts";
export type { ProvedOptions } from "./zeros/proved.ts";
export { blurredRoots } from "./chebyshev/real-roots.ts";
export { chebyshevRoots } from "./chebyshev/series.ts";
export * from "./methods.ts";
export { RootsmithError } from "@rootsmith/strategy";
