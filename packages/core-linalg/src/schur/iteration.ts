import { UNIT_ROUNDOFF, complexProduct, modulus, type Complex } from "../dense/scalar.ts";
import { SWEEPS_PER_VALUE, notConverged } from "../eigen/convergence.ts";
import { ABSENT, type Pencil } from "./pencil.ts";
import { blockEigenvalue, exceptionalShift } from "./shifts.ts";
import { deflateInfinite, doubleShiftSweep, singleShiftSweep } from "./sweeps.ts";

/** Eigenvalue k is alpha[k] / beta[k], with beta[k] ≥ 0, and infinite if that is 0. */
export interface EigenvaluePairs {
  readonly alpha: Complex[];
  readonly beta: number[];
}

/** Below this, relative to the largest entry, the products in a shift would leave the range of doubles. */
const LEAST_PIVOT = 1e-140;
/** After so many sweeps without a deflation, a subdiagonal entry is measured against all of A. */
const PATIENCE = 30;
const MULTISHIFT_PATIENCE = 9;

/** The first row of the unreduced block that ends at `hi`. */
function blockStart({ w, a, ld }: Pencil, hi: number, floor: number): number {
  for (let k = hi; k > 0; k--) {
    const below = a + k + (k - 1) * ld;
    if (w.size(below) <= floor + 2 * UNIT_ROUNDOFF * (w.size(below - 1) + w.size(below + ld))) {
      w.set(below, 0);
      return k;
    }
  }
  return 0;
}

/** The last place from lo to hi with a negligible diagonal entry of B, which is set to zero; else −1. */
function zeroPivot({ w, b, ld }: Pencil, lo: number, hi: number, tolerance: number): number {
  if (b === ABSENT) return -1;
  for (let k = hi; k >= lo; k--) {
    if (w.size(b + k * (ld + 1)) > tolerance) continue;
    w.set(b + k * (ld + 1), 0);
    return k;
  }
  return -1;
}

/**
 * Takes a Hessenberg-triangular pencil to Schur form; a real one keeps a 2 × 2 block for each complex pair.
 * Without `whole` only the eigenvalues are right. A diagonal entry of B up to `infiniteBelow`·‖B‖ counts as zero.
 * `manyShifts` may take a step of its own on rows lo to hi, and says whether it did.
 */
export function iterate(
  pencil: Pencil,
  whole: boolean,
  infiniteBelow = 2 * UNIT_ROUNDOFF,
  manyShifts?: (lo: number, hi: number) => boolean,
): EigenvaluePairs {
  const { w, n, a, b, ld, aFactor, bFactor } = pencil;
  const alpha = new Array<Complex>(n),
    beta = new Array<number>(n);
  const record = (k: number, value: Complex, weight: number): void => {
    alpha[k] = { re: value.re / aFactor, im: value.im / aFactor + 0 };
    beta[k] = weight / bFactor;
  };
  const aTolerance = UNIT_ROUNDOFF * w.norm(ld * n, a);
  const bTolerance = b === ABSENT ? 0 : Math.max(LEAST_PIVOT, infiniteBelow * w.norm(ld * n, b));
  for (let hi = n - 1, stalled = 0, sweeps = 0; hi >= 0;) {
    const lo = blockStart(pencil, hi, stalled < PATIENCE ? 1e-290 : aTolerance);
    const zero = zeroPivot(pencil, lo, hi, bTolerance);
    if (lo === hi) {
      const { re, im } = pencil.bEntry(hi, hi);
      const weight = modulus(re, im);
      const phase = weight === 0 ? { re: 1, im: 0 } : { re: re / weight, im: -im / weight };
      record(hi, complexProduct(pencil.aEntry(hi, hi), phase), weight);
      hi--;
      stalled = 0;
      continue;
    }
    if (!whole) {
      pencil.top = lo;
      pencil.last = hi;
    }
    w.checkTime();
    if (zero >= 0) {
      deflateInfinite(pencil, lo, hi, zero);
      continue;
    }
    // Single sweeps, with their exceptional shifts, take over from multishift steps that deflate nothing.
    if (stalled < MULTISHIFT_PATIENCE && manyShifts?.(lo, hi)) {
      stalled++;
      continue;
    }
    const shift = blockEigenvalue(pencil, hi - 1);
    const paired = !w.im && shift.im !== 0;
    if (paired && lo === hi - 1) {
      const weight = Math.sqrt(Math.abs(pencil.bEntry(lo, lo).re * pencil.bEntry(hi, hi).re));
      record(lo, { re: shift.re * weight, im: Math.abs(shift.im) * weight }, weight);
      record(hi, { re: shift.re * weight, im: -Math.abs(shift.im) * weight }, weight);
      hi -= 2;
      stalled = 0;
      continue;
    }
    if (++sweeps > SWEEPS_PER_VALUE * (n + 5)) throw notConverged(b === ABSENT ? "QR" : "QZ");
    if (++stalled % 10 === 0) singleShiftSweep(pencil, lo, hi, exceptionalShift(pencil, hi, stalled));
    else if (paired) doubleShiftSweep(pencil, lo, hi, shift);
    else singleShiftSweep(pencil, lo, hi, shift);
  }
  return { alpha, beta };
}
