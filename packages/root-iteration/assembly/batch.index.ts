// The kernels of rootsBatch are a module of their own, so that a bundle of roots does not carry them.
export { solveRows } from "./batch";
