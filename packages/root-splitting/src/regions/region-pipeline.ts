// The roots in a region as those of `roots` whose discs lie in it.
import { defaultRoots } from "@rootsmith/basis-roots";
import type { AutoRootStages } from "@rootsmith/pejorative";
import type { Root, RootSet } from "@rootsmith/root-iteration";
import { rootsSlot, runMethod, slotsWithRoots, type WithRootsSlot } from "@rootsmith/root-iteration/internal";
import { RootsmithError, pipeline, route, type Context, type Pipeline } from "@rootsmith/strategy";
import type { SplitStages } from "./cardinal-split.ts";
import { cardinalTiling } from "./cardinal-tiling.ts";
import { regionStage, type RegionProblem, type RegionRoots } from "./region-stage.ts";
import { sideOf } from "./sides.ts";

type FilterStages = WithRootsSlot<AutoRootStages>;

/** The stages of `rootsInRegion`: those of `roots`, or those of a splitting. */
export type RegionStages = FilterStages & SplitStages;

/** The digits to which the roots are taken, in turn, while a disc meets a boundary. After the last, the root counts as on it. */
const DIGITS = [40, 160];

/** The roots inside all regions, or `undefined` if a disc that is outside none meets a boundary. */
function rootsInside({ roots }: RootSet, { regions }: RegionProblem): Root[] | undefined {
  const sides = roots.map((root) => Math.min(...regions.map((region) => sideOf(root, region))));
  return sides.includes(0) ? undefined : roots.filter((_, i) => sides[i] > 0);
}

function filterRoots(problem: RegionProblem, solver: FilterStages["roots"], context: Context): RegionRoots {
  const { polynomial } = problem;
  const uncertainty = polynomial.looks === "rounded" ? "rounded" : undefined;
  let found = runMethod(solver, { polynomial, certify: true, uncertainty }, context);
  let inside = rootsInside(found, problem);
  // No precision narrows the disc of a multiple root that was recovered from rounded data.
  for (let round = 0; !inside && round < DIGITS.length && found.certificate === "given"; round++) {
    found = runMethod(solver, { polynomial, certify: true, digits: DIGITS[round] }, context);
    inside = rootsInside(found, problem);
  }
  if (!inside)
    throw new RootsmithError(
      "no-convergence",
      "A root is on the boundary of the region. Move the boundary, or use roots.",
    );
  const repeated = inside.flatMap((root) => new Array<Root>(root.multiplicity).fill(root));
  const result: RegionRoots = {
    roots: repeated.map(({ re, im }) => ({ re, im })),
    backwardError: found.backwardError,
  };
  if (found.certificate !== "none") result.radii = repeated.map(({ radius = Infinity }) => radius);
  return result;
}

/** Finds all roots as `roots` does, and keeps those whose discs lie in the region. */
export const filteredRoots: Pipeline<"region", RegionProblem, RegionRoots, FilterStages> =
  /* @__PURE__ */ pipeline(
    { id: "filtered-roots", stage: regionStage, summary: "The proved roots whose discs lie in the region." },
    /* @__PURE__ */ slotsWithRoots(defaultRoots),
    (chosen: Partial<FilterStages>) => {
      const solver = rootsSlot<AutoRootStages>("filtered-roots", defaultRoots, chosen);
      return { uses: { roots: solver }, run: (problem, context) => filterRoots(problem, solver, context) };
    },
  );

/** The default method of `rootsInRegion`. */
export const regionPipeline: Pipeline<"region", RegionProblem, RegionRoots, RegionStages> =
  /* @__PURE__ */ route(
    {
      id: "region-auto",
      stage: regionStage,
      summary: "The roots in a region: proved, unless a stage of a splitting is given.",
    },
    [
      { when: "no stage of a splitting is given", use: filteredRoots, shortcut: true },
      { when: "a stage of a splitting is given", use: cardinalTiling },
    ],
  );
