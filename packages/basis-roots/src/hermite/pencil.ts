// The roots of a barycentric form in doubles: its companion pencil, Newton's method and a root's condition.
import {
  UNIT_ROUNDOFF,
  complexProduct,
  complexQuotient,
  generalizedEigenvalues,
  setEntry,
  zeros,
  type Complex,
} from "@rootsmith/core-linalg";
import { abs, minus, plus, plusTimes } from "@rootsmith/core-linalg/internal";
import type { Context } from "@rootsmith/strategy";
import {
  scaledDiscCenter,
  scaledDiscSubtract,
  normalizedCenters,
  scaledDiscDivide,
  scaledPoint,
  scaledDiscPower,
  scaledReal,
  scaledDiscMultiply,
} from "@rootsmith/interval/internal";
import type { BarycentricForm } from "./weights.ts";

/** One datum: Taylor coefficient `order` at a node, with its weight. */
interface Datum {
  readonly node: Complex;
  readonly order: number;
  readonly value: Complex;
  readonly weight: Complex;
}

/** A form in s = (t − middle)/radius, whose nodes lie in the unit disc and whose data and weights are at most about 1. */
export interface UnitForm {
  readonly middle: Complex;
  readonly radius: number;
  readonly data: readonly Datum[];
}

/** Maps and scales a form. Without that, the pencil of unevenly sized data loses most digits. */
export function unitForm({ nodes, taylor, weights }: BarycentricForm): UnitForm {
  const places = nodes.map(scaledDiscCenter);
  const midrange = (parts: number[]): number => Math.min(...parts) / 2 + Math.max(...parts) / 2;
  const middle = { re: midrange(places.map(({ re }) => re)), im: midrange(places.map(({ im }) => im)) };
  const radius = Math.max(...places.map((z) => abs(minus(z, middle)))) || 1;
  const h = scaledReal(radius);
  const values = normalizedCenters(
    taylor.flatMap((row) => row.map((c, k) => scaledDiscMultiply(c, scaledDiscPower(h, k)))),
  );
  const gammas = normalizedCenters(
    weights.flatMap((row) => row.map((c, k) => scaledDiscDivide(c, scaledDiscPower(h, k)))),
  );
  const slots = nodes.flatMap((node, i) =>
    taylor[i].map((_, order) => ({
      node: scaledDiscCenter(scaledDiscDivide(scaledDiscSubtract(node, scaledPoint(middle)), h)),
      order,
    })),
  );
  return { middle, radius, data: slots.map((slot, k) => ({ ...slot, value: values[k], weight: gammas[k] })) };
}

/** From s to t. */
export const fromUnit = ({ middle, radius }: UnitForm, s: Complex): Complex => plusTimes(middle, s, radius);

/** The d eigenvalues s of the pencil of size d + 2 (Theorem 4.1), without the two at infinity that it always has. */
export function pencilEigenvalues({ data }: UnitForm, context: Context): Complex[] {
  const n = data.length;
  const complex = data.some(({ node, value, weight }) => node.im !== 0 || value.im !== 0 || weight.im !== 0);
  const [a, b] = [zeros(n + 1, n + 1, complex), zeros(n + 1, n + 1)];
  data.forEach(({ node, order, value, weight }, k) => {
    setEntry(a, k, k, node.re, node.im);
    if (order > 0) setEntry(a, k, k - 1, 1, 0);
    setEntry(a, k, n, value.re, value.im);
    setEntry(a, n, k, -weight.re, -weight.im);
    setEntry(b, k, k, 1, 0);
  });
  const { alpha, beta } = generalizedEigenvalues(a, b, { context });
  return alpha
    .map(({ re, im }, k) =>
      beta[k] === 0 ? { re: Infinity, im: 0 } : { re: re / beta[k], im: im / beta[k] },
    )
    .sort((x, y) => Math.min(abs(x), Number.MAX_VALUE) - Math.min(abs(y), Number.MAX_VALUE))
    .slice(0, n - 1);
}

/**
 * At s, which must not be a node: Newton's correction p/p′ (48), the residual |p|/B, and the error u·B/|p′| that rounding
 * the data gives a root there (19), where B = Σ|datum·basis polynomial| (18). All are quotients, so w drops out.
 * `normwise` is the residual with every datum as large as the largest.
 */
export function measureAt(
  { data }: UnitForm,
  s: Complex,
): { step: Complex; residual: number; normwise: number; error: number } {
  const zero = { re: 0, im: 0 };
  let [r, slope, logSlope, size, basis, basisSlope] = [zero, zero, zero, 0, zero, zero];
  let lebesgue = 0;
  for (let k = data.length - 1; k >= 0; k--) {
    const { node, order, value, weight } = data[k];
    const inverse = complexQuotient({ re: 1, im: 0 }, minus(s, node));
    basis = complexProduct(plus(weight, basis), inverse);
    basisSlope = complexProduct(minus(basisSlope, basis), inverse);
    r = plus(r, complexProduct(value, basis));
    slope = plus(slope, complexProduct(value, basisSlope));
    size += abs(value) * abs(basis);
    lebesgue += abs(basis);
    logSlope = plus(logSlope, inverse);
    if (order === 0) [basis, basisSlope] = [zero, zero];
  }
  const derivative = plus(slope, complexProduct(r, logSlope));
  return {
    step: complexQuotient(r, derivative),
    residual: abs(r) / size,
    normwise: abs(r) / lebesgue,
    error: (UNIT_ROUNDOFF * size) / abs(derivative),
  };
}

/** Newton's method on the numerator, at O(d) a step, until a step is within the rounding error or fails to shrink. */
export function newton(form: UnitForm, start: Complex, mostSteps: number): Complex {
  let [s, last] = [start, Infinity];
  for (let count = 0; count < mostSteps; count++) {
    const { step, error } = measureAt(form, s);
    if (!(abs(step) > error) || (abs(step) >= last && last < 1e-6)) break;
    [s, last] = [minus(s, step), abs(step)];
  }
  return s;
}

/** The eigenvalues that the data determine. Data of lower degree give others too, far out and with huge errors. */
export function trueRoots(form: UnitForm, context: Context): Complex[] {
  return pencilEigenvalues(form, context)
    .filter((s) => abs(s) <= 1.01 || (abs(s) < 1e15 && measureAt(form, s).error < 1e-3 * abs(s)))
    .map((s) => (measureAt(form, s).error < 1e-11 ? newton(form, s, 2) : s));
}
