// The search for multiple roots one cluster at a time, which takes O(n) for each and forms no large matrix.
import { UNIT_ROUNDOFF, modulus, type Complex } from "@rootsmith/core-linalg";
import { distance } from "@rootsmith/core-linalg/internal";
import { largestOf } from "../sizes.ts";
import { roundingLimits } from "../pipeline/error-model.ts";
import type { Search } from "../pipeline/search.ts";
import type { ClusterFit, MultipleRoot } from "../stages.ts";
import { fitCluster } from "./cluster-fit.ts";
import { isolatingRadius, taylorLogs } from "./isolation.ts";

/** A cluster that multiple roots explain. If the polynomial is real, its centre is on or above the axis. */
export interface Merged extends ClusterFit {
  readonly center: Complex;
  readonly count: number;
  /** log₂ of the moduli of the Taylor coefficients at the centre. */
  readonly taylor: Float64Array;
  /** log₂ of a radius within which it stays under far more noise. */
  readonly logIsolation: number;
}

/** The next root must be this many times as far as the last of a cluster. */
const GAP = 3;
/** The same for a pair, which cannot pass the test of isolation below about 40. */
const PAIR_GAP = 12;
/**
 * A pair must stay isolated under this many times its misfit, so that the fit is no accident. An m-fold root is m − 1
 * such coincidences, which share that factor; but each cluster must stay isolated in its own box.
 */
const ISOLATION = 1000;
const LEAST_ISOLATION = 4;
/** While few points still move, their refinement is worth repeating. */
const FEW = 100;
const ROUNDS = 3;

/** Under how many times its misfit a cluster of `count` must stay isolated. */
export function isolationFactor(count: number): number {
  return Math.max(LEAST_ISOLATION, ISOLATION ** (1 / (count - 1)));
}

/** The `count` points nearest to one of them, nearest first. */
function nearestTo(
  own: number,
  { re, im }: Search["first"]["discs"],
  count: number,
): { index: number; gap: number }[] {
  const nearest: { index: number; gap: number }[] = [];
  const z = { re: re[own], im: im[own] };
  // The points come by real part, so the reach shrinks soonest from its own place on.
  for (let step = 0, reach = Infinity; step < re.length; step++) {
    const index = (own + step) % re.length;
    if (!(Math.abs(re[index] - z.re) < reach && Math.abs(im[index] - z.im) < reach)) continue;
    const gap = modulus(re[index] - z.re, im[index] - z.im);
    if (!(gap < reach)) continue;
    let at = nearest.length;
    for (; at > 0 && nearest[at - 1].gap > gap; at--) nearest[at] = nearest[at - 1];
    nearest[at] = { index, gap };
    if (nearest.length > count) nearest.pop();
    if (nearest.length === count) reach = nearest[count - 1].gap;
  }
  return nearest;
}

/** These roots, moved to fit, if that needs a misfit of `level` at most, and keeps the short coefficients. */
export function fitWithin(
  { polynomial, model, context }: Search,
  start: readonly MultipleRoot[],
  level: number,
): ClusterFit | undefined {
  const fit = fitCluster(polynomial, start, polynomial.sizes, level, context);
  if (!(fit && fit.misfit <= level)) return undefined;
  const limits = roundingLimits(polynomial, model);
  return !limits || (fitCluster(polynomial, fit.roots, limits, 1, context)?.misfit ?? Infinity) <= 1
    ? fit
    : undefined;
}

function explain(
  search: Search,
  center: Complex,
  chosen: readonly number[],
  limits: Float64Array | undefined,
): Merged | undefined {
  const { polynomial, model, first, context } = search;
  const count = chosen.length;
  const members = (): Complex[] => {
    const { re, im } = context.run(search.partial.stages.refine, { polynomial, points: first.discs, chosen });
    return chosen.map((i) => ({ re: re[i], im: im[i] }));
  };
  const fit = context.run(search.cluster, { polynomial, center, count, noise: model.noise, members });
  if (!fit || fit.roots.reduce((sum, z) => sum + z.multiplicity, 0) !== count) return undefined;
  const middle = fit.roots.length === 1 ? { re: fit.roots[0].re, im: fit.roots[0].im } : center;
  const taylor = taylorLogs(polynomial, middle, count);
  const logLevel = Math.log2(
    isolationFactor(count) * Math.max(fit.misfit, Math.min(UNIT_ROUNDOFF, model.noise)),
  );
  const logRadius = isolatingRadius(
    polynomial,
    middle,
    count,
    taylor,
    (logR) => logLevel + polynomial.envelope.upper(logR),
  );
  // The fit may have wandered to another cluster, or one off the axis may have reached it.
  if (logRadius === undefined || !(distance(middle, center) < 2 ** logRadius)) return undefined;
  if (!polynomial.im && center.im !== 0 && !(middle.im > 2 ** logRadius)) return undefined;
  if (limits && !((fitCluster(polynomial, fit.roots, limits, 1, context)?.misfit ?? Infinity) <= 1))
    return undefined;
  return { ...fit, center: middle, count, taylor, logIsolation: logRadius };
}

/**
 * The search with its rejected points refined. In doubles a point stops wherever rounding errors hide the
 * polynomial, so one cluster can hold a point too many and another one too few.
 */
export function withRefinedPoints(search: Search): Search {
  const { polynomial, first, context } = search;
  let { discs } = first;
  let chosen = [...discs.radius.keys()].filter((i) => !(discs.radius[i] < Infinity));
  for (let round = 0; chosen.length > 0 && round < (chosen.length > FEW ? 1 : ROUNDS); round++) {
    const { re, im, converged } = context.run(search.partial.stages.refine, {
      polynomial,
      points: discs,
      chosen,
    });
    discs = { ...discs, re, im };
    chosen = chosen.filter((i) => !converged[i]);
  }
  return { ...search, first: { ...first, discs } };
}

/** Tries the groups of suspects around each that a gap sets apart, the largest first. */
export function mergeClusters(search: Search, suspects: readonly number[]): Merged[] {
  const { polynomial, model, context } = search;
  const { discs } = search.first;
  const pointAt = (i: number): Complex => ({ re: discs.re[i], im: discs.im[i] });
  const limits = roundingLimits(polynomial, model);
  const merged: Merged[] = [];
  const suspected = new Set(suspects);
  const taken = new Set<number>();
  const tried = new Set<string>();
  suspects.forEach((suspect, done) => {
    context.progress(done, suspects.length);
    const nearest = taken.has(suspect) ? [] : nearestTo(suspect, discs, search.maxMultiplicity + 1);
    for (let count = Math.min(search.maxMultiplicity, nearest.length); count >= 2; count--) {
      if (
        count < nearest.length &&
        nearest[count].gap < (count > 2 ? GAP : PAIR_GAP) * nearest[count - 1].gap
      )
        continue;
      const chosen = nearest.slice(0, count).map(({ index }) => index);
      const key = chosen.toSorted((i, j) => i - j).join();
      if (tried.has(key) || chosen.some((i) => taken.has(i) || !suspected.has(i))) continue;
      tried.add(key);
      const mean = (part: Float64Array): number => chosen.reduce((sum, i) => sum + part[i], 0) / count;
      const center = { re: mean(discs.re), im: mean(discs.im) };
      // For real data a cluster is its own mirror image, or is decided together with it.
      if (!polynomial.im && Math.abs(center.im) <= largestOf(chosen.map((i) => distance(pointAt(i), center))))
        center.im = 0;
      if (!polynomial.im && center.im < 0) continue;
      const cluster = explain(search, center, chosen, limits);
      if (!cluster) continue;
      merged.push(cluster);
      for (const i of chosen) taken.add(i);
      break;
    }
  });
  return merged;
}
