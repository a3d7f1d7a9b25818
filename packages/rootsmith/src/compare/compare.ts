import { RootsmithError, optionsChecker, type AnyStrategy, type Progress } from "@rootsmith/strategy";
import { describeValue, isStrategy, unknownName } from "@rootsmith/strategy/internal";
import * as v from "valibot";
import { builtInStrategies } from "../catalogue.ts";
import { CONTESTS, entrantsOf, type ComparedCall, type Contest, type Traced } from "./contests.ts";
import { runTrial, type Attempt, type Trial } from "./trial.ts";

/** The options of {@link compare}. */
export interface CompareOptions {
  /** The strategies to compare. By default, the whole methods and the main solvers of the call. */
  readonly methods?: readonly AnyStrategy[] | undefined;
  /** Compares every strategy of this one stage instead. */
  readonly stage?: string | undefined;
  /** Strategies of your own, which join the built-in ones. */
  readonly strategies?: readonly AnyStrategy[] | undefined;
  /** Milliseconds for each method. Default 10,000. */
  readonly timeLimit?: number | undefined;
  readonly onProgress?: ((progress: Progress) => void) | undefined;
}

/** The result of {@link compare}. */
export interface Comparison {
  call: string;
  /** What `error` is. */
  measure: string;
  trials: Trial[];
}

const DEFAULT_TIME_LIMIT = 10_000;
const STRATEGIES = "a list of strategies, as made by their factories";

const checkOptions = /* @__PURE__ */ optionsChecker("compare", {
  methods: v.array(v.custom(isStrategy, STRATEGIES), STRATEGIES),
  strategies: v.array(v.custom(isStrategy, STRATEGIES), STRATEGIES),
  stage: v.string("the name of a stage"),
  timeLimit: v.custom((ms) => typeof ms === "number" && ms >= 0, "a number of milliseconds, 0 or more"),
  onProgress: v.function("a function"),
});

function chooseEntrants(
  contest: Contest,
  { methods, stage, strategies = [] }: CompareOptions,
): readonly AnyStrategy[] {
  if (methods && stage !== undefined)
    throw new RootsmithError("invalid-input", "Give methods or one stage to compare, not both.");
  if (methods) return methods;
  const pool = [...builtInStrategies().flatMap((source) => source.strategies), ...strategies];
  const entrants = entrantsOf(contest, stage === undefined ? contest.stages : [stage], pool);
  if (stage === undefined || entrants.length > 0) return entrants;
  throw unknownName("stage", stage, [...new Set(pool.map((strategy) => strategy.stage.name))]);
}

/** {@link compare}, for a caller that makes the call itself. Without a strategy, `attempt` runs the default. */
export function compareAttempts(
  call: ComparedCall,
  inputs: readonly unknown[],
  attempt: (strategy: Parameters<Attempt>[0] | undefined, timeLimit: number) => Traced,
  options: CompareOptions,
): Comparison {
  const contest = CONTESTS[call];
  const { timeLimit = DEFAULT_TIME_LIMIT, onProgress } = options;
  const entrants = chooseEntrants(contest, options);
  // Bad input is the caller's error, not every method's. With so little time, the call does little but check it.
  try {
    attempt(undefined, Math.min(timeLimit, 20));
  } catch (error) {
    if (!(error instanceof RootsmithError) || error.code === "invalid-input") throw error;
  }
  const trials = entrants.map((strategy, done) => {
    onProgress?.({ stage: strategy.stage.name, strategy: strategy.id, done, total: entrants.length });
    return runTrial(contest, inputs, attempt, strategy, timeLimit);
  });
  return { call, measure: contest.measure, trials };
}

/** The inputs of a call, and the function that makes it with one strategy put in. */
export function attemptOf(
  contest: Contest,
  args: readonly unknown[],
): { inputs: unknown[]; attempt: Parameters<typeof compareAttempts>[2] } {
  const inputs = args.slice(0, contest.inputs);
  const call = contest.call as (...args: unknown[]) => Traced;
  return {
    inputs,
    attempt: (method, timeLimit) =>
      call(...inputs, { ...(args[contest.inputs] as object), method, timeLimit }),
  };
}

/**
 * Runs one problem through many methods, and has one judge measure each answer. `args` are the arguments of
 * the call, its options included. A method that declines, throws or runs out of time does not stop the rest.
 *
 * @example
 * compare("roots", ["x^50 - x - 1"]).trials;
 * compare("gcd", [["x^2 - 1", "x^2 + 2.001x + 1"], { degree: 1 }], { stage: "start" }).trials;
 */
export function compare(
  call: ComparedCall,
  args: readonly unknown[],
  options: CompareOptions = {},
): Comparison {
  checkOptions(options);
  const name = typeof call === "string" ? call : describeValue(call);
  if (!Object.hasOwn(CONTESTS, name)) throw unknownName("call to compare", name, Object.keys(CONTESTS));
  if (!Array.isArray(args)) {
    throw new RootsmithError(
      "invalid-input",
      `compare takes the call's arguments as a list, not ${describeValue(args)}.`,
    );
  }
  const { inputs, attempt } = attemptOf(CONTESTS[call], args);
  return compareAttempts(call, inputs, attempt, options);
}
