// One method on one problem: timed, judged, and unable to stop the others.
import { RootsmithError, type AnyStrategy } from "@rootsmith/strategy";
import { nodeBuiltin } from "../node.ts";
import type { Contest, Traced } from "./contests.ts";

/** How one method did. */
export interface Trial {
  method: string;
  stage: string;
  /** `"unused"`: the call succeeded without reaching that stage. Later releases may add statuses. */
  status: "ok" | "unused" | "declined" | "time-limit" | "failed";
  /** The whole call, at best of several runs if it is quick. */
  milliseconds?: number;
  /** The steps that the method itself counted. */
  steps?: number;
  /** By the judge. Absent if the judge cannot take this problem. */
  error?: number;
  /** The answer in a few words. */
  answer?: string;
  /** Why it declined or failed, or what the pipeline noted, such as help from a later stage. */
  reason?: string;
}

/** Solves the problem with one strategy put in. */
export type Attempt = (strategy: AnyStrategy, timeLimit: number) => Traced;

/** A quick call is repeated for about this long, so that its time is not that of compiling it. */
const WARMING_MILLISECONDS = 100;
const SLOW_MILLISECONDS = 250;
/** Runs are timed together for this long, since a browser's clock may tick only every 0.1 ms. */
const BATCH_MILLISECONDS = 2;

/** A method that never looks at the clock is stopped from outside, where the platform can do that. */
function withinLimit<Result>(work: () => Result, timeLimit: number): Result {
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

function timed(solve: () => Traced): { result: Traced; milliseconds: number } {
  const first = performance.now();
  const result = solve();
  const begin = performance.now();
  if (begin - first > SLOW_MILLISECONDS) return { result, milliseconds: begin - first };
  let milliseconds = Infinity;
  for (let start = begin; start - begin < WARMING_MILLISECONDS;) {
    let [runs, end] = [0, start];
    for (; end - start < BATCH_MILLISECONDS; end = performance.now(), runs++) solve();
    milliseconds = Math.min(milliseconds, (end - start) / runs);
    start = end;
  }
  return { result, milliseconds };
}

function judged({ judge }: Contest, inputs: readonly unknown[], result: Traced): { error?: number } {
  try {
    const error = judge(inputs, result as never);
    return Number.isFinite(error) ? { error } : {};
  } catch (error) {
    if (error instanceof RootsmithError) return {};
    throw error;
  }
}

export function runTrial(
  contest: Contest,
  inputs: readonly unknown[],
  attempt: Attempt,
  strategy: AnyStrategy,
  timeLimit: number,
): Trial {
  const head = { method: strategy.id, stage: strategy.stage.name };
  try {
    const { result, milliseconds } = withinLimit(() => timed(() => attempt(strategy, timeLimit)), timeLimit);
    const own = result.trace.filter((entry) => entry.strategy === strategy.id);
    const reason = result.trace.at(0)?.note;
    return {
      ...head,
      status: own.length > 0 ? "ok" : "unused",
      milliseconds,
      steps: own.reduce((sum, entry) => sum + entry.steps, 0),
      ...judged(contest, inputs, result),
      answer: contest.describe(result as never),
      ...(reason === undefined ? {} : { reason }),
    };
  } catch (error) {
    const code = error instanceof RootsmithError ? error.code : undefined;
    const status = code === "unsuitable-method" ? "declined" : code === "time-limit" ? code : "failed";
    return { ...head, status, reason: error instanceof Error ? error.message : String(error) };
  }
}
