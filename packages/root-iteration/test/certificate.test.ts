import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { certifiedRoots } from "@rootsmith/root-iteration";
import { gaussian, seededRandom } from "@rootsmith/strategy/internal";
import { withoutWasm } from "@rootsmith/wasm-runtime";
import field from "./cases/field.json";
import { expectCertified, expectEncloses, fromExactRoots } from "./oracle.ts";

const runs = (count) => ({ numRuns: count * Number(process.env.FUZZ_SCALE ?? 1) });
const KERNELS = { "wasm-simd": (work) => work(), typescript: withoutWasm };
const expand = (roots) => roots.reduce((p, z) => [...p, 0].map((a, k) => (p[k - 1] ?? 0) - z * a), [1]);

/** Families of coefficients, each from a source of normal numbers and a degree. */
const FAMILIES = {
  gaussian: (g, n) => Array.from({ length: n + 1 }, g),
  complex: (g, n) => Array.from({ length: n + 1 }, () => [g(), g()]),
  "wide range": (g, n) => Array.from({ length: n + 1 }, () => g() * 10 ** (10 * g())),
  "real-rooted": (g, n) => expand(Array.from({ length: n }, g)),
  "rounded multiple roots": (g, n) => expand([g(), g(), g()].flatMap((z) => Array(1 + (n % 5)).fill(z / 3))),
  "near underflow": (g, n) => Array.from({ length: 2 + (n % 8) }, () => g() * 2 ** -1050),
  "near overflow": (g, n) => Array.from({ length: 2 + (n % 8) }, () => g() * 2 ** 1020),
  "any exponents": (g, n) =>
    Array.from({ length: 2 + (n % 5) }, () => g() * 2 ** Math.round(1000 * Math.sin(9 * g()))),
  "one huge root": (g, n) => Array.from({ length: n + 1 }, (_, k) => (k === n ? 2 ** -150 : 1) * g()),
};

describe.each(Object.keys(KERNELS))("on the %s kernel", (kernel) => {
  const solve = (ascending, options) => KERNELS[kernel](() => certifiedRoots({ ascending }, options));

  it.each(field)("solves $id", ({ input, expected, tolerance }) => {
    const { roots, certificate } = solve(input.ascending);
    expect(certificate).toBe("given");
    expect(roots.map((root) => root.multiplicity)).toEqual(expected.roots.map((root) => root.multiplicity));
    expected.roots.forEach(({ value: [re, im] }, i) => {
      expect(Math.hypot(roots[i].re - re, roots[i].im - im)).toBeLessThanOrEqual(
        tolerance.relative * Math.hypot(re, im),
      );
      expect(roots[i].im === 0).toBe(im === 0);
      expect(roots.some((other) => other.re === roots[i].re && other.im === -roots[i].im)).toBe(true);
    });
  });

  it.each(Object.keys(FAMILIES))("proves true discs for the family: %s", (family) => {
    fc.assert(
      fc.property(fc.nat(), fc.integer({ min: 1, max: 24 }), (seed, degree) => {
        const random = seededRandom(seed);
        const ascending = FAMILIES[family](() => gaussian(random), degree);
        const result = solve(ascending);
        expectCertified(ascending, result);
        for (const { re, im, radius, decimal } of result.roots) {
          if (!decimal) expect(radius).toBeLessThan(2e-15 * Math.hypot(re, im));
        }
        expect(result.backwardError).toBeLessThan(1e-15 * result.degree);
      }),
      runs(20),
    );
  });

  it("encloses constructed roots, however multiple, close, large or small", () => {
    const small = fc.bigInt({ min: -9n, max: 9n });
    const cluster = fc.record({
      re: small,
      im: fc.oneof(fc.constant(0n), small),
      denominator: fc.constantFrom(1n, 3n, 10n ** 30n, 7n ** 500n),
      factor: fc.constantFrom(1n, 1n, 10n ** 25n, 10n ** 330n),
      members: fc.array(
        fc.tuple(
          small,
          fc.constantFrom(0n, 0n, 1n),
          fc.constantFrom(0, 3, 9, 14, 16, 40, 200),
          fc.constantFrom(1, 1, 1, 2, 3),
        ),
        { minLength: 1, maxLength: 4 },
      ),
    });
    fc.assert(
      fc.property(
        fc.array(cluster, { minLength: 1, maxLength: 3 }),
        fc.boolean(),
        fc.option(fc.integer({ min: 1, max: 60 }), { nil: undefined, freq: 2 }),
        (clusters, real, digits) => {
          const upper = clusters.flatMap(({ re, im, denominator, factor, members }) =>
            members.map(([dx, dy, depth, multiplicity]) => {
              const zoom = 10n ** BigInt(depth);
              return {
                re: (re * zoom + dx) * factor,
                im: (im * zoom + dy) * factor,
                denominator: denominator * zoom,
                multiplicity,
              };
            }),
          );
          const roots = real ? upper.flatMap((z) => (z.im === 0n ? [z] : [z, { ...z, im: -z.im }])) : upper;
          fc.pre(roots.reduce((degree, z) => degree + z.multiplicity, 0) <= 16);
          expectEncloses(roots, solve(fromExactRoots(roots), { digits }));
        },
      ),
      runs(30),
    );
  });

  it("says in the trace which kernel ran", () => {
    const { trace } = solve([1, 2, 3, Math.PI]);
    expect(trace.map((entry) => entry.stage)).toEqual(["roots", "scale", "starts", "iterate", "certify"]);
    expect(trace.slice(3).map((entry) => entry.kernel)).toEqual([kernel, kernel]);
  });
});

it.each([41, 64, 150, 700])("gives the same roots on both kernels at degree %i", (degree) => {
  const random = seededRandom(degree);
  for (const family of ["gaussian", "complex", "one huge root"]) {
    const input = { ascending: FAMILIES[family](() => gaussian(random), degree) };
    const fast = certifiedRoots(input);
    const plain = withoutWasm(() => certifiedRoots(input));
    expect(fast.trace).toHaveLength(5);
    const apart = fast.roots.filter(
      ({ re, im, radius }, i) => Math.hypot(re - plain.roots[i].re, im - plain.roots[i].im) > 2 * radius,
    );
    expect(apart).toEqual([]);
  }
});

it("has an oracle that refuses a wrong disc", () => {
  const result = certifiedRoots({ ascending: [-2, 0, 1] });
  result.roots[1].re += 2 ** -51;
  expect(() => expectCertified([-2, 0, 1], result)).toThrow();
});
