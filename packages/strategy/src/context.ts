import { RootsmithError } from "./errors.ts";
import { seededRandom } from "./random.ts";
import type { Context, KernelKind, Progress, Strategy, TraceEntry } from "./strategy.ts";

/** The options that every call takes, besides `method` and `stages`. */
export interface RunOptions {
  /** Milliseconds after which the call throws `time-limit`. */
  readonly timeLimit?: number | undefined;
  readonly onProgress?: ((progress: Progress) => void) | undefined;
}

const SEED = 1;

// In Node the global `performance` is a getter, which costs as much as reading the clock.
let clock: { now(): number } | undefined;

/** Milliseconds on the clock of the traces. @internal */
export function now(): number {
  return (clock ??= performance).now();
}

/** A stretch of the trace whose entries are summed: all from `start` on, which run inside `depth` strategies. */
interface Fold {
  readonly start: number;
  readonly depth: number;
}

/** Sums the finished entries from `start` on into the first of each stage and id. */
function sumEntries(trace: TraceEntry[], start: number): void {
  let end = start;
  for (let i = start; i < trace.length; i++) {
    const entry = trace[i];
    let j = start;
    while (j < end && (trace[j].strategy !== entry.strategy || trace[j].stage !== entry.stage)) j++;
    if (j === end) trace[end++] = entry;
    else {
      trace[j].steps += entry.steps;
      trace[j].milliseconds += entry.milliseconds;
    }
  }
  trace.length = end;
}

class RunContext implements Context {
  readonly trace: TraceEntry[] = [];
  private running: TraceEntry | undefined = undefined;
  private depth = 0;
  private source: (() => number) | undefined = undefined;
  private fold: Fold | undefined = undefined;
  private readonly options: RunOptions;
  private readonly deadline: number | undefined;

  constructor(options: RunOptions) {
    this.options = options;
    this.deadline = options.timeLimit === undefined ? undefined : now() + options.timeLimit;
  }

  run<Input, Output>(strategy: Strategy<string, Input, Output>, input: Input): Output {
    const reason = strategy.unsuitable?.(input);
    if (reason !== undefined) {
      throw new RootsmithError("unsuitable-method", `${strategy.id} cannot take this input: ${reason}`);
    }
    this.checkTime();
    const outer = this.running;
    const start = strategy.untraced ? 0 : now();
    const entry = strategy.untraced
      ? undefined
      : { stage: strategy.stage.name, strategy: strategy.id, steps: 0, milliseconds: start };
    if (entry) this.trace.push(entry);
    this.running = entry;
    this.depth++;
    try {
      return strategy.run(input, this);
    } finally {
      if (entry) entry.milliseconds = now() - start;
      this.running = outer;
      this.depth--;
      if (this.fold?.depth === this.depth) sumEntries(this.trace, this.fold.start);
    }
  }

  folded<Result>(work: () => Result): Result {
    const outer = this.fold;
    const start = this.trace.length;
    this.fold = { start, depth: this.depth };
    try {
      return work();
    } finally {
      sumEntries(this.trace, start);
      this.fold = outer;
    }
  }

  step(count = 1): void {
    if (this.running) this.running.steps += count;
    this.checkTime();
  }

  checkTime(): void {
    if (this.deadline === undefined || now() < this.deadline) return;
    const place = this.running ? ` in ${this.running.strategy}` : "";
    throw new RootsmithError(
      "time-limit",
      `The time limit of ${this.options.timeLimit ?? 0} ms ran out${place}. Raise it, or ask for less.`,
    );
  }

  progress(done: number, total: number): void {
    const { onProgress } = this.options;
    if (onProgress && this.running) {
      onProgress({ stage: this.running.stage, strategy: this.running.strategy, done, total });
    }
    this.checkTime();
  }

  note(text: string): void {
    const entry = this.running;
    if (entry) entry.note = entry.note === undefined ? text : `${entry.note}; ${text}`;
  }

  usesKernel(kind: KernelKind): void {
    if (this.running) this.running.kernel = kind;
  }

  random(): number {
    return (this.source ??= seededRandom(SEED))();
  }
}

const NO_OPTIONS: RunOptions = {};

/**
 * The context of one call. The time limit counts from here.
 *
 * @example
 * const context = createContext({ timeLimit: 1000 });
 * context.run({ id: "double", stage: { name: "demo" }, summary: "Doubles.", run: (x: number) => 2 * x }, 21);
 */
export function createContext(options: RunOptions = NO_OPTIONS): Context {
  return new RunContext(options);
}
