// The structured matrix S(ζ) of Kaltofen, Yang and Zhi 2006: (2) for a GCD, (3) and (4) for a repeated factor.
import { fromBlocks, identity, multiply, scale, type Matrix } from "@rootsmith/core-linalg";
import type { FloatPolynomial } from "@rootsmith/polynomial";
import { monomialCount, monomialIndex, monomialsUpTo, withUnitNorm } from "@rootsmith/polynomial/internal";
import type { Context } from "@rootsmith/strategy";
import { balanced, withBestCofactors } from "../model/complete.ts";
import { nearestOf } from "../model/distance.ts";
import { stack, unstack, workMatrix } from "../polynomials/dense.ts";
import { leastSquaresDivision } from "../polynomials/division.ts";
import { KALTOFEN } from "../references.ts";
import { blockDiagonal } from "../solvers/solve.ts";
import { matrixStage, type Factorization, type GcdProblem, type MatrixStrategy } from "../stages.ts";
import { crossProducts, longestCofactor } from "../sylvester/matrix.ts";

/** Differentiation by the first variable, divided by the degree so that norms do not grow. */
function differentiation(variables: number, degree: number): Matrix {
  const matrix = workMatrix(monomialCount(variables, degree - 1), monomialCount(variables, degree), false);
  monomialsUpTo(variables, degree).forEach(([first, ...rest], j) => {
    if (first > 0) matrix.re[monomialIndex([first - 1, ...rest]) + j * matrix.rows] = first / degree;
  });
  return matrix;
}

/** The matrix that maps a polynomial to itself and its derivatives below `multiplicity`. */
function derivativeTower(variables: number, degree: number, multiplicity: number): Matrix {
  const tower = [differentiation(variables, degree)];
  for (let order = 2; order < multiplicity; order++)
    tower.push(multiply(differentiation(variables, degree - order + 1), tower[order - 2]));
  return fromBlocks([identity(tower[0].cols), ...tower].map((level) => [level]));
}

/** The Sylvester matrix as a linear function of the stacked coefficients ζ. */
export class SylvesterStructure {
  readonly problem: GcdProblem;
  readonly degree: number;
  /** From ζ to the polynomials that must share the divisor, if those are derivatives too. */
  private readonly lift: Matrix | undefined;
  private readonly degrees: readonly number[];

  constructor(problem: GcdProblem, degree: number) {
    const { variables, polynomials, multiplicity = 1 } = problem;
    this.problem = problem;
    this.degree = degree;
    this.lift =
      multiplicity > 1
        ? blockDiagonal(polynomials.map((p) => derivativeTower(variables, p.degree, multiplicity)))
        : undefined;
    this.degrees = polynomials.flatMap((p) =>
      Array.from({ length: multiplicity }, (_, order) => p.degree - order),
    );
  }

  private members(coefficients: Matrix): FloatPolynomial[] {
    return unstack(
      this.problem.variables,
      this.lift ? multiply(this.lift, coefficients) : coefficients,
      this.degrees,
    );
  }

  private cofactors(x: Matrix): FloatPolynomial[] {
    return unstack(
      this.problem.variables,
      x,
      this.degrees.map((d) => d - this.degree),
    );
  }

  /** S(ζ). */
  at(coefficients: Matrix): Matrix {
    return crossProducts(this.problem.variables, this.members(coefficients), -this.degree);
  }

  /** H(x), with H(x)·ζ = S(ζ)·x. */
  slopes(x: Matrix): Matrix {
    const slopes = scale(crossProducts(this.problem.variables, this.cofactors(x), this.degree), -1);
    return this.lift ? multiply(slopes, this.lift) : slopes;
  }

  /** The null vector of S at the products of a factorization. */
  nullVectorOf(factors: Factorization, context: Context): Matrix {
    if (!this.lift) return stack(factors.cofactors);
    const { variables } = this.problem;
    const members = this.members(stack(nearestOf(this.problem, factors)));
    return stack(members.map((p) => leastSquaresDivision([p], [factors.divisor], context, { variables })));
  }

  /** The factors that a null vector x of S(ζ) stands for. */
  factorization(coefficients: Matrix, x: Matrix, context: Context): Factorization {
    const { problem } = this;
    const cofactors = this.cofactors(x);
    const divisor = leastSquaresDivision(this.members(coefficients), cofactors, context, {
      variables: problem.variables,
    });
    return this.lift
      ? withBestCofactors(problem, withUnitNorm(divisor), context)
      : balanced(problem, { divisor, cofactors });
  }
}

/** The Sylvester matrix of polynomials and their derivatives, for `nearestSingular`. */
export function singularSylvester(): MatrixStrategy {
  return {
    id: "singular-sylvester",
    stage: matrixStage,
    summary: "The Sylvester matrix of polynomials and their derivatives, which reveals a repeated factor.",
    reference: KALTOFEN,
    unsuitable: ({ problem }) =>
      (problem.multiplicity ?? 1) > 1 ? undefined : "it serves nearestSingular only.",
    run({ problem, degree }, context) {
      const structure = new SylvesterStructure(problem, degree);
      const given = stack(problem.polynomials);
      return {
        matrix: structure.at(given),
        sensitivity: Math.sqrt((problem.multiplicity ?? 1) * longestCofactor(problem, degree)),
        factorization: (vector) => structure.factorization(given, vector, context),
      };
    },
  };
}
