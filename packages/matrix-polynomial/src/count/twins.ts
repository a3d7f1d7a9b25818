// Rank decisions without a tolerance. The data and some jittered copies go through the same elimination, and a pivot
// counts only if the copies agree on it. So the noise is measured, with all its growth, not assumed.
import {
  UNIT_ROUNDOFF,
  addScaled,
  columnNorms,
  columns,
  copy,
  dot,
  identity,
  largestPart,
  multiply,
  norm,
  qr,
  qrRank,
  qrSolve,
  selectColumns,
  setBlock,
  subtract,
  zeros,
  type Matrix,
} from "@rootsmith/core-linalg";
import { RootsmithError, type Context } from "@rootsmith/strategy";
import { gaussian } from "@rootsmith/strategy/internal";

export const COPIES = 3;
/** The jitter in units of the rounding error: enough that the data's own is a small part of it. */
const JITTER = 8;
/** An entry may be the remains of terms this much larger, but none beyond the largest entry. */
const CANCELLATION = 1024;
/** A column's doubt is how much its copies differ, relative to its length. Up to this it is a pivot. */
const SURE = 1 / 4;
/** From this doubt on a column is noise. In between, the data do not decide. */
const NOISE = 1;
/** Columns this clean are all as good as each other; so are those within `AS_GOOD` of the cleanest. */
const CLEAN = 1e-10;
const AS_GOOD = 1e3;
/** From this size on, the clean columns that are independent to `BULK_PIVOT` are eliminated at once, by QR. */
const BULK_SIZE = 24;
const BULK_PIVOT = 1e-6;
/** The square of a shorter column would underflow. */
const SHORTEST = 1e-140;
/** A prime number of Gaussian draws, which are read from random places. */
const DRAWS = 1021;

/** The refusal when the copies neither agree nor disagree. */
export function undecided(what: string): RootsmithError {
  return new RootsmithError(
    "ill-conditioned",
    `The data do not determine ${what}: changes in their last digits change it. Scale weak constraints up, or give zeroCount and infiniteCount, or exact: true if every digit is meant.`,
  );
}

/** The squared moduli of the entries. */
function squares({ rows, cols, re, im }: Matrix): Matrix {
  return { rows, cols, re: re.map((x, p) => x * x + (im ? im[p] * im[p] : 0)), im: undefined };
}

/** The columns that are left after elimination, in each twin, as combinations of the given ones. */
export interface NullColumns {
  readonly places: readonly number[];
  readonly combinations: readonly Matrix[];
}

/** Makes and eliminates twins. Twin 0 is the data, and is never jittered. */
export class Jitter {
  private readonly draws: Float64Array;
  private readonly uncertainty: number;
  private readonly context: Context;

  constructor(uncertainty: number, context: Context) {
    this.uncertainty = uncertainty;
    this.context = context;
    this.draws = new Float64Array(DRAWS).map(() => JITTER * gaussian(() => context.random()));
  }

  /** Adds Gaussian noise of the given sizes to the entries. */
  private shake({ rows, re }: Matrix, size: (p: number) => number): void {
    for (let p = 0, at = 0, stride = 1; p < re.length; p++, at = (at + stride) % DRAWS) {
      if (p % rows === 0)
        [at, stride] = [
          Math.floor(DRAWS * this.context.random()),
          1 + Math.floor((DRAWS - 1) * this.context.random()),
        ];
      re[p] += size(p) * this.draws[at];
    }
  }

  /** The coefficients and their copies. Zeros stay zero. */
  twins(coefficients: readonly Matrix[], copies = COPIES): Matrix[][] {
    const level = Math.sqrt(coefficients[0].rows) * this.uncertainty;
    return Array.from({ length: copies + 1 }, (_, twin) =>
      coefficients.map((a) => {
        const [result, largest] = [copy(a), largestPart(a)];
        if (twin > 0)
          this.shake(
            result,
            (p) => level * Math.min(largest, CANCELLATION * (Math.abs(a.re[p]) + Math.abs(a.im?.[p] ?? 0))),
          );
        return result;
      }),
    );
  }

  /** A·B. A copy also gets the rounding errors of the terms, or an exact cancellation would pass for agreement. */
  product(a: Matrix, b: Matrix, twin: number): Matrix {
    const options = { context: this.context },
      result = multiply(a, b, options);
    if (twin === 0) return result;
    const terms = multiply(squares(a), squares(b), options).re;
    this.shake(result, (p) => UNIT_ROUNDOFF * Math.sqrt(terms[p]));
    return result;
  }

  /** The null columns of a matrix, given in each twin, or `undefined` if the twins do not decide. */
  nullColumns(matrices: readonly Matrix[]): NullColumns | undefined {
    const rests = matrices.map((a) => copy(a)),
      mixes = matrices.map((a) => identity(a.cols, a.im !== undefined));
    let open = Array.from({ length: rests[0].cols }, (_, j) => j);
    if (open.length >= BULK_SIZE) open = this.eliminateInBulk(rests, mixes, open);
    while (open.length > 0) {
      const { lengths, doubts } = measure(rests, open),
        least = Math.min(...doubts);
      if (least > NOISE) break;
      if (!(least <= SURE)) return undefined;
      const allowed = Math.min(SURE, Math.max(CLEAN, AS_GOOD * least));
      const merits = doubts.map((doubt, k) => (doubt <= allowed ? lengths[k] : 0));
      const [pivot] = open.splice(merits.indexOf(Math.max(...merits)), 1);
      for (const [twin, rest] of rests.entries()) this.project(rest, mixes[twin], pivot, open, twin);
      this.context.step();
    }
    return { places: open, combinations: mixes.map((mix) => selectColumns(mix, open)) };
  }

  /** Takes the pivot column out of the open ones, by Gram-Schmidt, twice. */
  private project(rest: Matrix, mix: Matrix, pivot: number, open: readonly number[], twin: number): void {
    const [r, from] = [columns(rest, pivot), columns(mix, pivot)],
      square = norm(r) ** 2;
    for (const j of open) {
      const [x, into] = [columns(rest, j), columns(mix, j)];
      for (const first of [true, false]) {
        const { re, im } = dot(r, x);
        if (re === 0 && im === 0) break;
        addScaled(x, r, -re / square, -im / square);
        addScaled(into, from, -re / square, -im / square);
        const size = (UNIT_ROUNDOFF * (Math.abs(re) + Math.abs(im))) / square;
        if (first && twin > 0) this.shake(x, (i) => size * (Math.abs(r.re[i]) + Math.abs(r.im?.[i] ?? 0)));
      }
    }
  }

  private eliminateInBulk(rests: Matrix[], mixes: Matrix[], all: readonly number[]): number[] {
    const options = { context: this.context },
      { doubts } = measure(rests, all);
    const clean = all.filter(
      (j) => doubts[j] <= CLEAN * (this.uncertainty / UNIT_ROUNDOFF) && doubts[j] < SURE * BULK_PIVOT,
    );
    if (clean.length === 0) return [...all];
    const ranked = qr(selectColumns(rests[0], clean), { pivot: true, ...options });
    const sure = ranked.order
      .slice(0, qrRank(ranked, BULK_PIVOT * Math.abs(ranked.factors.re[0])))
      .map((k) => clean[k]);
    const open = all.filter((j) => !sure.includes(j));
    for (const [twin, rest] of open.length > 0 ? rests.entries() : []) {
      const basis = selectColumns(rest, sure),
        factored = qr(basis, options);
      let x = selectColumns(rest, open);
      const mix = zeros(sure.length, open.length, rest.im !== undefined);
      for (const shaken of [twin, 0]) {
        const shares = qrSolve(factored, x, options);
        x = subtract(x, this.product(basis, shares, shaken));
        addScaled(mix, shares, -1);
      }
      open.forEach((j, k) => {
        setBlock(rest, 0, j, columns(x, k));
        sure.forEach((i, row) => {
          const [to, from] = [i + j * rest.cols, row + k * sure.length];
          mixes[twin].re[to] = mix.re[from];
          if (mixes[twin].im && mix.im) mixes[twin].im[to] = mix.im[from];
        });
      });
    }
    return open;
  }
}

function measure(
  rests: readonly Matrix[],
  open: readonly number[],
): { lengths: Float64Array; doubts: number[] } {
  const [own, ...copies] = rests.map((rest) => selectColumns(rest, open));
  const lengths = columnNorms(own),
    gaps = copies.map((other) => columnNorms(subtract(other, own)));
  const doubts = open.map((_, k) =>
    lengths[k] > SHORTEST
      ? Math.hypot(...gaps.map((gap) => gap[k])) / (Math.sqrt(gaps.length) * lengths[k])
      : Infinity,
  );
  return { lengths, doubts };
}
