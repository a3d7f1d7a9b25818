// Gemignani, section 3: QR on A = F − zwᴴ with F a CMV matrix. The staircase below the diagonal is kept, and
// so is that of A⁻¹. Far above the diagonal that gives A[i][j] = −f_i·conj(g_j)/δ − z_i·conj(w_j), with
// f = Fw, g = Fᴴz and δ = 1 − zᴴf.
import { UNIT_ROUNDOFF, complexProduct, complexQuotient, type Complex } from "@rootsmith/core-linalg";
import { ONE, ZERO, abs, conj, minus, plus } from "@rootsmith/core-linalg/internal";
import { RootsmithError } from "@rootsmith/strategy";
import { ADJOINT_ON_ROWS, CORE, ON_COLUMNS, coreOf, read, turn, write } from "../cores/core.ts";
import { Panel, addDot } from "../cores/panel.ts";
import { Sweeps, notConverged } from "../cores/sweeps.ts";
import { Band } from "./band.ts";
import type { BlockCmv } from "./block-cmv.ts";

/** The band is wider than the theorem needs, since the formula for the far entries is what loses digits. */
const WIDTH = 48;
/** The vectors are held so that a far entry is the product of the first two columns with the last two. */
const LEFT = 0,
  RIGHT = 2;

/** The last row in which column j of a CMV matrix can be nonzero. */
const stair = (j: number): number => j + 1 + (j % 2);

class Staircase {
  readonly band: Band;
  readonly vectors: Panel;
  private readonly pair = new Float64Array(4);

  constructor({ size, counter }: BlockCmv) {
    this.band = new Band(size, WIDTH, counter);
    this.vectors = new Panel(size, 4, counter);
  }

  /** Turns the stored entry (i, j), which is first or second in its pair, with the far entry (row, col). */
  private turnWithFar(
    i: number,
    j: number,
    row: number,
    col: number,
    g: Float64Array,
    at: number,
    how: number,
  ): void {
    const { pair, vectors, band } = this,
      stored = how === ON_COLUMNS ? 0 : 2;
    pair.fill(0);
    write(pair, stored, band.get(i, j));
    addDot(pair, 2 - stored, 1, vectors.data, vectors.at(row, LEFT), vectors.data, vectors.at(col, RIGHT), 2);
    turn(pair, 0, 2, 0, 1, g, at, how);
    band.set(i, j, read(pair, stored));
  }

  private turnVectors(i: number, first: number, g: Float64Array, at: number): void {
    const { vectors } = this;
    turn(vectors.data, vectors.at(i, first), vectors.at(i + 1, first), 2, 2, g, at, ADJOINT_ON_ROWS);
  }

  turnRows(i: number, g: Float64Array, at: number): void {
    const far = i + 1 + WIDTH;
    if (far < this.band.size) this.turnWithFar(i + 1, far, i, far, g, at, ADJOINT_ON_ROWS);
    this.band.turnRows(i, g, at);
    this.turnVectors(i, LEFT, g, at);
  }

  turnColumns(j: number, g: Float64Array, at: number): void {
    if (j >= WIDTH) this.turnWithFar(j - WIDTH, j, j - WIDTH, j + 1, g, at, ON_COLUMNS);
    this.band.turnColumns(j, g, at);
    this.turnVectors(j, RIGHT, g, at);
  }
}

function load(form: BlockCmv): Staircase {
  const { size: n, sides, counter } = form,
    a = new Staircase(form);
  const f = Panel.of([sides.toMatrix(n, 1, 2)], counter),
    g = Panel.of([sides.toMatrix(n, 0, 1)], counter),
    row = new Panel(n, 1, counter);
  // With z = U and w = −V, this f is −Fw.
  form.applyFactors(f, 1, false);
  form.applyFactors(f, 0, false);
  form.applyFactors(g, 0, true);
  form.applyFactors(g, 1, true);
  const delta = plus(ONE, complexProduct(conj(sides.get(0, 0)), f.get(0, 0)));
  if (!(abs(delta) > 16 * UNIT_ROUNDOFF)) {
    throw new RootsmithError(
      "unsuitable-method",
      "cmv-fast-qr needs a nonsingular matrix, so no zero at the centre. Use cmv-zeros.",
    );
  }
  for (let i = 0; i < n; i++) {
    [complexQuotient(f.get(i, 0), delta), sides.get(i, 0), g.get(i, 0), sides.get(i, 1)].forEach((z, t) => {
      a.vectors.set(i, t, z);
    });
    form.adjointColumn(i, row);
    for (let j = Math.max(0, i - WIDTH); j <= Math.min(n - 1, i + WIDTH); j++) {
      a.band.set(i, j, plus(conj(row.get(j, 0)), complexProduct(sides.get(i, 0), conj(sides.get(j, 1)))));
      row.set(j, 0, ZERO);
    }
  }
  return a;
}

/** The eigenvalues of a nonsingular CMV matrix plus rank one, in O(n) a sweep. Its error grows with the norm. */
export function cmvFastEigenvalues(form: BlockCmv): Complex[] {
  const { size: n, counter } = form,
    a = load(form),
    { band } = a,
    copy = new Staircase(form);
  const cores = counter.complex(4 * n),
    sweeps = new Sweeps(n, counter);
  for (let hi = n - 1; hi > 0;) {
    const left = abs(band.get(hi, hi - 1)) + (hi > 1 ? abs(band.get(hi, hi - 2)) : 0);
    if (left <= UNIT_ROUNDOFF * Math.max(1, abs(band.get(hi, hi)) + abs(band.get(hi - 1, hi - 1)))) {
      band.data.fill(0, band.at(hi, hi - WIDTH), band.at(hi, hi));
      hi--;
      continue;
    }
    if (!sweeps.next(hi)) throw notConverged("cmv-fast-qr", hi + 1);
    const shift = sweeps.shift(
      band.get(hi - 1, hi - 1),
      band.get(hi - 1, hi),
      band.get(hi, hi - 1),
      band.get(hi, hi),
    );
    const eachCore = (apply: (i: number, j: number, at: number) => void): void => {
      for (let j = 0, at = 0; j < hi; j++)
        for (let i = Math.min(stair(j), hi) - 1; i >= j; i--, at += CORE) apply(i, j, at);
    };
    copy.band.data.set(band.data);
    copy.vectors.data.set(a.vectors.data);
    for (let i = 0; i <= hi; i++) copy.band.set(i, i, minus(band.get(i, i), shift));
    eachCore((i, j, at) => {
      coreOf(cores, at, copy.band.get(i, j), copy.band.get(i + 1, j));
      copy.turnRows(i, cores, at);
    });
    eachCore((i, _, at) => {
      a.turnRows(i, cores, at);
      a.turnColumns(i, cores, at);
      counter.counts.rotations++;
    });
    for (let j = 0; j < hi; j++)
      for (let i = stair(j) + 1; i <= Math.min(hi, j + WIDTH); i++) band.set(i, j, ZERO);
  }
  return Array.from({ length: n }, (_, i) => band.get(i, i));
}
