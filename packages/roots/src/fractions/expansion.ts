// The residues and the quotient of a fraction, as discs. Doubles go first, and long numbers follow where those are too wide.
import type { BigDisc, ScaledDisc } from "@rootsmith/interval";
import { scaledDisc } from "@rootsmith/interval/internal";
import type { CheckedPolynomial, Complex } from "@rootsmith/polynomial";
import { coefficientDiscs } from "@rootsmith/polynomial/internal";
import type { Root } from "@rootsmith/root-iteration";
import { bigDiscOf, DIGIT_LADDER, precisionFor } from "@rootsmith/root-iteration/internal";
import { RootsmithError, type Context } from "@rootsmith/strategy";
import { preciseArithmetic, QUICK, type DiscArithmetic } from "../enclose/arithmetic.ts";
import { coefficientDisc, fineInput, preciseTaylor, quickTaylor } from "../enclose/taylor.ts";

/** For each pole, the residues of the powers 1 to its multiplicity. */
export interface Residues {
  readonly poles: readonly Root[];
  readonly residues: readonly (readonly Complex[])[];
}

/** A fraction in one arithmetic. */
interface Fraction<Value> {
  readonly arithmetic: DiscArithmetic<Value>;
  readonly top: (k: number) => Value;
  readonly bottom: (k: number) => Value;
  readonly discOf: (pole: Root) => Value;
  /** The first Taylor coefficients of the numerator at a pole, as many as its multiplicity. */
  readonly taylor: (pole: Root, at: Value) => Value[] | undefined;
}

/** The relative accuracy of each number. The bounds of doubles grow with the square of the degree, so past 100 it does too. */
const accuracyAt = (degree: number): number => 1e-12 * Math.max(1, degree / 100) ** 2;

/** The first terms of the quotient of two power series, or `undefined` if one of them is not known well enough. */
function seriesQuotient<Value>(
  { subtract, multiply, divide, settled }: DiscArithmetic<Value>,
  top: readonly Value[],
  bottom: readonly Value[],
  accuracy: number,
  context: Context,
): Complex[] | undefined {
  const terms: Value[] = [];
  const rounded: Complex[] = [];
  for (const [k, coefficient] of top.entries()) {
    let rest = coefficient;
    context.checkTime();
    for (let i = 1; i <= k && i < bottom.length; i++)
      rest = subtract(rest, multiply(bottom[i], terms[k - i]));
    const term = divide(rest, bottom[0]);
    const value = term && settled(term, accuracy);
    if (!term || !value) return undefined;
    terms.push(term);
    rounded.push(value);
  }
  return rounded;
}

/** At a pole of multiplicity m, the residues are the first m Taylor coefficients of the numerator over the other factors, reversed. */
function residuesIn<Value>(
  fraction: Fraction<Value>,
  poles: readonly Root[],
  degree: number,
  real: boolean,
  context: Context,
): Residues | undefined {
  const { arithmetic } = fraction;
  const { add, subtract, multiply } = arithmetic;
  const discs = poles.map(fraction.discOf);
  const residues: (readonly Complex[])[] = [];
  for (const [i, pole] of poles.entries()) {
    // Conjugates are listed about their common real part, so the mirror image of an upper pole came just before.
    let mirror = real && pole.im > 0 && !pole.decimal ? i - 1 : -1;
    while (mirror >= 0 && poles[mirror].re === pole.re && poles[mirror].im !== -pole.im) mirror--;
    if (mirror >= 0 && poles[mirror].re === pole.re) {
      residues.push(residues[mirror].map(({ re, im }) => ({ re, im: 0 - im })));
      continue;
    }
    const others = new Array<Value>(pole.multiplicity).fill(arithmetic.zero).with(0, fraction.bottom(degree));
    for (let j = 0; j < poles.length; j++) {
      if (j === i) continue;
      const gap = subtract(discs[i], discs[j]);
      for (let copy = 0; copy < poles[j].multiplicity; copy++) {
        for (let k = others.length - 1; k > 0; k--) others[k] = add(multiply(others[k], gap), others[k - 1]);
        others[0] = multiply(others[0], gap);
      }
    }
    const taylor = fraction.taylor(pole, discs[i]);
    const series = taylor && seriesQuotient(arithmetic, taylor, others, accuracyAt(degree), context);
    if (!series) return undefined;
    residues.push(series.reverse().map(({ re, im }) => ({ re, im: real && pole.im === 0 ? 0 : im })));
  }
  return { poles, residues };
}

function quickFraction(
  numerator: CheckedPolynomial,
  denominator: CheckedPolynomial,
): Fraction<ScaledDisc> | undefined {
  const [top, bottom] = [numerator, denominator].map((p) => (p.constants ? undefined : fineInput(p)));
  return (
    top &&
    bottom && {
      arithmetic: QUICK,
      top: (k) => coefficientDisc(top, k),
      bottom: (k) => coefficientDisc(bottom, k),
      discOf: ({ re, im, radius = 0 }) => scaledDisc({ re, im, radius }),
      taylor: ({ re, im, radius = 0, multiplicity }) => quickTaylor(top, { re, im, radius }, multiplicity),
    }
  );
}

function preciseFraction(
  numerator: CheckedPolynomial,
  denominator: CheckedPolynomial,
  digits: number,
): Fraction<BigDisc> {
  const precision = precisionFor(digits);
  const [top, bottom] = [numerator, denominator].map((p) => coefficientDiscs(p, precision));
  return {
    arithmetic: preciseArithmetic(precision),
    top: (k) => top[k],
    bottom: (k) => bottom[k],
    discOf: bigDiscOf,
    taylor: ({ multiplicity }, at) => preciseTaylor(top, at, multiplicity, precision),
  };
}

/**
 * The residues at the poles, and the polynomial part. `polesTo` gives the poles to some digits, or without any in
 * doubles; one without a radius is taken as it stands.
 */
export function expandFraction(
  numerator: CheckedPolynomial,
  denominator: CheckedPolynomial,
  polesTo: (digits?: number) => readonly Root[],
  context: Context,
): Residues & { quotient: Complex[] } {
  const [m, n] = [numerator.degree, denominator.degree];
  const real = [numerator, denominator].every((p) => p.constants?.real ?? p.real);
  let residues: Residues | undefined;
  let quotient = m < n ? [{ re: 0, im: 0 }] : undefined;
  const attempt = <Value>(fraction: Fraction<Value>, digits?: number): void => {
    residues ??= residuesIn(fraction, polesTo(digits), n, real, context);
    // Long division is the division of the series in 1/x.
    const falling = (at: (k: number) => Value, degree: number): Value[] =>
      Array.from({ length: Math.min(m - n, degree) + 1 }, (_, k) => at(degree - k));
    quotient ??= seriesQuotient(
      fraction.arithmetic,
      falling(fraction.top, m),
      falling(fraction.bottom, n),
      accuracyAt(m),
      context,
    )?.reverse();
  };
  const quick = quickFraction(numerator, denominator);
  if (quick) attempt(quick);
  for (const digits of DIGIT_LADDER) {
    if (residues && quotient) break;
    attempt(preciseFraction(numerator, denominator, digits), digits);
  }
  if (residues && quotient) return { ...residues, quotient };
  throw new RootsmithError(
    "limit-exceeded",
    `The residues are not settled at ${Math.max(...DIGIT_LADDER)} digits. Give a tolerance that merges the closest poles.`,
  );
}
