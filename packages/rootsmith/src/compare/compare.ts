import type { PolynomialInput, Scalar } from "@rootsmith/polynomial";
import { RootsmithError, optionsChecker, type AnyStrategy, type Progress } from "@rootsmith/strategy";
import { describeValue, fitsSlot, invalid, isStrategy, unknownName } from "@rootsmith/strategy/internal";
import * as v from "valibot";
import { CALLS, slotsOf, wholeStagesOf } from "../calls.ts";
import { builtInStrategies } from "../catalogue.ts";
import { COMPARED_CALLS, type ComparedCall, type ComparedCallInfo } from "./compared-calls.ts";
import { attemptOf, type Attempt } from "./contract.ts";
import { contractsFor } from "./contracts/index.ts";
import { labelsOf } from "./labels.ts";
import { readReference } from "./reference.ts";
import { runTrial, type Trial } from "./trial.ts";

/** The right answer: roots, eigenvalues or zeros, each with or repeated by its multiplicity; points; or a divisor. */
export type Reference = readonly (Scalar | { readonly x: number; readonly y: number })[] | PolynomialInput;

/** The options of {@link compare}. */
export interface CompareOptions {
  /** The strategies to compare. By default, the whole methods and the main solvers of the call. */
  readonly methods?: readonly AnyStrategy[] | undefined;
  /** Compares every strategy of this one stage instead. */
  readonly stage?: string | undefined;
  /** Strategies of your own, which join the built-in ones. */
  readonly strategies?: readonly AnyStrategy[] | undefined;
  /** What the forward error is measured against. By default 30 digits for roots, and else the default method's answer. */
  readonly reference?: Reference | undefined;
  /** Whether one more run is to record the error after each step. */
  readonly history?: boolean | undefined;
  /** For how many milliseconds a quick run is repeated. Default 100. */
  readonly repeat?: number | undefined;
  /** Milliseconds for each method. Default 10,000. */
  readonly timeLimit?: number | undefined;
  readonly onProgress?: ((progress: Progress) => void) | undefined;
}

/** The result of {@link compare}. */
export interface Comparison {
  call: string;
  /** What a trial's `error` is. */
  measure: string;
  trials: Trial[];
}

const DEFAULT_TIME_LIMIT = 10_000;
/** Long enough that a time is not that of compiling the code. */
const DEFAULT_REPEAT = 100;
const STRATEGIES = "a list of strategies, as made by their factories";

const milliseconds = (): v.GenericSchema =>
  v.custom((ms) => typeof ms === "number" && ms >= 0, "a number of milliseconds, 0 or more");

/** The schemas of the options that a comparison and a suite share. */
export const sharedOptions = (): v.ObjectEntries => ({
  methods: v.array(v.custom(isStrategy, STRATEGIES), STRATEGIES),
  strategies: v.array(v.custom(isStrategy, STRATEGIES), STRATEGIES),
  stage: v.string("the name of a stage"),
  history: v.boolean("true or false"),
  repeat: v.pipe(milliseconds() as v.GenericSchema<number>, v.finite("a finite number of milliseconds")),
  timeLimit: milliseconds(),
  onProgress: v.function("a function"),
});

export function checkCall(call: unknown): void {
  const name = typeof call === "string" ? call : describeValue(call);
  if (!Object.hasOwn(CALLS, name)) throw unknownName("call to compare", name, Object.keys(CALLS));
}

function chooseCandidates(
  call: ComparedCall,
  { methods, stage, strategies = [] }: CompareOptions,
): readonly AnyStrategy[] {
  if (methods && stage !== undefined) throw invalid("Give methods or one stage to compare, not both.");
  if (methods) return methods;
  const stages = [...wholeStagesOf(call), ...slotsOf(call)];
  const names =
    stage === undefined
      ? [...wholeStagesOf(call).map(({ name }) => name), ...(COMPARED_CALLS[call].solvers ?? [])]
      : [stage];
  const pool = [...builtInStrategies().flatMap((source) => source.strategies), ...strategies];
  return names.flatMap((name) => {
    const slot = stages.find((own) => own.name === name);
    if (!slot)
      throw unknownName(
        `stage of ${call}`,
        name,
        stages.map((own) => own.name),
      );
    return pool.filter((strategy) => fitsSlot(strategy.stage, slot));
  });
}

/** {@link compare}, for a caller that makes the call itself. */
export function compareAttempts(
  call: ComparedCall,
  inputs: readonly unknown[],
  attempt: Attempt,
  options: CompareOptions,
): Comparison {
  const { timeLimit = DEFAULT_TIME_LIMIT, repeat = DEFAULT_REPEAT, history = false, onProgress } = options;
  const candidates = chooseCandidates(call, options);
  const info = COMPARED_CALLS[call] as ComparedCallInfo;
  const setting = {
    call: info,
    inputs,
    attempt,
    reference: readReference(options.reference),
    timeLimit,
    repeat,
    history,
  };
  // Bad input is the caller's error, not every method's. With so little time, the call does little but check it.
  try {
    attempt(undefined, Math.min(timeLimit, 20));
  } catch (error) {
    if (!(error instanceof RootsmithError) || error.code === "invalid-input") throw error;
  }
  const stages = [...wholeStagesOf(call), ...slotsOf(call)];
  const trials = labelsOf(candidates).map((label, done): Trial => {
    const strategy = candidates[done];
    const { id, stage } = strategy;
    onProgress?.({ stage: stage.name, strategy: id, done, total: candidates.length });
    const slot = stages.find((own) => fitsSlot(stage, own));
    if (slot) return runTrial(setting, strategy, label, contractsFor(slot)[0]);
    return {
      method: id,
      label,
      stage: stage.name,
      status: "failed",
      reason: `${id} fills a stage that ${call} does not have.`,
    };
  });
  return { call, measure: info.measure ?? "", trials };
}

/**
 * Runs one problem through many methods. Each is judged by its stage's contract on its own input and output, and the
 * whole call's answer by one judge. `args` are the arguments of the call, its options included. A method that
 * declines, throws or runs out of time does not stop the rest.
 *
 * @example
 * compare("roots", ["x^50 - x - 1"], { stage: "iterate" }).trials;
 * compare("gcd", [["x^2 - 1", "x^2 + 2.001x + 1"], { degree: 1 }], { stage: "start" }).trials;
 */
export function compare(
  call: ComparedCall,
  args: readonly unknown[],
  options: CompareOptions = {},
): Comparison {
  optionsChecker("compare", { ...sharedOptions(), reference: v.unknown() })(options);
  checkCall(call);
  if (!Array.isArray(args))
    throw invalid(`compare takes the call's arguments as a list, not ${describeValue(args)}.`);
  return compareAttempts(call, args.slice(0, CALLS[call].inputs), attemptOf(call, args), options);
}
