import { expect, it } from "vitest";
import { companionQr } from "@rootsmith/cmv-qr";
import { blockCompanionEigenvalues } from "@rootsmith/cmv-qr/internal";
import * as la from "@rootsmith/core-linalg";
import { cddMultiply, cddSubtract, complexDoubleDouble } from "@rootsmith/interval";
import { certifiedRoots } from "@rootsmith/root-iteration";
import { createContext } from "@rootsmith/strategy";
import { seededRandom } from "@rootsmith/strategy/internal";
import { withoutWasm } from "@rootsmith/wasm-runtime";
import { turnover } from "../src/cores/turnover.ts";
import { companionRoots } from "../src/lfr/companion.ts";
import { embedBlockCompanion } from "../src/lfr/embed.ts";
import { reduceChains } from "../src/lfr/hessenberg.ts";
import { iterateQr } from "../src/lfr/qr.ts";
import { toDense } from "../src/low-rank/dense.ts";
import { CASES, U, complex, list, matchError, matrix, counter, normals } from "./support.ts";

it("turns three cores over", () => {
  const cores = Float64Array.from(CASES.turnover.input.cores.flat(2));
  turnover(cores, 0, 4, 8, 0, 4, 8, 1);
  CASES.turnover.expected.cores.flat(2).forEach((x, p) => expect(Math.abs(cores[p] - x)).toBeLessThan(1e-15));
});

it.each(["companion-needs-scaling", "companion-zero-roots", "companion-unity"])("solves %s", (id) => {
  const { input, expected, tolerance } = CASES[id],
    { values } = companionRoots(input.ascending.map(complex), true, counter());
  expect(matchError(values, expected.roots, "rel" in tolerance)).toBeLessThan(tolerance.rel ?? tolerance.abs);
});

it.each([1, 4, 8, 12])("is backward stable with coefficients spread over 1e±%d", (rho) => {
  const draw = normals(rho),
    random = seededRandom(rho);
  for (let round = 0; round < 25; round++) {
    const a = [
      ...list(30, () => la.complexProduct(draw(), complex(10 ** (rho * (2 * random() - 1))))),
      complex(1),
    ];
    const { values, unconverged } = companionRoots(a, false, counter()),
      zero = complexDoubleDouble(0, 0);
    let rebuilt = [complexDoubleDouble(1, 0)];
    for (const { re, im } of values) {
      const root = complexDoubleDouble(re, im),
        before = rebuilt;
      rebuilt = [zero, ...before].map((c, k) => {
        const out = complexDoubleDouble();
        cddMultiply(out, root, before[k] ?? zero);
        cddSubtract(out, c, out);
        return out;
      });
    }
    const error = Math.hypot(...rebuilt.flatMap((c, k) => [c.re - a[k].re, c.im - a[k].im]));
    expect(unconverged).toBe(0);
    expect(error / la.norm(matrix([a]))).toBeLessThan(1e-13);
  }
});

it("carries the pipeline of roots with no later rung, in about 3.5n² turnovers", () => {
  const draw = normals(1),
    n = 200;
  for (const ascending of [list(n + 1, draw), list(n + 1, () => complex(draw().re))]) {
    const { roots, trace, certificate } = certifiedRoots({ ascending }, { method: companionQr() }),
      own = counter();
    expect([certificate, ...trace.slice(3).map((entry) => entry.strategy)]).toEqual([
      "given",
      "companion-qr",
      "newton-discs",
    ]);
    expect(matchError(companionRoots(ascending, true, own).values, roots, true)).toBeLessThan(10 * n * U);
    expect(own.counts.turnovers).toBeLessThan(5 * n * n);
    expect(own.counts.storage).toBeLessThan(25 * n);
  }
});

it("lets a progress callback run a larger chase meanwhile", () => {
  const input = { ascending: list(41, normals(2)) },
    method = companionQr();
  let calls = 0;
  const onProgress = ({ strategy }) =>
    strategy === "companion-qr" &&
    calls++ === 3 &&
    expect(() => companionRoots(list(30000, normals(3)), true, counter(1))).toThrow(/budget/);
  expect(certifiedRoots(input, { method, onProgress }).roots).toEqual(
    certifiedRoots(input, { method }).roots,
  );
});

it.each(["block-companion", "block-companion-singular"])("solves %s", (id) => {
  const { input, expected, tolerance } = CASES[id],
    { values } = blockCompanionEigenvalues(input.ascending.slice(0, -1).map(matrix), createContext());
  expect(matchError(values, expected.eigenvalues, "rel" in tolerance)).toBeLessThan(1e-12);
});

it("brings singular block companions to triangular form", () => {
  const random = seededRandom(4),
    whole = (from, to) => from + Math.floor(random() * (to - from + 1));
  for (let round = 0; round < 60; round++) {
    const k = whole(2, 4),
      n = k * whole(2, 6),
      rows = list(n / k, () => list(k, () => list(k, () => whole(-5, 5)))),
      [first] = rows;
    rows[0] = first.map(
      (row) =>
        [row.with(0, 0), first[0].map((x) => x * row[0]), row.map(() => 0), row.with(0, row[1])][round % 4],
    );
    const form = embedBlockCompanion(rows.map(matrix), counter(), n),
      a = toDense(form);
    for (let i = 0; i < n; i++) form.sides.set(i, k + i, complex(1));
    expect(iterateQr(reduceChains(form, true), true).unconverged).toBe(0);
    const q = form.sides.toMatrix(n, k),
      similar = la.multiply(q, la.multiply(a, la.adjoint(q)));
    expect(la.norm2(la.subtract(similar, la.upperTriangle(toDense(form)))) / la.norm2(a)).toBeLessThan(1e-13);
  }
});

it("gives the same bits without WebAssembly", () => {
  const solve = () => companionRoots(list(41, normals(5)), true, counter());
  expect(withoutWasm(solve)).toEqual(solve());
});
