import { readPolynomial } from "@rootsmith/polynomial";
import { createContext } from "@rootsmith/strategy";
import { expect, it } from "vitest";
import { cardinalSplit, modularSign } from "../src/index.ts";

it.each([
  ["x^31 - 1", 0],
  ["x^31 - i", Math.PI / 2],
])("splits %s on polynomials modulo it", (formula, angle) => {
  const context = createContext();
  const { re, im } = context.run(cardinalSplit({ sign: modularSign() }), {
    polynomial: readPolynomial(formula).doubles,
  });
  const errors = Array.from({ length: 31 }, (_, k) => {
    const turn = (angle + 2 * Math.PI * k) / 31;
    return Math.min(...re.map((x, j) => Math.hypot(x - Math.cos(turn), im[j] - Math.sin(turn))));
  });
  expect(Math.max(...errors)).toBeLessThan(1e-11);
  expect(context.trace.map(({ strategy }) => strategy)).toContain("modular-sign");
});
