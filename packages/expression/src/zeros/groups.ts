// From the zeros of a formula's factors to its own: those that coincide are one, and their multiplicities add.
import { DisjointSets } from "@rootsmith/core-linalg/internal";
import {
  bigCompare,
  bigDiscGreatestModulus,
  bigDiscSubtract,
  bigToDouble,
  type BigDisc,
} from "@rootsmith/interval";
import type { Zero } from "./cluster.ts";
import { centreOf, differenceOf, type Place } from "./places.ts";

/** A zero of a product, or a pole if the multiplicity is negative. */
export interface Group {
  /** Holds all its members. */
  readonly disc: BigDisc;
  /** The member that is known best. */
  readonly place: Place;
  readonly multiplicity: number;
}

/** A zero of a factor, with the factor's power. */
export type Member = readonly [Zero, number];

function groupOf(members: readonly Member[]): Group {
  const places = members.map(([zero]) => zero);
  const place = places.reduce((a, b) => (bigCompare(b.disc.radius, a.disc.radius) < 0 ? b : a));
  return {
    place,
    multiplicity: members.reduce((sum, [{ count }, power]) => sum + count * power, 0),
    get disc() {
      if (places.length === 1) return place.disc;
      const radii = places.map(({ disc }) =>
        bigDiscGreatestModulus(bigDiscSubtract(disc, centreOf(place.disc), 64)),
      );
      return { ...place.disc, radius: radii.reduce((a, b) => (bigCompare(a, b) < 0 ? b : a)) };
    },
  };
}

/** The distinct places among the members, by their real parts. */
export function grouped(members: readonly Member[]): Group[] {
  const rough = members
    .map((member) => {
      const { re, im, radius } = member[0].disc;
      const [x, y] = [bigToDouble(re), bigToDouble(im)];
      const reach = bigToDouble(radius, "up") + 1e-15 * (Math.abs(x) + Math.abs(y));
      return { member, left: x - reach, right: x + reach, y, reach };
    })
    .sort((a, b) => a.left - b.left);
  const sets = new DisjointSets(rough.length);
  rough.forEach((a, i) => {
    for (let j = i + 1; j < rough.length && rough[j].left <= a.right; j++) {
      const b = rough[j];
      if (Math.abs(a.y - b.y) <= a.reach + b.reach && !differenceOf(a.member[0], b.member[0]))
        sets.join(i, j);
    }
  });
  const groups = new Map<number, Member[]>();
  rough.forEach(({ member }, i) => groups.set(sets.find(i), [...(groups.get(sets.find(i)) ?? []), member]));
  return [...groups.values()].map(groupOf).sort((a, b) => bigCompare(a.place.disc.re, b.place.disc.re));
}
