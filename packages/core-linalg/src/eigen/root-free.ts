// The QR iteration on a symmetric tridiagonal matrix without square roots (Pal, Walker and Kahan; see Parlett 1980).
import { UNIT_ROUNDOFF } from "../dense/scalar.ts";
import { SWEEPS_PER_VALUE, notConverged } from "./convergence.ts";

function sweep(d: Float64Array, squares: Float64Array, lo: number, hi: number, shift: number): void {
  let c = 1,
    s = 0,
    gamma = d[lo] - shift,
    p = gamma * gamma;
  for (let i = lo; i < hi; i++) {
    const r = p + squares[i],
      lastC = c,
      lastGamma = gamma;
    if (i > lo) squares[i - 1] = s * r;
    c = p / r;
    s = squares[i] / r;
    gamma = c * (d[i + 1] - shift) - s * lastGamma;
    d[i] = lastGamma + (d[i + 1] - gamma);
    p = p > 1e-280 ? gamma * gamma * (r / p) : lastC * squares[i];
  }
  squares[hi - 1] = s * p;
  d[hi] = shift + gamma;
}

/**
 * The singular values of a bidiagonal matrix of norm near 1, in descending order, from the eigenvalues of BᵀB. That takes
 * under half the time, but a value σ errs by a few u/σ.
 */
export function roughSingularValues(diagonal: Float64Array, beside: Float64Array): Float64Array {
  const d = diagonal.map((x, i) => x * x + (i > 0 ? beside[i - 1] ** 2 : 0)),
    squares = diagonal.map((x, i) => (x * beside[i]) ** 2);
  const negligible = (UNIT_ROUNDOFF * d.reduce((most, x) => Math.max(most, x), 0)) ** 2;
  for (let hi = d.length - 1, sweeps = 0; hi > 0;) {
    let lo = hi;
    while (lo > 0 && squares[lo - 1] > negligible) lo--;
    if (lo === hi) hi--;
    else if (++sweeps > SWEEPS_PER_VALUE * d.length) throw notConverged("SVD");
    else {
      const half = (d[hi - 1] - d[hi]) / 2,
        root = Math.sqrt(half * half + squares[hi - 1]);
      sweep(d, squares, lo, hi, d[hi] - squares[hi - 1] / (half < 0 ? half - root : half + root));
    }
  }
  return d
    .map((x) => Math.sqrt(Math.max(0, x)))
    .sort()
    .reverse();
}
