import { describe, expect, it } from "vitest";
import { cmvFastQr, cmvReduceEntrywise, cmvZeros, discZeros, strategies } from "@rootsmith/cmv-qr";
import * as la from "@rootsmith/core-linalg";
import { certifiedRoots } from "@rootsmith/root-iteration";
import { createContext } from "@rootsmith/strategy";
import { callback, functionOf } from "../../../tools/papers/analytic-functions.mjs";
import { rootOfUnity } from "../src/zeros/interpolant.ts";
import { horner } from "../src/zeros/view.ts";
import { CASES, U, complex, list, matchError, normals, polar } from "./support.ts";

const UNIT = { disc: { radius: 1 } };
const repeated = ({ zeros }) => zeros.flatMap((z) => list(z.multiplicity, () => z));
const raw = (method, f, n) =>
  createContext().run(method, { values: list(n, (j) => f(rootOfUnity(j, n))), noise: U });

describe.each(Object.keys(CASES).filter((id) => id.startsWith("az-") && CASES[id].expected.zeros))(
  "%s",
  (id) => {
    const { input, expected, tolerance } = CASES[id],
      f = functionOf(id);

    it("is solved by zeros", () => {
      const found = repeated(discZeros(f, UNIT));
      expect(found).toHaveLength(expected.zeros.length);
      expect(matchError(found, expected.zeros)).toBeLessThan(tolerance.polished);
    });

    it.each(input.nodes)("is solved by cmv-zeros at %d nodes", (n) => {
      const values = raw(cmvZeros(), f, n);
      expect(values).toHaveLength(n - 1);
      expect(matchError(values, expected.zeros)).toBeLessThan(tolerance.raw);
      if (/hadeler|delay|tumour/.test(id) && n < 100)
        expect(matchError(raw(cmvFastQr(), f, n), expected.zeros)).toBeLessThan(1e-4);
    });
  },
);

it.each([128, 256, 512, 1024])("finds the roots of Σ(j + 1)z^j from %d values", (n) => {
  const ascending = list(n, (j) => complex(j + 1)),
    { roots } = certifiedRoots({ ascending });
  const f = (z) =>
    z.re === 1 ? complex((n * (n + 1)) / 2) : la.complexQuotient(complex(n), { re: z.re - 1, im: z.im });
  expect(matchError(raw(cmvZeros(), f, n), roots)).toBeLessThan(CASES["az-enestrom"].tolerance.raw[n]);
  if (n > 128) return;
  for (const method of [cmvFastQr(), cmvZeros({ compress: cmvReduceEntrywise() })])
    expect(
      matchError(
        raw(method, (z) => horner(ascending, z).value, n),
        roots,
      ),
    ).toBeLessThan(1e-11);
});

it.each(strategies.filter(({ stage }) => stage.name === "interpolant"))(
  "$id serves zeros on a shifted disc",
  (method) => {
    const found = repeated(discZeros("cos(z)", { disc: { center: "4+i", radius: 5 }, method }));
    expect(found).toHaveLength(3);
    expect(
      matchError(
        found,
        [0.5, 1.5, 2.5].map((k) => k * Math.PI),
      ),
    ).toBeLessThan(1e-13);
  },
);

it.each([
  ["exp(z)", []],
  ["z^64 - 0.5", list(64, (j) => polar(0.5 ** (1 / 64), (j * Math.PI) / 32))],
  ["sin(40z)", list(25, (j) => ((j - 12) * Math.PI) / 40)],
  ["exp(50z)(z + 1/2)", [-0.5]],
  ["exp(50z)(z + 0.6)/(z + 0.5)", [-0.6]],
  [callback("sin(40z)"), list(25, (j) => ((j - 12) * Math.PI) / 40)],
  ["(z - 0.3)(z - 0.300000001)cos(z)", [0.3, 0.300000001]],
  ["sin(z)^2/z", [0]],
])("finds the simple zeros of %s", (f, expected) => {
  const { zeros } = discZeros(f, UNIT);
  expect(zeros.map((z) => z.multiplicity)).toEqual(expected.map(() => 1));
  expect(matchError(zeros, expected)).toBeLessThan(1e-12);
});

it.each([
  ["z^20 (z - 0.1)", [0, 0.1], [20, 1]],
  ["z^2 - z + 1/4", [0.5], [2]],
  ["z - sin(z)", [0], [3]],
  ["(z - 0.5)^30", [0.5], [30]],
  ["sin(z - 0.99)^6", [0.99], [6]],
  ["sin(z - 1.01)^6", [], []],
  [callback("sin(z - 0.99999i)^4"), [[0, 0.99999]], [4]],
  ["z exp(-1000z^2)", [0], [1]],
  ["(z - 0.999exp(i))^2", [polar(0.999, 1)], [2]],
  [{ descending: [1, -4, "13/4", "-3/4"] }, [0.5], [2]],
])("finds the multiplicities of %j", (f, expected, multiplicities) => {
  const { zeros } = discZeros(f, UNIT);
  expect(zeros.map((z) => z.multiplicity)).toEqual(multiplicities);
  expect(matchError(zeros, expected)).toBeLessThan(1e-12);
});

it.each([
  ["(z - 1)(z - 2)(z - 3)", { radius: 1e100 }, [1, 2, 3]],
  ["(z - 1)(z - pi)", { radius: 1e30 }, [1, Math.PI]],
  ["cos(z) - 1", { radius: 20 }, list(14, (j) => 2 * Math.PI * ((j >> 1) - 3))],
  ["sin(z - 100.3)^3 (z - 100.301)", { center: 100, radius: 1 }, [100.3, 100.3, 100.3, 100.301]],
  ["exp(z) - 1", { radius: 60 }, list(19, (j) => [0, 2 * Math.PI * (j - 9)])],
])("places the zeros of %s in the disc %j", (f, disc, expected) => {
  const found = repeated(discZeros(f, { disc }));
  expect(found).toHaveLength(expected.length);
  expect(matchError(found, expected)).toBeLessThan(1e-12);
});

it("finds planted zeros", () => {
  const draw = normals(9);
  for (let round = 0; round < 60; round++) {
    const planted = list(5, (j) => ({ ...draw(), times: 1 + ((j + round) % 3) }));
    const f = planted.map(({ re, im, times }) => `(z - (${re}) - (${im})i)^${times}`).join("") + "exp(3z)";
    const expected = planted.filter(({ re, im }) => Math.hypot(re, im) < 1),
      { zeros } = discZeros(f, UNIT);
    expect(zeros.map((z) => z.multiplicity)).toEqual(
      expected.sort((a, b) => a.re - b.re).map((z) => z.times),
    );
    expect(matchError(zeros, expected)).toBeLessThan(1e-11);
  }
});

it.each([
  [callback("(z - 0.2)/(z - 0.5)"), /pole in the disc, at about z = 0\.5\./],
  [callback("1/(z - 0.3i)^3"), /pole in the disc, at about z = 0\.3i/],
  ["sqrt(z)", /branch cut .* jumps at z = -1,/],
  ["log((z - 0.5)/(z + 0.5))", /branch cut or another singularity inside the disc, near z = -?0\.4/],
  ["z - 1", /zero on the edge .* z = 1\./],
  ["(z - exp(i))^2", /zero on the edge .* z = 0\.5403 \+ 0\.84147i/],
  [callback("1/(z - 1)"), /infinite at z = 1:/],
  ["abs(z) - 1/2", /abs is not analytic/],
  ["x + y", /variables x, y/],
  [(z) => Math.hypot(z.re, z.im) - 0.5, /not analytic: its value at z =/],
  [(z) => (z.re < -0.99 ? NaN : 1), /returned NaN at z = -1\./],
  [() => undefined, /returned undefined at z = 1;/],
  [() => JSON.parse("{"), /threw at z = 1: .*JSON/],
])("explains what is wrong with %s", (f, message) => expect(() => discZeros(f, UNIT)).toThrow(message));

it("checks the disc", () => {
  expect(() => discZeros("z")).toThrow(/Expected \{ center, radius \}/);
  expect(() => discZeros("z", { disc: { radius: -1 } })).toThrow(/must be a positive number/);
  expect(() => discZeros("z", { disc: { radius: 1, centre: 0 } })).toThrow(/"centre"/);
});
