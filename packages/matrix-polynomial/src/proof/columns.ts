// Each eigenpair (λ, x) gives a column v of the companion pencil's basis, and a residual r = P(λ)x in the same scale.
import {
  UNIT_ROUNDOFF,
  columnNorms,
  fromBlocks,
  imaginaryPart,
  multiply,
  realPart,
  scale,
  zeros,
  type Complex,
  type Matrix,
} from "@rootsmith/core-linalg";
import { cddAdd, cddMultiply, complexDoubleDouble } from "@rootsmith/interval";
import type { Context } from "@rootsmith/strategy";
import { matrixTropicalRoots, type MatrixPolynomial } from "@rootsmith/tropical-init";
import { basisValues, type Weight } from "./basis-values.ts";
import { boundedProduct, sizes, type BoundedProduct } from "./products.ts";
import { TINY, UP } from "./stage.ts";

/** Coefficient k is 2^exponents[k] times `coefficients[k]`, whose norm is about 1 or less, to within its slack. */
export interface Normalized {
  readonly coefficients: readonly Matrix[];
  readonly slack: readonly (Matrix | undefined)[];
  readonly exponents: readonly number[];
  readonly chebyshev: boolean;
  /** What underflow may have done to an entry. */
  readonly lost: number;
}

/** Divides by the powers of two nearest the upper hull of the norms, which keeps the basis well conditioned. */
export function normalized(
  polynomial: MatrixPolynomial,
  slack: Normalized["slack"],
  chebyshev: boolean,
): Normalized {
  const { coefficients, norms } = polynomial;
  const { vertices, logRoots } = matrixTropicalRoots(polynomial);
  const exponents = norms.map((_, k) => {
    if (chebyshev) return Math.round(Math.log2(Math.max(...norms.slice(k))));
    const j = Math.max(0, vertices.findIndex((vertex) => vertex >= k) - 1);
    return Math.round(Math.log2(norms[vertices[j]]) - (k - vertices[j]) * logRoots[j]);
  });
  return {
    coefficients: coefficients.map((a, k) => scale(a, 2 ** -exponents[k])),
    slack: slack.map((a, k) => a && scale(a, 2 ** -exponents[k])),
    exponents,
    chebyshev,
    lost: TINY + 2 ** Math.max(-1074, -1070 - Math.min(...exponents)),
  };
}

/** Columns of the basis and their residuals, with bounds on their errors. */
export interface Columns {
  readonly basis: Matrix;
  /** For each row, the sum of its errors, with a complex entry counted twice. */
  readonly basisError: Float64Array;
  readonly residual: Matrix;
  readonly residualError: Matrix;
}

/** Real factors whose product has the real parts of A·X in its first half of columns, and the imaginary parts in the second. */
function realFactors(coefficients: readonly Matrix[], x: Matrix): { lefts: Matrix[]; right: Matrix } {
  const [re, im] = [realPart(x), imaginaryPart(x)];
  if (coefficients.every((a) => !a.im)) return { lefts: [...coefficients], right: fromBlocks([[re, im]]) };
  return {
    lefts: coefficients.map((a) => fromBlocks([[realPart(a), imaginaryPart(a)]])),
    right: fromBlocks([
      [re, im],
      [scale(im, -1), re],
    ]),
  };
}

/** Sets column j of the residual to Σ weightsₖ·(Aₖx)ⱼ, and returns the error relative to the sum of the terms' sizes. */
function combineTerms(
  residual: Matrix,
  j: number,
  products: readonly BoundedProduct[],
  weights: readonly Weight[],
): number {
  const { rows, re, im = re } = residual,
    half = re.length;
  if (!products[0].low) {
    products.forEach(({ high }, k) => {
      const { re: wr, im: wi } = weights[k];
      for (let p = j * rows; p < (j + 1) * rows; p++) {
        re[p] += wr * high[p] - wi * high[p + half];
        im[p] += wr * high[p + half] + wi * high[p];
      }
    });
    return 2 * (products.length + 4) * UNIT_ROUNDOFF;
  }
  const [sum, term] = [complexDoubleDouble(), complexDoubleDouble()];
  for (let p = j * rows; p < (j + 1) * rows; p++) {
    sum.re = sum.im = sum.reLo = sum.imLo = 0;
    for (const [k, { high, low = high }] of products.entries()) {
      cddAdd(term, complexDoubleDouble(high[p], high[p + half]), complexDoubleDouble(low[p], low[p + half]));
      cddMultiply(term, term, weights[k]);
      cddAdd(sum, sum, term);
    }
    [re[p], im[p]] = [sum.re, sum.im];
  }
  return 64 * (products.length + 4) * UNIT_ROUNDOFF ** 2;
}

/** Bounds on the errors of column j of Aₖ·X. Its real and its imaginary part each have the product's. */
function imageErrors(
  { rowError }: BoundedProduct,
  slack: Float64Array | undefined,
  j: number,
  length: number,
  lost: number,
  into: Float64Array,
): void {
  const n = into.length;
  for (let i = 0; i < n; i++)
    into[i] = 2 * rowError[i] * length + (slack ? slack[i + j * n] * UP : 0) + 2 * n * lost;
}

/** Adds to the errors of a residual those of one term, whose own are `errors`. */
function addTermErrors(
  into: Float64Array,
  at: number,
  { high, low }: BoundedProduct,
  errors: Float64Array,
  size: number,
  share: number,
): void {
  const half = into.length;
  for (let i = 0, p = at; i < errors.length; i++, p++) {
    const term =
      Math.abs(high[p]) + Math.abs(high[p + half]) + (low ? Math.abs(low[p]) + Math.abs(low[p + half]) : 0);
    into[p] += size * errors[i] + share * term + TINY;
  }
}

/** Sets the rows from `first` on of column j of the basis to w·x, and adds their errors. */
function setBasisBlock(
  { basis, basisError }: Columns,
  first: number,
  j: number,
  w: Weight,
  x: Matrix,
  errors: Float64Array | undefined,
): void {
  const { re: vr, im: vi = vr } = basis,
    { rows: n, re: xr, im: xi } = x,
    share = 8 * UNIT_ROUNDOFF * w.size + w.error;
  for (let i = 0, p = j * n, q = first + j * basis.rows; i < n; i++, p++, q++) {
    const re = xr[p],
      im = xi ? xi[p] : 0;
    vr[q] = w.re * re - w.im * im;
    vi[q] = w.re * im + w.im * re;
    basisError[first + i] +=
      2 * (share * (Math.abs(re) + Math.abs(im)) + (errors ? w.size * errors[i] : 0) + TINY);
  }
}

/** The columns of the given eigenpairs, whose vectors have about unit length. With `fine`, only the residuals, compensated. */
export function eigenColumns(
  polynomial: Normalized,
  values: readonly Complex[],
  x: Matrix,
  fine: boolean,
  context: Context,
): Columns {
  const { coefficients, exponents, chebyshev, lost } = polynomial;
  const { rows: n, cols } = x,
    degree = coefficients.length - 1;
  const { lefts, right } = realFactors(coefficients, x);
  const products = lefts.map((a) => boundedProduct(a, right, fine, { context }));
  const lengths = columnNorms(x),
    errors = new Float64Array(n);
  const slacks = polynomial.slack.map((a) => a && multiply(a, sizes(x), { context }).re);
  const { high } = products[degree],
    leading = { rows: n, cols, re: high, im: high.subarray(n * cols) };
  const result = {
    basis: zeros(n * degree, fine ? 0 : cols, true),
    basisError: new Float64Array(n * degree),
    residual: zeros(n, cols, true),
    residualError: zeros(n, cols),
  };
  values.forEach((z, j) => {
    const { at, logGrowth } = basisValues(z, degree, chebyshev);
    const top = Math.round(
      exponents.slice(1).reduce((most, e, k) => Math.max(most, e + k * logGrowth), -Infinity),
    );
    const weights = exponents.map((e, k) => at(k, e - top));
    const rounding = combineTerms(result.residual, j, products, weights);
    weights.forEach(({ size, error }, k) => {
      imageErrors(products[k], slacks[k], j, lengths[j], lost, errors);
      addTermErrors(result.residualError.re, j * n, products[k], errors, size, rounding * size + error);
    });
    context.checkTime();
    if (fine) return;
    // The leading block is that of the pencil's second matrix: A_d, and twice that in Chebyshev's recurrence.
    setBasisBlock(
      result,
      0,
      j,
      at(degree - 1, exponents[degree] - top + Number(chebyshev && degree > 1)),
      leading,
      errors,
    );
    for (let k = 0; k < degree - 1; k++)
      setBasisBlock(result, (degree - 1 - k) * n, j, at(k, exponents[k + 1] - top), x, undefined);
  });
  return result;
}
