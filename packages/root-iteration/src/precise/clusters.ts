import { DisjointSets } from "@rootsmith/core-linalg/internal";
import { timesPowerOfTwo } from "@rootsmith/interval/internal";
import type { ScaledComplex } from "@rootsmith/interval/internal";
import type { SecularEquation, Member } from "./secular-equation.ts";

/** A node is settled when its correction is this far below its offset, or its distance to the next node. */
const LOG_SETTLED = -45;
/** Discs are grouped only once all are this small; before, they say little. */
const LOG_SMALL = -6;
/** A group is a cluster when nothing else is within this many times its extent. */
const ISOLATION = 32;

/** Where the members of an equation stand. */
export interface Survey {
  /** Whether the corrections were small enough to look for clusters. */
  readonly grouped: boolean;
  /** Members that the secular iteration should move. */
  readonly unsettled: Member[];
  /** Groups that need an equation of their own. */
  readonly clusters: Member[][];
}

/** The distance between two offsets in units of 2^exponent of the first. */
function distanceFrom(a: ScaledComplex, b: ScaledComplex): number {
  const gap = b.exponent - a.exponent;
  const scale = gap === 0 ? 1 : timesPowerOfTwo(1, Math.min(gap, 100));
  return Math.sqrt((b.re * scale - a.re) ** 2 + (b.im * scale - a.im) ** 2);
}

/** The connected groups of the discs, whose radii are in units of their own offsets' exponents. */
function connectedGroups(members: readonly Member[], radius: Map<Member, number>): Member[][] {
  const sets = new DisjointSets(members.length);
  members.forEach((member, i) => {
    const reach = 6 * (radius.get(member) ?? 0);
    if (member.logNearest - member.offset.exponent > Math.log2(reach)) return;
    members.forEach((other, j) => {
      if (distanceFrom(member.offset, other.offset) <= reach) sets.join(i, j);
    });
  });
  const groups = new Map<number, Member[]>();
  members.forEach((member, i) => {
    const group = groups.get(sets.find(i));
    if (group) group.push(member);
    else groups.set(sets.find(i), [member]);
  });
  return [...groups.values()];
}

function isIsolated(
  equation: SecularEquation,
  group: readonly Member[],
  radius: Map<Member, number>,
): boolean {
  const { offset } = group[0];
  const reachOf = (member: Member): number =>
    distanceFrom(offset, member.offset) + 2 * (radius.get(member) ?? 0);
  const clearance = ISOLATION * group.reduce((most, member) => Math.max(most, reachOf(member)), 0);
  const isClear = (other: ScaledComplex): boolean => distanceFrom(offset, other) > clearance;
  const inside = new Set(group);
  return (
    clearance < 1 &&
    equation.others.every(isClear) &&
    equation.members.every((m) => inside.has(m) || isClear(m.offset))
  );
}

/**
 * Sorts the members by their Gerschgorin discs. It only steers, so nothing here is rounded outward. Nodes
 * closer than 2^logResolution times their offset count as a cluster however well they have converged.
 */
export function survey(equation: SecularEquation, logResolution: number): Survey {
  const { members } = equation;
  const logScale = (member: Member): number => Math.max(member.offset.exponent, member.logNearest);
  const isSettled = (member: Member): boolean => member.logWeight <= logScale(member) + LOG_SETTLED;
  const unsettled = members.filter((member) => !isSettled(member));
  const logCount = Math.log2(Math.max(1, unsettled.length));
  if (unsettled.some((member) => member.logWeight + logCount > logScale(member) + LOG_SMALL)) {
    return { grouped: false, unsettled, clusters: [] };
  }
  const logDisc = (member: Member): number => member.logWeight + logCount - member.offset.exponent;
  const radius = new Map(
    members.map((member) => [member, 2 ** Math.min(90, Math.max(logDisc(member), logResolution))]),
  );
  const clusters = connectedGroups(members, radius).filter(
    (group) =>
      group.length > 1 &&
      (group.every((member) => logDisc(member) <= logResolution) || isIsolated(equation, group, radius)),
  );
  const clustered = new Set(clusters.flat());
  return { grouped: true, unsettled: unsettled.filter((member) => !clustered.has(member)), clusters };
}
