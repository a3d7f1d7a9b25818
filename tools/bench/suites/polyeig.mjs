// polyeig against SciPy's eig on the companion pencil, its growth and memory, and the papers' experiments.
// Arguments choose among the parts: speed, growth, memory, aberth, orr.
import { race, randomMatrix } from "../lapack.mjs";
import {
  bestSeconds,
  formatRatio,
  formatSeconds,
  packageUrl,
  peakMegabytes,
  printTable,
} from "../measure.mjs";

const la = await import(packageUrl("core-linalg"));
const { companionQz, matrixAberth, polyeig, tropicalQz } = await import(packageUrl("matrix-polynomial"));
const { matrixUnitCircleStarts } = await import(packageUrl("tropical-init"));

const rowsOf = (a) => la.toRows(a).map((row) => (a.im ? row : row.map(({ re }) => re)));
const inputOf = (matrices) => ({ ascending: matrices.map(rowsOf) });
const worstError = ({ eigenvalues }) => Math.max(...eigenvalues.map((z) => z.backwardError)).toExponential(1);

function speed() {
  const n = 100;
  const [k, c, m] = [0, 1, 2].map(() => randomMatrix(n));
  const [one, zero] = [la.identity(n), la.zeros(n, n)];
  const matrices = [
    la.fromBlocks([
      [la.scale(c, -1), la.scale(k, -1)],
      [one, zero],
    ]),
    la.fromBlocks([
      [m, zero],
      [zero, one],
    ]),
  ];
  const input = inputOf([k, c, m]);
  const moduli = ({ eigenvalues }) => eigenvalues.map(({ re, im }) => Math.hypot(re, im));
  const rows = [
    ["right vectors", "right"],
    ["right and left vectors", true],
  ].map(([name, vectors]) =>
    race({ name, task: "eig", matrices, moduli, target: 0.7, work: () => polyeig(input, { vectors }) }),
  );
  printTable("A real quadratic of size 100; SciPy gives right vectors only", rows);
}

function growth() {
  const halfRank = (n) =>
    la.multiply(la.columns(randomMatrix(n), 0, n / 2), la.block(randomMatrix(n), 0, 0, n / 2, n));
  const families = {
    Gaussian: (n) => [0, 1, 2].map(() => randomMatrix(n)),
    "damping 1e8 times larger": (n) => [1, 1e8, 1].map((w) => la.scale(randomMatrix(n), w)),
    "large damping of half rank": (n) => [randomMatrix(n), la.scale(halfRank(n), 1e6), randomMatrix(n)],
    "both ends of half rank": (n) => [halfRank(n), randomMatrix(n), halfRank(n)],
  };
  const rows = Object.entries(families).map(([family, make]) => {
    let result;
    const [small, large] = [100, 200].map((n) => {
      const input = inputOf(make(n));
      return bestSeconds(() => (result = polyeig(input)), { rounds: 2 });
    });
    return {
      family,
      "size 100": formatSeconds(small),
      "size 200": formatSeconds(large),
      growth: formatRatio(large / small),
      "backward error": worstError(result),
    };
  });
  printTable("Quadratics: cubic cost grows 8×, quartic 16×", rows);
}

function memory() {
  const start = performance.now();
  const megabytes = peakMegabytes(`
    const { polyeig } = await import(${JSON.stringify(packageUrl("matrix-polynomial"))});
    const random = (await import(${JSON.stringify(packageUrl("strategy"))})).seededRandom(1);
    const list = (length, make) => Array.from({ length }, make);
    polyeig({ ascending: list(3, () => list(500, () => list(500, () => random() - 0.5))) }, { vectors: true });`);
  const time = formatSeconds((performance.now() - start) / 1000);
  printTable("A real quadratic of size 500, with right and left vectors", [
    { time, "peak MB": Math.round(megabytes), target: 500 },
  ]);
}

/** Tables 4.1 and 4.2 of Bini, Noferini and Sharify (2013). */
function aberth() {
  const sigma = [1, 3e5, 3e10, 1e15, 0, 0, 0, 0, 0, 1e40, 0, 0, 0, 1];
  const orthogonal = (n) => la.qrQ(la.qr(randomMatrix(n)));
  const experiments = [
    ["orthogonal", orthogonal, {}, [5.4, 5.5, 5.6, 6.1]],
    ["Gaussian", (n) => randomMatrix(n), {}, [6.8, 7.7, 9, 10.4]],
    [
      "orthogonal, from the unit circle",
      orthogonal,
      { "matrix-starts": matrixUnitCircleStarts() },
      [191, 375],
    ],
  ];
  const rows = experiments.flatMap(([coefficients, make, options, published]) =>
    published.map((paper, k) => {
      const size = 5 * 2 ** k;
      const [{ steps, note }] = polyeig(inputOf(sigma.map((w) => la.scale(make(size), w))), {
        method: matrixAberth(options),
      }).trace;
      return { coefficients, size, sweeps: parseInt(note), average: (steps / (13 * size)).toFixed(1), paper };
    }),
  );
  printTable("matrix-aberth at degree 13: corrections for each eigenvalue", rows);
}

/** The Orr-Sommerfeld quartic of plane Poiseuille flow, by Chebyshev collocation with n inner points. */
function orrSommerfeld(n, reynolds = 5772, omega = 0.26943) {
  const x = Array.from({ length: n + 2 }, (_, j) => Math.cos((Math.PI * j) / (n + 1)));
  const weight = (j) => (j === 0 || j === n + 1 ? 2 : 1) * (-1) ** j;
  const d1 = la.fromRows(
    x.map((_, i) => {
      const row = x.map((_, j) => (i === j ? 0 : weight(i) / weight(j) / (x[i] - x[j])));
      return row.with(i, -row.reduce((sum, entry) => sum + entry));
    }),
  );
  const d2 = la.multiply(d1, d1),
    d3 = la.multiply(d2, d1);
  const inner = (d) => la.block(d, 1, 1, n, n);
  const of = (f) => la.diagonal(x.slice(1, -1).map(f));
  const flow = of((t) => 1 - t * t),
    second = inner(d2),
    one = la.identity(n);
  // The fourth derivative of (1 − x²)·q, which vanishes at the walls together with its slope.
  const terms = la.add(
    la.add(
      la.multiply(flow, inner(la.multiply(d3, d1))),
      la.multiply(
        of((t) => t),
        inner(d3),
      ),
      -8,
    ),
    second,
    -12,
  );
  const fourth = la.multiply(
    terms,
    of((t) => 1 / (1 - t * t)),
  );
  return [
    la.add(fourth, second, 0, reynolds * omega),
    la.scale(la.add(la.multiply(flow, second), one, 2), 0, -reynolds),
    la.add(la.scale(second, -2), one, 0, -reynolds * omega),
    la.scale(flow, 0, reynolds),
    one,
  ].reverse();
}

function orr() {
  const input = inputOf(orrSommerfeld(64));
  const methods = { "companion-qz": companionQz(), "tropical-qz": tropicalQz(), default: undefined };
  printTable(
    "Orr-Sommerfeld, size 64",
    Object.entries(methods).map(([name, method]) => ({
      method: name,
      "backward error": worstError(polyeig(input, { method })),
    })),
  );
}

export function run(args) {
  for (const part of [speed, growth, memory, aberth, orr])
    if (args.length === 0 || args.includes(part.name)) part();
}
