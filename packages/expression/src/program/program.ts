// A formula's tree as a straight-line program on real numbers, for code that evaluates it many times.
import {
  INTERVAL_PI,
  compareRationals,
  negateRational,
  nextDown,
  nextUp,
  rationalFromDouble,
  rationalToDouble,
  type Rational,
} from "@rootsmith/interval";
import { formulaError } from "../errors.ts";
import type { Expression, Formula } from "../tree.ts";
import { realRule, type RealRule } from "./functions.ts";

export const VARIABLE = 0;
export const CONSTANT = 1;
export const ADD = 2;
export const SUBTRACT = 3;
export const MULTIPLY = 4;
export const DIVIDE = 5;
export const WHOLE_POWER = 6;
export const POWER = 7;
export const CALL = 8;

/** One operation on the results of the earlier steps `a` and `b`. @internal */
export interface Step {
  readonly op: number;
  readonly a: number;
  readonly b: number;
  /** A constant's nearest double, a whole exponent, or a variable's position. */
  readonly value: number;
  /** The ends of a constant's enclosure. */
  readonly lo: number;
  readonly hi: number;
  readonly rule: RealRule | undefined;
  /** Bounds of the degree in each variable; Infinity unless it is a polynomial in that one. */
  readonly degreeX: number;
  readonly degreeY: number;
}

/** A real function of one or two variables, ready to be evaluated or enclosed. */
export interface RealProgram {
  /** @internal */
  readonly steps: readonly Step[];
  /** Bounds of the degree in each variable; Infinity unless it is a polynomial in that one. */
  readonly degrees: readonly [number, number];
}

function literal(node: Expression): Rational | undefined {
  if (node.kind === "number") return node.value;
  const inner = node.kind === "negation" ? literal(node.operand) : undefined;
  return inner && negateRational(inner);
}

function degreeOf(op: number, a: number, b: number, exponent: number): number {
  if (op === ADD || op === SUBTRACT) return Math.max(a, b);
  if (op === MULTIPLY) return a + b;
  if (op === WHOLE_POWER) return a * exponent;
  if (op === DIVIDE && b === 0) return a;
  return a + b === 0 ? 0 : Infinity;
}

/**
 * Compiles a formula in one or two real variables. A node that the tree shares is computed once.
 *
 * @example
 * realProgram(parseFormula("x^2 sin(y)"), ["x", "y"]).degrees; // [2, Infinity]
 */
export function realProgram({ tree, text }: Formula, variables: readonly string[]): RealProgram {
  const steps: Step[] = [];
  const done = new Map<Expression, number>();
  const leaf = (op: number, value: number, rounded: boolean): number => {
    const [degreeX, degreeY] = op === VARIABLE ? [1 - value, value] : [0, 0];
    const [lo, hi] = rounded ? [nextDown(value), nextUp(value)] : [value, value];
    return steps.push({ op, a: 0, b: 0, value, lo, hi, rule: undefined, degreeX, degreeY }) - 1;
  };
  const apply = (op: number, a: number, b = a, value = 0, rule?: RealRule): number => {
    const degreeX = degreeOf(op, steps[a].degreeX, steps[b].degreeX, value);
    const degreeY = degreeOf(op, steps[a].degreeY, steps[b].degreeY, value);
    return steps.push({ op, a, b, value, lo: NaN, hi: NaN, rule, degreeX, degreeY }) - 1;
  };
  const constant = (value: number): number => leaf(CONSTANT, value, false);
  const chain = (nodes: readonly Expression[], op: number, inverse: string, inverseOp: number): number => {
    let result = visit(nodes[0]);
    for (let k = 1; k < nodes.length; k++) {
      const node = nodes[k];
      result =
        node.kind === inverse && "operand" in node
          ? apply(inverseOp, result, visit(node.operand))
          : apply(op, result, visit(node));
    }
    return result;
  };
  const power = (base: Expression, exponent: Expression): number => {
    if (base.kind === "constant" && base.name === "e") {
      const argument = visit(exponent);
      return apply(CALL, argument, argument, 0, realRule("exp"));
    }
    const whole = literal(exponent);
    const n = whole?.denominator === 1n ? Number(whole.numerator) : NaN;
    const a = visit(base);
    if (!(Math.abs(n) < 2 ** 30)) return apply(POWER, a, visit(exponent));
    if (n === 0) return constant(1);
    const raised = Math.abs(n) === 1 ? a : apply(WHOLE_POWER, a, a, Math.abs(n));
    return n > 0 ? raised : apply(DIVIDE, constant(1), raised);
  };
  const emit = (node: Expression): number => {
    switch (node.kind) {
      case "number": {
        const value = rationalToDouble(node.value);
        const exact =
          (node.value.denominator === 1n && Number.isSafeInteger(value)) ||
          (Number.isFinite(value) && compareRationals(rationalFromDouble(value), node.value) === 0);
        return leaf(CONSTANT, value, !exact);
      }
      case "constant":
        if (node.name === "i") throw formulaError(text, node.at, "this needs a real function, without i");
        return leaf(CONSTANT, node.name === "pi" ? INTERVAL_PI.lo : Math.E, true);
      case "variable": {
        const position = variables.indexOf(node.name);
        if (position >= 0) return position;
        throw formulaError(text, node.at, `the variable ${node.name} is not ${variables.join(" or ")}`);
      }
      case "sum":
        return chain(node.terms, ADD, "negation", SUBTRACT);
      case "product":
        return chain(node.factors, MULTIPLY, "reciprocal", DIVIDE);
      case "negation":
        return apply(SUBTRACT, constant(0), visit(node.operand));
      case "reciprocal":
        return apply(DIVIDE, constant(1), visit(node.operand));
      case "power":
        return power(node.base, node.exponent);
      case "call": {
        const argument = visit(node.operand);
        return apply(CALL, argument, argument, 0, realRule(node.name));
      }
    }
  };
  const visit = (node: Expression): number => {
    if (node.kind !== "power" && node.kind !== "product") return emit(node);
    const index = done.get(node) ?? emit(node);
    done.set(node, index);
    return index;
  };
  leaf(VARIABLE, 0, false);
  leaf(VARIABLE, 1, false);
  let last = visit(tree);
  if (last < steps.length - 1) last = apply(ADD, last, constant(0));
  return { steps, degrees: [steps[last].degreeX, steps[last].degreeY] };
}
