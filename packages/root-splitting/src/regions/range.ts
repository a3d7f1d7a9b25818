import {
  adjoint,
  columns,
  fft,
  identity,
  inverseFft,
  multiply,
  qr,
  qrQ,
  selectColumns,
  solve,
  transpose,
  zeros,
  type Matrix,
} from "@rootsmith/core-linalg";
import type { Context, StrategyOf } from "@rootsmith/strategy";
import { gaussian } from "@rootsmith/strategy/internal";
import { rangeStage } from "../stages.ts";
import { PAN } from "./sign.ts";

const OVERSAMPLING = 4;

const randomList = (length: number, context: Context): Float64Array =>
  Float64Array.from({ length }, () => gaussian(() => context.random()));

/** An orthonormal basis from samples of the range. Projecting it once more removes what the sampling magnified. */
function basisFrom(samples: Matrix, projector: Matrix, rank: number, context: Context): Matrix {
  const rough = columns(qrQ(qr(samples, { pivot: true, context }), { context }), 0, rank);
  return qrQ(qr(multiply(projector, rough, { context }), { context }), { context });
}

/** The range from the product with rank + 4 Gaussian columns: O(n²r). */
export function rangeGaussian(): StrategyOf<typeof rangeStage> {
  return {
    id: "range-gaussian",
    stage: rangeStage,
    summary: "A basis from the product of the projector with Gaussian columns.",
    reference: PAN,
    run({ projector, rank }, context) {
      const { rows } = projector;
      const cols = Math.min(rows, rank + OVERSAMPLING);
      const samples = multiply(
        projector,
        { rows, cols, re: randomList(rows * cols, context), im: undefined },
        { context },
      );
      const basis = basisFrom(samples, projector, rank, context);
      return { basis, leftInverse: adjoint(basis) };
    },
  };
}

/** The first columns of the product with a random circulant matrix, by one convolution for each row. */
function circulantSamples(projector: Matrix, cols: number, context: Context): Matrix {
  const { rows: n } = projector;
  const [kernelRe, kernelIm] = [randomList(n, context), new Float64Array(n)];
  fft(kernelRe, kernelIm);
  const byRows = transpose(projector);
  const samples = zeros(cols, n, projector.im !== undefined);
  for (let row = 0; row < n; row++) {
    const re = byRows.re.slice(row * n, (row + 1) * n);
    const im = byRows.im?.slice(row * n, (row + 1) * n) ?? new Float64Array(n);
    fft(re, im);
    for (let j = 0; j < n; j++)
      [re[j], im[j]] = [re[j] * kernelRe[j] - im[j] * kernelIm[j], re[j] * kernelIm[j] + im[j] * kernelRe[j]];
    inverseFft(re, im);
    samples.re.set(re.subarray(0, cols), row * cols);
    samples.im?.set(im.subarray(0, cols), row * cols);
  }
  return transpose(samples);
}

/** The range from circulant columns, and a left inverse that reads only r rows of nearly maximal volume. */
export function rangeStructured(): StrategyOf<typeof rangeStage> {
  return {
    id: "range-structured",
    stage: rangeStage,
    summary: "A basis from circulant columns, inverted on rows of large volume.",
    reference: PAN,
    run({ projector, rank }, context) {
      const { rows } = projector;
      const basis = basisFrom(
        circulantSamples(projector, Math.min(rows, rank + OVERSAMPLING), context),
        projector,
        rank,
        context,
      );
      // Pivoting takes at each step the row that adds the most volume.
      const chosen = qr(adjoint(basis), { pivot: true, context }).order.slice(0, rank);
      const selection = transpose(selectColumns(identity(rows), chosen));
      return { basis, leftInverse: solve(multiply(selection, basis, { context }), selection, { context }) };
    },
  };
}
