// Which roots several polynomials may share after changes at the level of rounding. Unlike a Sylvester matrix,
// the roots say so also where they spread over many decades.
import { modulus } from "@rootsmith/core-linalg";
import { DisjointSets } from "@rootsmith/core-linalg/internal";
import type { Complex, FloatPolynomial } from "@rootsmith/polynomial";
import type { Context } from "@rootsmith/strategy";
import { allocateDoubles, mapDoubles } from "@rootsmith/polynomial/internal";
import { weightsByPolynomial } from "../model/complete.ts";
import type { GcdProblem } from "../stages.ts";

/** How far a root can move is an estimate, which is widened by this factor. */
const REACH_MARGIN = 3;

interface Reach {
  readonly root: Complex;
  readonly radius: number;
  /** The place of its polynomial in the list. */
  readonly owner: number;
}

/** log₂ of the most that a change of weighted norm 1 can add to the value at a point of this modulus. `squares` are the 1/weight². */
function logSensitivity(squares: Float64Array, size: number): number {
  const last = squares.length - 1;
  let sum = 0;
  if (size > 1) for (let k = 0, step = 1 / (size * size); k <= last; k++) sum = sum * step + squares[k];
  else for (let k = last, step = size * size; k >= 0; k--) sum = sum * step + squares[k];
  return Math.log2(sum) / 2 + (size > 1 ? last * Math.log2(size) : 0);
}

/** log₂ of the r at which r·Π gap reaches the target, if that is less than every gap to root i. */
function logSimpleReach(re: Float64Array, im: Float64Array, i: number, target: number): number | undefined {
  let [product, log, least] = [1, 0, Infinity];
  for (let j = 0; j < re.length; j++) {
    if (j === i) continue;
    const square = (re[j] - re[i]) * (re[j] - re[i]) + (im[j] - im[i]) * (im[j] - im[i]);
    if (square < least) least = square;
    product *= square;
    if (product > 1e-100 && product < 1e100) continue;
    log += Math.log2(product);
    product = 1;
  }
  const reach = target - (log + Math.log2(product)) / 2;
  return least > 1e-200 && reach > -Infinity && reach <= Math.log2(least) / 2 ? reach : undefined;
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
  roots: readonly Complex[],
  weights: Float64Array,
  allowed: number,
  owner: number,
  context: Context,
): Reach[] {
  const squares = mapDoubles(weights, (weight) => 1 / (weight * weight));
  const logAllowed = Math.log2(allowed / modulus(p.re[p.degree], p.im?.[p.degree] ?? 0));
  const [re, im] = [mapDoubles(roots, (z) => z.re), mapDoubles(roots, (z) => z.im)];
  return roots.map((root, i) => {
    context.checkTime();
    const target = logAllowed + logSensitivity(squares, modulus(root.re, root.im));
    const log =
      logSimpleReach(re, im, i, target) ??
      logReach(
        mapDoubles(roots, (z) => Math.log2((z.re - root.re) ** 2 + (z.im - root.im) ** 2) / 2),
        target,
      );
    return { root, radius: REACH_MARGIN * 2 ** log, owner };
  });
}

/**
 * The groups of `roots`, which are listed for each polynomial, that all the polynomials may share after a change of this weighted norm, the likeliest first.
 * No common divisor has more roots than all the groups. Over the reals each group holds its conjugates.
 */
export function sharedRoots(
  problem: GcdProblem,
  roots: readonly (readonly Complex[])[],
  allowed: number,
  context: Context,
): Complex[][] {
  const weights = weightsByPolynomial(problem);
  const all = problem.polynomials.flatMap((p, i) =>
    reachesOf(p, roots[i], weights[i] ?? p.re.map(() => 1), allowed, i, context),
  );
  const heights = all.map(({ root }) => (problem.field === "real" ? Math.abs(root.im) : root.im));
  const sets = new DisjointSets(all.length);
  // For each root, its gap to another polynomial's nearest, as a share of what the two can cross.
  const strains = allocateDoubles(all.length).fill(1);
  const [places, radii] = [mapDoubles(all, ({ root }) => root.re), mapDoubles(all, ({ radius }) => radius)];
  all.forEach((a, i) => {
    context.checkTime();
    for (let j = 0; j < i; j++) {
      const across = places[i] - places[j];
      const reach = radii[i] + radii[j];
      if (Math.abs(across) > reach) continue;
      const strain = modulus(across, heights[i] - heights[j]) / reach;
      if (strain > 1) continue;
      sets.join(i, j);
      if (a.owner !== all[j].owner) strains[i] = Math.min(strains[i], strain);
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
