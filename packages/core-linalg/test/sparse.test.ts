import { seededRandom } from "@rootsmith/strategy/internal";
import { withoutWasm } from "@rootsmith/wasm-runtime";
import { expect, it } from "vitest";
import * as la from "../src/index.ts";
import { OrthonormalBasis } from "../src/internal.ts";

const random = seededRandom(5);
function filled(rows, cols, complex, density = 1) {
  const a = la.zeros(rows, cols, complex);
  for (const part of [a.re, a.im])
    part?.forEach((_, p) => (part[p] = random() < density ? random() - 0.5 : 0));
  return a;
}
const gap = (a, b) => la.norm(la.subtract(a, b));

function fromPairs(size, pairs) {
  const all = [...pairs, ...pairs.map(([i, j]) => [j, i]), ...Array.from({ length: size }, (_, i) => [i, i])];
  const [row, col] = [0, 1].map((k) => Int32Array.from(all, (pair) => pair[k]));
  return la.sparseFromEntries({
    size,
    row,
    col,
    re: Float64Array.from(all, ([i, j]) => (i === j ? 9 : -1)),
    im: undefined,
  });
}

it.each([false, true])("multiplies and solves as the dense matrix does, complex: %s", (complex) => {
  for (let n = 1; n < 60; n += 3) {
    // A cyclic shift keeps it regular, and leaves the diagonal mostly empty.
    const dense = filled(n, n, complex, 2 / n);
    for (let i = 0; i < n; i++) la.setEntry(dense, i, (i + 1) % n, 2);
    const a = la.sparseFromDense(dense),
      factors = la.sparseLu(a),
      b = filled(n, 1, n % 2 === 0);
    expect(factors.singular).toBe(false);
    for (const adjoint of [false, true]) {
      const matrix = adjoint ? la.adjoint(dense) : dense,
        x = la.sparseLuSolve(factors, b, { adjoint });
      expect(gap(la.sparseMultiply(a, b, { adjoint }), la.multiply(matrix, b))).toBeLessThan(1e-14);
      expect(gap(la.multiply(matrix, x), b)).toBeLessThan(1e-12 * la.norm(x));
    }
  }
});

it.each([
  [false, true],
  [true, true],
  [false, false],
  [true, false],
])(
  "pivots across fronts on an indefinite grid with an empty diagonal, complex: %s, symmetric: %s",
  (complex, symmetric) => {
    for (const [side, run] of [
      [18, (work) => work()],
      [7, withoutWasm],
    ]) {
      const n = side * side + (side % 2),
        dense = la.zeros(n, n, complex);
      const value = () => [random() - 0.5, complex ? random() - 0.5 : 0];
      for (let i = 0; i < n; i++) {
        if (i % 3 === 0) la.setEntry(dense, i, i, ...value().map((x) => x * 10 ** (-6 * random())));
        for (const j of [i + 1, i + side, i + side + 1].filter((k) => k < n)) {
          const entry = value();
          la.setEntry(dense, i, j, ...entry);
          la.setEntry(dense, j, i, ...(symmetric ? entry : value()));
        }
      }
      const a = la.sparseFromDense(dense),
        factors = run(() => la.sparseLu(a)),
        b = filled(n, 1, true);
      for (const adjoint of [false, true]) {
        const x = la.sparseLuSolve(factors, b, { adjoint });
        expect(gap(la.sparseMultiply(a, x, { adjoint }), b)).toBeLessThan(1e-12 * la.norm(x));
      }
      const negatives =
        symmetric && !complex ? la.hermitianEigenvalues(dense).filter((x) => x < 0).length : undefined;
      expect(factors.negatives).toBe(negatives);
      if (negatives) expect(la.sparseInertia(a)).toBe(negatives);
    }
  },
);

it("refuses a factor that would not fit, before it is allocated", () => {
  const star = fromPairs(
    24_000,
    Array.from({ length: 23_999 }, (_, i) => [i + 1, 0]),
  );
  const order = new Int32Array(star.size).map((_, i) => i);
  expect(() => la.sparseLu(star, { order })).toThrow(expect.objectContaining({ code: "limit-exceeded" }));
});

it("flags a singular matrix, and solves towards its null vector", () => {
  const factors = la.sparseLu(
    la.sparseFromDense(
      la.fromRows([
        [1, 2],
        [2, 4],
      ]),
    ),
  );
  const { re } = la.sparseLuSolve(factors, la.fromRows([[1], [0]]));
  expect(factors.singular).toBe(true);
  expect(re[0] / re[1]).toBeCloseTo(-2, 12);
});

it("orders a tree and a star without fill, and a grid with far less than its band", () => {
  const fill = (size, pairs) => la.sparsePlan(fromPairs(size, pairs)).entries;
  const others = Array.from({ length: 499 }, (_, i) => i + 1);
  expect(
    fill(
      500,
      others.map((i) => [i, Math.floor(random() * i)]),
    ),
  ).toBe(499);
  expect(
    fill(
      500,
      others.map((i) => [i, 0]),
    ),
  ).toBe(499);
  const grid = Array.from({ length: 50 * 49 }, (_, k) => [
    [k, k + 50],
    [k + Math.floor(k / 49), k + Math.floor(k / 49) + 1],
  ]);
  expect(fill(2500, grid.flat())).toBeLessThan(50 ** 3 / 3);
});

it.each([
  [false, true],
  [true, true],
  [true, false],
])("keeps a basis orthonormal, complex: %s, kernel: %s", (complex, kernel) => {
  const a = filled(4001, 5, complex),
    make = () => new OrthonormalBasis(4001, 6, complex);
  const basis = kernel ? make() : withoutWasm(make);
  for (let j = 0; j < 5; j++)
    expect(gap(basis.times(basis.append(la.columns(a, j))), la.columns(a, j))).toBeLessThan(1e-12);
  const q = la.qrQ(la.qr(filled(5, 3, complex))),
    expected = la.multiply(basis.columns(0, 5), q);
  basis.rotate(q);
  expect(gap(basis.columns(0, 3), expected)).toBeLessThan(1e-14);
  expect(gap(la.multiplyAdjoint(expected, expected), la.identity(3))).toBeLessThan(1e-13);
});

it.each([false, true])("solves by GMRES, and reports a shortfall, complex: %s", (complex) => {
  const a = la.add(filled(40, 40, complex), la.identity(40), 5),
    b = filled(40, 1, complex),
    apply = (x) => la.multiply(a, x);
  expect(gap(la.gmres(apply, b, { restart: 7 }).x, la.solve(a, b))).toBeLessThan(1e-11);
  expect(la.gmres(apply, b, { precondition: (x) => la.solve(a, x) }).steps).toBe(1);
  expect(la.gmres(apply, b, { maxSteps: 2 }).residual).toBeGreaterThan(1e-3);
});

it("stores a result in given room only if that fits", () => {
  const a = la.sparseFromDense(filled(6, 6, false)),
    x = filled(6, 1, true),
    into = filled(6, 1, true);
  expect(la.sparseMultiply(a, x, { into })).toBe(into);
  expect(into).toEqual(la.sparseMultiply(a, x));
  expect(gap(la.sparseLuSolve(la.sparseLu(a), into, { into: filled(6, 1, false) }), x)).toBeLessThan(1e-12);
});
