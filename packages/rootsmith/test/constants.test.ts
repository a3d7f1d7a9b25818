// Irrational constants in the calls that rest on `roots`, and the reciprocal functions.
import { expect, it } from "vitest";
import { clusterRoots, intersect, polyeig, rootsInRegion, zeros } from "../src/index.ts";

const near = (x, digits = 14) => expect.closeTo(x, digits);
const places = (result) => result.zeros.map(({ re }) => re);
const ROOT_TWO = { ascending: ["-sqrt(2)", 1] };

it("proves the zeros of a list with constants at their true values", () => {
  // √2 = 1.41421356237309504880168872420969…
  for (const [bound, count] of [
    ["1.4142135623730950488016887242", 0],
    ["1.4142135623730950488016887243", 1],
  ]) {
    for (const region of [{ within: [0, bound] }, { disc: { radius: bound } }])
      expect(zeros(ROOT_TWO, region)).toMatchObject({ certificate: "given", zeros: { length: count } });
  }
  expect(zeros({ ascending: [2, "-2sqrt(2)", 1] }, { disc: { radius: 2 } }).zeros).toMatchObject([
    { re: Math.SQRT2, multiplicity: 2, claim: "cluster" },
  ]);
});

it("takes constants in a region's polynomial and boundary", () => {
  const count = (p, region) => rootsInRegion(p, region).roots.length;
  expect(count(ROOT_TWO, { disc: { radius: "1.4142135623730950488016887243" } })).toBe(1);
  expect(count("x^2 - 2", { disc: { radius: "sqrt(2) + 1e-50" } })).toBe(2);
  expect(count("x^2 - 2", { disc: { radius: "sqrt(2) - 1e-50" } })).toBe(0);
  expect(count("x^2 - 2x + 2", { halfPlane: { normal: "exp(3i pi/4 - 1e-60i)" } })).toBe(1);
  expect(count("x^2 - 2x + 2", { halfPlane: { normal: "exp(3i pi/4 + 1e-60i)" } })).toBe(0);
  expect(() => count("x^2 - 2", { disc: { radius: "sqrt(2)" } })).toThrow("on the boundary");
  expect(clusterRoots("(x-1)(x-1.0001)(x+pi)", { center: "pi/3", count: 2 }).roots).toMatchObject([
    { re: near(1) },
    { re: near(1.0001) },
  ]);
});

it("encloses the eigenvalues of a matrix with constants", () => {
  const singular = [
    ["pi", 1],
    [1, "1/pi"],
  ];
  const unit = [
    [1, 0],
    [0, 1],
  ];
  const result = polyeig({ ascending: [singular, unit] });
  expect(result).toMatchObject({ takenAs: "rounded", zeroCount: 1, certificate: "given" });
  expect(result.eigenvalues.map(({ re }) => re).sort()).toEqual([near(-Math.PI - 1 / Math.PI), 0]);
});

it("knows the reciprocal functions, and keeps their names free for variables", () => {
  const halves = [near(Math.PI / 2), near(1.5 * Math.PI)];
  expect(places(zeros("cot(x)", { within: [0, 5] }))).toEqual(halves);
  const box = [
    [0, 5],
    [-1, 1],
  ];
  expect(intersect("y = cot(x)", "y = 0", { box }).points.map(({ x }) => x)).toEqual(halves);
  expect(places(zeros("cot(x) = 1e30", { within: [0, 1] }))).toEqual([near(1e-30, 44)]);
  expect(places(zeros("sec(x) = 2", { within: [0, 3] }))).toEqual([near(Math.PI / 3)]);
  expect(places(zeros("csc(x) = 2", { within: [0, 1] }))).toEqual([near(Math.PI / 6)]);
  expect(places(zeros("coth(x) = 2", { within: [-3, 3] }))).toEqual([near(Math.atanh(0.5))]);
  expect(places(zeros("sech(x) = 0.5", { within: [0, 3] }))).toEqual([near(Math.acosh(2))]);
  expect(places(zeros("csch(x) = 0.5", { within: [0, 3] }))).toEqual([near(Math.asinh(2))]);
  expect(places(zeros("sec^2 - 4", { within: [0, 3] }))).toEqual([2]);
  expect(() => zeros("erf(x)", { within: [0, 1] })).toThrow("No function is called erf.");
});
