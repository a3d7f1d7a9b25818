// Horner's rule in multiple precision. A number is a list of signed 23-bit digits held in doubles, least
// first, with the real part in one lane and the imaginary part in the other. docs/certificates.md bounds
// the error; src/precise/limb-horner.ts has the layout.
import { add, at, dot, mul, sub } from "./vectors";

const BASE: f64 = 8388608;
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
 * ⌊place0 − k·slope⌋. Returns the new length of v. The columns must be 0, and are left so.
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

    for (let c = max(0, offset); c < end; c++)
      v128.store(limb(columns, c), v128.load(limb(digits, c - offset)));

    // Four digits of z a pass. v is padded with three zero digits at each end.
    for (let j = 0; length > 0 && j < nodeLength; j += 4) {
      const z = limb(node, 2 * j);
      const re0 = v128.load(z);
      const im0 = v128.load(z, LIMB);
      const re1 = v128.load(z, 2 * LIMB);
      const im1 = v128.load(z, 3 * LIMB);
      const re2 = v128.load(z, 4 * LIMB);
      const im2 = v128.load(z, 5 * LIMB);
      const re3 = v128.load(z, 6 * LIMB);
      const im3 = v128.load(z, 7 * LIMB);
      const start = max(0, shift - j);
      if (start >= length + 3) continue;
      let column = limb(columns, start + j - shift);
      for (
        let v = limb(value, start - 3), stop = limb(value, length + min(3, nodeLength - 1 - j) - 3);
        v < stop;
        v += LIMB
      ) {
        const v0 = v128.load(v, 3 * LIMB);
        const v1 = v128.load(v, 2 * LIMB);
        const v2 = v128.load(v, LIMB);
        const v3 = v128.load(v);
        const straight = add(add(dot(v0, re0, v1, re1), dot(v2, re2, v3, re3)), v128.load(column));
        const crossed = add(dot(v0, im0, v1, im1), dot(v2, im2, v3, im3));
        v128.store(column, add(straight, swapLanes(crossed)));
        column += LIMB;
      }
    }

    // Each carry is estimated from two columns, so that none waits for the one before. Any whole carries keep the value.
    let carry = zero;
    let below = zero;
    length = width + 2;
    for (let digit: usize = 0, stop = limb(0, length); digit < stop; digit += LIMB) {
      const sum = v128.load(columns + digit);
      v128.store(columns + digit, zero);
      const scaled = mul(sum, inverse);
      const next = f64x2.nearest(add(scaled, mul(below, inverse)));
      v128.store(value + digit, add(sub(sum, mul(next, base)), carry));
      carry = next;
      below = scaled;
    }
    while (length > 0 && !v128.any_true(f64x2.ne(v128.load(limb(value, length - 1)), zero))) length--;
    v128.store(limb(value, length), zero);
    v128.store(limb(value, length + 1), zero);
    v128.store(limb(value, length + 2), zero);
    previous = place;
  }
  return length;
}
