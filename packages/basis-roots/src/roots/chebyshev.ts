// With t = (w + 1/w)/2 a Chebyshev series is a palindromic polynomial in w with the same coefficients. w and 1/w give one t.
import type { BasisRoots } from "@rootsmith/cmv-qr/internal";
import { UNIT_ROUNDOFF as U, addGaussians } from "@rootsmith/interval";
import type { FloatPolynomial, IntervalBasis } from "@rootsmith/polynomial";
import type { Root, RootProblem } from "@rootsmith/root-iteration";
import { rootsInDoubles } from "@rootsmith/root-iteration/internal";
import type { Context } from "@rootsmith/strategy";
import { SLACK, exactRoots, rootsOnInterval, type Enclosed } from "./mapping.ts";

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
  for (const { re: x, im: y, radius: reach = Infinity, multiplicity } of ws) {
    const square = x * x + y * y;
    const size = Math.sqrt(square);
    if (!(reach < WIDEST * size && square < 1e290)) return undefined;
    const onCircle = Math.abs(size - 1) <= reach + 4 * U;
    if (onCircle ? y < 0 : size < 1) continue;
    const re = (x + x / square) / 2;
    const im = (y - y / square) / 2;
    // |dt/dw| = |1 − 1/w²|/2 is at most 1 here. Each part of t is a sum of two terms with four roundings between them.
    const radius = (reach + 2 * U * (Math.abs(x) + Math.abs(y)) * (0.5 + 1 / square)) * SLACK;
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
