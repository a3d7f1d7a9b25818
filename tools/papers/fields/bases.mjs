// Common zeros of two Chebyshev series, and barycentric Hermite interpolants.
import { loadPackage } from "../../bench/measure.mjs";
import { HEADLINE, atMost, exactly, figure, worst } from "../figures.mjs";
import { casesOf, draws, list, matchError, matrix, relativeGap } from "../inputs.mjs";

const { chebyshevBezout, intersect, zeroCondition } = await loadPackage("resultant-bivariate");
const { barycentricInterpolant, firstEvent } = await loadPackage("basis-roots");

function* gnazzo({ full }) {
  const caseOf = casesOf("resultant-bivariate", "curves");
  const {
    input: { f, g, box },
    expected: { zeros },
  } = caseOf("thesis-eq-5-5");
  const methods = [{ box, method: chebyshevBezout({ polish: false }), certify: false }, { box }];
  const found = methods.map((options) => intersect(f, g, options).points.map(({ x, y }) => [x, y]));
  const [counts, errors] = [
    found.map(({ length }) => length),
    found.map((points) => matchError(points, zeros)),
  ];
  yield figure("(5.5), zeros found by the resultant", 8, counts[0], exactly(8), {
    usual: counts[1],
    usualMark: exactly(8),
  });
  yield figure("(5.5), their error", "4.4e-12", errors[0], atMost(4.4e-12), {
    usual: errors[1],
    usualMark: atMost(4.4e-12),
  });

  const { input, expected } = caseOf("random-table-5-2");
  const sizes = [5, 7, 10, 15, 20, ...(full ? [30] : [])];
  const column = (values) => sizes.map((n) => values[input.n.indexOf(n)]);
  const count = full ? 100 : 5;
  const outcomes = sizes.map((n) => {
    const { random } = draws(n);
    return list(count, () => {
      const [p, q] = list(2, () => list(n, () => list(n, random)));
      return methods.map((options) =>
        intersect({ chebyshev: p }, { chebyshev: q }, options).points.map(
          ({ x, y }) => zeroCondition(p, q, x, y).residual,
        ),
      );
    });
  });
  const residuals = (method) => outcomes.map((all) => worst(all.flatMap((pair) => pair[method])));
  const [thesis, chebfun] = [expected.maxResidualThesis, expected.maxResidualChebfun2].map(column);
  yield figure(
    `Table 5.2, worst residual on random arrays of size ${sizes.join(", ")}; 100 pairs there, ${count} here`,
    thesis,
    residuals(0),
    atMost(thesis),
    { headline: true, usual: residuals(1) },
  );
  yield figure("the same by Chebfun2 there, and by our default here", chebfun, residuals(1), atMost(chebfun));
  yield figure(
    "pairs on which our two methods count differently",
    undefined,
    outcomes.flat().filter(([a, b]) => a.length !== b.length).length,
    exactly(0),
  );
}

function* corless() {
  const caseOf = casesOf("basis-roots", "bases");
  const errors = ["cubic", "brankin-gladwell", "quartic-rational", "mixed-confluency"].map((name) => {
    const {
      input: { nodes, confluencies, denominator },
      expected,
    } = caseOf(`hermite-${name}`);
    const p = barycentricInterpolant(
      { nodes, taylor: confluencies.map((s) => list(s, () => 1)) },
      { denominator },
    );
    return Math.max(
      relativeGap(matrix([p.weights.flat()]), matrix([expected.weights.flat()])),
      relativeGap(matrix(p.differentiationMatrix()), matrix(expected.differentiationMatrix)),
    );
  });
  yield figure(
    "(29), (30), (36), (38) to (40): error of weights and derivative matrices",
    "exact",
    worst(errors),
    atMost(1e-13),
  );
  const nodes = list(35, (k) => Math.cos((k * Math.PI) / 34));
  const extrema = barycentricInterpolant({ nodes, taylor: nodes.map((_, k) => [k === 1 ? 1.5 : 1, 0, 0]) })
    .derivative()
    .roots();
  const simple = extrema.filter(({ re, im }) => nodes.every((t) => Math.hypot(re - t, im) > 1e-6));
  yield figure(
    "Figure 1, degree 104: simple and double zeros of the derivative",
    "33, 35",
    [simple.length, (extrema.length - simple.length) / 2],
    exactly([33, 35]),
    HEADLINE,
  );
  yield figure(
    "Figure 1, error of the simple ones",
    undefined,
    matchError(simple, caseOf("hermite-extreme").expected.simpleExtrema),
    atMost(1e-12),
  );
  const { input, expected, tolerance } = caseOf("hermite-event-no-sign-change");
  yield figure(
    "error of an event with no change of sign",
    undefined,
    Math.abs(firstEvent(input.hermite) - expected.firstRealRootInInterval),
    atMost(tolerance.absolute),
  );
}

export const papers = [
  {
    name: "gnazzo",
    citation:
      "Gnazzo, _Computing the common roots of two bivariate polynomials via the Chebyshev-Bézout resultant_, thesis, Università di Pisa, 2019/2020",
    methods:
      "chebyshev-bezout bezout-interpolation bezout-recurrence sylvester-chebyshev cayley-resultant inclusion-disk",
    figures: gnazzo,
  },
  {
    name: "corless",
    quick: true,
    citation:
      "Corless, Shakoori, Aruliah and Gonzalez-Vega, _Barycentric Hermite interpolants for event location in initial-value problems_, 2008",
    methods: "hermite-pencil barycentricInterpolant firstEvent",
    figures: corless,
  },
];
