import { readPolynomialFile } from "@rootsmith/formats";
import { describe, expect, it } from "vitest";

const read = (text, options?) => readPolynomialFile(text, options).polynomial;

describe("lists", () => {
  it.each([
    "2\n-3.5\n1\n",
    "2 -3.5 1",
    "2,-3.5,1\r\n",
    "2;-3,5;1",
    "2\t−3.5\t1",
    "Filter of order 2\n\ncoefficient\n2\n-3.5\n1\n\n",
    "a\n2\n-3.5\n1",
    "Order 2\n2\n-3.5\n1",
    "a0,a1,a2\n2,-3.5,1",
    "a,b,c\n2,-3.5,1",
    "denominator,2,-3.5,1",
    "a0,2\na1,-3.5\na2,1",
    "k,a\n0,2\n1,-3.5\n2,1",
    ",0\n0,2\n1,-3.5\n2,1",
    "coefficient;note\n2;first\n-3,5;\n1;last one",
    "[ 2 -3.5  1]",
    "array([ 2, -3.5,\n  1])",
    "p = [2; -3.5; 1];",
    "p = [2 -3.5 ...\n 1]",
    "p = [2 -3.5 1]';",
    "p = 2 -3.5 1",
    "coefficients: 2, -3.5, 1",
    "a0 = 2\na1 = -3.5\na2 = 1",
    "p =\n\n  2  -3.5  1\n",
    "Out[3]= {2, -3.5, 1}",
    "(2, -3.5, 1)",
    "c(2, -3.5, 1)",
    '["2", "-3.5", "1"]',
  ])("reads %j in the order asked for, and never guesses it", (text) => {
    expect(read(text, { order: "descending" })).toEqual({ descending: ["2", "-3.5", "1"] });
    expect(read(text, { order: "ascending" })).toEqual({ ascending: ["2", "-3.5", "1"] });
    expect(() => read(text)).toThrow(/--order/);
  });

  it("takes the order from a title, unless that speaks of 1/z", () => {
    expect(read("# highest power first\n1\n-2")).toEqual({ descending: ["1", "-2"] });
    expect(read("coefficients (ascending)\n-1\n-2")).toEqual({ ascending: ["-1", "-2"] });
    expect(() => read("ascending powers of z^-1\n1\n-2")).toThrow(/--order/);
  });

  it.each([
    ["coefficient\n\n2\n3", /Line 2 is empty/],
    ["coefficient\nabout 1.5\n2\n3", /Line \d/],
    [",2,3", /entry 1 is empty/],
    ["a,b,c\n1,2,", /entry 3 is empty/],
    ["filter 1, 2, 3", /entry 1/],
    ["coefficient\n", /no numbers/],
  ])("never loses the first or last coefficient of %j", (text, message) => {
    expect(() => read(text, { order: "ascending" })).toThrow(message);
  });

  it("never drops an empty cell", () => {
    expect(() => read("1\n2\n\n3", { order: "ascending" })).toThrow(/Line 3 is empty/);
    expect(() => read("re,im\n1,2\n3,", { order: "ascending" })).toThrow(/Line 3.* is empty/);
  });
});

describe("columns", () => {
  it.each([
    "power,coefficient\n3,2\n0,-5",
    "Coefficient;Degree\n-5;0\n2;3",
    "# power, value\n3.0e+00 2\n0.0e+00 -5",
    "exponent,a\n3,2\n\n0,-5",
    "term,value\nx^3,2\n1,-5",
    "s³\t2\nconst\t-5",
    "x^3,1\n2,-5",
    "power,3,0\ncoefficient,2,-5",
  ])("reads the powers in %j", (text) => expect(read(text)).toEqual({ ascending: ["-5", "0", "0", "2"] }));

  it.each([
    ["re,im\n1,2\n3,-4", undefined],
    ["Imaginary part,Real part\n2,1\n-4,3", undefined],
    ["1+2j\n3-4j", undefined],
    ["1 + 2 I\n3 - 4*I", undefined],
    ["(1+2j), (3-4j)", undefined],
    ["{1 + 2 I, 3 - 4 I}", undefined],
    ["1 2\n3 -4", ["re", "im"]],
    ["9,2,1\n9,-4,3", ["skip", "im", "re"]],
  ])("reads the complex numbers in %j", (text, columns) => {
    expect(read(text, { order: "ascending", columns })).toEqual({
      ascending: [
        ["1", "2"],
        ["3", "-4"],
      ],
    });
  });

  it.each([
    ["0,1\n1,2\n2,3", /--columns re,im or --columns power,coefficient/],
    ["1,5\n2\n3,25", /--decimal comma/],
    ["k,coefficient\n0,1\n5,2", /"k", "coefficient".*--columns/],
    ["1\n1.5 e-3\n2", /--columns/],
    ["power,coefficient\n2,\n1,\n0,", /only the column "power"/],
    ["amount\nabout 1,5;\n2,5;\n3;", /Line 2/],
    ["re,other\n1,1\n5,2", /--columns/],
    ["power,coefficient\n1,1\n1,2", /Line 3: the power 1 was given before, on line 2/],
    ["power,coefficient\n1.5,1\n1,2", /Line 2: the power must be a whole number/],
    ["power,coefficient\n99999999999,1", /past the limit/],
  ])("refuses %j", (text, message) => expect(() => read(text, { order: "ascending" })).toThrow(message));

  it("checks --columns", () => {
    expect(() => read("1,2\n3,4", { columns: ["re", "imag"] })).toThrow(/Did you mean "im"/);
    expect(() => read("1,2\n3,4", { columns: ["re", "re"] })).toThrow(/one re and one im/);
    expect(() => read("1,2\n3,4", { columns: ["power", "re", "im"] })).toThrow(
      /names 3 columns, but the file has 2/,
    );
  });
});

describe("formulas", () => {
  it.each([
    ["x^2 - 2\n", "x^2 - 2"],
    ["-x", "-x"],
    ["1 -2x", "1 -2x"],
    ["(x-1)(x+2)", "(x-1)(x+2)"],
    ["2i x + 1", "2i x + 1"],
    ["# Wallis\nx³ − 2x = 5;", "x³ − 2x = 5"],
    ["A cubic of Wallis\nx^3\n - 2x\n - 5", "x^3 - 2x - 5"],
    ["x^3 -\n 5", "x^3 - 5"],
    ["p(x) = x^2 - 2", "       x^2 - 2"],
    ["y = x^2", "    x^2"],
    ["x^2 - 1,5", "x^2 - 1,5"],
  ])("passes on %j", (text, formula) => expect(read(text)).toBe(formula));
});

describe("JSON", () => {
  it("gives its value, with long integers exact", () => {
    expect(read('{"descending": [0.1, 12345678901234567891, "1/3"]}')).toEqual({
      descending: [0.1, "12345678901234567891", "1/3"],
    });
    expect(read("[[1, 2], 0.5]", { name: "p.json", order: "ascending" })).toEqual({
      ascending: [[1, 2], 0.5],
    });
    expect(read('"x^2-2"')).toBe("x^2-2");
    expect(() => read("[1, 2]", { name: "p.json" })).toThrow(/--order/);
  });
});

describe(".pol files", () => {
  it.each([
    ["! two\ndri\n0\n2\n-2 0 1\n7 7 surplus", { ascending: ["-2", "0", "1"] }],
    ["drq 0 1 1 3 2 -5", { ascending: ["1/3", "-2/5"] }],
    ["dcq\n0\n0\n1 2 3 4", { ascending: [["1/2", "3/4"]] }],
    ["scf\n0\n2\n2\n2 1 0 ! top\n0 10e2000 -.5", { ascending: [["10e2000", "-.5"], "0", ["1", "0"]] }],
    ["Degree = 3;\nreal;\nRATIONAL;\nSparse;\n0 -1/4\n3 2", { ascending: ["-1/4", "0", "0", "2"] }],
    [
      "Degree=1;\n1 2 3 4",
      {
        ascending: [
          ["1", "2"],
          ["3", "4"],
        ],
      },
    ],
    ["Chebyshev; Real; Degree=2;\n0 0 1", { chebyshev: ["0", "0", "1"] }],
    ["Secular;\nReal;\nInteger;\ndegree=2;\n\n1 2\n3 4", { secular: { a: ["1", "3"], b: ["2", "4"] } }],
  ])("reads %j", (text, polynomial) => expect(readPolynomialFile(text)).toEqual({ polynomial }));

  it("gives the stated precision", () => {
    expect(readPolynomialFile("drf\n15\n1\n1 2").precision).toBe(15);
    expect(readPolynomialFile("Precision=400;\nDegree=1;\nReal;\n1 2").precision).toBe(400);
  });

  it.each([
    ["dri\n0\n2\n1\n2\n", /Line 5: the file ends before coefficient 3 of 3/],
    ["dci\n0\n0\n1", /Line 4: the file ends before the imaginary part/],
    ["dri\n0", /Line 2: the file ends before the degree/],
    ["dri\n0\n1\n1.5\n2", /Line 4: .* an integer/],
    ["drq\n0\n0\n1 0", /Line 4: .* zero denominator/],
    ["sri\n0\n2\n3\n2 1\n0 1", /Line 6: the file ends before term 3 of 3/],
    ["sri\n0\n2\n2\n2 1\n3 1", /Line 6: the exponent 3 is above/],
    ["sri\n0\n2\n2\n2 1\n2 1", /Line 6: .* before, on line 5/],
    ["Degree=5;\nSparse;\nReal;\n0 1\n2 1", /Line 5: the file ends before the term of degree 5/],
    ["uri\n0\n2", /built into MPSolve/],
    ["hello", /Line 1: "hello" is no .pol header/],
    ["Real;\n1 2", /Line 1: .*Degree/],
    ["Degree=1;\nReal;\nComplex;\n1 2", /Line 3: .* contradicts/],
    ["Degree=1;\nReel;\n1 2", /Line 2: "Reel"/],
    ["Degree=99999999999;\nSparse;\n0 1 1", /Line 1: .* past the limit/],
  ])("refuses %j", (text, message) => expect(() => read(text, { name: "p.pol" })).toThrow(message));
});

it.each(["λ^2 − 17\n", "λ^2 + 2·λ - 4.29", "x^2 − 2·10^3", "x² - 4"])(
  "reads the short UTF-8 file %j",
  (text) => {
    expect(read(new TextEncoder().encode(text))).toBe(text.trim());
  },
);

it("refuses an odd root in LaTeX whose sign is in doubt", () => {
  for (const operand of ["-8", "2 - \\sqrt{5}", "\\frac{\\sqrt[3]{2}}{a}", "\\cos(2)"])
    expect(() => read(`x + \\sqrt[3]{${operand}}`)).toThrow("could be the real root or the principal one");
  expect(read("x - \\sqrt[3]{\\frac{1}{2} + \\pi} - \\sqrt[4]{2 - 1}")).toMatch(/\^\(1\/3\).*\^\(1\/4\)/);
});
