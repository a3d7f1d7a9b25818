import { createContext, type CallOptions, type Context, type TraceEntry } from "@rootsmith/strategy";
import { callOptionsChecker, invalid, selectMethod, wholeNumber } from "@rootsmith/strategy/internal";
import * as v from "valibot";
import type { MatrixInput } from "../input/forms.ts";
import { readMatrixPolynomial } from "../input/read.ts";
import { trustSchemas, uncertaintyOf } from "../solvers/given.ts";
import type { ModesStages } from "./from-eigenvalues.ts";
import { modesPipeline } from "./pipeline.ts";
import type { Mode, ModeFinder, ModeProblem, ModeSet } from "./stage.ts";

/** The real matrices of M·q″ + C·q′ + K·q = 0. */
export interface Structure {
  readonly mass: MatrixInput;
  readonly damping?: MatrixInput | undefined;
  readonly stiffness: MatrixInput;
}

/** Which modes are wanted, and how far the entries can be trusted. */
export interface ModeChoice {
  /** How many modes: the lowest, or those nearest `nearHertz`. By default all. */
  readonly count?: number | undefined;
  readonly nearHertz?: number | undefined;
  /** Adds the mode shapes. */
  readonly shapes?: boolean | undefined;
  /** As for `polyeig`. */
  readonly exact?: boolean | undefined;
  /** The relative uncertainty of the entries, as 1e-8 for a file with eight digits. It decides which modes are rigid. */
  readonly tolerance?: number | undefined;
}

/** Options of {@link modes}. */
export interface ModesOptions extends ModeChoice, CallOptions<ModeFinder, ModesStages> {}

/** The result of {@link modes}. */
export interface ModesResult<Entry extends Mode = Mode> extends ModeSet {
  modes: Entry[];
  trace: TraceEntry[];
}

/** The schemas of {@link ModeChoice}. */
export function modeSchemas(): v.ObjectEntries {
  return {
    count: wholeNumber(1),
    nearHertz: v.custom(
      (f) => typeof f === "number" && f >= 0 && f < Infinity,
      "a frequency in hertz, 0 or more",
    ),
    shapes: v.boolean("true or false"),
    ...trustSchemas(),
  };
}

/** Reads a structure, which `name` stands for in messages. */
export function readModeProblem(
  input: unknown,
  name: string,
  choice: ModeChoice,
  context: Context,
): ModeProblem {
  if (typeof input !== "object" || input === null || !("mass" in input || "stiffness" in input))
    throw invalid(`${name} must be { mass, damping, stiffness }, of which only the damping may be left out.`);
  const polynomial = readMatrixPolynomial(input, context),
    { count, nearHertz, shapes = false } = choice;
  if (polynomial.coefficients.some(({ im }) => im))
    throw invalid(`${name} has complex entries, and so no modes in conjugate pairs. Use polyeig.`);
  return { polynomial, count, nearHertz, shapes, uncertainty: uncertaintyOf(polynomial, choice) };
}

const checkOptions = /* @__PURE__ */ callOptionsChecker("modes", /* @__PURE__ */ modeSchemas());

/**
 * The modes of vibration of a structure, in hertz, with their damping ratios and, on request, their shapes.
 *
 * @example
 * const { modes: [first] } = modes({ mass: [[2]], damping: [[1]], stiffness: [[800]] }, { shapes: true });
 * first.hertz; // 20/2π
 */
export function modes(
  structure: Structure,
  options: ModesOptions & { readonly shapes: true },
): ModesResult<Required<Mode>>;
/** With any options. */
export function modes(structure: Structure, options?: ModesOptions): ModesResult;
export function modes(structure: Structure, options: ModesOptions = {}): ModesResult {
  checkOptions(options);
  const method = selectMethod("modes", modesPipeline, options);
  const context = createContext(options);
  return {
    ...context.run(method, readModeProblem(structure, "The structure", options, context)),
    trace: context.trace,
  };
}
