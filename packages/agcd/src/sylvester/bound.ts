import {
  UNIT_ROUNDOFF,
  fromBlocks,
  realPart,
  scale,
  singularValues,
  type Matrix,
} from "@rootsmith/core-linalg";
import { divideDown, sqrtUp } from "@rootsmith/interval";
import type { Context } from "@rootsmith/strategy";
import { needsSeveral } from "../model/capabilities.ts";
import { isProvedDefinite } from "../sos/definite.ts";
import { commonExponent, wholeMultiple } from "../sos/exact.ts";
import { boundStage, type BoundStrategy } from "../stages.ts";
import { longestCofactor, sylvesterOf } from "./matrix.ts";

/** The proof is cubic in big integers: at this many real columns it takes seconds. */
const MOST_PROVED_COLUMNS = 400;
/** The value to prove stays this far below the computed one, relative to it and to the largest. */
const RELATIVE_ROOM = 1e-6;
const ROUNDING_ROOM = 32 * UNIT_ROUNDOFF;

/** Whether AᴴA − value²·I is proved positive definite. */
function exceeds(a: Matrix, value: number, context: Context): boolean {
  const im = a.im && realPart({ ...a, re: a.im });
  const { rows, cols, re } = im
    ? fromBlocks([
        [realPart(a), scale(im, -1)],
        [im, realPart(a)],
      ])
    : a;
  const exponent = commonExponent([re, [value]]);
  const whole = Array.from({ length: cols }, (_, j) =>
    Array.from(re.subarray(j * rows, (j + 1) * rows), (x) => wholeMultiple(x, exponent)),
  );
  const shift = wholeMultiple(value, exponent) ** 2n;
  const gram = whole.map((column, i) => {
    context.checkTime();
    const used = Array.from(column.keys()).filter((k) => column[k] !== 0n);
    return whole
      .slice(0, i + 1)
      .map((other, j) => used.reduce((total, k) => total + column[k] * other[k], i === j ? -shift : 0n));
  });
  return isProvedDefinite(gram, context);
}

/**
 * σ_min of the Sylvester matrix over the root of the longest cofactor's length. It holds for every higher degree
 * too. It is loose, but stays sharp in proportion for tiny distances. It is proved up to 400 real columns.
 */
export function sylvesterBound(): BoundStrategy {
  return {
    id: "sylvester-bound",
    stage: boundStage,
    summary:
      "A loose but cheap proved lower bound, from the smallest singular value of the Sylvester matrix.",
    unsuitable: ({ problem }) => needsSeveral(problem),
    run({ problem, degree }, context) {
      const matrix = sylvesterOf(problem, degree);
      const values = singularValues(matrix, { context });
      const least = values.at(matrix.cols - 1) ?? 0;
      const root = sqrtUp(longestCofactor(problem, degree));
      if (matrix.cols * (matrix.im ? 2 : 1) > MOST_PROVED_COLUMNS) return { estimate: least / root };
      const claim = least * (1 - RELATIVE_ROOM) - ROUNDING_ROOM * values[0];
      return {
        estimate: least / root,
        proved: claim > 0 && exceeds(matrix, claim, context) ? divideDown(claim, root) : 0,
      };
    },
  };
}
