import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { readMultivariate, readPolynomial } from "@rootsmith/polynomial";

const exact = (input) => readPolynomial(input).exact();
const lists = fc
  .array(fc.integer({ min: -9, max: 9 }), { minLength: 1, maxLength: 9 })
  .filter((list) => list.some((c) => c !== 0));

describe("other bases", () => {
  test("Chebyshev series match the recurrence written as a formula", () => {
    fc.assert(
      fc.property(lists, (chebyshev) => {
        const t = "((2x - 1/3 - 5)/(5 - 1/3))";
        const basis = ["1", t];
        while (basis.length < chebyshev.length) basis.push(`(2${t}*${basis.at(-1)} - ${basis.at(-2)})`);
        expect(exact({ chebyshev, interval: ["1/3", 5] })).toEqual(
          exact(chebyshev.map((c, k) => `${c}*${basis[k]}`).join("+")),
        );
      }),
    );
    expect(exact({ chebyshev: ["i", 0, 0, 0.5, 0] })).toEqual(exact("2x^3 - 1.5x + i"));
  });

  test("Bernstein coefficients match the definition", () => {
    const choose = (n, k) => (k === 0 ? 1 : (choose(n, k - 1) * (n - k + 1)) / k);
    fc.assert(
      fc.property(lists, (bernstein) => {
        const n = bernstein.length - 1;
        const text = bernstein
          .map((c, k) => `${c * choose(n, k)}(x+2)^${k}(0.5-x)^${n - k}/2.5^${n}`)
          .join("+");
        expect(exact({ bernstein, interval: [-2, 0.5] })).toEqual(exact(text));
      }),
    );
    expect(exact({ bernstein: [1, 0, 0] })).toEqual(exact("(1-x)^2"));
  });

  test("a secular equation gives its own roots and no others", () => {
    expect(exact({ secular: { a: [2, "1/3", "i"], b: [1, 0, "1/2"] } })).toEqual(
      exact("(x-1)x(x-1/2) - 2x(x-1/2) - (x-1)(x-1/2)/3 - i(x-1)x"),
    );
    expect(exact({ secular: { a: [1, 0, 2], b: [5, 7, "5.0"] } })).toEqual(exact("x-8"));
    expect(readPolynomial({ secular: { a: [0], b: [1] } }).degree).toBe(0);
  });

  test("they count as exact", () => {
    expect(readPolynomial({ chebyshev: [0.1, 0.3] }).looks).toBe("exact");
  });

  test.each([
    [{ chebyshev: [1, NaN] }, /chebyshev\[1\]/],
    [{ chebyshev: [0, 0] }, /zero polynomial/],
    [{ bernstein: [1], interval: [1, 1] }, /a < b/],
    [{ bernstein: [1], interval: 3 }, /\[a, b\]/],
    [{ chebyshev: [1], domain: [0, 1] }, /cannot also have "domain"/],
    [{ secular: [1, 2] }, /Expected \{ a/],
    [{ secular: { a: [1], b: [1, 2] } }, /pair up/],
    [{ chebyshev: new Float64Array(20000) }, /limit is 10000/],
    [{ chebyshev: new Array(999).fill(1), interval: [0, "1e9999"] }, /bits; the limit/],
  ])("bad input %#", (input, message) => {
    expect(() => readPolynomial(input).exact()).toThrow(message);
  });
});

describe("readMultivariate", () => {
  test("brings inputs onto one list of variables", () => {
    const { variables, polynomials } = readMultivariate([
      "(x + iy)^2 / 4",
      {
        variables: ["y", "z"],
        terms: [
          [0.1, [3, 0]],
          [2, [0, 0]],
        ],
      },
    ]);
    expect(variables).toEqual(["y", "z", "x"]);
    expect(polynomials[0]).toEqual({
      exponents: [
        [2, 0, 0],
        [1, 0, 1],
        [0, 0, 2],
      ],
      degrees: [2, 0, 2],
      totalDegree: 2,
      looks: "exact",
      exact: { re: [-1n, 0n, 1n], im: [0n, 2n, 0n], denominator: 4n },
      nearest: { re: Float64Array.of(-0.25, 0, 0.25), im: Float64Array.of(0, 0.5, 0) },
    });
    expect(polynomials[1]).toMatchObject({
      exponents: [
        [0, 0, 0],
        [3, 0, 0],
      ],
      looks: "rounded",
    });
  });

  test("expands a power in three variables to the multinomial terms", () => {
    const [p] = readMultivariate(["(1 + a + b + c)^12"]).polynomials;
    expect([p.exponents.length, p.exact.re.reduce((a, b) => a + b)]).toEqual([455, 4n ** 12n]);
    expect(p.exact.re[p.exponents.findIndex((e) => e.join() === "3,3,3")]).toBe(369600n);
  });

  test("names", () => {
    expect(readMultivariate(["ab = 1", "b + a"]).variables).toEqual(["a", "b"]);
    expect(readMultivariate([{ ascending: [1, 2] }, "s^2"]).variables).toEqual(["s"]);
    expect(readMultivariate([{ ascending: [1, 2] }]).variables).toEqual(["x"]);
    expect(readMultivariate(["y"], { variables: ["x", "y"] }).polynomials[0].exponents).toEqual([[0, 1]]);
    expect(readMultivariate(["1e400 x"]).polynomials[0].nearest).toBeUndefined();
  });

  test("errors name the input", () => {
    expect(() => readMultivariate(["x", "y +"])).toThrow(/Polynomial 2: .*column 4/);
    expect(() => readMultivariate(["xy", { ascending: [1, 2] }])).toThrow(
      /Polynomial 2: .*does not say which/,
    );
    expect(() => readMultivariate(["x + t"], { variables: ["x", "y"] })).toThrow(/"t" is not one of/);
    expect(() => readMultivariate(["x", "y - y"])).toThrow(/zero polynomial/);
    expect(() => readMultivariate(["(a+b+c+d+f+g)^500"])).toThrow(/more terms than the limit/);
  });
});
