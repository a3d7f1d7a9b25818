// polyeig against SciPy's eig on the companion pencil, and its growth and memory.
// Arguments choose among the parts: speed, growth, memory.
import { race, randomMatrix } from "../lapack.mjs";
import {
  bestSeconds,
  formatRatio,
  formatSeconds,
  loadPackage,
  packageUrl,
  peakMegabytes,
  printTable,
} from "../measure.mjs";

const la = await loadPackage("core-linalg");
const { polyeig } = await loadPackage("matrix-polynomial");

const rowsOf = (a) => la.toRows(a).map((row) => (a.im ? row : row.map(({ re }) => re)));
const inputOf = (matrices) => ({ ascending: matrices.map(rowsOf) });
const worstError = ({ eigenvalues }) => Math.max(...eigenvalues.map((z) => z.backwardError)).toExponential(1);

function speedRow(n, target, effort) {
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
  const work = () => polyeig(input, { vectors: "right" });
  if (work().certificate !== "given") throw new Error(`Size ${n}: the answer is not proved.`);
  return race({ name: `size ${n}`, task: "eig", matrices, moduli, target, work, ...effort });
}

function speed() {
  const rows = [speedRow(100, 1.5, { turns: 3 }), speedRow(300, 2, { rounds: 2, turns: 2 })];
  printTable("Real quadratics with right vectors; only rootsmith proves its answer", rows);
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
    const random = (await import(${JSON.stringify(new URL("internal.js", packageUrl("strategy")))})).seededRandom(1);
    const list = (length, make) => Array.from({ length }, make);
    polyeig({ ascending: list(3, () => list(500, () => list(500, () => random() - 0.5))) }, { vectors: true });`);
  const time = formatSeconds((performance.now() - start) / 1000);
  printTable("A real quadratic of size 500, with right and left vectors", [
    { time, "peak MB": Math.round(megabytes), target: 500 },
  ]);
}

export function run(args) {
  for (const part of [speed, growth, memory]) if (args.length === 0 || args.includes(part.name)) part();
}
