// Building blocks for the other packages. Any release may change or remove them.
export { signChanges } from "./chebyshev/real-roots.ts";
export { absoluteSum, chopped, lobattoTransform } from "./chebyshev/series.ts";
export { badSample, measuredNoise, pointOf } from "./samples.ts";
export { readLineFunction } from "./zeros/problem.ts";
