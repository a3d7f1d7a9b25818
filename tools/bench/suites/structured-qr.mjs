// The structured QR methods against numpy, their growth and memory, and the papers' backward errors.
// Arguments choose among the parts: companion, lowrank, growth, memory, errors. With "full", errors goes to n = 1024.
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

/** The inputs. Child processes get its text, so it uses nothing from outside. */
function inputs(gaussian, random) {
  const list = (n, make) => Array.from({ length: n }, make),
    normal = () => gaussian(random);
  const phase = (t) => ({ re: Math.cos(t), im: Math.sin(t) });
  return {
    polynomial: (n) => ({ ascending: list(n + 1, normal) }),
    lowRank(n, k, kind, scale = 1) {
      const rows = (s) =>
        list(n, () =>
          list(k, () => (kind === "real" ? s * normal() : { re: s * normal(), im: s * normal() })),
        );
      return {
        diagonal: list(n, kind === "unitary" ? () => phase(2 * Math.PI * random()) : normal),
        u: rows(1),
        v: rows(scale),
      };
    },
  };
}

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

/** ‖A − QᴴHQ‖₂/‖A‖₂, and whether the reduction was done again. */
function backwardError(input, method) {
  const d = input.diagonal,
    n = d.length;
  const a = la.add(
    la.diagonal(
      d.map((z) => z.re ?? z),
      d.map((z) => z.im ?? 0),
    ),
    la.multiply(la.fromRows(input.u), la.adjoint(la.fromRows(input.v))),
  );
  const result = cmv.lowRankHessenberg(input, { method, carry: la.toRows(la.identity(n)) }),
    q = la.fromRows(result.carried),
    size = la.norm2(a);
  // Whole columns, so that what lies below the subdiagonal counts too.
  const columns = la.toRows(la.identity(n)).map(result.matvec),
    h = la.transpose(la.fromRows(columns));
  const below = la.fromRows(columns.map((column, j) => column.map((z, i) => (i > j + 1 ? z : 0))));
  return {
    error: la.norm2(la.subtract(a, la.multiplyAdjoint(q, la.multiply(h, q)))) / size,
    below: la.norm2(below) / size,
    size,
    redone: result.trace[0].note !== undefined,
  };
}

function errors(full) {
  const rows = [];
  const measure = (name, kind, method, n, k, { scale = 1, draws = 1 } = {}) => {
    const runs = Array.from({ length: draws }, () => backwardError(lowRank(n, k, kind, scale), method));
    const mean = runs.reduce((sum, run) => sum + run.error, 0) / draws;
    const below = runs.map((run) => run.below).sort((a, b) => a - b)[draws >> 1];
    rows.push({
      reduction: name,
      n,
      k,
      norm: short(runs[0].size),
      error: short(mean),
      "in √n·u": (mean / Math.sqrt(n) / 2 ** -53).toFixed(1),
      "below H": short(below),
      redone: runs.filter((run) => run.redone).length,
    });
  };
  for (const n of full ? [32, 128, 512] : [32, 128]) {
    for (const k of [1, 2, 4, 16]) {
      measure("band-reduce", "complex", undefined, n, k);
      measure("cmv-hessenberg", "unitary", cmv.cmvHessenberg(), n, k);
    }
  }
  for (const n of full ? [32, 64, 128, 256, 512, 1024] : [32, 64, 128]) {
    for (const k of [2, 4])
      for (const scale of [1, n ** 4 / 20])
        measure("lfr-hessenberg", "unitary", undefined, n, k, { scale, draws: n > 128 ? 1 : 10 });
  }
  const sizes = [
    [100, 10],
    [200, 10],
    [100, 30],
    ...(full ? [[1000, 10], [200, 30], ...[5, 10, 20, 30, 40, 80, 160].map((k) => [400, k])] : []),
  ];
  for (const method of [cmv.quasiseparableHessenberg(), cmv.gvHessenberg()])
    for (const [n, k] of sizes) measure(method.id, "real", method, n, k);
  printTable("Backward errors", rows);
}

export function run(args) {
  const parts = { companion, lowrank, growth, memory, errors },
    named = args.filter((name) => name in parts);
  for (const name of named.length > 0 ? named : Object.keys(parts)) parts[name](args.includes("full"));
}
