// Matrix solvents and block eigenvalues.
import { loadPackage } from "../../bench/measure.mjs";
import { atMost, exactly, figure, worst } from "../figures.mjs";
import { casesOf, list, matrix, relativeGap } from "../inputs.mjs";

const la = await loadPackage("core-linalg");
const mp = await loadPackage("matrix-polynomial");
const caseOf = casesOf("matrix-polynomial", "solvents");

const multiple = (n, factor) => la.scale(la.identity(n), factor);
/** The identity on top of a constant block. */
const basis = (size, n, fill) => matrix(list(size, (i) => list(n, (j) => (i < n ? Number(i === j) : fill))));

/** The case's pencil, or the companion pencil (2.2.6) of its polynomial. */
function pencilOf({ polynomial, A, B }) {
  if (!polynomial) return [matrix(A), B ? matrix(B) : la.identity(A.length)];
  const c = polynomial.ascending.map(matrix);
  const [n, last] = [c[0].rows, c.length - 2];
  const blocks = (entry) => la.fromBlocks(list(last + 1, (i) => list(last + 1, (j) => entry(i, j))));
  return [
    blocks((i, j) => (i === last ? la.scale(c[j], -1) : multiple(n, Number(j === i + 1)))),
    blocks((i, j) => (i === last && j === last ? c.at(-1) : multiple(n, Number(i === j)))),
  ];
}

function* stepCounts(what, ids, count) {
  const cases = ids.map((id) => caseOf(`ex-${id}`));
  const steps = cases.map(({ input }) => count(...pencilOf(input), input).steps);
  const published = cases.map(({ expected }) => expected.iterationsPaper);
  yield figure(what, published, steps, atMost(published));
}

function* marcos() {
  const methods = [mp.newtonKronecker, mp.newtonLineSearch, mp.newtonTwoStep];
  const errors = [];
  for (const [id, what] of [
    ["wing-1e5i", "(3.3.16) from 10⁵i·I"],
    ["wing-i", "(3.3.16) from i·I"],
    ["wing-10i", "(3.3.16) from 10i·I"],
    ["ex-3-3-14-far", "Example 3.3.14"],
  ]) {
    const {
      input: { polynomial, start, residualTolerance },
      expected,
    } = caseOf(id);
    const results = methods.map((make) =>
      mp.solvents(polynomial, { start, method: make({ residualTolerance }) }),
    );
    yield figure(
      `${what}: Newton steps, plain, with line search, and two-step`,
      expected.iterationsPaper.map((steps) => steps ?? undefined),
      results.map(({ steps }) => steps),
      atMost(expected.iterationsPaper.map((steps) => steps ?? Infinity)),
      { headline: true, short: id === "ex-3-3-14-far" ? atMost([18, 12, 11]) : undefined },
    );
    errors.push(
      ...results.map(({ solvents }) => relativeGap(matrix(solvents[0].matrix), matrix(expected.solvent))),
    );
  }
  yield figure("worst error of those solvents", undefined, worst(errors), atMost(1e-9));
  yield* stepCounts(
    "block Newton steps on the examples of 4.1",
    ["4-1-8-a", "4-1-8-b", "4-1-9", "4-1-11", "4-1-13", "4-1-14", "4-1-15"],
    (a, b, { blockSize: n, startFill, startAlpha, residualTolerance }) =>
      mp.refineBlock(
        a,
        b,
        { v: basis(a.rows, n, startFill), x: multiple(n, startAlpha) },
        { residualTolerance },
      ),
  );
  yield* stepCounts(
    "eigenpencil steps on the examples of 4.2",
    ["4-2-5", "4-2-6", "4-2-11"],
    (a, b, { blockSize: n, residualTolerance, ...start }) =>
      mp.refineEigenpencil(
        a,
        b,
        {
          v: basis(a.rows, n, start.startFillV),
          w: basis(a.rows, n, start.startFillW),
          x: multiple(n, start.startAlphaX),
          y: multiple(n, start.startAlphaY),
        },
        { residualTolerance },
      ),
  );
  const { A, startFill } = caseOf("ex-4-1-8-a").input;
  yield figure(
    "Example 4.1.8, block power steps",
    11,
    mp.dominantBlock(matrix(A), basis(6, 2, startFill), { residualTolerance: 1e-5 }).steps,
    atMost(11),
  );
  yield figure(
    "Example 3.2.12, solvents",
    5,
    mp.solvents(caseOf("ex-3-2-12-all").input.polynomial, { which: "all" }).solvents.length,
    exactly(5),
  );
  const { input, expected } = caseOf("ex-4-1-11-complete-set");
  const { solvents } = mp.solvents(input.polynomial, { which: "complete" });
  yield figure(
    "Example 4.1.11, worst error of the complete set",
    undefined,
    worst(expected.solvents.map((x, k) => relativeGap(matrix(solvents[k].matrix), matrix(x)))),
    atMost(1e-8),
  );
}

export const papers = [
  {
    name: "marcos",
    quick: true,
    citation:
      "Marcos, _Algoritmos para solventes de polinómios matriciais_, thesis, Universidade da Beira Interior, 2012",
    methods:
      "newton-kronecker newton-line-search newton-two-step fixed-point-entrywise block-newton eigenpencil-newton all-solvents complete-set",
    figures: marcos,
  },
];
