// No multiple root was recovered: what the uncertainty does to the roots of the polynomial as it stands.
import { log2Moduli, type CheckedPolynomial } from "@rootsmith/polynomial";
import type { Root } from "@rootsmith/root-iteration";
import { Majorant } from "@rootsmith/root-iteration/internal";
import type { Context } from "@rootsmith/strategy";
import { clusterDiscs, type Cluster } from "../clusters/cluster-discs.ts";
import { LOG_ERROR, nodeOfRoot, type Node } from "../clusters/nodes.ts";
import { logCovering, sharedDisc, type Finding } from "../clusters/report.ts";
import { majorantOf, moduli } from "../sizes.ts";

/** The text of a cluster's centre is this many bits finer than its radius. */
const TEXT_BITS = 10;

/** One finding for the cluster if it is `joinable`, and else one for each member. `sources` are the nodes' roots. */
export function findingsOfCluster(
  cluster: Cluster,
  nodes: readonly Node[],
  sources: readonly Root[],
  joinable: boolean,
): Finding[] {
  const { members, center, count, logRadius } = cluster;
  const alone = nodes[members[0]].multiplicity === count;
  if (joinable && !alone) {
    const logTextError = center.precise ? logRadius - TEXT_BITS : undefined;
    return [{ point: center, multiplicity: count, claim: "cluster", logRadius, logTextError }];
  }
  return members.map((j) => {
    const point = nodes[j];
    const { multiplicity, condition } = point;
    const decimal = sources.at(j)?.decimal;
    return {
      point,
      multiplicity,
      condition,
      decimal,
      claim: "cluster",
      logRadius: logCovering(point, cluster),
      shared: alone ? undefined : cluster,
    };
  });
}

/** The clusters that a change of `tolerance` leaves: relative to each coefficient, or to the Newton polygon. */
export function clustersUnder(
  tolerance: number,
  p: CheckedPolynomial,
  nodes: readonly Node[],
  context: Context,
  byEnvelope = false,
): Cluster[] {
  const doubles = p.doubles && moduli(p.doubles);
  const normal = doubles?.every((size) => size === 0 || (size > 1e-300 && size < Infinity));
  const sizes = doubles && normal ? majorantOf(doubles) : new Majorant(log2Moduli(p.exact()));
  const logTolerance = Math.log2(tolerance) + LOG_ERROR;
  const { real, degree } = p;
  const scales = byEnvelope ? sizes.envelope() : sizes;
  const logChange = (logR: number): number => logTolerance + scales.upper(logR);
  return clusterDiscs(
    {
      nodes,
      real,
      degree,
      logLeading: sizes.logs[degree] - LOG_ERROR,
      logChange,
      logRelativeChange: (logR) => (byEnvelope ? logChange(logR) - sizes.lower(logR) : logTolerance),
    },
    context,
  );
}

/** One root for each cluster that a relative tolerance leaves, from all the certified roots of p. */
export function findingsUnder(
  tolerance: number,
  p: CheckedPolynomial,
  roots: readonly Root[],
  context: Context,
): Finding[] {
  const sources = roots.filter((root) => !p.real || root.im >= 0);
  const nodes = sources.map(nodeOfRoot);
  return clustersUnder(tolerance, p, nodes, context).flatMap((cluster) =>
    findingsOfCluster(cluster, nodes, sources, true),
  );
}

/** The clusters of p's certified roots that a relative change of `level` does not keep apart. */
export function roundingClusters(
  p: CheckedPolynomial,
  roots: readonly Root[],
  level: number,
  context: Context,
): Cluster[] {
  return clustersUnder(level, p, roots.filter((root) => !p.real || root.im >= 0).map(nodeOfRoot), context);
}

/** Gives each root that shares one of those clusters with others its `cluster`. */
export function markClusters(
  p: CheckedPolynomial,
  roots: readonly Root[],
  clusters: readonly Cluster[],
): void {
  const sources = roots.filter((root) => !p.real || root.im >= 0);
  const mirrors = new Map(
    roots.filter((root) => p.real && root.im < 0).map((root) => [`${root.re},${-root.im}`, root]),
  );
  for (const cluster of clusters) {
    for (const root of cluster.members.map((j) => sources[j])) {
      if (root.multiplicity === cluster.count) continue;
      root.cluster = sharedDisc(cluster);
      const mirror = mirrors.get(`${root.re},${root.im}`);
      if (mirror) mirror.cluster = { ...root.cluster, im: 0 - root.cluster.im };
    }
  }
}
