import { readPolynomial } from "@rootsmith/polynomial";
import {
  RootsmithError,
  createContext,
  type CallOptions,
  type Context,
  type StrategyOf,
  type TraceEntry,
} from "@rootsmith/strategy";
import { callOptionsChecker, selectByNames } from "@rootsmith/strategy/internal";
import * as v from "valibot";
import type { RootStages } from "../pipeline/doubles.ts";
import { traced } from "../pipeline/exact.ts";
import { ROOT_SLOTS, rootsPipeline } from "../pipeline/ladder.ts";
import type { rootsStage } from "../result.ts";
import { solveInLanes } from "./lanes.ts";
import { readRows, type BatchInput, type BatchRoots, type Rows } from "./rows.ts";

type Method = StrategyOf<typeof rootsStage>;

/** The options of {@link rootsBatch}. With `method` or `stages`, each row is solved alone by that method. */
export interface BatchOptions extends CallOptions<Method, RootStages> {
  /** Default false. True adds a proved `radius` to each root. */
  readonly certify?: boolean | undefined;
  /** Buffers of the right lengths to fill, such as an earlier result. */
  readonly into?: BatchRoots | undefined;
}

/** Checks the options of `rootsBatch`. @internal */
export const checkBatchOptions = /* @__PURE__ */ callOptionsChecker("rootsBatch", {
  certify: /* @__PURE__ */ v.boolean("true or false"),
  into: /* @__PURE__ */ v.looseObject({}, "an object of buffers { re, im, count, radius? }"),
});
const CHOICE = { call: "rootsBatch", whole: "roots", slots: ROOT_SLOTS, pipeline: rootsPipeline };

function solveRow({ ascending, degree, out }: Rows, row: number, method: Method, context: Context): void {
  const coefficients = ascending.subarray(row * (degree + 1), (row + 1) * (degree + 1));
  let slot = row * degree;
  for (const part of [out.re, out.im, out.radius]) part?.fill(NaN, slot, slot + degree);
  out.count[row] = -1;
  if (!coefficients.every(Number.isFinite) || coefficients.every((a) => a === 0)) return;
  const { length } = context.trace;
  try {
    const polynomial = readPolynomial({ ascending: coefficients });
    for (const { re, im, multiplicity, radius = NaN } of context.run(method, { polynomial, certify: true })
      .roots) {
      out.re.fill(re, slot, slot + multiplicity);
      out.im.fill(im, slot, slot + multiplicity);
      out.radius?.fill(radius, slot, slot + multiplicity);
      slot += multiplicity;
    }
    out.count[row] = polynomial.degree;
  } catch (error) {
    if (!(error instanceof RootsmithError) || error.code === "time-limit") throw error;
  } finally {
    // A million rows would otherwise leave five million entries.
    context.trace.length = length;
  }
}

/**
 * The roots of many real polynomials of one degree, each taken as it stands. A row never throws: one that
 * is zero or not finite gets the count −1, and one with leading zeros gets fewer roots.
 *
 * @example
 * rootsBatch({ ascending: [-1, 0, 1, 6, -5, 1], degree: 2 }).re; // −1, 1, 2, 3
 */
export function rootsBatch(
  batch: BatchInput,
  options: BatchOptions = {},
): BatchRoots & { trace: TraceEntry[] } {
  checkBatchOptions(options);
  const method = selectByNames(CHOICE, options);
  const context = createContext(options);
  const rows = readRows(batch, options);
  const total = rows.out.count.length;
  const inLanes = options.method === undefined && options.stages === undefined;
  traced("batch", inLanes ? "aberth-lanes" : "row-by-row", context, () => {
    let alone = 0;
    const solveAlone = (row: number): void => {
      alone++;
      solveRow(rows, row, method, context);
    };
    if (!inLanes || !solveInLanes(rows, solveAlone, context)) {
      for (let row = 0; row < total; row++) {
        solveAlone(row);
        context.progress(row + 1, total);
      }
    }
    context.step(total);
    if (alone > 0) context.note(`${alone} of ${total} rows were solved alone, by ${method.id}`);
  });
  return { ...rows.out, trace: context.trace };
}
