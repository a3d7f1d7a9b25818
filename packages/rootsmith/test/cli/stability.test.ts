import { expect, it } from "vitest";
import { createPool } from "../../src/index.ts";
import { cli, json } from "./harness.ts";

const out = async (...words) => (await cli(words)).out;

it("counts in each kind of region, and in their common part", async () => {
  const counts = async (...flags) =>
    Object.values(await json(["count", "(z^4 - 1)(z - 3)", ...flags])).slice(0, 3);
  expect(await counts("--radius", "1")).toEqual([0, 4, 1]);
  expect(await counts("--half-plane", "left")).toEqual([1, 2, 2]);
  expect(await counts("--radius", "2", "--outside", "--normal", "1", "--point", "1")).toEqual([1, 0, 4]);
  expect(await counts("--rectangle", "0,pi,-1/2,1")).toEqual([2, 1, 2]);
  expect(await cli(["count", "z"])).toMatchObject({ status: 2, err: expect.stringMatching(/Give a region/) });
});

it("gives verdicts in the input's own variable", async () => {
  expect(await out("stability", "q^2 - 1.011q + 1", "--time", "discrete")).toMatch(
    /^Marginal.*roots in q are: 0 inside the unit circle, 2 on it/s,
  );
  expect(await out("stability", "(s+1)^3", "--time", "continuous", "--tolerance", "0,0.9,0.9,0.9")).toMatch(
    /^Unstable.*s\^3 │ +1 │/s,
  );
  expect(await cli(["stability", "s(s+1)", "--time", "continuous", "--tolerance", "0.1"])).toMatchObject({
    status: 3,
  });
  expect(await cli(["stability", "s+1"])).toMatchObject({ status: 2, err: expect.stringMatching(/--time/) });
});

it("reports the true stable gains, of sampled loops too", async () => {
  expect(await out("locus", "s^2+s+4.001", "s^3+s^2+s", "--gain", "0,2000")).toMatch(
    /from 0 to 0\.9688732708, and from 1\.032126729 to 2000\./,
  );
  const sampled = await out("locus", "0.1z+0.08", "(z-1)(z-0.6)", "--gain", "0,20", "--sample-time", "1");
  expect(sampled).toMatch(/inside the unit circle for the gains from 0 to 5\./);
});

it("prints margins, and fractions in delays", async () => {
  expect(await out("margins", "2", "s(s+1)(s+2)")).toMatch(
    /1\.414213562 │ +3 │ +9\.542425094.*32\.61309705/s,
  );
  expect(await out("partial-fractions", "1", "s + 2")).toMatch(/residue\/\(s - pole\)/);
  expect(await out("partial-fractions", "1", "z - 0.5", "--delay")).toMatch(
    /residue\/\(1 - pole\/z\).*: -2\n/s,
  );
});

it("serves the same calls in a pool", async () => {
  const pool = createPool({ threads: 1 });
  expect((await pool.countRoots("z^3 - 1", { disc: { radius: 1 } })).boundary).toBe(3);
  expect((await pool.stability("s + 1", { time: "continuous" })).verdict).toBe("stable");
  expect((await pool.margins("2", "s(s+1)(s+2)")).gainMargins[0].margin).toBeCloseTo(3, 12);
  pool.close();
});
