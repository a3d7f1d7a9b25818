import type { GenericSchema } from "valibot";

/** A typed slot of a pipeline. Its name is its key in the `stages` option and in `--stage`. */
export interface Stage<Name extends string, Input, Output> {
  readonly name: Name;
  /** The kind of problem, which tells apart stages of one name. A plug-in that leaves it out fits every family. */
  readonly family?: string;
  /** The shape of the output for an input. It is checked on each strategy that the caller names. */
  readonly shape?: (input: Input) => GenericSchema;
  /** Never set. It ties the types to the stage, so that the compiler refuses a strategy in the wrong slot. */
  readonly signature?: (input: Input) => Output;
}

/** A stage of any name and types. */
export type AnyStage = Stage<string, never, unknown>;

/** One way to fill a stage. Options are bound by the factory that makes it; it keeps no state. */
export interface Strategy<Name extends string, Input, Output> {
  /** Kebab-case, unique in the catalogue. Only a label: nothing depends on it. */
  readonly id: string;
  readonly stage: Stage<Name, Input, Output>;
  /** One line, for `rootsmith methods` and the docs. */
  readonly summary: string;
  /** Author, year and title of the method's source. */
  readonly reference?: string;
  /** The options and stages that its factory was given, for labels. */
  readonly settings?: object;
  /** Of a pipeline: what fills each slot. A list holds those among which it picks, or which it runs in turn. */
  readonly uses?: Readonly<Record<string, AnyStrategy | readonly AnyStrategy[] | undefined>>;
  /** Of a route: its branches, in the order in which they are tried. */
  readonly branches?: readonly { readonly when: string; readonly strategy: AnyStrategy }[];
  /** Of a route that only dispatches: true leaves it out of the trace, which then starts with the branch that ran. */
  readonly untraced?: boolean;
  /** Why it cannot take this input, or `undefined` if it can. */
  readonly unsuitable?: (input: Input) => string | undefined;
  readonly run: (input: Input, context: Context) => Output;
}

/** A strategy of any stage, as in a package's `strategies` list. */
export type AnyStrategy = Strategy<string, never, unknown>;

/** The type of the strategies that fill a stage: `StrategyOf<typeof startsStage>`. */
export type StrategyOf<S> =
  S extends Stage<infer Name, infer Input, infer Output> ? Strategy<Name, Input, Output> : never;

/** Which implementation of a numerical kernel ran. */
export type KernelKind = "wasm-simd" | "typescript";

/** One run of one strategy. Entries are listed as they start, so a pipeline precedes its stages. */
export interface TraceEntry {
  stage: string;
  /** The strategy's id. */
  strategy: string;
  /** Sweeps, iterations or rotations: whatever the strategy counts. */
  steps: number;
  /** Wall time, nested strategies included. */
  milliseconds: number;
  kernel?: KernelKind;
  /** Anything else that the strategy or pipeline has to report, such as why it fell back. */
  note?: string;
}

/** What `onProgress` receives: `done` out of `total` units of the running strategy's work. */
export interface Progress {
  readonly stage: string;
  readonly strategy: string;
  readonly done: number;
  readonly total: number;
}

/** What a strategy gets besides its input. One context serves one public call. */
export interface Context {
  readonly trace: TraceEntry[];
  /** Runs a strategy and traces it. Throws `unsuitable-method` if it declines the input. */
  run<Input, Output>(strategy: Strategy<string, Input, Output>, input: Input): Output;
  /** Does a loop of inner solves. Their trace entries are summed, one for each stage and id. */
  folded<Result>(work: () => Result): Result;
  /** Set while a history is recorded. An iteration hands it, after each step, what it would return if it stopped. */
  observe?: ((current: unknown) => void) | undefined;
  /** Counts steps for the running strategy, and checks the time limit. */
  step(count?: number): void;
  /** Throws `time-limit` once the limit has passed. Long loops call it every few milliseconds. */
  checkTime(): void;
  /** Reports to `onProgress`, and checks the time limit. */
  progress(done: number, total: number): void;
  /** Adds a remark to the running strategy's trace entry. */
  note(text: string): void;
  /** Records which kernel the running strategy uses. */
  usesKernel(kind: KernelKind): void;
  /** Uniform in [0, 1). Every call starts from the same seed, so results are repeatable. */
  random(): number;
}

/** The caller's strategies for some of a pipeline's slots. */
export type Chosen<Stages> = { readonly [Name in keyof Stages]?: Stages[Name] | undefined };
