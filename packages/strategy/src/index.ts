export { createContext, type RunOptions } from "./context.ts";
export { RootsmithError, type ErrorCode } from "./errors.ts";
export type { CallOptions } from "./options.ts";
export type {
  AnyStrategy,
  Context,
  KernelKind,
  Progress,
  Stage,
  Strategy,
  StrategyOf,
  TraceEntry,
} from "./strategy.ts";

// For the other packages only: tagged as internal, and not promised.
export { now } from "./context.ts";
export { describeValue } from "./errors.ts";
export { invalid, isList, itemsOf, readFields } from "./input.ts";
export {
  callOptionsChecker,
  isStrategy,
  optionsChecker,
  positiveNumber,
  runOptionsChecker,
  strategyOfStage,
  unknownName,
  wholeNumber,
} from "./options.ts";
export { gaussian, seededRandom } from "./random.ts";
export { checkStages, selectMethod, type MethodChoice } from "./select.ts";
