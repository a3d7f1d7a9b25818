import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { certifiedRoots } from "@rootsmith/root-iteration";
import { createContext } from "@rootsmith/strategy";
import { withoutWasm } from "@rootsmith/wasm-runtime";
import { ZERO, add, log2Modulus, multiply, subtract } from "../src/precise/dyadic.ts";
import { Evaluator, withEvaluators } from "../src/precise/evaluator.ts";
import { expectCertified, expectEncloses, fraction, fromExactRoots } from "./oracle.ts";

const sparse = (degree, terms) => Array.from({ length: degree + 1 }, (_, k) => terms[k] ?? 0n);
const realParts = (input, options) => certifiedRoots(input, options).roots.map((root) => root.re);

it.each([
  ["limbs", (work) => work()],
  ["BigInt", withoutWasm],
])("evaluates within its bound on %s", (_, onKernel) => {
  const integer = fc
    .tuple(fc.bigInt({ min: -(2n ** 90n), max: 2n ** 90n }), fc.nat(300))
    .map(([x, shift]) => x << BigInt(shift));
  const part = fc.oneof(integer, fc.constantFrom(0n, 2n ** 22n, 2n ** 69n - 1n));
  const point = fc.record({ re: part, im: part, exponent: fc.integer({ min: -500, max: 100 }) });
  fc.assert(
    fc.property(
      fc.array(fc.tuple(part, part), { minLength: 2, maxLength: 20 }),
      point,
      fc.integer({ min: -30, max: 900 }),
      (list, z, bits) => {
        fc.pre(list.at(-1)[0] !== 0n);
        const exact = list.reduceRight(
          (sum, [re, im]) => add(multiply(sum, z), { re, im, exponent: 0 }),
          ZERO,
        );
        const polynomial = { degree: list.length - 1, re: list.map((a) => a[0]), im: list.map((a) => a[1]) };
        const logError = Math.max(-9000, log2Modulus(exact)) - bits;
        const errors = onKernel(() =>
          withEvaluators(() => {
            const evaluator = new Evaluator(polynomial, createContext());
            // The first evaluations run on BigInt, the later ones on limbs.
            return [0, 1, 2, 3].map(() => log2Modulus(subtract(evaluator.at(z, logError), exact)));
          }),
        );
        expect(Math.max(...errors)).toBeLessThanOrEqual(logError);
      },
    ),
    { numRuns: 400 },
  );
});

describe("ill-conditioned integers", () => {
  it("gives Wilkinson's roots of degree 80 exactly", () => {
    const roots = Array.from({ length: 80 }, (_, k) => ({ re: BigInt(k + 1) }));
    expect(realParts({ ascending: fromExactRoots(roots) })).toEqual(roots.map(({ re }) => Number(re)));
  });

  it("solves the Mandelbrot polynomial of degree 63", () => {
    let p = [1n];
    while (p.length < 64) {
      const q = p;
      p = [
        1n,
        ...Array.from({ length: 2 * q.length - 1 }, (_, k) =>
          q.reduce((sum, a, j) => sum + a * (q[k - j] ?? 0n), 0n),
        ),
      ];
    }
    expectCertified(p, certifiedRoots({ ascending: p }));
  });

  it("separates Mignotte's pair, which doubles cannot, in decimal", () => {
    const ascending = sparse(40, { 40: 1n, 2: -20000n, 1: 400n, 0: -2n });
    const result = certifiedRoots({ ascending });
    expectCertified(ascending, result);
    expect(result.roots.filter((root) => root.decimal).map((root) => root.re)).toEqual([0.01, 0.01]);
  });

  it("closes in on a tight cluster in few rounds", () => {
    const { roots, trace } = certifiedRoots("(3x - 1)^30 (x + 2) - 1e-3000", { digits: 10 });
    expect(roots).toHaveLength(31);
    expect(trace.find((entry) => entry.stage === "isolate").steps).toBeLessThan(30);
  });

  it("substitutes a power of x, also for close and multiple roots", () => {
    const inner = fromExactRoots([{ re: 10n ** 30n + 1n, denominator: 10n ** 30n }, { re: 1n }, { re: -2n }]);
    const ascending = sparse(15, Object.fromEntries(inner.map((a, k) => [5 * k, a])));
    const result = certifiedRoots({ ascending });
    expect(result.trace.some((entry) => entry.note === "substituted x^5")).toBe(true);
    expectCertified(ascending, result);
    const units = [{ re: 1n }, { re: -1n }, { re: 0n, im: 1n }, { re: 0n, im: -1n }];
    expectEncloses(
      units.map((z) => ({ ...z, multiplicity: 7 })),
      certifiedRoots("(x^4 - 1)^7"),
    );
  });

  it("proves high multiplicities", () => {
    const { roots } = certifiedRoots("(x-1)^40 (x-2)^30 (x-3)^20 (x-4)^10 x^5");
    expect(roots.map(({ re, multiplicity }) => [re, multiplicity])).toEqual([
      [0, 5],
      [1, 40],
      [2, 30],
      [3, 20],
      [4, 10],
    ]);
  });
});

describe("decimal", () => {
  it.each([1, 16, 1000, 5000])("gives %i digits of √2", (digits) => {
    const result = certifiedRoots("x^2 - 2", { digits });
    expectCertified([-2, 0, 1], result);
    const [top, bottom] = fraction(result.roots[1].decimal.radius);
    expect(top * 10n ** BigInt(digits)).toBeLessThan(bottom);
  });

  it("saturates beyond the range of doubles", () => {
    const { roots } = certifiedRoots("(x + 1e900)(x - 1e-900)(x^2 - 2x + 1 + 1e-1000)");
    expect(roots.map(({ re, im }) => [re, im])).toEqual([
      [-Number.MAX_VALUE, 0],
      [5e-324, 0],
      [1, -5e-324],
      [1, 5e-324],
    ]);
    expect(roots[0].decimal.re).toMatch(/^-1\.0+e\+?900$/);
    expect(roots[3].decimal.im).toMatch(/^1\.0+e-500$/);
    expect(JSON.parse(JSON.stringify(roots))).toEqual(roots);
  });

  it("orders roots that only their digits tell apart, the root 0 among them", () => {
    const { roots } = certifiedRoots("x (x - 1e-500)(x + 1e-500)(x - 2e-500)(x^2 + 1e-1000)");
    const shown = roots.map(({ decimal = { re: "0", im: "0" } }) =>
      [decimal.re, decimal.im].map((text) => text.replace(/\.0+e-500/, "")).join(),
    );
    expect(shown).toEqual(["-1,0", "0,-1", "0,0", "0,1", "1,0", "2,0"]);
  });
});

describe("real and within", () => {
  it.each([
    ["a pair off the axis", "(x - 1)((x - 1)^2 + 1e-60)", { real: true }],
    ["a root past the end", "(x - 1)(x - 1 - 1e-30)", { within: [0, 1] }],
    ["a root of a complex factor", "(x - 1)(x - 1 - 1e-30 i)(x^2 + 1)(x - i)", { real: true }],
  ])("keeps a disc clear of %s, which is not listed", (_, formula, options) => {
    const { roots } = certifiedRoots(formula, options);
    expect(roots.map(({ decimal }) => Number(decimal.re))).toEqual([1]);
    expect(Number(roots[0].decimal.radius)).toBeLessThan(1e-31);
  });

  it("tells a near miss from a real pair", () => {
    expect(realParts("(x - 1)^2 + 1e-200", { real: true })).toEqual([]);
    expect(realParts("(x - 1)^2 - 1e-200", { real: true })).toEqual([1, 1]);
  });

  it("finds the real roots of a complex polynomial", () => {
    const { roots, degree } = certifiedRoots("(x - 2)^2 (x - i)(x - 3 - 1e-100 i)(x + 1/3)", { real: true });
    expect(degree).toBe(5);
    expect(roots).toMatchObject([
      { re: -1 / 3, im: 0, multiplicity: 1 },
      { re: 2, im: 0, multiplicity: 2 },
    ]);
    expect(realParts("x - i", { real: true })).toEqual([]);
  });

  it("decides a root on or beside an end point exactly", () => {
    expect(realParts("x (x - 1)(x - 2)(x - 3)", { within: [1, 2] })).toEqual([1, 2]);
    expect(realParts("x (x - 1)", { within: [0, 0] })).toEqual([0]);
    expect(realParts("3x - 1", { within: ["1/3", 1] })).toEqual([1 / 3]);
    // The double nearest to 1/3 is below it.
    expect(realParts("3x - 1", { within: [0, 1 / 3] })).toEqual([]);
    expect(realParts("(x - 1 - 1e-300)(x - 1)^2", { within: [-Infinity, 1] })).toEqual([1]);
    expect(realParts("x^2 - 2", { within: [Math.SQRT2, Infinity] })).toEqual([]);
  });

  it.each([
    [{ within: [2, 1] }, /a ≤ b/],
    [{ within: [0, NaN] }, /within\[1\]/],
    [{ within: [0, "2i"] }, /must be real/],
    [{ within: [0] }, /a pair/],
    [{ within: [0, 1], real: false }, /real: false/],
    [{ digits: 0 }, /digits/],
    [{ digits: 1e9 }, /limit is 100000/],
    [{ start: [1, 2] }, /earlier result/],
  ])("refuses %j", (options, message) => {
    expect(() => certifiedRoots("x^2 - 2", options)).toThrow(message);
  });
});

it("stops at the time limit, and solves again afterwards", () => {
  expect(() => certifiedRoots("x^300 + x + 1", { digits: 100_000, timeLimit: 30 })).toThrow(
    expect.objectContaining({ code: "time-limit" }),
  );
  expect(realParts("x^2 - 4", { digits: 30 })).toEqual([-2, 2]);
});
