import * as la from "@rootsmith/core-linalg";
import { gaussian, seededRandom } from "@rootsmith/strategy/internal";
import { expect, it } from "vitest";
import { decoupledModes, determinantRoots, gatheredModes, modes, polyeig } from "../src/index.ts";
import { freeTube, grid, lattice, slender } from "./models.mjs";

const DRAWS = Number(process.env.DRAWS ?? 6);
const list = (length, make) => Array.from({ length }, (_, k) => make(k));
const rowsOf = (a) => la.toRows(a).map((row) => row.map(({ re }) => re));
const ids = ({ trace }) => trace.map(({ strategy }) => strategy);
const apart = (a, b) => Math.hypot(a.re - b.re, a.im - b.im);

/** A structure with the given ω², in coordinates that are neither orthogonal nor in even units. */
function drawn(seed, mus, { alpha, beta, text } = {}) {
  const random = seededRandom(seed),
    n = 2 + Math.floor(5 * random());
  const units = list(n, () => 10 ** (4 * random() - 2));
  const t = la.fromRows(list(n, (i) => list(n, (j) => (gaussian(random) / n + 2 * (i === j)) * units[j])));
  const [mass, stiffness] = [() => 1, (k) => mus(k, random)].map((entry) =>
    la.multiplyAdjoint(t, la.multiply(la.diagonal(list(n, entry)), t)),
  );
  const written = (a) => rowsOf(a).map((row) => row.map((x) => (text ? x.toExponential(16) : x)));
  return {
    mass: written(mass),
    stiffness: written(stiffness),
    ...(beta !== undefined && { damping: written(la.add(la.scale(mass, alpha), stiffness, beta)) }),
  };
}

const plain = (_, random) => 1 + 9 * random();
const free = (k, random) => (k === 0 ? 0 : 1 + random());
const FAMILIES = {
  undamped: (seed) => drawn(seed, plain),
  "written as text": (seed) => drawn(seed, plain, { text: true }),
  "of wide range": (seed) => drawn(seed, (k, random) => (k === 0 ? 1 : 10 ** (-8 * random()))),
  repeated: (seed) => drawn(seed, (k) => 1 + (k >> 1)),
  "nearly repeated": (seed) => drawn(seed, (k, random) => 1 + k * 10 ** (-8 - 8 * random())),
  unstable: (seed) => drawn(seed, (k, random) => (k % 2 ? -1 : 1) * (1 + random())),
  free: (seed) => drawn(seed, free),
  "free and damped": (seed) => drawn(seed, free, { alpha: 0.1 * (seed % 2), beta: 0.01 }),
  "lightly damped": (seed) => drawn(seed, plain, { alpha: 0.01, beta: 0.001 }),
  overdamped: (seed) => drawn(seed, plain, { alpha: 0.5, beta: 1.5 }),
};

it.each(Object.keys(FAMILIES))(
  "the discs of a structure that is %s hold the exact determinant's roots",
  (family) => {
    for (let seed = 1; seed <= DRAWS; seed++) {
      const structure = FAMILIES[family](seed),
        found = modes(structure, { method: decoupledModes(), shapes: true });
      const exact = polyeig(structure, { exact: true, stages: { certify: determinantRoots() } }).eigenvalues;
      expect(found.rigidCount).toBe(Number(family.startsWith("free")));
      expect(found.modes.length).toBe(modes(structure, { method: gatheredModes() }).modes.length);
      const discs = found.modes.map(({ eigenvalue }) => eigenvalue),
        holds = (disc, z) => apart(disc, { re: z.re, im: Math.abs(z.im) }) <= disc.radius + z.radius;
      for (const z of exact) expect(discs.some((disc) => holds(disc, z))).toBe(true);
      for (const disc of discs) expect(exact.some((z) => holds(disc, z))).toBe(true);
      for (const disc of discs.slice(found.rigidCount))
        expect(disc.radius).toBeLessThan(1e-9 * Math.hypot(disc.re, disc.im));
      const shapes = la.fromBlocks([found.modes.map(({ shape }) => la.vector(shape.re))]),
        mass = la.fromRows(structure.mass.map((row) => row.map(Number)));
      const gram = la.multiplyAdjoint(shapes, la.multiply(mass, shapes));
      // The two modes of an overdamped or unstable motion share their shape.
      for (const entry of gram.re) expect(Math.min(Math.abs(entry), Math.abs(entry - 1))).toBeLessThan(1e-13);
    }
  },
);

it("keeps the lowest frequencies of a slender beam to roundoff", () => {
  const size = 120,
    result = modes(slender(size));
  expect(ids(result)).toEqual(["modes-pipeline", "decoupled-modes"]);
  result.modes.forEach(({ eigenvalue: { im, radius } }, k) => {
    const omega = 4 * Math.sin(((k + 1) * Math.PI) / (2 * size + 2)) ** 2;
    expect(Math.abs(im - omega)).toBeLessThan(Math.min(1e-13 * omega, radius + 1e-15 * omega));
  });
});

it.each([
  ["a tube", freeTube(6, 2.1), 4],
  ["a solid", grid([2, 1, 1], { free: true }), 6],
  ["a lattice", lattice([4, 4], 1.3), 1],
])("finds the rigid and repeated modes of %s as the general method does", (_, structure, rigidCount) => {
  const [own, general] = [modes(structure), modes(structure, { method: gatheredModes() })];
  expect(ids(own)).not.toContain("gathered-modes");
  expect(own).toMatchObject({ rigidCount, complete: true });
  general.modes.forEach(({ hertz }, k) =>
    expect(Math.abs(own.modes[k].hertz - hertz)).toBeLessThanOrEqual(1e-11 * hertz),
  );
});

it.each([
  [
    "a dashpot",
    {
      damping: [
        [1, 0],
        [0, 0],
      ],
    },
  ],
  [
    "an unknown without mass",
    {
      mass: [
        [1, 0],
        [0, 0],
      ],
    },
  ],
  [
    "a mass that is singular but for rounding",
    {
      mass: [
        [Math.PI, 1],
        [1, (1 + 2 ** -51) / Math.PI],
      ],
    },
  ],
  [
    "an exact rigid mode",
    {
      stiffness: [
        [1, -1],
        [-1, 1],
      ],
    },
  ],
])("leaves a structure with %s to the general method", (_, change) => {
  const structure = {
    mass: [
      [1, 0],
      [0, 2],
    ],
    stiffness: [
      [2, -1],
      [-1, 3],
    ],
    ...change,
  };
  expect(modes(structure).modes).toEqual(modes(structure, { method: gatheredModes() }).modes);
});
