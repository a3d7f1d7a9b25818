export {
  pipeline,
  preset,
  route,
  type Branch,
  type Built,
  type Pipeline,
  type StrategyInfo,
} from "./compose.ts";
export type { Slots } from "./slots.ts";
export type { Chosen } from "./strategy.ts";
export { createContext, type RunOptions } from "./context.ts";
export { RootsmithError, type ErrorCode } from "./errors.ts";
export type { CallOptions } from "./options.ts";
export type {
  AnyStage,
  AnyStrategy,
  Context,
  KernelKind,
  Progress,
  Stage,
  Strategy,
  StrategyOf,
  TraceEntry,
} from "./strategy.ts";
export { optionsChecker } from "./options.ts";
