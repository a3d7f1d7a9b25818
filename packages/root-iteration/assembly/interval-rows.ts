// The real roots of many rows in one interval. The signs of Bernstein coefficients count them, halving isolates them,
// and Halley's method finds each within its piece. A row with a sign that rounding could have changed gets the count
// −1 and is left to the caller. docs/many-roots.md has the proof, and src/batch/kernel.ts the layout.
import { add, at, mul, sub } from "./vectors";

// A block holds two pieces, one to a lane, and a piece goes by the address of its lane. These vectors come first:
const LOW: usize = 0;
/** The row's index, as an integer. */
const ROW: usize = 16;
/** The size below which a coefficient has no certain sign. */
const FLOOR: usize = 32;
/** How many coefficients are negative, as an integer. */
const NEGATIVES: usize = 48;
const COEFFICIENTS: usize = 64;

// A search is a record of doubles: its point, its bracket, …
const BELOW: usize = 8;
const ABOVE: usize = 16;
/** … a number with the sign of the row at the lower end, … */
const SIGN: usize = 24;
/** … a bound of |p″|/2u, and two integers: the row's index and its address. */
const CURVATURE: usize = 32;
const OWNER: usize = 40;
const SEARCH_BYTES: usize = 48;

/** 2⁻⁴⁰, which is ten times what the conversion and all halvings can add to a coefficient, relative to Σ|a_k|·m^k. */
const NOISE: f64 = 1.0 / 1099511627776;
const HALVINGS = 16;
const PASSES = 40;

// The state of the running call. Nothing here calls back, so there is only one.
let counts: usize = 0;
/** The ends of the lists of pieces with one sign change, and with more. */
let isolated: usize = 0;
let crowded: usize = 0;

/** @inline */
function pair(one: usize, other: usize): v128 {
  return v128.load64_lane(other, v128.load64_zero(one), 1);
}

/** @inline */
function giveUp(row: i32): void {
  store<i32>(counts + 4 * row, -1);
}

/** @inline */
function enlist(piece: usize, changes: i32): void {
  store<u32>(isolated, piece);
  store<u32>(crowded, piece);
  isolated += ((changes === 1) as usize) << 2;
  crowded += ((changes > 1) as usize) << 2;
}

/** Counts the sign changes of a block's pieces, and lists each where it belongs. The second may be a mere copy. @inline */
function classify(block: usize, n: i32, hasSecond: bool): void {
  let least = f64x2.abs(v128.load(block, COEFFICIENTS));
  let before = i64x2.shr_u(v128.load(block, COEFFICIENTS), 63);
  let negatives = before;
  let changes = i64x2.splat(0);
  let p = block;
  do {
    p += 16;
    const coefficient = v128.load(p, COEFFICIENTS);
    const negative = i64x2.shr_u(coefficient, 63);
    changes = i64x2.add(changes, v128.xor(negative, before));
    negatives = i64x2.add(negatives, negative);
    least = f64x2.pmin(least, f64x2.abs(coefficient));
    before = negative;
  } while (p < block + 2 * at(n));
  v128.store(block, negatives, NEGATIVES);
  const certain = f64x2.gt(least, v128.load(block, FLOOR));
  changes = v128.and(changes, certain);
  enlist(block, i32x4.extract_lane(changes, 0));
  if (hasSecond) enlist(block + 8, i32x4.extract_lane(changes, 2));
  const lanes = i64x2.bitmask(certain);
  if (lanes === 3) return;
  if (!(lanes & 1)) giveUp(load<i32>(block, ROW));
  if (hasSecond && !(lanes & 2)) giveUp(load<i32>(block, ROW + 8));
}

/** Transposes two rows into `plain`, and gives their block its head. @inline */
function loadPair(row: usize, index: i32, n: i32, reach: v128, plain: usize, block: usize): void {
  let size = f64x2.splat(0);
  for (let k = n; k >= 0; k--) {
    const coefficient = pair(row + at(k), row + at(n + 1 + k));
    v128.store(plain + 8 * at(k), coefficient);
    size = add(mul(size, reach), f64x2.abs(coefficient));
  }
  // The doubling overflows where a coefficient could, and the last term covers underflow.
  v128.store(block, add(mul(add(size, size), f64x2.splat(NOISE / 2)), f64x2.splat(1e-200)), FLOOR);
  v128.store(block, i64x2(index, index + 1), ROW);
}

/** Multiplies the eight rows in `plain` by the matrix, into four blocks. If `lower`, the matrix is triangular. @inline */
function convert(plain: usize, n: i32, matrix: usize, lower: bool, blocks: usize, blockBytes: usize): void {
  for (let j = 0; j <= n; j++) {
    let first = f64x2.splat(0);
    let second = first;
    let third = first;
    let fourth = first;
    let entry = matrix + at(j * (n + 1));
    let p = plain;
    const last = plain + 8 * at(lower ? j : n);
    do {
      const weight = v128.load64_splat(entry);
      first = add(first, mul(weight, v128.load(p)));
      second = add(second, mul(weight, v128.load(p, 16)));
      third = add(third, mul(weight, v128.load(p, 32)));
      fourth = add(fourth, mul(weight, v128.load(p, 48)));
      entry += 8;
      p += 64;
    } while (p <= last);
    const to = blocks + 2 * at(j);
    v128.store(to, first, COEFFICIENTS);
    v128.store(to + blockBytes, second, COEFFICIENTS);
    v128.store(to + 2 * blockBytes, third, COEFFICIENTS);
    v128.store(to + 3 * blockBytes, fourth, COEFFICIENTS);
  }
}

/** De Casteljau's rule for two pieces. The triangle is built in `right`, where it leaves the right halves. @inline */
function halve(one: usize, other: usize, n: i32, width: f64, left: usize, right: usize): void {
  for (let offset: usize = 0; offset < NEGATIVES; offset += 16) {
    const head = pair(one + offset, other + offset);
    v128.store(left + offset, head);
    v128.store(right + offset, head);
  }
  v128.store(right, add(v128.load(left, LOW), f64x2.splat(width)), LOW);
  const half = f64x2.splat(0.5);
  for (let offset: usize = 0; offset <= 2 * at(n); offset += 16) {
    v128.store(
      right + offset,
      pair(one + COEFFICIENTS + offset, other + COEFFICIENTS + offset),
      COEFFICIENTS,
    );
  }
  v128.store(left, v128.load(right, COEFFICIENTS), COEFFICIENTS);
  for (let last = right + 2 * at(n), to = left + 16; last > right; last -= 16, to += 16) {
    let here = v128.load(right, COEFFICIENTS);
    let p = right;
    do {
      const next = v128.load(p, COEFFICIENTS + 16);
      v128.store(p, mul(add(here, next), half), COEFFICIENTS);
      here = next;
      p += 16;
    } while (p < last);
    v128.store(to, v128.load(right, COEFFICIENTS), COEFFICIENTS);
  }
}

/** Starts the search in a piece with one sign change, where its control polygon crosses the axis. @inline */
function startSearch(piece: usize, n: i32, width: f64, curving: f64, rows: usize, search: usize): void {
  const first = load<f64>(piece, COEFFICIENTS);
  const negatives = load<i32>(piece, NEGATIVES);
  const flip = ((reinterpret<i64>(first) >> 63) as i32) + 1;
  const k = negatives + flip * (n + 1 - 2 * negatives);
  const before = load<f64>(piece + 2 * at(k - 1), COEFFICIENTS);
  const after = load<f64>(piece + 2 * at(k), COEFFICIENTS);
  const low = load<f64>(piece, LOW);
  const row = load<i32>(piece, ROW);
  store<f64>(search, low + (width / (n as f64)) * ((k as f64) + after / (before - after)));
  store<f64>(search, low, BELOW);
  store<f64>(search, low + width, ABOVE);
  store<f64>(search, first, SIGN);
  store<f64>(search, load<f64>(piece, FLOOR) * curving, CURVATURE);
  store<i32>(search, row, OWNER);
  store<u32>(search, rows + at(row * (n + 1)), OWNER + 4);
}

/** One step of two searches. Returns a bit for each whose point is now as accurate as its row allows. @inline */
function advance(one: usize, other: usize, n: i32): i32 {
  const x = pair(one, other);
  const row = load<u32>(one, OWNER + 4) as usize;
  const apart = (load<u32>(other, OWNER + 4) as usize) - row;
  let p = row + at(n);
  let value = pair(p, p + apart);
  let slope = f64x2.splat(0);
  let bend = slope;
  do {
    p -= 8;
    bend = add(mul(bend, x), slope);
    slope = add(mul(slope, x), value);
    value = add(mul(value, x), pair(p, p + apart));
  } while (p > row);
  const newton = f64x2.div(value, slope);
  const next = sub(x, f64x2.div(value, sub(slope, mul(newton, bend))));
  const isBeyond = i64x2.shr_s(v128.xor(value, pair(one + SIGN, other + SIGN)), 63);
  const below = v128.bitselect(pair(one + BELOW, other + BELOW), x, isBeyond);
  const above = v128.bitselect(x, pair(one + ABOVE, other + ABOVE), isBeyond);
  const inside = v128.and(f64x2.ge(next, below), f64x2.le(next, above));
  const point = v128.bitselect(next, mul(add(below, above), f64x2.splat(0.5)), inside);
  v128.store64_lane(one, point, 0);
  v128.store64_lane(other, point, 1);
  v128.store64_lane(one + BELOW, below, 0);
  v128.store64_lane(other + BELOW, below, 1);
  v128.store64_lane(one + ABOVE, above, 0);
  v128.store64_lane(other + ABOVE, above, 1);
  const remainder = mul(
    mul(newton, newton),
    f64x2.div(pair(one + CURVATURE, other + CURVATURE), f64x2.abs(slope)),
  );
  // A step that takes most of x away cancels, and leaves a root near 0 without correct digits.
  const excess = add(remainder, f64x2.abs(add(newton, newton)));
  return i64x2.bitmask(v128.and(inside, f64x2.le(excess, f64x2.abs(x))));
}

/** Steps the searches from `start` to `end` until each is done. `list` has room for the addresses of all. */
function finishSearches(start: usize, end: usize, n: i32, list: usize): void {
  let last = list;
  for (let search = start; search < end; search += SEARCH_BYTES, last += 4) store<u32>(last, search);
  for (let pass = 0; pass < PASSES && last > list; pass++) {
    store<u32>(last, load<u32>(last - 4));
    let kept = list;
    for (let p = list; p < last; p += 8) {
      const one = load<u32>(p);
      const other = load<u32>(p, 4);
      const open = ~advance(one, other, n);
      store<u32>(kept, one);
      kept += (open & 1) << 2;
      store<u32>(kept, other);
      kept += ((open >> 1) & ((one !== other) as i32)) << 2;
    }
    last = kept;
  }
  for (let p = list; p < last; p += 4) giveUp(load<i32>(load<u32>(p), OWNER));
}

function writeRoots(start: usize, end: usize, n: i32, re: usize): void {
  for (let search = start; search < end; search += SEARCH_BYTES) {
    const row = load<i32>(search, OWNER);
    const count = load<i32>(counts + 4 * row);
    if (count < 0) continue;
    store<i32>(counts + 4 * row, count + 1);
    const x = load<f64>(search) + 0;
    const first = re + at(row * n);
    let slot = first + at(count);
    for (; ((slot > first) as i32) & ((load<f64>(slot - 8) > x) as i32); slot -= 8) {
      store<f64>(slot, load<f64>(slot - 8));
    }
    store<f64>(slot, x);
  }
}

/**
 * Writes the roots in [low, high] of `count` rows, a multiple of 8, and their counts. The matrix takes a row to its
 * Bernstein coefficients there. The work space has (2n + 20)(n + 1) doubles to a row.
 */
export function rootsInInterval(
  rowsAt: i32,
  count: i32,
  n: i32,
  low: f64,
  high: f64,
  matrixAt: i32,
  reAt: i32,
  countsAt: i32,
  workAt: i32,
): void {
  const rows = at(rowsAt);
  const blockBytes = COEFFICIENTS + 2 * at(n + 1);
  // Halving adds no sign changes, so a row never has more than n searches, or n/2 pieces to halve.
  const most = (count * (n + 1)) as usize;
  const plain = at(workAt);
  const singles = plain + 8 * at(n + 1);
  let pending = singles + 4 * most;
  let spareList = pending + 4 * most;
  const searches = spareList + 4 * most;
  let blocks = searches + SEARCH_BYTES * most;
  let spareBlocks = blocks + (most >> 1) * blockBytes;
  const reach = max(abs(low), abs(high));
  const curving = ((n * n) as f64) / (reach * reach * NOISE * f64.EPSILON);

  counts = at(countsAt);
  memory.fill(counts, 0, 4 * count);
  for (let p = at(reAt), end = p + at(count * n); p < end; p += 32) {
    v128.store(p, f64x2.splat(NaN));
    v128.store(p, f64x2.splat(NaN), 16);
  }
  isolated = singles;
  crowded = pending;
  for (let first = 0, block = blocks; first < count; first += 8) {
    for (let j = 0; j < 4; j++) {
      const row = first + 2 * j;
      loadPair(rows + at(row * (n + 1)), row, n, f64x2.splat(reach), plain + 16 * j, block + j * blockBytes);
    }
    convert(plain, n, at(matrixAt), low === 0, block, blockBytes);
    for (let j = 0; j < 4; j++, block += blockBytes) {
      v128.store(block, f64x2.splat(low), LOW);
      classify(block, n, true);
    }
  }
  let search = searches;
  for (let level = 0, width = high - low; ; level++) {
    for (let p = singles; p < isolated; p += 4, search += SEARCH_BYTES) {
      startSearch(load<u32>(p), n, width, curving, rows, search);
    }
    if (crowded === pending || level === HALVINGS) break;
    const list = pending;
    const end = crowded;
    const fresh = spareBlocks;
    pending = spareList;
    spareList = list;
    spareBlocks = blocks;
    blocks = fresh;
    isolated = singles;
    crowded = pending;
    width /= 2;
    for (let p = list, left = fresh; p < end; p += 8, left += 2 * blockBytes) {
      const hasSecond = p + 4 < end;
      halve(load<u32>(p), load<u32>(hasSecond ? p + 4 : p), n, width, left, left + blockBytes);
      classify(left, n, hasSecond);
      classify(left + blockBytes, n, hasSecond);
    }
  }
  for (let p = pending; p < crowded; p += 4) giveUp(load<i32>(load<u32>(p), ROW));
  finishSearches(searches, search, n, singles);
  writeRoots(searches, search, n, at(reAt));
}
