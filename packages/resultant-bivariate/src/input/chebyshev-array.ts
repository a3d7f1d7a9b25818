// Σ P[i][j]·Tᵢ(x)·Tⱼ(y) as a function of the plane.
import { UNIT_ROUNDOFF, addDown, addUp } from "@rootsmith/interval";
import type { PlaneFunction } from "../problem.ts";
import { finite, sensitivity } from "./sampled.ts";

/** Covers the rounding of the bounds themselves, which are sums and products of positive numbers. */
const ROOM = 1 + 1e-9;

/** Writes T₀(x), …, T_{count−1}(x) from `offset` on. */
export function chebyshevRow(x: number, count: number, out: Float64Array, offset = 0): Float64Array {
  out[offset] = 1;
  if (count > 1) out[offset + 1] = x;
  for (let k = offset + 2; k < offset + count; k++) out[k] = 2 * x * out[k - 1] - out[k - 2];
  return out;
}

/** Values with radii. */
type Row = readonly [Float64Array, Float64Array];

/**
 * Encloses Tₖ and Tₖ′ = k·Uₖ₋₁ on [lo, hi]. With G = Tₖ(max(1, |x|)), the recurrences err by at most 2k²uG and (k + 2)³uG,
 * and Markov's inequalities give |Tₖ′| ≤ k²G and |Tₖ″| ≤ k⁴G/3. Inside (−1, 1), Bernstein's inequality and the
 * differential equation give less.
 */
function encloseRows(lo: number, hi: number, count: number): readonly [Row, Row] {
  const x = lo / 2 + hi / 2;
  const radius = Math.max(addUp(hi, -x), addUp(x, -lo));
  const reach = Math.max(-lo, hi);
  const inside = Math.max(0, (1 - reach) * (1 + reach));
  const [t, growth] = [x, Math.max(1, reach)].map((at) => chebyshevRow(at, count, new Float64Array(count)));
  const [tRadius, d, dRadius] = [0, 1, 2].map(() => new Float64Array(count));
  for (let k = 1, u = 1, before = 0; k < count; k++) {
    const size = ROOM * growth[k];
    const first = Math.min(k * k * size, k / Math.sqrt(inside));
    const second = Math.min((k ** 4 * size) / 3, (k * k + first) / inside);
    tRadius[k] = 2 * k * k * UNIT_ROUNDOFF * size + radius * first;
    d[k] = k * u;
    dRadius[k] = k * (k + 2) ** 3 * UNIT_ROUNDOFF * size + radius * second;
    [u, before] = [2 * x * u - before, u];
  }
  return [
    [t, tRadius],
    [d, dRadius],
  ];
}

/** Encloses Σ p[i][j]·aᵢ·bⱼ, also if the coefficients were rounded. */
function encloseSum(
  p: readonly Float64Array[],
  [a, aRadius]: Row,
  [b, bRadius]: Row,
  out: Float64Array,
  at: number,
): void {
  const rounding = (a.length + b.length + 4) * UNIT_ROUNDOFF;
  let [sum, radius] = [0, 1e-300];
  p.forEach((row, i) => {
    let [inner, spread] = [0, 0];
    for (let j = 0; j < row.length; j++) {
      inner += row[j] * b[j];
      spread += Math.abs(row[j]) * (bRadius[j] + rounding * Math.abs(b[j]));
    }
    sum += a[i] * inner;
    radius += (Math.abs(a[i]) + aRadius[i]) * spread + aRadius[i] * Math.abs(inner);
  });
  out[at] = addDown(sum, -ROOM * radius);
  out[at + 1] = addUp(sum, ROOM * radius);
}

/** The function of a rectangular array of Chebyshev coefficients. A grid costs two matrix products. */
export function chebyshevFunction(p: readonly Float64Array[], name: string): PlaneFunction {
  const [rows, cols] = [p.length, p[0].length];
  const [tx, ty, partial] = [rows, cols, rows].map((length) => new Float64Array(length));
  let basis = new Float64Array(0);
  let level = 0;
  const sliceAt = (y: number): void => {
    chebyshevRow(y, cols, ty);
    for (let i = 0; i < rows; i++) {
      const row = p[i];
      let sum = 0;
      for (let j = cols - 1; j >= 0; j--) sum += row[j] * ty[j];
      partial[i] = sum;
    }
  };
  const sumWith = (t: Float64Array, offset: number): number => {
    let sum = 0;
    for (let i = rows - 1; i >= 0; i--) sum += partial[i] * t[offset + i];
    return sum;
  };
  return {
    degrees: [rows - 1, cols - 1],
    grid(xs, ys, n, values) {
      if (basis.length < n * rows) basis = new Float64Array(n * rows);
      for (let i = 0; i < n; i++) chebyshevRow(xs[i], rows, basis, i * rows);
      for (let j = 0; j < n; j++) {
        sliceAt(ys[j]);
        for (let i = 0; i < n; i++) values[i * n + j] = finite(sumWith(basis, i * rows), name, xs[i], ys[j]);
      }
      chebyshevRow(Math.max(1, xs[0], -xs[n - 1]), rows, tx);
      chebyshevRow(Math.max(1, ys[0], -ys[n - 1]), cols, ty);
      let size = 0;
      for (let i = 0; i < rows; i++) for (let j = 0; j < cols; j++) size += Math.abs(p[i][j]) * tx[i] * ty[j];
      return (level = UNIT_ROUNDOFF * (2 * size + sensitivity(xs, ys, n, values)));
    },
    points(xs, ys, count, values, noise) {
      for (let k = 0; k < count; k++) {
        sliceAt(ys[k]);
        values[k] = finite(sumWith(chebyshevRow(xs[k], rows, tx), 0), name, xs[k], ys[k]);
        noise[k] = level;
      }
    },
    enclose(box, slopes, out) {
      const [[a, aSlope], [b, bSlope]] = [
        encloseRows(box[0], box[1], rows),
        encloseRows(box[2], box[3], cols),
      ];
      encloseSum(p, a, b, out, 0);
      if (!slopes) return;
      encloseSum(p, aSlope, b, out, 2);
      encloseSum(p, a, bSlope, out, 4);
    },
  };
}
