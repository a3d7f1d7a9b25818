// What a formula's shape says of its zeros and singularities.
import { rational } from "@rootsmith/interval";
import { visitNodes, type Expression, type Formula } from "./tree.ts";

const ENTIRE_FUNCTIONS = ["sin", "cos", "sinh", "cosh", "exp"];

/** Whether no variable occurs. @internal */
export function isConstant(tree: Expression): boolean {
  let constant = true;
  visitNodes(tree, ({ kind }) => (constant &&= kind !== "variable"));
  return constant;
}

const naturalNumber = (node: Expression): number | undefined =>
  node.kind === "number" && node.value.denominator === 1n && node.value.numerator >= 0n
    ? Number(node.value.numerator)
    : undefined;

const isPositive = (node: Expression): boolean =>
  node.kind === "constant" ? node.name !== "i" : node.kind === "number" && node.value.numerator > 0n;

/** True only if the formula has no pole or branch point anywhere. @internal */
export function isEntire(tree: Expression): boolean {
  let entire = true;
  visitNodes(tree, (node) => {
    if (node.kind === "reciprocal") entire &&= isConstant(node.operand);
    else if (node.kind === "call")
      entire &&= ENTIRE_FUNCTIONS.includes(node.name) || isConstant(node.operand);
    else if (node.kind === "power")
      entire &&= naturalNumber(node.exponent) !== undefined || isPositive(node.base) || isConstant(node);
  });
  return entire;
}

/** A bound of the total degree; Infinity unless the formula is a polynomial. @internal */
export function degreeBound(node: Expression): number {
  if (node.kind === "variable") return 1;
  if (node.kind === "sum") return node.terms.reduce((most, term) => Math.max(most, degreeBound(term)), 0);
  if (node.kind === "product") return node.factors.reduce((sum, factor) => sum + degreeBound(factor), 0);
  if (node.kind === "negation") return degreeBound(node.operand);
  if (isConstant(node)) return 0;
  return node.kind === "power"
    ? (naturalNumber(node.exponent) ?? Infinity) * degreeBound(node.base) || Infinity
    : Infinity;
}

function isExponential(node: Expression): boolean {
  if (node.kind === "reciprocal") return isExponential(node.operand);
  const isPower = node.kind === "power" && isPositive(node.base);
  return (isPower || (node.kind === "call" && node.name === "exp")) && !isConstant(node) && isEntire(node);
}

function stripped(node: Expression): Expression {
  if (isExponential(node)) return { kind: "number", value: rational(1n), text: "1", at: node.at };
  if (node.kind === "negation") return { ...node, operand: stripped(node.operand) };
  return node.kind === "product" ? { ...node, factors: node.factors.map(stripped) } : node;
}

/**
 * The formula without its factors exp(g) for an entire g. They have no zeros, and only bring overflow and underflow.
 *
 * @internal
 */
export const withoutExponentials = (formula: Formula): Formula => ({
  ...formula,
  tree: stripped(formula.tree),
});
