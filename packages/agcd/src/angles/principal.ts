// The LCM as the first principal vector of two spaces of multiples (Batselier, Dreesen and De Moor 2013).
import {
  applyQ,
  block,
  columns,
  fromBlocks,
  multiply,
  qr,
  qrQ,
  qrR,
  scale,
  svd,
  type Matrix,
} from "@rootsmith/core-linalg";
import type { FloatPolynomial } from "@rootsmith/polynomial";
import { withUnitNorm } from "@rootsmith/polynomial/internal";
import { optionsChecker, type Context } from "@rootsmith/strategy";
import * as v from "valibot";
import { lacking } from "../model/capabilities.ts";
import { atUnitNorm, withBestCofactors, withBestDivisor } from "../model/complete.ts";
import { highestDegree } from "../model/distance.ts";
import { asPolynomial, multiplicationMatrix, product } from "../polynomials/dense.ts";
import { leastSquaresDivision } from "../polynomials/division.ts";
import { BATSELIER } from "../references.ts";
import { smallestSingularPair } from "../solvers/solve.ts";
import {
  degreeStage,
  matrixStage,
  startStage,
  type DegreeSearch,
  type DegreeStrategy,
  type GcdProblem,
  type MatrixStrategy,
  type PrincipalAngle,
  type StartStrategy,
} from "../stages.ts";
import { searchBudget } from "../sylvester/budget.ts";
import { cofactorsIn, fallingDegrees, longestCofactor } from "../sylvester/matrix.ts";
import { ROUNDING_MARGIN } from "../sylvester/scan.ts";

/** A search by `lcm`, whose tolerance is on the sine itself. */
export interface AngleSearch extends DegreeSearch {
  readonly sineTolerance?: number;
  readonly onAngle?: (angle: PrincipalAngle) => void;
}

/** 1 − cos θ is known to about this, so smaller angles than 1e-7 look alike. */
const COSINE_NOISE = 1e-14;

export const pairsOnly = ({ problem }: { readonly problem: GcdProblem }): string | undefined =>
  lacking(problem, ["lists", "multiplicity"]);

/** The transposed Macaulay matrices of both polynomials, for the LCM that goes with a divisor's degree. */
function macaulayPair({ variables, polynomials: [f, g] }: GcdProblem, degree: number): Matrix[] {
  return [
    multiplicationMatrix(variables, f, g.degree - degree),
    multiplicationMatrix(variables, g, f.degree - degree),
  ];
}

/** The angle, its principal vector, and how many times a change of the polynomials can grow in the sine. */
export function firstAngle(
  problem: GcdProblem,
  degree: number,
  byCosine: boolean,
  context: Context,
): { angle: PrincipalAngle; multiple: FloatPolynomial; growth: () => number } {
  const [wide, narrow] = macaulayPair(problem, degree)
    .sort((a, b) => b.cols - a.cols)
    .map((a) => qr(a, { context }));
  const basis = qrQ(narrow, { context });
  const turned = applyQ(wide, basis, { adjoint: true, context });
  const inside = wide.factors.cols;
  // The top rows hold the cosines, the others the sines.
  const part = byCosine
    ? block(turned, 0, 0, inside, basis.cols)
    : block(turned, inside, 0, basis.rows - inside, basis.cols);
  const { values, v: directions } = svd(qrR(qr(part, { context })), { full: true, context });
  const at = byCosine ? 0 : basis.cols - 1;
  const value = Math.min(values.at(at) ?? 0, 1);
  const other = Math.sqrt((1 - value) * (1 + value));
  const total = problem.polynomials[0].degree + problem.polynomials[1].degree - degree;
  return {
    angle: byCosine
      ? { degree: total, sine: other, oneMinusCosine: 1 - value }
      : { degree: total, sine: value, oneMinusCosine: value ** 2 / (1 + other) },
    multiple: asPolynomial(total, multiply(basis, columns(directions, at))),
    growth: () =>
      Math.sqrt(inside) * (1 / smallestSingularPair(wide).value + 1 / smallestSingularPair(narrow).value),
  };
}

function angleDegree(id: string, summary: string, byCosine: boolean): DegreeStrategy {
  return {
    id,
    stage: degreeStage,
    summary,
    reference: BATSELIER,
    unsuitable: pairsOnly,
    run({ problem, tolerance, accept, sineTolerance, onAngle }: AngleSearch, context) {
      const worthGoingOn = searchBudget(problem, tolerance, true, context);
      for (const degree of fallingDegrees(problem)) {
        context.progress(highestDegree(problem) - degree, highestDegree(problem));
        context.step();
        const { angle, multiple, growth } = firstAngle(problem, degree, byCosine, context);
        onAngle?.(angle);
        const limit = sineTolerance ?? (tolerance + ROUNDING_MARGIN) * growth();
        const small = angle.sine <= limit || (byCosine && angle.oneMinusCosine <= COSINE_NOISE);
        if (small && accept({ degree, multiple })) return degree;
        if (!worthGoingOn(degree)) break;
      }
      return 0;
    },
  };
}

/** The least degree at which the multiples of a pair nearly meet, by the sine of the first principal angle. */
export function principalAngleLcm(): DegreeStrategy {
  return angleDegree(
    "principal-angle-lcm",
    "The LCM's degree from the sine of the first principal angle between the multiples of a pair.",
    false,
  );
}

/** The same from 1 − cos θ, as in the paper. It cannot tell angles below 1e-7 from 0. */
export function principalAngleLcmCosine(): DegreeStrategy {
  return angleDegree(
    "principal-angle-lcm-cosine",
    "The LCM's degree from the cosine of that angle; blind below 1e-7.",
    true,
  );
}

/** The divisor from the LCM l: as f₁/(l/f₂) (Algorithm 4.1, the default), or with `by: "product"` as f₁·f₂/l. */
export function gcdFromLcm(
  options: { readonly by?: "cofactor" | "product" | undefined } = {},
): StartStrategy {
  optionsChecker("gcd-from-lcm", { by: v.picklist(["cofactor", "product"], '"cofactor" or "product"') })(
    options,
  );
  const byProduct = options.by === "product";
  return {
    id: "gcd-from-lcm",
    stage: startStage,
    settings: options,
    summary: "The divisor from the principal vector that stands for the LCM, by two least-squares divisions.",
    reference: BATSELIER,
    unsuitable: pairsOnly,
    run({ problem, degree, multiple }, context) {
      const { unit } = atUnitNorm(problem);
      const [f, g] = unit.polynomials;
      const over = (p: FloatPolynomial, q: FloatPolynomial): FloatPolynomial =>
        leastSquaresDivision([p], [q], context, unit);
      const lcm = multiple ?? firstAngle(unit, degree, false, context).multiple;
      const divisor = byProduct ? over(product(unit.variables, f, g), lcm) : over(f, over(lcm, g));
      return [withBestCofactors(problem, withUnitNorm(divisor), context)];
    },
  };
}

/** The Macaulay matrices of a pair, transposed and side by side. A null vector is a common multiple. */
export function macaulayMatrix(): MatrixStrategy {
  return {
    id: "macaulay-matrix",
    stage: matrixStage,
    summary: "The Macaulay matrices of a pair, side by side.",
    reference: BATSELIER,
    unsuitable: pairsOnly,
    run({ problem, degree }, context) {
      const [first, second] = macaulayPair(problem, degree);
      return {
        matrix: fromBlocks([[second, scale(first, -1)]]),
        sensitivity: Math.sqrt(longestCofactor(problem, degree)),
        factorization: (vector) => withBestDivisor(problem, cofactorsIn(problem, degree, vector), context),
      };
    },
  };
}
