// Races one of our dense routines against LAPACK.
import { alternate, bestSeconds, formatRatio, formatSeconds, loadPackage } from "./measure.mjs";
import { runPython } from "./peers.mjs";

const { gaussian, seededRandom } = await loadPackage("strategy");
const { zeros } = await loadPackage("core-linalg");
const source = seededRandom(1);

export function randomMatrix(n, complex = false) {
  const a = zeros(n, n, complex);
  for (const part of [a.re, a.im]) part?.forEach((_, p) => (part[p] = gaussian(source)));
  return a;
}

/** A table row. `moduli` takes the result of `work` to the moduli of its values, which must match the peer's. */
export function race({ name, task, matrices, work, moduli, target, rounds = 8, turns = 5 }) {
  const job = {
    task,
    rounds,
    matrices: matrices.map((a) => ({ n: a.rows, re: [...a.re], im: a.im && [...a.im] })),
  };
  const ours = [...moduli(work())].sort((x, y) => x - y);
  const peer = () => {
    const answer = runPython("linalg.py", job);
    if (!answer.moduli.every((x, k) => Math.abs(x - ours[k]) <= 1e-8 * x))
      throw new Error(`${name}: the answers differ.`);
    return answer.seconds;
  };
  const best = alternate({ ours: () => bestSeconds(work, { rounds, batchSeconds: 0.02 }), peer }, turns);
  return {
    task: name,
    rootsmith: formatSeconds(best.ours),
    SciPy: formatSeconds(best.peer),
    ratio: formatRatio(best.peer / best.ours),
    target: formatRatio(target),
  };
}
