// Solves rows of real coefficients: by formula to degree 4, and else by iteration four at a time, in single precision
// until they are close and then in double. A doubtful row goes on with compensated values, and counts only if it is
// then proved. What remains is left to the caller. src/batch/kernel.ts has the layout.
import { encloseSmall } from "./certify";
import { FORMULA_BYTES, PASS_ROWS, solveByFormula } from "./closed-forms";
import { compensatedValues, pointAt, startLanes, sweepLanes } from "./lanes";
import { add, at, dot, mul, sub } from "./vectors";

const SINGLE_SWEEPS = 16;
const DOUBLE_SWEEPS = 12;
/** As starts, a formula's roots are moved by this part of their size, as a double root's two would else coincide. */
const SEED_SHIFT: f64 = 1e-8;
/** Two points this near, relatively, that cannot be proved have found a multiple root. */
const MULTIPLE_GAP: f64 = 1e-7;
const COMPENSATED_SWEEPS = 16;
/** Squared relative steps after which one more sweep reaches single, and double, precision. */
const SINGLE_CLOSE: f32 = 3e-5;
const DOUBLE_CLOSE: f64 = 3e-11;
/** Roots closer than 1e-5 of their modulus may be one multiple root, so they need a proof. */
const LEAST_GAP_SQUARE: f64 = 1e-10;
const SIZE_FLOOR: f64 = 1.1e-289;
/** The indices of a pass's rows whose constant term is 0. */
const ZERO_ROOTED = memory.data(4 * PASS_ROWS);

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

/** Writes two rows' roots by real part, then imaginary part. The second row's lie `apart` bytes on. @inline */
function writeSorted(block: usize, n: i32, units: v128, re: usize, im: usize, apart: usize): void {
  for (let i = 0; i < n; i++) {
    const x = v128.load(pointAt(block, n, n + i));
    const y = v128.load(pointAt(block, n, n + i), 16);
    let place = i64x2.splat(0);
    for (let other = pointAt(block, n, n), end = pointAt(block, n, 2 * n); other < end; other += 32) {
      const below = v128.and(f64x2.eq(v128.load(other), x), f64x2.lt(v128.load(other, 16), y));
      place = i64x2.sub(place, v128.or(f64x2.lt(v128.load(other), x), below));
    }
    const first = at(i32x4.extract_lane(place, 0));
    const second = at(i32x4.extract_lane(place, 2)) + apart;
    v128.store64_lane(re + first, mul(x, units), 0);
    v128.store64_lane(im + first, mul(y, units), 0);
    v128.store64_lane(re + second, mul(x, units), 1);
    v128.store64_lane(im + second, mul(y, units), 1);
  }
}

/** Sweeps the lanes in `moving` until each has converged, and returns those that have. @inline */
function converge(block: usize, n: i32, moving: v128, sweeps: i32, compensated: bool): v128 {
  const close = f64x2.splat(DOUBLE_CLOSE);
  let converged = f64x2.splat(0);
  for (let left = sweeps; left > 0 && v128.any_true(moving); left--) {
    if (compensated) compensatedValues(block, n);
    const change = sweepLanes<f64>(block, n, moving, compensated);
    converged = v128.or(converged, v128.and(moving, f64x2.le(change, close)));
    moving = v128.and(moving, f64x2.gt(change, close));
  }
  return converged;
}

/** Takes the points of two of the four lanes in single precision. @inline */
function promotePair(single: usize, double: usize, n: i32): void {
  for (let j: usize = 0; j < ((2 * n) as usize) << 4; j += 16) {
    v128.store(
      pointAt(double, n, 0) + j,
      f64x2.promote_low_f32x4(v128.load64_zero(pointAt(single, n, 0) + j)),
    );
  }
}

/** Starts a lane from the roots at `re` and `im`. @inline */
function seedLane(lane: usize, n: i32, unit: f64, re: usize, im: usize, directions: usize): void {
  for (let i = 0; i < n; i++) {
    const x = load<f64>(re + at(i)) / unit;
    const y = load<f64>(im + at(i)) / unit;
    const shift = SEED_SHIFT * (abs(x) + abs(y));
    store<f64>(pointAt(lane, n, i), x + shift * load<f32>(directions + at(i)));
    store<f64>(pointAt(lane, n, i), y + shift * load<f32>(directions + at(i), 4), 16);
  }
}

/** Finishes two lanes in double precision. Returns a bit for each that is beyond doubt. @inline */
function finishPair(double: usize, n: i32, plainSweeps: i32): i32 {
  const converged = converge(double, n, i64x2.splat(-1), plainSweeps, false);
  const sure = v128.and(converged, symmetrize(double, n));
  if (!i64x2.all_true(sure)) {
    converge(double, n, v128.not(sure), COMPENSATED_SWEEPS, true);
    symmetrize(double, n);
  }
  return i64x2.bitmask(sure);
}

/** The real part of the middle of a lane's two closest points, where a multiple root would be; NaN if they are not within `least`. */
function closestMiddle(lane: usize, n: i32, least: f64): f64 {
  let middle = NaN;
  for (let one = pointAt(lane, n, 1), end = pointAt(lane, n, n); one < end; one += 32) {
    for (let other = pointAt(lane, n, 0); other < one; other += 32) {
      const sum = load<f64>(one) + load<f64>(other);
      const height = abs(load<f64>(one, 16)) + abs(load<f64>(other, 16));
      const gap = (abs(load<f64>(one) - load<f64>(other)) + height) / abs(sum);
      middle = select<f64>(sum / 2, middle, gap < least);
      least = select<f64>(gap, least, gap < least);
    }
  }
  return middle;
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

/** Turns each row round, for a batch that has the highest power first. */
export function reverseRows(rowsAt: i32, count: i32, n: i32): void {
  for (let row = at(rowsAt), end = row + at(count * (n + 1)); row < end; row += at(n + 1)) {
    for (let low = row, high = row + at(n); low < high; low += 8, high -= 8) {
      const held = load<f64>(low);
      store<f64>(low, load<f64>(high));
      store<f64>(high, held);
    }
  }
}

// The buffers of the running call. Nothing here calls back, so there is only one.
let rows: usize = 0;
let degree = 0;
let realParts: usize = 0;
let imaginaryParts: usize = 0;
let radii: usize = 0;
let scratch = 0;
/** Where the next row that is left goes, as two doubles: its index, and a guess of a multiple root. */
let nextLeft: usize = 0;
/** Where the index of the next row to iterate goes. */
let nextListed: usize = 0;

/** @inline */
function rowAt(row: i32): usize {
  return rows + at(row * (degree + 1));
}

function prove(row: i32): bool {
  const slot = at(row * degree);
  return certifyRow(rowAt(row), degree, realParts + slot, imaginaryParts + slot, radii + slot, scratch);
}

function leave(row: i32, guess: f64): void {
  store<f64>(nextLeft, row as f64);
  store<f64>(nextLeft, guess, 8);
  nextLeft += 16;
}

function enlist(row: i32): void {
  store<i32>(nextListed, row);
  nextListed += 4;
}

/**
 * Solves the rows whose indices are at `list`. Four are there, of which the first `count` differ. If `seeded`, it starts
 * from the roots that they have, and lists again those for which that was no help.
 */
function iterateFour(
  list: usize,
  count: i32,
  proved: bool,
  seeded: bool,
  directions: usize,
  single: usize,
): void {
  const n = degree;
  const blockBytes = ((5 * n + 3) as usize) << 4;
  const units = single + 3 * blockBytes;
  for (let lane: usize = 0; lane < 4; lane++) {
    const double = single + (1 + (lane >> 1)) * blockBytes + 8 * (lane & 1);
    const row = load<i32>(list + 4 * lane);
    const unit = loadRow(rowAt(row), n, single + 4 * lane, double);
    store<f64>(units + 8 * lane, unit);
    if (seeded) seedLane(double, n, unit, realParts + at(row * n), imaginaryParts + at(row * n), directions);
  }
  if (!seeded) {
    startLanes(single, n, directions);
    // A lane stops by its own progress, so no row's result depends on its neighbours.
    let moving = i32x4.splat(-1);
    for (let sweep = 0; sweep < SINGLE_SWEEPS && v128.any_true(moving); sweep++) {
      moving = v128.and(
        moving,
        f32x4.gt(sweepLanes<f32>(single, n, moving, false), f32x4.splat(SINGLE_CLOSE)),
      );
    }
  }
  for (let first = 0; first < count; first += 2) {
    const double = single + (1 + (first >> 1)) * blockBytes;
    if (!seeded) promotePair(single + 4 * first, double, n);
    // A formula's roots may lie where plain values are noise, and a step of 0 would pass for convergence.
    const sure = finishPair(double, n, seeded ? 0 : DOUBLE_SWEEPS);
    const slot = at(load<i32>(list + 4 * first) * n);
    const apart = at(load<i32>(list + 4 * first, 4) * n) - slot;
    writeSorted(double, n, v128.load(units + at(first)), realParts + slot, imaginaryParts + slot, apart);
    for (let lane = 0; lane < min(2, count - first); lane++) {
      const row = load<i32>(list + 4 * (first + lane));
      if ((!proved && ((sure >> lane) & 1) !== 0) || prove(row)) continue;
      const middle = closestMiddle(double + at(lane), n, seeded ? MULTIPLE_GAP : Infinity);
      if (seeded && isNaN(middle)) enlist(row);
      else leave(row, middle * load<f64>(units + at(first + lane)));
    }
  }
}

/** Solves rows x·q(x), whose indices are at `list`, by the formula for q. `work` has room for their copies after its columns. */
function solveWithZeroRoot(list: usize, count: i32, work: usize): void {
  const n = degree - 1;
  const copies = work + FORMULA_BYTES;
  const re = copies + at(5 * PASS_ROWS);
  const im = re + at(4 * PASS_ROWS);
  for (let j = 0; j < count + (count & 1); j++) {
    const row = rowAt(load<i32>(list + 4 * min(j, count - 1)));
    for (let k = 0; k <= n; k++) store<f64>(copies + at(j * degree + k), load<f64>(row + at(k), 8));
  }
  const trusted = solveByFormula(copies, count + (count & 1), n, re, im, work, true);
  for (let j = 0; j < count; j++) {
    const row = load<i32>(list + 4 * j);
    if (load<i32>(trusted + at(j)) === 0) {
      leave(row, NaN);
      continue;
    }
    let zero = at(row * degree);
    for (let i = 0; i < n; i++) {
      const x = load<f64>(re + at(j * n + i));
      const y = load<f64>(im + at(j * n + i));
      const before = ((x < 0) as i32) | (((x === 0) as i32) & ((y < 0) as i32));
      store<f64>(realParts + at(row * degree + i + 1 - before), x);
      store<f64>(imaginaryParts + at(row * degree + i + 1 - before), y);
      zero += at(before);
    }
    store<f64>(realParts + zero, 0);
    store<f64>(imaginaryParts + zero, 0);
  }
}

/** Whether `count` words are all set. If they are odd in number, the one after them counts too. @inline */
function areAllSet(words: usize, count: i32): bool {
  let all = i64x2.splat(-1);
  for (let p = words; p < words + at(count); p += 16) all = v128.and(all, v128.load(p));
  return i64x2.all_true(all);
}

/** Solves `count` rows, with radii if `proved`, and lists those that it leaves. Returns how many they are. */
export function solveRows(
  rowsAt: i32,
  count: i32,
  n: i32,
  proved: bool,
  reAt: i32,
  imAt: i32,
  radiusAt: i32,
  leftAt: i32,
  listAt: i32,
  directionsAt: i32,
  proofAt: i32,
  workAt: i32,
): i32 {
  rows = at(rowsAt);
  degree = n;
  realParts = at(reAt);
  imaginaryParts = at(imAt);
  radii = at(radiusAt);
  scratch = proofAt;
  nextLeft = at(leftAt);
  const hasFormula = n >= 2 && n <= 4;
  nextListed = at(listAt);
  for (let first = 0; first < count; first += PASS_ROWS) {
    const size = min(PASS_ROWS, count - first);
    const slot = at(first * n);
    const trusted = hasFormula
      ? solveByFormula(
          rowAt(first),
          (size + 1) & ~1,
          n,
          realParts + slot,
          imaginaryParts + slot,
          at(workAt),
          false,
        )
      : 0;
    if (hasFormula && !proved && areAllSet(trusted, size)) continue;
    let zeros = 0;
    for (let row = first; row < first + size; row++) {
      if (hasFormula && load<i32>(trusted + at(row - first)) !== 0 && (!proved || prove(row))) continue;
      const constant = load<f64>(rowAt(row));
      if (abs(constant) > 0 && abs(load<f64>(rowAt(row) + at(n))) > 0) enlist(row);
      else if (constant === 0 && !proved && n >= 3 && n <= 5) store<i32>(ZERO_ROOTED + 4 * zeros++, row);
      else leave(row, NaN);
    }
    if (zeros > 0) solveWithZeroRoot(ZERO_ROOTED, zeros, at(workAt));
  }
  // The second round's list overwrites the first's, behind the place that is read.
  for (let round = hasFormula ? 0 : 1; round < 2; round++) {
    const end = nextListed;
    v128.store(end, v128.load32_splat(end - 4));
    nextListed = at(listAt);
    for (let list = at(listAt); list < end; list += 16) {
      iterateFour(
        list,
        min(4, ((end - list) >> 2) as i32),
        proved,
        round === 0,
        at(directionsAt),
        at(workAt),
      );
    }
  }
  return ((nextLeft - at(leftAt)) >> 4) as i32;
}
