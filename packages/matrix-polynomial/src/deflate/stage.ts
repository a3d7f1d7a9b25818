import { UNIT_ROUNDOFF, columns, zeros, type Matrix } from "@rootsmith/core-linalg";
import type { Context, Stage, StrategyOf } from "@rootsmith/strategy";
import type { MatrixPolynomial } from "@rootsmith/tropical-init";
import * as v from "valibot";
import type { End, Linearization } from "../pencil/stage.ts";
import type { RankGap } from "../problem.ts";
import type { RankRevealer } from "../rank/stage.ts";
import { matrixShape, numberListShape } from "../shapes.ts";

/** A scaled polynomial, its pencil, and what to remove from it. */
export interface DeflationInput {
  readonly polynomial: MatrixPolynomial;
  readonly pencil: Linearization;
  /** How many Jordan chains at each end have length at least 1, 2, and so on. Empty for an end to leave alone. */
  readonly steps: Readonly<Record<End, readonly number[]>>;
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

/** A null space of known dimension, and the gap around it relative to the norm of its matrix. */
export function knownNullSpace(
  matrix: Matrix,
  norm: number,
  nullity: number,
  rank: RankRevealer,
  context: Context,
): { basis: Matrix; gap: RankGap } {
  const tolerance = Math.max(2 * matrix.rows, 10) * UNIT_ROUNDOFF * norm;
  const { basis, largestDropped, smallestKept } = context.run(rank, { matrix, tolerance, nullity });
  return {
    basis: columns(basis, Math.max(0, basis.cols - nullity), basis.cols),
    gap: { largestDropped: largestDropped / norm, smallestKept: smallestKept / norm },
  };
}

/** The null space of the coefficient at one end; empty if that end is not to be cleared. */
export function nullSpaceAt(
  { polynomial, steps, rank }: DeflationInput,
  end: End,
  context: Context,
): { basis: Matrix; gap?: RankGap } {
  const { size, degree, coefficients, norms } = polynomial,
    k = end === "zero" ? 0 : degree;
  return steps[end].length === 0
    ? { basis: zeros(size, 0) }
    : knownNullSpace(coefficients[k], norms[k], steps[end][0], rank, context);
}
