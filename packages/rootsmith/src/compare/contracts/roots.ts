// The stages that find all roots in double precision, and the whole methods for roots.
import { defaultRoots } from "@rootsmith/basis-roots";
import type { Complex } from "@rootsmith/core-linalg";
import { abs, distance, timesReal } from "@rootsmith/core-linalg/internal";
import { fromRoots, log2Moduli, type FloatPolynomial } from "@rootsmith/polynomial";
import { rationalFromDouble, type Rational } from "@rootsmith/interval";
import type { Context } from "@rootsmith/strategy";
import { CheckedDoubles, nearestDoubles } from "@rootsmith/polynomial/internal";
import {
  aberth,
  batchStage,
  certifyStage,
  iterateStage,
  refineStage,
  rootsStage,
  type PointsProblem,
  type RootProblem,
  type RootSet,
} from "@rootsmith/root-iteration";
import { copyRow, rootsOf } from "@rootsmith/root-iteration/internal";
import { trackPipeline, trackStage } from "@rootsmith/roots";
import { scaleStage, startsStage, type Points } from "@rootsmith/tropical-init";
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
import {
  areDistinct,
  evenlySampled,
  joinedBy,
  largest,
  nudged,
  oneToOne,
  pointsOf,
  repeated,
  residualOf,
  smallError,
  withMultiplicities,
  type Nearness,
} from "../measures.ts";
import { asRootsOf, exactDistance, exactPoint, REFERENCE_DIGITS, trueRoots } from "./true-roots.ts";

const RESIDUAL = "largest relative residual";
/** Scaled coefficients and their squares must stay well inside the range of doubles. */
const WIDEST_EXPONENT = 900;

const simpleCases = (): Case[] => [
  through("a linear polynomial", "roots", ["2x - 3"], [1.5]),
  through("x² + 1, which symmetric starts never leave", "roots", ["x^2 + 1"], ["i", "-i"]),
  through(
    "real and conjugate roots",
    "roots",
    ["(x - 1)(x + 2)(x^2 + 4)(x^2 - 6x + 25)"],
    [1, -2, "2i", "-2i", "3+4i", "3-4i"],
  ),
  through(
    "complex coefficients",
    "roots",
    ["(x - i)(x + 2)(x - 3 + i)(x + 1 + 2i)"],
    ["i", -2, "3-i", "-1-2i"],
  ),
  through("degree 30", "roots", ["x^30 - 3x^7 + x - 1"]),
];

const wholeCases = (): Case[] => [
  ...simpleCases(),
  through("an exact triple root", "roots", ["(x - 1)^3 (x + 2)"], [1, 1, 1, -2]),
  through(
    "rounded multiple roots",
    "roots",
    [fromRoots([0.3, 0.3, 0.3, -1.7, -1.7, 2])],
    [0.3, 0.3, 0.3, -1.7, -1.7, 2],
  ),
  through("an irrational coefficient", "roots", ["x^2 - 2 sqrt(2) x + 3"], ["sqrt(2)+i", "sqrt(2)-i"]),
  through("a Chebyshev series", "roots", [{ chebyshev: [1, 0, 4] }], ["sqrt(3/8)", "-sqrt(3/8)"]),
  through("a Bernstein polynomial", "roots", [{ bernstein: [3, -5, 3] }], [0.25, 0.75]),
  through("a Hermite interpolant", "roots", [{ hermite: { nodes: [0, 1], taylor: [[6, -5], [2]] } }], [2, 3]),
  through("a Szegő series", "roots", [{ szego: { rho: [0.5, -0.25], b: [1, 2, 3] } }]),
];

function longCases(): Case[] {
  const ascending = Array.from({ length: 501 }, (_, k) => Math.sin(k * k + 1));
  const falling = ascending.map((c, k) => `${(2 + c).toFixed(3)}e-${Math.round((k * k) / 100)}`);
  return [
    through("a long polynomial in x¹⁰", "roots", [
      { ascending: ascending.map((c, k) => (k % 10 === 0 ? c : 0)) },
      { exact: true },
    ]),
    through("few terms on a range", "roots", [{ ascending }, { exact: true, within: [-0.7, 0.7] }]),
    through("coefficients beyond the range of doubles", "roots", [{ ascending: falling }]),
  ];
}

const worstResidual = (p: FloatPolynomial, points: readonly Complex[]): number =>
  largest(evenlySampled(points).map(residualOf(p)));

/** A stage works on x·2⁻ᵏ, and without the roots at 0. The product of the roots shows k. */
function inOwnScale(given: readonly Complex[], own: readonly Complex[]): Complex[] | undefined {
  const nonzero = given.filter((z) => abs(z) > 0);
  const meanLog = (list: readonly Complex[]): number =>
    list.reduce((sum, z) => sum + Math.log2(abs(z)), 0) / list.length;
  const factor = 2 ** Math.round(meanLog(own) - meanLog(nonzero));
  return nonzero.length === own.length ? nonzero.map((z) => timesReal(z, factor)) : undefined;
}

function onePointToEachRoot(
  p: PointsProblem["polynomial"],
  points: Points,
  { context, given }: Judging,
): Verdict {
  const [found, right] = [pointsOf(points), repeated(trueRoots(p, context))];
  const verdict = asRootsOf(p, found, right);
  const reference = given && inOwnScale(given, right);
  return reference ? { ...verdict, forwardError: oneToOne(found, reference).forwardError } : verdict;
}

function withPointsMoved<Input extends PointsProblem>(input: Input, amount: number): Input {
  const moved = pointsOf(input.points).map((z, k) => nudged(z, k, amount));
  return {
    ...input,
    points: { re: Float64Array.from(moved, ({ re }) => re), im: Float64Array.from(moved, ({ im }) => im) },
  };
}

function wholeVerdict(
  problem: RootProblem,
  { roots, certificate }: RootSet,
  { context, given }: Judging,
): Verdict {
  const { polynomial, uncertainty } = problem;
  const digits =
    uncertainty === undefined && !polynomial.basis && polynomial.degree <= 1000
      ? REFERENCE_DIGITS
      : undefined;
  const right =
    given ??
    repeated(context.run(defaultRoots(), { ...problem, start: undefined, certify: true, digits }).roots);
  const noise = typeof uncertainty === "number" ? 10 * polynomial.degree * uncertainty : 0;
  const level = Math.max(noise, smallError(polynomial.degree));
  const isNear: Nearness = (z, r) => joinedBy(residualOf(nearestDoubles(polynomial)), level)(z, r);
  const verdict = withMultiplicities(roots, right, isNear);
  const asGiven =
    uncertainty !== undefined &&
    certificate === "given" &&
    oneToOne(repeated(roots), right, isNear).fault === undefined;
  return asGiven && verdict.fault !== undefined
    ? { ...verdict, fault: undefined, shortfall: "It takes inexact coefficients as they stand." }
    : verdict;
}

function rootsWithin(
  { re }: FloatPolynomial,
  [from, to]: readonly [number, number],
  context: Context,
): Complex[] {
  const exactly = (end: number): Rational | undefined =>
    Number.isFinite(end) ? rationalFromDouble(end) : undefined;
  const degree = re.findLastIndex((a) => a !== 0);
  const polynomial = new CheckedDoubles({ degree, re: re.subarray(0, degree + 1), im: undefined });
  const range = { from: exactly(from), to: exactly(to) };
  return repeated(context.run(defaultRoots(), { polynomial, certify: true, range }).roots);
}

const pathLength = (branches: readonly (readonly (Complex | null)[])[]): number =>
  branches
    .flatMap((branch) => branch.map((z, k) => (z && k > 0 ? distance(z, branch[k - 1] ?? z) : 0)))
    .reduce((a, b) => a + b, 0);

export const rootContracts = (): Contract[] => [
  contract(rootsStage, {
    measure: RESIDUAL,
    error: ({ polynomial }, { roots }) =>
      polynomial.basis ? NaN : worstResidual(nearestDoubles(polynomial), roots),
    verdict: wholeVerdict,
    cases: wholeCases,
    spareCases: longCases,
  }),
  contract(scaleStage, {
    verdict(p, { variableExponent, coefficientExponent }) {
      const logs = log2Moduli(p.exact()).map((log, k) => log + k * variableExponent + coefficientExponent);
      return faultOf(
        ![variableExponent, coefficientExponent].every(Number.isInteger) && "Its exponents are not whole.",
        above(
          "The exponent of a scaled coefficient",
          largest([largest(logs), -logs[0], -logs[p.degree]]),
          WIDEST_EXPONENT,
        ),
      );
    },
    cases: simpleCases,
  }),
  contract(startsStage, {
    verdict(polynomial, points, judging) {
      if (!areDistinct(pointsOf(points))) return { fault: "Its points are not finite and distinct." };
      const { fault } = onePointToEachRoot(
        polynomial,
        judging.context.run(aberth(), { polynomial, points }),
        judging,
      );
      return faultOf(fault !== undefined && `Aberth's iteration fails from its points. ${fault}`);
    },
    cases: simpleCases,
  }),
  contract(iterateStage, {
    measure: RESIDUAL,
    error: ({ polynomial }, points) => worstResidual(polynomial, pointsOf(points)),
    verdict: ({ polynomial }, points, judging) => onePointToEachRoot(polynomial, points, judging),
    cases: simpleCases,
  }),
  contract(refineStage, {
    measure: RESIDUAL,
    error: ({ polynomial }, points) => worstResidual(polynomial, pointsOf(points)),
    verdict: ({ polynomial }, points, judging) => onePointToEachRoot(polynomial, points, judging),
    variations: {
      "from points 1e-4 off": (input) => ({
        ...withPointsMoved(input, 1e-4),
        chosen: [...input.points.re.keys()],
      }),
    },
    cases: () => [
      through("Wilkinson's polynomial", "roots", [
        Array.from({ length: 20 }, (_, k) => `(x - ${k + 1})`).join(""),
      ]),
      through("two close roots", "roots", ["(x - 1)(x - 1.000000001)(x + 3)(x^2 + 2)"]),
    ],
  }),
  contract(certifyStage, {
    measure: "largest relative radius",
    error: (_, discs) => largest(pointsOf(discs).map((z, i) => discs.radius[i] / abs(z))),
    verdict({ polynomial }, discs, { context }) {
      const roots = trueRoots(polynomial, context);
      const accepted = pointsOf(discs)
        .map((z, i) => ({ ...z, radius: discs.radius[i] }))
        .filter(({ radius }) => radius < Infinity);
      const holds = (disc: (typeof accepted)[number]): boolean =>
        roots.some((root) => {
          const doubt = root.decimal ? Number(root.decimal.radius) : (root.radius ?? 0);
          const isNear = distance(root, disc) <= 2 * disc.radius + 1e-14 * abs(disc);
          return isNear && exactDistance(exactPoint(root), exactPoint(disc)) <= disc.radius + doubt;
        });
      const overlaps = (a: (typeof accepted)[number]): boolean =>
        accepted.some((b) => a !== b && distance(a, b) <= a.radius + b.radius);
      return {
        ...faultOf(
          !evenlySampled(accepted).every(holds) && "One of its discs holds no root.",
          evenlySampled(accepted).some(overlaps) && "Two of its discs meet.",
        ),
        shortfall: accepted.length === 0 ? "It accepts no point." : undefined,
      };
    },
    variations: {
      "with points 1e-6 off": (input) => withPointsMoved(input, 1e-6),
      "with two points at one root": ({ polynomial, points: { re, im } }) =>
        withPointsMoved(
          { polynomial, points: { re: re.with(0, re[re.length - 1]), im: im.with(0, im[im.length - 1]) } },
          1e-13,
        ),
    },
    cases: simpleCases,
  }),
  contract(batchStage, {
    verdict(rows, { re, im, count }, { context }) {
      const { degree, within } = rows;
      const verdicts = evenlySampled([...count.keys()]).map((row) => {
        const p = { degree, re: new Float64Array(degree + 1), im: undefined };
        if (copyRow(rows, row, p.re) < 0) return {};
        const [from, to] = [row * degree, row * degree + Math.max(0, count[row])];
        const right = within ? rootsWithin(p, within, context) : rootsOf(p, context);
        return asRootsOf(p, pointsOf({ re: re.subarray(from, to), im: im.subarray(from, to) }), right);
      });
      return {
        ...faultOf(...verdicts.map(({ fault }) => fault)),
        forwardError: largest(verdicts.map(({ forwardError = 0 }) => forwardError)),
      };
    },
    cases: () => [
      ...[3, 6].map((degree) =>
        through(`rows of degree ${degree}`, "rootsBatch", [
          { degree, ascending: Array.from({ length: 9 * (degree + 1) }, (_, k) => Math.sin(k * k + 1)) },
        ]),
      ),
      through("descending rows with roots at the ends of an interval, and a tangency", "rootsBatch", [
        { degree: 3, descending: [1, -3, 2, 0, 4, -12, 9, -2, 8, -6, 1, 0.01, 1, 0, 1, 1] },
        { within: [0, 1] },
      ]),
    ],
  }),
  contract(trackStage, {
    verdict(family, { parameters, branches }, { context }) {
      const usual = context.run(trackPipeline(), family);
      const at = (list: typeof branches, k: number): Complex[] => list.flatMap((branch) => branch[k] ?? []);
      const faults = evenlySampled(family.parameters).map(
        (parameter) =>
          oneToOne(
            at(branches, parameters.indexOf(parameter)),
            at(usual.branches, usual.parameters.indexOf(parameter)),
            (z, r) => distance(z, r) <= 1e-6 * abs(r),
          ).fault,
      );
      return faultOf(
        ...faults,
        pathLength(branches) > 1.5 * pathLength(usual.branches) && "Its branches jump.",
      );
    },
    cases: () => [
      through("roots that pass each other", "trackRoots", [
        Array.from({ length: 20 }, (_, k) => fromRoots([[k / 10 - 1, 1], [1.05 - k / 10, -1], 3])),
      ]),
    ],
  }),
];
