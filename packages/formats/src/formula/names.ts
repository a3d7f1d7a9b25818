// What programs put around a formula: a name, the head of a function, or a constructor.
import { parseFormula } from "@rootsmith/expression";
import { RootsmithError } from "@rootsmith/strategy";
import { badFile } from "../text/errors.ts";

/** `p(x) =` names the polynomial. */
const DEFINITION = /^(\p{L})[([](?!\1)(\p{L}+)_?[)\]] *:?=(?=.*\2)/u;
const ASSIGNMENT = /^(\p{L}[\p{L}\d_]*) *(:=|<-(?= )|=(?!=))/u;
const FUNCTION_HEAD = /^\s*(?:@\([\w, ]+\)|lambda [\w, ]+:|\w+ *->)/;
const SYMPY_POLY = /^(\s*Poly\()([^,]*)(,.*\))$/;
const SYMPY_EQUATION = /^(\s*Eq\()([^,]*),([^,]*)\)$/;

/** Spaces in place of what is dropped keep the columns of error messages right. */
const blank = (text: string): string => " ".repeat(text.length);

/** The variables of a formula, or `undefined` if it is none. */
export function variablesIn(text: string): readonly string[] | undefined {
  try {
    return parseFormula(text).variables;
  } catch (error) {
    if (error instanceof RootsmithError) return undefined;
    throw error;
  }
}

/** `y = x^2` names a formula, but `x = x^2`, `x = 5` and `pi = x^2` are equations. */
function isName(name: string, rest: string): boolean {
  const variables = variablesIn(rest);
  return (
    variablesIn(name)?.length !== 0 &&
    (variables === undefined || (variables.length > 0 && !variables.includes(name)))
  );
}

function withoutConstructor(text: string): string {
  const poly = SYMPY_POLY.exec(text);
  if (poly && /modulus|GF\(|FF\(/.test(poly[3]))
    throw badFile("This polynomial is one over a finite field, so it has no complex roots.");
  if (poly) return blank(poly[1]) + poly[2];
  return text.replace(
    SYMPY_EQUATION,
    (_, head: string, left: string, right: string) => `${blank(head)}${left}=${right}`,
  );
}

/** The formula alone. For a `curve`, `y = …` stays, since it is its equation. */
export function withoutNames(given: string, curve: boolean): string {
  const text = given.replace(/[;:]$/, "").replace(DEFINITION, blank);
  const assignment = ASSIGNMENT.exec(text);
  const rest = text.slice(assignment?.[0].length ?? 0);
  const named =
    assignment &&
    (assignment[2] !== "=" || FUNCTION_HEAD.test(rest) || (!curve && isName(assignment[1], rest)));
  return withoutConstructor((named ? blank(assignment[0]) + rest : text).replace(FUNCTION_HEAD, blank));
}
