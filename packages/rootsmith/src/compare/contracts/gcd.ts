// The stages of approximate GCDs, and of the nearest singular polynomial or consistent system.
import {
  boundStage,
  degreeStage,
  factorizationDistance,
  gaussNewton,
  gcdPipeline,
  gcdStage,
  interpolantStage,
  matrixStage,
  minNormInterpolant,
  proofStage,
  refineStage,
  singularPipeline,
  singularStage,
  startStage,
  stlnConstrained,
  stlnLp,
  systemPipeline,
  systemStage,
  type Factorization,
  type GcdProblem,
  type Interpolants,
  type RefineStrategy,
  type SystemProblem,
} from "@rootsmith/agcd";
import { add, columns, complexProduct, dot, norm, scale, svd, type Complex } from "@rootsmith/core-linalg";
import { abs, plus } from "@rootsmith/core-linalg/internal";
import { normFloat } from "@rootsmith/polynomial";
import type { Context } from "@rootsmith/strategy";
import {
  above,
  contract,
  faultOf,
  through,
  type Case,
  type Contract,
  type Judging,
  type Verdict,
} from "../contract.ts";
import { columnOf, largest, pointsOf } from "../measures.ts";

/** Distances within this factor count as the same minimum. */
const SAME_DISTANCE = 1.01;
/** What is asked of a refiner which states that it does not minimise. */
const NEAR_MINIMUM = 1.5;
/** Relative distances below this are rounding. */
const ROUNDING = 1e-12;
const DISTANCE = "relative distance from the inputs";

const NOISY = ["(x^2 + x + 3)(x - 2)(x + 5) + 0.01x^3 - 0.02", "(x^2 + x + 3)(x^2 - 7) - 0.01x"];
const FAR = ["x^3 - 2x^2 + 4x - 1", "2x^3 + x^2 - 5x + 3"];
const EXACT = ["(x^2 + x + 3)(x - 2)(x + 5)", "(x^2 + x + 3)(x^2 - 7)"];

const degreeCases = (): Case[] => [
  through("a noisy common quadratic", "gcd", [NOISY, { degree: 2 }]),
  through("a noisy common root", "gcd", [["(x - 1.01)(x + 2)", "(x - 1)(x - 3)"], { degree: 1 }]),
  through("a complex common root", "gcd", [["(x - 1.01i)(x + 2)", "(x - i)(x - 3)"], { degree: 1 }]),
  through("two variables", "gcd", [["(x + y + 1)(x - y) + 0.01", "(x + y + 1)(x + 2)"], { degree: 1 }]),
];
const toleranceCases = (): Case[] => [
  through("a common quadratic within a tolerance", "gcd", [EXACT, { tolerance: 1e-8 }], "x^2 + x + 3"),
  through("no common divisor within a tolerance", "gcd", [FAR, { tolerance: 1e-8 }], "1"),
];
const singularCases = (): Case[] => [
  through("a nearly double root", "nearestSingular", ["(x - 2)(x - 2.1)(x + 1)(x + 4)"]),
];
const systemCases = (): Case[] => [
  through("a nearly common zero", "nearestConsistentSystem", [
    ["sin(z) - 0.5", "cos(z) - 0.87"],
    { start: [[0.4]], basis: ["1", "z"] },
  ]),
];

const sizeOf = ({ polynomials }: GcdProblem): number => Math.hypot(...polynomials.map((p) => normFloat(p)));
const relativeDistance = (problem: GcdProblem, factors: Factorization): number =>
  factorizationDistance(problem, factors) / sizeOf(problem);

/** The distance that the default refiner for the problem reaches from a guess. */
function polishedDistance(problem: GcdProblem, start: Factorization, context: Context): number {
  const refiners = [gaussNewton(), stlnLp(), stlnConstrained()];
  const refiner =
    refiners.find(({ unsuitable }) => unsuitable?.({ problem, start }) === undefined) ?? refiners[0];
  return relativeDistance(problem, context.run(refiner, { problem, start }));
}

const bestAt = (problem: GcdProblem, degree: number, context: Context): Factorization =>
  (problem.multiplicity ?? 1) > 1
    ? context.run(singularPipeline(), { problem, degree })
    : context.run(gcdPipeline(), { problem, degree });

const farther = (what: string, distance: number, least: number): string | false =>
  above(what, distance, SAME_DISTANCE * least + ROUNDING);

/** The sine of the angle between two lists of coefficients, which ignores a common factor. */
function angleBetween(found: readonly Complex[], right: readonly Complex[]): number | undefined {
  if (found.length !== right.length) return undefined;
  const [a, b] = [columnOf(found), columnOf(right)].map((x) => scale(x, 1 / norm(x)));
  const { re, im } = dot(b, a);
  return norm(add(a, b, -re, -im));
}

/** Judges factors against the best that the default method finds. */
function againstBest(
  problem: GcdProblem,
  found: Factorization,
  best: Factorization,
  { error, given }: Judging,
): Verdict {
  return {
    forwardError: angleBetween(pointsOf(found.divisor), given ?? pointsOf(best.divisor)),
    ...faultOf(farther("Its distance", error, relativeDistance(problem, best))),
  };
}

/** The largest value of a changed function at a root, relative to its terms. */
function valueLeft(
  { equations }: SystemProblem,
  roots: SystemProblem["roots"],
  { changes }: Interpolants,
): number {
  const values = equations.flatMap(({ function: f, basis }, i) =>
    roots.map((root) => {
      const terms = [f(root).value, ...basis.map((b, j) => complexProduct(changes[i][j], b(root).value))];
      return abs(terms.reduce(plus)) / Math.max(1, ...terms.map(abs));
    }),
  );
  return largest(values);
}

const lengthOf = ({ changes }: Interpolants): number => Math.hypot(...changes.flat().map(abs));

export const gcdContracts = (): Contract[] => [
  contract(gcdStage, {
    measure: DISTANCE,
    error: ({ problem }, found) => relativeDistance(problem, found),
    verdict(task, found, judging) {
      const best = judging.context.run(gcdPipeline(), task);
      const degree =
        judging.given && task.problem.variables === 1 ? judging.given.length - 1 : best.divisor.degree;
      if (found.exact && found.divisor.degree < degree && task.given?.rounding !== 0)
        return { shortfall: "It takes inexact coefficients as they stand." };
      if (found.divisor.degree !== degree)
        return { fault: `Its divisor has degree ${found.divisor.degree}, not ${degree}.` };
      const verdict = againstBest(task.problem, found, best, judging);
      return judging.error * sizeOf(task.problem) <= (task.tolerance ?? 0)
        ? { ...verdict, fault: undefined }
        : verdict;
    },
    cases: () => [
      through("an exact common quadratic", "gcd", [EXACT], "x^2 + x + 3"),
      through(
        "rounded inputs",
        "gcd",
        [[{ descending: [1, -1.4, 0.33] }, { descending: [1, 2, -0.69] }]],
        "x - 0.3",
      ),
      ...toleranceCases(),
      ...degreeCases(),
    ],
  }),
  contract(singularStage, {
    measure: DISTANCE,
    error: ({ problem }, found) => relativeDistance(problem, found),
    verdict: ({ problem, degree }, found, judging) =>
      againstBest(problem, found, bestAt(problem, degree, judging.context), judging),
    cases: singularCases,
  }),
  contract(refineStage, {
    measure: DISTANCE,
    error: ({ problem }, found) => relativeDistance(problem, found),
    verdict({ problem }, found, { context, strategy, error, given }) {
      const right = given ?? pointsOf(bestAt(problem, found.divisor.degree, context).divisor);
      const least = polishedDistance(problem, found, context);
      const factor = (strategy as RefineStrategy).findsMinimum === false ? NEAR_MINIMUM : SAME_DISTANCE;
      return {
        forwardError: angleBetween(pointsOf(found.divisor), right),
        ...faultOf(
          !(error <= factor * least + ROUNDING) &&
            `Its distance is ${error.toPrecision(3)}, which Gauss-Newton lowers to ${least.toPrecision(3)}.`,
        ),
      };
    },
    cases: () => [
      ...degreeCases(),
      ...singularCases(),
      through("a pair with a kept coefficient", "gcd", [NOISY, { degree: 2, monic: true }]),
    ],
    spareCases: () => [through("the largest change", "gcd", [NOISY, { degree: 2, norm: Infinity }])],
  }),
  contract(startStage, {
    measure: DISTANCE,
    error: ({ problem }, guesses) => Math.min(...guesses.map((guess) => relativeDistance(problem, guess))),
    verdict({ problem, degree }, guesses, { context }) {
      if (guesses.length === 0) return { shortfall: "It has no guess." };
      const reached = Math.min(...guesses.map((guess) => polishedDistance(problem, guess, context)));
      return faultOf(
        farther(
          "The distance that Gauss-Newton reaches from its guesses",
          reached,
          relativeDistance(problem, bestAt(problem, degree, context)),
        ),
      );
    },
    cases: () => [...degreeCases(), ...toleranceCases().slice(0, 1)],
  }),
  contract(matrixStage, {
    verdict({ problem, degree }, { matrix, sensitivity, factorization }, { context }) {
      const best = bestAt(problem, degree, context);
      const { values, v } = svd(matrix, { full: true });
      const guess = factorization(columns(v, matrix.cols - 1, matrix.cols));
      const [least, isCoprime] = [values.at(matrix.cols - 1) ?? 0, relativeDistance(problem, best) > 1e-6];
      const allowed =
        SAME_DISTANCE * sensitivity * factorizationDistance(problem, best) + ROUNDING * values[0];
      return faultOf(
        above("Its least singular value", least, allowed),
        isCoprime &&
          !(least > Number.EPSILON * values[0]) &&
          "It is singular, but the polynomials have no such divisor.",
        farther(
          "The distance that Gauss-Newton reaches from its null vector",
          polishedDistance(problem, guess, context),
          relativeDistance(problem, best),
        ),
      );
    },
    cases: () => [...degreeCases(), ...singularCases()],
  }),
  contract(degreeStage, {
    verdict({ problem, tolerance }, degree, { context, given }) {
      const right =
        given && problem.variables === 1
          ? given.length - 1
          : context.run(gcdPipeline(), { problem, tolerance }).divisor.degree;
      return faultOf(degree !== right && `It gives the degree ${degree}, not ${right}.`);
    },
    cases: toleranceCases,
  }),
  contract(boundStage, {
    verdict({ problem, degree }, { estimate, proved = 0 }, { context }) {
      const reached = factorizationDistance(problem, bestAt(problem, degree, context));
      return {
        forwardError: Math.abs(1 - estimate / reached),
        ...faultOf(
          above("Its proved bound", proved, reached * (1 + 1e-9)),
          above("Its estimate", estimate, SAME_DISTANCE * reached + 1e-6 * sizeOf(problem)),
        ),
        shortfall: estimate > 0 ? undefined : "Its bound is 0.",
      };
    },
    cases: () => [
      through("a quadratic and a line", "gcd", [["x^2 - 2x + 9", "x - 7"], { degree: 1 }]),
      through("the same, monic", "gcd", [["x^2 - 2x + 9", "x - 7"], { degree: 1, monic: true }]),
    ],
    spareCases: () => [through("two quadratics", "gcd", [["x^2 - 2x + 9", "x^2 + x - 7"], { degree: 1 }])],
  }),
  contract(proofStage, {
    verdict({ program, iterates }, bound) {
      // The solver's last iterate is within its tolerance of the best bound that the relaxation has.
      const best = (iterates.at(-1)?.[0] ?? 0) * program.unit;
      return {
        ...faultOf(above("Its bound", bound, SAME_DISTANCE * Math.max(0, best))),
        shortfall: bound > 0 ? undefined : "It proves nothing.",
      };
    },
    variations: {
      "with a first iterate that claims too much": ({ program, iterates }) => {
        const last = iterates[iterates.length - 1];
        return { program, iterates: [last.with(0, 2 * last[0]), ...iterates] };
      },
    },
    cases: () => [through("two quadratics", "gcd", [["x^2 - 2x + 3", "x^2 + x - 1"], { degree: 1 }])],
  }),
  contract(systemStage, {
    measure: "length of the changes",
    error: (_, found) => lengthOf(found),
    verdict: (problem, found, { context, error }) =>
      faultOf(
        found.roots.length !== problem.roots.length &&
          `It gives ${found.roots.length} roots, not ${problem.roots.length}.`,
        above("A changed function at a root", valueLeft(problem, found.roots, found), ROUNDING),
        farther("Its distance", error, lengthOf(context.run(systemPipeline(), problem))),
      ),
    cases: systemCases,
  }),
  contract(interpolantStage, {
    measure: "length of the changes",
    error: (_, found) => lengthOf(found),
    verdict: (problem, found, { context, error }) =>
      faultOf(
        above("A changed function at a root", valueLeft(problem, problem.roots, found), ROUNDING),
        farther("Its distance", error, lengthOf(context.run(minNormInterpolant(), problem))),
      ),
    cases: systemCases,
  }),
];
