// Every call beside a peer, small and large, with the answers checked, and the worst ratio first. Arguments pick the
// parts, `seed=N` gives the inputs, which are otherwise fresh, and `only=TEXT` picks rows by name.
import { randomInt } from "node:crypto";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { divisors } from "../breadth/divisors.mjs";
import { functions } from "../breadth/functions.mjs";
import { command, pool } from "../breadth/interfaces.mjs";
import { matrices } from "../breadth/matrices.mjs";
import { batches, control, roots } from "../breadth/polynomials.mjs";
import { inputsFrom } from "../breadth/tools.mjs";
import { formatRatio, formatSeconds, loadPackage, printTable } from "../measure.mjs";
import { runPython } from "../peers.mjs";

const { createPool } = await loadPackage("rootsmith");
const PARTS = { roots, batches, control, divisors, matrices, functions, command, pool };
/** Long enough for the engine to compile the hot code of a row. */
const ROW_SECONDS = 0.5;
const STRETCH_SECONDS = 0.02;

/** The result of `work`, which may be asynchronous, and its seconds in the best of many stretches. */
async function timed(work) {
  let [best, result] = [Infinity];
  for (let round = 0, total = 0; round < 2 || total < ROW_SECONDS; round++) {
    const start = performance.now();
    let [calls, seconds] = [0, 0];
    for (; seconds < STRETCH_SECONDS; seconds = (performance.now() - start) / 1000, calls++) {
      result = work();
      if (result instanceof Promise) result = await result;
    }
    best = Math.min(best, seconds / calls);
    total += seconds;
  }
  return { seconds: best, answer: result };
}

async function measure(rows) {
  const jobs = [...new Set(rows.flatMap(({ job }) => job ?? []))];
  const answers = jobs.length > 0 ? runPython("breadth.py", jobs) : [];
  const measured = [];
  for (const { name, work, job, peer = job.peer, theirs, check } of rows) {
    const other = job ? answers[jobs.indexOf(job)] : await timed(theirs);
    try {
      const ours = await timed(work);
      check(ours.answer, other.answer);
      measured.push({ name, peer, seconds: ours.seconds, ratio: other.seconds / ours.seconds });
    } catch (error) {
      console.error(`${name} fails its check: ${error.message}`);
      process.exitCode = 1;
    }
  }
  return measured;
}

export async function run(words) {
  const setting = (key) => words.find((word) => word.startsWith(`${key}=`))?.slice(key.length + 1);
  const seed = Number(setting("seed") ?? randomInt(1e6));
  const names = words.filter((word) => !word.includes("="));
  if (!Number.isInteger(seed) || !names.every((name) => Object.hasOwn(PARTS, name)))
    throw new Error(`Usage: breadth [${Object.keys(PARTS).join("|")}]… [seed=N] [only=TEXT]`);
  const folder = mkdtempSync(join(tmpdir(), "rootsmith-"));
  let started;
  const workers = () => (started ??= createPool({ threads: 2 }));
  const measured = [];
  try {
    for (const name of names.length > 0 ? names : Object.keys(PARTS)) {
      const rows = PARTS[name](inputsFrom(seed), { folder, workers });
      measured.push(...(await measure(rows.filter((row) => row.name.includes(setting("only") ?? "")))));
    }
  } finally {
    started?.close();
    rmSync(folder, { recursive: true });
  }
  if (measured.length === 0) throw new Error(`No row was measured, with seed=${seed}.`);
  printTable(
    `Every call beside a peer, with seed=${seed}`,
    measured
      .sort((a, b) => a.ratio - b.ratio)
      .map(({ name, seconds, peer, ratio }) => ({
        work: name,
        ours: formatSeconds(seconds),
        peer,
        ratio: formatRatio(ratio),
      })),
  );
}
