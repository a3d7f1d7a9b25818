import { expect, it } from "vitest";
import { digitsAgreeing } from "../bench/mpsolve.mjs";

it("counts the digits that two lists of roots share, one to one", () => {
  const ours = [{ re: 1, im: 0, multiplicity: 2 }];
  const one = { re: "1", im: "0" };
  expect(Math.floor(digitsAgreeing(ours, [one, { re: "1", im: "1e-25" }], 40))).toBe(24);
  expect(digitsAgreeing(ours, [one, { re: "2", im: "0" }], 40)).toBeLessThan(1);
  expect(digitsAgreeing(ours, [one], 40)).toBe(0);
});
