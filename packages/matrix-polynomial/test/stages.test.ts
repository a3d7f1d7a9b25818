import * as la from "@rootsmith/core-linalg";
import { createContext } from "@rootsmith/strategy";
import { matrixUnitCircleStarts, scaleFlv, strategies as tropical } from "@rootsmith/tropical-init";
import { describe, expect, it } from "vitest";
import * as mp from "../src/index.ts";
import { SPARSE_IDS } from "./sparse-support.ts";
import {
  ascending,
  caseNamed,
  expectCase,
  expectSameSet,
  matrices,
  ofStage,
  pairsOf,
  recomputedError,
  worstError,
} from "./support.ts";

const QUADRATICS = ["nlevp-wing", "nlevp-bilby", "nlevp-omnicam1", "manipulator-rotated", "survey-3x3"].map(
  caseNamed,
);
const solveCase = (item, method) => mp.polyeig({ ascending: item.ascending }, { method, vectors: true });

// These need a structure or a nonsingular end that the cases here lack, and have tests of their own.
const STRUCTURED = [
  "hyperbolic-definite",
  "gyro-definite",
  "gyro-square-reduced",
  "modal",
  "solvent-factor",
  "block-lanczos",
  "companion-monic",
  "l3",
  "l4",
];
const isGeneral = (id) => !STRUCTURED.includes(id);
const ALL = [
  ...mp.strategies.filter(
    ({ id, stage }) =>
      (stage === mp.eigensolverStage || stage.name in mp.polyeigPipeline.slots) && !SPARSE_IDS.includes(id),
  ),
  ...tropical.filter(({ stage }) => stage.name.startsWith("matrix-")),
];
it.each(ALL.filter(({ id }) => isGeneral(id) && id !== "null-schur" && id !== "colleague-qz"))(
  "$id solves quadratics through polyeig",
  (method) => {
    for (const item of QUADRATICS) {
      const result = solveCase(item, method);
      // A case's tolerance is for the default solver. Any stable one is within the condition number times a few roundoffs.
      const relativeError =
        item.expected.condition?.map((kappa) => Math.max(item.tolerance.relativeError, 1e-15 * kappa)) ??
        item.tolerance.relativeError;
      expectCase(result, { ...item, tolerance: { relativeError } });
      expect(recomputedError(item.ascending, result)).toBeLessThan(1e-13);
    }
  },
);

describe("with nothing mended", () => {
  const { random } = matrices(1);
  const lowRank = (n, rank, complex) => la.multiply(random(n, rank, complex), random(rank, n, complex));
  const alone = (input, stages, vectors = true) =>
    mp.polyeig(input, { method: mp.companionQz({ "matrix-scale": scaleFlv(), ...stages }), vectors });

  it.each(
    ofStage("deflate").flatMap(([id, deflate]) =>
      ofStage("linearize")
        .filter(([name]) => isGeneral(name))
        .map(([name, linearize]) => [id, name, { deflate, linearize }]),
    ),
  )("%s after %s", (_, __, stages) => {
    for (const [low, high, complex] of [
      [6, 6, false],
      [2, 5, false],
      [5, 3, true],
    ]) {
      const input = ascending([lowRank(6, low, complex), random(6), lowRank(6, high, complex)]);
      const result = alone(input, stages);
      expect([result.zeroCount, result.infiniteCount]).toEqual([6 - low, 6 - high]);
      expectSameSet(result.eigenvalues, pairsOf(mp.polyeig(input, { method: mp.matrixAberth() })), 1e-10);
      expect(recomputedError(input.ascending, result)).toBeLessThan(1e-12);
    }
  });

  it("the deflations reach Munro's figures at size 100 and rank 50", () => {
    const input = ascending([lowRank(100, 50), random(100), lowRank(100, 50)]);
    for (const [deflate, bound] of [
      [mp.deflateHouseholder(), 2e-14],
      [mp.deflateKublanovskaya(), 1e-12],
    ]) {
      const result = alone(input, { deflate }, false);
      expect([result.zeroCount, result.infiniteCount]).toEqual([50, 50]);
      expect(worstError(result)).toBeLessThanOrEqual(bound);
    }
  });

  it("the baseline loses what scaling keeps", () => {
    const item = caseNamed("nlevp-orr-sommerfeld-12");
    expect(worstError(solveCase(item, mp.companionQz()))).toBeGreaterThan(1e-9);
    expect(worstError(solveCase(item, mp.tropicalQz()))).toBeLessThan(1e-12);
  });

  it.each([mp.tropicalQz(), mp.gradedQz(), mp.matrixAberth()])(
    "$id finds the whole set at widely spread scales",
    (method) => {
      for (const item of ["tropical-degree-13", "tropical-experiment-2", "nlevp-butterfly-scaled"].map(
        caseNamed,
      )) {
        const result = solveCase(item, method);
        expectCase(result, item);
        expect(worstError(result)).toBeLessThan(1e-13);
      }
    },
  );

  it("tropical-qz reaches the figure of Experiment 3", () => {
    const input = ascending([1, 1e-3, 1e3, 1e7, 1e-3].map((w) => la.scale(random(30), w)));
    expect(worstError(mp.polyeig(input, { method: mp.tropicalQz() }))).toBeLessThanOrEqual(2e-12);
    expect(worstError(mp.polyeig(input))).toBeLessThanOrEqual(3e-14);
  });
});

it.each([
  ["nlevp-intersection", "infinite eigenvalues by step: 7, 6, 2, 1"],
  ["nlevp-omnicam2", "zero eigenvalues by step: 14, 9"],
])("the staircase shows the Jordan structure of %s", (id, note) => {
  expect(solveCase(caseNamed(id)).trace.find(({ stage }) => stage === "deflate").note).toBe(note);
});

it.each([
  ...ofStage("rank"),
  ["low null-ulv", mp.nullUlv({ rank: "low" })],
  ["low null-rrqr", mp.nullRrqr({ rank: "low" })],
])("%s finds null spaces", (id, strategy) => {
  const { orthogonal } = matrices(2);
  for (const complex of [false, true]) {
    for (const rank of [0, 1, 5, 11, 12]) {
      const u = orthogonal(12, complex),
        v = id === "null-schur" ? u : orthogonal(12, complex);
      const values = la.diagonal(Array.from({ length: 12 }, (_, k) => (k < rank ? 3 ** -k : 0)));
      for (const matrix of [la.multiply(la.multiply(u, values), la.adjoint(v)), values]) {
        const { basis } = createContext().run(strategy, { matrix, tolerance: 1e-13 });
        expect(basis.cols).toBe(12 - rank);
        expect(la.norm(la.multiply(matrix, basis))).toBeLessThan(1e-14);
        expect(la.norm(la.subtract(la.multiplyAdjoint(basis, basis), la.identity(12 - rank)))).toBeLessThan(
          1e-13,
        );
      }
    }
  }
});

it("the revealing factorizations see through Kahan's matrix", () => {
  const n = 60,
    c = 0.5;
  const kahan = la.fromRows(
    Array.from({ length: n }, (_, i) =>
      Array.from({ length: n }, (_, j) => (1 - c * c) ** (i / 2) * (i === j ? 1 : j > i ? -c : 0)),
    ),
  );
  for (const strategy of [mp.nullUlv(), mp.nullRrqr()]) {
    expect(createContext().run(strategy, { matrix: la.adjoint(kahan), tolerance: 1e-9 }).basis.cols).toBe(1);
  }
});

it("matrix-aberth needs as few iterations as in Tables 4.1 and 4.2 of its paper", () => {
  const { random, orthogonal } = matrices(3);
  const sigma = [1, 3e5, 3e10, 1e15, 0, 0, 0, 0, 0, 1e40, 0, 0, 0, 1];
  const average = (make, n, options) =>
    mp.polyeig(ascending(sigma.map((w) => la.scale(make(n), w))), { method: mp.matrixAberth(options) })
      .trace[0].steps /
    (13 * n);
  expect(average(orthogonal, 5, { maxSteps: 20 })).toBeLessThanOrEqual(7.5);
  expect(average(random, 10, { maxSteps: 25 })).toBeLessThanOrEqual(1.25 * 7.7);
  expect(
    Math.abs(average(orthogonal, 5, { "matrix-starts": matrixUnitCircleStarts() }) / 191 - 1),
  ).toBeLessThan(0.15);
  expect(() => average(random, 5, { maxSteps: 2 })).toThrow(/had not converged/);
});

it("methods decline what they cannot take", () => {
  const quartic = caseNamed("tropical-experiment-1"),
    bilby = caseNamed("nlevp-bilby");
  expect(() => solveCase(quartic, mp.deflateKublanovskaya())).toThrow(/for quadratics/);
  expect(() => solveCase(bilby, mp.dlPencil({ ansatz: [1, 0] }))).toThrow(/is an eigenvalue/);
  expect(() => solveCase(bilby, mp.nullSchur())).toThrow(/not normal/);
  expect(() => mp.polyeigPipeline({ rank: mp.bestBlock() })).toThrow(
    /"eigenvalues.recover", but the slot "rank"/,
  );
});
