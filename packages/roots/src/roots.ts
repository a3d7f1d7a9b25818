import type { PolynomialInput } from "@rootsmith/polynomial";
import type { Root } from "@rootsmith/root-iteration";
import { readInput, rootOptionSchemas } from "@rootsmith/root-iteration/internal";
import { createContext } from "@rootsmith/strategy";
import { callOptionsChecker } from "@rootsmith/strategy/internal";
import { solveRoots, uncertaintySchemas, type RootsOptions, type RootsResult } from "./solve.ts";

export type { RootsOptions, RootsResult };

const checkOptions = /* @__PURE__ */ callOptionsChecker("roots", {
  ...rootOptionSchemas(),
  ...uncertaintySchemas(),
});

const NO_OPTIONS: RootsOptions = {};

/**
 * Every root of a polynomial, with its multiplicity and a proved error bound. If the coefficients look
 * rounded, a multiple root that the rounding has split is reported as one, when the data determine it.
 *
 * @throws RootsmithError for bad input, input past a limit, or when the time limit runs out.
 * @example
 * roots("(x-1)^3 (x^2+2)").roots[2]; // { re: 1, im: 0, multiplicity: 3, radius: 1.1e-16 }
 * roots({ descending: [1, -0.6667, 0.1111] }, { tolerance: 5e-4 }).roots; // 0.3333, twice
 */
export function roots(
  polynomial: PolynomialInput,
  options: RootsOptions & { readonly digits: number },
): RootsResult<Root & Required<Pick<Root, "decimal">>>;
/** Without `digits`, a root has `decimal` only where doubles cannot hold or separate it. */
export function roots(polynomial: PolynomialInput, options?: RootsOptions): RootsResult;
export function roots(polynomial: PolynomialInput, options: RootsOptions = NO_OPTIONS): RootsResult {
  if (options !== NO_OPTIONS) checkOptions(options);
  const context = createContext(options);
  return solveRoots(readInput(polynomial, context), options, context);
}
