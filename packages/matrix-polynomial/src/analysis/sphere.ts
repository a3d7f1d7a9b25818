import {
  add,
  adjoint,
  hermitianEigen,
  identity,
  multiply,
  multiplyAdjoint,
  norm,
  scale,
  subtract,
  vector,
} from "@rootsmith/core-linalg";
import { createContext, type CallOptions } from "@rootsmith/strategy";
import { describeValue, invalid, selectMethod } from "@rootsmith/strategy/internal";
import { matrixPolynomial } from "@rootsmith/tropical-init";
import type { MatrixInput } from "../input/forms.ts";
import { readMatrixPolynomial } from "../input/read.ts";
import { denseProblem, type Eigensolver } from "../problem.ts";
import { polyeigAuto } from "../solvers/auto.ts";
import type { PolyeigStages } from "../solvers/stages.ts";
import { checkFields, readColumn, readReals } from "./input.ts";

/**
 * Solves Σ (βᵢ/(gapᵢ + δ))² = 1 for δ ≥ 0 from a first value, and gives the quotients. The reciprocal of their norm is
 * concave in δ, so Newton's method on it is safe. If δ = 0 leaves them short, the lowest mode makes up the rest.
 */
function onUnitSphere(
  gaps: Float64Array,
  beta: Float64Array,
  first: number,
): { delta: number; y: Float64Array } {
  const least = Math.max(0, ...beta.map((b, i) => Math.abs(b) - gaps[i]));
  for (let step = 0, delta = Math.max(first, least); ; step++) {
    const y = beta.map((b, i) => (b === 0 ? 0 : b / (gaps[i] + delta)));
    const length = norm(vector(y));
    const slope = y.reduce((sum, c, i) => (c === 0 ? sum : sum + (c * c) / (gaps[i] + delta)), 0);
    const next = slope > 0 ? Math.max(least, delta + ((length - 1) * length ** 2) / slope) : 0;
    if (Math.abs(next - delta) <= 1e-15 * delta || step === 200) {
      if (delta === 0 && length < 1) y[0] = Math.sqrt(1 - length ** 2);
      return { delta, y };
    }
    delta = next;
  }
}

/**
 * The x of 2-norm `radius` that minimises xᵀAx − 2bᵀx, for real symmetric A; it has (A − multiplier·I)x = b. The
 * multiplier is the leftmost eigenvalue of λ²I − 2λA + A² − bbᵀ/radius² (Gander, Golub and von Matt 1989), polished
 * on the secular equation, since that eigenvalue is double when b is orthogonal to the lowest eigenvector of A.
 */
export function sphereLeastSquares(
  matrix: MatrixInput,
  options: CallOptions<Eigensolver, PolyeigStages> & {
    readonly b: ArrayLike<number>;
    readonly radius: number;
  },
): { x: number[]; multiplier: number } {
  checkFields("sphereLeastSquares", options, ["b", "radius"]);
  const { radius } = options;
  const method = selectMethod("sphereLeastSquares", polyeigAuto, options);
  const context = createContext(options);
  const [given] = readMatrixPolynomial({ ascending: [matrix] }, context).dense().coefficients;
  const n = given.rows;
  if (given.im || norm(subtract(given, adjoint(given))) > 1e-14 * norm(given))
    throw invalid("sphereLeastSquares needs a real symmetric matrix.");
  if (!(Number.isFinite(radius) && radius > 0))
    throw invalid(`The radius must be a positive number, not ${describeValue(radius)}.`);
  const load = scale(readColumn(readReals(options.b, "b"), n, "b"), 1 / radius);
  const unit = Math.max(norm(given), norm(load)) || 1;
  const [a, b] = [given, load].map((part) => scale(part, 1 / unit));
  const coefficients = [add(multiply(a, a), multiply(b, adjoint(b)), -1), scale(a, -2), identity(n)];
  const spectrum = context.run(method, denseProblem(matrixPolynomial(coefficients, { context })));
  const leftmost = Math.min(...spectrum.values.map(({ re }) => re));
  const { values, vectors } = hermitianEigen(a, { context });
  const gaps = values.map((value) => value - values[0]);
  const { delta, y } = onUnitSphere(gaps, multiplyAdjoint(vectors, b).re, values[0] - leftmost);
  return {
    x: Array.from(scale(multiply(vectors, vector(y)), radius).re),
    multiplier: unit * (values[0] - delta),
  };
}
