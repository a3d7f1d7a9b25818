import type { PlaneFormula } from "@rootsmith/expression/internal";
import type { Stage, StrategyOf } from "@rootsmith/strategy";
import * as v from "valibot";

/** xmin, xmax, ymin, ymax. */
export type Rectangle = readonly [number, number, number, number];

/** A user's function of two variables after checking. A callback's sample that is not finite throws; a formula's makes the noise NaN. */
export interface PlaneFunction {
  /** Bounds of the degree in x and in y; Infinity unless it is a polynomial. */
  readonly degrees: readonly [number, number];
  /** Writes f(xs[i], ys[j]) to values[i·n + j] for i, j < n, and gives the largest rounding noise among them. */
  grid(xs: Float64Array, ys: Float64Array, n: number, values: Float64Array): number;
  /** Writes the values at `count` points, which lie near the last grid, and their noise. */
  points(xs: Float64Array, ys: Float64Array, count: number, values: Float64Array, noise: Float64Array): void;
  /** As `encloseReal` of `@rootsmith/expression`. A callback has none. */
  readonly enclose: ((box: Rectangle, slopes: boolean, out: Float64Array) => void) | undefined;
  /** Its formula, unless it is a callback or data that may be rounded. @internal */
  readonly exact?: PlaneFormula | undefined;
}

/** Two functions and the closed box in which their common zeros are sought. */
export interface PlaneProblem {
  readonly f: PlaneFunction;
  readonly g: PlaneFunction;
  readonly box: Rectangle;
  /** The budget of a search by subdivision. */
  readonly maxCells?: number | undefined;
}

const rectangle = (): v.GenericSchema =>
  v.pipe(v.array(v.number(), "a rectangle"), v.length(4, "four numbers"));

/** What a search met in one place. */
export interface Finding {
  /** An `arc` is a piece of curve on which both functions vanish; a `blob` is a cell that noise or size leaves undecided. */
  readonly kind: "zero" | "arc" | "blob";
  readonly box: Rectangle;
  /** The zero, or points along the arc. */
  readonly points: readonly (readonly [number, number])[];
  readonly multiplicity?: number;
  /** Whether it is shown to be the only zero of a cell, and so lies on no curve. @internal */
  readonly alone?: boolean;
  /** Whether it is a candidate that did not settle, and not a cell that noise leaves undecided. @internal */
  readonly tentative?: boolean;
}

/** The outcome of a search. The same zero may be found more than once. */
export interface Findings {
  readonly found: readonly Finding[];
  readonly unresolved: readonly Rectangle[];
  /** Whether the zeros are to be reported as they are, without Newton's method. */
  readonly bare?: boolean;
  /** Whether the search has reason to think that it missed something. Without a check, the answer is then incomplete. */
  readonly doubtful?: boolean;
  /** Whether the budget ran out. */
  readonly cutShort?: boolean;
}

/** Finds the common zeros in a box, or only in some parts of it. */
export const planeSearchStage: Stage<
  "plane-search",
  PlaneProblem & { readonly parts?: readonly Rectangle[] },
  Findings
> = {
  family: "intersect",
  name: "plane-search",
  shape: () =>
    v.object({
      found: v.array(
        v.object({
          kind: v.picklist(["zero", "arc", "blob"]),
          box: rectangle(),
          points: v.array(v.unknown(), "a list"),
        }),
        "a list",
      ),
      unresolved: v.array(rectangle(), "a list"),
    }),
};

/** For each point, a box around it that is proved to hold exactly one zero, or `undefined`. */
export const zeroProofStage: Stage<
  "zero-proof",
  PlaneProblem & { readonly points: readonly (readonly [number, number])[] },
  (Rectangle | undefined)[]
> = {
  family: "intersect",
  name: "zero-proof",
  shape: ({ points }) =>
    v.pipe(v.array(v.optional(rectangle()), "a list"), v.length(points.length, "one entry for each point")),
};

/** The known zeros of a problem. */
export interface CompletenessInput extends PlaneProblem {
  /** Boxes that are proved to hold one zero each. */
  readonly certified: readonly Rectangle[];
  /** Tangencies and curves, near which no proof is to be had. */
  readonly excused: readonly Rectangle[];
}

/** Tries to prove that there are no other zeros; `left` are the parts, off the excused ones, where it could not. */
export const completenessStage: Stage<
  "completeness",
  CompletenessInput,
  { proved: boolean; left: Rectangle[] }
> = {
  family: "intersect",
  name: "completeness",
  shape: () => v.object({ proved: v.boolean("true or false"), left: v.array(rectangle(), "a list") }),
};

/** A strategy of {@link planeSearchStage}. */
export type PlaneSearch = StrategyOf<typeof planeSearchStage>;
