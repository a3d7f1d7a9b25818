import { add, largestPart, multiply, multiplyAdjoint, scale, subtract } from "../dense/arithmetic.ts";
import { block, identity, setBlock, transpose, zeros, type Matrix } from "../dense/matrix.ts";
import { solveTriangular } from "../factor/triangular.ts";
import { ownMemory, type OwnMemory } from "../kernels/own-memory.ts";
import { LANES } from "../kernels/sparse-kernels.ts";
import type { Interruptible } from "../kernels/workspace.ts";
import type { SparseMatrix } from "./matrix.ts";

/** A direction that keeps less than this share of its squared length is only rescaled, and orthogonalized again. */
const CANCELLED = 1e-3;
/** An inner product of long vectors is not known below this share of their lengths. */
const NOISE = 1e-14;
const MOST_PASSES = 6;

/**
 * Long real vectors, orthonormal in the inner product of a symmetric matrix M, that come in blocks of four. They
 * live in a kernel's memory of their own, so that products copy nothing.
 */
export class BlockBasis {
  count = 0;
  readonly capacity: number;
  /** The block at hand, and the last product with it. */
  readonly block: Float64Array;
  readonly image: Float64Array;
  private readonly size: number;
  private readonly memory: OwnMemory;
  private readonly matrices: { readonly start: number; readonly row: number; readonly values: number }[];
  private readonly at: Readonly<Record<"block" | "image" | "spare" | "short" | "vectors", number>>;

  /** The first of the symmetric real matrices is M. The capacity is a multiple of four. */
  constructor(matrices: readonly SparseMatrix[], capacity: number, options: Interruptible = {}) {
    const [{ size }] = matrices,
      length = LANES * size;
    const sparseRoom = matrices.reduce((sum, { row }) => sum + 1.5 * row.length + size / 2 + 2, 0);
    this.memory = ownMemory(
      3 * length + 2 * LANES * (capacity + LANES) + size * capacity + sparseRoom,
      false,
      options,
    );
    const { w, whole } = this.memory;
    const [own, image, spare, short] = [length, length, length, 2 * LANES * (capacity + LANES)].map((room) =>
      w.reserve(room),
    );
    this.matrices = matrices.map(({ start, row, re }) => {
      const [first, rows] = [start, row].map((list) => {
        const at = 2 * w.reserve(Math.ceil(list.length / 2));
        whole.set(list, at);
        return at;
      });
      return { start: first, row: rows, values: w.load({ rows: re.length, cols: 1, re, im: undefined }) };
    });
    this.at = { block: own, image, spare, short, vectors: w.reserve(0) };
    [this.size, this.capacity] = [size, capacity];
    [this.block, this.image] = [own, image].map((at) => w.f.subarray(at, at + length));
  }

  /** The blocks that hold the vectors `from` to `to − 1`. */
  private stored(from: number, to: number): Float64Array {
    return this.memory.w.f.subarray(this.at.vectors + from * this.size, this.at.vectors + to * this.size);
  }

  /** Takes over the vectors of a basis of smaller capacity. */
  adopt(other: BlockBasis): void {
    this.count = other.count;
    this.stored(0, this.count).set(other.stored(0, this.count));
  }

  /** Offers the memory to later work. */
  release(): void {
    this.memory.release();
  }

  /** Entry i of every vector. */
  entriesOf(i: number): Float64Array {
    const all = this.stored(0, this.count);
    return new Float64Array(this.count).map(
      (_, j) => all[(j - (j % LANES)) * this.size + LANES * i + (j % LANES)],
    );
  }

  /** Makes the image the product of matrix k with the block. */
  multiply(k: number): void {
    const { start, row, values } = this.matrices[k];
    this.memory.sparse.sparseBlockProduct(this.size, start, row, values, this.at.block, this.at.image);
  }

  /** Makes the block the four vectors from `first` on. */
  select(first: number): void {
    this.block.set(this.stored(first, first + LANES));
  }

  /** target += the combinations of the vectors in the blocks at `others`, with the four columns of c. */
  private addTo(target: number, others: number, c: Matrix): void {
    const {
      memory: { w, sparse },
      at,
    } = this;
    w.f.set(transpose(c).re, at.short);
    sparse.blockSums(this.size, target, others, c.rows / LANES, at.short);
  }

  /** Makes the block the combinations of the first `c.rows` vectors, with the four columns of c. */
  combine(c: Matrix): void {
    this.block.fill(0);
    this.addTo(this.at.block, this.at.vectors, c);
  }

  /** Writes the leading vectors of the block, or of the image, one after the other. */
  copyOut(image: boolean, into: Float64Array): void {
    const { at, size } = this;
    this.memory.w.adjoint(LANES, size, image ? at.image : at.block, LANES, at.spare, size);
    into.set(this.memory.w.f.subarray(at.spare, at.spare + into.length));
  }

  /** The inner products of the image with `count` vectors in the blocks at `others`. */
  private innerProducts(others: number, count: number): Matrix {
    const {
      memory: { w, sparse },
      at,
    } = this;
    w.clear(at.short, count * LANES);
    sparse.blockDots(this.size, at.image, others, count / LANES, at.short);
    return transpose(w.read(at.short, LANES, count));
  }

  /**
   * Takes the vectors from `first` on out of the block, whose image is at hand, and gives their shares. Those of a whole
   * stored block count as 0 if they are all within `noise`.
   */
  private project(first: number, noise = 0): Matrix {
    const shares = zeros(this.count, LANES);
    if (first === this.count) return shares;
    const own = this.innerProducts(this.at.vectors + first * this.size, this.count - first);
    for (let k = first; k < this.count; k += LANES) {
      const part = block(own, k - first, 0, LANES, LANES);
      if (largestPart(part) <= noise) continue;
      this.addTo(this.at.block, this.at.vectors + k * this.size, scale(part, -1));
      setBlock(shares, k, 0, part);
    }
    return shares;
  }

  /**
   * Projects the whole basis out of the block, and stores the rest after the basis, divided by the Cholesky factor of its
   * inner products. These follow from the block's own by Pythagoras, and their pivots are raised above the noise.
   */
  private orthonormalize(): { shares: Matrix; r: Matrix; clean: boolean } | undefined {
    const { at, count } = this;
    this.multiply(0);
    const before = this.innerProducts(at.block, LANES),
      squares = before.re.filter((_, p) => p % (LANES + 1) === 0);
    const shares = this.project(0, NOISE * Math.sqrt(Math.min(...squares)));
    const gram = subtract(before, multiplyAdjoint(shares, shares)).re,
      r = zeros(LANES, LANES);
    let clean = true;
    for (let j = 0; j < LANES; j++) {
      const square = squares[j];
      if (!(square > 0 && square < Infinity)) return undefined;
      for (let i = 0; i <= j; i++) {
        let rest = gram[i + j * LANES];
        for (let k = 0; k < i; k++) rest -= r.re[k + i * LANES] * r.re[k + j * LANES];
        r.re[i + j * LANES] =
          i < j ? rest / r.re[i * (LANES + 1)] : Math.sqrt(Math.max(rest, NOISE * square));
      }
      clean &&= r.re[j * (LANES + 1)] ** 2 > CANCELLED * square;
    }
    this.stored(count, count + LANES).fill(0);
    this.addTo(at.vectors + count * this.size, at.block, solveTriangular(r, identity(LANES)));
    return { shares, r, clean };
  }

  /**
   * Appends four vectors that span the block together with the basis, and gives the block's coordinates. Most of it is
   * expected to lie in the vectors from `recent` on. Gives `undefined` if M is indefinite, or has no four directions left.
   */
  append(recent: number): Matrix | undefined {
    const { count } = this;
    if (recent < count) this.multiply(0);
    let [old, own] = [this.project(recent), identity(LANES)];
    for (let pass = 0; pass < MOST_PASSES; pass++) {
      if (pass > 0) this.select(count);
      const step = this.orthonormalize();
      if (!step) break;
      [old, own] = [add(old, multiply(step.shares, own)), multiply(step.r, own)];
      if (!step.clean) continue;
      this.count += LANES;
      const coordinates = zeros(this.count, LANES);
      setBlock(coordinates, 0, 0, old);
      setBlock(coordinates, count, 0, own);
      return coordinates;
    }
    return undefined;
  }
}
