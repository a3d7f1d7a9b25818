// Seeded problems for the GCD benchmark and the papers' figures.
import { loadPackage } from "./measure.mjs";

const { gaussian, seededRandom } = await loadPackage("strategy");

export function convolve(a, b) {
  const c = Array(a.length + b.length - 1).fill(0);
  a.forEach((x, i) => b.forEach((y, j) => (c[i + j] += x * y)));
  return c;
}

/** Two polynomials of degree n with a common divisor of degree k; all factors have normal coefficients. */
export function plantedPair(n, k, seed = 1) {
  const random = seededRandom(seed);
  const draw = (degree) => Array.from({ length: degree + 1 }, () => gaussian(random));
  const divisor = draw(k);
  return { divisor, inputs: [0, 1].map(() => ({ ascending: convolve(divisor, draw(n - k)) })) };
}

/** The distance between two real vectors at unit norm, whatever their signs. */
export function directionError(a, b) {
  const [p, q] = [Math.hypot(...a), Math.hypot(...b)];
  return Math.min(...[1, -1].map((sign) => Math.hypot(...a.map((x, i) => x / p - (sign * b[i]) / q))));
}
