import { rationalFromDouble, type Rational } from "@rootsmith/interval";
import { allocateDoubles } from "@rootsmith/wasm-runtime/internal";
import { CheckedDoubles } from "@rootsmith/polynomial/internal";
import {
  RootsmithError,
  pipeline,
  route,
  type Context,
  type Pipeline,
  type Stage,
  type StrategyOf,
} from "@rootsmith/strategy";
import { pointsShape } from "@rootsmith/tropical-init/internal";
import * as v from "valibot";
import { rootsByDegree } from "../pipeline/by-degree.ts";
import type { RootStages } from "../pipeline/doubles.ts";
import { rootsSlot, slotsWithRoots, type WithRootsSlot } from "../pipeline/roots-slot.ts";
import type { rootsStage } from "../result.ts";
import { fitsLanes, solveInLanes } from "./lanes.ts";
import { clearRow, copyRow, type BatchRoots, type Rows } from "./rows.ts";

type Solver = StrategyOf<typeof rootsStage>;

/** The stages of `rootsBatch`: the solver for one row, or the stages of the default one. */
export type BatchStages = WithRootsSlot<RootStages>;

/** Takes rows of real coefficients and the buffers `out`, and gives those buffers filled with each row's roots, or with the real ones `within` an interval. */
export const batchStage: Stage<"batch", Rows, BatchRoots> = {
  family: "roots",
  name: "batch",
  shape: ({ out: { re, count } }) =>
    pointsShape(re.length, {
      count: v.custom(
        (x) => x instanceof Int32Array && x.length === count.length,
        `not an Int32Array of ${count.length}`,
      ),
    }),
};

const exactEnd = (end: number): Rational | undefined =>
  Number.isFinite(end) ? rationalFromDouble(end) : undefined;

function solveRow(rows: Rows, row: number, solver: Solver, context: Context): void {
  const { degree, within, out } = rows;
  const coefficients = allocateDoubles(degree + 1);
  const top = copyRow(rows, row, coefficients);
  clearRow(rows, row, -1);
  if (top < 0) return;
  const polynomial = new CheckedDoubles({
    degree: top,
    re: coefficients.subarray(0, top + 1),
    im: undefined,
  });
  const range = within && { from: exactEnd(within[0]), to: exactEnd(within[1]) };
  let slot = row * degree;
  try {
    const { roots } = context.run(solver, { polynomial, certify: true, range });
    for (const { re, im, multiplicity, radius = NaN } of roots) {
      out.re.fill(re, slot, slot + multiplicity);
      out.im.fill(im, slot, slot + multiplicity);
      out.radius?.fill(radius, slot, slot + multiplicity);
      slot += multiplicity;
    }
    out.count[row] = slot - row * degree;
  } catch (error) {
    // The row is checked, so invalid input can only be a plug-in's output, which is no fault of this row.
    if (!(error instanceof RootsmithError) || error.code === "time-limit" || error.code === "invalid-input")
      throw error;
  }
}

/** Solves several rows at once, one to a SIMD lane. A row that they cannot vouch for is solved alone. */
export function aberthLanes(): StrategyOf<typeof batchStage> {
  return {
    id: "aberth-lanes",
    stage: batchStage,
    summary: "One polynomial to a SIMD lane: formulas, Aberth's iteration, or halving on an interval.",
    unsuitable: (rows) => (fitsLanes(rows) ? undefined : "it needs WebAssembly SIMD and a low degree."),
    run(rows, context) {
      const total = rows.out.count.length;
      const solver = rootsByDegree();
      let alone = 0;
      const solveAlone = (part: Rows, row: number): void => {
        alone++;
        solveRow(part, row, solver, context);
      };
      context.usesKernel("wasm-simd");
      context.folded(() => {
        solveInLanes(rows, solveAlone, (done) => {
          context.progress(done, total);
        });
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
  {
    id: "batch-auto",
    stage: batchStage,
    untraced: true,
    summary: "The roots of many polynomials: in SIMD lanes where they fit, and else one by one.",
  },
  [
    { when: "the rows fit the lanes of the kernel", test: fitsLanes, use: aberthLanes, shortcut: true },
    { when: "each row is solved alone", use: rowByRow },
  ],
);
