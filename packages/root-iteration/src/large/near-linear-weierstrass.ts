import { polar } from "@rootsmith/core-linalg/internal";
import type { Context, StrategyOf } from "@rootsmith/strategy";
import { currentTeam } from "@rootsmith/wasm-runtime/internal";
import { checkIterationOptions, type IterationOptions } from "../iterate/options.ts";
import { PointSet, allIndices } from "../iterate/point-set.ts";
import { PAN } from "../iterate/weierstrass-corrections.ts";
import { iterateStage, type PointsProblem } from "../stages.ts";
import { Profile } from "./profile.ts";
import { Rings } from "./rings.ts";
import { Tree } from "./tree.ts";

const DEFAULT_MAX_SWEEPS = 300;
/** The error of a far cell's logarithm. The iteration gains about so much with each sweep, where second order would gain more. */
const CELL_ERROR = 1e-5;
/** A point is frozen once its step is below this times the distance over which p changes. */
const FREEZE = 1e-8;

/** Sweeps until all points are frozen or the limit is reached. Returns those that are not. */
function treeSweeps(
  pointSet: PointSet,
  { polynomial }: PointsProblem,
  maxSteps: number,
  context: Context,
): number[] {
  const { scratch, points, length, degree, spare } = pointSet;
  // The tree sorts its points, so it gets a copy of them.
  const tree = new Tree(scratch, spare, length, degree, spare + 2 * length);
  const rings = new Rings(new Profile(polynomial));
  const [leadingRe, leadingIm] = [polynomial.re[degree], polynomial.im?.[degree] ?? 0];
  const active = new Set(allIndices(degree));
  for (let sweep = 0; sweep < maxSteps && active.size > 0; sweep++) {
    const { memory } = scratch;
    tree.labels.forEach((i, position) => {
      memory[spare + position] = pointSet.re(i);
      memory[spare + length + position] = pointSet.im(i);
    });
    tree.build(currentTeam());
    tree.update();
    tree.labels.forEach((i, position) => {
      if (!active.has(i)) return;
      const [value, product] = [
        rings.logarithm(memory, points + i, length),
        tree.logProduct(position, CELL_ERROR),
      ];
      const [x, y] = [pointSet.re(i), pointSet.im(i)];
      // As in the plain iteration, a step is cut to half the point's modulus.
      const size = Math.min(
        Math.exp(value.re - product.re) / Math.hypot(leadingRe, leadingIm),
        Math.hypot(x, y) / 2,
      );
      const step = polar(size, value.im - product.im - Math.atan2(leadingIm, leadingRe));
      if (!Number.isNaN(step.re)) pointSet.move(i, x - step.re, y - step.im);
      if (size <= FREEZE * rings.values[4]) active.delete(i);
      context.progress(degree - active.size, degree);
    });
    context.step();
    context.observe?.(pointSet.result([...active]));
  }
  return [...active];
}

/**
 * The Weierstrass iteration in near-linear time a sweep: p from FFTs on rings, and the logarithm of each product of
 * differences from a tree of multipole expansions. Like the plain iteration, it may leave points
 * wandering at high degrees; those go on to the stage `refine`.
 */
export function nearLinearWeierstrass(options: IterationOptions = {}): StrategyOf<typeof iterateStage> {
  checkIterationOptions("near-linear-weierstrass", options);
  const { maxSteps, kernel } = options;
  return {
    id: "near-linear-weierstrass",
    stage: iterateStage,
    settings: options,
    summary: "The Weierstrass iteration for high degrees, with values by FFT and products by multipoles.",
    reference: PAN,
    run(problem, context) {
      const { degree } = problem.polynomial;
      const pointSet = new PointSet(problem, 2 * (degree + 1) + Tree.doubles(degree), kernel);
      try {
        return pointSet.result(treeSweeps(pointSet, problem, maxSteps ?? DEFAULT_MAX_SWEEPS, context));
      } finally {
        pointSet.scratch.close();
      }
    },
  };
}
