// Matrices whose blocks are matrices of multiplication by polynomials in one variable. They are never formed.
import { block, fft, inverseFft, zeros, type Matrix } from "@rootsmith/core-linalg";
import type { FloatPolynomial } from "@rootsmith/polynomial";
import { allocateDoubles } from "@rootsmith/polynomial/internal";
import { sum } from "../polynomials/dense.ts";

type Spectrum = Record<"re" | "im", Float64Array>;

/** One block of columns: the unknown polynomial, and what multiplies it in each block of rows. */
export interface BlockColumn {
  /** The column of each of its coefficients; they must rise. */
  readonly places: Int32Array;
  readonly multipliers: readonly (FloatPolynomial | undefined)[];
}

/** The places `first`, `first + 1`, … of a polynomial's coefficients. */
export function placesFrom(first: number, length: number): Int32Array {
  const places = new Int32Array(length);
  for (let i = 0; i < length; i++) places[i] = first + i;
  return places;
}

/** The transform of a polynomial, padded to `length`. */
function spectrumOf({ re, im }: Pick<Matrix, "re" | "im">, length: number): Spectrum {
  const padded = { re: allocateDoubles(length), im: allocateDoubles(length) };
  padded.re.set(re);
  if (im) padded.im.set(im);
  fft(padded.re, padded.im);
  return padded;
}

/** The coefficients of Σ aᵢ·xᵢ from their transforms; with `sign` −1, the sum of their correlations. */
function sumOfProducts(
  as: readonly (Spectrum | undefined)[],
  xs: readonly Spectrum[],
  sign: number,
): Spectrum {
  const { length } = xs[0].re,
    re = allocateDoubles(length),
    im = allocateDoubles(length);
  as.forEach((a, k) => {
    const x = xs[k];
    for (let i = 0; a && i < length; i++) {
      re[i] += a.re[i] * x.re[i] - sign * a.im[i] * x.im[i];
      im[i] += a.re[i] * x.im[i] + sign * a.im[i] * x.re[i];
    }
  });
  inverseFft(re, im);
  return { re, im };
}

/** The entries of a column at the given places. */
export function entriesAt({ re, im }: Matrix, places: Int32Array): Matrix {
  const taken = zeros(places.length, 1, im !== undefined);
  for (let i = 0; i < places.length; i++) {
    taken.re[i] = re[places[i]];
    if (im && taken.im) taken.im[i] = im[places[i]];
  }
  return taken;
}

/** Products with such a matrix, by the FFT. */
export class BlockToeplitz {
  readonly blocks: readonly BlockColumn[];
  readonly rows: number;
  readonly cols: number;
  readonly complex: boolean;
  /** The height of each block of rows. */
  private readonly heights: number[];
  private readonly length: number;
  private transformed: (Spectrum | undefined)[][] | undefined;

  constructor(blocks: readonly BlockColumn[]) {
    this.blocks = blocks;
    this.heights = blocks[0].multipliers.map((_, row) =>
      Math.max(
        ...blocks.map(({ places, multipliers }) => places.length + (multipliers[row]?.degree ?? -Infinity)),
      ),
    );
    this.rows = sum(this.heights);
    this.cols = sum(blocks.map(({ places }) => places.length));
    this.complex = blocks.some(({ multipliers }) => multipliers.some((p) => p?.im));
    this.length = 2 ** Math.ceil(Math.log2(Math.max(...this.heights)));
  }

  private get spectra(): (Spectrum | undefined)[][] {
    return (this.transformed ??= this.blocks.map(({ multipliers }) =>
      multipliers.map((p) => p && spectrumOf(p, this.length)),
    ));
  }

  /** A·x. */
  times(x: Matrix): Matrix {
    const y = zeros(this.rows, 1, this.complex || x.im !== undefined);
    const parts = this.blocks.map(({ places }) => spectrumOf(entriesAt(x, places), this.length));
    let top = 0;
    this.heights.forEach((height, row) => {
      const { re, im } = sumOfProducts(
        this.spectra.map((column) => column[row]),
        parts,
        1,
      );
      y.re.set(re.subarray(0, height), top);
      y.im?.set(im.subarray(0, height), top);
      top += height;
    });
    return y;
  }

  /** Aᴴ·y. */
  adjointTimes(y: Matrix): Matrix {
    const x = zeros(this.cols, 1, this.complex || y.im !== undefined);
    let top = 0;
    const parts = this.heights.map((height) =>
      spectrumOf(block(y, (top += height) - height, 0, height, 1), this.length),
    );
    this.blocks.forEach(({ places }, b) => {
      const { re, im } = sumOfProducts(this.spectra[b], parts, -1);
      for (let i = 0; i < places.length; i++) {
        x.re[places[i]] = re[i];
        if (x.im) x.im[places[i]] = im[i];
      }
    });
    return x;
  }
}
