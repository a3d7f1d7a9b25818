import * as la from "@rootsmith/core-linalg";
import { seededRandom } from "@rootsmith/strategy/internal";
import { describe, expect, it } from "vitest";
import {
  isotropicArnoldi,
  polyeig,
  polyeigAuto,
  pseudoLanczos,
  rationalKrylov,
  strategies,
  toar,
} from "../src/index.ts";
import spring from "./cases/sparse-spring.json";
import {
  SPARSE_IDS,
  chain,
  freeCube,
  membrane,
  nearest,
  proportional,
  scaled,
  tridiagonal,
  unit,
} from "./sparse-support.ts";
import { expectSameSet, pairsOf, recomputedError, worstError } from "./support.ts";

const GENERAL = strategies.filter(({ id }) => SPARSE_IDS.includes(id) && id !== "isotropic-arnoldi");
const notes = ({ trace }) => trace.map(({ note }) => note).join();

function expectNearest({ input, exact }, near, count, method, tolerance = 1e-10) {
  const result = polyeig(input, { near, count, method });
  expectSameSet(result.eigenvalues, nearest(exact, near, count), tolerance);
  expect(worstError(result)).toBeLessThanOrEqual(1e-12);
  return result;
}

function rowsOf({ size, entries }) {
  const rows = Array.from({ length: size }, () => Array.from({ length: size }, () => ({ re: 0, im: 0 })));
  for (const [i, j, x] of entries) {
    rows[i][j].re += x.re ?? x;
    rows[i][j].im += x.im ?? 0;
  }
  return rows;
}

function randomProblem(seed, size, degree, complex, symmetric = false) {
  const random = seededRandom(seed),
    index = () => Math.floor(random() * size);
  const value = () => ({ re: random() - 0.5, im: complex ? random() - 0.5 : 0 });
  const entries = () =>
    unit(size).entries.flatMap(([i]) => [
      [i, i, value()],
      [i, index(), value()],
      [index(), i, value()],
    ]);
  const mirror = (list) => (symmetric ? [...list, ...list.map(([i, j, x]) => [j, i, x])] : list);
  return { ascending: Array.from({ length: degree + 1 }, () => ({ size, entries: mirror(entries()) })) };
}

describe.each(GENERAL)("$id", (method) => {
  it("solves the damped spring", () => {
    const t = tridiagonal(2000, -1, 3),
      { input } = proportional(t, [], 3, 5);
    expectNearest({ input, exact: spring.eigenvalues }, spring.near, spring.count, method, 1e-11);
  });

  it("finds both copies of double eigenvalues", () => {
    expectNearest(membrane(9), [0, 0.6], 6, method);
  });

  it.each([
    [1, false, [0.3, 0]],
    [2, false, [0.5, 0]],
    [3, true, [0.2, 0.9]],
  ])("agrees with the dense solver at degree %i, left vectors included", (degree, complex, near) => {
    const input = randomProblem(degree, 24, degree, complex, method.id === "pseudo-lanczos"),
      options = { near, count: 4, conditions: true, vectors: true };
    const dense = polyeig(input, options),
      result = polyeig(input, { ...options, method });
    const folded = ({ eigenvalues }) => ({
      eigenvalues: eigenvalues.map(({ re, im }) => ({ re, im: Math.abs(im) })),
    });
    expectSameSet(folded(result).eigenvalues, pairsOf(folded(dense)), 1e-9);
    expect(recomputedError(input.ascending.map(rowsOf), result)).toBeLessThan(1e-11);
    result.eigenvalues.forEach(({ condition }, j) =>
      expect(Math.abs(condition / dense.eigenvalues[j].condition - 0.85)).toBeLessThan(0.16),
    );
  });

  it("moves a shift that is an eigenvalue, and says so", () => {
    const problem = chain(80);
    expect(notes(expectNearest(problem, problem.exact[40], 4, method))).toMatch(/was moved/);
  });

  it("takes callbacks", () => {
    const { input, exact } = chain(30),
      a = [input.stiffness, input.damping, input.mass].map((m) => la.fromRows(rowsOf(m)));
    const multiply = (k, x) => la.multiply(a[k], la.vector(x.re, x.im));
    const factor = ({ re, im }) => {
      const factors = la.lu(a.reduceRight((sum, term) => la.add(term, sum, re, im)));
      return (b, adjoint) => la.luSolve(factors, la.vector(b.re, b.im), { adjoint });
    };
    expectNearest({ input: { size: 30, degree: 2, multiply, factor }, exact }, [0, 1.1], 3, method);
  });

  it("gives all eigenvalues of a problem that has fewer than count", () => {
    expectNearest(chain(2), [0, 0.9], 7, method);
  });

  it("declines a problem without a count", () => {
    expect(() => polyeig(chain(4).input, { method })).toThrow(/needs count/);
  });
});

describe("polyeig with sparse input", () => {
  it("goes sparse with near and count, past the dense limit", () => {
    const result = expectNearest(chain(4000), [0, 0], 6, undefined, 1e-8);
    expect(result.trace.map(({ strategy }) => strategy)).toEqual(["block-lanczos"]);
    expect(result).not.toHaveProperty("zeroCount");
    expect(() => polyeig(chain(4000).input)).toThrow(/count/);
  });

  it("keeps a method that was asked for", () => {
    expect(polyeig(chain(51).input, { near: 0, count: 2, method: polyeigAuto() }).zeroCount).toBe(0);
  });

  it.each([0, 0.05])("finds the rigid motion of a free chain with damping %d", (damping) => {
    const n = 200,
      t = tridiagonal(n, -1, 2);
    t.entries.push([0, 0, -1], [n - 1, n - 1, -1]);
    const { input, exact } = proportional(
      t,
      [1, 2].map((j) => 4 * Math.sin((j * Math.PI) / (2 * n)) ** 2),
      damping,
      1,
    );
    const result = polyeig(input, { near: 0, count: 6 });
    expect(notes(result)).toMatch(/was moved/);
    for (const { re, im } of result.eigenvalues.slice(0, 2)) expect(Math.hypot(re, im)).toBeLessThan(1e-6);
    expectSameSet(result.eigenvalues.slice(2), exact, 1e-9);
  });

  it("repeats an eigenvalue of high multiplicity, with independent vectors", () => {
    const { eigenvalues } = polyeig(
      { mass: unit(90), stiffness: scaled(unit(90), 4) },
      { near: "1.5i", count: 7, vectors: "right" },
    );
    expectSameSet(eigenvalues, Array(7).fill([0, 2]), 1e-12);
    expect(la.singularValues(la.fromRows(eigenvalues.map(({ right }) => right)))[6]).toBeGreaterThan(1e-3);
  });

  it("is not troubled by units", () => {
    const { input, exact } = chain(300);
    const physical = {
      mass: scaled(input.mass, 1e-3),
      damping: scaled(input.damping, 1e3),
      stiffness: scaled(input.stiffness, 1e9),
    };
    expectNearest({ input: physical, exact: exact.map((z) => z.map((x) => 1e6 * x)) }, [0, 3e5], 5);
  });

  it("returns real eigenvalues as real from a complex shift", () => {
    const { eigenvalues } = expectNearest(chain(60, 50), [-100, 1], 3);
    expect(eigenvalues.map(({ im }) => im)).toEqual([0, 0, 0]);
  });

  it("never lists an infinite eigenvalue", () => {
    const input = {
      mass: {
        size: 100,
        entries: [
          [3, 3, 1],
          [60, 60, 1],
        ],
      },
      stiffness: tridiagonal(100, -1, 2),
    };
    expectSameSet(polyeig(input, { near: "0.1i", count: 4 }).eigenvalues, pairsOf(polyeig(input)), 1e-10);
    expect(() => polyeig(input, { near: "0.1i", count: 6, method: toar() })).toThrow(/ask for fewer/i);
    const { eigenvalues, trace } = polyeig(input, { near: "0.1i", count: 6 });
    expect(eigenvalues).toHaveLength(4);
    expect(trace.slice(0, 3).map(({ strategy }) => strategy)).toEqual([
      "block-lanczos",
      "toar",
      "polyeig-auto",
    ]);
  });

  it("takes a constraint of size 1 beside a stiffness of 1e9", () => {
    // Holding the middle mass of 101 leaves two chains of 50.
    const { mass, stiffness } = chain(101).input;
    const input = {
      mass: { ...scaled(mass, 1e9), size: 102 },
      stiffness: { size: 102, entries: [...scaled(stiffness, 1e9).entries, [50, 101, 1], [101, 50, 1]] },
    };
    const lowest = 2 * Math.sin(Math.PI / 102);
    const { eigenvalues } = polyeig(input, { near: "0.05i", count: 2, method: toar() });
    expectSameSet(
      eigenvalues,
      [
        [0, lowest],
        [0, lowest],
      ],
      1e-11,
    );
  });

  it("moves a shift that a rigid motion drowns", () => {
    const { input, exact } = freeCube(6);
    const { eigenvalues } = polyeig(input, { near: [0, 5e-4], count: 5, method: toar() });
    expectSameSet(eigenvalues.slice(2), nearest(exact, [0, 5e-4], 5).slice(2), 1e-9);
  });

  it("solves by GMRES without the callback factor", () => {
    const multiply = (k, x) =>
      la.scale(
        {
          ...la.vector(
            x.re.map((y, i) => (k ? y : y * (i + 1))),
            x.im.map((y, i) => (k ? y : y * (i + 1))),
          ),
        },
        k ? -1 : 1,
      );
    expectSameSet(
      polyeig({ size: 12, degree: 1, multiply }, { near: 3.2, count: 2 }).eigenvalues,
      [
        [3, 0],
        [4, 0],
      ],
      1e-12,
    );
  });

  it("names what is wrong", () => {
    const hollow = { size: 200, entries: unit(199).entries },
      near = { near: 1, count: 2 };
    expect(() => polyeig({ mass: hollow, stiffness: hollow }, near)).toThrow(/is singular/);
    expect(() =>
      polyeig({ mass: { ...hollow, size: 2e9 }, stiffness: { ...hollow, size: 2e9 } }, near),
    ).toThrow(/past the limits/);
    expect(() => polyeig(chain(200).input, { ...near, method: toar({ maxSteps: 3 }) })).toThrow(
      /3 steps were not enough/,
    );
    expect(() => polyeig({ size: 5, degree: 2, multiply: () => [1] }, near)).toThrow(
      /must return \{ re, im \}/,
    );
    expect(() => polyeig({ size: 5, degree: 2, multiply: (k, x) => x }, { method: polyeigAuto() })).toThrow(
      /needs the coefficients/,
    );
    expect(() => toar({ residualTolerance: 0 })).toThrow(/residualTolerance of/);
  });
});

it("rational-krylov takes more shifts where one is slow", () => {
  expect(notes(expectNearest(chain(150), [-0.1, 1], 4, rationalKrylov()))).toMatch(/\d+ shifts/);
});

it("pseudo-lanczos refuses what is not symmetric, and reports a breakdown", () => {
  const options = { near: 0.5, count: 3, method: pseudoLanczos() };
  expect(() => polyeig(randomProblem(1, 9, 2, false), options)).toThrow(/A0 is not symmetric/);
  // With one mass the inner product has rank 2.
  const input = { mass: { size: 9, entries: [[3, 3, 1]] }, stiffness: tridiagonal(9, -1, 2) };
  expect(() => polyeig(input, options)).toThrow(/broke down/);
});

describe("isotropic-arnoldi", () => {
  const method = isotropicArnoldi();
  const rotor = (diagonal) => ({
    mass: tridiagonal(45, 1, 4),
    damping: tridiagonal(45, -0.1, 0, 0.1),
    stiffness: tridiagonal(45, -1, diagonal),
  });

  it.each([
    [2, [0, 0.5], 5],
    [2, [0, 0], 6],
    [-1, [0.5, 0], 4],
  ])("agrees with the dense solver, with diagonal %d near %j", (diagonal, near, count) => {
    const input = rotor(diagonal);
    const { eigenvalues } = expectNearest({ input, exact: pairsOf(polyeig(input)) }, near, count, method);
    if (diagonal > 0) expect(eigenvalues.map(({ re }) => re)).toEqual(Array(count).fill(0));
  });

  it("finds true double eigenvalues, and moves a shift along the axis", () => {
    const problem = membrane(9, 0),
      result = expectNearest(problem, problem.exact[0], 6, method);
    expect(notes(result)).toMatch(/was moved/);
  });

  it("names the structure that is missing", () => {
    expect(() => polyeig(chain(9).input, { near: 1, count: 2, method })).toThrow(/A1 is not skew-symmetric/);
    expect(() => polyeig(rotor(2), { near: "1+i", count: 2, method })).toThrow(/real or purely imaginary/);
  });
});

it("toar finds every copy of triple eigenvalues, wherever the shift is", () => {
  const { input, exact } = chain(13),
    random = seededRandom(3);
  const tripled = ({ size, entries }) => ({
    size: 3 * size,
    entries: [0, size, 2 * size].flatMap((at) => entries.map(([i, j, x]) => [i + at, j + at, x])),
  });
  const problem = {
    input: Object.fromEntries(Object.entries(input).map(([name, a]) => [name, tripled(a)])),
    exact: [...exact, ...exact, ...exact],
  };
  for (let trial = 0; trial < 8; trial++) expectNearest(problem, [-0.05 * random(), 2 * random()], 7, toar());
});
