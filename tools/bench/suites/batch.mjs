// A million small polynomials against numpy's stacked eigenvalues, and what a second thread gains.
// Arguments pick the parts: numpy, within, degenerate, threads.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { checkBatch, ROW_KINDS, rowsOf, stackedJob } from "../batch-rows.mjs";
import { alternate, bestSeconds, formatRatio, formatSeconds, loadPackage, printTable } from "../measure.mjs";
import { runPython } from "../peers.mjs";
import { sample } from "../polynomials.mjs";

const { createPool, roots, rootsBatch } = await loadPackage("rootsmith");
const ROWS = 1_000_000;
const CHECKED = 100_000;
const PEER_ROWS = 20_000;

const batchOf = (degree) => rowsOf("Gaussian", degree, ROWS, degree);

/** The mean and the largest relative distance from a proved root to the nearest found in its row. */
function errorsOf(found, proved, degree) {
  let [sum, largest] = [0, 0];
  for (let i = 0; i < proved.re.length; i++) {
    let nearest = Infinity;
    for (let j = i - (i % degree); j < i - (i % degree) + degree; j++) {
      nearest = Math.min(nearest, Math.hypot(found.re[j] - proved.re[i], found.im[j] - proved.im[i]));
    }
    const error = nearest / Math.hypot(proved.re[i], proved.im[i]);
    [sum, largest] = [sum + error, Math.max(largest, error)];
  }
  return `${(sum / proved.re.length).toExponential(0)} / ${largest.toExponential(0)}`;
}

function numpy() {
  const folder = mkdtempSync(join(tmpdir(), "rootsmith-"));
  const rows = [3, 4].map((degree) => {
    const batch = batchOf(degree);
    const file = join(folder, "rows");
    writeFileSync(file, batch.ascending);
    const into = rootsBatch(batch);
    let theirs;
    const best = alternate(
      {
        ours: () => bestSeconds(() => rootsBatch(batch), { rounds: 3 }),
        certified: () => bestSeconds(() => rootsBatch(batch, { certify: true }), { rounds: 1 }),
        reused: () => bestSeconds(() => rootsBatch(batch, { into }), { rounds: 3 }),
        numpy: () => (theirs = runPython("numpy_batch.py", { file, degree, checked: CHECKED })).seconds,
      },
      2,
    );
    const first = { ascending: batch.ascending.subarray(0, CHECKED * (degree + 1)), degree };
    const proved = rootsBatch(first, { certify: true });
    return {
      degree,
      rootsBatch: formatSeconds(best.ours),
      certified: formatSeconds(best.certified),
      "numpy eigvals": formatRatio(best.numpy / best.ours),
      "with into": formatRatio(best.numpy / best.reused),
      "our error, mean / worst": errorsOf(rootsBatch(first), proved, degree),
      "numpy's": errorsOf(theirs, proved, degree),
    };
  });
  rmSync(folder, { recursive: true });
  printTable("A million Gaussian rows, one thread, without certificates", rows);
}

/** Rows against numpy's time for as many of them as it solves in a moment. */
function against(title, jobs) {
  const rows = Object.entries(jobs).map(([name, [batch, options]]) => {
    const count = batch.ascending.length / (batch.degree + 1);
    const first = { ...batch, ascending: batch.ascending.subarray(0, PEER_ROWS * (batch.degree + 1)) };
    const [{ seconds, answer }] = runPython("breadth.py", [stackedJob(first)]);
    checkBatch(rootsBatch(first, options), answer, options?.within);
    const ours = bestSeconds(() => rootsBatch(batch, options), { rounds: 4 }) / count;
    return {
      rows: name,
      "a row": `${Math.round(1e9 * ours)} ns`,
      "numpy eigvals": formatRatio(seconds / PEER_ROWS / ours),
    };
  });
  printTable(title, rows);
}

function within() {
  const jobs = [3, 5, 10].map((degree) => [`degree ${degree}`, [batchOf(degree), { within: [0, 1] }]]);
  against("A million Gaussian rows, the real roots in [0, 1]", Object.fromEntries(jobs));
}

function degenerate() {
  const jobs = Object.keys(ROW_KINDS)
    .filter((kind) => kind !== "Gaussian")
    .flatMap((kind) =>
      [3, 4].map((degree) => [`${kind}, degree ${degree}`, [rowsOf(kind, degree, PEER_ROWS, 1)]]),
    );
  against("Degenerate rows", Object.fromEntries(jobs));
}

async function threads() {
  const pool = createPool({ threads: 2 });
  const [cubics, quartics] = [batchOf(3), batchOf(4)];
  const large = { ascending: Float64Array.from(sample("gaussian", 100_000)[0]) };
  const problems = {
    "a million cubics": [() => rootsBatch(cubics), () => pool.rootsBatch(cubics)],
    "a million quartics": [() => rootsBatch(quartics), () => pool.rootsBatch(quartics)],
    "degree 100,000": [() => roots(large), () => pool.roots(large)],
  };
  const rows = [];
  for (const [problem, calls] of Object.entries(problems)) {
    const best = [Infinity, Infinity];
    for (let turn = 0; turn < 16; turn++) {
      const start = performance.now();
      await calls[turn % 2]();
      best[turn % 2] = Math.min(best[turn % 2], (performance.now() - start) / 1000);
    }
    rows.push({
      problem,
      synchronous: formatSeconds(best[0]),
      "two workers": formatRatio(best[0] / best[1]),
    });
  }
  pool.close();
  printTable("A pool of two, messages included, against the synchronous call", rows);
}

export async function run(names) {
  const parts = { numpy, within, degenerate, threads };
  for (const name of names.length > 0 ? names : Object.keys(parts)) await parts[name]();
}
