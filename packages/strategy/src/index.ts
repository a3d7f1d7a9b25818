export { createContext, type RunOptions } from "./context.ts";
export { RootsmithError, describeValue, type ErrorCode } from "./errors.ts";
export {
  callOptionsChecker,
  isStrategy,
  optionsChecker,
  unknownName,
  wholeNumber,
  type CallOptions,
} from "./options.ts";
export { gaussian, seededRandom } from "./random.ts";
export { selectMethod, type MethodChoice } from "./select.ts";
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
