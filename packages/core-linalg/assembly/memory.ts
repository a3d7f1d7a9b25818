// Exported kernels take indices of doubles; the helpers here take byte addresses.

/** The byte address, or byte stride, of an index. @inline */
export function bytes(index: i32): usize {
  return (index as usize) << 3;
}

/** a·b + c, rounded twice. @inline */
export function mad(a: v128, b: v128, c: v128): v128 {
  return f64x2.add(f64x2.mul(a, b), c);
}

/** c − a·b, rounded twice. @inline */
export function msub(a: v128, b: v128, c: v128): v128 {
  return f64x2.sub(c, f64x2.mul(a, b));
}

/** Exchanges the two lanes. @inline */
export function swap(a: v128): v128 {
  return v128.shuffle<i32>(a, a, 2, 3, 0, 1);
}

/** The sum of the two lanes. @inline */
export function total(a: v128): f64 {
  return f64x2.extract_lane(a, 0) + f64x2.extract_lane(a, 1);
}

/** The whole number at an index, which counts in units of four bytes. @inline */
export function whole(index: i32): i32 {
  return load<i32>((index as usize) << 2);
}
