import { rationalToDouble } from "@rootsmith/interval";
import { compileFormula, type Arithmetic, type Compiled } from "./compile.ts";
import type { Formula } from "./tree.ts";

const REAL: Arithmetic<number> = {
  number: rationalToDouble,
  constant: (name) => (name === "pi" ? Math.PI : name === "e" ? Math.E : undefined),
  add: (a, b) => a + b,
  negate: (a) => -a,
  multiply: (a, b) => a * b,
  divide: (a, b) => a / b,
  wholePower: (a, n) => (n === 2 ? a * a : a ** n),
  power: (a, b) => a ** b,
  functions: Math,
};

/**
 * A formula as a function of real numbers, in doubles. Outside its domain the value is NaN.
 *
 * @example
 * compileReal(parseFormula("y^2 - x"), ["x", "y"])([1, 3]); // 8
 */
export function compileReal(formula: Formula, variables?: readonly string[]): Compiled<number> {
  return compileFormula(formula, REAL, variables);
}
