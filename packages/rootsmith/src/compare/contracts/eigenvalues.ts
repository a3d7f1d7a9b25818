// The whole methods of `polyeig`, and the stages that locate, improve and prove eigenvalues.
import { fromRows, type Complex } from "@rootsmith/core-linalg";
import { abs, distance } from "@rootsmith/core-linalg/internal";
import {
  aberthPolish,
  backwardErrors,
  certifyEigenvaluesStage,
  eigensolverStage,
  eigenvectorsStage,
  polishStage,
  polyeigPipeline,
  valueBackwardError,
} from "@rootsmith/matrix-polynomial";
import { chebyshevBackwardError } from "@rootsmith/matrix-polynomial/internal";
import {
  locateStage,
  matrixPolynomial,
  matrixStartsStage,
  type MatrixPolynomial,
} from "@rootsmith/tropical-init";
import { above, contract, direct, faultOf, through, type Case, type Contract } from "../contract.ts";
import {
  areDistinct,
  evenlySampled,
  joinedBy,
  largest,
  nudged,
  oneToOne,
  pointsOf,
  smallError,
} from "../measures.ts";
import {
  OVERDAMPED,
  asEigenvaluesOf,
  coupled,
  gyroscope,
  regularCases,
  singularEndCases,
  spectrumOf,
} from "./spectra.ts";

const BACKWARD_ERROR = "largest backward error";
/** A larger polynomial is sparse, and an SVD for each eigenvalue would take longer than the solve. */
const LARGEST_DENSE = 300;
/** How far the reference's own rounding may put a well-conditioned eigenvalue outside a disc or a ring. */
const REFERENCE_ERROR = 1e-12;

const worstError = (polynomial: MatrixPolynomial, values: readonly Complex[]): number =>
  largest(evenlySampled(values).map((z) => valueBackwardError(polynomial, z)));

const damped = (): MatrixPolynomial =>
  matrixPolynomial(
    [
      [5, 5, 10],
      [2, 4, 2],
      [1, 1, 1],
    ].map((diagonal) => fromRows(coupled(diagonal))),
  );
const dampedValues = (): Complex[] =>
  [
    [-1, 2],
    [-2, 1],
    [-1, 3],
  ].flatMap(([re, im]) => [
    { re, im },
    { re, im: -im },
  ]);

/** λ²I + K for a string of n masses has the eigenvalues ±2i·sin(kπ/(2n + 2)). */
function stringCase(size = 40): Case {
  const places = Array.from({ length: size }, (_, i) => i);
  const mass = { size, entries: places.map((i) => [i, i, 1]) };
  const stiffness = {
    size,
    entries: places.flatMap((i) => [
      [i, i, 2],
      ...(i > 0
        ? [
            [i, i - 1, -1],
            [i - 1, i, -1],
          ]
        : []),
    ]),
  };
  const nearest = [6, 7].map((k) => [0, 2 * Math.sin((k * Math.PI) / (2 * size + 2))]);
  return through(
    "two modes of a string",
    "polyeig",
    [
      { mass, stiffness },
      { near: [0, 20 / (size + 1)], count: 2 },
    ],
    nearest,
  );
}

const wholeCases = (): Case[] => [
  ...regularCases(),
  singularEndCases()[0],
  // The determinant is (λ² + 1)(λ² + 4) + 4λ², or (λ⁴ + 9λ² + 4).
  through(
    "a gyroscope",
    "polyeig",
    [gyroscope()],
    [1, -1].flatMap((sign) => [1, -1].map((side) => [0, side * Math.sqrt((9 + sign * Math.sqrt(65)) / 2)])),
  ),
  through(
    "a Chebyshev series",
    "polyeig",
    [{ chebyshev: [coupled([0.5, -7]), coupled([0, 0]), coupled([1, 1])] }],
    [0.5, -0.5, 2, -2],
  ),
  stringCase(),
];

export const eigenvalueContracts = (): Contract[] => [
  contract(eigensolverStage, {
    measure: BACKWARD_ERROR,
    error({ polynomial }, { values }) {
      if (polynomial.size > LARGEST_DENSE || polynomial.callbacks) return NaN;
      const errorOf = polynomial.basis === "chebyshev" ? chebyshevBackwardError : valueBackwardError;
      return largest(evenlySampled(values).map((z) => errorOf(polynomial.dense(), z)));
    },
    verdict(problem, { values }, { context, given }) {
      const { polynomial, near = { re: 0, im: 0 }, count } = problem;
      // A dense method may give all eigenvalues where only the nearest are wanted.
      const wanted = (list: readonly Complex[]): Complex[] =>
        list.toSorted((a, b) => distance(a, near) - distance(b, near) || a.im - b.im).slice(0, count);
      const right = wanted(given ?? context.run(polyeigPipeline(), problem).values);
      const errorOf = polynomial.basis === "chebyshev" ? chebyshevBackwardError : valueBackwardError;
      const isJoined = joinedBy((z) => errorOf(polynomial.dense(), z), smallError(polynomial.size));
      const isSparse = polynomial.size > LARGEST_DENSE || polynomial.callbacks !== undefined;
      return oneToOne(wanted(values), right, isSparse ? (z, r) => distance(z, r) <= 1e-6 * abs(r) : isJoined);
    },
    cases: wholeCases,
    spareCases: () => [stringCase(100)],
  }),
  contract(matrixStartsStage, {
    verdict(polynomial, points, { context }) {
      const moving = pointsOf(points);
      if (!areDistinct(moving)) return { fault: "Its points are not finite and distinct." };
      const found = context.run(aberthPolish(), { polynomial, moving, fixed: [], zeroCount: 0 });
      const { values } = spectrumOf(polynomial, context);
      const { fault } =
        values.length === found.length ? asEigenvaluesOf(polynomial, found, values) : { fault: undefined };
      return faultOf(fault !== undefined && `Aberth's iteration fails from its points. ${fault}`);
    },
    cases: () => [direct("three damped modes", damped())],
  }),
  contract(polishStage, {
    measure: BACKWARD_ERROR,
    error: ({ polynomial }, values) => worstError(polynomial, values),
    verdict({ polynomial, fixed, zeroCount }, values, { context }) {
      const all = [...values, ...fixed, ...new Array<Complex>(zeroCount).fill({ re: 0, im: 0 })];
      return asEigenvaluesOf(polynomial, all, spectrumOf(polynomial, context).values);
    },
    cases: () => [
      direct("four values 1e-2 off", {
        polynomial: damped(),
        moving: dampedValues()
          .slice(2)
          .map((z, k) => nudged(z, k, 1e-2)),
        fixed: dampedValues().slice(0, 2),
        zeroCount: 0,
      }),
    ],
  }),
  contract(eigenvectorsStage, {
    measure: BACKWARD_ERROR,
    error: ({ polynomial, values }, { right, left }) =>
      largest([
        ...backwardErrors(polynomial, values, right),
        ...backwardErrors(polynomial, values, left, { left: true }),
      ]),
    verdict: ({ polynomial, values }, _, { error }) =>
      faultOf(
        above(
          "The backward error of a pair",
          error,
          100 * worstError(polynomial, values) + smallError(polynomial.size),
        ),
      ),
    cases: () => [direct("three damped modes", { polynomial: damped(), values: dampedValues() })],
  }),
  contract(certifyEigenvaluesStage, {
    measure: "largest radius",
    error: (_, enclosure) => (enclosure ? largest(enclosure.discs.map(({ radius }) => radius)) : NaN),
    verdict({ polynomial, basis }, enclosure, { context }) {
      if (!enclosure) return { shortfall: "It proves nothing." };
      if (basis === "chebyshev") return {};
      const right = spectrumOf(polynomial, context).values.filter((z) => abs(z) > 0);
      const discs = enclosure.discs.filter((disc) => abs(disc) > 0);
      const heldBy = (disc: (typeof discs)[number]): number =>
        right.filter((z) => distance(z, disc) <= disc.radius + REFERENCE_ERROR * abs(z)).length;
      const counted = discs.reduce((sum, { count }) => sum + count, 0);
      return faultOf(
        discs.some((disc) => disc.count === 1 && heldBy(disc) === 0) &&
          "One of its discs holds no eigenvalue.",
        counted < right.filter((z) => abs(z) < enclosure.beyond).length &&
          "Its discs leave an eigenvalue out.",
      );
    },
    variations: {
      "with values 1e-5 off": (input) => ({
        ...input,
        values: input.values.map((z, k) => nudged(z, k, 1e-5)),
      }),
    },
    cases: regularCases,
  }),
  contract(locateStage, {
    verdict(polynomial, rings, { context }) {
      const moduli = spectrumOf(polynomial, context).values.map(abs);
      const below = (radius: number): number => moduli.filter((modulus) => modulus <= radius).length;
      const isWrong = ({ count, inner, outer }: (typeof rings)[number]): boolean =>
        below(inner * (1 + REFERENCE_ERROR)) !== count || below(outer * (1 - REFERENCE_ERROR)) !== count;
      return {
        ...faultOf(rings.some(isWrong) && "One of its rings holds an eigenvalue, or has the wrong count."),
        shortfall: rings.length === 0 ? "It finds no ring." : undefined,
      };
    },
    cases: () => [
      through("three overdamped modes", "locateEigenvalues", [OVERDAMPED.input()]),
      through("multiples of unitary matrices", "locateEigenvalues", [
        {
          ascending: [
            [
              [0, 1],
              [1, 0],
            ],
            [
              [600, 800],
              [-800, 600],
            ],
            [
              [1, 0],
              [0, -1],
            ],
          ],
        },
      ]),
    ],
  }),
];
