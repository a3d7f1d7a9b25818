import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  addRationals,
  compareRationals,
  divideRationals,
  multiplyRationals,
  rational,
  subtractRationals,
} from "../src/rational/rational.ts";
import { bitLength, log2BigInt } from "../src/rational/integers.ts";
import { divideGaussians, multiplyGaussians } from "../src/rational/gaussian.ts";
import { gcdBigInt } from "../src/rational/gcd.ts";
import { parseRational } from "../src/rational/text.ts";
import { ratioToDouble, rationalFromDouble, rationalToDouble } from "../src/rational/doubles.ts";

const integers = (bits) => fc.bigInt(-(1n << BigInt(bits)), 1n << BigInt(bits));
const fractions = fc.tuple(integers(90), fc.bigInt(1n, 1n << 90n)).map(([a, b]) => rational(a, b));
const doubles = fc.double({ noNaN: true, noDefaultInfinity: true });

function euclid(a, b) {
  while (b !== 0n) [a, b] = [b, a % b];
  return a < 0n ? -a : a;
}

describe("integers", () => {
  test("bitLength is right on both sides of every power of two", () => {
    for (let k = 1; k < 4200; k++) {
      expect([bitLength((1n << BigInt(k)) - 1n), bitLength(-1n << BigInt(k))]).toEqual([k, k + 1]);
    }
    expect(bitLength(0n)).toBe(0);
    expect(log2BigInt(-(3n ** 5000n))).toBeCloseTo(5000 * Math.log2(3), 10);
  });

  test.each([40, 300, 5000])("gcd agrees with Euclid at %i bits", (bits) => {
    fc.assert(
      fc.property(integers(bits), integers(bits), integers(bits >> 1), (a, b, c) => {
        expect(gcdBigInt(a * c, b * c)).toBe(euclid(a * c, b * c));
      }),
    );
  });

  test("gcd finds a planted factor of 300,000-bit numbers", () => {
    const factor = 7n ** 30000n;
    expect(gcdBigInt(factor * 3n ** 140000n, factor * 5n ** 95000n) === factor).toBe(true);
  });
});

describe("rationals", () => {
  test("arithmetic gives lowest terms and undoes itself", () => {
    fc.assert(
      fc.property(fractions, fractions, (a, b) => {
        const below = a.denominator * b.denominator;
        const sum = rational(a.numerator * b.denominator + b.numerator * a.denominator, below);
        expect(addRationals(a, b)).toEqual(sum);
        expect(subtractRationals(a, a)).toEqual(rational(0n));
        expect(multiplyRationals(a, b)).toEqual(rational(a.numerator * b.numerator, below));
        expect(compareRationals(sum, a)).toBe(Math.sign(Number(b.numerator)));
        fc.pre(b.numerator !== 0n);
        expect(divideRationals(multiplyRationals(a, b), b)).toEqual(a);
        const [z, w] = [
          { re: a, im: b },
          { re: sum, im: b },
        ];
        expect(divideGaussians(multiplyGaussians(z, w), w)).toEqual(z);
      }),
    );
  });

  test("rounds as the processor's division does, subnormals and overflow included", () => {
    fc.assert(
      fc.property(
        doubles,
        doubles.filter((y) => y !== 0),
        (x, y) => {
          const quotient = divideRationals(rationalFromDouble(x), rationalFromDouble(y));
          expect(rationalToDouble(quotient) + 0).toBe(x / y + 0);
        },
      ),
      { numRuns: 3000 },
    );
  });

  test("breaks ties to even at both ends of the range", () => {
    expect(ratioToDouble(1n, 1n, -1075)).toBe(0);
    expect(ratioToDouble(3n, 1n, -1075)).toBe(1e-323);
    expect(ratioToDouble(2n ** 99n + 1n, 2n ** 99n, -1075)).toBe(5e-324);
    expect(ratioToDouble(2n ** 54n - 1n, 1n, 970)).toBe(Infinity);
    expect(ratioToDouble(2n ** 55n - 3n, 1n, 969)).toBe(Number.MAX_VALUE);
  });
});

describe("parseRational", () => {
  test.each([
    ["1/3", 1n, 3n],
    ["1e-400", 1n, 10n ** 400n],
    ["1D-3", 1n, 1000n],
    ["−.0625", -1n, 16n],
    ["2.5*^3", 2500n, 1n],
    [" 1.5 / -6. ", -1n, 4n],
    ["0.000", 0n, 1n],
    ["12500e-2", 125n, 1n],
  ])("reads %s", (text, numerator, denominator) => {
    expect(parseRational(text)).toEqual({ numerator, denominator });
  });

  test("agrees with the language's own reader", () => {
    fc.assert(
      fc.property(integers(70), fc.integer({ min: -350, max: 320 }), (m, e) => {
        expect(rationalToDouble(parseRational(`${m}e${e}`))).toBe(Number(`${m}e${e}`));
      }),
      { numRuns: 1000 },
    );
  });

  test("tells other text from numbers that it refuses", () => {
    for (const text of ["", ".", "e5", "1e", "0x10", "1/2/3", "NaN", "1 2"]) {
      expect(parseRational(text)).toBeUndefined();
    }
    expect(() => parseRational("1/0", "line 3")).toThrow(/line 3.*zero denominator/);
    expect(() => parseRational("1e999999999999")).toThrow(/exponent past the limit/);
    expect(() => parseRational("1".repeat(1000001))).toThrow(/1000001 digits/);
  });
});
