// The polynomials that users bring, through `roots` with default options. Arguments pick the rows whose names contain them.
import { execFileSync } from "node:child_process";
import { bestSeconds, formatRatio, formatSeconds, loadPackage, printTable } from "../measure.mjs";
import { runPython } from "../peers.mjs";
import { INTEGER, sample } from "../polynomials.mjs";
import { expand, rounded } from "../structures.mjs";

const { roots } = await loadPackage("rootsmith");
/** The search for multiple roots has much code, which the engine compiles only after thousands of calls. */
const WARM_UP_SECONDS = 1;

const paired = (x, y, m) => [
  [x, y, m],
  [x, -y, m],
];
const STRUCTURES = {
  6: [
    [11, 0, 3],
    [-7, 0, 2],
    [23, 0, 1],
  ],
  20: [[11, 0, 5], [-7, 0, 4], [23, 0, 1], ...paired(3, 9, 3), ...paired(-15, 4, 2)],
  60: [
    [11, 0, 12],
    [-7, 0, 9],
    [23, 0, 1],
    [2, 0, 6],
    ...paired(3, 9, 8),
    ...paired(-15, 4, 5),
    ...paired(8, 20, 3),
  ],
};
const exactly = (degree) => expand(STRUCTURES[degree], 13).re;
const inPower = () =>
  sample("gaussian", 10)[0].flatMap((a, k) => [...Array(k > 0 ? 99 : 0).fill(0), Math.round(100 * a) || 1]);

const python = (peer, inputs) => () =>
  runPython("ordinary.py", [{ peer, inputs: inputs.map((p) => p.map(String)) }])[0];
const timeOurs = (inputs, options) => {
  const work = () => inputs.forEach((p) => roots(p, options));
  bestSeconds(work, { rounds: 1, batchSeconds: WARM_UP_SECONDS });
  return bestSeconds(work) / inputs.length;
};

/** Milliseconds are too coarse for one call, so PARI times several. */
function pari(ascending) {
  const script = `p = Polrev([${ascending}]); t = getabstime(); for(i = 1, 10, polrootsreal(p)); print(getabstime() - t)`;
  return Number(execFileSync("gp", ["-q", "-s", "200M"], { input: script, encoding: "utf8" })) / 10_000;
}

function row(peer, lists, { form = "ascending", options, theirs = python(peer, lists) } = {}) {
  return { peer, inputs: lists.map((list) => ({ [form]: list })), options, theirs };
}

const againstAll = (lists, options) =>
  row("our all roots", lists, { options, theirs: () => timeOurs(lists.map((ascending) => ({ ascending }))) });

const ROWS = {
  "poles of 48 IIR filters": () => row("numpy.roots", runPython("iir_filters.py", false)),
  "poles of 620 IIR filters, to degree 20": () => row("numpy.roots", runPython("iir_filters.py", true)),
  "20 real roots": () => row("numpy.roots", sample("real-rooted", 20, 100)),
  "rounded multiple roots, degree 6": () =>
    row("numpy.roots", [rounded(expand(STRUCTURES[6], 13)).ascending]),
  "rounded multiple roots, degree 20": () =>
    row("numpy.roots", [rounded(expand(STRUCTURES[20], 13)).ascending]),
  "Chebyshev 50": () => row("chebroots", sample("gaussian", 50, 20), { form: "chebyshev" }),
  "Chebyshev 500": () => row("chebroots", sample("gaussian", 500), { form: "chebyshev" }),
  "Bernstein 20 in [0, 1]": () =>
    row("numpy.roots", sample("gaussian", 20, 100), { form: "bernstein", options: { within: [0, 1] } }),
  "exact multiple roots, degree 20": () => row("FLINT", [exactly(20)]),
  "exact multiple roots, degree 60": () => row("FLINT", [exactly(60)]),
  "q(x^100), degree 1000": () => row("FLINT", [inPower()]),
  "q(x^100) to 16 digits": () => row("FLINT", [inPower()], { options: { digits: 16 } }),
  "real roots of T200 in powers": () =>
    row("PARI", [INTEGER.chebyshev(200)], {
      options: { real: true },
      theirs: () => pari(INTEGER.chebyshev(200)),
    }),
  "degree 10,000 in [-0.9, 0.9]": () => againstAll(sample("gaussian", 10_000), { within: [-0.9, 0.9] }),
  "real: true, degree 5": () => againstAll(sample("gaussian", 5, 200), { real: true }),
};

/** Every result must be proved, and have all its roots unless a range was asked for. */
function check(name, { inputs, options }) {
  for (const p of inputs) {
    const { certificate, degree, roots: found } = roots(p, options);
    const count = found.reduce((sum, { multiplicity }) => sum + multiplicity, 0);
    if (certificate === "none" || (count !== degree && !options?.real && !options?.within))
      throw new Error(`Wrong: ${name}.`);
  }
}

export function run(words) {
  const names = Object.keys(ROWS).filter(
    (name) => words.length === 0 || words.some((word) => name.includes(word)),
  );
  const rows = names.map((name) => {
    const job = ROWS[name]();
    check(name, job);
    const ours = timeOurs(job.inputs, job.options);
    return {
      work: name,
      roots: formatSeconds(ours),
      peer: job.peer,
      ratio: formatRatio(job.theirs() / ours),
    };
  });
  printTable("Ordinary jobs, default options", rows);
}
