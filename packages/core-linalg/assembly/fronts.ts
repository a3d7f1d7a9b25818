import { bytes, whole } from "./memory";
import { copy } from "./moves";
import { gemv } from "./products";

export function extendAdd(m: i32, a: i32, places: i32, b: i32, ldb: i32, lower: i32): void {
  for (let j = 0; j < m; j++) {
    const from = bytes(a + j * m),
      to = bytes(b + whole(places + j) * ldb);
    for (let i = lower ? j : 0; i < m; i++) {
      const q = to + bytes(whole(places + i));
      store<f64>(q, load<f64>(q) + load<f64>(from + bytes(i)));
    }
  }
}

export function diagonalPivots(
  m: i32,
  a: i32,
  held: i32,
  panel: i32,
  from: i32,
  to: i32,
  threshold: f64,
): i32 {
  for (let k = from; k < to; k++) {
    const column = held + k + (k - panel) * m,
      corner = a + k * (m + 1);
    copy(m - k, 1, 1, corner, m, column, m);
    gemv(m - k, k - panel, -1, a + k + panel * m, m, held + k, m, column);
    const pivot = load<f64>(bytes(column));
    let most = f64x2.splat(0);
    // From the end, so that an odd count takes in the pivot, which does no harm.
    for (let p = bytes(column + m - k - 2); p >= bytes(column); p -= 16)
      most = f64x2.pmax(most, f64x2.abs(v128.load(p)));
    const largest = max(f64x2.extract_lane(most, 0), f64x2.extract_lane(most, 1));
    if (!(abs(pivot) >= threshold * largest && abs(pivot) >= 1e-290)) return k;
    copy(m - k, 1, 1 / pivot, column, m, corner, m);
  }
  return to;
}
