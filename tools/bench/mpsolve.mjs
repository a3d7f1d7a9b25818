// Runs MPSolve, and compares its answer with ours.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { loadPackage } from "./measure.mjs";
import { requireMpsolve } from "./peers.mjs";

const big = await loadPackage("interval");
const { readPolynomialFile } = await loadPackage("formats");
const { readPolynomial } = await loadPackage("polynomial");

export function polText(re, im) {
  const lines = re.map((a, k) => (im ? `${a} ${im[k]}` : a));
  return `Degree=${re.length - 1};\nMonomial;\n${im ? "Complex" : "Real"};\nInteger;\n\n${lines.join("\n")}\n`;
}

/**
 * A .pol file that MPSolve takes as exact. MPSolve 3.2.1 rounds decimal coefficients on reading, even at
 * a stated precision of 0, so a file of decimals is given to it as the same polynomial in integers.
 */
export function exactPolText(text) {
  const bare = text.replace(/!.*/g, "");
  if (/^\s*[ds][rc][iq]\s+0\s/.test(bare)) return text;
  if (/(integer|rational)\s*;/i.test(bare) && !/precision/i.test(bare)) return text;
  const { re, im } = readPolynomial(readPolynomialFile(text, { name: "input.pol" }).polynomial).exact();
  return polText(re, im);
}

/** One run on one thread: its seconds, start-up included, and its roots as text. Infinity past the limit. */
export function runMpsolve(text, flags, timeout = 100_000) {
  requireMpsolve();
  const folder = mkdtempSync(join(tmpdir(), "rootsmith-"));
  try {
    const file = join(folder, "input.pol");
    writeFileSync(file, text);
    const start = performance.now();
    const settings = { encoding: "utf8", timeout, maxBuffer: 2 ** 30 };
    const { status, stdout } = spawnSync("mpsolve", ["-j1", "-Oc", ...flags, file], settings);
    const seconds = status === 0 ? (performance.now() - start) / 1000 : Infinity;
    const roots = [...stdout.matchAll(/\((\S+), (\S+)\)/g)].map(([, re, im]) => ({ re, im }));
    return { seconds, roots };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

let startUp;

/** The better of MPSolve's two algorithms, less the time that it takes on a cubic; and that run's roots. */
export function timeMpsolve(text, goal, rounds = 2) {
  startUp ??= Math.min(
    ...[1, 2, 3, 4, 5].map(() => runMpsolve(polText([1, 2, 3, 4]), ["-as", "-Gi"]).seconds),
  );
  let best = runMpsolve(text, ["-as", ...goal]);
  for (const algorithm of [
    "-au",
    ...Array(rounds - 1)
      .fill(["-as", "-au"])
      .flat(),
  ]) {
    const run = runMpsolve(text, [algorithm, ...goal], Math.ceil(Math.min(100, 1.2 * best.seconds) * 1000));
    if (run.seconds < best.seconds) best = run;
  }
  return { seconds: best.seconds - startUp, startUp, roots: best.roots };
}

/** The fewest digits to which a root of ours and its partner among `theirs`, one to one, agree. */
export function digitsAgreeing(ours, theirs, digits) {
  const bits = Math.ceil(3.33 * digits) + 64;
  const read = ({ re, im }) => [re, im].map((part) => big.bigFromDecimal(String(part), bits));
  const size = (parts) => Math.max(...parts.map((x) => big.log2BigInt(x.mantissa) + x.exponent));
  const left = theirs.map(read);
  const mine = ours.flatMap((root) => Array(root.multiplicity).fill(read(root.decimal ?? root)));
  if (mine.length !== left.length) return 0;
  let fewest = Infinity;
  for (const z of mine) {
    const distances = left.map((w) => size(w.map((part, j) => big.bigSubtract(part, z[j], 30))));
    const nearest = distances.reduce((best, d, i) => (d < distances[best] ? i : best), 0);
    if (distances[nearest] > -Infinity)
      fewest = Math.min(fewest, (size(z) - distances[nearest] - 1) * Math.log10(2));
    left.splice(nearest, 1);
  }
  return fewest;
}
