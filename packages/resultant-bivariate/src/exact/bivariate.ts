// Exact arithmetic on polynomials in two variables with integer coefficients.
import { addRationals, multiplyRationals, rational, gcdBigInt, type Rational } from "@rootsmith/interval";
import { divideExact, integerPolynomial, multiplyExact, type IntegerPolynomial } from "@rootsmith/polynomial";
import type { Context } from "@rootsmith/strategy";

/** Entry j, a polynomial in x, multiplies yʲ. The last is not 0, so the zero polynomial has none. @internal */
export type Bivariate = readonly IntegerPolynomial[];
/** A coefficient, and the powers of x and y. */
export type Term = readonly [bigint, number, number];

const ZERO: IntegerPolynomial = { degree: -1, re: [], im: undefined };
const ONE: IntegerPolynomial = { degree: 0, re: [1n], im: undefined };

const trimmed = (p: Bivariate): Bivariate => p.slice(0, p.findLastIndex(({ degree }) => degree >= 0) + 1);
const leading = (p: Bivariate): IntegerPolynomial => p[p.length - 1];
const power = (a: IntegerPolynomial, n: number): IntegerPolynomial =>
  n === 0 ? ONE : multiplyExact(a, power(a, n - 1));
const difference = (a: IntegerPolynomial, b: IntegerPolynomial): IntegerPolynomial =>
  integerPolynomial(
    Array.from(
      { length: Math.max(a.degree, b.degree) + 1 },
      (_, k) => (a.re.at(k) ?? 0n) - (b.re.at(k) ?? 0n),
    ),
  );

function quotient(a: IntegerPolynomial, b: IntegerPolynomial): IntegerPolynomial {
  const result = divideExact(a, b);
  if (!result) throw new Error("A division that must be exact left a remainder.");
  return result;
}

/** The sum of some terms. */
export function fromTerms(terms: readonly Term[]): Bivariate {
  const [width, height] = ([1, 2] as const).map((v) =>
    terms.reduce((most, t) => Math.max(most, t[v] + 1), 0),
  );
  const rows = Array.from({ length: height }, () => new Array<bigint>(width).fill(0n));
  for (const [c, i, j] of terms) rows[j][i] += c;
  return trimmed(rows.map((row) => integerPolynomial(row)));
}

export const termsOf = (p: Bivariate): Term[] =>
  p.flatMap(({ re }, j) => re.flatMap((c, i): Term[] => (c === 0n ? [] : [[c, i, j]])));

export const totalDegree = (p: Bivariate): number =>
  p.reduce((most, { degree }, j) => (degree < 0 ? most : Math.max(most, degree + j)), -1);

/** p(y, x). */
export const transposed = (p: Bivariate): Bivariate => fromTerms(termsOf(p).map(([c, i, j]) => [c, j, i]));

/** The terms of c·(a·x + b·yᵉ)ⁱ·yʲ. */
function expanded([c, i, j]: Term, a: bigint, b: bigint, e: number): Term[] {
  let binomial = 1n;
  return Array.from({ length: i + 1 }, (_, m) => {
    if (m > 0) binomial = (binomial * BigInt(i - m + 1)) / BigInt(m);
    return [c * binomial * a ** BigInt(i - m) * b ** BigInt(m), i - m, j + e * m];
  });
}

/** p(x − k·y, y), which has a zero at (a + k·b, b) for each zero (a, b) of p. */
export const sheared = (p: Bivariate, k: bigint): Bivariate =>
  fromTerms(termsOf(p).flatMap((term) => expanded(term, 1n, -k, 1)));

/** A multiple of p(x + shift, y). */
export function shifted(p: Bivariate, { numerator, denominator }: Rational): Bivariate {
  const top = totalDegree(p);
  return fromTerms(
    termsOf(p).flatMap(([c, i, j]) =>
      expanded([c * denominator ** BigInt(top - i), i, j], denominator, numerator, 0),
    ),
  );
}

export const derivativeInY = (p: Bivariate): Bivariate =>
  fromTerms(termsOf(p).flatMap(([c, i, j]): Term[] => (j === 0 ? [] : [[c * BigInt(j), i, j - 1]])));

/** The value, and the sum of the terms' moduli. */
export function valueAt(p: Bivariate, x: Rational, y: Rational): { value: Rational; size: Rational } {
  const horner = (list: readonly Rational[], t: Rational): Rational =>
    list.reduceRight((sum, c) => addRationals(multiplyRationals(sum, t), c), rational(0n));
  const [value, size] = [false, true].map((moduli) => {
    const of = (a: Rational): Rational =>
      moduli && a.numerator < 0n ? { ...a, numerator: -a.numerator } : a;
    return horner(
      p.map(({ re }) =>
        horner(
          re.map((c) => of(rational(c))),
          of(x),
        ),
      ),
      of(y),
    );
  });
  return { value, size };
}

/** The remainder of lead(b)^(deg a − deg b + 1)·a by b. */
function pseudoRemainder(a: Bivariate, b: Bivariate, context: Context): Bivariate {
  let rest = a;
  for (let shift = a.length - b.length; shift >= 0; shift--) {
    const top = leading(rest);
    rest = rest.slice(0, -1).map((c, j) => {
      context.checkTime();
      return difference(multiplyExact(c, leading(b)), j < shift ? ZERO : multiplyExact(top, b[j - shift]));
    });
  }
  return trimmed(rest);
}

/**
 * Eliminates y from two nonzero polynomials by the subresultant sequence (Collins 1967, Brown 1971). It gives the resultant
 * up to its sign, and the last nonzero remainder, which is their GCD times a polynomial in x.
 */
export function eliminate(
  p: Bivariate,
  q: Bivariate,
  context: Context,
): { resultant: IntegerPolynomial; last: Bivariate } {
  let [a, b] = p.length >= q.length ? [p, q] : [q, p];
  let [g, h] = [ONE, ONE];
  const nextScale = (lead: IntegerPolynomial, gap: number): IntegerPolynomial =>
    gap === 0 ? h : quotient(power(lead, gap), power(h, gap - 1));
  while (b.length > 1) {
    const gap = a.length - b.length;
    const divisor = multiplyExact(g, power(h, gap));
    const remainder = pseudoRemainder(a, b, context).map((c) => {
      context.checkTime();
      return quotient(c, divisor);
    });
    if (remainder.length === 0) return { resultant: ZERO, last: b };
    [a, b] = [b, remainder];
    [g, h] = [leading(a), nextScale(leading(a), gap)];
  }
  return { resultant: nextScale(b[0], a.length - 1), last: b };
}

/** The primitive GCD of two polynomials of which one has a constant leading coefficient in y. The GCD then has one too. */
export function commonDivisor(p: Bivariate, q: Bivariate, context: Context): Bivariate {
  const { last } = eliminate(p, q, context);
  const content = (list: readonly bigint[]): bigint => list.reduce((a, b) => gcdBigInt(a, b), 0n);
  const scaledDown = (a: IntegerPolynomial, by: bigint): IntegerPolynomial =>
    integerPolynomial(a.re.map((c) => c / by));
  const inX = scaledDown(leading(last), content(leading(last).re));
  const multiple = last.map((c) => quotient(c, inX));
  const whole = content(multiple.flatMap(({ re }) => re));
  return multiple.map((c) => scaledDown(c, whole));
}

/** p/divisor, for a primitive divisor of p. */
export function divided(p: Bivariate, divisor: Bivariate): Bivariate {
  const rest = [...p];
  const result: IntegerPolynomial[] = [];
  for (let shift = p.length - divisor.length; shift >= 0; shift--) {
    const c = quotient(rest[shift + divisor.length - 1], leading(divisor));
    divisor.forEach((d, j) => (rest[shift + j] = difference(rest[shift + j], multiplyExact(c, d))));
    result.unshift(c);
  }
  return result;
}
