import { expect, it } from "vitest";
import { cli, scratchFile } from "./harness.ts";

const box = ["--box", "-1,1,-1,1"];

it("lists crossings and a tangency", async () => {
  const { status, out } = await cli(["intersect", "x^2 + y^2 = 1", "y = 2x^2 - 1", ...box]);
  expect(status).toBe(0);
  expect(out).toMatch(/0\.866025403784438\d\W+0\.(5|49999)/);
  expect(out).toContain("3 isolated common zeros");
});

it("reads Chebyshev arrays, and takes a stage of the resultant method", async () => {
  const file = scratchFile("f.json", '{"chebyshev": [[-0.5], [1]]}');
  const { out } = await cli([
    "intersect",
    file,
    "y + x",
    ...box,
    "--json",
    "--method",
    "sylvester-chebyshev",
  ]);
  const { points, trace } = JSON.parse(out);
  expect(points).toMatchObject([{ x: 0.5, y: -0.5, certified: true }]);
  expect(trace.map((entry) => entry.strategy)).toContain("chebyshev-bezout");
});

it("names a shared curve", async () => {
  const { status, out } = await cli(["intersect", "(y - x^2)(x - 3)", "(y - x^2)(y + 3)", ...box]);
  expect([status, out]).toEqual([0, expect.stringContaining("common factor is x^2 - y.")]);
});

it("exits with 3 and the regions left when the budget runs out", async () => {
  const { status, out, err } = await cli([
    "intersect",
    "sin(30x) - sin(y)",
    "sin(30y) - sin(x)",
    ...box,
    "--max-cells",
    "9",
  ]);
  expect([status, out, err]).toEqual([
    3,
    expect.stringContaining("Unresolved: ["),
    expect.stringContaining("incomplete"),
  ]);
});

it.each([
  [["x", "y"], /--box/],
  [["x", "y", "--box", "1,0,0,1"], /box is empty/],
  [["x + z", "y", ...box], /two variables/],
])("refuses %j", async (args, message) => {
  const { status, err } = await cli(["intersect", ...args]);
  expect([status, err]).toEqual([2, expect.stringMatching(message)]);
});

it("names the box in which there is no other zero", async () => {
  const { out } = await cli(["intersect", "x^2+y^2=9", "y=x^2+2x-2", "--box", "-2.25,2.25,-1.75,1.75"]);
  expect(out).toContain("provably no other. The box is [-2.25, 2.25] × [-1.75, 1.75]");
});
