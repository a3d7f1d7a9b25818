// Approximate GCDs. δ is the 2-norm of all changes to the coefficients.
import { convolve, directionError } from "../../bench/gcd-data.mjs";
import { loadPackage } from "../../bench/measure.mjs";
import {
  COUNTS,
  HEADLINE,
  ROUNDING,
  SHOWN,
  allowing,
  atLeast,
  atMost,
  exactly,
  figure,
  mean,
  median,
  near,
  percent,
  within,
  worst,
} from "../figures.mjs";
import { casesOf, draws, list } from "../inputs.mjs";

const agcd = await loadPackage("agcd");
const { readMultivariate } = await loadPackage("polynomial");
const caseOf = casesOf("agcd", "agcd");

function solveCase(id, options) {
  const { polynomials, degree } = caseOf(id).input;
  return agcd.gcd(polynomials, { degree, ...options });
}
const refinedBy = (refine) => ({ stages: { start: agcd.stlnLagrangeStart(), refine } });

function* kaltofen({ full }) {
  const { distance, steps } = solveCase("kyz-4.2", refinedBy(agcd.stln()));
  yield figure("Example 4.2, δ²", "0.0421579", distance ** 2, near(1e-8, 0.0421578663), {
    digits: 9,
    headline: true,
    usual: solveCase("kyz-4.2").distance ** 2,
  });
  yield figure("Example 4.2, steps", "about 10", steps, allowing(COUNTS, 10));
  for (const [id, what] of [
    ["kyz-4.1", "Example 4.1"],
    ["kyz-table1-ex1-k2", "Table 1, x⁵ − x, a double root"],
    ["kyz-table1-ex1-k3", "Table 1, x⁵ − x, a triple root"],
  ]) {
    const {
      input: { polynomials, ...options },
      expected,
    } = caseOf(id);
    const found = agcd.nearestSingular(polynomials, { ...options, method: agcd.stlnConstrained() });
    yield figure(
      `${what}, δ²`,
      String(expected.paper.distanceSquared),
      found.distance ** 2,
      near(1e-8, expected.distanceSquared),
      { digits: 9, usual: agcd.nearestSingular(polynomials, options).distance ** 2 },
    );
  }
  if (!full) return;
  const { uniform } = draws();
  const variables = ["x", "y"];
  const random = (degree) =>
    monomials(2, degree)
      .map(([i, j]) => `(${Math.round(uniform(5.49))}) x^${i} y^${j}`)
      .join(" + ");
  const divisor = random(30);
  const exact = list(2, () => termsOf(`(${divisor}) (${random(10)})`, variables));
  const noisy = exact.map((terms) =>
    withNoise(
      terms.map(([c]) => c),
      1e-5,
      uniform,
    ),
  );
  const inputs = exact.map((terms, i) => ({
    variables,
    terms: terms.map(([, powers], k) => [noisy[i][k], powers]),
  }));
  const large = agcd.gcd(inputs, {
    degree: 30,
    stages: { start: agcd.sylvesterStart(), refine: agcd.stln({ stepTolerance: 1e-3 }) },
  });
  const noise = 1e-5 * Math.hypot(...exact.flat().map(([c]) => c));
  yield figure("Table 2, two variables, degrees 40, 40 and k = 30: steps", 2, large.steps, atMost(2));
  yield figure("its δ over the noise", undefined, large.distance / noise, atMost(1));
}

function withNoise(coefficients, level, uniform) {
  const noise = coefficients.map(() => uniform(1));
  const scale = (level * Math.hypot(...coefficients)) / Math.hypot(...noise);
  return coefficients.map((c, k) => c + scale * noise[k]);
}

/** Integer factors under relative noise 1e-3. The size gives the degrees and that of the divisor, as in "5,4;3". */
function randomList(size, { uniform }) {
  const integers = (degree) => list(degree + 1, (k) => Math.round(uniform(10.49)) || Number(k === degree));
  const [degrees, [degree]] = size.split(";").map((part) => part.split(",").map(Number));
  const divisor = integers(degree);
  const exact = degrees.map((d) => convolve(divisor, integers(d - degree)));
  return { degree, inputs: exact.map((p) => ({ ascending: withNoise(p, 1e-3, uniform) })) };
}

/** For bezout-sntls and stln, whether δ is over 0.1% above the least that they or gauss-newton find. */
function missesMinimum({ inputs, degree }) {
  const distances = [agcd.bezoutSntls, agcd.stln, agcd.gaussNewton].map(
    (make) =>
      agcd.gcd(inputs, {
        degree,
        stages: { start: agcd.sylvesterStart(), refine: make({ stepTolerance: 1e-8 }) },
      }).distance,
  );
  return distances.map((distance) => !(distance <= 1.001 * Math.min(...distances)));
}

function* sun() {
  const solve = (id, begin) => solveCase(id, refinedBy(agcd.bezoutSntls({ begin }))).distance;
  yield figure("Example 1, δ", "4.1295e-4", solve("sun-1", "first-order"), atMost(4.1295e-4), {
    digits: 6,
    headline: true,
    usual: solveCase("sun-1").distance,
  });
  const squares = ["zero", "first-order"].map((begin) => solve("kyz-4.2", begin) ** 2);
  yield figure(
    "Example 2, δ² from zero and from (3.4)",
    "0.0461735, 0.0421579",
    squares,
    near(2e-6, [0.0461735, 0.0421579]),
    { digits: 6 },
  );
  const source = draws();
  const sizes = "2,2;1 3,3;2 5,4;3 5,5;3 6,6;4 8,7;4 10,10;5 14,13;7 28,28;14 10,9,8;5 8,7,8,6;4".split(" ");
  const outcomes = sizes.map((size) => list(50, () => missesMinimum(randomList(size, source))));
  const misses = (refiner) => outcomes.map((all) => all.filter((missed) => missed[refiner]).length);
  yield figure(
    "Table 1, draws of 50 in each row on which bezout-sntls ends over 0.1% above the least δ",
    undefined,
    misses(0),
    atMost(2),
  );
  yield figure("of those, row 9, with degrees 28, 28 and k = 14", undefined, misses(0)[8], atMost(1));
  yield figure("all rows for stln", undefined, misses(1), SHOWN, { usual: misses(2) });
}

function* li({ full }) {
  const columns = ["sos-2.1", "sos-col2", "sos-2.2"].map(caseOf);
  for (const bound of [agcd.sosNewton(), agcd.sosDense()]) {
    const wanted = columns.map(({ expected }) =>
      expected.relaxations.find(({ method }) => method === bound.id),
    );
    const found = columns.map(({ input }) =>
      solveCase(input.sameAs, { stages: { start: agcd.sylvesterStart(), bound } }),
    );
    yield figure(
      `Table 1, bounds on δ² by ${bound.id}`,
      "9.3876e-4, 3.3167e-5, 3.8931e-5",
      found.map((result) => result.estimatedBound ** 2),
      within(
        1e-7,
        wanted.map((row) => row.bound),
      ),
      { digits: 5, headline: true },
    );
    yield figure(
      `Table 1, block orders of ${bound.id}`,
      undefined,
      found.flatMap(({ relaxation }) => relaxation.blocks),
      exactly(wanted.flatMap((row) => row.blocks)),
    );
  }
  const proved = ["li-2.1", "kyz-4.2"].map((id) => solveCase(id, { certify: true }).lowerBound ** 2);
  yield figure(
    "Examples 2.1 and 2.4, proved bounds on δ²",
    undefined,
    proved,
    atLeast([9.3876e-4, 0.042155]),
    { digits: 7 },
  );
  const { estimatedBound } = agcd.gcd(["x^3 - 1", "x^2 - 1.01"], {
    degree: 1,
    method: agcd.sosConstrained(),
  });
  yield figure(
    "Example 2.6, order 2 on the sphere",
    "2.0852e-5",
    estimatedBound ** 2,
    within(5e-10, 2.0852e-5),
    { digits: 5, short: within(1e-7, 2.0852e-5) },
  );
  const { random, uniform } = draws();
  const tight = list(60, (k) => {
    const pair = list(2, () => list(5 + Math.floor(2 * random()), () => uniform(1)));
    const unit = pair.map((p) => ({ ascending: p.map((c) => c / Math.hypot(...p)) }));
    const degree = 1 + (k % 3);
    return (
      agcd.gcd(unit, { degree }).distance ** 2 - agcd.gcd(unit, { degree, certify: true }).lowerBound ** 2 <
      1e-6
    );
  });
  yield figure(
    "% of 60 unrelated pairs with a proved bound within 1e-6 of δ²",
    undefined,
    percent(tight),
    atLeast(90),
  );
  if (!full) return;
  for (const [size, bound, published] of [
    ["65,65;1", agcd.sosRational(), 1.8e-9],
    ["14,14;5", agcd.sosNewton(), 1.3e-7],
  ]) {
    const { inputs, degree } = randomList(size, { uniform });
    const unit = inputs.map(({ ascending }) => ({
      ascending: ascending.map((c) => c / Math.hypot(...ascending)),
    }));
    const { estimatedBound, distance } = agcd.gcd(unit, {
      degree,
      stages: { start: agcd.sylvesterStart(), bound },
    });
    yield figure(
      `Table 3, size ${size}: gap between δ² and the bound of ${bound.id}`,
      published,
      Math.abs(distance ** 2 - estimatedBound ** 2),
      allowing(ROUNDING, published),
    );
  }
}

function termsOf(polynomial, variables) {
  const [{ exponents, nearest }] = readMultivariate([polynomial], { variables }).polynomials;
  return exponents.map((powers, k) => [nearest.re[k], powers]);
}

function divisorError({ gcd: { terms, variables } }, divisor) {
  const maps = [terms, termsOf(divisor, variables)].map(
    (all) => new Map(all.map(([c, powers]) => [powers.join(), c])),
  );
  const keys = [...new Set(maps.flatMap((map) => [...map.keys()]))];
  return directionError(...maps.map((map) => keys.map((key) => map.get(key) ?? 0)));
}

function* batselier() {
  const { input, expected } = caseOf("bat-1");
  const first = agcd.lcm(input.polynomials, { tolerance: input.sineTolerance });
  yield figure("6.1, divisor error", "3.5e-11", divisorError(first, expected.gcd), atMost(3.5e-11));
  yield figure(
    "6.1, 1 − cos θ at degree 9",
    "7.997e-4",
    first.angles.find(({ degree }) => degree === 9).oneMinusCosine,
    near(1e-3, 7.997e-4),
    { digits: 4 },
  );
  const s = [..."abcdfghpkm"].join("+");
  const ten = agcd.lcm([`(${s}+1)^2 (2a-(${s})-2)^2`, `(${s}+1)^2 (${s}+2)^2`]);
  yield figure(
    "6.2, ten variables, divisor error",
    "2.4e-10",
    divisorError(ten, `(${s}+1)^2`),
    atMost(2.4e-10),
  );
  const product = (m, n) => `(x - y z + 1)^${m} (x - y + 3z)^${n}`;
  const powers = [
    [4, 6],
    [6, 12],
  ].map(([m, n]) =>
    divisorError(agcd.lcm([product(m, n), product(n, m)], { tolerance: 1e-9 }), product(m, m)),
  );
  yield figure(
    "6.3, divisor errors at LCM degrees 18 and 36",
    "2.9e-15, 4.4e-8",
    powers,
    atMost([2.9e-15, 4.4e-8]),
  );
  const { random } = draws();
  const variables = ["x", "y", "z"];
  const noisy = (noise) => {
    const inputs = ["(x-y-z-2)^2", "(x+y+z+2)^2"].map((cofactor) => ({
      variables,
      terms: termsOf(`(x+y+z+1)^2 ${cofactor}`, variables).map(([c, exponents]) => [
        c + random() * noise,
        exponents,
      ]),
    }));
    return divisorError(agcd.lcm(inputs, { tolerance: 0.2 * noise }), "(x+y+z+1)^2");
  };
  yield figure(
    "Table 1, divisor errors at noise 1e-1, 1e-3, 1e-5, 1e-7; ours the median of 10",
    "1.2e-2, 1.0e-4, 5.7e-7, 2.2e-8",
    [1e-1, 1e-3, 1e-5, 1e-7].map((noise) => median(list(10, () => noisy(noise)))),
    allowing(ROUNDING, caseOf("bat-4").expected.gcdErrors),
    HEADLINE,
  );
}

function monomials(variables, degree) {
  const exact = (count, total) =>
    count === 1
      ? [[total]]
      : list(total + 1, (rest) => exact(count - 1, rest).map((tail) => [total - rest, ...tail])).flat();
  return list(degree + 1, (total) => exact(variables, total)).flat();
}

/** `count` polynomials in n variables that are within `noise` of having k common roots, and a start near those. */
function randomSystem([count, degree, n, k], noise, { uniform }) {
  const [all, variables] = [monomials(n, degree), ["w", "x", "y", "z"].slice(0, n)];
  const basis = all.slice(0, k);
  const written = (rows) => rows.map((row) => ({ variables, terms: row.map((c, j) => [c, all[j]]) }));
  const method = agcd.weierstrassGn();
  const stay = { ...method, system: { ...method.system, run: ({ roots }) => ({ roots }) } };
  const dense = list(count, () => all.map(() => uniform(100)));
  const points = list(k, () => list(n, () => uniform(10)));
  const { changes } = agcd.nearestConsistentSystem(written(dense), { start: points, basis, method: stay });
  const system = written(
    dense.map((row, i) => row.map((c, j) => (j < k ? c + changes[i][j] + uniform(noise) : c))),
  );
  return { system, basis, start: points.map((point) => point.map((x) => x + uniform(1 / Math.sqrt(n * k)))) };
}

function* ruatta({ full }) {
  const {
    convergedPercent,
    meanIterations,
    meanNormRatioGaussNewtonOverSimplified: ratios,
  } = caseOf("ruatta-random").expected;
  const source = draws();
  const sizes = [
    [5, 3, 1, 1],
    [5, 2, 2, 2],
    [5, 2, 4, 6],
    [9, 2, 4, 6],
  ];
  const problems = sizes.map((size) =>
    list(50, (draw) => randomSystem(size, 10 ** ((draw % 5) - 2), source)),
  );
  const methods = {
    gaussNewton: agcd.weierstrassGn,
    simplified: agcd.weierstrassSimplified,
    quadratic: agcd.weierstrassQuadratic,
    conjugateGradient: agcd.weierstrassCg,
  };
  const results = {};
  for (const [key, make] of Object.entries(methods)) {
    // The step is measured against the roots, which are near 10.
    const method = make({ stepTolerance: 1e-4 });
    const isGaussNewton = ["gaussNewton", "simplified"].includes(key);
    const count = full || isGaussNewton ? 50 : 15;
    results[key] = problems.map((all) =>
      all
        .slice(0, count)
        .map(({ system, ...options }) => agcd.nearestConsistentSystem(system, { ...options, method })),
    );
    yield figure(
      `% of ${count} random systems of four sizes on which ${method.id} converges`,
      convergedPercent[key],
      results[key].map((all) => percent(all.map(({ converged }) => converged))),
      {
        ...atLeast(convergedPercent[key].map((share) => share - 20)),
        text: "≥ published − 20 (random draws)",
      },
      HEADLINE,
    );
    const steps = results[key].map((all) =>
      mean(all.filter(({ converged }) => converged).map((result) => result.steps)),
    );
    // The paper gives no formulas for its other two iterations, so their counts are not comparable.
    const limit = isGaussNewton ? allowing(COUNTS, meanIterations[key]) : SHOWN;
    yield figure(`mean steps of ${method.id}`, meanIterations[key], steps, limit);
  }
  const medians = results.gaussNewton.map((all, size) =>
    median(all.map(({ distance }, k) => distance / results.simplified[size][k].distance)),
  );
  yield figure(
    "δ of Gauss-Newton over δ of the simplified iteration",
    ratios,
    medians,
    allowing(COUNTS, ratios),
  );
  const errors = ["gn", "simplified", "gn-full-basis"].map((name) => {
    const { input, expected } = caseOf(`consistent-system-${name}`);
    const method = name === "simplified" ? agcd.weierstrassSimplified() : agcd.weierstrassGn();
    const { distance } = agcd.nearestConsistentSystem(input.polynomials, {
      start: input.start,
      basis: input.basisExponents,
      method,
    });
    return Math.abs(distance ** 2 / expected.distanceSquared - 1);
  });
  yield figure("relative error of δ² on three small systems", undefined, worst(errors), atMost(1e-8));
}

export const papers = [
  {
    name: "kaltofen",
    quick: true,
    citation:
      "Kaltofen, Yang and Zhi, _Approximate greatest common divisors of several polynomials with linearly constrained coefficients and singular polynomials_, ISSAC 2006",
    methods: "stln stln-constrained stln-penalty-constrained stln-lp nearest-singular",
    figures: kaltofen,
  },
  {
    name: "sun",
    citation:
      "Sun and Zhi, _Structured low rank approximation of a Bezout matrix_, Mathematics in Computer Science 1, 2007",
    methods: "bezout-matrix bezout-degree bezout-cofactor bezout-sntls",
    figures: sun,
  },
  {
    name: "li",
    citation: "Li, Nie and Zhi, _Approximate GCDs of polynomials and sparse SOS relaxations_",
    methods:
      "sos-dense sos-newton sos-correlative sos-newton-correlative sos-rational sos-constrained moment-extract",
    figures: li,
  },
  {
    name: "batselier",
    citation:
      "Batselier, Dreesen and De Moor, _A geometrical approach to finding multivariate approximate LCMs and GCDs_",
    methods: "lcm principal-angle-lcm gcd-from-lcm macaulay-bounds",
    figures: batselier,
  },
  {
    name: "ruatta",
    citation:
      "Ruatta, Sciabica and Szanto, _Over-constrained Weierstrass iteration and the nearest consistent system_, 2018",
    methods: "weierstrass-gn weierstrass-simplified weierstrass-quadratic weierstrass-cg",
    figures: ruatta,
  },
];
