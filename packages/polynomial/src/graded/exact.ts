// Exact polynomials in any number of variables. Each is the list of its coefficients in graded order, held as an
// `IntegerPolynomial`, whose `degree` is then the place of the leading term. In one variable the two agree.
import { seededRandom } from "@rootsmith/strategy/internal";
import { divideExact, divideLong } from "../exact/divide.ts";
import { coefficientOf, gaussianNorm } from "../exact/gaussian-integer.ts";
import { gcdExact, type ExactGcd } from "../exact/gcd.ts";
import { integerPolynomial, zeroIntegers, type CheckTime } from "../exact/integer.ts";
import { multiplyExact } from "../exact/multiply.ts";
import { sparseTerms } from "../exact/sparse.ts";
import { primitivePart } from "../exact/structure.ts";
import { primeField, type PrimeField } from "../modular/field.ts";
import { MonicLift } from "../modular/lift.ts";
import { residuesOf } from "../modular/residues.ts";
import type { IntegerPolynomial } from "../types.ts";
import { gcdOfImages, type GradedImage } from "./modular-gcd.ts";
import { monomialCount, productIndexer } from "./monomials.ts";

/** The total degree of a nonzero polynomial. */
export function totalDegreeOf(variables: number, p: IntegerPolynomial): number {
  let degree = variables === 1 ? p.degree : 0;
  while (monomialCount(variables, degree) <= p.degree) degree++;
  return degree;
}

/** The product of two nonzero polynomials. */
export function multiplyGraded(
  variables: number,
  p: IntegerPolynomial,
  q: IntegerPolynomial,
  checkTime: CheckTime,
): IntegerPolynomial {
  if (variables === 1) return multiplyExact(p, q, checkTime);
  const place = productIndexer(variables, totalDegreeOf(variables, p), totalDegreeOf(variables, q));
  const [re, im] = [0, 1].map(() => zeroIntegers(place(p.degree, q.degree) + 1));
  const terms = sparseTerms(q);
  for (const [i, [a, b]] of sparseTerms(p)) {
    checkTime();
    for (const [j, [c, d]] of terms) {
      const at = place(i, j);
      re[at] += a * c - b * d;
      im[at] += a * d + b * c;
    }
  }
  return integerPolynomial(re, im);
}

/** p / divisor for a primitive divisor, or `undefined` if it is no factor. */
function divideGraded(
  variables: number,
  p: IntegerPolynomial,
  divisor: IntegerPolynomial,
  checkTime: CheckTime,
): IntegerPolynomial | undefined {
  if (variables === 1) return divideExact(p, divisor, checkTime);
  const own = totalDegreeOf(variables, divisor);
  const rest = totalDegreeOf(variables, p) - own;
  const place = productIndexer(variables, own, Math.max(rest, 0));
  return divideLong(p, divisor, monomialCount(variables, rest), place, checkTime);
}

/** The image of p, or `undefined` if it loses the leading term, which would then be lost from the GCD too. */
function imageOf(
  variables: number,
  p: IntegerPolynomial,
  field: PrimeField,
  unit: number,
): GradedImage | undefined {
  const degree = totalDegreeOf(variables, p);
  const residues = new Float64Array(monomialCount(variables, degree));
  residues.set(residuesOf(p, field, unit));
  return residues[p.degree] === 0 ? undefined : { degree, residues };
}

/** As `gcdExact`, and proved in the same way: the result divides both, and no divisor has a higher degree. */
function gcdInSeveral(
  variables: number,
  p: IntegerPolynomial,
  q: IntegerPolynomial,
  checkTime: CheckTime,
): ExactGcd {
  const random = seededRandom(1);
  const complex = (p.im ?? q.im) !== undefined;
  const leading = coefficientOf(p, p.degree);
  const scale = leading[1] === 0n ? leading[0] : gaussianNorm(leading);
  let found: { degree: number; lift: MonicLift } | undefined;
  for (let index = 0; ; index++) {
    const field = primeField(index);
    const images = (complex ? [field.imaginaryUnit, -field.imaginaryUnit] : [0]).map((unit) => {
      const [a, b] = [p, q].map((each) => imageOf(variables, each, field, unit));
      return a && b && gcdOfImages(variables, [a, b], field, random, checkTime);
    });
    if (!images.every((image) => image !== undefined)) continue;
    const [{ degree, residues }] = images;
    if (degree === 0) return { gcd: integerPolynomial([1n]), cofactors: [p, q] };
    if (images.some((image) => image.degree !== degree) || (found && degree > found.degree)) continue;
    if (found?.degree !== degree) found = { degree, lift: new MonicLift(residues.length - 1, complex) };
    const parts = images.map((image) => image.residues);
    found.lift.add(parts, field, checkTime);
    const guess = found.lift.guess(scale, checkTime);
    const gcd = guess && primitivePart(guess, checkTime);
    const first = gcd && divideGraded(variables, p, gcd, checkTime);
    const second = first && divideGraded(variables, q, gcd, checkTime);
    if (second) return { gcd, cofactors: [first, second] };
  }
}

/** The GCD of one or more nonzero polynomials, with list[i] = gcd · cofactors[i]. */
export function gcdOfList(
  variables: number,
  [first, ...others]: readonly IntegerPolynomial[],
  checkTime: CheckTime,
): { gcd: IntegerPolynomial; cofactors: IntegerPolynomial[] } {
  let gcd = first;
  let cofactors = [integerPolynomial([1n])];
  for (const next of others) {
    const step =
      variables === 1 ? gcdExact(gcd, next, checkTime) : gcdInSeveral(variables, gcd, next, checkTime);
    const [lost, own] = step.cofactors;
    cofactors = [...cofactors.map((cofactor) => multiplyGraded(variables, cofactor, lost, checkTime)), own];
    gcd = step.gcd;
  }
  return { gcd, cofactors };
}
