// The structured QR methods against numpy, and their growth and memory.
// Arguments choose among the parts: companion, lowrank, reduction, growth, memory.
import { inputs } from "../low-rank-data.mjs";
import {
  alternate,
  bestSeconds,
  formatRatio,
  formatSeconds,
  loadPackage,
  peakMegabytes,
  printTable,
} from "../measure.mjs";
import { runPython } from "../peers.mjs";

const cmv = await loadPackage("cmv-qr");
const la = await loadPackage("core-linalg");
const { certifiedRoots } = await loadPackage("root-iteration");
const { gaussian, seededRandom } = await loadPackage("strategy");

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

function reduction() {
  const input = lowRank(2048, 32, "real");
  const peer = runPython("hessenberg.py", input);
  let result;
  const seconds = bestSeconds(() => (result = cmv.lowRankHessenberg(input)), { rounds: 2 });
  const difference = Math.abs(la.norm(la.fromRows(result.toDense())) / peer.norm - 1);
  if (!(difference < 1e-9)) throw new Error(`The norm of LAPACK's answer differs by ${difference}.`);
  printTable("Against LAPACK's dense reduction, one thread", [
    {
      problem: "Hessenberg form of a real diagonal plus rank 32, n = 2048",
      rootsmith: formatSeconds(seconds),
      LAPACK: formatSeconds(peer.seconds),
      ratio: formatRatio(peer.seconds / seconds),
    },
  ]);
}

function growth() {
  const time = (work) => bestSeconds(work, { rounds: 2 });
  const rows = ["real", "unitary"].map((kind) => {
    const timer = (n, k) => {
      const input = lowRank(n, k, kind, 1 / n);
      return () => bestSeconds(() => cmv.lowRankEigenvalues(input), { rounds: 1 });
    };
    const { base, longer, wider } = alternate({
      base: timer(800, 16),
      longer: timer(1600, 16),
      wider: timer(800, 32),
    });
    return {
      problem: `${kind}, n = 800, k = 16`,
      time: formatSeconds(base),
      "2n": formatRatio(longer / base),
      "2k": formatRatio(wider / base),
    };
  });
  const [base, longer] = [2000, 4000]
    .map(polynomial)
    .map((p) => time(() => certifiedRoots(p, { method: cmv.companionQr() })));
  printTable("Growth", [
    ...rows,
    { problem: "companion-qr, n = 2000", time: formatSeconds(base), "2n": formatRatio(longer / base) },
  ]);
}

function memory() {
  const prelude = `
    import { loadPackage } from "${new URL("../measure.mjs", import.meta.url)}";
    const cmv = await loadPackage("cmv-qr");
    const { certifiedRoots } = await loadPackage("root-iteration");
    const { fromRows } = await loadPackage("core-linalg");
    const { createContext, gaussian, seededRandom } = await loadPackage("strategy");
    const { polynomial, lowRank } = (${inputs})(gaussian, seededRandom(1));
    const list = (length, make) => Array.from({ length }, make);
    function stepped(id, work) {
      let steps = 0;
      const stop = new Error("enough");
      try {
        work(({ strategy }) => { if (strategy === (id ?? strategy) && ++steps > 10) throw stop; });
      } catch (error) {
        if (error !== stop) throw error;
      }
    }`;
  const reducer = (factory, kind, k = 2) => {
    const { id } = cmv[factory]();
    return [
      `${id}, n = 100,000, k = ${k}, 10 steps`,
      `stepped("${id}", (onProgress) => cmv.lowRankEigenvalues(lowRank(1e5, ${k}, "${kind}"), { method: cmv.${factory}(), onProgress }))`,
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
    reducer("blockCmvLanczos", "unitary"),
    reducer("cmvReduce", "unitary", 1),
    reducer("cmvReduceEntrywise", "unitary", 1),
    [
      "a block companion matrix, n = 100,000, k = 2, 10 steps",
      `const coefficients = list(50000, () => fromRows(lowRank(2, 2, "real").u));
       stepped(undefined, (onProgress) => createContext({ onProgress }).run({ ...cmv.lfrCoreQr(), unsuitable: undefined, run: (_, context) => cmv.blockCompanionEigenvalues(coefficients, context) }))`,
    ],
    [
      "a block Hessenberg matrix, n = 100,000, k = 2, 10 steps",
      `const shift = list(4, (_, i) => list(4, (_, j) => Number((i + 2) % 4 === j)));
       stepped(undefined, (onProgress) => cmv.blockHessenbergEigenvalues({ factors: list(49999, () => shift), z: lowRank(1e5, 2, "real").u }, { onProgress }))`,
    ],
    [
      "szego-roots, degree 10,000 (its limit), 10 sweeps",
      `const szego = { rho: polynomial(9999).ascending.map((x) => x / 10), b: polynomial(1e4).ascending };
       stepped(undefined, (onProgress) => certifiedRoots({ szego }, { method: cmv.szegoRoots(), onProgress }))`,
    ],
  ];
  printTable(
    "Peak resident memory",
    runs.map(([run, code]) => ({ run, MB: Math.round(peakMegabytes(`${prelude}\n${code}`)) })),
  );
}

export function run(args) {
  const parts = { companion, lowrank, reduction, growth, memory };
  for (const name of args.length > 0 ? args : Object.keys(parts)) parts[name]();
}
