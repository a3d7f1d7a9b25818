// Principal values. The inverse functions follow Kahan, 1987, Branch cuts for complex elementary functions.
import { complexProduct, complexQuotient, complexSqrt, modulus, type Complex } from "@rootsmith/core-linalg";
import { fromReal } from "@rootsmith/core-linalg/internal";
import { rationalToDouble } from "@rootsmith/interval";
import { compileFormula, type Arithmetic, type Compiled } from "./compile.ts";
import type { Formula } from "./tree.ts";

type Unary = (z: Complex) => Complex;

/** The size of the real part past which tanh is ±1 in doubles. */
const TANH_SATURATES = 20;

/** a·b, where 0 times an overflow stays 0. */
const times = (a: number, b: number): number => (b === 0 ? 0 : a * b);

/** f(iz)/i, which turns a hyperbolic function into its circular twin, and back if it is odd. */
function turned(f: Unary, { re, im }: Complex): Complex {
  const w = f({ re: -im, im: re });
  return { re: w.im, im: -w.re };
}

function exp({ re, im }: Complex): Complex {
  const size = Math.exp(re);
  return { re: size * Math.cos(im), im: times(size, Math.sin(im)) };
}

function log({ re, im }: Complex, unit = 1): Complex {
  const size = modulus(re, im);
  const [large, small] = Math.abs(re) > Math.abs(im) ? [re, im] : [im, re];
  const logSize =
    Math.abs(size - 1) < 0.5 ? Math.log1p((large - 1) * (large + 1) + small * small) / 2 : Math.log(size);
  // Adding 0 clears a negative zero, so that log(−1) is πi however the −1 was made.
  return { re: logSize / unit, im: Math.atan2(im + 0, re) / unit };
}

function sinh({ re, im }: Complex): Complex {
  return { re: Math.sinh(re) * Math.cos(im), im: times(Math.cosh(re), Math.sin(im)) };
}

function cosh({ re, im }: Complex): Complex {
  return { re: Math.cosh(re) * Math.cos(im), im: times(Math.sinh(re), Math.sin(im)) };
}

function tanh({ re, im }: Complex): Complex {
  if (Math.abs(re) > TANH_SATURATES)
    return { re: Math.sign(re), im: 2 * Math.sin(2 * im) * Math.exp(-2 * Math.abs(re)) };
  const [s, c] = [Math.sinh(re), Math.cos(im)];
  const denominator = s * s + c * c;
  return { re: (s * Math.cosh(re)) / denominator, im: (Math.sin(im) * c) / denominator };
}

/** √(1 − z) and √(1 + z). A real z beyond ±1 counts as lying just above the cut. */
function rootsAbout({ re, im }: Complex): [Complex, Complex] {
  const below = complexSqrt({ re: 1 - re, im });
  return [{ re: below.re, im: -below.im }, complexSqrt({ re: 1 + re, im })];
}

function asin(z: Complex): Complex {
  const [a, b] = rootsAbout(z);
  return { re: Math.atan2(z.re, a.re * b.re - a.im * b.im), im: Math.asinh(a.re * b.im - a.im * b.re) };
}

function acos(z: Complex): Complex {
  const [a, b] = rootsAbout(z);
  return { re: 2 * Math.atan2(a.re, b.re), im: Math.asinh(b.re * a.im - b.im * a.re) };
}

function acosh({ re, im }: Complex): Complex {
  const [a, b] = [complexSqrt({ re: re - 1, im }), complexSqrt({ re: re + 1, im })];
  return { re: Math.asinh(a.re * b.re + a.im * b.im), im: 2 * Math.atan2(a.im, b.re) };
}

function atanh({ re, im }: Complex): Complex {
  const x = Math.abs(re);
  return {
    re: (Math.sign(re) * Math.log1p((4 * x) / ((1 - x) ** 2 + im * im))) / 4,
    im: Math.atan2(2 * im, (1 - x) * (1 + x) - im * im) / 2,
  };
}

function wholePower(base: Complex, exponent: number): Complex {
  let result = fromReal(1);
  for (let left = Math.abs(exponent), square = base; left > 0; left = Math.floor(left / 2)) {
    if (left % 2 === 1) result = complexProduct(result, square);
    square = complexProduct(square, square);
  }
  return exponent < 0 ? complexQuotient(fromReal(1), result) : result;
}

function power(base: Complex, exponent: Complex): Complex {
  if (exponent.im === 0 && Number.isSafeInteger(exponent.re)) return wholePower(base, exponent.re);
  if (base.re === 0 && base.im === 0) return fromReal(exponent.re > 0 ? 0 : NaN);
  return exp(complexProduct(exponent, log(base)));
}

const COMPLEX: Arithmetic<Complex> = {
  number: (value) => fromReal(rationalToDouble(value)),
  constant: (name) => (name === "i" ? { re: 0, im: 1 } : fromReal(name === "pi" ? Math.PI : Math.E)),
  add: (a, b) => ({ re: a.re + b.re, im: a.im + b.im }),
  negate: ({ re, im }) => ({ re: -re, im: -im }),
  multiply: complexProduct,
  divide: complexQuotient,
  wholePower,
  power,
  functions: {
    sin: (z) => turned(sinh, z),
    cos: ({ re, im }) => cosh({ re: -im, im: re }),
    tan: (z) => turned(tanh, z),
    asin,
    acos,
    atan: (z) => turned(atanh, z),
    sinh,
    cosh,
    tanh,
    asinh: (z) => turned(asin, z),
    acosh,
    atanh,
    exp,
    log: (z) => log(z),
    log2: (z) => log(z, Math.LN2),
    log10: (z) => log(z, Math.LN10),
    sqrt: complexSqrt,
    abs: ({ re, im }) => fromReal(modulus(re, im)),
  },
};

/**
 * A formula as a function of complex numbers, in doubles, with the principal branch of each function.
 *
 * @example
 * compileComplex(parseFormula("z^2 + 1"))([{ re: 0, im: 1 }]); // { re: 0, im: 0 }
 */
export function compileComplex(formula: Formula, variables?: readonly string[]): Compiled<Complex> {
  return compileFormula(formula, COMPLEX, variables);
}
