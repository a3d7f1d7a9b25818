export { methods, type MethodInfo } from "./catalogue.ts";
export * from "./compare/index.ts";
export * from "./gcd/index.ts";
export * from "./intersect/index.ts";
export * from "./polyeig/index.ts";
export * from "./roots/index.ts";
export * from "./solvents/index.ts";
export * from "./polyeig/structured.ts";
export {
  nearLinearAberth,
  rootsBatch,
  taylorDiscs,
  type BatchInput,
  type BatchOptions,
  type BatchRoots,
} from "@rootsmith/root-iteration";
export { createPool, type Pool, type PoolCall, type PoolCallOptions, type PoolOptions } from "./pool/pool.ts";
export { trackRoots, type TrackOptions, type TrackResult } from "./track/track-roots.ts";
export * from "./zeros/index.ts";
