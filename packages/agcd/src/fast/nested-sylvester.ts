import {
  columns,
  fromBlocks,
  multiply,
  norm,
  qr,
  qrQ,
  scale,
  subtract,
  svd,
  zeros,
  type Matrix,
} from "@rootsmith/core-linalg";
import type { FloatPolynomial } from "@rootsmith/polynomial";
import type { Context } from "@rootsmith/strategy";
import { seededRandom } from "@rootsmith/strategy/internal";
import { highestDegree, largestDegree } from "../model/distance.ts";
import { asPolynomial, scaled } from "../polynomials/dense.ts";
import type { GcdProblem } from "../stages.ts";
import { pivotOf } from "../sylvester/matrix.ts";
import { ROUNDING_MARGIN } from "../sylvester/scan.ts";
import { BlockToeplitz, entriesAt } from "./block-toeplitz.ts";
import { GRAM_SHIFT, GramFactor } from "./gram-factor.ts";

/** Singular values below this are blurred by the shift of the Gram matrix. */
const BLURRED = 1e-6;
/** A block must hold a value this large, so that those outside it fade quickly. */
const CLEAR = 3e-6;
/** The most blurred values that are told apart. */
const WIDEST_BLOCK = 32;
const MOST_BLOCK_STEPS = 16;
const MOST_SUGGESTIONS = 4;

/** A smallest singular value, estimated from above, and its vector as one cofactor for each polynomial. */
export interface SylvesterPair {
  readonly value: number;
  readonly cofactors: FloatPolynomial[];
}

function randomColumns(rows: number, cols: number): Matrix {
  const x = zeros(rows, cols),
    random = seededRandom(rows);
  for (let i = 0; i < x.re.length; i++) x.re[i] = random() - 0.5;
  return x;
}

const mapColumns = (x: Matrix, image: (column: Matrix) => Matrix): Matrix =>
  fromBlocks([Array.from({ length: x.cols }, (_, j) => image(columns(x, j)))]);

/** Every Sylvester matrix of polynomials of unit norm, as leading columns of the one for the `lowest` degree. */
export class NestedSylvester {
  private readonly problem: GcdProblem;
  private readonly places: Int32Array[];
  private readonly factor: GramFactor;
  private readonly context: Context;
  private readonly pairs = new Map<number, SylvesterPair | undefined>();
  private readonly estimates = new Map<number, number>();

  constructor(problem: GcdProblem, lowest: number, context: Context) {
    this.problem = problem;
    this.context = context;
    this.places = problem.polynomials.map((p) => new Int32Array(p.degree));
    for (let degree = largestDegree(problem), next = 0; degree >= 1; degree--) {
      for (const places of this.places) if (degree <= places.length) places[places.length - degree] = next++;
    }
    this.factor = new GramFactor(this.matrix(lowest), GRAM_SHIFT);
  }

  private matrix(degree: number): BlockToeplitz {
    const { polynomials } = this.problem,
      pivot = pivotOf(polynomials),
      negated = scaled(polynomials[pivot], -1);
    const others = [...polynomials.keys()].filter((j) => j !== pivot);
    return new BlockToeplitz(
      this.places.map((places, i) => ({
        places: places.subarray(0, places.length - degree + 1),
        multipliers: others.map((j) => (i === pivot ? polynomials[j] : i === j ? negated : undefined)),
      })),
    );
  }

  private cofactors({ blocks }: BlockToeplitz, x: Matrix): FloatPolynomial[] {
    return blocks.map(({ places }) => asPolynomial(places.length - 1, entriesAt(x, places)));
  }

  /** Inverse iteration on the Gram matrix. */
  private iterate(matrix: BlockToeplitz, steps: number): SylvesterPair | undefined {
    if (!this.factor.reach(matrix.cols, this.context)) return undefined;
    let x = randomColumns(matrix.cols, 1),
      growth = 1;
    for (let step = 0; step < steps; step++) {
      x = this.factor.solve(x);
      growth = norm(x);
      x = scale(x, 1 / growth);
      this.context.checkTime();
    }
    const value = 1 / Math.sqrt(growth);
    return { value: value < BLURRED ? 0 : value, cofactors: this.cofactors(matrix, x) };
  }

  /**
   * Subspace iteration with residuals from the matrix itself and the Gram factor as preconditioner (Knyazev and
   * Neymeyr 2003). Once the block holds all the blurred values, its SVD tells them apart to working accuracy.
   */
  private separate(matrix: BlockToeplitz, width: number): SylvesterPair | undefined {
    const { factor, context } = this;
    let basis = qrQ(qr(mapColumns(randomColumns(matrix.cols, width), (x) => factor.solve(x))));
    for (let step = 1, last = Infinity; step <= MOST_BLOCK_STEPS; step++) {
      const next = mapColumns(basis, (x) => subtract(x, factor.solve(matrix.adjointTimes(matrix.times(x)))));
      basis = qrQ(qr(next, { context }));
      context.checkTime();
      const { values, v } = svd(
        mapColumns(basis, (x) => matrix.times(x)),
        { context },
      );
      if (width > 1 && values[0] < CLEAR) break;
      const value = values[width - 1];
      if (value > 0.9 * last || value < ROUNDING_MARGIN)
        return { value, cofactors: this.cofactors(matrix, multiply(basis, columns(v, width - 1))) };
      last = value;
    }
    return undefined;
  }

  /** The first of a few degrees at which the pivots suggest a singular matrix, and that `passes`. */
  suggestedDegree(passes: (degree: number) => boolean): number | undefined {
    let tried = 0;
    for (const column of this.factor.dependentColumns(this.context)) {
      const places = this.places.find((list) => list.includes(column));
      const degree = places ? places.length - places.indexOf(column) : Infinity;
      if (passes(degree)) return degree;
      if (++tried === MOST_SUGGESTIONS) break;
    }
    return undefined;
  }

  /** A quick estimate of the smallest singular value, or 0 if it is blurred. */
  estimate(degree: number): number {
    if (degree > highestDegree(this.problem)) return Infinity;
    const value = this.estimates.get(degree) ?? this.iterate(this.matrix(degree), 3)?.value ?? 0;
    this.estimates.set(degree, value);
    return value;
  }

  /** The smallest singular pair, unless the factorization breaks down or too many values are blurred. */
  pair(degree: number): SylvesterPair | undefined {
    if (!this.pairs.has(degree)) this.pairs.set(degree, this.findPair(degree));
    return this.pairs.get(degree);
  }

  private findPair(degree: number): SylvesterPair | undefined {
    const matrix = this.matrix(degree);
    if (this.estimate(degree) >= BLURRED) return this.iterate(matrix, 8);
    if (!this.factor.reach(matrix.cols, this.context)) return undefined;
    // Each degree down adds at least one blurred value.
    let width = 1;
    while (width <= WIDEST_BLOCK && this.estimate(degree + width) < BLURRED) width *= 2;
    if (width === 1) return this.separate(matrix, 1);
    for (width *= 2; width <= WIDEST_BLOCK; width *= 2) {
      const pair = this.separate(matrix, Math.min(width, matrix.cols, matrix.rows));
      if (pair) return pair;
    }
    return undefined;
  }
}
