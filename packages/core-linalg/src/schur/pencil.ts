import { finiteSize } from "../dense/arithmetic.ts";
import { anyComplex, type Matrix } from "../dense/matrix.ts";
import { modulus, normalizer, type Complex } from "../dense/scalar.ts";
import { withWorkspace, type Interruptible, type Workspace } from "../kernels/workspace.ts";

/** Stands for a matrix that is not kept. */
export const ABSENT = -1;

/** A pencil A − λB and the bases that follow its transformations. Without B, it is the matrix A alone. */
export interface PencilData {
  readonly a: Matrix;
  readonly b?: Matrix;
  readonly q?: Matrix;
  readonly z?: Matrix;
}

/** Where the matrices of a pencil lie in the workspace, and what they were multiplied by. */
type PencilPlaces = { readonly a: number } & Partial<
  Record<"b" | "q" | "z" | "qRows" | "aFactor" | "bFactor", number>
>;

/**
 * A pencil in the workspace, under unitary equivalence. When B is absent it stands for the identity, and
 * the transformations are similarities, so the QR and QZ iterations share one driver.
 */
export class Pencil {
  readonly w: Workspace;
  readonly n: number;
  readonly ld: number;
  readonly a: number;
  readonly b: number;
  readonly q: number;
  readonly z: number;
  /** The powers of two by which A and B were multiplied, to bring their entries near 1. */
  readonly aFactor: number;
  readonly bFactor: number;
  /** The first row and last column that transformations reach. For eigenvalues alone, the active block. */
  top = 0;
  last: number;
  /** Rotations leave the rows of Z above this one alone, where they would only meet zeros. */
  zTop = 0;
  /** Q may be given by its leading rows only. */
  private readonly qRows: number;
  // The current rotation, or the current reflector's v1, v2 and tau. NaN makes the fields doubles at once.
  private c = NaN;
  private sr = NaN;
  private si = NaN;
  v1 = NaN;
  v2 = NaN;
  tau = NaN;

  constructor(w: Workspace, n: number, ld: number, places: PencilPlaces) {
    this.w = w;
    this.n = n;
    this.ld = ld;
    this.last = n - 1;
    this.a = places.a;
    this.b = places.b ?? ABSENT;
    this.q = places.q ?? ABSENT;
    this.z = places.z ?? ABSENT;
    this.qRows = places.qRows ?? 0;
    this.aFactor = places.aFactor ?? 1;
    this.bFactor = places.bFactor ?? 1;
  }

  /** Copies out one of the four matrices, divided by `factor`. */
  read(at: number, factor = 1): Matrix {
    if (factor !== 1) this.w.scale(this.ld * this.n, at, 1, 1 / factor);
    return this.w.read(at, at === this.q ? this.qRows : this.n, this.n, this.ld);
  }

  aEntry(i: number, j: number): Complex {
    const p = this.a + i + j * this.ld;
    return { re: this.w.f[p], im: this.w.imag(p) };
  }

  bEntry(i: number, j: number): Complex {
    if (this.b === ABSENT) return { re: i === j ? 1 : 0, im: 0 };
    const p = this.b + i + j * this.ld;
    return { re: this.w.f[p], im: this.w.imag(p) };
  }

  /** Makes current the rotation that takes (f, g) to (r, 0). */
  rotation(fr: number, fi: number, gr: number, gi: number): void {
    const ff = fr * fr + fi * fi,
      sum = ff + gr * gr + gi * gi;
    if (ff > 1e-140 && sum < 1e140) {
      const t = 1 / Math.sqrt(ff * sum);
      this.c = ff * t;
      this.sr = (fr * gr + fi * gi) * t;
      this.si = (fi * gr - fr * gi) * t;
    } else this.scaledRotation(fr, fi, gr, gi);
  }

  private scaledRotation(fr: number, fi: number, gr: number, gi: number): void {
    const fScale = normalizer(Math.abs(fr) + Math.abs(fi));
    const both = normalizer(Math.abs(fr) + Math.abs(fi) + Math.abs(gr) + Math.abs(gi));
    const length = modulus(fr * fScale, fi * fScale);
    const pr = length === 0 ? 1 : (fr * fScale) / length,
      pi = length === 0 ? 0 : (fi * fScale) / length;
    const f = modulus(fr * both, fi * both);
    const r = modulus(f, modulus(gr * both, gi * both));
    this.c = r === 0 ? 1 : f / r;
    this.sr = r === 0 ? 0 : (pr * (gr * both) + pi * (gi * both)) / r;
    this.si = r === 0 ? 0 : (pi * (gr * both) - pr * (gi * both)) / r;
  }

  /** Makes current the rotation that takes the entry at `gone` to zero, against that at `kept`. */
  private rotationOf(kept: number, gone: number): void {
    const { w } = this;
    this.rotation(w.f[kept], w.imag(kept), w.f[gone], w.imag(gone));
  }

  /** Applies the current rotation to two adjacent rows, of `count` entries from `at`. */
  turnRows(at: number, count: number, ld = this.ld): void {
    const { kernels, im } = this.w;
    if (im) kernels.rotateComplexRows(count, at, ld, im, this.c, this.sr, this.si);
    else kernels.rotateRows(count, at, ld, this.c, this.sr);
  }

  private turnColumns(x: number, y: number, count: number, conj: number): void {
    const { kernels, im } = this.w;
    if (im) kernels.rotateComplexColumns(count, x, y, im, this.c, this.sr, conj * this.si);
    else kernels.rotateColumns(count, x, y, this.c, this.sr);
  }

  /** Rotates rows i and i + 1, of A from column `aFrom` on and of B from `bFrom` on. */
  rotateLeft(i: number, aFrom: number, bFrom: number): void {
    const { a, b, q, ld, last } = this;
    this.turnRows(a + i + aFrom * ld, last + 1 - aFrom);
    if (b !== ABSENT) this.turnRows(b + i + bFrom * ld, last + 1 - bFrom);
    if (q !== ABSENT) this.turnColumns(q + i * ld, q + (i + 1) * ld, this.qRows, -1);
  }

  /** Multiplies columns j and j + 1 by the adjoint of the rotation, down to rows `aTo` and `bTo`. */
  rotateRight(j: number, aTo: number, bTo: number): void {
    const { a, b, z, ld, top, zTop } = this;
    const x = j * ld,
      y = x + ld;
    this.turnColumns(a + top + x, a + top + y, aTo + 1 - top, -1);
    if (b !== ABSENT) this.turnColumns(b + top + x, b + top + y, bTo + 1 - top, -1);
    if (z !== ABSENT) this.turnColumns(z + zTop + x, z + zTop + y, this.n - zTop, -1);
  }

  /** Zeroes the entry at `gone`, which is in row i + 1, by a rotation with row i. */
  zeroFromLeft(gone: number, i: number, aFrom: number, bFrom: number): void {
    this.rotationOf(gone - 1, gone);
    this.rotateLeft(i, aFrom, bFrom);
    this.w.set(gone, 0);
  }

  /** Zeroes the entry at `gone`, which is in column j, by a rotation with column j + 1. */
  zeroFromRight(gone: number, j: number, aTo: number, bTo: number): void {
    this.rotationOf(gone + this.ld, gone);
    this.sr = -this.sr;
    this.si = -this.si;
    this.rotateRight(j, aTo, bTo);
    this.w.set(gone, 0);
  }

  /** After a rotation of rows i and i + 1, makes B triangular again, or completes the similarity. */
  restoreB(i: number, aTo: number): void {
    if (this.b === ABSENT) this.rotateRight(i, aTo, i + 1);
    else this.zeroFromRight(this.b + i + 1 + i * this.ld, i, aTo, i + 1);
  }

  /** Makes current the real reflector that takes (x, y, z) to a multiple of e₁, and returns the multiple. */
  reflector(x: number, y: number, z: number): number {
    const sum = x * x + y * y + z * z;
    if (y === 0 && z === 0) {
      this.v1 = this.v2 = this.tau = 0;
      return x;
    }
    if (sum < 1e-280) return this.reflector(x * 2 ** 400, y * 2 ** 400, z * 2 ** 400) * 2 ** -400;
    const beta = x < 0 ? Math.sqrt(sum) : -Math.sqrt(sum);
    this.tau = (beta - x) / beta;
    this.v1 = y / (x - beta);
    this.v2 = z / (x - beta);
    return beta;
  }

  /** Reflects rows i to i + 2, from column i on. */
  reflectLeft(i: number): void {
    const { a, b, q, ld, v1, v2, tau } = this;
    const { kernels } = this.w;
    const count = this.last + 1 - i,
      corner = i * (ld + 1);
    kernels.reflectRows(count, a + corner, ld, v1, v2, tau);
    if (b !== ABSENT) kernels.reflectRows(count, b + corner, ld, v1, v2, tau);
    if (q !== ABSENT) kernels.reflectColumns(this.qRows, q + i * ld, ld, v1, v2, tau);
  }

  /** Reflects columns j to j + 2, down to row `aTo` of A and row j + 2 of B. */
  reflectRight(j: number, aTo: number): void {
    const { a, b, z, ld, top, v1, v2, tau } = this;
    const { kernels } = this.w;
    kernels.reflectColumns(aTo + 1 - top, a + top + j * ld, ld, v1, v2, tau);
    if (b !== ABSENT) kernels.reflectColumns(j + 3 - top, b + top + j * ld, ld, v1, v2, tau);
    if (z !== ABSENT) kernels.reflectColumns(this.n, z + j * ld, ld, v1, v2, tau);
  }
}

/** Room for the small matrices of a block exchange. */
const SCRATCH = 16;

function loaded(w: Workspace, { a, b, q, z }: PencilData, ld: number): Pencil {
  const place = (m: Matrix, factor = 1): number => {
    const at = w.load(m, ld);
    if (factor !== 1) w.scale(ld * m.cols, at, 1, factor);
    // The last reflector of a chain reaches one row and one column past the matrix.
    w.reserve(ld);
    return at;
  };
  const factorOf = (m: Matrix | undefined): number =>
      m ? normalizer(finiteSize(m, "The eigenvalue problem")) : 1,
    aFactor = factorOf(a),
    bFactor = factorOf(b);
  return new Pencil(w, a.rows, ld, {
    a: place(a, aFactor),
    b: b && place(b, bFactor),
    q: q && place(q),
    z: z && place(z),
    qRows: q?.rows,
    aFactor,
    bFactor,
  });
}

/** Loads a pencil for `work`, which may reserve {@link SCRATCH} entries more, and `room`. */
export function withPencil<Result>(
  data: PencilData,
  options: Interruptible,
  work: (pencil: Pencil) => Result,
  room = 0,
): Result {
  const matrices = [data.a, data.b, data.q, data.z].filter((m) => m !== undefined);
  const n = data.a.rows;
  // Along a row, columns an odd number of cache lines apart fall into different cache sets.
  const ld = n < 48 ? n : 8 * (Math.ceil((n + 1) / 8) | 1);
  const entries = matrices.length * ld * (n + 1) + SCRATCH + room,
    complex = anyComplex(...matrices);
  return withWorkspace(entries, complex, options, (w) => work(loaded(w, data, ld)));
}
