// Multiple roots of inexact polynomials. Errors and radii are relative unless named absolute.
import { loadPackage } from "../../bench/measure.mjs";
import { brehard, compare, expand, rounded } from "../../bench/structures.mjs";
import {
  ROUNDING,
  SHOWN,
  allowing,
  atLeast,
  atMost,
  figure,
  median,
  near,
  percent,
  worst,
} from "../figures.mjs";
import { casesOf, draws, list } from "../inputs.mjs";

const { roots } = await loadPackage("rootsmith");
const pejorative = await loadPackage("pejorative");
const caseOf = casesOf("pejorative", "multiple-roots");

const expectedFrom = (structure, denominator = 1) =>
  structure.map(([x, y, multiplicity]) => ({ re: x / denominator, im: y / denominator, multiplicity }));
const structureOf = ({ expected }) => expected.roots.map(([x, y], k) => [x, y, expected.multiplicities[k]]);

/** Wrong multiplicities give an infinite error, and discs that miss or prove no multiplicity an infinite radius. */
function judge(result, expected) {
  const { right, error, absolute, radius, missed } = compare(result, expected);
  const proved = right && missed === 0 && result.roots.every(({ claim }) => claim !== "cluster");
  return {
    result,
    expected,
    error: right ? error : Infinity,
    absolute: right ? absolute : Infinity,
    radius: proved ? radius : Infinity,
  };
}

function solveCase(id, options) {
  const { polynomial, tolerance } = caseOf(id).input;
  return judge(roots(polynomial, { tolerance, ...options }), expectedFrom(structureOf(caseOf(id))));
}

/**
 * `solve(options)` by the given stages alone. `roots` turns to single clusters when its structure stage finds
 * nothing, so that counts as a failure here. `unfitted` is the error of that stage's own roots.
 */
function alone({ structure, ...others }, solve) {
  let found;
  const watched = { ...structure, run: (problem, context) => (found = structure.run(problem, context)) };
  const { result, expected, ...outcome } = solve({ stages: { structure: watched, ...others } });
  if (!found) return { error: Infinity, absolute: Infinity, radius: Infinity, unfitted: Infinity };
  // The stage works in a variable that is scaled by a power of two.
  const largest = (all) => worst(all.map(({ re, im }) => Math.hypot(re, im)));
  const scale = 2 ** Math.round(Math.log2(largest(result.roots) / largest(found)));
  const unscaled = found.map((z) => ({ ...z, re: scale * z.re, im: scale * z.im }));
  return { ...outcome, unfitted: judge({ roots: unscaled }, expected).error };
}

function* zeng({ quick }) {
  const multroot = { structure: pejorative.gcdroot(), fit: pejorative.pejroot() };
  const errorsOf = (ids, key = "error") => ({
    own: ids.map((id) => alone(multroot, (options) => solveCase(id, options))[key]),
    usual: ids.map((id) => solveCase(id)[key]),
  });
  const conditions = ["1-1-1", "1-2-3", "10-20-30"].map((name) => {
    const { input } = caseOf(`zeng-condition-${name}`);
    return pejorative.pejorativeCondition(
      input.roots.map((re, k) => ({ re, im: 0, multiplicity: input.multiplicities[k] })),
    );
  });
  yield figure(
    "Table 1, pejorative condition numbers",
    "3.1499, 2.0323, 0.0733",
    conditions,
    near(0.002, [3.1499, 2.0323, 0.0733]),
    { digits: 5, headline: true },
  );
  const { multiplicities, start } = caseOf("zeng-small").input;
  const small = solveCase("zeng-small", {
    multiplicities,
    start: start.map((re) => ({ re, im: 0 })),
    method: pejorative.pejroot(),
  });
  yield figure("(x−1)⁴(x−2)³(x−3)²(x−4) by pejroot, error", "14 digits", small.error, atMost(1e-14));
  const seventeen = errorsOf(["brehard-pm-5"]);
  yield figure(
    "(17), multiplicities 20, 15, 10, 5 by multroot, error",
    "14 digits",
    seventeen.own,
    atMost(1e-14),
    { usual: seventeen.usual },
  );
  const structure = [
    [3, 6, 100],
    [1, 7, 200],
    [7, 5, 300],
    [3, 4, 400],
  ];
  const doubles = rounded(expand(structure, 10));
  const sixDigits = { ascending: doubles.ascending.map((a) => a.map((part) => Number(part.toPrecision(6)))) };
  const guesses = [
    [0.29, 0.6],
    [0.1, 0.702],
    [0.702, 0.498],
    [0.301, 0.4],
  ].map(([re, im]) => ({ re, im }));
  const [own, usual] = [pejorative.pejroot(), undefined].map(
    (method) =>
      judge(
        roots(sixDigits, { multiplicities: [100, 200, 300, 400], start: guesses, method }),
        expectedFrom(structure, 10),
      ).absolute,
  );
  yield figure("degree 1000 from six digits by pejroot, absolute error", "2e-7", own, atMost(2e-7), {
    usual,
    short: atMost(5e-6),
  });
  const { error, radius } = judge(roots(doubles), expectedFrom(structure, 10));
  yield figure(
    "the same by the default, from doubles and with nothing given: error and radius",
    undefined,
    [error, radius],
    atMost(1e-13),
  );
  // The paper prints these roots to the last right digit, so the mark is one unit of that digit.
  for (const [what, published, ids] of [
    [
      "Table 2, absolute errors of multroot from 10, 9, 8, 7 digits",
      [1e-7, 1e-6, 1e-5, 1e-4],
      [10, 9, 8, 7].map((digits) => `zeng-digits-${digits}`),
    ],
    [
      "Table 3, absolute errors of multroot at gaps 1e-1 to 1e-4",
      [1e-12, 1e-12, 1e-12, 1e-9],
      [1, 2, 3, 4].map((k) => `zeng-gap-1e-${k}`),
    ],
    ["degree 640, twenty roots of multiplicity 32, absolute error of multroot", [1e-11], ["zeng-degree-640"]],
  ].slice(0, quick ? 2 : undefined)) {
    const errors = errorsOf(ids, "absolute");
    yield figure(what, published, errors.own, atMost(published), {
      usual: errors.usual,
      usualMark: atMost(published),
    });
  }
}

function* brehardPoteauxSoudant() {
  // The paper's coefficients are uncertain by their rounding. Without a tolerance, whole numbers of 13 to 15
  // digits, as at m = 3, would be taken as rounded to their last digit.
  const tolerance = 2 ** -53;
  const solve = (m, options) =>
    judge(
      roots(rounded(expand(brehard(m))), { ...(m <= 3 ? { tolerance } : { exact: false }), ...options }),
      expectedFrom(brehard(m)),
    );
  const star = (validate) => ({ structure: pejorative.gcdrootStar(), validate });
  const own = (m, validate = pejorative.valGcdroot()) =>
    alone(star(validate), (options) => solve(m, options));
  // The coefficients of p_68 overflow.
  const [family, usual] = [own, solve].map((method) => list(67, (k) => method(k + 1)));
  const reach = (outcomes) =>
    ["error", "radius"].map((key) =>
      [...outcomes, { [key]: Infinity }].findIndex((outcome) => outcome[key] === Infinity),
    );
  yield figure(
    "Π(x − j)^(5−j)m for j = 1 to 4: the m up to which gcdroot-star finds the structure, and val-gcdroot proves it",
    "48, 13",
    reach(family),
    atLeast([48, 13]),
    { headline: true, usual: reach(usual), usualMark: atLeast(67) },
  );
  const { error, radius } = own(13, pejorative.valPejroot());
  yield figure(
    "error and radius at m = 13, with val-pejroot",
    "7e-15, 5.2e-13",
    [error, radius],
    atMost([7e-15, 5.2e-13]),
    {
      usual: [usual[12].error, usual[12].radius],
    },
  );
  yield figure(
    "the default's worst error and radius up to m = 67",
    undefined,
    ["error", "radius"].map((key) => worst(usual.map((outcome) => outcome[key]))),
    atMost([1e-14, 5.2e-13]),
  );
  const halved = judge(roots(rounded(expand(brehard(150), 2), 2n ** 675n)), expectedFrom(brehard(150), 2));
  yield figure(
    "m = 150 with the roots halved, by the default: error and radius",
    undefined,
    [halved.error, halved.radius],
    atMost([1e-14, 5.2e-13]),
  );
  const table3 = {
    "2-2-1-1": 3.17e-13,
    "3-1-1-3": 6.01e-12,
    "5-3-3-1": 4.56e-13,
    "6-3-3-1": 7.97e-13,
    "2-5-5-4": 5.52e-11,
    "8-5-2-1": 6.01e-13,
    "8-10-3-7": 6.77e-9,
    "20-11-7-5": 3.13e-12,
    "25-30-3-5": 3.04e-8,
  };
  const solveRow = (row, options) => solveCase(`brehard-complex-${row}`, { tolerance, ...options });
  for (const [row, published] of Object.entries(table3))
    yield figure(
      `Table 3, multiplicities ${row.replaceAll("-", ", ")}: radius by gcdroot-star and val-gcdroot`,
      published,
      alone(star(pejorative.valGcdroot()), (options) => solveRow(row, options)).radius,
      atMost(published),
      { usual: solveRow(row).radius, usualMark: atMost(1e-13) },
    );
  yield figure(
    "the default's radii at 25, 30, 3, 10, which the paper cannot prove, and at 50, 60, 6, 20",
    undefined,
    ["25-30-3-10", "50-60-6-20"].map((row) => solveRow(row).radius),
    atMost(1e-13),
  );
}

function* winkler() {
  const ids = ["6.1", "6.2", "6.3"].map((example) => `winkler-${example}`);
  const published = [2.5e-4, 9e-7, 8.2e-8];
  const { random, uniform } = draws();
  // The noise (30) has a random level in the first two examples. The printed roots have at most seven decimals.
  const problems = ids.map((id) => {
    const structure = structureOf(caseOf(id));
    const exact = rounded(
      expand(
        structure.map(([x, y, m]) => [Math.round(x * 1e7), y, m]),
        1e7,
      ),
    ).ascending;
    const level = () => (id === "winkler-6.3" ? 1e-8 : 1e-9 + 99e-9 * random());
    return list(25, () => {
      const ascending = exact.map((a) => a * (1 + uniform(level())));
      return (options) =>
        judge(roots({ ascending }, { tolerance: "auto", ...options }), expectedFrom(structure));
    });
  });
  const chain = problems.map((all) =>
    all.map((solve) => alone({ structure: pejorative.gcdChainMr() }, solve)),
  );
  const usual = problems.map((all) => all.map((solve) => solve()));
  const medians = (outcomes, key) => outcomes.map((all) => median(all.map((outcome) => outcome[key])));
  const found = (outcomes) => outcomes.map((all) => percent(all.map(({ error }) => error < Infinity)));
  yield figure(
    "Examples 6.1 to 6.3, worst error of a root of gcd-chain-mr, before any fit; here the median of 25 draws",
    published,
    medians(chain, "unfitted"),
    allowing(ROUNDING, published),
    {
      headline: true,
      short: atMost([2e-3, 6e-5, 1e-6]),
      usual: medians(usual, "error"),
      usualMark: atMost(published),
    },
  );
  yield figure(
    "the least of those 25 errors",
    undefined,
    chain.map((all) => Math.min(...all.map(({ unfitted }) => unfitted))),
    SHOWN,
  );
  yield figure(
    "the median after the fit that roots adds",
    undefined,
    medians(chain, "error"),
    atMost(published),
  );
  yield figure("% of draws with the right multiplicities", undefined, found(chain), SHOWN, {
    usual: found(usual),
    usualMark: atLeast(90),
  });
}

export const papers = [
  {
    name: "zeng",
    quick: true,
    citation: "Zeng, _A method computing multiple roots of inexact polynomials_, ISSAC 2003",
    methods: "pejroot gcdroot multroot pejorativeCondition",
    figures: zeng,
  },
  {
    name: "brehard",
    citation:
      "Bréhard, Poteaux and Soudant, _Validated root enclosures for interval polynomials with multiplicities_, ISSAC 2023",
    methods: "gcdroot-star val-gcdroot val-pejroot",
    figures: brehardPoteauxSoudant,
  },
  {
    name: "winkler",
    citation:
      "Winkler, _Structured matrix methods for the computation of multiple roots of a polynomial_, Journal of Computational and Applied Mathematics 272, 2014",
    methods: "gcd-chain-mr rootConditions",
    figures: winkler,
  },
];
