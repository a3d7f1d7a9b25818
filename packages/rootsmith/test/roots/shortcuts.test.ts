// The routes of `roots` that solve another polynomial than the one given. DRAWS=100000 makes the long run.
import { describe, expect, it } from "vitest";
import { roots } from "rootsmith";
import { gaussian, seededRandom } from "@rootsmith/strategy/internal";
import { withoutWasm } from "@rootsmith/wasm-runtime";
import { expectCertified, fraction } from "../../../root-iteration/test/oracle.ts";

const DRAWS = Number(process.env.DRAWS ?? 400);
const KERNELS = { "wasm-simd": (work) => work(), typescript: withoutWasm };
const methodOf = ({ trace }) => trace[0].strategy;

const plus = (p, q) =>
  Array.from({ length: Math.max(p.length, q.length) }, (_, k) => (p[k] ?? 0n) + (q[k] ?? 0n));
const times = (p, q) =>
  p.reduce((sum, a, k) => plus(sum, [...Array(k).fill(0n), ...q.map((b) => a * b)]), []);
const power = (p, k) => (k === 0 ? [1n] : times(p, power(p, k - 1)));
const binomial = (n, k) => (k === 0 ? 1n : (binomial(n - 1, k - 1) * BigInt(n)) / BigInt(k));

/** The basis of degree n on [a, b] in powers of x, up to a common factor. */
const BASES = {
  bernstein: (n, a, b) =>
    Array.from({ length: n + 1 }, (_, k) =>
      times([binomial(n, k)], times(power([-a, 1n], k), power([b, -1n], n - k))),
    ),
  chebyshev(n, a, b) {
    const all = [[1n], [-a - b, 2n]];
    while (all.length <= n)
      all.push(plus(times(all.at(-1), [-2n * (a + b), 4n]), times(all.at(-2), [-((b - a) ** 2n)])));
    return all.map((p, k) => times(p, [(b - a) ** BigInt(n - k)]));
  },
};

describe.each(Object.keys(KERNELS))("on the %s kernel", (kernel) => {
  it.each(Object.keys(BASES))("maps true discs to the %s basis", (form) => {
    const random = seededRandom(form.length + Number(process.env.FUZZ_SEED ?? 0));
    for (let i = 0; i < DRAWS / 4; i++) {
      const n = 1 + (i % 6);
      const interval = [
        [0, 1],
        [-1, 1],
        [-3, 10],
        [1000, 1007],
      ][Math.floor(4 * random())];
      const list = Array.from({ length: n + 1 }, () => gaussian(random) * 10 ** ((i % 5) * gaussian(random)));
      // A root very near an end, where the map from the auxiliary variable folds or has its pole.
      if (i % 7 === 0)
        list[0] = form === "bernstein" ? list[0] * 1e-12 : 1e-9 - list.slice(1).reduce((sum, c) => sum + c);
      const fractions = list.map(fraction);
      const common = fractions.reduce((most, [, own]) => (own > most ? own : most), 1n);
      const ascending = BASES[form](n, ...interval.map(BigInt)).reduce(
        (sum, p, k) => plus(sum, times(p, [(fractions[k][0] * common) / fractions[k][1]])),
        [],
      );
      expectCertified(
        ascending,
        KERNELS[kernel](() => roots({ [form]: list, interval })),
      );
    }
  });
});

/** Each disc must hold the root that the general method finds to 25 digits. */
function expectSameRoots(found, precise) {
  expect(found.certificate).toBe("given");
  expect(found.roots).toHaveLength(precise.roots.length);
  found.roots.forEach(({ re, im, radius }, i) => {
    const other = precise.roots[i];
    expect(Math.hypot(re - other.re, im - other.im)).toBeLessThanOrEqual(radius + other.radius);
  });
}

it("finds the real roots in a range from the few terms that matter", () => {
  const random = seededRandom(3);
  for (let i = 0; i < DRAWS / 20; i++) {
    const ascending = Array.from({ length: 600 }, () => gaussian(random));
    const within = [
      [-0.7, 0.7],
      [0.1, 0.75],
      [1.4, 50],
      [-9, -1.3],
    ][i % 4];
    const found = roots({ ascending }, { within });
    expect(methodOf(found)).toBe("few-terms");
    expectSameRoots(found, {
      roots: roots({ ascending }).roots.filter(
        ({ re, im }) => im === 0 && within[0] <= re && re <= within[1],
      ),
    });
  }
});

it("solves coefficients beyond the range of doubles ring by ring", () => {
  const random = seededRandom(4);
  const ascending = Array.from(
    { length: 501 },
    (_, k) => `${(5 + gaussian(random)).toFixed(6)}e-${Math.round((k * k) / 100)}`,
  );
  const found = roots({ ascending });
  expect(methodOf(found)).toBe("ring-by-ring");
  expectSameRoots(found, roots({ ascending }, { digits: 25 }));
});
