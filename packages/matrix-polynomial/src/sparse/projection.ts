import {
  add,
  block,
  columns,
  complexQuotient,
  copy,
  dot,
  eigen,
  gmres,
  identity,
  lu,
  luSolve,
  multiply,
  normalizeColumns,
  qr,
  qrQ,
  selectColumns,
  setBlock,
  setEntry,
  zeros,
  type Complex,
  type Matrix,
} from "@rootsmith/core-linalg";
import { OrthonormalBasis, timesReal } from "@rootsmith/core-linalg/internal";
import type { Context } from "@rootsmith/strategy";
import { weightsAt } from "../measure/evaluate.ts";
import { applyWeighted, pairError, randomVector, type Operator } from "./operator.ts";
import { TIE, neededMove, observeRanking, rank, withMovingShift } from "./ranking.ts";
import { ShiftInvert } from "./shift.ts";
import { ritzVectors } from "./spaces.ts";
import { measured, notFound, type Found, type Search } from "./sparse-driver.ts";

/** The direction to add for a Ritz pair that has not converged. */
export type Expansion = (inverse: ShiftInvert, value: Complex, u: Matrix, context: Context) => Matrix;

const INNER_STEPS = 8;
const SEEDS = 8;

/** A multiple of P′(z)·x. */
function slope(operator: Operator, z: Complex, x: Matrix): Matrix {
  const weights = weightsAt(operator, z);
  return applyWeighted(
    operator,
    weights.map((_, k) => timesReal(weights[Math.max(0, k - 1)], k)),
    x,
  );
}

/** P(σ)⁻¹·r. */
export const preconditionedResidual: Expansion = ({ operator, solve }, value, u) =>
  solve(applyWeighted(operator, weightsAt(operator, value), u));

/** A rough t ⊥ u with (I − w·uᴴ/uᴴw)·P(θ)·t = r, for w = P′(θ)·u. The preconditioner is P(σ), projected alike. */
export const correctionEquation: Expansion = (inverse, value, u, context) => {
  const w = inverse.solve(slope(inverse.operator, value, u)),
    along = dot(u, w);
  const apply = (t: Matrix): Matrix => {
    const y = preconditionedResidual(inverse, value, t, context),
      { re, im } = complexQuotient(dot(u, y), along);
    return add(y, w, -re, -im);
  };
  return gmres(apply, apply(u), { residualTolerance: 1e-3, maxSteps: INNER_STEPS, context }).x;
};

/** An orthonormal V with the projections Vᴴ·Aₖ·V. */
class SearchSpace {
  readonly basis: OrthonormalBasis;
  private readonly operator: Operator;
  private images: Matrix[][] = [];
  private readonly projections: Matrix[];

  constructor({ operator, count, context }: Search, capacity: number) {
    this.operator = operator;
    this.basis = new OrthonormalBasis(operator.size, Math.max(capacity, count) + 1, true, { context });
    this.projections = operator.norms.map(() => zeros(capacity, capacity, true));
  }

  private project(j: number): void {
    const { basis, images } = this,
      v = basis.columns(j);
    images.push(this.projections.map((_, k) => this.operator.multiply(k, v)));
    this.projections.forEach((h, k) => {
      for (let i = 0; i <= j; i++) {
        const above = dot(basis.columns(i), images[j][k]),
          below = dot(v, images[i][k]);
        setEntry(h, i, j, above.re, above.im);
        setEntry(h, j, i, below.re, below.im);
      }
    });
  }

  /** Whether x brought a new direction. */
  append(x: Matrix): boolean {
    const j = this.basis.count;
    this.basis.append(x);
    if (this.basis.count > j) this.project(j);
    return this.basis.count > j;
  }

  /** Keeps only the span of the vectors with these coordinates. */
  restart(coordinates: Matrix): void {
    this.basis.rotate(qrQ(qr(coordinates)));
    this.images = [];
    for (let j = 0; j < this.basis.count; j++) this.project(j);
  }

  /** All eigenpairs of the projected polynomial, through its own inverted companion form. */
  ritz({ shift, unit }: ShiftInvert, context: Context): { values: Complex[]; vectors: Matrix } {
    const size = this.basis.count,
      small = this.projections.map((h) => block(h, 0, 0, size, size));
    const operator = {
      ...this.operator,
      size,
      real: false,
      addProduct: undefined,
      multiply: (k: number, x: Matrix) => multiply(small[k], x),
    };
    const factors = lu(
      weightsAt(operator, shift).reduce((sum, w, k) => add(sum, small[k], w.re, w.im), zeros(size, size)),
    );
    const inverse = new ShiftInvert(operator, shift, (b) => luSolve(factors, b), unit);
    const matrix = identity(size * operator.degree, true);
    for (let j = 0; j < matrix.cols; j++) setBlock(matrix, 0, j, inverse.apply(columns(matrix, j)));
    const { values: thetas, right } = eigen(matrix, { balance: false, context });
    const values = thetas.map((theta) => inverse.eigenvalue(theta));
    return {
      values,
      vectors: ritzVectors({ blocks: (i, c) => block(c, i * size, 0, size, c.cols) }, inverse, values, right),
    };
  }
}

function attempt(
  search: Search,
  inverse: ShiftInvert,
  expansion: Expansion,
  mayMove: boolean,
): Found | number {
  const { operator, count, residualTolerance, context } = search,
    { size } = operator;
  const capacity = Math.min(size, Math.max(search.basisSize, count + SEEDS + 2));
  const space = new SearchSpace(search, capacity),
    { basis } = space;
  // Inverse iteration from a random vector brings in what lies near the shift and is not yet in the space.
  const seed = (): void => {
    let x = randomVector(size, true, context);
    const end = Math.min(capacity, Math.max(basis.count, count) + SEEDS);
    while (basis.count < end) {
      context.step();
      if (!space.append(inverse.solve(slope(operator, inverse.shift, x))))
        space.append(randomVector(size, true, context));
      x = basis.columns(basis.count - 1);
    }
  };
  seed();
  let settled = Infinity;
  for (let step = 1; step <= search.maxSteps; step++) {
    const { values, vectors } = space.ritz(inverse, context),
      ranking = rank(search, inverse.shift, values);
    if (mayMove && neededMove(ranking) > 0) return neededMove(ranking);
    observeRanking(search, ranking);
    const { order, nearest, total, far } = ranking,
      whole = basis.count === size;
    const vectorOf = (j: number): Matrix => basis.times(columns(vectors, j));
    // Converged vectors stay in the space: those of different eigenvalues may coincide, so none can be deflated.
    const goal = (place: number): number => (place < count ? Math.max(residualTolerance / 100, 1e-15) : 1e-6);
    const open = order
      .slice(0, count + 1)
      .findIndex((j, place) => !whole && pairError(operator, values[j], vectorOf(j)) > goal(place));
    context.progress(open < 0 ? count : open, count);
    if (open < 0) {
      if (whole || total > settled - TIE * far) {
        const found = measured(
          operator,
          nearest.map((j) => values[j]),
          normalizeColumns(basis.times(selectColumns(vectors, nearest))),
        );
        if (Math.max(...found.errors) <= residualTolerance) return found;
        throw notFound(search, "rounding errors leave more");
      }
      settled = total;
      space.restart(selectColumns(vectors, nearest));
      seed();
      continue;
    }
    const direction = expansion(inverse, values[order[open]], copy(vectorOf(order[open]), true), context);
    if (basis.count === capacity)
      space.restart(selectColumns(vectors, order.slice(0, Math.floor((count + capacity) / 2))));
    if (!space.append(direction)) space.append(randomVector(size, true, context));
    context.step();
  }
  throw notFound(search, `${search.maxSteps} steps were not enough`);
}

/** Projection of the polynomial on a growing space. It ends when a new random start finds nothing nearer. */
export function projectionSearch(search: Search, expansion: Expansion): Found {
  return withMovingShift(search, (inverse, mayMove) => attempt(search, inverse, expansion, mayMove));
}
