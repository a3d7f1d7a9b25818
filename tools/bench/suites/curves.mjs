// intersect and zeros on an interval.
import assert from "node:assert/strict";
import {
  bestSeconds,
  formatRatio,
  formatSeconds,
  loadPackage,
  packageUrl,
  peakMegabytes,
  printTable,
} from "../measure.mjs";
import { runPython } from "../peers.mjs";

const { intersect } = await loadPackage("resultant-bivariate");
const { realZeros } = await loadPackage("basis-roots");
const { seededRandom } = await loadPackage("strategy");

const box = [
  [-1, 1],
  [-1, 1],
];
const CONICS = ["x^2 + 3y^2 + 0.5xy - 0.9", "2.5x^2 + y^2 - 0.3x - 0.8"];
const randomPair = (n, random) =>
  [0, 1].map(() => Array.from({ length: n }, () => Array.from({ length: n }, random)));
const solve = ([p, q]) => intersect({ chebyshev: p }, { chebyshev: q }, { box });
const sine = (frequency) => realZeros(`sin(${frequency}x)`, { within: [-1, 1] }).zeros;

const row = (problem, seconds, peer, peerSeconds) => ({
  problem,
  time: formatSeconds(seconds),
  against: peer,
  "its time": formatSeconds(peerSeconds),
  ratio: formatRatio(peerSeconds / seconds),
});

export function run() {
  // The smallest problem goes first, before the others have shaped the compiled code.
  const conicSeconds = bestSeconds(() => intersect(...CONICS, { box }), { rounds: 30 });
  const pair = randomPair(20, seededRandom(1));
  const { points, status } = solve(pair);
  assert(status === "complete" && points.every(({ certified }) => certified));
  const qz = runPython("qz_values.py", 722);
  assert(qz.count === 722 && qz.residual < 1e-12);

  const conics = intersect(...CONICS, { box });
  assert(conics.proved && conics.points.length === 4);
  const quartic = runPython("numpy_roots.py", [[24, -50, 35, -10, 1]]);
  assert(quartic.roots.every(({ re }) => Math.abs(re - Math.round(re)) < 1e-10));

  assert(sine(10000).length === 6367 && sine(1000).length === 637);
  printTable("Speed, with the default options", [
    row(
      `20 × 20 Chebyshev arrays, ${points.length} zeros`,
      bestSeconds(() => solve(pair), { rounds: 3 }),
      "SciPy's QZ, size 722",
      qz.seconds,
    ),
    row("two conics", conicSeconds, "numpy.roots, a quartic", quartic.seconds),
    row(
      "zeros of sin(10000x)",
      bestSeconds(() => sine(10000)),
      "sin(1000x)",
      bestSeconds(() => sine(1000)),
    ),
  ]);
  const megabytes = peakMegabytes(`
    const { intersect, zeros } = await import(${JSON.stringify(packageUrl("rootsmith"))});
    const [p, q] = ${JSON.stringify(pair)};
    intersect({ chebyshev: p }, { chebyshev: q }, { box: ${JSON.stringify(box)} });
    zeros("sin(10000x)", { within: [-1, 1] });`);
  console.log(`\nPeak memory of the first and the last together: ${Math.round(megabytes)} MB`);
}
