// From a tree to its normal form. On the real line that depends on signs: |u| is u or −u, and √u and log u may be
// undefined. Each such u is a guard. Once the signs of the guards are given, what is left is analytic where they hold.
import { rationalToDouble } from "@rootsmith/interval";
import { isConstant } from "../shape.ts";
import { callTree, wholeTree, type Expression, type FunctionName } from "../tree.ts";
import {
  type Graph,
  factorForm,
  isZeroForm,
  multiplyForms,
  numberForm,
  wholeForm,
  type Form,
  type Node,
  type Primitive,
} from "./graph.ts";

/** What is known of a formula, given the signs of its first guards. */
export type Branch =
  | { readonly kind: "undefined" }
  | { readonly kind: "value"; readonly form: Form }
  | { readonly kind: "guard"; readonly form: Form; readonly given: (sign: number) => Branch };

/**
 * Which guards there are. A complex formula has none. A real one has those of its functions, and the denominators in
 * their arguments. A strict one has all other denominators too, so it is undefined at a removable point.
 */
export type Reading = "complex" | "real" | "strict";

const PI: Expression = { kind: "constant", name: "pi", text: "pi", at: 0 };
/** Whole powers of whole powers must stay safe integers. */
const LARGEST_POWER = 2 ** 40;

/** One pass over a tree. It assumes that guards beyond the given signs are positive, and keeps the first of them. */
class Pass {
  /** The first guard whose sign is not given, or `undefined` for a formula that is undefined before any. */
  stop: { guard?: Form } | undefined;
  private readonly known = new Map<Node, number>();
  private readonly graph: Graph;
  private readonly variables: readonly string[];
  private readonly reading: Reading;
  private readonly signs: readonly number[];

  constructor(graph: Graph, variables: readonly string[], reading: Reading, signs: readonly number[]) {
    this.graph = graph;
    this.variables = variables;
    this.reading = reading;
    this.signs = signs;
  }

  private signOf({ scale, factors }: Form): number {
    if (scale.numerator === 0n) return 0;
    if (this.reading === "complex") return 1;
    const flip = scale.numerator < 0n ? -1 : 1;
    if (factors.size === 0) return flip;
    const guard = { ...wholeForm(1), factors };
    const node = this.graph.nodeOf(guard);
    const sign = this.known.get(node) ?? this.signs.at(this.known.size);
    if (sign === undefined) this.stop ??= { guard };
    else this.known.set(node, sign);
    return flip * (sign ?? flip);
  }

  private undefinedHere(): Form {
    this.stop ??= {};
    return wholeForm(1);
  }

  private power(base: Form, n: number): Form {
    const vanishes = n < 0 && (this.reading === "strict" ? this.signOf(base) === 0 : isZeroForm(base));
    return vanishes ? this.undefinedHere() : this.graph.power(base, n);
  }

  /** A function has a singularity at each pole of its argument. */
  private checked(argument: Form): Form {
    for (const [node, n] of argument.factors)
      if (n < 0 && this.signOf(factorForm(node)) === 0) this.undefinedHere();
    return argument;
  }

  private primitive(name: Primitive, argument: Form): Form {
    return this.graph.call(name, this.checked(argument));
  }

  private log(u: Form): Form {
    return this.signOf(this.checked(u)) > 0 ? this.primitive("log", u) : this.undefinedHere();
  }

  private sqrt(u: Form): Form {
    const sign = this.signOf(this.checked(u));
    return sign < 0 ? this.undefinedHere() : sign === 0 ? wholeForm(0) : this.primitive("sqrt", u);
  }

  private asin(u: Form): Form {
    const [below, above] = [1, -1].map((sign) => this.signOf(this.affine(1, sign, this.checked(u))));
    if (below < 0 || above < 0) return this.undefinedHere();
    if (below > 0 && above > 0) return this.primitive("asin", u);
    return multiplyForms(wholeForm(below - above, 2), this.graph.constant(PI));
  }

  /** a + b·u. */
  private affine(a: number, b: number, u: Form): Form {
    return this.graph.add(wholeForm(a), multiplyForms(wholeForm(b), u));
  }

  private call(name: FunctionName, u: Form): Form {
    const halved = (form: Form): Form => multiplyForms(wholeForm(1, 2), form);
    const doubled = (form: Form): Form => multiplyForms(wholeForm(2), form);
    switch (name) {
      case "abs":
        return multiplyForms(wholeForm(this.signOf(this.checked(u))), u);
      case "sqrt":
        return this.sqrt(u);
      case "log":
        return this.log(u);
      case "log2":
      case "log10": {
        const unit = this.graph.constant(callTree("log", wholeTree(name === "log2" ? 2 : 10)));
        return multiplyForms(this.log(u), this.graph.power(unit, -1));
      }
      case "tan":
        return multiplyForms(this.primitive("sin", u), this.power(this.primitive("cos", u), -1));
      case "tanh": {
        // In this form tanh u − 1 and tanh u + 1 cancel exactly.
        const square = this.primitive("exp", doubled(u));
        return multiplyForms(this.affine(-1, 1, square), this.graph.power(this.affine(1, 1, square), -1));
      }
      case "asin":
        return this.asin(u);
      case "acos":
        return doubled(this.asin(this.sqrt(halved(this.affine(1, -1, u)))));
      case "acosh":
        return doubled(this.primitive("asinh", this.sqrt(halved(this.affine(-1, 1, u)))));
      case "atanh": {
        const [above, below] = [1, -1].map((sign) => this.log(this.affine(1, sign, u)));
        return halved(this.graph.add(above, multiplyForms(wholeForm(-1), below)));
      }
      default:
        return this.primitive(name, u);
    }
  }

  private raised(node: Expression & { kind: "power" }): Form {
    if (node.base.kind === "constant" && node.base.name === "e")
      return isConstant(node) ? this.graph.constant(node) : this.primitive("exp", this.visit(node.exponent));
    const [base, exponent] = [this.visit(node.base), this.visit(node.exponent)];
    const { numerator, denominator } = exponent.scale;
    const n = Number(numerator);
    const isShort =
      exponent.factors.size === 0 &&
      [1, ...base.factors.values()].every((k) => Math.abs(k * n) < LARGEST_POWER);
    if (isShort && denominator === 1n) return this.power(base, n);
    if (isConstant(node)) return this.graph.constant(node);
    if (isShort && denominator === 2n) return this.power(this.sqrt(base), n);
    const sign = this.signOf(this.checked(base));
    if (sign === 0) {
      const power = exponent.factors.size === 0 ? rationalToDouble(exponent.scale) : this.signOf(exponent);
      return power < 0 ? this.undefinedHere() : wholeForm(power === 0 ? 1 : 0);
    }
    const log =
      isConstant(node.base) && sign > 0 ? this.graph.constant(callTree("log", node.base)) : this.log(base);
    // A negative power is a denominator, which a sum clears.
    const flip = numerator < 0n ? -1 : 1;
    return this.graph.power(this.primitive("exp", multiplyForms(wholeForm(flip), exponent, log)), flip);
  }

  visit(node: Expression): Form {
    switch (node.kind) {
      case "number":
        return numberForm(node.value);
      case "constant":
        return this.graph.constant(node);
      case "variable":
        return this.graph.variable(this.variables.indexOf(node.name));
      case "sum":
        return node.terms.length < 1000
          ? this.graph.add(...node.terms.map((term) => this.visit(term)))
          : this.graph.add(...halves(node.terms).map((terms) => this.visit({ ...node, terms })));
      case "product":
        return node.factors.reduce((form, factor) => multiplyForms(form, this.visit(factor)), wholeForm(1));
      case "negation":
        return multiplyForms(wholeForm(-1), this.visit(node.operand));
      case "reciprocal":
        return this.power(this.visit(node.operand), -1);
      case "power":
        return this.raised(node);
      case "call":
        return isConstant(node) && this.reading === "complex"
          ? this.graph.constant(node)
          : this.call(node.name, this.visit(node.operand));
    }
  }
}

/** A list of arguments must stay short. */
const halves = <T>(list: readonly T[]): T[][] => [
  list.slice(0, list.length >> 1),
  list.slice(list.length >> 1),
];

/** The first branch of a formula. The others are made as they are asked for, and kept. */
export function branchesOf(
  tree: Expression,
  variables: readonly string[],
  reading: Reading,
  graph: Graph,
): Branch {
  const branch = (signs: readonly number[]): Branch => {
    const pass = new Pass(graph, variables, reading, signs);
    const form = pass.visit(tree);
    if (!pass.stop) return { kind: "value", form };
    if (!pass.stop.guard) return { kind: "undefined" };
    const next: (Branch | undefined)[] = [];
    return {
      kind: "guard",
      form: pass.stop.guard,
      given: (sign) => (next[sign + 1] ??= branch([...signs, sign])),
    };
  };
  return branch([]);
}
