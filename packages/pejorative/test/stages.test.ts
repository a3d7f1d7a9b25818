import {
  clusterMoments,
  gcdChainMr,
  gcdroot,
  gcdrootStar,
  multroot,
  pejorativeCondition,
  rootConditions,
  strategies,
  valGcdroot,
} from "@rootsmith/pejorative";
import { multiplyFloat, readPolynomial } from "@rootsmith/polynomial";
import { createContext } from "@rootsmith/strategy";
import { gaussian, seededRandom } from "@rootsmith/strategy/internal";
import { roots } from "rootsmith";
import { describe, expect, it } from "vitest";
import { brehard, compare, expand, randomStructure, rounded } from "../../../tools/bench/structures.mjs";
import { withEnvelope } from "../src/sizes.ts";
import { radiiOfMeans } from "../src/certify/means.ts";
import { RADIUS, ballsOfWorking, magnitudes, subtractBalls, wordsAt } from "../src/manifold/balls.ts";
import { coefficientOperator } from "../src/manifold/expansion.ts";
import { jacobianOf } from "../src/manifold/jacobian.ts";
import { deconvolveStructured, optimalTheta } from "../src/structure/deconvolve.ts";
import { CASES, expectedFrom, expectedOf } from "./cases.ts";

const ofStage = (name) => strategies.filter(({ stage }) => stage.name === name);
const doublesOf = (input) => readPolynomial(input).doubles;
const inexact = (input) => withEnvelope(doublesOf(input));
const caseOf = (name) => CASES.find(({ id }) => id === name);
const MIXED = [
  [2, 0, 4],
  [-5, 0, 1],
  [1, 4, 3],
  [1, -4, 3],
];
const COMPLEX = [
  [1, 2, 3],
  [-4, 1, 2],
  [5, -2, 1],
];
const ZENG_1000 = [
  [3, 6, 100],
  [1, 7, 200],
  [7, 5, 300],
  [3, 4, 400],
];

describe.each(ofStage("structure"))("the finder $id", (strategy) => {
  it.each([[MIXED], [COMPLEX], [brehard(2)]])("finds a structure (%#)", (structure) => {
    const result = roots(rounded(expand(structure, 3)), { method: strategy });
    expect(compare(result, expectedFrom(structure, 3))).toMatchObject({ right: true, missed: 0 });
    expect(result.roots.every(({ claim }) => claim === "structured")).toBe(true);
  });

  it("returns nothing that was not accepted", () => {
    const problem = {
      polynomial: inexact(rounded(expand(MIXED, 3))),
      noise: 1e-10,
      least: 1,
      most: 10,
      accept: () => false,
    };
    expect(createContext().run(strategy, problem)).toBeUndefined();
  });
});

describe.each(ofStage("fit"))("the refiner $id", (strategy) => {
  it("meets Zeng's small example", () => {
    const each = caseOf("zeng-small");
    const context = createContext();
    const start = each.input.start.map((re, i) => ({
      re,
      im: 0,
      multiplicity: each.input.multiplicities[i],
    }));
    const fit = context.run(strategy, { polynomial: inexact(each.input.polynomial), roots: start });
    expect(compare(fit, expectedOf(each)).error).toBeLessThan(each.tolerance.rootRelative);
    expect(context.trace[0].steps).toBeLessThanOrEqual(each.expected.maxIterations);
  });
});

it("refines Zeng's roots of degree 1000 from six digits", () => {
  const ascending = rounded(expand(ZENG_1000, 10)).ascending.map((a) =>
    a.map((part) => Number(part.toPrecision(6))),
  );
  const start = [
    [0.29, 0.6],
    [0.1, 0.702],
    [0.702, 0.498],
    [0.301, 0.4],
  ].map(([re, im]) => ({ re, im }));
  const result = roots({ ascending }, { multiplicities: [100, 200, 300, 400], start });
  expect(compare(result, expectedFrom(ZENG_1000, 10)).absolute).toBeLessThan(5e-6);
});

describe.each(ofStage("validate"))("the certifier $id", (strategy) => {
  const validate = (input, centers, level) => {
    const polynomial = inexact(input);
    return createContext().run(strategy, {
      polynomial,
      roots: centers,
      box: polynomial.sizes.map((size) => level * size),
    });
  };

  it("encloses the true roots, from centres that are off", () => {
    const random = seededRandom(3);
    let proved = 0;
    for (let draw = 0; draw < 20; draw++) {
      const { polynomial, expected } = randomStructure(random);
      const centers = expected.map((z) => ({ ...z, re: z.re * (1 + 1e-12) }));
      const radii = validate(polynomial, centers, 2 ** -53);
      if (radii) proved++;
      radii?.forEach((radius, i) =>
        expect(radius).toBeGreaterThan(0.999 * Math.abs(centers[i].re - expected[i].re)),
      );
    }
    expect(proved).toBeGreaterThan(15);
  });

  it("encloses the roots of another polynomial in the box", () => {
    const other = MIXED.map(([x, y, m]) => [1e9 * x + 1, 1e9 * y, m]);
    const [p, q] = [rounded(expand(MIXED, 3)), rounded(expand(other, 3e9))];
    const level =
      1.01 * Math.max(...inexact(p).sizes.map((size, j) => Math.abs(p.ascending[j] - q.ascending[j]) / size));
    for (const radius of validate(p, expectedFrom(MIXED, 3), level)) expect(radius).toBeGreaterThan(1 / 3e9);
  });

  it("proves no wrong multiplicities, and nothing for a box with a more multiple root", () => {
    const swapped = expectedFrom(
      [
        [2, 0, 3],
        [-5, 0, 2],
        [1, 4, 3],
        [1, -4, 3],
      ],
      3,
    );
    expect(validate(rounded(expand(MIXED, 3)), swapped, 1e-15)).toBeUndefined();
    const close = [
      [1000, 0, 2],
      [1001, 0, 2],
    ];
    expect(validate(rounded(expand(close, 1000)), expectedFrom(close, 1000), 1e-6)).toBeUndefined();
  });

  it("certifies p_13 as tightly as the paper or, for the first radii, the system allows", () => {
    const radii = validate(rounded(expand(brehard(13))), expectedFrom(brehard(13)), 2 ** -53);
    expect(Math.max(...radii.map((radius, i) => radius / (i + 1)))).toBeLessThan(
      strategy.id === "val-gcdroot" ? 1e-9 : 5.2e-13,
    );
  });
});

describe("one cluster at a time", () => {
  const random = seededRandom(8);
  const cofactor = Array.from({ length: 120 }, () => BigInt(Math.round(2 ** 60 * gaussian(random))));
  const multiple = (structure, method) => ({
    roots: roots(rounded(expand(structure, 1000, cofactor)), { method }).roots.filter(
      (z) => z.multiplicity > 1,
    ),
  });

  it.each(ofStage("cluster"))("$id merges an isolated cluster", (strategy) => {
    const structure = [
      [300, 0, 4],
      [-200, 450, 3],
      [-200, -450, 3],
    ];
    expect(compare(multiple(structure, strategy), expectedFrom(structure, 1000))).toMatchObject({
      right: true,
      missed: 0,
    });
  });

  it("cluster-moments parts two multiple roots that share a cluster", () => {
    const structure = [
      [500, 0, 4],
      [501, 0, 3],
    ];
    const { right, error } = compare(multiple(structure, clusterMoments()), expectedFrom(structure, 1000));
    expect(right).toBe(true);
    expect(error).toBeLessThan(1e-8);
  });
});

describe("the papers' own pipelines", () => {
  it.each([
    [multroot(), 5],
    [gcdrootStar(), 10],
  ])("find p_m (%#)", (method, m) => {
    const { right, error } = compare(
      roots(rounded(expand(brehard(m))), { method }),
      expectedFrom(brehard(m)),
    );
    expect(right).toBe(true);
    expect(error).toBeLessThan(1e-13);
  });

  it.each([1, 2, 3, 4])("multroot parts two roots of multiplicity 20 at a gap of 1e-%i", (k) => {
    const each = caseOf(`zeng-gap-1e-${k}`);
    const { right, error } = compare(roots(each.input.polynomial, { method: multroot() }), expectedOf(each));
    expect(right).toBe(true);
    expect(error).toBeLessThan(1e-12);
  });

  it.each([
    ["2-2-1-1", 3.17e-13],
    ["3-1-1-3", 6.01e-12],
    ["5-3-3-1", 4.56e-13],
    ["6-3-3-1", 7.97e-13],
    ["2-5-5-4", 5.52e-11],
    ["8-5-2-1", 6.01e-13],
    ["8-10-3-7", 6.77e-9],
    ["20-11-7-5", 3.13e-12],
    ["25-30-3-5", 3.04e-8],
  ])("val-gcdroot is within the radius of Bréhard's Table 3 at %s", (row, published) => {
    const each = caseOf(`brehard-complex-${row}`);
    const stages = { structure: gcdrootStar(), validate: valGcdroot() };
    const result = roots(each.input.polynomial, { exact: false, stages });
    const { right, radius, missed } = compare(result, expectedOf(each));
    expect([right, missed]).toEqual([true, 0]);
    expect(result.roots.map(({ claim }) => claim)).not.toContain("cluster");
    expect(radius).toBeLessThan(published);
  });

  it("gcdroot finds Zeng's structure from seven digits", () => {
    const each = caseOf("zeng-digits-7");
    expect(roots(each.input.polynomial, { tolerance: 1e-6, method: gcdroot() }).fit.spread).toBeLessThan(
      0.25,
    );
  });

  it.each(["winkler-6.1", "winkler-6.2", "winkler-6.3"])("gcd-chain-mr finds %s", (id) => {
    const result = roots(caseOf(id).input.polynomial, { tolerance: "auto", method: gcdChainMr() });
    expect(compare(result, expectedOf(caseOf(id))).right).toBe(true);
  });

  it("structured deconvolution gives exact quotients of a nearby chain", () => {
    const chain = ["(x-1)^3 (x+2)^2", "(x-1)^2 (x+2)", "x-1"]
      .map(doublesOf)
      .map((p) => ({ ...p, re: p.re.map((a, j) => a * (1 + 1e-8 * Math.sin(j + p.degree))) }));
    const result = deconvolveStructured(chain, createContext());
    result.quotients.forEach((h, i) => {
      expect([...multiplyFloat(h, result.chain[i + 1]).re]).toEqual(
        [...result.chain[i].re].map((a) => expect.closeTo(a, 13)),
      );
      expect([...result.chain[i].re]).toEqual([...chain[i].re].map((a) => expect.closeTo(a, 6)));
    });
    expect(optimalTheta(doublesOf("x^2 + 100x + 10000"))).toBeCloseTo(100, 8);
  });
});

it("encloses the coefficients of twenty roots of multiplicity 32 within far less than a rounding", () => {
  const structure = Array.from({ length: 20 }, (_, i) => [
    Math.round(16 * Math.cos(i)),
    Math.round(16 * Math.sin(i)),
    32,
  ]);
  const balls = coefficientOperator(expectedFrom(structure, 16), { re: 1, im: 0 });
  const value = { re: wordsAt(balls, 0), radius: wordsAt(balls, RADIUS) };
  const exact = inexact(rounded(expand(structure, 16)));
  expect(Math.max(...value.radius.map((radius, j) => radius / exact.sizes[j]))).toBeLessThan(1e-18);
  expect(Math.max(...value.re.map((re, j) => Math.abs(re - exact.re[j]) / exact.sizes[j]))).toBeLessThan(
    1e-18,
  );
});

it("encloses each column of the Jacobian, closely", () => {
  const random = seededRandom(4);
  const whole = (count) => Math.floor(random() * count);
  for (let draw = 0; draw < 40; draw++) {
    const structure = Array.from({ length: 1 + whole(6) }, () => {
      const size = 4 ** whole(6);
      return [1 + whole(2 * size) - size || 1, draw % 2 ? whole(2 * size) - size : 0, 1 + whole(8)];
    });
    const centers = expectedFrom(structure, 64);
    const { sizes } = inexact(rounded(expand(structure, 64)));
    const value = coefficientOperator(centers, { re: 1, im: 0 });
    const { center, radius } = jacobianOf(
      value,
      centers,
      sizes.map(() => 1),
      centers.map((z) => -1 / z.multiplicity),
    );
    centers.forEach((z, i) => {
      const lowered = structure.map(([x, y, m], j) => [x, y, j === i ? m - 1 : m]);
      rounded(expand(lowered, 64)).ascending.forEach((c, j) => {
        const [re, im = 0] = [c].flat();
        const at = j + i * center.rows;
        const error = Math.hypot(center.re[at] - re, (center.im?.[at] ?? 0) - im);
        expect(error).toBeLessThanOrEqual(radius.re[at] + 2 ** -51 * Math.hypot(re, im));
        expect(radius.re[at] * Math.hypot(z.re, z.im)).toBeLessThan(1e-12 * sizes[j]);
      });
    });
  }
});

it("bounds the true roots by the means of their clusters", () => {
  const random = seededRandom(5);
  let proved = 0;
  for (let draw = 0; draw < 60; draw++) {
    const { polynomial: input, expected } = randomStructure(random);
    const polynomial = inexact(input);
    const centers = expected.map((z, i) => ({ ...z, re: z.re * (1 + (i === 0) * 10 ** -(6 + (draw % 8))) }));
    const fitted = coefficientOperator(centers, { re: 1, im: 0 });
    const radii = radiiOfMeans(
      { polynomial, roots: centers, box: polynomial.sizes.map((size) => 2 ** -53 * size) },
      magnitudes(subtractBalls(ballsOfWorking(polynomial), fitted)),
    );
    if (!radii) continue;
    proved++;
    expect(radii[0]).toBeGreaterThan(Math.abs(centers[0].re - expected[0].re));
  }
  expect(proved).toBeGreaterThan(5);
});

describe("condition numbers", () => {
  it.each(CASES.filter(({ problem }) => problem === "pejorative-condition"))(
    "meet $id",
    ({ input, expected, tolerance }) => {
      const condition = pejorativeCondition(
        input.roots.map((re, i) => ({ re, im: 0, multiplicity: input.multiplicities[i] })),
      );
      expect(Math.abs(condition / expected.condition - 1)).toBeLessThan(tolerance.relative);
    },
  );

  it.each([2, 0.5])("have their closed form for (x − %d)³", (z) => {
    const [{ unstructured, structured }] = rootConditions(
      `(x - ${z})^3`,
      [{ re: z, im: 0, multiplicity: 3 }],
      1e-9,
    );
    expect(unstructured / 2e6).toBeCloseTo(1, 6);
    expect(structured).toBeCloseTo(
      Math.hypot(1, 3 * z, 3 * z * z, z ** 3) / (3 * z * Math.hypot(1, 2 * z, z * z)),
      10,
    );
  });

  it("have that of a simple complex root", () => {
    // |δz| ≤ ‖δa‖·‖(1, z)‖/|p′(z)| for the two coefficients below the leading one.
    const [{ structured }] = rootConditions("x^2 + 4", [{ re: 0, im: 2, multiplicity: 1 }], 1e-9);
    expect(structured).toBeCloseTo(Math.sqrt(17 * 5) / (4 * 2), 10);
    expect(() => pejorativeCondition([{ re: 1 }])).toThrow(/multiplicity/);
  });
});
