import { allocateDoubles } from "@rootsmith/wasm-runtime/internal";
import { finiteSize } from "../dense/arithmetic.ts";
import { copy, requireShapes, selectColumns, setEntry, type Matrix } from "../dense/matrix.ts";
import { UNIT_ROUNDOFF, modulus, normalizer } from "../dense/scalar.ts";
import { accumulateInPanels, panelRoom } from "../factor/householder.ts";
import { withWorkspace, type Interruptible, type Workspace } from "../kernels/workspace.ts";
import { SWEEPS_PER_VALUE, notConverged } from "./convergence.ts";
import { ROOM_PER_COLUMN, RotatedBasis } from "./rotated-basis.ts";
import { reductionRoom, tridiagonalize } from "./two-sided.ts";

/** The Hermitian matrix with the lower triangle of `a`. */
function mirrored(a: Matrix): Matrix {
  const n = a.rows;
  requireShapes(a.cols === n, "hermitianEigen", a);
  const full = copy(a);
  for (let j = 0; j < n; j++) {
    for (let i = j; i < n; i++) setEntry(full, j, i, a.re[i + j * n], a.im && i > j ? -a.im[i + j * n] : 0);
  }
  return full;
}

/** Implicit QR with Wilkinson's shift. The basis, if given, follows the rotations. */
function diagonalize(w: Workspace, d: Float64Array, e: Float64Array, basis: RotatedBasis | undefined): void {
  const n = d.length;
  const rotations = w.reserve(2 * n);
  const negligible = (i: number): boolean =>
    Math.abs(e[i]) <= UNIT_ROUNDOFF * (Math.abs(d[i]) + Math.abs(d[i + 1]) + UNIT_ROUNDOFF);
  for (let hi = n - 1, sweeps = 0; hi > 0;) {
    let lo = hi;
    while (lo > 0 && !negligible(lo - 1)) lo--;
    if (lo > 0) e[lo - 1] = 0;
    if (lo === hi) {
      hi--;
      continue;
    }
    if (++sweeps > SWEEPS_PER_VALUE * n) throw notConverged("tridiagonal QR");
    const half = (d[hi - 1] - d[hi]) / 2;
    const shift = d[hi] - e[hi - 1] ** 2 / (half + (half < 0 ? -1 : 1) * modulus(half, e[hi - 1]));
    let x = d[lo] - shift,
      bulge = e[lo];
    for (let i = lo, p = rotations; i < hi; i++) {
      const r = modulus(x, bulge);
      const c = r === 0 ? 1 : x / r,
        s = r === 0 ? 0 : bulge / r;
      w.f[p++] = c;
      w.f[p++] = s;
      if (i > lo) e[i - 1] = r;
      const t = s * (d[i + 1] - d[i]) + 2 * c * e[i];
      d[i] += s * t;
      d[i + 1] -= s * t;
      x = e[i] = c * t - e[i];
      bulge = s * e[i + 1];
      e[i + 1] *= c;
    }
    basis?.rotate(lo, hi, rotations);
    w.checkTime();
  }
  basis?.finish();
}

function decompose(
  lower: Matrix,
  wanted: boolean,
  options: Interruptible,
): { values: Float64Array; vectors: Matrix } {
  const a = mirrored(lower),
    n = a.rows;
  const factor = normalizer(finiteSize(a, "hermitianEigen"));
  const room = Math.max(reductionRoom(n, n), wanted ? panelRoom(n) : 0);
  return withWorkspace(
    (wanted ? 2 : 1) * n * n + (3 + ROOM_PER_COLUMN) * n + room,
    a.im !== undefined,
    options,
    (w) => {
      const at = w.load(a),
        q = w.identity(n, wanted ? n : 0),
        tau = w.reserve(n),
        work = w.reserve(room);
      w.scale(n * n, at, 1, factor);
      const d = allocateDoubles(n),
        e = allocateDoubles(n);
      tridiagonalize(w, at, tau, { d, e }, work);
      if (wanted) accumulateInPanels(w, n - 1, n - 1, n - 1, at + 1, n, tau, q + n + 1, n, work);
      diagonalize(w, d, e, wanted ? new RotatedBasis(w, q, n, n) : undefined);
      return { values: d.map((x) => x / factor), vectors: w.read(q, n, wanted ? n : 0) };
    },
  );
}

/** The eigenvalues of a Hermitian matrix in ascending order. Only the lower triangle is read. */
export function hermitianEigenvalues(a: Matrix, options: Interruptible = {}): Float64Array {
  return decompose(a, false, options).values.sort();
}

/** As {@link hermitianEigenvalues}, with orthonormal eigenvectors as the columns of `vectors`. */
export function hermitianEigen(
  a: Matrix,
  options: Interruptible = {},
): { values: Float64Array; vectors: Matrix } {
  const { values, vectors } = decompose(a, true, options);
  const order = Array.from(values, (_, j) => j).sort((i, j) => values[i] - values[j]);
  return { values: values.sort(), vectors: selectColumns(vectors, order) };
}
