// Which roots several polynomials may share after changes at the level of rounding. Unlike a Sylvester matrix,
// the roots say so also where they spread over many decades.
import { DisjointSets } from "@rootsmith/core-linalg/internal";
import type { Complex, FloatPolynomial } from "@rootsmith/polynomial";
import type { Context } from "@rootsmith/strategy";
import { weightsByPolynomial } from "../model/complete.ts";
import { finiteRoots } from "../polynomials/roots.ts";
import type { GcdProblem } from "../stages.ts";

/** How far a root can move is an estimate, which is widened by this factor. */
const REACH_MARGIN = 3;

interface Reach {
  readonly root: Complex;
  readonly radius: number;
  /** The place of its polynomial in the list. */
  readonly owner: number;
}

/** log₂ of the most that a change of weighted norm 1 can add to the value at a point of this modulus. */
function logSensitivity(logWeights: Float64Array, logModulus: number): number {
  let top = -Infinity;
  for (let k = 0; k < logWeights.length; k++) top = Math.max(top, k * logModulus - logWeights[k]);
  let squares = 0;
  for (let k = 0; k < logWeights.length; k++) squares += 4 ** (k * logModulus - logWeights[k] - top);
  return top + Math.log2(squares) / 2;
}

/** log₂ of the r at which Π max(gap, r) reaches the target, from the gaps' logarithms. The root's own gap is 0. */
function logReach(logGaps: Float64Array, target: number): number {
  logGaps.sort();
  let near = logGaps.findLastIndex((gap) => gap === -Infinity) + 1;
  let rest = logGaps.subarray(near).reduce((total, gap) => total + gap, 0);
  while (near < logGaps.length && (target - rest) / near > logGaps[near]) rest -= logGaps[near++];
  return (target - rest) / near;
}

function reachesOf(
  p: FloatPolynomial,
  weights: Float64Array,
  allowed: number,
  owner: number,
  context: Context,
): Reach[] {
  const roots = finiteRoots(p, context);
  const logWeights = weights.map(Math.log2);
  const logAllowed = Math.log2(allowed / Math.hypot(p.re[p.degree], p.im?.[p.degree] ?? 0));
  const logGaps = new Float64Array(roots.length);
  return roots.map((root) => {
    context.checkTime();
    roots.forEach(({ re, im }, j) => (logGaps[j] = Math.log2((re - root.re) ** 2 + (im - root.im) ** 2) / 2));
    const target = logAllowed + logSensitivity(logWeights, Math.log2(Math.hypot(root.re, root.im)));
    return { root, radius: REACH_MARGIN * 2 ** logReach(logGaps, target), owner };
  });
}

/**
 * The groups of roots that all the polynomials may share after a change of this weighted norm, the likeliest first.
 * No common divisor has more roots than all the groups. Over the reals each group holds its conjugates.
 */
export function sharedRoots(problem: GcdProblem, allowed: number, context: Context): Complex[][] {
  const weights = weightsByPolynomial(problem);
  const all = problem.polynomials.flatMap((p, i) =>
    reachesOf(p, weights[i] ?? p.re.map(() => 1), allowed, i, context),
  );
  const heights = all.map(({ root }) => (problem.field === "real" ? Math.abs(root.im) : root.im));
  const sets = new DisjointSets(all.length);
  // For each root, its gap to another polynomial's nearest, as a share of what the two can cross.
  const strains = new Float64Array(all.length).fill(1);
  all.forEach((a, i) => {
    context.checkTime();
    for (let j = 0; j < i; j++) {
      const b = all[j];
      const [across, reach] = [a.root.re - b.root.re, a.radius + b.radius];
      if (Math.abs(across) > reach) continue;
      const strain = Math.hypot(across, heights[i] - heights[j]) / reach;
      if (strain > 1) continue;
      sets.join(i, j);
      if (a.owner !== b.owner) strains[i] = Math.min(strains[i], strain);
    }
  });
  const groups = new Map<number, { strain: number; byOwner: Reach[][] }>();
  all.forEach((reach, i) => {
    const group = groups.get(sets.find(i)) ?? { strain: 1, byOwner: problem.polynomials.map(() => []) };
    groups.set(sets.find(i), group);
    group.strain = Math.min(group.strain, strains[i]);
    group.byOwner[reach.owner].push(reach);
  });
  // The polynomial with the fewest roots in a group gives them; of two, the one that determines them better.
  const better = (a: Reach[], b: Reach[]): Reach[] =>
    a.length === b.length ? (a.length > 0 && b[0].radius < a[0].radius ? b : a) : b.length < a.length ? b : a;
  return [...groups.values()]
    .sort((a, b) => a.strain - b.strain)
    .map(({ byOwner }) => byOwner.reduce(better).map(({ root }) => root))
    .filter((roots) => roots.length > 0);
}
