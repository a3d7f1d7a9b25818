// What the two forms of Bini and Robol's Algorithm 2 share.
import { conj } from "@rootsmith/core-linalg/internal";
import { CORE, coreOf } from "../cores/core.ts";
import { Panel, addDot } from "../cores/panel.ts";
import type { LowRankProblem } from "../forms.ts";
import { Generators } from "./generators.ts";

/** The result to be, with the diagonal of A filled in. */
export function startGenerators({ diagonal, u, v, carried, counter }: LowRankProblem): Generators {
  const k = u.cols,
    sides = Panel.of([u, v, carried], counter),
    form = new Generators(sides, k, counter);
  for (let i = 0; i < form.size; i++) {
    form.diagonal[2 * i] = diagonal.re[i];
    addDot(form.diagonal, 2 * i, 1, sides.data, sides.at(i, 0), sides.data, sides.at(i, k), k);
  }
  return form;
}

/** Mixes the columns of [P, W], keeping PWᴴ, so that only the first entry of row j of W is not zero. */
export function gatherRow(factors: Panel, j: number): void {
  const k = factors.cols / 2,
    core = new Float64Array(CORE);
  for (let t = k - 2; t >= 0; t--) {
    coreOf(core, 0, conj(factors.get(j, k + t)), conj(factors.get(j, k + t + 1)));
    factors.turnColumns(t, core, 0);
    factors.turnColumns(k + t, core, 0);
  }
}

/** Copies the diagonal entries i and i + 1 into a 2 × 2 block. */
export function loadDiagonal(block: Float64Array, diagonal: Float64Array, i: number): void {
  block[0] = diagonal[2 * i];
  block[1] = diagonal[2 * i + 1];
  block[6] = diagonal[2 * i + 2];
  block[7] = diagonal[2 * i + 3];
}

/** Copies them back. */
export function storeDiagonal(block: Float64Array, diagonal: Float64Array, i: number): void {
  diagonal[2 * i] = block[0];
  diagonal[2 * i + 1] = block[1];
  diagonal[2 * i + 2] = block[6];
  diagonal[2 * i + 3] = block[7];
}
