import type { IntegerPolynomial } from "../types.ts";
import { coefficientOf, exactQuotient } from "./gaussian-integer.ts";
import { integerPolynomial, largestBits, noTimeLimit, zeroIntegers, type CheckTime } from "./integer.ts";
import { LARGEST_PACKED_BITS, pack, unpack } from "./multiply.ts";

/** From this many terms in both the divisor and the quotient, one division of long integers is faster. */
const PACKED_LENGTH = 24;

function nonzeroPlaces(part: readonly bigint[] = []): number[] {
  const places: number[] = [];
  for (let k = 0; k < part.length; k++) if (part[k] !== 0n) places.push(k);
  return places;
}

/**
 * Long division, for a quotient of `length` terms. `place` says where the product of the divisor's term i and the
 * quotient's term j goes, and must rise with each.
 */
export function divideLong(
  p: IntegerPolynomial,
  divisor: IntegerPolynomial,
  length: number,
  place: (i: number, j: number) => number,
  checkTime: CheckTime,
): IntegerPolynomial | undefined {
  const n = divisor.degree;
  const leading = coefficientOf(divisor, n);
  const re = [...p.re];
  const im = p.im ? [...p.im] : zeroIntegers(re.length);
  const [quotientRe, quotientIm] = [zeroIntegers(length), zeroIntegers(length)];
  const [real, imaginary] = [divisor.re, divisor.im ?? []].map((part) => {
    const places = nonzeroPlaces(part);
    return (target: bigint[], factor: bigint, k: number): void => {
      if (factor !== 0n) for (const j of places) target[place(j, k)] -= factor * part[j];
    };
  });
  for (let k = length - 1; k >= 0; k--) {
    const top = place(n, k);
    if (top > p.degree) continue;
    checkTime();
    const term = exactQuotient([re[top], im[top]], leading);
    if (term === undefined) return undefined;
    const [x, y] = term;
    [quotientRe[k], quotientIm[k]] = term;
    real(re, x, k);
    imaginary(re, -y, k);
    imaginary(im, x, k);
    real(im, y, k);
  }
  return integerPolynomial(re, im).degree < 0 ? integerPolynomial(quotientRe, quotientIm) : undefined;
}

/**
 * Divides the values at a power of two. A remainder disproves the factor, and a quotient with digits so short that
 * the product has no carries proves it. Longer digits leave the question open.
 */
function dividePacked(
  p: readonly bigint[],
  divisor: readonly bigint[],
): IntegerPolynomial | "no factor" | "open" {
  const [divisorBits, sumBits] = [largestBits(divisor), Math.ceil(Math.log2(divisor.length)) + 1];
  const width = Math.max(largestBits(p), divisorBits) + divisorBits + sumBits;
  if (width * p.length > LARGEST_PACKED_BITS) return "open";
  const [above, below] = [pack(p, width), pack(divisor, width)];
  const quotient = above / below;
  if (quotient * below !== above) return "no factor";
  const digits = unpack(quotient, width, p.length - divisor.length + 1, []);
  return largestBits(digits) + divisorBits + sumBits <= width ? integerPolynomial(digits) : "open";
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
  const length = Math.max(p.degree - divisor.degree + 1, 0);
  if (!p.im && !divisor.im && length >= PACKED_LENGTH && nonzeroPlaces(divisor.re).length >= PACKED_LENGTH) {
    const quotient = dividePacked(p.re, divisor.re);
    if (quotient !== "open") return quotient === "no factor" ? undefined : quotient;
  }
  return divideLong(p, divisor, length, (i, j) => i + j, checkTime);
}
