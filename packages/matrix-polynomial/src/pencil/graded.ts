import {
  applyQ,
  block,
  fromBlocks,
  identity,
  qr,
  scale,
  setBlock,
  zeros,
  type Matrix,
} from "@rootsmith/core-linalg";
import type { StrategyOf } from "@rootsmith/strategy";
import { matrixTropicalRoots } from "@rootsmith/tropical-init";
import { blocksOf, linearizeStage } from "./stage.ts";

/**
 * The pencil of Tisseur and Van Barel: A has entries of size 1 and B is graded by the tropical roots. QZ must not
 * take its small diagonal entries for zeros, so it is offered only as part of `graded-qz`.
 */
export function gradedPencil(): StrategyOf<typeof linearizeStage> {
  return {
    id: "graded-pencil",
    stage: linearizeStage,
    summary: "A companion pencil graded by the tropical roots.",
    run(polynomial, context) {
      const { size: n, degree, real, coefficients, norms } = polynomial;
      const { logRoots, multiplicities } = matrixTropicalRoots(polynomial);
      const roots = logRoots.flatMap((log, j) => new Array<number>(multiplicities[j]).fill(2 ** log));
      const whole = n * degree;
      // The first block column, which holds the leading coefficient, is kept apart.
      const a = zeros(whole + n, whole, !real),
        b = zeros(whole + n, whole, !real);
      let hull = norms[0];
      for (let k = 0; k < degree; k++) {
        const at = n * (degree - 1 - k);
        setBlock(a, 0, at, scale(coefficients[k], 1 / hull));
        if (k > 0) setBlock(a, at + 2 * n, at, identity(n));
        setBlock(b, at + n, at, scale(identity(n), 1 / roots[k]));
        hull /= roots[k];
      }
      const first = qr(fromBlocks([[scale(coefficients[degree], 1 / hull)], [identity(n)]]), { context });
      const reduced = (m: Matrix): Matrix => {
        setBlock(m, 0, 0, applyQ(first, block(m, 0, 0, 2 * n, whole), { adjoint: true, context }));
        return block(m, n, 0, whole, whole);
      };
      return {
        a: reduced(a),
        b: reduced(b),
        right: (vectors) => blocksOf(vectors, n),
        left(vectors) {
          const { cols } = vectors;
          const padded = fromBlocks([[zeros(n, cols)], [block(vectors, 0, 0, n, cols)]]);
          return [block(applyQ(first, padded, { context }), 0, 0, n, cols)];
        },
      };
    },
  };
}
