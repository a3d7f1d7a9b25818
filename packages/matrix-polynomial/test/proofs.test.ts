import * as la from "@rootsmith/core-linalg";
import { readPolynomial } from "@rootsmith/polynomial";
import { rootsPipeline } from "@rootsmith/root-iteration";
import { createContext } from "@rootsmith/strategy";
import { expect, it } from "vitest";
import { determinantRoots, eigenvectorDiscs, polyeig } from "../src/index.ts";
import { draw } from "./families.ts";
import { ascending, draws, expectEnclosures, matrices } from "./support.ts";

const list = (length, make) => Array.from({ length }, (_, k) => make(k));

/** A double or a decimal text as a fraction in a formula. */
function exactly(x) {
  if (typeof x === "object") return `(${exactly(x.re)} + ${exactly(x.im)} i)`;
  if (typeof x === "string") return `(${x})`;
  let power = 0;
  while (!Number.isInteger(x * 2 ** power)) power++;
  return `(${BigInt(x * 2 ** power)}/${2n ** BigInt(power)})`;
}

/** The roots to 32 digits of the determinant, which is expanded by minors as a formula. */
function storedEigenvalues(input) {
  const coefficients = input.ascending ?? input.chebyshev;
  const basis = input.ascending ? (k) => `x^${k}` : (k) => ["1", "x", "(2x^2 - 1)", "(4x^3 - 3x)"][k];
  const entry = (i, j) => `(${coefficients.map((a, k) => `${exactly(a[i][j])} ${basis(k)}`).join(" + ")})`;
  const minor = (i, open) =>
    open.length === 0
      ? "1"
      : `(${open.map((j, k) => `${k % 2 ? "-" : "+"} ${entry(i, j)} ${minor(i + 1, open.toSpliced(k, 1))}`).join(" ")})`.replaceAll(
          ") 1",
          ")",
        );
  const polynomial = readPolynomial(minor(0, [...coefficients[0].keys()]));
  const { roots } = createContext().run(rootsPipeline(), { polynomial, certify: true, digits: 32 });
  return roots.flatMap(({ decimal, multiplicity }) => list(multiplicity, () => [decimal.re, decimal.im]));
}

function smallProblem(seed) {
  const { uniform, random } = matrices(seed);
  const [n, degree, complex] = [2 + (seed % 2), 1 + (seed % 3), seed % 5 === 0];
  const kind = Math.floor(7 * uniform());
  if (kind === 0) {
    const { input } = draw("triangular", seed);
    if (input.ascending[0].length < 4 && input.ascending[0].flat().some(({ re }) => re !== 0)) return input;
  }
  const ofRank = (rank) => la.multiply(random(n, rank, complex), random(rank, n));
  const coefficients = list(degree + 1, (k) => {
    if (kind === 1) return la.scale(random(n, n, complex), 10 ** (12 * uniform() - 6));
    if (kind === 2)
      return la.add(la.scale(la.identity(n), k + 1), random(n, n, complex), 10 ** (-16 * uniform()));
    return kind === 3 && (k === 0 || k === degree) ? ofRank(n - 1) : random(n, n, complex);
  }).map(la.toRows);
  if (kind === 4) return { chebyshev: coefficients };
  return {
    ascending:
      kind === 5 ? coefficients.map((a) => a.map((row) => row.map(({ re }) => re.toFixed(5)))) : coefficients,
  };
}

it("every disc holds what it claims of the exact determinant's roots", () => {
  let proved = 0;
  for (let seed = 1; seed <= draws(50); seed++) {
    const input = smallProblem(seed),
      stored = storedEigenvalues(input);
    expectEnclosures(polyeig(input), stored);
    expectEnclosures(polyeig(input, { stages: { certify: determinantRoots() } }), stored);
    const fromVectors = polyeig(input, { stages: { certify: eigenvectorDiscs() } });
    if (fromVectors.certificate === "none") continue;
    expectEnclosures(fromVectors, stored);
    proved++;
  }
  expect(proved).toBeGreaterThan(0.95 * draws(50));
}, 240_000);

/** A free chain of equal springs, with the given masses. */
function freeChain(masses, spring) {
  const n = masses.length,
    mass = la.diagonal(masses);
  const stiffness = list(n, (i) =>
    list(n, (j) => spring * (i === j ? Number(i > 0) + Number(i < n - 1) : -Number(Math.abs(i - j) === 1))),
  );
  return [la.fromRows(stiffness), la.zeros(n, n), mass];
}

it("proves a large problem with Jordan chains at both ends from its eigenvectors", () => {
  const q = matrices(3).orthogonal(50);
  const coefficients = freeChain(
    list(50, (i) => (i % 5 === 2 ? 0 : 1 + i / 70)),
    1e4 / 3,
  );
  const input = ascending(coefficients.map((a) => la.multiplyAdjoint(q, la.multiply(a, q))));
  const result = polyeig(input);
  expect(result).toMatchObject({ zeroCount: 2, infiniteCount: 20, certificate: "given", takenAs: "rounded" });
  expect(result.trace.map(({ strategy }) => strategy)).not.toContain("determinant-roots");
  expect(result.eigenvalues[0]).toMatchObject({ re: 0, im: 0, cluster: 2 });
  expect(result.infiniteBeyond).toBeGreaterThan(1e5);
  for (const { re, im, radius } of result.eigenvalues.slice(2))
    expect(radius).toBeLessThan(1e-9 * la.modulus(re, im));
});

it("compensates the residuals where the eigenvalues are ill conditioned", () => {
  // A simply supported beam: ω = 4·sin²(kπ/(2n + 2)).
  const n = 120,
    second = la.fromRows(list(n, (i) => list(n, (j) => [2, -1][Math.abs(i - j)] ?? 0)));
  const { eigenvalues, trace } = polyeig(
    ascending([la.multiply(second, second), la.zeros(n, n), la.identity(n)]),
  );
  expect(trace.find(({ strategy }) => strategy === "eigenvector-discs").note).toMatch(/compensated/);
  expect(trace.map(({ strategy }) => strategy)).not.toContain("determinant-roots");
  expect(Math.abs(eigenvalues[0].im) / (4 * Math.sin(Math.PI / (2 * n + 2)) ** 2)).toBeCloseTo(1, 11);
});

it("refuses what neither doubles nor an affordable determinant can resolve", () => {
  const n = 420,
    entries = list(n, (i) => [
      [i, i, 1],
      ...(i > 0
        ? [
            [i, i - 1, 4],
            [i - 1, i, 1],
          ]
        : []),
    ]).flat();
  const input = {
    ascending: [
      { size: n, entries },
      { size: n, entries: list(n, (i) => [i, i, -1]) },
    ],
  };
  expect(() => polyeig(input)).toThrow(expect.objectContaining({ code: "ill-conditioned" }));
}, 60_000);

it("takes the uncertainty of the entries from the caller", () => {
  const input = {
    ascending: [
      [
        [1, "0.33333333"],
        [3, 1],
      ],
      [
        [1, 0],
        [0, 1],
      ],
    ],
  };
  expect(polyeig(input)).toMatchObject({ zeroCount: 0, takenAs: "exact" });
  expect(polyeig(input, { tolerance: 1e-8 })).toMatchObject({
    zeroCount: 1,
    takenAs: "tolerance",
    certificate: "given",
  });
  expect(polyeig(input, { certify: false }).eigenvalues[0]).not.toHaveProperty("radius");
  expect(
    polyeig(
      {
        ascending: [
          [
            [1, 1 / 3],
            [3, 1],
          ],
          input.ascending[1],
        ],
      },
      { exact: true },
    ).zeroCount,
  ).toBe(0);
});

it("counts a Jordan chain at infinity in the Chebyshev basis", () => {
  const { orthogonal } = matrices(5),
    [u, v] = [orthogonal(4), orthogonal(4)];
  const chain = la.fromRows([
    [0, 1, 0, 0],
    [0, 0, 1, 0],
    [0, 0, 0, 0],
    [0, 0, 0, -4],
  ]);
  const result = polyeig({
    chebyshev: [la.identity(4), chain].map((a) => la.toRows(la.multiply(u, la.multiply(a, v)))),
  });
  expect(result).toMatchObject({
    infiniteCount: 3,
    certificate: "given",
    eigenvalues: [{ re: expect.closeTo(0.25, 12) }],
  });
});
