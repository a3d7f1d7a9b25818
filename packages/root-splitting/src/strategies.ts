import type { AnyStrategy } from "@rootsmith/strategy";
import * as methods from "./methods.ts";

/** One of each strategy of this package, with default options. */
export const strategies: readonly AnyStrategy[] = Object.values<() => AnyStrategy>(methods).map((make) =>
  make(),
);
