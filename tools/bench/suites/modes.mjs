// Twenty modes of finite element models, with their shapes, against SciPy.
// Arguments: "plate" or "beam"; "large" instead gives time, operations and memory as the model grows.
import { execFileSync } from "node:child_process";
import * as models from "../../../packages/matrix-polynomial/test/models.mjs";
import {
  alternate,
  bestSeconds,
  formatRatio,
  formatSeconds,
  loadPackage,
  packageUrl,
  printTable,
} from "../measure.mjs";
import { runPython } from "../peers.mjs";

const { modes, polyeig } = await loadPackage("matrix-polynomial");
const MODELS = {
  plate: { cells: [200, 49], large: [625, 159], target: 2, turns: 2 },
  beam: { cells: [56, 11, 9], large: [98, 19, 16], target: 3, turns: 1 },
};
const COUNT = 20;

const listed = (structure) =>
  Object.fromEntries(
    Object.entries(structure).map(([name, { size, rows, columns, values }]) => [
      name,
      { size, rows: [...rows], columns: [...columns], values: [...values] },
    ]),
  );

function race(name, damped) {
  const { cells, target, turns } = MODELS[name],
    bare = models.grid(cells),
    structure = damped ? { ...bare, damping: models.dashpots(bare) } : bare;
  const count = damped ? 2 * COUNT : COUNT,
    job = { ...listed(structure), count };
  const solve = damped
    ? () => polyeig(structure, { near: 0, count, vectors: "right" }).eigenvalues
    : () => modes(structure, { count, shapes: true }).modes.map(({ eigenvalue }) => eigenvalue);
  let ours;
  const best = alternate(
    {
      ours: () => bestSeconds(() => (ours = solve()), { rounds: 2 }),
      peer() {
        const { seconds, moduli } = runPython("structure_modes.py", job);
        if (!moduli.every((x, k) => Math.abs(Math.hypot(ours[k].re, ours[k].im) - x) <= 1e-7 * x))
          throw new Error(`${name}: the answers differ.`);
        return seconds;
      },
    },
    turns,
  );
  return {
    model: `${name}, ${damped ? "damped" : "undamped"}`,
    unknowns: bare.mass.size,
    rootsmith: formatSeconds(best.ours),
    SciPy: formatSeconds(best.peer),
    ratio: formatRatio(best.peer / best.ours),
    target: formatRatio(target),
  };
}

/** One cold run in a process of its own. Its peak memory includes the assembly of the model. */
function grown(name, cells) {
  const input = `import { modes } from "${packageUrl("matrix-polynomial")}";
    import { sparsePlan } from "${packageUrl("core-linalg")}";
    import { grid } from "${new URL("../../../packages/matrix-polynomial/test/models.mjs", import.meta.url)}";
    const structure = grid(${JSON.stringify(cells)}), start = performance.now();
    const { complete } = modes(structure, { count: ${COUNT}, shapes: true });
    const seconds = (performance.now() - start) / 1000, kilobytes = process.resourceUsage().maxRSS;
    const { size, rows, columns, values } = structure.stiffness, starts = new Int32Array(size + 1);
    columns.forEach((j, p) => (starts[j + 1] = p + 1));
    const { operations } = sparsePlan({ size, start: starts, row: rows, re: values, im: undefined });
    console.log(JSON.stringify({ size, seconds, complete, kilobytes, operations }));`;
  const found = JSON.parse(
    execFileSync(process.execPath, ["--input-type=module"], { input, encoding: "utf8" }),
  );
  if (!found.complete) throw new Error(`${name}: modes may be missing.`);
  return {
    model: name,
    unknowns: found.size,
    time: formatSeconds(found.seconds),
    "operations of a factorization": found.operations.toExponential(1),
    "peak MB": Math.round(found.kilobytes / 1024),
  };
}

export function run(args) {
  const named = Object.keys(MODELS).filter((name) => args.includes(name)),
    chosen = named.length > 0 ? named : Object.keys(MODELS);
  const rowsOf = args.includes("large")
    ? (name) => [MODELS[name].cells, MODELS[name].large].map((cells) => grown(name, cells))
    : (name) => [false, true].map((damped) => race(name, damped));
  printTable("Twenty modes with their shapes, one thread", chosen.flatMap(rowsOf));
}
