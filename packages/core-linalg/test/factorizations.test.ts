import { createContext } from "@rootsmith/strategy";
import { expect, it } from "vitest";
import * as la from "../src/index.ts";
import { everywhere, expectClose, expectOrthonormal, families, random, times } from "./support.ts";

const SIZES = [0, 1, 2, 3, 7, 30, 53];
const SHAPES = [
  [0, 0],
  [0, 3],
  [3, 0],
  [1, 1],
  [1, 4],
  [5, 1],
  [2, 2],
  [9, 7],
  [7, 9],
  [30, 11],
  [27, 27],
  [45, 43],
];

everywhere("products match the definition", (complex) => {
  for (const [m, k, n] of [
    [0, 2, 3],
    [2, 0, 3],
    [1, 1, 1],
    [5, 7, 1],
    [30, 7, 2],
    [4, 3, 0],
    [101, 131, 6],
    [9, 5, 11],
  ]) {
    for (const other of [false, true]) {
      const a = random(m, k, complex),
        b = random(k, n, other);
      const size = la.norm(a) * la.norm(b);
      expectClose(la.multiply(a, b), times(a, b), size);
      expectClose(la.multiplyAdjoint(la.adjoint(a), b), times(a, b), size);
      expect(la.multiply(a, b).im !== undefined).toBe(complex || other);
    }
  }
});

everywhere("LU solves with A and its adjoint", (complex) => {
  for (const n of SIZES) {
    for (const a of families(n, n, complex).filter((_, k) => [0, 1, 4, 5].includes(k))) {
      const b = random(n, 5, true),
        factored = la.lu(a);
      const x = la.luSolve(factored, b),
        y = la.luSolve(factored, b, { adjoint: true });
      expectClose(times(a, x), b, la.norm(a) * la.norm(x));
      expectClose(times(la.adjoint(a), y), b, la.norm(a) * la.norm(y));
    }
  }
});

everywhere("the condition estimate is a close lower bound", (complex) => {
  for (const n of SIZES.slice(1)) {
    const a = random(n, n, complex);
    const ratio = la.conditionEstimate(a) / (la.norm1(a) * la.norm1(la.inverse(a)));
    expect(ratio).toBeGreaterThan(0.3);
    expect(ratio).toBeLessThan(1 + 1e-10);
  }
});

it("reports singular and indefinite matrices", () => {
  const a = la.fromRows([
    [1, 2],
    [2, 4],
  ]);
  expect(() => la.inverse(a)).toThrow(/singular/);
  expect(la.conditionEstimate(a)).toBe(Infinity);
  expect(la.cholesky(a)).toBeUndefined();
  expect(
    la.determinant(
      la.lu(
        la.fromRows([
          [1, 2],
          [4, 2],
        ]),
      ),
    ).re,
  ).toBe(-6);
});

everywhere("Cholesky", (complex) => {
  for (const n of SIZES) {
    const g = random(n + 3, n, complex),
      a = la.multiplyAdjoint(g, g),
      b = random(n, 2);
    const l = la.cholesky(a);
    expectClose(times(l, la.adjoint(l)), a);
    const x = la.choleskySolve(l, b);
    expectClose(times(a, x), b, la.norm(a) * la.norm(x));
  }
});

everywhere("QR, with and without pivoting", (complex) => {
  for (const [m, n] of SHAPES) {
    for (const a of families(m, n, complex)) {
      for (const pivot of [false, true]) {
        const factored = la.qr(a, { pivot });
        expectClose(times(la.qrQ(factored), la.qrR(factored)), la.selectColumns(a, factored.order));
        expectOrthonormal(la.qrQ(factored, { full: true }));
      }
    }
    expect(la.qrRank(la.qr(families(m, n, complex)[3], { pivot: true }))).toBe(Math.min(m, n) >> 1);
  }
});

everywhere("QR takes more columns and rows", (complex) => {
  const a = random(6, 3),
    added = random(8, 2, complex);
  const grown = la.appendColumns(la.qr(a), added);
  const whole = la.fromBlocks([[la.fromBlocks([[a], [la.zeros(2, 3)]]), added]]);
  expectClose(times(la.qrQ(grown), la.qrR(grown)), whole);
});

everywhere("least squares gives the solution of least norm", (complex) => {
  for (const [m, n, rank] of [
    [9, 4, 4],
    [4, 9, 4],
    [8, 7, 3],
    [3, 3, 0],
  ]) {
    const left = la.qrQ(la.qr(random(m, rank, complex))),
      right = la.qrQ(la.qr(random(n, rank, complex)));
    const b = random(m, 2, complex);
    const result = la.leastSquares(la.multiply(left, la.adjoint(right)), b);
    expect(result.rank).toBe(rank);
    expectClose(result.solution, times(right, la.adjoint(left), b), la.norm(b));
  }
});

everywhere("SVD", (complex) => {
  for (const [m, n] of SHAPES) {
    for (const a of families(m, n, complex)) {
      const { values, u, v } = la.svd(a);
      expectClose(times(u, la.diagonal(values), la.adjoint(v)), a);
      expect([...values]).toEqual([...values].map(Math.abs).sort((x, y) => y - x));
      expectClose(la.vector(la.singularValues(a)), la.vector(values));
      const full = la.svd(a, { full: true });
      expect([full.u.cols, full.v.cols]).toEqual([m, n]);
      [u, v, full.u, full.v].forEach(expectOrthonormal);
    }
  }
});

everywhere("Hermitian eigenproblem", (complex) => {
  for (const n of SIZES.slice(0, -1)) {
    for (const half of families(n, n, complex)) {
      const a = la.add(half, la.adjoint(half));
      const { values, vectors } = la.hermitianEigen(a);
      expectClose(times(vectors, la.diagonal(values), la.adjoint(vectors)), a);
      expectOrthonormal(vectors);
      expectClose(la.vector(la.hermitianEigenvalues(a)), la.vector(values));
    }
  }
});

everywhere("FFT of any length matches the definition", (complex) => {
  for (const n of [0, 1, 2, 3, 4, 8, 12, 97, 128]) {
    const x = la.copy(random(n, 1, complex), true),
      y = la.copy(x),
      dft = la.zeros(n, n, true);
    for (let p = 0; p < n * n; p++) {
      const angle = (-2 * Math.PI * (((p % n) * Math.floor(p / n)) % n)) / n;
      [dft.re[p], dft.im[p]] = [Math.cos(angle), Math.sin(angle)];
    }
    la.fft(y.re, y.im);
    expectClose(y, times(dft, x));
    la.inverseFft(y.re, y.im);
    expectClose(y, x);
  }
});

it("refuses bad shapes and entries, and obeys a time limit", () => {
  expect(() => la.multiply(random(2, 3), random(2, 3))).toThrow(/2 × 3 and 2 × 3/);
  expect(() => la.fromRows([[1, 2], [3]])).toThrow(/Row 2 has 1/);
  expect(() => la.svd(la.fromRows([[NaN]]))).toThrow(/not finite/);
  expect(() => la.setBlock(la.zeros(1, 1), 0, 0, random(1, 1, true))).toThrow(/real matrix/);
  const context = createContext({ timeLimit: 0 });
  for (const factor of [la.svd, la.qr, la.lu, la.hermitianEigen]) {
    expect(() => factor(random(150, 150), { context })).toThrow(/time limit/);
  }
});

it("converges when all singular values or eigenvalues agree to roundoff", () => {
  for (let trial = 0; trial < 1500; trial++) {
    const n = 2 + (trial % 7),
      q = la.qrQ(la.qr(random(n, n, trial % 2 === 0)));
    const nearIdentity = la.multiplyAdjoint(q, la.scale(q, 1.3));
    const moduli = (values) => values.map(({ re, im }) => Math.hypot(re, im));
    const { alpha, beta } = la.generalizedEigenvalues(la.scale(q, 1.3), q);
    const all = [
      ...la.singularValues(la.scale(q, 1.3)),
      ...la.hermitianEigenvalues(nearIdentity),
      ...moduli(la.eigenvalues(nearIdentity)),
      ...moduli(alpha).map((x, k) => x / beta[k]),
    ];
    expect(Math.max(...all.map((x) => Math.abs(x - 1.3)))).toBeLessThan(1e-14);
  }
});
