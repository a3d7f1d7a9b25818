// From discs around the true eigenvalues to discs around the listed ones.
import { modulus, type Complex } from "@rootsmith/core-linalg";
import { abs, distance } from "@rootsmith/core-linalg/internal";
import { matchValues, relativeDistance } from "../matching.ts";
import type { EigenvalueProof } from "../problem.ts";
import { UP, type EigenvalueDisc, type Enclosure } from "./stage.ts";

/** A disc for each listed value, and those that are left for the infinite eigenvalues. A disc serves `count` times. */
export interface Pairing {
  readonly ofValues: readonly EigenvalueDisc[];
  readonly ofZeros: readonly EigenvalueDisc[];
  readonly unlisted: readonly EigenvalueDisc[];
}

/** Whether the disc is the point 0. */
export const isExactZero = (disc: EigenvalueDisc): boolean => disc.radius === 0 && abs(disc) === 0;

/** The values take their nearest discs, and the zeros the smallest of the rest. There may be too few. */
export function pairUp(
  { discs }: Enclosure,
  values: readonly Complex[],
  zeroCount: number,
): Pairing | undefined {
  const slots: EigenvalueDisc[] = [];
  for (const disc of discs) for (let copy = 0; copy < disc.count; copy++) slots.push(disc);
  slots.sort((a, b) => abs(a) - abs(b));
  if (slots.length < values.length + zeroCount) return undefined;
  const exact = slots.splice(0, Math.min(zeroCount, slots.filter(isExactZero).length));
  const places = matchValues(values, slots, relativeDistance),
    taken = new Set(places);
  const rest = [...exact, ...slots.filter((_, k) => !taken.has(k))];
  return {
    ofValues: places.map((k) => slots[k]),
    ofZeros: rest.slice(0, zeroCount),
    unlisted: rest.slice(zeroCount),
  };
}

/** The radius about z that takes in the whole disc. */
export function reach(z: Complex, disc: EigenvalueDisc): number {
  return (distance(z, disc) + disc.radius) * UP;
}

/** The least disc about z, from this radius on, whose edge cuts no disc. */
function uncut(
  z: Complex,
  least: number,
  discs: readonly EigenvalueDisc[],
): { radius: number; cluster: number } {
  for (let radius = least; ;) {
    let cluster = 0,
      grown = radius;
    for (const disc of discs) {
      if (Math.abs(z.re - disc.re) > 2 * (radius + disc.radius)) continue;
      const gap = modulus(z.re - disc.re, z.im - disc.im);
      if (gap / UP - disc.radius > radius) continue;
      cluster += disc.count;
      grown = Math.max(grown, (gap + disc.radius) * UP);
    }
    if (grown === radius) return { radius, cluster };
    radius = grown;
  }
}

/** The claims about the zeros and then the values, or `undefined` if a disc reaches where nothing is known. */
export function claimsOf(
  enclosure: Enclosure,
  values: readonly Complex[],
  zeroCount: number,
): EigenvalueProof | undefined {
  const { discs, beyond } = enclosure,
    pairing = pairUp(enclosure, values, zeroCount);
  if (!pairing) return undefined;
  const origin = { re: 0, im: 0 };
  const aroundZero = uncut(
    origin,
    pairing.ofZeros.reduce((most, disc) => Math.max(most, reach(origin, disc)), 0),
    discs,
  );
  const own = values.map((z, j) => uncut(z, reach(z, pairing.ofValues[j]), discs));
  if (
    own.some(({ radius }, j) => !((abs(values[j]) + radius) * UP < beyond)) ||
    (zeroCount > 0 && !(aroundZero.radius < beyond))
  )
    return undefined;
  const all = [...pairing.ofZeros.map(() => aroundZero), ...own];
  const infiniteBeyond = pairing.unlisted.reduce(
    (least, disc) => Math.min(least, abs(disc) / UP - disc.radius),
    beyond,
  );
  return {
    radii: all.map(({ radius }) => radius),
    clusters: all.map(({ cluster }) => cluster),
    ...(infiniteBeyond < Infinity && { infiniteBeyond: Math.max(0, infiniteBeyond) }),
  };
}
