// The Aberth sums of four points from one walk through the tree, in single precision. src/large/tree-sums.ts has the
// layout. A coordinate is the sum of two singles, so that differences of close points keep their digits.
const POINT: usize = 16;
const CELL: usize = 80;
const RADIUS: usize = 16;
const AFTER: usize = 20;
const FROM: usize = 24;
const TO: usize = 28;
/** The conjugates of the moments of order 0 to 5, as (re, im). */
const MOMENTS: usize = 32;

/** @inline */
function dot(a: v128, b: v128, c: v128, d: v128): v128 {
  return f32x4.add(f32x4.mul(a, b), f32x4.mul(c, d));
}

/** @inline */
function cross(a: v128, b: v128, c: v128, d: v128): v128 {
  return f32x4.sub(f32x4.mul(a, b), f32x4.mul(c, d));
}

/** @inline */
function minus(high: v128, low: v128, coordinate: usize): v128 {
  return f32x4.add(
    f32x4.sub(high, v128.load32_splat(coordinate)),
    f32x4.sub(low, v128.load32_splat(coordinate, 8)),
  );
}

/**
 * Writes, four singles each, Σ 1/(z − z_j) as (re, im) and the squared distance to the nearest other point or far
 * cell. The cells up to `mirroredEnd` count with their mirror images. Addresses are in bytes.
 */
export function sumOverTree(
  a: usize,
  b: usize,
  c: usize,
  d: usize,
  cells: usize,
  mirroredEnd: usize,
  end: usize,
  farness: f32,
  out: usize,
): void {
  const highs = v128.shuffle<f32>(v128.load(a), v128.load(b), 0, 4, 1, 5);
  const HIGHS = v128.shuffle<f32>(v128.load(c), v128.load(d), 0, 4, 1, 5);
  const lows = v128.shuffle<f32>(v128.load(a), v128.load(b), 2, 6, 3, 7);
  const LOWS = v128.shuffle<f32>(v128.load(c), v128.load(d), 2, 6, 3, 7);
  const x = i64x2.shuffle(highs, HIGHS, 0, 2);
  const xLow = i64x2.shuffle(lows, LOWS, 0, 2);
  let y = i64x2.shuffle(highs, HIGHS, 1, 3);
  let yLow = i64x2.shuffle(lows, LOWS, 1, 3);
  // Read from memory, as the engine would build a constant anew in each turn of a loop.
  const one = v128.load32_splat(out, 48);
  const tiny = v128.load32_splat(out, 52);
  const minusOne = v128.load32_splat(out, 56);
  let sumRe = f32x4.splat(0);
  let sumIm = sumRe;
  let nearest = i32x4.splat(0x7f000000);
  for (let side = 0; side < 2; side++, end = mirroredEnd) {
    for (let cell = cells; cell < end;) {
      const dx = minus(x, xLow, cell);
      const dy = minus(y, yLow, cell + 4);
      const square = dot(dx, dx, dy, dy);
      const radius = v128.load32_splat(cell, RADIUS);
      const least = f32x4.mul(radius, f32x4.splat(farness));
      if (i32x4.all_true(f32x4.gt(square, f32x4.mul(least, least)))) {
        // With conjugate moments, all of this is the conjugate of the expansion.
        const inverse = f32x4.div(one, square);
        const rRe = f32x4.mul(dx, inverse);
        const rIm = f32x4.mul(dy, inverse);
        const wRe = f32x4.mul(rRe, radius);
        const wIm = f32x4.mul(rIm, radius);
        let re = v128.load32_splat(cell, CELL - 8);
        let im = v128.load32_splat(cell, CELL - 4);
        for (let moment = cell + CELL - 16; moment >= cell + MOMENTS; moment -= 8) {
          const next = f32x4.add(cross(re, wRe, im, wIm), v128.load32_splat(moment));
          im = f32x4.add(dot(re, wIm, im, wRe), v128.load32_splat(moment, 4));
          re = next;
        }
        sumRe = f32x4.add(sumRe, cross(re, rRe, im, rIm));
        sumIm = f32x4.add(sumIm, dot(re, rIm, im, rRe));
        nearest = i32x4.min_u(nearest, square);
        cell = load<u32>(cell, AFTER);
        continue;
      }
      for (
        let source: usize = load<u32>(cell, FROM), to: usize = load<u32>(cell, TO);
        source < to;
        source += POINT
      ) {
        const dx = minus(x, xLow, source);
        const dy = minus(y, yLow, source + 4);
        const square = dot(dx, dx, dy, dy);
        // A point's own term is 0/tiny, and as an integer its square wraps round to a large one.
        const inverse = f32x4.div(one, f32x4.add(square, tiny));
        nearest = i32x4.min_u(nearest, i32x4.add(square, minusOne));
        sumRe = f32x4.add(sumRe, f32x4.mul(dx, inverse));
        sumIm = f32x4.add(sumIm, f32x4.mul(dy, inverse));
      }
      cell += CELL;
    }
    y = f32x4.neg(y);
    yLow = f32x4.neg(yLow);
    sumIm = f32x4.neg(sumIm);
  }
  v128.store(out, sumRe);
  v128.store(out, f32x4.neg(sumIm), 16);
  v128.store(out, nearest, 32);
}
