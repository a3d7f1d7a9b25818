import { seededRandom } from "@rootsmith/strategy/internal";
import { expect, it } from "vitest";
import { DecimalScanner } from "../src/text/doubles.ts";

it("scans decimals to the very double that Number gives, also near halfway between two", () => {
  const random = seededRandom(1);
  const whole = (n) => Math.floor(random() * n);
  const texts = Array.from({ length: Number(process.env.DRAWS ?? 5000) }, () => {
    const x = (random() + random() * 2 ** -30 - 0.5) * 10 ** (whole(50) - 25);
    const halfway =
      (2n ** 53n + BigInt(2 * whole(2 ** 31) + 1)) * 5n ** BigInt(whole(4)) + BigInt(whole(3) - 1);
    return [String(x), x.toExponential(whole(25)), x.toPrecision(1 + whole(22)), `${halfway}e-${whole(4)}`];
  }).flat();
  expect(texts.filter((text) => !Object.is(new DecimalScanner().load(text).next(), Number(text)))).toEqual(
    [],
  );
});

it.each(["", ".", "-", "e5", "1e", "1e999", "1e-999"])("finds no double in %j", (text) => {
  expect(new DecimalScanner().load(text).next()).toBeNaN();
});

it("keeps its place after characters beyond ASCII, and forgets a longer text", () => {
  const scanner = new DecimalScanner().load(`${"ı℃".repeat(50)}2.5ı`);
  scanner.at = 100;
  expect([scanner.next(), scanner.at]).toEqual([2.5, 103]);
  expect(scanner.load("1".repeat(99)).load("7").next()).toBe(7);
});
