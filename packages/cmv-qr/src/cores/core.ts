// A core is the rotation [[c, −s̄], [s, c̄]] on two neighbouring rows, stored as Re c, Im c, Re s, Im s.
// Both c and s are complex, so no diagonal of phases is ever needed. Offsets count doubles.
import { modulus, type Complex } from "@rootsmith/core-linalg";

/** The doubles in a core. */
export const CORE = 4;

/** How {@link turn} applies a core G: Gᴴ or G to two rows from the left, G or Gᴴ to two columns from the right. */
export const ADJOINT_ON_ROWS = 0;
export const ON_COLUMNS = 1;
export const ON_ROWS = 2;
const ADJOINT_ON_COLUMNS = 3;

const TINY_SQUARE = 1e-280;
const RESCALE = 2 ** 600;

/** The complex number at an offset. */
export function read(x: Float64Array, at: number): Complex {
  return { re: x[at], im: x[at + 1] };
}

export function write(x: Float64Array, at: number, { re, im }: Complex): void {
  x[at] = re;
  x[at + 1] = im;
}

export function setIdentity(g: Float64Array, at: number): void {
  g[at] = 1;
  g[at + 1] = g[at + 2] = g[at + 3] = 0;
}

export function copyCore(to: Float64Array, p: number, from: Float64Array, q: number): void {
  to[p] = from[q];
  to[p + 1] = from[q + 1];
  to[p + 2] = from[q + 2];
  to[p + 3] = from[q + 3];
}

/** Replaces a core by its adjoint. */
export function invert(g: Float64Array, at: number): void {
  g[at + 1] = -g[at + 1];
  g[at + 2] = -g[at + 2];
  g[at + 3] = -g[at + 3];
}

/** Stores the core whose adjoint takes (x[p], x[q]) to (r, 0), and returns r ≥ 0. */
export function makeCore(g: Float64Array, at: number, x: Float64Array, p: number, q: number): number {
  let ar = x[p],
    ai = x[p + 1],
    br = x[q],
    bi = x[q + 1];
  let square = ar * ar + ai * ai + br * br + bi * bi;
  let scale = 1;
  if (square < TINY_SQUARE || square === Infinity) {
    scale = square === Infinity ? 1 / RESCALE : RESCALE;
    ar *= scale;
    ai *= scale;
    br *= scale;
    bi *= scale;
    square = ar * ar + ai * ai + br * br + bi * bi;
    if (square === 0) {
      setIdentity(g, at);
      return 0;
    }
  }
  const length = Math.sqrt(square);
  g[at] = ar / length;
  g[at + 1] = ai / length;
  g[at + 2] = br / length;
  g[at + 3] = bi / length;
  return length / scale;
}

/** The core of two given numbers, as {@link makeCore}. */
export function coreOf(g: Float64Array, at: number, a: Complex, b: Complex): number {
  write(g, at, a);
  write(g, at + 2, b);
  return makeCore(g, at, g, at, at + 2);
}

/** Applies the core at `g[at]` to `count` pairs of entries, which start at p and q and lie `step` apart. */
export function turn(
  x: Float64Array,
  p: number,
  q: number,
  step: number,
  count: number,
  g: Float64Array,
  at: number,
  how: number,
): void {
  const cr = g[at];
  const ci = how === ADJOINT_ON_ROWS || how === ADJOINT_ON_COLUMNS ? g[at + 1] : -g[at + 1];
  const sr = how < ON_ROWS ? g[at + 2] : -g[at + 2];
  const si = how === ADJOINT_ON_ROWS || how === ADJOINT_ON_COLUMNS ? g[at + 3] : -g[at + 3];
  for (let left = count; left > 0; left--, p += step, q += step) {
    const ar = x[p],
      ai = x[p + 1],
      br = x[q],
      bi = x[q + 1];
    x[p] = cr * ar + ci * ai + (sr * br + si * bi);
    x[p + 1] = cr * ai - ci * ar + (sr * bi - si * br);
    x[q] = cr * br - ci * bi - (sr * ar - si * ai);
    x[q + 1] = cr * bi + ci * br - (sr * ai + si * ar);
  }
}

/** Stores at `out` the product of the cores at p and q, which act on the same rows. */
export function fuse(g: Float64Array, out: number, p: number, q: number): void {
  const ar = g[q],
    ai = g[q + 1],
    br = g[q + 2],
    bi = g[q + 3];
  const cr = g[p],
    ci = g[p + 1],
    sr = g[p + 2],
    si = g[p + 3];
  g[out] = cr * ar - ci * ai - (sr * br + si * bi);
  g[out + 1] = cr * ai + ci * ar - (sr * bi - si * br);
  g[out + 2] = sr * ar - si * ai + (cr * br + ci * bi);
  g[out + 3] = sr * ai + si * ar + (cr * bi - ci * br);
  makeCore(g, out, g, out, out + 2);
}

/** The 2-norm of a list of complex numbers. */
export function lengthOf(x: Float64Array): number {
  return x.reduce((length, part) => modulus(length, part), 0);
}
