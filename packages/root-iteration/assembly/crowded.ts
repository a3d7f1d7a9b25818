// Ill-conditioned roots of a small polynomial, refined and proved from their Weierstrass corrections W. These need
// no derivative, which doubles cannot give there. docs/certificates.md has the proof (Theorem 4).
import { COPIES, U, emitApart, gather, saveDisc, times } from "./certify";
import { differenceError, highHalf, productError, sumError } from "./error-free";
import { COLUMN, compensatedHorner, horner, modulusUp } from "./horner";
import { add, at, cross, dot, mul, sub } from "./vectors";

const MAX_SWEEPS = 50;
/** Once the corrections are this part of the gaps, the cubic step leaves nothing to correct. */
const SETTLED: f64 = 2e-5;
/** Points that this sweep leaves unsettled are shaken, in case symmetry holds them on or off the real axis. */
const SHAKEN_SWEEP = 2;
const SHAKE: f64 = 1e-6;
/** Up to this modulus, underflow adds less than `UNDERFLOW` to a value. */
const GREATEST_MODULUS: f64 = 32768;
const UNDERFLOW: f64 = 1e-170;
/** A value as three terms, each with a real and an imaginary part; and then the next value. */
const TERMS = memory.data(192, 16);
/** Three columns: both parts of Σ W_j/(z − z_j), and a bound of the sum of its terms' sizes. */
const SUMS = memory.data(3 * (COLUMN as i32), 16);

/** @inline */
function lostInProduct(a: v128, b: v128): v128 {
  const aHigh = highHalf(a);
  const bHigh = highHalf(b);
  return productError(aHigh, sub(a, aHigh), bHigh, sub(b, bHigh), mul(a, b));
}

/** @inline */
function norm1(re: v128, im: v128): v128 {
  return add(f64x2.abs(re), f64x2.abs(im));
}

/** One part of a step of Horner's rule, re·c + im·d + high + low. Only the third term is rounded. */
function stepPart(out: usize, c: v128, d: v128, high: f64, low: f64): void {
  let sum = f64x2.splat(high);
  let second = f64x2.splat(low);
  let third = dot(v128.load(TERMS, 64), c, v128.load(TERMS, 80), d);
  for (let part: usize = 0; part < 32; part += 16, c = d) {
    const first = v128.load(TERMS + part);
    const lower = v128.load(TERMS + part, 32);
    const product = mul(first, c);
    const next = add(sum, product);
    const ofProduct = lostInProduct(first, c);
    const ofSum = sumError(sum, product, next);
    const lost = add(ofProduct, ofSum);
    const carried = add(second, mul(lower, c));
    const total = add(carried, lost);
    third = add(
      add(third, add(lostInProduct(lower, c), sumError(ofProduct, ofSum, lost))),
      add(sumError(second, mul(lower, c), carried), sumError(carried, lost, total)),
    );
    sum = next;
    second = total;
  }
  v128.store(out, sum);
  v128.store(out, second, 32);
  v128.store(out, third, 64);
}

/** Replaces the values in two slots by those of Horner's rule in three times the precision. */
function evaluateThreefold(coefficients: usize, n: i32, general: bool, slot: usize): void {
  const row = at(n + 1);
  const x = v128.load(slot);
  const y = v128.load(slot + COLUMN);
  for (let term: usize = 0; term < 96; term += 16) v128.store(TERMS + term, f64x2.splat(0));
  for (let k = n; k >= 0; k--) {
    const a = coefficients + at(k);
    stepPart(TERMS + 96, x, f64x2.neg(y), load<f64>(a), general ? load<f64>(a + 3 * row) : 0);
    stepPart(TERMS + 112, y, x, general ? load<f64>(a + 2 * row) : 0, general ? load<f64>(a + 4 * row) : 0);
    for (let term = TERMS; term < TERMS + 96; term += 16) v128.store(term, v128.load(term, 96));
  }
  v128.store(slot + 2 * COLUMN, add(add(v128.load(TERMS), v128.load(TERMS, 32)), v128.load(TERMS, 64)));
  v128.store(slot + 3 * COLUMN, add(add(v128.load(TERMS, 16), v128.load(TERMS, 48)), v128.load(TERMS, 80)));
}

/** The numbers of the points in slots i and i + 1. @inline */
function lanesAt(i: i32, count: i32): v128 {
  return i64x2.replace_lane(i64x2.splat(i), 1, i + 1 < count ? i + 1 : 0);
}

/**
 * Turns the values into W = p/Q with Q = aₙ·Π(z − z_j). Columns 4 to 6 get a bound of |W|, one of its error, and S/|Q|.
 * The values are within `valueError`·S of the truth. A Q out of range leaves NaN.
 */
function weigh(slots: usize, count: i32, leadingRe: f64, leadingIm: f64, valueError: f64): void {
  for (let i = 0; i < count; i += 2) {
    const slot = slots + at(i);
    const lanes = lanesAt(i, count);
    const x = v128.load(slot);
    const y = v128.load(slot + COLUMN);
    let qRe = f64x2.splat(leadingRe);
    let qIm = f64x2.splat(leadingIm);
    for (let j = 0; j < count; j++) {
      let own = i64x2.eq(lanes, i64x2.splat(j));
      let otherY = v128.load64_splat(slots + at(j) + COLUMN);
      let copies = load<i32>(COPIES + at(j));
      do {
        const dx = v128.bitselect(f64x2.splat(1), sub(x, v128.load64_splat(slots + at(j))), own);
        const dy = sub(y, otherY);
        const next = cross(qRe, dx, qIm, dy);
        qIm = dot(qRe, dy, qIm, dx);
        qRe = next;
        own = i64x2.splat(0);
        otherY = f64x2.neg(otherY);
      } while (--copies > 0);
    }
    const square = dot(qRe, qRe, qIm, qIm);
    const inRange = v128.and(f64x2.gt(square, f64x2.splat(1e-200)), f64x2.lt(square, f64x2.splat(1e200)));
    const inverse = v128.or(f64x2.div(f64x2.splat(1), square), v128.not(inRange));
    const pRe = v128.load(slot + 2 * COLUMN);
    const pIm = v128.load(slot + 3 * COLUMN);
    const wRe = mul(dot(pRe, qRe, pIm, qIm), inverse);
    const wIm = mul(cross(pIm, qRe, pRe, qIm), inverse);
    const size = v128.load(slot + 6 * COLUMN);
    const ofValue = mul(add(times(size, valueError), f64x2.splat(UNDERFLOW)), f64x2.sqrt(inverse));
    const error = add(ofValue, times(norm1(wRe, wIm), 256 * U));
    v128.store(slot + 2 * COLUMN, wRe);
    v128.store(slot + 3 * COLUMN, wIm);
    v128.store(slot + 4 * COLUMN, add(norm1(wRe, wIm), error));
    v128.store(slot + 5 * COLUMN, error);
    v128.store(slot + 6 * COLUMN, mul(size, f64x2.sqrt(inverse)));
  }
}

/** Fills `SUMS`, and returns whether each sum of sizes is at most `limit`. Only those sums hold for mirrored points. */
function sumCorrections(slots: usize, count: i32, limit: f64): bool {
  let small = i64x2.splat(-1);
  for (let i = 0; i < count; i += 2) {
    const lanes = lanesAt(i, count);
    const x = v128.load(slots + at(i));
    const y = v128.load(slots + at(i) + COLUMN);
    let re = f64x2.splat(0);
    let im = re;
    let sizes = re;
    for (let j = 0; j < count; j++) {
      const other = slots + at(j);
      const dx = sub(x, v128.load64_splat(other));
      const dy = sub(y, v128.load64_splat(other + COLUMN));
      const own = i64x2.eq(lanes, i64x2.splat(j));
      const inverse = v128.andnot(f64x2.div(f64x2.splat(1), dot(dx, dx, dy, dy)), own);
      const wRe = v128.load64_splat(other + 2 * COLUMN);
      const wIm = v128.load64_splat(other + 3 * COLUMN);
      re = add(re, mul(dot(wRe, dx, wIm, dy), inverse));
      im = add(im, mul(cross(wIm, dx, wRe, dy), inverse));
      let nearness = mul(norm1(dx, dy), inverse);
      // Above the axis, a mirror image is no nearer than its original; a point's own is 2y away.
      if (load<i32>(COPIES + at(j)) > 1)
        nearness = v128.bitselect(f64x2.div(f64x2.splat(0.5), y), add(nearness, nearness), own);
      sizes = add(sizes, mul(nearness, v128.load64_splat(other + 4 * COLUMN)));
    }
    v128.store(SUMS + at(i), re);
    v128.store(SUMS + at(i) + COLUMN, im);
    v128.store(SUMS + at(i) + 2 * COLUMN, sizes);
    small = v128.and(small, f64x2.le(sizes, f64x2.splat(limit)));
  }
  return i64x2.all_true(small);
}

/**
 * Aberth's iteration on compensated values, in Börsch-Supan's form z − W/(1 + Σ W_j/(z − z_j)), and then the discs.
 * The columns are those of `encloseSmall`. Returns the number of sweeps, or 0 if some disc is not proved and tight.
 */
export function encloseCrowded(
  coefficients: i32,
  n: i32,
  real: bool,
  general: bool,
  hasLow: bool,
  slotsAt: i32,
  columnsAt: i32,
): i32 {
  const slots = at(slotsAt);
  const columns = at(columnsAt);
  const leadingRe = load<f64>(at(coefficients + n));
  const leadingIm = general ? load<f64>(at(coefficients + 3 * n + 2)) : 0;
  let sweeps = 0;
  for (let settled = false; !settled;) {
    if (++sweeps > MAX_SWEEPS) return 0;
    gather(slots, columns, n, false);
    compensatedHorner(coefficients + n, -1, n, general, slotsAt, n);
    weigh(slots, n, leadingRe, leadingIm, 0);
    settled = sumCorrections(slots, n, SETTLED);
    for (let i = 0; i < n; i++) {
      const slot = slots + at(i);
      const re = 1 + load<f64>(SUMS + at(i));
      const im = load<f64>(SUMS + at(i) + COLUMN);
      const inverse = 1 / (re * re + im * im);
      if (!(inverse > 0)) return 0;
      const wRe = load<f64>(slot + 2 * COLUMN) * inverse;
      const wIm = load<f64>(slot + 3 * COLUMN) * inverse;
      store<f64>(columns + at(i), load<f64>(slot) - (wRe * re + wIm * im));
      const shake = sweeps === SHAKEN_SWEEP && !settled ? SHAKE * ((1 + i) as f64) * load<f64>(slot) : 0;
      store<f64>(columns + at(n + i), load<f64>(slot + COLUMN) - (wIm * re - wRe * im) + shake);
    }
  }

  const count = gather(slots, columns, n, real);
  if (count === 0) return 0;
  horner(coefficients + n, -1, n, general, slotsAt, count);
  for (let i = 0; i < count; i += 2) evaluateThreefold(at(coefficients), n, general, slots + at(i));
  const terms = (n + 1) as f64;
  weigh(slots, count, leadingRe, leadingIm, (4096 * terms * terms * terms * U + (hasLow ? 1.1 : 0)) * U * U);
  if (!sumCorrections(slots, count, 1.0 / 8)) return 0;
  for (let i = 0; i < count; i += 2) {
    const slot = slots + at(i);
    const x = v128.load(slot);
    const y = v128.load(slot + COLUMN);
    const modulus = f64x2.sqrt(dot(x, x, y, y));
    const ofOthers = mul(v128.load(SUMS + at(i) + 2 * COLUMN), v128.load(slot + 4 * COLUMN));
    const error = add(v128.load(slot + 5 * COLUMN), times(ofOthers, 3));
    const inRange = v128.and(
      f64x2.gt(modulus, f64x2.splat(1e-20)),
      f64x2.lt(modulus, f64x2.splat(GREATEST_MODULUS)),
    );
    if (!i64x2.all_true(v128.and(inRange, f64x2.le(error, times(modulus, U / 2048))))) return 0;
    // The true correction of a real point of a real polynomial is real.
    const onAxis = v128.and(f64x2.eq(y, f64x2.splat(0)), i64x2.splat(real ? -1 : 0));
    const wRe = v128.load(slot + 2 * COLUMN);
    const wIm = v128.andnot(v128.load(slot + 3 * COLUMN), onAxis);
    const re = sub(x, wRe);
    const im = sub(y, wIm);
    const rounding = modulusUp(differenceError(x, wRe, re), differenceError(y, wIm, im));
    saveDisc(slot, re, im, error, rounding, f64x2.div(v128.load(slot + 6 * COLUMN), modulus));
  }
  return emitApart(slots, count, columns, n, 0) ? sweeps : 0;
}
