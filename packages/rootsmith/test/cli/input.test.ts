// Input as people save, print and paste it, through the command line.
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { expect, it } from "vitest";
import { cases } from "../cases/input/index.json";
import { cli, scratchFile } from "./harness.ts";

const pathOf = (file) => fileURLToPath(new URL(`../cases/input/${file}`, import.meta.url));

function expectValues(out, expected) {
  const found = out
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line))
    .flatMap((result) => result.roots ?? result.eigenvalues)
    .flatMap((z) => Array(z.multiplicity ?? 1).fill(z));
  expect(found).toHaveLength(expected.length);
  for (const [re, im] of expected) {
    const k = found.findIndex((z) => Math.hypot(z.re - re, z.im - im) <= 1e-9 * Math.hypot(re, im));
    expect(k, `${re} + ${im}i in ${JSON.stringify(found)}`).toBeGreaterThanOrEqual(0);
    found.splice(k, 1);
  }
}

it.each(cases)("$id", async ({ command, text, file, expected, roots, says = "" }) => {
  const words = command.map((word) => word.replace("{}", () => text ?? pathOf(file)));
  const { status, out, err } = await cli([...words, "--json"]);
  if (expected === "refuse" || (expected === "roots-or-refuse" && status !== 0)) {
    expect([status, err.toLowerCase()]).toEqual([2, expect.stringContaining(says.toLowerCase())]);
  } else {
    expect(status, err).toBe(0);
    expectValues(out, roots ?? expected);
  }
});

const solve = (text, ...flags) =>
  cli(["roots", scratchFile("p.txt", text), "--order", "descending", ...flags]);
const real = (...values) => values.map((re) => [re, 0]);

it.each([
  ["poly1d([1, -3, 2])", real(1, 2)],
  ["Pol([1, -3, 2])", real(1, 2)],
  ["c(1, -3, 2)", real(1, 2)],
  ["tensor([1., -3., 2.])", real(1, 2)],
  ["p = @(x) x.^2 - 3*x + 2", real(1, 2)],
  ["@(x) x.^2 - 3*x + 2", real(1, 2)],
  ["y = x^2 - 3x + 2", real(1, 2)],
  ["p := x^2 - 3*x + 2:", real(1, 2)],
  ["Eq(x**2 + 2, 3*x)", real(1, 2)],
  ["[1//2, -3//2, 1//1]", real(1, 2)],
  ["$\\left(\\lambda - 1\\right) \\cdot (\\lambda - \\sqrt{4})$", real(1, 2)],
  ["x - 2 \\times 10^{3}", real(2000)],
  ["x - 2.5 E-10", real(2.5e-10)],
  ["1\n-10^6", real(1e6)],
  ["½\n-1", real(2)],
  ["exp(1)\n-1", real(1 / Math.E)],
  ["\u20101\n3", real(3)],
  ["x - cos(pi/5)", real(Math.cos(Math.PI / 5))],
  ["1 - 0.5 z^(-1)", real(0.5)],
  ['power,coefficient,note\n1,1,"55 ℃, 17 µm"\n0,-1.5,', real(1.5)],
  [gzipSync("x^2 - 3x + 2"), real(1, 2)],
])("reads %j", async (text, roots) => {
  const { out, err } = await solve(text, "--json");
  expect(err).toBe("");
  expectValues(out, roots);
});

it.each([
  ["l, -2.3695, 2.3140", /entry 1\b/i],
  ["1.0000 -2.3695 -1.O547", /entry 3\b/i],
  ["1\n#NV\n-4", /line 2/i],
  ["1\n#¡DIV/0!\n-4", /line 2/i],
  ["Err:502\n1\n-2", /line 1/i],
  ["Jan-02\n1\n-2", /line 1/i],
  ["fliplr([1 2 3])", /fliplr/],
  ["Polynomial([1, 2, 3])", /ascending/],
  ["x^2 + \\alpha x + \\hat{b}", /\\hat/],
  ["x3 + 1", /x\^3/],
  ["PK\x03\x04" + "\0".repeat(40), /zip|CSV/],
  ["Octave-1-L\0\0\0", /save -v7/],
  ["MATLAB 7.3 MAT-file" + " ".repeat(200), /save -v7/],
])("refuses %j", async (text, message) => {
  expect(await solve(Buffer.from(text))).toMatchObject({ status: 2, err: expect.stringMatching(message) });
});

it.each([
  ["2 0; 0 1", real(-2, -1)],
  ["\\begin{bmatrix} 2 & 0 \\\\ 0 & \\frac{1}{2} \\end{bmatrix}", real(-2, -0.5)],
  ["ans =\n\nDiagonal Matrix\n\n   2   0\n   0   1\n", real(-2, -1)],
  ["Matrix([[2, 5], [0, 1]])", real(-2, -1)],
])("reads the matrix %j", async (text, values) => {
  expectValues((await cli(["polyeig", text, "[[1,0],[0,1]]", "--order", "ascending", "--json"])).out, values);
});

it("lists the variables of a file that has several", async () => {
  expect(await cli(["roots", pathOf("model.mat")])).toMatchObject({
    status: 2,
    err: expect.stringMatching(/M.*K|K.*M/),
  });
});

it("says what it understood, and which line next to the data it skipped", async () => {
  expect((await solve("2 0 0 1 1 1 1 -3.5")).out).toContain("degree 7: 2 x^7 + x^4 + … + x - 3.5.");
  expect((await cli(["polyeig", "2 0; 0 1", "1 0; 0 1", "--order", "ascending"])).out).toContain("2 × 2");
  expect((await solve("Messung\n1\n-2")).err).toMatch(/Line 1.*Messung/);
});

it("refuses a packed file as soon as it unpacks past the limit", async () => {
  const packed = Buffer.concat(Array(20).fill(gzipSync(Buffer.alloc(2 ** 24, "1\n"))));
  expect(await solve(packed)).toMatchObject({ status: 2, err: expect.stringMatching(/256 MB/) });
});
