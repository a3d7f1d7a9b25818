import type { CheckedPolynomial, PolynomialInput } from "@rootsmith/polynomial";
import { readInput } from "@rootsmith/root-iteration/internal";
import { createContext, type CallOptions, type StrategyOf, type TraceEntry } from "@rootsmith/strategy";
import { callOptionsChecker, describeValue, invalid, selectMethod } from "@rootsmith/strategy/internal";
import { naming } from "../quotient.ts";
import { rootProblemOf, uncertaintySchemas, type RootsOptions } from "../solve.ts";
import { partWay } from "./between.ts";
import { repeated, type Family, type Tracks, type trackStage } from "./family.ts";
import { trackPipeline, type TrackStages } from "./pipeline.ts";

/** The options of {@link trackRoots}. `exact` and `tolerance` mean what they do for `roots`, whose methods and stages fit too. */
export interface TrackOptions
  extends
    Pick<RootsOptions, "exact" | "tolerance">,
    CallOptions<StrategyOf<typeof trackStage>, TrackStages> {}

/** The result of {@link trackRoots}. */
export interface TrackResult {
  /** `branches[b][k]` is a root of polynomial k, or `null` where a lower degree leaves branch b none. */
  branches: Tracks["branches"];
  trace: TraceEntry[];
}

const checkOptions = /* @__PURE__ */ callOptionsChecker(
  "trackRoots",
  /* @__PURE__ */ uncertaintySchemas(false),
);

/**
 * The roots along a family of polynomials, arranged in branches that do not jump. Branches begin in the order of
 * the first polynomial's roots.
 *
 * @example
 * trackRoots([0, 0.5, 1, 2].map((k) => ({ descending: [1, 2, k] }))).branches[0].at(-1); // −1 ± i
 */
export function trackRoots(polynomials: readonly PolynomialInput[], options: TrackOptions = {}): TrackResult {
  checkOptions(options);
  if (!Array.isArray(polynomials))
    throw invalid(`trackRoots takes a list of polynomials, not ${describeValue(polynomials)}.`);
  const context = createContext(options);
  const method = selectMethod("trackRoots", trackPipeline, options);
  const { exact, tolerance } = options;
  // Only the last two are kept: a step goes from one to the other.
  const held = new Map<number, CheckedPolynomial>();
  const polynomialAt = (k: number): CheckedPolynomial => {
    const polynomial = held.get(k) ?? readInput(polynomials[k], context);
    held.set(k, polynomial).delete(k - 2);
    return polynomial;
  };
  const rootsAt: Family["rootsAt"] = (place, solve) => {
    const k = Math.floor(place);
    if (k === place)
      return naming(`Polynomial ${k}`, () =>
        repeated(solve(rootProblemOf(polynomialAt(k), { exact, tolerance }))),
      );
    const polynomial = partWay(polynomialAt(k), polynomialAt(k + 1), place - k);
    return polynomial && repeated(solve({ polynomial, certify: true }));
  };
  const { branches } = context.run(method, {
    parameters: Array.from(polynomials.keys()),
    rootsAt,
    drawn: false,
  });
  return { branches, trace: context.trace };
}
