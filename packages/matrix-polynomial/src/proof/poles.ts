// The eigenvalues of T − G, for block diagonal T and |Gᵢⱼ| ≤ aᵢ·bⱼ. Off the set where bᵀ·|(z − T)⁻¹|·a ≥ 1 the matrix
// z − T + sG is regular for all s from 0 to 1, so a circle that avoids the set holds as many eigenvalues as it does of T.
import { UNIT_ROUNDOFF, modulus, zeros, type Complex } from "@rootsmith/core-linalg";
import { DisjointSets, abs, distance } from "@rootsmith/core-linalg/internal";
import { UP, type EigenvalueDisc } from "./stage.ts";

/** One diagonal block of T. At the distance t from it, its share of the sum is at most Σ weights[l]/t^(l + 1). */
export interface Pole extends Complex {
  readonly count: number;
  readonly weights: readonly number[];
  /** For a block of size 1: its entry of G, and a bound on the error of that. */
  readonly diagonal?: Complex & { readonly error: number };
}

/** A disc, with the poles in it. */
export interface Group extends EigenvalueDisc {
  readonly poles: readonly Pole[];
  /** The sum of their first weights. */
  readonly weight: number;
  /** A bound on the share of all other poles, anywhere in the disc. */
  others: number;
}

const DOWN = 1 / UP;

function share({ weights }: Pole, gap: number): number {
  if (!(gap > 0)) return Infinity;
  let sum = 0;
  for (let l = weights.length - 1; l >= 0; l--) sum = (sum + weights[l]) / gap;
  return sum;
}

/** The disc on whose edge the group's own poles give at most 1/2. */
function groupOf(poles: readonly Pole[]): Group {
  const [{ re, im }] = poles,
    sums: number[] = [];
  for (const { weights } of poles)
    for (const [l, weight] of weights.entries()) sums[l] = (sums.at(l) ?? 0) + weight;
  const reach = Math.max(...sums.map((sum, l) => (2 * sums.length * sum) ** (1 / (l + 1))));
  const extent = poles.reduce((most, pole) => Math.max(most, distance(pole, poles[0])), 0);
  const count = poles.reduce((sum, pole) => sum + pole.count, 0);
  return { re, im, radius: (extent + reach) * UP * UP, count, poles, weight: sums[0], others: Infinity };
}

/** The same for one pole, and quicker for a simple one. */
function loneGroup(pole: Pole): Group {
  const { re, im, count, weights } = pole;
  if (weights.length > 1) return groupOf([pole]);
  return {
    re,
    im,
    radius: 2 * weights[0] * UP * UP,
    count,
    poles: [pole],
    weight: weights[0],
    others: Infinity,
  };
}

/** For each group its centre, its radius and, if it has one eigenvalue, its weight; else −1. The N² steps read only this. */
function tableOf(groups: readonly Group[]): Float64Array {
  const table = zeros(4, groups.length).re;
  groups.forEach(({ re, im, radius, count, weight }, k) => {
    table[4 * k] = re;
    table[4 * k + 1] = im;
    table[4 * k + 2] = radius;
    table[4 * k + 3] = count === 1 ? weight : -1;
  });
  return table;
}

/** The place of the group that keeps group k from being proved, or −1. Sets its `others`. */
function hindrance(k: number, all: readonly Group[], table: Float64Array): number {
  const { re, im, radius } = all[k];
  let worst = k,
    most = 0,
    sum = 0;
  for (let j = 0, p = 0; j < all.length; j++, p += 4) {
    if (j === k) continue;
    const gap = modulus(re - table[p], im - table[p + 1]) * DOWN;
    if (gap <= radius + table[p + 2]) return j;
    let part = 0;
    if (table[p + 3] >= 0) part = table[p + 3] / (gap - radius);
    else
      for (const pole of all[j].poles)
        part += share(pole, modulus(re - pole.re, im - pole.im) * DOWN - radius);
    sum += part;
    if (!(part > most)) continue;
    worst = j;
    most = part;
  }
  all[k].others = sum * UP;
  return sum * UP < 1 / 2 ? -1 : worst;
}

/** A lone eigenvalue is within a term of second order of its diagonal entry, by the Schur complement of the rest. */
function tightened(group: Group): Group {
  const { poles, others } = group,
    [{ re, im, weights, diagonal }] = poles;
  if (poles.length > 1 || !diagonal) return group;
  const center = { re: re - diagonal.re, im: im - diagonal.im };
  const radius =
    (diagonal.error + (weights[0] * others) / (1 - others) + UNIT_ROUNDOFF * abs(center)) * UP +
    Number.MIN_VALUE;
  return radius < group.radius
    ? { re: center.re, im: center.im, radius, count: group.count, poles, weight: group.weight, others }
    : group;
}

/** Discs that count every eigenvalue once. O(N²) for each round of merging. */
export function discsOfPoles(poles: readonly Pole[]): Group[] | undefined {
  if (
    !poles.every(({ re, im, weights }) =>
      weights.every((weight) => weight + Math.abs(re) + Math.abs(im) < Infinity),
    )
  )
    return undefined;
  for (let groups = poles.map(loneGroup); ;) {
    const all = groups,
      table = tableOf(all),
      obstacles = all.map((_, k) => hindrance(k, all, table));
    if (obstacles.every((other) => other < 0)) return all.map(tightened);
    if (obstacles.some((other, k) => other === k)) return undefined;
    const sets = new DisjointSets(all.length);
    for (const [k, other] of obstacles.entries()) if (other >= 0) sets.join(k, other);
    const members = new Map<number, Pole[]>();
    for (const [k, group] of all.entries())
      members.set(sets.find(k), [...(members.get(sets.find(k)) ?? []), ...group.poles]);
    groups = Array.from(members.values(), groupOf);
  }
}
