// A formula's tree as nested closures, over any arithmetic.
import { rationalToDouble, type Rational } from "@rootsmith/interval";
import { formulaError } from "./errors.ts";
import type { ConstantName, Expression, Formula, FunctionName } from "./tree.ts";

/** The operations of a formula on one kind of value. */
export interface Arithmetic<Value> {
  readonly number: (value: Rational) => Value;
  /** `undefined` if this kind of value cannot hold the constant. */
  readonly constant: (name: ConstantName) => Value | undefined;
  readonly add: (a: Value, b: Value) => Value;
  readonly negate: (a: Value) => Value;
  readonly multiply: (a: Value, b: Value) => Value;
  readonly divide: (a: Value, b: Value) => Value;
  /** A power whose exponent is a whole number as typed. */
  readonly wholePower: (base: Value, exponent: number) => Value;
  readonly power: (base: Value, exponent: Value) => Value;
  readonly functions: Readonly<Record<FunctionName, (a: Value) => Value>>;
}

/** A compiled formula. The point holds one value for each variable. */
export type Compiled<Value> = (point: ArrayLike<Value>) => Value;

/** The value of a number or a negated number, if it is a safe integer. */
export function wholeValue(node: Expression): number | undefined {
  if (node.kind === "negation") {
    const inner = wholeValue(node.operand);
    return inner === undefined ? undefined : -inner;
  }
  if (node.kind !== "number" || node.value.denominator !== 1n) return undefined;
  const value = rationalToDouble(node.value);
  return Number.isSafeInteger(value) ? value : undefined;
}

/** Compiles a formula for an arithmetic. `variables` gives the order of a point's coordinates. */
export function compileFormula<Value>(
  formula: Formula,
  arithmetic: Arithmetic<Value>,
  variables: readonly string[] = formula.variables,
): Compiled<Value> {
  const { add, negate, multiply, divide, wholePower, power } = arithmetic;
  const one = arithmetic.number({ numerator: 1n, denominator: 1n });

  function fold(parts: readonly Expression[], join: (a: Value, b: Value) => Value): Compiled<Value> {
    const first = compile(parts[0]);
    const rest = parts.slice(1).map((part) =>
      // A divisor is divided by, which rounds once.
      join === multiply && part.kind === "reciprocal"
        ? { join: divide, value: compile(part.operand) }
        : { join, value: compile(part) },
    );
    return (point) => {
      let result = first(point);
      for (const part of rest) result = part.join(result, part.value(point));
      return result;
    };
  }

  function applied(operand: Expression, operation: (a: Value) => Value): Compiled<Value> {
    const inner = compile(operand);
    return (point) => operation(inner(point));
  }

  function compile(node: Expression): Compiled<Value> {
    switch (node.kind) {
      case "number":
      case "constant": {
        const value = node.kind === "number" ? arithmetic.number(node.value) : arithmetic.constant(node.name);
        if (value === undefined)
          throw formulaError(
            formula.text,
            node.at,
            `${node.text} is not real, and a real function is needed`,
          );
        return () => value;
      }
      case "variable": {
        const index = variables.indexOf(node.name);
        if (index >= 0) return (point) => point[index];
        const known = variables.length > 0 ? `; expected ${variables.join(" or ")}` : "";
        throw formulaError(formula.text, node.at, `unknown name ${node.name}${known}`);
      }
      case "sum":
        return fold(node.terms, add);
      case "product":
        return fold(node.factors, multiply);
      case "negation":
        return applied(node.operand, negate);
      case "reciprocal":
        return applied(node.operand, (a) => divide(one, a));
      case "call":
        return applied(node.operand, arithmetic.functions[node.name]);
      case "power": {
        const whole = wholeValue(node.exponent);
        if (whole !== undefined) return applied(node.base, (a) => wholePower(a, whole));
        if (node.base.kind === "constant" && node.base.name === "e")
          return applied(node.exponent, arithmetic.functions.exp);
        const [base, exponent] = [compile(node.base), compile(node.exponent)];
        return (point) => power(base(point), exponent(point));
      }
    }
  }

  return compile(formula.tree);
}
