import type { Rational } from "@rootsmith/interval";

/** The functions that a formula may call. `log` is the natural logarithm. */
export const FUNCTION_NAMES = [
  "sin",
  "cos",
  "tan",
  "asin",
  "acos",
  "atan",
  "sinh",
  "cosh",
  "tanh",
  "asinh",
  "acosh",
  "atanh",
  "exp",
  "log",
  "log2",
  "log10",
  "sqrt",
  "abs",
] as const;

/** The name of a function in a tree. */
export type FunctionName = (typeof FUNCTION_NAMES)[number];

/** The name of a constant in a tree. */
export type ConstantName = "pi" | "e" | "i";

/**
 * A node of a formula's tree; `at` is its offset in the text. Sums and products are flat lists, with
 * `negation` for a minus and `reciprocal` for a divisor, so that a long formula is not a deep tree.
 */
export type Expression = { readonly at: number } & (
  | { readonly kind: "number"; readonly value: Rational; readonly text: string }
  | { readonly kind: "constant"; readonly name: ConstantName; readonly text: string }
  | { readonly kind: "variable"; readonly name: string }
  | { readonly kind: "sum"; readonly terms: readonly Expression[] }
  | { readonly kind: "product"; readonly factors: readonly Expression[] }
  | { readonly kind: "negation"; readonly operand: Expression }
  | { readonly kind: "reciprocal"; readonly operand: Expression }
  | { readonly kind: "power"; readonly base: Expression; readonly exponent: Expression }
  | { readonly kind: "call"; readonly name: FunctionName; readonly operand: Expression }
);

/** A parsed formula. An equation a = b has become a − b. */
export interface Formula {
  readonly text: string;
  readonly tree: Expression;
  /** The variables that occur, in order of first appearance. */
  readonly variables: readonly string[];
}

function childrenOf(node: Expression): readonly Expression[] {
  if (node.kind === "sum") return node.terms;
  if (node.kind === "product") return node.factors;
  if (node.kind === "power") return [node.base, node.exponent];
  return "operand" in node ? [node.operand] : [];
}

/** Calls `visit` on every node, parents first and from left to right. @internal */
export function visitNodes(tree: Expression, visit: (node: Expression) => void): void {
  const pending = [tree];
  for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
    visit(node);
    const children = childrenOf(node);
    for (let k = children.length - 1; k >= 0; k--) pending.push(children[k]);
  }
}

// Trees that the library builds. They have no place in a text.
export const numberTree = (value: Rational): Expression => ({ kind: "number", value, text: "", at: 0 });
export const wholeTree = (n: number): Expression => numberTree({ numerator: BigInt(n), denominator: 1n });
export const variableTree = (name: string): Expression => ({ kind: "variable", name, at: 0 });
export const negationTree = (operand: Expression): Expression => ({ kind: "negation", operand, at: 0 });
export const reciprocalTree = (operand: Expression): Expression => ({ kind: "reciprocal", operand, at: 0 });
export const sumTree = (terms: readonly Expression[]): Expression => ({ kind: "sum", terms, at: 0 });
export const callTree = (name: FunctionName, operand: Expression): Expression => ({
  kind: "call",
  name,
  operand,
  at: 0,
});
export const productTree = (factors: readonly Expression[]): Expression =>
  factors.length > 1 ? { kind: "product", factors, at: 0 } : (factors.at(0) ?? wholeTree(1));
export const powerTree = (base: Expression, exponent: Expression | number): Expression => ({
  kind: "power",
  base,
  exponent: typeof exponent === "number" ? wholeTree(exponent) : exponent,
  at: 0,
});

/** The tree with `value` in the place of a variable. */
export function substituted(tree: Expression, name: string, value: Expression): Expression {
  const of = (node: Expression): Expression => {
    if (node.kind === "variable") return node.name === name ? value : node;
    if (node.kind === "sum") return { ...node, terms: node.terms.map(of) };
    if (node.kind === "product") return { ...node, factors: node.factors.map(of) };
    if (node.kind === "power") return { ...node, base: of(node.base), exponent: of(node.exponent) };
    return "operand" in node ? { ...node, operand: of(node.operand) } : node;
  };
  return of(tree);
}
