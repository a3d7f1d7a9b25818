// Building blocks for the other packages. Any release may change or remove them.
export { gcdCallPipeline, gcdWithin } from "./calls/gcd.ts";
export { divisorRoute } from "./pipeline.ts";
export { multiplicationMatrix } from "./polynomials/dense.ts";
