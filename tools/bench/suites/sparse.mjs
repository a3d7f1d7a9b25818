// Ten eigenvalues near a shift, against SciPy's shift-invert eigs. Arguments: names of problems, and "memory".
import {
  alternate,
  formatRatio,
  formatSeconds,
  loadPackage,
  packageUrl,
  peakMegabytes,
  printTable,
} from "../measure.mjs";
import { runPython } from "../peers.mjs";
import { countMissing, sparseModel } from "../sparse-models.mjs";

const PROBLEMS = {
  chain: { side: 100_000, square: false, ground: 1, c: 3, k: 5, near: [-2.398, 1.4977], count: 10 },
  "chain-low": { side: 100_000, square: false, ground: 0, c: 0.05, k: 1, near: [0, 0.01], count: 10 },
  membrane: { side: 200, square: true, ground: 0, c: 0.05, k: 1, near: [0, 0.1], count: 10 },
};

function megabytes(problem) {
  return peakMegabytes(`import { polyeig } from "${packageUrl("matrix-polynomial")}";
    import { sparseModel } from "${new URL("../sparse-models.mjs", import.meta.url).href}";
    const problem = ${JSON.stringify(problem)};
    polyeig(sparseModel(problem), { near: problem.near, count: problem.count });`);
}

export async function run(args) {
  const { polyeig } = await loadPackage("matrix-polynomial");
  const named = Object.keys(PROBLEMS).filter((name) => args.includes(name));
  const rows = (named.length > 0 ? named : Object.keys(PROBLEMS)).map((name) => {
    const problem = PROBLEMS[name],
      input = sparseModel(problem);
    let result, peer;
    const best = alternate(
      {
        ours() {
          const start = performance.now();
          result = polyeig(input, { near: problem.near, count: problem.count });
          return (performance.now() - start) / 1000;
        },
        peer: () => (peer = runPython("sparse_eigs.py", problem)).seconds,
      },
      2,
    );
    const { eigenvalues, trace } = result;
    if (countMissing(problem, eigenvalues) > 0) throw new Error(`Wrong eigenvalues for ${name}.`);

    return {
      problem: name,
      rootsmith: formatSeconds(best.ours),
      steps: trace.findLast(({ steps }) => steps !== undefined)?.steps,
      "backward error": Math.max(...eigenvalues.map((z) => z.backwardError)).toExponential(0),
      SciPy: formatSeconds(best.peer),
      "SciPy misses": countMissing(problem, peer.values),
      speed: formatRatio(best.peer / best.ours),
      ...(args.includes("memory") && { MB: Math.round(megabytes(problem)) }),
    };
  });
  printTable("Ten eigenvalues near a shift, factorization included", rows);
}
