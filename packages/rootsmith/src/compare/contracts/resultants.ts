// The stages that find common zeros in [−1, 1]² through a resultant.
import { clenshaw } from "@rootsmith/basis-roots";
import { fromRows, type Complex, type Matrix } from "@rootsmith/core-linalg";
import { abs, colleagueEigenvalues, distance } from "@rootsmith/core-linalg/internal";
import {
  backSubstitutionStage,
  eigenvalueFilterStage,
  intersect,
  resultantEigenStage,
  resultantStage,
  spaceResultantStage,
  type ChebyshevArray,
} from "@rootsmith/resultant-bivariate";
import { contract, direct, faultOf, type Contract } from "../contract.ts";

/** A resultant squares the condition of a zero. */
const TOLERANCE = 1e-6;

/** x² + y² = 1/2 and y = 2x + 1/2 meet where y is 7/10 and −1/2. */
const PAIR = {
  p: [
    [0.5, 0, 0.5],
    [0, 0, 0],
    [0.5, 0, 0],
  ],
  q: [
    [-0.5, 1],
    [-2, 0],
  ],
};

/** diag(T₂ + T₀/2, T₂ + 3T₀) has the eigenvalues ±1/2 and ±i. */
const diagonalSeries = (): Matrix[] =>
  [
    [
      [0.5, 0],
      [0, 3],
    ],
    [
      [0, 0],
      [0, 0],
    ],
    [
      [1, 0],
      [0, 1],
    ],
  ].map(fromRows);

/** By subdivision, which uses no resultant. */
function commonZeros({ p, q }: { p: ChebyshevArray; q: ChebyshevArray }): { x: number; y: number }[] {
  const valueOf =
    (array: ChebyshevArray) =>
    (x: number, y: number): number =>
      clenshaw(
        array.map((row) => clenshaw(row, y)),
        x,
      );
  return intersect(valueOf(p), valueOf(q), {
    box: [
      [-1, 1],
      [-1, 1],
    ],
  }).points.filter(({ multiplicity }) => multiplicity === 1);
}

const hasNear = (values: readonly Complex[], z: Complex): boolean =>
  values.some((other) => distance(other, z) <= TOLERANCE);

export const resultantContracts = (): Contract[] => [
  contract(resultantStage, {
    verdict(pair, coefficients) {
      const values = colleagueEigenvalues(coefficients);
      return faultOf(
        !commonZeros(pair).every(({ y }) => hasNear(values, { re: y, im: 0 })) &&
          "The y of a common zero is no eigenvalue of its matrix.",
      );
    },
    cases: () => [direct("a line and a circle", PAIR)],
  }),
  contract(resultantEigenStage, {
    verdict(coefficients, found) {
      const right = colleagueEigenvalues(coefficients);
      const lacks =
        (list: readonly Complex[]) =>
        (z: Complex): boolean =>
          abs(z) <= 1 && !hasNear(list, z);
      return faultOf(
        right.some(lacks(found)) && "It misses an eigenvalue in the unit disc.",
        found.some(lacks(right)) && "It gives a value that is no eigenvalue.",
      );
    },
    cases: () => [direct("two diagonal entries", diagonalSeries())],
  }),
  contract(eigenvalueFilterStage, {
    verdict({ values }, ys) {
      const kept = ys.map((re) => ({ re, im: 0 }));
      return faultOf(
        values.some((z) => z.im === 0 && Math.abs(z.re) <= 1 && !hasNear(kept, z)) &&
          "It drops a real eigenvalue in [−1, 1].",
        ys.some((y) => !(Math.abs(y) <= 1.1)) && "It keeps a value far outside [−1, 1].",
      );
    },
    cases: () => [
      direct("real and complex values", {
        coefficients: diagonalSeries(),
        values: colleagueEigenvalues(diagonalSeries()),
      }),
    ],
  }),
  contract(backSubstitutionStage, {
    verdict(problem, points) {
      const found = points.map(([re, im]) => ({ re, im }));
      const wanted = commonZeros(problem).filter(({ y }) =>
        problem.ys.some((own) => Math.abs(own - y) <= TOLERANCE ** 2),
      );
      return faultOf(
        !wanted.every(({ x, y }) => hasNear(found, { re: x, im: y })) &&
          "It misses the common zero at one of the values of y.",
      );
    },
    cases: () => [direct("a line and a circle", { ...PAIR, ys: [0.7, -0.5], generous: false })],
  }),
  contract(spaceResultantStage, {
    verdict(_, coefficients, { given = [] }) {
      const values = colleagueEigenvalues(coefficients);
      return faultOf(
        !given.every((z) => hasNear(values, z)) && "The z of a common zero is no eigenvalue of its matrix.",
      );
    },
    cases() {
      // Three trilinear functions, each with its constant chosen so that it vanishes at this point.
      const point = [0.2, -0.4, 0.3];
      const cubes = [1, 2, 3].map((n) => {
        const coefficient = (i: number, j: number, k: number): number =>
          Math.sin(n * n * (1 + i + 2 * j + 4 * k) ** 2);
        const cube = (constant: number): number[][][] =>
          [0, 1].map((i) =>
            [0, 1].map((j) => [0, 1].map((k) => (i + j + k === 0 ? constant : coefficient(i, j, k)))),
          );
        return cube(
          -clenshaw(
            cube(0).map((array) =>
              clenshaw(
                array.map((row) => clenshaw(row, point[2])),
                point[1],
              ),
            ),
            point[0],
          ),
        );
      });
      return [direct("three trilinear functions", cubes, [point[2]])];
    },
  }),
];
