// Multiple roots of inexact polynomials. Errors and radii are relative unless named absolute.
import { loadPackage } from "../../bench/measure.mjs";
import { brehard, compare, expand, rounded } from "../../bench/structures.mjs";
import { HEADLINE, UNMARKED, atLeast, atMost, figure, median, near, percent, worst } from "../figures.mjs";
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
    error: right ? error : Infinity,
    absolute: right ? absolute : Infinity,
    radius: proved ? radius : Infinity,
  };
}

function solveCase(id, options) {
  const { polynomial, tolerance } = caseOf(id).input;
  return judge(roots(polynomial, { tolerance, ...options }), expectedFrom(structureOf(caseOf(id))));
}

function* zeng() {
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
  yield figure("(x−1)⁴(x−2)³(x−3)²(x−4) by pejroot, error", "14 digits", small.error, atMost(1e-13));
  yield figure(
    "(17), multiplicities 20, 15, 10, 5 by multroot, error",
    "14 digits",
    solveCase("brehard-pm-5", { method: pejorative.multroot() }).error,
    atMost(1e-13),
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
  const refined = roots(sixDigits, { multiplicities: [100, 200, 300, 400], start: guesses });
  yield figure(
    "degree 1000 from six digits, multiplicities given, absolute error",
    "2e-7",
    judge(refined, expectedFrom(structure, 10)).absolute,
    atMost(5e-6),
  );
  const { error, radius } = judge(roots(doubles), expectedFrom(structure, 10));
  yield figure(
    "the same from doubles, nothing given: error and radius",
    undefined,
    [error, radius],
    atMost(1e-13),
  );
  for (const [what, published, ids] of [
    [
      "Table 2, errors from 10, 9, 8, 7 digits",
      "found down to 7 digits",
      [10, 9, 8, 7].map((digits) => `zeng-digits-${digits}`),
    ],
    [
      "Table 3, errors at gaps 1e-1 to 1e-4",
      "about 1e-9 at the last",
      [1, 2, 3, 4].map((k) => `zeng-gap-1e-${k}`),
    ],
    ["degree 640, twenty roots of multiplicity 32, error", "11 digits", ["zeng-degree-640"]],
  ])
    yield figure(
      what,
      published,
      ids.map((id) => solveCase(id).error),
      atMost(ids.map((id) => caseOf(id).tolerance.rootRelative)),
    );
}

function* brehardPoteauxSoudant() {
  const solve = (m, options) =>
    judge(roots(rounded(expand(brehard(m))), { exact: false, ...options }), expectedFrom(brehard(m)));
  // The coefficients of p_68 overflow.
  const family = list(67, (k) => solve(k + 1));
  const reach = (key) => [...family, { [key]: Infinity }].findIndex((outcome) => outcome[key] === Infinity);
  yield figure(
    "Π(x − j)^(5−j)m for j = 1 to 4: the m up to which the structure is found, and proved",
    "48, 13",
    [reach("error"), reach("radius")],
    atLeast([48, 13]),
    HEADLINE,
  );
  yield figure(
    "the worst error and radius over those m",
    "7e-15, 5.2e-13 at m = 13",
    ["error", "radius"].map((key) => worst(family.map((outcome) => outcome[key]))),
    atMost([1e-14, 5.2e-13]),
  );
  const stages = { structure: pejorative.gcdrootStar(), validate: pejorative.valPejroot() };
  yield figure(
    "radius at m = 13 by gcdroot-star and val-pejroot",
    "5.2e-13",
    solve(13, { stages }).radius,
    atMost(5.2e-13),
  );
  const halved = judge(roots(rounded(expand(brehard(150), 2), 2n ** 675n)), expectedFrom(brehard(150), 2));
  yield figure(
    "m = 150 with the roots halved: error and radius",
    undefined,
    [halved.error, halved.radius],
    atMost([1e-14, 5.2e-13]),
  );
  const rows =
    "2-2-1-1 3-1-1-3 5-3-3-1 6-3-3-1 2-5-5-4 8-5-2-1 8-10-3-7 20-11-7-5 25-30-3-5 25-30-3-10 50-60-6-20".split(
      " ",
    );
  yield figure(
    "Table 3, worst radius",
    "3e-8, and one row unproved",
    worst(rows.map((row) => solveCase(`brehard-complex-${row}`, { exact: false }).radius)),
    atMost(1e-13),
  );
}

function* winkler() {
  const ids = ["6.1", "6.2", "6.3"].map((example) => `winkler-${example}`);
  const [published, mark] = ["2.5e-4, 9.0e-7, 8.2e-8", atMost([2.5e-4, 9e-7, 8.2e-8])];
  const { random, uniform } = draws();
  // The noise (30) has a random level in the first two examples. The printed roots have at most seven decimals.
  const errors = (method) =>
    ids.map((id) => {
      const structure = structureOf(caseOf(id));
      const exact = rounded(
        expand(
          structure.map(([x, y, m]) => [Math.round(x * 1e7), y, m]),
          1e7,
        ),
      ).ascending;
      const level = () => (id === "winkler-6.3" ? 1e-8 : 1e-9 + 99e-9 * random());
      return list(
        25,
        () =>
          judge(
            roots({ ascending: exact.map((a) => a * (1 + uniform(level()))) }, { tolerance: "auto", method }),
            expectedFrom(structure),
          ).error,
      );
    });
  const chain = errors(pejorative.gcdChainMr());
  yield figure(
    "Examples 6.1 to 6.3, worst error of a root; ours by gcd-chain-mr, the median of 25 draws",
    published,
    chain.map(median),
    mark,
    HEADLINE,
  );
  yield figure(
    "% of draws with the right multiplicities",
    undefined,
    chain.map((all) => percent(all.map(Number.isFinite))),
    UNMARKED,
  );
  const usual = errors(undefined);
  yield figure("the same errors by the default", published, usual.map(median), mark);
  yield figure(
    "% of draws with the right multiplicities",
    undefined,
    usual.map((all) => percent(all.map(Number.isFinite))),
    atLeast(90),
  );
}

export const papers = [
  {
    name: "zeng",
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
