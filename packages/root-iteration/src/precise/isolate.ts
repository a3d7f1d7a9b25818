import { RootsmithError, type Context, type StrategyOf } from "@rootsmith/strategy";
import { survey } from "./clusters.ts";
import { ZERO, type Dyadic } from "./dyadic.ts";
import { SecularEquation } from "./secular-equation.ts";
import { zoomIn } from "./restarts.ts";
import { isolateStage, type IsolateProblem } from "./stages.ts";

/** Neighbours must be this far apart, times the degree, for the proof to succeed on settled nodes. */
const LOG_RESOLUTION = -42;
/** Rounds of small corrections after which nodes that still jitter are taken for a cluster ever sooner. */
const PATIENCE = 8;
const LOG_COARSEST_RESOLUTION = -14;

/** Iterates until each member is settled or in a cluster. Returns the clusters, as indices of nodes. */
function settle(
  equation: SecularEquation,
  degree: number,
  report: (unsettled: number) => void,
  context: Context,
): number[][] {
  for (let round = 0, lateRounds = 0; round < 1000 + 10 * degree; round++) {
    equation.weigh();
    context.step();
    const impatience = Math.max(0, lateRounds - PATIENCE);
    const logResolution = Math.min(LOG_RESOLUTION + Math.log2(degree) + impatience, LOG_COARSEST_RESOLUTION);
    const { grouped, unsettled, clusters } = survey(equation, logResolution);
    report(unsettled.length + clusters.flat().length);
    if (unsettled.length === 0) return clusters.map((cluster) => cluster.map((member) => member.index));
    if (grouped) lateRounds++;
    equation.solve(unsettled);
  }
  throw new RootsmithError(
    "no-convergence",
    `The secular iteration did not settle on a factor of degree ${degree}. Please report this polynomial.`,
  );
}

function isolateRoots({ evaluator, points, free }: IsolateProblem, context: Context): Dyadic[] {
  const { degree } = evaluator.polynomial;
  const nodes = [...points];
  const pending = free.length > 0 ? [{ center: ZERO, indices: free }] : [];
  let waiting = free.length;
  const report = (unsettled: number): void => {
    context.progress(degree - waiting - unsettled, degree);
  };
  for (let job = pending.pop(); job; job = pending.pop()) {
    waiting -= job.indices.length;
    const equation = new SecularEquation(evaluator, nodes, job.center, job.indices, context);
    for (const indices of settle(equation, degree, report, context)) {
      const { center, starts } = zoomIn(
        evaluator,
        indices.map((i) => nodes[i]),
        context,
      );
      indices.forEach((i, j) => (nodes[i] = starts[j]));
      pending.push({ center, indices });
      waiting += indices.length;
    }
  }
  return nodes;
}

/** Aberth's iteration in doubles on a secular equation. Only p itself is evaluated in multiple precision. */
export function secularAberth(): StrategyOf<typeof isolateStage> {
  return {
    id: "secular-aberth",
    stage: isolateStage,
    summary: "Iterates in doubles on a secular equation, with a new centre for each cluster.",
    reference: "Bini and Robol, 2014, Solving secular and polynomial equations: a multiprecision algorithm",
    run: isolateRoots,
  };
}
