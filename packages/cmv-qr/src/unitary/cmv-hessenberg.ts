// Gemignani and Robol, sections 3.6 and 3.7, on the factors. At step j the factor F_t starts at index
// j + tk. Clearing its first column splits off a phase, as it is unitary, so no rank is ever decided.
import { complexProduct } from "@rootsmith/core-linalg";
import { ONE, abs, timesReal } from "@rootsmith/core-linalg/internal";
import { CORE, ON_ROWS, copyCore, makeCore, read, setIdentity, turn, write } from "../cores/core.ts";
import { Panel, addDot, addMultiple } from "../cores/panel.ts";
import { asKind, hessenbergStage, type HessenbergReducer } from "../forms.ts";
import { RowForm } from "../hyman.ts";
import { GEMIGNANI_ROBOL } from "../references.ts";
import { BlockCmv, needsBlockCmv } from "./block-cmv.ts";

/** Row j, from the diagonal on, is w_j·L_j·L_{j+1}… + U_jVᴴ, where L_j is a phase and 2k − 1 cores. */
class GivensVectorHessenberg extends RowForm {
  /** Row j is the conjugate of w_j. */
  readonly rows: Panel;
  /** For each j, 2k cores: a phase for index j + k as a cosine, and then the cores at j + 1, j + 2, …. */
  readonly log: Float64Array;

  constructor({ sides, rank, counter, size }: BlockCmv) {
    super(sides, rank, counter);
    this.rows = new Panel(size, 2 * rank, counter);
    this.log = counter.complex(4 * rank * size);
    for (let p = 0; p < this.log.length; p += CORE) setIdentity(this.log, p);
  }

  logAt(j: number, i: number): number {
    return CORE * (2 * this.rank * j + i);
  }

  /** The state goes on with the conjugate of Vᴴv, and the 2k + 1 live entries of L_i·L_{i+1}…v. */
  applyRow(i: number, state: Float64Array): void {
    const { rank: k, log, sides } = this,
      y = 4 + 2 * k;
    for (let p = state.length - 1; p >= y + 2; p--) state[p] = state[p - 2];
    state[y] = state[0];
    state[y + 1] = state[1];
    for (let t = 1; t < 2 * k; t++)
      turn(state, y + 2 * t, y + 2 * t + 2, 0, 1, log, this.logAt(i, t), ON_ROWS);
    write(state, y + 2 * k, complexProduct(read(state, y + 2 * k), read(log, this.logAt(i, 0))));
    state[2] = state[3] = 0;
    addDot(state, 2, 1, state, y, this.rows.data, this.rows.at(i, 0), 2 * k);
    addMultiple(state, 4, sides.data, sides.at(i, k), k, state);
    addDot(state, 2, 1, sides.data, sides.at(i, 0), state, 4, k);
  }
}

/** Drops the first row and column, and leaves zeros in the last. */
function dropFirst({ data, cols }: Panel): void {
  const row = 2 * cols,
    end = data.length - row;
  for (let p = 0; p < end; p += row) {
    for (let t = 0; t < row - 2; t++) data[p + t] = data[p + t + row + 2];
    data[p + row - 2] = data[p + row - 1] = 0;
  }
  for (let p = end; p < data.length; p++) data[p] = 0;
}

function reduce(cmv: BlockCmv): GivensVectorHessenberg {
  const { size: n, rank: k, factors, sides, counter } = cmv,
    form = new GivensVectorHessenberg(cmv);
  const cores = counter.complex(4 * k * factors.length),
    phases = counter.complex(factors.length),
    x = counter.complex(2 * k);
  /** The core that acts on rows i and i + 1 of F_t. */
  const at = (t: number, i: number): number => CORE * (2 * k * t + i);
  const [head] = factors;
  for (let j = 0; j < n; j++) {
    counter.step(j, n);
    const count = Math.ceil((n - j) / k),
      span = (t: number): number => Math.min(2 * k, n - j - t * k);
    for (let i = 1; i < span(0); i++) {
      write(x, 2 * i, head.get(i, 0));
      addDot(x, 2 * i, 1, sides.data, sides.at(j + i, 0), sides.data, sides.at(j, k), k);
    }
    for (let i = span(0) - 2; i > 0; i--) {
      x[2 * i] = makeCore(cores, at(0, i), x, 2 * i, 2 * i + 2);
      x[2 * i + 1] = 0;
      head.turnRows(i, cores, at(0, i));
      sides.turnRows(j + i, cores, at(0, i));
      counter.counts.rotations++;
    }
    if (j < n - 1) write(form.below, 2 * j, read(x, 2));
    for (let t = 1; t < count; t++) {
      const factor = factors[t];
      for (let i = span(t - 1) - 2; i >= k; i--) factor.turnColumns(i - k, cores, at(t - 1, i));
      for (let i = span(t) - 2; i >= 0; i--) {
        factor.eliminate(i, 0, cores, at(t, i));
        if (t % 2 === 0) sides.turnRows(j + t * k + i, cores, at(t, i), k);
        counter.counts.rotations++;
      }
      write(phases, 2 * t, timesReal(factor.get(0, 0), 1 / abs(factor.get(0, 0))));
    }

    for (let i = 0; i < span(0); i++) form.rows.set(j, i, { re: head.get(0, i).re, im: -head.get(0, i).im });
    const phase = count > 1 ? read(phases, 2) : ONE;
    write(form.log, form.logAt(j, 0), phase);
    for (let i = 0; i < 2 * k; i++) head.set(i, k, complexProduct(head.get(i, k), phase));
    for (let t = 0; t < count; t++) {
      const factor = factors[t];
      dropFirst(factor);
      if (t + 2 < count) factor.set(2 * k - 1, 2 * k - 1, read(phases, 2 * t + 4));
      for (let i = Math.min(k - 1, span(t + 1) - 2); i >= 0; i--) {
        factor.turnColumns(k + i - 1, cores, at(t + 1, i));
        if (t === 0) copyCore(form.log, form.logAt(j, k + i), cores, at(1, i));
      }
    }
    for (let i = Math.min(k - 1, span(0) - 2); i > 0; i--) {
      head.turnColumns(i - 1, cores, at(0, i));
      copyCore(form.log, form.logAt(j, i), cores, at(0, i));
    }
  }
  return form;
}

/** Takes a block CMV form to Hessenberg form in Givens-vector representation, for `hyman-newton`. O(n²k). */
export function cmvHessenberg(): HessenbergReducer {
  return {
    id: "cmv-hessenberg",
    stage: hessenbergStage,
    takes: "cmv",
    summary: "Takes a block CMV matrix plus low rank to Hessenberg form, in Givens-vector representation.",
    reference: GEMIGNANI_ROBOL,
    unsuitable: needsBlockCmv,
    run: (form) => reduce(asKind(form, BlockCmv)),
  };
}
