const SLAB_DOUBLES = 4096;
const LONGEST_POOLED = 512;

let slab: ArrayBuffer | undefined;
let used = 0;

/**
 * A zeroed `Float64Array`. Short ones are cut from a shared buffer, because a buffer of their own costs
 * more than solving a small polynomial. No part is handed out twice; do not transfer or index `.buffer`.
 *
 * @internal
 */
export function allocateDoubles(length: number): Float64Array {
  if (length > LONGEST_POOLED) return new Float64Array(length);
  if (slab === undefined || used + length > SLAB_DOUBLES) {
    slab = new ArrayBuffer(8 * SLAB_DOUBLES);
    used = 0;
  }
  const array = new Float64Array(slab, 8 * used, length);
  used += length;
  return array;
}

/** As `Float64Array.from(values, map)`, which on a short list spends ten times as long as this on its allocation. */
export function mapDoubles<Value>(
  values: ArrayLike<Value>,
  map: (value: Value, index: number) => number,
): Float64Array {
  const mapped = allocateDoubles(values.length);
  for (let i = 0; i < values.length; i++) mapped[i] = map(values[i], i);
  return mapped;
}
