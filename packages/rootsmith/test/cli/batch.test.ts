import { streamRows } from "@rootsmith/formats/internal";
import { expect, it } from "vitest";
import { cli, scratchFile } from "./harness.ts";

const batch = (text, ...flags) => cli(["batch", "-", "--order", "descending", ...flags], text);
const rootsIn = ({ out }) =>
  out
    .trim()
    .split("\n")
    .slice(1)
    .map((line) => Number(Number(line.split(",")[1]).toPrecision(12)));

it.each([
  "1,-3,2\n2,-1,0\n",
  "# two quadratics\na b c\n1 -3 2\n\n2.0e0 -1 0",
  "\ufeffa;b;c\r\n1;-3;2\r\n0,5;-0,25;0\r\n",
  ",a,b,c\n0,1,-3,2\n1,2,-1,0\n",
  "[[1, -3, 2], [2, -1, 0]]",
  "```json\n[[1, -3, 2],\n [2, -1, 0]]\n```",
  "#1,1,-3,2\n#2,2,-1,0\n",
  "k,a,b,c\n1,1,-3,2\n2,2,-1,0\n",
  "0,1,2\n1.0,-3.0,2.0\n2.0,-1.0,0.0\n",
  "x^0,x^1,x^2\n2,-3,1\n0,-1,2\n",
  'a,b,c,note\n1,-3,2,"55 ℃,\n17 µm"\n2,-1,0,\n',
  "name,a,b,c\np,1,-3,2\nq,2,-1,0\nTotal,3,-4,2\n",
  "first,1,-3,2\nsecond,1,-1/2,0\n",
])("reads %j", async (text) => {
  expect(rootsIn(await batch(text))).toEqual([1, 2, 0, 0.5]);
});

it("gives each row's line, and reports rows without an answer", async () => {
  const { status, out, err } = await batch(
    "1,0,-4\n0,0,0\n1,nan,1\n0,1,-3\n1,1e-999,1\n",
    "--json",
    "--certify",
  );
  const rows = out
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  expect(rows.map(({ line, count }) => [line, count])).toEqual([
    [1, 2],
    [2, -1],
    [3, -1],
    [4, 1],
    [5, -1],
  ]);
  expect(rows[3].roots).toEqual([{ re: 3, im: 0, radius: expect.closeTo(0, 14) }]);
  expect([status, err]).toEqual([3, expect.stringMatching(/3, the first on line 2/)]);
});

it.each([
  ["1,2,3\n1,2\n", /Line 2 has 2 numbers/],
  ["1,2,3\n1,,3\n", /Line 2, entry 2 is empty/],
  ["a,b,c\n,2,3\n1,2,3\n", /Line 2, entry 1 is empty/],
  ["a,b,c\nabout 1,2,3\n1,2,3\n", /Line 2, entry 1 is "about 1"/],
  ["a,b,c\n1,2,\n1,3,\n", /Line 2, entry 3 is empty/],
  ["1,2,3\n1,2i,3\n", /not a real number/],
  ["1\n2\n3\n", /one number/],
  ["0,1,2\n1,-3,2\n", /may be a header/],
  ["", /empty/],
])("refuses %j", async (text, message) => {
  expect(await batch(text)).toMatchObject({ status: 2, err: expect.stringMatching(message) });
});

it("needs the order", async () => {
  expect(await cli(["batch", "-"], "1,2\n")).toMatchObject({
    status: 2,
    err: expect.stringMatching(/--order/),
  });
});

it("prints the same on two threads", async () => {
  const file = scratchFile("rows.csv", Array.from({ length: 500 }, (_, k) => `1,${k},3,-7\n`).join(""));
  const words = ["batch", file, "--order", "ascending"];
  expect((await cli([...words, "--threads", "2"])).out).toBe((await cli(words)).out);
});

it("gives roots its --threads too", async () => {
  const words = ["x^3 - 2", "--method", "weierstrass", "--csv"];
  expect(await cli([...words, "--threads", "2"])).toEqual(await cli(words));
  expect(await cli(["x", "--threads", "0"])).toMatchObject({
    status: 2,
    err: expect.stringMatching(/threads/),
  });
});

it("streams blocks as they come, wherever the chunks are cut", async () => {
  const bytes = Buffer.from(
    Array.from({ length: 300 }, (_, k) => `${k},5\r\n`)
      .join("")
      .replace(/^/, "\ufeff"),
    "utf16le",
  );
  let sent = 0;
  async function* chunks() {
    for (; sent < bytes.length; sent += 13) yield bytes.subarray(sent, sent + 13);
  }
  const seen = [];
  for await (const { ascending, lines } of streamRows(chunks(), { order: "ascending" })) {
    if (seen.length === 0) expect(sent).toBeLessThan(bytes.length);
    seen.push(...lines.map((line, row) => line - ascending[2 * row]));
  }
  expect(seen).toEqual(Array(300).fill(1));
});

it("prints only the real roots of an interval, whose end may be infinite", async () => {
  const rows = "1,-3,2,0\n1,0,1,1\n4,-12,9,-2\n";
  expect((await batch(rows, "--within", "0,1")).out).toBe("line,re,im\n1,0,0\n1,1,0\n3,0.5,0\n3,0.5,0\n");
  expect(rootsIn(await batch(rows, "--within", "0.75,inf"))).toEqual([1, 2, 2]);
  expect((await batch(rows, "--within", "1,0")).err).toMatch(/within/);
});

it("prints both roots of a conjugate pair, as CSV and as JSON", async () => {
  expect((await batch("1,-1,2.5\n")).out).toBe("line,re,im\n1,0.5,-1.5\n1,0.5,1.5\n");
  expect(JSON.parse((await batch("1,-1,2.5\n", "--json", "--certify")).out)).toEqual({
    line: 1,
    count: 2,
    roots: [-1.5, 1.5].map((im) => ({ re: 0.5, im, radius: expect.closeTo(0, 14) })),
  });
});
