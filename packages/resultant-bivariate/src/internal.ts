// Building blocks for the other packages. Any release may change or remove them.
export { largestOffset } from "./offset.ts";
export { readPlaneProblem } from "./input/read.ts";
