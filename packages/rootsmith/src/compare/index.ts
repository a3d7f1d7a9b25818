export { compare, type CompareOptions, type Comparison } from "./compare.ts";
export { checkConformance, type ConformanceCheck } from "./conformance.ts";
export type { ComparedCall } from "./contests.ts";
export type { Trial } from "./trial.ts";
