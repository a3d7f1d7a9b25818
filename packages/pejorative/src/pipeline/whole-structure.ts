// The search for the multiplicities of all roots at once, and their certificate.
import { UNIT_ROUNDOFF, modulus } from "@rootsmith/core-linalg";
import { distance } from "@rootsmith/core-linalg/internal";
import type { StructureFit } from "@rootsmith/root-iteration";
import { plusUp } from "../certify/bounds.ts";
import { clusterDiscs } from "../clusters/cluster-discs.ts";
import { nodeOfScaled } from "../clusters/nodes.ts";
import { logCovering, type Finding } from "../clusters/report.ts";
import { conjugateOf, mirrorsOf } from "../manifold/mirrors.ts";
import { UPWARD } from "../manifold/balls.ts";
import { majorantOf } from "../sizes.ts";
import type { Fit, MultipleRoot } from "../stages.ts";
import { multiplicitySpread } from "../structure/spread.ts";
import { isOnPlateau, scanDegree } from "../structure/weighted-scan.ts";
import { DETERMINED, boxOf, roundingLimits } from "./error-model.ts";
import type { Search } from "./search.ts";

export interface Structure extends Fit {
  readonly spread: number;
}

/** Noise this many times the rounding keeps the residuals above their own rounding errors, which level off too. */
const PLAIN_TRACE = 1000;

/** A misfit above the noise needs enough coincidences, and then a plateau. */
function allowedMisfit({ polynomial, model }: Search, distinct: number): number {
  return polynomial.degree - distinct < model.redundancy ? model.noise : model.plateauNoise;
}

/** The fit, unless its roots are not distinct, not finite or, for real data, not symmetric. */
export function fitStructure(
  { polynomial, fit, context }: Search,
  roots: readonly MultipleRoot[],
  limit?: number,
): Fit | undefined {
  const result = context.run(fit, { polynomial, roots, limit });
  const sound = result.roots.every(
    (z, i) => modulus(z.re, z.im) > 0 && result.roots.slice(0, i).every((other) => distance(z, other) > 0),
  );
  return sound && result.misfit < Infinity && (polynomial.im || mirrorsOf(result.roots)) ? result : undefined;
}

export function withSpread({ polynomial, context }: Search, fit: Fit): Structure {
  const { roots, leading, residuals, misfit } = fit;
  const spread = multiplicitySpread(polynomial, roots, Math.max(misfit, UNIT_ROUNDOFF), context);
  return { roots, leading, residuals, misfit, spread };
}

function judge(search: Search, roots: readonly MultipleRoot[]): Structure | undefined {
  const { polynomial, model, context } = search;
  const limit = allowedMisfit(search, roots.length);
  const fit = fitStructure(search, roots, limit);
  if (!(fit && fit.misfit <= limit)) return undefined;
  const least = fit.misfit > PLAIN_TRACE * model.noise ? UNIT_ROUNDOFF : 0;
  if (
    fit.misfit > model.noise &&
    !isOnPlateau(roots.length, (k) => scanDegree(polynomial, k, context), least)
  )
    return undefined;
  const structure = withSpread(search, fit);
  if (structure.spread > model.greatestSpread) {
    context.note(`${roots.length} distinct roots fit, but the data do not determine their multiplicities`);
    return undefined;
  }
  return keepsShortCoefficients(search, fit) ? structure : undefined;
}

/** Whether the structure still fits if the coefficients that were plainly not rounded are held fixed. */
export function keepsShortCoefficients({ polynomial, model, fit, context }: Search, { roots }: Fit): boolean {
  const scales = roundingLimits(polynomial, model);
  return (
    !scales ||
    context.run(fit, { polynomial, roots, scales }).residuals.every((residual, j) => residual <= scales[j])
  );
}

/** The structure with the fewest distinct roots, from `least` to `greatest`, that fits and that the data determine. */
export function findStructure(
  search: Search,
  least: number,
  greatest: number,
  guess?: readonly MultipleRoot[],
): Structure | undefined {
  const { polynomial, model, context } = search;
  const most = Math.min(search.maxDistinct, greatest);
  let found: Structure | undefined;
  const accept = (roots: readonly MultipleRoot[]): boolean => {
    const total = roots.reduce((sum, z) => sum + z.multiplicity, 0);
    const valid =
      total === polynomial.degree &&
      roots.length < total &&
      roots.every((z) => Number.isInteger(z.multiplicity) && z.multiplicity > 0);
    found = valid ? judge(search, roots) : undefined;
    return found !== undefined;
  };
  const noiseFor = (distinct: number): number => allowedMisfit(search, distinct);
  if (least <= most)
    context.folded(() =>
      context.run(search.structure, {
        polynomial,
        noise: model.plateauNoise,
        noiseFor,
        plainNoise: model.noise,
        guess,
        least,
        most,
        accept,
      }),
    );
  return found;
}

/** The claims for a structure: `"structured"` if that can be proved, and else the discs of the clusters. */
export function certifyStructure(
  search: Search,
  structure: Structure,
  certify: boolean,
): { findings: Finding[]; fit: StructureFit } {
  const { polynomial, model, context } = search;
  const { misfit, spread, residuals, leading } = structure;
  const real = polynomial.im === undefined;
  const exponent = search.first.variableExponent;
  const { box, level } = boxOf(polynomial, model, misfit);
  const upper = structure.roots.filter((z) => !real || z.im >= 0);
  const nodes = upper.map((z) => nodeOfScaled(z, -Infinity, exponent));
  const change = majorantOf(plusUp(box, residuals));
  const logLeading = Math.log2(modulus(leading.re, leading.im) / UPWARD) - polynomial.degree * exponent;
  const clusters = clusterDiscs(
    {
      nodes,
      real,
      degree: polynomial.degree,
      logLeading,
      logChange: (logR) => change.upper(logR - exponent),
    },
    context,
  );
  const clusterOf = upper.map((_, i) => clusters.filter(({ members }) => members.includes(i))[0]);
  const isAlone = (i: number): boolean => clusterOf[i].count === upper[i].multiplicity;

  // Mirror images come last, so that the first radii belong to `upper`.
  const sources = [...upper.keys(), ...[...upper.keys()].filter((i) => real && upper[i].im > 0)];
  const roots = sources.map((i, at) => (at < upper.length ? upper[i] : conjugateOf(upper[i])));
  // With one cluster to each root, k distinct roots can only lie one in each.
  const prior = upper.every((_, i) => isAlone(i))
    ? sources.map((i) => 2 ** (clusterOf[i].logRadius - exponent) * UPWARD)
    : undefined;
  const radii = certify ? context.run(search.validate, { polynomial, roots, box, prior }) : undefined;
  if (certify && !radii)
    context.note("the multiplicities could not be proved, so the radii are those of the clusters");

  const findings = nodes.map((point, i): Finding => {
    const { multiplicity } = point;
    const shared = isAlone(i) ? undefined : clusterOf[i];
    const logEnclosure = logCovering(point, clusterOf[i]);
    if (!radii) return { point, multiplicity, shared, claim: "cluster", logRadius: logEnclosure };
    const radius = Math.max(radii[i], radii[sources.lastIndexOf(i)]);
    return {
      point,
      multiplicity,
      shared,
      claim: "structured",
      logRadius: Math.log2(radius) + exponent,
      logEnclosure,
    };
  });
  const witness = residuals.every((residual, j) => residual <= box[j]);
  return { findings, fit: { misfit, box: level, spread, determined: spread <= DETERMINED, witness } };
}
