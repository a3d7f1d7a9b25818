// Batches against exact arithmetic: degenerate rows, and real roots on an interval.
import { describe, expect, it } from "vitest";
import { rootsBatch } from "@rootsmith/root-iteration";
import { gaussian, seededRandom } from "@rootsmith/strategy/internal";
import { withoutWasm } from "@rootsmith/wasm-runtime";
import { fraction } from "./oracle.ts";

const DRAWS = Number(process.env.DRAWS ?? 40);
const random = seededRandom(16);
const normal = () => gaussian(random);
const whole = (most) => Math.round((2 * random() - 1) * most);
const list = (length, term) => Array.from({ length }, (_, k) => term(k));
const times = (p, q) =>
  list(p.length + q.length - 1, (k) => p.reduce((sum, a, j) => sum + a * (q[k - j] ?? 0), 0));
const withRoots = (roots, rest = [1]) => roots.reduce((p, z) => times(p, [-z, 1]), rest);

const FAMILIES = {
  gaussian: (n) => list(n + 1, normal),
  "wide range": (n) => list(n + 1, () => normal() * 10 ** (5 * normal())),
  "far scale": (n) => times(list(n + 1, normal), [2 ** whole(900)]),
  "small integers": (n) => list(n + 1, (k) => whole(2) || (k === 1 ? 1 : 0)),
  "real roots": (n) => withRoots(list(n, random)),
  "roots at eighths": (n) => withRoots(list(n, () => whole(9) / 8)),
  "rational double root": (n) => {
    const factor = [whole(40), 1 + Math.abs(whole(40))];
    return times(
      times(factor, factor),
      list(n - 1, () => whole(50) || 1),
    );
  },
  "rounded double root": (n) => withRoots(Array(2).fill(random()), list(n - 1, normal)),
  "rounded root at an end": (n) => withRoots([1], list(n, normal)),
  "nearly tangent": (n) =>
    withRoots(Array(2).fill(random()), list(n - 1, normal)).map(
      (a, k) => a + (k ? 0 : normal() * 1e-15 ** random()),
    ),
  "zero ends": (n) => list(n + 1, (k) => ((k === 0 || k === n) && random() < 0.7 ? 0 : normal())),
  "far cluster": (n) => withRoots(list(n, (k) => (k < 4 ? 1000 : 0) + normal())),
};

// Sturm's sequence on integers, which shares nothing with the code under test.
const absolute = (a) => (a < 0n ? -a : a);
const gcd = (a, b) => {
  while (b !== 0n) [a, b] = [b, a % b];
  return absolute(a);
};
const trimmed = (p) => p.slice(0, p.findLastIndex((a) => a !== 0n) + 1);
function negatedRemainder(p, q) {
  while (p.length >= q.length) {
    const [lead, shift] = [p.at(-1) * (q.at(-1) < 0n ? -1n : 1n), p.length - q.length];
    p = trimmed(p.map((a, k) => a * absolute(q.at(-1)) - lead * (q[k - shift] ?? 0n)));
  }
  const content = p.reduce(gcd, 0n);
  return p.map((a) => -a / content);
}
const derivative = (p) => p.slice(1).map((a, k) => a * BigInt(k + 1));

/** The sign of p just to one side of x. */
function signBeside(p, x, side) {
  if (!Number.isFinite(x)) return (p.at(-1) > 0n ? 1 : -1) * Math.sign(x) ** (p.length - 1);
  const [top, bottom] = fraction(x);
  const value = p.reduceRight((sum, a, k) => sum * top + a * bottom ** BigInt(p.length - 1 - k), 0n);
  return value === 0n ? side * signBeside(derivative(p), x, side) : value > 0n ? 1 : -1;
}

/** The function that counts the real roots of a row in [a, b], with multiplicity. */
function counterOf(row) {
  const fractions = row.map(fraction);
  const common = fractions.reduce((most, [, bottom]) => (bottom > most ? bottom : most), 1n);
  const chains = [];
  for (
    let p = trimmed(fractions.map(([top, bottom]) => (top * common) / bottom));
    p.length > 1;
    p = chains.at(-1).at(-1)
  ) {
    const chain = [p];
    for (let next = derivative(p); next.length > 0; next = negatedRemainder(chain.at(-2), next))
      chain.push(next);
    chains.push(chain);
  }
  const changes = (chain, x, side) =>
    chain.map((p) => signBeside(p, x, side)).filter((sign, k, signs) => sign === -signs[k - 1]).length;
  return (a, b) => chains.reduce((sum, chain) => sum + changes(chain, a, -1) - changes(chain, b, 1), 0);
}

/** The rounding noise of Horner's rule at x, over the slope there, and at most the square root of it. */
function tolerance(row, x) {
  const size = row.reduceRight((sum, a) => sum * Math.abs(x) + Math.abs(a), 0);
  const slope = row.slice(1).reduceRight((sum, a, k) => sum * x + (k + 1) * a, 0);
  return (
    Math.min(2 * row.length * Number.EPSILON * (size / Math.abs(slope) || 0), 1e-6 * Math.abs(x)) +
    Number.EPSILON * Math.abs(x)
  );
}

const RANGES = [
  [0, 1],
  [-1, 1],
  [0.25, 0.75],
  [-3, -0.1],
  [0, Infinity],
  [1, 1],
  [-1e4, 1e4],
];

describe.each([2, 3, 4, 5, 10])("rows of degree %i", (degree) => {
  it.each(Object.keys(FAMILIES))(
    "have all their real roots: %s",
    (family) => {
      const rows = list(Math.ceil((DRAWS * 2) / degree ** 1.5), () => FAMILIES[family](degree));
      const counters = rows.map(counterOf);
      const batch = { ascending: rows.flat(), degree };
      for (const within of [undefined, ...RANGES]) {
        for (const certify of [false, true]) {
          const { re, im, count, radius } = rootsBatch(batch, { within, certify });
          const [low, high] = within ?? [-Infinity, Infinity];
          const faults = rows.filter((row, r) => {
            const real = list(count[r], (j) => r * degree + j).filter((j) => im[j] === 0);
            const holdsItsRoots = (j) => {
              const reach = radius
                ? radius[j] && radius[j] + Number.EPSILON * Math.abs(re[j])
                : tolerance(row, re[j]);
              return counters[r](re[j] - reach, re[j] + reach) >= real.filter((i) => re[i] === re[j]).length;
            };
            return !(
              real.length === counters[r](low, high) &&
              count[r] === (within ? real.length : row.findLastIndex((a) => a !== 0)) &&
              real.every(
                (j, k) => re[j] >= (k > 0 ? re[real[k - 1]] : low) && re[j] <= high && holdsItsRoots(j),
              ) &&
              re.subarray(r * degree + count[r], (r + 1) * degree).every(Number.isNaN)
            );
          });
          expect({ within, certify, faults }).toEqual({ within, certify, faults: [] });
        }
      }
    },
    5000 + 20 * DRAWS,
  );
});

it.each([3, 4])("agrees with the general method on all roots of degenerate rows of degree %i", (degree) => {
  for (const family of [
    "roots at eighths",
    "rational double root",
    "rounded double root",
    "zero ends",
    "far cluster",
  ]) {
    const rows = list(DRAWS, () => FAMILIES[family](degree));
    const batch = { ascending: rows.flat(), degree };
    const [ours, general] = [rootsBatch(batch), withoutWasm(() => rootsBatch(batch))];
    expect(ours.count).toEqual(general.count);
    const far = [...ours.re.keys()].filter((j) => {
      const error = Math.hypot(ours.re[j] - general.re[j], ours.im[j] - general.im[j]);
      const row = rows[Math.floor(j / degree)];
      const modulus = Math.hypot(general.re[j], general.im[j]);
      if (family === "rounded double root" || family === "rational double root" || row[0] * row[degree] === 0)
        return error > 5e-16 * modulus;
      // Any other row may be as far off as the noise of Horner's rule over the slope, unless that is 0.
      const slope = list(degree, (k) => j - (j % degree) + k)
        .filter((k) => k !== j)
        .reduce(
          (product, k) => product * Math.hypot(general.re[j] - general.re[k], general.im[j] - general.im[k]),
          row[degree],
        );
      const size = row.reduceRight((sum, a) => sum * modulus + Math.abs(a), 0);
      return error > Number.EPSILON * (slope === 0 ? modulus : (degree * size) / Math.abs(slope));
    });
    expect({ family, far }).toEqual({ family, far: [] });
    const alone = Number(/^\d+/.exec(ours.trace[0].note ?? "0")?.[0]);
    expect(alone, family).toBeLessThan(DRAWS / 8);
  }
});

it("gives an end and a tangency exactly, also without the kernel, and fills buffers that were used before", () => {
  const batch = { descending: [1, -3, 2, 0, 9, -24, 13, -2, 0, 0, 0, 0, 0, 0, 0, 3], degree: 3 };
  const solve = () => rootsBatch(batch, { within: [0, 1], into: rootsBatch(batch) });
  for (const { re, im, count } of [solve(), withoutWasm(solve)]) {
    expect([...count]).toEqual([2, 2, -1, 0]);
    expect([...re]).toEqual([0, 1, NaN, 1 / 3, 1 / 3, ...Array(7).fill(NaN)]);
    expect([...im]).toEqual(Array(12).fill(0));
  }
});

it("finds a root at or near 0 to its last digits inside a wide interval", () => {
  const ascending = [3.6e-18, -199558.3, 1.13, 0, -1.584937294229088, 1.1155580237584701];
  const { re } = rootsBatch({ ascending, degree: 2 }, { within: [-1, 1] });
  expect(re[0] / (3.6e-18 / 199558.3)).toBeCloseTo(1, 15);
  expect(re[2]).toBe(0);
});
