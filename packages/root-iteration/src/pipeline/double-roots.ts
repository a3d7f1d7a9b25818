import { rationalToDouble, timesPowerOfTwo } from "@rootsmith/interval";
import type { RealRange, Root } from "../result.ts";
import type { ScaledDiscs } from "./doubles.ts";

/** An end of a range is rounded to a double, and the test against it rounds too. */
const END_MARGIN = 2 ** -50;

/** The roots of complete discs, or `undefined` if one is too large or too small to scale back exactly. */
export function rootsOfDiscs({ discs, variableExponent }: ScaledDiscs): Root[] | undefined {
  const { re, im, radius, condition } = discs;
  const roots = new Array<Root>(re.length);
  for (let i = 0; i < re.length; i++) {
    roots[i] = { re: re[i], im: im[i], multiplicity: 1, radius: radius[i], condition: condition[i] };
  }
  for (let i = 0; variableExponent !== 0 && i < re.length; i++) {
    for (const part of ["re", "im", "radius"] as const) {
      const scaled = timesPowerOfTwo(discs[part][i], variableExponent);
      if (timesPowerOfTwo(scaled, -variableExponent) !== discs[part][i]) return undefined;
      roots[i][part] = scaled;
    }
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
