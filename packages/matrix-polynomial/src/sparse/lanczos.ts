import {
  addScaled,
  block,
  columns,
  complexQuotient,
  conjugate,
  copy,
  dot,
  eigen,
  entry,
  inverse as invert,
  multiply,
  multiplyAdjoint,
  norm,
  normalizeColumns,
  scale,
  selectColumns,
  setBlock,
  setEntry,
  zeros,
  type Complex,
  type Matrix,
} from "@rootsmith/core-linalg";
import { abs } from "@rootsmith/core-linalg/internal";
import { RootsmithError } from "@rootsmith/strategy";
import { randomVector } from "./operator.ts";
import { TIE, neededMove, observeRanking, rank, withMovingShift } from "./ranking.ts";
import type { ShiftInvert } from "./shift.ts";
import { ritzVectors } from "./spaces.ts";
import { measured, notFound, type Found, type Search } from "./sparse-driver.ts";
import { requireSymmetry } from "./symmetry.ts";

const BREAKDOWN = 1e-12;
/** There is no thick restart, so the bases may grow to this multiple of `basisSize`. */
const GROWTH = 6;
const MOST_ENTRIES = 3e7;

/** Σ cⱼ·vectorsⱼ for each column c. */
function combination(vectors: readonly Matrix[], c: Matrix): Matrix {
  const sum = zeros(vectors[0].rows, c.cols, true);
  for (let k = 0; k < c.cols; k++) {
    for (let j = 0; j < c.rows; j++)
      addScaled(columns(sum, k), vectors[j], entry(c, j, k).re, entry(c, j, k).im);
  }
  return sum;
}

/**
 * Removes from x its parts along `basis`, as `duals` measures them, and returns them. The first pass is the
 * three-term recurrence. The second is over all vectors: without it converged values come back as false copies.
 */
function purge(x: Matrix, basis: readonly Matrix[], duals: readonly Matrix[]): Matrix {
  const parts = zeros(basis.length + 1, 1, true);
  for (const from of [Math.max(0, basis.length - 2), 0]) {
    for (let j = from; j < basis.length; j++) {
      const { re, im } = dot(duals[j], x),
        old = entry(parts, j, 0);
      addScaled(x, basis[j], -re, -im);
      setEntry(parts, j, 0, old.re + re, old.im + im);
    }
  }
  return parts;
}

/** The conjugate of B·v, for the block Hankel matrix B of A₁ … A_d, in which the companion form is symmetric. */
function symmetricDual({ operator, unit }: ShiftInvert, v: Matrix): Matrix {
  const { size, degree } = operator,
    blocks = { ...v, rows: size, cols: degree },
    y = zeros(size, degree, true);
  for (let i = 0; i < degree; i++) {
    for (let j = 0; i + j < degree; j++)
      addScaled(columns(y, i), operator.multiply(i + j + 1, columns(blocks, j)), unit ** (i + j));
  }
  return conjugate({ ...y, rows: v.rows, cols: 1 });
}

/** Bases with Wᴴ·V = I, and S·V = V·H up to the last column. */
class Biorthogonal {
  v: Matrix[] = [];
  h: Matrix;
  private w: Matrix[] = [];
  private readonly search: Search;
  private readonly inverse: ShiftInvert;
  private readonly symmetric: boolean;

  constructor(search: Search, inverse: ShiftInvert, symmetric: boolean, capacity: number) {
    this.search = search;
    this.inverse = inverse;
    this.symmetric = symmetric;
    this.h = zeros(capacity + 1, capacity, true);
    this.inject();
  }

  private push(v: Matrix, dual: () => Matrix): void {
    normalizeColumns(v);
    const w = this.symmetric ? symmetricDual(this.inverse, v) : dual();
    purge(w, this.w, this.v);
    const overlap = dot(v, w);
    if (!(abs(overlap) > BREAKDOWN * norm(w))) {
      throw new RootsmithError(
        "no-convergence",
        `The Lanczos process broke down at vector ${this.v.length + 1}: it is orthogonal to its dual. Use toar, which cannot break down.`,
      );
    }
    const { re, im } = complexQuotient({ re: 1, im: 0 }, overlap);
    this.v.push(v);
    this.w.push(scale(w, re, im));
  }

  private inject(): void {
    const { operator, context } = this.search;
    const v = randomVector(operator.size * operator.degree, true, context);
    purge(v, this.v, this.w);
    purge(v, this.v, this.w);
    this.push(v, () => copy(v));
  }

  /** Fills column j of H. */
  expand(j: number): void {
    const { inverse } = this,
      v = inverse.apply(this.v[j]),
      size = norm(v),
      parts = purge(v, this.v, this.w);
    const complete = j + 1 === v.rows,
      invariant = complete || norm(v) <= 1e-14 * size;
    parts.re[j + 1] = invariant ? 0 : norm(v);
    setBlock(this.h, 0, j, parts);
    if (!invariant) this.push(v, () => inverse.applyAdjoint(this.w[j]));
    else if (!complete) this.inject();
  }

  /** Keeps only the given eigentriples of H, and goes on from a random vector. */
  lock(thetas: readonly Complex[], right: Matrix, left: Matrix): void {
    const duals = multiply(left, invert(multiplyAdjoint(right, left)));
    this.v = thetas.map((_, j) => combination(this.v, columns(right, j)));
    this.w = thetas.map((_, j) => combination(this.w, columns(duals, j)));
    this.h = zeros(this.h.rows, this.h.cols, true);
    thetas.forEach(({ re, im }, j) => {
      setEntry(this.h, j, j, re, im);
    });
    this.inject();
  }
}

function attempt(search: Search, inverse: ShiftInvert, symmetric: boolean, mayMove: boolean): Found | number {
  const { operator, count, residualTolerance, basisSize, context } = search,
    { size } = operator,
    dimension = size * operator.degree;
  const capacity = Math.min(
    dimension,
    Math.max(basisSize, Math.min(GROWTH * basisSize, Math.floor(MOST_ENTRIES / dimension))),
  );
  const bases = new Biorthogonal(search, inverse, symmetric, capacity);
  const blocks = (i: number, c: Matrix): Matrix => block(combination(bases.v, c), i * size, 0, size, c.cols);
  let locked: { found: Found; total: number } | undefined;
  for (let step = 1, m = 1; step <= search.maxSteps && m <= capacity; step++, m++) {
    bases.expand(m - 1);
    context.step();
    if (m < capacity && (m <= count + 1 || step % Math.ceil(m / 8) !== 0)) continue;
    const {
      values: thetas,
      right,
      left = right,
    } = eigen(block(bases.h, 0, 0, m, m), { balance: false, left: true, context });
    const ranking = rank(
      search,
      inverse.shift,
      thetas.map((theta) => inverse.eigenvalue(theta)),
    );
    if (mayMove && neededMove(ranking) > 0) return neededMove(ranking);
    observeRanking(search, ranking);
    const { values, order, nearest, inner, total, far } = ranking;
    const residual = (j: number): number =>
      (abs(entry(bases.h, m, m - 1)) * abs(entry(right, m - 1, j))) / abs(thetas[j]) || 0;
    if (locked && total > locked.total - TIE * far) {
      if (m === dimension || residual(order[count]) <= 1e-6) return locked.found;
    } else if (nearest.every((j) => residual(j) <= residualTolerance / 100)) {
      const wanted = nearest.map((j) => values[j]),
        coordinates = selectColumns(right, nearest);
      const found = measured(operator, wanted, ritzVectors({ blocks }, inverse, wanted, coordinates));
      const worst = Math.max(...found.errors);
      if (worst > residualTolerance) {
        if (mayMove && ranking.gap < 0.02 * far) return 0.1 * far;
        throw notFound(search, `near breakdowns of the Lanczos process leave ${worst.toExponential(1)}`);
      }
      if (inner.length === 0 || m === dimension) return found;
      locked = { found, total };
      bases.lock(
        nearest.map((j) => thetas[j]),
        coordinates,
        selectColumns(left, nearest),
      );
      m = count;
    }
  }
  throw notFound(search, `${Math.min(capacity, search.maxSteps)} Lanczos steps were not enough`);
}

/** Two-sided Lanczos; if `symmetric`, the left vectors come from the right ones without a solve. */
export function lanczosSearch(search: Search, symmetric: boolean): Found {
  if (symmetric) requireSymmetry("pseudo-lanczos", search, () => 1);
  return withMovingShift(search, (inverse, mayMove) => attempt(search, inverse, symmetric, mayMove));
}
