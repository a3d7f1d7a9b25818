import type { AnyStrategy } from "@rootsmith/strategy";
import { matrixStrategies } from "./matrix/strategies.ts";
import { centerExponents, noScaling } from "./scalar/scale.ts";
import { tropicalStarts } from "./scalar/starts.ts";

/** Every strategy of this package, with default options. */
export const strategies: readonly AnyStrategy[] = [
  centerExponents(),
  noScaling(),
  tropicalStarts(),
  ...matrixStrategies(),
];
