import {
  pipeline,
  route,
  type Context,
  type Pipeline,
  type Slots,
  type StrategyOf,
} from "@rootsmith/strategy";
import { cellSubdivision } from "./cells/subdivision.ts";
import { intersectByElimination, linearChoices } from "./exact/elimination.ts";
import {
  completenessStage,
  planeSearchStage,
  zeroProofStage,
  type PlaneSearch,
  type Rectangle,
} from "./problem.ts";
import { krawczyk } from "./proof/krawczyk.ts";
import { contactStage, risingPrecision } from "./proof/rising-precision.ts";
import { verifyComplete } from "./proof/verify-complete.ts";
import { clipped, halfWidth, joined, widened } from "./rectangles.ts";
import type { Intersection } from "./result.ts";
import { BEZOUT_SLOTS, chebyshevBezout, type BezoutStages } from "./resultant/chebyshev-bezout.ts";
import { intersectionOf, isSharp, settle } from "./settle.ts";
import { intersectStage, isPlain, verified, type IntersectProblem, type ProofStages } from "./stages.ts";

/** The stages of a search with its proofs. */
export interface SearchStages extends ProofStages {
  readonly "plane-search": PlaneSearch;
  readonly contact: StrategyOf<typeof contactStage>;
}

/** The stages of the default pipeline. Any of {@link BezoutStages} makes `chebyshev-bezout` the search. */
export interface IntersectStages extends BezoutStages, SearchStages {}

type Intersector<Stages> = Pipeline<"intersect", IntersectProblem, Intersection, Stages>;

/** The boxes that the proof leaves are searched again, unless there are more than this. */
const MOST_REVISITED = 4096;

const SEARCH_SLOTS: Slots<SearchStages> = {
  "plane-search": planeSearchStage,
  "zero-proof": zeroProofStage,
  completeness: completenessStage,
  contact: contactStage,
};

function solve(problem: IntersectProblem, stages: SearchStages, context: Context): Intersection {
  const { f, g, box, maxCells } = problem;
  const prover = problem.certify ? stages["zero-proof"] : undefined;
  const findings = context.run(stages["plane-search"], { f, g, box, maxCells });
  let state = settle(problem, findings, prover, context);
  const everywhere = state.curves.some(({ pieces }) => pieces.every(({ kind }) => kind === "blob"));
  const verify = (): { proved: boolean; left: Rectangle[] } =>
    problem.verify && state.unresolved.length === 0 && !everywhere
      ? verified(problem, state, stages.completeness, context)
      : { proved: false, left: [] };
  let check = verify();
  if (check.left.length > 0) {
    const parts = check.left.length > MOST_REVISITED ? joined(check.left, box) : check.left;
    const padded = parts.map((r) => clipped(widened(r, halfWidth(r, 0) / 4, halfWidth(r, 1) / 4), box));
    const more = context.run(cellSubdivision(), { f, g, box, parts: padded, maxCells });
    const before = state;
    state = settle(
      problem,
      { found: [...findings.found, ...more.found], unresolved: more.unresolved },
      prover,
      context,
    );
    const gained = state.zeros.length + state.curves.length - before.zeros.length - before.curves.length;
    context.note(`${check.left.length} boxes without proof were searched again, which added ${gained}`);
    const points = new Set(state.zeros.map(({ point }) => point.join()));
    // The check took the earlier zeros for known.
    if (gained !== 0 || before.zeros.some(({ point }) => !points.has(point.join()))) check = verify();
  }
  if (findings.doubtful && !problem.verify)
    return intersectionOf({ ...state, unresolved: [box] }, box, false);
  const left = state.curves.length === 0 ? check.left : [];
  const isSettled =
    isPlain(state, true) && left.length === 0 && state.zeros.every((zero) => isSharp(zero, box));
  const isCutShort = findings.cutShort === true;
  if (prover && f.exact && g.exact && !isCutShort && !isSettled) {
    const wasChecked = state.unresolved.length === 0;
    state = context.run(stages.contact, {
      f,
      g,
      box,
      state: { ...state, unresolved: [...state.unresolved, ...left] },
    });
    if (!wasChecked) check = verify();
  }
  // A proved zero that could not be placed more sharply leaves nothing open.
  return intersectionOf(check.proved ? { ...state, unresolved: [] } : state, box, check.proved);
}

const withDefaults = (chosen: Partial<SearchStages>, search: PlaneSearch): SearchStages => ({
  "plane-search": chosen["plane-search"] ?? search,
  "zero-proof": chosen["zero-proof"] ?? krawczyk(),
  completeness: chosen.completeness ?? verifyComplete(),
  contact: chosen.contact ?? risingPrecision(),
});

/**
 * Searches, merges, polishes and certifies; then tries to prove the rest of the box empty. Where that fails, subdivision
 * looks again, and so finds features that were too narrow for the first samples. Of formulas, all that is still without
 * proof must survive rising precision.
 */
export const intersectBySearch: Intersector<SearchStages> = /* @__PURE__ */ pipeline<
  "intersect",
  IntersectProblem,
  Intersection,
  SearchStages
>(
  {
    id: "intersect-search",
    stage: intersectStage,
    summary: "Searches the box, certifies each simple zero, and tries to prove that none is missing.",
  },
  SEARCH_SLOTS,
  (chosen) => {
    const stages = withDefaults(chosen, cellSubdivision());
    return { uses: { ...stages }, run: (problem, context) => solve(problem, stages, context) };
  },
);

/** As {@link intersectBySearch}, with `chebyshev-bezout` as the search and with its stages. */
export const intersectByResultant: Intersector<IntersectStages> = /* @__PURE__ */ pipeline<
  "intersect",
  IntersectProblem,
  Intersection,
  IntersectStages
>(
  {
    id: "intersect-resultant",
    stage: intersectStage,
    summary: "Finds the zeros by a hidden-variable resultant, and then proves them.",
  },
  /* @__PURE__ */ Object.assign({}, SEARCH_SLOTS, BEZOUT_SLOTS),
  (chosen) => {
    const own = Object.fromEntries(Object.entries(chosen).filter(([name]) => name in BEZOUT_SLOTS));
    const stages = withDefaults(chosen, chebyshevBezout(own));
    const named = Object.keys(own).length > 0 ? chosen["plane-search"] : undefined;
    return {
      uses: { ...stages },
      unsuitable: () =>
        named && `give the stages of chebyshev-bezout to its factory, not beside ${named.id}.`,
      run: (problem, context) => solve(problem, stages, context),
    };
  },
);

/** The default method of `intersect`: elimination where that is possible, and otherwise a search. */
export const intersectPipeline: Intersector<IntersectStages> = /* @__PURE__ */ route(
  {
    id: "intersect-auto",
    stage: intersectStage,
    summary: "Eliminates a variable where it can, and else searches the box; then proves what it found.",
  },
  [
    {
      when: "a variable may be eliminated",
      test: (problem) => problem.exact !== undefined || linearChoices(problem).length > 0,
      use: intersectByElimination,
      shortcut: true,
      orNext: () => true,
    },
    { when: "the box is searched", use: intersectBySearch, shortcut: true },
    { when: "a stage of the resultant is named", use: intersectByResultant },
  ],
);
