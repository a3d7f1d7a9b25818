import {
  block,
  columns,
  multiplyAdjoint,
  normalizeColumns,
  setBlock,
  svd,
  zeros,
  type Complex,
  type Matrix,
} from "@rootsmith/core-linalg";
import { OrthonormalBasis, abs } from "@rootsmith/core-linalg/internal";
import type { Context } from "@rootsmith/strategy";
import { reshaped } from "../solvents/algebra.ts";
import { randomVector } from "./operator.ts";
import type { ShiftInvert } from "./shift.ts";

/** An orthonormal basis of a Krylov space of the linearization, however it is stored. */
export interface KrylovSpace {
  /** Appends a random direction. */
  inject(): void;
  /** Appends the image of vector j, the last one, and returns its coordinates as `OrthonormalBasis.append` does. */
  expand(j: number, inverse: ShiftInvert): Matrix;
  /** Replaces the basis by its product with q. */
  rotate(q: Matrix): void;
  /** Block i of the combinations with the given coefficients. */
  blocks(i: number, coefficients: Matrix): Matrix;
}

/** Makes a space with room for `capacity` vectors. */
export type SpaceFactory = (inverse: ShiftInvert, capacity: number, context: Context) => KrylovSpace;

/** The unit eigenvectors of P in Ritz vectors: the first block or the last, whichever is larger. */
export function ritzVectors(
  space: Pick<KrylovSpace, "blocks">,
  { operator, unit }: ShiftInvert,
  values: readonly Complex[],
  coefficients: Matrix,
): Matrix {
  const large = values.map((z) => operator.degree > 1 && abs(z) > 4 * unit);
  const x = space.blocks(0, coefficients);
  large.forEach((last, j) => {
    if (last) setBlock(x, 0, j, space.blocks(operator.degree - 1, columns(coefficients, j)));
  });
  return normalizeColumns(x);
}

/** Stores every vector in full. */
export const fullSpace: SpaceFactory = ({ operator: { size, degree }, complex }, capacity, context) => {
  const basis = new OrthonormalBasis(size * degree, capacity, complex, { context });
  return {
    inject: () => void basis.append(randomVector(basis.rows, complex, context)),
    expand: (j, inverse) => basis.append(inverse.apply(basis.columns(j))),
    rotate: (q) => {
      basis.rotate(q);
    },
    blocks: (i, c) => block(basis.times(c), i * size, 0, size, c.cols),
  };
};

/** Stores the blocks of all vectors as coordinates in one basis of length n (Lu, Su and Bai 2016). */
export const twoLevelSpace: SpaceFactory = ({ operator: { size, degree }, complex }, capacity, context) => {
  const width = capacity + 3 * degree;
  const long = new OrthonormalBasis(size, width, complex, { context });
  const short = new OrthonormalBasis(width * degree, capacity, complex, { context });
  const sums = zeros(size, degree, complex);
  const used = (coordinates: Matrix): Matrix => block(coordinates, 0, 0, long.count, coordinates.cols);
  return {
    inject() {
      // After many breakdowns the long basis may be full of unused directions.
      if (long.count + degree >= width) compress(short.count + degree);
      const v = zeros(width, degree, complex);
      for (let i = 0; i < degree; i++) setBlock(v, 0, i, long.append(randomVector(size, complex, context)));
      short.append(reshaped(v, short.rows));
    },
    expand(j, inverse) {
      if (long.count + 1 >= width) compress(short.count + degree);
      const v = reshaped(short.columns(j), width),
        first = zeros(width, 1, complex);
      setBlock(first, 0, 0, long.append(inverse.firstBlock(long.times(inverse.accumulate(used(v)), sums))));
      return short.append(inverse.image(first, v));
    },
    rotate(q) {
      short.rotate(q);
      compress(q.cols + degree);
    },
    blocks: (i, c) => long.times(block(short.times(c), i * width, 0, long.count, c.cols)),
  };

  /** The blocks of a Krylov decomposition span at most `rank` directions; an SVD finds them. */
  function compress(rank: number): void {
    const all = reshaped(short.columns(0, short.count), width),
      coordinates = used(all);
    const { u } = svd(coordinates, { context });
    const kept = columns(u, 0, Math.min(rank, u.cols));
    long.rotate(kept);
    all.re.fill(0);
    all.im?.fill(0);
    setBlock(all, 0, 0, multiplyAdjoint(kept, coordinates));
  }
};
