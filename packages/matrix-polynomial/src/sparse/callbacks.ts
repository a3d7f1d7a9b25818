import {
  complexQuotient,
  copy,
  gmres,
  norm,
  scale,
  vector,
  type Complex,
  type Matrix,
} from "@rootsmith/core-linalg";
import { abs } from "@rootsmith/core-linalg/internal";
import { RootsmithError, type Context } from "@rootsmith/strategy";
import { describeValue, invalid } from "@rootsmith/strategy/internal";
import type { ComplexVector, MatrixFreeInput } from "../input/forms.ts";
import { weightsAt } from "../measure/evaluate.ts";
import { applyWeighted, estimateNorm, type Operator, type Solve } from "./operator.ts";

const GMRES_BACKWARD_ERROR = 1e-14;

/** Gives a callback a copy of x, and copies what comes back: it may keep or reuse either. */
function call(name: string, x: Matrix, callback: (x: ComplexVector) => unknown): Matrix {
  const result = callback({ re: x.re.slice(), im: x.im?.slice() ?? new Float64Array(x.rows) });
  const { re, im } = (result ?? {}) as Partial<ComplexVector>;
  if (re?.length === x.rows && im?.length === x.rows)
    return vector(Float64Array.from(re), Float64Array.from(im));
  throw invalid(
    `The callback ${name} must return { re, im }, two lists of ${x.rows} numbers, not ${describeValue(result)}.`,
  );
}

function iterativeSolver(operator: Operator, z: Complex, context: Context): Solve {
  const weights = weightsAt(operator, z);
  return (b, adjoint) => {
    const { x, residual } = gmres((v) => applyWeighted(operator, weights, v, adjoint), copy(b, true), {
      residualTolerance: GMRES_BACKWARD_ERROR,
      context,
    });
    if (residual * norm(b) <= GMRES_BACKWARD_ERROR * (norm(x) + norm(b))) return x;
    throw new RootsmithError(
      "no-convergence",
      `GMRES stalled at a residual of ${residual.toExponential(1)} in a solve with P(shift). Supply the callback factor.`,
    );
  };
}

/** The operator of a user's callbacks. Without `factor` it solves by GMRES. */
export function callbackOperator(input: MatrixFreeInput, context: Context): Operator {
  const { size, degree } = input;
  const multiply = (k: number, x: Matrix, adjoint = false): Matrix => {
    const y = call("multiply", x, (v) => input.multiply(k, v, adjoint));
    if (norm(y) < Infinity || !(norm(x) < Infinity)) return y;
    throw invalid(`The callback multiply returned an entry that is not finite, for coefficient A${k}.`);
  };
  const norms = Array.from({ length: degree + 1 }, (_, k) =>
    estimateNorm(size, (x) => multiply(k, x), context),
  );
  const factor = (z: Complex): Solve => {
    if (!input.factor) return iterativeSolver(operator, z, context);
    const solve = input.factor({ ...z }),
      weights = weightsAt(operator, z);
    if (typeof solve !== "function")
      throw invalid(`The callback factor must return a function, not ${describeValue(solve)}.`);
    const { re, im } = complexQuotient({ re: 1, im: 0 }, weights[0]);
    if (!(abs({ re, im }) < Infinity))
      throw new RootsmithError("limit-exceeded", "P(shift) overflows. Scale the problem.");
    return (b, adjoint = false) =>
      scale(
        call("that factor returns", b, (v) => solve(v, adjoint)),
        re,
        adjoint ? -im : im,
      );
  };
  const operator = { size, degree, real: false, norms, multiply, factor };
  return operator;
}
