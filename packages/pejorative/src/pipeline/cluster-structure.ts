// The last try for a multiple root: each cluster that rounding does not resolve is taken for one root.
import { distance, minus, plusTimes, timesReal } from "@rootsmith/core-linalg/internal";
import { timesPowerOfTwo } from "@rootsmith/interval/internal";
import type { Root } from "@rootsmith/root-iteration";
import type { Cluster } from "../clusters/cluster-discs.ts";
import { nodeOfRoot, nodeOfScaled, type Node } from "../clusters/nodes.ts";
import { logCovering, type Finding } from "../clusters/report.ts";
import { fitWithin } from "../local/search.ts";
import { conjugateOf } from "../manifold/mirrors.ts";
import type { ClusterFit, MultipleRoot } from "../stages.ts";
import { clustersUnder, findingsOfCluster } from "./as-given.ts";
import { CONVINCING_REDUNDANCY, boxOf } from "./error-model.ts";
import { leastMisfits } from "./moments.ts";
import { SLACK } from "./prospects.ts";
import type { Recovered, Search } from "./search.ts";
import { certifyStructure, fitStructure, keepsShortCoefficients, withSpread } from "./whole-structure.ts";

/** Whether the power sums of a cluster's roots let k distinct ones explain it within a misfit. */
function mayFit(
  { first, drifts }: Search,
  { center, logRadius, count }: Cluster,
  k: number,
  misfit: number,
): boolean {
  if (!drifts || count <= k) return true;
  const { re, im } = first.discs;
  const unit = timesPowerOfTwo(1, first.variableExponent);
  const radius = 2 ** logRadius;
  const members: number[] = [];
  for (let i = 0; i < re.length; i++)
    if (distance({ re: re[i] * unit, im: im[i] * unit }, center) < radius) members.push(i);
  return members.length !== count || !(leastMisfits(first.discs, members, drifts)(k) > SLACK * misfit);
}

/**
 * The structure whose multiplicities are the counts of the clusters, if it fits to rounding and is proved. The scan misses
 * a high multiple root among many ill-conditioned simple ones, as in a maximally flat filter. The proof stands in for the
 * spread, which is only a first-order estimate.
 */
export function structureOfClusters(search: Search, clusters: readonly Cluster[]): Recovered | undefined {
  const { polynomial, model, first } = search;
  const roots = clusters.flatMap(({ center, count }): MultipleRoot[] => {
    const [re, im] = [center.re, center.im].map((x) => timesPowerOfTwo(x, -first.variableExponent));
    const root = { re, im, multiplicity: count };
    return polynomial.im || im === 0 ? [root] : [root, conjugateOf(root)];
  });
  // One fit costs far less than a scan of every count, so it may have more roots.
  if (polynomial.degree - roots.length < CONVINCING_REDUNDANCY || roots.length > 2 * search.maxDistinct)
    return undefined;
  if (!clusters.every((cluster) => mayFit(search, cluster, 1, model.noise))) return undefined;
  const fit = fitStructure(search, roots, model.noise);
  if (!(fit && fit.misfit <= model.noise && keepsShortCoefficients(search, fit))) return undefined;
  const recovered = certifyStructure(search, withSpread(search, fit), true);
  if (!recovered.findings.every(({ claim, shared }) => claim === "structured" && !shared)) return undefined;
  return { ...recovered, fit: { ...recovered.fit, determined: true } };
}

/** A pair of ill-conditioned simple roots fits a double root too easily, and so does a triple with a neighbour. */
const LEAST_ALONE = 3;
const LEAST_WITH_NEIGHBOUR = 4;
/** A neighbour counts as determined if it is this part of the cluster's radius away from the multiple root. */
const LEAST_OFFSET = 1 / 8;
/** How many members, the farthest first, are tried as that neighbour. */
const NEIGHBOURS_TRIED = 3;

/** One multiple root that explains a cluster within `level`, alone or with one simple root that the rounding has drawn in. */
function explanationOf(
  search: Search,
  cluster: Cluster,
  nodes: readonly Node[],
  level: number,
): ClusterFit | undefined {
  const { count } = cluster;
  if (count < LEAST_ALONE || count > search.maxMultiplicity) return undefined;
  const unit = timesPowerOfTwo(1, -search.first.variableExponent);
  const [center, radius] = [timesReal(cluster.center, unit), 2 ** cluster.logRadius * unit];
  const isInside = ({ roots }: ClusterFit): boolean => roots.every((z) => distance(z, center) < radius);
  const alone =
    mayFit(search, cluster, 1, level) && fitWithin(search, [{ ...center, multiplicity: count }], level);
  if (alone && isInside(alone)) return alone;
  const onAxis = !search.polynomial.im && center.im === 0;
  const members =
    count > LEAST_WITH_NEIGHBOUR && mayFit(search, cluster, 2, level)
      ? cluster.members.map((j) => timesReal(nodes[j], unit))
      : [];
  const candidates = members
    .filter((z) => !onAxis || z.im === 0)
    .sort((a, b) => distance(b, center) - distance(a, center));
  for (const neighbour of candidates.slice(0, NEIGHBOURS_TRIED)) {
    const rest = plusTimes(center, minus(center, neighbour), 1 / (count - 1));
    const fit = fitWithin(
      search,
      [
        { ...rest, multiplicity: count - 1 },
        { ...neighbour, multiplicity: 1 },
      ],
      level,
    );
    if (fit && isInside(fit) && distance(fit.roots[0], fit.roots[1]) > LEAST_OFFSET * radius) return fit;
  }
  return undefined;
}

/**
 * The clusters that a multiple root explains to within the rounding itself, merged. Their discs come from all the roots
 * as given, so they pass close by other roots, where Pellet's test fails.
 */
export function mergedClusters(
  search: Search,
  candidates: readonly Cluster[],
  roots: readonly Root[],
): Recovered | undefined {
  const { polynomial, model, first, partial, context } = search;
  const { level } = boxOf(polynomial, model, 0);
  const sources = roots.filter((root) => !partial.rest.real || root.im >= 0);
  const nodes = sources.map(nodeOfRoot);
  if (!candidates.some((cluster) => explanationOf(search, cluster, nodes, level))) return undefined;
  let misfit = -1;
  const findings = clustersUnder(level, partial.rest, nodes, context, true).flatMap((cluster): Finding[] => {
    const fit = explanationOf(search, cluster, nodes, level);
    if (!fit) return findingsOfCluster(cluster, nodes, sources, false);
    misfit = Math.max(misfit, fit.misfit);
    return fit.roots.map((z) => {
      const point = nodeOfScaled(z, -Infinity, first.variableExponent);
      return {
        point,
        multiplicity: z.multiplicity,
        claim: "cluster",
        logRadius: logCovering(point, cluster),
        shared: fit.roots.length > 1 ? cluster : undefined,
      };
    });
  });
  return misfit < 0 ? undefined : { findings, fit: { misfit, box: level, determined: true, witness: false } };
}
