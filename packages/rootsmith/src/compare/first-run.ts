// A strategy's first run within a call. The stages before it are the default ones, so all strategies of a stage get
// the same input there, and no later stage has touched the output.
import type { Complex } from "@rootsmith/core-linalg";
import { createContext, RootsmithError, type AnyStrategy, type Context } from "@rootsmith/strategy";
import { invalid, shapeFault } from "@rootsmith/strategy/internal";
import { nodeBuiltin } from "../node.ts";
import type { Attempt, Contract, Verdict } from "./contract.ts";

export interface FirstRun {
  readonly strategy: AnyStrategy;
  readonly input: never;
  readonly output: never;
  readonly steps: number;
}

/** An error is taken after at most so many steps. */
const LONGEST_HISTORY = 1000;

/** A method that never looks at the clock is stopped from outside, where the platform can do that. */
export function withinLimit<Result>(work: () => Result, timeLimit: number): Result {
  const vm = nodeBuiltin("vm");
  if (!vm || timeLimit > 2 ** 30) return work();
  try {
    const script = new vm.Script("work()");
    return script.runInNewContext({ work }, { timeout: Math.ceil(1.5 * timeLimit) + 200 }) as Result;
  } catch (error) {
    if ((error as { code?: unknown } | null)?.code !== "ERR_SCRIPT_EXECUTION_TIMEOUT") throw error;
    throw new RootsmithError("time-limit", `It ignored the time limit of ${timeLimit} ms and was stopped.`);
  }
}

/** Makes the call, and ends it after the strategy's first run. `undefined` if the call never reaches that stage. */
export function firstRun(
  attempt: Attempt,
  strategy: AnyStrategy,
  { stage, preserve }: Contract,
  timeLimit: number,
  vary: (input: never) => never = (input) => input,
): FirstRun | undefined {
  let first: FirstRun | undefined;
  const stop = new Error("The first run is over.");
  const run = (given: never, context: Context): never => {
    const [entry, own] = [context.trace.at(-1), vary(given)];
    const input = preserve ? preserve(own) : own;
    const output = strategy.run(own, context) as never;
    const fault = shapeFault(strategy.id, stage, input, output);
    if (fault !== undefined) throw invalid(fault);
    first ??= { strategy, input, output, steps: entry?.steps ?? 0 };
    throw stop;
  };
  try {
    withinLimit(() => attempt({ ...strategy, run, untraced: false }, timeLimit), timeLimit);
  } catch (error) {
    if (!first) throw error;
  }
  return first;
}

/** The contract's error and verdict. Empty where the judge itself meets a limit. */
export function judge(
  { error: errorOf, verdict }: Contract,
  { strategy, input, output }: FirstRun,
  given: readonly Complex[] | undefined,
  timeLimit: number,
): Verdict & { error?: number; unjudged?: string } {
  let error = NaN;
  const measured = (): { error?: number } => (Number.isFinite(error) ? { error } : {});
  try {
    error = errorOf?.(input, output) ?? NaN;
    return {
      ...verdict(input, output, { context: createContext({ timeLimit }), strategy, error, given }),
      ...measured(),
    };
  } catch (thrown) {
    const { message } = thrown as Error;
    const atLimit = thrown instanceof RootsmithError && thrown.code !== "invalid-input";
    return {
      ...measured(),
      ...(atLimit
        ? { unjudged: `It was not judged: ${message}` }
        : { fault: `Its output is of no use: ${message}` }),
    };
  }
}

/** The strategy with a context in which it, and those of its stage that it runs, report each step. */
function observed(strategy: AnyStrategy, observe: (input: never, current: never) => void): AnyStrategy {
  const run = (input: never, context: Context): unknown =>
    strategy.run(input, {
      trace: context.trace,
      run: (inner, own) =>
        context.run(
          inner.stage.name === strategy.stage.name ? (observed(inner, observe) as typeof inner) : inner,
          own,
        ),
      observe: (current) => {
        observe(input, current as never);
      },
      folded: context.folded.bind(context),
      step: context.step.bind(context),
      checkTime: context.checkTime.bind(context),
      progress: context.progress.bind(context),
      note: context.note.bind(context),
      usesKernel: context.usesKernel.bind(context),
      random: context.random.bind(context),
    });
  return { ...strategy, run };
}

/** The contract's error after each step of the first run, as far as the time allows. */
export function historyOf(
  attempt: Attempt,
  strategy: AnyStrategy,
  contract: Contract,
  timeLimit: number,
): number[] {
  const history: number[] = [];
  const record = (input: never, current: never): void => {
    if (contract.error && history.length < LONGEST_HISTORY) history.push(contract.error(input, current));
  };
  try {
    firstRun(attempt, observed(strategy, record), contract, timeLimit);
  } catch (error) {
    if (!(error instanceof RootsmithError)) throw error;
  }
  return history;
}
