import {
  fromRoots,
  readDoubleScalar,
  type PolynomialInput,
  type PolynomialOfRoots,
  type RealScalar,
  type Scalar,
} from "@rootsmith/polynomial";
import { readFineScalar } from "@rootsmith/polynomial/internal";
import { readInput } from "@rootsmith/root-iteration/internal";
import {
  RootsmithError,
  createContext,
  type CallOptions,
  type StrategyOf,
  type TraceEntry,
} from "@rootsmith/strategy";
import { callOptionsChecker, describeValue, invalid, selectMethod } from "@rootsmith/strategy/internal";
import type { Boundary } from "./projectors.ts";
import { regionPipeline, type RegionStages } from "./region-pipeline.ts";
import type { RegionRoots, regionStage } from "./region-stage.ts";

/** The highest degree at which the factor can be multiplied out. */
const MAX_DEGREE = 20_000;

/** The open side of the line through `point` (default 0) to which `normal` points, or an open disc or its outside. */
export type Region =
  | { readonly halfPlane: { readonly normal: Scalar; readonly point?: Scalar } }
  | { readonly disc: { readonly radius: RealScalar; readonly center?: Scalar }; readonly outside?: boolean };

/** The result of {@link rootsInRegion}. */
export interface RegionResult extends RegionRoots {
  /** The monic factor with these roots, rounded to doubles. */
  factor: PolynomialOfRoots;
  trace: TraceEntry[];
}

function readRegion(region: unknown, place: string): Boundary {
  const {
    halfPlane,
    disc,
    outside = false,
    ...unknown
  } = (region ?? {}) as {
    halfPlane?: Record<string, unknown>;
    disc?: Record<string, unknown>;
    outside?: unknown;
  };
  const hasOnly = (part: object, ...keys: string[]): boolean =>
    Object.keys(part).every((key) => keys.includes(key));
  if (halfPlane && !disc && outside === false && hasOnly(unknown) && hasOnly(halfPlane, "normal", "point")) {
    const normal = readDoubleScalar(halfPlane.normal, `${place}.halfPlane.normal`);
    if (normal.re === 0 && normal.im === 0) throw invalid(`${place}.halfPlane.normal must not be 0.`);
    const { point = 0 } = halfPlane;
    const rounded = readDoubleScalar(point, `${place}.halfPlane.point`);
    return {
      normal,
      point: rounded,
      exact: { origin: readFineScalar(point, place), unit: readFineScalar(halfPlane.normal, place) },
    };
  }
  if (
    disc &&
    !halfPlane &&
    typeof outside === "boolean" &&
    hasOnly(unknown) &&
    hasOnly(disc, "radius", "center")
  ) {
    const { re: radius, im } = readDoubleScalar(disc.radius, `${place}.disc.radius`);
    if (radius <= 0 || im !== 0)
      throw invalid(`${place}.disc.radius must be a positive number, not ${describeValue(disc.radius)}.`);
    const { center = 0 } = disc;
    const rounded = readDoubleScalar(center, `${place}.disc.center`);
    const exact = { origin: readFineScalar(center, place), unit: readFineScalar(disc.radius, place) };
    return { radius, outside, center: rounded, exact };
  }
  throw invalid(
    `${place} must be { halfPlane: { normal, point? } } or { disc: { radius, center? }, outside? }.`,
  );
}

const checkOptions = /* @__PURE__ */ callOptionsChecker("rootsInRegion", {});

/**
 * The roots in a half-plane or disc, or in all of a list of them, and their factor. Each is
 * found as by `roots`, and proved to lie there.
 *
 * @throws RootsmithError `no-convergence` if a root is on the boundary.
 * @example
 * rootsInRegion("(x-1)(x+2)(x+3)", { halfPlane: { normal: -1 } }).factor; // x² + 5x + 6
 */
export function rootsInRegion(
  polynomial: PolynomialInput,
  region: Region | readonly Region[],
  options: CallOptions<StrategyOf<typeof regionStage>, RegionStages> = {},
): RegionResult {
  checkOptions(options);
  const method = selectMethod("rootsInRegion", regionPipeline, options);
  const regions = Array.isArray(region)
    ? region.map((each, i) => readRegion(each, `region[${i}]`))
    : [readRegion(region, "region")];
  if (regions.length === 0) throw invalid("The list of regions is empty.");
  const context = createContext(options);
  const checked = readInput(polynomial, context);
  if (checked.degree > MAX_DEGREE)
    throw new RootsmithError(
      "limit-exceeded",
      `The degree is ${checked.degree}, and the limit of rootsInRegion is ${MAX_DEGREE}. Filter the result of roots instead.`,
    );
  const found = context.run(method, { polynomial: checked, regions });
  return { ...found, factor: fromRoots(found.roots), trace: context.trace };
}
