// Inputs far from any answer, where Gauss-Newton's linear model is poor and there are several minima.
import { gcd, nearestSingular, rootBeamStarts } from "@rootsmith/agcd";
import { gaussian, seededRandom } from "@rootsmith/strategy/internal";
import { expect, it } from "vitest";

const dot = (a, b) => a.reduce((total, x, i) => total + x * b[i], 0);

/** The least squared change that gives f a double root at x, from the normal equations of f(x) = f′(x) = 0. */
function doubleRootCost(f, x, monic) {
  const value = f.map((_, k) => x ** k);
  const slope = f.map((_, k) => k * x ** (k - 1));
  const [a, b] = [value, slope].map((row) => (monic ? row.slice(0, -1) : row));
  const [p, q] = [dot(value, f), dot(slope, f)];
  return (
    (p * p * dot(b, b) - 2 * p * q * dot(a, b) + q * q * dot(a, a)) / (dot(a, a) * dot(b, b) - dot(a, b) ** 2)
  );
}

it.each([false, true])("nearestSingular converges to the least of a scan, monic: %s", (monic) => {
  const random = seededRandom(11);
  for (let trial = 0; trial < 25; trial++) {
    const f = Array.from({ length: 5 + (trial % 6) }, () => gaussian(random));
    const scan = Array.from({ length: 400 }, (_, k) =>
      doubleRootCost(f, Math.tan(3 * ((k + 0.5) / 400 - 0.5)), monic),
    );
    const { distance, converged } = nearestSingular({ ascending: f }, { monic });
    expect(converged).toBe(true);
    expect(distance ** 2).toBeLessThan(Math.min(...scan) * (1 + 1e-6));
  }
});

it("nearestSingular's scan is as good as a beam of starts, with weights, lists and graded coefficients", () => {
  const random = seededRandom(13);
  for (let trial = 0; trial < 24; trial++) {
    const draw = () =>
      Array.from({ length: 6 + (trial % 5) }, () => gaussian(random) * 10 ** ((trial % 3) * random()));
    const list = Array.from({ length: 1 + (trial % 2) }, () => ({ ascending: draw() }));
    const weights =
      trial % 4 < 2 ? list.map(({ ascending }) => ascending.map((c) => 1 / Math.abs(c))) : undefined;
    const options = { multiplicity: 2 + (trial % 3), weights };
    const { distance, trace } = nearestSingular(list, options);
    expect(trace[1].strategy).toBe("root-scan-start");
    expect(distance).toBeLessThan(
      nearestSingular(list, { ...options, method: rootBeamStarts() }).distance * (1 + 1e-6),
    );
  }
});

it("gcd converges on unrelated inputs", () => {
  const random = seededRandom(12);
  for (let trial = 0; trial < 30; trial++) {
    const pair = [6, 8].map((length) => ({ ascending: Array.from({ length }, () => gaussian(random)) }));
    expect(gcd(pair, { degree: 1 + (trial % 4) }).converged).toBe(true);
  }
});

it("gcd in the ∞-norm does not jump past its minimum", () => {
  const pair = [
    [1.0653, 1.3161, 1.2469],
    [-1.1987, -1.0666, 0.362, 0.4497],
  ];
  // A root at x costs |f(x)| / Σ|x|ᵏ in this norm.
  const cost = (f, x) =>
    Math.abs(
      dot(
        f,
        f.map((_, k) => x ** k),
      ),
    ) / f.reduce((sum, _, k) => sum + Math.abs(x) ** k, 0);
  const scan = Array.from({ length: 2000 }, (_, k) => Math.max(...pair.map((f) => cost(f, k / 200 - 5))));
  const { distance, converged } = gcd(
    pair.map((ascending) => ({ ascending })),
    { degree: 1, norm: Infinity },
  );
  expect(converged).toBe(true);
  expect(distance).toBeLessThan(Math.min(...scan) * (1 + 1e-9));
});
