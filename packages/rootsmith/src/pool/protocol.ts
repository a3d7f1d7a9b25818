// What the pool and its workers say to each other. Everything here survives structured cloning.
import type { ErrorCode, Progress } from "@rootsmith/strategy";
import type { CallName } from "../calls.ts";

/** Strategies hold functions, so they travel as ids. */
export interface StrategyIds {
  /** The id of a built-in strategy, which runs with its default options. */
  readonly method?: string;
  readonly stages?: Readonly<Record<string, string>>;
}

export interface Request {
  readonly call: CallName;
  readonly inputs: readonly unknown[];
  readonly options: StrategyIds & Readonly<Record<string, unknown>>;
  readonly wantsProgress: boolean;
  /** From this degree on, `roots` answers `needs-team` instead of solving alone. */
  readonly teamDegree?: number;
  readonly team?: { readonly buffer: SharedArrayBuffer; readonly size: number; readonly reports: boolean };
}

export type Answer =
  | { readonly kind: "result"; readonly value: unknown }
  /** The result of `roots`, with its list as one array: a million objects clone too slowly. */
  | { readonly kind: "packed-roots"; readonly value: object; readonly packed: Float64Array }
  | { readonly kind: "needs-team"; readonly degree: number };

export type Reply =
  | Answer
  | { readonly kind: "ready" }
  | { readonly kind: "progress"; readonly progress: Progress }
  | { readonly kind: "error"; readonly message: string; readonly code: ErrorCode | undefined };
