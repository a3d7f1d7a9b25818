import { plotCampbell } from "@rootsmith/plot";
import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { cli, json, scratchFile } from "./harness.ts";

const file = (name, rows) => [`--${name}`, scratchFile(`${name}.json`, JSON.stringify(rows))];
const diagonal = (a, b) => [
  [a, 0],
  [0, b],
];
const rotor = () => [...file("mass", diagonal(1, 1)), ...file("stiffness", diagonal(4, 4))];
const spin = () =>
  file("gyroscopic", [
    [0, 1],
    [-1, 0],
  ]);

it("lists modes in hertz, with their shapes", async () => {
  const free = [
    "modes",
    ...file("mass", diagonal(1, 1)),
    ...file("stiffness", [
      [2, -2],
      [-2, 2],
    ]),
    "--shapes",
  ];
  const { modes, rigidCount } = await json(free);
  expect(rigidCount).toBe(1);
  expect(modes[1].hertz).toBeCloseTo(1 / Math.PI, 14);
  expect(modes[1].shape.re).toEqual([expect.closeTo(Math.SQRT1_2, 14), expect.closeTo(-Math.SQRT1_2, 14)]);
  expect((await cli(free)).out).toContain("2 modes, 1 of them rigid. None in their range is missing.");
  expect((await cli([...free, "--csv"])).out.trim().split("\n")).toHaveLength(5);
});

it("splits the whirl of a rotor into a rising and a falling branch", async () => {
  const command = ["campbell", ...rotor(), ...spin(), "--speeds", "0,1,3"];
  const { branches } = await json(command);
  const ends = branches.map((branch) => branch[2].eigenvalue.im).sort();
  expect(ends).toEqual([expect.closeTo(1, 12), expect.closeTo(4, 12)]);
  const picture = scratchFile("campbell.svg", "");
  expect((await cli([...command, "--plot", picture])).out).toContain("branch 2");
  expect(readFileSync(picture, "utf8")).toContain("once a revolution");
  expect((await cli([...command, "--csv"])).out.trim().split("\n")).toHaveLength(7);
  expect(() => plotCampbell({ branches }, { speeds: [1] })).toThrow("There are 1 speeds, but 3 structures.");
});

it("refuses what is no structure, and a gyroscopic matrix of another size", async () => {
  const pencil = scratchFile("p.json", JSON.stringify({ ascending: [[[1]], [[2]]] }));
  expect(await cli(["modes", pencil])).toMatchObject({ status: 2, err: expect.stringContaining("mass") });
  const wrong = await cli(["campbell", ...rotor(), ...file("gyroscopic", [[1]]), "--speeds", "1"]);
  expect(wrong).toMatchObject({ status: 2, err: expect.stringContaining("of size 2") });
});
