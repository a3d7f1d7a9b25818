import { UNIT_ROUNDOFF, modulus } from "@rootsmith/core-linalg";
import { byParts } from "@rootsmith/core-linalg/internal";
import { timesPowerOfTwo } from "@rootsmith/interval/internal";
import { evaluateFloat, splitZeroRoots, toDoubleDoubles, type Complex } from "@rootsmith/polynomial";
import { checkedIntegers } from "@rootsmith/polynomial/internal";
import { companionMatrix } from "@rootsmith/root-iteration/internal";
import { RootsmithError, pipeline, type Context, type Pipeline } from "@rootsmith/strategy";
import { centerExponents } from "@rootsmith/tropical-init";
import { extractStage, rangeStage, signStage } from "../stages.ts";
import { MAX_DEGREE, type SplitStages } from "./cardinal-split.ts";
import { subspaceRoots } from "./extract.ts";
import { depthIn, projectorOn, type Boundary } from "./projectors.ts";
import { regionStage, type RegionProblem, type RegionRoots } from "./region-stage.ts";
import { PAN, cardinalSign } from "./sign.ts";

/** A larger backward error shows that the splitting has failed. */
const GREATEST_BACKWARD_ERROR = 1e-8;

function tile(
  { polynomial, regions }: RegionProblem,
  { sign, extract }: Omit<SplitStages, "range">,
  context: Context,
): RegionRoots {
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
  const { variableExponent, coefficientExponent } = centerExponents().run(checkedIntegers(rest), context);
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
  const side = projectorOn({ polynomial: high, companion, logScales }, scaled, sign, context);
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

/** One sign function for each boundary; the product of their projectors picks the roots inside all. O(n³), and not proved. */
export const cardinalTiling: Pipeline<"region", RegionProblem, RegionRoots, SplitStages> =
  /* @__PURE__ */ pipeline(
    {
      id: "cardinal-tiling",
      stage: regionStage,
      summary: "The roots in an intersection of half-planes and discs, without the others.",
      reference: PAN,
      unsuitable: ({ polynomial }) =>
        polynomial.degree > MAX_DEGREE ? `its limit is degree ${MAX_DEGREE}.` : undefined,
    },
    { sign: signStage, range: rangeStage, extract: extractStage },
    ({ sign = cardinalSign(), range, extract = subspaceRoots({ range }) }: Partial<SplitStages>) => ({
      uses: { sign, range: extract.uses?.range, extract },
      run: (problem, context) => tile(problem, { sign, extract }, context),
    }),
  );
