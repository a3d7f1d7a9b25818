import { describe, expect, it } from "vitest";
import * as cmv from "@rootsmith/cmv-qr";
import * as la from "@rootsmith/core-linalg";
import { withoutWasm } from "@rootsmith/wasm-runtime";
import {
  CASES,
  U,
  complex,
  denseOf,
  gap,
  list,
  matchError,
  matrix,
  polar,
  productOf,
  randomLowRank,
} from "./support.ts";

const { lowRankEigenvalues, lowRankHessenberg } = cmv;
const REAL = [
  "band-reduce",
  "quasiseparable-hessenberg",
  "gv-hessenberg",
  "givens-hessenberg",
  "subdiagonal-eliminate",
  "hermitian-lowrank-qr",
];
const GUARDED = ["quasiseparable-hessenberg", "gv-hessenberg", "block-cmv-lanczos", "cmv-reduce-entrywise"];
const ofStages = (...names) => cmv.strategies.filter(({ stage }) => names.includes(stage.name));

function reduction(input, method?) {
  const a = denseOf(input),
    result = lowRankHessenberg(input, { method, carry: la.toRows(la.identity(a.rows)) });
  const q = matrix(result.carried),
    restored = la.multiplyAdjoint(q, la.multiply(matrix(result.toDense()), q));
  return {
    ...result,
    error: la.norm2(la.subtract(a, restored)) / la.norm2(a),
    note: result.trace[0].note ?? "",
  };
}

function hardInputs(unitary, k) {
  const p = randomLowRank(48, k, unitary, 5),
    times = (row, s) => row.map((z) => ({ re: z.re * s, im: z.im * s }));
  return {
    repeated: { ...p, diagonal: p.diagonal.map((_, i) => p.diagonal[i % 4]) },
    close: {
      ...p,
      diagonal: p.diagonal.map((_, i) =>
        unitary ? polar(1, 1e-3 * Math.sin(i) ** 2) : 1 + 1e-3 * Math.sin(i),
      ),
    },
    deficient: { ...p, u: p.u.map((row, i) => times(row.with(k - 1, row[0]), i < 30 ? 1 : 0)) },
    graded: { ...p, u: p.u.map((row, i) => times(row, 0.4 ** (i + 1))) },
    unperturbed: { ...p, v: p.v.map((row) => times(row, 0)) },
    large: { ...p, v: p.v.map((row) => times(row, 1e8)) },
  };
}

describe.each(ofStages("compress", "hessenberg", "spectrum"))("$id", (method) => {
  const unitary = !REAL.includes(method.id),
    rankOne = method.id.startsWith("cmv-reduce"),
    k = rankOne ? 1 : 3;
  const sizes = rankOne
    ? [
        [4, 1],
        [14, 1],
      ]
    : [
        [1, 1],
        [2, 1],
        [3, 1],
        [3, 2],
        [2, 3],
        [8, 7],
        [13, 3],
        [32, 1],
        [32, 2],
        [32, 4],
        [32, 16],
      ];
  const inputs = [
    ...sizes.map(([n, rank]) => randomLowRank(n, rank, unitary, n + rank)),
    ...Object.values(hardInputs(unitary, k)),
  ];

  it("gives the eigenvalues of the dense matrix, also on hard input", () => {
    for (const input of inputs) {
      const a = denseOf(input),
        { eigenvalues, trace } = lowRankEigenvalues(input, { method });
      expect(matchError(eigenvalues, la.eigenvalues(a))).toBeLessThan(1e-12 * la.norm2(a));
      expect(trace.map((entry) => entry.strategy)).toContain(
        input.u[0].length < a.rows ? method.id : "dense-qr",
      );
    }
  });

  it.runIf(method.stage.name !== "spectrum")("is backward stable, or is replaced in the open", () => {
    for (const input of inputs) {
      const { error, note } = reduction(input, method);
      expect(error).toBeLessThan(20 * Math.sqrt(Math.max(input.u.length, 10)) * U);
      if (!GUARDED.includes(method.id)) expect(note).not.toMatch(/done again/);
    }
    expect(reduction(randomLowRank(12, k, unitary, 2), method).note).toBe("");
  });
});

it.each(["dlr-real", "dlr-real-repeated", "dlr-unitary", "dlr-unitary-repeated"])("solves %s", (id) => {
  const {
      input: { d, U: u, V: v, x },
      expected,
    } = CASES[id],
    input = { diagonal: d, u, v },
    real = id.includes("real");
  const methods = real ? [cmv.quasiseparableHessenberg(), cmv.gvHessenberg()] : [cmv.blockCmvLanczos()];
  for (const method of [undefined, cmv.hymanNewton(), ...methods])
    expect(matchError(lowRankEigenvalues(input, { method }).eigenvalues, expected.eigenvalues)).toBeLessThan(
      1e-12,
    );
  const { mantissa, exponent, correction } = lowRankHessenberg(input, {
    method: real ? undefined : cmv.cmvHessenberg(),
  }).determinant(x);
  expect(
    matchError([la.complexProduct(mantissa, complex(2 ** exponent))], [expected.detAtX], true),
  ).toBeLessThan(1e-12);
  expect(matchError([correction], [expected.newtonCorrectionAtX], true)).toBeLessThan(1e-12);
});

it("detects the one-stage reducer's failure on graded input", () => {
  expect(reduction(hardInputs(false, 3).graded, cmv.quasiseparableHessenberg()).note).toMatch(
    /done again by band-reduce/,
  );
});

it.each([1e3, 1e6, 1e12, 1e20, 1e100])("refines the core chase when V is scaled by %d", (scale) => {
  const input = randomLowRank(40, 2, true, 3, scale),
    a = denseOf(input),
    { eigenvalues, trace } = lowRankEigenvalues(input);
  expect(trace[0].note).toMatch(/refined by hyman-newton/);
  expect(matchError(eigenvalues, la.eigenvalues(a))).toBeLessThan(1e-14 * la.norm2(a));
});

it.each([false, true])("finds the large eigenvalues by hyman-newton (unitary: %s)", (unitary) => {
  const input = randomLowRank(20, 3, unitary, 4, 1e20),
    a = denseOf(input);
  const { eigenvalues } = lowRankEigenvalues(input, { method: cmv.hymanNewton() });
  expect(matchError(eigenvalues, la.eigenvalues(a))).toBeLessThan(1e-14 * la.norm2(a));
});

it.each([false, true])("lets hyman-newton lose no eigenvalue to a multiple one (unitary: %s)", (unitary) => {
  for (let seed = 1; seed <= 6; seed++) {
    const p = randomLowRank(24, 1 + (seed % 3), unitary, seed),
      input = { ...p, diagonal: p.diagonal.map((_, i) => p.diagonal[i % 2]) };
    const { eigenvalues } = lowRankEigenvalues(input, { method: cmv.hymanNewton() });
    expect(matchError(eigenvalues, la.eigenvalues(denseOf(input)))).toBeLessThan(1e-11);
  }
});

describe.each([128, 256])("the work at n = %d", (n) => {
  it.each([2, 4, 8])("has the stated counts for k = %d", (k) => {
    const [real, unitary] = [false, true].map((kind) => randomLowRank(n, k, kind, 1, 0.01));
    const near = (count, perSquare) => expect(Math.abs(count / (perSquare * n * n) - 1)).toBeLessThan(0.25);
    const reduced = lowRankHessenberg(real).counts,
      solved = lowRankEigenvalues(real).counts;
    near(reduced.rotations, 1 / 2 + (k - 1) / (2 * k));
    expect(solved.rotations - reduced.rotations).toBeLessThan(2 * 1.2 * n * n);
    for (const method of [cmv.quasiseparableHessenberg(), cmv.gvHessenberg()]) {
      const { counts, trace } = lowRankHessenberg(real, { method });
      expect(counts.rotations - (trace[0].note ? reduced.rotations : 0)).toBe(((n - 1) * (n - 2)) / 2);
    }
    const banded = lowRankHessenberg(unitary, { method: cmv.cmvHessenberg() }).counts;
    expect(banded.blockTurnovers).toBe(((n / k - 1) * (n / k - 2)) / 2);
    near(banded.rotations, 1 - 1 / (2 * k));
    const chased = lowRankHessenberg(unitary).counts,
      all = lowRankEigenvalues(unitary).counts;
    near(chased.turnovers, 2 * k - 1);
    expect(all.turnovers - chased.turnovers).toBeLessThan(2 * 1.5 * (2 * k + 1) * n * n);
    for (const { storage } of [solved, banded, all]) expect(storage).toBeLessThan(100 * (n * k + k * k));
    if (n === 128 && k === 4) expect([reduced.rotations, banded.rotations]).toEqual([8128 + 6048, 13767]);
  });
});

it.each([false, true])("doubles its storage with n (unitary: %s)", (unitary) => {
  const [small, large] = [64, 128].map(
    (n) => lowRankEigenvalues(randomLowRank(n, 2, unitary)).counts.storage,
  );
  expect(large / small).toBeCloseTo(2, 0);
});

it("chases cores alike in WebAssembly and TypeScript", () => {
  const input = randomLowRank(30, 2, true),
    fast = lowRankEigenvalues(input),
    plain = withoutWasm(() => lowRankEigenvalues(input));
  expect([fast, plain].map(({ trace }) => trace.at(-1).kernel)).toEqual(["wasm-simd", "typescript"]);
  expect(matchError(fast.eigenvalues, plain.eigenvalues)).toBeLessThan(1e-12);
});

it("exports factors whose product is H, and multiplies by it", () => {
  const result = lowRankHessenberg(randomLowRank(9, 2, true)),
    { l, q, z, r } = result.factors(),
    h = result.toDense();
  const middle = la.add(
    productOf(q, 11),
    la.multiply(la.columns(la.identity(11), 0, 2), la.adjoint(matrix(z))),
  );
  const product = la.multiply(productOf(l, 11), la.multiply(middle, productOf(r, 11)));
  expect(la.norm(la.subtract(la.block(product, 0, 0, 9, 9), matrix(h)))).toBeLessThan(1e-13);
  expect(
    gap(result.matvec(list(9, (i) => (i === 4 ? 2 : 0)))[1], la.complexProduct(h[1][4], complex(2))),
  ).toBeLessThan(1e-13);
});

it.each([1, 3])("solves a block Hessenberg matrix plus rank %d", (k) => {
  const factors = list(4, (t) => la.qrQ(la.qr(matrix(randomLowRank(2 * k, 2 * k, false, t).u)))),
    n = 5 * k,
    z = randomLowRank(n, k, false).v;
  const unitary = factors.reduce((product, f, t) => {
    const whole = la.identity(n, true);
    la.setBlock(whole, t * k, t * k, f);
    return la.multiply(product, whole);
  }, la.identity(n));
  const a = la.add(unitary, la.multiply(la.columns(la.identity(n), 0, k), la.adjoint(matrix(z))));
  expect(
    matchError(
      cmv.blockHessenbergEigenvalues({ factors: factors.map(la.toRows), z }).eigenvalues,
      la.eigenvalues(a),
    ),
  ).toBeLessThan(1e-12);
});

it("refuses bad input, and keeps to its budgets", () => {
  const good = { diagonal: [1, 2], u: [[1], [1]], v: [[1], [1]] },
    large = randomLowRank(50, 2, true);
  expect(() => lowRankEigenvalues({ ...good, diagonal: ["i", 2] })).toThrow(
    /neither real nor unimodular: diagonal\[0\].*diagonal\[1\] has modulus 2/,
  );
  expect(() => lowRankEigenvalues({ ...good, u: [[1]] })).toThrow(/u has 1 rows/);
  expect(() => lowRankEigenvalues({ ...good, v: [[1], [NaN]] })).toThrow(/v\[1\]\[0\]/);
  expect(() => lowRankEigenvalues(good, { method: cmv.blockCmvReduce() })).toThrow(/modulus 1/);
  expect(() => lowRankHessenberg(large, { maxSteps: 10 })).toThrow(/budget of 10 steps/);
  expect(() => lowRankEigenvalues(large, { timeLimit: 0 })).toThrow(/time limit/);
  expect(
    matchError(lowRankEigenvalues({ diagonal: [0, 0], u: [[0], [0]], v: good.v }).eigenvalues, [0, 0]),
  ).toBe(0);
});
