import type { CheckedPolynomial, Complex } from "@rootsmith/polynomial";
import type { Rational } from "@rootsmith/interval";
import type { Stage } from "@rootsmith/strategy";
import { listShape } from "@rootsmith/tropical-init/internal";
import * as v from "valibot";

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
  /**
   * Present if the uncertainty of the coefficients does not keep this root apart from others in the list:
   * a disc that holds `count` roots, this one among them, of every polynomial within that uncertainty.
   */
  cluster?: { re: number; im: number; radius: number; count: number };
  /** By how many times a relative change of the coefficients grows in the root. Absent for a multiple root. */
  condition?: number;
  /** The root as text, when `digits` is asked for or doubles cannot hold or separate it. The proof is about this. */
  decimal?: { re: string; im: string; radius: string };
}

/** How well the multiplicities of a result fit inexact coefficients. Sizes are relative to the Newton polygon. */
export interface StructureFit {
  /** The largest change of a coefficient that gives the polynomial these multiple roots. */
  misfit: number;
  /** The change of each coefficient that the claims allow for, besides the tolerance. */
  box: number;
  /** How far noise as large as the misfit can move a multiplicity. Absent for roots merged one cluster at a time. */
  spread?: number;
  /** False if the spread is above 1/4: the multiplicities fit, but others may too. */
  determined: boolean;
  /** Whether a polynomial within the box is proved to have these multiplicities. */
  witness: boolean;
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
  /** Present if multiple roots were recovered from inexact coefficients. */
  fit?: StructureFit;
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
  /** How inexact the coefficients are: rounded to doubles, by an unknown amount, or by this fraction. */
  readonly uncertainty?: "rounded" | "auto" | number | undefined;
  /** The multiplicities of the distinct roots, if the caller knows them. They add up to the degree. */
  readonly multiplicities?: readonly number[] | undefined;
}

/** The schema of a list of roots. */
export function rootListShape(): v.GenericSchema {
  return listShape<Root>(
    "{ re, im, multiplicity }",
    ({ re, im, multiplicity }) =>
      typeof re === "number" && typeof im === "number" && Number.isInteger(multiplicity),
  );
}

/** Takes a polynomial and what is asked of it, and gives its distinct roots with their multiplicities and proofs. */
export const rootsStage: Stage<"roots", RootProblem, RootSet> = {
  family: "roots",
  name: "roots",
  shape: () =>
    v.object(
      {
        roots: rootListShape(),
        certificate: v.picklist(["given", "nearby", "none"], 'not "given", "nearby" or "none"'),
        backwardError: v.number("not a number"),
      },
      "not an object",
    ),
};
