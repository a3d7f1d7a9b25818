import type { StrategyOf } from "@rootsmith/strategy";
import { aberthCorrection } from "../iterate/aberth.ts";
import { checkIterationOptions, type IterationOptions } from "../iterate/options.ts";
import { PointSet } from "../iterate/point-set.ts";
import { iterateStage, type Approximations } from "../stages.ts";
import { Arena } from "./arena.ts";
import { Profile } from "./profile.ts";
import { Rings } from "./rings.ts";
import { TreeSweeps } from "./tree-sweeps.ts";

const DEFAULT_MAX_SWEEPS = 60;
const CAREFUL_SWEEPS = 200;
/** Nine digits do not tell a point this near the axis from a real root. */
const NEAR_AXIS = 1e-7;

/**
 * Aberth's iteration in O(n log n) a sweep: p′/p from FFTs on rings, and the sum from a tree of multipole
 * expansions. Points that nine digits cannot settle finish with Horner's rule, at O(n) each.
 */
export function nearLinearAberth(options: IterationOptions = {}): StrategyOf<typeof iterateStage> {
  checkIterationOptions("near-linear-aberth", options);
  const { maxSteps = DEFAULT_MAX_SWEEPS, kernel } = options;
  return {
    id: "near-linear-aberth",
    stage: iterateStage,
    settings: options,
    summary: "Aberth's iteration for high degrees, with values by FFT on rings and sums by multipoles.",
    reference: "Greengard and Rokhlin, 1987, A fast algorithm for particle simulations",
    run(problem, context) {
      const { polynomial } = problem;
      const arena = new Arena(kernel);
      let points: Approximations;
      try {
        context.usesKernel(arena.kernel ? "wasm-simd" : "typescript");
        points = new TreeSweeps(problem.points, new Rings(new Profile(polynomial, arena)), context).run(
          maxSteps,
        );
      } finally {
        arena.close();
      }
      const { re, im, converged } = points;
      const doubtful: number[] = [];
      let left = 0;
      for (let i = 0; i < re.length; i++) {
        left += 1 - converged[i];
        if (!converged[i] || (!polynomial.im && Math.abs(im[i]) < NEAR_AXIS * Math.abs(re[i])))
          doubtful.push(i);
      }
      if (left > 0) context.note(`${left} points finished by Horner's rule`);
      const pointSet = new PointSet({ polynomial, points }, 2, kernel);
      try {
        return pointSet.result(
          pointSet.sweep(aberthCorrection(pointSet), doubtful, options.maxSteps ?? CAREFUL_SWEEPS, context),
        );
      } finally {
        pointSet.scratch.close();
      }
    },
  };
}
