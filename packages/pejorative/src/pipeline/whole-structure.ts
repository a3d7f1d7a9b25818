// The search for the multiplicities of all roots at once, and their certificate.
import { UNIT_ROUNDOFF, modulus } from "@rootsmith/core-linalg";
import { distance } from "@rootsmith/core-linalg/internal";
import type { StructureFit } from "@rootsmith/root-iteration";
import { Majorant } from "@rootsmith/root-iteration/internal";
import { clusterDiscs } from "../clusters/cluster-discs.ts";
import { nodeOfScaled } from "../clusters/nodes.ts";
import { logCovering, type Finding } from "../clusters/report.ts";
import { conjugateOf, mirrorsOf } from "../manifold/mirrors.ts";
import { UPWARD } from "../manifold/balls.ts";
import type { Fit, MultipleRoot } from "../stages.ts";
import { multiplicitySpread } from "../structure/spread.ts";
import { scanDegree } from "../structure/weighted-scan.ts";
import { DETERMINED, boxOf, roundingLimits } from "./error-model.ts";
import type { Search } from "./search.ts";

export interface Structure extends Fit {
  readonly spread: number;
}

/** A misfit above rounding needs this many more coefficients than roots, and residuals that level off. */
const PLATEAU = { redundancy: 8, drop: 100 };

/** Noise stays in the residual when more roots are allowed; a real gap between roots does not. */
function isOnPlateau({ polynomial, context }: Search, k: number): boolean {
  if (polynomial.degree - k < PLATEAU.redundancy) return false;
  const [here, ...later] = [k, k + 1, k + 2].map(
    (degree) => scanDegree(polynomial, degree, context)?.residual ?? NaN,
  );
  return later.every((residual) => residual * PLATEAU.drop >= here);
}

/** The fit, unless its roots are not distinct, not finite or, for real data, not symmetric. */
export function fitStructure(
  { polynomial, fit, context }: Search,
  roots: readonly MultipleRoot[],
): Fit | undefined {
  const result = context.run(fit, { polynomial, roots });
  const sound = result.roots.every(
    (z, i) => modulus(z.re, z.im) > 0 && result.roots.slice(0, i).every((other) => distance(z, other) > 0),
  );
  return sound && result.misfit < Infinity && (polynomial.im || mirrorsOf(result.roots)) ? result : undefined;
}

export function withSpread({ polynomial, context }: Search, fit: Fit): Structure {
  return {
    ...fit,
    spread: multiplicitySpread(polynomial, fit.roots, Math.max(fit.misfit, UNIT_ROUNDOFF), context),
  };
}

function judge(search: Search, roots: readonly MultipleRoot[]): Structure | undefined {
  const { polynomial, model, context } = search;
  const fit = fitStructure(search, roots);
  if (!(fit && fit.misfit <= model.plateauNoise)) return undefined;
  if (fit.misfit > model.noise && !isOnPlateau(search, roots.length)) return undefined;
  const structure = withSpread(search, fit);
  if (structure.spread > model.greatestSpread) {
    context.note(`${roots.length} distinct roots fit, but the data do not determine their multiplicities`);
    return undefined;
  }
  const scales = roundingLimits(polynomial, model);
  if (!scales) return structure;
  const strict = context.run(search.fit, { polynomial, roots: fit.roots, scales });
  return strict.residuals.every((residual, j) => residual <= scales[j]) ? structure : undefined;
}

/** The structure with the fewest distinct roots, at least `least`, that fits and that the data determine. */
export function findStructure(search: Search, least: number): Structure | undefined {
  const { polynomial, model, context } = search;
  const most = Math.min(search.maxDistinct, polynomial.degree - 1);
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
  if (least <= most)
    context.folded(() => context.run(search.structure, { polynomial, noise: model.plateauNoise, least, most, accept }));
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
  const change = new Majorant(box.map((e, j) => Math.log2((e + residuals[j]) * UPWARD)));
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
