// The Weierstrass family, splitting by the matrix sign, and one cluster at a time.
import { bestSeconds, loadPackage } from "../../bench/measure.mjs";
import { expand } from "../../bench/structures.mjs";
import { COUNTS, HEADLINE, SHOWN, allowing, atMost, figure, mean, near, within, worst } from "../figures.mjs";
import { casesOf, draws, list, matchError, polar, run } from "../inputs.mjs";

const iteration = await loadPackage("root-iteration");
const { cardinalSign, cardinalSplit, clusterRoots, modularSign } = await loadPackage("root-splitting");
const { addRationals, rationalFromDouble } = await loadPackage("interval");
const { readPolynomial } = await loadPackage("polynomial");
const { createContext } = await loadPackage("strategy");

const pairsOf = ({ re, im }) => Array.from(re, (x, k) => [x, im[k]]);
const pointsOf = (pairs) => ({
  re: Float64Array.from(pairs, ([x]) => x),
  im: Float64Array.from(pairs, ([, y]) => y),
});
const ofOrder = (order, options) =>
  order === 2 ? iteration.weierstrass(options) : iteration.weierstrassHighOrder({ order, ...options });

function* weierstrass({ quick }) {
  const caseOf = casesOf("root-iteration", "weierstrass");
  const orders = [2, 4, 6, 8];
  const step = (order, polynomial, start) =>
    pairsOf(
      run(ofOrder(order, { maxSteps: 1 }), {
        polynomial: readPolynomial(polynomial).doubles,
        points: pointsOf(start),
      }),
    );
  // Halving the error of the starts divides the error after a step of order q by 2^q.
  const {
    input: { polynomial },
    expected: { eigenvalues: exact },
  } = caseOf("generalized-companion");
  const errorFrom = (order, gap) =>
    matchError(
      step(
        order,
        polynomial,
        exact.map(([x, y], k) => [x + gap * Math.cos(k), y + gap * Math.sin(k)]),
      ),
      exact,
    );
  yield figure(
    "Orders of convergence; the paper proves them and has no experiments",
    "2, 4, 6, 8",
    orders.map((order) => Math.log2(errorFrom(order, 0.08) / errorFrom(order, 0.04))),
    within(0.25, orders),
    { digits: 2, headline: true },
  );
  const errors = orders.map((order) => {
    const { input, expected } = caseOf(`weierstrass-step-order-${order}`);
    return matchError(step(order, input.polynomial, input.start), expected.next);
  });
  yield figure("error of one step of each order", undefined, errors, atMost(1e-13));
  const ascending = list(101, draws().normal);
  for (const [name, starts] of [
    ["a circle", { starts: iteration.circleStarts() }],
    ["tropical starts", {}],
  ]) {
    const sweeps = [2, 4, 8].map(
      (order) =>
        iteration
          .certifiedRoots({ ascending }, { stages: { ...starts, iterate: ofOrder(order) } })
          .trace.find(({ stage }) => stage === "iterate").steps,
    );
    yield figure(`degree 100, sweeps of orders 2, 4, 8 from ${name}`, undefined, sweeps, SHOWN);
  }
  const { input, expected } = caseOf("incremental-20");
  const problem = () => ({
    polynomial: readPolynomial(input.polynomial).doubles,
    points: pointsOf(expected.roots.map(([x, y], k) => [x + 1e-3 * Math.cos(k), y + 1e-3 * Math.sin(k)])),
    chosen: [...expected.roots.keys()],
  });
  const refiners = [
    iteration.weierstrassIncremental({ maxSteps: 7 }),
    iteration.companionInversePower({ maxSteps: 5 }),
  ];
  yield figure(
    "errors from 1e-3 away: incremental in 7 sweeps, inverse power in 5 steps",
    undefined,
    refiners.map((refiner) => matchError(pairsOf(run(refiner, problem())), expected.roots)),
    atMost(1e-14),
  );
  if (quick) return;
  const degrees = [4096, 8192, 16384];
  const seconds = degrees.map((n) => {
    const polynomial = readPolynomial({ ascending: list(n + 1, draws().normal) }).doubles;
    const starts = list(n, (k) => polar(1 + Math.sin(k) / n, (2 * Math.PI * (k + 0.3)) / n)).map(
      ({ re, im }) => [re, im],
    );
    const method = iteration.nearLinearWeierstrass({ maxSteps: 1 });
    return bestSeconds(() => run(method, { polynomial, points: pointsOf(starts) }), { rounds: 6 });
  });
  yield figure(
    "near-linear-weierstrass: growth of a sweep's time from degree 4096 to 8192, and to 16384",
    "near 2",
    seconds.slice(1).map((time, k) => time / seconds[k]),
    SHOWN,
  );
}

/** The mean steps and error of one split, on each of the four types of Table 10.1. */
function splitTypes(degree, count, sign) {
  const { normal } = draws(3);
  const types = [
    list(count, () => list(degree + 1, normal)),
    list(count, () => list(degree + 1, () => list(2, normal))),
    [list(degree + 1, (k) => degree + 1 - k)],
    [[-1, ...list(degree, () => 0), 1]],
  ];
  const outcomes = types.map((all) =>
    all.map((ascending) => {
      const context = createContext();
      const found = context.run(cardinalSplit({ sign }), {
        polynomial: readPolynomial({ ascending }).doubles,
      });
      return {
        steps: context.trace.find(({ stage }) => stage === "sign").steps,
        error: matchError(pairsOf(found), iteration.certifiedRoots({ ascending }).roots),
      };
    }),
  );
  const means = (key) => outcomes.map((all) => mean(all.map((outcome) => outcome[key])));
  return { steps: means("steps"), errors: means("error") };
}

function* cardinal({ full }) {
  const [own, dense] = [modularSign(), cardinalSign()].map((sign) => splitTypes(256, full ? 20 : 3, sign));
  const [errors, steps] = [
    [5.04e-14, 1.77e-14, 2.22e-14, 6.29e-12],
    [15.1, 13.4, 11, 18],
  ];
  yield figure(
    "Table 10.1, errors of modular-sign on four types of degree 256",
    errors,
    own.errors,
    atMost(errors),
    {
      headline: true,
      usual: dense.errors,
      usualMark: atMost(errors),
    },
  );
  yield figure(
    "Table 10.1, steps on the two random types",
    steps.slice(0, 2),
    own.steps.slice(0, 2),
    allowing(COUNTS, steps.slice(0, 2)),
    { usual: dense.steps.slice(0, 2) },
  );
  yield figure(
    "Table 10.1, steps on the two fixed types",
    steps.slice(2),
    own.steps.slice(2),
    atMost(steps.slice(2)),
    { usual: dense.steps.slice(2), short: atMost([16, 18]) },
  );
  if (!full) return;
  const large = splitTypes(1024, 1, modularSign());
  yield figure("degree 1024, steps", "very slow growth", large.steps, SHOWN);
  yield figure("degree 1024, errors", undefined, large.errors, atMost(1e-11));
}

function* terui() {
  const { input, expected } = casesOf("root-splitting", "splitting")("terui-example-1");
  const ascending = input.polynomial.ascending
    .map((a, k) => addRationals(rationalFromDouble(a), rationalFromDouble(input.polynomialLow.ascending[k])))
    .map(({ numerator, denominator }) => `${numerator}/${denominator}`);
  const { roots, scale, trace } = clusterRoots({ ascending }, { center: input.center, count: 4 });
  yield figure("Example 1, sweeps", 3, trace[1].steps, atMost(3));
  yield figure("Example 1, absolute error", undefined, matchError(roots, expected.roots), atMost(1e-15));
  yield figure("Example 1, the cluster's scale", undefined, scale, near(1e-5, expected.scale), { digits: 6 });
  const { uniform } = draws(2);
  const whole = (size) => Math.round(uniform(size));
  const outcomes = [10, 30, 50].map((degree) =>
    list(20, () => {
      const [x, y] = [whole(7e7), whole(7e7)];
      const cluster = list(4, () => [x + whole(1e4), y + whole(1e4), 1]);
      const { re, im } = expand(
        cluster,
        1e8,
        list(degree - 3, () => BigInt(whole(1e9))),
      );
      const found = clusterRoots(
        { ascending: re.map((a, k) => [a, im[k]]) },
        { center: [x / 1e8, y / 1e8], count: 4 },
      );
      return {
        sweeps: found.trace[1].steps,
        error: matchError(
          found.roots,
          cluster.map(([a, b]) => [a / 1e8, b / 1e8]),
        ),
      };
    }),
  );
  yield figure(
    "Table 2, mean sweeps on random clusters at degrees 10, 30, 50",
    "3.0, 3.0, 3.0",
    outcomes.map((all) => mean(all.map(({ sweeps }) => sweeps))),
    allowing(COUNTS, 3),
    HEADLINE,
  );
  yield figure(
    "their worst absolute error",
    undefined,
    worst(outcomes.flat().map(({ error }) => error)),
    atMost(1e-15),
  );
}

export const papers = [
  {
    name: "pan-weierstrass",
    quick: true,
    citation:
      "Pan, _Univariate polynomial root-finding with a lower computational precision and higher convergence rates_, 2002",
    methods:
      "weierstrass near-linear-weierstrass weierstrass-high-order weierstrass-incremental companion-inverse-power homotopy-starts cauchyMultipoint",
    figures: weierstrass,
  },
  {
    name: "pan-cardinal",
    citation: "Pan, _Enhancing the power of Cardinal's algorithm_",
    methods:
      "cardinal-split cardinal-sign modular-sign cardinal-tiling range-gaussian range-structured subspace-roots",
    figures: cardinal,
  },
  {
    name: "terui",
    quick: true,
    citation:
      "Terui and Sasaki, _1 変数代数方程式の一つの近接根クラスタに含まれる近接根の計算_ (the close roots in one cluster)",
    methods: "cluster-weierstrass clusterRoots",
    figures: terui,
  },
];
