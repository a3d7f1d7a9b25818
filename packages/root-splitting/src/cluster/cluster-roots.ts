import {
  complexDoubleDouble,
  rationalFromDouble,
  rationalToDouble,
  subtractRationals,
  type Rational,
} from "@rootsmith/interval";
import { toDoubleDoubles, type PolynomialInput, type Scalar } from "@rootsmith/polynomial";
import { readFineScalar } from "@rootsmith/polynomial/internal";
import { readInput } from "@rootsmith/root-iteration/internal";
import {
  RootsmithError,
  createContext,
  type CallOptions,
  type StrategyOf,
  type TraceEntry,
} from "@rootsmith/strategy";
import { callOptionsChecker, invalid, selectMethod, wholeNumber } from "@rootsmith/strategy/internal";
import * as v from "valibot";
import {
  clusterPipeline,
  type ClusterRoots,
  type ClusterStages,
  type clusterRootsStage,
} from "./cluster-pipeline.ts";

/** The options of {@link clusterRoots}. */
export interface ClusterOptions extends CallOptions<StrategyOf<typeof clusterRootsStage>, ClusterStages> {
  /** A point in the cluster, such as the `cluster` of a root. Text is read to double-double precision. */
  readonly center: Scalar;
  /** How many roots the cluster has. */
  readonly count: number;
}

/** The result of {@link clusterRoots}. Nothing in it is proved. */
export interface ClusterResult extends ClusterRoots {
  trace: TraceEntry[];
}

const checkOptions = /* @__PURE__ */ callOptionsChecker("clusterRoots", {
  center: v.unknown(),
  count: wholeNumber(1, 100),
});

function highAndLow(x: Rational): [number, number] {
  const high = rationalToDouble(x);
  if (!Number.isFinite(high))
    throw new RootsmithError("limit-exceeded", "center is beyond the range of doubles.");
  return [high, rationalToDouble(subtractRationals(x, rationalFromDouble(high)))];
}

/**
 * The roots of one cluster and no others, in O(n) for a small cluster. The coefficients are taken as they
 * stand, to double-double precision.
 *
 * @example
 * clusterRoots("(x-1)(x-1.0001)(x+5)", { center: 1, count: 2 }).roots; // 1 and 1.0001
 */
export function clusterRoots(polynomial: PolynomialInput, options: ClusterOptions): ClusterResult {
  checkOptions(options);
  const { center, count } = (options as Partial<ClusterOptions> | undefined) ?? {};
  if (center === undefined || count === undefined)
    throw invalid("clusterRoots needs the options center and count.");
  const method = selectMethod("clusterRoots", clusterPipeline, options);
  const context = createContext(options);
  const checked = readInput(polynomial, context);
  if (count > checked.degree) throw invalid(`count is ${count}, but the degree is only ${checked.degree}.`);
  const point = readFineScalar(center, "center").value;
  const [[re, reLo], [im, imLo]] = [highAndLow(point.re), highAndLow(point.im)];
  const { high, low } = checked.doubles
    ? { high: checked.doubles, low: undefined }
    : toDoubleDoubles(checked.exact(), 0, 0);
  const problem = { polynomial: { ...high, low }, center: complexDoubleDouble(re, im, reLo, imLo), count };
  return { ...context.run(method, problem), trace: context.trace };
}
