// The band Lanczos process (Ruhe 1979) on S = (K − σM)⁻¹M, in the inner product of M, four vectors to a step.
import {
  add,
  block,
  columnNorms,
  columns,
  fromBlocks,
  hermitianEigen,
  multiply,
  setBlock,
  sparseLu,
  subtract,
  transpose,
  zeros,
  type Matrix,
  type SparseLu,
  type SparsePlan,
} from "@rootsmith/core-linalg";
import {
  BlockBasis,
  LANES,
  MOST_OWN_ENTRIES,
  releaseFactors,
  sparseBlockSolve,
} from "@rootsmith/core-linalg/internal";
import { RootsmithError, type Context } from "@rootsmith/strategy";
import { preciseMultiply, refinedSolution } from "../sparse/precise.ts";
import { shiftedStiffness, type SymmetricModel } from "./model.ts";

/** What all the runs on one model share. */
export interface Setting {
  readonly model: SymmetricModel;
  readonly plan: SparsePlan;
  /** Whether each solve is refined with precise residuals. */
  readonly precise: boolean;
  readonly context: Context;
}

/** An approximation to K·φ = μ·M·φ. */
export interface RitzMode {
  readonly mu: number;
  /** ‖S·φ − θ·φ‖/|θ|, for θ = 1/(μ − σ). */
  readonly residual: number;
  /** The coordinates of S·φ/θ, which has lost what M does not see. */
  readonly coordinates: Matrix;
}

/** The error of a run that must leave the problem to another method. */
export function stalled(cause: string): RootsmithError {
  return new RootsmithError(
    "no-convergence",
    `The block Lanczos process ${cause}. Use toar, or ask for fewer eigenvalues.`,
  );
}

/** Besides the dampers' own, so many start vectors are random. */
const LEAST_RANDOM = 2;
const MOST_VECTORS = 2000;

const asBlock = (re: Float64Array): Matrix => ({ rows: LANES, cols: re.length / LANES, re, im: undefined });

/** S·V = V·H on the first `expanded` vectors. The others are still to be multiplied. */
export class BandLanczos {
  readonly shift: number;
  readonly factors: SparseLu;
  basis: BlockBasis;
  expanded = 0;
  /** The coordinates of (K − σM)⁻¹ times the dampers' unit vectors. */
  readonly dampers: Matrix[] = [];
  private readonly images: Matrix[] = [];
  private readonly setting: Setting;

  constructor(setting: Setting, shift: number, capacity: number) {
    const { model, plan, context } = setting;
    [this.setting, this.shift] = [setting, shift];
    this.factors = sparseLu(shiftedStiffness(model, shift), { plan, symmetric: true, context });
    this.basis = this.room(capacity);
    for (let k = 0; k < model.touched.length + LEAST_RANDOM; k += LANES)
      this.dampers.push(this.inject(model.touched.slice(k, k + LANES)));
  }

  private room(vectors: number): BlockBasis {
    const { model, context } = this.setting,
      [k, c, m] = model.matrices;
    const most = Math.min(MOST_VECTORS, (0.8 * MOST_OWN_ENTRIES) / k.size);
    if (vectors > 2 * most) throw stalled(`would need more than ${Math.floor(most)} vectors`);
    return new BlockBasis([m, k, c], LANES * Math.floor(Math.min(vectors, most) / LANES), { context });
  }

  /** Solves for the basis's image, and appends the result. */
  private appendSolution(recent: number): Matrix {
    const {
      shift,
      factors,
      basis,
      setting: { model, precise, context },
    } = this;
    sparseBlockSolve(factors, basis.image, basis.block);
    if (precise) {
      const [k, , m] = model.matrices;
      const solve = (b: Matrix): Matrix => {
        sparseBlockSolve(factors, b.re, b.re);
        return b;
      };
      const images = (x: Matrix): Matrix[] =>
        Array.from({ length: LANES }, (_, v) => columns(x, v)).map((own) =>
          add(preciseMultiply(k, own), preciseMultiply(m, own), -shift),
        );
      const residual = (x: Matrix): Matrix =>
        subtract(asBlock(basis.image), transpose(fromBlocks([images(transpose(x))])));
      basis.block.set(refinedSolution(asBlock(basis.block), solve, residual).re);
    }
    if (basis.count === basis.capacity) {
      this.basis = this.room(2 * basis.capacity + LANES);
      this.basis.adopt(basis);
      this.basis.block.set(basis.block);
      basis.release();
    }
    const coordinates = this.basis.count < model.pencil.size - LANES ? this.basis.append(recent) : undefined;
    if (!coordinates) throw stalled("ran out of directions, or met a mass that is not semidefinite");
    context.step();
    return coordinates;
  }

  /** Widens the band by four vectors: the responses to forces on the given unknowns, and random ones. */
  inject(unknowns: readonly number[] = []): Matrix {
    const {
      basis,
      setting: { context },
    } = this;
    for (let p = 0; p < basis.block.length; p++)
      basis.block[p] = p % LANES < unknowns.length ? 0 : context.random() - 0.5;
    basis.multiply(0);
    for (const [v, i] of unknowns.entries()) basis.image[LANES * i + v] = 1;
    return columns(this.appendSolution(basis.count), 0, unknowns.length);
  }

  step(): void {
    const { basis, expanded } = this;
    basis.select(expanded);
    basis.multiply(0);
    this.images.push(this.appendSolution(Math.max(0, 2 * expanded - basis.count)));
    this.expanded += LANES;
  }

  /** Ends the process, and offers its memory to the next. */
  release(): void {
    releaseFactors(this.factors);
    this.basis.release();
  }

  /** The symmetric top of H, and the rows below it. */
  projection(): { t: Matrix; tail: Matrix } {
    const {
        expanded: e,
        basis: { count },
      } = this,
      h = zeros(count, e);
    for (const [k, image] of this.images.entries()) setBlock(h, 0, LANES * k, image);
    const t = block(h, 0, 0, e, e);
    for (let j = 0; j < e; j++) for (let i = 0; i < j; i++) t.re[i + j * e] = t.re[j + i * e];
    return { t, tail: block(h, e, 0, count - e, e) };
  }

  /** The Ritz pairs, by ascending μ. */
  ritz(): RitzMode[] {
    const { t, tail } = this.projection(),
      { values, vectors } = hermitianEigen(t, { context: this.setting.context });
    const rests = multiply(tail, vectors),
      lengths = columnNorms(rests);
    for (let p = 0; p < rests.re.length; p++) rests.re[p] /= values[Math.floor(p / rests.rows)];
    const all = fromBlocks([[vectors], [rests]]);
    return Array.from(values, (theta, j) => ({
      mu: this.shift + 1 / theta,
      residual: lengths[j] / Math.abs(theta),
      coordinates: columns(all, j),
    }))
      .filter(({ mu }) => Number.isFinite(mu))
      .sort((a, b) => a.mu - b.mu);
  }

  /** The long vectors with these real coordinates and then, for each of `matrices` (0 for M, 1 for K, 2 for C), their products. */
  vectors(coordinates: Matrix, matrices: readonly number[] = []): Matrix[] {
    const { basis } = this,
      { rows, cols } = coordinates,
      size = basis.block.length / LANES;
    const results = [-1, ...matrices].map(() => zeros(size, cols));
    for (let j = 0; j < cols; j += LANES) {
      const width = Math.min(LANES, cols - j),
        part = zeros(rows, LANES);
      setBlock(part, 0, 0, columns(coordinates, j, j + width));
      basis.combine(part);
      results.forEach(({ re }, k) => {
        if (k > 0) basis.multiply(matrices[k - 1]);
        basis.copyOut(k > 0, re.subarray(j * size, (j + width) * size));
      });
    }
    return results;
  }
}
