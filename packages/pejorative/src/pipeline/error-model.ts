// What a structure must show before it is believed. docs/multiple-roots.md has the table.
import { UNIT_ROUNDOFF as U } from "@rootsmith/interval";
import { binaryExponent, decomposeDouble } from "@rootsmith/interval/internal";
import type { RootProblem } from "@rootsmith/root-iteration";
import { moduli } from "../sizes.ts";
import type { InexactPolynomial } from "../stages.ts";

export type Uncertainty = NonNullable<RootProblem["uncertainty"]>;

export interface ErrorModel {
  readonly uncertainty: Uncertainty;
  /** The misfit that needs no further evidence. */
  readonly noise: number;
  /** The misfit that is accepted where the residuals of the scan show a plateau. */
  readonly plateauNoise: number;
  readonly greatestSpread: number;
}

/** Up to this spread the data determine the multiplicities. */
export const DETERMINED = 0.25;
/** A box must keep the leading coefficient away from 0. */
const GREATEST_MISFIT = 0.2;
const SHORT_BITS = 40;

export function errorModel(uncertainty: Uncertainty, degree: number): ErrorModel {
  if (typeof uncertainty === "number") {
    const noise = Math.min(2 * uncertainty, GREATEST_MISFIT);
    return { uncertainty, noise, plateauNoise: noise, greatestSpread: 2 };
  }
  const noise = 2 * degree * U;
  if (uncertainty === "auto") return { uncertainty, noise, plateauNoise: 1e-5, greatestSpread: 0.6 };
  return { uncertainty, noise, plateauNoise: Math.max(1e-10, noise), greatestSpread: DETERMINED };
}

/** The relative change of the coefficients under which a root that stays apart is taken for simple. */
export function gateLevel(uncertainty: Uncertainty, degree: number): number {
  if (typeof uncertainty === "number") return 8000 * uncertainty;
  return 16 * Math.max(uncertainty === "auto" ? 1e-5 : 1e-10, 500 * degree * U);
}

/** e_j = max(τ|a_j|, level·ā_j), and that level: twice the misfit, and at least the rounding of the data. */
export function boxOf(
  p: InexactPolynomial,
  { uncertainty }: ErrorModel,
  misfit: number,
): { box: Float64Array; level: number } {
  const tolerance = typeof uncertainty === "number" ? uncertainty : 0;
  // Decimal text for a double has been rounded twice.
  const level = Math.max(2 * misfit, tolerance > 0 ? 2 ** -90 : p.low ? 2 * U : U);
  return {
    box: moduli(p).map((size, j) => Math.max(tolerance * size, level * p.sizes[j]) * (1 + 2 ** -20)),
    level,
  };
}

/**
 * If most coefficients are short, they were not rounded: returns how far each may move, which is next to
 * nothing for those. This keeps (x − 1)²(x² + 1) + 2⁻⁵² simple, and 27(x − 1/3)⁴ multiple.
 */
export function roundingLimits(p: InexactPolynomial, { uncertainty }: ErrorModel): Float64Array | undefined {
  if (uncertainty !== "rounded") return undefined;
  const limitOf = (x = 0, low = 0): number => {
    if (low === 0 && Math.abs(decomposeDouble(x).mantissa) < 2 ** SHORT_BITS) return 0;
    return (low === 0 ? 1.5 : 2.5) * U * 2 ** binaryExponent(Math.abs(x));
  };
  const limits = p.re.map((x, j) => limitOf(x, p.low?.re[j]) + limitOf(p.im?.[j], p.low?.im?.[j]));
  const nonzero = moduli(p).filter((size) => size > 0).length;
  if (4 * limits.filter((limit) => limit > 0).length > nonzero) return undefined;
  return limits.map((limit, j) => Math.max(limit, 2 ** -16 * U * p.sizes[j]));
}
