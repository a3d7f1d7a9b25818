// Σ aₖ·tᵏ(1 − t)ⁿ⁻ᵏ, with aₖ = C(n, k)·bₖ, is (1 − t)ⁿ times a polynomial in z = t/(1 − t) with these very coefficients.
import { modulus } from "@rootsmith/core-linalg";
import type { BasisRoots } from "@rootsmith/cmv-qr/internal";
import {
  cddAdd,
  cddDivide,
  complexDoubleDouble,
  multiplyRationals,
  productError,
  rational,
  type GaussianRational,
} from "@rootsmith/interval";
import type { FloatPolynomial, IntervalBasis } from "@rootsmith/polynomial";
import type { Root, RootProblem } from "@rootsmith/root-iteration";
import { rootsInDoubles } from "@rootsmith/root-iteration/internal";
import type { Context } from "@rootsmith/strategy";
import { allocateDoubles } from "@rootsmith/wasm-runtime/internal";
import {
  DOUBLE_DOUBLE_ERROR,
  LARGEST_MODULUS,
  SLACK,
  exactRoots,
  rootsOnInterval,
  type Enclosed,
} from "./mapping.ts";

/** Up to this degree doubles hold every product on the way to a binomial coefficient. */
const LARGEST_EXACT_BINOMIALS = 50;
/** Between this and its reciprocal, the error of a coefficient's product with its binomial is exact. */
const LEAST_COEFFICIENT = 1e-250;

/** The roots z from exact products in double-double; `undefined` if an end coefficient is 0, or that is not enough. */
function rootsOfDoubles({ degree: n, re, im }: FloatPolynomial, context: Context): Root[] | undefined {
  if (n > LARGEST_EXACT_BINOMIALS || !(re[0] || im?.[0]) || !(re[n] || im?.[n])) return undefined;
  const weighted = (part: Float64Array): Float64Array[] | undefined => {
    const [high, low] = [allocateDoubles(n + 1), allocateDoubles(n + 1)];
    for (let k = 0, binomial = 1; k <= n; binomial = (binomial * (n - k)) / ++k) {
      const size = Math.abs(part[k]);
      if (size !== 0 && !(size > LEAST_COEFFICIENT && size < 1 / LEAST_COEFFICIENT)) return undefined;
      high[k] = binomial * part[k];
      low[k] = productError(binomial, part[k], high[k]);
    }
    return [high, low];
  };
  const [x, y] = [weighted(re), im && weighted(im)];
  if (!x || (im && !y)) return undefined;
  return rootsInDoubles(
    { degree: n, re: x[0], im: y?.[0], low: { degree: n, re: x[1], im: y?.[1] } },
    context,
  );
}

function withBinomials(coefficients: readonly GaussianRational[], context: Context): GaussianRational[] {
  let binomial = 1n;
  return coefficients.map(({ re, im }, k) => {
    context.checkTime();
    if (k > 0) binomial = (binomial * BigInt(coefficients.length - k)) / BigInt(k);
    return { re: multiplyRationals(re, rational(binomial)), im: multiplyRationals(im, rational(binomial)) };
  });
}

/** The disc of t = z/(1 + z); its radius is infinite if z may be near −1. */
function discInT({ re: x, im: y, radius: reach = Infinity, multiplicity }: Root): Enclosed {
  const [z, t] = [complexDoubleDouble(x, y), complexDoubleDouble(1, 0)];
  cddAdd(t, t, z);
  const size = modulus(t.re, t.im);
  cddDivide(t, z, t);
  const rounding = modulus(t.reLo, t.imLo) + DOUBLE_DOUBLE_ERROR * modulus(t.re, t.im);
  const inRange =
    size < LARGEST_MODULUS &&
    size > 1 / LARGEST_MODULUS &&
    !(modulus(x, y) > 0 && modulus(x, y) < 1 / LARGEST_MODULUS);
  const radius =
    inRange && reach < size / 2 ? (reach / (size * (size - reach)) + rounding) * SLACK : Infinity;
  return { re: t.re + 0, im: t.im + 0, multiplicity, radius };
}

/** The proved roots of a polynomial of degree 1 or more; `undefined` if its data are those of a lower degree, or doubles do not settle them. */
export function bernsteinFormRoots(
  { polynomial: { basis: form, degree } }: RootProblem,
  context: Context,
): BasisRoots | undefined {
  const basis = form as IntervalBasis;
  if ((basis.doubles?.degree ?? basis.coefficients.length - 1) !== degree) return undefined;
  const zs =
    (basis.doubles && rootsOfDoubles(basis.doubles, context)) ??
    exactRoots(withBinomials(basis.coefficients, context), context);
  if (!zs) return undefined;
  const roots = zs.map(discInT);
  // Coefficients 0 at the end of the list lower the degree in z, and are a root at t = 1.
  const atEnd = degree - zs.reduce((count, z) => count + z.multiplicity, 0);
  if (atEnd > 0) roots.push({ re: 1, im: 0, multiplicity: atEnd, radius: 0 });
  const ends = basis.interval.filter((_, side) =>
    side === 0 ? zs.some((z) => z.re === 0 && z.im === 0) : atEnd > 0,
  );
  const found = rootsOnInterval(roots, basis, 0, degree);
  return found && ends.length > 0
    ? { ...found, knownRoots: ends.map((re) => ({ re, im: rational(0n) })) }
    : found;
}
