// The multishift QR algorithm with aggressive early deflation (Braman, Byers and Mathias 2002), for one matrix.
import { roughAbs } from "../dense/complex.ts";
import { UNIT_ROUNDOFF, type Complex } from "../dense/scalar.ts";
import { makeReflector, reflectLeft, reflectRight } from "../factor/householder.ts";
import { iterate } from "./iteration.ts";
import { ABSENT, Pencil } from "./pencil.ts";
import { exchange } from "./reorder.ts";
import { singleShiftSweep, startDoubleShift } from "./sweeps.ts";

/** A smaller active block takes one pair of shifts at a time. */
const LEAST_FOR_MULTISHIFT = 60;
/** After a deflation of this share of the window, another comes before any sweep. */
const ENOUGH_DEFLATED = 0.2;
/** The search for negligible entries of the spike ends after so many failures in a row. */
const PATIENCE = 3;
/** A sweep takes at most this share of the window for shifts. The others are too far from converged. */
const SHIFT_SHARE = 0.75;
/** The bulges are chased so many rows before the rest of the matrix follows. */
const STRIDE = 24;
/** Rows are reflected as columns, of a transposed copy of so many columns at a time. */
const CHUNK = 88;

/** The rows of the deflation window, for an active block of n. Its eigenvalues are the next shifts. */
const windowFor = (n: number): number => Math.min(96, Math.round(2.8 * Math.sqrt(n)));

/** The entries of the workspace that a step needs at `scratch`. */
export function multishiftRoom(n: number): number {
  const width = windowFor(n) + 1;
  return n < LEAST_FOR_MULTISHIFT
    ? 0
    : width * (2 * width + n + 2) + (STRIDE + 2 * width) * CHUNK + width * (2 + 5 * STRIDE);
}

/** Multiplies everything outside the window at `first` by its unitary factor, which is overwritten. */
function applyWindow(pencil: Pencil, small: Pencil, first: number, room: number): void {
  const { w, n, a, q, ld, top, last } = pencil,
    size = small.n;
  const fromRight = (at: number, rows: number): void => {
    w.clear(room, rows * size);
    w.gemm(rows, size, size, 1, at, ld, small.q, size, room, rows);
    w.copy(rows, size, room, rows, at, ld);
  };
  w.copy(size, size, small.a, size, a + first * (ld + 1), ld);
  fromRight(a + top + first * ld, first - top);
  if (q !== ABSENT) fromRight(q + first * ld, n);
  const beside = a + first + (first + size) * ld,
    cols = last + 1 - first - size;
  w.adjoint(size, size, small.q, size, small.a, size);
  w.clear(room, size * cols);
  w.gemm(size, cols, size, 1, small.a, size, beside, ld, room, size);
  w.copy(size, cols, room, size, beside, ld);
}

/** Makes the leading `kept` rows of the window Hessenberg again, together with the spike to their left. */
function restoreHessenberg({ w, n, a, q }: Pencil, kept: number, spike: number, tau: number): void {
  for (let k = 0; k < kept - 1; k++) {
    const v = k === 0 ? spike : a + k + (k - 1) * n,
      m = kept - k;
    makeReflector(w, m, v, tau);
    reflectLeft(w, m, n - k, v, tau, -1, a + k * (n + 1), n, tau + 1);
    reflectRight(w, kept, m, v, tau, a + k * n, n, tau + 1);
    reflectRight(w, n, m, v, tau, q + k * n, n, tau + 1);
    w.clear(v + 1, m - 1);
  }
}

/**
 * The Schur form of the last rows turns the entry to their left into a spike, whose end is often negligible. Splits
 * those eigenvalues off, and gives the window's others, the most nearly converged last.
 */
function deflateEarly(
  pencil: Pencil,
  hi: number,
  size: number,
  scratch: number,
  patience = PATIENCE,
): Complex[] {
  const { w, a, ld } = pencil,
    first = hi + 1 - size,
    left = a + first + (first - 1) * ld;
  const [t, q, spike] = [scratch, scratch + size * size, scratch + 2 * size * size];
  w.clear(q, size * size);
  w.copy(size, size, left + ld, ld, t, size);
  for (let j = 0; j < size; j++) w.f[q + j * (size + 1)] = 1;
  const small = new Pencil(w, size, size, { a: t, q, qRows: size });
  const values = iterate(small, true).alpha;
  const blocks = values.flatMap((z) =>
    z.im < 0 && !w.im ? [] : [z.im > 0 && !w.im ? [z, { re: z.re, im: -z.im }] : [z]],
  );
  const passed: Complex[][] = [];
  let kept = size;
  // Each block in turn is moved down past those that have failed, and its entries of the spike are tested there.
  for (let block = blocks.pop(), failures = 0; block; block = blocks.pop()) {
    let at = blocks.reduce((sum, { length }) => sum + length, 0);
    for (const { length } of passed) {
      if (!exchange(small, at, block.length, length, spike))
        return deflateEarly(pencil, hi, size, scratch, 0);
      at += length;
    }
    const largest = w.size(left) * Math.max(w.size(q + at * size), w.size(q + (kept - 1) * size));
    if (largest <= 2 * UNIT_ROUNDOFF * (roughAbs(block[0]) || w.size(left))) [kept, failures] = [at, 0];
    else if (passed.push(block) && ++failures > patience) break;
  }
  if (kept < size) {
    w.adjoint(1, size, q, size, spike, size);
    w.scale(kept, spike, 1, w.f[left], w.imag(left));
    w.clear(spike + kept, size - kept);
    restoreHessenberg(small, kept, spike, spike + size);
    w.set(left, w.f[spike], w.imag(spike));
    applyWindow(pencil, small, first, spike);
  }
  return [...blocks, ...passed.reverse()].flat();
}

/** Two shifts: center ± i·spread or, if the spread is negative, center ± spread. */
function pairsOf(shifts: readonly Complex[]): Complex[] {
  const reals = shifts.filter(({ im }) => im === 0).map(({ re }) => re);
  const pairs = shifts.filter(({ im }) => im > 0);
  for (let k = reals.length - 1; k > 0; k -= 2)
    pairs.push({ re: (reals[k] + reals[k - 1]) / 2, im: -Math.abs(reals[k] - reals[k - 1]) / 2 });
  return pairs;
}

/**
 * Chases a train of bulges, three rows apart, down a real matrix. Within a window on the diagonal each reflector is
 * applied at once. The rest of the matrix takes them later, chain by chain, in one pass.
 */
function chaseBulges(
  pencil: Pencil,
  lo: number,
  hi: number,
  shifts: readonly Complex[],
  scratch: number,
): void {
  const { w, n, a, q, ld, top, last } = pencil,
    { f, kernels } = w;
  const tail = 3 * (shifts.length - 1),
    log = scratch + (STRIDE + tail + 3) * CHUNK;
  for (let lead = lo; lead - tail < hi; lead += STRIDE) {
    // The last reflector of a chain has two rows. Its third, past the block, is multiplied by zero.
    const first = Math.max(lo, lead - tail),
      end = Math.min(hi, lead + STRIDE) + 2;
    let at = log;
    for (let b = 0; b < shifts.length; b++) {
      const from = Math.max(lo, lead - 3 * b),
        to = Math.min(hi, lead - 3 * b + STRIDE);
      if (from >= to) continue;
      f[at++] = from - first;
      f[at++] = to - from;
      for (let k = from; k < to; k++, at += 5) {
        const bulge = a + k + (k - 1) * ld;
        if (k === lo) startDoubleShift(pencil, lo, shifts[b]);
        else {
          f[bulge] = pencil.reflector(f[bulge], f[bulge + 1], k + 1 < hi ? f[bulge + 2] : 0);
          f[bulge + 1] = f[bulge + 2] = 0;
        }
        const { v1, v2, tau } = pencil;
        f[at] = v1;
        f[at + 1] = v2;
        f[at + 2] = tau;
        f[at + 3] = tau * v1;
        f[at + 4] = tau * v2;
        kernels.reflectRows(Math.min(end, last + 1) - k, bulge + ld, ld, v1, v2, tau);
        kernels.reflectColumns(Math.min(k + 3, hi) + 1 - first, a + first + k * ld, ld, v1, v2, tau);
      }
    }
    kernels.reflectChains(first - top, a + top + first * ld, ld, log, at);
    if (q !== ABSENT) kernels.reflectChains(n, q + first * ld, ld, log, at);
    for (let j = end; j <= last; j += CHUNK) {
      const cols = Math.min(CHUNK, last + 1 - j),
        corner = a + first + j * ld;
      kernels.transpose(end - first, cols, 1, corner, ld, scratch, CHUNK);
      kernels.reflectChains(cols, scratch, CHUNK, log, at);
      kernels.transpose(cols, end - first, 1, scratch, CHUNK, corner, ld);
    }
  }
}

/** One early deflation on rows lo to hi and, unless that found enough, one sweep with the shifts that it leaves. False if they are too few. */
export function multishiftStep(pencil: Pencil, lo: number, hi: number, scratch: number): boolean {
  if (hi - lo < LEAST_FOR_MULTISHIFT) return false;
  const size = windowFor(hi + 1 - lo),
    shifts = deflateEarly(pencil, hi, size, scratch);
  const deflated = size - shifts.length;
  if (deflated >= ENOUGH_DEFLATED * size) return true;
  const used = shifts.slice(-Math.round(SHIFT_SHARE * size));
  if (pencil.w.im) for (const shift of used) singleShiftSweep(pencil, lo, hi - deflated, shift);
  else chaseBulges(pencil, lo, hi - deflated, pairsOf(used), scratch);
  return true;
}
