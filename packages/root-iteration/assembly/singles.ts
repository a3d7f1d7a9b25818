// p and p′ of a real polynomial at four points, for the first sweeps: sums over blocks of coefficients in
// single precision, and Horner's rule in doubles only from one block to the next. Nothing is bounded.
import { add, at, cross, dot, mul, toSingles, upperToDoubles } from "./vectors";

const WIDTH = 32;
/** If the end coefficients are smaller than this part of the largest, seven digits seldom locate the roots. */
const LEAST_END: f64 = 1.0 / 4096;
/** Smaller coefficients are left out, since their products could be subnormal, which is slow. */
const NEGLIGIBLE: f64 = 1e-12;
const POWERS = memory.data(32 * WIDTH, 16);

/** Writes the blocks from the highest down, as pairs (a_k, (k + 1)·a_(k+1)). False if single precision will not do. */
export function writeSingles(coefficients: usize, n: i32, out: usize): bool {
  let largest: f64 = 0;
  for (let k = 0; k <= n; k++) largest = max(largest, abs(load<f64>(coefficients + at(k))));
  if (min(abs(load<f64>(coefficients)), abs(load<f64>(coefficients + at(n)))) < LEAST_END * largest)
    return false;
  for (let first = n - (n % WIDTH); first >= 0; first -= WIDTH) {
    for (let k = first; k < first + WIDTH; k++, out += 8) {
      const a = k <= n ? load<f64>(coefficients + at(k)) / largest : 0;
      const next = k < n ? load<f64>(coefficients + at(k + 1)) / largest : 0;
      store<f32>(out, abs(a) < NEGLIGIBLE ? 0 : (a as f32));
      store<f32>(out, abs(next) < NEGLIGIBLE ? 0 : ((next * ((k + 1) as f64)) as f32), 4);
    }
  }
  return true;
}

/** One step of Horner's rule on the complex numbers at `to`. @inline */
function advance(to: usize, x: v128, y: v128, re: v128, im: v128): void {
  const oldRe = v128.load(to);
  const oldIm = v128.load(to, 16);
  v128.store(to, add(cross(oldRe, x, oldIm, y), re));
  v128.store(to, add(dot(oldRe, y, oldIm, x), im), 16);
}

/** The points must lie within a factor 2 of the unit circle. The values have an unknown common factor. */
export function evaluateSingles(out: usize, a: usize, n: i32, x: v128, y: v128, X: v128, Y: v128): void {
  const zero = f64x2.splat(0);
  v128.store(POWERS, f32x4.splat(1));
  v128.store(POWERS, zero, 16);
  // Each round doubles the table, from a power that is squared in doubles.
  for (let known: usize = 32; known < 32 * WIDTH; known *= 2) {
    const re = toSingles(x, X);
    const im = toSingles(y, Y);
    let power = POWERS;
    do {
      const oldRe = v128.load(power);
      const oldIm = v128.load(power, 16);
      v128.store(power + known, f32x4.sub(f32x4.mul(oldRe, re), f32x4.mul(oldIm, im)));
      v128.store(power + known, f32x4.add(f32x4.mul(oldRe, im), f32x4.mul(oldIm, re)), 16);
    } while ((power += 32) < POWERS + known);
    const nextX = cross(x, x, y, y);
    y = mul(add(x, x), y);
    x = nextX;
    const NEXT_X = cross(X, X, Y, Y);
    Y = mul(add(X, X), Y);
    X = NEXT_X;
  }
  for (let offset: usize = 0; offset < 128; offset += 16) v128.store(out + offset, zero);
  for (let block = n / WIDTH; block >= 0; block--) {
    let pRe = zero;
    let pIm = zero;
    let dRe = zero;
    let dIm = zero;
    for (let power = POWERS; power < POWERS + 32 * WIDTH; power += 64, a += 16) {
      const re = v128.load(power);
      const im = v128.load(power, 16);
      const nextRe = v128.load(power, 32);
      const nextIm = v128.load(power, 48);
      const value = v128.load32_splat(a);
      const nextValue = v128.load32_splat(a, 8);
      pRe = f32x4.add(pRe, f32x4.add(f32x4.mul(value, re), f32x4.mul(nextValue, nextRe)));
      pIm = f32x4.add(pIm, f32x4.add(f32x4.mul(value, im), f32x4.mul(nextValue, nextIm)));
      const slope = v128.load32_splat(a, 4);
      const nextSlope = v128.load32_splat(a, 12);
      dRe = f32x4.add(dRe, f32x4.add(f32x4.mul(slope, re), f32x4.mul(nextSlope, nextRe)));
      dIm = f32x4.add(dIm, f32x4.add(f32x4.mul(slope, im), f32x4.mul(nextSlope, nextIm)));
    }
    advance(out, x, y, f64x2.promote_low_f32x4(pRe), f64x2.promote_low_f32x4(pIm));
    advance(out + 32, x, y, f64x2.promote_low_f32x4(dRe), f64x2.promote_low_f32x4(dIm));
    advance(out + 64, X, Y, upperToDoubles(pRe), upperToDoubles(pIm));
    advance(out + 96, X, Y, upperToDoubles(dRe), upperToDoubles(dIm));
  }
}
