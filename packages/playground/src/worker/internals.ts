// What the page shares with the command line and is no part of the library's public interface.
/* eslint-disable no-restricted-imports -- the playground is private, and is built from these sources */
export { builtInStrategies, findStrategy } from "../../../rootsmith/src/catalogue.ts";
export { messageOf, usageError } from "../../../rootsmith/src/cli/errors.ts";
export { readMatrixInputs } from "../../../rootsmith/src/cli/matrix-input.ts";
export { compareAttempts } from "../../../rootsmith/src/compare/compare.ts";
export type { Traced } from "../../../rootsmith/src/compare/contests.ts";
export * from "../../../rootsmith/src/report/comparison.ts";
export * from "../../../rootsmith/src/report/gcd.ts";
export * from "../../../rootsmith/src/report/intersect.ts";
export * from "../../../rootsmith/src/report/partial-fractions.ts";
export * from "../../../rootsmith/src/report/polyeig.ts";
export * from "../../../rootsmith/src/report/report.ts";
export * from "../../../rootsmith/src/report/roots.ts";
export * from "../../../rootsmith/src/report/solvents.ts";
export * from "../../../rootsmith/src/report/zeros.ts";
export * from "../../../rootsmith/src/report/locus.ts";
export * from "../../../rootsmith/src/report/root-sets.ts";
