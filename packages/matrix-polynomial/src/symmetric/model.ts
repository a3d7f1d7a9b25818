// Recognises a real symmetric quadratic whose damping is α·M + β·K but for a few unknowns.
import { sparseCombination, zeros, type Matrix, type SparseMatrix } from "@rootsmith/core-linalg";
import { ONE, ZERO, isSymmetric } from "@rootsmith/core-linalg/internal";
import type { CheckedMatrixPolynomial } from "../problem.ts";
import { MOST_UNKNOWNS, sparseCoefficients } from "../sparse/operator.ts";

/** C = α·M + β·K + U·local·Uᵀ, where U holds the columns of I at the `touched` unknowns. */
export interface Damping {
  readonly alpha: number;
  readonly beta: number;
  readonly touched: readonly number[];
  readonly local: Matrix;
}

/** The matrices K, C and M, and what is known of them. */
export interface SymmetricModel extends Damping {
  readonly matrices: readonly SparseMatrix[];
  /** K + i·M, which has the pattern of both. */
  readonly pencil: SparseMatrix & { readonly im: Float64Array };
  /** The largest Kᵢᵢ/Mᵢᵢ: the order of the largest ω². */
  readonly scale: number;
}

/** Each further unknown widens the Lanczos process by one. */
const MOST_TOUCHED = 30;
/** What 15 printed digits leave of an entry, relative to the diagonal of the damping. */
const MISFIT = 4e-14;
const TRIAL_COLUMNS = 8;

type Pencil = SymmetricModel["pencil"];

/** The place of each diagonal entry, or −1. */
function diagonalPlaces({ size, start, row }: SparseMatrix): Int32Array {
  const places = new Int32Array(size).fill(-1);
  for (let j = 0, p = 0; j < size; j++) for (; p < start[j + 1]; p++) if (row[p] === j) places[j] = p;
  return places;
}

/** The pairs (α, β) that column j suggests, the simplest first. */
function suggestions({ start, re: k, im: m }: Pencil, c: Float64Array, j: number, p: number): number[][] {
  let [q, determinant] = [p, 0];
  for (let other = start[j]; other < start[j + 1]; other++) {
    const own = m[p] * k[other] - m[other] * k[p];
    if (Math.abs(own) > Math.abs(determinant)) [q, determinant] = [other, own];
  }
  const both = [(c[p] * k[q] - c[q] * k[p]) / determinant, (m[p] * c[q] - m[q] * c[p]) / determinant];
  return [[0, c[p] / k[p]], [c[p] / m[p], 0], both].filter((pair) =>
    pair.every((x) => x >= 0 && x < Infinity),
  );
}

function withRest(
  { size, start, row, re: k, im: m }: Pencil,
  c: Float64Array,
  diagonal: Int32Array,
  [alpha, beta]: number[],
): Damping | undefined {
  const sizes = new Float64Array(size);
  for (let i = 0; i < size; i++) {
    const p = diagonal[i];
    if (p >= 0) sizes[i] = Math.sqrt(MISFIT * Math.abs(alpha * m[p] + beta * k[p]));
  }
  const rest: number[][] = [],
    touched = new Set<number>();
  for (let j = 0, p = 0; j < size; j++) {
    for (; p < start[j + 1]; p++) {
      const entry = c[p] - alpha * m[p] - beta * k[p];
      if (Math.abs(entry) <= sizes[row[p]] * sizes[j]) continue;
      if (touched.add(row[p]).add(j).size > MOST_TOUCHED) return undefined;
      rest.push([row[p], j, entry]);
    }
  }
  const list = [...touched],
    local = zeros(list.length, list.length);
  for (const [i, j, entry] of rest) local.re[list.indexOf(i) + list.indexOf(j) * list.length] = entry;
  // A damper without mass adds a motion that the mass does not measure.
  return list.every((i) => m[diagonal[i]] > 0) ? { alpha, beta, touched: list, local } : undefined;
}

function dampingOf(
  matrices: readonly SparseMatrix[],
  pencil: Pencil,
  diagonal: Int32Array,
): Damping | undefined {
  if (matrices[1].row.length === 0) return { alpha: 0, beta: 0, touched: [], local: zeros(0, 0) };
  const c = sparseCombination(matrices, [ZERO, ONE, ZERO]).re;
  let best = withRest(pencil, c, diagonal, [0, 0]);
  for (let trial = 0; !best && trial < TRIAL_COLUMNS; trial++) {
    const j = Math.floor(pencil.size * (((trial + 1) * 0.618034) % 1));
    for (const pair of diagonal[j] < 0 ? [] : suggestions(pencil, c, j, diagonal[j]))
      best ??= withRest(pencil, c, diagonal, pair);
  }
  return best;
}

function recognised(polynomial: CheckedMatrixPolynomial): SymmetricModel | undefined {
  if (polynomial.callbacks || polynomial.degree !== 2 || polynomial.basis !== "monomial") return undefined;
  if (polynomial.size > MOST_UNKNOWNS) return undefined;
  const matrices = sparseCoefficients(polynomial);
  if (matrices.some(({ im }) => im) || !isSymmetric(matrices[0]) || !isSymmetric(matrices[2]))
    return undefined;
  const pencil = sparseCombination(matrices, [ONE, ZERO, { re: 0, im: 1 }]) as Pencil,
    diagonal = diagonalPlaces(pencil);
  if (diagonal.some((p) => pencil.im[p] < 0)) return undefined;
  const scale = diagonal.reduce(
    (most, p) => (pencil.im[p] > 0 ? Math.max(most, Math.abs(pencil.re[p]) / pencil.im[p]) : most),
    0,
  );
  const damping = scale > 0 ? dampingOf(matrices, pencil, diagonal) : undefined;
  return damping && { ...damping, matrices, pencil, scale };
}

// A route asks before the method runs.
const known = /* @__PURE__ */ new WeakMap<CheckedMatrixPolynomial, SymmetricModel | undefined>();

/** The polynomial as such a model, if it is one. */
export function symmetricModel(polynomial: CheckedMatrixPolynomial): SymmetricModel | undefined {
  if (!known.has(polynomial)) known.set(polynomial, recognised(polynomial));
  return known.get(polynomial);
}

/** K − shift·M. */
export function shiftedStiffness({ pencil }: SymmetricModel, shift: number): SparseMatrix {
  const re = pencil.re.slice();
  for (let p = 0; shift !== 0 && p < re.length; p++) re[p] -= shift * pencil.im[p];
  return { ...pencil, re, im: undefined };
}
