import { gaussian, seededRandom } from "@rootsmith/strategy/internal";
import { roots } from "rootsmith";
import { describe, expect, it } from "vitest";
import {
  FEW_MULTIPLE,
  brehard,
  chebyshevOverThree,
  compare,
  expand,
  filterDenominator,
  randomStructure,
  rounded,
  wilkinson,
  withFewMultiple,
} from "../../../../tools/bench/structures.mjs";
import { CASES, expectedFrom, expectedOf } from "../../../pejorative/test/cases.ts";

const multiplicities = (result) => result.roots.map((root) => root.multiplicity);
const strategiesOf = (result) => result.trace.map((entry) => entry.strategy);

function expectMeets(
  result,
  expected,
  { rootRelative = Infinity, rootAbsolute = Infinity, radiusRelative = Infinity },
) {
  const { right, error, absolute, radius, missed } = compare(result, expected);
  expect({ right, missed }).toEqual({ right: true, missed: 0 });
  expect(error).toBeLessThanOrEqual(rootRelative);
  expect(absolute).toBeLessThanOrEqual(rootAbsolute);
  expect(radius).toBeLessThanOrEqual(radiusRelative);
}

it.each(CASES.filter(({ problem }) => problem === "roots"))("meets the reference case $id", (each) => {
  expectMeets(
    roots(each.input.polynomial, { tolerance: each.input.tolerance }),
    expectedOf(each),
    each.tolerance,
  );
});

describe("rounded coefficients", () => {
  it.each([2, 10, 14, 49])("give Bréhard's p_%i with proved radii, and with no multiprecision", (m) => {
    const result = roots(rounded(expand(brehard(m))), { exact: false });
    expectMeets(result, expectedFrom(brehard(m)), { rootRelative: 1e-14, radiusRelative: 5e-13 });
    expect(result).toMatchObject({
      takenAs: "rounded",
      certificate: "nearby",
      fit: { witness: true, determined: true },
    });
    expect(result.roots.map((root) => root.claim)).toEqual(Array(4).fill("structured"));
    expect(strategiesOf(result)).not.toContain("secular-aberth");
  });

  it("give Zeng's four complex roots at degree 1000", () => {
    const structure = [
      [3, 6, 100],
      [1, 7, 200],
      [7, 5, 300],
      [3, 4, 400],
    ];
    expectMeets(roots(rounded(expand(structure, 10))), expectedFrom(structure, 10), { rootRelative: 1e-13 });
  });

  it("give 0.99 eight times, with an enclosure that holds the unstable roots of the doubles", () => {
    const p = rounded(expand([[99, 0, 8]], 100));
    const [root, ...others] = roots(p).roots;
    expect([root, others]).toMatchObject([{ re: 0.99, im: 0, multiplicity: 8 }, []]);
    expect(root.radius).toBeLessThan(1e-15);
    const given = roots(p, { exact: true }).roots;
    expect(given.some(({ re, im }) => Math.hypot(re, im) > 1)).toBe(true);
    expect(given.every(({ re, im }) => Math.hypot(re - 0.99, im) < root.enclosure)).toBe(true);
    expect(root.enclosure).toBeLessThan(0.025);
  });

  it("give repeated poles beside a root at 0", () => {
    const structure = [
      [-1100, 0, 1],
      [-130, 0, 2],
      [-7, 0, 5],
      [0, 0, 2],
    ];
    const result = roots(rounded(expand(structure, 100)));
    expect(multiplicities(result)).toEqual([1, 2, 5, 2]);
    expect(compare(result, expectedFrom(structure.slice(0, 3), 100)).error).toBeLessThan(1e-11);
  });

  it("respect short coefficients", () => {
    expect(multiplicities(roots({ ascending: [1 + 2 ** -52, -2, 2, -2, 1] }))).toEqual([1, 1, 1, 1]);
    expect(multiplicities(roots({ ascending: [1 / 3, -4, 18, -36, 27] }))).toEqual([4]);
  });

  it("give random structures, in enclosures that hold the roots as given", () => {
    const random = seededRandom(11);
    for (let draw = 0; draw < 12; draw++) {
      const { polynomial, expected } = randomStructure(random);
      const result = roots(polynomial);
      expectMeets(result, expected, { rootRelative: 1e-9 });
      const outside = roots(polynomial, { exact: true }).roots.filter((z) =>
        result.roots.every(
          (root) => Math.hypot(root.re - z.re, root.im - z.im) > (root.enclosure ?? root.radius),
        ),
      );
      expect(outside).toEqual([]);
    }
  });

  it.each([1, 2, 3])("give a few multiple roots among many simple ones (seed %i)", (seed) => {
    const random = seededRandom(seed);
    const result = roots(withFewMultiple(Array.from({ length: 300 * seed }, () => gaussian(random))));
    const multiple = result.roots.filter((root) => root.multiplicity > 1);
    expectMeets({ roots: multiple }, expectedFrom(FEW_MULTIPLE, 10), {
      rootAbsolute: 1e-11,
      radiusRelative: 1e-9,
    });
    expect(multiple.map((root) => root.claim)).toEqual(Array(4).fill("local"));
    expect(result.roots).toHaveLength(300 * seed + 3);
    expect(strategiesOf(result)).not.toContain("secular-aberth");
  });

  it("never merge the roots of filters, or of Wilkinson's and Chebyshev's polynomials", () => {
    const random = seededRandom(5);
    const inputs = [
      ...Array.from({ length: 60 }, () => filterDenominator(random)),
      wilkinson(23),
      chebyshevOverThree(50),
    ];
    for (const p of inputs) expect(roots(p)).toMatchObject({ certificate: "given" });
  });

  it("flag the cluster that they do not resolve", () => {
    const result = roots(
      rounded(
        expand(
          [
            [99999, 0, 20],
            [100000, 0, 20],
            [-50000, 0, 5],
          ],
          100000,
        ),
      ),
    );
    const near = result.roots.filter(({ re }) => re > -0.4);
    expect(near.every((root) => root.cluster.count >= 40)).toBe(true);
    expect(roots(wilkinson(18), { exact: false }).roots.some((root) => root.cluster)).toBe(false);
  });

  it("run no search when the roots are well apart", () => {
    const result = roots({ ascending: [0.1, -1 / 3, 0.7, 1.1] });
    expect(strategiesOf(result)).toEqual([
      "auto-roots",
      "center-exponents",
      "tropical-starts",
      "aberth",
      "newton-discs",
    ]);
  });
});

describe("a tolerance", () => {
  it.for([
    [30, 1e-2],
    [100, 5e-3],
    [300, 5e-4],
  ])(
    "keeps roots on a ring apart at degree %d, in discs that hold for each change",
    ([degree, tolerance]) => {
      const random = seededRandom(degree);
      const ascending = Array.from({ length: degree + 1 }, () => gaussian(random));
      const found = roots({ ascending }, { tolerance }).roots;
      expect(found.length).toBeGreaterThan(0.8 * degree);
      for (const { re, im, radius, multiplicity } of found
        .toSorted((a, b) => b.radius - a.radius)
        .slice(0, 8)) {
        // The change that has all its terms in phase at this root.
        const phase = (k) => k * Math.atan2(im, re);
        const changed = ascending.map((a, k) => {
          const size = 0.999 * tolerance * Math.abs(a);
          return [a + size * Math.cos(phase(k)), -size * Math.sin(phase(k))];
        });
        const moved = roots({ ascending: changed }, { exact: true }).roots;
        expect(moved.filter((z) => Math.hypot(z.re - re, z.im - im) <= radius)).toHaveLength(multiplicity);
      }
    },
  );

  const count = (result, { re, im, radius }) =>
    result.roots
      .filter((z) => Math.hypot(z.re - re, z.im - im) <= radius)
      .reduce((sum, z) => sum + z.multiplicity, 0);

  it.each([
    [8, 1e-3],
    [20, 1e-12],
    [20, 1e-2],
    [5, 0.9],
    [250, 1e-9],
  ])("gives discs that hold the roots of every polynomial within it (degree %i, %d)", (degree, tolerance) => {
    const random = seededRandom(degree);
    const { ascending } =
      degree === 20
        ? wilkinson(20)
        : { ascending: Array.from({ length: degree + 1 }, () => gaussian(random)) };
    const result = roots({ ascending }, { tolerance });
    expect(result).toMatchObject({ takenAs: "tolerance", certificate: "nearby" });
    expect(multiplicities(result).reduce((a, b) => a + b)).toBe(degree);
    for (let draw = 0; draw < 6; draw++) {
      // Alternating signs are the worst for positive roots.
      const moved = roots(
        {
          ascending: ascending.map(
            (a, k) =>
              a * (1 + 0.999 * tolerance * (draw < 2 ? (-1) ** (k + draw) : Math.sign(gaussian(random)))),
          ),
        },
        { exact: true },
      );
      const clusters = result.roots.filter(({ claim }) => claim === "cluster");
      expect(clusters.map((root) => count(moved, root.cluster ?? root))).toEqual(
        clusters.map((root) => root.cluster?.count ?? root.multiplicity),
      );
    }
  });

  it("gives radii near the first-order bound", () => {
    const { roots: found } = roots("x^2 - 3x + 2", { tolerance: 1e-6 });
    expect(found.map(({ radius }) => radius / 1e-6)).toEqual([
      expect.closeTo(6.1, 0),
      expect.closeTo(12.2, 0),
    ]);
  });

  it("may be far below the precision of doubles", () => {
    const close = "(x - 1)(x - 1 - 1e-30)(x + 2)";
    expect(multiplicities(roots(close, { tolerance: 1e-80 }))).toEqual([1, 1, 1]);
    const merged = roots(close, { tolerance: 1e-50 });
    expect(multiplicities(merged)).toEqual([1, 2]);
    expect(Number(merged.roots[1].decimal.radius)).toBeLessThan(1e-23);
    expect(multiplicities(roots("(x - 1e400)^2 (x - 1e-400)", { tolerance: 1e-20 }))).toEqual([1, 2]);
  });

  it("goes with digits", () => {
    const { decimal } = roots("x^2 - 2", { tolerance: 1e-25, digits: 40 }).roots[1];
    expect(decimal.re).toMatch(/^1\.41421356237309504880168872420969807856/);
    expect(Number(decimal.radius) / 1.414e-25).toBeCloseTo(1, 0);
    expect(roots("(x - 1/3)^3 (x + 1)", { tolerance: 1e-24, digits: 22 }).roots[1]).toMatchObject({
      multiplicity: 3,
      decimal: { re: expect.stringMatching(/^0\.3{21}/) },
    });
  });

  it("goes with real and within", () => {
    const p = rounded(
      expand(
        [
          [1, 0, 3],
          [7, 0, 2],
          [2, 5, 2],
          [2, -5, 2],
        ],
        3,
      ),
    );
    expect(multiplicities(roots(p, { real: true }))).toEqual([3, 2]);
    expect(multiplicities(roots(p, { within: ["1/3", 1], tolerance: 1e-12 }))).toEqual([3]);
  });

  it.each([-1e-3, 1, NaN, "1e-3"])("of %s is refused", (tolerance) => {
    expect(() => roots("x - 1", { tolerance })).toThrow(/from 0 to below 1/);
  });
});

describe("given multiplicities", () => {
  const fourDigits = {
    ascending: rounded(
      expand(
        [
          [10, 0, 5],
          [20, 0, 3],
          [30, 0, 2],
        ],
        11,
      ),
    ).ascending.map((a) => Number(a.toPrecision(4))),
  };
  const expected = expectedFrom(
    [
      [10, 0, 5],
      [20, 0, 3],
      [30, 0, 2],
    ],
    11,
  );

  it("recover Zeng's roots from four digits", () => {
    expectMeets(roots(fourDigits, { multiplicities: [2, 5, 3] }), expected, { rootRelative: 5e-3 });
    const start = [0.9, 1.8, 2.7].map((re) => ({ re, im: 0 }));
    expectMeets(roots(fourDigits, { multiplicities: [5, 3, 2], start, tolerance: 5e-4 }), expected, {
      rootRelative: 5e-3,
    });
  });

  it("are refused if they cannot be right", () => {
    expect(() => roots(fourDigits, { multiplicities: [5, 3] })).toThrow(/add up to 8, but the degree is 10/);
    expect(() => roots(fourDigits, { multiplicities: [10, 0] })).toThrow(/whole number/);
    expect(() => roots("(x - 1)^2 (x + 5)^2", { multiplicities: [3, 1] })).toThrow(
      /No polynomial with these multiplicities/,
    );
    expect(() => roots("x^2 (x - 1)^2", { multiplicities: [3, 1] })).toThrow(/0 is a root of multiplicity 2/);
    expect(() => roots("(x - 1)^2", { multiplicities: [2], exact: true })).toThrow(/not both/);
  });
});
