// Aberth's iteration with one polynomial to a lane. T is f32, four lanes, or f64, two. A block holds the
// n + 1 real coefficients, then the points as (re, im), then room for as many again; each is one vector.
import { differenceError, highHalf, productError, sumError } from "./error-free";
import { add, cross, dot, mul, sub } from "./vectors";

/** @inline */
export function pointAt(block: usize, n: i32, i: i32): usize {
  return block + (((n + 1 + 2 * i) as usize) << 4);
}

/** @inline */
function squared<T>(x: v128, y: v128): v128 {
  return v128.add<T>(v128.mul<T>(x, x), v128.mul<T>(y, y));
}

/** Writes to `out` the values at two points, as accurate as in twice the precision. Coefficient k is at `block` + k·`stride`. @inline */
export function compensatedValue(block: usize, stride: usize, n: i32, x: v128, y: v128, out: usize): void {
  const xHigh = highHalf(x);
  const yHigh = highHalf(y);
  const xLow = sub(x, xHigh);
  const yLow = sub(y, yHigh);
  let re = v128.load(block + (n as usize) * stride);
  let im = f64x2.splat(0);
  let errorRe = im;
  let errorIm = im;
  let k = n - 1;
  do {
    const reHigh = highHalf(re);
    const imHigh = highHalf(im);
    const reLow = sub(re, reHigh);
    const imLow = sub(im, imHigh);
    const reX = mul(re, x);
    const imY = mul(im, y);
    const reY = mul(re, y);
    const imX = mul(im, x);
    const product = sub(reX, imY);
    const coefficient = v128.load(block + (k as usize) * stride);
    re = add(product, coefficient);
    im = add(reY, imX);
    const lostRe = add(
      sub(productError(reHigh, reLow, xHigh, xLow, reX), productError(imHigh, imLow, yHigh, yLow, imY)),
      add(differenceError(reX, imY, product), sumError(product, coefficient, re)),
    );
    const lostIm = add(
      add(productError(reHigh, reLow, yHigh, yLow, reY), productError(imHigh, imLow, xHigh, xLow, imX)),
      sumError(reY, imX, im),
    );
    const nextError = add(cross(errorRe, x, errorIm, y), lostRe);
    errorIm = add(dot(errorRe, y, errorIm, x), lostIm);
    errorRe = nextError;
  } while (--k >= 0);
  v128.store(out, add(re, errorRe));
  v128.store(out + stride, add(im, errorIm));
}

/** Puts such values at the points of two lanes into the block's second half. */
export function compensatedValues(block: usize, n: i32): void {
  for (let i = 0; i < n; i++) {
    const point = pointAt(block, n, i);
    compensatedValue(block, 16, n, v128.load(point), v128.load(point, 16), pointAt(block, n, n + i));
  }
}

/**
 * Moves all points of the lanes in `moving` at once. Returns the sum of the squared steps of each lane, relative
 * to the point's modulus or its distance to the others, whichever is less. If `evaluated`, it takes the values
 * that {@link compensatedValues} has left. @inline
 */
export function sweepLanes<T>(block: usize, n: i32, moving: v128, evaluated: bool): v128 {
  const one = v128.splat<T>(1 as T);
  const zero = v128.splat<T>(0 as T);
  let change = zero;
  for (let i = 0; i < n; i++) {
    const x = v128.load(pointAt(block, n, i));
    const y = v128.load(pointAt(block, n, i), 16);
    let dRe = v128.load(block + ((n as usize) << 4));
    let dIm = zero;
    let pRe = v128.add<T>(v128.mul<T>(dRe, x), v128.load(block + (((n - 1) as usize) << 4)));
    let pIm = v128.mul<T>(dRe, y);
    let sumRe = zero;
    let sumIm = zero;
    let crowding = v128.div<T>(one, squared<T>(x, y));
    // One loop serves Horner's rule and the sum, as both have n − 1 steps left.
    for (let k = n - 2; k >= 0; k--) {
      const nextD = v128.sub<T>(v128.add<T>(v128.mul<T>(dRe, x), pRe), v128.mul<T>(dIm, y));
      dIm = v128.add<T>(v128.add<T>(v128.mul<T>(dIm, x), pIm), v128.mul<T>(dRe, y));
      dRe = nextD;
      const coefficient = v128.load(block + ((k as usize) << 4));
      const nextP = v128.sub<T>(v128.add<T>(v128.mul<T>(pRe, x), coefficient), v128.mul<T>(pIm, y));
      pIm = v128.add<T>(v128.mul<T>(pIm, x), v128.mul<T>(pRe, y));
      pRe = nextP;
      const other = pointAt(block, n, k + ((k >= i) as i32));
      const dx = v128.sub<T>(x, v128.load(other));
      const dy = v128.sub<T>(v128.load(other, 16), y);
      const inverse = v128.div<T>(one, squared<T>(dx, dy));
      sumRe = v128.add<T>(sumRe, v128.mul<T>(dx, inverse));
      sumIm = v128.add<T>(sumIm, v128.mul<T>(dy, inverse));
      crowding = v128.add<T>(crowding, inverse);
    }
    if (evaluated) {
      pRe = v128.load(pointAt(block, n, n + i));
      pIm = v128.load(pointAt(block, n, n + i), 16);
    }
    dRe = v128.sub<T>(v128.add<T>(dRe, v128.mul<T>(pIm, sumIm)), v128.mul<T>(pRe, sumRe));
    dIm = v128.sub<T>(v128.sub<T>(dIm, v128.mul<T>(pIm, sumRe)), v128.mul<T>(pRe, sumIm));
    // Divided in two steps, so that no square leaves the range of single precision.
    const scale = v128.div<T>(one, v128.add<T>(v128.abs<T>(dRe), v128.abs<T>(dIm)));
    dRe = v128.mul<T>(dRe, scale);
    dIm = v128.mul<T>(dIm, scale);
    const factor = v128.div<T>(scale, squared<T>(dRe, dIm));
    let stepRe = v128.mul<T>(v128.add<T>(v128.mul<T>(pRe, dRe), v128.mul<T>(pIm, dIm)), factor);
    let stepIm = v128.mul<T>(v128.sub<T>(v128.mul<T>(pIm, dRe), v128.mul<T>(pRe, dIm)), factor);
    const length = v128.mul<T>(squared<T>(stepRe, stepIm), crowding);
    if (evaluated) {
      // Noise may have put two points on the axis whose roots are complex. A long step is turned, to get them off it.
      const turn = f64x2.pmin(length, f64x2.splat(0.5));
      const turnedRe = sub(stepRe, mul(turn, stepIm));
      stepIm = add(stepIm, mul(turn, stepRe));
      stepRe = turnedRe;
    }
    // On a multiple root the step may be 0/0. The point then stays, as the best guess of that root.
    const taken = v128.and(moving, v128.eq<T>(stepRe, stepRe));
    v128.store(pointAt(block, n, n + i), v128.sub<T>(x, v128.and(stepRe, taken)));
    v128.store(pointAt(block, n, n + i), v128.sub<T>(y, v128.and(stepIm, taken)), 16);
    change = v128.add<T>(change, length);
  }
  for (
    let from = pointAt(block, n, n), to = pointAt(block, n, 0), end = from;
    to < end;
    from += 32, to += 32
  ) {
    v128.store(to, v128.load(from));
    v128.store(to, v128.load(from, 16), 16);
  }
  return change;
}

/**
 * Starts in single precision. Root k is near the modulus min over j > k of max over i ≤ k of
 * |a_i/a_j|^(1/(j − i)), the slope of the Newton polygon. `directions` holds a (cos, sin) for each.
 */
export function startLanes(block: usize, n: i32, directions: usize): void {
  // A float's bits are its logarithm, roughly, up to a constant that the differences cancel.
  const logs = pointAt(block, n, n);
  const slopes = logs + (((n + 1) as usize) << 4);
  for (let k: usize = 0; k <= (n as usize) << 4; k += 16) {
    v128.store(logs + k, f32x4.convert_i32x4_s(f32x4.abs(v128.load(block + k))));
    v128.store(slopes + k, f32x4.splat(-1e30));
  }
  for (let k = 0; k < n; k++) {
    const height = v128.load(logs + ((k as usize) << 4));
    let least = f32x4.splat(1e30);
    for (let j = k + 1; j <= n; j++) {
      const slope = f32x4.div(
        f32x4.sub(height, v128.load(logs + ((j as usize) << 4))),
        f32x4.splat((j - k) as f32),
      );
      const most = f32x4.pmax(v128.load(slopes + ((j as usize) << 4)), slope);
      v128.store(slopes + ((j as usize) << 4), most);
      least = f32x4.pmin(least, most);
    }
    const radius = i32x4.add(i32x4.trunc_sat_f32x4_s(least), f32x4.splat(1));
    v128.store(pointAt(block, n, k), f32x4.mul(radius, v128.load32_splat(directions + 8 * k)));
    v128.store(pointAt(block, n, k), f32x4.mul(radius, v128.load32_splat(directions + 8 * k, 4)), 16);
  }
}
