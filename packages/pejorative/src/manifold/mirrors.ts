import type { MultipleRoot } from "../stages.ts";

export function conjugateOf({ re, im, multiplicity, reLo = 0, imLo = 0 }: MultipleRoot): MultipleRoot {
  return { re, im: -im, multiplicity, reLo, imLo: -imLo };
}

/** For each root, the index of its exact conjugate, low words included; `undefined` unless every root has one. */
export function mirrorsOf(roots: readonly MultipleRoot[]): number[] | undefined {
  const areMirrors = (z: MultipleRoot, w: MultipleRoot): boolean =>
    w.re === z.re &&
    w.im === -z.im &&
    w.multiplicity === z.multiplicity &&
    (w.reLo ?? 0) === (z.reLo ?? 0) &&
    (w.imLo ?? 0) === -(z.imLo ?? 0);
  const mirrors = roots.map((z) => roots.findIndex((w) => areMirrors(z, w)));
  return mirrors.includes(-1) ? undefined : mirrors;
}
