import { pipeline, type Pipeline, type Stage, type StrategyOf } from "@rootsmith/strategy";
import { invalid } from "@rootsmith/strategy/internal";
import * as v from "valibot";
import { refineStage } from "../stages.ts";
import { weierstrassGn, type SystemSolution, type WeierstrassStrategy } from "./refiners.ts";
import { interpolantStage, minNormInterpolant, type Interpolants, type SystemProblem } from "./system.ts";

/** The stages of {@link systemPipeline}. */
export interface SystemStages {
  /** Default `weierstrassGn()`. */
  readonly refine: WeierstrassStrategy;
  /** Default `minNormInterpolant()`. */
  readonly interpolant: StrategyOf<typeof interpolantStage>;
}

/** From equations, their bases and approximate roots, finds common roots and the least changes that give them. */
export const systemStage: Stage<"system", SystemProblem, SystemSolution & Interpolants> = {
  family: "gcd",
  name: "system",
  shape: () =>
    v.object({
      roots: v.array(v.array(v.unknown())),
      changes: v.array(v.array(v.unknown())),
      distance: v.number(),
    }),
};

/** A caller without types may pass any refiner. */
type AnyRefiner = Pick<WeierstrassStrategy, "id"> & Partial<WeierstrassStrategy>;

/** The method of `nearestConsistentSystem`. */
export const systemPipeline: Pipeline<"system", SystemProblem, SystemSolution & Interpolants, SystemStages> =
  /* @__PURE__ */ pipeline(
    {
      id: "nearest-consistent-system",
      stage: systemStage,
      summary: "An iteration on the roots, then the least changes for them.",
    },
    { refine: refineStage, interpolant: interpolantStage },
    ({ refine = weierstrassGn(), interpolant = minNormInterpolant() }: Partial<SystemStages>) => {
      const { id, system } = refine as AnyRefiner;
      return {
        uses: { refine, interpolant },
        unsuitable: () =>
          system ? undefined : `${id} refines GCDs only. Use one of the Weierstrass iterations.`,
        run(problem, context) {
          if (context.run(interpolant, problem).distance === Infinity) {
            throw invalid(
              "No change from the bases makes the points of start roots: two coincide, a basis cannot tell them apart, or a function is not finite there.",
            );
          }
          const solution = context.run(refine.system, problem);
          return { ...solution, ...context.run(interpolant, { ...problem, roots: solution.roots }) };
        },
      };
    },
  );
