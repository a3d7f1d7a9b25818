// What a structure must show before it is believed. docs/multiple-roots.md has the table.
import { UNIT_ROUNDOFF as U } from "@rootsmith/interval";
import { binaryExponent, decomposeDouble } from "@rootsmith/interval/internal";
import type { CheckedPolynomial } from "@rootsmith/polynomial";
import { typedRounding } from "@rootsmith/polynomial/internal";
import type { RootProblem } from "@rootsmith/root-iteration";
import { suspicionLevel } from "@rootsmith/root-iteration/internal";
import { mapDoubles } from "@rootsmith/wasm-runtime/internal";
import { moduli } from "../sizes.ts";
import type { InexactPolynomial } from "../stages.ts";

export type Uncertainty = NonNullable<RootProblem["uncertainty"]>;

export interface ErrorModel {
  readonly uncertainty: Uncertainty;
  /** The relative rounding of coefficients that were typed with fewer digits than a double has; else 0. */
  readonly rounding: number;
  /** The misfit that needs no further evidence. */
  readonly noise: number;
  /** The misfit that is accepted where the residuals of the scan show a plateau. */
  readonly plateauNoise: number;
  /** How many more coefficients than distinct roots such a plateau needs. */
  readonly redundancy: number;
  readonly greatestSpread: number;
}

/** Up to this spread the data determine the multiplicities. */
export const DETERMINED = 0.25;
/** A box must keep the leading coefficient away from 0. */
const GREATEST_MISFIT = 0.2;
const SHORT_BITS = 40;

/** Without a word from the caller, only this many coincidences show that the noise is above rounding. */
export const CONVINCING_REDUNDANCY = 8;
/** If the caller says that there is noise, this many do. With fewer, the poles of filters would be merged. */
const LEAST_REDUNDANCY = 5;
/** Shorter decimals are taken for exact. Those of 6 digits are rounded by as much as "auto" allows. */
const LEAST_TYPED_DIGITS = { rounded: 13, auto: 6 };

export function errorModel(uncertainty: Uncertainty, p: CheckedPolynomial): ErrorModel {
  if (typeof uncertainty === "number") {
    const noise = Math.min(2 * uncertainty, GREATEST_MISFIT);
    return { uncertainty, rounding: 0, noise, plateauNoise: noise, redundancy: 0, greatestSpread: 2 };
  }
  const rounding = typedRounding(p, LEAST_TYPED_DIGITS[uncertainty]);
  const noise = 2 * Math.max(p.degree * U, rounding);
  return uncertainty === "auto"
    ? { uncertainty, rounding, noise, plateauNoise: 1e-5, redundancy: LEAST_REDUNDANCY, greatestSpread: 0.6 }
    : {
        uncertainty,
        rounding,
        noise,
        plateauNoise: Math.max(1e-10, noise),
        redundancy: CONVINCING_REDUNDANCY,
        greatestSpread: DETERMINED,
      };
}

/** The relative change of the coefficients under which a root that stays apart is taken for simple. */
export function gateLevel(uncertainty: Uncertainty, degree: number): number {
  if (typeof uncertainty === "number") return 8000 * uncertainty;
  return uncertainty === "auto" ? suspicionLevel(degree, 1e-5) : suspicionLevel(degree);
}

/** e_j = max(τ|a_j|, level·ā_j), and that level: twice the misfit, and at least the rounding of the data. */
export function boxOf(
  p: InexactPolynomial,
  { uncertainty, rounding }: ErrorModel,
  misfit: number,
): { box: Float64Array; level: number } {
  const tolerance = typeof uncertainty === "number" ? uncertainty : 0;
  // Decimal text for a double has been rounded twice.
  const level = Math.max(2 * misfit, rounding, tolerance > 0 ? 2 ** -90 : p.low ? 2 * U : U);
  return {
    box: mapDoubles(moduli(p), (size, j) => Math.max(tolerance * size, level * p.sizes[j]) * (1 + 2 ** -20)),
    level,
  };
}

/**
 * If most coefficients are short, they were not rounded: returns how far each may move, which is next to
 * nothing for those. This keeps (x − 1)²(x² + 1) + 2⁻⁵² simple, and 27(x − 1/3)⁴ multiple.
 */
export function roundingLimits(
  p: InexactPolynomial,
  { uncertainty, rounding }: ErrorModel,
): Float64Array | undefined {
  if (uncertainty !== "rounded") return undefined;
  const { degree, re, im, low, sizes } = p;
  const isShort = (x = 0, rest = 0): boolean =>
    rest === 0 && Math.abs(decomposeDouble(x).mantissa) < 2 ** SHORT_BITS;
  let [long, nonzero] = [0, 0];
  for (let j = 0; j <= degree && 4 * long <= degree + 1; j++) {
    if (!(isShort(re[j], low?.re[j]) && isShort(im?.[j], low?.im?.[j]))) long++;
    if (re[j] !== 0 || im?.[j]) nonzero++;
  }
  if (4 * long > nonzero) return undefined;
  const limitOf = (x = 0, rest = 0): number =>
    isShort(x, rest)
      ? 0
      : (rest === 0 ? 1.5 : 2.5) * U * 2 ** binaryExponent(Math.abs(x)) + 1.5 * rounding * Math.abs(x);
  return mapDoubles(re, (x, j) =>
    Math.max(limitOf(x, low?.re[j]) + limitOf(im?.[j], low?.im?.[j]), 2 ** -16 * U * sizes[j]),
  );
}
