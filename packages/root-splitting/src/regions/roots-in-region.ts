import { UNIT_ROUNDOFF, modulus } from "@rootsmith/core-linalg";
import { byParts } from "@rootsmith/core-linalg/internal";
import { timesPowerOfTwo } from "@rootsmith/interval/internal";
import {
  evaluateFloat,
  fromRoots,
  readDoubleScalar,
  readPolynomial,
  splitZeroRoots,
  toDoubleDoubles,
  type CheckedPolynomial,
  type Complex,
  type PolynomialInput,
  type PolynomialOfRoots,
  type Scalar,
} from "@rootsmith/polynomial";
import { companionMatrix } from "@rootsmith/root-iteration/internal";
import {
  RootsmithError,
  createContext,
  type CallOptions,
  type Context,
  type Stage,
  type StrategyOf,
  type TraceEntry,
} from "@rootsmith/strategy";
import {
  callOptionsChecker,
  checkStages,
  describeValue,
  invalid,
  selectByNames,
} from "@rootsmith/strategy/internal";
import { centerExponents } from "@rootsmith/tropical-init";
import { MAX_DEGREE, SPLIT_SLOTS, type SplitStages } from "./cardinal-split.ts";
import { subspaceRoots } from "./extract.ts";
import { depthIn, projectorOn, type Boundary } from "./projectors.ts";
import { PAN, cardinalSign } from "./sign.ts";

/** The open side of the line through `point` (default 0) to which `normal` points, or an open disc or its outside. */
export type Region =
  | { readonly halfPlane: { readonly normal: Scalar; readonly point?: Scalar } }
  | { readonly disc: { readonly radius: number; readonly center?: Scalar }; readonly outside?: boolean };

/** The result of {@link rootsInRegion}. Nothing in it is proved. */
export interface RegionResult {
  /** Repeated by multiplicity, by real part and then imaginary part. */
  roots: Complex[];
  /** The monic factor with these roots. */
  factor: PolynomialOfRoots;
  /** The largest |p(z)| / Σ|a_k||z|^k. */
  backwardError: number;
  trace: TraceEntry[];
}

/** Finds the roots that lie in all of some regions. */
export const regionStage: Stage<
  "region",
  { readonly polynomial: CheckedPolynomial; readonly regions: readonly Boundary[] },
  Pick<RegionResult, "roots" | "backwardError">
> = { family: "regions", name: "region" };

const GREATEST_BACKWARD_ERROR = 1e-8;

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
    return { normal, point: readDoubleScalar(halfPlane.point ?? 0, `${place}.halfPlane.point`) };
  }
  if (
    disc &&
    !halfPlane &&
    typeof outside === "boolean" &&
    hasOnly(unknown) &&
    hasOnly(disc, "radius", "center")
  ) {
    const { radius } = disc;
    if (!(typeof radius === "number" && radius > 0 && radius < Infinity))
      throw invalid(`${place}.disc.radius must be a positive number, not ${describeValue(radius)}.`);
    return { radius, outside, center: readDoubleScalar(disc.center ?? 0, `${place}.disc.center`) };
  }
  throw invalid(
    `${place} must be { halfPlane: { normal, point? } } or { disc: { radius, center? }, outside? }.`,
  );
}

function tile(
  polynomial: CheckedPolynomial,
  regions: readonly Boundary[],
  { sign = cardinalSign(), range, extract = subspaceRoots({ range }) }: Partial<SplitStages>,
  context: Context,
): Pick<RegionResult, "roots" | "backwardError"> {
  const onBoundary = (): RootsmithError =>
    new RootsmithError(
      "no-convergence",
      "A root is on or too near the boundary of the region, or the roots are too ill conditioned to split. Move the boundary, or use roots.",
    );
  const { rest } = splitZeroRoots(polynomial.exact());
  const depths = regions.map((region) => depthIn(region, { re: 0, im: 0 }));
  const zeros = depths.every((depth) => depth >= 0) ? polynomial.degree - rest.degree : 0;
  if (zeros > 0 && depths.includes(0)) throw onBoundary();
  const roots = Array.from({ length: zeros }, () => ({ re: 0, im: 0 }));
  if (rest.degree === 0) return { roots, backwardError: 0 };
  const exact = { ...rest, denominator: 1n };
  const { variableExponent, coefficientExponent } = context.run(centerExponents(), {
    degree: rest.degree,
    real: !rest.im,
    looks: "exact",
    doubles: undefined,
    exact: () => exact,
  });
  const { high } = toDoubleDoubles(rest, variableExponent, coefficientExponent);
  const moved = ({ re, im }: Complex, power: number): Complex => ({
    re: timesPowerOfTwo(re, power),
    im: timesPowerOfTwo(im, power),
  });
  const scaled = regions.map((region): Boundary =>
    "point" in region
      ? { ...region, point: moved(region.point, -variableExponent) }
      : {
          ...region,
          center: moved(region.center, -variableExponent),
          radius: timesPowerOfTwo(region.radius, -variableExponent),
        },
  );
  const { matrix: companion, logScales } = companionMatrix(high);
  const side = projectorOn(companion, scaled, sign, context);
  if (!side) throw onBoundary();
  const found =
    side.rank > 0 ? context.run(extract, { ...side, polynomial: high, companion, logScales }) : [];
  const sizes = {
    degree: high.degree,
    re: high.re.map((a, j) => modulus(a, high.im?.[j] ?? 0)),
    im: undefined,
  };
  let backwardError = 0;
  for (const z of found) {
    const { value, derivative, errorBound } = evaluateFloat(high, z);
    const residual = modulus(value.re, value.im);
    backwardError = Math.max(
      backwardError,
      UNIT_ROUNDOFF,
      residual / evaluateFloat(sizes, { re: modulus(z.re, z.im), im: 0 }).value.re,
    );
    // The side of a root that its own error could carry across a boundary is not known.
    const error = (residual + errorBound / high.degree) / modulus(derivative.re, derivative.im);
    const depth = Math.min(
      ...scaled.map(
        (region) =>
          depthIn(region, z) / ("normal" in region ? modulus(region.normal.re, region.normal.im) : 1),
      ),
    );
    if (!(depth > (error < Infinity ? error : 0)) || !(backwardError < GREATEST_BACKWARD_ERROR))
      throw onBoundary();
    roots.push(moved(z, variableExponent));
  }
  return { roots: roots.sort(byParts), backwardError };
}

/** One sign function for each boundary; the product of their projectors picks the roots inside all. */
export function cardinalTiling(stages: Partial<SplitStages> = {}): StrategyOf<typeof regionStage> {
  checkStages("cardinalTiling", SPLIT_SLOTS, stages);
  return {
    id: "cardinal-tiling",
    stage: regionStage,
    summary: "The roots in an intersection of half-planes and discs, without the others.",
    reference: PAN,
    run: ({ polynomial, regions }, context) => tile(polynomial, regions, stages, context),
  };
}

const checkOptions = /* @__PURE__ */ callOptionsChecker("rootsInRegion", {});

/**
 * The roots in a half-plane or disc, or in all of a list of them, and their factor. O(n³).
 *
 * @throws RootsmithError `no-convergence` if a root is on the boundary.
 * @example
 * rootsInRegion("(x-1)(x+2)(x+3)", { halfPlane: { normal: -1 } }).factor; // x² + 5x + 6
 */
export function rootsInRegion(
  polynomial: PolynomialInput,
  region: Region | readonly Region[],
  options: CallOptions<StrategyOf<typeof regionStage>, SplitStages> = {},
): RegionResult {
  checkOptions(options);
  const method = selectByNames(
    { call: "rootsInRegion", whole: "region", slots: SPLIT_SLOTS, pipeline: cardinalTiling },
    options,
  );
  const regions = Array.isArray(region)
    ? region.map((each, i) => readRegion(each, `region[${i}]`))
    : [readRegion(region, "region")];
  if (regions.length === 0) throw invalid("The list of regions is empty.");
  const context = createContext(options);
  const checked = readPolynomial(polynomial, () => {
    context.checkTime();
  });
  if (checked.degree > MAX_DEGREE)
    throw new RootsmithError(
      "limit-exceeded",
      `The degree is ${checked.degree}, and the limit of rootsInRegion is ${MAX_DEGREE}. Filter the result of roots instead.`,
    );
  const found = context.run(method, { polynomial: checked, regions });
  return { ...found, factor: fromRoots(found.roots), trace: context.trace };
}
