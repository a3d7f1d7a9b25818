import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { FORMULA_LIMITS } from "../../expression/src/limits.ts";
import { rational } from "@rootsmith/interval";
import {
  log2Moduli,
  readDoubleScalar,
  readPolynomial,
  readScalar,
  toDoubleDoubles,
} from "@rootsmith/polynomial";

const exact = (input) => readPolynomial(input).exact();
const expected = (re, denominator = 1, im = undefined) => ({
  degree: re.length - 1,
  re: re.map(BigInt),
  im: im?.map(BigInt),
  denominator: BigInt(denominator),
});
const refusal = (code, message) =>
  expect.objectContaining({ name: "RootsmithError", code, message: expect.stringMatching(message) });

describe("forms", () => {
  test.each([
    "(x-1)(x+2)",
    "x² + x = 2",
    "lambda**2 + lambda − 2",
    "e^2+e-2",
    "j^2+j-2",
    "(i-1)(i+2)",
    "(2x^2+2x-4)/2",
    "x^3+x^2+x-2-x^3",
    "f(t) = t(t+1) - 4*2^-1",
    { ascending: [-2, 1, 1, 0, 0] },
    { descending: [0, 1, 1, -2] },
    { ascending: Float64Array.of(-2, 1, 1) },
    { descending: Int8Array.of(1, 1, -2) },
    { ascending: BigInt64Array.of(-2n, 1n, 1n) },
    { ascending: ["-4/2", [1, 0], { re: 1n, im: "0" }, "0.0"], descending: undefined },
    {
      variables: ["u", "v"],
      terms: [
        [1, [0, 2]],
        ["1/2", [0, 1]],
        [0.5, [0, 1]],
        [-2, [0, 0]],
      ],
    },
  ])("reads x² + x − 2 from form %#", (input) => {
    const p = readPolynomial(input);
    expect(p.exact()).toEqual(expected([-2, 1, 1]));
    expect([p.degree, p.real, p.looks, [...p.doubles.re], p.doubles.im]).toEqual([
      2,
      true,
      "exact",
      [-2, 1, 1],
      undefined,
    ]);
  });

  test("keeps fractions, decimals and complex numbers exact", () => {
    expect(exact("1/2x - 0.1")).toEqual(expected([-1, 5], 10));
    expect(exact("x/(1+i) + 2+3j")).toEqual(expected([4, 1], 2, [6, -1]));
    expect(exact({ ascending: [[0.5, -1], { re: 0, im: 2 }] })).toEqual(expected([1, 0], 2, [-2, 4]));
    expect(exact({ ascending: [0.1, 1] })).toEqual(expected([3602879701896397, 2 ** 55], 2 ** 55));
    expect(exact("2+3j")).toEqual(expected([2], 1, [3]));
  });

  test("has doubles only if they hold every coefficient", () => {
    for (const c of ["0.1", "2^53+1", "2^1024", "2^-1075", "1+i/3"])
      expect(readPolynomial(`x+${c}`).doubles).toBeUndefined();
    expect([...readPolynomial("2^1023 x - 2^-1074").doubles.re]).toEqual([-5e-324, 2 ** 1023]);
  });

  test("copies its input", () => {
    const ascending = Float64Array.of(1, 2);
    const p = readPolynomial({ ascending });
    ascending[0] = 7;
    expect(p.exact()).toEqual(expected([1, 2]));
  });

  test("an expanded formula has the formula's value", () => {
    const factor = fc.tuple(
      fc.array(fc.bigInt(-99n, 99n), { maxLength: 14 }),
      fc.integer({ min: 0, max: 9 }),
    );
    fc.assert(
      fc.property(fc.array(factor, { minLength: 1, maxLength: 4 }), fc.bigInt(-999n, 999n), (factors, x) => {
        const at = (list) => list.reduceRight((sum, c) => sum * x + c, 0n);
        const text = factors
          .map(([list, k]) => `(${[...list, 1].map((c, j) => `${c}x^${j}`).join("+")})^${k}`)
          .join("");
        expect(at(exact(text).re)).toBe(
          factors.reduce((all, [list, k]) => all * at([...list, 1n]) ** BigInt(k), 1n),
        );
      }),
    );
  });

  test("takes high degrees, long sums and the deepest nesting", () => {
    expect(readPolynomial("x^1000000 - 1").degree).toBe(1e6);
    expect(readPolynomial({ ascending: new Float64Array(1_000_001).fill(0.1) }).looks).toBe("rounded");
    expect(readPolynomial(Array.from({ length: 20001 }, (_, k) => `0.1x^${k}`).join("+")).degree).toBe(20000);
    const depth = FORMULA_LIMITS.nesting - 1;
    expect(readPolynomial("1+x*-(".repeat(depth) + "1" + ")^1".repeat(depth)).degree).toBe(depth);
  });
});

test.each([
  [[1, 2 ** 53 - 1], "exact"],
  [[1n, 2 ** 53 - 1, "1/3"], "exact"],
  [[0.5, 2 ** 53 - 1], "rounded"],
  [[0.5, 2 ** 40 - 1], "exact"],
  [[0.5, 2 ** 40 + 1], "rounded"],
  [[1, 2 ** 200], "exact"],
  [[1, 1e200], "rounded"],
  [[1, [1, 0.1]], "rounded"],
  [["0.1", "12345678901234567"], "exact"],
  [[1, "0.000123456789012"], "exact"],
  [[1, "0.0001234567890123"], "rounded"],
  [[1, "1.000000000000000000e+00"], "rounded"],
  [[1, "1.00000000000000000001"], "exact"],
  [[1, "1+0.3333333333333333i"], "rounded"],
])("the looks of list %#", (ascending, looks) => {
  expect(readPolynomial({ ascending }).looks).toBe(looks);
});

test("the looks of a formula come from the numbers typed", () => {
  expect(readPolynomial("(x-0.99)^20").looks).toBe("exact");
  expect(readPolynomial("x^2 - 0.6666666666666666x + 1").looks).toBe("rounded");
});

describe("bad input", () => {
  test.each([
    [[1, 2, 3], /ascending: \[1, 2, 3\].*descending: \[1, 2, 3\]/],
    [Float64Array.of(1, 2), /bare list/],
    [null, /found null/],
    [{}, /empty object/],
    [{ ascending: [1, NaN] }, /ascending\[1\].*NaN/],
    [{ descending: [null, 1] }, /descending\[0\].*null/],
    [{ ascending: new Array(2) }, /ascending\[0\].*undefined/],
    [{ ascending: [[1, Infinity]] }, /imaginary part of ascending\[0\]/],
    [{ ascending: ["x"] }, /ascending\[0\]/],
    [{ ascending: ["1/0"] }, /zero denominator/],
    [{ ascending: [[1, 2, 3]] }, /a list of 3/],
    [{ ascending: [] }, /empty/],
    [{ ascending: "1 2" }, /Expected a list/],
    [{ ascending: [0, -0] }, /zero polynomial/],
    [{ ascending: ["0"] }, /zero polynomial/],
    ["x - x", /zero polynomial/],
    [{ acsending: [1] }, /Did you mean "ascending"/],
    [{ ascending: [1], descending: [1] }, /cannot also have "descending"/],
    ["x + y", /column 5: .*two variables/],
    ["x^0.5", /column 3: .*fractional power/],
    ["x^-1", /negative power/],
    ["1/x", /divide by a variable/],
    ["2^x", /in an exponent/],
    ["x/(1-1)", /division by zero/],
    ["sin(x)", /function sin/],
    ["x - pi", /as a decimal/],
    [{ variables: ["x", "y"], terms: [[1, [1, 1]]] }, /two variables/],
    [{ variables: ["x"], terms: [[1, [1.5]]] }, /terms\[0\].*whole/],
    [{ variables: ["x"], terms: [[1, 2]] }, /terms\[0\]/],
    [{ terms: [[1, [2]]] }, /variables/],
  ])("is refused, case %#", (input, message) => {
    expect(() => readPolynomial(input)).toThrow(refusal("invalid-input", message));
  });

  test.each(
    [
      "x^99999999999",
      "(((x+1)^999)^999)^999",
      "x - 1e999999999999",
      "x - 9^9^9",
      "x^9^9^2",
      "(x+1)^1000000",
      "x^2000000 x",
      { ascending: new Array(1e9) },
      { ascending: ["1e-99999", ...new Array(9999).fill(1)] },
      { variables: ["x"], terms: [[1, [1e11]]] },
    ].map((input, k) => [k, () => input]),
  )("past a limit is refused, case %i", (_, input) => {
    expect(() => readPolynomial(input())).toThrow(refusal("limit-exceeded", /limit/));
  });

  test("short decimals of any size meet the limit only in exact form", () => {
    const read = readPolynomial({ ascending: new Array(1000).fill("1e999999") });
    expect(read.degree).toBe(999);
    expect(() => read.exact()).toThrow(refusal("limit-exceeded", /limit/));
  });

  test("a time check can stop the expansion", () => {
    let calls = 0;
    expect(() =>
      readPolynomial("(x+3)^9000", () => {
        if (++calls > 20) throw new Error("stop");
      }),
    ).toThrow("stop");
  });
});

test("scalars", () => {
  expect(readScalar("(1/3-2.5j)", "z")).toEqual({ re: rational(1n, 3n), im: rational(-5n, 2n) });
  expect(readDoubleScalar(["1/3", 2n], "z")).toEqual({ re: 1 / 3, im: 2 });
  expect(() => readDoubleScalar("1e400", "z")).toThrow(/outside the range/);
  expect(() => readDoubleScalar("1e-400", "z")).toThrow(/outside the range/);
  expect(() => readScalar(["i", 1], "z")).toThrow(/real number for the real part of z/);
});

describe("exact data as doubles", () => {
  test("toDoubleDoubles scales, rounds twice and says whether that was exact", () => {
    const {
      high,
      low,
      exact: isExact,
    } = toDoubleDoubles(exact("(2^2000 + 2^1900) + i 2^1000 x"), 1001, -2000);
    expect([[...high.re], [...low.re], [...high.im], isExact]).toEqual([
      [1, 0],
      [2 ** -100, 0],
      [0, 2],
      true,
    ]);
    const third = toDoubleDoubles(exact("1/3"), 0, 0);
    expect([third.high.re[0], third.low.re[0], third.exact]).toEqual([1 / 3, 2 ** -54 / 3, false]);
    const extreme = toDoubleDoubles(exact("1 - x"), 4000, -2000);
    expect([...extreme.high.re, extreme.exact]).toEqual([0, -Infinity, false]);
  });

  test("log2Moduli reaches beyond the range of doubles", () => {
    const logs = log2Moduli(exact("2^-5000 + (3+4i) 2^5000 x^2"));
    expect([logs[0], logs[1]]).toEqual([-5000, -Infinity]);
    expect(logs[2]).toBeCloseTo(5000 + Math.log2(5), 10);
  });
});
