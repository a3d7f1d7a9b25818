import * as la from "@rootsmith/core-linalg";
import { expect, it } from "vitest";
import * as mp from "../src/index.ts";
import { ascending, expectSameSet, matrices, pairsOf } from "./support.ts";

const { random } = matrices(9);
const scalar = (...c) => ({ ascending: c.map((a) => [[a]]) });
const diagonal = (...c) => ascending(c.map((a) => la.diagonal(a)));
const close = (list, digits = 12) => list.map((x) => expect.closeTo(x, digits));

it.each(["reverse", { shiftInvert: "0.3+i" }, { cayley: [1, "-2i"] }])(
  "maps eigenvalues there and back: %j",
  (map) => {
    const input = ascending([random(3), random(3), random(3), random(3)]);
    const { polynomial, original } = mp.moebiusTransform(input, map);
    expectSameSet(mp.polyeig(polynomial).eigenvalues.map(original), pairsOf(mp.polyeig(input)), 1e-11);
  },
);

it("sends λ = 3 to (3 + 1)/(3 − 1) under a Cayley map", () => {
  expect(
    mp.polyeig(mp.moebiusTransform(scalar(-3, 1), { cayley: [1, -1] }).polynomial).eigenvalues[0].re,
  ).toBeCloseTo(2, 14);
});

it("gives the levels of the pseudospectrum", () => {
  // P(z) = diag(z − 1, z − 4).
  const p = diagonal([-1, -4], [1, 1]);
  const { levels } = mp.pseudospectrum(p, { re: [0, 1, 3], im: [0, 4] });
  expect(levels).toEqual([
    close([1 / 4, 0, 1 / 7]),
    close([17 ** 0.5 / 8, 4 / (4 + 17 ** 0.5), 17 ** 0.5 / 9]),
  ]);
  expect(mp.pseudospectrum(p, { re: [3], im: [0], weights: [1, 0] }).levels).toEqual([close([1])]);
  expect(mp.pseudospectrum(p, { re: [0], im: [0], weights: [0, 1] }).levels).toEqual([[Infinity]]);
});

it("refines a pair quadratically", () => {
  const input = ascending([random(5), random(5), random(5)]);
  for (const { re, im, right } of mp.polyeig(input, { vectors: true }).eigenvalues) {
    for (const start of [undefined, right.map((z) => [z.re + 1e-3, z.im])]) {
      const refined = mp.newtonPair(input, { value: [re * 1.001, im], right: start });
      expectSameSet([refined], [[re, im]], 1e-12);
      expect(refined.steps).toBeLessThanOrEqual(4);
    }
  }
});

it("conditions an eigenvector by the gap", () => {
  // For diag(1, 1.01) − λI at λ = 1: (‖A‖ + |λ|) / gap.
  const p = diagonal([1, 1.01], [-1, -1]);
  expect(mp.eigenvectorCondition(p, mp.polyeig(p, { vectors: true }).eigenvalues[0])).toBeCloseTo(201, 8);
});

it("gives the frequency response of a direct solve", () => {
  const c = [la.scale(random(5), 1e8), la.scale(random(5), 1e3), random(5)];
  const load = [1, 0, -2, 0, 3],
    angularFrequencies = [0, 1, 1e4, 1e7];
  const { amplitudes } = mp.frequencyResponse(ascending(c), { load, angularFrequencies });
  angularFrequencies.forEach((omega, j) => {
    const wanted = la.solve(
      c.reduceRight((sum, a) => la.add(a, sum, 0, omega)),
      la.fromRows(load.map((f) => [f])),
    );
    expect(la.norm(la.subtract(la.fromRows(amplitudes[j].map((z) => [z])), wanted))).toBeLessThan(
      1e-12 * la.norm(wanted),
    );
  });
});

it("gives the free motion", () => {
  // q₁ = e^(−3t)·cos 4t and q₂ = e^(−t) − e^(−2t).
  const times = [0, 0.3, 2];
  const { positions } = mp.odeResponse(diagonal([25, 2], [6, 3], [1, 1]), {
    position: [1, 0],
    velocity: [-3, 1],
    times,
  });
  expect(positions).toEqual(
    times.map((t) => close([Math.exp(-3 * t) * Math.cos(4 * t), Math.exp(-t) - Math.exp(-2 * t)])),
  );
});

it("minimises on a sphere, also in the hard case", () => {
  const { x, multiplier } = mp.sphereLeastSquares(
    [
      [2, 1, 0],
      [1, -1, 1],
      [0, 1, 3],
    ],
    { b: [1, 2, -1], radius: 1 },
  );
  expect([multiplier, ...x]).toEqual(
    close([-3.4104056711950395, 0.008789012472623078, 0.9524478770739162, -0.3045747768892662]),
  );
  for (const tiny of [0, 1e-18]) {
    const hard = mp.sphereLeastSquares(
      [
        [1, 0],
        [0, 2],
      ],
      { b: [tiny, 3], radius: 5 },
    );
    expect([hard.multiplier, ...hard.x.map(Math.abs)]).toEqual(close([1, 4, 3]));
  }
});

it.each([
  [() => mp.moebiusTransform(scalar(1, 1), { cayley: [1, 1] }), /must differ/],
  [() => mp.moebiusTransform(scalar(1, 1), "flip"), /A map is/],
  [() => mp.pseudospectrum(scalar(1, 1), { re: [NaN], im: [0] }), /Entry 1 of re/],
  [() => mp.pseudospectrum(scalar(1, 1), { re: [0], im: [0], weights: [1] }), /2 numbers/],
  [() => mp.newtonPair(scalar(1, 0, 1), { value: 0.5 }), /no eigenpair/],
  [() => mp.eigenvectorCondition(scalar(1, 1), { re: -1, im: 0 }), /a list for right/],
  [() => mp.frequencyResponse(scalar(4, 0, 1), { load: [1], angularFrequencies: [2] }), /resonance/],
  [() => mp.frequencyResponse(scalar(4, 0, 1), { load: [1, 2], angularFrequencies: [1] }), /2 entries/],
  [() => mp.odeResponse(scalar(1, 2, 1), { position: [1], times: [1] }), /not independent/],
  [() => mp.odeResponse(scalar(1, 2, 0), { position: [1], times: [1] }), /mass matrix is singular/],
  [
    () =>
      mp.sphereLeastSquares(
        [
          [1, 2],
          [0, 1],
        ],
        { b: [1, 1], radius: 1 },
      ),
    /symmetric/,
  ],
])("refuses bad input %#", (call, message) => {
  expect(call).toThrow(message);
});
