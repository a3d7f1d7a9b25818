// Solves rows of real coefficients four at a time: in single precision until they are close, then in
// double. A row that is at all doubtful is left to the caller. src/batch/lanes.ts has the layout.
import { encloseSmall } from "./certify";
import { pointAt, startLanes, sweepLanes } from "./lanes";
import { add, at, dot, mul, sub } from "./vectors";

const SINGLE_SWEEPS = 16;
const DOUBLE_SWEEPS = 12;
/** Squared relative steps after which one more sweep reaches single, and double, precision. */
const SINGLE_CLOSE: f32 = 3e-5;
const DOUBLE_CLOSE: f64 = 3e-11;
/** Roots closer than 1e-5 of their modulus may be one multiple root, which only exact arithmetic can tell. */
const LEAST_GAP_SQUARE: f64 = 1e-10;
const SIZE_FLOOR: f64 = 1.1e-289;

/** @inline */
function exponentOf(x: f64): i32 {
  return (((reinterpret<u64>(x) >> 52) as i32) & 0x7ff) - 1023;
}

/** @inline */
function powerOfTwo(exponent: i32): f64 {
  return reinterpret<f64>(((exponent + 1023) as i64) << 52);
}

/** Puts a row into its lanes, scaled so that both ends are near 1. Returns the factor for its roots, or NaN. @inline */
function loadRow(row: usize, n: i32, single: usize, double: usize): f64 {
  const low = exponentOf(load<f64>(row));
  const high = exponentOf(load<f64>(row + at(n)));
  const usable = abs(low) < 450 && abs(high) < 450;
  const unit = usable ? powerOfTwo(nearest(((low - high) as f32) / (n as f32)) as i32) : NaN;
  let factor = usable ? powerOfTwo(-low) : NaN;
  for (let k = 0; k <= n; k++) {
    const a = load<f64>(row + at(k)) * factor;
    store<f32>(single + 2 * at(k), a as f32);
    store<f64>(double + 2 * at(k), a);
    factor *= unit;
  }
  return unit;
}

/**
 * Makes the points of two lanes exactly symmetric, each averaged with the mirror image nearest to it, into
 * the block's second half. Returns the lanes where that choice is beyond doubt. @inline
 */
function symmetrize(block: usize, n: i32): v128 {
  const half = f64x2.splat(0.5);
  let sure = f64x2.eq(half, half);
  for (let i = 0; i < n; i++) {
    const x = v128.load(pointAt(block, n, i));
    const y = v128.load(pointAt(block, n, i), 16);
    let gap = f64x2.splat(Infinity);
    let mismatch = mul(add(y, y), add(y, y));
    let partnerRe = x;
    let partnerIm = y;
    for (let k = 0; k < n - 1; k++) {
      const other = pointAt(block, n, k + ((k >= i) as i32));
      const dx = sub(x, v128.load(other));
      const dy = sub(y, v128.load(other, 16));
      const mirrored = add(y, v128.load(other, 16));
      const distance = dot(dx, dx, mirrored, mirrored);
      const nearer = f64x2.lt(distance, mismatch);
      gap = f64x2.pmin(gap, dot(dx, dx, dy, dy));
      mismatch = f64x2.pmin(mismatch, distance);
      partnerRe = v128.bitselect(v128.load(other), partnerRe, nearer);
      partnerIm = v128.bitselect(v128.load(other, 16), partnerIm, nearer);
    }
    v128.store(pointAt(block, n, n + i), mul(add(x, partnerRe), half));
    v128.store(pointAt(block, n, n + i), mul(sub(y, partnerIm), half), 16);
    sure = v128.and(sure, f64x2.lt(mismatch, mul(gap, f64x2.splat(1e-6))));
    sure = v128.and(sure, f64x2.gt(gap, mul(dot(x, x, y, y), f64x2.splat(LEAST_GAP_SQUARE))));
  }
  return sure;
}

/** Writes two rows' roots by real part, then imaginary part. Each finds its place by counting. @inline */
function writeSorted(block: usize, n: i32, units: v128, re: usize, im: usize): void {
  for (let i = 0; i < n; i++) {
    const x = v128.load(pointAt(block, n, n + i));
    const y = v128.load(pointAt(block, n, n + i), 16);
    let place = i64x2.splat(0);
    for (let other = pointAt(block, n, n), end = pointAt(block, n, 2 * n); other < end; other += 32) {
      const below = v128.and(f64x2.eq(v128.load(other), x), f64x2.lt(v128.load(other, 16), y));
      place = i64x2.sub(place, v128.or(f64x2.lt(v128.load(other), x), below));
    }
    const first = at(i32x4.extract_lane(place, 0));
    const second = at(i32x4.extract_lane(place, 2) + n);
    v128.store64_lane(re + first, mul(x, units), 0);
    v128.store64_lane(im + first, mul(y, units), 0);
    v128.store64_lane(re + second, mul(x, units), 1);
    v128.store64_lane(im + second, mul(y, units), 1);
  }
}

/** Finishes two of the four lanes in double precision. Returns a bit for each that is solved. @inline */
function finishPair(single: usize, double: usize, n: i32, units: v128, re: usize, im: usize): i32 {
  for (let j: usize = 0; j < ((2 * n) as usize) << 4; j += 16) {
    v128.store(
      pointAt(double, n, 0) + j,
      f64x2.promote_low_f32x4(v128.load64_zero(pointAt(single, n, 0) + j)),
    );
  }
  const close = f64x2.splat(DOUBLE_CLOSE);
  let moving = f64x2.eq(close, close);
  let solved = f64x2.splat(0);
  for (let sweep = 0; sweep < DOUBLE_SWEEPS && v128.any_true(moving); sweep++) {
    const change = sweepLanes<f64>(double, n, moving);
    solved = v128.or(solved, v128.and(moving, f64x2.le(change, close)));
    moving = v128.and(moving, f64x2.gt(change, close));
  }
  solved = v128.and(solved, symmetrize(double, n));
  writeSorted(double, n, units, re, im);
  return i64x2.bitmask(solved);
}

/** Replaces a row's roots by proved discs. `work` has room for a table, four columns and a batch. */
function certifyRow(row: usize, n: i32, re: usize, im: usize, radius: usize, work: i32): bool {
  const columns = work + 2 * (n + 1);
  for (let k = 0; k <= n; k++) {
    store<f64>(at(work + k), load<f64>(row + at(k)));
    store<f64>(at(work + n + 1 + k), abs(load<f64>(row + at(k))) + SIZE_FLOOR);
  }
  memory.copy(at(columns), re, at(n));
  memory.copy(at(columns + n), im, at(n));
  if (!encloseSmall(work, n, true, false, Infinity, columns + 4 * n, columns, 0)) return false;
  let ordered = true;
  for (let i = 0; i < n; i++) {
    const x = load<f64>(at(columns + i));
    const y = load<f64>(at(columns + n + i));
    if (i > 0 && x === load<f64>(re + at(i - 1)) && y < load<f64>(im + at(i - 1))) ordered = false;
    store<f64>(re + at(i), x);
    store<f64>(im + at(i), y);
    store<f64>(radius + at(i), load<f64>(at(columns + 2 * n + i)));
  }
  return ordered;
}

/** Solves `count` rows, a multiple of 4, and lists those that it leaves. Returns how many they are. */
export function solveRows(
  rowsAt: i32,
  count: i32,
  n: i32,
  reAt: i32,
  imAt: i32,
  radiusAt: i32,
  leftAt: i32,
  directionsAt: i32,
  workAt: i32,
): i32 {
  const blockBytes = ((5 * n + 3) as usize) << 4;
  const single = at(workAt);
  const low = single + blockBytes;
  const high = low + blockBytes;
  const rowBytes = at(n + 1);
  let left = 0;
  for (let first = 0; first < count; first += 4) {
    const row = at(rowsAt) + first * rowBytes;
    const lowUnits = f64x2(loadRow(row, n, single, low), loadRow(row + rowBytes, n, single + 4, low + 8));
    const highUnits = f64x2(
      loadRow(row + 2 * rowBytes, n, single + 8, high),
      loadRow(row + 3 * rowBytes, n, single + 12, high + 8),
    );
    startLanes(single, n, at(directionsAt));
    // A lane stops by its own progress, so no row's result depends on its neighbours.
    let moving = i32x4.splat(-1);
    for (let sweep = 0; sweep < SINGLE_SWEEPS && v128.any_true(moving); sweep++) {
      moving = v128.and(moving, f32x4.gt(sweepLanes<f32>(single, n, moving), f32x4.splat(SINGLE_CLOSE)));
    }
    let solved = 0;
    for (let pair = 0; pair < 4; pair += 2) {
      const offset = (first + pair) * n;
      const units = pair === 0 ? lowUnits : highUnits;
      const double = pair === 0 ? low : high;
      solved |= finishPair(single + 4 * pair, double, n, units, at(reAt + offset), at(imAt + offset)) << pair;
    }
    for (let lane = 0; lane < 4; lane++) {
      const offset = (first + lane) * n;
      const re = at(reAt + offset);
      const done =
        ((solved >> lane) & 1) !== 0 &&
        (radiusAt === 0 ||
          certifyRow(row + lane * rowBytes, n, re, at(imAt + offset), at(radiusAt + offset), workAt));
      if (!done) store<i32>(at(leftAt) + 4 * left++, first + lane);
    }
  }
  return left;
}
