import { appendColumns, columns, qr, zeros, UNIT_ROUNDOFF, type Qr } from "@rootsmith/core-linalg";
import type { FloatPolynomial } from "@rootsmith/polynomial";
import { monomialCount, productIndexer } from "@rootsmith/polynomial/internal";
import type { Context } from "@rootsmith/strategy";
import { asPolynomial, checkEntries, sum, workMatrix } from "../polynomials/dense.ts";
import { smallestSingularPair } from "../solvers/solve.ts";
import type { GcdProblem } from "../stages.ts";
import { fallingDegrees, pivotOf } from "./matrix.ts";

/** By how much rounding may raise a singular value of polynomials of unit norm. */
export const ROUNDING_MARGIN = 8 * UNIT_ROUNDOFF;

/** A batch has so many degrees, and one more for so many columns that there are already. */
const FEWEST_DEGREES = 4;
const COLUMNS_PER_DEGREE = 16;

/** One Sylvester matrix of a scan. @internal */
export interface ScanStep {
  /** The degree of the divisor that it tests for. */
  readonly degree: number;
  /** Its smallest singular value, estimated from above. */
  readonly singularValue: number;
  /** The singular vector, as one cofactor for each polynomial. */
  readonly cofactors: FloatPolynomial[];
}

/** Numbers the coefficients of several growing polynomials in the order in which they appear. */
class Places {
  readonly of: number[][];
  count = 0;

  constructor(blocks: number) {
    this.of = Array.from({ length: blocks }, () => []);
  }

  grow(block: number, length: number): void {
    while (this.of[block].length < length) this.of[block].push(this.count++);
  }
}

/**
 * The smallest singular pair of each Sylvester matrix, from the highest degree of a divisor down to 1
 * (Zeng 2003, section 4.1.1). Each matrix is the one before with rows and columns added, so one QR
 * factorization grows through them all: reaching cofactors of degree k costs O(n·k²) in one variable.
 * The polynomials should have norms near 1. Weights and constraints are not read.
 *
 * With `excludes`, matrices in one variable grow by several degrees at once. A degree that is excluded by its value
 * is not listed, and neither are those above it, whose values are no smaller.
 */
export function* sylvesterScan(
  problem: GcdProblem,
  context: Context,
  excludes?: (step: ScanStep) => boolean,
): Generator<ScanStep, void, undefined> {
  const { variables, polynomials } = problem;
  const pivot = pivotOf(polynomials);
  const complex = polynomials.some((p) => p.im);
  const [rows, cols] = [new Places(polynomials.length), new Places(polynomials.length)];
  let factored: Qr | undefined;
  const stepAt = (degree: number, { factors, tau, order }: Qr): ScanStep => {
    const lengths = polynomials.map((p) => monomialCount(variables, p.degree - degree));
    const { value, vector } = smallestSingularPair({
      factors: columns(factors, 0, sum(lengths)),
      tau,
      order,
    });
    const cofactors = lengths.map((length, j) => {
      const cofactor = zeros(length, 1, complex);
      for (let i = 0; i < length; i++) {
        cofactor.re[i] = vector.re[cols.of[j][i]];
        if (cofactor.im && vector.im) cofactor.im[i] = vector.im[cols.of[j][i]];
      }
      return asPolynomial(polynomials[j].degree - degree, cofactor);
    });
    return { degree, singularValue: value, cofactors };
  };
  for (const waiting = fallingDegrees(problem); waiting.length > 0;) {
    const before = cols.count;
    const batch = waiting.splice(
      0,
      excludes && variables === 1 ? FEWEST_DEGREES + Math.floor(before / COLUMNS_PER_DEGREE) : 1,
    );
    const degree = batch[batch.length - 1];
    for (const k of batch) {
      polynomials.forEach((p, j) => {
        const height = j === pivot ? 0 : monomialCount(variables, p.degree + polynomials[pivot].degree - k);
        checkEntries(height, monomialCount(variables, p.degree - k));
        rows.grow(j, height);
        cols.grow(j, monomialCount(variables, p.degree - k));
      });
    }
    checkEntries(rows.count, cols.count);
    const added = workMatrix(Math.max(rows.count, cols.count), cols.count - before, complex);
    const fill = (rowBlock: number, colBlock: number, p: FloatPolynomial, sign: number): void => {
      const place = productIndexer(variables, p.degree, polynomials[colBlock].degree - degree);
      cols.of[colBlock].forEach((col, j) => {
        if (col < before) return;
        for (let i = 0; i < p.re.length; i++) {
          const at = rows.of[rowBlock][place(i, j)] + (col - before) * added.rows;
          added.re[at] = sign * p.re[i];
          if (added.im && p.im) added.im[at] = sign * p.im[i];
        }
      });
    };
    polynomials.forEach((p, j) => {
      if (j === pivot) return;
      fill(j, pivot, p, 1);
      fill(j, j, polynomials[pivot], -1);
    });
    factored = factored ? appendColumns(factored, added, { context }) : qr(added, { context });
    const last = stepAt(degree, factored);
    context.step(batch.length);
    if (excludes?.(last)) continue;
    const known = new Map([[degree, last]]);
    let [excluded, open] = [batch[0] + 1, degree];
    while (excluded - open > 1) {
      const step = stepAt((excluded + open) >> 1, factored);
      known.set(step.degree, step);
      if (excludes?.(step)) excluded = step.degree;
      else open = step.degree;
    }
    for (let k = open; k >= degree; k--) yield known.get(k) ?? stepAt(k, factored);
  }
}
