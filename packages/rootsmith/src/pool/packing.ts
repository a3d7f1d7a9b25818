import type { Root } from "@rootsmith/root-iteration";

const FIELDS = 4;

/** Simple roots with a radius and a condition number as one array; `undefined` if any root has more or less. */
export function packRoots(roots: readonly Root[]): Float64Array | undefined {
  const packed = new Float64Array(FIELDS * roots.length);
  for (let i = 0; i < roots.length; i++) {
    const { re, im, multiplicity, radius, condition, claim, enclosure, decimal } = roots[i];
    if (multiplicity !== 1 || radius === undefined || condition === undefined) return undefined;
    if (claim !== undefined || enclosure !== undefined || decimal) return undefined;
    packed[FIELDS * i] = re;
    packed[FIELDS * i + 1] = im;
    packed[FIELDS * i + 2] = radius;
    packed[FIELDS * i + 3] = condition;
  }
  return packed;
}

export function unpackRoots(packed: Float64Array): Root[] {
  const roots: Root[] = [];
  for (let at = 0; at < packed.length; at += FIELDS) {
    roots.push({
      re: packed[at],
      im: packed[at + 1],
      multiplicity: 1,
      radius: packed[at + 2],
      condition: packed[at + 3],
    });
  }
  return roots;
}
