import {
  add,
  scale,
  setBlock,
  singularValues,
  zeros,
  type Complex,
  type Matrix,
} from "@rootsmith/core-linalg";
import { abs, timesReal } from "@rootsmith/core-linalg/internal";
import { readDoubleScalar, type Scalar } from "@rootsmith/polynomial";
import { RootsmithError, createContext, type RunOptions } from "@rootsmith/strategy";
import { invalid, positiveNumber, runOptionsChecker } from "@rootsmith/strategy/internal";
import { readPowers } from "../analysis/input.ts";
import type { MatrixPolynomialInput } from "../input/forms.ts";
import type { RankGap } from "../problem.ts";

/** The largest block Toeplitz matrix whose rank is taken. */
const LARGEST_TOEPLITZ = 1500;

/** The Taylor coefficients at z, by repeated synthetic division. */
function taylorAt(coefficients: readonly Matrix[], { re, im }: Complex): Matrix[] {
  const c = [...coefficients];
  for (let j = 0; j < c.length; j++)
    for (let k = c.length - 2; k >= j; k--) c[k] = add(c[k], c[k + 1], re, im);
  return c;
}

/**
 * The lengths of the Jordan chains at an eigenvalue, longest first; none if it is no eigenvalue. They come from the
 * nullities of block Toeplitz matrices of Taylor coefficients, where relative singular values up to `tolerance`
 * (default 1e-11) count as zero. The eigenvalue must be that accurate; `rankGap` says how clear the decisions were.
 *
 * @example
 * partialMultiplicities({ ascending: [[[4]], [[-4]], [[1]]] }, 2).lengths; // [2]
 */
export function partialMultiplicities(
  input: MatrixPolynomialInput,
  eigenvalue: Scalar,
  options: RunOptions & { readonly tolerance?: number | undefined } = {},
): { lengths: number[]; rankGap: RankGap } {
  runOptionsChecker("partialMultiplicities", { tolerance: positiveNumber() })(options);
  const { tolerance = 1e-11 } = options;
  const context = createContext(options);
  const { size: n, degree, coefficients, norms } = readPowers("partialMultiplicities", input, context);
  const infinite = eigenvalue === Infinity || eigenvalue === "infinity";
  const z = infinite ? { re: 0, im: 0 } : readDoubleScalar(eigenvalue, "the eigenvalue");
  const [c, w] = infinite ? [coefficients.toReversed(), norms.toReversed()] : [coefficients, norms];
  // The unit of λ is the eigenvalue's modulus or, at 0, the least at which two terms balance.
  const first = w.findIndex((size) => size > 0);
  const balance = Math.min(
    ...w.map((size, k) => (k > first ? (w[first] / size) ** (1 / (k - first)) : Infinity)),
  );
  const unit = abs(z) || (balance < Infinity ? balance : 1);
  const top = Math.max(...w.map((size, k) => Math.log(size) + k * Math.log(unit)));
  const scaled = c.map((a, k) => (w[k] === 0 ? a : scale(a, Math.exp(k * Math.log(unit) - top))));
  const taylor = taylorAt(scaled, timesReal(z, 1 / unit));

  const lengths: number[] = [];
  const rankGap = { largestDropped: 0, smallestKept: 1 };
  for (let k = 1, before = 0; ; k++) {
    if (k * n > LARGEST_TOEPLITZ)
      throw new RootsmithError(
        "limit-exceeded",
        `Size × (longest chain + 1) may be at most ${LARGEST_TOEPLITZ}.`,
      );
    const toeplitz = zeros(k * n, k * n, true);
    for (let i = 0; i < k; i++)
      for (let j = Math.max(0, i - degree); j <= i; j++) setBlock(toeplitz, i * n, j * n, taylor[i - j]);
    const values = Array.from(singularValues(toeplitz, { context }));
    const dropped = values.filter((value) => value <= tolerance);
    rankGap.largestDropped = Math.max(rankGap.largestDropped, ...dropped);
    rankGap.smallestKept = Math.min(rankGap.smallestKept, ...values.filter((value) => value > tolerance));
    if (dropped.length <= before) return { lengths, rankGap };
    if (dropped.length > n * degree)
      throw invalid("The polynomial is singular to this tolerance: its determinant vanishes everywhere.");
    for (let chain = 0; chain < dropped.length - before; chain++) lengths[chain] = k;
    before = dropped.length;
  }
}
