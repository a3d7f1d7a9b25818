import type { IntegerPolynomial } from "../types.ts";
import { coefficientOf, exactQuotient } from "./gaussian-integer.ts";
import { integerPolynomial, noTimeLimit, zeroIntegers, type CheckTime } from "./integer.ts";

/** target −= factor · x^shift · part. */
function subtractMultiple(
  target: bigint[],
  factor: bigint,
  shift: number,
  part: readonly bigint[] | undefined,
): void {
  if (factor === 0n || part === undefined) return;
  for (let j = 0; j < part.length; j++) if (part[j] !== 0n) target[shift + j] -= factor * part[j];
}

/**
 * p / divisor for a nonzero divisor, if the quotient has Gaussian integer coefficients and nothing remains.
 * By Gauss's lemma, a primitive divisor that fails here is no factor over the rationals either.
 */
export function divideExact(
  p: IntegerPolynomial,
  divisor: IntegerPolynomial,
  checkTime: CheckTime = noTimeLimit,
): IntegerPolynomial | undefined {
  const n = divisor.degree;
  const leading = coefficientOf(divisor, n);
  const re = [...p.re];
  const im = p.im ? [...p.im] : zeroIntegers(re.length);
  const length = Math.max(p.degree - n + 1, 0);
  const quotientRe = zeroIntegers(length);
  const quotientIm = zeroIntegers(length);
  for (let k = length - 1; k >= 0; k--) {
    checkTime();
    const term = exactQuotient([re[k + n], im[k + n]], leading);
    if (term === undefined) return undefined;
    const [x, y] = term;
    [quotientRe[k], quotientIm[k]] = term;
    subtractMultiple(re, x, k, divisor.re);
    subtractMultiple(re, -y, k, divisor.im);
    subtractMultiple(im, x, k, divisor.im);
    subtractMultiple(im, y, k, divisor.re);
  }
  return integerPolynomial(re, im).degree < 0 ? integerPolynomial(quotientRe, quotientIm) : undefined;
}
