// A search goes from the highest degree down, on growing matrices. If the last of them cannot be held, only a divisor
// near the top can be found, so such a search asks early whether there is hope, and does not fill the memory first.
import type { FloatPolynomial } from "@rootsmith/polynomial";
import { monomialCount, monomialsUpTo } from "@rootsmith/polynomial/internal";
import { RootsmithError, type Context } from "@rootsmith/strategy";
import { largestDegree } from "../model/distance.ts";
import { MOST_ENTRIES, sum } from "../polynomials/dense.ts";
import type { GcdProblem } from "../stages.ts";
import { longestCofactor, pivotOf } from "./matrix.ts";
import { ROUNDING_MARGIN, sylvesterScan } from "./scan.ts";

/** The work of a QR factorization, as rows × columns², that takes about a second with its copies. */
const MOST_WORK = 1e9;
/** Covers the slack that `lcm` allows its distance, and the error of an estimated singular value. */
const LINE_MARGIN = 20;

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

/** p(t·ω), where variable j of ω lies at the angle j + 1 on the unit circle. */
function onLine(variables: number, { degree, re, im }: FloatPolynomial): FloatPolynomial {
  const line = { degree, re: new Float64Array(degree + 1), im: new Float64Array(degree + 1) };
  monomialsUpTo(variables, degree).forEach((exponents, k) => {
    const [total, angle] = [sum(exponents), sum(exponents.map((power, j) => power * (j + 1)))];
    line.re[total] += re[k] * Math.cos(angle) - (im?.[k] ?? 0) * Math.sin(angle);
    line.im[total] += re[k] * Math.sin(angle) + (im?.[k] ?? 0) * Math.cos(angle);
  });
  return line;
}

/** A divisor in several variables is also one along a line, where no change grows by more than the root of the count of terms. */
function highestOnLine(problem: GcdProblem, tolerance: number, context: Context): number {
  const { variables, polynomials } = problem;
  const line = {
    variables: 1,
    field: "complex",
    polynomials: polynomials.map((p) => onLine(variables, p)),
  } as const;
  const growth = Math.sqrt(monomialCount(variables - 1, largestDegree(problem)));
  const change = LINE_MARGIN * growth * (tolerance + ROUNDING_MARGIN);
  for (const { degree, singularValue } of sylvesterScan(line, context)) {
    if (singularValue <= change * Math.sqrt(longestCofactor(line, degree))) return degree;
  }
  return 0;
}

/**
 * Makes the function that a search calls after each degree that it has ruled out. That says whether lower degrees
 * are worth a try, and throws if they are out of reach. `anew` is for a search that factors each matrix from scratch.
 */
export function searchBudget(
  problem: GcdProblem,
  tolerance: number,
  anew: boolean,
  context: Context,
): (degree: number) => boolean {
  const fits = (degree: number): boolean => {
    const { rows, cols } = sylvesterSize(problem, degree);
    return rows * cols <= MOST_ENTRIES;
  };
  let [work, hopeful] = [0, fits(1)];
  return (degree) => {
    if (hopeful) return true;
    const { rows, cols } = sylvesterSize(problem, degree - 1);
    work = (anew ? work : 0) + rows * cols ** 2;
    if (work <= MOST_WORK) return true;
    const highest = problem.variables > 1 ? highestOnLine(problem, tolerance, context) : 1;
    if (highest === 0) return false;
    if ((hopeful = fits(highest))) return true;
    throw new RootsmithError(
      "limit-exceeded",
      `No divisor of degree ${degree} or more was found, and lower degrees need dense matrices past the limit of ${MOST_ENTRIES} entries. Give the degree, or exact inputs.`,
    );
  };
}
