import { chebyshevBezout, intersect } from "@rootsmith/resultant-bivariate";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { box, expectZeros } from "./cases.ts";

const square = (half) => [
  [-half, half],
  [-half, half],
];
const steps = ({ trace }) => trace.reduce((sum, entry) => sum + entry.steps, 0);

// The factor pi keeps a polynomial from being solved exactly.
describe.each([
  ["exact", "1"],
  ["sampled", "pi"],
])("%s polynomials", (kind, factor) => {
  const solve = (f, g, within = box) => intersect(`${factor} (${f})`, g, { box: within });

  it.each([
    ["(x-0.25)^2 - y^2", "(x-0.25) y", [0.25, 0], 4],
    ["(x+y-0.2)^2 - (x-y-0.3)^3", "(x+y-0.2)^2 - 2(x-y-0.3)^3", [0.25, -0.05], 6],
    ["y^2 - x^4", "y^2 - 4x^4", [0, 0], 8],
    ["(x-0.1)^3", "(y-0.7)^3", [0.1, 0.7], 9],
  ])("give one point where %s and %s are both singular", (f, g, point, multiplicity) => {
    const { points, status } = solve(f, g);
    expect(status).toBe("complete");
    const [found] = expectZeros(points, [point], kind === "exact" ? 0 : 1e-6);
    // Powers of smooth curves have their multiplicity from their factors.
    expect(found.multiplicity).toBe(kind === "exact" || f.endsWith("1)^3") ? multiplicity : undefined);
  });

  it.each([
    ["(x-y)^2 (x+0.5)", "(x-y)^2 (y-0.3)", [-0.5, 0.3]],
    ["(x^2+y^2-0.5)^2 (x+0.1)", "(x^2+y^2-0.5)^3 (y-0.3)", [-0.1, 0.3]],
    ["(y^2-x^3)(x+0.5)", "(y^2-x^3)(y-0.3)", [-0.5, 0.3]],
    ["(x+y-1.999)(x-0.5)", "(x+y-1.999)(y-0.3)", [0.5, 0.3]],
    ["(x-y)(x-0.5)", "(x-y)(y-0.500001)", [0.5, 0.500001]],
  ])("give the curve and the point of %s and %s, in few cells", (f, g, point) => {
    const result = solve(f, g);
    expect([result.status, result.curves.length]).toEqual(["not-isolated", 1]);
    expect(expectZeros(result.points, [point], 1e-12)[0].certified).toBe(true);
    expect(steps(result)).toBeLessThan(40_000);
  });

  it("are solved in a huge box", () => {
    const y = (Math.sqrt(5) - 1) / 2;
    expectZeros(
      solve("x^2 + y^2 - 1", "y - x^2", square(1e15)).points,
      [
        [-Math.sqrt(y), y],
        [Math.sqrt(y), y],
      ],
      1e-15,
    );
    expect(solve("x^2 + y^2 - 1", "(x^2 + y^2 - 1)(x - 5)", square(1e8))).toMatchObject({
      status: "not-isolated",
      points: [],
    });
  });

  it("keep close zeros apart", () => {
    expectZeros(
      solve("y", "y - x(x - 1e-6)(x + 1e-6)").points,
      [
        [-1e-6, 0],
        [0, 0],
        [1e-6, 0],
      ],
      1e-13,
    );
  });
});

it.each([
  ["y", "y - x^20", [[0, 0]], [20]],
  ["x^2 + y^2 - 2", "x + y - 2", [[1, 1]], [2]],
  [
    "x^2 + y^2 - 1/4",
    "x^2 + y^2 - 1/4 - 1e-18x",
    [
      [0, -0.5],
      [0, 0.5],
    ],
    [1, 1],
  ],
  ["x^2 + y^2", "(x^2 + y^2)(x - 3)", [[0, 0]], [undefined]],
])("settles %s and %s, which samples cannot", (f, g, zeros, multiplicities) => {
  const { points, status } = intersect(f, g, { box });
  expect(status).toBe("complete");
  expect(expectZeros(points, zeros, 1e-12).map((p) => p.multiplicity)).toEqual(multiplicities);
});

it("follows a shared curve far from 0", () => {
  const shared = "((x - 1e6)^4 + (y - 1e6)^4 - 1)";
  const side = [1e6 - 2, 1e6 + 2];
  const { curves, points, status } = intersect(`${shared}(x - 1e6)`, `${shared}(y - 1e6)`, {
    box: [side, side],
  });
  expect([status, curves.length, points.length]).toEqual(["not-isolated", 1, 1]);
  for (const [x, y] of curves[0].arcs.flat()) expect((x - 1e6) ** 4 + (y - 1e6) ** 4).toBeCloseTo(1, 8);
});

it("gives the intersection multiplicity of moved monomial curves", () => {
  const [power, place] = [fc.integer({ min: 1, max: 4 }), fc.integer({ min: -9, max: 9 })];
  fc.assert(
    fc.property(power, power, place, place, (m, n, a, b) => {
      const [u, v] = [`(10x - (${a}) + 2(10y - (${b})))`, `(10y - (${b}))`];
      // The ideal is that of u^m and v^n.
      const { points } = intersect(`${u}^${m} + ${v}^${n}`, `${u}^${m} - 3${v}^${n}`, { box });
      expect(expectZeros(points, [[a / 10, b / 10]], 1e-15)[0].multiplicity).toBe(m * n);
    }),
    { numRuns: 12 },
  );
});

it("follows a repeated factor of smooth functions and callbacks", () => {
  const shared = (x, y) => (y - Math.sin(x)) ** 2;
  for (const [f, g] of [
    ["(y - sin(x))^2 (x + 0.5)", "(y - sin(x))^3 (y - 0.3)"],
    [(x, y) => shared(x, y) * (x + 0.5), (x, y) => shared(x, y) * (y - 0.3)],
  ]) {
    const result = intersect(f, g, { box, maxCells: 10_000 });
    expect([result.status, result.curves.length]).toEqual(["not-isolated", 1]);
    expectZeros(result.points, [[-0.5, 0.3]], 1e-12);
  }
});

it("does not take T₃₂ for the constant that has its first samples", () => {
  const rows = Array.from({ length: 33 }, (_, i) => [Number(i === 32)]);
  const zeros = Array.from({ length: 32 }, (_, k) => [Math.cos(((k + 0.5) * Math.PI) / 32), 0.5]);
  for (const f of [{ chebyshev: rows }, (x) => Math.cos(32 * Math.acos(x))])
    expectZeros(intersect(f, "y - 0.5", { box }).points, zeros, 1e-13);
  const method = chebyshevBezout();
  expectZeros(intersect("cos(32acos(x))", "y - 0.5", { box, method, verify: false }).points, zeros, 1e-13);
});

it("drops the cells of a Gaussian's tail by intervals", () => {
  const result = intersect("x exp(-x^2 - y^2)", "y exp(-x^2 - y^2)", { box: square(10), maxCells: 2000 });
  expect([result.proved, result.points.length]).toEqual([true, 1]);
});
