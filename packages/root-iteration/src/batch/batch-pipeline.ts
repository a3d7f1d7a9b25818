import { CheckedDoubles } from "@rootsmith/polynomial/internal";
import { RootsmithError, pipeline, route, type Context, type Pipeline, type Stage, type StrategyOf } from "@rootsmith/strategy";
import { pointsShape } from "@rootsmith/tropical-init/internal";
import * as v from "valibot";
import { rootsByDegree } from "../pipeline/by-degree.ts";
import type { RootStages } from "../pipeline/doubles.ts";
import { rootsSlot, slotsWithRoots, type WithRootsSlot } from "../pipeline/roots-slot.ts";
import type { rootsStage } from "../result.ts";
import { fitsLanes, solveInLanes } from "./lanes.ts";
import type { BatchRoots, Rows } from "./rows.ts";

type Solver = StrategyOf<typeof rootsStage>;

/** The stages of `rootsBatch`: the solver for one row, or the stages of the default one. */
export type BatchStages = WithRootsSlot<RootStages>;

/** Takes rows of real coefficients and the buffers `out`, and gives those buffers filled with each row's roots. */
export const batchStage: Stage<"batch", Rows, BatchRoots> = {
  family: "roots",
  name: "batch",
  shape: ({ out: { re, count } }) =>
    pointsShape(re.length, { count: v.custom((x) => x instanceof Int32Array && x.length === count.length, `not an Int32Array of ${count.length}`) }),
};

function solveRow({ ascending, degree, out }: Rows, row: number, solver: Solver, context: Context): void {
  const coefficients = ascending.subarray(row * (degree + 1), (row + 1) * (degree + 1));
  let slot = row * degree;
  for (const part of [out.re, out.im, out.radius]) part?.fill(NaN, slot, slot + degree);
  out.count[row] = -1;
  const top = coefficients.findLastIndex((a) => a !== 0);
  if (top < 0 || !coefficients.every(Number.isFinite)) return;
  const polynomial = new CheckedDoubles({ degree: top, re: coefficients.subarray(0, top + 1), im: undefined });
  try {
    for (const { re, im, multiplicity, radius = NaN } of context.run(solver, { polynomial, certify: true }).roots) {
      out.re.fill(re, slot, slot + multiplicity);
      out.im.fill(im, slot, slot + multiplicity);
      out.radius?.fill(radius, slot, slot + multiplicity);
      slot += multiplicity;
    }
    out.count[row] = top;
  } catch (error) {
    // The row is checked, so invalid input can only be a plug-in's output, which is no fault of this row.
    if (!(error instanceof RootsmithError) || error.code === "time-limit" || error.code === "invalid-input") throw error;
  }
}

/** Solves several rows at once, one to a SIMD lane. A row that is at all doubtful is solved alone. */
export function aberthLanes(): StrategyOf<typeof batchStage> {
  return {
    id: "aberth-lanes",
    stage: batchStage,
    summary: "Aberth's iteration with one polynomial to a SIMD lane.",
    unsuitable: (rows) => (fitsLanes(rows) ? undefined : "it needs WebAssembly SIMD and a low degree."),
    run(rows, context) {
      const total = rows.out.count.length;
      const solver = rootsByDegree();
      let alone = 0;
      const solveAlone = (row: number): void => {
        alone++;
        solveRow(rows, row, solver, context);
      };
      context.folded(() => {
        solveInLanes(rows, solveAlone, context);
      });
      context.step(total);
      if (alone > 0) context.note(`${alone} of ${total} rows were solved alone`);
      return rows.out;
    },
  };
}

/** Solves each row alone, by the strategy in the slot `roots`, or by the default one with the caller's stages in it. */
export const rowByRow: Pipeline<"batch", Rows, BatchRoots, BatchStages> = /* @__PURE__ */ pipeline(
  { id: "row-by-row", stage: batchStage, summary: "Solves each row of a batch alone." },
  /* @__PURE__ */ slotsWithRoots(rootsByDegree),
  (chosen: Partial<BatchStages>) => {
    const solver = rootsSlot<RootStages>("row-by-row", rootsByDegree, chosen);
    return {
      uses: { roots: solver },
      run(rows, context) {
        const total = rows.out.count.length;
        context.folded(() => {
          for (let row = 0; row < total; row++) {
            solveRow(rows, row, solver, context);
            context.progress(row + 1, total);
          }
        });
        context.step(total);
        return rows.out;
      },
    };
  },
);

/** The default method of `rootsBatch`. */
export const batchPipeline: Pipeline<"batch", Rows, BatchRoots, BatchStages> = /* @__PURE__ */ route(
  { id: "batch-auto", stage: batchStage, untraced: true, summary: "The roots of many polynomials: in SIMD lanes where they fit, and else one by one." },
  [
    { when: "the rows fit the lanes of the kernel", test: fitsLanes, use: aberthLanes, shortcut: true },
    { when: "each row is solved alone", use: rowByRow },
  ],
);
