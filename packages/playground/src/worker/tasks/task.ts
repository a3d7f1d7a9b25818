import type { CsvCell } from "@rootsmith/formats";
import type { Picture, PlotOptions } from "@rootsmith/plot";
import type { AnyStrategy, RunOptions, TraceEntry } from "@rootsmith/strategy";
import type { ComparedCall } from "rootsmith";
import type { Report } from "rootsmith/internal";

/** The options that every call takes. The call checks that the strategies fit it. */
export interface Settings extends RunOptions {
  readonly method?: AnyStrategy;
  readonly stages?: object;
}

/** A result in each form that the page offers. */
export interface Answer {
  readonly value: object;
  readonly report: Report;
  readonly shortfall?: string;
  readonly csv: () => CsvCell[][];
  readonly draw: (options: PlotOptions, plot: string) => Picture;
}

interface Traced {
  readonly trace: readonly TraceEntry[];
}

/** A problem that has been read, and can be solved by any method. */
export interface Task<Result extends Traced = Traced> {
  readonly solve: (settings: Settings) => Result;
  present(result: Result): Omit<Answer, "value">;
  /** For the judge of `compare`. */
  readonly compared: { readonly call: ComparedCall; readonly inputs: readonly unknown[] };
}

/** For work that only a picture needs. */
export const PICTURE_MILLISECONDS = 4000;

/** Computes a value when it is first needed, and not again at each zoom. */
export function once<Value extends object>(compute: () => Value): () => Value {
  let value: Value | undefined;
  return () => (value ??= compute());
}
