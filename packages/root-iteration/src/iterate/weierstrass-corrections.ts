// The Weierstrass corrections d_i = p(s_i)/(a_n·Π_{j≠i}(s_i − s_j)), on which several methods rest.
import type { Complex } from "@rootsmith/polynomial";
import type { Context } from "@rootsmith/strategy";
import { BATCH_POINTS, VALUE_IM, VALUE_RE } from "../kernels/batch.ts";
import type { PointsProblem, WorkingPolynomial } from "../stages.ts";
import {
  differenceProduct,
  scaledComplex,
  scaledLog2,
  scaledToComplex,
  scaledPower,
  scaledProduct,
  scaledQuotient,
  type ScaledComplex,
} from "@rootsmith/interval/internal";
import { PointSet, allIndices } from "./point-set.ts";

export const PAN =
  "Pan, 2002, Univariate polynomial root-finding with a lower computational precision and higher convergence rates";

/** Far from the roots a correction can be astronomically long. Steps are cut to half the point's modulus. */
const LOG_LONGEST_STEP = -1;

/** The corrections as doubles, which may overflow, and with exponents of any size. */
export interface Corrections {
  readonly re: Float64Array;
  readonly im: Float64Array;
  readonly scaled: readonly ScaledComplex[];
}

/** What turns the value in the slot of point i into its correction. */
export function correctionFactor(
  pointSet: PointSet,
  { degree, re, im }: WorkingPolynomial,
  i: number,
  slot: number,
): ScaledComplex {
  const { product } = differenceProduct(
    pointSet.scratch.memory,
    pointSet.points,
    pointSet.points + pointSet.length,
    degree,
    i,
  );
  const power = scaledPower(
    scaledComplex(pointSet.re(i), pointSet.im(i), 0),
    pointSet.batch.isReversed(slot) ? degree : 0,
  );
  return scaledQuotient(power, scaledProduct(scaledComplex(re[degree], im ? im[degree] : 0, 0), product));
}

export function correctionAt(
  pointSet: PointSet,
  polynomial: WorkingPolynomial,
  i: number,
  slot: number,
): ScaledComplex {
  const { memory } = pointSet.scratch;
  return scaledProduct(
    scaledComplex(memory[slot + VALUE_RE], memory[slot + VALUE_IM], 0),
    correctionFactor(pointSet, polynomial, i, slot),
  );
}

/** A step from x + i·y as doubles, cut to the longest allowed; NaN if it is not finite. */
export function shortened(step: ScaledComplex, x: number, y: number): Complex {
  const excess = Math.ceil(scaledLog2(step) - scaledLog2(scaledComplex(x, y, 0)) - LOG_LONGEST_STEP);
  return scaledToComplex({ ...step, exponent: step.exponent - (excess > 0 ? excess : 0) });
}

/** Evaluates p at every point, and calls `visit` with each point's slot. */
export function forEachValue(
  pointSet: PointSet,
  compensated: boolean,
  context: Context,
  visit: (i: number, slot: number) => void,
): void {
  const indices = allIndices(pointSet.degree);
  for (let from = 0; from < pointSet.degree; from += BATCH_POINTS) {
    const slots = indices
      .slice(from, from + BATCH_POINTS)
      .map((i) => pointSet.batch.add(pointSet.re(i), pointSet.im(i)));
    pointSet.batch.run(compensated);
    slots.forEach((slot, member) => {
      visit(from + member, slot);
    });
    context.checkTime();
  }
}

export function allCorrections(
  pointSet: PointSet,
  polynomial: WorkingPolynomial,
  compensated: boolean,
  context: Context,
): Corrections {
  const scaled: ScaledComplex[] = [];
  forEachValue(pointSet, compensated, context, (i, slot) =>
    scaled.push(correctionAt(pointSet, polynomial, i, slot)),
  );
  const doubles = scaled.map(scaledToComplex);
  return { re: Float64Array.from(doubles, (d) => d.re), im: Float64Array.from(doubles, (d) => d.im), scaled };
}

/** The corrections at the problem's points, with p evaluated as if in double-double. O(n²). */
export function weierstrassCorrections(problem: PointsProblem, context: Context): Corrections {
  const pointSet = new PointSet(problem, 0, undefined);
  try {
    return allCorrections(pointSet, problem.polynomial, true, context);
  } finally {
    pointSet.scratch.close();
  }
}
