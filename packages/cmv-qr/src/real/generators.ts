import type { WorkCounter } from "../cores/work-counter.ts";
import { addDot, addMultiple, type Panel } from "../cores/panel.ts";
import { RowForm } from "../hyman.ts";

/** A Hessenberg matrix that is Hermitian plus UVᴴ, held as its diagonal, its subdiagonal, U and V. */
export class Generators extends RowForm {
  readonly diagonal: Float64Array;

  constructor(sides: Panel, rank: number, counter: WorkCounter) {
    super(sides, rank, counter);
    this.diagonal = counter.complex(this.size);
  }

  /** The state goes on with v[i + 1], and the conjugates of Uᴴv and Vᴴv over the later rows. */
  applyRow(i: number, state: Float64Array): void {
    const { diagonal: a, below: b, rank: k } = this,
      { data } = this.sides;
    const row = this.sides.at(i, 0),
      p = 2 * i;
    state[2] = a[p] * state[0] - a[p + 1] * state[1] + b[p] * state[4] + b[p + 1] * state[5];
    state[3] = a[p] * state[1] + a[p + 1] * state[0] + b[p] * state[5] - b[p + 1] * state[4];
    addDot(state, 2, 1, data, row, state, 6 + 2 * k, k);
    addDot(state, 2, -1, data, row + 2 * k, state, 6, k);
    addMultiple(state, 6, data, row, 2 * k, state);
    state[4] = state[0];
    state[5] = state[1];
  }
}
