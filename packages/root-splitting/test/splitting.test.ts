import { readFileSync } from "node:fs";
import { addRationals, complexDoubleDouble, rationalFromDouble } from "@rootsmith/interval";
import { readPolynomial } from "@rootsmith/polynomial";
import { certifiedRoots } from "@rootsmith/root-iteration";
import {
  cardinalSplit,
  cardinalTiling,
  clusterRoots,
  mapRoots,
  rootsInRegion,
  strategies,
} from "@rootsmith/root-splitting";
import { createContext } from "@rootsmith/strategy";
import { gaussian, seededRandom } from "@rootsmith/strategy/internal";
import { describe, expect, it } from "vitest";
import { expand } from "../../../tools/bench/structures.mjs";
import { clusterStarts } from "../src/cluster/cluster-weierstrass.ts";
import { clusterZoom } from "../src/cluster/cluster-scaling.ts";

const [FACTORS, TERUI, TERUI_ROUNDED] = JSON.parse(
  readFileSync(new URL("cases/splitting.json", import.meta.url), "utf8"),
);
const complex = (z) =>
  Array.isArray(z) ? { re: z[0], im: z[1] } : typeof z === "number" ? { re: z, im: 0 } : z;
function expectRoots(found, expected, tolerance) {
  expect(found).toHaveLength(expected.length);
  for (const z of expected.map(complex))
    expect(Math.min(...found.map(({ re, im }) => Math.hypot(re - z.re, im - z.im)))).toBeLessThan(tolerance);
}
const near = (list, digits) => list.map((a) => expect.closeTo(a, digits));

describe.each(strategies.filter(({ stage }) => ["sign", "range", "extract"].includes(stage.name)))(
  "with $id, rootsInRegion",
  (method) => {
    it("gives the factors on both sides of the axis", () => {
      for (const [side, normal] of [
        ["left", -1],
        ["right", 1],
      ]) {
        expect(
          rootsInRegion(FACTORS.input.polynomial, { halfPlane: { normal } }, { method }).factor.ascending,
        ).toEqual(near(FACTORS.expected[side].ascending, 11));
      }
    });

    it("tiles the plane", () => {
      const p = "x^2 (x-1)(x-3)(x+2)(x^2-2x+2)(x-4i)";
      const within = (region) => rootsInRegion(p, region, { method }).roots;
      expectRoots(within({ disc: { center: 1, radius: 1.5 } }), [0, 0, 1, [1, 1], [1, -1]], 1e-11);
      expectRoots(
        within([{ disc: { radius: 1.2 }, outside: true }, { halfPlane: { point: "0.5i", normal: "i" } }]),
        [
          [1, 1],
          [0, 4],
        ],
        1e-11,
      );
      expectRoots(within({ disc: { center: 50, radius: 1 } }), [], 0);
    });
  },
);

it("reports a root on the boundary, and refuses a malformed region", () => {
  for (const p of ["x^2 + 1", "x (x - 1)", "(x^2 + 3)(x - 1)(x + 7)"])
    expect(() => rootsInRegion(p, { halfPlane: { normal: 1 } })).toThrow(/boundary/);
  expect(() => rootsInRegion("x^5 - 1", { disc: { radius: 1 } })).toThrow(/boundary/);
  for (const region of [
    [],
    null,
    { disc: { radius: -1 } },
    { disc: { radius: 1, centre: 2 } },
    { halfPlane: { normal: 0 } },
  ]) {
    expect(() => rootsInRegion("x - 2", region)).toThrow(expect.objectContaining({ code: "invalid-input" }));
  }
});

it("splits ill-conditioned roots rightly", () => {
  const wanted = Array.from({ length: 10 }, (_, k) => k + 0.5);
  expectRoots(
    rootsInRegion(
      wanted.map((z) => `(x^2 - ${z * z})`).join(""),
      { halfPlane: { normal: 1 } },
      { method: cardinalTiling() },
    ).roots,
    wanted,
    1e-6,
  );
});

describe("cardinal-split", () => {
  const random = seededRandom(1);
  it.each([
    ["Gaussian", Array.from({ length: 65 }, () => gaussian(random))],
    ["complex", Array.from({ length: 65 }, () => [gaussian(random), gaussian(random)])],
    ["x^64 - 1, with roots on the axis", [-1, ...Array(63).fill(0), 1]],
  ])("solves %s", (_, ascending) => {
    const { re, im } = createContext().run(cardinalSplit(), {
      polynomial: readPolynomial({ ascending }).doubles,
      points: undefined,
    });
    expectRoots(
      Array.from(re, (x, i) => ({ re: x, im: im[i] })),
      certifiedRoots({ ascending }).roots,
      5e-13,
    );
    expect(certifiedRoots({ ascending }, { method: cardinalSplit() }).trace.at(-1).stage).toBe("certify");
  });
});

it("maps roots", () => {
  expect(mapRoots("(x-2)(x-3)", "square").ascending).toEqual([36, -13, 1]);
  expect(mapRoots("(x-2)(x-3)", [1, 1, 0, 1]).ascending).toEqual([12, -7, 1]);
  expectRoots(certifiedRoots(mapRoots("(x-2)(x-i)(x+3)", [1, -1, 1, 1])).roots, [1 / 3, [0, 1], 2], 1e-15);
  expect(() => mapRoots("x", [1, 2, 2, 4])).toThrow(/one point/);
});

describe("clusterRoots", () => {
  it("follows Terui and Sasaki's example", () => {
    const { input, expected } = TERUI;
    const ascending = input.polynomial.ascending
      .map((a, j) =>
        addRationals(rationalFromDouble(a), rationalFromDouble(input.polynomialLow.ascending[j])),
      )
      .map((x) => `${x.numerator}/${x.denominator}`);
    const { roots, scale, trace } = clusterRoots({ ascending }, { center: input.center, count: 4 });
    expectRoots(roots, expected.roots, 1e-15);
    expect(scale / expected.scale).toBeCloseTo(1, 8);
    expect(trace[1].steps).toBeLessThanOrEqual(4);
    const p = {
      ...readPolynomial(input.polynomial).doubles,
      low: { re: Float64Array.from(input.polynomialLow.ascending) },
    };
    const { coefficients } = clusterZoom(p, complexDoubleDouble(Number(input.center)), 4, createContext());
    expect(coefficients.slice(0, 9).map(({ re }) => re)).toEqual(near(expected.scaledAscendingFirstNine, 9));
    expectRoots(clusterStarts(coefficients, 4, createContext()), expected.start, 1e-8);
  });

  it("finds the complex pairs of that example in doubles", () => {
    expectRoots(
      clusterRoots(TERUI_ROUNDED.input.polynomial, { center: 1.20005, count: 4 }).roots,
      TERUI_ROUNDED.expected.roots,
      1e-15,
    );
  });

  it("takes at most four sweeps, on average, on random clusters", () => {
    const random = seededRandom(2);
    const whole = (size) => Math.round(size * (2 * random() - 1));
    let sweeps = 0;
    for (let draw = 0; draw < 50; draw++) {
      const [x, y] = [whole(7e7), whole(7e7)];
      const cluster = Array.from({ length: 4 }, () => [x + whole(1e4), y + whole(1e4), 1]);
      const { re, im } = expand(
        cluster,
        1e8,
        Array.from({ length: 7 + 10 * (draw % 5) }, () => BigInt(whole(1e9))),
      );
      const { roots, trace } = clusterRoots(
        { ascending: re.map((a, j) => [a, im[j]]) },
        { center: [x / 1e8, y / 1e8], count: 4 },
      );
      expectRoots(
        roots,
        cluster.map(([a, b]) => [a / 1e8, b / 1e8]),
        1e-14,
      );
      sweeps += trace[1].steps;
    }
    expect(sweeps / 50).toBeLessThanOrEqual(4);
  });

  it("returns a multiple root at the center, and refuses a cluster that is not there", () => {
    expectRoots(clusterRoots("(x-2)^3 (x+1)", { center: 2, count: 3 }).roots, [2, 2, 2], 1e-300);
    expectRoots(clusterRoots("(x^2 - 1e-8)(x + 1)", { center: 0, count: 2 }).roots, [1e-4, -1e-4], 1e-18);
    expect(() => clusterRoots("x^6 - 1", { center: 0.1, count: 2 })).toThrow(/stands apart/);
    expect(() => clusterRoots("x - 1", { center: 1 })).toThrow(/center and count/);
  });
});
