// What the power sums of a group of roots say about fewer, multiple ones. If k distinct roots explain the group, its
// k-th orthogonal polynomial π has Σ π(z)² = 0.
import { complexQuotient } from "@rootsmith/core-linalg";
import type { Discs } from "@rootsmith/root-iteration";
import { allocateDoubles } from "@rootsmith/wasm-runtime/internal";

/** The doubles of one point: its place, π and the polynomial before it, and the derivatives of both. */
const POINT = 10;
const [VALUE, SLOPE] = [2, 6];

/** For each root z, the n + 1 complex numbers ā_j·z^j/p′(z): how far a relative change of coefficient j moves it. */
export function driftsOf({ re, im }: Discs, sizes: Float64Array): Float64Array {
  const n = re.length;
  const drifts = allocateDoubles(2 * n * (n + 1));
  for (let i = 0, at = 0; i < n; i++) {
    let x = sizes[n];
    let y = 0;
    for (let j = 0; j < n; j++) {
      if (j === i) continue;
      const next = x * (re[i] - re[j]) - y * (im[i] - im[j]);
      y = x * (im[i] - im[j]) + y * (re[i] - re[j]);
      x = next;
    }
    ({ re: x, im: y } = complexQuotient({ re: 1, im: 0 }, { re: x, im: y }));
    for (let j = 0; j <= n; j++) {
      drifts[at++] = x * sizes[j];
      drifts[at++] = y * sizes[j];
      const next = x * re[i] - y * im[i];
      y = x * im[i] + y * re[i];
      x = next;
    }
  }
  return drifts;
}

/** The Lanczos recurrence on some roots, centred and scaled to unit variance. */
export class Moments {
  private readonly members: readonly number[];
  private readonly row: number;
  private readonly work: Float64Array;
  private readonly unit: number;
  private lastRe: number;
  private lastIm = 0;
  /** |β| of the last step: it is small where the recurrence breaks down. */
  ratio = 0;

  constructor({ re, im }: Discs, members: readonly number[]) {
    const m = members.length;
    let meanRe = 0;
    let meanIm = 0;
    let square = 0;
    for (const i of members) {
      meanRe += re[i] / m;
      meanIm += im[i] / m;
    }
    for (const i of members) square += ((re[i] - meanRe) ** 2 + (im[i] - meanIm) ** 2) / m;
    this.members = members;
    this.row = 2 * re.length + 2;
    this.unit = Math.sqrt(square);
    this.lastRe = m;
    const work = (this.work = allocateDoubles(POINT * m + 2 * m));
    for (let j = 0, at = 0; j < m; j++, at += POINT) {
      work[at] = work[at + VALUE] = (re[members[j]] - meanRe) / this.unit;
      work[at + 1] = work[at + VALUE + 1] = (im[members[j]] - meanIm) / this.unit;
      work[at + VALUE + 2] = work[at + SLOPE] = 1;
    }
  }

  /**
   * Goes from the k-th polynomial to the next, starting at k = 1. With `drifts` it returns the least misfit that
   * brings Σ π(z)² to 0, to first order. O(nm).
   */
  advance(drifts?: Float64Array): number {
    const { work, members, row, lastRe, lastIm } = this;
    const end = POINT * members.length;
    let normRe = 0;
    let normIm = 0;
    let momentRe = 0;
    let momentIm = 0;
    for (let at = 0, own = end; at < end; at += POINT, own += 2) {
      const re = work[at + VALUE];
      const im = work[at + VALUE + 1];
      const x = re * re - im * im;
      const y = 2 * re * im;
      normRe += x;
      normIm += y;
      momentRe += x * work[at] - y * work[at + 1];
      momentIm += x * work[at + 1] + y * work[at];
      work[own] = re * work[at + SLOPE] - im * work[at + SLOPE + 1];
      work[own + 1] = re * work[at + SLOPE + 1] + im * work[at + SLOPE];
    }
    let reach = 0;
    for (let j = 0; drifts && j < row; j += 2) {
      let x = 0;
      let y = 0;
      for (let i = 0; i < members.length; i++) {
        const at = members[i] * row + j;
        x += work[end + 2 * i] * drifts[at] - work[end + 2 * i + 1] * drifts[at + 1];
        y += work[end + 2 * i] * drifts[at + 1] + work[end + 2 * i + 1] * drifts[at];
      }
      reach += Math.sqrt(x * x + y * y);
    }
    const size = normRe * normRe + normIm * normIm;
    const lastSize = lastRe * lastRe + lastIm * lastIm;
    const alphaRe = (momentRe * normRe + momentIm * normIm) / size;
    const alphaIm = (momentIm * normRe - momentRe * normIm) / size;
    const betaRe = (normRe * lastRe + normIm * lastIm) / lastSize;
    const betaIm = (normIm * lastRe - normRe * lastIm) / lastSize;
    for (let point = 0; point < end; point += POINT) {
      const x = work[point] - alphaRe;
      const y = work[point + 1] - alphaIm;
      for (let at = point + SLOPE; at > point; at -= SLOPE - VALUE) {
        const re = work[at];
        const im = work[at + 1];
        work[at] = x * re - y * im - (betaRe * work[at + 2] - betaIm * work[at + 3]);
        work[at + 1] = x * im + y * re - (betaRe * work[at + 3] + betaIm * work[at + 2]);
        work[at + 2] = re;
        work[at + 3] = im;
      }
      work[point + SLOPE] += work[point + VALUE + 2];
      work[point + SLOPE + 1] += work[point + VALUE + 3];
    }
    this.lastRe = normRe;
    this.lastIm = normIm;
    this.ratio = Math.sqrt(size / lastSize);
    return (Math.sqrt(size) * this.unit) / (2 * reach);
  }
}

/** For each k, the least misfit that lets k distinct roots explain the members, to first order. Computed on demand. */
export function leastMisfits(
  discs: Discs,
  members: readonly number[],
  drifts: Float64Array,
): (k: number) => number {
  const moments = new Moments(discs, members);
  const misfits = [Infinity];
  return (k) => {
    while (misfits.length <= k) misfits.push(misfits.length < members.length ? moments.advance(drifts) : 0);
    return misfits[k];
  };
}
