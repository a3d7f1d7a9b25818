import type { Complex } from "@rootsmith/core-linalg";
import { abs } from "@rootsmith/core-linalg/internal";
import type { Formula } from "@rootsmith/expression";
import { isolateInDisc, sideOfCircle, zerosOfGroups } from "@rootsmith/expression/internal";
import { RootsmithError, pipeline, type Context, type Pipeline } from "@rootsmith/strategy";
import { errorFor } from "./analytic.ts";
import { fourierCompanion, type InterpolantSolver } from "./interpolant.ts";
import {
  DISC_SLOTS,
  discZerosStage,
  type DiscProblem,
  type DiscZerosStages,
  type ZeroSet,
} from "./problem.ts";
import { View, type Circle } from "./view.ts";

/** Past this many nodes, subdivision is faster than the roots of the interpolant. */
const MOST_NODES = 512;
/** The roots are only starts for Newton's method, so the fit may be this noisy, and they may lie this far out. */
const [MOST_NOISE, REACH] = [1e-6, 1.01];

function suggestions(
  f: (z: Complex) => Complex,
  disc: Circle,
  solver: InterpolantSolver,
  context: Context,
): Complex[] {
  const view = new View(f, disc, context);
  const series = view.series(MOST_NOISE, MOST_NODES);
  if (!series.decayed || !series.values.some((z) => abs(z) > 0)) return [];
  try {
    return context.run(solver, series).flatMap((w) => (abs(w) < REACH ? view.point(w) : []));
  } catch (error) {
    if (error instanceof RootsmithError && error.code === "no-convergence") return [];
    throw error;
  }
}

/**
 * Proves the zeros of a formula in a disc, between its poles. The roots of an interpolant are accepted if they prove out
 * and match the winding number. Otherwise the disc is subdivided, with rising precision where that is needed.
 */
export const provedDiscZeros: Pipeline<"disc-zeros", DiscProblem, ZeroSet, DiscZerosStages> =
  /* @__PURE__ */ pipeline<"disc-zeros", DiscProblem, ZeroSet, DiscZerosStages>(
    {
      id: "proved-disc-zeros",
      stage: discZerosStage,
      summary:
        "The zeros of a formula in a disc, each with a proved radius, and a proof that there are no others.",
      unsuitable: ({ formula }) => (formula ? undefined : "it needs a formula."),
    },
    DISC_SLOTS,
    ({ interpolant = fourierCompanion() }) => ({
      uses: { interpolant },
      run(problem, context) {
        const { disc, circle } = problem;
        const groups = isolateInDisc(
          problem.formula as Formula,
          circle,
          (f) => suggestions(f, disc, interpolant, context),
          context,
        );
        const sides = groups.map(({ place }) => sideOfCircle(place, circle));
        if (sides.includes(0))
          throw errorFor({ kind: "edge-zero", at: zerosOfGroups([groups[sides.indexOf(0)]])[0] }, problem);
        return { zeros: zerosOfGroups(groups.filter((_, k) => sides[k] < 0)), certificate: "given" };
      },
    }),
  );
