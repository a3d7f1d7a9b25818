import { log2Moduli, type CheckedPolynomial, type FloatPolynomial } from "@rootsmith/polynomial";
import type { Stage, StrategyOf } from "@rootsmith/strategy";
import * as v from "valibot";
import { roughLog2Moduli } from "./rough-logs.ts";

/**
 * The solver works on 2^coefficientExponent · p(2^variableExponent · y). Both are whole numbers, so
 * scaling rounds nothing.
 */
export interface Scaling {
  readonly variableExponent: number;
  readonly coefficientExponent: number;
}

/** Takes a polynomial whose constant term is not zero, and gives the powers of two that scale it. */
export const scaleStage: Stage<"scale", CheckedPolynomial, Scaling> = {
  family: "roots",
  name: "scale",
  shape() {
    const exponent = v.custom(Number.isInteger, "not a whole number");
    return v.object({ variableExponent: exponent, coefficientExponent: exponent }, "not an object");
  },
};

const UNSCALED: Scaling = { variableExponent: 0, coefficientExponent: 0 };
/** Coefficients within this factor of 1 keep every root in the range of the fastest kernel. */
const MODERATE = 2 ** 14;

function isModerate({ degree, re, im }: FloatPolynomial): boolean {
  for (let k = 0; k <= degree; k++) {
    const size = Math.abs(re[k]) + (im === undefined ? 0 : Math.abs(im[k]));
    if (size > MODERATE || ((k === 0 || k === degree) && size < 1 / MODERATE)) return false;
  }
  return true;
}

function center(polynomial: CheckedPolynomial): Scaling {
  const { degree, doubles } = polynomial;
  if (doubles && isModerate(doubles)) return UNSCALED;
  const logs = doubles ? roughLog2Moduli(doubles) : log2Moduli(polynomial.exact());
  const variableExponent = Math.round((logs[0] - logs[degree]) / degree);
  let largest = -Infinity;
  for (let k = 0; k <= degree; k++) largest = Math.max(largest, logs[k] + k * variableExponent);
  const leastEnd = Math.min(logs[0], logs[degree] + degree * variableExponent);
  return { variableExponent, coefficientExponent: -Math.round((largest + leastEnd) / 2) };
}

/** Brings the geometric mean of the roots near 1, and the Newton polygon to the middle of double range. */
export function centerExponents(): StrategyOf<typeof scaleStage> {
  return {
    id: "center-exponents",
    stage: scaleStage,
    summary: "Scales the variable and the coefficients by powers of two, to the middle of double range.",
    run: center,
  };
}

/** Leaves the polynomial as it is. */
export function noScaling(): StrategyOf<typeof scaleStage> {
  return {
    id: "no-scaling",
    stage: scaleStage,
    summary: "Leaves the polynomial as it is.",
    run: () => UNSCALED,
  };
}
