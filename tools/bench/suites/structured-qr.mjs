// The structured QR methods against numpy, and their growth and memory.
// Arguments choose among the parts: companion, lowrank, growth, memory.
import { inputs } from "../low-rank-data.mjs";
import {
  bestSeconds,
  formatRatio,
  formatSeconds,
  packageUrl,
  peakMegabytes,
  printTable,
} from "../measure.mjs";
import { runPython } from "../peers.mjs";

const cmv = await import(packageUrl("cmv-qr"));
const la = await import(packageUrl("core-linalg"));
const { certifiedRoots } = await import(packageUrl("root-iteration"));
const { gaussian, seededRandom } = await import(packageUrl("strategy"));

const { polynomial, lowRank } = inputs(gaussian, seededRandom(1));
const once = (work) => bestSeconds(work, { rounds: 1 });
const short = (x) => x.toExponential(1);

function race(problem, input, solve) {
  const peer = runPython("dense_eigenvalues.py", input);
  let values;
  const seconds = once(() => (values = solve()));
  const gaps = peer.values.map((z) =>
    values.reduce((least, w) => Math.min(least, la.modulus(z.re - w.re, z.im - w.im)), Infinity),
  );
  const difference = Math.max(...gaps) / Math.max(...values.map((z) => la.modulus(z.re, z.im)));
  if (!(difference < 1e-9)) throw new Error(`numpy's answer differs by ${difference}.`);
  printTable("Against numpy, one thread", [
    {
      problem,
      rootsmith: formatSeconds(seconds),
      numpy: formatSeconds(peer.seconds),
      ratio: formatRatio(peer.seconds / seconds),
      difference: short(difference),
    },
  ]);
}

function companion() {
  const input = polynomial(2000);
  race(
    "companion-qr, degree 2000, certified",
    input,
    () => certifiedRoots(input, { method: cmv.companionQr() }).roots,
  );
}

function lowrank() {
  const input = lowRank(4000, 4, "real");
  race("real diagonal plus rank 4, n = 4000", input, () => cmv.lowRankEigenvalues(input).eigenvalues);
}

function growth() {
  const time = (work) => bestSeconds(work, { rounds: 2 });
  const rows = ["real", "unitary"].map((kind) => {
    const [base, longer, wider] = [
      [250, 8],
      [500, 8],
      [250, 16],
    ].map(([n, k]) => {
      const input = lowRank(n, k, kind, 1 / n);
      return time(() => cmv.lowRankEigenvalues(input));
    });
    return {
      problem: `${kind}, n = 250, k = 8`,
      time: formatSeconds(base),
      "2n": formatRatio(longer / base),
      "2k": formatRatio(wider / base),
    };
  });
  const [base, longer] = [500, 1000]
    .map(polynomial)
    .map((p) => time(() => certifiedRoots(p, { method: cmv.companionQr() })));
  printTable("Growth", [
    ...rows,
    { problem: "companion-qr, n = 500", time: formatSeconds(base), "2n": formatRatio(longer / base) },
  ]);
}

function memory() {
  const prelude = `
    import * as cmv from "${packageUrl("cmv-qr")}";
    import { certifiedRoots } from "${packageUrl("root-iteration")}";
    import { gaussian, seededRandom } from "${packageUrl("strategy")}";
    const { polynomial, lowRank } = (${inputs})(gaussian, seededRandom(1));
    function stepped(id, work) {
      let steps = 0;
      const stop = new Error("enough");
      try {
        work(({ strategy }) => { if (strategy === id && ++steps > 10) throw stop; });
      } catch (error) {
        if (error !== stop) throw error;
      }
    }`;
  const reducer = (factory, kind) => {
    const { id } = cmv[factory]();
    return [
      `${id}, n = 100,000, k = 2, 10 steps`,
      `stepped("${id}", (onProgress) => cmv.lowRankEigenvalues(lowRank(1e5, 2, "${kind}"), { method: cmv.${factory}(), onProgress }))`,
    ];
  };
  const runs = [
    ["companion-qr, degree 8000, whole", "certifiedRoots(polynomial(8000), { method: cmv.companionQr() })"],
    [
      "companion-qr, degree 100,000, 10 sweeps",
      'stepped("companion-qr", (onProgress) => certifiedRoots(polynomial(1e5), { method: cmv.companionQr(), onProgress }))',
    ],
    reducer("bandReduce", "real"),
    reducer("quasiseparableHessenberg", "real"),
    reducer("gvHessenberg", "real"),
    reducer("blockCmvReduce", "unitary"),
  ];
  printTable(
    "Peak resident memory",
    runs.map(([run, code]) => ({ run, MB: Math.round(peakMegabytes(`${prelude}\n${code}`)) })),
  );
}

export function run(args) {
  const parts = { companion, lowrank, growth, memory };
  for (const name of args.length > 0 ? args : Object.keys(parts)) parts[name]();
}
