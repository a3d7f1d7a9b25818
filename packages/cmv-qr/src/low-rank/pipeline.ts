import { UNIT_ROUNDOFF, adjoint, entry, multiply, qr, qrQ, qrR, type Complex } from "@rootsmith/core-linalg";
import { plus, polar } from "@rootsmith/core-linalg/internal";
import {
  RootsmithError,
  pipeline,
  type Context,
  type Pipeline,
  type Stage,
  type Strategy,
} from "@rootsmith/strategy";
import * as v from "valibot";
import {
  compressStage,
  formShape,
  hessenbergStage,
  spectrumStage,
  type Compressor,
  type Form,
  type HessenbergReducer,
  type LowRankProblem,
  type SpectrumSolver,
} from "../forms.ts";
import { RowForm, hymanNewton } from "../hyman.ts";
import { Lfr } from "../lfr/form.ts";
import { lfrHessenberg } from "../lfr/hessenberg.ts";
import { lfrCoreQr } from "../lfr/qr.ts";
import { Generators } from "../real/generators.ts";
import { hermitianLowRankQr } from "../real/qr.ts";
import { bandReduce, subdiagonalEliminate } from "../real/two-stage.ts";
import { pointsShape } from "../shapes.ts";
import { blockCmvReduce } from "../unitary/block-reduce.ts";
import { cmvHessenberg } from "../unitary/cmv-hessenberg.ts";
import { denseQr, givensHessenberg } from "./dense.ts";
import { adjointOf, estimateNorm, probeError, withProbe } from "./probe.ts";

/** The stages for a diagonal plus low rank. Those left out are chosen to suit the diagonal and each other. */
export interface LowRankStages {
  readonly compress: Compressor;
  readonly hessenberg: HessenbergReducer;
  readonly spectrum: SpectrumSolver;
}

/** A Hessenberg form, and the estimates of ‖A‖ and of the relative backward error. */
export interface Reduction {
  readonly form: Form;
  readonly norm: number;
  readonly backwardError: number;
}

/** The eigenvalues of a diagonal plus low rank. */
export interface LowRankSpectrum {
  eigenvalues: Complex[];
  /** An estimate, not a bound, of the change of A, relative to its norm, that makes them exact. */
  backwardError: number;
}

/** A whole method for the eigenvalues of a diagonal plus low rank. */
export const lowRankStage: Stage<"low-rank", LowRankProblem, LowRankSpectrum> = {
  family: "low-rank",
  name: "low-rank",
  shape: ({ diagonal }) =>
    v.object({ eigenvalues: pointsShape(diagonal.rows), backwardError: v.number("a number") }),
};

/** A whole method for the Hessenberg form of a diagonal plus low rank. It also estimates the norm and the error. */
export const reductionStage: Stage<"reduction", LowRankProblem, Reduction> = {
  family: "low-rank",
  name: "reduction",
  shape: ({ diagonal }) =>
    v.object({
      form: formShape(diagonal.rows),
      norm: v.number("a number"),
      backwardError: v.number("a number"),
    }),
};

/** A reduction that was not the default is done again if the probe exceeds this many times √n·u. */
const PROBE_LIMIT = 4;
/** Values with a larger relative error than this are not returned. */
const USELESS = 1e-6;

/** Errors are relative to ‖U‖‖V‖, so this must not exceed ‖UVᴴ‖. */
function withOrthonormalU(problem: LowRankProblem): LowRankProblem {
  const options = { context: problem.counter.context },
    factored = qr(problem.u, options);
  return { ...problem, u: qrQ(factored, options), v: multiply(problem.v, adjoint(qrR(factored)), options) };
}

function reduceOnce(
  problem: LowRankProblem,
  compress: Compressor,
  second: HessenbergReducer,
  context: Context,
): Form {
  const probed = withProbe(problem);
  // The dense reduction is the one for a unitary diagonal that needs no second stage.
  const flip = second.ofAdjoint === true && compress.gives !== "dense";
  const form = context.run(compress, withOrthonormalU(flip ? adjointOf(probed) : probed));
  return form.isHessenberg ? form : context.run(second, form);
}

/** Reduces A to Hessenberg form, and checks the result by the probe. */
function reduce(problem: LowRankProblem, stages: Partial<LowRankStages>, context: Context): Reduction {
  const { rows: n, cols: k } = problem.u;
  const unitary =
    problem.diagonal.im !== undefined ||
    [stages.compress?.gives, stages.hessenberg?.takes, stages.spectrum?.takes].some(
      (kind) => kind === "cmv" || kind === "lfr",
    );
  const stable = k >= n ? givensHessenberg() : unitary ? blockCmvReduce() : bandReduce();
  const forHyman = stages.spectrum?.takes === "rows";
  const second =
    stages.hessenberg ?? (!unitary ? subdiagonalEliminate() : forHyman ? cmvHessenberg() : lfrHessenberg());
  if (k >= n) context.note(`the rank ${k} is not below the size ${n}, so the dense route was taken`);
  const first = k >= n ? stable : (stages.compress ?? stable),
    norm = estimateNorm(problem);
  const attempt = (compress: Compressor): Reduction => {
    const form = reduceOnce(problem, compress, second, context);
    return { form, norm, backwardError: norm === 0 ? 0 : probeError(form) / norm };
  };
  const result = attempt(first);
  if (first.stable === true || result.backwardError <= PROBE_LIMIT * Math.sqrt(n) * UNIT_ROUNDOFF)
    return result;
  context.note(
    `${first.id} had a backward error of ${result.backwardError.toExponential(1)}; done again by ${stable.id}`,
  );
  return attempt(stable);
}

function defaultSolver(form: Form): SpectrumSolver {
  if (form instanceof Generators) return hermitianLowRankQr();
  if (form instanceof Lfr) return lfrCoreQr();
  return form instanceof RowForm ? hymanNewton() : denseQr();
}

/**
 * The diagonal, moved off its line or circle and apart. A dominant UVᴴ brings up to k large eigenvalues. Those need
 * starts of their own, or all points would settle at once where the small ones are lost in rounding.
 */
function guessesOf({ diagonal, u }: LowRankProblem, norm: number): Complex[] {
  const largest = diagonal.im ? 1 : diagonal.re.reduce((most, d) => Math.max(most, Math.abs(d)), 0);
  const far = norm > 100 * largest ? u.cols : 0;
  return Array.from(diagonal.re, (_, i) =>
    i < far
      ? polar(norm, i + 1)
      : plus(entry(diagonal, i, 0), polar((largest || UNIT_ROUNDOFF * norm) / diagonal.rows, i + 1)),
  );
}

function solve(problem: LowRankProblem, stages: Partial<LowRankStages>, context: Context): LowRankSpectrum {
  const { form, norm, backwardError } = reduce(problem, stages, context);
  const dense = problem.u.cols >= form.size;
  const solver = dense ? denseQr() : (stages.spectrum ?? defaultSolver(form));
  const { values, errorScale } = context.run(solver, { form, guesses: guessesOf(problem, norm), norm });
  if (errorScale === undefined) return { eigenvalues: values, backwardError };
  const weakness = `at the norm ${norm.toExponential(1)} the error of ${solver.id} can reach ${errorScale.toExponential(1)}`;
  try {
    const again = reduce(problem, { hessenberg: cmvHessenberg() }, context);
    const guesses = errorScale < norm ? values : guessesOf(problem, norm);
    const refined = context.run(hymanNewton(), { form: again.form, guesses, norm });
    context.note(`${weakness}; refined by hyman-newton`);
    return { eigenvalues: refined.values, backwardError: again.backwardError };
  } catch (error) {
    if (!(error instanceof RootsmithError) || error.code !== "no-convergence") throw error;
    if (errorScale > USELESS * norm)
      throw new RootsmithError(
        "no-convergence",
        `The eigenvalues are lost to rounding: ${weakness}, and refining did not converge. Use givens-hessenberg.`,
      );
    context.note(`${weakness}, and refining did not converge`);
    return { eigenvalues: values, backwardError: Math.max(backwardError, errorScale / norm) };
  }
}

type ReductionStages = Omit<LowRankStages, "spectrum">;

const reducersOf = ({
  compress,
  hessenberg,
}: Partial<LowRankStages>): NonNullable<Strategy<string, never, unknown>["uses"]> => ({
  compress: compress ?? [bandReduce(), blockCmvReduce(), givensHessenberg()],
  hessenberg: hessenberg ?? [subdiagonalEliminate(), lfrHessenberg(), cmvHessenberg()],
});

/**
 * The default method: two reductions and a QR iteration, each O(n²k) in time and O(nk) in memory. It redoes
 * a reduction that the probe rejects, refines what the QR iteration leaves inexact, and says so in the trace.
 */
export const lowRankPipeline: Pipeline<"low-rank", LowRankProblem, LowRankSpectrum, LowRankStages> =
  /* @__PURE__ */ pipeline<"low-rank", LowRankProblem, LowRankSpectrum, LowRankStages>(
    {
      id: "low-rank-qr",
      stage: lowRankStage,
      summary: "The eigenvalues of a real or unitary diagonal plus rank k, in O(n²k) time and O(nk) memory.",
    },
    { compress: compressStage, hessenberg: hessenbergStage, spectrum: spectrumStage },
    (stages) => ({
      uses: {
        ...reducersOf(stages),
        spectrum: stages.spectrum ?? [hermitianLowRankQr(), lfrCoreQr(), hymanNewton(), denseQr()],
      },
      run: (problem, context) => solve(problem, stages, context),
    }),
  );

/** The default method of `lowRankHessenberg`: the two reductions alone, with the same probe. */
export const lowRankReduction: Pipeline<"reduction", LowRankProblem, Reduction, ReductionStages> =
  /* @__PURE__ */ pipeline<"reduction", LowRankProblem, Reduction, ReductionStages>(
    { id: "low-rank-hessenberg", stage: reductionStage, summary: "The reductions of low-rank-qr alone." },
    { compress: compressStage, hessenberg: hessenbergStage },
    (stages) => ({ uses: reducersOf(stages), run: (problem, context) => reduce(problem, stages, context) }),
  );
