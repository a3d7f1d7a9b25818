import { expect, it } from "vitest";
import { cli, example, json, scratchFile } from "./harness.ts";

const building = ["mass.mtx", "damping.csv", "stiffness.mtx"].map((name) => example(`building/${name}`));
const oscillator = () => [
  "--mass",
  scratchFile("m.csv", "1"),
  "--damping",
  scratchFile("c.json", "[[6]]"),
  "--stiffness",
  scratchFile("k.txt", "25"),
];

it("shows the natural frequency and the damping ratio", async () => {
  // λ = −3 ± 4i, so ω = 5 and ζ = 0.6.
  const { status, out } = await cli(["polyeig", ...oscillator(), "--vectors", "--conditions"]);
  expect(status).toBe(0);
  expect(out).toMatch(/0\.79577472\W+0\.6\W/);
  expect(out).toContain("Eigenvectors of eigenvalue 2");
  const [header, row] = (await cli(["polyeig", ...oscillator(), "--csv"])).out.split(/\r?\n/);
  expect(header).toBe("re,im,frequencyHz,dampingRatio,backwardError,radius");
  [-3, -4, 5 / (2 * Math.PI), 0.6].forEach((x, k) => expect(Number(row.split(",")[k])).toBeCloseTo(x, 13));
});

it("takes the matrices by name, or in either order", async () => {
  const named = await json([
    "polyeig",
    "--mass",
    building[0],
    "--damping",
    building[1],
    "--stiffness",
    building[2],
  ]);
  expect(named.eigenvalues.length).toBe(6);
  expect((await json(["polyeig", ...building, "--order", "descending"])).eigenvalues).toEqual(
    named.eigenvalues,
  );
  expect((await json(["polyeig", ...building.toReversed(), "--order", "ascending"])).eigenvalues).toEqual(
    named.eigenvalues,
  );
});

it("reads JSON from standard input, with --near, --count and a method", async () => {
  const words = ["polyeig", "-", "--near", "-3-5i", "--count", "1", "--method", "matrix-aberth"];
  const { eigenvalues, trace } = await json(words, '{"ascending": [[[25]], [[6]], [[1]]]}');
  expect(eigenvalues.map(({ im }) => Math.round(im))).toEqual([-4]);
  expect(trace[0].strategy).toBe("matrix-aberth");
});

it.each([
  [[], "", /either input files/],
  [building, "", /--order/],
  [["--mass", building[0]], "", /--stiffness is missing/],
  [[building[0]], "", /single matrix/],
  [["--mass", building[0], "--stiffness", "-"], "1,2\n3,4\n", /the mass matrix is 3 × 3/],
])("refuses bad input with status 2 (%#)", async (words, input, message) => {
  const { status, err } = await cli(["polyeig", ...words], input);
  expect([status, err]).toEqual([2, expect.stringMatching(message)]);
});

it("says what is proved, and where a singular polynomial loses rank", async () => {
  expect((await cli(["polyeig", ...oscillator()])).out).toContain("Proved: each listed value");
  expect((await cli(["polyeig", ...oscillator(), "--no-certify"])).out).toContain("Nothing is proved");
  const { out } = await cli(
    ["polyeig", "-", "--right-vectors"],
    '{"ascending": [[[1, 1], [2, 2]], [[2, 2], [4, 4]]]}',
  );
  expect(out).toMatch(/-0\.5[^]*singular, of normal rank 1[^]*Eigenvectors of eigenvalue 1/);
});
