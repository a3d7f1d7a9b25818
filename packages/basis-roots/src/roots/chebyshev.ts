// With t = (w + 1/w)/2 a Chebyshev series is a palindromic polynomial in w with the same coefficients. w and 1/w give one t.
import { modulus } from "@rootsmith/core-linalg";
import type { BasisRoots } from "@rootsmith/cmv-qr/internal";
import {
  UNIT_ROUNDOFF as U,
  addGaussians,
  cddAdd,
  cddDivide,
  complexDoubleDouble,
} from "@rootsmith/interval";
import type { FloatPolynomial, IntervalBasis } from "@rootsmith/polynomial";
import type { Root, RootProblem } from "@rootsmith/root-iteration";
import { rootsInDoubles } from "@rootsmith/root-iteration/internal";
import type { Context } from "@rootsmith/strategy";
import {
  DOUBLE_DOUBLE_ERROR,
  LARGEST_MODULUS,
  SLACK,
  exactRoots,
  rootsOnInterval,
  type Enclosed,
} from "./mapping.ts";

/** The bound on the image of a disc assumes a relative radius below this. */
const WIDEST = 2 ** -24;

function palindrome({ degree: n, re, im }: FloatPolynomial): FloatPolynomial {
  const mirrored = (part: Float64Array): Float64Array => {
    const both = new Float64Array(2 * n + 1);
    for (let k = 0; k <= n; k++) both[n + k] = both[n - k] = k === 0 ? 2 * part[0] : part[k];
    return both;
  };
  return { degree: 2 * n, re: mirrored(re), im: im && mirrored(im) };
}

/** The discs in t of the roots w outside the unit circle, and of those on its upper half. */
function joukowskiDiscs(ws: readonly Root[], real: boolean): Enclosed[] | undefined {
  const roots: Enclosed[] = [];
  const [one, sum] = [complexDoubleDouble(1, 0), complexDoubleDouble(0, 0)];
  for (const { re: x, im: y, radius: reach = Infinity, multiplicity } of ws) {
    const size = modulus(x, y);
    if (!(reach < WIDEST * size && size < LARGEST_MODULUS)) return undefined;
    const onCircle = Math.abs(size - 1) <= reach + 4 * U;
    if (onCircle ? y < 0 : size < 1) continue;
    const w = complexDoubleDouble(x, y);
    cddDivide(sum, one, w);
    // Bounds |dt/dw| = |w − 1/w|/2|w| on the whole disc.
    const slope = (modulus(x - sum.re, y - sum.im) / 2 + 2 * reach + U) / size;
    cddAdd(sum, sum, w);
    const [re, im] = [sum.re / 2, sum.im / 2];
    const radius = (slope * reach + modulus(sum.reLo, sum.imLo) / 2 + DOUBLE_DOUBLE_ERROR * size) * SLACK;
    const flat = real && onCircle;
    // The roots ±1 are their own partners, so they count twice.
    const count = onCircle && y === 0 ? multiplicity / 2 : multiplicity;
    if (!Number.isInteger(count)) return undefined;
    roots.push({
      re: re + 0,
      im: flat ? 0 : im + 0,
      multiplicity: count,
      radius: flat ? (radius + Math.abs(im)) * SLACK : radius,
    });
  }
  return roots;
}

/** The proved roots of a Chebyshev series of degree 1 or more; `undefined` if doubles do not settle them. */
export function chebyshevSeriesRoots({ polynomial }: RootProblem, context: Context): BasisRoots | undefined {
  const basis = polynomial.basis as IntervalBasis;
  let ws = basis.doubles && rootsInDoubles(palindrome(basis.doubles), context);
  if (!ws) {
    const [first, ...rest] = basis.coefficients;
    ws = exactRoots([...rest.toReversed(), addGaussians(first, first), ...rest], context);
  }
  const roots = ws && joukowskiDiscs(ws, polynomial.real);
  return roots && rootsOnInterval(roots, basis, -1, polynomial.degree);
}
