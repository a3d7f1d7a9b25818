import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { rational } from "@rootsmith/interval";
import {
  derivativeExact,
  divideExact,
  gcdExact,
  integerPolynomial,
  multiplyExact,
  primitivePart,
  readPolynomial,
  signAt,
  splitZeroRoots,
  squareFreeFactors,
  substitutePower,
  valueAt,
} from "@rootsmith/polynomial";
import { primeField } from "../src/modular/field.ts";

function poly(text) {
  const { re, im } = readPolynomial(text).exact();
  return integerPolynomial(re, im);
}

const integers = (bits) => fc.bigInt(-(1n << BigInt(bits)), 1n << BigInt(bits));
const polynomials = (bits, maxLength) =>
  fc
    .tuple(
      fc.array(fc.tuple(integers(bits), integers(bits)), { minLength: 1, maxLength, size: "max" }),
      fc.boolean(),
    )
    .map(([list, complex]) =>
      integerPolynomial(
        list.map((c) => c[0]),
        complex ? list.map((c) => c[1]) : undefined,
      ),
    )
    .filter((p) => p.degree >= 0);

function schoolbook(p, q) {
  const re = new Array(p.degree + q.degree + 1).fill(0n);
  const im = [...re];
  p.re.forEach((a, j) =>
    q.re.forEach((c, k) => {
      const [b, d] = [p.im?.[j] ?? 0n, q.im?.[k] ?? 0n];
      re[j + k] += a * c - b * d;
      im[j + k] += a * d + b * c;
    }),
  );
  return integerPolynomial(re, im);
}

describe("arithmetic", () => {
  test("products agree with the schoolbook rule, and division undoes them", () => {
    fc.assert(
      fc.property(polynomials(80, 40), polynomials(5, 40), (p, q) => {
        const product = multiplyExact(p, q);
        expect(product).toEqual(schoolbook(p, q));
        expect(multiplyExact(p, p)).toEqual(schoolbook(p, p));
        expect(divideExact(product, q)).toEqual(p);
      }),
    );
    expect(divideExact(poly("x^2+1"), poly("x+1"))).toBeUndefined();
    expect(divideExact(poly("x+1"), poly("x^2+1"))).toBeUndefined();
  });

  test("a product too large for one integer is done in parts", () => {
    const p = poly("2^900000 + x^2 - 5x^40");
    const q = poly("(x+1)^12");
    const expected = schoolbook(p, q).re;
    expect(multiplyExact(p, q).re.every((c, k) => c === expected[k])).toBe(true);
  });

  test("structure", () => {
    expect(splitZeroRoots(poly("x^5 + i x^3"))).toEqual({ count: 3, rest: poly("x^2 + i") });
    expect(substitutePower(poly("x^12 + i x^8 + 1"))).toEqual({ power: 4, reduced: poly("x^3 + i x^2 + 1") });
    expect(substitutePower(poly("5")).power).toBe(1);
    expect(derivativeExact(poly("x^3 + 2x + i"))).toEqual(poly("3x^2 + 2"));
    expect(primitivePart(poly("-6x + 4"))).toEqual(poly("3x - 2"));
    for (const unit of ["1", "i", "-1", "-i"])
      expect(primitivePart(poly(`${unit}*6(2+i)^90 (3x - 2)`))).toEqual(poly("3x - 2"));
  });

  test("values and signs at rational points", () => {
    const p = poly("(3x-1)(x+2)^40");
    expect(
      [10n ** 50n - 1n, 10n ** 50n, 10n ** 50n + 1n].map((top) => signAt(p, rational(top, 3n * 10n ** 50n))),
    ).toEqual([-1, 0, 1]);
    expect(valueAt(readPolynomial("x^2/3 + ix").exact(), rational(-3n, 2n))).toEqual({
      re: rational(3n, 4n),
      im: rational(-3n, 2n),
    });
  });
});

describe("gcd", () => {
  test("finds a planted factor, and the cofactors multiply back", () => {
    fc.assert(
      fc.property(polynomials(100, 6), polynomials(100, 6), polynomials(3, 6), (g, u, v) => {
        // u and u·v + 1 are coprime.
        const uv = schoolbook(u, v);
        const other = integerPolynomial([uv.re[0] + 1n, ...uv.re.slice(1)], uv.im);
        fc.pre(other.degree >= 0);
        const inputs = [schoolbook(g, u), schoolbook(g, other)];
        const { gcd, cofactors } = gcdExact(inputs[0], inputs[1]);
        expect(gcd).toEqual(primitivePart(g));
        expect(cofactors.map((cofactor) => schoolbook(gcd, cofactor))).toEqual(inputs);
      }),
    );
  });

  test("is not misled by unlucky primes", () => {
    const [first, second, third] = [0, 1, 2].map((index) => primeField(index).prime);
    for (const gap of [`${first}*${second}*${third}`, `${second}`]) {
      expect(gcdExact(poly("(x-1)(x-10^30)"), poly(`(x-1-${gap})(x-10^30)`)).gcd).toEqual(poly("x-10^30"));
    }
    expect(gcdExact(poly(`(${first}x-1)(x+2)`), poly(`(${first}x-1)(x+3)`)).gcd).toEqual(poly(`${first}x-1`));
    expect(squareFreeFactors(poly(`(${first}x-1)^2(x+2)`))).toHaveLength(2);
    const close = poly(`(x-1)(x-1-${first})`);
    expect(squareFreeFactors(close)).toEqual([{ factor: close, multiplicity: 1 }]);
  });

  test("with zero", () => {
    expect(gcdExact(integerPolynomial([]), poly("2x+4")).gcd).toEqual(poly("x+2"));
    expect(() => gcdExact(integerPolynomial([]), integerPolynomial([]))).toThrow(/zero polynomials/);
  });
});

describe("square-free decomposition", () => {
  const twenty = Array.from({ length: 20 }, (_, k) => `(7x-${7 * k + 1})`).join("");

  test.each([
    [{ 10: "x-4", 20: "x-3", 30: "x-2", 40: "x-1" }],
    [{ 32: twenty }],
    [{ 1: "x^3-2", 3: "x(x^6+5)" }],
    [{ 1: "x+1", 7: "x" }],
    [{ 1: "x+i", 2: "(2+i)x-1", 5: "x^2-3" }],
    [{ 1: "x^200 + 3^900x + 1", 2: "7^500x^3 - 5^700x - 1" }],
    [{ 2: "3^30000x - 1 - 2^50000i" }],
    [{ 400: `x - ${primeField(0).prime}` }],
    [{ 2: `x - ${primeField(0).prime + 1}`, 3: "x + 2" }],
    [{}],
  ])("case %#", (factors) => {
    const entries = Object.entries(factors);
    const p = poly("-6" + entries.map(([multiplicity, text]) => `(${text})^${multiplicity}`).join(""));
    expect(squareFreeFactors(p)).toEqual(
      entries.map(([multiplicity, text]) => ({ factor: poly(text), multiplicity: Number(multiplicity) })),
    );
  });

  test("recovers the multiplicities of random Gaussian rational roots", () => {
    const root = fc.tuple(
      integers(40),
      fc.oneof(fc.constant(0n), integers(40)),
      fc.integer({ min: 1, max: 4 }),
    );
    fc.assert(
      fc.property(
        fc.uniqueArray(root, { selector: ([a, b]) => `${a} ${b}`, minLength: 1, maxLength: 6 }),
        (roots) => {
          const linear = ([a, b]) => `(x - (${a} + ${b}i)/30)`;
          const p = poly(roots.map((r) => `${linear(r)}^${r[2]}`).join(""));
          const multiplicities = [...new Set(roots.map((r) => r[2]))].sort();
          expect(squareFreeFactors(p)).toEqual(
            multiplicities.map((multiplicity) => ({
              factor: primitivePart(
                poly(
                  roots
                    .filter((r) => r[2] === multiplicity)
                    .map(linear)
                    .join(""),
                ),
              ),
              multiplicity,
            })),
          );
        },
      ),
    );
  });

  test("proves simple roots at high degree", () => {
    expect(squareFreeFactors(poly("(x+1)^1000 - 2"))).toHaveLength(1);
    expect(squareFreeFactors(poly("x^200000 - ix - 1"))).toHaveLength(1);
  });
});
