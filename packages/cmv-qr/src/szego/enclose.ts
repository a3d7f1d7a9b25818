// Σ b_kφ_k in disc arithmetic. On the recurrence as it stands, radii would grow exponentially with the degree.
// So it runs on the ratio t = φ/ψ (outside the unit circle, ψ/φ), which each step moves by a Möbius map whose
// derivative bounds the growth of the error, and on ψ (or φ), which is a plain product.
import {
  UNIT_ROUNDOFF,
  addDown,
  addUp,
  discAdd,
  discDivide,
  discGreatestModulus,
  discLeastModulus,
  discMultiply,
  discSubtract,
  divideUp,
  multiplyDown,
  multiplyUp,
  type Disc,
} from "@rootsmith/interval";
import type { Complex } from "../cores/complex.ts";
import type { DiscPolynomial, ScaledDisc } from "../inclusion.ts";
import type { Reflection } from "./basis.ts";

const ONE: Disc = { re: 1, im: 0, radius: 0 };
const RESCALE_BITS = 200;

const point = ({ re, im }: Complex): Disc => ({ re, im, radius: 0 });

/** A disc that holds a number of which z is the rounding, once or twice. */
function rounded({ re, im }: Complex): Disc {
  return {
    re,
    im,
    radius: addUp(multiplyUp(2 * UNIT_ROUNDOFF, Math.abs(re) + Math.abs(im)), 2 * Number.MIN_VALUE),
  };
}

/** The polynomial with these rounded data. No μ may be below 1e-150. */
export function szegoInDiscs(steps: readonly Reflection[], b: readonly Complex[]): DiscPolynomial {
  const weights = b.map(rounded),
    shrink = point({ re: 2 ** -RESCALE_BITS, im: 0 });
  const discs = steps.map(({ rho, mu }) => {
    const own = rounded({ re: mu, im: 0 }),
      most = discGreatestModulus(own);
    return {
      rho: rounded(rho),
      conjugate: rounded({ re: rho.re, im: -rho.im }),
      inverse: discDivide(ONE, own),
      square: multiplyUp(most, most),
    };
  });

  function at(z: Complex): ScaledDisc {
    const x = point(z),
      outside = z.re * z.re + z.im * z.im > 1,
      turn = outside ? discDivide(ONE, x) : x;
    let ratio = ONE,
      larger = ONE,
      sum = weights[0],
      exponent = 0;
    discs.forEach(({ rho, conjugate, inverse, square }, k) => {
      const a = outside ? conjugate : rho,
        c = outside ? rho : conjugate;
      const y = discMultiply(turn, ratio),
        below = discSubtract(ONE, discMultiply(c, point(y)));
      const image = discDivide(discSubtract(point(y), a), below),
        shift = multiplyUp(discGreatestModulus(c), y.radius);
      // (y − a)/(1 − cy) changes by μ²·Δy over the product of its two denominators.
      const least = discLeastModulus(below),
        moved = addDown(least, -shift);
      const spread =
        moved > 0 ? divideUp(multiplyUp(square, y.radius), multiplyDown(least, moved)) : Infinity;
      ratio = { re: image.re, im: image.im, radius: addUp(image.radius, spread) };
      larger = discMultiply(
        larger,
        discMultiply({ re: below.re, im: below.im, radius: addUp(below.radius, shift) }, inverse),
      );
      if (outside) larger = discMultiply(larger, x);
      sum = discAdd(sum, discMultiply(weights[k + 1], outside ? larger : discMultiply(ratio, larger)));
      if (Math.abs(larger.re) + Math.abs(larger.im) < 2 ** RESCALE_BITS) return;
      larger = discMultiply(larger, shrink);
      sum = discMultiply(sum, shrink);
      exponent += RESCALE_BITS;
    });
    return { value: sum, exponent };
  }

  let value = weights[steps.length],
    exponent = 0;
  for (const { inverse } of discs) {
    value = discMultiply(value, inverse);
    for (
      ;
      value.radius < Infinity && discGreatestModulus(value) > 2 ** RESCALE_BITS;
      exponent += RESCALE_BITS
    )
      value = discMultiply(value, shrink);
  }
  return { leading: { value, exponent }, at };
}
