import * as la from "@rootsmith/core-linalg";
import { matrixPolynomial } from "@rootsmith/tropical-init";
import { withoutWasm } from "@rootsmith/wasm-runtime";
import { describe, expect, it } from "vitest";
import { homogeneousCondition, locateEigenvalues, matrixAberth, polyeig } from "../src/index.ts";
import {
  ascending,
  caseNamed,
  cases,
  expectCase,
  expectSameSet,
  matrices,
  pairsOf,
  recomputedError,
  worstError,
} from "./support.ts";

it.each(cases)("$id", (item) => {
  const input = { ascending: item.ascending };
  const plain = polyeig(input),
    full = polyeig(input, { vectors: true, conditions: true });
  for (const result of [plain, full, withoutWasm(() => polyeig(input))]) {
    expectCase(result, item);
    expect(worstError(result)).toBeLessThanOrEqual(item.tolerance.backwardError);
  }
  expect(recomputedError(item.ascending, full)).toBeLessThanOrEqual(item.tolerance.backwardError);
  item.expected.condition?.forEach((condition, k) => {
    const [re, im] = item.expected.eigenvalues[k];
    const distance = (z) => Math.hypot(z.re - re, z.im - im);
    const nearest = full.eigenvalues.reduce((best, z) => (distance(z) < distance(best) ? z : best));
    // A repeated eigenvalue has no condition number.
    if (full.eigenvalues.filter((z) => distance(z) < 1e-12 * Math.hypot(re, im)).length > 1) return;
    expect(Math.abs(nearest.condition / condition - 1)).toBeLessThan(0.06);
  });
  if (item.ascending.flat(2).some(Array.isArray)) return;
  expectSameSet(
    plain.eigenvalues,
    plain.eigenvalues.map(({ re, im }) => [re, -im]),
    0,
  );
});

it("agrees with the Ehrlich-Aberth iteration on norms from 1e-10 to 1e10", () => {
  const { uniform, random, orthogonal } = matrices(1);
  const graded = (decades) =>
    la.multiply(
      la.multiply(orthogonal(4), la.diagonal([0, 1, 2, 3].map((k) => 10 ** ((-decades * k) / 3)))),
      orthogonal(4),
    );
  for (let trial = 0; trial < 200; trial++) {
    const length = 3 + Math.floor(5 * uniform());
    const input = ascending(
      Array.from({ length }, () =>
        la.scale(trial < 100 ? random(4) : graded(8 * uniform()), 10 ** (20 * uniform() - 10)),
      ),
    );
    const result = polyeig(input, { conditions: true }),
      other = polyeig(input, { method: matrixAberth() });
    expect(Math.max(worstError(result), worstError(other))).toBeLessThanOrEqual(1e-14);
    expectSameSet(
      result.eigenvalues,
      pairsOf(other),
      1e-13 * Math.max(...result.eigenvalues.map((z) => z.condition)),
    );
  }
});

describe("problems made from scalar polynomials", () => {
  const { uniform, orthogonal } = matrices(2);
  /** U·diag(p₁, p₂, …)·V, each p given by its ascending coefficients. */
  function mixed(scalars, complex = false) {
    const u = orthogonal(scalars.length, complex),
      v = orthogonal(scalars.length, complex);
    return scalars[0].map((_, i) => la.multiply(la.multiply(u, la.diagonal(scalars.map((p) => p[i]))), v));
  }

  it.each([1, 30, 1e4])("counts Jordan chains at both ends, with damping %d", (c) => {
    for (const complex of [false, true]) {
      const result = polyeig(
        ascending(
          mixed(
            [
              [1, c, 1],
              [0, 0, 1],
              [2, 0, 0],
              [0, c, 0],
              [3, c, 0],
            ],
            complex,
          ),
        ),
      );
      expect([result.zeroCount, result.infiniteCount]).toEqual([3, 4]);
      const root = la.complexSqrt({ re: c * c - 4, im: 0 });
      const large = { re: -(c + root.re) / 2, im: root.im / 2 },
        small = la.complexQuotient({ re: 1, im: 0 }, large);
      expectSameSet(
        result.eigenvalues.slice(3),
        [
          [large.re, large.im],
          [small.re, small.im],
          [-3 / c, 0],
        ],
        1e-12,
      );
    }
  });

  it("gives independent vectors to a repeated eigenvalue", () => {
    for (const method of [undefined, matrixAberth()]) {
      const { eigenvalues } = polyeig(
        ascending(
          mixed([
            [-2, 1],
            [-2, 1],
            [-2, 1],
            [5, 1],
          ]),
        ),
        { vectors: "right", method },
      );
      expect(la.singularValues(la.fromRows(eigenvalues.map((z) => z.right)))[3]).toBeGreaterThan(1e-3);
      expect(eigenvalues[0].left).toBeUndefined();
    }
  });

  it("is not misled by the units of equations and unknowns", () => {
    const units = () => la.diagonal([0, 1, 2].map(() => 10 ** (30 * uniform() - 15)));
    for (let trial = 0; trial < 20; trial++) {
      const rows = units(),
        cols = units();
      const result = polyeig(
        ascending(
          mixed([
            [2, -3, 1],
            [9, 0, 1],
            [4, 1, 0],
          ]).map((a) => la.multiply(la.multiply(rows, a), cols)),
        ),
      );
      expectSameSet(
        result.eigenvalues,
        [
          [1, 0],
          [2, 0],
          [0, 3],
          [0, -3],
          [-4, 0],
        ],
        1e-12,
      );
    }
  });
});

it("mends a large, heavily damped problem by more QZ runs, not by polishing", () => {
  const { random } = matrices(3);
  const result = polyeig(ascending([1, 1e7, 1].map((w) => la.scale(random(60), w))));
  expect(worstError(result)).toBeLessThanOrEqual(120 * 2 ** -53);
  expect(result.trace.find(({ stage }) => stage === "eigenvectors")?.steps ?? 0).toBeLessThan(15);
});

describe("forms and options", () => {
  const mass = [
      [2, 0],
      [0, 1],
    ],
    stiffness = [
      [6, -2],
      [-2, 4],
    ];

  it("reads every form alike", () => {
    const sparse = {
      size: 2,
      entries: [
        [0, 0, "1/2"],
        [0, 0, 1.5],
        [1, 1, [1, 0]],
      ],
    };
    const rows = [Float64Array.of(6, -2), ["-2.0", 4n]],
      zero = { size: 2, entries: [] };
    for (const input of [
      { mass, stiffness },
      { mass: sparse, stiffness: rows },
      {
        mass: {
          size: 2,
          rows: Int32Array.of(0, 1, 0),
          columns: [0, 1, 0],
          values: Float64Array.of(0.5, 1, 1.5),
        },
        stiffness,
      },
      { descending: [mass, zero, stiffness] },
    ]) {
      expectSameSet(
        polyeig(input).eigenvalues,
        [2, 5].flatMap((x) => [
          [0, Math.sqrt(x)],
          [0, -Math.sqrt(x)],
        ]),
        1e-14,
      );
    }
  });

  it("lists the eigenvalues near a point", () => {
    expect(
      polyeig({ mass, stiffness }, { near: "2.2i", count: 2 }).eigenvalues.map(({ im }) => im.toFixed(3)),
    ).toEqual(["2.236", "1.414"]);
  });

  it("counts zero coefficients at the ends", () => {
    const zero = [
      [0, 0],
      [0, 0],
    ];
    const result = polyeig({ ascending: [zero, mass, zero] }, { vectors: true, conditions: true });
    expect(result).toMatchObject({
      zeroCount: 2,
      infiniteCount: 2,
      eigenvalues: [{ re: 0, backwardError: 0 }, { re: 0 }],
    });
    expect(JSON.parse(JSON.stringify(result))).toEqual(result);
  });

  it("takes counts from the caller", () => {
    const input = {
      ascending: [
        [
          [1, 0],
          [0, 1],
        ],
        [
          [1, 0],
          [0, 1e-18],
        ],
      ],
    };
    expect(polyeig(input).eigenvalues[1].re / -1e18).toBeCloseTo(1, 14);
    expect(polyeig(input, { infiniteCount: 1 })).toMatchObject({
      eigenvalues: [{ re: -1 }],
      infiniteBeyond: expect.closeTo(1e18, -10),
    });
    expect(() => polyeig(input, { zeroCount: 1 })).toThrow(/zeroCount cannot be 1/);
  });

  it("finds the eigenvectors of Tisseur and Meerbergen's example", () => {
    const { eigenvalues } = polyeig({ ascending: caseNamed("survey-3x3").ascending }, { vectors: true });
    [Math.SQRT1_2, Math.SQRT1_2, 0].forEach((x, i) => expect(eigenvalues[0].right[i].re).toBeCloseTo(x, 13));
  });

  it("locates eigenvalues", () => {
    const { inner, outer, count } = locateEigenvalues({ ascending: [[[1]], [[2.5]], [[1]]] }).annuli[1];
    expect([count, inner.toFixed(12), outer.toFixed(12)].map(Number)).toEqual([1, 0.5, 2]);
  });

  it("gives the homogeneous condition number, also at 0 and ∞", () => {
    const one = la.identity(1),
      of = (...list) => matrixPolynomial(list.map((x) => la.diagonal([x])));
    // For a·α + b·β it is √(a²α² + b²β²) / |aβ − bα| on the unit circle.
    expect(homogeneousCondition(of(-3, 4), { re: 3, im: 0 }, 4, one, one)).toBeCloseTo(
      (12 * Math.SQRT2) / 25,
      14,
    );
    const pencil = matrixPolynomial([la.diagonal([2, 1]), la.diagonal([0, 6])]),
      e1 = la.columns(la.identity(2), 0);
    expect(homogeneousCondition(pencil, { re: 1, im: 0 }, 0, e1, e1)).toBeCloseTo(3, 14);
  });
});

const I = [
  [1, 0],
  [0, 1],
];
it.each([
  [[I, I], /bare list/],
  [{ ascending: [I, [[1, 2], [3]]] }, /Row 2 of coefficient A1 has 1 entry/],
  [
    {
      descending: [
        I,
        [
          [1, 2, 3],
          [4, 5, 6],
        ],
      ],
    },
    /coefficient A1 is 2 × 2, but coefficient A0 is 2 × 3/,
  ],
  [{ mass: [[1]], stiffness: I }, /the mass matrix is 1 × 1, but the stiffness matrix is 2 × 2/],
  [
    { mass: I, stiffness: { size: 2, rows: [0, 2], columns: [0, 1], values: [1, 1] } },
    /Entry 2 of the rows .* from 0 to 1/,
  ],
  [
    { mass: I, stiffness: { size: 2, rows: [0], columns: [0, 1], values: [1, 1] } },
    /field rows .* as long as/,
  ],
  [{ mass: I }, /stiffness matrix is missing/],
  [{ mass: I, stifness: I }, /Did you mean "stiffness"/],
  [
    {
      ascending: [
        I,
        [
          [1, NaN],
          [0, 1],
        ],
      ],
    },
    /row 1, column 2 of coefficient A1/,
  ],
  [{ ascending: [I, { size: 2, entries: [[1, 2, 1]] }] }, /Entry 1 of coefficient A1 .* from 0 to 1/],
  [{ mass: { size: 1e6, entries: [] }, stiffness: { size: 1e6, entries: [] } }, /at most 3000/],
  [{ ascending: [[[1e-250]], [[1e250]]] }, /too large or too small/],
  [{ mass: [[1, 2]], stiffness: [[1, 2]] }, /must be square/],
])("refuses bad input (%#)", (input, message) => {
  expect(() => polyeig(input)).toThrow(message);
});

it("gives the zero polynomial the rank 0, and leaves singular ones to the default method", () => {
  expect(polyeig({ ascending: [[[0]], [[0]]] })).toMatchObject({ eigenvalues: [], normalRank: 0 });
  expect(() => polyeig({ ascending: [[[1, 2]], [[2, 4]]] }, { method: matrixAberth() })).toThrow(
    /is singular/,
  );
});

it("gives a rectangular polynomial vectors of its own lengths", () => {
  const [z] = polyeig({ ascending: [[[1, 2]], [[2, 4]]] }, { vectors: true }).eigenvalues;
  expect([z.re, z.right.length, z.left]).toEqual([
    expect.closeTo(-0.5, 14),
    2,
    [{ re: expect.closeTo(1, 14), im: 0 }],
  ]);
});

it("stops at the time limit", () => {
  const { random } = matrices(4);
  const input = ascending([random(250), random(250), random(250)]);
  expect(() => polyeig(input, { timeLimit: 50 })).toThrow(expect.objectContaining({ code: "time-limit" }));
});

it("counts exactly with singular ends and norms from 1e-10 to 1e10", () => {
  const { uniform, random } = matrices(5);
  const ofRank = (rank) => la.multiply(random(4, rank), random(rank, 4));
  for (let trial = 0; trial < 100; trial++) {
    const ranks = [1 + (trial % 3), ...new Array(1 + (trial % 4)).fill(4), 1 + Math.floor(3 * uniform())];
    const result = polyeig(
      ascending(ranks.map((rank) => la.scale(ofRank(rank), 10 ** (20 * uniform() - 10)))),
    );
    expect([result.zeroCount, result.infiniteCount]).toEqual([4 - ranks[0], 4 - ranks.at(-1)]);
  }
});

it("finds the far eigenvalues of the intersection problem in any order of its rows and columns", () => {
  const { uniform } = matrices(6),
    item = caseNamed("nlevp-intersection");
  const shuffled = () =>
    item.ascending[0]
      .map((_, i) => [uniform(), i])
      .sort(([x], [y]) => x - y)
      .map(([, i]) => i);
  for (let trial = 0; trial < 30; trial++) {
    const rows = shuffled(),
      cols = shuffled();
    expectCase(
      polyeig({ ascending: item.ascending.map((a) => rows.map((i) => cols.map((j) => a[i][j]))) }),
      item,
    );
  }
});
