// The roots of the polynomial that interpolates a function at the roots of unity (Gemignani).
import {
  UNIT_ROUNDOFF,
  complexProduct,
  complexQuotient,
  fft,
  fromRows,
  zeros,
  type Complex,
} from "@rootsmith/core-linalg";
import { ONE, abs, conj, minus, polar, timesReal } from "@rootsmith/core-linalg/internal";
import {
  RootsmithError,
  optionsChecker,
  type Context,
  type Stage,
  type StrategyOf,
} from "@rootsmith/strategy";
import { strategyOfStage } from "@rootsmith/strategy/internal";
import { lengthOf } from "../cores/core.ts";
import { WorkCounter } from "../cores/work-counter.ts";
import { Panel } from "../cores/panel.ts";
import { notConverged } from "../cores/sweeps.ts";
import { asKind, type Compressor, type LowRankProblem } from "../forms.ts";
import { companionRoots } from "../lfr/companion.ts";
import { embedCmv } from "../lfr/embed.ts";
import { reduceChains } from "../lfr/hessenberg.ts";
import { lfrSpectrum } from "../lfr/qr.ts";
import { probeError, withProbe } from "../low-rank/probe.ts";
import { GEMIGNANI } from "../references.ts";
import { pointsShape } from "../shapes.ts";
import { BlockCmv } from "../unitary/block-cmv.ts";
import { cmvReduce } from "../unitary/block-reduce.ts";
import { cmvFastEigenvalues } from "../unitary/fast-qr.ts";

/** A function's values at exp(2πi·j/n), for n ≥ 4. They are finite, and not all zero. */
export interface Samples {
  readonly values: readonly Complex[];
  /** The size of their errors. Coefficients no larger than twice this may be dropped from the top. */
  readonly noise: number;
}

/** From a function's values at the roots of unity to the roots of their interpolant, as computed: up to n − 1, of which those outside the unit disc mean little. */
export const interpolantStage: Stage<"interpolant", Samples, Complex[]> = {
  family: "zeros",
  name: "interpolant",
  shape: () => pointsShape(),
};

/** A strategy of {@link interpolantStage}. */
export type InterpolantSolver = StrategyOf<typeof interpolantStage>;

/** exp(2πi·j/n), exactly symmetric about both axes. */
export function rootOfUnity(j: number, n: number): Complex {
  const quarters = Math.round((4 * j) / n),
    { re, im } = polar(1, (Math.PI * (4 * j - quarters * n)) / (2 * n));
  return [
    { re, im },
    { re: -im, im: re },
    { re: -re, im: -im },
    { re: im, im: -re },
  ][quarters % 4];
}

/** The interpolant's coefficients, constant term first. */
export function fourierCoefficients(values: readonly Complex[]): Complex[] {
  const re = Float64Array.from(values, (z) => z.re),
    im = Float64Array.from(values, (z) => z.im);
  fft(re, im);
  return values.map((_, k) => ({ re: re[k] / re.length, im: im[k] / re.length }));
}

/** The FFT gives the coefficients (Remark 2.4), and `companion-qr` their roots. */
export function fourierCompanion(): InterpolantSolver {
  return {
    id: "fourier-companion",
    stage: interpolantStage,
    summary: "The interpolant's coefficients by the FFT, and their roots by the fast companion QR.",
    reference: GEMIGNANI,
    run({ values, noise }, context) {
      const all = fourierCoefficients(values),
        kept = all.slice(0, all.findLastIndex((a) => abs(a) > 2 * noise) + 1);
      if (kept.length < 2) return [];
      const { values: roots, unconverged } = companionRoots(kept, false, new WorkCounter(context));
      if (unconverged > 0) throw notConverged("fourier-companion", unconverged);
      return roots;
    },
  };
}

/** The balanced arrowhead pencil (2.2): its diagonal, its column as U, and its conjugated row as V. */
function arrowhead(values: readonly Complex[], counter: WorkCounter): LowRankProblem {
  const n = values.length;
  // Opposite nodes in turn, so that neighbours are far apart.
  const order = values.map((_, j) => (n % 2 === 0 ? (j >> 1) + (j % 2) * (n / 2) : j));
  const weight = (j: number): number => Math.sqrt(abs(values[j])) || 1;
  const column = (entry: (j: number) => Complex): LowRankProblem["u"] =>
    fromRows(order.map((j) => [entry(j)]));
  return {
    diagonal: column((j) => rootOfUnity(j, n)),
    u: column((j) => timesReal(rootOfUnity(j, n), weight(j) / n)),
    v: column((j) => timesReal(conj(values[j]), 1 / weight(j))),
    carried: zeros(n, 0),
    counter,
  };
}

/** Removes the pencil's two infinite eigenvalues (section 2.2). What is left is CMV plus a first row. */
function deflate(form: BlockCmv): BlockCmv {
  const {
    size: n,
    counter,
    factors: [head, ...rest],
  } = form;
  const result = new BlockCmv(new Panel(n - 1, 2, counter), 1, counter);
  rest.forEach((factor, t) => {
    result.factors[t].data.set(factor.data);
  });
  const whole = Panel.of([form.sides.toMatrix(n, 1, 2)], counter),
    row = new Panel(n - 1, 1, counter),
    unitary = new Panel(n - 1, 1, counter);
  row.data.set(whole.data.subarray(2));
  result.applyFactors(row, 1, true);
  result.adjointColumn(0, unitary);
  // This is the leading coefficient, which is rounding noise or 0 whenever there are enough nodes.
  const leading =
    abs(whole.get(0, 0)) > 0 ? whole.get(0, 0) : { re: UNIT_ROUNDOFF * lengthOf(whole.data), im: 0 };
  const corner = conj(minus(head.get(1, 1), ONE)),
    ratio = complexQuotient(conj(head.get(1, 0)), leading);
  result.sides.set(0, 0, ONE);
  for (let i = 0; i < n - 1; i++)
    result.sides.set(
      i,
      1,
      minus(complexProduct(corner, unitary.get(i, 0)), complexProduct(ratio, row.get(i, 0))),
    );
  return result;
}

/** The options of {@link cmvZeros} and {@link cmvFastQr}. */
export interface CmvOptions {
  /** A reduction to CMV form. Default `cmvReduce()`. */
  readonly compress?: Compressor | undefined;
}

/** A reduction that loses more than this many times n·u has lost the CMV shape. */
const PROBE_LIMIT = 100;

function deflatedPencil({ values }: Samples, { compress }: CmvOptions, context: Context): BlockCmv {
  const problem = arrowhead(values, new WorkCounter(context));
  if (compress) {
    const form = context.run(compress, withProbe(problem));
    if (!(form instanceof BlockCmv))
      throw new RootsmithError("unsuitable-method", `${compress.id} does not give a CMV form.`);
    const error =
      probeError(form) /
      (1 +
        lengthOf(Panel.of([problem.u], problem.counter).data) *
          lengthOf(Panel.of([problem.v], problem.counter).data));
    if (error <= PROBE_LIMIT * form.size * UNIT_ROUNDOFF) return deflate(form);
    context.note(
      `${compress.id} had a backward error of ${error.toExponential(1)}; done again by cmv-reduce`,
    );
  }
  return deflate(asKind(context.run(cmvReduce(), problem), BlockCmv));
}

function checkOptions(owner: string, options: CmvOptions): void {
  optionsChecker(owner, { compress: strategyOfStage("compress") })(options);
}

/** From the values, without coefficients: the arrowhead pencil, its CMV form, and core chasing. O(n²). */
export function cmvZeros(options: CmvOptions = {}): InterpolantSolver {
  checkOptions("cmvZeros", options);
  return {
    id: "cmv-zeros",
    stage: interpolantStage,
    summary: "The interpolant's roots from its arrowhead pencil, through CMV form and core chasing.",
    reference: GEMIGNANI,
    settings: options,
    run: (samples, context) =>
      lfrSpectrum(
        reduceChains(embedCmv(deflatedPencil(samples, options, context)), false),
        "cmv-zeros",
      ).values.map(conj),
  };
}

/** As {@link cmvZeros}, with the paper's QR iteration on the band. It loses digits when the interpolant's degree is low. */
export function cmvFastQr(options: CmvOptions = {}): InterpolantSolver {
  checkOptions("cmvFastQr", options);
  return {
    id: "cmv-fast-qr",
    stage: interpolantStage,
    summary: "The interpolant's roots from its arrowhead pencil, by the QR iteration on the CMV band.",
    reference: GEMIGNANI,
    settings: options,
    run: (samples, context) => cmvFastEigenvalues(deflatedPencil(samples, options, context)),
  };
}
