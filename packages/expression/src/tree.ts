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
