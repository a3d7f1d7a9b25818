import { readFileSync } from "node:fs";
import { expect } from "vitest";

export const load = (name) =>
  JSON.parse(readFileSync(new URL(`cases/${name}.json`, import.meta.url), "utf8"));
export const cases = load("curves");
export const caseNamed = (id) => cases.find((c) => c.id === id);
export const box = [
  [-1, 1],
  [-1, 1],
];

/** Matches the points one to one with the expected zeros, and gives them in that order. */
export function expectZeros(points, zeros, tolerance, within = box) {
  expect(points).toHaveLength(zeros.length);
  const half = within.map(([lo, hi]) => (hi - lo) / 2);
  const matched = zeros.map(([x, y], k) => {
    const distance = (p) => Math.max(Math.abs(p.x - x) / half[0], Math.abs(p.y - y) / half[1]);
    const nearest = points.reduce((a, b) => (distance(b) < distance(a) ? b : a));
    expect(distance(nearest)).toBeLessThanOrEqual(typeof tolerance === "number" ? tolerance : tolerance(k));
    return nearest;
  });
  expect(new Set(matched).size).toBe(zeros.length);
  return matched;
}
