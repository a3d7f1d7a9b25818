// Better approximations to all roots of a polynomial that is known by its values, however poor the first ones are.
// With the Weierstrass corrections W at the points b, the roots are those of the secular function 1 + Σ Wⱼ/(z − bⱼ).
// Doubles solve that as far as they can; then it is made anew at the new points, where it is better conditioned
// (Bini and Robol 2014, Solving secular and polynomial equations: a multiprecision algorithm).
import { UNIT_ROUNDOFF, complexProduct, type Complex } from "@rootsmith/core-linalg";
import { abs, gapAround, minus, polar, timesReal } from "@rootsmith/core-linalg/internal";
import { solveSecular } from "@rootsmith/root-iteration/internal";
import type { Context } from "@rootsmith/strategy";
import { correctionsAt, type DiscPolynomial } from "./inclusion.ts";

const MOST_ROUNDS = 24;
/** A correction below this share of the gap to the next point is left to Weierstrass's own iteration. */
const SETTLED = 1e-6;

/** The roots of the secular function of these nodes and weights, for the points that are `open`. */
function secularRoots(
  nodes: readonly Complex[],
  weights: readonly Complex[],
  gaps: readonly number[],
  open: readonly number[],
  context: Context,
): Complex[] {
  // The kernel wants moduli near 1.
  const unit =
    2 **
    Math.round(
      Math.log2(
        open.reduce(
          (most, i) => Math.max(most, abs(nodes[i]), gaps[i] < Infinity ? gaps[i] : abs(weights[i])),
          1e-300,
        ),
      ),
    );
  const terms = nodes.flatMap(({ re, im }, j) => [re, im, weights[j].re, weights[j].im].map((x) => x / unit));
  const points = [...nodes];
  // The turn of the first step breaks the symmetry of real data.
  for (const i of open)
    points[i] = minus(
      nodes[i],
      complexProduct(weights[i], polar(Math.min(1, gaps[i] / 4 / abs(weights[i])), 0.3)),
    );
  const moved = solveSecular(
    { constant: 1, terms },
    open,
    context,
    points.map((z) => timesReal(z, 1 / unit)),
  );
  open.forEach((i, j) => (points[i] = { re: unit * moved[2 * j], im: unit * moved[2 * j + 1] }));
  return points;
}

/** Moves distinct points to the roots. They are returned as they stand if that does not succeed. */
export function secularIteration(
  p: DiscPolynomial,
  starts: readonly Complex[],
  context: Context,
): readonly Complex[] {
  let nodes = starts;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const current = nodes;
    const corrections = correctionsAt(p, current, context);
    const weights = corrections.map(({ step }) => step),
      gaps = current.map((_, i) => gapAround(current, i));
    const open = [...current.keys()].filter(
      (i) =>
        corrections[i].useful &&
        abs(weights[i]) > Math.max(SETTLED * gaps[i], 8 * UNIT_ROUNDOFF * abs(current[i])),
    );
    if (open.length === 0 || !corrections.every(({ bound }) => bound < 1e290)) break;
    nodes = secularRoots(current, weights, gaps, open, context);
  }
  return nodes;
}
