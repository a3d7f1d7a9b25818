// The stages between a matrix polynomial and QZ: scaling, the pencil, its ends, and the way back to the vectors.
import {
  eigenvalues,
  fromRows,
  generalizedEigenvalues,
  identity,
  multiply,
  multiplyAdjoint,
  norm,
  singularValues,
  subtract,
  type Complex,
} from "@rootsmith/core-linalg";
import { abs, timesReal } from "@rootsmith/core-linalg/internal";
import {
  backwardErrors,
  countStage,
  deflateStage,
  linearizeStage,
  rankStage,
  recoverStage,
  type Linearization,
} from "@rootsmith/matrix-polynomial";
import type { Context } from "@rootsmith/strategy";
import { matrixScaleStage, type MatrixPolynomial } from "@rootsmith/tropical-init";
import { above, contract, direct, faultOf, through, type Contract, type Verdict } from "../contract.ts";
import { largest, smallError } from "../measures.ts";
import {
  asEigenvaluesOf,
  coupled,
  gyroscope,
  regularCases,
  singularEndCases,
  spectrumOf,
} from "./spectra.ts";

/** Scaled norms and their squares must stay well inside the range of doubles. */
const WIDEST_EXPONENT = 450;
/** Rank-revealing factorizations may miss the least singular values by a modest factor. */
const RANK_SLACK = 100;

const total = (steps: readonly number[]): number => steps.reduce((a, b) => a + b, 0);

/** Smallest first. */
function valuesOf({ a, b, eigenvalue = (z) => z }: Linearization): Complex[] {
  const pairs = b && generalizedEigenvalues(a, b);
  const own = pairs ? pairs.alpha.map((z, k) => timesReal(z, 1 / pairs.beta[k])) : eigenvalues(a);
  const size = (z: Complex): number => (Number.isNaN(abs(z)) ? Infinity : abs(z));
  return own.map(eigenvalue).sort((y, z) => (size(y) < size(z) ? -1 : 1));
}

/** Whether a pencil has the eigenvalues of the polynomial that are neither 0 nor infinite, past so many zeros. */
function keepsSpectrum(
  polynomial: MatrixPolynomial,
  pencil: Linearization,
  zerosGone: number,
  context: Context,
): Verdict {
  const { values, zeroCount = 0 } = spectrumOf(polynomial, context);
  const right = values.filter((z) => abs(z) > 0);
  const start = Math.max(0, zeroCount - zerosGone);
  return asEigenvaluesOf(polynomial, valuesOf(pencil).slice(start, start + right.length), right);
}

export const pencilContracts = (): Contract[] => [
  contract(matrixScaleStage, {
    verdict({ norms }, { logVariable, logFactor }) {
      const logs = norms.map((size, k) => Math.log2(size) + k * logVariable + logFactor);
      return faultOf(
        above(
          "The exponent of a scaled norm",
          largest([...logs, -logs[0], -logs[logs.length - 1]]),
          WIDEST_EXPONENT,
        ),
      );
    },
    cases: regularCases,
  }),
  contract(linearizeStage, {
    verdict: (polynomial, pencil, { context }) => keepsSpectrum(polynomial, pencil, 0, context),
    cases: () => [...regularCases(), through("a gyroscope", "polyeig", [gyroscope()])],
  }),
  contract(countStage, {
    verdict({ polynomial, end }, steps, { context }) {
      const right = spectrumOf(polynomial, context)[end === "zero" ? "zeroCount" : "infiniteCount"];
      return faultOf(
        total(steps) !== right &&
          `It counts ${total(steps)} ${end} eigenvalues, where there are ${right ?? 0}.`,
      );
    },
    cases: singularEndCases,
  }),
  contract(deflateStage, {
    verdict({ polynomial, pencil, steps }, deflated, { context }) {
      // A method may stop before the end of a long chain, and leave the rest to QZ.
      const [zero, infinite] = [total(deflated.steps.zero), total(deflated.steps.infinite)];
      if (deflated.pencil.a.rows !== pencil.a.rows - zero - infinite)
        return { fault: "The size of its pencil does not fit its steps." };
      const isIdle = zero + infinite === 0 && steps.zero.length + steps.infinite.length > 0;
      return {
        ...keepsSpectrum(polynomial, deflated.pencil, zero, context),
        shortfall: isIdle ? "It removes nothing." : undefined,
      };
    },
    cases: singularEndCases,
  }),
  contract(rankStage, {
    measure: "norm of the matrix on its basis",
    error: ({ matrix }, { basis }) => (basis.cols === 0 ? 0 : norm(multiply(matrix, basis)) / norm(matrix)),
    verdict({ matrix, tolerance, nullity }, { basis }, { error }) {
      const values = singularValues(matrix);
      const dimension = nullity ?? values.filter((value) => value <= tolerance).length;
      if (basis.cols !== dimension)
        return { fault: `Its null space has dimension ${basis.cols}, not ${dimension}.` };
      if (dimension === 0) return {};
      return faultOf(
        above(
          "The matrix on its basis",
          error,
          (RANK_SLACK * values[values.length - dimension]) / values[0] + smallError(matrix.rows),
        ),
        above(
          "Its basis's distance from orthonormal",
          norm(subtract(multiplyAdjoint(basis, basis), identity(dimension))),
          smallError(matrix.rows),
        ),
      );
    },
    cases: () =>
      [
        [3, 0, 1, 0, 2],
        [1, 2, 3],
        [2, 1e-13, 5, 1],
      ].map((diagonal, k) =>
        direct(["nullity 2", "full rank", "a tiny singular value"][k], {
          matrix: fromRows(coupled(diagonal)),
          tolerance: 1e-10,
        }),
      ),
  }),
  contract(recoverStage, {
    measure: "largest backward error",
    error: ({ polynomial, values, left }, { vectors }) =>
      largest(backwardErrors(polynomial, values, vectors, { left })),
    verdict({ polynomial, values, candidates, left }, _, { error }) {
      const errors = candidates.map((vectors) => backwardErrors(polynomial, values, vectors, { left }));
      const best = largest(values.map((_, j) => Math.min(...errors.map((list) => list[j]))));
      return faultOf(above("The backward error of a pair", error, 10 * best + smallError(polynomial.size)));
    },
    cases: regularCases,
  }),
];
