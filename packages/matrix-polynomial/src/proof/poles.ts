// The eigenvalues of T − G, for block diagonal T and |Gᵢⱼ| ≤ aᵢ·bⱼ. Off the set where bᵀ·|(z − T)⁻¹|·a ≥ 1 the matrix
// z − T + sG is regular for all s from 0 to 1, so a circle that avoids the set holds as many eigenvalues as it does of T.
import { UNIT_ROUNDOFF, modulus, type Complex } from "@rootsmith/core-linalg";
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

/** The group that keeps this one from being proved, if any. Sets `others`. */
function hindrance(group: Group, all: readonly Group[]): Group | undefined {
  const { re, im, radius } = group;
  let worst = group,
    most = 0,
    sum = 0;
  for (const other of all) {
    if (other === group) continue;
    const gap = modulus(re - other.re, im - other.im) * DOWN;
    if (gap <= radius + other.radius) return other;
    let part = 0;
    if (other.count === 1) part = other.weight / (gap - radius);
    else
      for (const pole of other.poles)
        part += share(pole, modulus(re - pole.re, im - pole.im) * DOWN - radius);
    sum += part;
    if (part > most) [worst, most] = [other, part];
  }
  group.others = sum * UP;
  return group.others < 1 / 2 ? undefined : worst;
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
  return radius < group.radius ? { ...group, ...center, radius } : group;
}

/** Discs that count every eigenvalue once. O(N²) for each round of merging. */
export function discsOfPoles(poles: readonly Pole[]): Group[] | undefined {
  if (
    !poles.every(({ re, im, weights }) =>
      weights.every((weight) => weight + Math.abs(re) + Math.abs(im) < Infinity),
    )
  )
    return undefined;
  for (let groups = poles.map((pole) => groupOf([pole])); ;) {
    const sets = new DisjointSets(groups.length),
      all = groups;
    let merged = false;
    for (const [k, group] of all.entries()) {
      const other = hindrance(group, all);
      if (!other) continue;
      if (other === group) return undefined;
      sets.join(k, all.indexOf(other));
      merged = true;
    }
    if (!merged) return all.map(tightened);
    const members = new Map<number, Pole[]>();
    for (const [k, group] of all.entries())
      members.set(sets.find(k), [...(members.get(sets.find(k)) ?? []), ...group.poles]);
    groups = Array.from(members.values(), groupOf);
  }
}
