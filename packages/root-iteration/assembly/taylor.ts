// The passes before and after each transform of a Taylor model. src/large/taylor-passes.ts has the layout and the same operations.
import { add, at, cross, dot, mul, sub } from "./vectors";

export function foldColumns(
  values: i32,
  count: i32,
  size: i32,
  middle: f64,
  first: f64,
  second: f64,
  evens: i32,
  odds: i32,
): void {
  const end = at(values + count);
  const firsts = f64x2.splat(first);
  const seconds = f64x2.splat(second);
  const stride = f64x2.splat(size);
  const two = f64x2.splat(2);
  let lowest = f64x2(-middle, 1 - middle);
  for (let start = 0; start < size; start += 2, lowest = add(lowest, two)) {
    let even = f64x2.splat(0);
    let odd = even;
    for (let j = at(values + start), power = lowest; j < end; j += at(size), power = add(power, stride)) {
      const value = v128.load(j);
      const next = mul(value, mul(power, firsts));
      even = add(even, value);
      odd = add(odd, next);
      v128.store(j, second > 0 ? mul(next, mul(power, seconds)) : next);
    }
    v128.store(at(odds + start), odd);
    v128.store(at(evens + start), even);
  }
}

/** @inline */
function gather(column: i32, first: i32, second: i32): v128 {
  return v128.load64_lane(at(column + second), v128.load64_zero(at(column + first)), 1);
}

/** @inline */
function increase(to: usize, by: v128): void {
  v128.store(to, add(v128.load(to), by));
}

export function addTerms(cells: i32, length: i32, t: i32, re: i32, im: i32, real: bool): void {
  const column = at(length);
  const half = f64x2.splat(0.5);
  for (let cell = at(cells), end = cell + column; cell < end; cell += 16) {
    const j = load<f64>(cell + 9 * column) as i32;
    const J = load<f64>(cell + 9 * column, 8) as i32;
    const opposite = j ^ (0x7fffffff >> clz(j | 1));
    const OPPOSITE = J ^ (0x7fffffff >> clz(J | 1));
    let cRe = gather(re, j, J);
    let cIm = gather(im, j, J);
    let secondRe = cRe;
    let secondIm = cIm;
    if (real) {
      const otherRe = gather(re, opposite, OPPOSITE);
      const otherIm = gather(im, opposite, OPPOSITE);
      secondRe = mul(add(cIm, otherIm), half);
      secondIm = mul(sub(otherRe, cRe), half);
      cRe = mul(add(cRe, otherRe), half);
      cIm = mul(sub(cIm, otherIm), half);
    }
    const x = v128.load(cell);
    const y = v128.load(cell + column);
    let pRe = v128.load(cell + 6 * column);
    let pIm = v128.load(cell + 7 * column);
    for (let power = t; power <= t + (real as i32); power++, cRe = secondRe, cIm = secondIm) {
      const factor = f64x2.splat(power);
      increase(cell + 4 * column, mul(factor, cross(cRe, pRe, cIm, pIm)));
      increase(cell + 5 * column, mul(factor, dot(cRe, pIm, cIm, pRe)));
      const next = power === 0 ? add(half, half) : cross(pRe, x, pIm, y);
      pIm = dot(pRe, y, pIm, x);
      pRe = next;
      increase(cell + 2 * column, cross(cRe, pRe, cIm, pIm));
      increase(cell + 3 * column, dot(cRe, pIm, cIm, pRe));
      increase(
        cell + 8 * column,
        mul(f64x2.splat((power * (power - 1)) >> 1), add(f64x2.abs(cRe), f64x2.abs(cIm))),
      );
    }
    v128.store(cell + 6 * column, pRe);
    v128.store(cell + 7 * column, pIm);
  }
}
