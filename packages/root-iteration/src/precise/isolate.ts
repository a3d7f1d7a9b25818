import { RootsmithError, type Context } from "@rootsmith/strategy";
import { survey } from "./clusters.ts";
import { ZERO, type Dyadic } from "./dyadic.ts";
import type { Evaluator } from "./evaluator.ts";
import { Frame } from "./frame.ts";
import { zoomIn } from "./zoom.ts";

/** Neighbours must be this far apart, times the degree, for the proof to succeed on settled nodes. */
const LOG_RESOLUTION = -42;
/** Rounds of small corrections after which nodes that still jitter are taken for a cluster ever sooner. */
const PATIENCE = 8;
const LOG_COARSEST_RESOLUTION = -14;

/** Iterates until each member is settled or in a cluster. Returns the clusters, as indices of nodes. */
function settle(
  frame: Frame,
  degree: number,
  report: (unsettled: number) => void,
  context: Context,
): number[][] {
  for (let round = 0, lateRounds = 0; round < 1000 + 10 * degree; round++) {
    frame.weigh();
    context.step();
    const impatience = Math.max(0, lateRounds - PATIENCE);
    const logResolution = Math.min(LOG_RESOLUTION + Math.log2(degree) + impatience, LOG_COARSEST_RESOLUTION);
    const { grouped, unsettled, clusters } = survey(frame, logResolution);
    report(unsettled.length + clusters.flat().length);
    if (unsettled.length === 0) return clusters.map((cluster) => cluster.map((member) => member.index));
    if (grouped) lateRounds++;
    frame.solve(unsettled);
  }
  throw new RootsmithError(
    "no-convergence",
    `The secular iteration did not settle on a factor of degree ${degree}. Please report this polynomial.`,
  );
}

/**
 * Moves the nodes whose indices are `free`, in place, until each is far closer to a root of the
 * square-free polynomial than to any other node. Only p itself is evaluated in multiple precision.
 */
export function isolateRoots(
  evaluator: Evaluator,
  nodes: Dyadic[],
  free: readonly number[],
  context: Context,
): void {
  const { degree } = evaluator.polynomial;
  const pending = [{ center: ZERO, indices: free }];
  let waiting = free.length;
  const report = (unsettled: number): void => {
    context.progress(degree - waiting - unsettled, degree);
  };
  for (let job = pending.pop(); job; job = pending.pop()) {
    waiting -= job.indices.length;
    const frame = new Frame(evaluator, nodes, job.center, job.indices, context);
    for (const indices of settle(frame, degree, report, context)) {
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
}
