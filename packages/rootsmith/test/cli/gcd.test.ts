import { expect, it } from "vitest";
import { cli, json, scratchFile } from "./harness.ts";

const pair = ["x(x+1)^2", "(x-1)(x+1)^2 + 0.1"];

it("gcd proves an optimum, and says so", async () => {
  const result = await json(["gcd", ...pair, "--degree", "2", "--certify"]);
  expect(result.distance ** 2).toBeCloseTo(9.38763e-4, 9);
  expect(result.lowerBound ** 2).toBeGreaterThan(9.3875e-4);
  expect((await cli(["gcd", ...pair, "--degree", "2", "--certify"])).out).toMatch(
    /Proved: this is the global optimum/,
  );
});

it("gcd reads files, zero, several variables and a leading minus", async () => {
  const file = scratchFile("p.json", '{ "descending": [1, 0, -1] }');
  expect((await json(["gcd", file, "-x + 1", "0"])).degree).toBe(1);
  expect((await cli(["gcd", "x^2 - y^2", "x y + y^2"])).out).toMatch(/degree 1[^]*term/);
  expect((await cli(["gcd", "x^2 - 1", "x - 1", "--csv"])).out).toMatch(
    /^polynomial,power,re,im\r?\ngcd,0,-0\.7071/,
  );
  expect(await cli(["gcd", "x - 1", "x + 1"])).toMatchObject({
    status: 0,
    out: expect.stringMatching(/the GCD is 1/),
  });
});

it("gcd takes a method and a norm", async () => {
  const { trace } = await json([
    "gcd",
    ...pair,
    "--degree",
    "2",
    "--method",
    "stln",
    "--stage",
    "start=bezout-cofactor",
  ]);
  expect(trace.map(({ strategy }) => strategy)).toEqual(expect.arrayContaining(["stln", "bezout-cofactor"]));
  expect((await json(["gcd", "x^3 - 1", "x^2 - 1.01", "--degree", "1", "--norm", "1"])).distance).toBeCloseTo(
    0.01,
    9,
  );
});

it("nearest-singular finds a double root", async () => {
  const words = ["nearest-singular", "x^5 - x", "--multiplicity", "2", "--monic"];
  expect((await json(words)).distance ** 2).toBeCloseTo(0.176329612, 9);
  expect((await cli(words)).out).toMatch(/The root -?0\.58068575\d*, of multiplicity 2/);
});

it.each([
  [["gcd", "x"], /two or more/],
  [["gcd", ...pair, "--degree", "1", "--tolerance", "0.1"], /cannot be used with/],
  [["gcd", ...pair, "--degree", "4"], /has degree 3/],
  [["nearest-singular", "x^2", "--multiplicity", "1"], /2 or more/],
])("refuses %j", async (words, message) => {
  expect(await cli(words)).toMatchObject({ status: 2, out: "", err: expect.stringMatching(message) });
});
