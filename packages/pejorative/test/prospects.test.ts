import { expect, it } from "vitest";
import { seededRandom } from "@rootsmith/strategy/internal";
import { roots } from "rootsmith";
import { expand, filterDenominator, rounded } from "../../../tools/bench/structures.mjs";

it("finds overlapping rings, which the survey must not take for the poles of a filter", () => {
  const random = seededRandom(4);
  const whole = (count) => Math.floor(random() * count);
  for (let draw = 0; draw < 40; draw++) {
    const [x, gap] = [3000 + whole(6000), 60 + whole(200)];
    const structure = [
      [-x, 0, 1 + whole(2)],
      [x, 0, 3 + whole(4)],
      [x + gap, 0, 3 + whole(4)],
    ];
    const found = roots(rounded(expand(structure, 9973))).roots;
    expect(found.map((z) => z.multiplicity)).toEqual(structure.map((z) => z[2]));
  }
});

it("leaves filters simple, without long arithmetic and mostly without fitting a cluster", () => {
  const random = seededRandom(5);
  let fitted = 0;
  for (let draw = 0; draw < 60; draw++) {
    const { certificate, trace } = roots(filterDenominator(random));
    const stages = trace.map(({ stage }) => stage);
    expect(certificate).toBe("given");
    expect(stages).not.toContain("isolate");
    if (stages.includes("cluster")) fitted++;
  }
  expect(fitted).toBeLessThan(15);
});
