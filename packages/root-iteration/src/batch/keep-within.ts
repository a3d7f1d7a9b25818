// Picks a row's real roots on an interval from the proved discs of all its roots.
import { rationalFromDouble } from "@rootsmith/interval";
import { signAt } from "@rootsmith/polynomial";
import { CheckedDoubles } from "@rootsmith/polynomial/internal";
import { divideOut } from "./exact-roots.ts";
import { clearRow, copyRow, insertRoot, type BatchRoots, type Ends, type Rows } from "./rows.ts";

/** The side of `end` on which the one undecided root lies: p changes its sign at each of the `above` roots beyond. */
function sideOfRoot(p: Float64Array, degree: number, end: number, above: number): number {
  const polynomial = new CheckedDoubles({ degree, re: p.subarray(0, degree + 1), im: undefined });
  return (
    signAt(polynomial.exact(), rationalFromDouble(end)) * Math.sign(p[degree]) * (above % 2 === 0 ? -1 : 1)
  );
}

/**
 * Fills the row `owner` of `rows` from the discs in the row `row` of `all`, which the kernel has proved to be centred
 * on the axis, with a real root, or clear of it. False if they do not decide it. `p` is scratch space for a row.
 */
export function keepWithin(
  rows: Rows,
  owner: number,
  [low, high]: Ends,
  { re, im, radius, count }: Required<BatchRoots>,
  row: number,
  p: Float64Array,
): boolean {
  const first = row * rows.degree;
  const last = first + count[row];
  let widest = -1;
  clearRow(rows, owner, 0);
  for (let j = first; j < last; j++) {
    if (im[j] !== 0) continue;
    if (Math.min(Math.abs(re[j] - low), Math.abs(re[j] - high)) <= radius[j])
      widest = Math.max(widest, radius[j]);
    else if (low < re[j] && re[j] < high) insertRoot(rows, owner, re[j], 0, radius[j]);
  }
  if (widest < 0) return count[row] >= 0;
  // A disc that meets both ends would be counted twice.
  if (low < high && !(high - low > 4 * widest)) return false;
  for (const end of low < high ? [low, high] : [low]) {
    let [meeting, above, slot] = [0, 0, first];
    for (let j = first; j < last; j++) {
      if (im[j] !== 0) continue;
      if (Math.abs(re[j] - end) <= radius[j]) [meeting, slot] = [meeting + 1, j];
      else if (re[j] > end) above++;
    }
    if (meeting === 0) continue;
    if (divideOut(p, copyRow(rows, owner, p), end, 1) === meeting) {
      for (let copy = 0; copy < meeting; copy++) insertRoot(rows, owner, end + 0, 0, 0);
    } else if (meeting === 1 && low < high) {
      const side = sideOfRoot(p, copyRow(rows, owner, p), end, above);
      // A centre that moves into the interval, as far as its end, comes no farther from a root inside.
      const centre = side === 0 ? end : Math.min(Math.max(re[slot], low), high);
      if (side !== (end === low ? -1 : 1)) insertRoot(rows, owner, centre, 0, radius[slot]);
    } else return false;
  }
  return true;
}
