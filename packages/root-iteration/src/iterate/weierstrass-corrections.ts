// The Weierstrass corrections d_i = p(s_i)/(a_n·Π_{j≠i}(s_i − s_j)), on which several methods rest.
import { timesPowerOfTwo } from "@rootsmith/interval/internal";
import type { Complex } from "@rootsmith/polynomial";
import type { Context } from "@rootsmith/strategy";
import { BATCH_POINTS, VALUE_IM, VALUE_RE } from "../kernels/batch.ts";
import type { PointsProblem, WorkingPolynomial } from "../stages.ts";
import {
  differenceProduct,
  normalized,
  wideLog2,
  widePower,
  wideProduct,
  wideQuotient,
  type Wide,
} from "../wide.ts";
import { Swarm, allIndices } from "./swarm.ts";

export const PAN =
  "Pan, 2002, Univariate polynomial root-finding with a lower computational precision and higher convergence rates";

/** Far from the roots a correction can be astronomically long. Steps are cut to half the point's modulus. */
const LOG_LONGEST_STEP = -1;

/** The corrections as doubles, which may overflow, and with exponents of any size. */
export interface Corrections {
  readonly re: Float64Array;
  readonly im: Float64Array;
  readonly wide: readonly Wide[];
}

/** What turns the value in the slot of point i into its correction. */
export function correctionFactor(
  swarm: Swarm,
  { degree, re, im }: WorkingPolynomial,
  i: number,
  slot: number,
): Wide {
  const { product } = differenceProduct(
    swarm.scratch.memory,
    swarm.points,
    swarm.points + swarm.length,
    degree,
    i,
  );
  const power = widePower(normalized(swarm.re(i), swarm.im(i), 0), swarm.batch.isReversed(slot) ? degree : 0);
  return wideQuotient(power, wideProduct(normalized(re[degree], im ? im[degree] : 0, 0), product));
}

export function correctionAt(swarm: Swarm, polynomial: WorkingPolynomial, i: number, slot: number): Wide {
  const { memory } = swarm.scratch;
  return wideProduct(
    normalized(memory[slot + VALUE_RE], memory[slot + VALUE_IM], 0),
    correctionFactor(swarm, polynomial, i, slot),
  );
}

/** A step from x + i·y as doubles, cut to the longest allowed; NaN if it is not finite. */
export function shortened(step: Wide, x: number, y: number): Complex {
  const excess = Math.ceil(wideLog2(step) - wideLog2(normalized(x, y, 0)) - LOG_LONGEST_STEP);
  return toComplex({ ...step, exponent: step.exponent - (excess > 0 ? excess : 0) });
}

function toComplex({ re, im, exponent }: Wide): Complex {
  return Number.isFinite(exponent)
    ? { re: timesPowerOfTwo(re, exponent), im: timesPowerOfTwo(im, exponent) }
    : { re: NaN, im: NaN };
}

/** Evaluates p at every point, and calls `visit` with each point's slot. */
export function forEachValue(
  swarm: Swarm,
  compensated: boolean,
  context: Context,
  visit: (i: number, slot: number) => void,
): void {
  const indices = allIndices(swarm.degree);
  for (let from = 0; from < swarm.degree; from += BATCH_POINTS) {
    const slots = indices
      .slice(from, from + BATCH_POINTS)
      .map((i) => swarm.batch.add(swarm.re(i), swarm.im(i)));
    swarm.batch.run(compensated);
    slots.forEach((slot, member) => {
      visit(from + member, slot);
    });
    context.checkTime();
  }
}

export function allCorrections(
  swarm: Swarm,
  polynomial: WorkingPolynomial,
  compensated: boolean,
  context: Context,
): Corrections {
  const wide: Wide[] = [];
  forEachValue(swarm, compensated, context, (i, slot) => wide.push(correctionAt(swarm, polynomial, i, slot)));
  const doubles = wide.map(toComplex);
  return { re: Float64Array.from(doubles, (d) => d.re), im: Float64Array.from(doubles, (d) => d.im), wide };
}

/** The corrections at the problem's points, with p evaluated as if in double-double. O(n²). */
export function weierstrassCorrections(problem: PointsProblem, context: Context): Corrections {
  const swarm = new Swarm(problem, 0, undefined);
  try {
    return allCorrections(swarm, problem.polynomial, true, context);
  } finally {
    swarm.scratch.close();
  }
}
