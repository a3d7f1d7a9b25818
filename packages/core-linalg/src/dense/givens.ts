import { realTarget, type Matrix } from "./matrix.ts";
import { modulus, type Complex } from "./scalar.ts";

/** The plane rotation G = [[c, s], [−s̄, c]]. */
export interface Rotation {
  readonly c: number;
  readonly s: Complex;
}

/** The rotation with G·(f, g) = (r, 0). */
export function givens(f: Complex, g: Complex): Rotation {
  const length = modulus(f.re, f.im);
  const r = modulus(length, modulus(g.re, g.im));
  if (r === 0) return { c: 1, s: { re: 0, im: 0 } };
  const re = length === 0 ? 1 : f.re / length,
    im = length === 0 ? 0 : f.im / length;
  return { c: length / r, s: { re: (re * g.re + im * g.im) / r, im: (im * g.re - re * g.im) / r } };
}

function turn(
  { re, im }: Matrix,
  p: number,
  q: number,
  step: number,
  count: number,
  c: number,
  sr: number,
  si: number,
): void {
  if (!im && si !== 0) throw realTarget("A rotation");
  for (let k = 0; k < count; k++, p += step, q += step) {
    const xr = re[p],
      yr = re[q],
      xi = im ? im[p] : 0,
      yi = im ? im[q] : 0;
    re[p] = c * xr + sr * yr - si * yi;
    re[q] = c * yr - sr * xr - si * xi;
    if (!im) continue;
    im[p] = c * xi + sr * yi + si * yr;
    im[q] = c * yi - sr * xi + si * xr;
  }
}

/** A ← G·A on rows i and k, in place. */
export function rotateRows(a: Matrix, i: number, k: number, { c, s }: Rotation): void {
  turn(a, i, k, a.rows, a.cols, c, s.re, s.im);
}

/** A ← A·Gᴴ on columns j and k, in place. */
export function rotateColumns(a: Matrix, j: number, k: number, { c, s }: Rotation): void {
  turn(a, j * a.rows, k * a.rows, 1, a.rows, c, s.re, -s.im);
}
