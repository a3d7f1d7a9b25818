// What the playground shares with the command line. Any release may change or remove it.
export { builtInStrategies, findStrategy } from "./catalogue.ts";
export { messageOf, usageError } from "./cli/errors.ts";
export { readMatrixInputs } from "./cli/matrix-input.ts";
export { compareAttempts } from "./compare/compare.ts";
export type { Traced } from "./compare/contests.ts";
export * from "./report/comparison.ts";
export * from "./report/gcd.ts";
export * from "./report/intersect.ts";
export * from "./report/partial-fractions.ts";
export * from "./report/polyeig.ts";
export * from "./report/report.ts";
export * from "./report/roots.ts";
export * from "./report/solvents.ts";
export * from "./report/zeros.ts";
export * from "./report/locus.ts";
export * from "./report/root-sets.ts";
