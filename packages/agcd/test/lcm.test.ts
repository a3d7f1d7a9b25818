import {
  gaussNewton,
  gcd,
  gcdFromLcm,
  lcm,
  principalAngleLcm,
  principalAngleLcmCosine,
} from "@rootsmith/agcd";
import { seededRandom } from "@rootsmith/strategy/internal";
import { expect, it } from "vitest";
import { convolve, caseOf, divisorError, expectRefusal, expectRelative } from "./support.ts";

it("bat-1", () => {
  const { input, expected } = caseOf("bat-1");
  const result = lcm(input.polynomials, { tolerance: input.sineTolerance });
  expect(result.degree).toBe(expected.lcmDegree);
  expect(divisorError(result.gcd, expected.gcd)).toBeLessThan(1e-13);
  expect(divisorError(result.lcm, expected.lcm)).toBeLessThan(1e-13);
  for (const { angles } of [result, lcm(input.polynomials, { method: principalAngleLcmCosine() })]) {
    angles
      .slice(0, 3)
      .forEach(({ degree, oneMinusCosine }) =>
        expectRelative(oneMinusCosine, expected.oneMinusCosByDegree[degree], 1e-3),
      );
  }
  for (const stages of [{}, { degree: principalAngleLcm(), start: gcdFromLcm() }]) {
    expect(divisorError(gcd(input.polynomials, { stages }).gcd, expected.gcd)).toBeLessThan(1e-13);
  }
  for (const method of [gcdFromLcm({ by: "product" }), gaussNewton()]) {
    expect(divisorError(lcm(input.polynomials, { method }).gcd, expected.gcd)).toBeLessThan(1e-13);
  }
});

it("bat-1-perturbed", () => {
  const { input, expected } = caseOf("bat-1-perturbed");
  const result = lcm(input.polynomials, { tolerance: input.sineTolerance });
  expect(divisorError(result.gcd, expected.gcd)).toBeLessThan(1e-6);
  expectRelative(result.angles.at(-1).sine, expected.sineAt10, 1e-3);
  expectRelative(
    25 * result.macaulayBounds.reduce((total, { smallest }) => total + 1 / smallest, 0),
    expected.bound7ForEpsilon25,
    1e-4,
  );
});

it("bat-2, in ten variables", () => {
  const s = [..."abcdfghpkm"].join("+");
  const result = lcm([`(${s}+1)^2 (2a-(${s})-2)^2`, `(${s}+1)^2 (${s}+2)^2`]);
  expect(result.degree).toBe(6);
  expect(divisorError(result.gcd, `(${s}+1)^2`)).toBeLessThan(1e-12);
  result.angles
    .slice(0, 2)
    .forEach(({ degree, sine }) => expectRelative(sine, caseOf("bat-2").expected.sineByDegree[degree], 1e-3));
});

it("bat-3-low", () => {
  const [p, q] = ["(x - y z + 1)", "(x - y + 3z)"];
  const result = lcm([`${p}^4 ${q}^6`, `${p}^6 ${q}^4`], { tolerance: 1e-9 });
  expect(result.degree).toBe(18);
  expect(divisorError(result.gcd, `${p}^4 ${q}^4`)).toBeLessThan(1e-13);
});

it("bat-3-high", () => {
  const [p, q] = ["(x - y z + 1)", "(x - y + 3z)"];
  const result = lcm([`${p}^6 ${q}^12`, `${p}^12 ${q}^6`], { tolerance: 1e-9 });
  expect(result.degree).toBe(36);
  expect(divisorError(result.gcd, `${p}^6 ${q}^6`)).toBeLessThan(caseOf("bat-3-high").tolerance.gcd);
});

it.each(["3", "3i"])("gcd solves the large, sparse least squares of several variables, with %s", (c) => {
  const [p, q] = ["(x - y z + 1)", `(x - y + ${c} z)`];
  const result = gcd([`${p}^4 ${q}^6`, `${p}^6 ${q}^4`], { tolerance: 1e-10 });
  expect(divisorError(result.gcd, `${p}^4 ${q}^4`)).toBeLessThan(1e-13);
});

it("gives the product of coprime inputs, and takes only pairs", () => {
  expect(divisorError(lcm(["x + y", "x - i"]).lcm, "(x + y)(x - i)")).toBeLessThan(1e-15);
  expect(lcm(["x + 5", "x - 1"]).macaulayBounds).toEqual([
    { largest: 6, smallest: 4, condition: 1.5 },
    { largest: 2 },
  ]);
  expectRefusal(() => lcm(["x", "x", "x"]), "invalid-input", /exactly two/);
});

it("does not take a small angle for a common factor", () => {
  const random = seededRandom(4);
  const factors = (count) => Array.from({ length: count }, () => [10 ** (8 * random() - 4), 1]);
  for (let trial = 0; trial < 40; trial++) {
    const shared = factors(3);
    const pair = [3, 4].map((count) => ({ ascending: [...shared, ...factors(count)].reduce(convolve) }));
    expect(lcm(pair).relativeDistance).toBeLessThanOrEqual(1e-9);
  }
});
