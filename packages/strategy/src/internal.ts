// Building blocks for the other packages. Any release may change or remove them.
export { now } from "./context.ts";
export { describeValue } from "./errors.ts";
export { invalid, isList, itemsOf, readFields } from "./input.ts";
export {
  callOptionsChecker,
  isStrategy,
  positiveNumber,
  runOptionsChecker,
  strategyOfStage,
  unknownName,
  wholeNumber,
} from "./options.ts";
export { gaussian, seededRandom } from "./random.ts";
export { selectMethod } from "./select.ts";
export { filledSlots, fitsSlot, shapeFault, stageLabel } from "./slots.ts";
