import { expect, it } from "vitest";
import { readPolynomialFile } from "@rootsmith/formats";

const read = (text, decimal?) =>
  readPolynomialFile(text, { order: "ascending", decimal }).polynomial.ascending;

it("asks whether points between semicolons group thousands, unless a cell shows it", () => {
  expect(() => read("110.000;-30.000;1")).toThrow(/Line 1.*"110.000".*--decimal comma/);
  expect(read("110.000;-30.000;1", "comma")).toEqual(["110000", "-30000", "1"]);
  expect(read("110.000;-30.000;1", "point").map(Number)).toEqual([110, -30, 1]);
  expect(read("110.000;-30.000;0.5").map(Number)).toEqual([110, -30, 0.5]);
});
