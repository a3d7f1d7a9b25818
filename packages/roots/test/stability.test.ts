import {
  compareRationals,
  multiplyRationals,
  rational,
  rationalFromDouble,
  subtractRationals,
} from "@rootsmith/interval";
import { readScalar } from "@rootsmith/polynomial";
import { describe, expect, it } from "vitest";
import * as calls from "../src/index.ts";
import { cases } from "./cases/stability.json";
import { expectNear, forDraws, times } from "./support.ts";

const { countRoots, stability } = calls;

it.each(cases)("$id", ({ call, args, expected, tolerance }) => {
  expectNear(calls[call](...args), expected, tolerance);
});

it("calls all 3,999 oscillators marginal", () => {
  const verdicts = Array.from(
    { length: 3999 },
    (_, k) => stability({ descending: [1, (k - 1999) / 1000, 1] }, { time: "discrete" }).verdict,
  );
  expect(new Set(verdicts)).toEqual(new Set(["marginal"]));
});

it("counts roots that are all on the edge", () => {
  expect(countRoots("z^1000 - 1", { disc: { radius: 1 } })).toMatchObject({
    inside: 0,
    boundary: 1000,
    outside: 0,
  });
  expect(
    countRoots("z^4 - 1", [{ disc: { radius: "1/2" }, outside: true }, { halfPlane: { normal: "i" } }]),
  ).toMatchObject({ inside: 1, boundary: 2, outside: 1 });
  expect(
    countRoots("(z - 1)(z + i)", {
      rectangle: [
        [0, Infinity],
        [-1, 1],
      ],
    }),
  ).toMatchObject({ inside: 1, boundary: 1 });
});

describe("counts by construction", () => {
  const ON_CIRCLE = ["1", "-1", "i", "(3+4i)/5", "(-5+12i)/13", "(8-15i)/17"];
  it.each(["disc", "halfPlane", "rectangle"])("on and within 1e-40 of the edge of a %s", (kind) => {
    forDraws(kind.length, (whole) => {
      const [center, size] = [["0", "1/3", "2-i/7"][whole(3)], `10^(${whole(11) - 5})`];
      const expected = { inside: 0, boundary: 0, outside: 0, undecided: 0 };
      const factors = Array.from({ length: 1 + whole(5) }, () => {
        const [side, m] = [whole(3) - 1, 1 + whole(2)];
        expected[["inside", "boundary", "outside"][side + 1]] += m;
        const reach = `(1 + (${side})*10^-${1 + whole(40)})`;
        const offset =
          kind === "disc" ? `${reach} (${ON_CIRCLE[whole(6)]})` : `${reach} + (${whole(5) - 2})i/3`;
        return `(z - (${kind === "rectangle" ? 0 : center}) - ${size} (${offset}))^${m}`;
      });
      const region = {
        disc: { disc: { center, radius: size } },
        halfPlane: { halfPlane: { normal: -2, point: `${center} + ${size}` } },
        rectangle: {
          rectangle: [
            [0, size],
            [`-${size}`, size],
          ],
        },
      }[kind];
      expect(countRoots(factors.join(" "), region)).toMatchObject(expected);
    });
  });
});

/** Whether the first column of Routh's table is positive, for descending bigints with a positive lead. */
function routh(p) {
  let [upper, lower] = [0, 1].map((start) => p.filter((_, k) => k % 2 === start));
  for (; lower.length > 0;) {
    if (lower[0] <= 0n) return false;
    [upper, lower] = [lower, upper.slice(1).map((c, k) => lower[0] * c - upper[0] * (lower[k + 1] ?? 0n))];
  }
  return true;
}

/** The same by Jury's table. */
function jury(p) {
  if (p.length === 1) return true;
  const next = p.slice(0, -1).map((c, k) => p[0] * c - p.at(-1) * p.at(-1 - k));
  return next[0] > 0n && jury(next);
}

const TABLES = { continuous: routh, discrete: jury };

/** Mostly stable factors, and now and then one on or past the edge. */
function drawPolynomial(whole, time) {
  const big = (n, shift) => BigInt(whole(n) + shift);
  const factor = () =>
    time === "continuous"
      ? [
          [big(3, 1), big(12, -1)],
          [big(3, 1), big(12, -1), big(9, 1)],
        ][whole(2)]
      : [
          [8n, big(19, -9)],
          [8n, big(17, -8), big(9, 1)],
        ][whole(2)];
  return Array.from({ length: 1 + whole(4) }, factor).reduce(times);
}

describe.each(["continuous", "discrete"])("in %s time", (time) => {
  it("agrees with the exact table", () => {
    forDraws(1, (whole) => {
      const descending = drawPolynomial(whole, time);
      expect(stability({ descending }, { time }).verdict === "stable").toBe(TABLES[time](descending));
    });
  });

  it("is contradicted by no member of a box, and gives witnesses in it", () => {
    const seen = new Set();
    forDraws(2, (whole) => {
      const descending = drawPolynomial(whole, time);
      const tolerance = descending.map(() => (whole(4) === 0 ? 0 : 2 ** -(1 + whole(7))));
      const { verdict, witness } = stability({ descending }, { time, tolerance });
      seen.add(verdict);
      for (let k = 0; verdict === "stable" && k < 20; k++) {
        const member = descending.map((c, j) => c * BigInt(256 + (whole(3) - 1) * 256 * tolerance[j]));
        expect(TABLES[time](member)).toBe(true);
      }
      if (verdict !== "unstable") return;
      const entries = witness.ascending.toReversed().map((c) => readScalar(c, "witness").re);
      entries.forEach((entry, j) => {
        const squared = (x) => multiplyRationals(x, x);
        const width = multiplyRationals(rational(descending[j]), rationalFromDouble(tolerance[j]));
        expect(
          compareRationals(squared(subtractRationals(entry, rational(descending[j]))), squared(width)),
        ).toBeLessThanOrEqual(0);
      });
      const common = entries.reduce((product, { denominator }) => product * denominator, 1n);
      expect(
        TABLES[time](entries.map(({ numerator, denominator }) => (numerator * common) / denominator)),
      ).toBe(false);
    });
    expect([...seen]).toEqual(expect.arrayContaining(["stable", "unstable"]));
  });
});

it("decides boxes near their threshold, complex ones, and narrow filters", () => {
  // z² − z + 1/2 first fails at z = 1, where (1 − t) − (1 + t) + (1 − t)/2 = 0: at t = 1/5.
  const at = (tolerance) => stability("z^2 - z + 0.5", { time: "discrete", tolerance }).verdict;
  expect([at(0.2 - 1e-5), at(0.2 + 1e-9)]).toEqual(["stable", "unstable"]);
  // |a₀/a₂| reaches 1 at t = 1/19.
  const ring = (tolerance) => stability("z^2 - 0.3z + 0.9", { time: "discrete", tolerance }).verdict;
  expect([ring(0.0526), ring(0.0527)]).toEqual(["stable", "unstable"]);
  const complex = (tolerance) => stability("(s + 1 - 5i)(s + 2)", { time: "continuous", tolerance }).verdict;
  expect([complex(0.01), complex(0.6)]).toEqual(["stable", "unstable"]);
  const narrow = (tolerance) => stability("(z - 0.9)^12", { time: "discrete", tolerance }).verdict;
  // The value at 1 is 1e-12, and the coefficients add up to 1.9^12 = 2213.
  expect([narrow(1e-16), narrow(1e-15)]).toEqual(["stable", "unstable"]);
  expect(stability("s (s + 1)", { time: "continuous", tolerance: 0.1 }).verdict).toBe("undecided");
  expect(stability("z^2 - z + 1", { time: "discrete", tolerance: 1e-3 }).verdict).toBe("unstable");
});

it("gives the polynomial itself as the witness of a box without width", () => {
  expect(stability("s - 2", { time: "continuous", tolerance: 0 }).witness).toEqual({ ascending: [-2, 1] });
});

it("counts for a whole box", () => {
  const left = { halfPlane: { normal: -1 } };
  expect(countRoots("(s+1)(s+2)(s+3)(s+4)", left, { tolerance: 0.01 })).toMatchObject({
    inside: 4,
    undecided: 0,
  });
  expect(countRoots("s (s^2 + 1)(s + 5)(s - 3)", left, { tolerance: 1e-3 })).toMatchObject({
    inside: 1,
    boundary: 1,
    outside: 1,
    undecided: 2,
  });
});

it.each([
  [() => stability("s + 1"), /needs the option time/],
  [() => stability("s + 1", { time: "continuous", tolerance: 1 }), /leading coefficient vanish/],
  [() => stability("s + 1", { time: "continuous", tolerance: [0.1] }), /1 entries, but there are 2/],
  [() => countRoots("z", { disc: { radius: 0 } }), /region is empty/],
  [
    () =>
      countRoots("z", {
        rectangle: [
          [0, 1],
          [2, 2],
        ],
      }),
    /region is empty/,
  ],
  [() => countRoots("z", { square: 1 }), /halfPlane/],
  [() => calls.margins("1", "z", { sampleTime: 0 }), /sampleTime .* positive/],
  [() => calls.margins("1 - s", "1 + s"), /1 at every frequency/],
])("names bad input %#", (call, message) => {
  expect(call).toThrow(message);
});
