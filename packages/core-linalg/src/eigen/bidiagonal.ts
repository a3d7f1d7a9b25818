import { UNIT_ROUNDOFF, modulus } from "../dense/scalar.ts";
import type { Workspace } from "../kernels/workspace.ts";
import { SWEEPS_PER_VALUE, notConverged } from "./convergence.ts";
import type { RotatedBasis } from "./rotated-basis.ts";

/** The most roundoffs that an entry of the superdiagonal may hold when it is dropped. */
const MOST_SLACK = 64;

/** The smaller singular value of [[f, g], [0, h]]. */
function smallerSingularValue(f: number, g: number, h: number): number {
  const a = Math.abs(f),
    b = Math.abs(h);
  return (2 * a * b) / (modulus(a + b, g) + modulus(a - b, g));
}

/** A shift is refined on this many trailing rows, by at most this many steps. */
const WINDOW = 20;
const NEWTON_STEPS = 6;

/**
 * Moves a shift to a singular value of the trailing rows, by Newton's method on the last pivot of BBᵀ − shift².
 * That costs far less than a sweep, and one sweep is then usually enough for each singular value.
 */
function refinedShift(d: Float64Array, e: Float64Array, hi: number, shift: number): number {
  let square = shift * shift;
  for (let step = 0; step < NEWTON_STEPS; step++) {
    let pivot = Infinity,
      slope = 0;
    for (let i = hi - WINDOW + 1; i <= hi; i++) {
      const beside = e[i - 1] * d[i],
        ratio = beside / pivot;
      pivot = d[i] * d[i] + e[i] * e[i] - square - ratio * beside;
      slope = 1 + ratio * ratio * slope;
    }
    square += pivot / slope;
    if (Math.abs(pivot) < 1e-9 * slope * square) break;
  }
  return square > 0 && square < Infinity ? Math.sqrt(square) : shift;
}

/** One implicit QR sweep (Golub and Kahan 1965); stores the rotations at `left` and `right`. */
function shiftedSweep(
  d: Float64Array,
  e: Float64Array,
  lo: number,
  hi: number,
  shift: number,
  out: Float64Array,
  left: number,
  right: number,
): void {
  let f = (Math.abs(d[lo]) - shift) * (Math.sign(d[lo]) + shift / d[lo]);
  let g = e[lo];
  for (let i = lo; i < hi; i++) {
    let r = modulus(f, g);
    let c = r === 0 ? 1 : f / r,
      s = r === 0 ? 0 : g / r;
    out[right++] = c;
    out[right++] = s;
    if (i > lo) e[i - 1] = r;
    f = c * d[i] + s * e[i];
    const above = c * e[i] - s * d[i];
    g = s * d[i + 1];
    const below = c * d[i + 1];
    d[i] = r = modulus(f, g);
    c = r === 0 ? 1 : f / r;
    s = r === 0 ? 0 : g / r;
    out[left++] = c;
    out[left++] = s;
    f = c * above + s * below;
    d[i + 1] = c * below - s * above;
    g = s * e[i + 1];
    e[i + 1] *= c;
  }
  e[hi - 1] = f;
}

/** The sweep without a shift (Demmel and Kahan 1990), which deflates a zero on the diagonal at once. */
function zeroShiftSweep(
  d: Float64Array,
  e: Float64Array,
  lo: number,
  hi: number,
  out: Float64Array,
  left: number,
  right: number,
): void {
  let c = 1,
    leftC = 1,
    leftS = 0;
  for (let i = lo; i < hi; i++) {
    const r = modulus(d[i] * c, e[i]);
    const s = e[i] / r;
    c = (d[i] * c) / r;
    if (i > lo) e[i - 1] = leftS * r;
    d[i] = modulus(leftC * r, d[i + 1] * s);
    leftS = d[i] === 0 ? 0 : (d[i + 1] * s) / d[i];
    leftC = d[i] === 0 ? 1 : (leftC * r) / d[i];
    out[right++] = c;
    out[right++] = s;
    out[left++] = leftC;
    out[left++] = leftS;
  }
  e[hi - 1] = d[hi] * c * leftS;
  d[hi] *= c * leftC;
}

/**
 * Overwrites the diagonal `d` of a bidiagonal matrix of norm near 1 with its singular values, signed and
 * unsorted. The superdiagonal `e` ends in an extra zero. Takes 4n entries of the workspace.
 */
export function diagonalizeBidiagonal(
  w: Workspace,
  d: Float64Array,
  e: Float64Array,
  bases: { u: RotatedBasis; v: RotatedBasis } | undefined,
): void {
  const n = d.length;
  const left = w.reserve(2 * n),
    right = w.reserve(2 * n);
  let negligible = 0;
  for (let i = 0; i < n; i++)
    negligible = Math.max(negligible, UNIT_ROUNDOFF * (Math.abs(d[i]) + Math.abs(e[i])));
  for (let hi = n - 1, sweeps = 0, stalled = 0; hi > 0;) {
    // Among equal singular values the shift's own rounding errors keep e at a few roundoffs.
    const converged = negligible * Math.min(MOST_SLACK, 2 + stalled);
    let lo = hi,
      smallest = Math.abs(d[hi]);
    while (lo > 0 && Math.abs(e[lo - 1]) > converged) smallest = Math.min(smallest, Math.abs(d[--lo]));
    if (lo > 0) e[lo - 1] = 0;
    if (lo === hi) {
      hi--;
      stalled = 0;
      continue;
    }
    stalled++;
    if (++sweeps > SWEEPS_PER_VALUE * n) throw notConverged("SVD");
    if (smallest > negligible) {
      const plain = smallerSingularValue(d[hi - 1], e[hi - 1], d[hi]);
      // Only the plain shift is sure to converge, so it takes over after two tries.
      const shift = hi - lo >= WINDOW && stalled <= 2 ? refinedShift(d, e, hi, plain) : plain;
      shiftedSweep(d, e, lo, hi, shift, w.f, left, right);
    } else {
      for (let i = lo; i <= hi; i++) if (Math.abs(d[i]) <= negligible) d[i] = 0;
      zeroShiftSweep(d, e, lo, hi, w.f, left, right);
    }
    if (!bases) continue;
    bases.u.rotate(lo, hi, left);
    bases.v.rotate(lo, hi, right);
    w.checkTime();
  }
  bases?.u.finish();
  bases?.v.finish();
}
