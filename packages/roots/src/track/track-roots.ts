import type { Complex, PolynomialInput } from "@rootsmith/polynomial";
import { RootsmithError, createContext, type Context, type TraceEntry } from "@rootsmith/strategy";
import { callOptionsChecker, describeValue } from "@rootsmith/strategy/internal";
import * as v from "valibot";
import { roots, type RootsOptions } from "../roots.ts";
import { pathBetween } from "./between.ts";
import { matchRoots } from "./matching.ts";

/** The options of {@link trackRoots}, which mean what they do for `roots`. */
export type TrackOptions = Pick<
  RootsOptions,
  "exact" | "tolerance" | "method" | "stages" | "timeLimit" | "onProgress"
>;

/** The result of {@link trackRoots}. */
export interface TrackResult {
  /** `branches[b][k]` is a root of polynomial k, or `null` where a lower degree leaves branch b none. */
  branches: (Complex | null)[][];
  trace: TraceEntry[];
}

/** Where each branch is, and how far it moved in a whole step last. */
interface Heads {
  readonly points: (Complex | null)[];
  readonly velocities: Complex[];
}

type Solve = (polynomial: PolynomialInput, heads: Heads, exact?: true) => Complex[];

/** A step is halved at most this often. At a breakaway point no length makes the match clear. */
const MOST_HALVINGS = 7;
const AT_REST: Complex = { re: 0, im: 0 };

const checkOptions = /* @__PURE__ */ callOptionsChecker("trackRoots", {
  exact: v.unknown(),
  tolerance: v.unknown(),
});

/** Moves each branch to the root nearest to where its last move points. */
function advance(
  { points, velocities }: Heads,
  found: readonly Complex[],
  length: number,
  context: Context,
): { heads: Heads; clear: boolean } {
  const live = points.flatMap((point, b) => (point ? [{ b, point }] : []));
  const predictions = live.map(({ b, point }) => ({
    re: point.re + length * velocities[b].re,
    im: point.im + length * velocities[b].im,
  }));
  const { indices, clear } = matchRoots(predictions, found, () => {
    context.checkTime();
  });
  const heads: Heads = { points: points.map(() => null), velocities: points.map(() => AT_REST) };
  live.forEach(({ b, point }, i) => {
    if (indices[i] < 0) return;
    const root = found[indices[i]];
    const velocity = { re: (root.re - point.re) / length, im: (root.im - point.im) / length };
    heads.points[b] = root;
    heads.velocities[b] = Number.isFinite(velocity.re + velocity.im) ? velocity : AT_REST;
  });
  // A root that a rising degree brings takes over an idle branch, or opens one.
  const taken = new Set(indices);
  for (const root of found.filter((_, j) => !taken.has(j))) {
    const b = heads.points.includes(null) ? heads.points.indexOf(null) : heads.points.length;
    heads.points[b] = root;
    heads.velocities[b] = AT_REST;
  }
  return { heads, clear };
}

/** One step of the family. Where the match is in doubt, it goes through polynomials in between. */
function follow(
  start: Heads,
  from: PolynomialInput,
  to: PolynomialInput,
  found: Complex[],
  solve: Solve,
  context: Context,
): Heads {
  let path: ReturnType<typeof pathBetween>;
  const cross = (heads: Heads, low: number, high: number, target: Complex[]): Heads => {
    context.step();
    const next = advance(heads, target, high - low, context);
    if (next.clear || high - low <= 2 ** -MOST_HALVINGS) return next.heads;
    path ??= pathBetween(from, to);
    if (!path) return next.heads;
    const middle = (low + high) / 2;
    return cross(cross(heads, low, middle, solve(path(middle), heads, true)), middle, high, target);
  };
  return cross(start, 0, 1, found);
}

function track(
  polynomials: readonly PolynomialInput[],
  options: TrackOptions,
  context: Context,
): TrackResult["branches"] {
  const { timeLimit = Infinity, exact, tolerance, method, stages } = options;
  const deadline = performance.now() + timeLimit;
  const solve: Solve = (polynomial, heads, asItStands) => {
    const start = heads.points.filter((point) => point !== null);
    const result = roots(polynomial, {
      ...(asItStands ? { exact: true } : { exact, tolerance }),
      method,
      stages,
      start: start.length > 0 ? start : undefined,
      timeLimit: timeLimit === Infinity ? undefined : Math.max(0, Math.ceil(deadline - performance.now())),
    });
    return result.roots.flatMap(({ re, im, multiplicity }) =>
      Array.from({ length: multiplicity }, () => ({ re, im })),
    );
  };
  let heads: Heads = { points: [], velocities: [] };
  const steps = Array.from(polynomials, (polynomial, k) => {
    let found: Complex[];
    try {
      found = solve(polynomial, heads);
    } catch (error) {
      throw error instanceof RootsmithError
        ? new RootsmithError(error.code, `Polynomial ${k}: ${error.message}`)
        : error;
    }
    heads = follow(heads, polynomials[Math.max(0, k - 1)], polynomial, found, solve, context);
    context.progress(k + 1, polynomials.length);
    return heads.points;
  });
  return heads.points.map((_, b) => steps.map((points) => points[b] ?? null));
}

/**
 * The roots along a family of polynomials, such as a root locus, arranged in branches that do not jump.
 * Each solve starts from the roots before it. Branches begin in the order of the first polynomial's roots.
 *
 * @example
 * trackRoots([0, 0.5, 1, 2].map((k) => ({ descending: [1, 2, k] }))).branches[0].at(-1); // −1 ± i
 */
export function trackRoots(polynomials: readonly PolynomialInput[], options: TrackOptions = {}): TrackResult {
  checkOptions(options);
  if (!Array.isArray(polynomials)) {
    throw new RootsmithError(
      "invalid-input",
      `trackRoots takes a list of polynomials, not ${describeValue(polynomials)}.`,
    );
  }
  const context = createContext(options);
  const run = (): TrackResult["branches"] => track(polynomials, options, context);
  const branches = context.run(
    { id: "predict-and-match", stage: { name: "track" }, summary: "", run },
    undefined,
  );
  return { branches, trace: context.trace };
}
