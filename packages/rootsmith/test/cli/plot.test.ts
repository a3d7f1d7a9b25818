import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { cli, example, scratchFile } from "./harness.ts";

const BUILDING = ["--mass", example("building/mass.mtx"), "--stiffness", example("building/stiffness.mtx")];

it.for([
  [["(x-1)^3 (x+2)"], ">×3<"],
  [["x^2 + 100x + 1", "--polygon"], 'data-role="annuli"'],
  [["gcd", "x^2 - 1", "x - 1"], ">divisor<"],
  [["polyeig", ...BUILDING], 'data-role="eigenvalues"'],
  [["polyeig", ...BUILDING, "--pseudospectrum"], "ε = "],
  [["zeros", "sin(z)^2", "--radius", "1"], ">×2<"],
  [["intersect", "y = x^2", "y", "--box", "-1,1,-1/2,1"], ">y = x^2<"],
  [["locus", "1", "s^2 + 2s", "--gain", "0,2"], 'data-role="branches"'],
  [["compare", "roots", "x^5 - x - 1", "--methods", "aberth"], ">aberth<"],
])("draws %s, and prints as usual", async ([words, content]) => {
  const file = scratchFile("picture.svg", "");
  const { status, out } = await cli([...words, "--plot", file, "--json"]);
  expect([status, typeof JSON.parse(out)]).toEqual([0, "object"]);
  expect(readFileSync(file, "utf8")).toContain(content);
});

it.for([
  [["x - 1", "--plot", "roots.png"], "must end in .svg"],
  [["x - 1", "--plot", "no/such/folder/roots.svg"], "folder does not exist"],
  [["x - 1", "--polygon"], "needs --plot"],
  [["solvents", example("queue.json"), "--plot", "a.svg"], "Unknown option"],
])("refuses %s before it solves", async ([words, message]) => {
  expect(await cli(words)).toEqual({ status: 2, out: "", err: expect.stringContaining(message) });
});
