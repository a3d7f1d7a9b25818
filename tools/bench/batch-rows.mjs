// Seeded batches, ordinary and degenerate, and their check against numpy's stacked eigenvalues.
import { loadPackage } from "./measure.mjs";

const { gaussian, seededRandom } = await loadPackage("strategy");

const list = (length, term) => Array.from({ length }, term);
const expand = (roots) => roots.reduce((p, z) => [...p, 0].map((a, k) => (p[k - 1] ?? 0) - z * a), [1]);
const withDouble = (draw, n) => expand([...Array(2).fill(draw()), ...list(n - 2, draw)]);

/** Each kind makes one row of degree n from a source of normal numbers. */
export const ROW_KINDS = {
  Gaussian: (g, n) => list(n + 1, g),
  "a leading 0": (g, n) => [...list(n, g), 0],
  "a constant 0": (g, n) => [0, ...list(n, g)],
  "an exact double root": (g, n) => withDouble(() => Math.round(64 * g()) / 16, n),
  "a rounded double root": withDouble,
  "roots near 1000": (g, n) => expand(list(n, () => 1000 + g())),
};

export function rowsOf(kind, degree, count, seed) {
  const random = seededRandom(seed);
  const normal = () => gaussian(random);
  const ascending = new Float64Array(count * (degree + 1));
  for (let row = 0; row < count; row++) ascending.set(ROW_KINDS[kind](normal, degree), row * (degree + 1));
  return { ascending, degree };
}

/** The job for breadth.py. A companion matrix needs a leading coefficient, so numpy gets 1 in place of 0. */
export const stackedJob = ({ ascending, degree }) => ({
  peer: "stacked eigvals",
  rows: list(ascending.length / (degree + 1), (_, row) => [
    ...ascending.subarray(row * (degree + 1), row * (degree + 1) + degree),
    ascending[row * (degree + 1) + degree] || 1,
  ]),
});

/** `theirs` has the roots of the first rows as pairs. numpy finds a cluster of four to three digits only. */
export function checkBatch({ re, im, count }, theirs, within) {
  const degree = re.length / count.length;
  theirs.forEach((roots, row) => {
    if (!within && count[row] < degree && count[row] > 0) return;
    const wanted = within ? roots.filter(([x, y]) => y === 0 && x >= within[0] && x <= within[1]) : roots;
    const isFound = ([x, y]) =>
      list(count[row], (_, j) => row * degree + j).some(
        (j) => Math.hypot(re[j] - x, im[j] - y) <= 2e-3 * Math.hypot(x, y) + 1e-7,
      );
    if (count[row] !== wanted.length || !wanted.every(isFound))
      throw new Error(`Row ${row} differs from numpy's.`);
  });
}
