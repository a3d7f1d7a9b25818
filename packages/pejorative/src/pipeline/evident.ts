// The structure that the points of the first pass show at a glance: tight groups, far from each other.
import { modulus } from "@rootsmith/core-linalg";
import { conjugateOf } from "../manifold/mirrors.ts";
import type { MultipleRoot } from "../stages.ts";
import { barrierBetween, spanningOrder } from "./rings.ts";
import type { Search } from "./search.ts";

/** Points are in one group if this many times the noise joins them. The first pass leaves a ring wider than it is. */
const JOINING = 100;
/** A group must be this many times as far from 0 as it is wide. */
const NARROW = 8;

/**
 * The groups of points that the noise joins, as roots, if not even the largest misfit that is ever accepted joins two groups.
 * No structure with fewer roots fits then, so this one is worth trying first. O(n²).
 */
export function evidentStructure({
  first,
  polynomial,
  model,
  maxDistinct,
}: Search): MultipleRoot[] | undefined {
  const { re, im } = first.discs;
  const { degree, sizes } = polynomial;
  if (degree > 2 * maxDistinct) return undefined;
  const { order, parents } = spanningOrder(first.discs, [...re.keys()]);
  const squareTo = (x: number, y: number, j: number): number =>
    (x - re[j]) * (x - re[j]) + (y - im[j]) * (y - im[j]);
  const roots: MultipleRoot[] = [];
  for (let from = 0, to = 1; to <= degree; to++) {
    const barrier = to < degree ? barrierBetween(first.discs, sizes, order[to], parents[to]) : Infinity;
    if (barrier <= JOINING * model.noise) continue;
    const multiplicity = to - from;
    const root = { re: 0, im: 0, multiplicity, reLo: 0, imLo: 0 };
    for (let at = from; at < to; at++) {
      root.re += re[order[at]] / multiplicity;
      root.im += im[order[at]] / multiplicity;
    }
    let width = 0;
    for (; from < to; from++) width = Math.max(width, Math.sqrt(squareTo(root.re, root.im, order[from])));
    if (!(barrier > model.plateauNoise && NARROW * width < modulus(root.re, root.im))) return undefined;
    if (polynomial.im) roots.push(root);
    else if (root.im > width) roots.push(root, conjugateOf(root));
    else if (root.im >= -width) roots.push({ re: root.re, im: 0, multiplicity, reLo: 0, imLo: 0 });
  }
  return roots;
}
