// From a resultant matrix to candidate zeros: its eigenvalues y, a filter on them, and the x that go with each.
import { chebyshevDerivative, chebyshevRoots, clenshaw } from "@rootsmith/basis-roots";
import { absoluteSum, chopped } from "@rootsmith/basis-roots/internal";
import {
  addScaled,
  columns,
  dot,
  multiply,
  svd,
  UNIT_ROUNDOFF,
  zeros,
  type Complex,
  type Matrix,
} from "@rootsmith/core-linalg";
import { colleagueEigenvalues } from "@rootsmith/core-linalg/internal";
import type { Stage, StrategyOf } from "@rootsmith/strategy";
import * as v from "valibot";
import { chebyshevRow } from "../input/chebyshev-array.ts";
import { sliceAt } from "./arrays.ts";
import { THESIS, type ArrayPair } from "./resultants.ts";

/** From the Chebyshev coefficients of a matrix polynomial to its finite eigenvalues. */
export const resultantEigenStage: Stage<"resultant-eigen", readonly Matrix[], Complex[]> = {
  family: "intersect",
  name: "resultant-eigen",
  shape: () => v.array(v.object({ re: v.number("a number"), im: v.number("a number") }), "a list"),
};

/** From the eigenvalues to the real y in [−1, 1] that are worth a look. */
export const eigenvalueFilterStage: Stage<
  "eigenvalue-filter",
  { readonly coefficients: readonly Matrix[]; readonly values: readonly Complex[] },
  number[]
> = { family: "intersect", name: "eigenvalue-filter", shape: () => v.array(v.number("a number"), "a list") };

/** From values of y to points [x, y]. With `generous`, a root of either slice will do, since Newton's method follows. */
export const backSubstitutionStage: Stage<
  "back-substitution",
  ArrayPair & { readonly ys: readonly number[]; readonly generous: boolean },
  [number, number][]
> = {
  family: "intersect",
  name: "back-substitution",
  shape: () => v.array(v.tuple([v.number("a number"), v.number("a number")], "[x, y]"), "a list"),
};

/** How far from [−1, 1] a candidate may lie: for Newton's method, and as an answer. */
const NEAR = 1e-4;
const STRICT = 1e-8;

/** The distance from [−1, 1], in the maximum norm. */
const offSegment = ({ re, im }: Complex): number => Math.max(Math.abs(im), Math.abs(re) - 1);
const onSegment = ({ re }: Complex): number => Math.min(1, Math.max(-1, re));

/** The eigenvalues of the resultant by QZ on its colleague pencil, without vectors. */
export function resultantQz(): StrategyOf<typeof resultantEigenStage> {
  return {
    id: "resultant-qz",
    stage: resultantEigenStage,
    summary: "The eigenvalues of a resultant matrix, by QZ on its colleague pencil.",
    reference: THESIS,
    run: (coefficients, context) => colleagueEigenvalues(coefficients, { context }),
  };
}

/** Keeps the eigenvalues within 1e-4 of [−1, 1]. */
export function nearReal(): StrategyOf<typeof eigenvalueFilterStage> {
  return {
    id: "near-real",
    stage: eigenvalueFilterStage,
    summary: "Keeps the resultant's eigenvalues within a fixed distance of the real range.",
    run: ({ values }) => values.filter((z) => z.im >= 0 && offSegment(z) <= NEAR).map(onSegment),
  };
}

function weightedSum(coefficients: readonly Matrix[], weights: ArrayLike<number>): Matrix {
  const sum = zeros(coefficients[0].rows, coefficients[0].cols);
  coefficients.forEach((a, k) => {
    addScaled(sum, a, weights[k], 0);
  });
  return sum;
}

/**
 * For a real y: its backward error σ_min(B(y))/‖B‖ as an eigenvalue, its absolute condition number ‖B‖/|uᵀB′(y)v|, and
 * their product, a first-order estimate of its distance from the true one. At a multiple eigenvalue it means nothing.
 */
export function inclusionRadius(
  coefficients: readonly Matrix[],
  y: number,
): { backwardError: number; condition: number; radius: number } {
  const count = coefficients.length;
  const basis = chebyshevRow(y, count, new Float64Array(count));
  const slopes = coefficients.map((_, k) =>
    clenshaw(chebyshevDerivative(coefficients.map((__, j) => (j === k ? 1 : 0))), y),
  );
  const { values, u, v: right } = svd(weightedSum(coefficients, basis));
  const last = values.length - 1;
  const size = Math.hypot(...basis) * Math.sqrt(coefficients.reduce((sum, a) => sum + dot(a, a).re, 0));
  const condition =
    size /
    Math.abs(dot(columns(u, last), multiply(weightedSum(coefficients, slopes), columns(right, last))).re);
  return { backwardError: values[last] / size, condition, radius: (values[last] / size) * condition };
}

/** Keeps an eigenvalue if the nearest point of [−1, 1] is as good an eigenvalue, or its disc of rounding reaches there. */
export function inclusionDisk(): StrategyOf<typeof eigenvalueFilterStage> {
  return {
    id: "inclusion-disk",
    stage: eigenvalueFilterStage,
    summary: "Keeps the resultant's eigenvalues whose disc of inclusion meets the real range.",
    reference: THESIS,
    run: ({ coefficients, values }, context) =>
      values
        .filter((z) => {
          if (z.im < 0 || offSegment(z) > 0.05) return false;
          if (offSegment(z) === 0) return true;
          context.step();
          const { backwardError, radius } = inclusionRadius(coefficients, onSegment(z));
          // At the real part of a true complex eigenvalue the radius is about its distance, so the error decides.
          return (
            offSegment(z) <= STRICT ||
            (backwardError <= 1e4 * UNIT_ROUNDOFF && offSegment(z) <= 10 * radius + NEAR)
          );
        })
        .map(onSegment),
  };
}

/** The roots of p(·, y) and q(·, y) at which the other is small too. A slice that vanishes leaves it to the other. */
export function backSubstitute(): StrategyOf<typeof backSubstitutionStage> {
  return {
    id: "back-substitute",
    stage: backSubstitutionStage,
    summary: "Finds x for each y among the roots of the two slices.",
    reference: THESIS,
    run({ p, q, ys, generous }, context) {
      const sizes = [p, q].map((array) => array.reduce((sum, row) => sum + absoluteSum(row), 0));
      return ys.flatMap((y) => {
        context.step();
        const slices = [p, q].map((array, k) => chopped(sliceAt(array, y), 4 * UNIT_ROUNDOFF * sizes[k]));
        const residual = (x: number): number =>
          Math.max(...slices.map((c, k) => Math.abs(clenshaw(c, x)) / sizes[k]));
        return slices
          .flatMap((c, k) => (absoluteSum(c) > 1e-12 * sizes[k] ? chebyshevRoots(c, { context }) : []))
          .filter((z) => z.im >= 0 && offSegment(z) <= (generous ? 100 * NEAR : STRICT))
          .map(onSegment)
          .filter((x) => residual(x) <= (generous ? 100 * NEAR : STRICT))
          .sort((a, b) => residual(a) - residual(b))
          .filter(
            (x, k, all) => all.findIndex((other) => Math.abs(other - x) < (generous ? 1e-12 : 1e-6)) === k,
          )
          .map((x): [number, number] => [x, y]);
      });
    },
  };
}
