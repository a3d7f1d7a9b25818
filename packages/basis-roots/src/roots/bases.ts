// For each basis: approximations to all roots, and the polynomial's values in disc arithmetic. No monomials occur.
import type { DiscPolynomial, ScaledDisc } from "@rootsmith/cmv-qr";
import { secularIteration } from "@rootsmith/cmv-qr/internal";
import { complexQuotient, vector, type Complex } from "@rootsmith/core-linalg";
import { abs, colleagueEigenvalues } from "@rootsmith/core-linalg/internal";
import {
  UNIT_ROUNDOFF,
  addUp,
  discAdd,
  discGreatestModulus,
  discMultiply,
  discSubtract,
  multiplyUp,
  rational,
  sqrtUp,
  subtractRationals,
  addRationals,
  multiplyRationals,
  type Disc,
  type GaussianRational,
  type Rational,
} from "@rootsmith/interval";
import { readPolynomial, type HermiteBasis, type IntervalBasis } from "@rootsmith/polynomial";
import { rootsPipeline } from "@rootsmith/root-iteration";
import type { Context } from "@rootsmith/strategy";
import { fromUnit, measureAt, pencilEigenvalues, unitForm } from "../hermite/pencil.ts";
import { barycentricForm, numeratorInDiscs } from "../hermite/weights.ts";
import { widelyEnclosed } from "../hermite/wide.ts";
import {
  ONE,
  ZERO,
  center,
  enclosed,
  minus,
  normalized,
  over,
  plus,
  point,
  power,
  real,
  scaled,
  shifted,
  times,
} from "./scaled.ts";

/** A polynomial in its own basis. */
export interface InBasis {
  readonly discs: DiscPolynomial;
  readonly approximate: () => Complex[];
  /** The length of the interval, or the spread of the nodes. */
  readonly extent: number;
  /** The relative change of the data that makes z a root, where the radii of `discs` do not show it. */
  readonly backwardError?: (z: Complex) => number;
  /** Exact roots that the data show. */
  readonly knownRoots?: readonly GaussianRational[];
}

/** Above these degrees the cubic cost of QZ gives way to iteration. */
const LARGEST_COLLEAGUE = 64;
const LARGEST_PENCIL = 300;

const enclosedReal = (re: Rational): ScaledDisc => enclosed({ re, im: rational(0n) });

/** The roots of an auxiliary polynomial, repeated by multiplicity. */
function rootsOf(ascending: readonly unknown[], context: Context): Complex[] {
  const polynomial = readPolynomial({ ascending });
  if (polynomial.degree === 0) return [];
  const { roots } = context.run(rootsPipeline(), { polynomial, certify: true });
  return roots.flatMap(({ re, im, multiplicity }) => new Array<Complex>(multiplicity).fill({ re, im }));
}

/** With t = (w + 1/w)/2 a series is a palindromic Laurent polynomial in w, with the same coefficients; w and 1/w give one t. */
function joukowskiRoots(c: readonly Complex[], context: Context): Complex[] {
  const laurent = [...c.slice(1).toReversed(), { re: 2 * c[0].re, im: 2 * c[0].im }, ...c.slice(1)];
  const side = ({ re, im }: Complex): number =>
    im === 0 ? 1e-200 * Math.sign(Math.abs(re) - 1) : im / Math.hypot(re, im);
  const ws = rootsOf(laurent, context).sort((a, b) => side(b) - side(a) || a.re - b.re);
  // The roots ±1 are their own partners: every second copy is kept.
  const kept = [
    ...ws.filter((w) => side(w) > 0),
    ...ws.filter((w) => side(w) === 0).filter((_, k) => k % 2 === 0),
  ];
  return kept.map((w) => {
    const inverse = complexQuotient({ re: 1, im: 0 }, w);
    return { re: (w.re + inverse.re) / 2, im: (w.im + inverse.im) / 2 };
  });
}

/**
 * Clenshaw's recurrence on the centres. The error of step k acts as a change of coefficient k, and |Tₖ(t)| ≤ ρᵏ on the
 * Bernstein ellipse through t. Discs carried through the recurrence would instead grow as 2.4ᵏ.
 */
function clenshawInDiscs(c: readonly ScaledDisc[], t: Disc): ScaledDisc {
  const semiaxis = multiplyUp(
    0.5,
    addUp(discGreatestModulus(discAdd(t, ONE.value)), discGreatestModulus(discSubtract(t, ONE.value))),
  );
  const rho = addUp(semiaxis, sqrtUp(multiplyUp(addUp(semiaxis, 1), Math.max(0, addUp(semiaxis, -1)))));
  const twice = discAdd(t, t);
  let [last, before, error] = [ZERO.value, ZERO.value, 0];
  let exponent = c.reduce((most, a) => (a === ZERO ? most : Math.max(most, a.exponent)), -Infinity);
  for (let k = c.length - 1; k >= 0; k--) {
    const next = discAdd(
      shifted(c[k].value, c[k].exponent - exponent),
      discSubtract(discMultiply(k === 0 ? t : twice, last), before),
    );
    error = addUp(multiplyUp(error, rho), next.radius);
    before = { re: last.re, im: last.im, radius: 0 };
    last = { re: next.re, im: next.im, radius: 0 };
    if (error < 1e60) continue;
    [last, before, error] = [shifted(last, -200), shifted(before, -200), multiplyUp(error, 2 ** -200)];
    exponent += 200;
    // What the shift lost to underflow is far below this.
    error = multiplyUp(error, 1 + 1e-9);
  }
  return scaled({ re: last.re, im: last.im, radius: error }, exponent);
}

function chebyshev({ coefficients, interval: [a, b] }: IntervalBasis, context: Context): InBasis {
  const c = coefficients.map(enclosed);
  const n = c.length - 1;
  const half = rational(1n, 2n);
  const [middle, radius] = [addRationals(a, b), subtractRationals(b, a)].map((x) =>
    enclosedReal(multiplyRationals(half, x)),
  );
  const plain = middle === ZERO && center(radius).re === 1 && radius.value.radius === 0;
  return {
    extent: 2 * center(radius).re,
    discs: {
      leading: over(times(c[n], power(real(2), n - 1)), power(radius, n)),
      at(z) {
        const { value, exponent } = plain ? point(z) : over(minus(point(z), middle), radius);
        return clenshawInDiscs(c, shifted(value, exponent));
      },
    },
    approximate() {
      const series = normalized(c);
      const blocks = (): ReturnType<typeof vector>[] =>
        series.map(({ re, im }) => vector(Float64Array.of(re), im === 0 ? undefined : Float64Array.of(im)));
      let ts = n <= LARGEST_COLLEAGUE ? colleagueEigenvalues(blocks(), { context }) : [];
      if (ts.length < n) ts = joukowskiRoots(series, context);
      return ts.map((t) => center(plus(middle, times(radius, point(t)))));
    },
  };
}

/** Σ aₖ·tᵏ(1 − t)ⁿ⁻ᵏ, with aₖ = C(n, k)·bₖ, is (1 − t)ⁿ times a polynomial in z = t/(1 − t) with these very coefficients. */
function bernstein({ coefficients, interval }: IntervalBasis, context: Context): InBasis {
  const n = coefficients.length - 1;
  let binomial = 1n;
  const exact = coefficients.map(({ re, im }, k): GaussianRational => {
    if (k > 0) binomial = (binomial * BigInt(n - k + 1)) / BigInt(k);
    return { re: multiplyRationals(re, rational(binomial)), im: multiplyRationals(im, rational(binomial)) };
  });
  const a = exact.map(enclosed);
  const [from, to, width] = [...interval, subtractRationals(interval[1], interval[0])].map(enclosedReal);
  const alternating = (part: "re" | "im"): Rational =>
    exact.reduce((sum, c) => subtractRationals(c[part], sum), rational(0n));
  const scale = power(width, n);
  return {
    extent: center(width).re,
    discs: {
      leading: over(enclosed({ re: alternating("re"), im: alternating("im") }), scale),
      at(z) {
        const [t, rest] = [minus(point(z), from), minus(to, point(z))];
        let [sum, factor] = [a[n], ONE];
        for (let k = n - 1; k >= 0; k--) {
          factor = times(factor, rest);
          sum = plus(times(sum, t), times(a[k], factor));
        }
        return over(sum, scale);
      },
    },
    approximate() {
      const text = ({ numerator, denominator }: Rational): string =>
        `${numerator.toString()}/${denominator.toString()}`;
      const zs = rootsOf(
        exact.map(({ re, im }) => [text(re), text(im)]),
        context,
      ).map(point);
      const ts = Array.from({ length: n }, (_, k) => (k < zs.length ? over(zs[k], plus(ONE, zs[k])) : ONE));
      return ts.map((t) => center(plus(from, times(width, t))));
    },
  };
}

function hermite({ nodes, taylor }: HermiteBasis, context: Context): InBasis {
  const form = barycentricForm(
    nodes.map(widelyEnclosed),
    taylor.map((row) => row.map(widelyEnclosed)),
    context,
  );
  const unit = unitForm(form);
  const usable = unit.data.every(({ node, value, weight }) =>
    Number.isFinite(node.re + node.im + value.re + value.im + weight.re + weight.im),
  );
  const discs = numeratorInDiscs(form);
  const count = unit.data.length - 1;
  const aboutNodes = (): Complex[] =>
    unit.data.slice(1).map(({ node }, k) => ({
      re: node.re + Math.cos(2.4 * k) / count,
      im: node.im + Math.sin(2.4 * k) / count,
    }));
  return {
    extent: 2 * unit.radius,
    discs,
    approximate() {
      if (!usable) return [];
      const values = count <= LARGEST_PENCIL ? pencilEigenvalues(unit, context) : [];
      const starts = aboutNodes().map((spare, k) =>
        k < values.length && abs(values[k]) < 1e12 ? values[k] : spare,
      );
      // The eigenvalues are the roots of data that differ by a rounding, and most roots of smooth data depend on that.
      return [
        ...secularIteration(
          discs,
          starts.map((s) => fromUnit(unit, s)),
          context,
        ),
      ];
    },
    backwardError: ({ re, im }) =>
      Math.max(
        UNIT_ROUNDOFF,
        measureAt(unit, { re: (re - unit.middle.re) / unit.radius, im: (im - unit.middle.im) / unit.radius })
          .normwise || 0,
      ),
    knownRoots: nodes.filter((_, i) => taylor[i][0].re.numerator === 0n && taylor[i][0].im.numerator === 0n),
  };
}

/** Prepares a polynomial of degree 1 or more. */
export function inBasis(basis: IntervalBasis | HermiteBasis, context: Context): InBasis {
  if (basis.kind === "hermite") return hermite(basis, context);
  return basis.kind === "chebyshev" ? chebyshev(basis, context) : bernstein(basis, context);
}
