import { createContext } from "@rootsmith/strategy";
import { readPlaneProblem, type PlaneFunctionInput } from "./input/read.ts";
import type { IntersectResult } from "./intersect.ts";
import { tangentAt } from "./newton.ts";
import { around } from "./rectangles.ts";

/**
 * The largest distance, to first order, from a simple point of a result to either curve. NaN for a callback, which may not be
 * defined around the points.
 *
 * @internal
 */
export function largestOffset(
  f: PlaneFunctionInput,
  g: PlaneFunctionInput,
  { points, variables }: IntersectResult,
): number {
  if (typeof f === "function" || typeof g === "function") return NaN;
  const problem = readPlaneProblem(f, g, around(0, 0, 1, 1), createContext(), variables);
  return points
    .filter(({ multiplicity }) => multiplicity === 1)
    .flatMap(({ x, y }) =>
      [problem.f, problem.g].map((h) => Math.abs(tangentAt(h, around(x, y, 1, 1), x, y).value)),
    )
    .reduce((a, b) => Math.max(a, b), 0);
}
