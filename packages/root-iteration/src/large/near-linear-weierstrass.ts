import { polar } from "@rootsmith/core-linalg/internal";
import type { Context, StrategyOf } from "@rootsmith/strategy";
import { checkIterationOptions, type IterationOptions } from "../iterate/options.ts";
import { PAN } from "../iterate/weierstrass-corrections.ts";
import { iterateStage, type Approximations, type PointsProblem } from "../stages.ts";
import { Arena } from "./arena.ts";
import { logProduct, logValue } from "./logarithms.ts";
import { Profile } from "./profile.ts";
import { OVERSAMPLING, Rings } from "./rings.ts";
import { Tree } from "./tree.ts";

const DEFAULT_MAX_SWEEPS = 300;
/** The error of a far cell's logarithm. The iteration gains about so much with each sweep, where second order would gain more. */
const CELL_ERROR = 1e-5;
const ORDER = 8;
/** A point is frozen once its step is below this times the distance over which p changes. */
const FREEZE = 1e-8;

/** Sweeps until all points are frozen or the limit is reached. */
function treeSweeps(
  { polynomial, points }: PointsProblem,
  arena: Arena,
  maxSteps: number,
  context: Context,
): Approximations {
  const { degree } = polynomial;
  const [re, im, converged] = [points.re.slice(), points.im.slice(), new Uint8Array(degree)];
  // The tree sorts its points, so it gets a copy of them.
  const tree = new Tree(degree, ORDER);
  const rings = new Rings(new Profile(polynomial, arena));
  const [leadingRe, leadingIm] = [polynomial.re[degree], polynomial.im?.[degree] ?? 0];
  for (let sweep = 0, frozen = 0; sweep < maxSteps && frozen < degree; sweep++) {
    tree.re.set(re);
    tree.im.set(im);
    tree.labels.set(tree.labels.map((_, i) => i));
    tree.plant(0, degree);
    tree.update();
    tree.labels.forEach((i, position) => {
      if (converged[i]) return;
      const [x, y] = [re[i], im[i]];
      const [value, product] = [logValue(rings, x, y), logProduct(tree, position, CELL_ERROR)];
      // As in the plain iteration, a step is cut to half the point's modulus.
      const size = Math.min(
        Math.exp(value.re - product.re) / Math.hypot(leadingRe, leadingIm),
        Math.hypot(x, y) / 2,
      );
      const step = polar(size, value.im - product.im - Math.atan2(leadingIm, leadingRe));
      if (!Number.isNaN(step.re)) [re[i], im[i]] = [x - step.re, y - step.im];
      if (size <= (FREEZE * OVERSAMPLING * Math.hypot(x, y)) / rings.ringAt(x * x + y * y).size)
        frozen += converged[i] = 1;
      context.progress(frozen, degree);
    });
    context.step();
    context.observe?.({ re: re.slice(), im: im.slice(), converged: converged.slice() });
  }
  return { re, im, converged };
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
      const arena = new Arena(kernel);
      try {
        return treeSweeps(problem, arena, maxSteps ?? DEFAULT_MAX_SWEEPS, context);
      } finally {
        arena.close();
      }
    },
  };
}
