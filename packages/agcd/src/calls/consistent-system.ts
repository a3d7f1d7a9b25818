import { parseFormula } from "@rootsmith/expression";
import { compileJet } from "@rootsmith/expression/internal";
import {
  readDoubleScalar,
  readMultivariate,
  type Complex,
  type PolynomialInput,
  type Scalar,
} from "@rootsmith/polynomial";
import {
  RootsmithError,
  createContext,
  type CallOptions,
  type StrategyOf,
  type TraceEntry,
} from "@rootsmith/strategy";
import {
  callOptionsChecker,
  describeValue,
  invalid,
  selectMethod,
  wholeNumber,
} from "@rootsmith/strategy/internal";
import * as v from "valibot";
import { polynomialFunction } from "../weierstrass/monomials.ts";
import { systemPipeline, type SystemStages, type systemStage } from "../weierstrass/pipeline.ts";
import type { Differentiable, SystemProblem } from "../weierstrass/system.ts";
import { writeEntry } from "./inputs.ts";

/** A formula, a polynomial, or a callback that returns a value with its derivatives. */
export type SystemFunction = PolynomialInput | Differentiable;

/** A function that may be added to an equation; a list of exponents stands for a monomial. */
export type BasisElement = SystemFunction | readonly number[];

/** The options of {@link nearestConsistentSystem}. It needs `start`, and one of `basis` and `bases`. */
export interface SystemOptions extends CallOptions<StrategyOf<typeof systemStage>, SystemStages> {
  /** Approximate common roots, all different, each a list of coordinates. */
  readonly start: readonly (readonly Scalar[])[];
  /** What may be added to every function; at least as many elements as there are roots. */
  readonly basis?: readonly BasisElement[] | undefined;
  /** One such basis for each function. */
  readonly bases?: readonly (readonly BasisElement[])[] | undefined;
  /** The order of the coordinates. By default those that `{ variables }` inputs declare, then the others alphabetically. */
  readonly variables?: readonly string[] | undefined;
}

/** The result of {@link nearestConsistentSystem} over one field. */
export interface SystemResultOver<Field, Entry> {
  field: Field;
  variables: string[];
  roots: Entry[][];
  /** For each function, the coefficients in its basis of what must be added to it. */
  changes: Entry[][];
  /** The 2-norm of all the changes. */
  distance: number;
  /** The 2-norm of the unchanged functions' values at the roots. */
  residual: number;
  steps: number;
  converged: boolean;
  trace: TraceEntry[];
}

/** The result of {@link nearestConsistentSystem}. */
export type SystemResult = SystemResultOver<"real", number> | SystemResultOver<"complex", Complex>;

const filled = (what: string): v.GenericSchema =>
  v.custom((list) => Array.isArray(list) && list.length > 0, what);
const nested = (what: string): v.GenericSchema =>
  v.custom((list) => v.is(v.pipe(v.array(filled(what)), v.nonEmpty()), list), what);

const checkOptions = /* @__PURE__ */ callOptionsChecker("nearestConsistentSystem", {
  start: /* @__PURE__ */ nested("a list of points, each a list of coordinates"),
  basis: /* @__PURE__ */ filled("a list of functions, or of lists of exponents"),
  bases: /* @__PURE__ */ nested("a list with a basis for each function"),
  variables: /* @__PURE__ */ v.array(v.string("a list of names"), "a list of names"),
});

function variablesOf(all: readonly unknown[], dimension: number): string[] {
  const declared = all.flatMap((f) =>
    v.is(v.object({ variables: v.array(v.string()) }), f) ? f.variables : [],
  );
  const typed = all.flatMap((f) =>
    typeof f === "string" ? parseFormula(f, { variables: declared }).variables : [],
  );
  const names = [...new Set([...declared, ...typed.sort()])];
  return names.length > 0
    ? names
    : Array.from({ length: dimension }, (_, i) => (dimension === 1 ? "x" : `x${i + 1}`));
}

/** A callback whose answers are checked. */
function checked(callback: Differentiable, dimension: number): Differentiable {
  const complex = v.object({ re: v.union([v.number(), v.nan()]), im: v.union([v.number(), v.nan()]) });
  const row = v.pipe(v.array(complex), v.length(dimension));
  const shape = v.object({
    value: complex,
    gradient: row,
    hessian: v.optional(v.pipe(v.array(row), v.length(dimension))),
  });
  return (point) => {
    const jet: unknown = callback(point);
    if (v.is(shape, jet)) return jet;
    throw invalid(
      `A callback must return { value, gradient, hessian? }, with { re, im } entries for ${dimension} coordinates.`,
    );
  };
}

function readFunction(input: unknown, variables: readonly string[], inBasis: boolean): Differentiable {
  if (typeof input === "function") return checked(input as Differentiable, variables.length);
  if (inBasis && Array.isArray(input)) {
    if (v.is(v.array(wholeNumber(0, 1e6)), input) && input.length === variables.length)
      return polynomialFunction([[{ re: 1, im: 0 }, input]]);
    throw invalid(`A monomial of a basis must be a list of ${variables.length} whole exponents.`);
  }
  if (typeof input === "string") {
    const formula = parseFormula(input, { variables });
    const stray = formula.variables.find((name) => !variables.includes(name));
    if (stray !== undefined)
      throw invalid(`The variable ${describeValue(stray)} is not one of ${variables.join(", ")}.`);
    return compileJet(formula, variables);
  }
  const [{ exponents, nearest }] = readMultivariate([input], { variables, approximate: true }).polynomials;
  if (!nearest)
    throw new RootsmithError(
      "limit-exceeded",
      "A coefficient is beyond the range of doubles. Scale the function.",
    );
  return polynomialFunction(
    exponents.map((powers, k) => [{ re: nearest.re[k], im: nearest.im?.[k] ?? 0 }, powers]),
  );
}

function readSystem(
  functions: unknown,
  options: Partial<SystemOptions>,
): { problem: SystemProblem; variables: readonly string[] } {
  const { start, basis } = options;
  if (!Array.isArray(functions))
    throw invalid(`nearestConsistentSystem needs a list of functions, not ${describeValue(functions)}.`);
  const list = Array.from<unknown>(functions);
  const bases = options.bases ?? (basis && list.map(() => basis));
  if (!start || !bases || (basis && options.bases))
    throw invalid("nearestConsistentSystem needs start, and one of basis and bases.");
  const variables = options.variables ?? variablesOf([...list, ...bases.flat()], start[0].length);
  if (list.length <= variables.length)
    throw invalid(
      `There must be more functions than variables (${variables.join(", ")}), not ${list.length}.`,
    );
  if (bases.length !== list.length)
    throw invalid(`bases must have an entry for each of the ${list.length} functions, not ${bases.length}.`);
  if (bases.some(({ length }) => length < start.length))
    throw invalid(`Each basis needs at least ${start.length} elements, one for each root.`);
  const roots = start.map((point, j) => {
    if (point.length !== variables.length)
      throw invalid(`start[${j}] must have a coordinate for each of ${variables.join(", ")}.`);
    return Array.from(point, (z) => readDoubleScalar(z, `start[${j}]`));
  });
  const equations = list.map((f, i) => ({
    function: readFunction(f, variables, false),
    basis: Array.from(bases[i], (b) => readFunction(b, variables, true)),
  }));
  return { problem: { equations, roots }, variables };
}

/**
 * The nearest system, to one with more equations than unknowns, that has as many common roots as `start` has
 * points. The functions must be analytic. The result is the local minimum reached from `start`.
 *
 * @example
 * nearestConsistentSystem(["sin(z) - 0.5", "cos(z) - 0.87"], { start: [[0.4]], basis: ["1"] }).roots; // [[0.5216…]]
 */
export function nearestConsistentSystem(
  functions: readonly SystemFunction[],
  options: SystemOptions,
): SystemResult {
  checkOptions(options);
  const given = (options as SystemOptions | undefined) ?? {};
  const method = selectMethod("nearestConsistentSystem", systemPipeline, given);
  const context = createContext(given);
  const { problem, variables } = readSystem(functions, given);
  const { roots, changes, ...figures } = context.run(method, problem);
  const field = [...roots, ...changes].flat().every(({ im }) => im === 0) ? "real" : "complex";
  const write = (rows: typeof roots): (number | Complex)[][] =>
    rows.map((row) => row.map(({ re, im }) => writeEntry(field, re, im)));
  return {
    field,
    variables: [...variables],
    roots: write(roots),
    changes: write(changes),
    ...figures,
    trace: context.trace,
  } as SystemResult;
}
