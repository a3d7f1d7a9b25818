// What the stages for A = diag(d) + UVᴴ hand to each other.
import { type Complex, type Matrix } from "@rootsmith/core-linalg";
import { RootsmithError, type Stage, type StrategyOf } from "@rootsmith/strategy";
import * as v from "valibot";
import type { WorkCounter } from "./cores/work-counter.ts";
import type { Panel } from "./cores/panel.ts";
import { pointsShape } from "./shapes.ts";

/** A = diag(d) + UVᴴ, checked. */
export interface LowRankProblem {
  /** d, as one column. It is real, or else of modulus 1. */
  readonly diagonal: Matrix;
  readonly u: Matrix;
  readonly v: Matrix;
  /** Columns x that are to become Qx, where the reduced matrix is QAQᴴ. */
  readonly carried: Matrix;
  /** @internal */
  readonly counter: WorkCounter;
}

/** A matrix that is unitarily similar to A, held in compressed form. A later stage may use it up. */
export interface Form {
  readonly size: number;
  readonly isHessenberg: boolean;
  /** @internal */
  readonly counter: WorkCounter;
  /** The low-rank factors, and after them, from the column `firstCarried` on, the carried columns. @internal */
  readonly sides: Panel;
  /** @internal */
  readonly firstCarried: number;
  /** The product with a vector, whose entries are real and imaginary parts in turn. */
  matvec(x: Float64Array): Float64Array;
}

/** A form, a guess at each eigenvalue, and an estimate of the norm. */
export interface SpectrumProblem {
  readonly form: Form;
  readonly guesses: readonly Complex[];
  readonly norm: number;
}

/** The eigenvalues of a form. */
export interface FormSpectrum {
  readonly values: Complex[];
  /** The absolute backward error to expect, where that is more than rounding relative to the norm. */
  readonly errorScale?: number | undefined;
}

/** The shape of a form of this size. */
export const formShape = (size: number): v.GenericSchema =>
  v.object(
    {
      size: v.literal(size, `${size}`),
      isHessenberg: v.boolean("true or false"),
      matvec: v.function("a function"),
    },
    "a form",
  );

/** The kinds of form that decide which stages go together: CMV, its factored Hessenberg form, one with rows, or a dense one. */
export type FormKind = "cmv" | "lfr" | "rows" | "dense";

/** The first reduction of A: to a band, to CMV form, or at once to Hessenberg form. */
export const compressStage: Stage<"compress", LowRankProblem, Form> = {
  family: "low-rank",
  name: "compress",
  shape: ({ diagonal }) => formShape(diagonal.rows),
};

/** The second reduction, to Hessenberg form. It is skipped where the first has reached that. */
export const hessenbergStage: Stage<"hessenberg", Form, Form> = {
  family: "low-rank",
  name: "hessenberg",
  shape: ({ size }) => formShape(size),
};

/** The eigenvalues of a compressed Hessenberg matrix. */
export const spectrumStage: Stage<"spectrum", SpectrumProblem, FormSpectrum> = {
  family: "low-rank",
  name: "spectrum",
  shape: ({ form }) => v.object({ values: pointsShape(form.size) }, "{ values }"),
};

/** A strategy of {@link compressStage}. */
export interface Compressor extends StrategyOf<typeof compressStage> {
  /** The kind of its result, if the later stages must be chosen for it. */
  readonly gives?: FormKind;
  /** True if it is backward stable on every input. Any other is done again if the probe rejects its result. */
  readonly stable?: boolean;
}

/** A strategy of {@link hessenbergStage}. */
export interface HessenbergReducer extends StrategyOf<typeof hessenbergStage> {
  /** True if its result is similar to the adjoint of its input, so that the pipeline must start from Aᴴ. */
  readonly ofAdjoint?: boolean;
  /** The kind of form that it needs, if the stage before it must be chosen for that. */
  readonly takes?: FormKind;
}

/** A strategy of {@link spectrumStage}. */
export interface SpectrumSolver extends StrategyOf<typeof spectrumStage> {
  /** The kind of form that it needs, if the stages before it must be chosen for that. */
  readonly takes?: FormKind;
}

/** Declines a diagonal that is not real. */
export function needsRealDiagonal({ diagonal }: LowRankProblem): string | undefined {
  return diagonal.im ? "it needs a real diagonal." : undefined;
}

/** Declines a diagonal that is not of modulus 1. One that is not real has been checked for that. */
export function needsUnitDiagonal({ diagonal }: LowRankProblem): string | undefined {
  return diagonal.im || diagonal.re.every((d) => Math.abs(d) === 1)
    ? undefined
    : "it needs a diagonal of modulus 1.";
}

/** A form as the kind that a strategy's `unsuitable` has made sure of. */
export function asKind<Kind extends Form>(form: Form, kind: abstract new (...parts: never[]) => Kind): Kind {
  if (form instanceof kind) return form;
  throw new RootsmithError(
    "unsuitable-method",
    "This stage cannot take the form that the one before it gave.",
  );
}
