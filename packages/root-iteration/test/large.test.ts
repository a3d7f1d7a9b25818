import { describe, expect, it } from "vitest";
import { readPolynomial } from "@rootsmith/polynomial";
import { certifiedRoots, nearLinearAberth, taylorDiscs } from "@rootsmith/root-iteration";
import { createContext } from "@rootsmith/strategy";
import { gaussian, seededRandom } from "@rootsmith/strategy/internal";
import { withoutWasm } from "@rootsmith/wasm-runtime";
import { expectCertified } from "./oracle.ts";

const stages = { iterate: nearLinearAberth(), certify: taylorDiscs() };
const FAMILIES = {
  gaussian: (g) => g(),
  complex: (g) => [g(), g()],
  sparse: (g, k, n) => (k % 211 === 0 || k === n ? g() : 0),
  "wide range": (g) => g() * 10 ** (10 * g()),
  "bell-shaped": (g, k, n) => g() * Math.exp(300 - 600 * ((2 * k) / n - 1) ** 2),
  "two circles": (g, k, n) => g() * 2 ** (-Math.abs(k - n / 3) / 2),
  "long integers": (g) => BigInt(Math.round(g() * 2 ** 40)) * 3n ** 40n + 1n,
};

function draw(family, degree) {
  const random = seededRandom(degree);
  return Array.from({ length: degree + 1 }, (_, k) => FAMILIES[family](() => gaussian(random), k, degree));
}

const wentOn = ({ trace }) => Number.parseInt(trace.find((entry) => entry.strategy === "taylor-discs").note);

describe.each(Object.keys(FAMILIES))("%s coefficients", (family) => {
  it("get discs from the Taylor models that hold the roots of the quadratic method", () => {
    const input = { ascending: draw(family, 1500) };
    const result = certifiedRoots(input, { stages });
    expect(result.trace.map((entry) => entry.stage)).toEqual([
      "roots",
      "scale",
      "starts",
      "iterate",
      "certify",
    ]);
    // Under a bell, models are loose enough that Horner's rule tightens most of the 750 pairs.
    expect(wentOn(result)).toBeLessThan(family === "bell-shaped" ? 750 : 400);
    const tight = certifiedRoots(input).roots;
    const missed = result.roots.filter(({ re, im, radius, condition }, i) => {
      const holds = (z) =>
        Math.hypot(z.re - re, z.im - im) <= radius + z.radius && Math.abs(z.condition / condition - 1) < 0.1;
      return radius > 2e-13 * Math.hypot(re, im) || !tight.slice(Math.max(0, i - 4), i + 5).some(holds);
    });
    expect(missed).toEqual([]);
  });
});

it.each([
  ["wasm-simd", (work) => work()],
  ["typescript", withoutWasm],
])("passes the exact check on the %s kernel", (_, onKernel) => {
  const ascending = draw("gaussian", 150);
  const result = onKernel(() => certifiedRoots({ ascending }, { stages }));
  expect(wentOn(result)).toBeLessThan(50);
  expectCertified(ascending, result);
});

it("finds the roots of unity of degree 30,000", () => {
  const n = 30_000;
  const result = certifiedRoots({ ascending: Array(n).fill(1) }, { stages });
  const { roots } = result;
  expect(wentOn(result)).toBeLessThan(10);
  expect(roots).toHaveLength(n - 1);
  const wrong = roots.filter(({ re, im, radius }) => {
    // Three roundings of the angle leave the reference itself off by up to 1e-15.
    const angle = (2 * Math.PI * Math.round((Math.atan2(im, re) * n) / (2 * Math.PI))) / n;
    return Math.hypot(re - Math.cos(angle), im - Math.sin(angle)) > radius + 1e-15;
  });
  expect(wrong).toEqual([]);
});

it("proves nothing about points that are no roots, and notices a root taken twice", () => {
  const polynomial = readPolynomial({ ascending: draw("complex", 600) }).doubles;
  const { roots } = certifiedRoots({ ascending: draw("complex", 600) });
  const points = { re: Float64Array.from(roots, (z) => z.re), im: Float64Array.from(roots, (z) => z.im) };
  [points.re[5], points.im[5]] = [points.re[300], points.im[300]];
  points.re[100] += 3e-3;
  const { radius } = createContext().run(taylorDiscs(), { polynomial, points });
  expect(radius.filter((r) => r === Infinity)).toHaveLength(3);
});

it("hands a close pair on to the later rungs", () => {
  const { roots } = certifiedRoots("(x^400 - x - 1)((3x - 1)^2 - 1e-60)", { stages, within: [0, 1] });
  expect(roots.map((root) => root.decimal.re.slice(0, 33))).toEqual([
    "0.3333333333333333333333333333330",
    "0.3333333333333333333333333333336",
  ]);
});

it("keeps the discs and condition numbers of the simple roots beside an exact multiple one", () => {
  const { roots } = certifiedRoots("(2x - 1)^3 (x^400 - 1)", { stages });
  expect(roots.filter((root) => root.multiplicity === 3)).toMatchObject([{ re: 0.5, im: 0 }]);
  const simple = roots.filter((root) => root.multiplicity === 1);
  expect(simple).toHaveLength(400);
  for (const { re, im, radius, condition } of simple) {
    expect(Math.abs(Math.hypot(re, im) - 1)).toBeLessThan(radius + 3e-16);
    const ratio = condition / (54 / (400 * Math.hypot(2 * re - 1, 2 * im) ** 3));
    expect(Math.abs(Math.log2(ratio))).toBeLessThan(1);
  }
});

it("splits off repeated factors before it refines many points", () => {
  const { roots, trace } = certifiedRoots("(x^100 - x - 1)^2");
  expect(roots.map((root) => root.multiplicity)).toEqual(Array(100).fill(2));
  expect(trace.map((entry) => entry.strategy)).not.toContain("aberth-dd");
});
