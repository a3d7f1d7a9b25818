import { expect, it } from "vitest";
import { readMatrixFile, readMatrixPolynomialFile } from "../src/index.ts";

const market = (kind, ...lines) =>
  [`%%MatrixMarket matrix ${kind}`, "% a comment", ...lines, ""].join("\r\n");
const PLAIN = [
  ["5", "2"],
  ["3", "4.5"],
];

it.each([
  "5,2\n3,4.5\n",
  "5;2\n3;4,5\n",
  "Stiffness\nu,v\n5,2,\n\n3,4.5,\n",
  ",0,1\n0,5,2\n1,3,4.5\n",
  '"","V1","V2"\n"1",5,2\n"2",3,4.5\n',
  ",u,v\nu,5,2\nv,3,4.5\n",
  "[5 2; 3 4.5]",
  market("array real general", "2 2", "5", "3", "2", "4.5"),
])("reads %j", (text) => {
  expect(readMatrixFile(text)).toEqual(PLAIN);
});

it("mirrors the symmetric kinds of Matrix Market", () => {
  expect(readMatrixFile(market("array integer symmetric", "2 2", "1", "2", "3"))).toEqual([
    ["1", "2"],
    ["2", "3"],
  ]);
  expect(readMatrixFile(market("array real skew-symmetric", "2 2", "-2"))).toEqual([
    ["0", "2"],
    ["-2", "0"],
  ]);
  expect(readMatrixFile(market("coordinate complex hermitian", "3 3 2", "1 1 4 0", "3 1 1 2"))).toEqual({
    size: 3,
    entries: [
      [0, 0, ["4", "0"]],
      [2, 0, ["1", "2"]],
      [0, 2, ["1", "-2"]],
    ],
  });
});

it.each([
  ["1,2\n3\n", /Line 2: row 2 has 1 entry/],
  ["1,2,3\n4,5,6\n", /2 × 3, but must be square/],
  ["1,2\n3,NaN\n", /Line 2, entry 2/],
  ["1,2\n3,4\n\n5,6\n7,8\n", /holds 2 matrices/],
  [market("coordinate pattern general", "1 1 1", "1 1"), /only a pattern/],
  [market("coordinate real general", "2 2 2", "1 1 1"), /cut short/],
  [market("coordinate real general", "2 2 1", "0 1 1"), /Line 4: row 0, column 1 is outside/],
  [market("coordinate real symmetric", "2 2 2", "2 1 1", "1 2 1"), /one triangle only/],
  [market("coordinate real skew-symmetric", "2 2 1", "1 1 1"), /must be zero/],
  [market("coordinate real general", "2 2 1", "1 1 1 2"), /has 4 fields/],
  [market("array real general", "2 3"), /must be square/],
  [market("array real general", "99999999 99999999", "1"), /cut short/],
  [market("array real upper", "1 1", "1"), /symmetry must be/],
])("refuses %j", (text, message) => {
  expect(() => readMatrixFile(text)).toThrow(message);
});

it("reads a whole polynomial only when its order is known", () => {
  const stacked = "5,2\n3,4.5\n\n5,2\n3,4.5\n";
  expect(readMatrixPolynomialFile(stacked, { order: "descending" })).toEqual({ descending: [PLAIN, PLAIN] });
  expect(readMatrixPolynomialFile('{"mass":[[1]],"stiffness":[[2]]}')).toEqual({
    mass: [[1]],
    stiffness: [[2]],
  });
  expect(() => readMatrixPolynomialFile(stacked)).toThrow(/--order/);
  expect(() => readMatrixPolynomialFile("[[[1]],[[2]]]")).toThrow(/--order/);
  expect(() => readMatrixPolynomialFile("[[1,2],[3,4]]", { order: "ascending" })).toThrow(/single matrix/);
});

it("skips the column numbers that pandas writes without an index, but no row of a square matrix", () => {
  expect(readMatrixFile("0,1\n2,-1\n-1,2")).toEqual([
    ["2", "-1"],
    ["-1", "2"],
  ]);
  expect(readMatrixFile("0,1\n2,-1")).toEqual([
    ["0", "1"],
    ["2", "-1"],
  ]);
});

it("does not take three listed entries for a matrix of size 3", () => {
  expect(() => readMatrixFile("row,col,value\n1,1,2\n2,1,-1\n2,2,2")).toThrow(/by row and column/);
});
