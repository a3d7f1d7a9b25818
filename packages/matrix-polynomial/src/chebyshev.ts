// Matrix polynomials in the Chebyshev basis, Σ Aₖ·Tₖ(λ): their solver, and errors measured in that basis.
import {
  UNIT_ROUNDOFF,
  columnNorms,
  columns,
  complexProduct,
  complexQuotient,
  dot,
  norm,
  singularValues,
  type Complex,
  type Interruptible,
  type Matrix,
} from "@rootsmith/core-linalg";
import { abs, colleagueEigenvalues, timesReal } from "@rootsmith/core-linalg/internal";
import type { Context } from "@rootsmith/strategy";
import { invalid } from "@rootsmith/strategy/internal";
import type { MatrixPolynomial } from "@rootsmith/tropical-init";
import { sensitivities } from "./measure/errors.ts";
import { applyCombinations, combine } from "./measure/evaluate.ts";
import { eigensolverStage, type Eigenproblem, type Eigensolver, type Spectrum } from "./problem.ts";
import { findVectors } from "./refine/inverse-iteration.ts";

/** Tₖ(z) and Tₖ′(z), times the one factor that makes Σ max(1, |Tₖ(z)|)·‖Aₖ‖ = 1. */
function basisAt({ degree, norms }: MatrixPolynomial, z: Complex): { values: Complex[]; slopes: Complex[] } {
  let values = [{ re: 1, im: 0 }, z];
  let slopes = [{ re: 0, im: 0 }, values[0]];
  for (let k = 1; k < degree; k++) {
    const size = abs(values[k]);
    if (size > 1e100)
      [values, slopes] = [values, slopes].map((list) => list.map((t) => timesReal(t, 1 / size)));
    const [t, d] = [complexProduct(z, values[k]), complexProduct(z, slopes[k])];
    values.push({ re: 2 * t.re - values[k - 1].re, im: 2 * t.im - values[k - 1].im });
    slopes.push({
      re: 2 * (d.re + values[k].re) - slopes[k - 1].re,
      im: 2 * (d.im + values[k].im) - slopes[k - 1].im,
    });
  }
  // Near a zero of Tₖ, the rounding of z alone changes it by more than its size.
  const sum = norms.reduce((total, w, k) => total + w * Math.max(values[0].re, abs(values[k])), 0);
  const normalized = (list: Complex[]): Complex[] =>
    list.slice(0, degree + 1).map((t) => timesReal(t, 1 / sum));
  return { values: normalized(values), slopes: normalized(slopes) };
}

/** As `conditionNumbers`, for relative changes of the Chebyshev coefficients. */
export function chebyshevConditions(
  polynomial: MatrixPolynomial,
  values: readonly Complex[],
  right: Matrix,
  left: Matrix,
  options: Interruptible = {},
): number[] {
  const weights = values.map((z) =>
    basisAt(polynomial, z).slopes.map((slope) => timesReal(slope, abs(z) || 1)),
  );
  return sensitivities(polynomial, weights, right, left, options);
}

/** As `valueBackwardError`, for relative changes of the Chebyshev coefficients. */
export function chebyshevBackwardError(
  polynomial: MatrixPolynomial,
  value: Complex,
  options: Interruptible = {},
): number {
  return singularValues(combine(polynomial, basisAt(polynomial, value).values), options)[polynomial.size - 1];
}

function checkRegular(polynomial: MatrixPolynomial, context: Context): void {
  const isSingularAt = (z: Complex): boolean =>
    !(chebyshevBackwardError(polynomial, z, { context }) > 2 * UNIT_ROUNDOFF);
  if (![0.3719, -0.8123, 2.417].every((re) => isSingularAt({ re, im: 0.0613 }))) return;
  throw invalid(
    "The matrix polynomial is singular to working precision: its determinant vanishes everywhere, so it has no eigenvalues of its own.",
  );
}

function solve({ polynomial: checked }: Eigenproblem, context: Context): Spectrum {
  const polynomial = checked.dense();
  checkRegular(polynomial, context);
  const weights = (_: unknown, z: Complex): Complex[] => basisAt(polynomial, z).values;
  const values = colleagueEigenvalues(polynomial.coefficients, { context });
  const { right, left } = findVectors({ polynomial, values }, context, weights);
  const residuals = (points: Complex[]): Matrix =>
    applyCombinations(
      polynomial,
      points.map((z) => weights(polynomial, z)),
      right,
      { context },
    );
  // One Newton step on yᴴP(λ)x, kept where it lowers the residual.
  const images = residuals(values);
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
  return {
    values: best,
    right,
    left,
    backwardErrors,
    zeroCount: best.filter((z) => abs(z) === 0).length,
    infiniteCount: polynomial.size * polynomial.degree - values.length,
  };
}

/** The method of `polyeig` for `{ chebyshev }` input: QZ on the colleague pencil, and vectors by inverse iteration. */
export function colleagueQz(): Eigensolver {
  return {
    id: "colleague-qz",
    stage: eigensolverStage,
    summary: "QZ on the colleague pencil, for coefficients in the Chebyshev basis.",
    reference: "Good, 1961, The colleague matrix, a Chebyshev analogue of the companion matrix",
    unsuitable: ({ polynomial: { basis }, zeroCount, infiniteCount }) =>
      basis !== "chebyshev"
        ? `it does not work in the ${basis} basis.`
        : (zeroCount ?? infiniteCount) === undefined
          ? undefined
          : "it makes no rank decisions, so it takes no zeroCount or infiniteCount.",
    run: solve,
  };
}
