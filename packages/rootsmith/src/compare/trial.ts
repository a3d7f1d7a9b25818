// One method on one problem: timed, judged, and unable to stop the others.
import type { Complex } from "@rootsmith/core-linalg";
import { RootsmithError, type AnyStrategy, type Context, type TraceEntry } from "@rootsmith/strategy";
import type { ComparedCallInfo } from "./compared-calls.ts";
import type { Attempt, Contract } from "./contract.ts";
import { firstRun, historyOf, judge, withinLimit } from "./first-run.ts";
import { spreadOf, type Spread } from "./spread.ts";

/** What a method did in its first run within the call, before any later stage could mend it. */
export interface OwnWork {
  /** What the method counts: sweeps, iterations or rotations. */
  steps: number;
  /** The median of the repeated runs. */
  milliseconds?: number;
  /** The spread of those times. */
  times?: Spread;
  /** By the stage's contract; `measure` says what it is. */
  error?: number;
  measure?: string;
  /** The largest relative distance from the reference. */
  forwardError?: number;
  /** With the option `history`: the error after each step. */
  history?: number[];
}

/** How one method did. */
export interface Trial {
  method: string;
  /** The id with the settings of its factory, unique in the comparison. */
  label: string;
  stage: string;
  /**
   * `"inaccurate"`: its own output breaks the stage's contract. `"unused"`: the call succeeded without reaching that
   * stage. Later releases may add statuses.
   */
  status: "ok" | "inaccurate" | "unused" | "declined" | "time-limit" | "failed";
  own?: OwnWork;
  /** The whole call, at best of several runs if it is quick. */
  milliseconds?: number;
  /** The same as `own.steps`. */
  steps?: number;
  /** Of the whole call's answer. Absent if the judge cannot take this problem. */
  error?: number;
  /** The answer in a few words. */
  answer?: string;
  /** Why it is not `"ok"`, or what the pipeline noted, such as help from a later stage. */
  reason?: string;
}

/** What all trials of a comparison share. */
export interface Setting {
  readonly call: ComparedCallInfo;
  readonly inputs: readonly unknown[];
  readonly attempt: Attempt;
  readonly reference: readonly Complex[] | undefined;
  readonly timeLimit: number;
  readonly repeat: number;
  readonly history: boolean;
}

/** A call that takes longer is not repeated. */
const SLOW_MILLISECONDS = 250;
/** Runs are timed together for this long, since a browser's clock may tick only every 0.1 ms. */
const BATCH_MILLISECONDS = 2;

/** The result of the whole call, its best time, and the times of the strategy's first run in each batch of calls. */
function timed(
  { attempt, timeLimit, repeat }: Setting,
  strategy: AnyStrategy,
): { result: unknown; milliseconds: number; own: number[] } {
  let [isFirst, spent] = [true, 0];
  const run = (input: never, context: Context): unknown => {
    if (!isFirst) return strategy.run(input, context);
    isFirst = false;
    const start = performance.now();
    const output = strategy.run(input, context);
    spent += performance.now() - start;
    return output;
  };
  const clocked = { ...strategy, run };
  let result: unknown;
  const batch = (least: number): [whole: number, own: number] => {
    const start = performance.now();
    let runs = (spent = 0);
    do {
      isFirst = true;
      result = attempt(clocked, timeLimit);
      runs++;
    } while (performance.now() - start < least);
    return [(performance.now() - start) / runs, spent / runs];
  };
  const first = withinLimit(() => batch(0), timeLimit);
  const later: (typeof first)[] = [];
  for (const end = performance.now() + repeat; first[0] < SLOW_MILLISECONDS && performance.now() < end;)
    later.push(batch(BATCH_MILLISECONDS));
  const batches = later.length > 0 ? later : [first];
  return {
    result,
    milliseconds: batches.reduce((best, [whole]) => Math.min(best, whole), Infinity),
    own: batches.map(([, own]) => own),
  };
}

function errorOfCall({ call, inputs }: Setting, result: unknown): number | undefined {
  try {
    const error = call.judge?.(inputs, result as never);
    return Number.isFinite(error) ? error : undefined;
  } catch (error) {
    if (error instanceof RootsmithError) return undefined;
    throw error;
  }
}

/** Results hold no `undefined` fields, so that they print and compare cleanly. */
const present = <Value extends object>(value: { [Key in keyof Value]: Value[Key] | undefined }): Value =>
  Object.fromEntries(Object.entries(value).filter(([, field]) => field !== undefined)) as Value;

/** How a call that threw counts. */
export function outcomeOf(error: unknown): { status: "declined" | "time-limit" | "failed"; reason: string } {
  const code = error instanceof RootsmithError ? error.code : undefined;
  return {
    status:
      code === "unsuitable-method" || code === "limit-exceeded"
        ? "declined"
        : code === "time-limit"
          ? code
          : "failed",
    reason: error instanceof Error ? error.message : String(error),
  };
}

export function runTrial(setting: Setting, strategy: AnyStrategy, label: string, contract: Contract): Trial {
  const { attempt, timeLimit, reference } = setting;
  const head = { method: strategy.id, label, stage: strategy.stage.name };
  let own: OwnWork | undefined;
  let verdict: ReturnType<typeof judge> = {};
  try {
    const first = firstRun(attempt, strategy, contract, timeLimit);
    if (first) {
      verdict = judge(contract, first, reference, timeLimit);
      own = present<OwnWork>({
        steps: first.steps,
        error: verdict.error,
        measure: contract.measure,
        forwardError: verdict.forwardError,
        history: setting.history ? historyOf(attempt, strategy, contract, timeLimit) : undefined,
      });
    }
    const { result, milliseconds, own: samples } = timed(setting, strategy);
    const times = spreadOf(samples);
    const { fault, shortfall, unjudged } = verdict;
    return present<Trial>({
      ...head,
      status: !own
        ? "unused"
        : fault !== undefined
          ? "inaccurate"
          : shortfall !== undefined
            ? "declined"
            : "ok",
      own: own && { ...own, milliseconds: times.median, times },
      milliseconds,
      steps: own?.steps ?? 0,
      error: errorOfCall(setting, result),
      answer: setting.call.describe(result as never),
      reason: fault ?? shortfall ?? unjudged ?? (result as { trace?: TraceEntry[] }).trace?.at(0)?.note,
    });
  } catch (error) {
    const outcome =
      verdict.fault === undefined
        ? outcomeOf(error)
        : ({ status: "inaccurate", reason: verdict.fault } as const);
    return present<Trial>({ ...head, ...outcome, own, steps: own?.steps });
  }
}
