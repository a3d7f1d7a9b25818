// Zero exclusion. If no member of a box vanishes on a curve, no root crosses it, and all members have as many on each
// side as the centre. The curve is covered by discs, in each of which the members' values are shown to miss 0.
import { UNIT_ROUNDOFF } from "@rootsmith/interval";
import { scaledDiscCenter } from "@rootsmith/interval/internal";
import type { Complex } from "@rootsmith/polynomial";
import { log2Sum } from "@rootsmith/root-iteration/internal";
import { RootsmithError, type Context } from "@rootsmith/strategy";
import { fineInput, logEnvelope, quickTaylor, type FinePolynomial } from "../enclose/taylor.ts";
import type { Box } from "./box.ts";
import type { Curve } from "./edges.ts";
import { facingZero, type Facing } from "./zonogon.ts";

/** Taylor terms of the centre. The rest is below its rounding errors once a disc is a fifth of 1/degree wide. */
const TAYLOR_TERMS = 12;
const LOG_TERMS_FACTORIAL = Math.log2(479_001_600);
/** The relative error of a generator, for each degree: it comes from a logarithm and an angle. */
const GENERATOR_ERROR = 1e-12;
/** A box within about 1e-7 of touching the curve needs more discs than this, for each degree and in all. */
const DISCS_PER_DEGREE = 200;
const FEWEST_DISCS = 20_000;
/** The search ends after so many points at which a member vanishes. */
const TOUCHING_PLACES = 4;
/** No fraction, so that no disc is centred on a point of symmetry, such as 0. */
const OFF_CENTER = 1 + 1 / Math.PI;

/** The outcome for a curve. `touching` lists the places where a member may vanish, the likeliest first. */
export type Exclusion =
  { readonly excluded: true } | { readonly excluded: false; readonly touching: readonly Facing[] };

/** The values at z, and by how much they can move within the radius; in units of the largest term. */
function valuesNear(
  { freedoms }: Box,
  p: FinePolynomial,
  z: Complex,
  radius: number,
): { facing: Facing; drift: number } | undefined {
  const modulus = Math.hypot(z.re, z.im);
  const taylor = quickTaylor(p, { ...z, radius: 0 }, Math.min(TAYLOR_TERMS, p.degree + 1));
  if (!taylor) return undefined;
  const [logModulus, logRadius, logOuter, angle] = [
    Math.log2(modulus),
    Math.log2(radius),
    Math.log2(modulus + radius),
    Math.atan2(z.im, z.re),
  ];
  const logEnvelopeOuter = logEnvelope(p.logs, logOuter) + p.exponent;
  const unit = Math.round(logEnvelopeOuter);
  let drift =
    p.degree < TAYLOR_TERMS
      ? 0
      : 2 **
        (logEnvelopeOuter -
          unit +
          TAYLOR_TERMS * (Math.log2(p.degree) + logRadius - logOuter) -
          LOG_TERMS_FACTORIAL);
  taylor.forEach(({ value, exponent }, i) => {
    const size = Math.hypot(value.re, value.im);
    drift +=
      2 **
      (Math.log2(value.radius + (i > 0 ? size : 8 * UNIT_ROUNDOFF * size)) + exponent - unit + i * logRadius);
  });
  const generators = freedoms.map(({ power, part, logWidth }) => {
    const outer = 2 ** (logWidth + power * logOuter - unit);
    const size = power === 0 ? outer : 2 ** (logWidth + power * logModulus - unit);
    drift += outer - size + GENERATOR_ERROR * (p.degree + 1) * outer;
    const turn = power * angle + (part === "im" ? Math.PI / 2 : 0);
    return { re: size * Math.cos(turn), im: size * Math.sin(turn) };
  });
  const center = scaledDiscCenter({ value: taylor[0].value, exponent: taylor[0].exponent - unit });
  return { facing: facingZero(center, generators), drift: 1.001 * drift + Number.MIN_VALUE };
}

/** Fujiwara's bound of the roots of all members. */
function rootBound({ freedoms, leading }: Box, { logs, exponent, degree }: FinePolynomial): number {
  const sizes = logs.map((log) => log + exponent);
  const logLeading = sizes[degree] + Math.log2(1 - leading);
  for (const { power, logWidth } of freedoms) sizes[power] = log2Sum(sizes[power], logWidth);
  return (
    2.02 *
    2 **
      sizes
        .subarray(0, degree)
        .reduce((most, log, k) => Math.max(most, (log - logLeading) / (degree - k)), -Infinity)
  );
}

/** Makes the test for curves. */
export function exclusionTest(box: Box, context: Context): (curve: Curve) => Exclusion {
  const p = fineInput(box.center);
  if (!p)
    throw new RootsmithError(
      "limit-exceeded",
      "With a tolerance, the coefficients may span 500 orders of magnitude at most. Scale the variable.",
    );
  return ({ kind, origin, unit }) => {
    const length = Math.hypot(unit.re, unit.im);
    const offset = Math.hypot(origin.re, origin.im);
    const pointAt = (s: number): Complex =>
      kind === "circle"
        ? { re: origin.re + length * Math.cos(s), im: origin.im + length * Math.sin(s) }
        : { re: origin.re - (s * unit.im) / length, im: origin.im + (s * unit.re) / length };
    const reach = kind === "circle" ? 0 : rootBound(box, p) + offset || 1;
    // Wide pieces come first, so that a place where 0 lies well inside is met before one where it only touches.
    const pieces = [
      kind === "circle" ? [OFF_CENTER, OFF_CENTER + 2 * Math.PI * (1 + 1e-9)] : [-reach, OFF_CENTER * reach],
    ];
    const touching: Facing[] = [];
    const budget = Math.max(FEWEST_DISCS, DISCS_PER_DEGREE * p.degree);
    for (const [from, to] of pieces) {
      context.step();
      const z = pointAt((from + to) / 2);
      const slack = 16 * UNIT_ROUNDOFF * (offset + (kind === "circle" ? 8 * length : Math.max(-from, to)));
      const half = ((kind === "circle" ? length : 1) * (to - from)) / 2;
      const near = valuesNear(box, p, z, half + slack);
      if (near && near.facing.clearance > near.drift) continue;
      if (near && near.facing.clearance <= 0) touching.push(near.facing);
      if (touching.length >= TOUCHING_PLACES || half < slack || pieces.length > budget) {
        return { excluded: false, touching: touching.sort((a, b) => a.gauge - b.gauge) };
      }
      pieces.push([from, (from + to) / 2], [(from + to) / 2, to]);
    }
    return { excluded: true };
  };
}
