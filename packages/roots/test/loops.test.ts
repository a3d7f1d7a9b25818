import { rationalFromDouble } from "@rootsmith/interval";
import { expect, it } from "vitest";
import { margins, rootLocus, roots, stability } from "../src/index.ts";
import { expectNear, forDraws, times } from "./support.ts";

it("follows −1 ± √(1 − k), with the ends of the range as given", () => {
  const { gains, branches } = rootLocus("1/2", "s (s + 2) / 2", { gain: [-3, "5/2"], count: 41 });
  expect([gains.length >= 41, gains[0], gains.at(-1)]).toEqual([true, -3, 2.5]);
  gains.forEach((k, i) => {
    for (const { [i]: root } of branches) {
      const offsets = k <= 1 ? [Math.sqrt(1 - k), 0] : [0, Math.sqrt(k - 1)];
      expect([Math.abs(root.re + 1), Math.abs(root.im)]).toEqual(
        offsets.map((offset) => expect.closeTo(offset, 13)),
      );
    }
  });
});

it("has no root for a branch that comes in from infinity", () => {
  expect(rootLocus("s^2", "s + 1", { gain: [0, 1], count: 2 }).branches.map(([first]) => first)).toEqual([
    { re: -1, im: 0 },
    null,
  ]);
});

it("lets three branches meet", () => {
  const { gains, branches, breakaways } = rootLocus("s + 1", "s^2 (s + 9)", { gain: [0, 100] });
  expectNear(breakaways, [{ gain: 27, re: -3, im: 0 }], 1e-14);
  expect(branches.map((branch) => branch[gains.indexOf(breakaways[0].gain)])).toEqual(
    Array(3).fill({ re: -3, im: 0 }),
  );
});

it("finds branches that meet off the real axis", () => {
  // With u = (s + 2)², the closed loop is (u − 4)(u + 16) + k.
  const { breakaways } = rootLocus("1", "s (s + 4)(s^2 + 4s + 20)", { gain: [0, 1000] });
  const im = Math.sqrt(6);
  expectNear(
    breakaways,
    [
      { gain: 64, re: -2, im: 0 },
      { gain: 100, re: -2, im: -im },
      { gain: 100, re: -2, im },
    ],
    1e-14,
  );
});

it("breaks a branch that passes through infinity", () => {
  const { gains, branches, crossings, stableGains } = rootLocus("1 - s", "s + 1", { gain: [0, 10] });
  const at = gains.indexOf(1);
  expect([branches[0][at - 1].re < -10, branches[0][at], branches[0][at + 1].re > 10]).toEqual([
    true,
    null,
    true,
  ]);
  expect([crossings, stableGains]).toEqual([[{ gain: 1, frequency: Infinity }], [[0, 1]]]);
});

it("sees an unstable window that doubles cannot, and leaves out a crossing at an end", () => {
  expect(rootLocus("s^2 + s + 4 + 1e-40", "s^3 + s^2 + s", { gain: [0, 5] }).stableGains).toEqual([
    [0, 1],
    [1, 5],
  ]);
  expect(rootLocus("s^2 + s + 4 - 1e-40", "s^3 + s^2 + s", { gain: [0, 5] }).stableGains).toEqual([[0, 5]]);
  expect(rootLocus("1", "s (s + 1)(s + 2)", { gain: [6, 0] })).toMatchObject({
    crossings: [],
    stableGains: [[0, 6]],
  });
  expect(rootLocus("s - 1", "(s - 1)(s + 2)", { gain: [0, 5] }).stableGains).toEqual([]);
  expect(rootLocus("1", "s^2", { gain: [-1, 1] }).stableGains).toEqual([]);
  expect(rootLocus("1", "z - 0.5", { gain: [-1, 2], sampleTime: 0.1 })).toMatchObject({
    crossings: [
      { gain: -0.5, frequency: 0 },
      { gain: 1.5, frequency: Math.PI / 0.1 },
    ],
    stableGains: [[-0.5, 1.5]],
  });
});

it.each([undefined, 0.5])("agrees with the verdict at whole gains, for the sample time %s", (sampleTime) => {
  forDraws(1, (whole) => {
    const factor = () => (sampleTime ? [16n, BigInt(whole(33) - 16)] : [1n, BigInt(whole(9) - 1)]);
    const [n, d] = [whole(3), 2 + whole(3)].map((count) =>
      Array.from({ length: count }, factor).reduce(times, [1n]),
    );
    const { stableGains, crossings } = rootLocus(
      { descending: n },
      { descending: d },
      { gain: [-20.5, 300.5], count: 2, sampleTime },
    );
    for (const k of [-20, -3, -1, 1, 2, 7, 30, 300].filter(
      (k) => !crossings.some(({ gain }) => Math.abs(gain - k) < 1e-9),
    )) {
      const descending = d.map((c, j) => c + BigInt(k) * (n[j - d.length + n.length] ?? 0n));
      if (descending[0] === 0n) continue;
      const { verdict } = stability({ descending }, { time: sampleTime ? "discrete" : "continuous" });
      expect(stableGains.some(([from, to]) => from < k && k < to)).toBe(verdict === "stable");
    }
  });
});

it("starts the clock before it makes any closed loop", () => {
  expect(() => rootLocus("1", "(s+1)^20000", { gain: [0, 1], timeLimit: 300 })).toThrow(/time limit/);
});

it("gives margins at every crossover", () => {
  // 1/(z − 1) has modulus 1 at the angle π/3, with the phase −120°, and is −1/2 at π.
  expectNear(
    margins("1", "z - 1", { sampleTime: 1 }),
    {
      gainMargins: [{ frequency: Math.PI, margin: 2 }],
      phaseMargins: [{ frequency: Math.PI / 3, degrees: 60 }],
    },
    1e-13,
  );
  expectNear(margins("1", "s^2"), { gainMargins: [], phaseMargins: [{ frequency: 1, degrees: 0 }] }, 1e-13);
  // 5/(s + 1)^8 has the phase −180° and −540° at the tangents of 22.5° and 67.5°.
  const gainMargins = [1, 3].map((k) => ({
    frequency: Math.tan((k * Math.PI) / 8),
    margin: Math.cos((k * Math.PI) / 8) ** -8 / 5,
  }));
  expectNear(margins("5", "(s + 1)^8"), { gainMargins }, 1e-12);
});

it.for([
  [undefined, /needs the option gain/],
  [{ gain: [0, "i"] }, /must be real/],
  [{ gain: [0, 1], count: 1 }, /Option count/],
])("refuses the options %j", ([options, message]) => {
  expect(() => rootLocus("1", "s", options)).toThrow(message);
});

it("keeps the digits of ill-conditioned poles", () => {
  const bottom = Array.from({ length: 12 }, (_, k) => `(s + ${k + 1}/3)`).join("");
  const { gains, branches } = rootLocus("s + 1/7", bottom, { gain: [0, 1e-3], count: 9 });
  gains.forEach((gain, k) => {
    const { numerator, denominator } = rationalFromDouble(gain);
    const exact = roots(`${bottom} + ${numerator}/${denominator} (s + 1/7)`).roots;
    const found = branches.map((branch) => branch[k]).sort((a, b) => a.re - b.re || a.im - b.im);
    found.forEach(({ re, im }, i) =>
      expect(Math.hypot(re - exact[i].re, im - exact[i].im)).toBeLessThan(5e-14),
    );
  });
});
