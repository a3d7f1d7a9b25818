import {
  UNIT_ROUNDOFF,
  columns,
  conjugate,
  dot,
  norm,
  normalizeColumns,
  setBlock,
  zeros,
  type Complex,
  type Matrix,
} from "@rootsmith/core-linalg";
import { abs, distance, isSymmetric } from "@rootsmith/core-linalg/internal";
import { RootsmithError, optionsChecker, type Context } from "@rootsmith/strategy";
import { wholeNumber } from "@rootsmith/strategy/internal";
import * as v from "valibot";
import { heldByDoubles } from "../input/source.ts";
import { slopeWeights, weightsAt } from "../measure/evaluate.ts";
import {
  eigensolverStage,
  type CheckedMatrixPolynomial,
  type Eigenproblem,
  type Eigensolver,
  type Spectrum,
} from "../problem.ts";
import { evenUnits, inUnits, unbalanced } from "../solvers/balance.ts";
import { SETTLED, unsettled, verdictsOn, type Checked } from "./accuracy.ts";
import { callbackOperator } from "./callbacks.ts";
import { MOST_UNKNOWNS, applyWeighted, matrixOperator, pairError, type Operator } from "./operator.ts";

/** Options of the sparse solvers. */
export interface SparseSolverOptions {
  /** The backward error that every pair must reach. Default 1e-12. */
  readonly residualTolerance?: number | undefined;
  /** The number of vectors at which the search space is restarted. By default 2·count + 20; at least count + 6 are used. */
  readonly basisSize?: number | undefined;
  /** The most expansions of the search space. By default 2000 + 50·count. */
  readonly maxSteps?: number | undefined;
}

/** What a sparse solver is asked for. */
export interface Search extends Required<SparseSolverOptions> {
  readonly operator: Operator;
  readonly target: Complex;
  readonly count: number;
  readonly context: Context;
}

/** Eigenvalues with unit right vectors, and their backward errors. */
export interface Found {
  readonly values: readonly Complex[];
  readonly right: Matrix;
  readonly errors: readonly number[];
}

const USUAL_TOLERANCE = 1e-12;
const MOST_BASIS_ENTRIES = 1.2e8;
const LARGEST_BASIS = 1500;

/** Adds the backward errors to pairs. */
export function measured(operator: Operator, values: readonly Complex[], right: Matrix): Found {
  return { values, right, errors: values.map((z, j) => pairError(operator, z, columns(right, j))) };
}

/** The error for a search that ends without its pairs. */
export function notFound({ count, residualTolerance }: Search, cause: string): RootsmithError {
  return new RootsmithError(
    "no-convergence",
    `The ${count} nearest eigenvalues were not found to a backward error of ${residualTolerance}: ${cause}. Move near closer to them, ask for fewer, or raise the method's basisSize, maxSteps or residualTolerance.`,
  );
}

/** For a real problem, makes real what is real to rounding, and conjugate what is conjugate to rounding. */
function mirrored({ operator, target, residualTolerance }: Search, found: Found): Found {
  if (!operator.real || target.im === 0) return found;
  const values = [...found.values],
    errors = [...found.errors],
    settled = new Set<number>();
  found.values.forEach((z, j) => {
    const image = { re: z.re, im: -z.im };
    const mirrors = (i: number): boolean => !settled.has(i) && distance(values[i], image) <= 1e-10 * abs(z);
    const partner = mirrors(j) ? j : values.findIndex((_, i) => mirrors(i));
    if (partner < 0 || settled.has(j)) return;
    if (partner === j) image.im = 0;
    const error = pairError(operator, image, columns(found.right, partner));
    if (error > residualTolerance) return;
    values[partner] = image;
    errors[partner] = error;
    settled.add(j).add(partner);
  });
  return { values, right: found.right, errors };
}

/** Rounding turns infinite eigenvalues into huge ones with small backward errors, whose vectors A_d annihilates. */
function refuseInfinite({ operator, target, count }: Search, { values, right }: Found): void {
  const { degree, norms } = operator;
  const spurious = values.filter(
    (z, j) =>
      abs(z) > 1e3 * abs(target) &&
      norm(operator.multiply(degree, columns(right, j))) < 1e-7 * norms[degree] &&
      norms.every((w, k) => k === degree || w <= 1e-6 * norms[degree] * abs(z) ** (degree - k)) &&
      norms.some((w, k) => k < degree && w > 0),
  );
  if (spurious.length === 0) return;
  throw new RootsmithError(
    "no-convergence",
    `Only ${count - spurious.length} of the ${count} nearest eigenvalues can be told from infinite ones. Ask for fewer.`,
  );
}

/** The condition number of a simple eigenvalue with these unit vectors. */
export function conditionOf(operator: Operator, z: Complex, x: Matrix, y: Matrix): number {
  if (abs(z) === 0)
    return Math.min(Number.MAX_VALUE, operator.norms[0] / abs(dot(y, operator.multiply(1, x))) || 0);
  return Math.min(
    Number.MAX_VALUE,
    1 / abs(dot(y, applyWeighted(operator, slopeWeights(weightsAt(operator, z)), x))),
  );
}

/** Left vectors: the conjugates of the right ones if P is symmetric, and else by a step of inverse iteration from them. */
function leftVectors(search: Search, { values, right }: Found): Matrix {
  const { operator, context } = search;
  if (operator.matrices?.every(isSymmetric)) return conjugate(right);
  const left = zeros(right.rows, right.cols, true);
  values.forEach((z, j) => {
    const x = columns(right, j),
      isMirror = ({ re, im }: Complex, i: number): boolean =>
        i < j && re === z.re && im === -z.im && im !== 0;
    const twin = operator.real
      ? values.findIndex((w, i) => isMirror(w, i) && abs(dot(conjugate(x), columns(right, i))) > 1 - 1e-6)
      : -1;
    const y = twin >= 0 ? conjugate(columns(left, twin)) : normalizeColumns(operator.factor(z)(x, true));
    if (!(pairError(operator, z, y, true) <= 10 * search.residualTolerance))
      throw notFound(search, "a left eigenvector falls short");
    setBlock(left, 0, j, y);
    context.progress(j + 1, values.length);
  });
  return left;
}

/** Only a pair this accurate is sure to be polished into the same one. */
const POLISHABLE = 1e-8;

/** Pairs that rounding left short take a step of inverse iteration, at an LU each. It throws if that is not enough. */
export function polished(search: Search, { values, right, errors }: Found): Found {
  const { operator, residualTolerance } = search;
  const mended = errors.map((error, j) => {
    if (error <= residualTolerance || !(error <= POLISHABLE)) return error;
    const x = columns(right, j),
      solve = operator.factor(values[j]);
    setBlock(right, 0, j, normalizeColumns(solve(normalizeColumns(solve(x, true)))));
    return pairError(operator, values[j], x);
  });
  const worst = Math.max(...mended);
  if (worst <= residualTolerance) return { values, right, errors: mended };
  throw notFound(search, `rounding errors leave ${worst.toExponential(1)}`);
}

/** Searches with the rows and columns balanced, if their units differ much. */
function inEvenUnits(
  given: Search,
  polynomial: CheckedMatrixPolynomial,
  find: (search: Search) => Found,
  precise: boolean,
): Found {
  const { context } = given;
  const units = polynomial.callbacks
    ? undefined
    : evenUnits(polynomial.size, polynomial.coefficients, context);
  const even = units
    ? { ...polynomial, coefficients: polynomial.coefficients.map((a) => inUnits(a, units)) }
    : polynomial;
  const search = units || precise ? { ...given, operator: matrixOperator(even, context, precise) } : given;
  const found = find(search);
  refuseInfinite(search, found);
  return units
    ? polished(given, measured(given.operator, found.values, unbalanced(found.right, units.cols)))
    : found;
}

/** What the check of the values needs. Text that looks exact counts as rounded if doubles do not hold it. */
export function checkedOf(
  { polynomial, uncertainty = UNIT_ROUNDOFF }: Eigenproblem,
  { matrices = [], norms }: Pick<Operator, "matrices" | "norms">,
): Checked {
  return {
    matrices,
    norms,
    uncertainty: uncertainty === 0 && !heldByDoubles(polynomial.source ?? []) ? UNIT_ROUNDOFF : uncertainty,
  };
}

/** A value that is in doubt by more than this is refused even after refined solves; a double one is only so accurate. */
const REFUSED = 1e-6;

/** Searches, checks the values, and searches again with refined solves if they are in doubt. */
function checkedSpectrum(problem: Eigenproblem, search: Search, find: (search: Search) => Found): Spectrum {
  const { operator, residualTolerance, context } = search,
    { matrices, degree } = operator;
  const checks = problem.certify === true && matrices !== undefined,
    // The right vectors stand in for the left ones where the end coefficients are symmetric.
    needsLeft = problem.left || (checks && !(isSymmetric(matrices[0]) && isSymmetric(matrices[degree])));
  // A caller who asks for a large residual accepts errors of that size.
  const allowance = Math.max(1, residualTolerance / USUAL_TOLERANCE);
  for (let precise = false; ; precise = true) {
    let found = mirrored(search, inEvenUnits(search, problem.polynomial, find, precise));
    const { right } = found,
      left = needsLeft ? leftVectors(search, found) : undefined;
    if (checks) {
      const verdicts = verdictsOn(
        checkedOf(problem, operator),
        found.values,
        right,
        matrices.every(isSymmetric) ? undefined : left,
      );
      const open = verdicts.find(({ doubt }) => !(doubt <= allowance * (precise ? REFUSED : SETTLED)));
      if (open && precise) throw unsettled(problem, open.value);
      if (open) {
        context.note("solves refined");
        continue;
      }
      const { values, errors } = found;
      const pairs = verdicts.map((own, j) =>
        own.error <= residualTolerance ? own : { value: values[j], error: errors[j] },
      );
      found = { values: pairs.map(({ value }) => value), right, errors: pairs.map(({ error }) => error) };
    }
    const { values, errors } = found;
    const conditions =
      problem.left && left
        ? values.map((z, j) => conditionOf(operator, z, columns(right, j), columns(left, j)))
        : undefined;
    return { values, right, backwardErrors: errors, ...(conditions && { left, conditions }) };
  }
}

function checkLimits(size: number, basisSize: number): void {
  if (size <= MOST_UNKNOWNS && basisSize <= LARGEST_BASIS && size * basisSize <= MOST_BASIS_ENTRIES) return;
  throw new RootsmithError(
    "limit-exceeded",
    `A basis of ${basisSize} vectors of length ${size} is past the limits of the sparse solvers: ${LARGEST_BASIS} vectors, length ${MOST_UNKNOWNS}, ${MOST_BASIS_ENTRIES} entries in all. Ask for fewer eigenvalues, or reduce the model.`,
  );
}

/** Why a search for a few eigenvalues cannot take the problem. */
export function unlessPartial({
  polynomial,
  near,
  count,
  zeroCount,
  infiniteCount,
}: Eigenproblem): string | undefined {
  if (near === undefined || count === undefined) return "it finds a few eigenvalues, so it needs count.";
  if (zeroCount !== undefined || infiniteCount !== undefined)
    return "it makes no use of zeroCount and infiniteCount.";
  if (polynomial.basis !== "monomial") return "it needs the monomial basis.";
  return polynomial.degree < 1 ? "it needs degree 1 or more." : undefined;
}

/** Makes an eigensolver of a search for the pairs nearest a point. */
export function sparseSolver(
  factory: string,
  options: SparseSolverOptions,
  {
    find,
    declines,
    ...about
  }: Pick<Eigensolver, "id" | "summary" | "reference"> & {
    readonly find: (search: Search) => Found;
    readonly declines?: (problem: Eigenproblem) => string | undefined;
  },
): Eigensolver {
  optionsChecker(factory, {
    residualTolerance: v.custom(
      (x) => typeof x === "number" && x >= 1e-15 && x <= 1e-3,
      "a number from 1e-15 to 1e-3",
    ),
    basisSize: wholeNumber(2, LARGEST_BASIS),
    maxSteps: wholeNumber(1),
  })(options);
  return {
    ...about,
    settings: options,
    stage: eigensolverStage,
    unsuitable: (problem) => unlessPartial(problem) ?? declines?.(problem),
    run(problem, context) {
      const { polynomial, near: target = { re: 0, im: 0 }, count: asked = 1 } = problem;
      const order = polynomial.size * polynomial.degree,
        count = Math.min(asked, order);
      const { residualTolerance = USUAL_TOLERANCE, maxSteps = 2000 + 50 * count } = options;
      const basisSize = Math.min(order, Math.max(options.basisSize ?? 2 * count + 20, count + 6));
      checkLimits(polynomial.size, basisSize);
      const operator = polynomial.callbacks
        ? callbackOperator(polynomial.callbacks, context)
        : matrixOperator(polynomial, context);
      const search = { operator, target, count, residualTolerance, basisSize, maxSteps, context };
      return checkedSpectrum(problem, search, find);
    },
  };
}
