// Building blocks for the other packages. Any release may change or remove them.
export { shownCounts } from "./stability/shown-counts.ts";
