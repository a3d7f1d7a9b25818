import * as la from "@rootsmith/core-linalg";
import { expect, test } from "vitest";
import { polyeig, solvents } from "../src/index.ts";
import { ascending, draws, expectSameSet, matrices } from "./support.ts";

const scaled = (a, rows, cols) => la.multiply(la.diagonal(rows), la.multiply(a, la.diagonal(cols)));

test("a solvent whose unknowns differ by 2^50 in their units", () => {
  const s = 2 ** 50;
  const P = {
    ascending: [
      [
        [5.5, 7 * s],
        [3.5 / s, 14],
      ],
      [
        [-6, -2 * s],
        [-0.5 / s, -9],
      ],
      [
        [1, 0],
        [0, 1],
      ],
    ],
  };
  const { status, solvents: found } = solvents(P);
  expect(status).toBe("ok");
  const wanted = [1, s, 0.5 / s, 2];
  found[0].matrix.flat().forEach((x, p) => expect(x / wanted[p]).toBeCloseTo(1, 13));
  const eigenvalues = [(3 - Math.sqrt(3)) / 2, (3 + Math.sqrt(3)) / 2, 5, 7];
  expectSameSet(
    polyeig(P).eigenvalues,
    eigenvalues.map((re) => [re, 0]),
    1e-13,
  );
});

test("units from 1e-20 to 1e20 change neither the status nor any entry of a solvent", () => {
  const wrong = [],
    refused = [];
  for (let seed = 1; seed <= draws(60); seed++) {
    const { uniform, random, orthogonal } = matrices(seed);
    const n = 2 + (seed % 5);
    const unit = () => 10 ** (40 * uniform() - 20);
    const triangular = seed % 7 === 0;
    const withNorm = (size) => {
      const a = triangular ? la.upperTriangle(random(n)) : random(n);
      return la.scale(a, size / la.norm2(a));
    };
    // (λ − Y)(λ − X) has the minimal solvent X, and (λ − X)(λ − Y) the dominant one Y.
    const gamma = seed % 2 ? 1 : unit(),
      apart = seed % 3 ? 5 : 10 ** (1 + 6 * uniform());
    const small = la.scale(la.add(la.identity(n), withNorm(0.6)), gamma);
    const large = la.scale(la.add(la.identity(n), withNorm(0.5)), -gamma * apart);
    const which = seed % 4 === 0 ? "dominant" : "minimal";
    const [x, other] = which === "minimal" ? [small, large] : [large, small];
    const lead = seed % 11 < 6 || triangular ? la.identity(n) : orthogonal(n);
    const d = Array.from({ length: n }, unit),
      inverse = d.map((t) => 1 / t);
    const rows = seed % 13 < 7 ? d : d.map(unit);
    const left = seed % 17 === 0;
    const turned = (a) => (left ? la.transpose(a) : a);
    const P = ascending(
      [la.multiply(other, x), la.scale(la.add(x, other), -1), la.identity(n)].map((a) =>
        turned(scaled(la.multiply(lead, a), rows, inverse)),
      ),
    );
    const start =
      seed % 19 < 4
        ? la.toRows(turned(scaled(la.add(x, withNorm(0.01 * la.norm2(x))), d, inverse)))
        : undefined;
    const result = solvents(P, { which, start, side: left ? "left" : "right" });
    if (result.status !== "ok") refused.push(seed);
    else {
      const error = la.subtract(scaled(turned(la.fromRows(result.solvents[0].matrix)), inverse, d), x);
      if (!(la.norm(error) <= 1e-10 * la.norm(x))) wrong.push(seed);
    }
  }
  expect({ wrong, refused }).toEqual({ wrong: [], refused: [] });
}, 200_000);
