// Nearly compensated values of a real polynomial at a third of the cost. The coefficients of a block and
// the powers of a point are each split on a common grid, so the sum of their high parts' products is exact.
// docs/certificates.md, "By blocks", has the proof. src/kernels/blocks.ts has the layout.
import { differenceError, highHalf, productError, sumError } from "./error-free";
import { COLUMN, modulusUp, save } from "./horner";
import { add, at, cross, dot, mul, sub } from "./vectors";

/** Added to a number and taken away again, this times a power of two M rounds it to a multiple of M/2^24. */
const SPLITTER: f64 = 1.5 * 268435456;
const EXPONENT: i64 = (0x7ff as i64) << 52;
/** A coefficient is its high part, its low part, the derivative's coefficient, its size, and itself. */
const COEFFICIENT: usize = 40;
/** A power is (re, im) of its high part, of its low part and of the whole, then its modulus. */
const POWER: usize = 112;
const POWERS = memory.data(32 * 112, 16);
/** A complex number in double-double: (re, im), then their corrections. */
const PRODUCT = memory.data(64, 16);
const STRIDE = memory.data(64, 16);

/** Writes the blocks from the highest down, each as its bound M and `width` coefficients. */
export function splitIntoBlocks(coefficients: i32, n: i32, hasLow: bool, width: i32, blocksAt: i32): void {
  const row = at(n + 1);
  let out = at(blocksAt);
  for (let first = n - (n % width); first >= 0; first -= width) {
    let largest: f64 = 0;
    for (let k = first; k <= min(n, first + width - 1); k++)
      largest = max(largest, load<f64>(at(coefficients + k) + row));
    const bound = 2 * reinterpret<f64>(reinterpret<i64>(largest) & EXPONENT);
    store<f64>(out, bound);
    out += 8;
    for (let k = first; k < first + width; k++, out += COEFFICIENT) {
      const from = at(coefficients + min(k, n));
      const a = k <= n ? load<f64>(from) : 0;
      const high = a + SPLITTER * bound - SPLITTER * bound;
      store<f64>(out, high);
      store<f64>(out, a - high + (hasLow && k <= n ? load<f64>(from + 3 * row) : 0), 8);
      store<f64>(out, k < n ? ((k + 1) as f64) * load<f64>(from, 8) : 0, 16);
      store<f64>(out, k <= n ? load<f64>(from + row) : 0, 24);
      store<f64>(out, a, 32);
    }
  }
}

/** @inline */
function put(to: usize, re: v128, im: v128, eRe: v128, eIm: v128): void {
  v128.store(to, re);
  v128.store(to, im, 16);
  v128.store(to, eRe, 32);
  v128.store(to, eIm, 48);
}

/** Multiplies PRODUCT by x + iy, with every error of the leading part caught in the correction. */
function multiplyProduct(x: v128, y: v128): void {
  const re = v128.load(PRODUCT);
  const im = v128.load(PRODUCT, 16);
  const xHigh = highHalf(x);
  const xLow = sub(x, xHigh);
  const yHigh = highHalf(y);
  const yLow = sub(y, yHigh);
  const reHigh = highHalf(re);
  const reLow = sub(re, reHigh);
  const imHigh = highHalf(im);
  const imLow = sub(im, imHigh);
  const reX = mul(re, x);
  const imY = mul(im, y);
  const nextRe = sub(reX, imY);
  const lostRe = add(
    sub(productError(reHigh, reLow, xHigh, xLow, reX), productError(imHigh, imLow, yHigh, yLow, imY)),
    differenceError(reX, imY, nextRe),
  );
  const reY = mul(re, y);
  const imX = mul(im, x);
  const nextIm = add(reY, imX);
  const lostIm = add(
    add(productError(reHigh, reLow, yHigh, yLow, reY), productError(imHigh, imLow, xHigh, xLow, imX)),
    sumError(reY, imX, nextIm),
  );
  const eRe = v128.load(PRODUCT, 32);
  const eIm = v128.load(PRODUCT, 48);
  put(PRODUCT, nextRe, nextIm, add(cross(eRe, x, eIm, y), lostRe), add(dot(eRe, y, eIm, x), lostIm));
}

/** Adds high + low to the real or imaginary part of PRODUCT, and `small` to its correction. @inline */
function addToPart(part: usize, high: v128, low: v128, small: v128): void {
  const term = add(high, low);
  const before = v128.load(part);
  const sum = add(before, term);
  const lost = add(add(sumError(high, low, term), sumError(before, term, sum)), small);
  v128.store(part, sum);
  v128.store(part, add(v128.load(part, 32), lost), 32);
}

/** Tables the real or imaginary part of a power. @inline */
function tablePart(power: usize, part: usize, splitter: v128): void {
  const value = v128.load(part);
  const correction = v128.load(part, 32);
  const high = sub(add(value, splitter), splitter);
  v128.store(power, high);
  v128.store(power, add(sub(value, high), correction), 32);
  v128.store(power, add(value, correction), 64);
}

/** Fills the slots' columns as `compensatedHorner` does, and writes W·Σ M_j|z|^(j·width) for each to `scalesAt`. */
export function evaluateBlocks(
  blocksAt: i32,
  n: i32,
  width: i32,
  slots: i32,
  count: i32,
  scalesAt: i32,
): void {
  const zero = f64x2.splat(0);
  const tableEnd = POWERS + (width as usize) * POWER;
  for (let j = 0; j < count; j += 2) {
    const slot = at(slots + j);
    const x = v128.load(slot);
    const y = v128.load(slot + COLUMN);
    const modulus = modulusUp(x, y);
    let stride = f64x2.splat(1);
    let entry = POWERS;
    do {
      v128.store(entry, stride, 96);
      stride = mul(stride, modulus);
    } while ((entry += POWER) < tableEnd);
    const half = v128.and(f64x2.pmax(stride, f64x2.splat(0.5)), i64x2.splat(EXPONENT));
    const bound = add(half, half);
    const splitter = mul(bound, f64x2.splat(SPLITTER));
    put(PRODUCT, f64x2.splat(1), zero, zero, zero);
    for (let power = POWERS; power < tableEnd; power += POWER) {
      tablePart(power, PRODUCT, splitter);
      tablePart(power + 16, PRODUCT + 16, splitter);
      multiplyProduct(x, y);
    }
    for (let part: usize = 0; part < 32; part += 16) {
      const value = v128.load(PRODUCT + part);
      const correction = v128.load(PRODUCT + part, 32);
      v128.store(STRIDE + part, add(value, correction));
      v128.store(STRIDE + part, sumError(value, correction, add(value, correction)), 32);
    }

    put(PRODUCT, zero, zero, zero, zero);
    let slopeRe = zero;
    let slopeIm = zero;
    let size = zero;
    let scale = zero;
    let a = at(blocksAt);
    for (let block = n / width; block >= 0; block--) {
      const X = v128.load(STRIDE);
      const Y = v128.load(STRIDE, 16);
      const smallRe = cross(
        v128.load(PRODUCT),
        v128.load(STRIDE, 32),
        v128.load(PRODUCT, 16),
        v128.load(STRIDE, 48),
      );
      const smallIm = dot(
        v128.load(PRODUCT),
        v128.load(STRIDE, 48),
        v128.load(PRODUCT, 16),
        v128.load(STRIDE, 32),
      );
      multiplyProduct(X, Y);
      scale = add(mul(scale, stride), v128.load64_splat(a));
      a += 8;
      let highRe = zero;
      let highIm = zero;
      let lowRe = zero;
      let lowIm = zero;
      let dRe = zero;
      let dIm = zero;
      let terms = zero;
      // Two loops, since one would need more registers than there are.
      let power = POWERS;
      do {
        const high = v128.load64_splat(a);
        const low = v128.load64_splat(a, 8);
        const whole = v128.load64_splat(a, 32);
        const re = v128.load(power);
        const im = v128.load(power, 16);
        highRe = add(highRe, mul(high, re));
        highIm = add(highIm, mul(high, im));
        lowRe = add(lowRe, dot(whole, v128.load(power, 32), low, re));
        lowIm = add(lowIm, dot(whole, v128.load(power, 48), low, im));
        a += COEFFICIENT;
      } while ((power += POWER) < tableEnd);
      power = POWERS;
      a -= (width as usize) * COEFFICIENT;
      do {
        const slope = v128.load64_splat(a, 16);
        dRe = add(dRe, mul(slope, v128.load(power, 64)));
        dIm = add(dIm, mul(slope, v128.load(power, 80)));
        terms = add(terms, mul(v128.load64_splat(a, 24), v128.load(power, 96)));
        a += COEFFICIENT;
      } while ((power += POWER) < tableEnd);
      addToPart(PRODUCT, highRe, lowRe, smallRe);
      addToPart(PRODUCT + 16, highIm, lowIm, smallIm);
      const nextRe = add(cross(slopeRe, X, slopeIm, Y), dRe);
      slopeIm = add(dot(slopeRe, Y, slopeIm, X), dIm);
      slopeRe = nextRe;
      size = add(mul(size, stride), terms);
    }
    const re = add(v128.load(PRODUCT), v128.load(PRODUCT, 32));
    save(slot, re, add(v128.load(PRODUCT, 16), v128.load(PRODUCT, 48)), slopeRe, slopeIm, size);
    v128.store(at(scalesAt + j), mul(scale, bound));
  }
}
