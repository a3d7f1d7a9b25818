import * as la from "@rootsmith/core-linalg";
import { describe, expect, it } from "vitest";
import * as mp from "../src/index.ts";
import { entrywiseUpdate } from "../src/solvents/fixed-point.ts";
import { errorOf, gap, matrix, named, ofKind } from "./solvents-support.ts";
import { ascending, matrices, ofStage } from "./support.ts";

const { solvents } = mp;
const scalar = (...c) => ({ ascending: c.map((a) => [[a]]) });
const diagonal = (...c) => ascending(c.map((a) => la.diagonal(a)));
/** The coefficients of (λI − Xₖ)…(λI − X₁), of which X₁ is a right solvent. */
const product = (factors) =>
  factors.reduce(
    (c, x) => {
      const zero = la.zeros(x.rows, x.rows);
      return [zero, ...c].map((low, k) => la.subtract(low, la.multiply(x, c[k] ?? zero)));
    },
    [la.identity(factors[0].rows)],
  );

describe("the direct methods", () => {
  it.each(ofKind("dominant-solvent", "minimal-solvent", "solvent-with-eigenvalues"))("%s", (_, c) => {
    const { polynomial, side, eigenvalues } = c.input;
    const result = solvents(polynomial, { which: eigenvalues ?? c.problem.split("-")[0], side });
    expect(result.status).toBe(c.expected.status ?? "ok");
    if (c.expected.status) return expect(result.solvents).toEqual([]);
    expect(result.field).toBe("real");
    expect(errorOf(result.solvents[0], c.expected.solvent)).toBeLessThan(c.tolerance.relative);
    expect(result.solvents[0].residual).toBeLessThan(1e-15);
  });

  it("finds exactly five solvents", () => {
    const { input, expected } = named("ex-3-2-12-all");
    const result = solvents(input.polynomial, { which: "all" });
    expect([result.status, result.field, result.solvents.length]).toEqual(["ok", "complex", 5]);
    for (const x of expected.solvents)
      expect(Math.min(...result.solvents.map((s) => errorOf(s, x)))).toBeLessThan(1e-10);
  });

  it("finds a complete set, by modulus or by groups", () => {
    const { input, expected } = named("ex-4-1-11-complete-set");
    const result = solvents(input.polynomial, { which: "complete" });
    expect(result.status).toBe("ok");
    expected.solvents.forEach((x, k) => expect(errorOf(result.solvents[k], x)).toBeLessThan(1e-8));
    expect(result.vandermondeCondition).toBeGreaterThan(1);
    // The eigenvalues 1 and 2 share an eigenvector.
    const p = diagonal([2, 12], [-3, -7], [1, 1]);
    expect(solvents(p, { which: "complete" }).status).toBe("undetermined");
    const grouped = solvents(p, {
      which: "complete",
      groups: [
        [1, 3],
        [2, 4],
      ],
    });
    expect(
      errorOf(grouped.solvents[1], [
        [2, 0],
        [0, 4],
      ]),
    ).toBeLessThan(1e-14);
  });

  it("gives no square root of a Jordan block, however it is turned or shifted", () => {
    const { orthogonal } = matrices(3);
    const nilpotent = matrix(named("no-solvent").input.polynomial.ascending[0]);
    for (let trial = 0; trial < 12; trial++) {
      const q = trial === 0 ? la.identity(2) : orthogonal(2);
      const s = trial % 3,
        unit = la.identity(2);
      const turned = la.multiply(q, la.multiply(nilpotent, la.adjoint(q)));
      const p = ascending([la.add(turned, unit, s * s), la.scale(unit, -2 * s), unit]);
      expect(solvents(p, { which: "all" })).toMatchObject({ status: "undetermined", solvents: [] });
      expect(solvents(p)).toMatchObject({ status: "tie", solvents: [] });
    }
  });

  it("reports a tie with a valid choice", () => {
    for (const p of [scalar(1, 0, 1), scalar(-1, 3, -3, 1), diagonal([-1, -1], [0, 0], [1, 1])]) {
      const { status, solvents: list } = solvents(p);
      expect(status).toBe("tie");
      expect(list[0].residual).toBeLessThan(1e-14);
    }
    // A critical queue: 1 is a double eigenvalue, and the minimal solvent is stochastic.
    const queue = {
      ascending: [
        [
          [0.2, 0.1],
          [0.1, 0.2],
        ],
        [
          [-0.9, 0.3],
          [0.2, -0.8],
        ],
        [
          [0.1, 0.2],
          [0.3, 0],
        ],
      ],
    };
    for (const method of [mp.solventQz(), mp.cyclicReduction()]) {
      const result = solvents(queue, { method });
      expect([result.status, result.field]).toEqual(["tie", "real"]);
      for (const [a, b] of result.solvents[0].matrix) expect(a + b).toBeCloseTo(1, 6);
    }
  });

  it("takes predicates, degree 1, zero and singular end coefficients", () => {
    const p = diagonal([-2, -12], [1, 1], [1, 1]);
    expect(
      errorOf(solvents(p, { which: (z) => z.re < 0 }).solvents[0], [
        [-2, 0],
        [0, -4],
      ]),
    ).toBeLessThan(1e-14);
    expect(solvents(p, { which: () => true }).status).toBe("undetermined");
    expect(solvents(p, { which: [1, 5] }).status).toBe("does-not-exist");
    expect(solvents(p, { which: [1, 1] }).status).toBe("does-not-exist");
    expect(solvents(scalar(6, -2, 0), { which: "dominant" }).solvents[0].matrix).toEqual([[3]]);
    expect(solvents(scalar(0, -2, 1)).solvents[0].matrix).toEqual([[0]]);
    const singular = diagonal([10, -2], [-11, 1], [1, 0]);
    expect(
      errorOf(solvents(singular).solvents[0], [
        [1, 0],
        [0, 2],
      ]),
    ).toBeLessThan(1e-14);
    expect(solvents(singular, { which: "dominant" }).status).toBe("does-not-exist");
  });

  it("flags a solvent that dwarfs its eigenvalues", () => {
    // The eigenvectors of 1 and 2 are 1e-9 apart.
    const p = {
      ascending: [
        [
          [2, 0],
          [-1e-9, 12],
        ],
        [
          [-3, 0],
          [1e-9, -7],
        ],
        [
          [1, 0],
          [0, 1],
        ],
      ],
    };
    expect(solvents(p).status).toBe("ill-conditioned");
  });

  it("recovers a planted solvent at any scale, on either side", () => {
    const { random } = matrices(1);
    for (let trial = 0; trial < 24; trial++) {
      const n = 2 + (trial % 4),
        unit = 10 ** (4 * (trial % 7) - 12);
      const factors = [1, 10, 100]
        .slice(0, 2 + (trial % 2))
        .map((size) => la.scale(la.add(la.identity(n), random(n, n, trial % 3 === 0), 0.1), size * unit));
      const c = product(factors);
      const right = solvents(ascending(c)),
        left = solvents(ascending(c), { side: "left", which: "dominant" });
      expect([right.status, left.status]).toEqual(["ok", "ok"]);
      expect(gap(matrix(right.solvents[0].matrix), factors[0])).toBeLessThan(1e-12);
      expect(gap(matrix(left.solvents[0].matrix), factors.at(-1))).toBeLessThan(1e-12);
    }
  });
});

describe("the iterations", () => {
  const forms = {
    "newton-kronecker": [mp.newtonKronecker, mp.newtonSchur],
    "newton-line-search": [mp.newtonLineSearch],
    "newton-two-step": [mp.newtonTwoStep],
    "fixed-point-entrywise": [mp.fixedPointEntrywise],
  };
  it.each(ofKind("solvent-from-start"))("%s", (_, { input, expected, tolerance }) => {
    const { polynomial, start, residualTolerance, stepTolerance } = input;
    const wanted = matrix(expected.solvent);
    for (const [id, steps] of Object.entries(expected.iterations)) {
      for (const factory of forms[id]) {
        const counted = solvents(polynomial, {
          start,
          method: factory({ residualTolerance, stepTolerance }),
        });
        expect(counted.status).toBe("ok");
        expect(Math.abs(counted.steps - steps), id).toBeLessThanOrEqual(tolerance.iterations);
        const x = matrix(solvents(polynomial, { start, method: factory() }).solvents[0].matrix);
        const mirrored = stepTolerance ? gap(la.conjugate(x), wanted) : Infinity;
        expect(Math.min(gap(x, wanted), mirrored)).toBeLessThan(tolerance.relative);
      }
    }
  });

  it("reproduces the 14th entrywise iterate", () => {
    const { input, expected } = named("ex-3-2-9");
    let x = matrix(input.start);
    for (let k = 0; k < 14; k++) x = entrywiseUpdate(input.polynomial.ascending.map(matrix), x);
    expect(la.largestPart(la.subtract(x, matrix(expected.iterate14)))).toBeLessThan(1e-4);
  });

  it.each([3, 4, 6])("divides by the leading coefficient of each entry, at degree %i", (degree) => {
    // The update's r-th power is x^r − p/q, which has degree below r in x only if q is right.
    const { random } = matrices(degree);
    const c = [...Array.from({ length: degree }, () => random(3)), la.identity(3)];
    const x = random(3),
      r = Math.ceil(degree / 2);
    let values = Array.from({ length: r + 1 }, (_, k) => {
      la.setEntry(x, 0, 1, k + 1);
      const z = la.entry(entrywiseUpdate(c, x), 0, 1);
      return Array(r).fill(z).reduce(la.complexProduct).re;
    });
    while (values.length > 1) values = values.slice(1).map((value, k) => value - values[k]);
    expect(values[0]).toBeCloseTo(0, 7);
  });

  it.each([mp.bernoulli, mp.traub, mp.blockPower])(
    "finds the dominant solvent or says not: %o",
    (factory) => {
      const run = (id) =>
        solvents(named(id).input.polynomial, { which: "dominant", method: factory({ maxSteps: 400 }) });
      const id = "bernoulli-rank-collapse";
      expect(errorOf(run(id).solvents[0], named(id).expected.solvent)).toBeLessThan(1e-9);
      expect(run("ex-3-2-12-no-dominant")).toMatchObject({ status: "not-converged", solvents: [] });
    },
  );

  it("needs few steps of cyclic reduction", () => {
    const { input, expected } = named("mass-spring-minimal");
    const result = solvents(input.polynomial, { method: mp.cyclicReduction() });
    expect(result.steps).toBeLessThanOrEqual(5);
    expect(errorOf(result.solvents[0], expected.solvent)).toBeLessThan(1e-12);
  });

  it("reports a breakdown, and a solvent other than the one selected", () => {
    expect(solvents(scalar(1, 0, 1), { start: [[0]] }).reason).toMatch(/broke down/);
    const other = solvents(scalar(2, -3, 1), { start: [[5]], which: "minimal" });
    expect(other).toMatchObject({ status: "not-converged", solvents: [] });
  });
});

describe.each(ofStage("solvent"))("%s conforms", (id, method) => {
  const which = { "all-solvents": "all", "complete-set": "complete", "fixed-point-entrywise": "dominant" }[
    id
  ];
  it.each([false, true])("complex: %s", (complex) => {
    const { random } = matrices(7);
    const sizes = which === "dominant" ? [5, -1] : [1, 5];
    const factors = sizes.map((size) => la.add(la.scale(la.identity(3), size), random(3, 3, complex), 0.1));
    const result = solvents(ascending(product(factors)), { method, which });
    expect([result.status, result.trace[0].strategy]).toEqual([
      "ok",
      method.branches ? "separated-solvent" : id,
    ]);
    expect(gap(matrix(result.solvents[0].matrix), factors[0])).toBeLessThan(1e-12);
  });
});

it.each([
  [scalar(1), {}, /degree must be 1/],
  [{ chebyshev: [[[1]], [[2]], [[3]]] }, {}, /powers of λ/],
  [scalar(1, NaN), {}, /A1/],
  [scalar(2, -3, 1), { which: "largest" }, /Option which/],
  [scalar(2, -3, 1), { which: [1, 2] }, /lists 2/],
  [scalar(2, -3, 1), { side: "up" }, /Option side/],
  [
    scalar(2, -3, 1),
    {
      start: [
        [1, 0],
        [0, 1],
      ],
    },
    /start has size 2/,
  ],
  [scalar(2, -3, 1), { groups: [[1], [2]] }, /groups needs/],
  [scalar(0, -3, 1), { method: mp.bernoulli() }, /constant coefficient, which is singular/],
  [scalar(1, 2, -3, 1), { method: mp.cyclicReduction() }, /quadratic/],
  [ascending([1, 2, 3].map(() => la.identity(9))), { which: "all" }, /more than 5000/],
  [scalar(2, -3, 1), { timeLimit: 0 }, /time limit/],
])("refuses bad input %#", (p, options, message) => {
  expect(() => solvents(p, options)).toThrow(message);
});

it("finds the 2³ solvents of three scalar quadratics in any basis, and rules out the other choices", () => {
  const { random } = matrices(21);
  const diagonals = [
    [2, 12, 30],
    [-3, -7, -11],
    [1, 1, 1],
  ];
  for (let trial = 0; trial < 10; trial++) {
    const [v, w] = [random(3, 3), random(3, 3)];
    const mixed = diagonals.map((d) => la.multiply(w, la.multiply(la.diagonal(d), v)));
    const result = mp.solvents({ ascending: mixed.map(la.toRows) }, { which: "all" });
    expect([result.status, result.solvents.length]).toEqual(["ok", 8]);
  }
});
