// The two reductions to CMV form that work on the entries of a band. Their zeros are implied and not made,
// so rounding can lose the shape; the pipeline's probe sees that.
import { complexProduct, copy, entry, setEntry, type Matrix } from "@rootsmith/core-linalg";
import { abs, conj } from "@rootsmith/core-linalg/internal";
import { CORE, coreOf, makeCore } from "../cores/core.ts";
import { Panel } from "../cores/panel.ts";
import { compressStage, needsUnitDiagonal, type Compressor, type LowRankProblem } from "../forms.ts";
import { reduceToBand } from "../real/two-stage.ts";
import { GEMIGNANI, GEMIGNANI_ROBOL } from "../references.ts";
import { Band } from "./band.ts";
import { BlockCmv } from "./block-cmv.ts";

/** Peels the factors off a block CMV matrix, from the left and the right in turn (Theorem 11). O(nk²). */
function factorCmv(g: Band, form: BlockCmv): BlockCmv {
  const { rank: k, factors } = form,
    core = new Float64Array(CORE),
    q = form.newFactor();
  factors.forEach((factor, t) => {
    const top = t * k,
      span = form.span(t),
      fromLeft = t % 2 === 0;
    q.setIdentity();
    for (let j = 0; t < factors.length - 1 && j < k; j++) {
      for (let i = top + span - 2; i >= top + j; i--) {
        if (fromLeft) {
          coreOf(core, 0, g.get(i, top + j), g.get(i + 1, top + j));
          g.turnRows(i, core, 0);
        } else {
          coreOf(core, 0, conj(g.get(top + j, i)), conj(g.get(top + j, i + 1)));
          g.turnColumns(i, core, 0);
        }
        q.turnColumns(i - top, core, 0);
      }
    }
    for (let i = 0; i < span; i++) {
      for (let j = 0; j < span; j++) {
        if (t === factors.length - 1) factor.set(i, j, g.get(top + i, top + j));
        else factor.set(i, j, fromLeft ? q.get(i, j) : conj(q.get(j, i)));
      }
    }
  });
  return form.narrow();
}

/** diag(d) as a band, and the panel [U, DU, V, carried]. */
function start(
  { diagonal, u, v, carried, counter }: LowRankProblem,
  width: number,
): { g: Band; sides: Panel } {
  const g = new Band(u.rows, width, counter),
    moved: Matrix = copy(u, true);
  for (let i = 0; i < u.rows; i++) {
    g.set(i, i, entry(diagonal, i, 0));
    for (let t = 0; t < u.cols; t++) {
      const { re, im } = complexProduct(g.get(i, i), entry(u, i, t));
      setEntry(moved, i, t, re, im);
    }
  }
  return { g, sides: Panel.of([u, moved, v, carried], counter) };
}

function finish({ u: { rows, cols: k }, counter }: LowRankProblem, g: Band, sides: Panel): BlockCmv {
  const kept = Panel.of([sides.toMatrix(rows, 0, k), sides.toMatrix(rows, 2 * k)], counter);
  return factorCmv(g, new BlockCmv(kept, k, counter));
}

/** The block Lanczos process on Re D and [U, DU], by rotations (Lemma 10). It fails at a breakdown. */
export function blockCmvLanczos(): Compressor {
  return {
    id: "block-cmv-lanczos",
    stage: compressStage,
    gives: "cmv",
    summary: "Reduces a unitary diagonal plus low rank to block CMV form through the band of its real part.",
    reference: GEMIGNANI_ROBOL,
    unsuitable: needsUnitDiagonal,
    run(problem) {
      const k = problem.u.cols,
        { g, sides } = start(problem, 4 * k + 2);
      reduceToBand(problem.diagonal.re, sides, 2 * k, problem.counter, (i, core) => {
        g.turnRows(i, core, 0);
        g.turnColumns(i, core, 0);
      });
      return finish(problem, g, sides);
    },
  };
}

const ENTRYWISE_WIDTH = 8;

function reduceEntrywise(problem: LowRankProblem): BlockCmv {
  const { counter } = problem,
    { g, sides } = start(problem, ENTRYWISE_WIDTH),
    n = g.size,
    core = new Float64Array(CORE);
  const rotate = (i: number): void => {
    g.turnRows(i, core, 0);
    g.turnColumns(i, core, 0);
    sides.turnRows(i, core, 0);
    counter.counts.rotations++;
  };
  const clearBelow = (i: number, j: number): void => {
    if (i + 1 >= n) return;
    coreOf(core, 0, g.get(i, j), g.get(i + 1, j));
    rotate(i);
  };
  /** Rows i and i + 1 are parallel in these two columns, so the larger decides. */
  const clearRight = (i: number, j: number): void => {
    if (j + 1 >= n) return;
    const size = (row: number): number => abs(g.get(row, j)) + abs(g.get(row, j + 1));
    const row = size(i) >= size(i + 1) ? i : i + 1;
    coreOf(core, 0, conj(g.get(row, j)), conj(g.get(row, j + 1)));
    rotate(j);
  };
  for (let top = n - 4; top >= 0; top -= 2) {
    counter.step(n - 4 - top, n);
    for (let t = 0; t < 2; t++) {
      for (let i = top + 2; i >= top + t; i--) {
        makeCore(core, 0, sides.data, sides.at(i, t), sides.at(i + 1, t));
        rotate(i);
        sides.set(i + 1, t, { re: 0, im: 0 });
      }
    }
    for (let j = top + 3; j < n; j += 2) {
      clearRight(j - 3, j);
      clearBelow(j + 1, j - 2);
      clearRight(j - 3, j - 1);
      clearBelow(j, j - 2);
    }
  }
  return finish(problem, g, sides);
}

/** The procedure CMV_Reduce, on the entries of the band. It loses the shape where neighbours in d are close. */
export function cmvReduceEntrywise(): Compressor {
  return {
    id: "cmv-reduce-entrywise",
    stage: compressStage,
    gives: "cmv",
    summary: "Reduces a unitary diagonal plus rank one to a CMV matrix, entry by entry.",
    reference: GEMIGNANI,
    unsuitable: (problem) =>
      problem.u.cols === 1 && problem.u.rows % 2 === 0 && problem.u.rows > 2
        ? needsUnitDiagonal(problem)
        : "it needs rank one and an even size of 4 or more.",
    run: reduceEntrywise,
  };
}
