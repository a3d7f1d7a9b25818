// Rank-structured reductions, zeros of analytic functions, and Szegő polynomials.
import { inputs } from "../../bench/low-rank-data.mjs";
import { bestSeconds, loadPackage } from "../../bench/measure.mjs";
import { functionOf } from "../analytic-functions.mjs";
import {
  HEADLINE,
  ROUNDING,
  SHOWN,
  allowing,
  atMost,
  exactly,
  figure,
  mean,
  median,
  near,
  worst,
} from "../figures.mjs";
import { casesOf, complex, draws, list, matchError, matrix, polar, relativeGap } from "../inputs.mjs";

const cmv = await loadPackage("cmv-qr");
const la = await loadPackage("core-linalg");
const { certifiedRoots } = await loadPackage("root-iteration");
const { createContext, gaussian } = await loadPackage("strategy");
const caseOf = casesOf("cmv-qr", "structured-qr");

const U = 2 ** -53;
const lowRankSource = () => inputs(gaussian, draws().random).lowRank;

/** ‖A − QᴴHQ‖₂ and the norm of what lies below H's subdiagonal, over ‖A‖₂. */
function reduce(input, method) {
  const d = input.diagonal.map(complex);
  const a = la.add(
    la.diagonal(
      d.map((z) => z.re),
      d.map((z) => z.im),
    ),
    la.multiply(la.fromRows(input.u), la.adjoint(la.fromRows(input.v))),
  );
  const unit = la.toRows(la.identity(d.length));
  const result = cmv.lowRankHessenberg(input, { method, carry: unit });
  const [q, size, columns] = [la.fromRows(result.carried), la.norm2(a), unit.map(result.matvec)];
  const h = la.transpose(la.fromRows(columns));
  return {
    error: la.norm2(la.subtract(a, la.multiplyAdjoint(q, la.multiply(h, q)))) / size,
    below:
      la.norm2(la.fromRows(columns.map((column, j) => column.map((z, i) => (i > j + 1 ? z : 0))))) / size,
  };
}

/** A reducer that no other takes over from, so that its own error shows. */
const alone = (method) => ({ ...method, stable: true });

function eigenvalueError(kind, method) {
  return worst(
    ["", "-repeated"].map((suffix) => {
      const { input, expected } = caseOf(`dlr-${kind}${suffix}`);
      return matchError(
        cmv.lowRankEigenvalues({ diagonal: input.d, u: input.U, v: input.V }, { method }).eigenvalues,
        expected.eigenvalues,
      );
    }),
  );
}

function* biniRobol({ full }) {
  const lowRank = lowRankSource();
  const work = (n, k) =>
    cmv.lowRankHessenberg(lowRank(n, k, "real"), { method: alone(cmv.gvHessenberg()) }).counts;
  const [small, large] = [work(100, 10), work(200, 10)];
  yield figure(
    "Growth of the rotations and of the storage when n doubles",
    "4, 2",
    [large.rotations / small.rotations, large.storage / small.storage],
    near(0.1, [4, 2]),
    HEADLINE,
  );
  const seconds = (k) => {
    const input = lowRank(200, k, "real");
    return bestSeconds(() => cmv.lowRankHessenberg(input, { method: alone(cmv.gvHessenberg()) }), {
      rounds: 2,
    });
  };
  yield figure(
    "growth of the time when k doubles from 10, at n = 200",
    "2, from O(n²k)",
    seconds(20) / seconds(10),
    SHOWN,
  );
  const sizes = [
    [100, 10],
    [200, 10],
    [100, 30],
    ...(full ? [[200, 30], ...[5, 10, 20, 30, 40, 80, 160].map((k) => [400, k])] : []),
  ];
  const problems = sizes.map(([n, k]) => lowRank(n, k, "real"));
  const usual = worst(problems.map((input) => reduce(input).error));
  for (const method of [cmv.quasiseparableHessenberg(), cmv.gvHessenberg()]) {
    const outcomes = problems.map((input) => reduce(input, alone(method)));
    yield figure(
      `${method.id}, worst backward error at ${sizes.length} sizes`,
      undefined,
      worst(outcomes.map(({ error }) => error)),
      atMost(1e-12),
      { usual },
    );
    if (full) {
      const { error } = reduce(lowRank(1000, 10, "real"), alone(method));
      // Above this error the pipeline would hand the work to band-reduce.
      const limit = 4 * Math.sqrt(1000) * U;
      yield figure("backward error at n = 1000, k = 10", "plots only", error, atMost(limit), {
        short: atMost(1e-10),
      });
    }
    yield figure(
      "error of the eigenvalues, by hyman-newton",
      undefined,
      eigenvalueError("real", cmv.lowRankPipeline({ compress: alone(method), spectrum: cmv.hymanNewton() })),
      atMost(1e-12),
    );
  }
}

function* gemignaniRobol({ full }) {
  const lowRank = lowRankSource();
  const kinds = [
    ["complex", undefined],
    ["unitary", cmv.cmvHessenberg()],
  ];
  const sizes = full ? [32, 128, 512] : [32, 128];
  const errors = kinds.map(([kind, method]) =>
    worst(
      sizes.flatMap((n) =>
        [1, 2, 4, 16].map((k) => reduce(lowRank(n, k, kind), method).error / (Math.sqrt(n) * U)),
      ),
    ),
  );
  yield figure(
    `Worst backward error in units of √n·u, real and unitary diagonal, to n = ${sizes.at(-1)} and k = 16`,
    "of order 1",
    errors,
    atMost(10),
    { digits: 2, headline: true },
  );
  const [real, unitary] = kinds.map(
    ([kind, method]) => cmv.lowRankHessenberg(lowRank(128, 4, kind), { method }).counts,
  );
  yield figure(
    "n = 128, k = 4: real rotations; unitary block turnovers and rotations",
    undefined,
    [real.rotations, unitary.blockTurnovers, unitary.rotations],
    exactly([14176, 465, 13767]),
  );
  yield figure("error of the eigenvalues, real diagonal", undefined, eigenvalueError("real"), atMost(1e-12));
}

function* bevilacqua({ full }) {
  const lowRank = lowRankSource();
  for (const table of [1, 2, 3, 4]) {
    const { input, expected } = caseOf(`lfr-table-${table}`);
    const sizes = input.n.slice(0, full ? undefined : 3);
    // With complex normal U and V, ‖UVᴴ‖ is near 2n.
    const outcomes = sizes.map((n, row) =>
      list(n > 128 ? 1 : 10, () => reduce(lowRank(n, input.k, "unitary", input.norm2[row] / (2 * n)))),
    );
    const published = expected.epsB.slice(0, sizes.length);
    yield figure(
      `Table ${table}, backward error at k = ${input.k} and n = ${sizes.join(", ")}`,
      published,
      outcomes.map((all) => mean(all.map(({ error }) => error))),
      allowing(ROUNDING, published),
      HEADLINE,
    );
    yield figure(
      `Table ${table}, median of what lies below the subdiagonal`,
      expected.epsH.slice(0, sizes.length),
      outcomes.map((all) => median(all.map(({ below }) => below))),
      allowing(ROUNDING, expected.epsH.slice(0, sizes.length)),
      table === 2 ? { short: atMost(2 * U) } : {},
    );
  }
  yield figure(
    "error of the eigenvalues, unitary diagonal",
    undefined,
    eigenvalueError("unitary"),
    atMost(1e-12),
  );
}

function* gemignani() {
  const raw = (method, f, n) => {
    const context = createContext();
    const zeros = context.run(method, {
      values: list(n, (j) => f(polar(1, (2 * Math.PI * j) / n))),
      noise: U,
    });
    if (context.trace.some(({ note }) => note?.includes("done again")))
      throw new Error(`${method.id} fell back`);
    return zeros;
  };
  const {
    input: { nodes },
    expected: { table3 },
    tolerance,
  } = caseOf("az-enestrom");
  const errorsOf = (method) =>
    nodes.map((n) => {
      // At a root of unity the sum has this closed form.
      const f = (z) =>
        z.re === 1 ? complex((n * (n + 1)) / 2) : la.complexQuotient(complex(n), { re: z.re - 1, im: z.im });
      return matchError(raw(method, f, n), certifiedRoots({ ascending: list(n, (j) => j + 1) }).roots);
    });
  const published = nodes.map((n) => table3[n]);
  yield figure(
    `Table 3, errors of cmv-fast-qr on Σ(j + 1)zʲ from ${nodes.join(", ")} values`,
    published,
    errorsOf(cmv.cmvFastQr()),
    atMost(published),
    {
      headline: true,
      short: atMost([1.2e-13, 1e-12, 1e-11, 1e-10]),
      usual: errorsOf(cmv.cmvZeros()),
      usualMark: atMost(nodes.map((n) => (n < 256 ? tolerance.raw[n] : table3[n]))),
    },
  );
  for (const [table, name, n, error, ceiling] of [
    [1, "sixfold", 64, 2e-7, 5e-3],
    [4, "neutral-delay", 128, 1.8e-9],
    [5, "tumour-b0.13", 64, 1.4e-13],
    [5, "tumour-b0.13", 128, 3e-13],
  ]) {
    const [own, usual] = [cmv.cmvFastQr(), cmv.cmvZeros()].map((method) =>
      matchError(raw(method, functionOf(`az-${name}`), n), caseOf(`az-${name}`).expected.zeros),
    );
    yield figure(
      `Table ${table}, ${name} from ${n} values: error of cmv-fast-qr`,
      error,
      own,
      atMost(error),
      { usual, short: ceiling && atMost(ceiling) },
    );
  }
  for (const name of [
    "sixfold",
    "dellnitz-cos12",
    "dellnitz-cos5",
    "hadeler",
    "neutral-delay",
    "tumour-b0.25",
    "tumour-b0.13",
  ]) {
    const { input, expected, tolerance } = caseOf(`az-${name}`);
    const f = functionOf(`az-${name}`);
    const polished = cmv
      .discZeros(f, { disc: { radius: 1 } })
      .zeros.flatMap((z) => list(z.multiplicity, () => z));
    const found = [
      worst(input.nodes.map((n) => matchError(raw(cmv.cmvZeros(), f, n), expected.zeros))),
      polished.length === expected.zeros.length ? matchError(polished, expected.zeros) : Infinity,
    ];
    yield figure(
      `${name}: errors of cmv-zeros and of zeros`,
      undefined,
      found,
      atMost([tolerance.raw, tolerance.polished]),
    );
  }
}

function* olshevsky() {
  const { random } = draws();
  const rho = list(99, () => polar(0.5 * random(), 2 * Math.PI * random()));
  const nodes = list(100, (j) => polar(1, (2 * Math.PI * (j + 0.3 * random())) / 100));
  const byElimination = la.inverse(matrix(nodes.map((x) => cmv.szegoValues(rho, x))));
  yield figure(
    "Relative error of the inverse on 100 nodes; the paper has no experiments",
    undefined,
    relativeGap(matrix(cmv.szegoVandermondeInverse(rho, nodes)), byElimination),
    atMost(1e-10),
    HEADLINE,
  );
  const [six, zeros] = ["szego-inverse-6", "szego-zeros"].map(caseOf);
  yield figure(
    "the same on 6 nodes",
    undefined,
    relativeGap(
      matrix(cmv.szegoVandermondeInverse(six.input.rho, six.input.nodes)),
      matrix(six.expected.inverse),
    ),
    atMost(1e-13),
  );
  yield figure(
    "error of szego-roots",
    undefined,
    matchError(
      certifiedRoots({ szego: zeros.input }, { method: cmv.szegoRoots() }).roots,
      zeros.expected.roots,
    ),
    atMost(1e-12),
  );
}

export const papers = [
  {
    name: "bini-robol",
    citation:
      "Bini and Robol, _Quasiseparable Hessenberg reduction of real diagonal plus low rank matrices and applications_",
    methods: "quasiseparable-hessenberg gv-hessenberg hyman-newton",
    figures: biniRobol,
  },
  {
    name: "gemignani-robol",
    citation: "Gemignani and Robol, _Fast Hessenberg reduction of some rank structured matrices_, 2017",
    methods: "band-reduce subdiagonal-eliminate block-cmv-reduce block-cmv-lanczos cmv-hessenberg",
    figures: gemignaniRobol,
  },
  {
    name: "bevilacqua",
    citation:
      "Bevilacqua, Del Corso and Gemignani, _Efficient reduction of compressed unitary plus low-rank matrices to Hessenberg form_",
    methods: "lfr-hessenberg lfr-core-qr lfr-qr blockHessenbergEigenvalues",
    figures: bevilacqua,
  },
  {
    name: "gemignani",
    citation: "Gemignani, _Zerofinding of analytic functions by structured matrix methods_",
    methods: "cmv-zeros cmv-reduce cmv-reduce-entrywise cmv-fast-qr fourier-companion",
    figures: gemignani,
  },
  {
    name: "olshevsky",
    quick: true,
    citation:
      "Olshevsky, _Unitary Hessenberg matrices and the generalized Parker-Forney-Traub algorithm for inversion of Szegö-Vandermonde matrices_",
    methods: "szegoVandermondeInverse vandermondeInverse confederateMatrix szego-roots",
    figures: olshevsky,
  },
];
