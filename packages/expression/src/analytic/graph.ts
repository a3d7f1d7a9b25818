// Formulas in a normal form: a rational number times a product of whole powers of factors. Equal parts are one node,
// a sum is put over its common denominator, and what all its terms share is taken out. So the zeros and the poles of a
// formula are those of its factors, and no factor has a pole outside the arguments of its functions.
import {
  addRationals,
  divideRationals,
  multiplyRationals,
  rational,
  type Rational,
} from "@rootsmith/interval";
import { bitLength } from "@rootsmith/interval/internal";
import { callTree, numberTree, powerTree, productTree, sumTree, type Expression } from "../tree.ts";

/** The functions to which all others are reduced. */
export type Primitive = "exp" | "log" | "sqrt" | "sin" | "cos" | "sinh" | "cosh" | "atan" | "asin" | "asinh";

type Parts =
  | { readonly kind: "variable"; readonly index: number }
  | { readonly kind: "constant"; readonly tree: Expression }
  | { readonly kind: "sum"; readonly terms: readonly (readonly [Node, Rational])[] }
  | { readonly kind: "product"; readonly factors: readonly (readonly [Node, number])[] }
  | { readonly kind: "call"; readonly name: Primitive; readonly operand: Node };

/** A part of a formula. Its `id` is larger than those of its operands. The empty product is 1. */
export type Node = Parts & { readonly id: number };

/** scale·Π factor^power. */
export interface Form {
  readonly scale: Rational;
  readonly factors: ReadonlyMap<Node, number>;
}

const UNIT: Rational = { numerator: 1n, denominator: 1n };
/** A power of a number that would be longer than this stays a power. */
const LONGEST_FOLDED_BITS = 2 ** 15;

export const numberForm = (scale: Rational): Form => ({ scale, factors: new Map() });
export const wholeForm = (numerator: number, denominator = 1): Form =>
  numberForm(rational(BigInt(numerator), BigInt(denominator)));
export const factorForm = (node: Node): Form => ({ scale: UNIT, factors: new Map([[node, 1]]) });
export const isZeroForm = ({ scale }: Form): boolean => scale.numerator === 0n;
export const rationalBits = ({ numerator, denominator }: Rational): number =>
  Math.max(bitLength(numerator), bitLength(denominator));

export function operandsOf(node: Node): Node[] {
  if (node.kind === "sum") return node.terms.map(([term]) => term);
  if (node.kind === "product") return node.factors.map(([factor]) => factor);
  return node.kind === "call" ? [node.operand] : [];
}

/** The nodes that make up `root`, operands first. */
export function stepsOf(root: Node): Node[] {
  const steps = new Set([root]);
  for (const node of steps) for (const operand of operandsOf(node)) steps.add(operand);
  return [...steps].sort((a, b) => a.id - b.id);
}

/** A node as a tree again, in which shared nodes stay shared. */
export function treeOf(root: Node, variables: readonly string[]): Expression {
  const trees = new Map<Node, Expression>();
  const of = (node: Node): Expression => trees.get(node) as Expression;
  const build = (node: Node): Expression => {
    switch (node.kind) {
      case "variable":
        return { kind: "variable", name: variables[node.index], at: 0 };
      case "constant":
        return node.tree;
      case "sum":
        return sumTree(node.terms.map(([term, scale]) => productTree([numberTree(scale), of(term)])));
      case "product":
        return productTree(node.factors.map(([factor, n]) => powerTree(of(factor), n)));
      case "call":
        return callTree(node.name, of(node.operand));
    }
  };
  for (const node of stepsOf(root)) trees.set(node, build(node));
  return of(root);
}

export function multiplyForms(...forms: readonly Form[]): Form {
  const factors = new Map<Node, number>();
  let scale = UNIT;
  for (const form of forms) {
    if (isZeroForm(form)) return form;
    scale = multiplyRationals(scale, form.scale);
    for (const [node, n] of form.factors) {
      const power = (factors.get(node) ?? 0) + n;
      if (power === 0) factors.delete(node);
      else factors.set(node, power);
    }
  }
  return { scale, factors };
}

/** The factors that all forms have, each to its least power. A denominator of one form counts for all. */
function sharedFactors(forms: readonly Form[]): Map<Node, number> {
  const seen = new Map<Node, { least: number; count: number }>();
  for (const { factors } of forms) {
    for (const [node, n] of factors) {
      const { least = n, count = 0 } = seen.get(node) ?? {};
      seen.set(node, { least: Math.min(least, n), count: count + 1 });
    }
  }
  return new Map(
    [...seen].flatMap(([node, { least, count }]) =>
      least < 0 || count === forms.length ? [[node, least]] : [],
    ),
  );
}

const byNode = ([a]: readonly [Node, unknown], [b]: readonly [Node, unknown]): number => a.id - b.id;

/** Makes nodes, each once. */
export class Graph {
  private readonly nodes = new Map<string, Node>();

  private node(key: string, parts: Parts): Node {
    const node = this.nodes.get(key) ?? { ...parts, id: this.nodes.size };
    this.nodes.set(key, node);
    return node;
  }

  private productNode(powers: ReadonlyMap<Node, number>): Node {
    const factors = [...powers].sort(byNode);
    if (factors.length === 1 && factors[0][1] === 1) return factors[0][0];
    return this.node(`*${factors.map(([{ id }, n]) => `${id}^${n}`).join()}`, { kind: "product", factors });
  }

  private sumNode(terms: readonly (readonly [Node, Rational])[]): Node {
    const keys = terms.map(
      ([{ id }, c]) => `${id}*${c.numerator.toString(32)}/${c.denominator.toString(32)}`,
    );
    return this.node(`+${keys.join()}`, { kind: "sum", terms });
  }

  /** The whole of a form as one node. */
  nodeOf({ scale, factors }: Form): Node {
    const product = this.productNode(factors);
    return scale.numerator === scale.denominator ? product : this.sumNode([[product, scale]]);
  }

  variable(index: number): Form {
    return factorForm(this.node(`x${index}`, { kind: "variable", index }));
  }

  constant(tree: Expression): Form {
    const key = JSON.stringify(tree, (name, value: unknown) =>
      name === "at" || name === "text" ? undefined : typeof value === "bigint" ? String(value) : value,
    );
    return factorForm(this.node(key, { kind: "constant", tree }));
  }

  call(name: Primitive, argument: Form): Form {
    const operand = this.nodeOf(argument);
    return factorForm(this.node(`${name}${operand.id}`, { kind: "call", name, operand }));
  }

  /** A whole power. The form must not be 0 if the power is negative. */
  power({ scale, factors }: Form, n: number): Form {
    const raised = { scale: UNIT, factors: new Map([...factors].map(([node, k]) => [node, k * n])) };
    if ((rationalBits(scale) - 1) * Math.abs(n) > LONGEST_FOLDED_BITS)
      return multiplyForms(raised, this.constant(powerTree(numberTree(scale), n)));
    const [top, bottom] = [scale.numerator, scale.denominator].map((part) => part ** BigInt(Math.abs(n)));
    return multiplyForms(raised, numberForm(n < 0 ? rational(bottom, top) : rational(top, bottom)));
  }

  add(...summands: readonly Form[]): Form {
    const forms = summands.filter((form) => !isZeroForm(form));
    const shared = { scale: UNIT, factors: sharedFactors(forms) };
    const divisor = this.power(shared, -1);
    const collected = new Map<Node, Rational>();
    for (const form of forms) {
      const node = this.productNode(multiplyForms(form, divisor).factors);
      for (const [term, scale] of node.kind === "sum" ? node.terms : [[node, UNIT] as const]) {
        const [before, added] = [collected.get(term), multiplyRationals(scale, form.scale)];
        collected.set(term, before ? addRationals(before, added) : added);
      }
    }
    const terms = [...collected].filter(([, scale]) => scale.numerator !== 0n).sort(byNode);
    if (terms.length === 0) return wholeForm(0);
    // The last term gets the coefficient 1, so that multiples of one sum are one node.
    const [last, scale] = terms[terms.length - 1];
    const rest =
      terms.length === 1 ? last : this.sumNode(terms.map(([term, c]) => [term, divideRationals(c, scale)]));
    return multiplyForms(shared, {
      scale,
      factors: new Map(rest.kind === "product" ? rest.factors : [[rest, 1]]),
    });
  }
}
