import { UNIT_ROUNDOFF, complexProduct, complexQuotient, modulus } from "@rootsmith/core-linalg";
import type { Complex } from "@rootsmith/polynomial";
import { rootsOf } from "@rootsmith/root-iteration/internal";
import { optionsChecker, type Context, type StrategyOf } from "@rootsmith/strategy";
import { wholeNumber } from "@rootsmith/strategy/internal";
import { zoomedStage } from "../stages.ts";

/** From this sweep on, points that still move are nudged: real ones could never reach a complex pair. */
const NUDGED_SWEEP = 8;

/** The quotient by y − z, and the remainder, which is the value at z. */
function deflate(ascending: readonly Complex[], z: Complex): { quotient: Complex[]; value: Complex } {
  const sums = [...ascending];
  for (let j = sums.length - 2; j >= 0; j--) {
    const { re, im } = complexProduct(sums[j + 1], z);
    sums[j] = { re: sums[j].re + re, im: sums[j].im + im };
  }
  return { quotient: sums.slice(1), value: sums[0] };
}

/** The roots of the terms up to the cluster's own degree. */
export function clusterStarts(coefficients: readonly Complex[], count: number, context: Context): Complex[] {
  const part = (name: "re" | "im"): Float64Array =>
    Float64Array.from(coefficients.slice(0, count + 1), (c) => c[name]);
  return rootsOf({ degree: count, re: part("re"), im: part("im") }, context);
}

/** The Weierstrass iteration on one cluster, with a quotient standing in for all other roots. O(m(m + μ)) a sweep. */
export function clusterWeierstrass(
  options: { readonly maxSteps?: number | undefined } = {},
): StrategyOf<typeof zoomedStage> {
  optionsChecker("cluster-weierstrass", { maxSteps: wholeNumber(1) })(options);
  return {
    id: "cluster-weierstrass",
    stage: zoomedStage,
    settings: options,
    summary: "The roots of one cluster at second order, without the other roots.",
    reference:
      "Terui and Sasaki, Computing the close roots in one cluster of a univariate algebraic equation (in Japanese)",
    run({ coefficients, count, resolution }, context) {
      let points = clusterStarts(coefficients, count, context);
      for (let sweep = 0; sweep < (options.maxSteps ?? 200); sweep++) {
        const old = points;
        const quotient = old.reduce((rest, y) => deflate(rest, y).quotient, [...coefficients]);
        let longest = 0;
        points = old.map((y, j) => {
          const { value } = deflate(coefficients, y);
          const size = coefficients.reduceRight(
            (sum, c) => sum * modulus(y.re, y.im) + modulus(c.re, c.im),
            0,
          );
          if (modulus(value.re, value.im) <= 4 * UNIT_ROUNDOFF * size) return y;
          const slope = old.reduce(
            (product, other, i) =>
              i === j ? product : complexProduct(product, { re: y.re - other.re, im: y.im - other.im }),
            deflate(quotient, y).value,
          );
          const step = complexQuotient(value, slope);
          const length = modulus(step.re, step.im);
          longest = Math.max(longest, length < 1 ? length : 1);
          if (!(length < 1) || sweep === NUDGED_SWEEP)
            return { re: y.re + 1e-3 * Math.cos(j + sweep), im: y.im + 1e-3 * Math.sin(j + sweep) };
          return { re: y.re - step.re, im: y.im - step.im };
        });
        context.step();
        context.observe?.(points);
        if (longest <= resolution) return points;
      }
      return undefined;
    },
  };
}
