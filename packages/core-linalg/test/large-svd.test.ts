import { gaussian, seededRandom } from "@rootsmith/strategy/internal";
import { withoutWasm } from "@rootsmith/wasm-runtime";
import { expect, it } from "vitest";
import { add, adjoint, columns, identity, multiply, norm, scale, svd, zeros } from "../src/index.ts";

const source = seededRandom(5);
function filled(rows, cols, entry, complex = false) {
  const a = zeros(rows, cols, complex);
  for (const part of [a.re, a.im]) part?.forEach((_, p) => (part[p] = entry(p % rows, Math.floor(p / rows))));
  return a;
}
const random = (rows, cols, complex = false) => filled(rows, cols, () => gaussian(source), complex);
const diagonal = (n, value) => filled(n, n, (i, j) => (i === j ? value(i) : 0));
const withValues = (value) =>
  multiply(multiply(svd(random(130, 130)).u, diagonal(130, value)), svd(random(130, 130)).v);
const gap = (a, b) => norm(add(a, scale(b, -1)));

it.each([
  ["a square matrix", () => random(200, 200)],
  ["a matrix without the kernels", () => random(131, 129), withoutWasm],
  [
    "rows of tiny entries",
    () => filled(130, 130, (i, j) => gaussian(source) * (j > i && i % 2 ? 1e-170 : Number(j <= i))),
  ],
  ["a tall complex matrix", () => random(170, 131, true)],
  ["a wide matrix", () => random(129, 160)],
  ["close pairs of values", () => withValues((i) => 1 + (i >> 1) + (i % 2) * 1e-5)],
  ["one long run of close values", () => withValues((i) => 1 + i * 2e-7)],
  ["graded values", () => withValues((i) => 0.93 ** i)],
  ["repeated values", () => withValues((i) => i % 3)],
  ["a diagonal matrix", () => diagonal(130, (i) => (-1) ** i * (i + 1))],
  ["a bidiagonal matrix of ones", () => filled(131, 131, (i, j) => Number(j === i || j === i + 1))],
  ["vectors that decay", () => filled(140, 140, (i, j) => (i === j ? i + 1 : j === i + 1 ? 1e-3 : 0))],
])("decomposes %s to roundoff", (_, make, run = (work) => work()) => {
  for (let draw = 0; draw < Number(process.env.DRAWS ?? 1); draw++) {
    const a = make(),
      { values, u, v } = run(() => svd(a, { full: true })),
      n = values.length,
      roundoff = Math.max(a.rows, a.cols) * 2 ** -53;
    const product = multiply(
      multiply(
        columns(u, 0, n),
        diagonal(n, (i) => values[i]),
      ),
      adjoint(columns(v, 0, n)),
    );
    expect(gap(product, a) / (roundoff * norm(a))).toBeLessThan(1);
    for (const q of [u, v])
      expect(gap(multiply(adjoint(q), q), identity(q.cols)) / roundoff).toBeLessThan(10);
  }
});
