// Ill-conditioned exact input against MPSolve and FLINT. An argument names a folder of .pol files to add.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { bestSeconds, formatRatio, formatSeconds, loadPackage, printTable } from "../measure.mjs";
import { digitsAgreeing, polText, timeMpsolve, exactPolText } from "../mpsolve.mjs";
import { runPython } from "../peers.mjs";
import { GRID, INTEGER, sample } from "../polynomials.mjs";

const { roots } = await loadPackage("rootsmith");
const { readPolynomialFile } = await loadPackage("formats");
const { readPolynomial } = await loadPackage("polynomial");

const CLASSICS = [
  ["mandelbrot", 255],
  ["mandelbrot", 511],
  ["wilkinson", 80],
  ["chebyshev", 160],
  ["laguerre", 100],
  ["exponential", 100],
  ["mignotte", 100],
];
/** A file counts only if MPSolve needs this long for it, start-up included. */
const LEAST_SECONDS = 0.05;
const FLINT_TIMEOUT = 8000;

function flintRatio(polynomial, digits, ours) {
  const { re, im } = readPolynomial(polynomial).exact();
  if (im) return "real only";
  try {
    const job = { ascending: re.map(String), digits };
    return formatRatio(runPython("flint_roots.py", job, { timeout: FLINT_TIMEOUT }).seconds / ours);
  } catch (error) {
    if (error.code !== "ETIMEDOUT") throw error;
    return `> ${formatRatio((FLINT_TIMEOUT / 1000 - 1) / ours)}`;
  }
}

function race({ name, text, always }, digits) {
  const theirs = timeMpsolve(exactPolText(text), ["-Ga", `-o${digits}`]);
  if (!always && theirs.seconds + theirs.startUp < LEAST_SECONDS) return [];
  const { polynomial } = readPolynomialFile(text, { name: "input.pol" });
  const solve = () => roots(polynomial, { digits });
  if (digitsAgreeing(solve().roots, theirs.roots, digits) < digits - 2)
    throw new Error(`MPSolve disagrees on ${name}.`);
  const ours = bestSeconds(solve, { batchSeconds: 0.1 });
  const ratio = theirs.seconds / ours;
  return [
    {
      ratio,
      row: {
        polynomial: name,
        digits,
        roots: formatSeconds(ours),
        MPSolve: formatRatio(ratio),
        FLINT: flintRatio(polynomial, digits, ours),
      },
    },
  ];
}

export function run([folder]) {
  const classics = CLASSICS.map(([family, degree]) => ({
    name: `${family} ${degree}`,
    text: polText(INTEGER[family](degree)),
    always: true,
  }));
  const files = (folder ? readdirSync(folder) : [])
    .filter((name) => name.endsWith(".pol"))
    .map((name) => ({ name, text: readFileSync(join(folder, name), "utf8") }));
  const short = [...classics, ...files].flatMap((problem) => race(problem, 16));
  const long = [
    [100, 1000],
    [1000, 30],
  ].flatMap(([degree, digits]) => {
    const text = polText(sample("gaussian", degree)[0].map((a) => a * GRID));
    return race({ name: `gaussian ${degree}`, text, always: true }, digits);
  });
  printTable(
    "Proved digits, warm; MPSolve's better algorithm without its start-up",
    [...short, ...long].map(({ row }) => row),
  );
  const mean = Math.exp(short.reduce((sum, { ratio }) => sum + Math.log(ratio), 0) / short.length);
  console.log(`\nGeometric mean against MPSolve at 16 digits: ${formatRatio(mean)}`);
  console.log(`Peak memory of the whole run: ${Math.round(process.resourceUsage().maxRSS / 1024)} MB`);
}
