import { entry, modulus, type Complex, type Matrix } from "@rootsmith/core-linalg";
import { abs } from "@rootsmith/core-linalg/internal";
import { readDoubleScalar, type Scalar } from "@rootsmith/polynomial";
import {
  RootsmithError,
  createContext,
  type CallOptions,
  type Context,
  type TraceEntry,
} from "@rootsmith/strategy";
import {
  callOptionsChecker,
  selectByNames,
  wholeNumber,
  type MethodChoice,
} from "@rootsmith/strategy/internal";
import * as v from "valibot";
import { chebyshevConditions, colleagueQz } from "./chebyshev.ts";
import type { MatrixFreeInput, MatrixPolynomialInput } from "./input/forms.ts";
import { readMatrixPolynomial } from "./input/read.ts";
import { backwardErrors, conditionNumbers } from "./measure/errors.ts";
import type { Eigenproblem, Eigensolver, RankGap, Spectrum } from "./problem.ts";
import { inverseIteration } from "./refine/inverse-iteration.ts";
import { polyeigPipeline } from "./solvers/auto.ts";
import { pick, type Eigenpairs } from "./solvers/eigenpairs.ts";
import { STAGE_NAMES, type PolyeigStages } from "./solvers/stages.ts";
import { toar, wantsSparse } from "./sparse/methods.ts";

/** Options of {@link polyeig}. */
export interface PolyeigOptions extends CallOptions<Eigensolver, PolyeigStages> {
  /** Adds the right and left eigenvectors; `"right"` adds only the right ones, which is faster. */
  readonly vectors?: boolean | "right" | undefined;
  /** Adds the condition numbers. */
  readonly conditions?: boolean | undefined;
  /** Lists the eigenvalues by their distance from this point. A frequency of f Hz is the point 2πf·i. */
  readonly near?: Scalar | undefined;
  /** Lists only the first so many. With `near` and sparse input, only these are computed. */
  readonly count?: number | undefined;
  /** The multiplicity of 0, if you know it. It replaces the rank decisions at that end. */
  readonly zeroCount?: number | undefined;
  /** The multiplicity of ∞, if you know it. */
  readonly infiniteCount?: number | undefined;
}

/** One finite eigenvalue. */
export interface Eigenvalue {
  re: number;
  im: number;
  /** The least relative change of the coefficients, in the 2-norm, that makes it and its vectors exact. */
  backwardError: number;
  /** Times `backwardError`, an estimate of its relative error (of its absolute error at 0), if it is simple. */
  condition?: number;
  /** P(λ)·right = 0. Of unit 2-norm, with its largest entry real and positive. */
  right?: Complex[];
  /** leftᴴ·P(λ) = 0, scaled in the same way. */
  left?: Complex[];
}

/** The result of {@link polyeig}. */
export interface PolyeigResult {
  /** The finite eigenvalues, exact zeros included, repeated by multiplicity, by modulus or by distance from `near`. */
  eigenvalues: Eigenvalue[];
  /** The counts may be absent only with `near`. */
  zeroCount?: number;
  infiniteCount?: number;
  /** Present if the counts rest on rank decisions. The further its two numbers are apart, the surer they are. */
  rankGap?: RankGap;
  trace: TraceEntry[];
}

const checkOptions = /* @__PURE__ */ callOptionsChecker("polyeig", {
  vectors: /* @__PURE__ */ v.custom((x) => typeof x === "boolean" || x === "right", 'true, false or "right"'),
  conditions: /* @__PURE__ */ v.boolean("true or false"),
  near: /* @__PURE__ */ v.unknown(),
  count: /* @__PURE__ */ wholeNumber(1),
  zeroCount: /* @__PURE__ */ wholeNumber(0),
  infiniteCount: /* @__PURE__ */ wholeNumber(0),
});

const CHOICE: MethodChoice<Eigensolver, PolyeigStages> = {
  call: "polyeig",
  whole: "eigensolver",
  slots: STAGE_NAMES,
  pipeline: polyeigPipeline,
};

/** Up to this size × degree, the dense solver takes over if the sparse one does not converge. */
const DENSE_RESCUE = 1500;

/** The spectrum by the method that suits the input. */
function usualSpectrum(problem: Eigenproblem, dense: Eigensolver, context: Context): Spectrum {
  const { basis, size, degree, callbacks } = problem.polynomial;
  if (basis === "chebyshev") return context.run(colleagueQz(), problem);
  if (wantsSparse(problem)) {
    try {
      return context.run(toar(), problem);
    } catch (error) {
      const stalled = error instanceof RootsmithError && error.code === "no-convergence";
      if (!stalled || callbacks || size * degree > DENSE_RESCUE) throw error;
    }
  }
  return context.run(dense, problem);
}

/** The pairs that were asked for, in order, with whatever the solver left out. */
function wantedPairs(problem: Eigenproblem, spectrum: Spectrum, context: Context): Eigenpairs {
  const { polynomial, near = { re: 0, im: 0 }, count } = problem;
  const { values } = spectrum;
  const distances = values.map(({ re, im }) => modulus(re - near.re, im - near.im));
  const order = values
    .map((_, j) => j)
    .sort(
      (i, j) => distances[i] - distances[j] || values[i].re - values[j].re || values[i].im - values[j].im,
    );
  const { right, left } =
    spectrum.right && (spectrum.left || !problem.left)
      ? { right: spectrum.right, left: spectrum.left }
      : context.run(inverseIteration(), { polynomial: polynomial.dense(), values });
  const given = right === spectrum.right ? spectrum.backwardErrors : undefined;
  const errors = given ?? backwardErrors(polynomial.dense(), values, right, { context });
  return pick({ values, right, left, errors }, order.slice(0, count));
}

/** The solver's own condition numbers, in the order of `values`. */
function givenConditions(
  { values: all, conditions }: Spectrum,
  values: readonly Complex[],
): number[] | undefined {
  return conditions && values.map((z) => conditions[all.indexOf(z)]);
}

/** Column j, turned so that its largest entry is real and positive. */
function listed(vectors: Matrix, j: number): Complex[] {
  const list: Complex[] = [];
  let largest = 0,
    size = -1;
  for (let i = 0; i < vectors.rows; i++) {
    list.push(entry(vectors, i, j));
    const length = abs(list[i]);
    if (length > size) [largest, size] = [i, length];
  }
  const cos = list[largest].re / size,
    sin = list[largest].im / size;
  for (const z of list) {
    const { re, im } = z;
    z.re = re * cos + im * sin + 0;
    z.im = im * cos - re * sin + 0;
  }
  list[largest].im = 0;
  return list;
}

/**
 * The eigenvalues of a matrix polynomial: the λ at which P(λ) is singular.
 *
 * @example
 * const { eigenvalues } = polyeig({ mass: [[2, 0], [0, 1]], stiffness: [[6, -2], [-2, 4]] }, { vectors: true });
 * eigenvalues[1].im; // √2, the lowest angular frequency
 */
export function polyeig(
  input: MatrixPolynomialInput | MatrixFreeInput,
  options: PolyeigOptions = {},
): PolyeigResult {
  checkOptions(options);
  const { vectors = false, conditions = false, count } = options;
  const method = selectByNames(CHOICE, options);
  const context = createContext(options);
  const near = options.near === undefined ? undefined : readDoubleScalar(options.near, "the option near");
  const polynomial = readMatrixPolynomial(input, context);
  const problem = {
    polynomial,
    left: vectors === true || conditions,
    near,
    count,
    zeroCount: options.zeroCount,
    infiniteCount: options.infiniteCount,
  };
  const chebyshev = polynomial.basis === "chebyshev";
  const byDefault = !options.method && !Object.values<unknown>(options.stages ?? {}).some(Boolean);
  const spectrum = byDefault ? usualSpectrum(problem, method, context) : context.run(method, problem);
  const { values, right, left, errors } = wantedPairs(problem, spectrum, context);
  const kappas =
    conditions && left
      ? (givenConditions(spectrum, values) ??
        (chebyshev ? chebyshevConditions : conditionNumbers)(polynomial.dense(), values, right, left, {
          context,
        }))
      : undefined;
  const eigenvalues = values.map(({ re, im }, j) => {
    // Adding 0 turns −0 into 0.
    const eigenvalue: Eigenvalue = { re: re + 0, im: im + 0, backwardError: errors[j] };
    if (kappas) eigenvalue.condition = kappas[j];
    if (vectors) eigenvalue.right = listed(right, j);
    if (vectors === true && left) eigenvalue.left = listed(left, j);
    return eigenvalue;
  });
  const { zeroCount, infiniteCount, rankGap } = spectrum;
  return {
    eigenvalues,
    ...(zeroCount === undefined ? {} : { zeroCount, infiniteCount }),
    ...(rankGap && { rankGap }),
    trace: context.trace,
  };
}
