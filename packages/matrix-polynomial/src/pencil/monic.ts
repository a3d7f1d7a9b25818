import {
  block,
  complexQuotient,
  fromBlocks,
  identity,
  lu,
  luSolve,
  scale,
  setBlock,
  zeros,
  type Interruptible,
  type Matrix,
} from "@rootsmith/core-linalg";
import { ONE } from "@rootsmith/core-linalg/internal";
import type { StrategyOf } from "@rootsmith/strategy";
import type { MatrixPolynomial } from "@rootsmith/tropical-init";
import { blocksOf, linearizeStage } from "./stage.ts";

/** The companion matrix of the polynomial divided by its leading coefficient. A singular one gives entries that are not finite. */
export function companionMatrix(coefficients: readonly Matrix[], options: Interruptible): Matrix {
  const [leading, ...lower] = coefficients.toReversed();
  const top = luSolve(lu(leading, options), scale(fromBlocks([lower]), -1), options);
  const matrix = zeros(top.cols, top.cols, top.im !== undefined);
  setBlock(matrix, 0, 0, top);
  setBlock(matrix, top.rows, 0, identity(top.cols - top.rows));
  return matrix;
}

/** The condition numbers of the constant and the leading coefficient. */
export function endConditions({ degree, norms, smallest }: MatrixPolynomial): number[] {
  return [0, degree].map((k) => norms[k] / smallest[k]);
}

/** Past this condition number, dividing by a coefficient leaves no digit. */
const SINGULAR = 1e15;

/** A standard eigenproblem, by division by the better conditioned end coefficient. It takes a third of QZ's time. */
export function monicCompanion(): StrategyOf<typeof linearizeStage> {
  return {
    id: "companion-monic",
    stage: linearizeStage,
    summary: "The companion matrix after division by the better conditioned end coefficient.",
    unsuitable: (polynomial) =>
      Math.min(...endConditions(polynomial)) < SINGULAR ? undefined : "both end coefficients are singular.",
    run(polynomial, context) {
      const { size, degree } = polynomial,
        [constant, leading] = endConditions(polynomial);
      const coefficients =
        constant < leading ? polynomial.coefficients.toReversed() : polynomial.coefficients;
      return {
        a: companionMatrix(coefficients, { context }),
        b: undefined,
        ...(constant < leading && { eigenvalue: (own) => complexQuotient(ONE, own) }),
        right: (vectors) => blocksOf(vectors, size),
        left: (vectors) => [
          luSolve(lu(coefficients[degree], { context }), block(vectors, 0, 0, size, vectors.cols), {
            adjoint: true,
            context,
          }),
        ],
      };
    },
  };
}
