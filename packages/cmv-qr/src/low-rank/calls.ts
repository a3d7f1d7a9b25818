import {
  UNIT_ROUNDOFF,
  fromRows,
  identity,
  multiplyAdjoint,
  norm,
  subtract,
  toRows,
  zeros,
  type Complex,
  type Matrix,
} from "@rootsmith/core-linalg";
import { abs, byParts, conj } from "@rootsmith/core-linalg/internal";
import { readDoubleScalar, type Scalar, type ScalarList } from "@rootsmith/polynomial";
import {
  RootsmithError,
  createContext,
  type CallOptions,
  type RunOptions,
  type Strategy,
  type StrategyOf,
  type TraceEntry,
} from "@rootsmith/strategy";
import {
  callOptionsChecker,
  invalid,
  itemsOf,
  readFields,
  runOptionsChecker,
  selectMethod,
  wholeNumber,
} from "@rootsmith/strategy/internal";
import * as v from "valibot";
import { read } from "../cores/core.ts";
import { WorkCounter, type Counts } from "../cores/work-counter.ts";
import type { LowRankProblem } from "../forms.ts";
import { RowForm, hyman, type Determinant } from "../hyman.ts";
import { readList, readRows, show } from "../input.ts";
import { embedBlockHessenberg } from "../lfr/embed.ts";
import { exportFactors, type LfrFactors } from "../lfr/export.ts";
import { Lfr } from "../lfr/form.ts";
import { reduceChains } from "../lfr/hessenberg.ts";
import { lfrSpectrum } from "../lfr/qr.ts";
import { toDense, tooLargeForDense } from "./dense.ts";
import {
  lowRankReduction,
  lowRankPipeline,
  type LowRankSpectrum,
  type LowRankStages,
  type Reduction,
  type lowRankStage,
} from "./pipeline.ts";

/** The matrix diag(diagonal) + u·vᴴ, where u and v are lists of n rows of k numbers. */
export interface LowRankInput {
  /** All real, or all of modulus 1. */
  readonly diagonal: ScalarList;
  readonly u: readonly ScalarList[];
  readonly v: readonly ScalarList[];
}

/** The options of {@link lowRankEigenvalues}. */
export interface LowRankOptions extends CallOptions<StrategyOf<typeof lowRankStage>, LowRankStages> {
  /** The most columns and sweeps to work on, of O(nk) each, before the call throws `limit-exceeded`. */
  readonly maxSteps?: number | undefined;
}

/** The result of {@link lowRankEigenvalues}. */
export interface LowRankResult extends LowRankSpectrum {
  counts: Counts;
  trace: TraceEntry[];
}

/** The options of {@link lowRankHessenberg}. */
export interface HessenbergOptions extends CallOptions<never, Omit<LowRankStages, "spectrum">> {
  /** The n rows of a matrix X. The result's `carried` is QX, so the identity gives Q. */
  readonly carry?: readonly ScalarList[] | undefined;
  /** As for {@link lowRankEigenvalues}. */
  readonly maxSteps?: number | undefined;
}

/** H = QAQᴴ in compressed form. */
export interface HessenbergResult {
  /** H·x, in O(nk). */
  matvec: (x: ScalarList) => Complex[];
  /** The rows of H. */
  toDense: () => Complex[][];
  /** det(xI − H) and Newton's correction, in O(nk). After a real reduction or `cmv-hessenberg`. */
  determinant?: (x: Scalar) => Determinant;
  /** The rotations that make up H. After `lfr-hessenberg`. */
  factors?: () => LfrFactors;
  carried: Complex[][];
  /** An estimate of ‖H − QAQᴴ‖/‖A‖ from one random vector. */
  backwardError: number;
  counts: Counts;
  trace: TraceEntry[];
}

const UNIT_TOLERANCE = 8 * UNIT_ROUNDOFF;
/** Norms are squared here and there. */
const LARGEST_NORM = 1e150;

function readDiagonal(list: unknown): Matrix {
  const d = readList(list, "diagonal");
  if (d.length === 0) throw invalid("The diagonal is empty.");
  const complex = d.findIndex(({ im }) => im !== 0),
    off = d.findIndex((z) => Math.abs(abs(z) - 1) > UNIT_TOLERANCE);
  if (complex < 0 || off < 0) return fromRows(d.map((z) => [z]));
  throw invalid(
    `The diagonal is neither real nor unimodular: diagonal[${complex}] = ${show(d[complex])} is not real, and diagonal[${off}] has modulus ${abs(d[off])}. For a general matrix use a dense solver.`,
  );
}

function readProblem(input: unknown, carry: unknown, counter: WorkCounter): LowRankProblem {
  const fields = readFields(input, ["diagonal", "u", "v"], "the matrix"),
    diagonal = readDiagonal(fields.diagonal),
    n = diagonal.rows;
  const [left, right] = ["u", "v"].map((name) => readRows(fields[name], name, n));
  if (left.cols !== right.cols)
    throw invalid(`u has ${left.cols} columns and v has ${right.cols}; they must agree.`);
  const size = norm(diagonal) + norm(left) * norm(right);
  if (size > LARGEST_NORM || (size > 0 && size < 1 / LARGEST_NORM)) {
    throw new RootsmithError(
      "limit-exceeded",
      "The norm of the matrix is not between 1e-150 and 1e150. Scale it.",
    );
  }
  return {
    diagonal,
    u: left,
    v: right,
    carried: carry === undefined ? zeros(n, 0) : readRows(carry, "carry", n),
    counter,
  };
}

/**
 * The eigenvalues of diag(d) + UVᴴ, by real part, in O(n²k) time and O(nk) memory. d is real or unimodular.
 *
 * @example
 * lowRankEigenvalues({ diagonal: [1, 2], u: [[1], [1]], v: [[1], [1]] }).eigenvalues; // (5 ∓ √5)/2
 */
export function lowRankEigenvalues(matrix: LowRankInput, options: LowRankOptions = {}): LowRankResult {
  callOptionsChecker("lowRankEigenvalues", { maxSteps: wholeNumber(1) })(options);
  const method = selectMethod("lowRankEigenvalues", lowRankPipeline, options);
  const context = createContext(options),
    counter = new WorkCounter(context, options.maxSteps);
  const { eigenvalues, backwardError } = context.run(method, readProblem(matrix, undefined, counter));
  return {
    eigenvalues: eigenvalues.toSorted(byParts),
    backwardError,
    counts: counter.counts,
    trace: context.trace,
  };
}

function accessors({
  form,
  norm: size,
}: Reduction): Pick<HessenbergResult, "matvec" | "toDense" | "determinant" | "factors"> {
  const common = {
    matvec(list: ScalarList): Complex[] {
      const x = readList(list, "x");
      if (x.length !== form.size) throw invalid(`x has ${x.length} entries, but needs ${form.size}.`);
      const y = form.matvec(Float64Array.from(x.flatMap(({ re, im }) => [re, im])));
      return x.map((_, i) => read(y, 2 * i));
    },
    toDense(): Complex[][] {
      const reason = tooLargeForDense(form.size);
      if (reason !== undefined) throw new RootsmithError("limit-exceeded", `Use matvec: ${reason}`);
      return toRows(toDense(form));
    },
  };
  if (form instanceof Lfr) return { ...common, factors: () => exportFactors(form) };
  if (!(form instanceof RowForm)) return common;
  return {
    ...common,
    determinant(x) {
      const { mantissa, exponent, correction } = hyman(form, readDoubleScalar(x, "x"), size);
      return { mantissa, exponent, correction };
    },
  };
}

/** The Hessenberg form of diag(d) + UVᴴ, in O(n²k) time and O(nk) memory. d is real or unimodular. */
export function lowRankHessenberg(matrix: LowRankInput, options: HessenbergOptions = {}): HessenbergResult {
  callOptionsChecker("lowRankHessenberg", {
    maxSteps: wholeNumber(1),
    carry: v.array(v.unknown(), "a list of rows"),
  })(options);
  const method = selectMethod("lowRankHessenberg", lowRankReduction, options);
  const context = createContext(options),
    counter = new WorkCounter(context, options.maxSteps);
  const reduction = context.run(method, readProblem(matrix, options.carry, counter)),
    { form, backwardError } = reduction;
  // The probe's two columns come first.
  const carried = toRows(form.sides.toMatrix(form.size, form.firstCarried + 2));
  return {
    ...accessors(reduction),
    carried,
    backwardError,
    counts: { ...counter.counts },
    trace: context.trace,
  };
}

/** The matrix F₀F₁F₂… + EZᴴ, where E is the first k columns of I. */
export interface BlockHessenbergInput {
  /** Unitary 2k × 2k matrices, as lists of rows. F_t acts on the indices from tk on. */
  readonly factors: readonly (readonly ScalarList[])[];
  /** k·(factors.length + 1) rows of k numbers. */
  readonly z: readonly ScalarList[];
}

/** The eigenvalues of a unitary block Hessenberg matrix plus rank k, in O(n²k). They are not refined. */
export function blockHessenbergEigenvalues(
  matrix: BlockHessenbergInput,
  options: RunOptions = {},
): LowRankResult {
  runOptionsChecker("blockHessenbergEigenvalues")(options);
  const fields = readFields(matrix, ["factors", "z"], "the matrix"),
    given = itemsOf(fields.factors, "factors");
  const k = given.length > 0 ? itemsOf(given[0], "factors[0]").length / 2 : 0;
  if (!(Number.isInteger(k) && k > 0)) throw invalid("factors needs at least one matrix, of even size.");
  const factors = given.map((rows, t) => {
    const f = readRows(rows, `factors[${t}]`, 2 * k);
    if (f.cols === 2 * k && norm(subtract(multiplyAdjoint(f, f), identity(2 * k))) <= 8 * k * UNIT_TOLERANCE)
      return f;
    throw invalid(`factors[${t}] is not a unitary matrix of size ${2 * k}.`);
  });
  const z = readRows(fields.z, "z", k * (factors.length + 1));
  if (z.cols !== k) throw invalid(`z has ${z.cols} columns, but needs ${k}.`);
  const context = createContext(options);
  const solver: Strategy<"low-rank", WorkCounter, LowRankSpectrum> = {
    id: "block-hessenberg-lfr",
    stage: { family: "low-rank", name: "low-rank" },
    summary: "The eigenvalues of a unitary block Hessenberg matrix plus low rank, by core chasing.",
    run(counter) {
      const { values } = lfrSpectrum(
        reduceChains(embedBlockHessenberg(factors, z, counter), false),
        solver.id,
      );
      return {
        eigenvalues: values.map(conj).sort(byParts),
        backwardError: UNIT_ROUNDOFF * (Math.sqrt(z.rows) + (k > 1 ? norm(z) : 0)),
      };
    },
  };
  const counter = new WorkCounter(context);
  return { ...context.run(solver, counter), counts: counter.counts, trace: context.trace };
}
