// Short names for arithmetic on two doubles at once.

/** @inline */
export function add(a: v128, b: v128): v128 {
  return f64x2.add(a, b);
}

/** @inline */
export function sub(a: v128, b: v128): v128 {
  return f64x2.sub(a, b);
}

/** @inline */
export function mul(a: v128, b: v128): v128 {
  return f64x2.mul(a, b);
}

/** a·b + c·d. @inline */
export function dot(a: v128, b: v128, c: v128, d: v128): v128 {
  return add(mul(a, b), mul(c, d));
}

/** a·b − c·d. @inline */
export function cross(a: v128, b: v128, c: v128, d: v128): v128 {
  return sub(mul(a, b), mul(c, d));
}

/** The sum of both lanes. @inline */
export function total(a: v128): f64 {
  return f64x2.extract_lane(a, 0) + f64x2.extract_lane(a, 1);
}

/** The byte address of the double with this index. @inline */
export function at(index: i32): usize {
  return (index as usize) << 3;
}

/** @inline */
export function toSingles(low: v128, high: v128): v128 {
  return i64x2.shuffle(f32x4.demote_f64x2_zero(low), f32x4.demote_f64x2_zero(high), 0, 2);
}

/** @inline */
export function upperToDoubles(singles: v128): v128 {
  return f64x2.promote_low_f32x4(i64x2.shuffle(singles, singles, 1, 1));
}
