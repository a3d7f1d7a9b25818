// What one cell of the tree adds to the Aberth sums of a leaf's points, two points at a time.
// src/kernels/cells.ts has the layout and the same operations.
import { add, at, cross, dot, mul, sub } from "./vectors";

const COLUMN: usize = 8 * 32;

/** @inline */
function accumulate(target: usize, re: v128, im: v128): void {
  v128.store(target + 2 * COLUMN, add(v128.load(target + 2 * COLUMN), re));
  v128.store(target + 3 * COLUMN, add(v128.load(target + 3 * COLUMN), im));
}

export function addNearCell(targets: i32, count: i32, sources: i32, length: i32, sourceCount: i32): void {
  const column = at(length);
  const one = f64x2.splat(1);
  // Makes the term of a point that coincides with the target 0/tiny rather than 0/0.
  const tiny = f64x2.splat(1e-305);
  for (let target = at(targets), end = at(targets + count); target < end; target += 16) {
    const x = v128.load(target);
    const y = v128.load(target + COLUMN);
    let re = f64x2.splat(0);
    let im = re;
    for (let source = at(sources), stop = at(sources + sourceCount); source < stop; source += 8) {
      const dx = sub(x, v128.load64_splat(source));
      const dy = sub(v128.load64_splat(source + column), y);
      const inverse = f64x2.div(one, add(dot(dx, dx, dy, dy), tiny));
      re = add(re, mul(dx, inverse));
      im = add(im, mul(dy, inverse));
    }
    accumulate(target, re, im);
  }
}

export function addFarCell(targets: i32, count: i32, cellAt: i32, terms: i32): void {
  const cell = at(cellAt);
  const centerRe = v128.load64_splat(cell);
  const centerIm = v128.load64_splat(cell, 8);
  const radius = v128.load64_splat(cell, 16);
  const first = cell + 32;
  const last = first + at(2 * terms - 2);
  const one = f64x2.splat(1);
  for (let target = at(targets), end = at(targets + count); target < end; target += 16) {
    const dx = sub(v128.load(target), centerRe);
    const dy = sub(centerIm, v128.load(target + COLUMN));
    const inverse = f64x2.div(one, dot(dx, dx, dy, dy));
    const rRe = mul(dx, inverse);
    const rIm = mul(dy, inverse);
    const wRe = mul(rRe, radius);
    const wIm = mul(rIm, radius);
    let re = v128.load64_splat(last);
    let im = v128.load64_splat(last, 8);
    for (let moment = last - 16; moment >= first; moment -= 16) {
      const next = add(cross(re, wRe, im, wIm), v128.load64_splat(moment));
      im = add(dot(re, wIm, im, wRe), v128.load64_splat(moment, 8));
      re = next;
    }
    accumulate(target, cross(re, rRe, im, rIm), dot(re, rIm, im, rRe));
  }
}
