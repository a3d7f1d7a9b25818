// p and z·p′ from the samples of a ring, two points at a time. src/large/ring-values.ts has the layout and the formulas.
import { add, at, cross, dot, mul, sub } from "./vectors";

const COLUMN: usize = 8 * 64;
const REACH: f64 = 16;
const TWICE_SHARPNESS: f64 = 0.25;
const MANTISSA: i64 = ((1 as i64) << 52) - 1;
/** The bits of √½ and of 2⁵². */
const ROOT_HALF: i64 = ((0x3fe6a09e as i64) << 32) | 0x667f3bcd;
const WHOLE: i64 = (0x433 as i64) << 52;

/** @inline */
function all(x: f64): v128 {
  return f64x2.splat(x);
}

/** Replaces z by its offset from the nearest sample, and the samples' address by that of the first in reach. @inline */
function locate(slot: usize, series: usize): void {
  const x = v128.load(slot);
  const y = v128.load(slot, COLUMN);
  const size = v128.load(slot, 3 * COLUMN);
  const one = all(1);
  const square = dot(x, x, y, y);
  const shifted = i64x2.sub(i64x2.add(square, i64x2.splat((1023 as i64) << 52)), i64x2.splat(ROOT_HALF));
  const mantissa = i64x2.add(v128.and(shifted, i64x2.splat(MANTISSA)), i64x2.splat(ROOT_HALF));
  const exponent = sub(v128.or(i64x2.shr_u(shifted, 52), i64x2.splat(WHOLE)), all(4503599627370496 + 1023));
  const s = f64x2.div(sub(mantissa, one), add(mantissa, one));
  // Each step halves the angle to the nearer half of the real axis.
  let side = f64x2.abs(x);
  for (let step = 0; step < 3; step++) side = add(side, f64x2.sqrt(dot(side, side, y, y)));
  const u = f64x2.div(y, side);
  let atanh = all(0);
  let atan = atanh;
  for (let term = series, end = series + 88; term < end; term += 8) {
    atanh = add(v128.load64_splat(term), mul(atanh, mul(s, s)));
    atan = sub(v128.load64_splat(term), mul(atan, mul(u, u)));
  }
  const t = dot(exponent, all(Math.LN2 / 2), atanh, s);
  const turns = mul(mul(atan, u), all(4 / Math.PI));
  const angle = mul(v128.bitselect(sub(all(0.5), turns), turns, f64x2.lt(x, all(0))), size);
  const nearest = f64x2.nearest(angle);
  const offsetRe = sub(angle, nearest);
  const offsetIm = mul(sub(v128.load(slot, 2 * COLUMN), t), mul(size, all(0.5 / Math.PI)));
  const index = add(nearest, v128.and(size, f64x2.lt(nearest, all(0))));
  v128.store(slot, offsetRe);
  v128.store(slot, offsetIm, COLUMN);
  v128.store(slot, add(v128.load(slot, 5 * COLUMN), add(index, index)), 5 * COLUMN);
}

/** Writes q = exp(2·SHARPNESS·offset). @inline */
function exponentiate(slot: usize, series: usize): void {
  const re = mul(v128.load(slot), all(TWICE_SHARPNESS));
  const im = mul(v128.load(slot, COLUMN), all(TWICE_SHARPNESS));
  let cosh = all(0);
  let sinh = cosh;
  let cos = cosh;
  let sin = cosh;
  for (let term = series, end = series + 128; term < end; term += 16) {
    sinh = add(v128.load64_splat(term), mul(sinh, mul(re, re)));
    sin = sub(v128.load64_splat(term), mul(sin, mul(im, im)));
    cosh = add(v128.load64_splat(term, 8), mul(cosh, mul(re, re)));
    cos = sub(v128.load64_splat(term, 8), mul(cos, mul(im, im)));
  }
  const growth = add(cosh, mul(sinh, re));
  v128.store(slot, mul(growth, cos), 6 * COLUMN);
  v128.store(slot, mul(growth, mul(sin, im)), 7 * COLUMN);
}

/** @inline */
function reals(a: v128, b: v128): v128 {
  return f64x2.shuffle(a, b, 0, 2);
}

/** @inline */
function imaginaries(a: v128, b: v128): v128 {
  return f64x2.shuffle(a, b, 1, 3);
}

/** Divides H twice by the real quadratic with the root q, a complex number to a vector, at half Horner's cost. @inline */
function sum(slot: usize, weights: usize): void {
  const x = v128.load(slot, 6 * COLUMN);
  const y = v128.load(slot, 7 * COLUMN);
  const twice = add(x, x);
  const square = dot(x, x, y, y);
  const r = reals(twice, twice);
  const R = imaginaries(twice, twice);
  const s = reals(square, square);
  const S = imaginaries(square, square);
  const samples = at(load<f64>(slot, 5 * COLUMN) as i32);
  const SAMPLES = at(load<f64>(slot, 5 * COLUMN + 8) as i32);
  let b0 = mul(v128.load(samples, 512), v128.load(weights, 512));
  let B0 = mul(v128.load(SAMPLES, 512), v128.load(weights, 512));
  let b1 = all(0);
  let B1 = b1;
  let c2 = b1;
  let C2 = b1;
  let c3 = b1;
  let C3 = b1;
  for (let j: isize = 480; j >= 0; j -= 32) {
    c3 = add(sub(b1, mul(s, c3)), mul(r, c2));
    C3 = add(sub(B1, mul(S, C3)), mul(R, C2));
    const odd = v128.load(weights + j, 16);
    b1 = add(cross(odd, v128.load(samples + j, 16), s, b1), mul(r, b0));
    B1 = add(cross(odd, v128.load(SAMPLES + j, 16), S, B1), mul(R, B0));
    c2 = add(sub(b0, mul(s, c2)), mul(r, c3));
    C2 = add(sub(B0, mul(S, C2)), mul(R, C3));
    const even = v128.load(weights + j);
    b0 = add(cross(even, v128.load(samples + j), s, b0), mul(r, b1));
    B0 = add(cross(even, v128.load(SAMPLES + j), S, B0), mul(R, B1));
  }
  // H = b₀ − q̄b₁ and H′ = b₁ + 2i·Im q·(c₂ − q̄c₃).
  const bRe = reals(b1, B1);
  const bIm = imaginaries(b1, B1);
  const hRe = sub(reals(b0, B0), dot(x, bRe, y, bIm));
  const hIm = sub(imaginaries(b0, B0), cross(x, bIm, y, bRe));
  const cRe = reals(c3, C3);
  const cIm = imaginaries(c3, C3);
  const dRe = sub(bRe, mul(add(y, y), sub(imaginaries(c2, C2), cross(x, cIm, y, cRe))));
  const dIm = add(bIm, mul(add(y, y), sub(reals(c2, C2), dot(x, cRe, y, cIm))));
  const fromRe = add(v128.load(slot), all(REACH));
  const fromIm = v128.load(slot, COLUMN);
  const innerRe = sub(cross(dRe, x, dIm, y), cross(hRe, fromRe, hIm, fromIm));
  const innerIm = sub(dot(dRe, y, dIm, x), dot(hRe, fromIm, hIm, fromRe));
  const rate = mul(v128.load(slot, 3 * COLUMN), all(TWICE_SHARPNESS / 2 / Math.PI));
  const middle = v128.load(slot, 4 * COLUMN);
  v128.store(slot, hRe);
  v128.store(slot, hIm, COLUMN);
  v128.store(slot, dot(middle, hRe, rate, innerIm), 6 * COLUMN);
  v128.store(slot, cross(middle, hIm, rate, innerRe), 7 * COLUMN);
}

/** Each step is a loop of its own, so that the latencies of several slots overlap. */
export function evaluateOnRings(slots: i32, count: i32, tables: i32): void {
  const end = at(slots + count);
  for (let slot = at(slots); slot < end; slot += 16) locate(slot, at(tables + 66));
  for (let slot = at(slots); slot < end; slot += 16) exponentiate(slot, at(tables + 77));
  for (let slot = at(slots); slot < end; slot += 16) sum(slot, at(tables));
}
