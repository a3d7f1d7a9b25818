// Formulas in z^-1, as digital filters are written.
import type { Expression, Formula } from "@rootsmith/expression";
import { rational } from "@rootsmith/interval";

/** A node times z^shift, which has no negative power left. */
interface Shifted {
  readonly node: Expression;
  readonly shift: number;
}

function wholeValue(node: Expression): number | undefined {
  if (node.kind === "negation") return 0 - (wholeValue(node.operand) ?? NaN) || undefined;
  return node.kind === "number" && node.value.denominator === 1n ? Number(node.value.numerator) : undefined;
}

const numberAt = (value: number, at: number): Expression => ({
  kind: "number",
  value: rational(BigInt(value)),
  text: String(value),
  at,
});

function shifted(node: Expression, name: string): Shifted {
  const { at } = node;
  if (node.kind === "negation") {
    const { node: operand, shift } = shifted(node.operand, name);
    return { node: { ...node, operand }, shift };
  }
  if (node.kind === "product") {
    const parts = node.factors.map((factor) => shifted(factor, name));
    return {
      node: { ...node, factors: parts.map((part) => part.node) },
      shift: parts.reduce((sum, part) => sum + part.shift, 0),
    };
  }
  if (node.kind === "sum") {
    const parts = node.terms.map((term) => shifted(term, name));
    const shift = parts.reduce((most, part) => Math.max(most, part.shift), 0);
    const raised = (part: Shifted): Expression => {
      if (part.shift === shift) return part.node;
      const power: Expression = {
        kind: "power",
        base: { kind: "variable", name, at },
        exponent: numberAt(shift - part.shift, at),
        at,
      };
      return { kind: "product", factors: [part.node, power], at };
    };
    return { node: { ...node, terms: parts.map(raised) }, shift };
  }
  const exponent = node.kind === "power" ? wholeValue(node.exponent) : undefined;
  if (node.kind !== "power" || exponent === undefined || Math.abs(exponent) > 2 ** 31)
    return { node, shift: 0 };
  if (exponent < 0)
    return node.base.kind === "variable" ? { node: numberAt(1, at), shift: -exponent } : { node, shift: 0 };
  const base = shifted(node.base, name);
  return Number.isSafeInteger(base.shift * exponent)
    ? { node: { ...node, base: base.node }, shift: base.shift * exponent }
    : { node, shift: 0 };
}

/** A formula in one variable times a power of it that clears the negative ones, and that power's exponent. */
export function withoutNegativePowers(formula: Formula): { formula: Formula; shift: number } {
  const { node: tree, shift } = shifted(formula.tree, formula.variables[0]);
  return { formula: shift > 0 ? { ...formula, tree } : formula, shift };
}
