import { modulus } from "@rootsmith/core-linalg";
import type { Context, StrategyOf } from "@rootsmith/strategy";
import { areDisjoint } from "../pipeline/power-discs.ts";
import { provedRootSet } from "../pipeline/root-set.ts";
import type { Root, RootProblem, RootSet, rootsStage } from "../result.ts";
import { isPlain, shortcut } from "./shortcut.ts";
import { Windows } from "./windows.ts";

/** Below this degree multiple precision is quick enough. */
const LEAST_DEGREE = 500;
/** The logarithm of the range that the coefficients of one window may span. Doubles hold 1250. */
const GREATEST_RISE = 1000;

/** Whether the degree is high, and no scaling by powers of two is likely to bring the coefficients into doubles. */
export function isBeyondDoubles(problem: RootProblem): boolean {
  const { polynomial } = problem;
  if (polynomial.doubles || polynomial.basis || polynomial.degree < LEAST_DEGREE || !isPlain(problem))
    return false;
  if (polynomial.scaled) return true;
  const windows = new Windows(polynomial);
  const { t, rise } = windows.balance(windows.windowOn(-Infinity, Infinity));
  return rise + windows.degree * Math.abs(t - Math.LN2 * Math.round(t / Math.LN2)) > GREATEST_RISE;
}

/** Where the ring that starts at `low` ends: between two edges of the polygon, and as far out as one window can reach. */
function ringEnd(windows: Windows, low: number): number {
  const { vertices, heights } = windows;
  const slope = (edge: number): number =>
    (heights[edge] - heights[edge + 1]) / (vertices[edge + 1] - vertices[edge]);
  const after = (edge: number): number =>
    edge + 2 < vertices.length ? (slope(edge) + slope(edge + 1)) / 2 : Infinity;
  let fits = 0;
  for (let beyond = vertices.length - 1; beyond - fits > 1;) {
    const middle = (fits + beyond) >> 1;
    if (
      after(middle - 1) <= low ||
      windows.balance(windows.windowOn(low, after(middle))).rise <= GREATEST_RISE
    )
      fits = middle;
    else beyond = middle;
  }
  return after(fits);
}

function solve(problem: RootProblem, context: Context): RootSet | undefined {
  const windows = new Windows(problem.polynomial);
  const roots: Root[] = [];
  for (let low = -Infinity; low < Infinity;) {
    const high = ringEnd(windows, low);
    const own = windows.rootsOf(windows.windowOn(low, high), context);
    if (!own) return undefined;
    for (const root of own) {
      const t = Math.log(modulus(root.re, root.im));
      if (low <= t && t < high) roots.push(root);
    }
    context.step();
    low = high;
  }
  const proved =
    roots.length === windows.degree &&
    roots.every(({ radius = Infinity }) => radius < Infinity) &&
    areDisjoint(roots);
  return proved ? provedRootSet(roots, windows.degree, problem) : undefined;
}

/** For coefficients that span more than doubles hold, as Weyl's and Kostlan's do: each ring of roots from the terms that matter there. */
export function ringByRing(): StrategyOf<typeof rootsStage> {
  const summary =
    "The roots ring by ring, each from the few coefficients that matter there, scaled into doubles.";
  const run = (problem: RootProblem, context: Context): RootSet | undefined =>
    context.folded(() => solve(problem, context));
  return shortcut(
    { id: "ring-by-ring", summary },
    "a long polynomial whose coefficients span more than doubles hold",
    isBeyondDoubles,
    run,
  );
}
