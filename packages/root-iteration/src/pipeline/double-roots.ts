import { timesPowerOfTwo } from "@rootsmith/interval/internal";
import type { Root } from "../result.ts";
import type { Discs, ScaledDiscs } from "../stages.ts";

/** Relative to its modulus, how far a root must be from other points to be told by its position. */
const WIDEST = 2 ** -28;

/** The roots of complete discs, or `undefined` if one is too large or too small to scale back exactly. */
export function rootsOfDiscs(discs: Discs, variableExponent: number): Root[] | undefined {
  const { re, im, radius, condition } = discs;
  const roots = new Array<Root>(re.length);
  const unit = variableExponent === 0 ? 1 : timesPowerOfTwo(1, variableExponent);
  for (let i = 0; i < re.length; i++) {
    const root = {
      re: re[i] * unit,
      im: im[i] * unit,
      multiplicity: 1,
      radius: radius[i] * unit,
      condition: condition[i],
    };
    if (
      unit !== 1 &&
      !(root.re / unit === re[i] && root.im / unit === im[i] && root.radius / unit === radius[i])
    )
      return undefined;
    roots[i] = root;
  }
  return roots;
}

/** The accepted disc of the root in a given one, if no other point is near. It is found only if they are sorted. */
export function acceptedDiscAt(
  { discs, variableExponent }: ScaledDiscs,
  disc: { re: number; im: number; radius: number },
): { radius: number; condition: number } | undefined {
  const { re, im, radius, condition } = discs;
  const [x, y, reach] = [disc.re, disc.im, disc.radius].map((part) =>
    timesPowerOfTwo(part, -variableExponent),
  );
  const window = WIDEST * (Math.abs(x) + Math.abs(y));
  let first = 0;
  for (let end = re.length; first < end;) {
    const middle = (first + end) >> 1;
    if (re[middle] < x - window) first = middle + 1;
    else end = middle;
  }
  const near: number[] = [];
  for (let i = first; i < re.length && re[i] <= x + window; i++)
    if (Math.abs(im[i] - y) <= window) near.push(i);
  const [i] = near;
  const meets =
    near.length === 1 &&
    radius[i] < window &&
    Math.hypot(re[i] - x, im[i] - y) <= radius[i] + reach &&
    reach <= 8 * radius[i];
  return meets
    ? { radius: timesPowerOfTwo(radius[i], variableExponent), condition: condition[i] }
    : undefined;
}
