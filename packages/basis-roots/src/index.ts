export { chebyshevDerivative, chebyshevInterpolate, clenshaw, lobattoPoints } from "./chebyshev/series.ts";
export { firstEvent, type EventOptions } from "./hermite/first-event.ts";
export {
  barycentricInterpolant,
  type Interpolant,
  type InterpolantOptions,
  type InterpolationData,
} from "./hermite/interpolant.ts";
export { bernsteinRoots, chebyshevBasisRoots, hermitePencil } from "./roots/method.ts";
export { strategies } from "./strategies.ts";
export { bernsteinSubdivide } from "./zeros/bernstein.ts";
export { realZerosStage, type LineFunction, type LineProblem, type RealZeroSet } from "./zeros/problem.ts";
export {
  chebyshevPieces,
  realZeros,
  realZerosPipeline,
  type PiecesOptions,
  type RealFunction,
  type RealZerosOptions,
} from "./zeros/real-zeros.ts";

// For the other packages only: tagged as internal, and not promised.
export { blurredRoots, signChanges } from "./chebyshev/real-roots.ts";
export { absoluteSum, chebyshevRoots, chopped, lobattoTransform } from "./chebyshev/series.ts";
export { methodForBasis } from "./roots/method.ts";
export { badSample, measuredNoise, pointOf } from "./samples.ts";
