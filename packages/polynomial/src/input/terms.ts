import { describeValue, invalid, isList } from "@rootsmith/strategy/internal";
import type { CheckTime } from "../exact/integer.ts";
import { lowestTerms, rationalMonomial, sumSparse } from "../exact/sparse.ts";
import type { Fields } from "./forms.ts";
import { checkDegree } from "./limits.ts";
import { checkList, readScalars } from "./lists.ts";
import type { RoundingEvidence } from "./looks.ts";
import { stridesFor, type PackedPolynomial } from "./packing.ts";

/** Checks the `variables` of `{ variables, terms }`. */
export function checkVariables(variables: unknown): readonly string[] {
  if (
    !Array.isArray(variables) ||
    !Array.from(variables).every((name) => typeof name === "string" && name !== "")
  ) {
    throw invalid(
      `Expected a list of names such as ["x"] for variables, but found ${describeValue(variables)}.`,
    );
  }
  if (new Set(variables).size < variables.length)
    throw invalid("The list variables has the same name twice.");
  return variables as string[];
}

function checkTerm(term: unknown, index: number, count: number): readonly [unknown, number[]] {
  const place = `terms[${index}]`;
  if (!Array.isArray(term) || term.length !== 2 || !isList(term[1]) || term[1].length !== count) {
    throw invalid(
      `Expected [coefficient, exponents] for ${place}, with a list of ${count} exponent${count === 1 ? "" : "s"}: one for each variable.`,
    );
  }
  const exponents = Array.from(term[1], (exponent) => {
    if (typeof exponent !== "number" || !Number.isInteger(exponent) || exponent < 0) {
      throw invalid(
        `The exponents of ${place} must be whole numbers, 0 or more, not ${describeValue(exponent)}.`,
      );
    }
    checkDegree(exponent, place);
    return exponent;
  });
  return [term[0], exponents];
}

/** Reads `{ variables, terms }`, adding up like terms. Variables that no term uses are left out. */
export function readTerms(input: Fields, evidence: RoundingEvidence, checkTime: CheckTime): PackedPolynomial {
  const variables = checkVariables(input.variables);
  const terms = Array.from(checkList(input.terms, "terms"), (term, k) =>
    checkTerm(term, k, variables.length),
  );
  const degrees = variables.map((_, v) =>
    terms.reduce((most, [, exponents]) => Math.max(most, exponents[v]), 0),
  );
  const strides = stridesFor(degrees);
  const values = readScalars(
    terms.map(([value]) => value),
    (k) => `the coefficient of terms[${k}]`,
    evidence,
    checkTime,
  );
  const monomials = terms.map(([, exponents], k) =>
    rationalMonomial(
      exponents.reduce((sum, exponent, v) => sum + exponent * strides[v], 0),
      values[k],
    ),
  );
  const isUsed = (_: unknown, v: number): boolean => degrees[v] > 0;
  return {
    variables: variables.filter(isUsed),
    strides: strides.filter(isUsed),
    polynomial: lowestTerms(sumSparse(monomials, checkTime), checkTime),
  };
}
