import { modulus } from "@rootsmith/core-linalg";
import { rationalToDouble } from "@rootsmith/interval";
import type { CheckedPolynomial } from "@rootsmith/polynomial";
import type { Context, StrategyOf } from "@rootsmith/strategy";
import { anySuspect } from "../certify/suspects.ts";
import { Polygon, type Window } from "../large/polygon.ts";
import { areDisjoint } from "../pipeline/power-discs.ts";
import { provedRootSet } from "../pipeline/root-set.ts";
import type { RealRange, Root, RootProblem, RootSet, rootsStage } from "../result.ts";
import { isPlain, shortcut } from "./shortcut.ts";
import { WINDOW_ERROR, Windows } from "./windows.ts";

/** Below this degree, finding all roots is as quick. */
const LEAST_DEGREE = 200;
/** The ring reaches this far beyond the range, in log|x|, so that a root on an end is well inside. */
const MARGIN = 1e-4;

/** The ring around 0, from `low` to `high` in log|x|, that holds a range, with the terms that matter on it. */
interface Ring {
  readonly windows: Windows;
  readonly window: Window;
  readonly low: number;
  readonly high: number;
}

/** The route tests a problem, and the method then asks again. */
const rings = /* @__PURE__ */ new WeakMap<RootProblem, Ring>();

function ringOf(polynomial: CheckedPolynomial, { from, to }: RealRange): Ring {
  const [a, b] = [from ? rationalToDouble(from) : -Infinity, to ? rationalToDouble(to) : Infinity];
  // An end that underflows counts as 0 on the inside, and as the least normal double on the outside.
  const least = Math.max(a, -b);
  const low = least > 1e-300 ? Math.log(Math.min(least, 1e300)) - MARGIN : -Infinity;
  const high = Math.log(Math.max(-a, b, 1e-300)) + MARGIN;
  const windows = new Windows(polynomial);
  return { windows, window: windows.windowOn(low, high), low, high };
}

/** Whether half of the coefficients, or more, are negligible on the range. */
export function hasFewTerms(problem: RootProblem): boolean {
  const { polynomial, range } = problem;
  if (!(
    range &&
    (range.from ?? range.to) &&
    polynomial.real &&
    !polynomial.basis &&
    polynomial.degree >= LEAST_DEGREE &&
    isPlain(problem)
  ))
    return false;
  const ring = rings.get(problem) ?? ringOf(polynomial, range);
  rings.set(problem, ring);
  return 2 * (ring.window.last - ring.window.first) <= polynomial.degree;
}

/** Whether the window exceeds all other terms on the circle |z| = e^t: 1/q is the sum of 1/(q′(ζ)(z − ζ)) over its roots. */
function dominatesOn(t: number, polygon: Polygon, roots: readonly Root[]): boolean {
  const circle = Math.exp(t);
  let sum = 0;
  for (const { re, im, radius = Infinity, condition = Infinity } of roots) {
    const size = modulus(re, im);
    const clearance = Math.abs(size - circle) - radius - 1e-12 * circle;
    if (!(clearance > 0)) return false;
    sum +=
      ((2 * condition * size) / clearance) *
      Math.exp(polygon.logLargest(t) - polygon.logLargest(Math.log(size)));
  }
  return 4 * (roots.length + 1) * WINDOW_ERROR * sum < 1;
}

function solve(problem: RootProblem, context: Context): RootSet | undefined {
  const ring = rings.get(problem);
  const all = ring?.windows.rootsOf(ring.window, context);
  if (!ring || !all) return undefined;
  const { windows, window, low, high } = ring;
  const polygon = new Polygon(windows.logs.subarray(window.first, window.last + 1));
  if (![low, high].every((t) => !Number.isFinite(t) || dominatesOn(t, polygon, all))) return undefined;
  const roots = all.filter(
    ({ re, im }) => low < Math.log(modulus(re, im)) && Math.log(modulus(re, im)) < high,
  );
  if (
    !roots.every(({ radius = Infinity }) => radius < Infinity) ||
    !areDisjoint(roots) ||
    (problem.uncertainty && anySuspect(roots, windows.degree))
  )
    return undefined;
  context.note(`${window.last - window.first + 1} of ${windows.logs.length} terms matter`);
  return provedRootSet(roots, windows.degree, problem);
}

/** The real roots in a range from the terms that matter there, with the others bounded. */
export function fewTerms(): StrategyOf<typeof rootsStage> {
  const summary = "The real roots in a range from the few terms that matter there.";
  return shortcut(
    { id: "few-terms", summary },
    "a range on which most terms of a long real polynomial are negligible",
    hasFewTerms,
    solve,
  );
}
