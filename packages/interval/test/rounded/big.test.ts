import fc from "fast-check";
import { describe, expect, it } from "vitest";
import * as r from "../../src/index.ts";
import { bigMagnitude } from "../../src/rounded/big-float.ts";
import {
  add,
  anyDouble,
  check,
  compare,
  complex,
  div,
  exact,
  holds,
  mul,
  onRim,
  power,
  roundDigits,
  side,
  sub,
  turn,
} from "./oracle.ts";

const mantissa = fc.oneof(fc.bigInt(-40n, 40n), fc.bigInt(-(2n ** 200n), 2n ** 200n));
const exponent = fc.oneof(fc.integer({ min: -12, max: 12 }), fc.integer({ min: -1400, max: 1100 }));
const big = fc.record({ mantissa, exponent });
const precision = fc.oneof(fc.integer({ min: 2, max: 6 }), fc.integer({ min: 2, max: 300 }));
const rounding = fc.constantFrom("nearest", "up", "down");
const float = (mantissa, exponent = 0) => ({ mantissa, exponent });

describe("big floats", () => {
  it.each([
    ["bigAdd", add],
    ["bigSubtract", sub],
    ["bigMultiply", mul],
    ["bigDivide", div],
  ])("%s is correctly rounded", (name, operation) =>
    check([big, big, precision, rounding], (a, b, bits, mode) => {
      fc.pre(name !== "bigDivide" || b.mantissa !== 0n);
      const truth = roundDigits(operation(exact(a), exact(b)), 2n, bits, mode);
      return compare(exact(r[name](a, b, bits, mode)), truth) === 0;
    }),
  );

  it("takes correctly rounded square roots", () =>
    check([big.map(r.bigAbs), precision, rounding], (x, bits, mode) => {
      const [lo, hi] = ["down", "up"].map((way) => exact(r.bigSqrt(x, bits + 600, way)));
      expect(compare(mul(lo, lo), exact(x))).toBeLessThanOrEqual(0);
      expect(compare(mul(hi, hi), exact(x))).toBeGreaterThanOrEqual(0);
      for (const end of [lo, hi]) {
        expect(compare(exact(r.bigSqrt(x, bits, mode)), roundDigits(end, 2n, bits, mode))).toBe(0);
      }
    }));

  it("compares", () => check([big, big], (a, b) => r.bigCompare(a, b) === compare(exact(a), exact(b))));

  it("never writes out a huge gap between exponents", () => {
    const dust = float(-1n, -1e14);
    expect(r.bigToDouble(r.bigAdd(float(1n), dust, 53, "down"))).toBe(1 - 2 ** -53);
    expect(r.bigToDouble(r.bigAdd(dust, float(1n), 53, "up"))).toBe(1);
    expect(r.bigCompare(dust, float(-1n, 1e14))).toBe(1);
    expect([r.bigToDouble(dust), r.bigToDouble(dust, "down")]).toEqual([0, -Number.MIN_VALUE]);
  });

  it("converts from and to doubles and rationals", () => {
    check([anyDouble], (x) => compare(exact(r.bigFromDouble(x)), exact(x)) === 0);
    check([big], (x) => {
      const [lo, hi] = [r.bigToDouble(x, "down"), r.bigToDouble(x, "up")];
      expect(side(lo, exact(x)) <= 0 && side(hi, exact(x)) >= 0 && r.nextUp(lo) >= hi).toBe(true);
      expect(r.bigToDouble(x) + 0).toBe(Number(r.bigToDecimal(x, 1600)) + 0);
      const rational = r.bigToRational(x);
      expect(compare([rational.numerator, rational.denominator], exact(x))).toBe(0);
      expect(rational.denominator === 1n || rational.numerator % 2n !== 0n).toBe(true);
      expect(r.bigCompare(r.bigFromRational(rational, 201), x)).toBe(0);
    });
  });
});

describe("big discs", () => {
  const disc = fc.record({ re: big, im: big, radius: fc.oneof(fc.constant(r.BIG_ZERO), big.map(r.bigAbs)) });
  const point = (re, im, radius = 0n) => ({ re: float(re), im: float(im), radius: float(radius) });

  it.each([
    ["bigDiscAdd", "add"],
    ["bigDiscSubtract", "sub"],
    ["bigDiscMultiply", "mul"],
    ["bigDiscDivide", "div"],
  ])("%s holds every value, and is narrow on points", (name, operation) => {
    check([disc, disc, precision, turn, turn], (a, b, bits, s, t) => {
      const result = r[name](a, b, bits);
      return result === undefined || holds(result, complex[operation](onRim(a, s), onRim(b, t)));
    });
    expect(bigMagnitude(r[name](point(1n, 2n), point(3n, -7n), 200).radius)).toBeLessThan(-198);
  });

  it("refuses to divide by a disc about zero, and tells touching discs from disjoint ones", () => {
    expect(r.bigDiscDivide(point(1n, 0n), point(3n, 4n, 5n), 64)).toBeUndefined();
    expect(r.bigDiscsDisjoint(point(0n, 0n, 2n), point(3n, 4n, 3n))).toBe(false);
    expect(r.bigDiscsDisjoint(point(0n, 0n, 2n), point(3n, 4n, 2n))).toBe(true);
  });
});

describe("decimal text", () => {
  function valueOf(text) {
    const [digits, exponent = "0"] = text.split("e");
    const [whole, fraction = ""] = digits.split(".");
    return mul([BigInt(whole + fraction), 1n], power(10n, Number(exponent) - fraction.length));
  }

  it("is read with correct rounding", () =>
    check([mantissa, exponent, precision, rounding], (digits, place, bits, mode) => {
      const text = r.formatDecimal(digits, place);
      const truth = roundDigits(mul([digits, 1n], power(10n, place)), 2n, bits, mode);
      return compare(exact(r.bigFromDecimal(text, bits, mode)), truth) === 0;
    }));

  it("is written with correct rounding", () =>
    check([big, precision, rounding], (x, digits, mode) => {
      return (
        compare(
          valueOf(r.bigToDecimal(x, digits - 1, mode)),
          roundDigits(exact(x), 10n, digits - 1, mode),
        ) === 0
      );
    }));

  it.each([
    [0.125, 2, "0.12"],
    [999.9, 3, "1.00e+3"],
    [-1000, 4, "-1000"],
    [0.00025, 2, "0.00025"],
    [3e-5, 1, "3e-5"],
  ])("shows %d to %d digits as %s", (x, digits, text) => {
    expect(r.bigToDecimal(r.bigFromDouble(x), digits)).toBe(text);
  });

  it("takes exponents far beyond double range", () => {
    // The first digits of the Mersenne prime 2^136279841 − 1, which has 41,024,320 of them.
    expect(r.bigToDecimal(float(1n, 136279841), 12, "down")).toBe("8.81694327503e+41024319");
    expect(r.bigToDecimal(r.bigFromDecimal("-1.2345e-999999999999", 80), 5)).toBe("-1.2345e-999999999999");
  });

  it("takes 100,000 digits", () => {
    const text = `0.${"142857".repeat(16667)}`;
    expect(r.bigToDecimal(r.bigDivide(float(1n), float(7n), 340_000), 100_002)).toBe(text);
    expect(r.bigToDecimal(r.bigFromDecimal(text, 340_000), 100_002)).toBe(text);
  });

  it.each(["", ".", "1e", "0x10", "1e9999999999999999"])("refuses %j", (text) => {
    expect(() => r.bigFromDecimal(text, 53)).toThrow(/not a decimal|beyond/);
  });
});
