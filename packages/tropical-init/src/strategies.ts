import type { AnyStrategy } from "@rootsmith/strategy";
import { matrixStrategies } from "./matrix/strategies.ts";
import { centreExponents, noScaling, tropicalStarts } from "./scalar/index.ts";

/** Every strategy of this package, with default options. */
export const strategies: readonly AnyStrategy[] = [
  centreExponents(),
  noScaling(),
  tropicalStarts(),
  ...matrixStrategies(),
];
