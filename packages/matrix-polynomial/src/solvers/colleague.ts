// The eigenvalues of matrix polynomials in the Chebyshev basis, Σ Aₖ·Tₖ(λ).
import {
  UNIT_ROUNDOFF,
  columnNorms,
  columns,
  complexQuotient,
  dot,
  norm,
  type Complex,
  type Matrix,
} from "@rootsmith/core-linalg";
import { abs, colleagueEigenvalues } from "@rootsmith/core-linalg/internal";
import type { MatrixPolynomial } from "@rootsmith/tropical-init";
import { joukowski } from "../count/reduction.ts";
import { applyCombinations } from "../measure/evaluate.ts";
import { eigensolverStage, type Eigenproblem, type Spectrum } from "../problem.ts";
import { findVectors } from "../refine/inverse-iteration.ts";

import { pipeline, type Context, type Slots } from "@rootsmith/strategy";
import { normalRank } from "../count/normal-rank.ts";
import { clearlyRegular, countStage, jitterCounts } from "../count/stage.ts";
import { basisAt } from "../measure/chebyshev.ts";
import { denseProblem } from "../problem.ts";
import { certifyEigenvalues } from "../proof/ladder.ts";
import { claimsOf } from "../proof/radii.ts";
import { settledValues } from "../proof/settle.ts";
import { certifyEigenvaluesStage } from "../proof/stage.ts";
import { partOf } from "./dense-driver.ts";
import type { Eigenpairs } from "./eigenpairs.ts";
import { givenOf } from "./given.ts";
import { singularPairs } from "./singular.ts";
import type { EigensolverPipeline, PolyeigStages } from "./stages.ts";

type ColleagueStages = Pick<PolyeigStages, "count" | "certify">;

const weightsAt = (polynomial: MatrixPolynomial, z: Complex): Complex[] => basisAt(polynomial, z).values;

/** Vectors by inverse iteration. With `improve`, the values then take a step of Newton's method. */
function pairsOf(
  polynomial: MatrixPolynomial,
  values: readonly Complex[],
  improve: boolean,
  context: Context,
): Eigenpairs {
  const { right, left } = findVectors({ polynomial, values }, context, weightsAt);
  const residuals = (points: readonly Complex[]): Matrix =>
    applyCombinations(
      polynomial,
      points.map((z) => weightsAt(polynomial, z)),
      right,
      { context },
    );
  // One Newton step on yᴴP(λ)x, kept where it lowers the residual.
  const images = residuals(values);
  if (!improve) return { values, right, left, errors: Array.from(columnNorms(images)) };
  const slopes = applyCombinations(
    polynomial,
    values.map((z) => basisAt(polynomial, z).slopes),
    right,
    { context },
  );
  const moved = values.map((z, j) => {
    const step = complexQuotient(
      dot(columns(left, j), columns(images, j)),
      dot(columns(left, j), columns(slopes, j)),
    );
    return abs(step) < 1e-8 * (1 + abs(z)) && (z.im === 0 || !polynomial.real)
      ? { re: z.re - step.re, im: polynomial.real ? 0 : z.im - step.im }
      : z;
  });
  const after = columnNorms(residuals(moved));
  const backwardErrors = values.map((_, j) => Math.min(norm(columns(images, j)), after[j]));
  const best = values.map((z, j) => (backwardErrors[j] === after[j] ? moved[j] : z));
  return { values: best, right, left, errors: backwardErrors };
}

/** QZ may take a finite eigenvalue for infinite. It starts again from here, for the proof to find or refuse. */
const LOST: Complex = { re: 1 / UNIT_ROUNDOFF, im: 0 };

function spectrumOf({ errors, ...pairs }: Eigenpairs, normalRank: number): Spectrum {
  return {
    ...pairs,
    backwardErrors: errors,
    zeroCount: pairs.values.filter((z) => abs(z) === 0).length,
    normalRank,
  };
}

function solve(problem: Eigenproblem, stages: ColleagueStages, context: Context, regular = false): Spectrum {
  const whole = problem.polynomial.dense(),
    { size } = whole;
  const degree = Math.max(
    0,
    whole.norms.findLastIndex((w) => w > 0),
  );
  const polynomial = partOf(whole, 0, degree),
    given = givenOf(problem, 0, degree, context),
    inPowers = joukowski(polynomial);
  const rank = regular
    ? size
    : polynomial.norms[degree] === 0
      ? 0
      : normalRank(inPowers, problem.polynomial.shape ?? [size, size], given, context);
  if (rank < size) {
    const uncertainty = Math.max(given.uncertainty, UNIT_ROUNDOFF);
    const inner = (part: MatrixPolynomial): Spectrum =>
      solve({ ...denseProblem(part), uncertainty }, stages, context, true);
    return spectrumOf(
      rank === 0
        ? pairsOf(whole, [], false, context)
        : singularPairs(polynomial, rank, { weights: weightsAt, solve: inner }, uncertainty, context),
      rank,
    );
  }
  const sure = degree === 0 || polynomial.smallest[degree] > clearlyRegular(given) * polynomial.norms[degree];
  const infinite = sure ? [] : context.run(stages.count, { ...given, polynomial: inPowers, end: "infinite" });
  const count = infinite.reduce((left, step) => left - step, size * degree);
  const found = colleagueEigenvalues(polynomial.coefficients, { context }).sort((a, b) => abs(a) - abs(b));
  let pairs = pairsOf(
    polynomial,
    Array.from({ length: count }, (_, j) => found.at(j) ?? LOST),
    true,
    context,
  );
  const infiniteCount = size * whole.degree - count;
  if (!problem.certify) return { ...spectrumOf(pairs, size), infiniteCount };
  const { values, right } = pairs;
  const input = {
    polynomial,
    basis: "chebyshev",
    slack: given.slack(),
    whole: given.whole,
    values,
    right,
    steps: { zero: [], infinite },
  };
  const enclosure = degree === 0 ? { discs: [], beyond: Infinity } : context.run(stages.certify, input);
  const settled = settledValues(input, enclosure, 0, given.uncertainty, context);
  if (settled.some((z, j) => z !== values[j])) pairs = pairsOf(polynomial, settled, false, context);
  return { ...spectrumOf(pairs, size), infiniteCount, proof: enclosure && claimsOf(enclosure, settled, 0) };
}

const SLOTS: Slots<ColleagueStages> = { count: countStage, certify: certifyEigenvaluesStage };

/** The method of `polyeig` for `{ chebyshev }` input: QZ on the colleague pencil, and vectors by inverse iteration. */
export const colleagueQz: EigensolverPipeline<"count" | "certify"> = /* @__PURE__ */ pipeline(
  {
    id: "colleague-qz",
    stage: eigensolverStage,
    summary: "QZ on the colleague pencil, for coefficients in the Chebyshev basis.",
    reference: "Good, 1961, The colleague matrix, a Chebyshev analogue of the companion matrix",
    unsuitable: ({ polynomial: { basis }, zeroCount, infiniteCount }) =>
      basis !== "chebyshev"
        ? `it does not work in the ${basis} basis.`
        : (zeroCount ?? infiniteCount) === undefined
          ? undefined
          : "it takes no zeroCount or infiniteCount.",
  },
  SLOTS,
  ({ count = jitterCounts(), certify = certifyEigenvalues() }) => ({
    uses: { count, certify },
    run: (problem, context) => solve(problem, { count, certify }, context),
  }),
);
