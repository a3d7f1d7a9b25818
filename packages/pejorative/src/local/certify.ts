// The claims for clusters that were merged one at a time, and for the roots around them.
import { modulus } from "@rootsmith/core-linalg";
import type { Root, StructureFit } from "@rootsmith/root-iteration";
import { Majorant, log2Sum } from "@rootsmith/root-iteration/internal";
import { localRadius } from "../certify/local-radius.ts";
import { clusterDiscs } from "../clusters/cluster-discs.ts";
import { LOG_ERROR, logDistance, nodeOfRoot, nodeOfScaled, type Node } from "../clusters/nodes.ts";
import { logCovering, type Finding } from "../clusters/report.ts";
import { largestOf, majorantOf } from "../sizes.ts";
import { findingsOfCluster } from "../pipeline/as-given.ts";
import { boxOf } from "../pipeline/error-model.ts";
import type { Search } from "../pipeline/search.ts";
import { isolatingRadius } from "./isolation.ts";
import { otherRoots } from "./other-roots.ts";
import type { Merged } from "./search.ts";

function areApart(a: Node, b: Node, sign: number): boolean {
  return logDistance(a, b, sign) - 2 * LOG_ERROR > log2Sum(a.logRadius, b.logRadius);
}

/** Whether the discs of the clusters and of the others hold all the roots, each once. */
function arePartition(
  clusters: readonly Node[],
  others: readonly Node[],
  real: boolean,
  degree: number,
): boolean {
  const nodes = [...clusters, ...others];
  const total = nodes.reduce((sum, z) => sum + (real && z.im !== 0 ? 2 : 1) * z.multiplicity, 0);
  return (
    total === degree &&
    clusters.every((a, i) =>
      nodes.every((b, j) => (j === i ? !real || a.im === 0 || areApart(a, a, -1) : areApart(a, b, 1))),
    )
  );
}

/**
 * `undefined` if the merged clusters and the other roots cannot be proved to be all.
 *
 * @param asGiven - The certified roots of the polynomial as it stands, for when cheaper means fail.
 */
export function certifyMerged(
  search: Search,
  all: readonly Merged[],
  asGiven: () => Root[],
): { findings: Finding[]; fit: StructureFit } | undefined {
  const { polynomial, model, context } = search;
  const { degree, envelope } = polynomial;
  const real = polynomial.im === undefined;
  const exponent = search.first.variableExponent;
  const misfit = largestOf(all.map((cluster) => cluster.misfit));
  const { box, level } = boxOf(polynomial, model, misfit);
  const change = majorantOf(box);
  const merged = all.flatMap((cluster) => {
    const logCenter = Math.log2(modulus(cluster.center.re, cluster.center.im)) + LOG_ERROR;
    const discFor = (logBox: (logR: number) => number): number | undefined =>
      isolatingRadius(polynomial, cluster.center, cluster.count, cluster.taylor, logBox);
    const logBoxRadius = discFor((logR) => change.upper(logR));
    const logRadius = logBoxRadius ?? discFor(() => -Infinity);
    if (logRadius === undefined) return [];
    const node = nodeOfScaled({ ...cluster.center, multiplicity: cluster.count }, logRadius, exponent);
    return [
      {
        ...cluster,
        logCenter,
        logRadius,
        node: logBoxRadius === undefined ? node : { ...node, logBoxRadius: node.logRadius },
      },
    ];
  });
  if (merged.length === 0) return undefined;
  const clustered = merged.map(({ node }) => node);
  // The first pass leaves the points of a cluster wherever its rounding errors hide the polynomial.
  let others = otherRoots(
    search,
    merged.map((cluster) => ({ ...cluster, logRadius: Math.max(cluster.logRadius, cluster.logIsolation) })),
  );
  let sources: Root[] = [];
  if (!(others && arePartition(clustered, others, real, degree))) {
    context.note("the roots around the merged clusters need more precision");
    sources = asGiven().filter(
      (root) => (!real || root.im >= 0) && clustered.every((node) => areApart(node, nodeOfRoot(root), 1)),
    );
    others = sources.map(nodeOfRoot);
    if (!arePartition(clustered, others, real, degree)) return undefined;
  }
  const nodes = [...others, ...clustered];
  const [roughChange, roughModuli] = [change, polynomial.moduli].map(({ logs }) => new Majorant(logs, 4));
  const set = {
    nodes,
    real,
    degree,
    logLeading: envelope.logs[degree] - degree * exponent - LOG_ERROR,
    logChange: (logR: number) => change.upper(logR - exponent),
    logRelativeChange: (logR: number) =>
      roughChange.upper(logR - exponent) - roughModuli.lower(logR - exponent),
  };
  const offset = others.length;
  const findings = clusterDiscs(set, context).flatMap((cluster) => {
    const joinable = typeof model.uncertainty === "number" && cluster.members.every((j) => j < offset);
    return findingsOfCluster(cluster, nodes, sources, joinable).flatMap((finding, at): Finding[] => {
      const place = cluster.members[at] - offset;
      if (joinable || place < 0) return [finding];
      const { roots, taylor, count, logCenter, logRadius, node } = merged[place];
      if (roots.length === 1 && !finding.shared && node.logBoxRadius !== undefined) {
        const logLocal = localRadius(taylor, count, logCenter, logRadius, change, envelope) + exponent;
        return [{ ...finding, claim: "local", logRadius: logLocal, logEnclosure: finding.logRadius }];
      }
      return roots
        .filter((z) => !real || z.im >= 0)
        .map((z) => {
          const point = nodeOfScaled(z, -Infinity, exponent);
          const shared = z.multiplicity === cluster.count ? undefined : cluster;
          return {
            point,
            multiplicity: z.multiplicity,
            claim: "cluster",
            logRadius: logCovering(point, cluster),
            shared,
          };
        });
    });
  });
  return { findings, fit: { misfit, box: level, determined: true, witness: false } };
}
