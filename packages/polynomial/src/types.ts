import type { BigDisc, GaussianRational, Rational } from "@rootsmith/interval";

/** A complex number in a result. */
export interface Complex {
  re: number;
  im: number;
}

/** A polynomial in doubles. Coefficient k multiplies x^k; `im` is undefined when all are real. */
export interface FloatPolynomial {
  readonly degree: number;
  readonly re: Float64Array;
  readonly im: Float64Array | undefined;
}

/** A polynomial over the Gaussian integers, constant term first; `im` is undefined when all are real. */
export interface IntegerPolynomial {
  readonly degree: number;
  readonly re: readonly bigint[];
  readonly im: readonly bigint[] | undefined;
}

/** A polynomial over the Gaussian rationals: integer coefficients over one positive denominator. */
export interface ExactPolynomial extends IntegerPolynomial {
  readonly denominator: bigint;
}

/** Coefficient k is within 2⁻⁸⁰ of its size of (high + low)·2^exponents[k]. */
export interface ScaledCoefficients {
  readonly high: FloatPolynomial;
  readonly low: FloatPolynomial | undefined;
  readonly exponents: Float64Array;
}

/** Σ b[k]·φ_k, with the orthonormal Szegő polynomials of the reflection coefficients ρ₁ to ρ_n; b[n] ≠ 0. */
export interface SzegoBasis {
  readonly kind: "szego";
  readonly rho: readonly GaussianRational[];
  readonly b: readonly GaussianRational[];
}

/** Coefficients in Chebyshev's basis, the last not 0, or in Bernstein's, on an interval. */
export interface IntervalBasis {
  readonly kind: "chebyshev" | "bernstein";
  readonly coefficients: readonly GaussianRational[];
  readonly interval: readonly [Rational, Rational];
  /** The same coefficients, all of them, if they were given as doubles. Those above are then computed on first use. */
  readonly doubles?: FloatPolynomial | undefined;
}

/** The interpolant with the Taylor coefficients taylor[i] at nodes[i]. Lagrange's form has one at each node. */
export interface HermiteBasis {
  readonly kind: "hermite";
  readonly nodes: readonly GaussianRational[];
  readonly taylor: readonly (readonly GaussianRational[])[];
}

/** A polynomial as it was given in a basis other than the powers. Later releases may add kinds. */
export type BasisForm = SzegoBasis | IntervalBasis | HermiteBasis;

/** The true coefficients of a polynomial with irrational constants. */
export interface EnclosedCoefficients {
  /** Whether they are proved to be real. */
  readonly real: boolean;
  /** The most bits of one number of the input. It says how close two different values may be expected to lie. */
  readonly numberBits: number;
  /** Discs that hold them, constant term first, from arithmetic with at least this many bits. */
  readonly at: (precision: number) => readonly BigDisc[];
}

/** A user's polynomial in one variable after checking: finite, with a nonzero leading coefficient. */
export interface CheckedPolynomial {
  readonly degree: number;
  readonly real: boolean;
  /** Whether the coefficients look exact, or look like values that were rounded to double precision. */
  readonly looks: "exact" | "rounded";
  /** The coefficients, if doubles hold every one of them exactly. */
  readonly doubles: FloatPolynomial | undefined;
  /** Approximate coefficients of any size, if they were read without forming the exact ones. */
  readonly scaled?: ScaledCoefficients | undefined;
  /** Present if the input has irrational constants. All other fields are then those of an approximation. */
  readonly constants?: EnclosedCoefficients;
  /** Present if a formula had negative powers: it was multiplied by the variable to this power. */
  readonly cleared?: number;
  /** The data of another basis, for methods that work in it. */
  readonly basis?: BasisForm;
  /** The coefficients of the powers, computed on first use. Throws `unsuitable-method` if they are irrational. */
  exact(): ExactPolynomial;
}
