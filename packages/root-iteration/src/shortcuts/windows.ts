// On a ring around 0, only the terms near the top of the Newton polygon matter. docs/certificates.md has the bounds.
import { modulus } from "@rootsmith/core-linalg";
import { UNIT_ROUNDOFF, ddMultiply, doubleDouble } from "@rootsmith/interval";
import { timesPowerOfTwo } from "@rootsmith/interval/internal";
import {
  log2Moduli,
  toDoubleDoubles,
  type CheckedPolynomial,
  type FloatPolynomial,
  type ScaledCoefficients,
} from "@rootsmith/polynomial";
import type { Context } from "@rootsmith/strategy";
import { Polygon, type Window } from "../large/polygon.ts";
import { rootsInDoubles } from "../pipeline/in-doubles.ts";
import type { Root } from "../result.ts";
import type { WorkingPolynomial } from "../stages.ts";

/** On its ring a window differs from the polynomial by less than this part of the sum of its terms' sizes. */
export const WINDOW_ERROR = 2 ** -70;
/** A window is valid this far beyond its ring, in log|z|, which takes in every disc whose centre is on the ring. */
const OVERLAP = 1e-6;
/** Roots and their radii must be normal doubles. */
const GREATEST_LOG = 600;

/** The natural logarithm of each coefficient's modulus. */
function logsOf(p: CheckedPolynomial): Float64Array {
  const high = p.doubles ?? p.scaled?.high;
  if (!high) return log2Moduli(p.exact()).map((log) => Math.LN2 * log);
  const { re, im } = high;
  const exponents = p.scaled?.exponents;
  const logs = new Float64Array(re.length);
  for (let k = 0; k < re.length; k++)
    logs[k] =
      Math.log(im ? modulus(re[k], im[k]) : Math.abs(re[k])) + (exponents ? Math.LN2 * exponents[k] : 0);
  return logs;
}

/** Each exact coefficient as a double-double near 1, and its exponent. */
function scaledFromExact(p: CheckedPolynomial, logs: Float64Array, context: Context): ScaledCoefficients {
  const { degree, re, im, denominator } = p.exact();
  const exponents = logs.map((log) => (log > -Infinity ? Math.round(log / Math.LN2) : 0));
  const [high, low] = [0, 1].map(() => ({
    degree,
    re: new Float64Array(degree + 1),
    im: im && new Float64Array(degree + 1),
  }));
  exponents.forEach((exponent, k) => {
    context.checkTime();
    const one = toDoubleDoubles({ degree: 0, re: [re[k]], im: im && [im[k]], denominator }, 0, -exponent);
    [high.re[k], low.re[k]] = [one.high.re[0], one.low.re[0]];
    if (high.im && low.im) [high.im[k], low.im[k]] = [one.high.im?.[0] ?? 0, one.low.im?.[0] ?? 0];
  });
  return { high, low, exponents };
}

/** A polynomial whose roots are found ring by ring, each from its own window of the coefficients. */
export class Windows extends Polygon {
  readonly logs: Float64Array;
  private readonly polynomial: CheckedPolynomial;
  private scaled: ScaledCoefficients | undefined;

  constructor(polynomial: CheckedPolynomial) {
    const logs = logsOf(polynomial);
    super(logs);
    this.logs = logs;
    this.polynomial = polynomial;
    this.scaled = polynomial.scaled;
  }

  /** The degree without the roots at 0. */
  get degree(): number {
    return this.polynomial.degree - this.vertices[0];
  }

  /** The terms that matter for low ≤ log|z| ≤ high, either of which may be infinite. Its end terms are not 0. */
  windowOn(low: number, high: number): Window {
    const depth = Math.log((4 * this.logs.length) / WINDOW_ERROR);
    let { first, last } = this.window(Math.max(low, -1e9) - OVERLAP, Math.min(high, 1e9) + OVERLAP, depth);
    while (this.logs[first] === -Infinity) first++;
    while (this.logs[last] === -Infinity) last--;
    return { first, last };
  }

  /** The log-modulus at which the window's end terms are equal, and how far the largest term then rises above them. */
  balance({ first, last }: Window): { t: number; logEnds: number; rise: number } {
    const t = last > first ? (this.logs[first] - this.logs[last]) / (last - first) : 0;
    const logEnds = this.logs[first] + first * t;
    return { t, logEnds, rise: this.logLargest(t) - logEnds };
  }

  /** All roots of a window. The disc of each that lies on the window's ring is widened to hold a root of the whole polynomial. */
  rootsOf(window: Window, context: Context): Root[] | undefined {
    const n = window.last - window.first;
    if (n === 0) return [];
    const { doubles } = this.polynomial;
    const part = (all: Float64Array): Float64Array => all.subarray(window.first, window.last + 1);
    const { t, logEnds, rise } = this.balance(window);
    if (!(Math.abs(t) < GREATEST_LOG)) return undefined;
    const unit = doubles ? 1 : Math.exp(t);
    const shift = Math.round((logEnds - window.first * t + rise / 2) / Math.LN2);
    const working = doubles
      ? { degree: n, re: part(doubles.re), im: doubles.im && part(doubles.im) }
      : this.inUnit(window, unit, shift, context);
    const roots = rootsInDoubles(working, context);
    for (const root of roots ?? []) {
      const kappa = 2 * (root.condition ?? Infinity);
      const rho = 1.3 * WINDOW_ERROR * kappa;
      root.re *= unit;
      root.im *= unit;
      const size = modulus(root.re, root.im);
      const held =
        n * n * kappa * rho <= 1 / 16 && n * rho <= 1 / 32 && Math.abs(Math.log(size)) < GREATEST_LOG;
      root.radius = held
        ? ((root.radius ?? NaN) * unit + (rho + (unit === 1 ? 0 : UNIT_ROUNDOFF)) * size) * (1 + 2 ** -20)
        : Infinity;
    }
    return roots;
  }

  /** a_k·unit^(k − first)·2^-shift for the window, in double-double. */
  private inUnit({ first, last }: Window, unit: number, shift: number, context: Context): WorkingPolynomial {
    const { high, low, exponents } = (this.scaled ??= scaledFromExact(this.polynomial, this.logs, context));
    const degree = last - first;
    const [top, rest] = [0, 1].map((): FloatPolynomial => ({
      degree,
      re: new Float64Array(degree + 1),
      im: high.im && new Float64Array(degree + 1),
    }));
    const whole = Math.floor(Math.log2(unit));
    const factor = timesPowerOfTwo(unit, -whole);
    const [power, term] = [doubleDouble(1, 0), doubleDouble(0, 0)];
    for (let k = first, exponent = -shift; k <= last; k++, exponent += whole) {
      for (const name of high.im ? (["re", "im"] as const) : (["re"] as const)) {
        const [to, toLow] = [top[name], rest[name]];
        if (!to || !toLow) continue;
        ddMultiply(term, high[name]?.[k] ?? 0, low?.[name]?.[k] ?? 0, power.hi, power.lo);
        to[k - first] = timesPowerOfTwo(term.hi, exponent + exponents[k]);
        toLow[k - first] = timesPowerOfTwo(term.lo, exponent + exponents[k]);
      }
      ddMultiply(power, power.hi, power.lo, factor, 0);
      if (power.hi < 2) continue;
      power.hi /= 2;
      power.lo /= 2;
      exponent++;
    }
    return { ...top, low: rest };
  }
}
