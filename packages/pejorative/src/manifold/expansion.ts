// Zeng's coefficient operator: from roots and multiplicities to coefficients.
import { timesPowerOfTwo } from "@rootsmith/interval/internal";
import { mirrorsOf } from "./mirrors.ts";
import type { Fit, MultipleRoot } from "../stages.ts";
import {
  SIZE,
  WORDS,
  ballsOf,
  constantBalls,
  multiplyBalls,
  realPartOf,
  scaledBalls,
  sumOfProducts,
  type Balls,
} from "./balls.ts";

/** A partial product is scaled back only once its coefficients have drifted by this factor. */
const MODERATE = 2 ** 20;

/** A root, or a disc of roots. */
export type RootBall = MultipleRoot & { readonly radius?: number };

/** The indices of the roots, by angle. */
function byAngle(roots: readonly RootBall[]): number[] {
  const order: number[] = [];
  const angles = roots.map(({ re, im }) => (im < 0 ? -1 : 1) * (1 - re / (Math.abs(re) + Math.abs(im))));
  for (let i = 0; i < roots.length; i++) {
    let at = i;
    for (; at > 0 && angles[order[at - 1]] > angles[i]; at--) order[at] = order[at - 1];
    order[at] = i;
  }
  return order;
}

/**
 * Π(x − z_i) over every `step`-th index of `order`. Each of these entries of `cofactors` is multiplied by the other factors.
 * Neighbours in angle go into different halves, so that no partial product has coefficients much larger than the whole.
 */
function squareFreeProduct(
  roots: readonly RootBall[],
  order: readonly number[],
  cofactors?: Balls[],
  first = 0,
  step = 1,
): Balls {
  if (first + step >= order.length) return ballsOf(roots[order[first]], -1, 1);
  const even = squareFreeProduct(roots, order, cofactors, first, 2 * step);
  const odd = squareFreeProduct(roots, order, cofactors, first + step, 2 * step);
  for (let at = first; cofactors && at < order.length; at += step)
    cofactors[order[at]] = multiplyBalls(cofactors[order[at]], (at - first) % (2 * step) ? even : odd);
  return multiplyBalls(even, odd);
}

/** Whether the product of these factors is real. */
function isSymmetric(roots: readonly RootBall[]): boolean {
  return roots.every((z) => !z.radius) && mirrorsOf(roots) !== undefined;
}

/** The geometric mean of the largest coefficient and the smaller end. */
function middleSize({ words }: Balls): number {
  let largest = 0;
  for (let at = SIZE; at < words.length; at += WORDS) largest = Math.max(largest, words[at]);
  return Math.sqrt(largest) * Math.sqrt(Math.min(words[SIZE] || Infinity, words[words.length - 1]));
}

/**
 * Encloses G = leading·Π(x − z_i)^ℓ_i in O(n²), by repeated squaring. That interleaves the factors, and the radii of the
 * enclosure grow over log ℓ products only, where one factor at a time would let them grow over n.
 */
export function coefficientOperator(roots: readonly RootBall[], leading: Fit["leading"]): Balls {
  const real = isSymmetric(roots);
  const order = byAngle(roots);
  let power: Balls | undefined;
  let exponent = 0;
  for (let bit = 31 - Math.clz32(roots.reduce((all, z) => all | z.multiplicity, 0)); bit >= 0; bit--) {
    const chosen = order.filter((i) => (roots[i].multiplicity >> bit) & 1);
    power &&= multiplyBalls(power, power);
    exponent *= 2;
    if (chosen.length > 0) {
      const product = squareFreeProduct(roots, chosen);
      power = multiplyBalls(power, real ? realPartOf(product) : product);
    }
    const size = power ? middleSize(power) : 1;
    if (power && (size > MODERATE || size < 1 / MODERATE) && size > 0 && size < Infinity) {
      const shift = Math.round(Math.log2(size));
      exponent += shift;
      power = scaledBalls(power, timesPowerOfTwo(1, -shift));
    }
  }
  const half = Math.trunc(exponent / 2);
  const factor = ballsOf(leading);
  return multiplyBalls(
    power,
    exponent === 0
      ? factor
      : scaledBalls(scaledBalls(factor, timesPowerOfTwo(1, half)), timesPowerOfTwo(1, exponent - half)),
  );
}

/** Π(x − z_i), and each product without one factor. */
function withCofactors(roots: readonly RootBall[]): { product: Balls; cofactors: Balls[] } {
  const cofactors = roots.length > 1 ? new Array<Balls>(roots.length) : [constantBalls(1)];
  return { product: squareFreeProduct(roots, byAngle(roots), cofactors), cofactors };
}

/** Encloses each ∂G/∂z_i over discs of roots. O(n² + nk²). */
export function derivativesOver(roots: readonly RootBall[], leading: Fit["leading"]): Balls[] {
  const repeated = coefficientOperator(
    roots.map((z) => ({ ...z, multiplicity: z.multiplicity - 1 })),
    leading,
  );
  return withCofactors(roots).cofactors.map((cofactor, i) =>
    multiplyBalls(multiplyBalls(constantBalls(-roots[i].multiplicity), cofactor), repeated),
  );
}

/** v = Π(x − z_i) and w = Σ ℓ_i·v/(x − z_i), for which G·w = G′·v. */
export function cofactorsOf(roots: readonly MultipleRoot[]): { v: Balls; w: Balls } {
  const { product, cofactors } = withCofactors(roots);
  const w = sumOfProducts(cofactors.map((cofactor, i) => [constantBalls(roots[i].multiplicity), cofactor]));
  return isSymmetric(roots) ? { v: realPartOf(product), w: realPartOf(w) } : { v: product, w };
}
