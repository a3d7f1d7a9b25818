import type { Context, Stage, StrategyOf } from "@rootsmith/strategy";
import { checkStages } from "@rootsmith/strategy/internal";
import { cellSubdivision } from "./cells/subdivision.ts";
import { traceFactor } from "./exact/curves.ts";
import type { ExactPair } from "./exact/pair.ts";
import { isolatedZeros } from "./exact/points.ts";
import type { Zero } from "./merge.ts";
import type { PlaneProblem, PlaneSearch, Rectangle, completenessStage, zeroProofStage } from "./problem.ts";
import { krawczyk } from "./proof/krawczyk.ts";
import { verifyComplete } from "./proof/verify-complete.ts";
import { clipped, halfWidth, joined, unitAt, widened } from "./rectangles.ts";
import type { Intersection } from "./result.ts";
import { chebyshevBezout, type BezoutStages } from "./resultant/chebyshev-bezout.ts";
import { certified, intersectionOf, settle, type State } from "./settle.ts";

export const INTERSECT_SLOTS = [
  "plane-search",
  "zero-proof",
  "completeness",
  "resultant",
  "resultant-eigen",
  "eigenvalue-filter",
  "back-substitution",
] as const;

/** What a whole method of `intersect` is asked for. */
export interface IntersectProblem extends PlaneProblem {
  /** Whether to prove each simple zero, and whether to try to prove that there are no others. */
  readonly certify: boolean;
  readonly verify: boolean;
  /** Present if both functions may be exact polynomials. @internal */
  readonly exact?: (() => ExactPair | undefined) | undefined;
}

/** A whole method of `intersect`. */
export const intersectStage: Stage<"intersect", IntersectProblem, Intersection> = {
  family: "intersect",
  name: "intersect",
};

/** The stages of the default pipeline. Any of {@link BezoutStages} makes `chebyshev-bezout` the search. */
export interface IntersectStages extends BezoutStages {
  readonly "plane-search": PlaneSearch;
  readonly "zero-proof": StrategyOf<typeof zeroProofStage>;
  readonly completeness: StrategyOf<typeof completenessStage>;
}

/** The boxes that the proof leaves are searched again, unless there are more than this. */
const MOST_REVISITED = 4096;
/** After so many cells, exact polynomials are quicker to solve by elimination. */
const FIRST_CELLS = 3000;

/** Where the curves of a contact are so close that intervals would need thousands of boxes to tell them apart. */
function contactRegion({ box: own, multiplicity = 2 }: Zero, box: Rectangle): Rectangle {
  const reach = 1e-6 ** (1 / multiplicity);
  return widened(own, reach * unitAt(box, 0, own[0]), reach * unitAt(box, 1, own[2]));
}

const isPlain = ({ zeros, curves, unresolved }: State, certify: boolean): boolean =>
  curves.length + unresolved.length === 0 &&
  zeros.every(({ multiplicity, proof }) => multiplicity === 1 && (proof !== undefined || !certify));

/** The zeros by exact elimination, if the functions are exact polynomials of modest degree. */
function solveExactly(
  problem: IntersectProblem,
  prover: IntersectStages["zero-proof"] | undefined,
  context: Context,
): State | undefined {
  const pair = problem.exact?.();
  const zeros = pair && isolatedZeros(pair, problem.box, context);
  if (!zeros) return undefined;
  context.note("the samples left doubt, so the polynomials were solved by exact elimination");
  const shared = traceFactor(pair.squareFree, problem.box, context);
  return { ...shared, zeros: certified(problem, [...zeros, ...shared.zeros], true, prover, context) };
}

/**
 * The default method of `intersect`: search, merge, polish and certify; then try to prove the rest of the box empty. Where
 * that fails, subdivision looks again at what is left, and so finds features that were too narrow for the first samples.
 * Exact polynomials that show anything but proved crossings are solved by elimination.
 */
export function intersectPipeline(stages: Partial<IntersectStages> = {}): StrategyOf<typeof intersectStage> {
  checkStages("intersectPipeline", INTERSECT_SLOTS, stages, "intersect");
  const {
    "plane-search": chosen,
    "zero-proof": prover = krawczyk(),
    completeness = verifyComplete(),
    ...bezout
  } = stages;
  const search = chosen ?? (Object.keys(bezout).length > 0 ? chebyshevBezout(bezout) : cellSubdivision());
  return {
    id: "intersect-auto",
    stage: intersectStage,
    summary: "Searches the box, certifies each simple zero, and tries to prove that none is missing.",
    unsuitable: () =>
      chosen && Object.keys(bezout).length > 0
        ? `give the stages of chebyshev-bezout to its factory, not beside ${chosen.id}.`
        : undefined,
    run(problem, context) {
      const { f, g, box } = problem;
      const proof = problem.certify ? prover : undefined;
      const mayEliminate = problem.exact !== undefined && !chosen && Object.keys(bezout).length === 0;
      let findings = context.run(mayEliminate ? cellSubdivision({ maxCells: FIRST_CELLS }) : search, {
        f,
        g,
        box,
      });
      // The places that a short search leaves open are no use to prove.
      const cutShort = mayEliminate && findings.unresolved.length > 0;
      let state: State = cutShort
        ? { zeros: [], curves: [], unresolved: findings.unresolved }
        : settle(problem, findings, proof, context);
      const verify = (): { proved: boolean; left: Rectangle[] } =>
        context.run(completeness, {
          f,
          g,
          box,
          certified: state.zeros.flatMap(({ proof }) => (proof ? [proof] : [])),
          excused: [
            ...state.zeros.flatMap((zero) => (zero.proof ? [] : [contactRegion(zero, box)])),
            ...state.curves.flatMap(({ pieces }) => pieces.map((piece) => piece.box)),
          ],
        });
      let check: ReturnType<typeof verify> | undefined;
      if (mayEliminate) {
        if (isPlain(state, problem.certify)) {
          check = problem.verify ? verify() : undefined;
          if (!check?.left.length) return intersectionOf(state, box, check?.proved ?? false);
        }
        const exact = solveExactly(problem, proof, context);
        if (exact) {
          state = exact;
          return intersectionOf(state, box, problem.verify && isPlain(state, true) && verify().proved);
        }
      }
      if (cutShort) {
        const more = context.run(search, { f, g, box, parts: findings.unresolved });
        findings = { ...more, found: findings.found.concat(more.found) };
        state = settle(problem, findings, proof, context);
      }
      const everywhere = state.curves.some(({ pieces }) => pieces.every(({ kind }) => kind === "blob"));
      check ??=
        problem.verify && state.unresolved.length === 0 && !everywhere
          ? verify()
          : { proved: false, left: [] };
      if (check.left.length > 0) {
        const parts = check.left.length > MOST_REVISITED ? joined(check.left, box) : check.left;
        const padded = parts.map((r) => clipped(widened(r, halfWidth(r, 0) / 4, halfWidth(r, 1) / 4), box));
        const more = context.run(cellSubdivision(), { f, g, box, parts: padded });
        const known = state.zeros.length + state.curves.length;
        state = settle(
          problem,
          { found: [...findings.found, ...more.found], unresolved: more.unresolved },
          proof,
          context,
        );
        const gained = state.zeros.length + state.curves.length - known;
        context.note(`${check.left.length} boxes without proof were searched again, which added ${gained}`);
        if (gained !== 0 && state.unresolved.length === 0) check = verify();
      }
      const unresolved = findings.doubtful && !problem.verify ? [box] : state.unresolved;
      return intersectionOf({ ...state, unresolved }, box, check.proved);
    },
  };
}
