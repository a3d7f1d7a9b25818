// Gemignani and Robol, section 2: diag(d) + UVᴴ to a band, and the band to Hessenberg form.
import { complexProduct } from "@rootsmith/core-linalg";
import { conj, plus } from "@rootsmith/core-linalg/internal";
import { read, write } from "../cores/core.ts";
import type { WorkCounter } from "../cores/work-counter.ts";
import { Panel, addDot, addMultiple } from "../cores/panel.ts";
import {
  asKind,
  compressStage,
  hessenbergStage,
  needsRealDiagonal,
  type Compressor,
  type Form,
  type HessenbergReducer,
} from "../forms.ts";
import { GEMIGNANI_ROBOL } from "../references.ts";
import { LowerBand, RealLowerBand } from "./band.ts";
import { Generators } from "./generators.ts";

/** Adds UVᴴx to y, where U and V are the first 2·rank columns of `sides`. */
export function addLowRankProduct(
  y: Float64Array,
  sides: Panel,
  rank: number,
  x: Float64Array,
): Float64Array {
  const sums = new Float64Array(2 * rank),
    entry = new Float64Array(2);
  for (let i = 0; i < sides.rows; i++) {
    write(entry, 0, read(x, 2 * i));
    addMultiple(sums, 0, sides.data, sides.at(i, rank), rank, entry);
  }
  for (let i = 0; i < sides.rows; i++) addDot(y, 2 * i, 1, sides.data, sides.at(i, 0), sums, 0, rank);
  return y;
}

/** B + UVᴴ, with B Hermitian of bandwidth k and U upper triangular. */
class BandForm implements Form {
  readonly isHessenberg = false;
  readonly size: number;
  readonly sides: Panel;
  readonly firstCarried: number;
  readonly counter: WorkCounter;
  readonly band: LowerBand;

  constructor(band: LowerBand, counter: WorkCounter) {
    this.size = band.size;
    this.sides = band.sides;
    this.firstCarried = 2 * (band.width - 1);
    this.counter = counter;
    this.band = band;
  }

  matvec(x: Float64Array): Float64Array {
    const { band } = this,
      y = new Float64Array(x.length);
    for (let i = 0; i < this.size; i++) {
      for (let j = Math.max(0, i - band.width); j <= i; j++) {
        const entry = read(band.data, band.at(i, j));
        write(y, 2 * i, plus(read(y, 2 * i), complexProduct(entry, read(x, 2 * j))));
        if (j < i) write(y, 2 * j, plus(read(y, 2 * j), complexProduct(conj(entry), read(x, 2 * i))));
      }
    }
    return addLowRankProduct(y, this.sides, band.width - 1, x);
  }
}

/**
 * Makes the first k columns of `sides` triangular, one diagonal at a time, and diag(d) a band of width k.
 * Chasing each bulge at once would refill those columns, so a whole extra diagonal moves down together.
 */
export function reduceToBand(
  d: Float64Array,
  sides: Panel,
  k: number,
  counter: WorkCounter,
  onRotation?: (i: number, core: Float64Array) => void,
): LowerBand {
  const n = d.length,
    isReal =
      sides.cols >= 2 * k &&
      sides.data.every((x, p) => x === 0 || p % 2 === 0 || (p >> 1) % sides.cols >= 2 * k),
    band = new (isReal ? RealLowerBand : LowerBand)(sides, 0, k + 1, counter);
  for (let i = 0; i < n; i++) band.data[band.at(i, i)] = d[i];
  for (let start = n - 2; start >= 0; start--) {
    counter.step(n - 2 - start, n - 1);
    for (let i = start; i <= n - 2; i++) {
      band.lastRowOfU = start + k - 1;
      if (i - start < k) band.clear(i, sides.data, sides.at(i, i - start), sides.at(i + 1, i - start));
      else band.eliminate(i, i - k);
      onRotation?.(i, band.core);
    }
  }
  return band;
}

/** Reduces a real diagonal plus rank k to a band of width k, by n(n − 1)/2 rotations of O(k) each. */
export function bandReduce(): Compressor {
  return {
    id: "band-reduce",
    stage: compressStage,
    stable: true,
    summary: "Reduces a real diagonal plus rank k to a band of width k.",
    reference: GEMIGNANI_ROBOL,
    unsuitable: needsRealDiagonal,
    run: ({ diagonal, u, v, carried, counter }) =>
      new BandForm(reduceToBand(diagonal.re, Panel.of([u, v, carried], counter), u.cols, counter), counter),
  };
}

function eliminateSubdiagonals({ band, sides, counter, size: n }: BandForm): Generators {
  const k = (band.rank = band.width - 1);
  for (let i = 0; i < Math.min(k, n); i++) {
    for (let j = 0; j <= i; j++)
      addDot(band.data, band.at(i, j), 1, sides.data, sides.at(i, 0), sides.data, sides.at(j, k), k);
  }
  for (let j = 0; k > 1 && j < n - 2; j++) {
    counter.step(j, n - 2);
    for (let first = Math.min(j + k, n - 1) - 1; first > j; first--) {
      for (let i = first, column = j; i <= n - 2; column = i, i += k) band.eliminate(i, column);
    }
  }
  const form = new Generators(sides, k, counter);
  for (let i = 0; i < n; i++) {
    write(form.diagonal, 2 * i, read(band.data, band.at(i, i)));
    if (i > 0) write(form.below, 2 * i - 2, read(band.data, band.at(i, i - 1)));
  }
  return form;
}

/** Takes the result of `band-reduce` to Hessenberg form, by n²(k − 1)/(2k) rotations of O(k) each. */
export function subdiagonalEliminate(): HessenbergReducer {
  return {
    id: "subdiagonal-eliminate",
    stage: hessenbergStage,
    summary: "Takes a Hermitian band plus low rank to Hessenberg form by chasing bulges.",
    reference: GEMIGNANI_ROBOL,
    unsuitable: (form) => (form instanceof BandForm ? undefined : "it needs the result of band-reduce."),
    run: (form) => eliminateSubdiagonals(asKind(form, BandForm)),
  };
}
