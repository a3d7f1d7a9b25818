// Zeng's coefficient operator: from roots and multiplicities to coefficients, and its Jacobian.
import { timesPowerOfTwo } from "@rootsmith/interval/internal";
import { largestOf, moduli } from "../sizes.ts";
import { mirrorsOf } from "./mirrors.ts";
import type { Fit, MultipleRoot } from "../stages.ts";
import {
  ballsOf,
  constantBalls,
  multiplyBalls,
  realPartOf,
  scaledBalls,
  sumOfProducts,
  type Balls,
} from "./balls.ts";

/** A partial product is scaled back only once its coefficients have drifted by this many bits. */
const MODERATE_BITS = 20;

/** A root, or a disc of roots. */
export type RootBall = MultipleRoot & { readonly radius?: number };

function linearFactor({ re, im, reLo = 0, imLo = 0, radius }: RootBall): Balls {
  return ballsOf([
    { re: -re, im: -im, reLo: -reLo, imLo: -imLo, radius },
    { re: 1, im: 0 },
  ]);
}

function byAngle(roots: readonly RootBall[]): number[] {
  const angles = roots.map((z) => Math.atan2(z.im, z.re));
  return roots.map((_, i) => i).sort((i, j) => angles[i] - angles[j]);
}

/**
 * Π(x − z_i), and if wanted each product without one factor. Neighbours in angle go into different halves,
 * so that no partial product has coefficients much larger than the whole.
 */
function squareFreeProduct(
  roots: readonly RootBall[],
  wantCofactors: boolean,
): { product: Balls; cofactors: Balls[] } {
  const one = constantBalls(1);
  const cofactors = wantCofactors ? roots.map(() => one) : [];
  const expand = (indices: readonly number[]): Balls => {
    if (indices.length <= 1) return indices.length === 0 ? one : linearFactor(roots[indices[0]]);
    const halves = [0, 1].map((parity) => indices.filter((_, place) => place % 2 === parity));
    const products = halves.map(expand);
    for (let half = 0; wantCofactors && half < 2; half++) {
      for (const i of halves[half]) cofactors[i] = multiplyBalls(cofactors[i], products[1 - half]);
    }
    return multiplyBalls(products[0], products[1]);
  };
  return { product: expand(byAngle(roots)), cofactors };
}

/** Whether the product of these factors is real. */
function isSymmetric(roots: readonly RootBall[]): boolean {
  return roots.every((z) => !z.radius) && mirrorsOf(roots) !== undefined;
}

/**
 * leading·Π(x − z_i)^(ℓ_i − 1) by repeated squaring. That interleaves the factors, and the radii of the
 * enclosure grow over log ℓ products only, where one factor at a time would let them grow over n.
 */
function repeatedPart(roots: readonly RootBall[], leading: Fit["leading"], real: boolean): Balls {
  let power = constantBalls(1);
  let exponent = 0;
  const centered = (a: Balls): Balls => {
    const sizes = moduli(a);
    const shift = Math.round(
      (Math.log2(largestOf(sizes)) + Math.log2(Math.min(sizes[0] || Infinity, sizes[a.degree]))) / 2,
    );
    if (!(Math.abs(shift) > MODERATE_BITS && Number.isFinite(shift))) return a;
    exponent += shift;
    return scaledBalls(a, timesPowerOfTwo(1, -shift));
  };
  for (let bit = 31 - Math.clz32(largestOf(roots.map((z) => z.multiplicity - 1))); bit >= 0; bit--) {
    const { product } = squareFreeProduct(
      roots.filter((z) => ((z.multiplicity - 1) >> bit) & 1),
      false,
    );
    exponent *= 2;
    power = centered(multiplyBalls(multiplyBalls(power, power), real ? realPartOf(product) : product));
  }
  if (exponent === 0) return multiplyBalls(ballsOf([leading]), power);
  const half = Math.trunc(exponent / 2);
  const factor = scaledBalls(
    scaledBalls(ballsOf([leading]), timesPowerOfTwo(1, half)),
    timesPowerOfTwo(1, exponent - half),
  );
  return multiplyBalls(factor, power);
}

/** Encloses G = leading·Π(x − z_i)^ℓ_i and, on demand, ∂G/∂z_i. O(n²), and O(nk²) for the derivatives. */
export function coefficientOperator(
  roots: readonly RootBall[],
  leading: Fit["leading"],
): { value: Balls; columns: () => Balls[] } {
  const real = isSymmetric(roots);
  const repeated = repeatedPart(roots, leading, real);
  const { product } = squareFreeProduct(roots, false);
  return {
    value: multiplyBalls(real ? realPartOf(product) : product, repeated),
    columns: () =>
      squareFreeProduct(roots, true).cofactors.map((cofactor, i) =>
        multiplyBalls(multiplyBalls(constantBalls(-roots[i].multiplicity), cofactor), repeated),
      ),
  };
}

/** v = Π(x − z_i) and w = Σ ℓ_i·v/(x − z_i), for which G·w = G′·v. */
export function cofactorsOf(roots: readonly MultipleRoot[]): { v: Balls; w: Balls } {
  const { product, cofactors } = squareFreeProduct(roots, true);
  const w = sumOfProducts(cofactors.map((cofactor, i) => [constantBalls(roots[i].multiplicity), cofactor]));
  return isSymmetric(roots) ? { v: realPartOf(product), w: realPartOf(w) } : { v: product, w };
}

/** Encloses a − b. */
export function subtractBalls(a: Balls, b: Balls): Balls {
  return sumOfProducts([
    [constantBalls(1), a],
    [constantBalls(-1), b],
  ]);
}
