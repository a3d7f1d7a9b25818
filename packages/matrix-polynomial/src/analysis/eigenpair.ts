// One eigenpair at a time: its refinement, and the condition of its vector.
import {
  UNIT_ROUNDOFF,
  add,
  adjoint,
  columns,
  complexQuotient,
  copy,
  dot,
  lu,
  luSolve,
  multiply,
  multiplyAdjoint,
  norm,
  normalizeColumns,
  qr,
  qrQ,
  scale,
  singularValues,
  toRows,
  type Complex,
  type Matrix,
} from "@rootsmith/core-linalg";
import { abs, isFiniteMatrix } from "@rootsmith/core-linalg/internal";
import { readDoubleScalar, type Scalar } from "@rootsmith/polynomial";
import { RootsmithError, createContext, type RunOptions } from "@rootsmith/strategy";
import { invalid, runOptionsChecker } from "@rootsmith/strategy/internal";
import type { MatrixPolynomial } from "@rootsmith/tropical-init";
import type { MatrixPolynomialInput } from "../input/forms.ts";
import { backwardErrors, errorGoal } from "../measure/errors.ts";
import { inverseIteration } from "../refine/inverse-iteration.ts";
import { checkFields, readColumn, readPowers } from "./input.ts";

const MOST_STEPS = 60;

/** P(z) and P′(z), both divided by Σ‖Aₖ‖|z|ᵏ. */
function valueAndSlope({ coefficients, norms }: MatrixPolynomial, z: Complex): Matrix[] {
  const terms = norms.reduceRight((sum, w) => sum * abs(z) + w, 0) || 1;
  return [coefficients, coefficients.map((a, k) => scale(a, k)).slice(1)].map((list) =>
    scale(
      list.reduceRight((sum, a) => add(a, sum, z.re, z.im)),
      1 / terms,
    ),
  );
}

function readVector(list: unknown, size: number, name: string): Matrix {
  const x = readColumn(list, size, name);
  if (norm(x) === 0) throw invalid(`${name} is zero, and so no eigenvector.`);
  return normalizeColumns(copy(x, true));
}

/**
 * Refines an eigenvalue and its right vector by Newton's method, at one LU factorization a step. Without a vector,
 * inverse iteration gives the first. A real start on a real problem stays real. Throws `no-convergence` if it fails.
 */
export function newtonPair(
  input: MatrixPolynomialInput,
  options: RunOptions & { readonly value: Scalar; readonly right?: readonly Scalar[] | undefined },
): Complex & { right: Complex[]; backwardError: number; steps: number } {
  checkFields("newtonPair", options, ["value", "right"], runOptionsChecker);
  const context = createContext(options);
  const polynomial = readPowers("newtonPair", input, context);
  let z = readDoubleScalar(options.value, "the value");
  let x =
    options.right === undefined
      ? context.run(inverseIteration(), { polynomial, values: [z] }).right
      : readVector(options.right, polynomial.size, "right");
  for (let steps = 0; steps <= MOST_STEPS; steps++) {
    const [backwardError] = backwardErrors(polynomial, [z], x, { context });
    if (backwardError <= errorGoal(polynomial))
      return { ...z, right: toRows(x).flat(), backwardError, steps };
    const [value, slope] = valueAndSlope(polynomial, z);
    if (!isFiniteMatrix(value) || !isFiniteMatrix(x)) break;
    const next = luSolve(lu(value, { leastPivot: UNIT_ROUNDOFF / 16, context }), multiply(slope, x));
    const step = complexQuotient({ re: 1, im: 0 }, dot(x, next));
    if (!(abs(step) < Infinity)) break;
    z = { re: z.re - step.re, im: z.im - step.im };
    x = normalizeColumns(next);
  }
  throw new RootsmithError(
    "no-convergence",
    "Newton's method reached no eigenpair. Start nearer, or off the real axis.",
  );
}

/**
 * The condition number of the right eigenvector of a simple eigenvalue, as `polyeig` lists it with `vectors: true`:
 * ‖V(WᴴP(λ)V)⁻¹Wᴴ‖·Σ‖Aₖ‖|λ|ᵏ, with V and W orthogonal to P′(λ)ᴴ·left and P′(λ)·right (Tisseur 2000).
 */
export function eigenvectorCondition(
  input: MatrixPolynomialInput,
  eigenvalue: Complex & { readonly right?: readonly Scalar[]; readonly left?: readonly Scalar[] },
): number {
  const polynomial = readPowers("eigenvectorCondition", input, createContext());
  const n = polynomial.size;
  const { re, im, right, left } = Object(eigenvalue) as Record<string, unknown>;
  const [value, slope] = valueAndSlope(polynomial, readDoubleScalar({ re, im }, "the eigenvalue"));
  const [x, y] = [readVector(right, n, "right"), readVector(left, n, "left")];
  if (n === 1) return 0;
  const complement = (u: Matrix): Matrix => columns(qrQ(qr(u), { full: true }), 1, n);
  const [v, w] = [multiply(adjoint(slope), y), multiply(slope, x)].map(complement);
  return Math.min(Number.MAX_VALUE, 1 / singularValues(multiplyAdjoint(w, multiply(value, v)))[n - 2]);
}
