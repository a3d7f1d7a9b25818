import { complexQuotient, modulus, setEntry, zeros, type Matrix } from "@rootsmith/core-linalg";
import type { FloatPolynomial } from "@rootsmith/polynomial";
import { Majorant } from "../local/majorant.ts";

/**
 * The companion matrix of a polynomial with a nonzero constant term, balanced by its Newton polygon. The
 * eigenvector of a root z has the entries z^j·2^logScales[j].
 *
 * @internal
 */
export function companionMatrix({ degree: n, re, im }: FloatPolynomial): {
  matrix: Matrix;
  logScales: Float64Array;
} {
  const logScales = new Majorant(re.map((x, j) => Math.log2(modulus(x, im?.[j] ?? 0))))
    .envelope()
    .logs.map(Math.round);
  const scaled = (j: number): { re: number; im: number } => ({
    re: re[j] / 2 ** logScales[j],
    im: (im?.[j] ?? 0) / 2 ** logScales[j],
  });
  const matrix = zeros(n, n, im !== undefined);
  const last = -(2 ** (logScales[n - 1] - logScales[n]));
  for (let j = 0; j < n; j++) {
    if (j > 0) setEntry(matrix, j - 1, j, 2 ** (logScales[j - 1] - logScales[j]));
    const ratio = complexQuotient(scaled(j), scaled(n));
    setEntry(matrix, n - 1, j, last * ratio.re, last * ratio.im);
  }
  return { matrix, logScales };
}
