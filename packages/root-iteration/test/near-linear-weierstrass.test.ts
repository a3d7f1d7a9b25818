import { createContext } from "@rootsmith/strategy";
import { gaussian, seededRandom } from "@rootsmith/strategy/internal";
import { tropicalStarts } from "@rootsmith/tropical-init";
import { expect, it } from "vitest";
import { aberth, nearLinearWeierstrass, weierstrass } from "../src/index.ts";

it.each(["real", "complex"])("takes the plain iteration's step on a %s polynomial of degree 700", (field) => {
  const random = seededRandom(5);
  const draw = () => Float64Array.from({ length: 701 }, () => gaussian(random));
  const polynomial = { degree: 700, re: draw(), im: field === "real" ? undefined : draw() };
  const run = (strategy, points) => createContext().run(strategy, { polynomial, points });
  const { re, im } = run(aberth(), createContext().run(tropicalStarts(), polynomial));
  const points = {
    re: re.map((x, k) => x + 1e-5 * Math.cos(k)),
    im: im.map((y, k) => y + 1e-5 * Math.sin(k)),
  };
  const [plain, fast] = [weierstrass, nearLinearWeierstrass].map((factory) =>
    run(factory({ maxSteps: 1 }), points),
  );
  expect(
    Math.max(...plain.re.map((x, k) => Math.hypot(x - fast.re[k], plain.im[k] - fast.im[k]))),
  ).toBeLessThan(1e-9);
});
