import * as la from "@rootsmith/core-linalg";
import { seededRandom } from "@rootsmith/strategy/internal";
import { withoutWasm } from "@rootsmith/wasm-runtime";
import { expect, it } from "vitest";
import { gatheredModes, modes, polyeig, polyeigAuto, toar, trackModes } from "../src/index.ts";
import { cases } from "./cases/hard-eigenvalues.json";
import { dashpots, freeTube, grid, lattice, plate, slender } from "./models.mjs";
import { expectSameSet, pairsOf } from "./support.ts";

const MODELS = { free_tube: freeTube, lattice, slender };
const structureOf = ({ polynomial, model, arguments: sizes }) => polynomial ?? MODELS[model](...sizes);
const ofKind = (kind) => cases.filter(({ problem }) => problem === kind);
const sparseOf = (a) =>
  Array.isArray(a)
    ? la.sparseFromDense(la.fromRows(a))
    : la.sparseFromEntries({ size: a.size, row: a.rows, col: a.columns, re: a.values });
const ids = ({ trace }) => trace.map(({ strategy }) => strategy);

function expectClose(found, wanted, tolerance) {
  expect(found.length).toBe(wanted.length);
  wanted.forEach((x, k) => expect(Math.abs(found[k] - x)).toBeLessThanOrEqual(tolerance * Math.abs(x)));
}

function expectShapes(structure, found) {
  const [k, c, m] = [structure.stiffness, structure.damping, structure.mass].map((a) => a && sparseOf(a));
  const shapes = found.map(({ shape }) => la.vector(shape.re, shape.im));
  found.forEach(({ eigenvalue: { re, im } }, j) => {
    const terms = [m, c, k].map((a) => (a ? la.sparseMultiply(a, shapes[j]) : la.scale(shapes[j], 0)));
    const residual = terms.reduce((sum, term) => la.add(term, sum, re, im));
    expect(la.norm(residual)).toBeLessThan(1e-11 * la.largestPart(la.vector(k.re)) * la.norm(shapes[j]));
    for (const i of c ? [j] : shapes.keys())
      expect(la.dot(shapes[i], terms[0]).re).toBeCloseTo(Number(i === j), 11);
    if (!c) expect(shapes[j].im).toBeUndefined();
  });
}

// The longest beam takes seconds, and runs with the long property tests.
it.each(ofKind("sparse").filter(({ id }) => process.env.DRAWS ?? id !== "slender-60000"))(
  "$id",
  ({ input, expected, tolerance }) => {
    const { eigenvalues } = polyeig(structureOf(input), input.options),
      zeros = expected.listedZeros ?? 0;
    expect(eigenvalues.filter(({ re, im }) => re === 0 && im === 0).length).toBe(zeros);
    expectSameSet(eigenvalues.slice(zeros), expected.eigenvalues, tolerance.relative);
  },
  60_000,
);

it.each(ofKind("modes"))("$id", ({ input, expected, tolerance }) => {
  const structure = structureOf(input),
    result = modes(structure, input.options);
  const { hertz, dampingRatio, ...counts } = expected;
  expect(result).toMatchObject(counts);
  expectClose(
    result.modes.map((mode) => mode.hertz),
    hertz,
    tolerance.relative,
  );
  expectClose(
    result.modes.map((mode) => mode.dampingRatio),
    dampingRatio,
    tolerance.relative,
  );
  expectShapes(structure, result.modes);
});

it.each(ofKind("tracking"))("$id", ({ input, expected, tolerance }) => {
  const at = (speed) => ({
    ...input.polynomial,
    damping: input.gyroscopic.map((row) => row.map((x) => speed * x)),
  });
  const { branches } = trackModes(input.speeds.map(at));
  const byEnd = (lists) => lists.toSorted((a, b) => a.at(-1) - b.at(-1));
  const found = byEnd(branches.map((branch) => branch.map((mode) => mode.hertz)));
  expectClose(found.flat(), byEnd(expected.hertz).flat(), tolerance.relative);
});

it("lets branches cross through a repeated mode, and marks where one is not among the lowest", () => {
  const q = la.qrQ(
    la.qr(
      la.fromRows([
        [1, 2, 3],
        [4, 5, 6],
        [7, 8, 10],
      ]),
    ),
  );
  const at = (k) => ({
    mass: la.toRows(la.identity(3)),
    stiffness: la.toRows(la.multiply(la.multiply(q, la.diagonal([k, 4, 16])), la.transpose(q))),
  });
  const omegas = trackModes([1, 4, 9, 25].map(at), { count: 2 }).branches.map((branch) =>
    branch.map((mode) => mode && Math.round(mode.eigenvalue.im)),
  );
  expect(omegas).toEqual([
    [1, 2, 3, null],
    [2, 2, 2, 2],
    [null, null, null, 4],
  ]);
});

const small = plate(18, 4),
  floating = grid([15, 4], { free: true });

it.each([
  ["Rayleigh damping", small, { count: 0, alpha: 0.02 }, { count: 12 }],
  ["Rayleigh damping about a frequency", small, { count: 0 }, { count: 7, near: [0, 0.8] }],
  ["the cluster at −1/β", small, { count: 0, beta: 5 }, { count: 16 }],
  ["a point beside that cluster", small, { count: 0, beta: 5 }, { count: 4, near: -0.21 }],
  ["dashpots", small, { count: 3, strength: 0.5 }, { count: 12 }],
  ["strong dashpots", small, { count: 2, strength: 500 }, { count: 9 }],
  ["dashpots about a frequency", small, { count: 2 }, { count: 4, near: [0, 0.5] }],
  ["rigid modes under damping", floating, { count: 0, alpha: 0.01 }, { count: 10 }],
  ["rigid modes with a dashpot", floating, { count: 1, alpha: 0, beta: 0.01 }, { count: 10 }],
])(
  "block Lanczos agrees with the dense method on %s",
  (_, structure, damping, options) => {
    const input = { ...structure, damping: dashpots(structure, damping) },
      result = polyeig(input, options);
    expect(ids(result)).toEqual(["block-lanczos"]);
    expectSameSet(
      result.eigenvalues,
      pairsOf(polyeig(input, { ...options, method: polyeigAuto(), certify: false })),
      1e-9,
    );
  },
  30_000,
);

it("finds the six rigid modes of a solid, with and without the kernels, and with toar", () => {
  const solid = grid([5, 3, 2], { free: true }),
    result = modes(solid, { count: 9, shapes: true });
  expect(result).toMatchObject({ rigidCount: 6, complete: true });
  expectShapes(solid, result.modes);
  for (const other of [
    withoutWasm(() => modes(solid, { count: 9 })),
    modes(solid, { count: 9, method: toar() }),
  ])
    expectClose(
      other.modes.map(({ hertz }) => hertz),
      result.modes.map(({ hertz }) => hertz),
      1e-9,
    );
  expect(modes(solid, { count: 2 })).toMatchObject({ rigidCount: 2, complete: true });
});

it("refines the solves of toar on a slender beam", () => {
  const [{ im }] = polyeig(slender(3000), { count: 2, method: toar() }).eigenvalues;
  expect(Math.abs(im) / (4 * Math.sin(Math.PI / 6002) ** 2)).toBeCloseTo(1, 8);
});

it.each([1.002, 1.02, 1.04, 1.1])(
  "answers rightly or not at all on a sparse matrix far from normal (%d)",
  (ratio) => {
    const size = 2000,
      indices = Array.from({ length: size }, (_, i) => i);
    const entries = indices.flatMap((i) => [
      [i, i, 1],
      ...(i > 0
        ? [
            [i, i - 1, ratio],
            [i - 1, i, 1],
          ]
        : []),
    ]);
    const input = {
      ascending: [
        { size, entries },
        { size, entries: indices.map((i) => [i, i, -1]) },
      ],
    };
    const wanted = [1000, 1001].map((k) => [
      1 + 2 * Math.sqrt(ratio) * Math.cos((k * Math.PI) / (size + 1)),
      0,
    ]);
    try {
      expectSameSet(polyeig(input, { near: 1, count: 2 }).eigenvalues, wanted, 1e-6);
    } catch (error) {
      expect(ratio > 1.01 && error.code).toMatch(/ill-conditioned|no-convergence/);
    }
  },
);

it.each([
  [() => modes({ ascending: [[[1]]] }), /must be \{ mass/],
  [() => modes({ mass: [[1]], stiffness: [["1+i"]] }), /complex entries/],
  [
    () =>
      modes({
        mass: [
          [1, 0],
          [0, 0],
        ],
        stiffness: [
          [1, 0],
          [0, 0],
        ],
      }),
    /no element holds/,
  ],
  [() => modes({ mass: [[1]], stiffness: [[1]] }, { nearHertz: -1 }), /a frequency in hertz/],
  [() => trackModes([{ mass: [[1]], stiffness: [[1]] }, slender(3)]), /Structure 2 has 3 unknowns/],
])("refuses bad input (%#)", (call, message) => {
  expect(call).toThrow(message);
});

it("lists a repeated real eigenvalue as so many modes, with independent shapes", () => {
  // Three rigid motions under C = M/10 each have the eigenvalues 0 and −0.1.
  const random = seededRandom(3);
  const gram = (size, rank) => {
    const rows = Array.from({ length: size }, () => Array.from({ length: rank }, () => random() - 0.5));
    return rows.map((a) => rows.map((b) => a.reduce((sum, x, k) => sum + x * b[k], 0)));
  };
  for (let draw = 0; draw < 40; draw++) {
    const [mass, stiffness] = [gram(5, 12), gram(5, 2)];
    const damping = mass.map((row) => row.map((x) => x / 10));
    const found = modes({ mass, damping, stiffness }, { method: gatheredModes(), shapes: true }).modes;
    const decaying = found.filter(({ eigenvalue }) => Math.abs(eigenvalue.re + 0.1) < 1e-9);
    expect(decaying.map(({ dampedHertz }) => dampedHertz)).toEqual([0, 0, 0]);
    const shapes = la.fromRows(decaying.map(({ shape }) => [...shape.re]));
    expect(la.norm(la.multiply(shapes, la.fromRows(stiffness)))).toBeLessThan(1e-10);
    expect(la.singularValues(shapes)[2]).toBeGreaterThan(1e-4);
  }
});
