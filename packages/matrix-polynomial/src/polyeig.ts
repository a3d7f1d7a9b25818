import type { Complex, Matrix } from "@rootsmith/core-linalg";
import { readDoubleScalar, type Scalar } from "@rootsmith/polynomial";
import { createContext, type CallOptions, type TraceEntry } from "@rootsmith/strategy";
import { callOptionsChecker, selectMethod, wholeNumber } from "@rootsmith/strategy/internal";
import * as v from "valibot";
import type { MatrixFreeInput, MatrixPolynomialInput } from "./input/forms.ts";
import { readMatrixPolynomial } from "./input/read.ts";
import type { Eigensolver, RankGap } from "./problem.ts";
import { trustSchemas, uncertaintyOf } from "./solvers/given.ts";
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
  /** Lists only the first so many. With sparse input, only these are computed. */
  readonly count?: number | undefined;
  /** Default true. False skips the proof, and the checks that refuse an undetermined answer. */
  readonly certify?: boolean | undefined;
  /** True takes every entry as it stands. By default, entries that look rounded count as rounded. */
  readonly exact?: boolean | undefined;
  /** The relative uncertainty of the entries, if it is more than rounding. 0 is `exact: true`. */
  readonly tolerance?: number | undefined;
  /** The multiplicity of 0, if you know it. It replaces the rank decisions at that end. */
  readonly zeroCount?: number | undefined;
  /** The multiplicity of ∞, if you know it. */
  readonly infiniteCount?: number | undefined;
}

/** One finite eigenvalue. */
export interface Eigenvalue {
  re: number;
  im: number;
  /** The radius of the proved disc about it. Absent when nothing is proved. */
  radius?: number;
  /** How many eigenvalues of the polynomial as given that disc holds. */
  cluster?: number;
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
  /** The counts are absent if only some eigenvalues were computed. A singular polynomial has no `infiniteCount`. */
  zeroCount?: number;
  infiniteCount?: number;
  /** The rank of P(z) at all z but the eigenvalues. Absent if only some eigenvalues were computed. */
  normalRank?: number;
  /** `"given"`: the listed values pair one to one with eigenvalues of the polynomial as given, each in its disc. */
  certificate: "given" | "none";
  /** Under that certificate, the infinite eigenvalues have at least this modulus. Absent if they are exactly infinite. */
  infiniteBeyond?: number;
  /** How the entries were understood. */
  takenAs: "exact" | "rounded" | "tolerance";
  /** The singular values on both sides of the ranks with which zero and infinite eigenvalues were removed. */
  rankGap?: RankGap;
  trace: TraceEntry[];
}

const checkOptions = /* @__PURE__ */ callOptionsChecker("polyeig", {
  vectors: /* @__PURE__ */ v.custom((x) => typeof x === "boolean" || x === "right", 'true, false or "right"'),
  conditions: /* @__PURE__ */ v.boolean("true or false"),
  near: /* @__PURE__ */ v.unknown(),
  count: /* @__PURE__ */ wholeNumber(1),
  certify: /* @__PURE__ */ v.boolean("true or false"),
  .../* @__PURE__ */ trustSchemas(),
  zeroCount: /* @__PURE__ */ wholeNumber(0),
  infiniteCount: /* @__PURE__ */ wholeNumber(0),
});

/** The first `length` entries of column j, scaled to unit length with the largest real and positive. */
function listed({ rows, re, im }: Matrix, j: number, length: number): Complex[] {
  const first = j * rows;
  let largest = first,
    most = -1,
    sum = 0;
  for (let p = first; p < first + length; p++) {
    const square = re[p] * re[p] + (im ? im[p] * im[p] : 0);
    sum += square;
    if (square <= most) continue;
    largest = p;
    most = square;
  }
  const size = Math.sqrt(most * (length < rows ? sum : 1));
  const cos = re[largest] / size,
    sin = im ? im[largest] / size : 0;
  const list = new Array<Complex>(length);
  for (let i = 0, p = first; i < length; i++, p++) {
    const y = im ? im[p] : 0;
    list[i] = { re: re[p] * cos + y * sin + 0, im: p === largest ? 0 : y * cos - re[p] * sin + 0 };
  }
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
  const polynomial = readMatrixPolynomial(input, context, true);
  const uncertainty = uncertaintyOf(polynomial, options);
  const problem = {
    polynomial,
    left: vectors === true || conditions,
    near: near ?? (count === undefined ? undefined : { re: 0, im: 0 }),
    count,
    certify: options.certify ?? true,
    uncertainty,
    zeroCount: options.zeroCount,
    infiniteCount: options.infiniteCount,
  };
  const spectrum = context.run(method, problem);
  const pairs = wantedPairs(problem, spectrum, context),
    { values, right, left, errors, places } = pairs;
  const { zeroCount, infiniteCount, normalRank, rankGap, proof } = spectrum;
  const [rows, cols] = polynomial.shape ?? [polynomial.size, polynomial.size];
  const kappas = conditions ? conditionsOf(problem, spectrum, pairs, context) : undefined;
  const eigenvalues = values.map(({ re, im }, j) => {
    // Adding 0 turns −0 into 0.
    const eigenvalue: Eigenvalue = { re: re + 0, im: im + 0, backwardError: errors[j] };
    if (proof) [eigenvalue.radius, eigenvalue.cluster] = [proof.radii[places[j]], proof.clusters[places[j]]];
    if (kappas) eigenvalue.condition = kappas[j];
    if (vectors) eigenvalue.right = listed(right, j, cols);
    if (vectors === true && left) eigenvalue.left = listed(left, j, rows);
    return eigenvalue;
  });
  const known = Object.entries({
    zeroCount,
    infiniteCount,
    normalRank,
    infiniteBeyond: proof?.infiniteBeyond,
    rankGap,
  });
  return {
    eigenvalues,
    ...Object.fromEntries(known.filter(([, value]) => value !== undefined)),
    certificate: proof ? "given" : "none",
    takenAs: options.tolerance ? "tolerance" : uncertainty === 0 ? "exact" : "rounded",
    trace: context.trace,
  };
}
