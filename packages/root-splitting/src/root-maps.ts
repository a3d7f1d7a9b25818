import {
  multiplyFloat,
  readDoubleScalar,
  readPolynomial,
  toDoubleDoubles,
  type Complex,
  type FloatPolynomial,
  type PolynomialInput,
  type Scalar,
} from "@rootsmith/polynomial";
import { RootsmithError } from "@rootsmith/strategy";
import { invalid } from "@rootsmith/strategy/internal";

/** z ↦ z², or z ↦ (az + b)/(cz + d): a shift is [1, b, 0, 1], the reversal [0, 1, 1, 0], a Cayley map [1, -1, 1, 1]. */
export type RootMap = "square" | readonly [a: Scalar, b: Scalar, c: Scalar, d: Scalar];

const MAX_DEGREE = 5000;

function polynomialOf(...coefficients: Complex[]): FloatPolynomial {
  return {
    degree: coefficients.length - 1,
    re: Float64Array.from(coefficients, (z) => z.re),
    im: Float64Array.from(coefficients, (z) => z.im),
  };
}

function listOf({ re, im }: FloatPolynomial): Complex[] {
  return Array.from(re, (x, j) => ({ re: x + 0, im: (im?.[j] ?? 0) + 0 }));
}

/** Graeffe's step: p(x)·p(−x) as a polynomial in x². */
function squared(p: FloatPolynomial): Complex[] {
  const flip = (part: Float64Array): Float64Array => part.map((a, j) => ((p.degree - j) % 2 === 0 ? a : -a));
  return listOf(multiplyFloat(p, { degree: p.degree, re: flip(p.re), im: p.im && flip(p.im) })).filter(
    (_, j) => j % 2 === 0,
  );
}

/** Σ a_j·(dy − b)^j·(a − cy)^(n−j), by Horner's rule. */
function transformed(p: FloatPolynomial, [a, b, c, d]: readonly Complex[]): Complex[] {
  const top = polynomialOf({ re: -b.re, im: -b.im }, d);
  const bottom = polynomialOf(a, { re: -c.re, im: -c.im });
  const determinant = [
    a.re * d.re - a.im * d.im - b.re * c.re + b.im * c.im,
    a.re * d.im + a.im * d.re - b.re * c.im - b.im * c.re,
  ];
  if (determinant.every((part) => part === 0))
    throw invalid("The map has ad − bc = 0, so it sends every root to one point.");
  const coefficients = listOf(p);
  let sum = coefficients.slice(-1);
  for (let j = p.degree - 1, power = bottom; j >= 0; j--, power = multiplyFloat(power, bottom)) {
    const term = listOf(multiplyFloat(power, polynomialOf(coefficients[j])));
    sum = listOf(multiplyFloat(polynomialOf(...sum), top)).map(({ re, im }, i) => ({
      re: re + term[i].re,
      im: im + term[i].im,
    }));
  }
  return sum;
}

/**
 * A polynomial whose roots are the images of those given, computed in doubles in O(n²). A root that goes to
 * infinity leaves a leading coefficient of 0. A shift can lose many digits.
 *
 * @example
 * mapRoots("(x-2)(x-3)", "square"); // { ascending: [36, -13, 1] }
 */
export function mapRoots(polynomial: PolynomialInput, map: RootMap): { ascending: number[] | Complex[] } {
  if (map !== "square" && !(Array.isArray(map) && (map as unknown[]).length === 4)) {
    throw invalid('The map must be "square", or [a, b, c, d] for (az + b)/(cz + d).');
  }
  const checked = readPolynomial(polynomial);
  if (checked.degree > MAX_DEGREE)
    throw new RootsmithError("limit-exceeded", `The limit of mapRoots is degree ${MAX_DEGREE}.`);
  const p = checked.doubles ?? toDoubleDoubles(checked.exact(), 0, 0).high;
  const ascending =
    map === "square"
      ? squared(p)
      : transformed(
          p,
          map.map((entry, i) => readDoubleScalar(entry, `map[${i}]`)),
        );
  if (!ascending.every(({ re, im }) => Number.isFinite(re + im)))
    throw new RootsmithError(
      "limit-exceeded",
      "A coefficient is beyond the range of doubles. Scale the variable.",
    );
  return { ascending: ascending.every(({ im }) => im === 0) ? ascending.map(({ re }) => re) : ascending };
}
