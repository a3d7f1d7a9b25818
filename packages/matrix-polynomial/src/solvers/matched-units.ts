// Units from the largest term of the determinant (Olschowka and Neumaier 1996). They also undo a diagonal similarity,
// which the rows' and columns' largest entries do not show when one coefficient is I.
import { modulus, zeros, type Matrix } from "@rootsmith/core-linalg";
import type { Context } from "@rootsmith/strategy";
import { bestAssignment, type Assignment } from "../assignment.ts";

/** Factors for the rows and the columns, which are powers of two. */
export interface Units {
  readonly rows: Float64Array;
  readonly cols: Float64Array;
}

/** The largest term of det P at |λ| = 2^at is 2^(constant + degree·at). */
interface Term extends Assignment {
  readonly constant: number;
  readonly degree: number;
}

/** Beyond 2 to this power, the terms of highest degree outweigh all others that doubles can hold. */
const FAR = 1e7;

/** log₂ of the moduli, by rows. */
function logSizes({ rows: n, re, im }: Matrix): Float64Array {
  const logs = zeros(n, n).re;
  for (let j = 0, p = 0; j < n; j++)
    for (let i = 0; i < n; i++, p++)
      logs[i * n + j] = Math.log2(im ? modulus(re[p], im[p]) : Math.abs(re[p]));
  return logs;
}

function largestTerms(coefficients: readonly Matrix[], context: Context): (at: number) => Term | undefined {
  const n = coefficients[0].rows;
  const logs = coefficients.map(logSizes);
  const weights = new Float64Array(n * n),
    powers = new Int32Array(n * n);
  return (at) => {
    context.checkTime();
    weights.fill(-Infinity);
    logs.forEach((list, k) => {
      for (let p = 0; p < n * n; p++) {
        if (!(list[p] + k * at > weights[p])) continue;
        weights[p] = list[p] + k * at;
        powers[p] = k;
      }
    });
    const best = bestAssignment(weights, n, n);
    let [constant, degree] = [0, 0];
    best?.columnOf.forEach((j, i) => {
      constant += logs[powers[i * n + j]][i * n + j];
      degree += powers[i * n + j];
    });
    return best && { ...best, constant, degree };
  };
}

/** log₂ of the median tropical eigenvalue, which no change of units moves. */
function medianModulus(termAt: (at: number) => Term | undefined): number {
  const [lowest, highest] = [termAt(-FAR), termAt(FAR)];
  if (!lowest || !highest || lowest.degree === highest.degree) return 0;
  let [low, high]: Term[] = [lowest, highest];
  const middle = (low.degree + high.degree) / 2;
  for (let last = Infinity; ;) {
    const at = (low.constant - high.constant) / (high.degree - low.degree);
    const term = Math.abs(at - last) > 1 ? termAt(at) : undefined;
    if (!term || term.degree === middle || term.degree <= low.degree || term.degree >= high.degree) return at;
    if (term.degree < middle) low = term;
    else high = term;
    last = at;
  }
}

/**
 * The units in which, at |λ| = 2^logModulus, one entry of each row and column is about 1 and none is larger. By
 * default that modulus is the eigenvalues' median. There are none if the pattern of zeros makes det P vanish.
 */
export function matchedUnits(
  coefficients: readonly Matrix[],
  context: Context,
  logModulus?: number,
): Units | undefined {
  const termAt = largestTerms(coefficients, context);
  const term = termAt(logModulus ?? medianModulus(termAt));
  if (!term) return undefined;
  const [rows, cols] = [term.ofRow, term.ofColumn].map((logs) => logs.map((log) => 2 ** -Math.round(log)));
  const inRange = (factor: number): boolean => factor > 1e-280 && factor < 1e280;
  return rows.every(inRange) && cols.every(inRange) ? { rows, cols } : undefined;
}
