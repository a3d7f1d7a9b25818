import {
  add,
  adjoint,
  block,
  columns,
  eigen,
  entry,
  identity,
  multiply,
  multiplyAdjoint,
  norm,
  qr,
  qrQ,
  qrR,
  reorderSchur,
  scale,
  schur,
  setBlock,
  setEntry,
  solve,
  zeros,
  type Complex,
  type Matrix,
} from "@rootsmith/core-linalg";
import { abs } from "@rootsmith/core-linalg/internal";
import type { ShiftInvert } from "./shift.ts";
import type { KrylovSpace } from "./spaces.ts";
import { notFound, type Search } from "./sparse-driver.ts";

/** A random vector has a component this far below the typical one about once in so many times. */
const UNLUCKY = 1e3;

/**
 * Follows the component that a missed eigenvector for θ would have in each basis vector, in units of its
 * component in the random start. True components are at most 1, so growth shows that there is no such vector.
 */
interface Watch {
  readonly theta: Complex;
  components: Matrix;
}

/** S·V = V·H + v·hᵀ with m columns in V, and the restart of Stewart (2001). */
export class Decomposition {
  m = 0;
  watches: Watch[] = [];
  readonly space: KrylovSpace;
  private h: Matrix;
  private readonly dimension: number;
  private readonly search: Search;

  /** `dimension` is that of the largest space that the basis can span. */
  constructor(search: Search, space: KrylovSpace, complex: boolean, dimension: number) {
    this.search = search;
    this.space = space;
    this.dimension = dimension;
    this.h = zeros(search.basisSize + 1, search.basisSize, complex);
    space.inject();
  }

  expand(inverse: ShiftInvert): void {
    const j = this.m++;
    const column = this.space.expand(j, inverse),
      length = column.re[j + 1];
    if (!(norm(column) < Infinity)) throw notFound(this.search, "a solve with P(shift) overflowed");
    setBlock(this.h, 0, j, column);
    if (length === 0 && this.m < this.dimension) this.space.inject();
    this.watches = this.watches.filter(({ theta, components }) => {
      const next = add(
        scale(multiply(columns(components, 0, j + 2), column), -1 / length),
        columns(components, j),
        theta.re / length,
        theta.im / length,
      );
      setBlock(components, 0, j + 1, next);
      return norm(components) < UNLUCKY * Math.sqrt(this.dimension);
    });
  }

  /** The Ritz pairs, with their residuals relative to |θ|. */
  ritz(): { thetas: Complex[]; vectors: Matrix; residuals: number[] } {
    const { h, m } = this;
    const { values, right } = eigen(block(h, 0, 0, m, m), { balance: false, context: this.search.context });
    const last = multiply(block(h, m, 0, 1, m), right);
    return {
      thetas: values,
      vectors: right,
      residuals: values.map((theta, j) => abs(entry(last, 0, j)) / abs(theta) || 0),
    };
  }

  /** Purges all but the `keep` largest Ritz values. With `lock` these count as exact, and a random vector follows. */
  restart(keep: number, lock: boolean): void {
    const { h, m } = this,
      { context } = this.search;
    const form = schur(block(h, 0, 0, m, m), { context });
    const order = form.values.map((_, j) => j).sort((i, j) => abs(form.values[j]) - abs(form.values[i]));
    const selected = order.map((_, j) => order.indexOf(j) < keep);
    // A real Schur form keeps conjugate pairs together.
    form.values.forEach(({ im }, j) => {
      if (!h.im && im > 0) selected[j] = selected[j + 1] = selected[j] || selected[j + 1];
    });
    const k = selected.filter(Boolean).length,
      { t, q } = reorderSchur(form, selected, { context });
    const rotation = zeros(m + 1, lock ? k : k + 1, h.im !== undefined);
    setBlock(rotation, 0, 0, columns(q, 0, k));
    this.h = zeros(h.rows, h.cols, h.im !== undefined);
    setBlock(this.h, 0, 0, block(t, 0, 0, k, k));
    if (!lock) {
      setEntry(rotation, m, k, 1);
      setBlock(this.h, k, 0, multiply(block(h, m, 0, 1, m), columns(q, 0, k)));
    }
    this.space.rotate(rotation);
    for (const watch of this.watches) {
      const rotated = multiply(columns(watch.components, 0, m + 1), rotation);
      watch.components = zeros(1, h.rows, true);
      setBlock(watch.components, 0, 0, rotated);
    }
    this.m = k;
    if (lock) this.space.inject();
  }

  /** Makes this a decomposition for another shift, at no cost in solves (Ruhe 1998). */
  changeShift(from: ShiftInvert, to: ShiftInvert): void {
    const { m } = this,
      h = block(this.h, 0, 0, m + 1, m);
    const pencil = add(
      block(identity(m + 1), 0, 0, m + 1, m),
      h,
      from.scaledShift.re - to.scaledShift.re,
      from.scaledShift.im - to.scaledShift.im,
    );
    const factored = qr(pencil),
      q = qrQ(factored, { full: true });
    setBlock(this.h, 0, 0, adjoint(solve(adjoint(qrR(factored)), multiplyAdjoint(h, q))));
    this.space.rotate(q);
  }

  /** Starts to look for further copies of these values, right after a lock. */
  watch(thetas: readonly Complex[]): void {
    this.watches = thetas.map((theta) => {
      const components = zeros(1, this.h.rows, true);
      components.re[this.m] = 1;
      return { theta, components };
    });
  }
}
