import { timesPowerOfTwo } from "@rootsmith/interval/internal";
import type { Complex } from "@rootsmith/polynomial";
import type { Points } from "@rootsmith/tropical-init";
import { isInRange } from "../iterate/point-set.ts";

/** Over the degree: the turn that breaks a symmetry, and the spread of the copies of a repeated start. */
const TURN = 1e-3;
const SPREAD = 0.05;

/** Starting points from earlier roots. If they are too few, the largest of `fresh()` make up the count. */
export function warmStart(
  start: readonly Complex[],
  degree: number,
  variableExponent: number,
  fresh: () => Points,
): Points {
  const usable = start
    .map(({ re, im }) => ({
      re: timesPowerOfTwo(re, -variableExponent),
      im: timesPowerOfTwo(im, -variableExponent),
    }))
    .filter(({ re, im }) => isInRange(re, im));
  // A falling degree loses its roots at infinity.
  if (usable.length > degree) usable.sort((a, b) => Math.hypot(a.re, a.im) - Math.hypot(b.re, b.im));
  const given = usable.length < degree ? fresh() : undefined;
  const re = given ? given.re.slice() : new Float64Array(degree);
  const im = given ? given.im.slice() : new Float64Array(degree);
  for (let i = 0; i < Math.min(degree, usable.length); i++) {
    const point = usable[i];
    const repeated = i > 0 && point.re === usable[i - 1].re && point.im === usable[i - 1].im;
    const turnRe = repeated ? 1 + (SPREAD * Math.cos(i)) / degree : 1;
    const turnIm = (repeated ? SPREAD * Math.sin(i) : TURN) / degree;
    re[i] = point.re * turnRe - point.im * turnIm;
    im[i] = point.re * turnIm + point.im * turnRe;
  }
  return { re, im };
}
