/** A typed slot of a pipeline. Its name is its key in the `stages` option and in `--stage`. */
export interface Stage<Name extends string, Input, Output> {
  readonly name: Name;
  /** For a name that several kinds of problem use: the stages of the whole methods that have this one. */
  readonly partOf?: readonly string[];
  /** Never set. It ties the types to the stage, so that the compiler refuses a strategy in the wrong slot. */
  readonly signature?: (input: Input) => Output;
}

/** One way to fill a stage. Options are bound by the factory that makes it; it keeps no state. */
export interface Strategy<Name extends string, Input, Output> {
  /** Kebab-case, unique in the catalogue. */
  readonly id: string;
  readonly stage: Stage<Name, Input, Output>;
  /** One line, for `rootsmith methods` and the docs. */
  readonly summary: string;
  /** Author, year and title of the method's source. */
  readonly reference?: string;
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
