import { readFileSync } from "node:fs";
import { barycentricInterpolant, firstEvent } from "@rootsmith/basis-roots";
import { expect, it } from "vitest";

const cases = JSON.parse(readFileSync(new URL("cases/bases.json", import.meta.url), "utf8"));
const ofKind = (problem) => cases.filter((c) => c.problem === problem);
const expectClose = (found, wanted, tolerance) => {
  expect(found).toHaveLength(wanted.length);
  found.forEach((value, k) => expect(Math.abs(value - wanted[k])).toBeLessThanOrEqual(tolerance));
};

it.each(ofKind("barycentric-weights"))(
  "$id",
  ({ input: { nodes, confluencies, denominator }, expected, tolerance }) => {
    const p = barycentricInterpolant(
      { nodes, taylor: confluencies.map((s) => Array(s).fill(1)) },
      { denominator },
    );
    for (const [found, wanted] of [
      [p.weights, expected.weights],
      [p.differentiationMatrix(), expected.differentiationMatrix],
    ])
      expectClose(
        found.flat(),
        wanted.flat(),
        tolerance.relativeToLargestEntry * Math.max(...wanted.flat().map(Math.abs)),
      );
  },
);

it.each(ofKind("hermite-roots"))("$id", ({ input: { hermite, denominator }, expected, tolerance }) => {
  const found = barycentricInterpolant(hermite, { denominator }).roots();
  expectClose(
    found.flatMap(({ re, im }) => [re, im]),
    expected.roots.flat(),
    tolerance.absolute,
  );
  if (expected.firstRealRootInInterval)
    expectClose(
      [firstEvent(hermite, { shape: denominator ? 5 : 3 })],
      [expected.firstRealRootInInterval],
      tolerance.absolute,
    );
});

it("finds the extrema of the paper's first figure", () => {
  const [{ expected, tolerance }] = ofKind("hermite-extrema");
  const nodes = Array.from({ length: 35 }, (_, k) => Math.cos((k * Math.PI) / 34));
  const p = barycentricInterpolant({ nodes, taylor: nodes.map((_, k) => [k === 1 ? 1.5 : 1, 0, 0]) });
  const found = p.derivative().roots();
  expect(found).toHaveLength(expected.degreeOfDerivative);
  const simple = found
    .filter(({ re, im }) => nodes.every((t) => Math.hypot(re - t, im) > tolerance.doubleZeros))
    .map(({ re }) => re);
  expectClose(simple, expected.simpleExtrema, tolerance.simpleExtrema);
  expectClose(simple.map(p.valueAt), expected.heights, tolerance.heights);
});

it("drops the false roots of data of lower degree, also far from 0", () => {
  const ts = Array.from({ length: 31 }, (_, k) => Math.cos((k * Math.PI) / 30));
  const p = barycentricInterpolant({ nodes: ts, values: ts.map((t) => t * t - 0.25) });
  expectClose(
    p.roots().map(({ re }) => re),
    [-0.5, 0.5],
    1e-14,
  );
  expectClose([p.rootNear(0.9), p.rootNear(-1), p.valueAt(0.1)], [0.5, -0.5, -0.24], 1e-14);
  const far = barycentricInterpolant({ nodes: [0, 1, 2].map((k) => 2 ** 20 + k / 1024), values: [3, -1, 3] });
  expect(far.roots().map(({ re }) => (re - 2 ** 20) * 1024)).toEqual([0.5, 1.5]);
  expect(barycentricInterpolant({ nodes: [0, 1, 2], values: [1, 2, 5] }).rootNear(0.3)).toBeUndefined();
});

it("finds a touch, runs backward, and scales the derivatives by the step", () => {
  const f = (t) => [(t - 2.3) ** 2 * (t + 1), (t - 2.3) * (3 * t - 0.3)];
  expectClose([firstEvent({ nodes: [2, 2.5], taylor: [f(2), f(2.5)] })], [2.3], 1e-7);
  expect(firstEvent({ nodes: [3, 4], taylor: [f(3), f(4)] })).toBeUndefined();
  expectClose(
    [
      firstEvent({
        nodes: [4, 0],
        taylor: [
          [3, 4],
          [3, -4],
        ],
      }),
    ],
    [3],
    1e-14,
  );
  expect(
    firstEvent({
      nodes: [0.1, 0.3],
      taylor: [
        [1, 0],
        [0, -1],
      ],
    }),
  ).toBeCloseTo(0.3, 14);
});

it.each([
  [{ nodes: [0, 1, "2/2"], values: [1, 2, 3] }, /nodes\[2\] repeats nodes\[1\]/],
  [{ nodes: [0, 1], taylor: [[0, 0], [0]] }, /All the data/],
  [{ nodes: [0, 1], values: [1] }, /one entry for each/],
  [{ nodes: [0, 1], values: [1, NaN] }, /values\[1\]/],
])("refuses bad data %#", (data, message) => {
  expect(() => barycentricInterpolant(data)).toThrow(message);
});
