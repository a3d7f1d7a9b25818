// The task for inputs that came with neither a tolerance nor a degree.
import { UNIT_ROUNDOFF } from "@rootsmith/interval";
import { binaryExponent } from "@rootsmith/interval/internal";
import type { ExactPolynomial } from "@rootsmith/polynomial";
import { invalid } from "@rootsmith/strategy/internal";
import * as v from "valibot";
import { normOf } from "../polynomials/dense.ts";
import type { GcdTask } from "../stages.ts";
import type { Inputs } from "./inputs.ts";
import { stateProblem, type ChangeOptions } from "./options.ts";

/** How the inputs are to be understood. */
export interface ExactOption {
  /** True takes every coefficient as it stands. By default, inputs that look rounded count as rounded. */
  readonly exact?: boolean | undefined;
}

/** How the inputs were understood: `"tolerance"` if the caller gave one, or a degree. */
export type TakenAs = "exact" | "rounded" | "tolerance";

/** Far above rounding errors, so that a method with errors of its own still proposes the true degree. */
const SCREENING_TOLERANCE = 1e-10;

export const exactSchema = (): v.GenericSchema => v.boolean("true or false");

/** Refuses `exact: true` beside an option that lets the inputs change. */
export function checkExact({ exact }: ExactOption, other: string): void {
  if (exact) throw invalid(`exact and ${other} contradict each other. Give one of them.`);
}

/** The input over 2^exponent. */
function overPower({ degree, re, im, denominator }: ExactPolynomial, exponent: number): ExactPolynomial {
  if (exponent >= 0) return { degree, re, im, denominator: denominator << BigInt(exponent) };
  const up = BigInt(-exponent);
  return { degree, re: re.map((c) => c << up), im: im?.map((c) => c << up), denominator };
}

/** The task, on inputs that were each divided by a power of two. */
export function givenTask(
  inputs: Inputs,
  options: ChangeOptions & ExactOption,
): { task: GcdTask; scales: number[] } {
  const { given, polynomials } = inputs;
  const exponents = polynomials.map((p) => binaryExponent(normOf(p)));
  const scales = exponents.map((exponent) => 2 ** exponent);
  const { exact = given.every(({ looks }) => looks === "exact") } = options;
  // As in `roots`: multiplying out n factors in doubles leaves about 2n roundoffs.
  const rounding = exact ? 0 : 2 * Math.max(1, ...polynomials.map((p) => p.degree)) * UNIT_ROUNDOFF;
  const task = {
    problem: stateProblem(inputs, options, scales),
    tolerance: SCREENING_TOLERANCE,
    given: { rounding, exact: () => given.map((p, i) => overPower(p.exact(), exponents[i])) },
  };
  return { task, scales };
}

export const takenAs = ({ given }: GcdTask): TakenAs =>
  given ? (given.rounding === 0 ? "exact" : "rounded") : "tolerance";
