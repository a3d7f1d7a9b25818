import { describe, expect, it } from "vitest";
import { rootsBatch, weierstrass } from "@rootsmith/root-iteration";
import { gaussian, seededRandom } from "@rootsmith/strategy/internal";
import { withoutWasm } from "@rootsmith/wasm-runtime";
import { expectCertified, fromExactRoots } from "./oracle.ts";

function randomRows(seed, degree, count) {
  const random = seededRandom(seed);
  return Array.from({ length: count }, (_, row) =>
    Array.from(
      { length: degree + 1 },
      () => gaussian(random) * (row % 3 === 0 ? 10 ** (4 * gaussian(random)) : 1),
    ),
  );
}

const batchOf = (rows) => ({ ascending: rows.flat(), degree: rows[0].length - 1 });
const rootsOfRow = ({ re, im, radius }, degree, row) =>
  Array.from({ length: degree }, (_, j) => ({
    re: re[row * degree + j],
    im: im[row * degree + j],
    radius: radius?.[row * degree + j],
    multiplicity: 1,
  }));

it.each([1, 2, 3, 4, 7, 24, 25])("solves and proves rows of degree %i", (degree) => {
  const rows = randomRows(degree, degree, degree < 8 ? 101 : 6);
  const proved = rootsBatch(batchOf(rows), { certify: true });
  const quick = rootsBatch(batchOf(rows));
  expect(quick.radius).toBeUndefined();
  expect([...quick.count]).toEqual(rows.map(() => degree));
  rows.forEach((ascending, row) => {
    const exact = rootsOfRow(proved, degree, row);
    expectCertified(ascending, { roots: exact, degree, certificate: "given" });
    rootsOfRow(quick, degree, row).forEach(({ re, im }, j, all) => {
      expect(Math.hypot(re - exact[j].re, im - exact[j].im)).toBeLessThan(1e-13 * Math.hypot(re, im));
      expect(im === 0).toBe(exact[j].im === 0);
      expect(all.some((other) => other.re === re && other.im === -im)).toBe(true);
    });
  });
});

it("keeps nearly all ordinary rows in the lanes", () => {
  const random = seededRandom(1);
  const ascending = Float64Array.from({ length: 5 * 3000 }, () => gaussian(random));
  expect(rootsBatch({ ascending, degree: 4 }).trace).toEqual([
    {
      stage: "batch",
      strategy: "aberth-lanes",
      steps: 3000,
      milliseconds: expect.any(Number),
      kernel: "wasm-simd",
    },
  ]);
});

describe.each([
  ["lanes", (batch) => rootsBatch(batch)],
  ["proved lanes", (batch) => rootsBatch(batch, { certify: true })],
  ["TypeScript", (batch) => withoutWasm(() => rootsBatch(batch))],
  ["another method", (batch) => rootsBatch(batch, { method: weierstrass() })],
])("on %s", (_, solve) => {
  const cubic = (...roots) => fromExactRoots(roots.map((re) => ({ re: BigInt(re) }))).map(([a]) => Number(a));

  it("lets no row spoil another", () => {
    const rows = [
      [-6, 11, -6, 1],
      [2, -3, 1, 0],
      [0, 0, 0, 0],
      [1, NaN, 1, 1],
      [5, 0, 0, 0],
      [0, 0, -4, 2],
      cubic(1, 1, 2),
      [1, Infinity, 1, 1],
      cubic(1, 2, 3).map((a) => a * 2 ** -1060),
      cubic(-100000, -100001, 7),
    ];
    const { re, im, count } = solve(batchOf(rows));
    const none = [NaN, NaN, NaN];
    const expected = [
      [1, 2, 3],
      [1, 2, NaN],
      none,
      none,
      none,
      [0, 0, 2],
      [1, 1, 2],
      none,
      [1, 2, 3],
      [-100001, -100000, 7],
    ].flat();
    expect([...count]).toEqual([3, 2, -1, -1, 0, 3, 3, -1, 3, 3]);
    expect([...re]).toEqual(
      expected.map((x) => (Number.isNaN(x) ? x : expect.closeTo(x, Math.abs(x) > 9 ? 4 : 13))),
    );
    expect([...im]).toEqual(expected.map((x) => (Number.isNaN(x) ? x : 0)));
  });

  it("gives a row the same roots whatever its neighbours", () => {
    const rows = randomRows(5, 4, 9);
    expect([...solve(batchOf(rows)).re]).toEqual(rows.flatMap((row) => [...solve(batchOf([row])).re]));
  });
});

it.each([{}, { certify: true }, { within: [-1, 2] }])("reads descending rows alike, with %j", (options) => {
  const rows = [...randomRows(8, 3, 30), [0, 1, 2, 0], [-2, 5, -4, 1]];
  const descending = Float64Array.from(rows.flatMap((row) => row.toReversed()));
  const before = descending.slice();
  expect({ ...rootsBatch({ descending, degree: 3 }, options), trace: [] }).toEqual({
    ...rootsBatch(batchOf(rows), options),
    trace: [],
  });
  expect(descending).toEqual(before);
});

it("fills the caller's buffers", () => {
  const into = { re: new Float64Array(4), im: new Float64Array(4), count: new Int32Array(2) };
  expect(rootsBatch({ ascending: [1, 0, 1, 6, -5, 1], degree: 2 }, { into }).re).toBe(into.re);
  expect([...into.im]).toEqual([-1, 1, 0, 0]);
  expect(rootsBatch({ ascending: [], degree: 2 }).count).toHaveLength(0);
});

const shared = new Float64Array(2);
it.each([
  [{ ascending: [1, 2, 3, 4], degree: 2 }, {}, /no whole number of rows/],
  [
    {
      ascending: [
        [1, 2],
        [3, 4],
      ],
      degree: 1,
    },
    {},
    /ascending\[0\], in row 0/,
  ],
  [{ ascending: [], degree: 0 }, {}, /whole number, 1 or more/],
  [{ ascending: [], degree: 1e9 }, {}, /the limit is 2000000/],
  [{ descending: [1, 2], ascending: [2, 1], degree: 1 }, {}, /not both/],
  [{ descending: [1, 2, 3], degree: 1 }, {}, /descending has 3 numbers/],
  [{ chebyshev: [1, 2], degree: 1 }, {}, /cannot have "chebyshev"/],
  [{ ascending: [1, 2], degree: 1 }, { within: [1, 0] }, /within.*a ≤ b/],
  [{ ascending: [1, 2], degree: 1 }, { within: [0, NaN] }, /within.*a ≤ b/],
  [
    { ascending: [1, 2, 3], degree: 2 },
    { into: { re: new Float64Array(3) } },
    /into.re must be a Float64Array of length 2/,
  ],
  [
    { ascending: [1, 2, 3], degree: 2 },
    { into: { re: shared, im: shared, count: new Int32Array(1) } },
    /overlap/,
  ],
])("refuses %j", (batch, options, message) => {
  expect(() => rootsBatch(batch, options)).toThrow(message);
});
