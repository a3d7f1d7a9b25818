import { decodeText, readJson, writeCsv } from "@rootsmith/formats";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { numberAt, readTable } from "../src/table/table.ts";

function numbers(text, options?) {
  const table = readTable(decodeText(text), options);
  return table.rows.map((row) => row.cells.map((_, column) => numberAt(table, row, column)));
}

describe("decodeText", () => {
  const text = "é x²\r\n1\r2\n";
  const utf16 = Buffer.from(text, "utf16le");
  it.each([
    ["UTF-8", Buffer.from(text)],
    ["UTF-8 with a mark", Buffer.from(`\ufeff${text}`)],
    ["UTF-16", Buffer.from(`\ufeff${text}`, "utf16le")],
    ["UTF-16 without a mark", utf16],
    ["big-endian UTF-16", Buffer.from(utf16).swap16()],
    ["Windows-1252", Buffer.from(text, "latin1")],
  ])("reads %s", (_, bytes) => expect(decodeText(bytes)).toBe("é x²\n1\n2\n"));

  it.each([
    [" \n", /empty/],
    ["\x7fELF\x02\x01\0", /not text/],
  ])("refuses %j", (content, message) => {
    expect(() => decodeText(Buffer.from(content))).toThrow(message);
  });
});

describe("readJson", () => {
  it("keeps long integers exact and takes other numbers as doubles", () => {
    expect(readJson('[9007199254740993, -12, 0.1, 1e22, 0.0e-999, "x 12345678901234567890"]')).toEqual([
      "9007199254740993",
      -12,
      0.1,
      1e22,
      0,
      "x 12345678901234567890",
    ]);
  });
  it.each([
    ["[1,\n1e-400]", /Line 2.*quotes/],
    ["[1e400]", /quotes/],
    ['{"a": 1\n"b": 2}', /line 2/],
  ])("refuses %j", (text, message) => {
    expect(() => readJson(text)).toThrow(message);
  });
});

describe("readTable", () => {
  it.each([
    "1.5,-2\n3,4\n",
    "1,5;-2\r\n3;4",
    "Stiffness; measured\n\na\tb\n1.5\t-2\n3\t4\n",
    '"a","b"\n"1.5","-2"\n"3","4"\n',
    "sep=;\n;a;b;\n;1,5;−2;\n;;;\n;3;4;\n",
    "# a b\n 1.5  -2 # first\n 3  4\n\nSource: a test\n",
    "| a | b |\n|---|---|\n| 1.5 | -2 |\n| 3 | 4 |",
    "order,4\na,b\n1.5,-2\n3,4",
    "1,5 -2\n3 4",
    "[[ 1.5 -2]\n [ 3  4]]",
    "np.array([[1.5, -2],\n  [3, 4]], dtype=float)",
    "A = [1.5 -2; 3 4];",
    "A = [1.5, -2\n 3, 4]",
    "{{1.5`, -2}, {3, 4}}",
    "A =\n\n  Column 1\n\n 1.5\n 3\n\n  Column 2\n\n -2\n 4\n",
  ])("reads %j", (text) =>
    expect(numbers(text)).toEqual([
      ["1.5", "-2"],
      ["3", "4"],
    ]),
  );

  it.each([
    ["1D-3", "1e-3"],
    ["1.5`20*^-7", "1.5e-7"],
    ["2.5E+03", "2.5e+03"],
    ["-1/3", "-1/3"],
    ["１２", "12"],
    ['"1,234.5"', "1234.5"],
    ["np.float64(2.5)", "2.5"],
    ["2+3j", ["2", "3"]],
    [" (1.0e+00+-2.0e-01j)", ["1.0e+00", "-2.0e-01"]],
    ["2 - 3 I", ["2", "-3"]],
    ["1/2 + (3*I)/4", ["1/2", "3/4"]],
    ["-I/3", ["0", "-1/3"]],
    ["1e-3i", ["0", "1e-3"]],
    ["-i", ["0", "-1"]],
  ])("spells %j plainly", (cell, number) => expect(numbers(`7,${cell},8`)).toEqual([["7", number, "8"]]));

  it("tells numpy's padded complex numbers from MATLAB's separate ones", () => {
    expect(numbers("[1. +2.j 3.5-1.j]")).toEqual([
      [
        ["1.", "2."],
        ["3.5", "-1."],
      ],
    ]);
    expect(numbers("[1. +2.j 3]")).toEqual([["1.", ["0", "2."], "3"]]);
    expect(numbers("p =\n 1.0e+03 *\n 0.5 + 0.25i  2")).toEqual([[["0.5e+03", "0.25e+03"], "2e+03"]]);
  });

  it.each([
    ["nan\n1\n2", /Line 1: "nan"/],
    ["#DIV/0!\n1\n2", /Line 1/],
    ["1.O\n1\n2", /Line 1/],
    ["1\n2\nthree", /Line 3/],
    ["abc,2\n1,2", /Line 1, entry 1/],
    ["1,,2", /entry 2 is empty/],
    ["1\n(2.5)\n3", /Line 2/],
    ['"1,234"\n5', /--decimal/],
    ["1,5;2.5", /--decimal/],
    ["[1. 2. 3. ... 7. 8. 9.]", /left out/],
    ["[1. 2. 3. ...\n 7. 8. 9.]", /left out/],
    ["[1, 2,", /no closing \]/],
    ["b = [1 2]\na = [3 4]", /one list/],
    ["just words", /no numbers/],
  ])("refuses %j", (text, message) => expect(() => numbers(text)).toThrow(message));

  it("takes the decimal mark as told", () => {
    expect(numbers("1,234\n5", { decimal: "comma" })).toEqual([["1.234"], ["5"]]);
    expect(numbers('"1,234"\n5', { decimal: "point" })).toEqual([["1234"], ["5"]]);
  });
});

describe("writeCsv", () => {
  it("keeps text as text", () => {
    expect(writeCsv([["=1+1", "-2+3", "-1.5e-400", 'a,"b"', undefined, -2]])).toBe(
      `'=1+1,'-2+3,-1.5e-400,"a,""b""",,-2\n`,
    );
  });
  it("writes doubles that read back the same", () => {
    const double = fc.double({ noNaN: true, noDefaultInfinity: true }).map((x) => x + 0);
    fc.assert(
      fc.property(fc.array(fc.array(double, { minLength: 1 }), { minLength: 1 }), (rows) => {
        expect(numbers(writeCsv(rows)).map((row) => row.map(Number))).toEqual(rows);
      }),
    );
  });
});
