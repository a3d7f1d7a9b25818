import { zeros, type Matrix } from "@rootsmith/core-linalg";
import type { Context, Stage, StrategyOf } from "@rootsmith/strategy";
import type { MatrixPolynomial } from "@rootsmith/tropical-init";
import { isSingularCoefficient, rankTolerance } from "@rootsmith/tropical-init/internal";
import * as v from "valibot";
import type { End, Linearization } from "../pencil/stage.ts";
import type { RankGap } from "../problem.ts";
import type { NullSpace, RankRevealer } from "../rank/stage.ts";
import { matrixShape, numberListShape } from "../shapes.ts";

/** A scaled polynomial, its pencil, and the ends to clear. */
export interface DeflationInput {
  readonly polynomial: MatrixPolynomial;
  readonly pencil: Linearization;
  readonly ends: readonly End[];
  readonly rank: RankRevealer;
}

/** A smaller pencil, without some zero and infinite eigenvalues. */
export interface Deflation {
  readonly pencil: Linearization;
  /** How many went in each step. Step j takes one from each Jordan block of size j or more. */
  readonly steps: Readonly<Record<End, readonly number[]>>;
  readonly rankGap?: RankGap;
}

/** Takes a polynomial with its pencil, and gives a smaller pencil without zero and infinite eigenvalues. */
export const deflateStage: Stage<"deflate", DeflationInput, Deflation> = {
  family: "eigenvalues",
  name: "deflate",
  shape: () =>
    v.object({
      pencil: v.object({ a: matrixShape(), b: v.optional(matrixShape()), right: v.function() }),
      steps: v.object({ zero: numberListShape(), infinite: numberListShape() }),
    }),
};

/** A strategy of {@link deflateStage}. */
export type Deflator = StrategyOf<typeof deflateStage>;

/** The number of eigenvalues that a deflation removed at one end. */
export function removed(deflation: Deflation, end: End): number {
  return deflation.steps[end].reduce((sum, count) => sum + count, 0);
}

/** The narrowest of several gaps. */
export function narrowest(gaps: readonly (RankGap | undefined)[]): RankGap | undefined {
  const known = gaps.filter((gap) => gap !== undefined);
  if (known.length === 0) return undefined;
  return {
    largestDropped: Math.max(...known.map((gap) => gap.largestDropped)),
    smallestKept: Math.min(1, ...known.map((gap) => gap.smallestKept)),
  };
}

/** The gap of a rank decision, relative to the norm of its matrix. */
export function relativeGap({ largestDropped, smallestKept }: NullSpace, norm: number): RankGap {
  return { largestDropped: largestDropped / norm, smallestKept: smallestKept / norm };
}

/** The null space of the coefficient at one end; empty if that end is not to be cleared. */
export function nullSpaceAt(
  { polynomial, ends, rank }: DeflationInput,
  end: End,
  context: Context,
): { basis: Matrix; gap?: RankGap } {
  const k = end === "zero" ? 0 : polynomial.degree;
  if (!ends.includes(end) || !isSingularCoefficient(polynomial, k))
    return { basis: zeros(polynomial.size, 0) };
  const space = context.run(rank, {
    matrix: polynomial.coefficients[k],
    tolerance: rankTolerance(polynomial, k),
  });
  return { basis: space.basis, gap: relativeGap(space, polynomial.norms[k]) };
}
