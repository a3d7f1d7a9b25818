import * as la from "@rootsmith/core-linalg";
import { gaussian, seededRandom } from "@rootsmith/strategy/internal";
import { expect, it } from "vitest";
import { solventQz, solvents } from "../src/index.ts";

/** (λI − S)(λI − X), with X of spectral radius 1 and the eigenvalues of S from `gap` on, in coordinates of the given skew. */
function drawn(seed, gap, skew) {
  const random = seededRandom(seed),
    n = 2 + Math.floor(7 * random());
  const withModuli = (first, other) => {
    const t = la.identity(n);
    t.re.forEach((_, p) => (t.re[p] += (skew * gaussian(random)) / n));
    const values = Array.from(
      { length: n },
      (_, k) => (k === 0 ? first : other()) * (random() < 0.5 ? -1 : 1),
    );
    return la.multiply(la.multiply(t, la.diagonal(values)), la.inverse(t));
  };
  const x = withModuli(1, random),
    s = withModuli(gap, () => gap * (1 + 3 * random()));
  const coefficients = [la.multiply(s, x), la.scale(la.add(s, x), -1), la.identity(n)];
  return { x, input: { ascending: coefficients.map(la.toRows) } };
}

const errorOf = (result, x) => la.norm(la.subtract(la.fromRows(result.solvents[0].matrix), x)) / la.norm(x);
const methodOf = ({ trace }) => trace.findLast(({ stage }) => stage === "solvent").strategy;
const seeds = Array.from({ length: Number(process.env.DRAWS ?? 10) }, (_, k) => k + 1);

it.each([1.05, 2, 1e6])("finds the minimal solvent at a gap of %d as accurately as QZ", (gap) => {
  for (const skew of [0.3, 3]) {
    for (const seed of seeds) {
      const { x, input } = drawn(seed, gap, skew),
        [own, direct] = [solvents(input), solvents(input, { method: solventQz() })];
      expect(own.status).toBe(direct.status);
      if (skew < 1) expect(methodOf(own)).toBe("separated-solvent");
      expect(errorOf(own, x)).toBeLessThan(Math.max(1e-13, 30 * errorOf(direct, x)));
    }
  }
});

it.each([1, 1.001])("leaves a gap of %d to QZ", (gap) => {
  for (const seed of seeds) {
    const result = solvents(drawn(seed, gap, 0.3).input);
    expect([methodOf(result), result.status]).toEqual(["solvent-qz", gap === 1 ? "tie" : "ok"]);
  }
});
