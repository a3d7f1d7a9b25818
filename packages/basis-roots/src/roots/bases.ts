// For each basis: approximations to all roots, and the polynomial's values in disc arithmetic. No monomials occur.
import type { DiscPolynomial } from "@rootsmith/cmv-qr";
import type { ScaledDisc } from "@rootsmith/interval";
import { secularIteration, type InBasis } from "@rootsmith/cmv-qr/internal";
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
import type { HermiteBasis, IntervalBasis } from "@rootsmith/polynomial";
import { exactFromScalars } from "@rootsmith/polynomial/internal";
import type { RootProblem } from "@rootsmith/root-iteration";
import { rootsOf } from "@rootsmith/root-iteration/internal";
import type { Context } from "@rootsmith/strategy";
import { fromUnit, measureAt, pencilEigenvalues, unitForm } from "../hermite/pencil.ts";
import { barycentricForm, numeratorInDiscs } from "../hermite/weights.ts";
import { fineEnclosure } from "@rootsmith/interval/internal";
import {
  SCALED_ONE,
  SCALED_ZERO,
  scaledDiscCenter,
  scaledEnclosure,
  scaledDiscSubtract,
  normalizedCenters,
  scaledDiscDivide,
  scaledDiscAdd,
  scaledPoint,
  scaledDiscPower,
  scaledReal,
  scaledDisc,
  discTimesPowerOfTwo,
  scaledDiscMultiply,
} from "@rootsmith/interval/internal";

/** A polynomial in its own basis, before the rules that all bases share are added. */
interface Prepared extends Partial<Pick<InBasis, "backwardError" | "knownRoots">> {
  readonly discs: DiscPolynomial;
  readonly approximate: () => Complex[];
  /** The length of the interval, or the spread of the nodes. */
  readonly extent: number;
}

/** Up to this degree exact conversion is quick, so it is worth it for any root that has fewer than 12 digits proved. */
const QUICK_DEGREE = 40;
/** Past this degree an interpolant's exact coefficients take minutes to solve. */
const SLOW_DEGREE = 100;
/** Above these degrees the cubic cost of QZ gives way to iteration. */
const LARGEST_COLLEAGUE = 64;
const LARGEST_PENCIL = 300;

const enclosedReal = (re: Rational): ScaledDisc => scaledEnclosure({ re, im: rational(0n) });

/** With t = (w + 1/w)/2 a series is a palindromic Laurent polynomial in w, with the same coefficients; w and 1/w give one t. */
function joukowskiRoots(c: readonly Complex[], context: Context): Complex[] {
  const laurent = [...c.slice(1).toReversed(), { re: 2 * c[0].re, im: 2 * c[0].im }, ...c.slice(1)];
  const side = ({ re, im }: Complex): number =>
    im === 0 ? 1e-200 * Math.sign(Math.abs(re) - 1) : im / Math.hypot(re, im);
  const ws = rootsOf({ degree: laurent.length - 1, re: Float64Array.from(laurent, (a) => a.re), im: Float64Array.from(laurent, (a) => a.im) }, context).sort((a, b) => side(b) - side(a) || a.re - b.re);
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
    addUp(discGreatestModulus(discAdd(t, SCALED_ONE.value)), discGreatestModulus(discSubtract(t, SCALED_ONE.value))),
  );
  const rho = addUp(semiaxis, sqrtUp(multiplyUp(addUp(semiaxis, 1), Math.max(0, addUp(semiaxis, -1)))));
  const twice = discAdd(t, t);
  let [last, before, error] = [SCALED_ZERO.value, SCALED_ZERO.value, 0];
  let exponent = c.reduce((most, a) => (a === SCALED_ZERO ? most : Math.max(most, a.exponent)), -Infinity);
  for (let k = c.length - 1; k >= 0; k--) {
    const next = discAdd(
      discTimesPowerOfTwo(c[k].value, c[k].exponent - exponent),
      discSubtract(discMultiply(k === 0 ? t : twice, last), before),
    );
    error = addUp(multiplyUp(error, rho), next.radius);
    before = { re: last.re, im: last.im, radius: 0 };
    last = { re: next.re, im: next.im, radius: 0 };
    if (error < 1e60) continue;
    [last, before, error] = [discTimesPowerOfTwo(last, -200), discTimesPowerOfTwo(before, -200), multiplyUp(error, 2 ** -200)];
    exponent += 200;
    // What the shift lost to underflow is far below this.
    error = multiplyUp(error, 1 + 1e-9);
  }
  return scaledDisc({ re: last.re, im: last.im, radius: error }, exponent);
}

function chebyshev({ coefficients, interval: [a, b] }: IntervalBasis, context: Context): Prepared {
  const c = coefficients.map(scaledEnclosure);
  const n = c.length - 1;
  const half = rational(1n, 2n);
  const [middle, radius] = [addRationals(a, b), subtractRationals(b, a)].map((x) =>
    enclosedReal(multiplyRationals(half, x)),
  );
  const plain = middle === SCALED_ZERO && scaledDiscCenter(radius).re === 1 && radius.value.radius === 0;
  return {
    extent: 2 * scaledDiscCenter(radius).re,
    discs: {
      leading: scaledDiscDivide(scaledDiscMultiply(c[n], scaledDiscPower(scaledReal(2), n - 1)), scaledDiscPower(radius, n)),
      at(z) {
        const { value, exponent } = plain ? scaledPoint(z) : scaledDiscDivide(scaledDiscSubtract(scaledPoint(z), middle), radius);
        return clenshawInDiscs(c, discTimesPowerOfTwo(value, exponent));
      },
    },
    approximate() {
      const series = normalizedCenters(c);
      const blocks = (): ReturnType<typeof vector>[] =>
        series.map(({ re, im }) => vector(Float64Array.of(re), im === 0 ? undefined : Float64Array.of(im)));
      let ts = n <= LARGEST_COLLEAGUE ? colleagueEigenvalues(blocks(), { context }) : [];
      if (ts.length < n) ts = joukowskiRoots(series, context);
      return ts.map((t) => scaledDiscCenter(scaledDiscAdd(middle, scaledDiscMultiply(radius, scaledPoint(t)))));
    },
  };
}

/** Σ aₖ·tᵏ(1 − t)ⁿ⁻ᵏ, with aₖ = C(n, k)·bₖ, is (1 − t)ⁿ times a polynomial in z = t/(1 − t) with these very coefficients. */
function bernstein({ coefficients, interval }: IntervalBasis, context: Context): Prepared {
  const n = coefficients.length - 1;
  let binomial = 1n;
  const exact = coefficients.map(({ re, im }, k): GaussianRational => {
    context.checkTime();
    if (k > 0) binomial = (binomial * BigInt(n - k + 1)) / BigInt(k);
    return { re: multiplyRationals(re, rational(binomial)), im: multiplyRationals(im, rational(binomial)) };
  });
  const a = exact.map(scaledEnclosure);
  const [from, to, width] = [...interval, subtractRationals(interval[1], interval[0])].map(enclosedReal);
  const alternating = (part: "re" | "im"): Rational =>
    exact.reduce((sum, c) => subtractRationals(c[part], sum), rational(0n));
  const scale = scaledDiscPower(width, n);
  return {
    extent: scaledDiscCenter(width).re,
    discs: {
      leading: scaledDiscDivide(scaledEnclosure({ re: alternating("re"), im: alternating("im") }), scale),
      at(z) {
        const [t, rest] = [scaledDiscSubtract(scaledPoint(z), from), scaledDiscSubtract(to, scaledPoint(z))];
        let [sum, factor] = [a[n], SCALED_ONE];
        for (let k = n - 1; k >= 0; k--) {
          factor = scaledDiscMultiply(factor, rest);
          sum = scaledDiscAdd(scaledDiscMultiply(sum, t), scaledDiscMultiply(a[k], factor));
        }
        return scaledDiscDivide(sum, scale);
      },
    },
    approximate() {
      const checkTime = (): void => {
        context.checkTime();
      };
      const zs = rootsOf(exactFromScalars(exact, checkTime), context).map(scaledPoint);
      const ts = Array.from({ length: n }, (_, k) => (k < zs.length ? scaledDiscDivide(zs[k], scaledDiscAdd(SCALED_ONE, zs[k])) : SCALED_ONE));
      return ts.map((t) => scaledDiscCenter(scaledDiscAdd(from, scaledDiscMultiply(width, t))));
    },
  };
}

function hermite({ nodes, taylor }: HermiteBasis, context: Context): Prepared {
  const form = barycentricForm(
    nodes.map(fineEnclosure),
    taylor.map((row) => row.map(fineEnclosure)),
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

/** Prepares a polynomial of degree 1 or more; `undefined` if its data are those of a lower degree, or out of range. */
export function inBasis({ polynomial }: RootProblem, context: Context): InBasis | undefined {
  const { degree } = polynomial;
  const basis = polynomial.basis as IntervalBasis | HermiteBasis;
  if ((basis.kind === "hermite" ? basis.taylor.flat() : basis.coefficients).length !== degree + 1) return undefined;
  const own = basis.kind === "hermite" ? hermite(basis, context) : (basis.kind === "chebyshev" ? chebyshev : bernstein)(basis, context);
  if (!(own.extent < Infinity)) return undefined;
  const loose = basis.kind === "hermite" && degree > SLOW_DEGREE ? 1e-6 : 1e-9;
  return {
    discs: own.discs,
    approximations: () => [own.approximate()],
    widest: (z) => (degree <= QUICK_DEGREE ? 1e-12 * abs(z) : loose * Math.max(abs(z), own.extent)),
    knownRoots: own.knownRoots ?? [],
    backwardError:
      own.backwardError ??
      ((z) => {
        // The radius of a value is at most about 8nu times the sum of its terms' moduli.
        const { value } = own.discs.at(z);
        return 8 * degree * UNIT_ROUNDOFF * (1 + abs(value) / value.radius) || 0;
      }),
  };
}
