// Sums over all points, two at a time. src/kernels/sums.ts has the layout and the same operations.
import { add, at, cross, dot, mul, sub, total } from "./vectors";

/** 1/|d|², or 0 where d is 0: that drops a point's own term without a branch. @inline */
function inverseSquare(dx: v128, dy: v128): v128 {
  const square = dot(dx, dx, dy, dy);
  return v128.and(f64x2.div(f64x2.splat(1), square), f64x2.gt(square, f64x2.splat(0)));
}

export function reciprocalSum(points: i32, length: i32, x: f64, y: f64, out: i32): void {
  const column = at(length);
  const xs = f64x2.splat(x);
  const ys = f64x2.splat(y);
  let re = f64x2.splat(0);
  let im = re;
  for (let p = at(points), end = p + column; p < end; p += 16) {
    const dx = sub(xs, v128.load(p));
    const dy = sub(ys, v128.load(p + column));
    const inverse = inverseSquare(dx, dy);
    re = add(re, mul(dx, inverse));
    im = sub(im, mul(dy, inverse));
  }
  store<f64>(at(out), total(re));
  store<f64>(at(out + 1), total(im));
}

export function secularSums(nodes: i32, length: i32, x: f64, y: f64, out: i32): void {
  const column = at(length);
  const xs = f64x2.splat(x);
  const ys = f64x2.splat(y);
  let poleRe = f64x2.splat(0);
  let poleIm = poleRe;
  let valueRe = poleRe;
  let valueIm = poleRe;
  let slopeRe = poleRe;
  let slopeIm = poleRe;
  let size = poleRe;
  for (let p = at(nodes), end = p + column; p < end; p += 16) {
    const dx = sub(xs, v128.load(p));
    const dy = sub(v128.load(p + column), ys);
    const inverse = inverseSquare(dx, dy);
    const rRe = mul(dx, inverse);
    const rIm = mul(dy, inverse);
    const wRe = v128.load(p + 2 * column);
    const wIm = v128.load(p + 3 * column);
    const termRe = cross(wRe, rRe, wIm, rIm);
    const termIm = dot(wRe, rIm, wIm, rRe);
    poleRe = add(poleRe, rRe);
    poleIm = add(poleIm, rIm);
    valueRe = add(valueRe, termRe);
    valueIm = add(valueIm, termIm);
    slopeRe = sub(slopeRe, cross(termRe, rRe, termIm, rIm));
    slopeIm = sub(slopeIm, dot(termRe, rIm, termIm, rRe));
    size = add(size, add(f64x2.abs(termRe), f64x2.abs(termIm)));
  }
  store<f64>(at(out), total(poleRe));
  store<f64>(at(out + 1), total(poleIm));
  store<f64>(at(out + 2), total(valueRe));
  store<f64>(at(out + 3), total(valueIm));
  store<f64>(at(out + 4), total(slopeRe));
  store<f64>(at(out + 5), total(slopeIm));
  store<f64>(at(out + 6), total(size));
}
