// The certificate of a small polynomial in one call, for the common case: no point is far out, and one
// Newton step makes every disc tight. The bounds are those of src/certify/newton-bound.ts, which takes
// over whenever this returns false. docs/certificates.md has the proof.
import { COLUMN, compensatedHorner } from "./horner";
import { add, at, cross, dot, mul, sub } from "./vectors";

export const U: f64 = f64.EPSILON / 2;
const NEARLY_REAL: f64 = 1.0 / 4294967296;
const LEAST_SQUARE: f64 = 1e-280;
const SLACK: f64 = 1 + 1.0 / 8192;
/** For each slot, 2 if it stands for a conjugate pair, and else 1. */
export const COPIES = memory.data(COLUMN as i32, 16);

/** @inline */
export function times(a: v128, factor: f64): v128 {
  return mul(a, f64x2.splat(factor));
}

/** Writes two discs, whose centres are within `error` of their roots before their `rounding`. @inline */
export function saveDisc(
  slot: usize,
  re: v128,
  im: v128,
  error: v128,
  rounding: v128,
  condition: v128,
): void {
  const reIsNoise = f64x2.le(f64x2.abs(re), error);
  const imIsNoise = f64x2.le(f64x2.abs(im), error);
  const widening = add(v128.and(f64x2.abs(re), reIsNoise), v128.and(f64x2.abs(im), imIsNoise));
  v128.store(slot, v128.andnot(re, reIsNoise));
  v128.store(slot + COLUMN, v128.andnot(im, imIsNoise));
  v128.store(slot + 2 * COLUMN, times(add(add(error, widening), rounding), SLACK));
  v128.store(slot + 3 * COLUMN, condition);
}

/** Replaces two points by centre, radius and condition, in the first four columns. @inline */
function bound(slot: usize, n: f64, directRadius: f64): bool {
  const x = v128.load(slot);
  const y = v128.load(slot + COLUMN);
  const slopeRe = v128.load(slot + 4 * COLUMN);
  const slopeIm = v128.load(slot + 5 * COLUMN);
  const one = f64x2.splat(1);
  const scale = f64x2.div(one, add(f64x2.abs(slopeRe), f64x2.abs(slopeIm)));
  const dRe = mul(slopeRe, scale);
  const dIm = mul(slopeIm, scale);
  const pRe = mul(v128.load(slot + 2 * COLUMN), scale);
  const pIm = mul(v128.load(slot + 3 * COLUMN), scale);
  const inverse = f64x2.div(one, dot(dRe, dRe, dIm, dIm));
  const stepRe = mul(dot(pRe, dRe, pIm, dIm), inverse);
  const stepIm = mul(cross(pIm, dRe, pRe, dIm), inverse);
  const square = dot(x, x, y, y);
  const modulus = f64x2.sqrt(square);
  const size = mul(v128.load(slot + 6 * COLUMN), scale);
  const condition = f64x2.div(mul(size, f64x2.sqrt(inverse)), modulus);
  const nu = f64x2.div(add(f64x2.abs(stepRe), f64x2.abs(stepIm)), modulus);
  const slopeError = times(condition, 5 * (n + 1) * n * U);
  const valueError = times(condition, 32 * (n + 1) * (n + 1) * U * U);
  const curvature = times(condition, n * n);
  const linear = mul(add(slopeError, f64x2.splat(16 * U)), nu);
  const rho = times(add(add(valueError, linear), mul(times(curvature, 1.2), mul(nu, nu))), 2);

  saveDisc(slot, sub(x, stepRe), sub(y, stepIm), mul(rho, modulus), times(modulus, U), condition);
  // With ρ ≤ 2u the other conditions of the theorem follow. A NaN fails each comparison.
  const tight = v128.and(f64x2.le(rho, f64x2.splat(2 * U)), f64x2.le(slopeError, f64x2.splat(1.0 / 8)));
  const inRange = v128.and(
    f64x2.gt(square, f64x2.splat(LEAST_SQUARE)),
    f64x2.le(modulus, f64x2.splat(min(directRadius, 1e140))),
  );
  return i64x2.all_true(v128.and(tight, inRange));
}

/** @inline */
function emit(out: usize, column: usize, slot: usize, im: f64): void {
  store<f64>(out, load<f64>(slot));
  store<f64>(out + column, im);
  store<f64>(out + 2 * column, load<f64>(slot + 2 * COLUMN));
  store<f64>(out + 3 * column, load<f64>(slot + 3 * COLUMN));
}

/**
 * Copies the points to slots: if `real`, those on and above the axis. An idle lane repeats the first.
 * Returns their number, or 0 if with their mirror images they are not n.
 */
export function gather(slots: usize, columns: usize, n: i32, real: bool): i32 {
  const column = at(n);
  let count = 0;
  let covered = 0;
  for (let point = columns; point < columns + column; point += 8) {
    const x = load<f64>(point);
    const y = load<f64>(point + column);
    const onAxis = (real as i32) & ((abs(y) <= NEARLY_REAL * abs(x)) as i32);
    const pair = (real as i32) & ~onAxis & ((y > 0) as i32);
    const taken = (!real as i32) | onAxis | pair;
    store<f64>(slots + at(count), x);
    store<f64>(slots + at(count) + COLUMN, y * ((1 - onAxis) as f64) + 0);
    store<i64>(COPIES + at(count), 1 + pair);
    covered += taken + pair;
    count += taken;
  }
  if (covered !== n) return 0;
  if (count & 1) {
    store<f64>(slots + at(count), load<f64>(slots));
    store<f64>(slots + at(count) + COLUMN, load<f64>(slots + COLUMN));
    store<i64>(COPIES + at(count), load<i64>(COPIES));
  }
  return count;
}

/** Writes the discs of the slots to the columns, if they are apart, also under `noise`. */
export function emitApart(slots: usize, count: i32, columns: usize, n: i32, noise: f64): bool {
  const column = at(n);
  // Each disc finds its place by counting those before it, and is tested against every other on the way,
  // two discs at a time. A mirror image is no nearer to a disc above the axis than its original is.
  let apart = i64x2.splat(-1);
  for (let i = 0; i < count; i += 2) {
    const slot = slots + at(i);
    const x = v128.load(slot);
    const y = v128.load(slot + COLUMN);
    const drift = mul(times(v128.load(slot + 3 * COLUMN), noise), add(f64x2.abs(x), f64x2.abs(y)));
    const reach = f64x2.pmax(times(v128.load(slot + 2 * COLUMN), 2 * SLACK), drift);
    let places = i64x2.splat(0);
    let met = places;
    for (let j = 0; j < count; j++) {
      const dx = sub(v128.load64_splat(slots + at(j)), x);
      const dy = sub(v128.load64_splat(slots + at(j) + COLUMN), y);
      const zero = f64x2.splat(0);
      const before = v128.or(f64x2.lt(dx, zero), v128.and(f64x2.eq(dx, zero), f64x2.lt(dy, zero)));
      places = i64x2.add(places, v128.and(before, v128.load64_splat(COPIES + at(j))));
      met = i64x2.add(met, f64x2.le(f64x2.pmax(f64x2.abs(dx), f64x2.abs(dy)), reach));
    }
    // A true comparison is −1, and a disc meets itself.
    const copies = v128.load(COPIES + at(i));
    const clearOfMirror = v128.or(f64x2.gt(y, reach), i64x2.eq(copies, i64x2.splat(1)));
    apart = v128.and(apart, v128.and(i64x2.eq(met, i64x2.splat(-1)), clearOfMirror));
    v128.store(slot + 4 * COLUMN, places);
  }
  if (!i64x2.all_true(apart)) return false;
  for (let i = 0; i < count; i++) {
    const slot = slots + at(i);
    const y = load<f64>(slot + COLUMN);
    const place = load<i32>(slot + 4 * COLUMN);
    emit(columns + at(place), column, slot, -y);
    emit(columns + at(place + load<i32>(COPIES + at(i)) - 1), column, slot, y);
  }
  return true;
}

/**
 * `columnsAt` has four columns of n. The points come in the first two; centres, radii and conditions go
 * out in all four, by real part. There must be no more points to evaluate than a batch has slots.
 * It also fails if a relative change of `noise` in the coefficients moves a root as far as another.
 */
export function encloseSmall(
  coefficients: i32,
  n: i32,
  real: bool,
  general: bool,
  directRadius: f64,
  slotsAt: i32,
  columnsAt: i32,
  noise: f64,
): bool {
  const slots = at(slotsAt);
  const count = gather(slots, at(columnsAt), n, real);
  if (count === 0) return false;
  compensatedHorner(coefficients + n, -1, n, general, slotsAt, count);
  let proved = 1;
  for (let j = 0; j < count; j += 2) proved &= bound(slots + at(j), n, directRadius) as i32;
  return proved !== 0 && emitApart(slots, count, at(columnsAt), n, noise);
}
