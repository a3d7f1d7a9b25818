// What the parts of the breadth suite share. A part makes rows from a source of random inputs. A row has a `name`,
// our `work`, a `job` for python/breadth.py or else `peer` and `theirs`, and a `check` of our result by the peer's answer.
import assert from "node:assert/strict";
import { convolve } from "../gcd-data.mjs";
import { loadPackage } from "../measure.mjs";

const { gaussian, seededRandom } = await loadPackage("strategy");

export const list = (length, term) => Array.from({ length }, (_, k) => term(k));

export function inputsFrom(seed) {
  const random = seededRandom(seed);
  const normal = () => gaussian(random);
  const normals = (length) => list(length, normal);
  return {
    seed,
    random,
    normal,
    normals,
    polynomial: (degree) => normals(degree + 1),
    integers: (degree) => list(degree + 1, () => Math.round(30 * normal()) || 1),
    /** Of even degree, with damped poles whose frequencies span a factor of 10. */
    stable: (degree) =>
      list(degree / 2, () => 10 ** (random() - 0.5))
        .map((frequency) => [frequency ** 2, frequency * (0.1 + 1.5 * random()), 1])
        .reduce(convolve),
    matrix: (rows, columns) => list(rows, () => normals(columns)),
    /** Symmetric, with eigenvalues between 1 and 3 times `scale`. */
    definite(size, scale = 1) {
      const a = list(size, () => normals(size));
      const entry = (i, j) => 2 * Number(i === j) + (a[i][j] + a[j][i]) / (4 * Math.sqrt(size));
      return list(size, (i) => list(size, (j) => scale * entry(i, j)));
    },
  };
}

/** Each of the peer's points, a pair, has one of ours nearby. */
export function includesPoints(ours, theirs, tolerance = 1e-7) {
  for (const [x, y] of theirs) {
    const reach = tolerance * Math.max(1, Math.hypot(x, y));
    assert(
      ours.some(({ re, im }) => Math.hypot(re - x, im - y) <= reach),
      `None of ours is near ${x}, ${y}.`,
    );
  }
}

/** As {@link includesPoints}, and they are as many. */
export function samePoints(ours, theirs, tolerance) {
  assert.equal(
    ours.reduce((sum, { multiplicity = 1 }) => sum + multiplicity, 0),
    theirs.length,
  );
  includesPoints(ours, theirs, tolerance);
}

export const numpyRoots = (...lists) => ({ peer: "numpy.roots", lists });
