import { complexProduct, entry, fromRows, leastSquares, type Complex } from "@rootsmith/core-linalg";
import { distance, isFiniteMatrix } from "@rootsmith/core-linalg/internal";
import type { Context, StrategyOf } from "@rootsmith/strategy";
import { conjugateOf, mirrorsOf } from "../manifold/mirrors.ts";
import { largestOf } from "../sizes.ts";
import { simpleRootsOf } from "../structure/residues.ts";
import { clusterStage, type MultipleRoot } from "../stages.ts";
import { wholeMultiplicities } from "../structure/residues.ts";
import { fitCluster } from "./cluster-fit.ts";

function powersOf(z: Complex, count: number): Complex[] {
  const powers = [{ re: 1, im: 0 }];
  while (powers.length < count) powers.push(complexProduct(powers[powers.length - 1], z));
  return powers;
}

/** Prony's method: k nodes and weights with the given first 2k moments. */
function pronyNodes(moments: readonly Complex[], k: number, context: Context): MultipleRoot[] | undefined {
  const hankel = fromRows(Array.from({ length: k }, (_, i) => moments.slice(i, i + k)));
  if (!isFiniteMatrix(hankel)) return undefined;
  const { re, im } = leastSquares(hankel, fromRows(moments.slice(k, 2 * k).map((s) => [s]))).solution;
  const nodes = simpleRootsOf(
    {
      degree: k,
      re: Float64Array.of(...re, -1),
      im: im && Float64Array.of(...im, 0),
    },
    context,
  );
  if (!nodes) return undefined;
  const powers = nodes.map((z) => powersOf(z, k));
  const vandermonde = fromRows(nodes.map((_, i) => powers.map((column) => column[i])));
  if (!isFiniteMatrix(vandermonde)) return undefined;
  const weights = leastSquares(vandermonde, fromRows(moments.slice(0, k).map((s) => [s]))).solution;
  return nodes.map((z, i) => ({ ...z, multiplicity: entry(weights, i, 0).re }));
}

/**
 * Explains a cluster by the fewest multiple roots that fit, found from the power sums of its members. It
 * does not test whether the data determine them, so it is not the default.
 */
export function clusterMoments(): StrategyOf<typeof clusterStage> {
  return {
    id: "cluster-moments",
    stage: clusterStage,
    summary: "One or several multiple roots in an isolated cluster, from the power sums of its members.",
    run({ polynomial, center, count, noise, members }, context) {
      const single = fitCluster(
        polynomial,
        [{ ...center, multiplicity: count }],
        polynomial.sizes,
        Infinity,
        context,
      );
      if (single && single.misfit <= noise) return single;
      if (count < 4) return undefined;
      const points = members();
      const unit = largestOf(points.map((z) => distance(z, center)));
      const powers = points.map((z) =>
        powersOf({ re: (z.re - center.re) / unit, im: (z.im - center.im) / unit }, count),
      );
      const real = polynomial.im === undefined && center.im === 0;
      const moments = powers[0].map((_, i) => ({
        re: powers.reduce((sum, power) => sum + power[i].re, 0),
        im: real ? 0 : powers.reduce((sum, power) => sum + power[i].im, 0),
      }));
      for (let k = 2; 2 * k <= count; k++) {
        const start = wholeMultiplicities(pronyNodes(moments, k, context), count)?.map((y) => ({
          ...y,
          re: center.re + unit * y.re,
          im: center.im + unit * y.im,
        }));
        const fit = start && fitCluster(polynomial, start, polynomial.sizes, Infinity, context);
        if (!(start && fit && fit.misfit <= noise)) continue;
        const mirrors = real ? mirrorsOf(start) : undefined;
        if (!mirrors) return fit;
        const roots = fit.roots.map((z, i) =>
          mirrors[i] === i ? { ...z, im: 0 } : mirrors[i] < i ? conjugateOf(fit.roots[mirrors[i]]) : z,
        );
        return { ...fit, roots };
      }
      return undefined;
    },
  };
}
