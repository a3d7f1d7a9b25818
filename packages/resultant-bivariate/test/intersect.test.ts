import { intersect } from "@rootsmith/resultant-bivariate";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { fitArray } from "../src/resultant/arrays.ts";
import { readPlaneProblem } from "../src/input/read.ts";
import { createContext } from "@rootsmith/strategy";
import { box, cases, expectZeros, load } from "./cases.ts";

const toCallback = (text) =>
  new Function("x", "y", `const { sin, cos, exp, PI: pi } = Math; return ${text.replaceAll("^", "**")};`);

function check({ input, expected, tolerance }, result, position = tolerance.position) {
  expect(result.status).toBe(expected.status ?? "complete");
  expect(result.curves.length > 0).toBe(expected.status === "not-isolated");
  const zeros = expected.zeros ?? expected.isolatedZeros;
  const multiplicities = expected.multiplicities ?? zeros.map(() => 1);
  const matched = expectZeros(
    result.points,
    zeros,
    (k) => (multiplicities[k] > 1 ? tolerance.multipleZeroPosition : position),
    input.box,
  );
  expect(matched.map((p) => p.multiplicity)).toEqual(multiplicities);
  return { matched, zeros };
}

describe.each(cases.filter((c) => c.problem === "bivariate-zeros"))("$id", (c) => {
  const { f, g } = c.input;
  it("is solved and certified", () => {
    const result = intersect(f, g, { box: c.input.box });
    const { matched, zeros } = check(c, result);
    matched.forEach((p, k) => {
      expect(p.certified).toBe(p.multiplicity === 1);
      if (p.certified) expect(Math.hypot(p.x - zeros[k][0], p.y - zeros[k][1])).toBeLessThanOrEqual(p.radius);
    });
    if (typeof f === "string") expect(result.proved).toBe(!c.expected.multiplicities && !c.expected.status);
  });
  it.runIf(typeof f === "string")("is solved from callbacks", () => {
    const result = intersect(toCallback(f), toCallback(g), { box: c.input.box });
    check(c, result);
    expect(result.points.some((p) => p.certified) || result.proved).toBe(false);
  });
  it.runIf(c.tolerance.positionWithoutPolish)("is solved from one Chebyshev array each", () => {
    const flat = c.input.box.flat();
    const problem = readPlaneProblem(f, g, flat, createContext());
    const [p, q] = [problem.f, problem.g].map((h) => ({ chebyshev: fitArray(h, flat) }));
    const result = intersect(p, q, { box, certify: false, maxCells: 15000 });
    const points = result.points.map((z) => ({ ...z, x: z.x * flat[1], y: z.y * flat[3] }));
    check(c, { ...result, points }, c.tolerance.positionWithoutPolish);
  });
});

it.each(load("terms"))("$id", ({ input, expected, tolerance }) => {
  const result = intersect(input.polynomials[0], input.polynomials[1], { box });
  const zeros = expected.realZeros;
  const matched = expectZeros(
    result.points,
    zeros.map((z) => z.point),
    (k) => (zeros[k].multiplicity > 1 ? tolerance.absoluteAtMultiple : tolerance.absolute),
  );
  expect(matched.map((p) => p.multiplicity)).toEqual(zeros.map((z) => z.multiplicity));
  if (!expected.commonFactor) return;
  expect(result.curves).toHaveLength(1);
  for (const [x, y] of result.curves[0].arcs.flat()) expect(y).toBeCloseTo(x * x, 12);
  const { terms } = result.commonFactor;
  expect(terms.map(([, powers]) => powers).sort()).toEqual([
    [0, 1],
    [2, 0],
  ]);
  expect(terms[0][0] / terms[1][0]).toBeCloseTo(-1, 12);
});

it("counts the order of random contacts", () => {
  const place = fc.integer({ min: -70, max: 70 }).map((k) => k / 100);
  fc.assert(
    fc.property(place, place, place, fc.integer({ min: 2, max: 6 }), (a, b, slope, order) => {
      const f = `y - (${b}) - (${slope})*sin(x - (${a}))`;
      const { points, status } = intersect(f, `(${f})*(2 + x*y) + (x - (${a}))^${order}`, { box });
      expect(status).toBe("complete");
      expect(expectZeros(points, [[a, b]], 1e-6)[0].multiplicity).toBe(order);
    }),
    { numRuns: 25 },
  );
});

it("finds a feature that is too narrow for the samples", () => {
  const result = intersect("1 - 2*exp(-1e6*((x-0.3)^2 + (y-0.2)^2))", "y - 0.2", { box });
  const offset = Math.sqrt(Math.LN2) / 1000;
  expectZeros(
    result.points,
    [
      [0.3 - offset, 0.2],
      [0.3 + offset, 0.2],
    ],
    1e-14,
  );
  expect(result.proved).toBe(true);
});

it("takes functions that vanish, Bernstein arrays, other names and any scale", () => {
  expect(intersect("0", "x - x", { box }).curves).toEqual([{ box, arcs: [] }]);
  expect(intersect("0", "x^2 + y^2 - 1/4", { box }).curves).toHaveLength(1);
  expectZeros(
    intersect(
      { bernstein: [[-1], [3]] },
      { bernstein: [[1, 1, -3]] },
      {
        box: [
          [0, 1],
          [0, 1],
        ],
      },
    ).points,
    [[0.25, 0.5]],
    1e-15,
  );
  expectZeros(intersect("v - 0.5", "u + 0.25", { box }).points, [[-0.25, 0.5]], 1e-15);
  const scaled = intersect("1e200 (x - y)", "1e-200 (x + y - 1)", { box });
  expect(expectZeros(scaled.points, [[0.5, 0.5]], 1e-15)[0].certified).toBe(true);
});

it("does not take a pole or a jump for a zero", () => {
  const step = (x) => (x < 0.3 ? -1 : 1);
  expect(intersect(step, "y", { box })).toMatchObject({ status: "incomplete", points: [] });
  const { status, points, unresolved } = intersect("tan(3x) - y", "y - 0.5", { box });
  expect([status, unresolved.length]).toEqual(["complete", 0]);
  expectZeros(
    points,
    [0, -1].map((k) => [(Math.atan(0.5) + k * Math.PI) / 3, 0.5]),
    1e-15,
  );
});

it("finds a zero at a kink, and a small shared loop", () => {
  expectZeros(intersect("abs(x - 0.3)", "y", { box }).points, [[0.3, 0]], 1e-10);
  expect(intersect("x^2 + y^2 - 1e-8", "(x^2 + y^2 - 1e-8) exp(x)", { box })).toMatchObject({
    status: "not-isolated",
    points: [],
  });
  expect(intersect(() => 0, "x - y", { box }).status).toBe("not-isolated");
});

it("does not take underflow for a curve", () => {
  expect(intersect("exp(-2000 x^2)", "y", { box })).toMatchObject({
    status: "complete",
    curves: [],
    points: [],
  });
});

it("returns the regions left when the budget runs out", () => {
  const result = intersect("sin(30x) - sin(y)", "sin(30y) - sin(x)", { box, maxCells: 30 });
  expect(result).toMatchObject({ status: "incomplete", proved: false });
  expect(result.unresolved.length).toBeGreaterThan(0);
});

it.each([
  [
    "x",
    "y",
    {
      box: [
        [1, 1],
        [0, 1],
      ],
    },
    /box is empty/,
  ],
  [
    "x",
    "y",
    {
      box: [
        [0, Infinity],
        [0, 1],
      ],
    },
    /xmax/,
  ],
  ["x", "y", undefined, /needs the option box/],
  ["x + z", "y", { box }, /two variables.*"z"/],
  [(x) => Math.log(x), "y", { box }, /f\(0, 1\) is -Infinity/],
  ["x", () => "1", { box }, /g\(1, 1\) is "1"/],
  ["x + i", "y", { box }, /real function/],
  [{ chebyshev: [[1, 2], [3]] }, "y", { box }, /differ in length/],
  [[1, 2], "y", { box }, /f must be a formula/],
  ["sin(300x) - y", "sin(300y) - x", { box, timeLimit: 5 }, /time limit/],
])("refuses bad input %#", (f, g, options, message) => {
  expect(() => intersect(f, g, options)).toThrow(message);
});
