// A unitary plus rank-k matrix as Q·T. Q = Q_{p−1}…Q₀ is a product of p chains, each a unitary Hessenberg
// matrix X[0]X[1]…. T is triangular: the leading n × n part of Cᴴ(B + EZᴴ), where C and B are k chains on
// n + k rows and E is the first k columns of I. Chain t of each kind starts at index t.
import { complexProduct } from "@rootsmith/core-linalg";
import { ZERO, conj, plus } from "@rootsmith/core-linalg/internal";
import { ADJOINT_ON_ROWS, CORE, ON_ROWS, invert, read, setIdentity, turn, write } from "../cores/core.ts";
import type { WorkCounter } from "../cores/work-counter.ts";
import { Panel } from "../cores/panel.ts";
import type { Form } from "../forms.ts";

/** The offset of the core that is being chased. */
export const BULGE = 0;

export class Lfr implements Form {
  readonly size: number;
  readonly rank: number;
  /** How many chains Q has now. */
  p: number;
  /** Z, and the carried columns. */
  readonly sides: Panel;
  readonly firstCarried: number;
  readonly counter: WorkCounter;
  /** The cores in a row of the table. */
  readonly chains: number;
  /** After a row for the bulge, one row to an index: the last similarity there, and the cores of B, C and Q. */
  cores: Float64Array;
  /** The norm of the last k columns of T as it was first set. */
  correctionNorm = 0;

  /** Starts with every core the identity. */
  constructor(size: number, rank: number, p: number, carried: number, counter: WorkCounter) {
    this.size = size;
    this.rank = this.firstCarried = rank;
    this.p = p;
    this.counter = counter;
    this.chains = 1 + 2 * rank + p;
    this.sides = new Panel(size + rank, rank + carried, counter);
    this.cores = counter.complex(2 * this.chains * (size + rank + 1));
    for (let at = 0; at < this.cores.length; at += CORE) setIdentity(this.cores, at);
  }

  get isHessenberg(): boolean {
    return this.p === 1;
  }

  /** The offsets of cores in the table. */
  logged(i: number): number {
    return CORE * this.chains * (i + 1);
  }

  b(t: number, i: number): number {
    return this.logged(i) + CORE * (1 + t);
  }

  c(t: number, i: number): number {
    return this.b(this.rank + t, i);
  }

  q(t: number, i: number): number {
    return this.b(2 * this.rank + t, i);
  }

  /** Multiplies `count` columns of x by B. */
  applyB(x: Panel, count: number): void {
    for (let t = 0; t < this.rank; t++) {
      for (let i = x.rows - 2; i >= t; i--)
        turn(x.data, x.at(i, 0), x.at(i + 1, 0), 2, count, this.cores, this.b(t, i), ON_ROWS);
    }
  }

  matvec(x: Float64Array): Float64Array {
    const { size: n, rank: k, cores } = this,
      y = new Panel(n + k, 1, this.counter),
      { data } = y;
    data.set(x);
    this.applyB(y, 1);
    for (let t = 0; t < k; t++) {
      let sum = ZERO;
      for (let i = 0; i < n; i++) sum = plus(sum, complexProduct(conj(this.sides.get(i, t)), read(x, 2 * i)));
      write(data, 2 * t, plus(read(data, 2 * t), sum));
    }
    for (let t = k - 1; t >= 0; t--) {
      for (let i = t; i <= n + k - 2; i++)
        turn(data, 2 * i, 2 * i + 2, 0, 1, cores, this.c(t, i), ADJOINT_ON_ROWS);
    }
    for (let t = 0; t < this.p; t++) {
      for (let i = n - 2; i >= t; i--) turn(data, 2 * i, 2 * i + 2, 0, 1, cores, this.q(t, i), ON_ROWS);
    }
    return data.subarray(0, 2 * n);
  }

  /** Clears column `col` of x, which is column j of the matrix from row `top` on, and stores the cores in Q. */
  factorColumn(j: number, x: Panel, col: number, top = 0): void {
    for (let i = Math.min(j + this.p - 1, this.size - 2, top + x.rows - 2); i >= j; i--)
      x.eliminate(i - top, col, this.cores, this.q(i - j, i));
  }

  /** Applies to x what {@link factorColumn} did for the columns `from` to `end − 1`. */
  replay(from: number, end: number, x: Panel): void {
    for (let j = Math.max(0, from); j < end; j++) {
      for (let i = Math.min(j + this.p - 1, this.size - 2); i >= j; i--)
        x.turnRows(i, this.cores, this.q(i - j, i));
    }
  }

  /** Ends the factorization with the matrix's last k columns; the others have been factored. y has n + k rows. */
  finish(y: Panel): this {
    const { size: n, rank: k } = this;
    this.replay(0, n - k, y);
    for (let t = 0; t < k; t++) this.factorColumn(n - k + t, y, t);
    return this.setTriangle(y);
  }

  /** Sets T to the identity but for its last k columns, which are the first n of the n + k rows of y. */
  setTriangle(y: Panel): this {
    const { size: n, rank: k, cores } = this,
      top = n - k;
    // T, bordered by k rows and columns, is the unitary I ⊕ swap plus y in those columns.
    const swap = new Panel(2 * k, 2 * k, this.counter);
    for (let t = 0; t < k; t++) {
      y.data[y.at(n + t, t)] = swap.data[swap.at(t, k + t)] = -1;
      swap.data[swap.at(k + t, t)] = 1;
    }
    for (let t = 0; t < k; t++) {
      for (let i = n + k - 2; i >= t; i--) {
        const at = this.c(t, i);
        y.eliminate(i, t, cores, at);
        if (i >= top + t) swap.turnRows(i - top, cores, at);
        invert(cores, at);
        if (i < top + t) cores.copyWithin(this.b(t, i), at, at + CORE);
      }
    }
    for (let j = 0; j < 2 * k - 1; j++) {
      for (let i = Math.min(j + k - 1, 2 * k - 2); i >= j; i--)
        swap.eliminate(i, j, cores, this.b(i - j, top + i));
    }
    for (let i = 0; i < k; i++) {
      for (let t = i; t < k; t++) {
        const entry = y.get(i, t);
        this.sides.set(top + t, i, conj(entry));
        this.correctionNorm = Math.hypot(this.correctionNorm, entry.re, entry.im);
      }
    }
    return this;
  }
}
