// With P̃ = R·P·D for diagonal R and D, the solvents of P̃ are D⁻¹·X·D. Sizes are judged there, so units decide nothing.
import type { Matrix } from "@rootsmith/core-linalg";
import type { Context } from "@rootsmith/strategy";
import { matrixPolynomial } from "@rootsmith/tropical-init";
import { rescaled, spreadOf } from "../solvers/balance.ts";
import { matchedUnits } from "../solvers/matched-units.ts";
import type { SolventOutcome, SolventProblem } from "./stage.ts";

/** Unknowns whose units differ by less than this are left as they are. */
export const EVEN_ENOUGH = 16;
/** The equations' units change no solvent, only the weights in a residual. */
const EVEN_EQUATIONS = 2 ** 12;

const reciprocals = (factors: Float64Array): Float64Array => factors.map((x) => 1 / x);

/** D·X·D⁻¹. */
export function similar(x: Matrix, d: Float64Array): Matrix {
  return rescaled(x, d, reciprocals(d));
}

/** Runs a search in even units, and gives its solvents in the caller's. */
export function inEvenUnits(
  problem: SolventProblem,
  context: Context,
  search: (problem: SolventProblem) => SolventOutcome,
): SolventOutcome {
  const { polynomial, start } = problem;
  const units = matchedUnits(polynomial.coefficients, context);
  if (!units || (spreadOf(units.cols) < EVEN_ENOUGH && spreadOf(units.rows) < EVEN_EQUATIONS))
    return search(problem);
  const { rows, cols } = units;
  context.note("rows and columns balanced");
  const outcome = search({
    ...problem,
    polynomial: matrixPolynomial(
      polynomial.coefficients.map((a) => rescaled(a, rows, cols)),
      { context },
    ),
    start: start && similar(start, reciprocals(cols)),
  });
  return { ...outcome, found: outcome.found.map((found) => ({ ...found, x: similar(found.x, cols) })) };
}
