import { entry, type Complex, type Matrix } from "@rootsmith/core-linalg";
import { abs } from "@rootsmith/core-linalg/internal";
import { readDoubleScalar, type Scalar } from "@rootsmith/polynomial";
import { createContext, type CallOptions, type TraceEntry } from "@rootsmith/strategy";
import { callOptionsChecker, selectMethod, wholeNumber } from "@rootsmith/strategy/internal";
import * as v from "valibot";
import type { MatrixFreeInput, MatrixPolynomialInput } from "./input/forms.ts";
import { readMatrixPolynomial } from "./input/read.ts";
import type { Eigensolver, RankGap } from "./problem.ts";
import { conditionsOf, wantedPairs } from "./solvers/listing.ts";
import { polyeigPipeline } from "./solvers/pipeline.ts";
import type { PolyeigStages } from "./solvers/stages.ts";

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

/** The result of {@link polyeig}. `Asked` names the fields that the options add to every eigenvalue. */
export interface PolyeigResult<Asked extends keyof Eigenvalue = never> {
  /** The finite eigenvalues, exact zeros included, repeated by multiplicity, by modulus or by distance from `near`. */
  eigenvalues: (Eigenvalue & Required<Pick<Eigenvalue, Asked>>)[];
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
  options: PolyeigOptions & { readonly vectors: true; readonly conditions: true },
): PolyeigResult<"right" | "left" | "condition">;
/** With both kinds of vectors. */
export function polyeig(
  input: MatrixPolynomialInput | MatrixFreeInput,
  options: PolyeigOptions & { readonly vectors: true },
): PolyeigResult<"right" | "left">;
/** With right vectors and condition numbers. */
export function polyeig(
  input: MatrixPolynomialInput | MatrixFreeInput,
  options: PolyeigOptions & { readonly vectors: "right"; readonly conditions: true },
): PolyeigResult<"right" | "condition">;
/** With right vectors. */
export function polyeig(
  input: MatrixPolynomialInput | MatrixFreeInput,
  options: PolyeigOptions & { readonly vectors: "right" },
): PolyeigResult<"right">;
/** With condition numbers. */
export function polyeig(
  input: MatrixPolynomialInput | MatrixFreeInput,
  options: PolyeigOptions & { readonly conditions: true },
): PolyeigResult<"condition">;
/** With any options. */
export function polyeig(
  input: MatrixPolynomialInput | MatrixFreeInput,
  options?: PolyeigOptions,
): PolyeigResult;
export function polyeig(
  input: MatrixPolynomialInput | MatrixFreeInput,
  options: PolyeigOptions = {},
): PolyeigResult {
  checkOptions(options);
  const { vectors = false, conditions = false, count } = options;
  const method = selectMethod("polyeig", polyeigPipeline, options);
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
  const spectrum = context.run(method, problem);
  const pairs = wantedPairs(problem, spectrum, context),
    { values, right, left, errors } = pairs;
  const kappas = conditions ? conditionsOf(problem, spectrum, pairs, context) : undefined;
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
