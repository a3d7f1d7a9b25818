// Derivatives as trees, so that every arithmetic has them, to any order. `undefined` stands for zero.
import { wholeValue } from "./compile.ts";
import type { Expression, Formula, FunctionName } from "./tree.ts";

type Slope = Expression | undefined;

function whole(value: number): Expression {
  return { kind: "number", value: { numerator: BigInt(value), denominator: 1n }, text: `${value}`, at: 0 };
}

const call = (name: FunctionName, operand: Expression): Expression => ({
  kind: "call",
  name,
  operand,
  at: 0,
});
const minus = (operand: Expression): Expression => ({ kind: "negation", operand, at: 0 });
const over = (operand: Expression): Expression => ({ kind: "reciprocal", operand, at: 0 });
const power = (base: Expression, exponent: Expression): Expression => ({
  kind: "power",
  base,
  exponent,
  at: 0,
});
const square = (a: Expression): Expression => power(a, whole(2));
const plus = (...terms: Expression[]): Expression => ({ kind: "sum", terms, at: 0 });
const product = (factors: readonly Expression[]): Expression =>
  factors.length === 1 ? factors[0] : { kind: "product", factors, at: 0 };

function sum(slopes: readonly Slope[]): Slope {
  const terms = slopes.filter((slope) => slope !== undefined);
  return terms.length > 1 ? { kind: "sum", terms, at: 0 } : terms.at(0);
}

/** The chain rule's product of an inner slope and other factors. */
function chained(slope: Slope, ...factors: Expression[]): Slope {
  return slope && product(wholeValue(slope) === 1 ? factors : [slope, ...factors]);
}

const oneLessSquare = (a: Expression): Expression => product([plus(whole(1), minus(a)), plus(whole(1), a)]);

const OUTER: Readonly<Record<FunctionName, (a: Expression) => Expression>> = {
  sin: (a) => call("cos", a),
  cos: (a) => minus(call("sin", a)),
  tan: (a) => over(square(call("cos", a))),
  asin: (a) => over(call("sqrt", oneLessSquare(a))),
  acos: (a) => minus(over(call("sqrt", oneLessSquare(a)))),
  atan: (a) => over(plus(whole(1), square(a))),
  sinh: (a) => call("cosh", a),
  cosh: (a) => call("sinh", a),
  tanh: (a) => over(square(call("cosh", a))),
  asinh: (a) => over(call("sqrt", plus(whole(1), square(a)))),
  acosh: (a) => over(product([call("sqrt", plus(a, whole(-1))), call("sqrt", plus(a, whole(1)))])),
  atanh: (a) => over(oneLessSquare(a)),
  exp: (a) => call("exp", a),
  log: over,
  log2: (a) => over(product([a, call("log", whole(2))])),
  log10: (a) => over(product([a, call("log", whole(10))])),
  sqrt: (a) => over(product([whole(2), call("sqrt", a)])),
  abs: (a) => product([a, over(call("abs", a))]),
};

/** The product rule by halves, which keeps n factors to n·log n operations. */
function productSlope(factors: readonly Expression[], variable: string): Slope {
  if (factors.length === 1) return slopeOf(factors[0], variable);
  const [left, right] = [factors.slice(0, factors.length >> 1), factors.slice(factors.length >> 1)];
  return sum([
    chained(productSlope(left, variable), product(right)),
    chained(productSlope(right, variable), product(left)),
  ]);
}

function powerSlope(node: Expression & { kind: "power" }, variable: string): Slope {
  const { base, exponent } = node;
  const n = wholeValue(exponent);
  if (n === 0) return undefined;
  const lowered = n === undefined ? plus(exponent, whole(-1)) : whole(n - 1);
  return sum([
    chained(slopeOf(base, variable), exponent, power(base, lowered)),
    chained(slopeOf(exponent, variable), node, call("log", base)),
  ]);
}

function slopeOf(node: Expression, variable: string): Slope {
  switch (node.kind) {
    case "number":
    case "constant":
      return undefined;
    case "variable":
      return node.name === variable ? whole(1) : undefined;
    case "sum":
      return sum(node.terms.map((term) => slopeOf(term, variable)));
    case "product":
      return productSlope(node.factors, variable);
    case "negation":
      return chained(slopeOf(node.operand, variable), whole(-1));
    case "reciprocal":
      return chained(slopeOf(node.operand, variable), whole(-1), node, node);
    case "call":
      return chained(slopeOf(node.operand, variable), OUTER[node.name](node.operand));
    case "power":
      return powerSlope(node, variable);
  }
}

/**
 * The partial derivative, as a formula with the same `text` and `variables`. That of `abs` is the real one.
 *
 * @example
 * compileReal(differentiate(parseFormula("x^3"), "x"))([2]); // 12
 */
export function differentiate(formula: Formula, variable: string): Formula {
  return { ...formula, tree: slopeOf(formula.tree, variable) ?? whole(0) };
}
