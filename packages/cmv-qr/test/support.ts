import { readFileSync } from "node:fs";
import * as la from "@rootsmith/core-linalg";
import { createContext } from "@rootsmith/strategy";
import { gaussian, seededRandom } from "@rootsmith/strategy/internal";
import { WorkCounter } from "../src/cores/work-counter.ts";

export const CASES = JSON.parse(readFileSync(new URL("cases/structured-qr.json", import.meta.url), "utf8"));
export const U = 2 ** -53;
export const complex = (z) =>
  Array.isArray(z) ? { re: z[0], im: z[1] } : typeof z === "number" ? { re: z, im: 0 } : z;
export const gap = (a, b) => Math.hypot(a.re - b.re, a.im - b.im);
export const matrix = (rows) => la.fromRows(rows.map((row) => row.map(complex)));
export const counter = (maxSteps?) => new WorkCounter(createContext(), maxSteps);
export const list = (n, make) => Array.from({ length: n }, (_, i) => make(i));
export const polar = (r, angle) => ({ re: r * Math.cos(angle), im: r * Math.sin(angle) });

/** The worst error when each expected value takes its nearest free match. */
export function matchError(found, expected, relative = false) {
  const free = found.map(complex);
  return Math.max(
    0,
    ...expected.map(complex).map((z) => {
      const errors = free.map((w) => gap(z, w)),
        least = Math.min(...errors);
      free.splice(errors.indexOf(least), 1);
      return relative ? least / Math.hypot(z.re, z.im) : least;
    }),
  );
}

export function normals(seed) {
  const random = seededRandom(seed);
  return () => ({ re: gaussian(random), im: gaussian(random) });
}

export function randomLowRank(n, k, unitary, seed = 1, scale = 1) {
  const draw = normals(seed);
  const rows = (s) => list(n, () => list(k, () => la.complexProduct(draw(), { re: s, im: 0 })));
  return {
    diagonal: list(n, () => (unitary ? polar(1, 100 * draw().re) : { re: draw().re, im: 0 })),
    u: rows(1),
    v: rows(scale),
  };
}

export function denseOf({ diagonal, u, v }) {
  const d = diagonal.map(complex);
  return la.add(
    la.diagonal(
      d.map((z) => z.re),
      d.map((z) => z.im),
    ),
    la.multiply(matrix(u), la.adjoint(matrix(v))),
  );
}

/** The product of cores, from left to right. */
export function productOf(cores, size) {
  return cores.reduce((product, { index, c, s }) => {
    const g = la.identity(size, true);
    la.setBlock(
      g,
      index,
      index,
      matrix([
        [c, [-s.re, s.im]],
        [s, [c.re, -c.im]],
      ]),
    );
    return la.multiply(product, g);
  }, la.identity(size));
}
