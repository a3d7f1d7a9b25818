// Without a tolerance, exact inputs get their exact divisor, and rounded ones that which rounding explains.
import { gaussian, seededRandom } from "@rootsmith/strategy/internal";
import { describe, expect, it } from "vitest";
import * as agcd from "../src/index.ts";
import cases from "./cases/defaults.json";

const { gcd, lcm, lowestTerms, nearestSingular } = agcd;
const DRAWS = Number(process.env.DRAWS ?? 60);

const entries = (p) => p.ascending?.map((c, k) => [c, [k]]) ?? p.terms;

/** Each coefficient agrees to its own size; with `free`, up to one factor. */
function expectPolynomial(found, expected, tolerance, free) {
  const [got, want] = [found, expected].map((p) => new Map(entries(p).map(([c, e]) => [e.join(), c])));
  const largest = Math.max(...[...want.values()].map(Math.abs));
  const [pivot] = [...want].find(([, c]) => Math.abs(c) === largest);
  const factor = free ? want.get(pivot) / got.get(pivot) : 1;
  for (const key of new Set([...got.keys(), ...want.keys()])) {
    const error = Math.abs(factor * (got.get(key) ?? 0) - (want.get(key) ?? 0));
    expect(error).toBeLessThanOrEqual(tolerance * Math.abs(want.get(key) || largest));
  }
}

it.each(cases)("$id", ({ call, args, expected, tolerance }) => {
  const result = agcd[call](...args);
  for (const [key, value] of Object.entries(expected)) {
    if (key === "distance") expect(Math.abs(result.distance - value)).toBeLessThanOrEqual(tolerance);
    else expectPolynomial(result[key], value, tolerance, call !== "lowestTerms");
  }
});

const times = (p, q) =>
  Array.from({ length: p.length + q.length - 1 }, (_, k) =>
    p.reduce((s, c, i) => s + c * (q[k - i] ?? 0), 0),
  );
const expanded = (factors) => ({ ascending: factors.reduce(times, [1]) });

describe("by construction", () => {
  it("parts exact roots at any scale, down to gaps of 1e-30", () => {
    const random = seededRandom(1);
    const whole = (n) => Math.floor(random() * n);
    for (let draw = 0; draw < DRAWS; draw++) {
      const [scale, gap] = [whole(41) - 20, 1 + whole(30)];
      const root = (k, shift = "") => `(x - (${k}${shift})*10^(${scale}))`;
      const [own, other] = [1 + whole(3), whole(4)];
      const p = `${root(1)}^${own} ${root(2)} ${root(-3)}`;
      const q = `${root(1)}^${other} ${root(2, `+10^-${gap}`)} ${root(5)}`;
      const shared = Math.min(own, other);
      const expected = expanded(Array(shared).fill([-(10 ** scale), 1]));
      expectPolynomial(gcd([p, q], { normalize: "monic" }).gcd, expected, 1e-14);
      expectPolynomial(lowestTerms(p, q).cancelled, expected, 1e-14);
      expect(lcm([p, q]).degree).toBe(own + other + 4 - shared);
    }
  });

  it("finds exact divisors in several variables, real and complex", () => {
    const random = seededRandom(2);
    const whole = (n) => Math.floor(random() * n);
    for (let draw = 0; draw < DRAWS; draw++) {
      const names = ["x", "y", "z", "w"].slice(0, 2 + whole(3));
      const unit = draw % 4 === 0 ? "(2+i)" : "1";
      const [scale, gap] = [whole(41) - 20, 1 + whole(30)];
      const linear = () => names.map((name) => `${1 + whole(9)}*${name}`).join(" + ");
      const [a, b] = [whole(3), whole(3)];
      const shared = `(${linear()} + ${unit}*10^(${scale}))^${a} (x^2 y - ${1 + whole(9)})^${b}`;
      const near = `${linear()} + 7`;
      const result = gcd([`${shared} (${near}) y`, `${shared} (${near} + 10^-${gap}) (y - 1)`]);
      expect(result.degree).toBe(a + 3 * b);
      if (unit === "1") {
        const padded = `${shared} + 0*(${names.join("+")})`;
        expectPolynomial(result.gcd, gcd([padded, "0"]).gcd, 1e-14, true);
      }
    }
  });

  it("finds what rounded coefficients share, and no more, over many decades", () => {
    const random = seededRandom(3);
    const whole = (n) => Math.floor(random() * n);
    const wrong = [];
    for (let draw = 0; draw < DRAWS; draw++) {
      const [scale, spread] = [10 ** (40 * random() - 20), [1.6, 3, 30][whole(3)]];
      let size = scale / spread ** 3;
      const factor = () => {
        size *= spread * (1 + random() / 4);
        const sign = random() < 0.5 ? -1 : 1;
        return random() < 0.7 ? [sign * size, 1] : [size * size, sign * size * random(), 1];
      };
      const lists = [[], [], []];
      for (let k = 0; k < 6; k++) lists[whole(3)].push(factor());
      const [shared, first, second] = lists;
      if (shared[0]?.length === 2 && random() < 0.3) [shared, first, second][whole(3)].push(shared[0]);
      const miss = (scale * spread ** 0.5 * 1e-3) / spread ** 3;
      const pair = [
        expanded([...shared, ...first, [miss, 1]]),
        expanded([...shared, ...second, [miss * (1 + 10 ** -(1 + whole(9))), 1]]),
      ];
      const expected = expanded(shared);
      const { cancelled } = lowestTerms(...pair);
      if (cancelled.ascending.length !== expected.ascending.length) wrong.push(draw);
      else expect(cancelled.ascending[0] / expected.ascending[0]).toBeCloseTo(1, 9);
      expect(gcd(pair).degree).toBe(cancelled.ascending.length - 1);
    }
    expect(wrong).toEqual([]);
  });

  it("finds rounded divisors of high degree, and in several variables", () => {
    const random = seededRandom(4);
    const drawn = (n) => Array.from({ length: n + 1 }, () => gaussian(random));
    for (const n of [5, 30, 150]) {
      const g = drawn(n);
      const result = gcd([expanded([g, drawn(n)]), expanded([g, drawn(n)])]);
      expect(result).toMatchObject({ degree: n, takenAs: "rounded" });
      expectPolynomial(result.gcd, { ascending: g }, 1e-8, true);
    }
    const [a, b] = [Math.PI * 1e4, Math.E * 1e-3];
    const line = (c) => ({
      variables: ["x", "y"],
      terms: [
        [1, [1, 1]],
        [-a, [0, 1]],
        [-c, [1, 0]],
        [a * c, [0, 0]],
      ],
    });
    expect(gcd([line(b), line(b * (1 + 1e-11))]).degree).toBe(1);
  });

  it("brings any small polynomial to a multiple root", () => {
    const random = seededRandom(5);
    for (let draw = 0; draw < DRAWS; draw++) {
      const degree = 2 + (draw % 4);
      const scale = 10 ** Math.round(40 * random() - 20);
      const ascending = Array.from(
        { length: degree + 1 },
        (_, k) => scale * (k === degree ? 1 : Math.floor(3 * random()) - 1),
      );
      const { distance, nearest, root, rootAtInfinity } = nearestSingular({ ascending });
      // Dropping the two lowest terms gives a double root at 0.
      expect(distance).toBeLessThanOrEqual(
        Math.hypot(ascending[0], ascending[1]) * (1 + 1e-9) + 1e-14 * scale,
      );
      if (rootAtInfinity) continue;
      const slope = nearest.ascending.reduce((s, c, k) => s + (k > 0 ? k * c * root ** (k - 1) : 0), 0);
      expect(Math.abs(slope)).toBeLessThan(1e-9 * scale * Math.max(1, Math.abs(root)) ** degree);
    }
  });
});

it("keeps whole numbers whole, and proves an exact divisor", () => {
  expect(gcd(["49x^2 - 49", "3x + 3", "0"], { normalize: "monic" })).toMatchObject({
    takenAs: "exact",
    gcd: { ascending: [1, 1] },
    cofactors: [{ ascending: [-49, 49] }, { ascending: [3] }, { ascending: [0] }],
    distance: 0,
    status: "certified",
    warnings: [],
  });
  expect(gcd(["x^40-2^40", "x-3"]).degree).toBe(0);
  expect(gcd(["x^10000-1", "x^6000-1"]).degree).toBe(2000);
  expect(gcd(["x^60+y^60+z^60-1", "x^60-y^59+z-2"]).degree).toBe(0);
  expect(gcd(["(x+1)^120", "(x+1)^60 (x-1)^50"]).degree).toBe(60);
});

it("takes doubles as they stand on request", () => {
  const pair = [
    expanded([
      [0.1, 1],
      [0.7, 1],
    ]),
    { ascending: [0.1, 1] },
  ];
  expect([gcd(pair).degree, gcd(pair, { exact: true }).degree]).toEqual([1, 0]);
  expect(() => gcd(pair, { exact: true, tolerance: 1e-9 })).toThrow(/contradict/);
});

it("judges the caller's stages by the rounding of each coefficient", () => {
  const result = gcd(["(x-100000)(x-2)", "(x-100001)(x-2)"], { stages: { refine: agcd.stln() } });
  expect(result.degree).toBe(1);
  expect(result.trace.map(({ strategy }) => strategy)).toContain("stln");
});

it.each([0, 1, 70])("takes the degree %i of a large rounded divisor from the roots", (degree) => {
  const random = seededRandom(degree + 1);
  const draw = (n) => Array.from({ length: n + 1 }, () => gaussian(random));
  const divisor = draw(degree);
  const inputs = [150, 140].map((n) => {
    const ascending = new Array(n + 1).fill(0);
    draw(n - degree).forEach((a, i) => divisor.forEach((b, j) => (ascending[i + j] += a * b)));
    return { ascending };
  });
  const result = gcd(inputs);
  expect(result.degree).toBe(degree);
  result.gcd.ascending.forEach((c, k, all) => expect((c / all[0]) * divisor[0]).toBeCloseTo(divisor[k], 10));
  expect(result.trace.filter(({ strategy }) => strategy === "schur-fast")).toHaveLength(Math.min(degree, 1));
});
