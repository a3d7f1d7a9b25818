// The kernels of rootsBatch are a module of their own, so that a bundle of roots does not carry them.
export { reverseRows, solveRows } from "./batch";
export { rootsInInterval } from "./interval-rows";
