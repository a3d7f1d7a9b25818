import { parseFormula, type Formula } from "@rootsmith/expression";
import { formulaError, isConstant, visitNodes } from "@rootsmith/expression/internal";
import { describeValue } from "@rootsmith/strategy/internal";
import type { CheckTime } from "../exact/integer.ts";

/**
 * In a formula without a variable, the letter that must be meant as one: e, or else i, j or I if it
 * comes with a power, a product of brackets or an equals sign.
 */
function disguisedVariable({ tree, text }: Formula): string | undefined {
  const letters: string[] = [];
  let nonlinear = text.includes("=");
  visitNodes(tree, (node) => {
    if (node.kind === "constant" && node.name !== "pi") letters.push(node.text);
    if (node.kind === "power" && node.base.kind !== "number") nonlinear = true;
    if (node.kind === "product" && node.factors.some((factor) => factor.kind === "sum")) nonlinear = true;
  });
  return letters.includes("e") ? "e" : nonlinear ? letters.at(0) : undefined;
}

/** `x2 - 4` is far more often x² − 4, copied from a page, than a line in the variable x2. */
function refuseLostPower({ tree, text, variables }: Formula): void {
  const suspect = variables.find((name) => /^\p{L}\d+$/u.test(name));
  if (suspect === undefined) return;
  let [at, raised] = [-1, false];
  visitNodes(tree, (node) => {
    if (node.kind === "variable" && node.name === suspect && at < 0) at = node.at;
    raised ||= node.kind === "power" && !isConstant(node.base);
  });
  if (raised) return;
  const [letter, ...digits] = Array.from(suspect);
  throw formulaError(
    text,
    at,
    `an exponent may have been lost here; write ${letter}^${digits.join("")}, or ${letter}_${digits.join("")} for a variable`,
  );
}

/** Parses a formula that may have one variable at most. */
export function parseInOneVariable(text: string, checkTime: CheckTime): Formula {
  let formula = parseFormula(text, { checkTime });
  const disguised = formula.variables.length === 0 ? disguisedVariable(formula) : undefined;
  if (disguised !== undefined) formula = parseFormula(text, { variables: [disguised], checkTime });
  refuseLostPower(formula);
  const [first] = formula.variables;
  if (formula.variables.length > 1) {
    visitNodes(formula.tree, (node) => {
      if (node.kind !== "variable" || node.name === first) return;
      throw formulaError(
        text,
        node.at,
        `there are two variables, ${describeValue(first)} and ${describeValue(node.name)}, but this needs a polynomial in one variable`,
      );
    });
  }
  return formula;
}
