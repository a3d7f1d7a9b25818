import { UNIT_ROUNDOFF } from "@rootsmith/interval";
import { mapDoubles } from "@rootsmith/wasm-runtime/internal";
import type { Root } from "../result.ts";
import type { Discs } from "../stages.ts";

const NONE: readonly number[] = [];

/** The relative change of coefficients, whose noise may be this large, under which a root that stays apart is taken for simple. */
export function suspicionLevel(degree: number, noise = 1e-10): number {
  return 16 * Math.max(noise, 500 * degree * UNIT_ROUNDOFF);
}

/** Whether some of these simple roots, of a polynomial of this degree, may be a multiple root that rounding has split. */
export function anySuspect(roots: readonly Root[], degree: number): boolean {
  const part = (name: "re" | "im" | "radius" | "condition"): Float64Array =>
    mapDoubles(roots, (root) => root[name] ?? Infinity);
  const discs = { re: part("re"), im: part("im"), radius: part("radius"), condition: part("condition") };
  return suspectsOf(discs, suspicionLevel(degree)).length > 0;
}

function isSorted(values: Float64Array): boolean {
  for (let i = 1; i < values.length; i++) if (!(values[i - 1] <= values[i])) return false;
  return true;
}

/**
 * The roots that a relative change of `level` in the coefficients moves, to first order, as far as another
 * root, and those that the certificate rejected. It takes O(n) for discs sorted by real part, unless many
 * real parts agree, and allocates nothing if it finds none.
 */
export function suspectsOf(discs: Discs, level: number): readonly number[] {
  const { re, im, radius, condition } = discs;
  if (!isSorted(re)) return suspectsOfUnsorted(discs, level);
  let suspects: number[] | undefined;
  for (let i = 0; i < re.length; i++) {
    const reach = level * condition[i] * (Math.abs(re[i]) + Math.abs(im[i]));
    let near = !(radius[i] < Infinity);
    for (let j = i + 1; !near && j < re.length && re[j] - re[i] <= reach; j++)
      near = Math.abs(im[j] - im[i]) <= reach;
    for (let j = i - 1; !near && j >= 0 && re[i] - re[j] <= reach; j--)
      near = Math.abs(im[j] - im[i]) <= reach;
    if (near) (suspects ??= []).push(i);
  }
  return suspects ?? NONE;
}

function suspectsOfUnsorted(discs: Discs, level: number): number[] {
  const keys = discs.re.map((x) => x || 0);
  const order = Array.from(keys, (_, i) => i).sort((i, j) => keys[i] - keys[j] || 0);
  const sorted = (part: Float64Array): Float64Array => Float64Array.from(order, (i) => part[i]);
  const { im, radius, condition } = discs;
  return suspectsOf(
    { re: sorted(keys), im: sorted(im), radius: sorted(radius), condition: sorted(condition) },
    level,
  ).map((i) => order[i]);
}
