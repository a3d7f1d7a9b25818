// Better approximations to all roots of a polynomial that is known by its values, however poor the first ones are.
// With the Weierstrass corrections W at the points b, the roots are those of the secular function 1 + Σ Wⱼ/(z − bⱼ).
// Doubles solve that as far as they can; then it is made anew at the new points, where it is better conditioned
// (Bini and Robol 2014, Solving secular and polynomial equations: a multiprecision algorithm).
import { UNIT_ROUNDOFF, type Complex } from "@rootsmith/core-linalg";
import { abs, distance, minus } from "@rootsmith/core-linalg/internal";
import type { Context } from "@rootsmith/strategy";
import { gapAround, over, polar, times } from "./cores/complex.ts";
import { correctionAt, type DiscPolynomial } from "./inclusion.ts";

const MOST_ROUNDS = 24;
const MOST_SWEEPS = 60;
/** A correction below this share of the gap to the next point is left to Weierstrass's own iteration. */
const SETTLED = 1e-6;

/** Aberth's step for point i, or `undefined` if the secular function is within its rounding of 0 there. */
function aberthStep(
  nodes: readonly Complex[],
  weights: readonly Complex[],
  points: readonly Complex[],
  i: number,
): Complex | undefined {
  const z = points[i];
  let [re, im, slopeRe, slopeIm, restRe, restIm, size] = [1, 0, 0, 0, 0, 0, 1];
  for (let j = 0; j < nodes.length; j++) {
    const dx = z.re - nodes[j].re,
      dy = z.im - nodes[j].im,
      scale = 1 / (dx * dx + dy * dy),
      x = dx * scale,
      y = -dy * scale;
    const termRe = weights[j].re * x - weights[j].im * y,
      termIm = weights[j].re * y + weights[j].im * x;
    re += termRe;
    im += termIm;
    size += Math.abs(termRe) + Math.abs(termIm);
    slopeRe -= termRe * x - termIm * y;
    slopeIm -= termRe * y + termIm * x;
    const ex = z.re - points[j].re,
      ey = z.im - points[j].im,
      repel = j === i ? 0 : 1 / (ex * ex + ey * ey);
    restRe += x - ex * repel;
    restIm += y + ey * repel;
  }
  if (!(Math.abs(re) + Math.abs(im) > 8 * Math.sqrt(nodes.length) * UNIT_ROUNDOFF * size)) return undefined;
  const quotient = over({ re: slopeRe, im: slopeIm }, { re, im });
  const step = over({ re: 1, im: 0 }, { re: quotient.re + restRe, im: quotient.im + restIm });
  return abs(step) < Infinity ? step : undefined;
}

/** Moves distinct points to the roots. They are returned as they stand if that does not succeed. @internal */
export function secularIteration(
  p: DiscPolynomial,
  starts: readonly Complex[],
  context: Context,
): readonly Complex[] {
  let nodes = starts;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const current = nodes;
    const corrections = current.map((_, i) => {
      context.progress(i, current.length);
      return correctionAt(p, current, i);
    });
    const weights = corrections.map(({ step }) => step),
      gaps = current.map((_, i) => gapAround(current, i));
    let open = [...current.keys()].filter(
      (i) =>
        corrections[i].useful &&
        abs(weights[i]) > Math.max(SETTLED * gaps[i], 8 * UNIT_ROUNDOFF * abs(current[i])),
    );
    if (open.length === 0 || !corrections.every(({ bound }) => bound < 1e290)) break;
    // The first step leaves the node, and its turn breaks the symmetry of real data.
    const points = [...current];
    for (const i of open)
      points[i] = minus(
        current[i],
        times(weights[i], polar(Math.min(1, gaps[i] / 4 / abs(weights[i])), 0.3)),
      );
    for (let sweep = 0; sweep < MOST_SWEEPS && open.length > 0; sweep++) {
      open = open.filter((i) => {
        context.checkTime();
        const [before, step] = [points[i], aberthStep(current, weights, points, i)];
        if (step) points[i] = minus(before, step);
        return distance(before, points[i]) > 4 * UNIT_ROUNDOFF * abs(before);
      });
    }
    nodes = points;
  }
  return nodes;
}
