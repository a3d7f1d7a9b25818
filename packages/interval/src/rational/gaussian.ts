import {
  addRationals,
  divideRationals,
  multiplyRationals,
  negateRational,
  subtractRationals,
  type Rational,
} from "./rational.ts";

/** A complex number with rational parts. */
export interface GaussianRational {
  readonly re: Rational;
  readonly im: Rational;
}

/** a + b. */
export function addGaussians(a: GaussianRational, b: GaussianRational): GaussianRational {
  return { re: addRationals(a.re, b.re), im: addRationals(a.im, b.im) };
}

/** −a. */
export function negateGaussian(a: GaussianRational): GaussianRational {
  return { re: negateRational(a.re), im: negateRational(a.im) };
}

/** a · b. */
export function multiplyGaussians(a: GaussianRational, b: GaussianRational): GaussianRational {
  return {
    re: subtractRationals(multiplyRationals(a.re, b.re), multiplyRationals(a.im, b.im)),
    im: addRationals(multiplyRationals(a.re, b.im), multiplyRationals(a.im, b.re)),
  };
}

/** a / b. Throws if b is zero. */
export function divideGaussians(a: GaussianRational, b: GaussianRational): GaussianRational {
  if (b.im.numerator === 0n) {
    return { re: divideRationals(a.re, b.re), im: divideRationals(a.im, b.re) };
  }
  const conjugate = { re: b.re, im: negateRational(b.im) };
  return divideGaussians(multiplyGaussians(a, conjugate), multiplyGaussians(b, conjugate));
}
