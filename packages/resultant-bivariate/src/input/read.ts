import { parseFormula, realProgram, type Expression, type Formula } from "@rootsmith/expression";
import {
  Graph,
  PlaneFormula,
  negationTree,
  numberTree,
  powerTree,
  productTree,
  sumTree,
  variableTree,
  wholeTree,
  unknownFunctionAdvice,
} from "@rootsmith/expression/internal";
import { multiplyRationals, rational } from "@rootsmith/interval";
import {
  readDoubleScalar,
  readMultivariate,
  type RealScalar,
  type ScalarList,
  type TermsInput,
} from "@rootsmith/polynomial";
import { isZeroPolynomial, readExactBound, type ExactBound } from "@rootsmith/polynomial/internal";
import { RootsmithError, type Context } from "@rootsmith/strategy";
import { describeValue, invalid, isList } from "@rootsmith/strategy/internal";
import type { PlaneFunction, PlaneProblem, Rectangle } from "../problem.ts";
import { chebyshevFunction } from "./chebyshev-array.ts";
import { callbackFunction, formulaFunction } from "./sampled.ts";

/**
 * A real function of two variables. `chebyshev[i][j]` multiplies Tᵢ(x)·Tⱼ(y), and `bernstein[i][j]` the product of the
 * Bernstein polynomials i in x and j in y on [0, 1]; neither depends on the box.
 */
export type PlaneFunctionInput =
  | string
  | ((x: number, y: number) => number)
  | TermsInput
  | { readonly chebyshev: readonly ScalarList[] }
  | { readonly bernstein: readonly ScalarList[] };

/** [[xmin, xmax], [ymin, ymax]]. */
export type BoxInput = readonly (readonly RealScalar[])[];

/** The most rows or columns of a coefficient array. */
const LONGEST_SIDE = 256;

function readReal(value: unknown, place: string): number {
  const { re, im } = readDoubleScalar(value, place);
  if (im === 0) return re;
  throw invalid(`${place} must be real.`);
}

/** Checks the box, and gives its four edges. */
export function readEdges(box: unknown): ExactBound[] {
  if (!isList(box) || box.length !== 2 || !Array.from(box).every((side) => isList(side) && side.length === 2))
    throw invalid(`intersect needs the option box: [[xmin, xmax], [ymin, ymax]], not ${describeValue(box)}.`);
  const [x, y] = Array.from(box as ArrayLike<ArrayLike<unknown>>, (side, axis) => {
    const name = "xy"[axis];
    const edges = ["min", "max"].map((end, k) => readExactBound(side[k], `the box's ${name}${end}`));
    const [lo, hi] = edges.map(({ nearest }) => nearest);
    if (!(lo < hi))
      throw invalid(
        `The box is empty: ${name}min is ${lo} and ${name}max is ${hi}. It needs ${name}min < ${name}max.`,
      );
    if (hi - lo > 1e300 || hi - lo < Math.max(1e-280, 1e-13 * Math.abs(lo))) {
      throw new RootsmithError(
        "limit-exceeded",
        `Doubles cannot resolve the box's side from ${lo} to ${hi}. Shift or scale ${name}.`,
      );
    }
    return edges;
  });
  return [...x, ...y];
}

function readRows(rows: unknown, place: string): unknown[][] {
  if (
    !Array.isArray(rows) ||
    rows.length === 0 ||
    !Array.from(rows).every((row) => isList(row) && row.length > 0)
  )
    throw invalid(
      `${place} must be a list of rows of numbers: entry [i][j] goes with degree i in x and j in y.`,
    );
  const lists = rows as ArrayLike<unknown>[];
  if (lists.some((row) => row.length !== lists[0].length))
    throw invalid(`The rows of ${place} differ in length.`);
  if (Math.max(lists.length, lists[0].length) > LONGEST_SIDE)
    throw new RootsmithError("limit-exceeded", `${place} may have at most ${LONGEST_SIDE} rows and columns.`);
  return lists.map((row) => Array.from(row));
}

function termsTree(input: unknown, variables: readonly string[], name: string, context: Context): Expression {
  const checkTime = (): void => {
    context.checkTime();
  };
  if (isZeroPolynomial(input, checkTime)) return wholeTree(0);
  const [{ exponents, exact }] = readMultivariate([input], { variables, checkTime }).polynomials;
  if (exact.im) throw invalid(`The coefficients of ${name} must be real.`);
  const powers = variables.map((): (Expression | undefined)[] => []);
  return sumTree(
    exponents.map((term, k) =>
      productTree([
        numberTree(rational(exact.re[k], exact.denominator)),
        ...term.flatMap((n, v) =>
          n === 0 ? [] : (powers[v][n] ??= powerTree(variableTree(variables[v]), n)),
        ),
      ]),
    ),
  );
}

function bernsteinTree(rows: unknown[][], variables: readonly string[], place: string): Expression {
  const [inX, inY] = [rows.length - 1, rows[0].length - 1].map((n, v) => {
    const t = variableTree(variables[v]);
    const rest = sumTree([wholeTree(1), negationTree(t)]);
    let binomial = rational(1n);
    return Array.from({ length: n + 1 }, (_, k) => {
      if (k > 0) binomial = multiplyRationals(binomial, rational(BigInt(n - k + 1), BigInt(k)));
      return productTree([numberTree(binomial), powerTree(t, k), powerTree(rest, n - k)]);
    });
  });
  const entry = (i: number, j: number): Expression =>
    productTree([readExactBound(rows[i][j], `${place}[${i}][${j}]`).tree(), inY[j]]);
  return sumTree(inX.map((factor, i) => productTree([factor, sumTree(inY.map((_, j) => entry(i, j)))])));
}

/** x and y if no other name occurs; else those that occur, as declared or in alphabetical order. */
function chooseVariables(
  inputs: readonly unknown[],
  formulas: readonly (Formula | undefined)[],
): readonly string[] {
  const declared = inputs.flatMap((input) => {
    const names = (input as { variables?: unknown } | null | undefined)?.variables;
    return Array.isArray(names) ? names.filter((name) => typeof name === "string") : [];
  });
  const names = [
    ...new Set([...declared, ...formulas.flatMap((formula) => formula?.variables ?? []).sort()]),
  ];
  if (names.every((name) => name === "x" || name === "y")) return ["x", "y"];
  if (names.length > 2) {
    const advice = formulas.map((formula) => formula && unknownFunctionAdvice(formula)).find(Boolean) ?? "";
    throw invalid(
      `intersect takes functions of two variables, but these have ${names.length}: ${names.map(describeValue).join(", ")}. Give the others values.${advice}`,
    );
  }
  if (names.length === 2) return names[0] === "y" || names[1] === "x" ? names.reverse() : names;
  return [names[0], "y"];
}

/** A checked problem, with the names of its two axes. */
export interface NamedProblem extends PlaneProblem {
  readonly variables: readonly string[];
}

/**
 * Checks two functions on a box. `names` fixes the variables of the axes.
 *
 * @internal
 */
export function readPlaneProblem(
  f: unknown,
  g: unknown,
  box: Rectangle,
  context: Context,
  names?: readonly string[],
): NamedProblem {
  const checkTime = (): void => {
    context.checkTime();
  };
  const formulas = [f, g].map((input) =>
    typeof input === "string" ? parseFormula(input, { variables: names, checkTime }) : undefined,
  );
  const variables = names ?? chooseVariables([f, g], formulas);
  const compiled = (tree: Expression): PlaneFunction =>
    formulaFunction(realProgram({ tree, text: "", variables }, variables));
  const graph = new Graph();
  const read = (input: unknown, formula: Formula | undefined, name: string): PlaneFunction => {
    if (formula)
      return formulaFunction(
        realProgram(formula, variables),
        new PlaneFormula({ ...formula, variables }, graph),
      );
    if (typeof input === "function")
      return callbackFunction(input as (x: number, y: number) => unknown, name, box);
    const fields = (typeof input === "object" && input !== null && !isList(input) ? input : {}) as Record<
      string,
      unknown
    >;
    if (fields.terms !== undefined) return compiled(termsTree(input, variables, name, context));
    const keys = Object.keys(fields).join();
    if (keys !== "chebyshev" && keys !== "bernstein") {
      throw invalid(
        `${name} must be a formula, a callback, { variables, terms }, { chebyshev: rows } or { bernstein: rows }, not ${keys === "" ? describeValue(input) : `an object with ${describeValue(keys)}`}.`,
      );
    }
    const place = `${name}.${keys}`;
    const rows = readRows(fields[keys], place);
    if (keys === "bernstein") return compiled(bernsteinTree(rows, variables, place));
    return chebyshevFunction(
      rows.map((row, i) => Float64Array.from(row, (c, j) => readReal(c, `${place}[${i}][${j}]`))),
      name,
    );
  };
  return { f: read(f, formulas[0], "f"), g: read(g, formulas[1], "g"), box, variables };
}
