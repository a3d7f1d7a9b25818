import { rationalToDouble, timesPowerOfTwo } from "@rootsmith/interval";
import type { RealRange, Root } from "../result.ts";
import type { Discs } from "../stages.ts";

/** An end of a range is rounded to a double, and the test against it rounds too. */
const END_MARGIN = 2 ** -50;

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

/** The real roots in a range, of a real polynomial; `undefined` if a disc may hold one of its ends. */
export function realRootsIn(roots: readonly Root[], { from, to }: RealRange): Root[] | undefined {
  const low = from ? rationalToDouble(from) : -Infinity;
  const high = to ? rationalToDouble(to) : Infinity;
  const real = roots.filter((root) => root.im === 0);
  const touches = ({ re, radius = Infinity }: Root): boolean =>
    Math.min(Math.abs(re - low), Math.abs(re - high)) <=
    2 * radius + END_MARGIN * Math.abs(re) + Number.MIN_VALUE;
  return real.some(touches) ? undefined : real.filter(({ re }) => low < re && re < high);
}
