// Four shifts go side by side, two to a vector, so that their divisions overlap. Row i of a list takes 32 bytes.
import { bytes, mad } from "./memory";

export function twistedSolves(n: i32, b: i32, shifts: i32, lists: i32): void {
  const length = bytes(4 * n),
    off = bytes(b),
    down = bytes(lists),
    up = down + length,
    z = up + length,
    last = length - 32;
  const first = f64x2.neg(v128.load(bytes(shifts))),
    second = f64x2.neg(v128.load(bytes(shifts), 16));
  let p0 = first,
    p1 = second,
    q0 = first,
    q1 = second;
  for (let i: usize = 0; i < length; i += 32) {
    // The lists hold the negated multipliers. z starts as the pivots from above.
    const j = last - i,
      above = v128.load64_splat(off + (i >> 2)),
      below = v128.load64_splat(off + (j >> 2) - 8);
    v128.store(z + i, p0);
    v128.store(z + i, p1, 16);
    p0 = f64x2.div(f64x2.neg(above), p0);
    p1 = f64x2.div(f64x2.neg(above), p1);
    q0 = f64x2.div(f64x2.neg(below), q0);
    q1 = f64x2.div(f64x2.neg(below), q1);
    v128.store(down + i, p0);
    v128.store(down + i, p1, 16);
    v128.store(up + j, q0);
    v128.store(up + j, q1, 16);
    p0 = mad(above, p0, first);
    p1 = mad(above, p1, second);
    q0 = mad(below, q0, first);
    q1 = mad(below, q1, second);
  }
  for (let half: usize = 0; half < 32; half += 16) {
    let gamma = v128.load(z + last + half),
      least = f64x2.splat(Infinity),
      twist = i64x2.splat(last);
    for (let i = half; i < length; i += 32) {
      let pivot = v128.load(z + i);
      if (i < last) pivot = mad(v128.load64_splat(off + ((i - half) >> 2)), v128.load(up + i, 32), pivot);
      const size = f64x2.abs(pivot),
        better = f64x2.lt(size, least);
      least = f64x2.pmin(least, size);
      gamma = v128.bitselect(pivot, gamma, better);
      twist = v128.bitselect(i64x2.splat(i), twist, better);
    }
    v128.store(bytes(shifts) + half, gamma, 32);
    for (let lane: usize = 0; lane < 16; lane += 8) {
      const at = ((lane ? i64x2.extract_lane(twist, 1) : i64x2.extract_lane(twist, 0)) as usize) + lane;
      let x: f64 = 1,
        square = x;
      store<f64>(z + at, x);
      for (let i = at; i >= 32; i -= 32, square += x * x)
        store<f64>(z + i - 32, (x *= load<f64>(down + i - 32)));
      x = 1;
      for (let i = at + 32; i < length; i += 32, square += x * x) store<f64>(z + i, (x *= load<f64>(up + i)));
      store<f64>(bytes(shifts) + half + lane, square, 64);
    }
  }
}
