// The analyses of a matrix polynomial: forced and free motion, and the pseudospectrum.
import {
  add,
  block,
  fromBlocks,
  fromRows,
  identity,
  multiply,
  norm,
  scale,
  singularValues,
  solve,
  subtract,
  zeros,
  type Complex,
  type Matrix,
} from "@rootsmith/core-linalg";
import { abs } from "@rootsmith/core-linalg/internal";
import { frequencyResponseStage, odeResponseStage, pseudospectrumStage } from "@rootsmith/matrix-polynomial";
import { matrixPolynomial, type MatrixPolynomial } from "@rootsmith/tropical-init";
import { above, contract, direct, faultOf, type Contract } from "../contract.ts";
import { columnOf, largest, smallError } from "../measures.ts";
import { coupled } from "./spectra.ts";

const quadratic = (): MatrixPolynomial =>
  matrixPolynomial(
    [
      [5, 5, 10],
      [2, 4, 2],
      [1, 1, 1],
    ].map((diagonal) => fromRows(coupled(diagonal))),
  );

const valueAt = ({ coefficients }: MatrixPolynomial, z: Complex): Matrix =>
  coefficients.reduceRight((sum, a) => add(a, sum, z.re, z.im));

/** exp(A), by a Taylor series of A/2ᵏ and k squarings. */
function exponential(a: Matrix): Matrix {
  if (norm(a) > 0.5) {
    const half = exponential(scale(a, 0.5));
    return multiply(half, half);
  }
  let sum = identity(a.rows);
  for (let k = 16; k >= 1; k--) sum = add(identity(a.rows), multiply(a, sum), 1 / k);
  return sum;
}

export const responseContracts = (): Contract[] => [
  contract(frequencyResponseStage, {
    measure: "largest relative residual",
    error: ({ quadratic, load, angularFrequencies }, amplitudes) =>
      largest(
        angularFrequencies.map((im, k) => {
          const [q, x] = [valueAt(quadratic, { re: 0, im }), columnOf(amplitudes[k])];
          return norm(subtract(multiply(q, x), load)) / (norm(q) * norm(x) + norm(load));
        }),
      ),
    verdict: ({ quadratic }, _, { error }) => faultOf(above("A residual", error, smallError(quadratic.size))),
    cases: () => [
      direct("three damped modes", {
        quadratic: quadratic(),
        load: columnOf([1, 0, -2]),
        angularFrequencies: [0, 1.5, 7],
      }),
    ],
  }),
  contract(odeResponseStage, {
    verdict(
      {
        quadratic: {
          coefficients: [k, c, m],
          size,
        },
        position,
        velocity,
        times,
      },
      positions,
    ) {
      const system = fromBlocks([
        [zeros(size, size), identity(size)],
        [scale(solve(m, k), -1), scale(solve(m, c), -1)],
      ]);
      const start = fromBlocks([[position], [velocity]]);
      const errors = times.map((t, j) => {
        const right = block(multiply(exponential(scale(system, t)), start), 0, 0, size, 1);
        return norm(subtract(columnOf(positions[j]), right)) / Math.max(norm(right), norm(start));
      });
      return {
        forwardError: largest(errors),
        ...faultOf(above("Its distance from the matrix exponential's motion", largest(errors), 1e-8)),
      };
    },
    cases: () => [
      direct("three damped modes", {
        quadratic: quadratic(),
        position: columnOf([1, 0, -2]),
        velocity: columnOf([0, 1, 0]),
        times: [0, 0.4, 2],
      }),
    ],
  }),
  contract(pseudospectrumStage, {
    verdict({ polynomial, re, im, weights }, levels) {
      const errors = im.flatMap((y, i) =>
        re.map((x, j) => {
          const z = { re: x, im: y };
          const right =
            singularValues(valueAt(polynomial, z))[polynomial.size - 1] /
            weights.reduceRight((sum, w) => sum * abs(z) + w);
          return Math.abs(levels[i][j] - right) / (right + smallError(polynomial.size));
        }),
      );
      return {
        forwardError: largest(errors),
        ...faultOf(above("The relative error of a level", largest(errors), 1e-3)),
      };
    },
    cases: () => [
      direct("three damped modes", {
        polynomial: quadratic(),
        re: [-3, 0.5],
        im: [0, 1, 4],
        weights: [1, 2, 3],
      }),
    ],
  }),
];
