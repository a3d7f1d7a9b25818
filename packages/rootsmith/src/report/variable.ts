import { parseFormula } from "@rootsmith/expression";
import type { PolynomialInput } from "@rootsmith/polynomial";

/** The name that the inputs, which a call has accepted, give their variable. A list gives it none. */
export function variableOf(inputs: readonly PolynomialInput[], usual = "x"): string {
  const names = inputs.flatMap((input) =>
    typeof input === "string" ? parseFormula(input).variables : "variables" in input ? input.variables : [],
  );
  return names.at(0) ?? usual;
}
