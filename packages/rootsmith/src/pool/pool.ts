import { checkBatchOptions } from "@rootsmith/root-iteration/internal";
import { RootsmithError, optionsChecker, type RunOptions } from "@rootsmith/strategy";
import { describeValue, wholeNumber } from "@rootsmith/strategy/internal";
import { teamBuffer } from "@rootsmith/wasm-runtime/internal";
import { CALLS, type CallName } from "../calls.ts";
import { WORKER_SOURCE } from "../worker.generated.ts";
import { unpackRoots } from "./packing.ts";
import type { Answer, Request, StrategyIds } from "./protocol.ts";
import { Scheduler } from "./scheduler.ts";
import { canShareMemory, spreadBatch } from "./spread-batch.ts";
import { processorCount } from "./thread.ts";

/** The options of a call in a pool: strategies go by id, and a signal cancels it. */
export type PoolCallOptions<Options> = Omit<NonNullable<Options>, "method" | "stages"> &
  StrategyIds & { readonly signal?: AbortSignal };

/** The asynchronous form of a call that has one or two arguments before its options. */
export type PoolCall<Call extends (...args: never[]) => unknown, Inputs> = Inputs extends 1
  ? (input: Parameters<Call>[0], options?: PoolCallOptions<Parameters<Call>[1]>) => Promise<ReturnType<Call>>
  : (
      first: Parameters<Call>[0],
      second: Parameters<Call>[1],
      options?: PoolCallOptions<Parameters<Call>[2]>,
    ) => Promise<ReturnType<Call>>;

/** Every call of the library, run in workers. */
export type Pool = {
  readonly [Name in CallName]: PoolCall<(typeof CALLS)[Name]["run"], (typeof CALLS)[Name]["inputs"]>;
} & {
  /** Ends the workers and rejects what is pending. An idle pool does not keep Node running anyway. */
  close(): void;
};

/** The options of {@link createPool}. */
export interface PoolOptions {
  /** Default: the number of processors, at most 8. */
  readonly threads?: number | undefined;
}

const MOST_THREADS = 256;
const MOST_DEFAULT_THREADS = 8;
/** From this degree on, all workers share one polynomial. */
const TEAM_DEGREE = 20_000;
/** The most that the stages of `roots` share for each root and thread. Pages that stay unused cost nothing. */
const TEAM_DOUBLES_PER_ROOT = 13;
const MOST_TEAM_DOUBLES = 2 ** 27;

type AnyOptions = StrategyIds & RunOptions & { readonly signal?: AbortSignal };

/** Checks the options that the pool itself uses. The call checks the rest. */
function checkCallOptions(options: unknown): AnyOptions {
  const refuse = (message: string): never => {
    throw new RootsmithError("invalid-input", message);
  };
  if (typeof options !== "object" || options === null)
    refuse(`The options must be an object, not ${describeValue(options)}.`);
  const { method, stages, signal, onProgress } = options as Record<string, unknown>;
  if (
    [method, ...Object.values<unknown>({ ...(stages as object) })].some(
      (id) => id !== undefined && typeof id !== "string",
    )
  ) {
    refuse(
      'A pool takes strategies by id, as in method: "weierstrass", since functions cannot go to a worker.',
    );
  }
  if (signal !== undefined && !(signal instanceof AbortSignal))
    refuse("Option signal must be an AbortSignal.");
  if (onProgress !== undefined && typeof onProgress !== "function")
    refuse("Option onProgress must be a function.");
  return options as AnyOptions;
}

function valueOf(answer: Answer): unknown {
  if (answer.kind === "packed-roots") return { ...answer.value, roots: unpackRoots(answer.packed) };
  return (answer as { value: unknown }).value;
}

async function runCall(
  scheduler: Scheduler,
  threads: number,
  call: CallName,
  args: unknown[],
): Promise<unknown> {
  const { signal, onProgress, ...options } = checkCallOptions(args[CALLS[call].inputs] ?? {});
  const inputs = Array.from({ length: CALLS[call].inputs }, (_, i) => args[i]);
  let started: number | undefined;
  // The time limit runs from when the call first gets a worker.
  const base = (): Request => {
    const spent = performance.now() - (started ?? Infinity);
    started ??= performance.now();
    const { timeLimit } = options;
    const left =
      typeof timeLimit === "number" && timeLimit > 0 && spent > 0
        ? Math.max(0, Math.round(timeLimit - spent))
        : timeLimit;
    return {
      call,
      inputs,
      options: { ...options, timeLimit: left },
      wantsProgress: onProgress !== undefined,
    };
  };
  if (call === "rootsBatch") {
    checkBatchOptions({ ...options, method: undefined, stages: undefined });
    return spreadBatch(scheduler, base, signal, onProgress);
  }
  const teamDegree = call === "roots" && threads > 1 && canShareMemory() ? TEAM_DEGREE : undefined;
  const answer = await scheduler.run({
    width: 1,
    request: () => ({ ...base(), teamDegree }),
    signal,
    onProgress,
  });
  if (answer.kind !== "needs-team") return valueOf(answer);
  const buffer = teamBuffer(Math.min(MOST_TEAM_DOUBLES, TEAM_DOUBLES_PER_ROOT * threads * answer.degree));
  const request = (rank: number, size: number): Request => ({
    ...base(),
    wantsProgress: rank === 0 && onProgress !== undefined,
    team: { buffer, size, reports: rank === 0 },
  });
  return valueOf(await scheduler.run({ width: threads, request, signal, onProgress }));
}

/**
 * A pool of workers with every call in an asynchronous form. Calls queue for a free worker. A batch is
 * spread over all of them, and so is one polynomial of high degree where memory can be shared. Results do
 * not depend on the number of threads.
 *
 * @example
 * const pool = createPool({ threads: 2 });
 * const { roots } = await pool.roots("x^50000 - x - 1", { signal: AbortSignal.timeout(60_000) });
 */
export function createPool(options: PoolOptions = {}): Pool {
  optionsChecker("createPool", { threads: wholeNumber(1, MOST_THREADS) })(options);
  const { threads = Math.min(MOST_DEFAULT_THREADS, processorCount()) } = options;
  const scheduler = new Scheduler(threads, WORKER_SOURCE);
  const calls = (Object.keys(CALLS) as CallName[]).map((call) => [
    call,
    (...args: unknown[]) => runCall(scheduler, threads, call, args),
  ]);
  const close = (): void => {
    scheduler.close();
  };
  return { ...Object.fromEntries(calls), close } as Pool;
}
