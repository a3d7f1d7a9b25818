// What the pool and its workers say to each other. Everything here survives structured cloning.
import type { ErrorCode, Progress } from "@rootsmith/strategy";

/** Each call that a worker serves, with the number of arguments before its options. */
export const CALL_INPUTS = {
  roots: 1,
  rootsBatch: 1,
  trackRoots: 1,
  rootLocus: 2,
  gcd: 1,
  lcm: 1,
  lowestTerms: 2,
  nearestSingular: 1,
  nearestConsistentSystem: 1,
  polyeig: 1,
  solvents: 1,
  locateEigenvalues: 1,
  lowRankEigenvalues: 1,
  partialFractions: 2,
  rootsInRegion: 2,
  zeros: 1,
  intersect: 2,
} as const;

export type CallName = keyof typeof CALL_INPUTS;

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
