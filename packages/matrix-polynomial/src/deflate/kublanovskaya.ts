import {
  add,
  adjoint,
  block,
  columns,
  complexQuotient,
  fromBlocks,
  identity,
  multiply,
  multiplyAdjoint,
  qr,
  qrQ,
  scale,
  solve,
  zeros,
  type Matrix,
} from "@rootsmith/core-linalg";
import type { Context } from "@rootsmith/strategy";
import { bestRegularPoint } from "../pencil/linearizations.ts";
import { unlessQuadratic } from "../pencil/stage.ts";
import { deflateStage, narrowest, nullSpaceAt, type Deflator } from "./stage.ts";

const REFERENCE =
  "Munro, 2008, Deflating quadratic matrix polynomials, after Kublanovskaya, Mikhailov and Khazanov";

/** An orthonormal basis of the row space, which is the complement of the null space. */
function rowSpace(nulls: Matrix, context: Context): Matrix {
  return columns(qrQ(qr(nulls, { context }), { full: true, context }), nulls.cols, nulls.rows);
}

/** A standard eigenproblem of size rank A₀ + rank A₂, through a shift at which the quadratic is nonsingular. */
export function deflateKublanovskaya(): Deflator {
  return {
    id: "deflate-kublanovskaya",
    stage: deflateStage,
    summary: "Shifts a quadratic to a standard eigenproblem of size rank A0 + rank A2.",
    reference: REFERENCE,
    unsuitable: ({ polynomial }) => unlessQuadratic(polynomial),
    run(input, context) {
      const [k, c, m] = input.polynomial.coefficients;
      const zero = nullSpaceAt(input, "zero", context),
        infinite = nullSpaceAt(input, "infinite", context);
      const u0 = rowSpace(zero.basis, context),
        u2 = rowSpace(infinite.basis, context);
      const shift = bestRegularPoint(input.polynomial);
      context.note(`shift ${shift}`);
      const sides = fromBlocks([
        [scale(multiply(m, u2, { context }), shift), scale(multiply(k, u0, { context }), -1 / shift)],
      ]);
      const w = solve(add(add(k, c, shift), m, shift * shift), sides, { context });
      const a = multiplyAdjoint(fromBlocks([[u2, u0]]), w, { context });
      for (let i = u2.cols; i < a.rows; i++) a.re[i * (a.rows + 1)] += 1 / shift;
      return {
        pencil: {
          a,
          b: undefined,
          eigenvalue(own) {
            const { re, im } = complexQuotient({ re: -1, im: 0 }, own);
            return { re: shift + re, im };
          },
          // At an end of full rank, that part of the small vector is the eigenvector in the basis U.
          right: (vectors) => [
            multiply(w, vectors, { context }),
            ...[u2, u0].flatMap((u, part) =>
              u.cols < u.rows
                ? []
                : [multiply(u, block(vectors, part * u2.cols, 0, u.cols, vectors.cols), { context })],
            ),
          ],
        },
        steps: { zero: [zero.basis.cols].filter(Boolean), infinite: [infinite.basis.cols].filter(Boolean) },
        rankGap: narrowest([zero.gap, infinite.gap]),
      };
    },
  };
}

/** A pencil of size n + rank, which clears only the end whose coefficient has the lower rank. */
export function deflateKublanovskayaSimple(): Deflator {
  return {
    id: "deflate-kublanovskaya-simple",
    stage: deflateStage,
    summary: "Clears one singular end of a quadratic, with a pencil of size n + rank.",
    reference: REFERENCE,
    unsuitable: ({ polynomial }) => unlessQuadratic(polynomial),
    run(input, context) {
      const { size: n, coefficients } = input.polynomial;
      const zero = nullSpaceAt(input, "zero", context),
        infinite = nullSpaceAt(input, "infinite", context);
      // At infinity the method works on the reversed quadratic, and then exchanges the pencil's two matrices.
      const reversed = infinite.basis.cols > zero.basis.cols;
      const [k, c, m] = reversed ? coefficients.toReversed() : coefficients;
      const { basis, gap } = reversed ? infinite : zero;
      const u = rowSpace(basis, context),
        r = u.cols;
      const a = fromBlocks([
        [scale(c, -1), scale(multiply(k, u, { context }), -1)],
        [adjoint(u), zeros(r, r)],
      ]);
      const b = fromBlocks([
        [m, zeros(n, r)],
        [zeros(r, n), identity(r)],
      ]);
      const top = (vectors: Matrix): Matrix[] => [block(vectors, 0, 0, n, vectors.cols)];
      const step = [basis.cols].filter(Boolean);
      return {
        pencil: { ...(reversed ? { a: b, b: a } : { a, b }), right: top, left: top },
        steps: reversed ? { zero: [], infinite: step } : { zero: step, infinite: [] },
        rankGap: gap,
      };
    },
  };
}
