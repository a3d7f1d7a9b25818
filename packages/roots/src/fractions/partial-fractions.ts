import type { Complex, PolynomialInput, RealListInput } from "@rootsmith/polynomial";
import type { Root, RootSet } from "@rootsmith/root-iteration";
import { runMethod } from "@rootsmith/root-iteration/internal";
import { RootsmithError, createContext, type TraceEntry } from "@rootsmith/strategy";
import { callOptionsChecker } from "@rootsmith/strategy/internal";
import * as v from "valibot";
import { readQuotient } from "../quotient.ts";
import {
  rootProblemOf,
  rootsMethod,
  takenAsOf,
  uncertaintySchemas,
  type RootsOptions,
  type RootsResult,
} from "../solve.ts";
import { inDelayForm, readInDelays, type PartialFraction } from "./delays.ts";
import { expandFraction } from "./expansion.ts";

/** The options of {@link partialFractions}. All but `form` concern the roots of the denominator. */
export interface PartialFractionsOptions extends Pick<
  RootsOptions,
  "exact" | "tolerance" | "multiplicities" | "method" | "stages" | "timeLimit" | "onProgress"
> {
  /** `"delay"` gives terms residue/(1 − pole/z)^power and `direct`, for digital filters. */
  readonly form?: "delay" | undefined;
}

/** The result of {@link partialFractions}. Its lists hold numbers for real input, else `{ re, im }`. */
export interface PartialFractionsResult<List = number[] | Complex[]> {
  /** By pole, in the order of `roots`, and then by rising power; every power up to the multiplicity is there. */
  terms: PartialFraction[];
  /** The polynomial part. It is `[0]` for a proper fraction, and in the delay form. */
  quotient: { ascending: List };
  /** In the delay form: the coefficients of 1, 1/z, … beside the terms; none for a proper fraction in 1/z. */
  direct?: List;
  /** How the denominator was understood. */
  takenAs: RootsResult["takenAs"];
  /** Says so if the poles are not kept apart, by the uncertainty of the denominator or by doubles. */
  warnings: string[];
  trace: TraceEntry[];
}

const checkOptions = /* @__PURE__ */ callOptionsChecker("partialFractions", {
  .../* @__PURE__ */ uncertaintySchemas(),
  form: /* @__PURE__ */ v.literal("delay", '"delay"'),
});

function warningsOf({ roots, fit, certificate }: RootSet): string[] {
  const isBlurred = ({ claim, cluster, multiplicity, radius }: Root): boolean =>
    cluster !== undefined ||
    (certificate !== "given" && claim === "cluster" && multiplicity > 1 && radius !== 0);
  if (fit ? !fit.determined : roots.some(isBlurred)) {
    return [
      "The uncertainty of the denominator does not keep its poles apart, so the single terms are not determined.",
    ];
  }
  return roots.some(({ decimal, claim }) => decimal && !claim)
    ? ["Doubles cannot separate some poles. Each term is right, but a sum of them in doubles is not."]
    : [];
}

/**
 * numerator/denominator as a polynomial plus terms residue/(x − pole)^power, each number right to 12 digits. The
 * poles come from `roots`, so a repeated pole that rounding has split is one pole. For real input the terms come in
 * conjugate pairs.
 *
 * @example
 * partialFractions("1", "(s+1)^2 (s+2)").terms; // 1/(s+2) − 1/(s+1) + 1/(s+1)²
 */
export function partialFractions(
  numerator: RealListInput,
  denominator: RealListInput,
  options?: PartialFractionsOptions,
): PartialFractionsResult<number[]>;
export function partialFractions(
  numerator: PolynomialInput,
  denominator: PolynomialInput,
  options?: PartialFractionsOptions,
): PartialFractionsResult;
export function partialFractions(
  numerator: PolynomialInput,
  denominator: PolynomialInput,
  options: PartialFractionsOptions = {},
): PartialFractionsResult {
  checkOptions(options);
  const context = createContext(options);
  const delay = options.form === "delay";
  const { top, bottom } = (delay ? readInDelays : readQuotient)(numerator, denominator, context);
  const method = rootsMethod("partialFractions", options);
  const problem = rootProblemOf(bottom, options);
  const solved = runMethod(method, problem, context);
  // Poles that were fitted to inexact data are those of the polynomial that was meant, and count as they stand.
  const polesTo = (digits?: number): readonly Root[] => {
    if (solved.certificate !== "given" || solved.fit)
      return solved.roots.map(({ re, im, multiplicity }) => ({ re, im, multiplicity }));
    return digits === undefined
      ? solved.roots
      : runMethod(method, { polynomial: bottom, certify: true, digits }, context).roots;
  };
  const zero = { re: 0, im: 0 };
  const { poles, residues, quotient } = top
    ? expandFraction(top, bottom, polesTo, context)
    : { poles: [], residues: [], quotient: [zero] };
  const plain = poles.flatMap(({ re, im }, i) =>
    residues[i].map((residue, k) => ({ pole: { re, im }, power: k + 1, residue })),
  );
  const terms = delay ? inDelayForm(plain) : plain;
  const isHeld = ({ re, im }: Complex): boolean => Math.abs(re) + Math.abs(im) < Number.MAX_VALUE;
  if (!quotient.every(isHeld) || !terms.every(({ pole, residue }) => isHeld(pole) && isHeld(residue))) {
    throw new RootsmithError(
      "limit-exceeded",
      "Doubles cannot hold these poles and residues. Scale the variable.",
    );
  }
  const written = (list: Complex[]): number[] | Complex[] =>
    (top?.real ?? true) && bottom.real ? list.map(({ re }) => re) : list;
  return {
    terms,
    quotient: { ascending: written(delay ? [zero] : quotient) },
    ...(delay && { direct: written(top && top.degree >= bottom.degree ? quotient : []) }),
    takenAs: takenAsOf(problem),
    warnings: top ? warningsOf(solved) : [],
    trace: context.trace,
  };
}
