// What a stage promises, as a function of its own input and output. `compare` and `checkConformance` both judge by it.
import type { Complex } from "@rootsmith/core-linalg";
import { createContext, type AnyStrategy, type Context, type Stage } from "@rootsmith/strategy";
import { CALLS, type CallName } from "../calls.ts";

/** Solves a problem with one strategy put in, or with none. */
export type Attempt = (strategy: AnyStrategy | undefined, timeLimit: number) => unknown;

/** What a contract finds, besides the error. */
export interface Verdict {
  readonly forwardError?: number | undefined;
  /** How the output breaks the contract, as a sentence. */
  readonly fault?: string | undefined;
  /** Set if the output claims nothing false, but gives up. */
  readonly shortfall?: string | undefined;
}

/** What a contract may draw on. */
export interface Judging {
  readonly context: Context;
  /** For what it states of itself, such as the form that it gives. */
  readonly strategy: AnyStrategy;
  /** The contract's own `error` of this output. */
  readonly error: number;
  /** The right answer to the whole problem, if it is known, repeated by multiplicity. */
  readonly given: readonly Complex[] | undefined;
}

/** A problem of the conformance suite. */
export interface Case {
  readonly name: string;
  readonly attempt: Attempt;
  readonly reference?: unknown;
}

export interface Contract<Input = never, Output = never> {
  readonly stage: Stage<string, Input, Output>;
  /** What `error` is, in words. */
  readonly measure?: string;
  /** Quick enough to be taken after every step of an iteration. */
  readonly error?: (input: Input, output: Output) => number;
  readonly verdict: (input: Input, output: Output, judging: Judging) => Verdict;
  /** For a stage that may work in place: the input as the judge is to see it. */
  readonly preserve?: (input: Input) => Input;
  /** Changes of a case's input that the suite also tries: worse starts, or a false claim to be refused. */
  readonly variations?: Readonly<Record<string, (input: Input) => Input>>;
  readonly cases: () => readonly Case[];
  /** Large problems, for a strategy that has passed none of the others. */
  readonly spareCases?: () => readonly Case[];
}

/** Ties a contract's functions to its stage, and forgets the types so that contracts fit in one list. */
export const contract = <Input, Output>(
  stage: Stage<string, Input, Output>,
  rest: Omit<Contract<NoInfer<Input>, NoInfer<Output>>, "stage">,
): Contract => ({ stage, ...rest }) as unknown as Contract;

/** The call with these arguments, its options last. */
export function attemptOf(call: CallName, args: readonly unknown[]): Attempt {
  const { run, inputs } = CALLS[call];
  return (method, timeLimit) =>
    (run as (...args: unknown[]) => unknown)(...args.slice(0, inputs), {
      ...(args[inputs] as object),
      method,
      timeLimit,
    });
}

/** A case that reaches its stage through a call. */
export const through = (
  name: string,
  call: CallName,
  args: readonly unknown[],
  reference?: unknown,
): Case => ({
  name,
  attempt: attemptOf(call, args),
  reference,
});

/** A case that is the stage's input itself. */
export const direct = (name: string, input: unknown, reference?: unknown): Case => ({
  name,
  attempt: (strategy, timeLimit) => strategy && createContext({ timeLimit }).run(strategy, input as never),
  reference,
});

/** The first fault of those whose condition holds. */
export const faultOf = (...faults: (string | false | undefined)[]): Verdict => ({
  fault: faults.find((fault) => typeof fault === "string"),
});

/** A fault if `value` is not at most `most`. */
export const above = (what: string, value: number, most: number): string | false =>
  !(value <= most) && `${what} is ${value.toPrecision(2)}, above ${most.toPrecision(2)}.`;
