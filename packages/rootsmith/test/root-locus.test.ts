import { expect, it } from "vitest";
import { rootLocus } from "../src/index.ts";
import { cli } from "./cli/harness.ts";

it("follows −1 ± √(1 − k), with the ends of the range as given", () => {
  const { gains, branches } = rootLocus("1/2", "s (s + 2) / 2", { gain: [-3, "5/2"], count: 41 });
  expect([gains.length, gains[0], gains[40]]).toEqual([41, -3, 2.5]);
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

it("reports the stable gains that Routh's test gives, 0 < k < 6", async () => {
  const { out } = await cli(["locus", "1", "s (s + 1) (s + 2)", "--gain", "0,10"]);
  const [, from, to] = /tried from (\S+) to (\S+)\.\n/.exec(out).map(Number);
  expect([from > 0 && from < 1e-3, to > 5.85 && to < 6]).toEqual([true, true]);
});

it.for([
  [undefined, /needs the option gain/],
  [{ gain: [0, "i"] }, /must be real/],
  [{ gain: [0, 1], count: 1 }, /Option count/],
])("refuses the options %j", ([options, message]) => {
  expect(() => rootLocus("1", "s", options)).toThrow(message);
});
