import { expect, it } from "vitest";
import { certifiedRoots } from "@rootsmith/root-iteration";
import { gaussian, seededRandom } from "@rootsmith/strategy/internal";
import { expand, filterDenominator, rounded } from "../../../tools/bench/structures.mjs";
import { expectCertified } from "./oracle.ts";

const DRAWS = Number(process.env.DRAWS ?? 30);
const whole = (random, size) => Math.round(size * gaussian(random)) || 1;
const multiple = (random, complex) =>
  [1, 2, 3].map(() => [whole(random, 1e4), complex ? whole(random, 1e4) : 0, 2 + Math.floor(9 * random())]);
const line = (random) =>
  expand(
    Array.from({ length: 14 }, (_, k) => [1000 * (k + 1) + whole(random, 50), 0, 1]),
    997,
  );

const FAMILIES = {
  filters: (random) => filterDenominator(random).ascending,
  "rounded multiple roots": (random) => rounded(expand(multiple(random, false), 9973)).ascending,
  "complex ones": (random) => rounded(expand(multiple(random, true), 9973)).ascending,
  "scaled ones": (random) =>
    rounded(expand(multiple(random, false), 9973)).ascending.map((a, k) => a * 2 ** (20 * k - 900)),
  "integers that are no doubles": (random) => line(random).re,
};

it.each(Object.keys(FAMILIES))("proves ill-conditioned roots without long arithmetic: %s", (family) => {
  const random = seededRandom(9);
  let inKernel = 0;
  for (let draw = 0; draw < DRAWS; draw++) {
    const ascending = FAMILIES[family](random);
    const result = certifiedRoots({ ascending });
    const stages = result.trace.map(({ stage }) => stage);
    if (!stages.includes("refine") || stages.includes("isolate")) continue;
    inKernel++;
    expectCertified(ascending, result);
    for (const { re, im, radius } of result.roots) expect(radius).toBeLessThan(1.12e-16 * Math.hypot(re, im));
  }
  expect(inKernel).toBeGreaterThan(DRAWS / 2);
});
