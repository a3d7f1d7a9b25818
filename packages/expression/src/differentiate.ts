// Derivatives as trees, so that every arithmetic has them, to any order. `undefined` stands for zero.
import { wholeValue } from "./compile.ts";
import {
  callTree,
  negationTree,
  powerTree,
  productTree,
  reciprocalTree,
  sumTree,
  wholeTree,
  type Expression,
  type Formula,
  type FunctionName,
} from "./tree.ts";

type Slope = Expression | undefined;

const square = (a: Expression): Expression => powerTree(a, 2);
const plus = (...terms: Expression[]): Expression => sumTree(terms);

function sum(slopes: readonly Slope[]): Slope {
  const terms = slopes.filter((slope) => slope !== undefined);
  return terms.length > 1 ? sumTree(terms) : terms.at(0);
}

/** The chain rule's product of an inner slope and other factors. */
function chained(slope: Slope, ...factors: Expression[]): Slope {
  return slope && productTree(wholeValue(slope) === 1 ? factors : [slope, ...factors]);
}

const oneLessSquare = (a: Expression): Expression =>
  productTree([plus(wholeTree(1), negationTree(a)), plus(wholeTree(1), a)]);

const OUTER: Readonly<Record<FunctionName, (a: Expression) => Expression>> = {
  sin: (a) => callTree("cos", a),
  cos: (a) => negationTree(callTree("sin", a)),
  tan: (a) => reciprocalTree(square(callTree("cos", a))),
  asin: (a) => reciprocalTree(callTree("sqrt", oneLessSquare(a))),
  acos: (a) => negationTree(reciprocalTree(callTree("sqrt", oneLessSquare(a)))),
  atan: (a) => reciprocalTree(plus(wholeTree(1), square(a))),
  sinh: (a) => callTree("cosh", a),
  cosh: (a) => callTree("sinh", a),
  tanh: (a) => reciprocalTree(square(callTree("cosh", a))),
  asinh: (a) => reciprocalTree(callTree("sqrt", plus(wholeTree(1), square(a)))),
  acosh: (a) =>
    reciprocalTree(
      productTree([callTree("sqrt", plus(a, wholeTree(-1))), callTree("sqrt", plus(a, wholeTree(1)))]),
    ),
  atanh: (a) => reciprocalTree(oneLessSquare(a)),
  exp: (a) => callTree("exp", a),
  log: reciprocalTree,
  log2: (a) => reciprocalTree(productTree([a, callTree("log", wholeTree(2))])),
  log10: (a) => reciprocalTree(productTree([a, callTree("log", wholeTree(10))])),
  sqrt: (a) => reciprocalTree(productTree([wholeTree(2), callTree("sqrt", a)])),
  abs: (a) => productTree([a, reciprocalTree(callTree("abs", a))]),
};

/** The product rule by halves, which keeps n factors to n·log n operations. */
function productSlope(factors: readonly Expression[], variable: string): Slope {
  if (factors.length === 1) return slopeOf(factors[0], variable);
  const [left, right] = [factors.slice(0, factors.length >> 1), factors.slice(factors.length >> 1)];
  return sum([
    chained(productSlope(left, variable), productTree(right)),
    chained(productSlope(right, variable), productTree(left)),
  ]);
}

function powerSlope(node: Expression & { kind: "power" }, variable: string): Slope {
  const { base, exponent } = node;
  const n = wholeValue(exponent);
  if (n === 0) return undefined;
  const lowered = n === undefined ? plus(exponent, wholeTree(-1)) : wholeTree(n - 1);
  return sum([
    chained(slopeOf(base, variable), exponent, powerTree(base, lowered)),
    chained(slopeOf(exponent, variable), node, callTree("log", base)),
  ]);
}

function slopeOf(node: Expression, variable: string): Slope {
  switch (node.kind) {
    case "number":
    case "constant":
      return undefined;
    case "variable":
      return node.name === variable ? wholeTree(1) : undefined;
    case "sum":
      return sum(node.terms.map((term) => slopeOf(term, variable)));
    case "product":
      return productSlope(node.factors, variable);
    case "negation":
      return chained(slopeOf(node.operand, variable), wholeTree(-1));
    case "reciprocal":
      return chained(slopeOf(node.operand, variable), wholeTree(-1), node, node);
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
  return { ...formula, tree: slopeOf(formula.tree, variable) ?? wholeTree(0) };
}
