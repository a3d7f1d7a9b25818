// A search goes from the highest degree down, on growing matrices. If the last of them cannot be held, only a divisor
// near the top can be found, so such a search ends early and does not fill the memory first.
import { monomialCount } from "@rootsmith/polynomial/internal";
import { RootsmithError } from "@rootsmith/strategy";
import { MOST_ENTRIES, sum } from "../polynomials/dense.ts";
import type { GcdProblem } from "../stages.ts";
import { pivotOf } from "./matrix.ts";

/** The work of a QR factorization, as rows × columns², that takes about a second with its copies. */
const MOST_WORK = 2e9;

function sylvesterSize(
  { variables, polynomials }: GcdProblem,
  degree: number,
): { rows: number; cols: number } {
  const pivot = pivotOf(polynomials);
  const heights = polynomials.map((p, j) =>
    j === pivot ? 0 : monomialCount(variables, p.degree + polynomials[pivot].degree - degree),
  );
  return {
    rows: sum(heights),
    cols: sum(polynomials.map((p) => monomialCount(variables, p.degree - degree))),
  };
}

/**
 * Refuses to go below `degree` in a search that could not reach degree 1. `spent` is the work on matrices that the
 * next one does not build on. Returns that work with the next matrix.
 */
export function checkSearchBudget(problem: GcdProblem, degree: number, spent = 0): number {
  const last = sylvesterSize(problem, 1);
  const { rows, cols } = sylvesterSize(problem, degree - 1);
  const work = spent + rows * cols ** 2;
  if (last.rows * last.cols <= MOST_ENTRIES || work <= MOST_WORK) return work;
  throw new RootsmithError(
    "limit-exceeded",
    `No divisor of degree ${degree} or more was found, and the lower degrees need dense matrices of up to ${last.rows} × ${last.cols}; the limit is ${MOST_ENTRIES} entries. Give the degree, or exact inputs.`,
  );
}
