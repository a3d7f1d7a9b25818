import { expect, it } from "vitest";
import { checkConformance, compare, cyclicReduction, solventQz } from "../../src/index.ts";
import { cli, example, json, scratchFile } from "./harness.ts";

const scalar = (...c) => scratchFile("p.json", JSON.stringify({ ascending: c.map((a) => [[a]]) }));

it("gives a stable queue a stochastic minimal solvent", async () => {
  const { status, field, solvents } = await json(["solvents", example("queue.json")]);
  expect([status, field]).toEqual(["ok", "real"]);
  for (const [a, b] of solvents[0].matrix) expect(a + b).toBeCloseTo(1, 14);
  expect((await cli(["solvents", example("queue.json")])).out).toContain(
    "1 right solvent listed. Status: ok.",
  );
});

it("takes a selection or a start", async () => {
  const p = scalar(-2, 1, 1);
  for (const flags of [
    ["--which", "dominant"],
    ["--eigenvalues", "-2"],
    ["--start", scratchFile("x.csv", "-5")],
  ])
    expect((await json(["solvents", p, ...flags])).solvents[0].matrix[0][0]).toBeCloseTo(-2, 14);
  const { out } = await cli(["solvents", p, "--which", "all", "--csv"]);
  expect(out.trim().split(/\r?\n/)).toEqual([
    "solvent,row,column,re,im",
    expect.stringMatching(/^1,1,1,/),
    expect.stringMatching(/^2,1,1,-/),
  ]);
});

it("ends with status 3 on a tie, and 2 on bad usage", async () => {
  expect(await cli(["solvents", scalar(1, 0, 1)])).toMatchObject({
    status: 3,
    err: expect.stringContaining("equal modulus"),
  });
  expect((await cli(["solvents", scalar(1, 0, 1), "--which", "best"])).status).toBe(2);
});

it("compares the methods, on either side", () => {
  const p = {
    ascending: [
      [
        [100, 4],
        [100, -2],
      ],
      [
        [-101, -2],
        [-1, -2],
      ],
      [
        [1, 0],
        [0, 1],
      ],
    ],
  };
  for (const side of ["left", "right"]) {
    const [trial] = compare("solvents", [p, { side, which: side === "left" ? "minimal" : "dominant" }], {
      methods: [solventQz()],
    }).trials;
    expect(trial.answer).toBe("ok, 1 listed");
    expect(trial.error).toBeLessThan(1e-14);
  }
  expect(checkConformance(cyclicReduction()).passed).toBe(true);
});
