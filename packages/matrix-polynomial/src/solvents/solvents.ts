import { eigenvalues, toRows, transpose, type Complex, type Matrix } from "@rootsmith/core-linalg";
import { abs, byParts } from "@rootsmith/core-linalg/internal";
import { readDoubleScalar, type Scalar } from "@rootsmith/polynomial";
import { createContext, type CallOptions, type Context, type TraceEntry } from "@rootsmith/strategy";
import { callOptionsChecker, invalid, selectMethod } from "@rootsmith/strategy/internal";
import { matrixPolynomial, type MatrixPolynomial } from "@rootsmith/tropical-init";
import * as v from "valibot";
import type { MatrixInput, MatrixPolynomialInput } from "../input/forms.ts";
import { inspectMatrix, toDense } from "../input/matrix.ts";
import { readMatrixPolynomial } from "../input/read.ts";
import { residualsAt } from "./algebra.ts";
import { solventsPipeline } from "./pipeline.ts";
import {
  solventStage,
  type FoundSolvent,
  type SolventMethod,
  type SolventProblem,
  type SolventStatus,
} from "./stage.ts";

/** Options of {@link solvents}. */
export interface SolventsOptions extends Omit<CallOptions<SolventMethod, Record<string, never>>, "stages"> {
  /**
   * The solvent with the n eigenvalues of least modulus (the default), of largest modulus, in a list, or that pass a
   * test; or every solvent; or a complete set, whose solvents share out all the eigenvalues.
   */
  readonly which?:
    | "minimal"
    | "dominant"
    | "all"
    | "complete"
    | readonly Scalar[]
    | ((eigenvalue: Complex) => boolean)
    | undefined;
  /** `"right"` (the default) solves Σ Aₖ·Xᵏ = 0, and `"left"` solves Σ Xᵏ·Aₖ = 0. */
  readonly side?: "left" | "right" | undefined;
  /** Where an iteration begins. Without `which`, any solvent that it reaches is accepted. */
  readonly start?: MatrixInput | undefined;
  /** With `which: "complete"`: the eigenvalues of each solvent. By default they go by increasing modulus. */
  readonly groups?: readonly (readonly Scalar[])[] | undefined;
}

/** One solvent. Norms are Frobenius norms. */
export interface Solvent<Entry> {
  /** A list of rows. */
  matrix: Entry[][];
  /** ‖P(X)‖ / Σ‖Aₖ‖‖X‖ᵏ. */
  residual: number;
  /** ‖P(X)‖. */
  absoluteResidual: number;
  /** The eigenvalues of the matrix, by modulus. */
  eigenvalues: Complex[];
  /** From the direct methods: an estimate of the error of the eigenvalues, relative to the largest. */
  eigenvalueError?: number;
}

/** The result of {@link solvents}. Check `status` first. */
export type SolventsResult = (
  { field: "real"; solvents: Solvent<number>[] } | { field: "complex"; solvents: Solvent<Complex>[] }
) & {
  status: SolventStatus;
  /** Why the status is not `"ok"`. */
  reason?: string;
  side: "left" | "right";
  /** The updates that an iteration made, or the Newton steps that polished a direct answer. */
  steps: number;
  /** For a complete set: the condition number of its block Vandermonde matrix, with the largest solvent scaled to norm 1. */
  vandermondeCondition?: number;
  trace: TraceEntry[];
};

const NAMED: readonly unknown[] = ["minimal", "dominant", "all", "complete"];

const checkOptions = /* @__PURE__ */ callOptionsChecker("solvents", {
  which: /* @__PURE__ */ v.custom(
    (x) => NAMED.includes(x) || Array.isArray(x) || typeof x === "function",
    '"minimal", "dominant", "all", "complete", a list of eigenvalues or a predicate',
  ),
  side: /* @__PURE__ */ v.picklist(["left", "right"], '"left" or "right"'),
  start: /* @__PURE__ */ v.unknown(),
  groups: /* @__PURE__ */ v.custom(
    (x) => Array.isArray(x) && x.every(Array.isArray),
    "a list of lists of eigenvalues",
  ),
});

/** The polynomial whose right solvents are wanted, without zero leading coefficients. */
function rightPolynomial(given: MatrixPolynomial, left: boolean, context: Context): MatrixPolynomial {
  const degree = given.norms.findLastIndex((w) => w > 0);
  if (degree < 1)
    throw invalid("A constant matrix polynomial has no equation to solve. The degree must be 1 or more.");
  if (!left && degree === given.degree) return given;
  const kept = given.coefficients.slice(0, degree + 1);
  return matrixPolynomial(left ? kept.map(transpose) : kept, { context });
}

function readValues(list: readonly Scalar[], size: number, name: string): Complex[] {
  if (list.length !== size)
    throw invalid(`A solvent of size ${size} has ${size} eigenvalues, but ${name} lists ${list.length}.`);
  return Array.from(list, (z, k) => readDoubleScalar(z, `value ${k + 1} of ${name}`));
}

function readStart(start: MatrixInput, size: number, left: boolean, context: Context): Matrix {
  const unread = inspectMatrix(start, "the start");
  if (unread.size !== size)
    throw invalid(`The start has size ${unread.size}, but the coefficients have size ${size}.`);
  const x = toDense(unread.read(context));
  return left ? transpose(x) : x;
}

function readProblem(
  input: MatrixPolynomialInput,
  options: SolventsOptions,
  context: Context,
): SolventProblem {
  const { start, groups, which = start === undefined ? "minimal" : undefined } = options;
  const left = options.side === "left";
  const checked = readMatrixPolynomial(input, context);
  if (checked.basis !== "monomial")
    throw invalid("solvents takes a matrix polynomial in powers of λ, not in another basis.");
  const polynomial = rightPolynomial(checked.dense(), left, context);
  const { size, degree } = polynomial;
  if (groups && (which !== "complete" || groups.length !== degree))
    throw invalid(`The option groups needs which: "complete", and ${degree} lists, one for each solvent.`);
  return {
    polynomial,
    which: typeof which === "object" ? readValues(which, size, "the option which") : which,
    start: start === undefined ? undefined : readStart(start, size, left, context),
    groups: groups?.map((list, k) => readValues(list, size, `group ${k + 1}`)),
  };
}

/**
 * Solvents of a matrix polynomial: matrices X with A₀ + A₁X + … + A_d·Xᵈ = 0. A solvent that does not exist, a tie
 * and a breakdown are reported in `status`, not thrown.
 *
 * @example
 * const { status, solvents: [minimal] } = solvents({ ascending: [[[2]], [[-3]], [[1]]] });
 * minimal.matrix; // [[1]]
 */
export function solvents(input: MatrixPolynomialInput, options: SolventsOptions = {}): SolventsResult {
  checkOptions(options);
  const method = selectMethod("solvents", solventsPipeline, options);
  const context = createContext(options);
  const problem = readProblem(input, options, context);
  const { found, ...outcome } = context.run(method, problem);
  const { side = "right" } = options;
  // Adding 0 turns −0 into 0.
  const plain = ({ re, im }: Complex): Complex => ({ re: re + 0, im: im + 0 });
  const listed = <Entry>(toEntry: (z: Complex) => Entry): Solvent<Entry>[] =>
    found.map(({ x, ...estimates }: FoundSolvent) => {
      const { absolute, relative } = residualsAt(problem.polynomial.coefficients, x, { context });
      return {
        matrix: toRows(side === "left" ? transpose(x) : x).map((row) => row.map(toEntry)),
        residual: relative,
        absoluteResidual: absolute,
        eigenvalues: eigenvalues(x, { context })
          .map(plain)
          .sort((a, b) => abs(a) - abs(b) || byParts(a, b)),
        ...estimates,
      };
    });
  const { trace } = context;
  // A caller's own route may be traced before the method that it picks.
  const steps = trace.findLast(({ stage }) => stage === solventStage.name)?.steps ?? 0;
  const rest = { ...outcome, side, steps, trace };
  return found.every(({ x }) => x.im?.every((part) => part === 0) ?? true)
    ? { field: "real", solvents: listed(({ re }) => re + 0), ...rest }
    : { field: "complex", solvents: listed(plain), ...rest };
}
