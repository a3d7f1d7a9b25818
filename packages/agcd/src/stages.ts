// The problem that every strategy reads, and the stages of the pipeline.
import type { Matrix } from "@rootsmith/core-linalg";
import type { ExactPolynomial, FloatPolynomial } from "@rootsmith/polynomial";
import type { Stage, StrategyOf } from "@rootsmith/strategy";
import * as v from "valibot";
import { factorsShape, refinedShape } from "./model/shapes.ts";

/** Rows of a linear system in the coefficients of all the nearest polynomials, one polynomial after another. */
export interface LinearConstraints {
  readonly matrix: Matrix;
  readonly values: Matrix;
}

/**
 * Polynomials, and what may change in them. Coefficients are dense, by rising total degree (1, x, y, x²,
 * xy, y², …), and the largest is of moderate size: strategies do not guard against overflow.
 */
export interface GcdProblem {
  /** The number of variables. */
  readonly variables: number;
  readonly field: "real" | "complex";
  readonly polynomials: readonly FloatPolynomial[];
  /** A positive factor for the change of each coefficient, one polynomial after another. */
  readonly weights?: Float64Array | undefined;
  /** The norm of the weighted changes that is minimised: 1, 2 (the default) or Infinity. */
  readonly norm?: number | undefined;
  /** matrix · coefficients = values. */
  readonly equalities?: LinearConstraints | undefined;
  /** Re(matrix · coefficients) ≥ values. */
  readonly inequalities?: LinearConstraints | undefined;
  /** The power of the divisor that must divide. Only `nearestSingular` sets it. */
  readonly multiplicity?: number | undefined;
}

/** A common divisor and a cofactor for each polynomial. */
export interface Factorization {
  readonly divisor: FloatPolynomial;
  readonly cofactors: readonly FloatPolynomial[];
}

/** A problem, and the degree of the divisor to look for. */
export interface DegreeProblem {
  readonly problem: GcdProblem;
  readonly degree: number;
}

/** A matrix whose columns are dependent exactly if there is a common divisor of that degree or more. */
export interface RankMatrix {
  readonly matrix: Matrix;
  /** A change δ of the polynomials moves its singular values by at most this times δ. */
  readonly sensitivity: number;
  /** The divisor and cofactors that a null vector stands for. */
  readonly factorization: (nullVector: Matrix) => Factorization;
}

/** From a problem and a degree, builds the matrix that reveals such a divisor. */
export const matrixStage: Stage<"matrix", DegreeProblem, RankMatrix> = {
  family: "gcd",
  name: "matrix",
  shape: () =>
    v.object({
      matrix: v.object({ rows: v.number(), cols: v.number(), re: v.instance(Float64Array) }),
      sensitivity: v.number(),
      factorization: v.function(),
    }),
};

/** A degree that may be that of the divisor, with what was found on the way to it. */
export interface DegreeCandidate {
  readonly degree: number;
  /** Estimates of the cofactors, up to one common factor. */
  readonly cofactors?: readonly FloatPolynomial[] | undefined;
  /** An estimate of the least common multiple. */
  readonly multiple?: FloatPolynomial | undefined;
}

/** A search on polynomials of unit norm. */
export interface DegreeSearch {
  readonly problem: GcdProblem;
  /** The 2-norm of the changes allowed. */
  readonly tolerance: number;
  /** Called with each degree that is not ruled out, from the highest down, until it returns true. */
  readonly accept: (candidate: DegreeCandidate) => boolean;
}

/** Proposes degrees of the divisor for a tolerance. Its output is the one that was accepted, or 0. */
export const degreeStage: Stage<"degree", DegreeSearch, number> = {
  family: "gcd",
  name: "degree",
  shape: () => v.number(),
};

/** From a problem and a degree, makes one or more first guesses at the divisor and the cofactors. */
export const startStage: Stage<"start", DegreeProblem & DegreeCandidate, Factorization[]> = {
  family: "gcd",
  name: "start",
  shape: ({ problem, degree }) => v.array(factorsShape(problem, degree)),
};

/** What a refiner is given. */
export interface RefineInput {
  readonly problem: GcdProblem;
  readonly start: Factorization;
  /** If given, a result further away than this is of no use, so a refiner may give up on it. @internal */
  readonly goal?: number | undefined;
}

/** What a refiner returns. It reports no distance: the pipeline computes that from the factors. */
export interface Refined extends Factorization {
  readonly steps: number;
  readonly converged: boolean;
}

/** Moves a guess to a local minimum of the distance. */
export const refineStage: Stage<"refine", RefineInput, Refined> = {
  family: "gcd",
  name: "refine",
  shape: ({ problem, start }) => refinedShape(problem, start.divisor.degree),
};

/** Lower bounds on the 2-norm of the unweighted, unconstrained changes that give a divisor of some degree. */
export interface Bound {
  /** Computed in floating point, so it may exceed the truth. */
  readonly estimate: number;
  /** Proved for the doubles of the problem, rounding errors included. */
  readonly proved?: number | undefined;
  /** Divisors at which the bound may be attained. */
  readonly divisors?: readonly FloatPolynomial[] | undefined;
  /** The size of a semidefinite relaxation: the orders of its blocks, and the coefficients that it matches. */
  readonly size?: { readonly blocks: readonly number[]; readonly equations: number } | undefined;
}

/** From a problem and a degree, bounds the distance to such a divisor from below. */
export const boundStage: Stage<"bound", DegreeProblem, Bound> = {
  family: "gcd",
  name: "bound",
  shape: () => v.object({ estimate: v.number(), proved: v.optional(v.number()) }),
};

/** Inputs that came with neither a tolerance nor a degree. */
export interface GivenInputs {
  /** The relative error that rounding may have left in each coefficient; 0 for exact inputs. */
  readonly rounding: number;
  /** The problem's polynomials without any rounding. `degree` is the place of the last coefficient that is not 0. */
  readonly exact: () => readonly ExactPolynomial[];
}

/**
 * Either the degree of the divisor, or the distance allowed. With a tolerance, the polynomials have norms near 1.
 * With `given`, the caller named no tolerance, and this one only screens the degrees.
 */
export type GcdTask = { readonly problem: GcdProblem } & (
  | { readonly degree: number; readonly tolerance?: undefined; readonly given?: undefined }
  | { readonly tolerance: number; readonly degree?: undefined; readonly given?: GivenInputs | undefined }
);

/** The smallest principal angle between the multiples of two polynomials, up to one total degree. */
export interface PrincipalAngle {
  degree: number;
  sine: number;
  oneMinusCosine: number;
}

/** What a whole method for `gcd` returns. */
export interface GcdSolution extends Refined {
  /** Higher degrees at which no divisor was found within the tolerance, although none was ruled out. */
  readonly unexcludedDegrees?: readonly number[] | undefined;
  readonly bound?: Bound | undefined;
  /** Set if the factors are those of the exact inputs, and were only rounded at the end. */
  readonly exact?: boolean | undefined;
  /** The root mean square of the relative changes of the coefficients, if the divisor was judged by that. */
  readonly relativeChange?: number | undefined;
  /** Computes the least common multiple of a pair, if that is known better than the product of the factors. */
  readonly multiple?: (() => FloatPolynomial) | undefined;
  /** The angle at each degree, if the search measured angles. */
  readonly angles?: readonly PrincipalAngle[] | undefined;
  readonly warnings?: readonly string[] | undefined;
}

/** From polynomials and a degree or a tolerance, finds a common divisor and its cofactors. */
export const gcdStage: Stage<"gcd", GcdTask, GcdSolution> = {
  family: "gcd",
  name: "gcd",
  shape: ({ problem, degree }) => refinedShape(problem, degree),
};

/** A strategy of the stage `matrix`. */
export type MatrixStrategy = StrategyOf<typeof matrixStage>;
/** A strategy of the stage `degree`. */
export type DegreeStrategy = StrategyOf<typeof degreeStage>;
/** A strategy of the stage `start`. */
export type StartStrategy = StrategyOf<typeof startStage>;
/** A strategy of the stage `refine`. */
export interface RefineStrategy extends StrategyOf<typeof refineStage> {
  /** False if its fixed point is only near a minimum, by the design of the method. */
  readonly findsMinimum?: boolean;
}
/** A strategy of the stage `bound`. */
export type BoundStrategy = StrategyOf<typeof boundStage>;
/** A whole method for `gcd`. */
export type GcdStrategy = StrategyOf<typeof gcdStage>;
