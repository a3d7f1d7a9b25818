import fc from "fast-check";
import { describe, expect, it } from "vitest";
import * as r from "../../src/index.ts";
import {
  abs,
  add,
  anyDouble,
  check,
  compare,
  complex,
  div,
  exact,
  holds,
  moderate,
  mul,
  norm,
  onRim,
  side,
  sub,
  turn,
} from "./oracle.ts";

describe("error-free transforms", () => {
  it("give the exact error", () =>
    check([moderate, moderate], (a, b) => {
      expect(compare(add(exact(a + b), exact(r.sumError(a, b, a + b))), add(exact(a), exact(b)))).toBe(0);
      expect(compare(add(exact(a * b), exact(r.productError(a, b, a * b))), mul(exact(a), exact(b)))).toBe(0);
    }));
});

describe("double-double", () => {
  const pair = fc.tuple(moderate, fc.integer()).map(([hi, low]) => [hi, hi * low * 2 ** -86]);
  const value = (hi, lo) => add(exact(hi), exact(lo));
  const bound = (units) => [BigInt(units), 2n ** 106n];

  it.each([
    ["ddAdd", add, 4],
    ["ddMultiply", mul, 7],
    ["ddDivide", div, 16],
  ])("%s keeps its bound", (name, operation, units) =>
    check([pair, pair, fc.boolean()], (a, b, cancel) => {
      if (cancel) b = [-a[0], a[1] / 3];
      const out = r.doubleDouble();
      r[name](out, ...a, ...b);
      const truth = operation(value(...a), value(...b));
      return compare(abs(sub(value(out.hi, out.lo), truth)), mul(abs(truth), bound(units))) <= 0;
    }),
  );

  it("ddSqrt keeps its bound", () =>
    check([pair], ([hi, lo]) => {
      const out = r.doubleDouble();
      r.ddSqrt(out, Math.abs(hi), lo);
      const [root, square] = [value(out.hi, out.lo), value(Math.abs(hi), lo)];
      return compare(abs(sub(mul(root, root), square)), mul(square, bound(8))) <= 0;
    }));

  it.each([
    ["cddAdd", "add", 4],
    ["cddSubtract", "sub", 4],
    ["cddMultiply", "mul", 16],
    ["cddDivide", "div", 48],
  ])("%s keeps its bound, in place", (name, operation, units) =>
    check([pair, pair, pair, pair, fc.nat(1)], (p, q, s, t, target) => {
      const cells = [
        r.complexDoubleDouble(p[0], q[0], p[1], q[1]),
        r.complexDoubleDouble(s[0], t[0], s[1], t[1]),
      ];
      const parts = (z) => [value(z.re, z.reLo), value(z.im, z.imLo)];
      const truth = complex[operation](...cells.map(parts));
      r[name](cells[target], ...cells);
      const error = norm(complex.sub(parts(cells[target]), truth));
      return compare(error, mul(norm(truth), mul(bound(units), bound(units)))) <= 0;
    }),
  );
});

describe("directed rounding", () => {
  it("steps to the neighbour in the bit pattern", () => {
    const bits = (x) => new BigInt64Array(new Float64Array([x]).buffer)[0];
    const isRight = (x) => bits(r.nextUp(x)) === bits(x) + 1n && bits(r.nextDown(x)) === bits(x) - 1n;
    check([anyDouble], (x) => x === 0 || isRight(Math.abs(x)));
    for (let x = Number.MIN_VALUE; x < Infinity; x *= 2) expect(isRight(x)).toBe(true);
    expect([r.nextUp(0), r.nextUp(-Infinity)]).toEqual([Number.MIN_VALUE, -Number.MAX_VALUE]);
  });

  it.each([
    ["add", add],
    ["multiply", mul],
    ["divide", div],
  ])("%s is enclosed, and tightly in mid range", (name, operation) => {
    const bounds = (a, b) => [r[`${name}Down`](a, b), r[`${name}Up`](a, b), operation(exact(a), exact(b))];
    check([anyDouble, anyDouble.filter((b) => b !== 0)], (a, b) => {
      const [lo, hi, truth] = bounds(a, b);
      return side(lo, truth) <= 0 && side(hi, truth) >= 0;
    });
    check([moderate, moderate], (a, b) => {
      const [lo, hi, truth] = bounds(a, b);
      return side(r.nextUp(lo), truth) > 0 && side(r.nextDown(hi), truth) < 0;
    });
  });

  it("encloses square roots and moduli", () =>
    check([anyDouble, anyDouble], (a, b) => {
      const squared = (x, truth) => (x === Infinity ? 1 : compare(mul(exact(x), exact(x)), truth));
      const size = Math.abs(a);
      expect(squared(r.sqrtDown(size), exact(size))).toBeLessThanOrEqual(0);
      expect(squared(r.sqrtUp(size), exact(size))).toBeGreaterThanOrEqual(0);
      const [lo, hi] = [r.modulusDown(a, b), r.modulusUp(a, b)];
      expect(squared(lo, norm([exact(a), exact(b)]))).toBeLessThanOrEqual(0);
      expect(squared(hi, norm([exact(a), exact(b)]))).toBeGreaterThanOrEqual(0);
      expect(hi).toBeLessThanOrEqual(lo * (1 + 4e-15) + 2e-323);
    }));
});

describe("intervals", () => {
  const triple = fc.tuple(anyDouble, anyDouble, anyDouble, fc.nat(11)).map(([a, b, c, kind]) => {
    const points = [a, b, c].sort((x, y) => x - y);
    return {
      lo: kind === 9 ? -Infinity : points[0],
      hi: kind === 10 ? Infinity : points[2],
      point: points[kind % 3],
    };
  });
  const inside = ({ lo, hi }, x) => side(lo, x) <= 0 && side(hi, x) >= 0;

  it.each([
    ["intervalAdd", add],
    ["intervalSubtract", sub],
    ["intervalMultiply", mul],
    ["intervalDivide", div],
  ])("%s holds every value", (name, operation) =>
    check(
      [triple, triple],
      (a, b) => b.point === 0 || inside(r[name](a, b), operation(exact(a.point), exact(b.point))),
    ),
  );

  it("squares and takes roots", () => {
    check([triple], (a) => inside(r.intervalSquare(a), mul(exact(a.point), exact(a.point))));
    expect(r.intervalSquare({ lo: -2, hi: 3 })).toEqual({ lo: 0, hi: 9 });
    expect(r.intervalSqrt({ lo: -1, hi: 9 })).toEqual({ lo: 0, hi: 3 });
    expect(r.intervalSqrt({ lo: -2, hi: -1 })).toBeUndefined();
    expect(r.intervalDivide({ lo: -6, hi: 3 }, { lo: -3, hi: -2 })).toEqual({ lo: -1.5, hi: 3 });
  });
});

describe("discs", () => {
  const discOf = (part) =>
    fc.record({ re: part, im: part, radius: fc.oneof(fc.constant(0), part.map(Math.abs)) });
  const disc = fc.oneof(discOf(anyDouble), discOf(moderate));

  it.each([
    ["discAdd", "add"],
    ["discSubtract", "sub"],
    ["discMultiply", "mul"],
    ["discDivide", "div"],
  ])("%s holds every value, and is narrow on points", (name, operation) => {
    check([disc, disc, turn, turn], (a, b, s, t) =>
      holds(r[name](a, b), complex[operation](onRim(a, s), onRim(b, t))),
    );
    expect(r[name]({ re: 0.1, im: 0.7, radius: 0 }, { re: 0.9, im: -0.3, radius: 0 }).radius).toBeLessThan(
      2e-15,
    );
  });

  it("are disjoint only if they do not touch", () => {
    expect(r.discsDisjoint({ re: 0, im: 0, radius: 2 }, { re: 3, im: 4, radius: 3 })).toBe(false);
    expect(r.discsDisjoint({ re: 0, im: 0, radius: 2 }, { re: 3, im: 4, radius: 2.999999 })).toBe(true);
  });
});
