// Whether some simple roots can be multiple roots that noise has split, judged from their places alone.
// Noise turns an m-fold root into a ring whose centred power sums of order 2 to m − 1 nearly vanish. So the roots then have
// the moments of fewer points, and the Lanczos recurrence on them nearly breaks down. On an arc, as for the poles of a
// filter, or on a line it does not.
import type { Discs } from "@rootsmith/root-iteration";
import { valueUp } from "../certify/bounds.ts";
import { Moments } from "./moments.ts";

/**
 * The range of the recurrence's coefficient |β²| on arcs and lines, in units of the points' mean square distance from their
 * centre. Below it the recurrence breaks down; above it, it has run into the noise, as it does where rings overlap.
 */
const REGULAR = { least: 0.08, most: 2 };
/** Points are judged in two groups if the gap between those is this many times any gap within them. */
const SPLITTING_GAP = 2.5;
/** Points lie on the real line if each two neighbours are off it by less than this part of their gap. */
const FLAT = 0.25;
/** The data cannot determine a double root whose halves are not this many times as far from all others. */
const PAIR_GAP = 1.5;

/** The number of points less the first step at which the recurrence is irregular; 0 if it never is. */
function surplusOf(discs: Discs, members: readonly number[]): number {
  const moments = new Moments(discs, members);
  for (let k = 1; k < members.length; k++) {
    moments.advance();
    if (!(moments.ratio > REGULAR.least && moments.ratio < REGULAR.most)) return members.length - k;
  }
  return 0;
}

/** The change of the coefficients, relative to `sizes`, that puts a root halfway between points i and j. */
export function barrierBetween({ re, im }: Discs, sizes: Float64Array, i: number, j: number): number {
  const x = (re[i] + re[j]) / 2;
  const y = (im[i] + im[j]) / 2;
  let square = 1;
  for (let k = 0; k < re.length; k++) square *= (x - re[k]) * (x - re[k]) + (y - im[k]) * (y - im[k]);
  return (Math.sqrt(square) * sizes[re.length]) / valueUp(sizes, Math.sqrt(x * x + y * y));
}

/** The points in the order of Prim's spanning tree, and for each its nearest among those before it, and their squared gap. */
export function spanningOrder(
  { re, im }: Discs,
  members: readonly number[],
): { order: number[]; parents: number[]; gaps: number[] } {
  const order = [...members];
  const gaps = order.map(() => Infinity);
  const parents = order.map(() => order[0]);
  for (let next = 1; next < order.length; next++) {
    const last = order[next - 1];
    let nearest = next;
    for (let j = next; j < order.length; j++) {
      const dx = re[order[j]] - re[last];
      const dy = im[order[j]] - im[last];
      if (dx * dx + dy * dy < gaps[j]) {
        gaps[j] = dx * dx + dy * dy;
        parents[j] = last;
      }
      if (gaps[j] < gaps[nearest]) nearest = j;
    }
    const point = order[nearest];
    const gap = gaps[nearest];
    const parent = parents[nearest];
    parents[nearest] = parents[next];
    parents[next] = parent;
    order[nearest] = order[next];
    gaps[nearest] = gaps[next];
    order[next] = point;
    gaps[next] = gap;
  }
  return { order, parents, gaps };
}

/** The sum of the surpluses of the groups that wide gaps part. */
function surplusByGroups(discs: Discs, suspects: readonly number[]): number {
  const { order, gaps } = spanningOrder(discs, suspects);
  // In Prim's order, the groups that the widest gap parts are the runs before and after it.
  const within = (from: number, to: number): number => {
    if (to - from <= 2) return to - from - 1;
    let [widest, second] = [from + 1, 0];
    for (let j = from + 2; j < to; j++) {
      second = Math.max(second, Math.min(gaps[j], gaps[widest]));
      if (gaps[j] > gaps[widest]) widest = j;
    }
    return gaps[widest] > SPLITTING_GAP ** 2 * second
      ? within(from, widest) + within(widest, to)
      : surplusOf(discs, order.slice(from, to));
  };
  return within(0, order.length);
}

/** How many pairs of neighbours on a line are much closer to each other than to their other neighbours. */
function closePairs(places: readonly number[]): number {
  const gap = (j: number): number => (j > 0 && j < places.length ? places[j] - places[j - 1] : Infinity);
  return places.filter((_, j) => PAIR_GAP * gap(j) < Math.min(gap(j - 1), gap(j + 1))).length;
}

/** An estimate, from above, of how many roots fewer the suspects can become by merging. O(m²) for m suspects. */
export function mostMerged(discs: Discs, suspects: readonly number[]): number {
  const { re, im } = discs;
  const line = suspects.toSorted((i, j) => re[i] - re[j]);
  const isFlat = (i: number, at: number): boolean =>
    at === 0 || Math.abs(im[i]) + Math.abs(im[line[at - 1]]) <= FLAT * (re[i] - re[line[at - 1]]);
  // Only a double root can split into real ones. Off the line, rings that overlap hide some of each other's members.
  return line.every(isFlat)
    ? closePairs(line.map((i) => re[i]))
    : Math.min(suspects.length - 1, 2 * surplusByGroups(discs, suspects));
}
