// Complex doubles and their elementary functions, on the principal branches.

/** A complex number. */
export interface Complex {
  re: number;
  im: number;
}

export const real = (re: number): Complex => ({ re, im: 0 });
export const plus = (a: Complex, b: Complex): Complex => ({ re: a.re + b.re, im: a.im + b.im });
export const times = (a: Complex, b: Complex): Complex => ({
  re: a.re * b.re - a.im * b.im,
  im: a.re * b.im + a.im * b.re,
});
export const scaled = ({ re, im }: Complex, factor: number): Complex => ({
  re: re * factor,
  im: im * factor,
});

/** z·i, or with the sign −1, z/i. */
export const turned = ({ re, im }: Complex, sign = 1): Complex => ({ re: -sign * im, im: sign * re });

export function reciprocal({ re, im }: Complex): Complex {
  const size = Math.hypot(re, im);
  return { re: re / size / size, im: -im / size / size };
}

export const exp = ({ re, im }: Complex): Complex =>
  scaled({ re: Math.cos(im), im: Math.sin(im) }, Math.exp(re));
// Adding 0 turns −0 into 0, so that the cuts belong to the upper side.
export const log = ({ re, im }: Complex): Complex => ({
  re: Math.log(Math.hypot(re, im)),
  im: Math.atan2(im + 0, re),
});
export const sinh = ({ re, im }: Complex): Complex => ({
  re: Math.sinh(re) * Math.cos(im),
  im: Math.cosh(re) * Math.sin(im),
});
export const cosh = ({ re, im }: Complex): Complex => ({
  re: Math.cosh(re) * Math.cos(im),
  im: Math.sinh(re) * Math.sin(im),
});

export function sqrt({ re, im }: Complex): Complex {
  const large = Math.sqrt((Math.hypot(re, im) + Math.abs(re)) / 2);
  const small = large === 0 ? 0 : Math.abs(im) / (2 * large);
  const sign = im < 0 ? -1 : 1;
  return re >= 0 ? { re: large, im: sign * small } : { re: small, im: sign * large };
}

/** z to a whole power that is not negative, by squaring. */
export function wholePower(z: Complex, exponent: number): Complex {
  if (exponent === 0) return real(1);
  const half = wholePower(z, Math.floor(exponent / 2));
  return exponent % 2 === 0 ? times(half, half) : times(times(half, half), z);
}
