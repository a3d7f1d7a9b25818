// Gershgorin's theorem on the generalized companion matrix. docs/multiple-roots-proofs.md has the error terms.
import { UNIT_ROUNDOFF as U } from "@rootsmith/interval";
import type { Context, StrategyOf } from "@rootsmith/strategy";
import type { Points } from "@rootsmith/tropical-init";
import { PointSet, isInRange } from "../iterate/point-set.ts";
import {
  correctionFactor,
  forEachValue,
  weierstrassCorrections,
} from "../iterate/weierstrass-corrections.ts";
import { POINT_IM, SIZE, SLOPE_IM, SLOPE_RE, VALUE_IM, VALUE_RE } from "../kernels/batch.ts";
import { certifyStage, type Discs, type PointsProblem } from "../stages.ts";
import { scaledLog2 } from "@rootsmith/interval/internal";
import { NEARLY_REAL } from "./newton-discs.ts";

const POLISHING_STEPS = 2;
/** A longer step, relative to its point, is the solver's business. */
const LONGEST_STEP = 2 ** -16;
/** Covers the rounding of the products, for any degree below 10⁸, and of the logarithms. */
const SLACK = 1 + 2 ** -16;

function polished({ polynomial, points }: PointsProblem, context: Context): Points {
  const { re, im } = { re: points.re.slice(), im: points.im.slice() };
  for (let step = 0; step < POLISHING_STEPS; step++) {
    const d = weierstrassCorrections({ polynomial, points: { re, im } }, context);
    for (let i = 0; i < re.length; i++) {
      if (!(Math.hypot(d.re[i], d.im[i]) <= LONGEST_STEP * Math.hypot(re[i], im[i]))) continue;
      re[i] -= d.re[i];
      im[i] -= d.im[i];
    }
    context.step();
  }
  return { re, im };
}

/** The points on and above the axis, each of the latter followed by its mirror image, if they are as many. */
function symmetrized({ re, im }: Points): Points | undefined {
  const points = Array.from(re).flatMap((x, i) =>
    Math.abs(im[i]) <= NEARLY_REAL * Math.abs(x)
      ? [[x, 0]]
      : im[i] > 0
        ? [
            [x, im[i]],
            [x, -im[i]],
          ]
        : [],
  );
  const part = (which: number): Float64Array => Float64Array.from(points, (z) => z[which]);
  return points.length === re.length ? { re: part(0), im: part(1) } : undefined;
}

/** Radii of n·|d_i| or more. */
function gershgorinDiscs(problem: PointsProblem, context: Context): Discs {
  const { polynomial, points } = problem;
  const n = polynomial.degree;
  const [radius, condition] = [new Float64Array(n), new Float64Array(n)];
  const pointSet = new PointSet(problem, 0, undefined);
  try {
    forEachValue(pointSet, true, context, (i, slot) => {
      const { memory } = pointSet.scratch;
      const size = memory[slot + SIZE];
      const slope =
        Math.hypot(memory[slot], memory[slot + POINT_IM]) *
        Math.hypot(memory[slot + SLOPE_RE], memory[slot + SLOPE_IM]);
      let value =
        Math.hypot(memory[slot + VALUE_RE], memory[slot + VALUE_IM]) + 32 * ((n + 1) * U) ** 2 * size;
      // The reversed polynomial was evaluated at 1/z rounded.
      if (pointSet.batch.isReversed(slot)) value += 8 * U * slope + 128 * ((n + 1) * U) ** 2 * size;
      radius[i] =
        n * SLACK * 2 ** (Math.log2(value) + scaledLog2(correctionFactor(pointSet, polynomial, i, slot))) +
        2 ** -1000;
      condition[i] = size / slope;
    });
  } finally {
    pointSet.scratch.close();
  }
  return { ...points, radius, condition };
}

function enclose(problem: PointsProblem, context: Context): Discs {
  const { polynomial } = problem;
  const n = polynomial.degree;
  const rejected = ({ re, im }: Points): Discs => ({
    re,
    im,
    radius: re.map(() => Infinity),
    condition: re.map(() => Infinity),
  });
  if (!problem.points.re.every((x, i) => isInRange(x, problem.points.im[i]))) return rejected(problem.points);
  const free = polished(problem, context);
  const points = polynomial.im ? free : symmetrized(free);
  if (!points) return rejected(free);
  const discs = gershgorinDiscs({ polynomial, points }, context);
  const { re, im, radius, condition } = discs;
  for (let i = 0; !polynomial.im && i < n; i++)
    if (im[i] > 0) radius[i] = radius[i + 1] = Math.max(radius[i], radius[i + 1]);
  const accepted = radius.map((r, i) => {
    context.checkTime();
    const tight = r <= 64 * n * U * Math.hypot(re[i], im[i]) && 40 * (n + 1) * n * U * condition[i] <= 1;
    const alone =
      tight &&
      radius.every(
        (other, j) =>
          j === i || Math.max(Math.abs(re[i] - re[j]), Math.abs(im[i] - im[j])) > (r + other) * SLACK,
      );
    return alone ? r : Infinity;
  });
  return { ...discs, radius: accepted };
}

/**
 * Discs of radius n·|d_i|, with d_i the Weierstrass corrections: one that meets no other holds exactly one
 * root. O(n²), and the radii are about n times those of `newton-discs`.
 */
export function inclusionDiscs(): StrategyOf<typeof certifyStage> {
  return {
    id: "inclusion-discs",
    stage: certifyStage,
    summary: "Gershgorin discs from the Weierstrass corrections.",
    reference: "Braess and Hadeler, 1973, Simultaneous inclusion of the zeros of a polynomial",
    run: enclose,
  };
}
