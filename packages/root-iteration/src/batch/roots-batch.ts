import { createContext, type CallOptions, type StrategyOf, type TraceEntry } from "@rootsmith/strategy";
import { callOptionsChecker, selectMethod } from "@rootsmith/strategy/internal";
import * as v from "valibot";
import { batchPipeline, type BatchStages, type batchStage } from "./batch-pipeline.ts";
import { readRows, type BatchInput, type BatchRoots, type RowOptions } from "./rows.ts";

/** The options of {@link rootsBatch}. With a method or stages of `roots`, each row is solved alone by them. */
export interface BatchOptions extends RowOptions, CallOptions<StrategyOf<typeof batchStage>, BatchStages> {}

function isInterval(ends: unknown): boolean {
  if (!Array.isArray(ends) || ends.length !== 2) return false;
  const [low, high] = ends as unknown[];
  return (
    typeof low === "number" && typeof high === "number" && low <= high && low < Infinity && high > -Infinity
  );
}

/** Checks the options of `rootsBatch`. @internal */
export const checkBatchOptions = /* @__PURE__ */ callOptionsChecker("rootsBatch", {
  certify: /* @__PURE__ */ v.boolean("true or false"),
  within: /* @__PURE__ */ v.custom(isInterval, "two numbers [a, b] with a ≤ b"),
  into: /* @__PURE__ */ v.looseObject({}, "an object of buffers { re, im, count, radius? }"),
});

/**
 * The roots of many real polynomials of one degree, each taken as it stands. A row never throws: one that
 * is zero or not finite gets the count −1, and one with leading zeros gets fewer roots.
 *
 * @example
 * rootsBatch({ ascending: [-1, 0, 1, 6, -5, 1], degree: 2 }).re; // −1, 1, 2, 3
 * rootsBatch({ descending: [1, 0, -1, 1, -5, 6], degree: 2 }, { within: [0, 2] }).re; // 1, NaN, 2, NaN
 */
export function rootsBatch(
  batch: BatchInput,
  options: BatchOptions = {},
): BatchRoots & { trace: TraceEntry[] } {
  checkBatchOptions(options);
  const method = selectMethod("rootsBatch", batchPipeline, options);
  const context = createContext(options);
  return { ...context.run(method, readRows(batch, options)), trace: context.trace };
}
