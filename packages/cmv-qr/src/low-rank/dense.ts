// The dense route: an oracle for the others, and the way for a rank that is not below the size.
import {
  add,
  adjoint,
  diagonal as diagonalMatrix,
  eigenvalues,
  multiply,
  setEntry,
  zeros,
  type Matrix,
} from "@rootsmith/core-linalg";
import { CORE } from "../cores/core.ts";
import { Panel } from "../cores/panel.ts";
import {
  compressStage,
  spectrumStage,
  type Compressor,
  type Form,
  type LowRankProblem,
  type SpectrumSolver,
} from "../forms.ts";
import { BINI_ROBOL } from "../references.ts";

/** The largest size of which a dense matrix is made. */
const DENSE_LIMIT = 4000;

export function tooLargeForDense(size: number): string | undefined {
  return size > DENSE_LIMIT
    ? `a dense matrix of size ${size} is past the limit of ${DENSE_LIMIT}.`
    : undefined;
}

/** The entries of a form, from n products. */
export function toDense(form: Form): Matrix {
  const { size: n } = form,
    dense = zeros(n, n, true),
    unit = new Float64Array(2 * n);
  for (let j = 0; j < n; j++) {
    unit.fill(0)[2 * j] = 1;
    const column = form.matvec(unit);
    for (let i = 0; i < (form.isHessenberg ? Math.min(n, j + 2) : n); i++)
      setEntry(dense, i, j, column[2 * i], column[2 * i + 1]);
  }
  return dense;
}

function reduce({ diagonal, u, v, carried, counter }: LowRankProblem): Form {
  const n = u.rows,
    sides = Panel.of([carried], counter),
    core = new Float64Array(CORE);
  const h = Panel.of(
    [add(diagonalMatrix(diagonal.re, diagonal.im), multiply(u, adjoint(v), { context: counter.context }))],
    counter,
  );
  for (let j = 0; j < n - 2; j++) {
    counter.step(j, n - 2);
    for (let i = n - 2; i > j; i--) {
      h.eliminate(i, j, core, 0);
      h.turnColumns(i, core, 0);
      sides.turnRows(i, core, 0);
      counter.counts.rotations++;
    }
  }
  const matvec = (x: Float64Array): Float64Array => {
    const y = new Panel(n, 1, counter);
    y.data.set(x);
    y.multiplyRows(h, false, 0, n, 0, new Float64Array(2 * n));
    return y.data;
  };
  return { size: n, isHessenberg: true, counter, sides, firstCarried: 0, matvec };
}

/** The textbook reduction of the dense matrix by rotations: O(n³) time and O(n²) memory. */
export function givensHessenberg(): Compressor {
  return {
    id: "givens-hessenberg",
    stage: compressStage,
    gives: "dense",
    stable: true,
    summary: "The dense Hessenberg reduction by rotations, in O(n³), as a baseline.",
    reference: BINI_ROBOL,
    unsuitable: ({ u }) => tooLargeForDense(u.rows),
    run: reduce,
  };
}

/** The dense QR iteration on the entries of any form: O(n³) time and O(n²) memory. */
export function denseQr(): SpectrumSolver {
  return {
    id: "dense-qr",
    stage: spectrumStage,
    summary: "The dense QR iteration, in O(n³), as a baseline.",
    unsuitable: ({ form }) => tooLargeForDense(form.size),
    run: ({ form }, context) => ({ values: eigenvalues(toDense(form), { context }) }),
  };
}
