// The finite eigenvalues of a singular polynomial: the λ at which its rank falls. A random projection to the normal
// rank keeps them, and adds others, whose vectors the rest of P does not annihilate (Hochstenbach, Mehl and Plestenjak 2023).
import {
  columnNorms,
  multiply,
  multiplyAdjoint,
  qr,
  qrQ,
  zeros,
  type Complex,
  type Matrix,
} from "@rootsmith/core-linalg";
import { abs } from "@rootsmith/core-linalg/internal";
import { RootsmithError, type Context } from "@rootsmith/strategy";
import { gaussian } from "@rootsmith/strategy/internal";
import { matrixPolynomial, type MatrixPolynomial } from "@rootsmith/tropical-init";
import { matchValues, relativeDistance } from "../matching.ts";
import { applyCombinations } from "../measure/evaluate.ts";
import { placesWhere } from "../places.ts";
import type { Spectrum } from "../problem.ts";
import { pick, type Eigenpairs } from "./eigenpairs.ts";

/** True eigenvalues have backward errors near roundoff on P, and the others near 1. This lies halfway. */
const TRUE_EIGENVALUE = 1e-8;
/** Two projections must agree on every value to this, which allows for the scatter of a Jordan chain. */
const AGREEMENT = 1e-2;
const MOST_PROJECTIONS = 5;

/** What the projections need of a basis and its solver. */
export interface RegularSolver {
  /** The values of the basis, scaled so that residuals are backward errors. */
  readonly weights: (polynomial: MatrixPolynomial, z: Complex) => Complex[];
  /** All finite eigenvalues, with both kinds of vectors. */
  readonly solve: (regular: MatrixPolynomial) => Spectrum;
}

function projected(
  polynomial: MatrixPolynomial,
  rank: number,
  { weights, solve }: RegularSolver,
  threshold: number,
  context: Context,
): Eigenpairs {
  const options = { context };
  const [u, v] = [0, 1].map(() => {
    const random = zeros(polynomial.size, rank);
    for (let p = 0; p < random.re.length; p++) random.re[p] = gaussian(() => context.random());
    return qrQ(qr(random, options), options);
  });
  const inner = solve(
    matrixPolynomial(
      polynomial.coefficients.map((a) => multiplyAdjoint(u, multiply(a, v, options), options)),
      options,
    ),
  );
  const { values } = inner,
    none = zeros(rank, 0);
  const [right, left] = [multiply(v, inner.right ?? none, options), multiply(u, inner.left ?? none, options)];
  const at = values.map((z) => weights(polynomial, z));
  const residuals = (x: Matrix, adjoint: boolean): Float64Array =>
    columnNorms(applyCombinations(polynomial, at, x, { adjoint, context }));
  const leftErrors = residuals(left, true);
  const errors = Array.from(residuals(right, false), (error, j) => Math.max(error, leftErrors[j]));
  // No random eigenvalue is exactly 0.
  return pick(
    { values, right, left, errors },
    placesWhere(values, (z, j) => errors[j] <= threshold || abs(z) === 0),
  );
}

function agree(a: Eigenpairs, b: Eigenpairs): boolean {
  if (a.values.length !== b.values.length) return false;
  return matchValues(a.values, b.values, relativeDistance).every(
    (j, i) => relativeDistance(a.values[i], b.values[j]) <= AGREEMENT,
  );
}

/** The eigenpairs on which two projections agree. `uncertainty` is that of the coefficients. */
export function singularPairs(
  polynomial: MatrixPolynomial,
  rank: number,
  solver: RegularSolver,
  uncertainty: number,
  context: Context,
): Eigenpairs {
  context.note(`singular, of normal rank ${rank}`);
  const tried: Eigenpairs[] = [];
  const worst = ({ errors }: Eigenpairs): number => Math.max(0, ...errors);
  for (let attempt = 0; attempt < MOST_PROJECTIONS; attempt++) {
    try {
      const pairs = context.folded(() =>
        projected(polynomial, rank, solver, Math.max(TRUE_EIGENVALUE, Math.sqrt(uncertainty)), context),
      );
      const other = tried.find((earlier) => agree(earlier, pairs));
      if (other) return worst(other) < worst(pairs) ? other : pairs;
      tried.push(pairs);
    } catch (error) {
      // An unlucky projection can be ill conditioned where the polynomial is not.
      if (!(error instanceof RootsmithError && ["ill-conditioned", "no-convergence"].includes(error.code)))
        throw error;
    }
  }
  throw new RootsmithError(
    "ill-conditioned",
    `The matrix polynomial is singular, of rank ${rank}, and the data do not determine where its rank falls: random projections disagree. Remove the repeated equations and the unused unknowns.`,
  );
}
