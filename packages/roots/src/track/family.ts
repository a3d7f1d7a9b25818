// What the stage `track` takes and gives.
import type { Complex } from "@rootsmith/polynomial";
import type { Root, RootProblem } from "@rootsmith/root-iteration";
import type { Stage } from "@rootsmith/strategy";
import * as v from "valibot";

/** Solves one problem by the tracker's method for roots, from the roots before it. */
export type Solve = (problem: RootProblem) => Root[];

/** Polynomials along a parameter. */
export interface Family {
  /** The places at which the roots are wanted. */
  readonly parameters: readonly number[];
  /** The roots at one of these, repeated by multiplicity, or between two neighbours. Only there may it give `undefined`. */
  readonly rootsAt: (parameter: number, solve: Solve) => Complex[] | undefined;
  /** If true, the branches are to be drawn: the places between are listed too, and more are taken where branches bend. */
  readonly drawn: boolean;
}

/** `branches[b][k]` is a root at `parameters[k]`, or `null` where a lower degree leaves branch b none. */
export interface Tracks {
  parameters: number[];
  branches: (Complex | null)[][];
}

/** Takes a family of polynomials, and gives their roots in branches that do not jump. */
export const trackStage: Stage<"track", Family, Tracks> = {
  family: "roots",
  name: "track",
  shape: () =>
    v.object({
      parameters: v.array(v.number()),
      branches: v.array(v.array(v.nullable(v.object({ re: v.number(), im: v.number() })))),
    }),
};

/** Each root as often as its multiplicity. */
export function repeated(roots: readonly Root[]): Complex[] {
  const points: Complex[] = [];
  for (const { re, im, multiplicity } of roots)
    for (let copy = 0; copy < multiplicity; copy++) points.push({ re, im });
  return points;
}
