// Horner's rule at two points at once. src/kernels/horner.ts has the layout and the same operations.
import { differenceError, highHalf, productError, sumError } from "./error-free";
import { add, at, cross, dot, mul, sub } from "./vectors";

export const COLUMN: usize = 8 * 32;
const MODULUS_UP: f64 = 1 + 4 * f64.EPSILON;

/** @inline */
export function modulusUp(x: v128, y: v128): v128 {
  return mul(f64x2.sqrt(dot(x, x, y, y)), f64x2.splat(MODULUS_UP));
}

/** @inline */
export function save(slot: usize, pRe: v128, pIm: v128, dRe: v128, dIm: v128, size: v128): void {
  v128.store(slot + 2 * COLUMN, pRe);
  v128.store(slot + 3 * COLUMN, pIm);
  v128.store(slot + 4 * COLUMN, dRe);
  v128.store(slot + 5 * COLUMN, dIm);
  v128.store(slot + 6 * COLUMN, size);
}

/** The flags are constants at each call, so each use compiles to its own loop. @inline */
function evaluate(
  first: usize,
  step: isize,
  degree: i32,
  slot: usize,
  compensated: bool,
  general: bool,
): void {
  const row = at(degree + 1);
  const x = v128.load(slot);
  const y = v128.load(slot + COLUMN);
  const modulus = modulusUp(x, y);
  const xHigh = highHalf(x);
  const xLow = sub(x, xHigh);
  const yHigh = highHalf(y);
  const yLow = sub(y, yHigh);
  const zero = f64x2.splat(0);
  let a = first;
  let pRe = v128.load64_splat(a);
  let pIm = general ? v128.load64_splat(a + 2 * row) : zero;
  let size = v128.load64_splat(a + row);
  let eRe = compensated && general ? v128.load64_splat(a + 3 * row) : zero;
  let eIm = compensated && general ? v128.load64_splat(a + 4 * row) : zero;
  let dRe = zero;
  let dIm = zero;
  let k = degree;
  if (k > 0)
    do {
      a += step;
      const nextD = add(cross(dRe, x, dIm, y), pRe);
      dIm = add(dot(dRe, y, dIm, x), pIm);
      dRe = nextD;
      size = add(mul(size, modulus), v128.load64_splat(a + row));
      const reX = mul(pRe, x);
      const imY = mul(pIm, y);
      const reY = mul(pRe, y);
      const imX = mul(pIm, x);
      const productRe = sub(reX, imY);
      const productIm = add(reY, imX);
      const aRe = v128.load64_splat(a);
      const aIm = general ? v128.load64_splat(a + 2 * row) : zero;
      const sumRe = add(productRe, aRe);
      const sumIm = general ? add(productIm, aIm) : productIm;
      if (compensated) {
        const reHigh = highHalf(pRe);
        const reLow = sub(pRe, reHigh);
        const imHigh = highHalf(pIm);
        const imLow = sub(pIm, imHigh);
        let lostRe = add(
          sub(productError(reHigh, reLow, xHigh, xLow, reX), productError(imHigh, imLow, yHigh, yLow, imY)),
          add(differenceError(reX, imY, productRe), sumError(productRe, aRe, sumRe)),
        );
        let lostIm = add(
          add(productError(reHigh, reLow, yHigh, yLow, reY), productError(imHigh, imLow, xHigh, xLow, imX)),
          sumError(reY, imX, productIm),
        );
        if (general) {
          lostRe = add(lostRe, v128.load64_splat(a + 3 * row));
          lostIm = add(lostIm, add(sumError(productIm, aIm, sumIm), v128.load64_splat(a + 4 * row)));
        }
        const nextE = add(cross(eRe, x, eIm, y), lostRe);
        eIm = add(dot(eRe, y, eIm, x), lostIm);
        eRe = nextE;
      }
      pRe = sumRe;
      pIm = sumIm;
    } while (--k > 0);
  save(slot, add(pRe, eRe), add(pIm, eIm), dRe, dIm, size);
}

export function horner(first: i32, step: i32, degree: i32, general: bool, slot: i32, count: i32): void {
  for (let j = slot; j < slot + count; j += 2) {
    if (general) evaluate(at(first), 8 * step, degree, at(j), false, true);
    else evaluate(at(first), 8 * step, degree, at(j), false, false);
  }
}

export function compensatedHorner(
  first: i32,
  step: i32,
  degree: i32,
  general: bool,
  slot: i32,
  count: i32,
): void {
  for (let j = slot; j < slot + count; j += 2) {
    if (general) evaluate(at(first), 8 * step, degree, at(j), true, true);
    else evaluate(at(first), 8 * step, degree, at(j), true, false);
  }
}
