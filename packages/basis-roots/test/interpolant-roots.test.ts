import { hermitePencil } from "@rootsmith/basis-roots";
import { certifiedRoots } from "@rootsmith/root-iteration";
import { expect, it } from "vitest";

const solve = (p, options = {}) => certifiedRoots(p, { method: hermitePencil(), ...options });
const nodesOf = (count) => Array.from({ length: count }, (_, k) => Math.cos((Math.PI * k) / (count - 1)));
const sampled = (nodes, f) => ({ lagrange: { nodes, values: nodes.map(f) } });
const f = (t) => Math.sin(5 * t + 0.3);

it.each([
  ["150 values", sampled(nodesOf(150), f)],
  [
    "60 values and slopes",
    { hermite: { nodes: nodesOf(60), taylor: nodesOf(60).map((t) => [f(t), 5 * Math.cos(5 * t + 0.3)]) } },
  ],
  ["310 values, which start from the nodes", sampled(nodesOf(310), f)],
])("proves the roots of a smooth function's interpolant in its basis: %s", (_, p) => {
  const { roots, certificate, trace } = solve(p, { within: [-1, 1] });
  expect([certificate, trace.length]).toEqual(["given", 2]);
  expect(roots.map(({ re }) => re)).toEqual(
    [-1, 0, 1].map((k) => expect.closeTo((k * Math.PI - 0.3) / 5, 14)),
  );
});

it("has discs that hold the roots of the exact coefficients, also those that rounding decides", () => {
  const p = sampled(
    nodesOf(44).map((t) => Number(t.toFixed(6))),
    f,
  );
  p.lagrange.nodes = p.lagrange.nodes.map(String);
  const [{ roots, trace }, precise] = [solve(p), solve(p, { digits: 25 }).roots];
  expect([roots.length, trace.length]).toEqual([43, 2]);
  for (const { re, im, radius } of roots)
    expect(Math.min(...precise.map((z) => Math.hypot(z.re - re, z.im - im)))).toBeLessThanOrEqual(
      radius + 2 ** -52 * Math.hypot(re, im),
    );
});

it("keeps a root at a node that is an end of the range", () => {
  const { roots, trace } = solve(
    sampled(nodesOf(60), (t) => (t - 1) * Math.exp(t)),
    { within: [-1, 1] },
  );
  expect([roots.map(({ re }) => re), trace.length]).toEqual([[1], 2]);
});

it("takes values at 100 roots of unity without converting them", () => {
  const turn = (angle) => [Math.cos(angle), Math.sin(angle)];
  const angles = Array.from({ length: 100 }, (_, k) => (2 * Math.PI * k) / 100);
  const values = angles.map((angle) => turn(99 * angle)).map(([re, im]) => [re - 2, im]);
  const { roots, certificate, trace } = solve({ lagrange: { nodes: angles.map(turn), values } });
  expect([certificate, trace.length]).toEqual(["given", 2]);
  expect(roots.map(({ re, im }) => Math.hypot(re, im))).toEqual(
    Array(99).fill(expect.closeTo(2 ** (1 / 99), 12)),
  );
});
