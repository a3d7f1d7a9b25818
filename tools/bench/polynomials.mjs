// Seeded families of polynomials, as ascending coefficients.
import { loadPackage } from "./measure.mjs";

const { gaussian, seededRandom } = await loadPackage("strategy");

/** Multiples of 2^-48, so that exact and floating peers get the same polynomial. */
export const GRID = 2 ** 48;

const list = (degree, term) => Array.from({ length: degree + 1 }, (_, k) => term(k));
const expand = (roots) => roots.reduce((p, z) => [...p, 0].map((a, k) => (p[k - 1] ?? 0) - z * a), [1]);

/** Gaussian coefficients times weights, given by the log of each ratio and centred in double range. */
function weighted(g, degree, logRatio) {
  const logs = [0];
  for (let k = 1; k <= degree; k++) logs.push(logs[k - 1] + logRatio(k));
  const middle = (logs.reduce((a, b) => Math.max(a, b)) + logs.reduce((a, b) => Math.min(a, b))) / 2;
  return logs.map((log) => g() * Math.exp(log - middle));
}

const FLOATING = {
  gaussian: (g, n) => list(n, () => Math.round(g() * GRID) / GRID),
  complex: (g, n) => list(n, () => [g(), g()]),
  "real-rooted": (g, n) => expand(list(n - 1, g)),
  // Weyl's 1/√k! with x scaled by √(n/e), without which it leaves double range from degree 300.
  weyl: (g, n) => weighted(g, n, (k) => Math.log(n / Math.E / k) / 2),
  kostlan: (g, n) => weighted(g, n, (k) => Math.log((n - k + 1) / k) / 2),
  "wide-range": (g, n) => list(n, () => g() * 10 ** (10 * g())),
  "multiple-roots": (g, n) => expand(list(n - 1, (k) => [1, -2, 0.5, 3][k % 4])),
  sparse: (g, n) => list(n, (k) => (k === 0 || k === n || g() > 3 + Math.log10(n) / 6 ? g() : 0)),
};

/** `count` polynomials of a floating-point family. */
export function sample(family, degree, count = 1) {
  const random = seededRandom(degree);
  return Array.from({ length: count }, () => FLOATING[family](() => gaussian(random), degree));
}

const times = (p, q) =>
  list(p.length + q.length - 2, (k) => p.reduce((sum, a, j) => sum + a * (q[k - j] ?? 0n), 0n));
const falling = (n, k) => list(k - 1, (j) => BigInt(n - j)).reduce((a, b) => a * b, 1n);

/** Classical ill-conditioned polynomials, with integer coefficients. */
export const INTEGER = {
  mandelbrot(n) {
    let p = [1n];
    while (p.length <= n) p = [1n, ...times(p, p)];
    return p;
  },
  wilkinson: (n) => list(n - 1, (k) => [BigInt(-k - 1), 1n]).reduce(times),
  chebyshev(n) {
    let [before, now] = [[1n], [0n, 1n]];
    for (let k = 1; k < n; k++) [before, now] = [now, [0n, ...now].map((a, j) => 2n * a - (before[j] ?? 0n))];
    return now;
  },
  laguerre: (n) => list(n, (k) => ((k % 2 ? -1n : 1n) * falling(n, k) * falling(n, n - k)) / falling(k, k)),
  exponential: (n) => list(n, (k) => falling(n, n - k)),
  /** x^n − 2(100x − 1)², with two roots 10^-n apart. */
  mignotte: (n) => list(n, (k) => ({ 0: -2n, 1: 400n, 2: -20000n, [n]: 1n })[k] ?? 0n),
};

/** Gaussian coefficients as decimal text, times Weyl's 1/√k! or Kostlan's √C(n, k), which leave the range of doubles. */
export function wideDecimals(family, degree) {
  const random = seededRandom(degree);
  let log = 0;
  return list(degree, (k) => {
    if (k > 0) log += Math.log10((family === "weyl" ? 1 : degree - k + 1) / k) / 2;
    return `${(gaussian(random) * 10 ** (log - Math.floor(log))).toFixed(16)}e${Math.floor(log)}`;
  });
}
