// The whole stage of `intersect`, and the steps that all its pipelines share.
import type { ExactBound } from "@rootsmith/polynomial/internal";
import type { Context, Stage, StrategyOf } from "@rootsmith/strategy";
import * as v from "valibot";
import type { ExactPair } from "./exact/pair.ts";
import type { PlaneProblem, Rectangle, completenessStage, zeroProofStage } from "./problem.ts";
import type { Intersection } from "./result.ts";
import { contactRegion, type State } from "./settle.ts";

/** What a whole method of `intersect` is asked for. */
export interface IntersectProblem extends PlaneProblem {
  /** Whether to prove each simple zero, and whether to try to prove that there are no others. */
  readonly certify: boolean;
  readonly verify: boolean;
  /** The edges of the box as they were given. @internal */
  readonly edges: readonly ExactBound[];
  /** Present if both functions may be exact polynomials. @internal */
  readonly exact?: (() => ExactPair | undefined) | undefined;
}

/** A whole method of `intersect`. It takes two functions and a box, and gives their common points and curves. */
export const intersectStage: Stage<"intersect", IntersectProblem, Intersection> = {
  family: "intersect",
  name: "intersect",
  shape: () =>
    v.object({
      points: v.array(v.object({ x: v.number("a number"), y: v.number("a number") }), "a list"),
      curves: v.array(v.unknown(), "a list"),
      unresolved: v.array(v.unknown(), "a list"),
      status: v.picklist(["complete", "not-isolated", "incomplete"], "a status"),
      proved: v.boolean("true or false"),
    }),
};

/** The stages that prove. */
export interface ProofStages {
  readonly "zero-proof": StrategyOf<typeof zeroProofStage>;
  readonly completeness: StrategyOf<typeof completenessStage>;
}

/** Whether there are only crossings, with their proofs if those are asked for. */
export const isPlain = ({ zeros, curves, unresolved }: State, certify: boolean): boolean =>
  curves.length + unresolved.length === 0 &&
  zeros.every(({ multiplicity, proof }) => multiplicity === 1 && (proof !== undefined || !certify));

/** Tries to prove that the box has no other zeros. */
export function verified(
  { f, g, box }: PlaneProblem,
  { zeros, curves }: State,
  completeness: ProofStages["completeness"],
  context: Context,
): { proved: boolean; left: Rectangle[] } {
  return context.run(completeness, {
    f,
    g,
    box,
    certified: zeros.flatMap(({ proof }) => (proof ? [proof] : [])),
    excused: [
      ...zeros.flatMap((zero) => (zero.proof ? [] : [contactRegion(zero, box)])),
      ...curves.flatMap(({ pieces }) => pieces.map((piece) => piece.box)),
    ],
  });
}
