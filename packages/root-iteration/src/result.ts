import type { CheckedPolynomial, Complex } from "@rootsmith/polynomial";
import type { Rational } from "@rootsmith/interval";
import type { Stage } from "@rootsmith/strategy";

/** One distinct root. */
export interface Root {
  re: number;
  im: number;
  multiplicity: number;
  /** The radius of the proved disc around (re, im). Absent when nothing is proved. */
  radius?: number;
  /** Under the certificate `"nearby"`, what `radius` proves. Later releases may add claims. */
  claim?: "cluster" | "structured" | "local";
  /** For the claims `"structured"` and `"local"`, a radius that holds the roots of the polynomial as given. */
  enclosure?: number;
  /** By how many times a relative change of the coefficients grows in the root. Absent for a multiple root. */
  condition?: number;
  /** The root as text, when `digits` is asked for or doubles cannot hold or separate it. The proof is about this. */
  decimal?: { re: string; im: string; radius: string };
}

/** What a whole method for `roots` returns. */
export interface RootSet {
  /** Distinct roots, by real part and then imaginary part. */
  roots: Root[];
  /**
   * `"given"`: the discs are disjoint, and each holds exactly `multiplicity` roots of the polynomial as
   * given. `"nearby"`: see each root's `claim`. `"none"`: nothing is proved.
   */
  certificate: "given" | "nearby" | "none";
  /** An estimate, from above, of the largest |p(z)| / Σ|a_k||z|^k over the roots returned. */
  backwardError: number;
}

/** A closed interval of the real line; an end that is `undefined` is infinite. */
export interface RealRange {
  readonly from: Rational | undefined;
  readonly to: Rational | undefined;
}

/** What a whole method for `roots` is asked. */
export interface RootProblem {
  readonly polynomial: CheckedPolynomial;
  readonly certify: boolean;
  readonly digits?: number | undefined;
  /** Only the real roots in this range are wanted. */
  readonly range?: RealRange | undefined;
  /** Approximations to the roots, repeated by multiplicity; there may be too many or too few. */
  readonly start?: readonly Complex[] | undefined;
}

/** Finds all the roots of a polynomial. */
export const rootsStage: Stage<"roots", RootProblem, RootSet> = { name: "roots" };
