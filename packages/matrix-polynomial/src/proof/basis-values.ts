import { UNIT_ROUNDOFF, complexSqrt, type Complex } from "@rootsmith/core-linalg";
import { abs } from "@rootsmith/core-linalg/internal";
import { cddMultiply, cddSubtract, complexDoubleDouble, type ComplexDoubleDouble } from "@rootsmith/interval";
import { timesPowerOfTwo } from "@rootsmith/interval/internal";
import { TINY, UP } from "./stage.ts";

/** A number in double-double, with bounds on its modulus and on its error. */
export interface Weight extends ComplexDoubleDouble {
  readonly size: number;
  readonly error: number;
}

/** A step of either recurrence in double-double errs by less than this, relative to the bound on its result. */
const STEP_ERROR = 128 * UNIT_ROUNDOFF ** 2;

function shifted({ re, im, reLo, imLo }: ComplexDoubleDouble, exponent: number): ComplexDoubleDouble {
  if (exponent === 0) return complexDoubleDouble(re, im, reLo, imLo);
  const by = (x: number): number => timesPowerOfTwo(x, exponent);
  return complexDoubleDouble(by(re), by(im), by(reLo), by(imLo));
}

/** ρ ≥ 1 with |Tₖ(z)| ≤ ρᵏ and |Uₖ(z)| ≤ (k + 1)·ρᵏ: the sum of the half-axes of the ellipse through z with foci ±1. */
function ellipse({ re, im }: Complex): number {
  const major = (UP * (abs({ re: re - 1, im }) + abs({ re: re + 1, im }))) / 2;
  return UP * (major + complexSqrt({ re: (major - 1) * (major + 1), im: 0 }).re);
}

/**
 * The values φₖ(z) of the basis, as a function that gives φₖ(z)·2^exponent, and log₂ of the growth from one to the next.
 * They are held with exponents of their own, so no degree overflows.
 */
export function basisValues(
  z: Complex,
  degree: number,
  chebyshev: boolean,
): { at: (k: number, exponent: number) => Weight; logGrowth: number } {
  const growth = chebyshev ? ellipse(z) : abs(z) * UP;
  const unit = growth > 0 ? Math.round(Math.log2(growth)) : 0,
    point = shifted(complexDoubleDouble(z.re, z.im), -unit);
  const terms = [{ value: complexDoubleDouble(1), size: 1, exponent: 0 }];
  for (let k = 1; k <= degree; k++) {
    const last = terms[k - 1],
      value = complexDoubleDouble();
    const exponent = last.exponent + unit,
      size = last.size * timesPowerOfTwo(growth, -unit) * UP;
    const recurs = chebyshev && k > 1;
    cddMultiply(value, last.value, recurs ? shifted(point, 1) : point);
    if (recurs) cddSubtract(value, value, shifted(terms[k - 2].value, terms[k - 2].exponent - exponent));
    const excess = size > 0 ? Math.round(Math.log2(size)) : 0;
    terms.push({
      value: shifted(value, -excess),
      size: timesPowerOfTwo(size, -excess),
      exponent: exponent + excess,
    });
  }
  const at = (k: number, by: number): Weight => {
    const { value, exponent } = terms[k],
      size = timesPowerOfTwo(terms[k].size, exponent + by) + TINY;
    const { re, im, reLo, imLo } = shifted(value, exponent + by);
    return { re, im, reLo, imLo, size, error: STEP_ERROR * k * k * size + TINY };
  };
  return { at, logGrowth: Math.max(-2000, Math.log2(growth)) };
}
