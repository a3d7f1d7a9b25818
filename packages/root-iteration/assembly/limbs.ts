// Horner's rule in multiple precision. A number is a list of signed 23-bit digits held in doubles, least
// first, with the real part in one lane and the imaginary part in the other. docs/certificates.md bounds
// the error; src/precise/limb-horner.ts has the layout.
import { add, at, mul, sub } from "./vectors";

const BASE: f64 = 8388608;
/** Adding and subtracting this rounds to a whole number. */
const ROUNDER: f64 = 6755399441055744;
const LIMB: usize = 16;

/** @inline */
function limb(list: usize, index: i32): usize {
  return list + ((index as isize) << 4);
}

/** @inline */
function swapLanes(a: v128): v128 {
  return i64x2.shuffle(a, a, 1, 0);
}

/**
 * Runs the steps k = first down to last + 1 of v ← v·z + a_k. Step k drops every digit below the place
 * ⌊place0 − k·slope⌋. Returns the new length of v.
 */
export function limbHorner(
  table: i32,
  nodeAt: i32,
  nodeLength: i32,
  nodePlace: i32,
  place0: f64,
  slope: f64,
  first: i32,
  last: i32,
  valueAt: i32,
  length: i32,
  columnsAt: i32,
): i32 {
  const node = at(nodeAt);
  const value = at(valueAt);
  const columns = at(columnsAt);
  const zero = f64x2.splat(0);
  const rounder = f64x2.splat(ROUNDER);
  const base = f64x2.splat(BASE);
  const inverse = f64x2.splat(1 / BASE);
  let previous = floor(place0 - (first + 1) * slope) as i32;
  for (let k = first; k > last; k--) {
    const place = floor(place0 - k * slope) as i32;
    const record = at(table) + 12 * (k as usize);
    const digits = at(load<i32>(record));
    const offset = load<i32>(record, 4) - place;
    const end = offset + load<i32>(record, 8);
    // Digit i of v times digit j of z falls in column i + j − shift.
    const shift = place - previous - nodePlace;
    const products = length > 0 ? length + nodeLength - 1 - shift : 0;
    const width = max(0, end > offset ? max(products, end) : products);

    for (let c = 0; c < width; c++) v128.store(limb(columns, c), zero);
    for (let c = max(0, offset); c < end; c++)
      v128.store(limb(columns, c), v128.load(limb(digits, c - offset)));

    // Three digits of z a pass. v is padded with two zero digits at each end.
    for (let j = 0; length > 0 && j < nodeLength; j += 3) {
      const z = limb(node, 2 * j);
      const re0 = v128.load(z);
      const im0 = v128.load(z, LIMB);
      const re1 = v128.load(z, 2 * LIMB);
      const im1 = v128.load(z, 3 * LIMB);
      const re2 = v128.load(z, 4 * LIMB);
      const im2 = v128.load(z, 5 * LIMB);
      const start = max(0, shift - j);
      if (start >= length + 2) continue;
      let column = limb(columns, start + j - shift);
      for (let v = limb(value, start), stop = limb(value, length + 2); v < stop; v += LIMB) {
        const v0 = v128.load(v);
        const v1 = v128.load(v - LIMB);
        const v2 = v128.load(v - 2 * LIMB);
        const straight = add(add(mul(v0, re0), mul(v1, re1)), add(mul(v2, re2), v128.load(column)));
        const crossed = add(add(mul(v0, im0), mul(v1, im1)), mul(v2, im2));
        v128.store(column, add(straight, swapLanes(crossed)));
        column += LIMB;
      }
    }

    let carry = zero;
    length = 0;
    for (let c = 0; c < width || v128.any_true(f64x2.ne(carry, zero)); c++) {
      const sum = c < width ? add(v128.load(limb(columns, c)), carry) : carry;
      carry = sub(add(mul(sum, inverse), rounder), rounder);
      v128.store(limb(value, c), sub(sum, mul(carry, base)));
      length = c + 1;
    }
    while (length > 0 && !v128.any_true(f64x2.ne(v128.load(limb(value, length - 1)), zero))) length--;
    v128.store(limb(value, length), zero);
    v128.store(limb(value, length + 1), zero);
    previous = place;
  }
  return length;
}
