import {
  INTERVAL_PI,
  intervalAtan,
  intervalCos,
  intervalExp,
  intervalLog,
  intervalSin,
  rationalFromDouble,
} from "@rootsmith/interval";
import fc from "fast-check";
import { expect, it } from "vitest";

// The oracle sums Taylor series in fixed point, without any reduction of the argument.
const BITS = 900n;
const ONE = 1n << BITS;
const fixed = (x) => {
  const { numerator, denominator } = rationalFromDouble(x);
  return (numerator << BITS) / denominator;
};
function series(x, signs) {
  let sum = 0n;
  for (let k = 0, term = ONE, t = fixed(x); term !== 0n; term = (term * t) / ONE / BigInt(++k))
    sum += term * signs[k % 4];
  return sum;
}
const exp = (x) => series(x, [1n, 1n, 1n, 1n]);
const sin = (x) => series(x, [0n, 1n, 0n, -1n]);
const cos = (x) => series(x, [1n, 0n, -1n, 0n]);
const at = (x) => ({ lo: x, hi: x });
const argument = fc.oneof(
  fc.integer().map((k) => k / 2.3e7),
  fc.integer({ min: -60, max: 60 }).map((k) => (k * Math.PI) / 2),
  fc.integer().map((k) => k * 1e-19),
);

it.each([
  ["exp", intervalExp, exp],
  ["sin", intervalSin, sin],
  ["cos", intervalCos, cos],
])("encloses %s tightly", (_, enclose, exact) => {
  fc.assert(
    fc.property(argument, (x) => {
      const { lo, hi } = enclose(at(x));
      const value = exact(x);
      expect(fixed(lo) <= value && value <= fixed(hi)).toBe(true);
      expect(hi - lo).toBeLessThanOrEqual(4e-15 * Math.abs(hi) + 1e-28);
    }),
    { numRuns: 400 },
  );
});

it("encloses log and atan, by their inverses", () => {
  fc.assert(
    fc.property(argument, (x) => {
      const { lo, hi } = intervalLog(at(Math.abs(x) + 1e-30));
      expect(exp(lo) <= fixed(Math.abs(x) + 1e-30) && fixed(Math.abs(x) + 1e-30) <= exp(hi)).toBe(true);
      const angle = intervalAtan(at(x));
      const excess = (t) => sin(t) * ONE - fixed(x) * cos(t);
      expect(excess(angle.lo) <= 0n && excess(angle.hi) >= 0n).toBe(true);
    }),
  );
});

it("includes the turning points, and gives up safely", () => {
  expect(intervalSin({ lo: 1, hi: 2 }).hi).toBe(1);
  expect(intervalCos({ lo: 3, hi: 3.3 }).lo).toBe(-1);
  expect(intervalCos({ lo: 0.1, hi: 3 }).hi).toBeLessThan(1);
  expect(intervalSin(at(1e300))).toEqual({ lo: -1, hi: 1 });
  expect(intervalExp({ lo: -1000, hi: 1000 })).toEqual({ lo: 0, hi: Infinity });
  expect(intervalLog({ lo: -2, hi: 0 })).toBeUndefined();
  expect(sin(INTERVAL_PI.lo) > 0n && sin(INTERVAL_PI.hi) < 0n).toBe(true);
});
