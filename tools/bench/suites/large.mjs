// `roots` at high degree, with default options. Arguments pick the parts: growth, mpsolve, families.
import { formatRatio, formatSeconds, bestSeconds, loadPackage, printTable } from "../measure.mjs";
import { polText, timeMpsolve } from "../mpsolve.mjs";
import { GRID, sample, wideDecimals } from "../polynomials.mjs";

const { roots } = await loadPackage("rootsmith");
const BITS = 192n;
const SAMPLED_ROOTS = 4;

const asPair = (a) => (Array.isArray(a) ? a : [a, 0]);
const times = ([a, b], [c, d]) => [a * c - b * d, a * d + b * c];
const over = (z, [c, d]) =>
  times(z, [c / Math.hypot(c, d), -d / Math.hypot(c, d)]).map((x) => x / Math.hypot(c, d));

/** Σz and Σz² against Newton's identities, relative to Σ|z| and Σ|z|². A lost or doubled root shows as 1/n. */
function powerSumError(ascending, found) {
  const [a, b] = [-2, -3].map((k) => over(asPair(ascending.at(k)), asPair(ascending.at(-1))));
  const expected = [a.map((x) => -x), times(a, a).map((x, j) => x - 2 * b[j])];
  const errors = expected.map((sum, k) => {
    let [re, im, size] = [-sum[0], -sum[1], 0];
    for (const root of found) {
      const [x, y] = k === 0 ? [root.re, root.im] : times([root.re, root.im], [root.re, root.im]);
      [re, im, size] = [re + x, im + y, size + Math.hypot(x, y)];
    }
    return Math.hypot(re, im) / size;
  });
  return Math.max(...errors);
}

/** The length of Newton's step from a root, over its radius, by Horner's rule on BigInt with a floating scale. */
function newtonRatio(ascending, { re, im, radius }) {
  const z = [re, im].map((x) => BigInt(Math.round(x * 2 ** 100)));
  const logModulus = Math.log2(Math.hypot(re, im));
  const logs = ascending.map((a, k) => Math.log2(Math.hypot(...asPair(a))) + k * logModulus);
  const logLargest = logs.reduce((a, b) => Math.max(a, b));
  const unitAt = (k) => Math.floor(logLargest - k * logModulus) - Number(BITS);
  const fixed = (x, unit) => {
    const exponent = x === 0 ? 0 : Math.floor(Math.log2(Math.abs(x))) - 60;
    return BigInt(x / 2 ** exponent) << BigInt(exponent - unit);
  };
  let [value, slope] = [
    [0n, 0n],
    [0n, 0n],
  ];
  for (let k = ascending.length - 1; k >= 0; k--) {
    const shift = BigInt(100 + unitAt(k) - unitAt(k + 1));
    const term = asPair(ascending[k]).map((x) => fixed(x, unitAt(k)));
    value = times(value, z).map((x, j) => (x >> shift) + term[j]);
    slope = times(slope, z).map((x, j) => (x >> shift) + BigInt(k) * term[j]);
  }
  // `slope` is z·p′(z).
  return (
    (Math.hypot(...value.map(Number)) / Math.hypot(...slope.map(Number))) * (Math.hypot(re, im) / radius)
  );
}

function measure(family, degree, rounds) {
  const [ascending] = sample(family, degree);
  let result;
  const seconds = bestSeconds(() => (result = roots({ ascending })), { rounds });
  const megabytes = Math.round(process.resourceUsage().maxRSS / 1024);
  const picked = Array.from(
    { length: SAMPLED_ROOTS },
    (_, j) => result.roots[Math.floor(((j + 0.37) * degree) / SAMPLED_ROOTS)],
  );
  const newton = Math.max(...picked.map((root) => newtonRatio(ascending, root)));
  const sums = powerSumError(ascending, result.roots);
  if (result.certificate !== "given" || !(newton < 1 && sums < 1e-11))
    throw new Error(`Wrong: ${family} ${degree}.`);
  const widest = result.roots.reduce(
    (most, { re, im, radius }) => Math.max(most, radius / Math.hypot(re, im)),
    0,
  );
  const row = {
    family,
    degree,
    roots: formatSeconds(seconds),
    "peak MB": megabytes,
    "widest radius": widest.toExponential(0),
    "power sums": sums.toExponential(0),
    "Newton step / radius": newton.toFixed(2),
  };
  return { seconds, row };
}

function growth() {
  const runs = [
    [1000, 10],
    [10_000, 10],
    [100_000, 4],
    [1_000_000, 2],
  ].map(([degree, rounds]) => measure("gaussian", degree, rounds));
  printTable(
    "Gaussian real coefficients",
    runs.map(({ row, seconds }, i) => ({
      ...row,
      growth: i > 0 ? formatRatio(seconds / runs[i - 1].seconds) : "",
    })),
  );
}

/** Each row against MPSolve's isolation of Gaussian coefficients, at the same degree or at 4000. */
function mpsolve() {
  const theirs = (degree) =>
    timeMpsolve(polText(sample("gaussian", degree)[0].map((a) => a * GRID)), ["-Gi"], 1).seconds;
  const [at1900, at4000] = [1900, 4000].map(theirs);
  const rows = [
    ["Gaussian 1900", sample("gaussian", 1900)[0], 30, at1900],
    ["Gaussian 10,000", sample("gaussian", 10_000)[0], 10, at4000],
    ["Gaussian 100,000", sample("gaussian", 100_000)[0], 3, at4000],
    ["Weyl 8000 as text", wideDecimals("weyl", 8000), 5, at4000],
    ["Kostlan 8000 as text", wideDecimals("kostlan", 8000), 5, at4000],
  ].map(([work, ascending, rounds, peer]) => {
    const { certificate, roots: found } = roots({ ascending });
    if (certificate !== "given" || found.length !== ascending.length - 1) throw new Error(`Wrong: ${work}.`);
    const seconds = bestSeconds(() => roots({ ascending }), { rounds });
    return {
      work,
      roots: formatSeconds(seconds),
      MPSolve: formatSeconds(peer),
      ratio: formatRatio(peer / seconds),
    };
  });
  printTable("Against MPSolve at degree 1900 (first row) and 4000", rows);
}

function families() {
  // Doubles hold Weyl's and Kostlan's coefficients only to about these degrees.
  const problems = [
    ["complex", 100_000],
    ["sparse", 100_000],
    ["wide-range", 100_000],
    ["weyl", 6000],
    ["kostlan", 3300],
  ];
  printTable(
    "Other families",
    problems.map(([family, degree]) => measure(family, degree, 2).row),
  );
}

export function run(names) {
  const parts = { growth, mpsolve, families };
  for (const name of names.length > 0 ? names : Object.keys(parts)) parts[name]();
}
