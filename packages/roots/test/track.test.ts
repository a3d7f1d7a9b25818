import fc from "fast-check";
import { expect, it } from "vitest";
import { trackRoots } from "@rootsmith/roots";
import { cheapestAssignment } from "../src/track/assignment.ts";

const range = (count, from, to) =>
  Array.from({ length: count }, (_, k) => from + ((to - from) * k) / (count - 1));
const longestStep = (branch) =>
  Math.max(...branch.slice(1).map((z, k) => Math.hypot(z.re - branch[k].re, z.im - branch[k].im)));

it("goes through a breakaway point, also when a step lands on it", () => {
  for (const count of [41, 40]) {
    const gains = range(count, 0, 2);
    const { branches } = trackRoots(gains.map((k) => ({ descending: [1, 2, k] })));
    // The roots are −1 ± √(1 − k).
    for (const branch of branches) expect(longestStep(branch)).toBeLessThan(Math.sqrt(2 * gains[1]));
    expect(branches.map((branch) => branch[0].re)).toEqual([-2, 0]);
    expect(branches.map((branch) => branch.at(-1).im).sort()).toEqual([-1, 1]);
    for (const branch of branches) expect(new Set(branch.map((z) => Math.sign(z.im))).size).toBe(2);
  }
});

it("keeps the third branch of s(s + 1)(s + 2) + k real, at coarse steps too", () => {
  const { branches } = trackRoots([0, 0.1, 5, 6, 1000].map((k) => ({ descending: [1, 3, 2, k] })));
  expect(branches[0].map((z) => z.im)).toEqual([0, 0, 0, 0, 0]);
  expect(branches[0][3].re).toBe(-3);
  expect(new Set(branches[1].slice(2).map((z) => Math.sign(z.im))).size).toBe(1);
});

it("lets branches cross where sorting would swap them", () => {
  const times = range(20, -1, 1);
  const { branches } = trackRoots(
    times.map((t) => ({ descending: [1, 0, -t * t] })),
    { exact: true },
  );
  expect(branches[0].map((z) => z.re)).toEqual(times.map((t) => expect.closeTo(t, 14)));
});

it("follows roots that turn past each other's places", () => {
  const angles = range(9, 0, 2 * Math.PI);
  const { branches } = trackRoots(
    angles.map((a) => ({ ascending: [[-Math.cos(a), -Math.sin(a)], 0, 0, 0, 1] })),
  );
  expect(branches.at(-1).map((z) => Math.atan2(z.im, z.re))).toEqual(
    angles.map((a) => expect.closeTo(a / 4, 12)),
  );
});

it("marks a branch that a falling degree ends, and one that a rising degree opens", () => {
  const { branches } = trackRoots(["x - 1", "(x - 1)(x - 50)", "(x - 1.1)(x - 900)", "x - 1.2"]);
  expect(branches.map((branch) => branch.map((z) => z?.re ?? null))).toEqual([
    [1, 1, 1.1, 1.2],
    [null, 50, 900, null],
  ]);
  expect(trackRoots([]).branches).toEqual([]);
});

it("names the polynomial that is bad", () => {
  expect(() => trackRoots(["x", "0"])).toThrow(/Polynomial 1: /);
  expect(() => trackRoots("x")).toThrow(/a list of polynomials/);
});

it("assigns at the least cost of all permutations", () => {
  const best = (costs, row, used) =>
    row === costs.length
      ? 0
      : Math.min(
          ...costs[row].map((c, j) => (used.includes(j) ? Infinity : c + best(costs, row + 1, [...used, j]))),
        );
  fc.assert(
    fc.property(fc.array(fc.array(fc.nat(20), { minLength: 5, maxLength: 5 }), { maxLength: 5 }), (costs) => {
      const columns = cheapestAssignment(
        costs.length,
        5,
        (i, j) => costs[i][j],
        () => undefined,
      );
      expect(new Set(columns).size).toBe(costs.length);
      expect(columns.reduce((sum, j, i) => sum + costs[i][j], 0)).toBe(best(costs, 0, []));
    }),
  );
});
