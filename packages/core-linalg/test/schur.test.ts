import { seededRandom } from "@rootsmith/strategy/internal";
import { withoutWasm } from "@rootsmith/wasm-runtime";
import { expect, it } from "vitest";
import * as la from "../src/index.ts";
import lapack from "./cases/lapack.json";
import { everywhere, expectClose, expectOrthonormal, families, random, times } from "./support.ts";

const SIZES = [0, 1, 2, 3, 4, 9, 18];
const quotients = ({ alpha, beta }) => alpha.map(({ re, im }, k) => ({ re: re / beta[k], im: im / beta[k] }));
const asDiagonal = (values) =>
  la.diagonal(
    values.map((z) => z.re),
    values.map((z) => z.im),
  );

function cyclic(n, complex) {
  const a = la.zeros(n, n, complex);
  for (let i = 0; i < n; i++) la.setEntry(a, (i + 1) % n, i, 1);
  return a;
}

function expectSameSet(found, wanted, tolerance) {
  expect(found.length).toBe(wanted.length);
  const left = [...found];
  for (const z of wanted) {
    const distances = left.map(({ re, im }) => Math.hypot(re - z.re, im - z.im));
    const best = Math.min(...distances);
    expect(best).toBeLessThanOrEqual(tolerance * Math.hypot(z.re, z.im));
    left.splice(distances.indexOf(best), 1);
  }
}

/** Triangular, but for the blocks of a real form's complex pairs. */
function expectSchurShape(t, values) {
  const rest = la.subtract(t, la.upperTriangle(t));
  if (!t.im) values.forEach(({ im }, k) => im > 0 && la.setEntry(rest, k + 1, k, 0));
  expect(la.norm(rest)).toBe(0);
}

function expectSchur(a, { t, q, values }) {
  expectClose(times(q, t, la.adjoint(q)), a);
  expectOrthonormal(q);
  expectSchurShape(t, values);
}

function expectQz(a, b, { s, t, q, z, alpha }) {
  expectClose(times(q, s, la.adjoint(z)), a);
  expectClose(times(q, t, la.adjoint(z)), b);
  [q, z].forEach(expectOrthonormal);
  expectSchurShape(s, alpha);
  expectSchurShape(t, []);
}

everywhere("Schur form and eigenvectors", (complex) => {
  for (const n of SIZES) {
    for (const a of [...families(n, n, complex), cyclic(n, complex)]) {
      expectSchur(a, la.schur(a));
      const { values, right, left } = la.eigen(a, { left: true, balance: false });
      expectClose(times(a, right), times(right, asDiagonal(values)), la.norm(a));
      expectClose(times(la.adjoint(left), a), times(asDiagonal(values), la.adjoint(left)), la.norm(a));
      expect(la.norm(right) ** 2).toBeCloseTo(n, 10);
    }
  }
});

everywhere("QZ and its eigenvectors", (complex) => {
  for (const n of SIZES.slice(0, -1)) {
    for (const a of [...families(n, n, complex), cyclic(n, complex)]) {
      for (const b of [...families(n, n, false), la.identity(n)]) {
        expectQz(a, b, la.qz(a, b));
        const { alpha, beta, right, left } = la.generalizedEigen(a, b, { left: true });
        const [na, nb] = [la.norm(a) || 1, la.norm(b) || 1];
        alpha.forEach(({ re, im }, k) => {
          const at = la.add(
            la.scale(la.scale(a, 1 / na), beta[k] / nb),
            la.scale(b, 1 / nb),
            -re / na,
            -im / na,
          );
          const size = beta[k] / nb + Math.hypot(re, im) / na;
          expectClose(times(at, la.columns(right, k)), la.zeros(n, 1), size);
          expectClose(times(la.adjoint(at), la.columns(left, k)), la.zeros(n, 1), size);
        });
      }
    }
  }
});

everywhere("reordering moves the selected eigenvalues to the front", (complex) => {
  for (const n of [2, 5, 12, 50]) {
    const a = random(n, n, complex),
      b = random(n, n, complex);
    const stable = (values) => values.filter(({ re }) => re < 0);
    const form = la.schur(a),
      moved = la.reorderSchur(
        form,
        form.values.map(({ re }) => re < 0),
      );
    expectSchur(a, moved);
    expectSameSet(moved.values.slice(0, stable(form.values).length), stable(form.values), 1e-10);
    const pair = la.qz(a, b),
      turned = la.reorderQz(
        pair,
        pair.alpha.map(({ re }) => re < 0),
      );
    expectQz(a, b, turned);
    expectSameSet(quotients(turned).slice(0, stable(pair.alpha).length), stable(quotients(pair)), 1e-10);
  }
});

everywhere("infinite eigenvalues are found and can be moved", (complex) => {
  const a = random(8, 8, complex),
    b = la.upperTriangle(random(8, 8, complex));
  la.setEntry(b, 4, 4, 0);
  expect(la.generalizedEigenvalues(a, b).beta.filter((x) => x === 0).length).toBe(1);
  const form = la.qz(a, b),
    moved = la.reorderQz(
      form,
      form.beta.map((x) => x > 0),
    );
  expectQz(a, b, moved);
  expect(moved.beta[7]).toBeLessThan(1e-14);
});

it("balancing recovers the eigenvalues of a badly scaled matrix", () => {
  const a = random(8, 8),
    d = Array.from({ length: 8 }, (_, i) => 2 ** (20 * ((i * 5) % 8)));
  const skewed = la.realPart(times(la.diagonal(d), a, la.diagonal(d.map((x) => 1 / x))));
  expectSameSet(la.eigenvalues(skewed), la.schur(a).values, 1e-12);
  const { values, right } = la.eigen(skewed);
  expectClose(times(skewed, right), times(right, asDiagonal(values)), la.norm(skewed));
});

it.each(lapack)("agrees with LAPACK (%#)", (fixture) => {
  const list = (pairs) => pairs.map(([re, im]) => ({ re, im }));
  const a = la.fromRows(fixture.a.map(list)),
    b = la.fromRows(fixture.b.map(list));
  expectClose(la.vector(la.singularValues(a)), la.vector(Float64Array.from(fixture.singular)));
  expectClose(
    la.vector(la.hermitianEigenvalues(la.add(a, la.adjoint(a)))),
    la.vector(Float64Array.from(fixture.hermitian)),
  );
  expectSameSet(la.eigenvalues(a), list(fixture.standard), 1e-12);
  expectSameSet(quotients(la.generalizedEigenvalues(a, b)), list(fixture.generalized), 1e-12);
});

it.each([
  ["Gaussian", false, (a) => a],
  ["complex", true, (a) => a],
  ["symmetric", false, (a) => la.add(a, la.transpose(a))],
  [
    "cyclic",
    false,
    ({ rows }) =>
      la.selectColumns(
        la.identity(rows),
        Array.from({ length: rows }, (_, j) => (j + 1) % rows),
      ),
  ],
  [
    "repeated",
    false,
    (a) =>
      la.multiply(
        la.multiply(a, la.diagonal(Array.from({ length: a.rows }, (_, j) => j % 3))),
        la.inverse(a),
      ),
  ],
])("takes a large %s matrix through panels, early deflation and trains of bulges", (_, complex, shape) => {
  for (const [n, run] of [
    [135, (work) => work()],
    [72, withoutWasm],
  ]) {
    const random = seededRandom(n),
      filled = la.zeros(n, n, complex);
    for (const part of [filled.re, filled.im]) part?.forEach((_x, p) => (part[p] = random() - 0.5));
    const a = shape(filled),
      limit = 20 * n * la.UNIT_ROUNDOFF;
    const { t, q } = run(() => la.schur(a)),
      { values, right } = run(() => la.eigen(a));
    expect(la.norm(la.subtract(la.multiply(a, q), la.multiply(q, t)))).toBeLessThan(limit * la.norm(a));
    expect(la.norm2(la.subtract(la.multiplyAdjoint(q, q), la.identity(n)))).toBeLessThan(limit);
    expect(la.norm(la.upperTriangle(la.transpose(la.block(t, 2, 0, n - 2, n - 2))))).toBe(0);
    const lambda = la.diagonal(
      values.map(({ re }) => re),
      values.map(({ im }) => im),
    );
    expect(la.norm(la.subtract(la.multiply(a, right), la.multiply(right, lambda)))).toBeLessThan(
      limit * la.norm(a),
    );
    for (const z of run(() => la.eigenvalues(a)))
      expect(Math.min(...values.map(({ re, im }) => Math.hypot(re - z.re, im - z.im)))).toBeLessThan(1e-10);
  }
});
