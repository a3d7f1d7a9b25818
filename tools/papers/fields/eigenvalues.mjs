// Polynomial eigenvalues. η is the backward error of an eigenpair.
import { loadPackage } from "../../bench/measure.mjs";
import { COUNTS, ROUNDING, SHOWN, allowing, atMost, exactly, figure, near, worst } from "../figures.mjs";
import { casesOf, draws, list, matchError, matrix, run } from "../inputs.mjs";
import { orrSommerfeld } from "../orr-sommerfeld.mjs";

const la = await loadPackage("core-linalg");
const mp = await loadPackage("matrix-polynomial");
const tropical = await loadPackage("tropical-init");
const caseOf = casesOf("matrix-polynomial", "eigenvalues");
const locationCase = casesOf("tropical-init", "matrix-location");

const solve = (matrices, method, vectors = false) =>
  mp.polyeig({ ascending: matrices.map(la.toRows) }, { method, vectors });
const coefficientsOf = ({ ascending }) => ascending.map(matrix);
const polynomialOf = (id) => tropical.matrixPolynomial(coefficientsOf(locationCase(id)));
const worstError = ({ eigenvalues }) => worst(eigenvalues.map((z) => z.backwardError));

function* bini() {
  const { gaussianMatrix } = draws();
  const orthogonal = (n) => la.qrQ(la.qr(gaussianMatrix(n)));
  const norms = [1, 3e5, 3e10, 1e15, 0, 0, 0, 0, 0, 1e40, 0, 0, 0, 1];
  const iterate = (make, sizes, options) => {
    const traces = sizes.map(
      (n) =>
        solve(
          norms.map((w) => la.scale(make(n), w)),
          mp.matrixAberth(options),
        ).trace[0],
    );
    return {
      averages: traces.map(({ steps }, k) => steps / (13 * sizes[k])),
      sweeps: traces.map(({ note }) => parseInt(note)),
    };
  };
  const first = iterate(orthogonal, [5, 10, 20, 40]);
  yield figure(
    "Table 4.1, corrections for each eigenvalue at sizes 5, 10, 20, 40",
    "5.4, 5.5, 5.6, 6.1",
    first.averages,
    allowing(COUNTS, [5.4, 5.5, 5.6, 6.1]),
    { digits: 2, headline: true },
  );
  yield figure("Table 4.1, sweeps", "8, 9, 11, 13", first.sweeps, allowing(COUNTS, [8, 9, 11, 13]));
  const [second, published] = [iterate(gaussianMatrix, [5, 10, 20, 40]), [6.8, 7.7, 9, 10.4]];
  yield figure(
    "Table 4.2, corrections for each eigenvalue",
    published.join(", "),
    second.averages,
    allowing(COUNTS, published),
  );
  yield figure("Table 4.2, sweeps", "9, 13, 16, 16", second.sweeps, allowing(COUNTS, [9, 13, 16, 16]));
  const circle = iterate(orthogonal, [5, 10], { "matrix-starts": tropical.matrixUnitCircleStarts() });
  yield figure(
    "Table 4.1, corrections from the unit circle at sizes 5, 10",
    "191, 375",
    circle.averages,
    near(0.005, [191, 375]),
  );
  const rings = run(tropical.pelletMatrix(), polynomialOf("pellet-scalar")).slice(1, 3);
  const wanted = locationCase("pellet-scalar").expected.pellet.slice(1, 3);
  yield figure(
    "1.1, ends of Pellet's inner annuli",
    undefined,
    rings.flatMap(({ inner, outer }) => [inner, outer]),
    near(
      1e-10,
      wanted.flatMap(({ s, t }) => [s, t]),
    ),
    { digits: 6 },
  );
}

function* noferini() {
  const butterfly = polynomialOf("location-nlevp-butterfly-scaled");
  const roots = Array.from(tropical.matrixTropicalRoots(butterfly).logRoots, (log) => 2 ** log);
  yield figure("butterfly, tropical roots", "0.514, 241.4, 414.2", roots, near(1e-3, [0.514, 241.4, 414.2]), {
    digits: 4,
  });
  const counts = run(tropical.tropicalAnnuli(), butterfly).map(({ count }) => count);
  yield figure(
    "butterfly, eigenvalues in each annulus",
    "18, 18",
    counts.slice(1).map((count, k) => count - counts[k]),
    exactly([18, 18]),
  );
  const { gaussianMatrix } = draws();
  const spread = [1, 1e-3, 1e3, 1e7, 1e-3].map((w) => la.scale(gaussianMatrix(30), w));
  yield figure(
    "Experiment 3, worst η of tropical-qz",
    "1.2e-13",
    worstError(solve(spread, mp.tropicalQz())),
    allowing(ROUNDING, 1.2e-13),
    { headline: true, usual: worstError(solve(spread)), usualMark: atMost(3e-14) },
  );
  const orr = orrSommerfeld(64);
  yield figure(
    "Orr-Sommerfeld at size 64, worst η unscaled",
    "1e-4",
    worstError(solve(orr, mp.companionQz())),
    SHOWN,
  );
  yield figure(
    "Orr-Sommerfeld at size 64, worst η of tropical-qz",
    "below 1e-13",
    worstError(solve(orr, mp.tropicalQz())),
    atMost(1e-13),
    { short: atMost(1e-12), usual: worstError(solve(orr)), usualMark: atMost(1e-13) },
  );
}

function* munro({ full }) {
  const manipulator = polynomialOf("flv-manipulator");
  const { coefficients } = tropical.applyScaling(manipulator, run(tropical.scaleFlv(), manipulator));
  yield figure(
    "Table 6.2, norms of the scaled manipulator",
    "1.82, 0.175, 1.82",
    coefficients.map((a) => la.norm2(a)),
    near(0.005, [1.82, 0.175, 1.82]),
  );
  const { gaussianMatrix } = draws();
  const halfRank = () => la.multiply(gaussianMatrix(100, 50), gaussianMatrix(50, 100));
  const quadratic = [halfRank(), gaussianMatrix(100), halfRank()];
  const results = [mp.deflateHouseholder(), mp.deflateKublanovskaya()].map((deflate) =>
    solve(quadratic, mp.companionQz({ "matrix-scale": tropical.scaleFlv(), deflate })),
  );
  yield figure(
    "Size 100, ends of rank 50: worst η after Householder's and Kublanovskaya's deflation",
    "1e-14, 1e-13",
    results.map(worstError),
    atMost([1e-14, 1e-13]),
    { headline: true, usual: worstError(solve(quadratic)) },
  );
  yield figure(
    "zero and infinite eigenvalues removed by each",
    undefined,
    results.flatMap(({ zeroCount, infiniteCount }) => [zeroCount, infiniteCount]),
    exactly(50),
  );
  if (!full) return;
  const thin = () => la.multiply(gaussianMatrix(1005, 67), gaussianMatrix(67, 1005));
  const large = solve(
    [thin(), gaussianMatrix(1005), thin()],
    mp.companionQz({ "matrix-scale": tropical.scaleFlv(), deflate: mp.deflateKublanovskaya() }),
  );
  yield figure(
    "the railtrack's size 1005 and ranks 67, random entries: zero and infinite eigenvalues removed",
    "938, 938",
    [large.zeroCount, large.infiniteCount],
    exactly(938),
  );
  yield figure("their worst η after Kublanovskaya's deflation", undefined, worstError(large), atMost(1e-13));
}

function* tisseur() {
  const plant = coefficientsOf(caseOf("nlevp-power-plant"));
  const scaled = solve(plant, mp.companionQz({ "matrix-scale": tropical.scaleFlv() }));
  const ends = ({ eigenvalues }) => [eigenvalues[0], eigenvalues.at(-1)];
  // The paper's moduli are those of the problem without hysteretic damping, whose stiffness is real.
  const real = solve(plant.map((a) => la.fromRows(la.toRows(a).map((row) => row.map(({ re }) => re)))));
  yield figure(
    "Table 5.1, power plant: least and largest modulus of an eigenvalue",
    "17.7, 361",
    ends(real).map(({ re, im }) => Math.hypot(re, im)),
    near(0.005, [17.7, 361]),
    { digits: 4, headline: true },
  );
  yield figure(
    "Table 5.1, their η unscaled",
    "6e-8, 2e-11",
    ends(solve(plant, mp.companionQz(), true)).map((z) => z.backwardError),
    SHOWN,
  );
  yield figure("power plant, worst η once scaled", undefined, worstError(scaled), atMost(1e-14));
  const band = coefficientsOf(caseOf("moving-band"));
  const drift = [mp.gyroDefinite(), mp.gyroSquareReduced()].map((method) =>
    worst(solve(band, method).eigenvalues.map(({ re }) => Math.abs(re))),
  );
  yield figure("moving band, largest real part from each gyroscopic solver", undefined, drift, exactly(0));
  const size = 2000;
  const chain = (off, on) => ({
    size,
    entries: list(size, (i) => [
      [i, i, on],
      ...(i > 0
        ? [
            [i, i - 1, off],
            [i - 1, i, off],
          ]
        : []),
    ]).flat(),
  });
  const spring = casesOf("matrix-polynomial", "sparse-spring");
  const errors = [mp.arnoldi(), mp.toar()].map((method) => {
    const { eigenvalues } = mp.polyeig(
      { mass: chain(0, 1), damping: chain(-3, 9), stiffness: chain(-5, 15) },
      { near: spring("near"), count: spring("count"), method },
    );
    return matchError(eigenvalues, spring("eigenvalues"), { relative: true });
  });
  yield figure("3.9, chain of 2000 masses: errors of arnoldi and toar", undefined, errors, atMost(1e-11));
}

export const papers = [
  {
    name: "bini-noferini",
    citation: "Bini, Noferini and Sharify, _Locating the eigenvalues of matrix polynomials_",
    methods: "pellet-matrix unitary-annuli matrix-tropical-starts matrix-aberth",
    figures: bini,
  },
  {
    name: "noferini",
    quick: true,
    citation:
      "Noferini, Sharify and Tisseur, _Tropical roots as approximations to eigenvalues of matrix polynomials_, MIMS EPrint 2014.16",
    methods: "tropical-bounds tropical-annuli scale-tropical tropical-qz",
    figures: noferini,
  },
  {
    name: "munro",
    quick: true,
    citation: "Munro, _Deflating quadratic matrix polynomials_, MIMS EPrint 2008.55",
    methods:
      "scale-flv deflate-householder deflate-kublanovskaya deflate-kublanovskaya-simple null-qrcp null-ulv null-rrqr",
    figures: munro,
  },
  {
    name: "tisseur",
    quick: true,
    citation: "Tisseur and Meerbergen, _The quadratic eigenvalue problem_, 2001",
    methods:
      "companion-qz hyperbolic-definite gyro-definite gyro-square-reduced modal arnoldi jacobi-davidson residual-iteration",
    figures: tisseur,
  },
];
