import { UNIT_ROUNDOFF, modulus } from "@rootsmith/core-linalg";
import { byParts } from "@rootsmith/core-linalg/internal";
import {
  complexDoubleDouble,
  rationalFromDouble,
  rationalToDouble,
  subtractRationals,
  type Rational,
} from "@rootsmith/interval";
import {
  readPolynomial,
  readScalar,
  toDoubleDoubles,
  type Complex,
  type PolynomialInput,
  type Scalar,
} from "@rootsmith/polynomial";
import {
  RootsmithError,
  createContext,
  type RunOptions,
  type StrategyOf,
  type TraceEntry,
} from "@rootsmith/strategy";
import { callOptionsChecker, invalid, selectByNames, wholeNumber } from "@rootsmith/strategy/internal";
import * as v from "valibot";
import type { zoomedStage } from "../stages.ts";
import { clusterWeierstrass } from "./cluster-weierstrass.ts";
import { clusterZoom } from "./zoom.ts";

/** The options of {@link clusterRoots}. */
export interface ClusterOptions extends RunOptions {
  /** A point in the cluster, such as the `cluster` of a root. Text is read to double-double precision. */
  readonly center: Scalar;
  /** How many roots the cluster has. */
  readonly count: number;
  readonly method?: StrategyOf<typeof zoomedStage> | undefined;
}

/** The result of {@link clusterRoots}. Nothing in it is proved. */
export interface ClusterResult {
  /** Repeated by multiplicity, by real part and then imaginary part. */
  roots: Complex[];
  /** The roots are within twice this of the centre. */
  scale: number;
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
  const method = selectByNames<StrategyOf<typeof zoomedStage>, object>(
    { call: "clusterRoots", whole: "zoomed", slots: [], pipeline: () => clusterWeierstrass() },
    options,
  );
  const context = createContext(options);
  const checked = readPolynomial(polynomial, () => {
    context.checkTime();
  });
  if (count > checked.degree) throw invalid(`count is ${count}, but the degree is only ${checked.degree}.`);
  const point = readScalar(center, "center");
  const [[re, reLo], [im, imLo]] = [highAndLow(point.re), highAndLow(point.im)];
  const { high, low } = checked.doubles
    ? { high: checked.doubles, low: undefined }
    : toDoubleDoubles(checked.exact(), 0, 0);
  const zoom = clusterZoom({ ...high, low }, complexDoubleDouble(re, im, reLo, imLo), count, context);
  if (!zoom)
    throw new RootsmithError(
      "no-convergence",
      `No cluster of ${count} roots around the center stands apart from the other roots. Check center and count, or use roots.`,
    );
  const { scale, coefficients } = zoom;
  const resolution = UNIT_ROUNDOFF * Math.max(8, Math.min(modulus(re, im) / scale, 2 ** 40));
  const points =
    scale === 0
      ? Array.from({ length: count }, () => ({ re: 0, im: 0 }))
      : context.run(method, { coefficients, count, resolution });
  if (!points) throw new RootsmithError("no-convergence", `${method.id} did not settle. Use roots.`);
  const roots = points.map((y) => ({ re: re + (reLo + scale * y.re), im: im + (imLo + scale * y.im) }));
  return { roots: roots.sort(byParts), scale, trace: context.trace };
}
