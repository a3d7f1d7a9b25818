// Divides the zero eigenvalues out of a polynomial and its jittered copies: the floating twin of `exactSteps`.
import {
  columnNorms,
  columns,
  fromBlocks,
  scale,
  setBlock,
  zeros,
  type Matrix,
} from "@rootsmith/core-linalg";
import type { Context } from "@rootsmith/strategy";
import { matrixTropicalRoots, type MatrixPolynomial } from "@rootsmith/tropical-init";
import { applyScaling } from "@rootsmith/tropical-init/internal";
import type { End } from "../pencil/stage.ts";
import { COPIES, Jitter, undecided } from "./twins.ts";

/** A polynomial in λ/unit (at infinity, in 1/(λ·unit)) with a regular constant term, and its copies. */
export interface Reduction {
  readonly steps: number[];
  readonly twins: readonly Matrix[][];
  readonly unit: number;
}

/** The polynomial in 1/λ. */
export function reversal(polynomial: MatrixPolynomial): MatrixPolynomial {
  const { coefficients, norms, smallest } = polynomial;
  return {
    ...polynomial,
    coefficients: coefficients.toReversed(),
    norms: norms.toReversed(),
    smallest: smallest.toReversed(),
  };
}

/** 2zᵈ·P((z + 1/z)/2), in powers of z. It has the normal rank of P, and at both ends the Jordan chains that P has at ∞. */
export function joukowski(polynomial: MatrixPolynomial): MatrixPolynomial {
  const { degree, coefficients, norms, smallest } = polynomial;
  const mirrored = <T>(list: readonly T[], middle: T): T[] => [
    ...list.slice(1).reverse(),
    middle,
    ...list.slice(1),
  ];
  return {
    ...polynomial,
    degree: 2 * degree,
    coefficients: mirrored(coefficients, scale(coefficients[0], 2)),
    norms: mirrored(norms, 2 * norms[0]),
    smallest: mirrored(smallest, 2 * smallest[0]),
  };
}

/** A few copies can agree by chance on a column that is noise in one entry. So many do not. */
const MORE_COPIES = 12;

function reduceAtZero(
  polynomial: MatrixPolynomial,
  uncertainty: number,
  copies: number,
  context: Context,
): Reduction | undefined {
  const { size, degree, norms } = polynomial;
  // Powers of two keep the data's digits.
  const logVariable = Math.round(matrixTropicalRoots(polynomial).logRoots[0]);
  const jitter = new Jitter(uncertainty, context);
  const twins = jitter.twins(
    applyScaling(polynomial, { logVariable, logFactor: -Math.round(Math.log2(norms[0])) }).coefficients,
    copies,
  );
  const steps: number[] = [];
  for (let left = size * degree; ;) {
    const nulls = jitter.nullColumns(twins.map(([constant]) => constant));
    const count = nulls?.places.length ?? Infinity;
    if (count === 0) return { steps, twins: twins.slice(0, COPIES + 1), unit: 2 ** logVariable };
    if (!nulls || count > (steps.at(-1) ?? size) || (left -= count) < 0) break;
    steps.push(count);
    const divided = twins.map((twin, t) =>
      twin.slice(1).map((a) => jitter.product(a, nulls.combinations[t], t)),
    );
    const lengths = columnNorms(fromBlocks(divided[0].map((a) => [a])));
    if (lengths.includes(0)) break;
    twins.forEach((twin, t) => {
      nulls.places.forEach((j, k) => {
        const factor = 2 ** -Math.round(Math.log2(lengths[k]));
        for (const [power, a] of twin.entries())
          setBlock(a, 0, j, power < degree ? scale(columns(divided[t][power], k), factor) : zeros(size, 1));
      });
    });
  }
  return undefined;
}

/** Removes the eigenvalues at one end, whose coefficient is not zero. Throws `ill-conditioned` if the copies leave doubt. */
export function reduceAt(
  given: MatrixPolynomial,
  end: End,
  uncertainty: number,
  context: Context,
): Reduction {
  const polynomial = end === "zero" ? given : reversal(given);
  for (const copies of [COPIES, MORE_COPIES]) {
    const reduction = reduceAtZero(polynomial, uncertainty, copies, context);
    if (reduction) return reduction;
  }
  throw undecided(`the number of ${end} eigenvalues`);
}
