// Truncated and mutated files give a result or a RootsmithError. A parser that hangs fails by the test's time limit.
import { readdirSync, readFileSync } from "node:fs";
import { readMatrixFile, readPolynomialFile } from "@rootsmith/formats";
import { readWithConstants } from "@rootsmith/polynomial/internal";
import { createContext, RootsmithError } from "@rootsmith/strategy";
import { seededRandom } from "@rootsmith/strategy/internal";
import { expect, it } from "vitest";
import { cases } from "./cases/input/index.json";

const DRAWS = Number(process.env.DRAWS ?? 100);
const folder = new URL("cases/input/", import.meta.url);
const SAMPLES = [
  ...readdirSync(folder)
    .filter((name) => name !== "index.json")
    .map((name) => [name, readFileSync(new URL(name, folder))]),
  ...cases.filter(({ text }) => text).map(({ id, text }) => [id, Buffer.from(text)]),
  ["sparse .pol", Buffer.from("Degree=5;\nMonomial;\nRational;\nSparse;\n\n5 1/2 0\n0 -3 1\n")],
  ["old .pol", Buffer.from("dri\n0\n2\n-2\n0\n1\n")],
  [
    "coordinates",
    Buffer.from("%%MatrixMarket matrix coordinate complex symmetric\n4000 4000 2\n1 1 2.5 0\n9 2 -1e-3 4\n"),
  ],
];
const PIECES = [
  "999999999",
  "-1",
  "1e999",
  "^",
  "(",
  ")",
  "{",
  "}",
  "[",
  "]",
  "\\",
  "\n",
  '"',
  "#",
  "/0",
  "\xff\xff\xff\x7f",
];

function damaged(bytes, whole) {
  const at = whole(bytes.length);
  const joined = (middle, from) => Buffer.concat([bytes.subarray(0, at), middle, bytes.subarray(from)]);
  const piece = Buffer.from(PIECES[whole(PIECES.length)], "latin1");
  return [
    () => bytes.subarray(0, at),
    () => joined(Buffer.of(whole(256)), at + 1),
    () => joined(piece, at),
    () => joined(piece, at + piece.length),
    () => joined(Buffer.of(), whole(bytes.length)),
  ][whole(5)]();
}

function readAndCheck(bytes, options) {
  const context = createContext({ timeLimit: 200 });
  readWithConstants(readPolynomialFile(bytes, options).polynomial, () => context.checkTime());
}

it.each(SAMPLES)("%s", (name, bytes) => {
  const random = seededRandom(bytes.length);
  const whole = (n) => Math.floor(random() * n);
  const options = { name, order: "descending", variable: name.includes("model") ? "K" : undefined };
  const crashes = [];
  for (let k = 0; k < DRAWS; k++) {
    const file = k % 3 === 0 ? damaged(damaged(bytes, whole), whole) : damaged(bytes, whole);
    for (const read of [readAndCheck, readMatrixFile]) {
      try {
        read(file, options);
      } catch (error) {
        if (!(error instanceof RootsmithError))
          crashes.push(`${error.stack.slice(0, 250)} on ${JSON.stringify(file.toString("latin1"))}`);
      }
    }
  }
  expect(crashes.slice(0, 1).join()).toBe("");
});
