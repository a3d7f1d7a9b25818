import { RootsmithError, type Context, type StrategyOf } from "@rootsmith/strategy";
import { rootsStage, type RootProblem, type RootSet } from "../result.ts";

type Method = StrategyOf<typeof rootsStage>;

/** Whether doubles can answer a problem, with no word on its multiple roots. */
export function isPlain({ digits, start, uncertainty, multiplicities }: RootProblem): boolean {
  return (
    digits === undefined &&
    !start &&
    !multiplicities &&
    (uncertainty === undefined || uncertainty === "rounded")
  );
}

/**
 * A method for one shape of polynomial, in double precision alone. `needs` says which, and `takes` tests it. Where `solve`
 * proves nothing it throws `no-convergence`, so that a route goes on.
 */
export function shortcut(
  labels: Pick<Method, "id" | "summary">,
  needs: string,
  takes: (problem: RootProblem) => boolean,
  solve: (problem: RootProblem, context: Context) => RootSet | undefined,
): Method {
  return {
    ...labels,
    stage: rootsStage,
    unsuitable: (problem) =>
      takes(problem) ? undefined : `it needs ${needs}, and takes no digits, start or tolerance.`,
    run(problem, context) {
      const found = solve(problem, context);
      if (found) return found;
      throw new RootsmithError("no-convergence", "Double precision did not settle the roots.");
    },
  };
}
