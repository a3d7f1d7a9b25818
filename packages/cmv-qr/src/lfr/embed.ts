// Ways into the factored form, each a QR factorization of a matrix that is unitary but for its last k columns.
import { complexProduct, entry, type Matrix } from "@rootsmith/core-linalg";
import { ZERO, abs, conj, plus, timesReal } from "@rootsmith/core-linalg/internal";
import type { WorkCounter } from "../cores/work-counter.ts";
import { Panel } from "../cores/panel.ts";
import type { BlockCmv } from "../unitary/block-cmv.ts";
import { Lfr } from "./form.ts";

/** J·Aᴴ·J for A = G + UVᴴ in block CMV form, where J reverses the indices (Theorems 2.9 and 3.1). O(nk²). */
export function embedCmv(cmv: BlockCmv): Lfr {
  const { size: n, rank: k, sides, counter } = cmv,
    carried = sides.cols - 2 * k;
  const form = new Lfr(n, k, 2 * k, carried, counter),
    reach = 3 * k;
  const row = new Panel(n, 1, counter),
    column = new Panel(n, 1, counter),
    last = new Panel(n + k, k, counter);
  for (let j = 0; j < n; j++) {
    counter.context.checkTime();
    cmv.adjointColumn(n - 1 - j, row);
    const [target, col] = j < n - k ? [column, 0] : [last, j - (n - k)];
    for (let i = Math.max(0, j - reach); i <= Math.min(n - 1, j + reach); i++) {
      target.set(i, col, row.get(n - 1 - i, 0));
      row.set(n - 1 - i, 0, ZERO);
    }
    if (j >= n - k) continue;
    form.replay(j - reach - form.p, j, column);
    form.factorColumn(j, column, 0);
    column.data.fill(0, 2 * Math.max(0, j - reach - form.p), 2 * (j + reach + 1));
  }
  for (let i = 0; i < n; i++) {
    for (let col = 0; col < k; col++) {
      let sum = last.get(i, col);
      for (let t = 0; t < k; t++)
        sum = plus(sum, complexProduct(sides.get(n - 1 - i, k + t), conj(sides.get(k - 1 - col, t))));
      last.set(i, col, sum);
    }
    for (let t = 0; t < carried; t++) form.sides.set(i, k + t, sides.get(n - 1 - i, 2 * k + t));
  }
  return form.finish(last);
}

/** The block companion matrix of A₀ + A₁z + … + I·z^d, from A₀ to A_{d−1}. O(nk²). */
export function embedBlockCompanion(coefficients: readonly Matrix[], counter: WorkCounter, carried = 0): Lfr {
  const k = coefficients[0].rows,
    n = k * coefficients.length;
  const form = new Lfr(n, k, k, carried, counter),
    column = new Panel(n, 1, counter),
    last = new Panel(n + k, k, counter);
  for (let j = 0; j < n - k; j++) {
    counter.context.checkTime();
    column.data[2 * (j + k)] = 1;
    form.factorColumn(j, column, 0);
    column.data.fill(0, 2 * j, 2 * (j + k + 1));
  }
  for (let i = 0; i < n; i++) {
    for (let t = 0; t < k; t++)
      last.set(i, t, timesReal(entry(coefficients[Math.floor(i / k)], i % k, t), -1));
  }
  return form.finish(last);
}

/**
 * J·Aᴴ·J for A = F₀F₁F₂… + EZᴴ, where F_t is unitary on the blocks t and t + 1 of k indices. Q has k chains
 * if the lower left blocks of the factors are triangular, and otherwise 2k − 1. O(nk²).
 */
export function embedBlockHessenberg(factors: readonly Matrix[], z: Matrix, counter: WorkCounter): Lfr {
  const { rows: n, cols: k } = z;
  const flipped = factors.toReversed().map((factor) => {
    const panel = new Panel(2 * k, 2 * k, counter);
    for (let i = 0; i < 2 * k; i++) {
      for (let j = 0; j < 2 * k; j++) panel.set(i, j, conj(entry(factor, 2 * k - 1 - j, 2 * k - 1 - i)));
    }
    return panel;
  });
  const isBanded = (f: Panel): boolean => {
    for (let i = k + 1; i < 2 * k; i++)
      for (let j = 0; j < i - k; j++) if (abs(f.get(i, j)) > 0) return false;
    return true;
  };
  const form = new Lfr(n, k, flipped.every(isBanded) ? k : 2 * k - 1, 0, counter),
    scratch = counter.complex(2 * k);
  const last = new Panel(n + k, k, counter),
    window = new Panel(2 * k, 2 * k, counter),
    leftover = new Panel(k, k, counter).setIdentity();
  flipped.forEach((factor, t) => {
    counter.context.checkTime();
    window.place(0, 0, factor, 0, 2 * k);
    window.multiplyRows(leftover, false, 0, k, 0, scratch);
    for (let j = 0; j < k; j++) form.factorColumn(t * k + j, window, j, t * k);
    leftover.place(0, 0, window, k, k);
  });
  for (let t = 0; t < k; t++) last.data[last.at(n - k + t, t)] = 1;
  for (let t = flipped.length - 1; t >= 0; t--)
    last.multiplyRows(flipped[t], false, t * k, 2 * k, 0, scratch);
  for (let i = 0; i < n; i++) {
    for (let t = 0; t < k; t++) last.set(i, t, plus(last.get(i, t), entry(z, n - 1 - i, k - 1 - t)));
  }
  return form.finish(last);
}
