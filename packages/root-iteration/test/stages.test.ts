import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { readPolynomial } from "@rootsmith/polynomial";
import { aberth, certifiedRoots, iterateStage, strategies, weierstrass } from "@rootsmith/root-iteration";
import { createContext } from "@rootsmith/strategy";
import { gaussian, seededRandom } from "@rootsmith/strategy/internal";
import { strategies as initial, tropicalStarts } from "@rootsmith/tropical-init";
import { expectCertified, expectEncloses, fromExactRoots } from "./oracle.ts";

const ofStage = (name) => strategies.filter(({ stage }) => stage.name === name);
const run = (strategy, input) => createContext().run(strategy, input);
const randomList = (seed, degree) => {
  const random = seededRandom(seed);
  return Array.from({ length: degree + 1 }, () => gaussian(random));
};

const KNOWN = {
  real: [
    [1, 0],
    [-2, 0],
    [0, 1],
    [0, -1],
    [3, 4],
    [3, -4],
    [7, 0],
  ],
  complex: [
    [1, 0],
    [-2, 0],
    [0, 1],
    [3, -1],
    [-1, -2],
  ],
  linear: [[5, 0]],
  "symmetric start": [
    [0, 1],
    [0, -1],
  ],
};

function problemOf(roots, error = 0) {
  const exact = roots.map(([re, im]) => ({ re: BigInt(re), im: BigInt(im) }));
  const polynomial = readPolynomial({ ascending: fromExactRoots(exact) }).doubles;
  const part = (j) => Float64Array.from(roots, (z, i) => z[j] + error * Math.cos(i + 2 * j));
  return { exact, polynomial, points: { re: part(0), im: part(1) } };
}

function worstError({ re, im }, roots) {
  return Math.max(...roots.map(([x, y]) => Math.min(...re.map((_, i) => Math.hypot(re[i] - x, im[i] - y)))));
}

describe.each(ofStage("iterate"))("the solver $id", (strategy) => {
  it.each(Object.keys(KNOWN))("finds the roots: %s", (name) => {
    const { polynomial } = problemOf(KNOWN[name]);
    const points = run(tropicalStarts(), polynomial);
    const before = structuredClone(points);
    const found = run(strategy, { polynomial, points });
    expect([...found.converged]).toEqual(KNOWN[name].map(() => 1));
    expect(worstError(found, KNOWN[name])).toBeLessThan(1e-8);
    expect(points).toEqual(before);
  });

  it("carries the pipeline at degree 60 with no later rung", () => {
    const ascending = randomList(1, 60);
    const result = certifiedRoots({ ascending }, { method: strategy });
    expect(result.trace.map((entry) => entry.strategy).slice(3)).toEqual([strategy.id, "newton-discs"]);
    expectCertified(ascending, result);
  });
});

it.each(ofStage("refine"))("the refiner $id improves the chosen points and no others", (strategy) => {
  const problem = problemOf(KNOWN.complex);
  problem.points.re[1] += 1e-3;
  problem.points.im[3] -= 1e-3;
  problem.points.re[0] += 2 ** -50;
  const found = run(strategy, { ...problem, chosen: [1, 3] });
  expect(found.re[0]).toBe(1 + 2 ** -50);
  expect(worstError(found, KNOWN.complex)).toBeLessThan(1e-14);
});

describe.each(ofStage("certify"))("the certifier $id", (strategy) => {
  it.each(Object.keys(KNOWN))("encloses the roots: %s", (name) => {
    const problem = problemOf(KNOWN[name], 1e-11);
    const { re, im, radius } = run(strategy, problem);
    const roots = Array.from(re, (x, i) => ({ re: x, im: im[i], radius: radius[i], multiplicity: 1 }));
    roots.sort((a, b) => a.re - b.re);
    expectEncloses(problem.exact, { roots, degree: roots.length, certificate: "given" });
  });

  it.each([
    ["two points at one root", -2, 0],
    ["a point at no root", 40, 9],
    ["a NaN", NaN, 0],
    ["a point that overflows", 1e300, 1e300],
  ])("rejects %s", (_, x, y) => {
    for (const roots of [KNOWN.real, KNOWN.complex]) {
      const problem = problemOf(roots);
      problem.points.re[0] = x;
      problem.points.im[0] = y;
      expect([...run(strategy, problem).radius]).toContain(Infinity);
    }
  });
});

it.each(initial.filter(({ stage }) => ["scale", "starts"].includes(stage.name)))(
  "takes $id as a stage",
  (strategy) => {
    const ascending = randomList(2, 12).map((a, k) => a * 50 ** k);
    const result = certifiedRoots({ ascending }, { stages: { [strategy.stage.name]: strategy } });
    expect(result.trace.map((entry) => entry.strategy)).toContain(strategy.id);
    expectCertified(ascending, result);
  },
);

it("takes the Weierstrass step of Pan's equation (2.2), all points at once", () => {
  const { polynomial } = problemOf(KNOWN.complex);
  const points = {
    re: Float64Array.of(1.1, -1.9, 0.1, 3.1, -0.9),
    im: Float64Array.of(-0.1, -0.05, 1, -0.95, -1.9),
  };
  const next = run(weierstrass({ maxSteps: 1 }), { polynomial, points });
  const expected = [
    [0.9905053465703846, 0.01078940221471037],
    [-1.992199806642681, -0.0014263039738906585],
    [0.004826821323787662, 1.008664323166221],
    [2.9860747863120483, -1.0074445604856737],
    [-0.9892071475635396, -2.010582860921367],
  ];
  expect(worstError(next, expected)).toBeLessThan(1e-13);
  expect([...next.converged]).toEqual([0, 0, 0, 0, 0]);
});

it("recovers, in the open, from a solver that gives nonsense, and refuses one that loses a root", () => {
  const solver = (length) => ({
    id: "nonsense",
    stage: iterateStage,
    summary: "",
    run: () => ({
      re: new Float64Array(length).fill(NaN),
      im: new Float64Array(length),
      converged: new Uint8Array(length),
    }),
  });
  const ascending = randomList(3, 9);
  const result = certifiedRoots({ ascending }, { method: solver(9) });
  expectCertified(ascending, result);
  expect(result.trace[0].note).toMatch(/went on to aberth-dd/);
  expect(() => certifiedRoots({ ascending }, { method: solver(8) })).toThrow(
    /nonsense .* roots\/iterate: the field re/,
  );
});

it("gives the same result and trace at low degree whether or not the stages run in one piece", () => {
  const part = fc.integer({ min: -9, max: 9 });
  const outline = ({ trace, ...result }) => ({ ...result, trace: trace.map((entry) => entry.strategy) });
  fc.assert(
    fc.property(
      fc.array(fc.tuple(part, part), { maxLength: 33 }),
      fc.boolean(),
      fc.nat(30),
      (list, real, k) => {
        const ascending = [...list, [1, 0]].map(([re, im], j) => [
          re * 2 ** (k * j),
          real ? 0 : im * 2 ** (k * j),
        ]);
        const [whole, staged] = [{}, { method: aberth() }].map((options) =>
          certifiedRoots({ ascending }, options),
        );
        expect(outline(whole)).toEqual(outline(staged));
      },
    ),
    { seed: 1, numRuns: 300 },
  );
});

describe("warm starts", () => {
  const sweeps = ({ trace }) => trace.find((entry) => entry.stage === "iterate").steps;

  it("need fewer sweeps", () => {
    const before = randomList(4, 30);
    const ascending = before.map((a, k) => a * (1 + 1e-6 * Math.sin(k)));
    const warm = certifiedRoots({ ascending }, { start: certifiedRoots({ ascending: before }).roots });
    expectCertified(ascending, warm);
    // Two sweeps on the pairs, and two on the real roots.
    expect(sweeps(warm)).toBeLessThanOrEqual(4);
    expect(sweeps(certifiedRoots({ ascending }))).toBeGreaterThan(7);
  });

  it.each(["(x-1)(x+1)", "(x-1)^2", "x^2", "x - 3", "x^5 - 1", "7"])("may be the roots of %s", (earlier) => {
    expectCertified([1, 0, 1], certifiedRoots("x^2 + 1", { start: certifiedRoots(earlier).roots }));
  });
});

it("gives each simple root its relative condition number", () => {
  // (1·2 + 3·|z| + |z|²) / |z·p′(z)| at z = 1 and z = 2.
  for (const digits of [undefined, 30]) {
    const { roots } = certifiedRoots("(x - 1)(x - 2)", { digits });
    expect(roots.map((root) => root.condition)).toEqual([expect.closeTo(6, 6), expect.closeTo(6, 6)]);
  }
});

it("gives accurate roots but no radii without certify", () => {
  const wilkinson = fromExactRoots(Array.from({ length: 20 }, (_, k) => ({ re: BigInt(k + 1) })));
  const { roots, certificate } = certifiedRoots({ ascending: wilkinson }, { certify: false });
  expect(certificate).toBe("none");
  roots.forEach((root, k) =>
    expect(root).toEqual({
      re: expect.closeTo(k + 1, 8),
      im: 0,
      multiplicity: 1,
      condition: expect.any(Number),
    }),
  );
});

it("lets a progress callback solve a larger polynomial meanwhile", () => {
  const input = { ascending: randomList(5, 1500) };
  let calls = 0;
  const onProgress = () => calls++ % 40 === 0 && certifiedRoots({ ascending: randomList(6, 300) });
  expect(certifiedRoots(input, { onProgress }).roots).toEqual(certifiedRoots(input).roots);
  expect(calls).toBeGreaterThan(2);
});

it("checks a factory's options", () => {
  expect(() => aberth({ maxSweep: 3 })).toThrow(/Did you mean "maxSteps"/);
});
