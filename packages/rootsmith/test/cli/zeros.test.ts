import { expect, it } from "vitest";
import { cli, json, scratchFile } from "./harness.ts";

it("prints the zeros in a disc", async () => {
  const words = ["zeros", "sin(z)^2", "--radius", "1", "--center", "-3+0.1i"];
  expect((await json(words)).zeros).toEqual([
    {
      re: expect.closeTo(-Math.PI, 12),
      im: expect.closeTo(0, 12),
      multiplicity: 2,
      radius: expect.closeTo(0, 13),
    },
  ]);
  expect((await cli(words)).out).toMatch(/2 zeros within 1 of -3\+0\.1i/);
  expect((await cli(["zeros", "exp(z) = 2", "--radius", "1", "--csv", "--method", "cmv-zeros"])).out).toMatch(
    /^re,im,multiplicity,radius\s+0\.69314718055994\d*,0,1,\d.*e-1\d/,
  );
  expect((await cli(["zeros", "exp(z)", "--radius", "1"])).out).toContain(
    "No zeros within 1 of 0. The count is proved.\n",
  );
});

it("gives status 2 for a branch cut or a missing region", async () => {
  expect(await cli(["zeros", "log(z)", "--radius", "2"])).toMatchObject({
    status: 2,
    err: expect.stringMatching(/branch cut.*z = -2/),
  });
  expect(await cli(["zeros", "z"])).toMatchObject({ status: 2, err: expect.stringMatching(/--radius/) });
});

it("takes Szegő's basis and companion-qr in roots", async () => {
  // φ₁ = (x − 1/2)/(√3/2).
  const result = await json(["roots", scratchFile("p.json", '{"szego": {"rho": [0.5], "b": [1, 1]}}')]);
  expect(result).toMatchObject({
    certificate: "given",
    roots: [{ re: expect.closeTo(0.5 - Math.sqrt(0.75), 14), im: 0 }],
  });
  const { trace } = await json(["roots", "x^5 - x - 1", "--method", "companion-qr"]);
  expect(trace.map((entry) => entry.strategy)).toContain("companion-qr");
});
