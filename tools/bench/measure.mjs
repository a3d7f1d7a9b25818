// Timing and reporting shared by the benchmark suites.
import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";

/** Seconds for one call of `work`: the best of several batches, each long enough for the clock. */
export function bestSeconds(work, { rounds = 5, batchSeconds = 0.05 } = {}) {
  let best = Infinity;
  for (let round = 0; round < rounds; round++) {
    const start = performance.now();
    let calls = 0;
    let seconds;
    do {
      work();
      calls++;
      seconds = (performance.now() - start) / 1000;
    } while (seconds < batchSeconds);
    best = Math.min(best, seconds / calls);
  }
  return best;
}

/** Lets contestants, each a function that returns seconds, take turns; gives the best time of each. */
export function alternate(contestants, turns = 3) {
  const best = {};
  for (let turn = 0; turn < turns; turn++) {
    for (const [name, measure] of Object.entries(contestants)) {
      best[name] = Math.min(best[name] ?? Infinity, measure());
    }
  }
  return best;
}

/** Peak resident memory, in MB, of a fresh Node process that runs the module text `source`. */
export function peakMegabytes(source) {
  const script = `${source}\nconsole.log(process.resourceUsage().maxRSS);`;
  const output = execFileSync(process.execPath, ["--input-type=module"], { input: script, encoding: "utf8" });
  return Number(output.trim().split("\n").at(-1)) / 1024;
}

/** The URL of a built package, for `import` here and in child processes. */
export function packageUrl(folder) {
  return new URL(`../../packages/${folder}/dist/index.js`, import.meta.url).href;
}

/** The exports of a built package, with the building blocks that it has for its siblings. */
export async function loadPackage(folder) {
  const url = packageUrl(folder);
  const internal = new URL("internal.js", url);
  return { ...(existsSync(internal) ? await import(internal) : {}), ...(await import(url)) };
}

export function formatSeconds(seconds) {
  const [scale, unit] = seconds < 1e-3 ? [1e6, "µs"] : seconds < 1 ? [1e3, "ms"] : [1, "s"];
  return `${Number((seconds * scale).toPrecision(3))} ${unit}`;
}

export function formatRatio(ratio) {
  return `${Number(ratio.toPrecision(3))}×`;
}

/** Prints rows, objects with the same keys, as a Markdown table. */
export function printTable(title, rows) {
  const keys = Object.keys(rows[0]);
  const cells = [keys, ...rows.map((row) => keys.map((key) => String(row[key] ?? "")))];
  const widths = keys.map((_, column) => Math.max(...cells.map((line) => line[column].length)));
  cells.splice(
    1,
    0,
    widths.map((width) => "-".repeat(width)),
  );
  console.log(`\n${title}\n`);
  for (const line of cells) console.log(`| ${line.map((cell, j) => cell.padEnd(widths[j])).join(" | ")} |`);
}
