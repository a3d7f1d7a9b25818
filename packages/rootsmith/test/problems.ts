// Problems for every call: between them they take each default pipeline through its branches.
import { fromRoots } from "../src/index.ts";

const list = (n, entry) => Array.from({ length: n }, (_, i) => entry(i));
const [mass, damping, stiffness] = [
  [
    [2, 1],
    [1, 3],
  ],
  [
    [1, 0],
    [1, 4],
  ],
  [
    [6, -1],
    [-1, 9],
  ],
];
const overdamped = {
  mass,
  damping: [
    [40, 1],
    [3, 35],
  ],
  stiffness,
};
const chain = (diagonal, coupling) => ({
  size: 60,
  entries: list(60, (i) => [
    [i, i, diagonal + i / 50],
    ...(i > 0 && coupling
      ? [
          [i, i - 1, coupling],
          [i - 1, i, coupling],
        ]
      : []),
  ]).flat(),
});
const lowRank = (diagonal) => [
  { diagonal, u: list(8, (i) => [Math.sin(i + 1), 1 / (i + 1)]), v: list(8, (i) => [Math.cos(i), i / 5]) },
  {},
];
const box = [
  [-2, 2],
  [-2, 2],
];
const noisyPair = ["x^3 - x^2 + 5x - 2", "3x^3 + x^2 - 4x + 2"];

/** For each call, lists of its arguments, with the options last. */
export const PROBLEMS = {
  roots: [
    ["x^7 - 3x + 5", {}],
    ["(x - 2)^2 (x^2 - 3)", { digits: 25 }],
    [fromRoots([0.3, 0.3, 0.3, -1.7]), {}],
    ["x^2 - sqrt(2) x + 3", {}],
    [{ chebyshev: [1, -2, 3, 5, -1] }, {}],
    [{ bernstein: [1, -2, 3, -1] }, {}],
    [{ lagrange: { nodes: [0, 1, 2, 4], values: [1, -1, 2, 3] } }, {}],
    [{ szego: { rho: [0.5, -0.25], b: [1, 2, 3] } }, {}],
    [{ ascending: list(2050, (k) => Math.round(50 * Math.cos(k * k)) || 1) }, {}],
  ],
  rootsBatch: [[{ ascending: list(120, (i) => Math.sin(i * i + 1)), degree: 5 }, {}]],
  countRoots: [["z^5 - 1", { disc: { radius: 1 } }, {}]],
  stability: [["s^3 + 2s^2 + 3s + 1", { time: "continuous" }]],
  margins: [["3", "s (s + 1)(s + 4)", {}]],
  partialFractions: [["x + 5", "(x + 1)^2 (x^2 + 3)", {}]],
  trackRoots: [[list(20, (k) => ({ descending: [1, 3, k + 3] })), {}]],
  rootLocus: [["s + 3", "s (s + 1)(s + 2)", { gain: [0, 9], count: 8 }]],
  rootsInRegion: [["(x - 3)(x + 2)(x^2 + x + 4)", { halfPlane: { normal: -1 } }, {}]],
  clusterRoots: [["(x - 2)(x - 2.001)(x + 5)", { center: 2, count: 2 }]],
  gcd: [
    [["x^3 - 1", "x^2 - 1"], {}],
    [[fromRoots([0.3, 1.1]), fromRoots([0.3, -2.3])], {}],
    [noisyPair, { degree: 1 }],
    [["(x^2 + x + 3)(x^104 - x + 2)", "(x^2 + x + 3)(x^101 + 3x - 1)"], { tolerance: 1e-10 }],
  ],
  lcm: [
    [["x^2 - 1", "x^2 + x"], {}],
    [["x^2 - 1", "x^2 + x"], { tolerance: 1e-9 }],
  ],
  lowestTerms: [
    ["x^2 - 1", "x^2 + 3x + 2", {}],
    ["x^2 - 1", "x^2 + 3x + 2", { tolerance: 1e-6 }],
  ],
  nearestSingular: [["x^3 - 4x^2 + x + 7", {}]],
  nearestConsistentSystem: [[["sin(z) - 0.5", "cos(z) - 0.87"], { start: [[0.4]], basis: ["1"] }]],
  polyeig: [
    [{ mass, damping, stiffness }, {}],
    [{ chebyshev: [stiffness, damping, mass] }, {}],
    [
      { mass: chain(1, 0), stiffness: chain(3, -1) },
      { near: [0, 1], count: 3 },
    ],
  ],
  modes: [
    [{ mass, damping, stiffness }, { shapes: true }],
    [{ mass: chain(1, 0), stiffness: chain(3, -1) }, { count: 3 }],
  ],
  trackModes: [
    [
      [
        { mass, stiffness },
        { mass, damping, stiffness },
      ],
      {},
    ],
  ],
  solvents: [
    [overdamped, {}],
    [overdamped, { which: "all" }],
    [{ ascending: [[[6]], [[-5]], [[1]]] }, { start: [[7]] }],
  ],
  locateEigenvalues: [[overdamped, {}]],
  lowRankEigenvalues: [lowRank(list(8, (i) => i - 2)), lowRank(list(8, (i) => [Math.cos(i), Math.sin(i)]))],
  zeros: [
    ["exp(z) - 4z", { disc: { radius: 3 } }],
    ["z^3 - 2", { disc: { radius: 2 } }],
    ["cos(2x) - x/3", { within: [-2, 2] }],
    ["x^3 - x", { within: [-2, 2] }],
  ],
  intersect: [
    ["x^2 + y^2 - 3", "y - sin(x)", { box }],
    ["y^2 - x^3", "y^2 + 3x^3", { box }],
  ],
};
