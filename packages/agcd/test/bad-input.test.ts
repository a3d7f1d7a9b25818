import {
  bezoutSntls,
  gaussNewton,
  gcd,
  gcdPipeline,
  sosDense,
  stln,
  stlnLp,
  weierstrassGn,
} from "@rootsmith/agcd";
import { expect, it } from "vitest";
import { expectRefusal, planted } from "./support.ts";

const pair = ["x^2 - 1", "x^3 - 1"];
const at = { polynomial: 0, power: 0 };

it.each([
  [pair, { degree: 1, tolerance: 1e-3 }, /not both/],
  [pair, { degree: 3 }, /polynomial 1 has degree 2/],
  [pair, { degree: 1.5 }, /whole number/],
  [pair, { tolerance: 0 }, /above 0/],
  [pair, { tolerence: 1e-3 }, /Did you mean "tolerance"/],
  [
    pair,
    {
      constraints: [
        { ...at, equals: 1 },
        { ...at, equals: 2 },
      ],
    },
    /inconsistent/,
  ],
  [pair, { monic: true, constraints: [{ ...at, power: 2, equals: 3 }] }, /inconsistent/],
  [pair, { norm: 1, constraints: [{ ...at, atLeast: 2, atMost: 1 }] }, /inconsistent/],
  [pair, { constraints: [{ ...at, equals: 5 }] }, /constraints alone/],
  [pair, { constraints: [{ ...at, atLeast: 2 }] }, /Inequalities need/],
  [pair, { constraints: [{ ...at, power: 7, equals: 0 }] }, /from 0 to 2/],
  [pair, { constraints: [at] }, /needs equals/],
  [pair, { constraints: [null] }, /must be an object/],
  [pair, { weights: [1, [1, 2]] }, /list of 4/],
  [pair, { start: ["1+i"] }, /conjugate/],
  [["x - i", "x"], { field: "real" }, /complex coefficients/],
  [["x"], {}, /2 or more/],
  [["0", "0"], {}, /zero polynomial/],
  [["x", { ascending: [1, NaN] }], {}, /Polynomial 2.*finite/],
  [["x", [1, 2]], {}, /ascending/],
])("refuses %j with %j", (inputs, options, message) => {
  expectRefusal(() => gcd(inputs, options), "invalid-input", message);
});

it.each([
  [["x + y", "x - y"], { method: bezoutSntls() }, /one variable/],
  [["x + i", "x"], { method: bezoutSntls() }, /real numbers/],
  [pair, { monic: true, method: stln() }, /stln-constrained/],
  [pair, { method: stlnLp() }, /needs norm/],
  [pair, { norm: 1, method: gaussNewton() }, /stln-lp/],
  [pair, { degree: 2, supports: [[0], [0]], method: weierstrassGn() }, /free coefficient/],
])("a method declines %j before it runs", (inputs, options, message) => {
  expectRefusal(() => gcd(inputs, options), "unsuitable-method", message);
});

it("refuses what is too large, and stops in time", () => {
  expectRefusal(() => gcd(["x^900 + y^900", "x + y"]), "limit-exceeded", /406351 coefficients/);
  expectRefusal(() => gcd(["1e400 x + 1", "x"]), "limit-exceeded", /range of doubles/);
  expectRefusal(
    () => gcd(planted(1, [12, 12], 3).inputs, { degree: 3, method: sosDense() }),
    "limit-exceeded",
    /order 300/,
  );
  expectRefusal(() => gcd(planted(1, [3000, 3000], 1500).inputs, { timeLimit: 20 }), "time-limit", /20 ms/);
  expect(() => gcdPipeline({ start: stln() })).toThrow(/stage "gcd\/refine", but the slot "start"/);
});

it("ends a search that cannot be finished, but finds a divisor near the top", () => {
  const several = ["x^60+y^60+z^60-1", "x^60-y^59+z-2"];
  expect(gcd(several, { tolerance: 1e-10 }).degree).toBe(0);
  const far = planted(1, [10_001, 10_001], 5).inputs;
  expectRefusal(() => gcd(far, { tolerance: 1e-10 }), "limit-exceeded", /No divisor of degree 9\d+ or more/);
  const { inputs } = planted(1, [10_001, 10_001], 9999);
  expect(gcd(inputs, { tolerance: 1e-10 }).degree).toBe(9999);
});
