import {
  complexQuotient,
  eigen,
  generalizedEigen,
  selectColumns,
  zeros,
  type Complex,
  type EigenvaluePairs,
  type Eigenvectors,
  type Matrix,
} from "@rootsmith/core-linalg";
import { abs, timesReal } from "@rootsmith/core-linalg/internal";
import type { Context } from "@rootsmith/strategy";
import { matrixTropicalRoots, type MatrixPolynomial, type MatrixScaling } from "@rootsmith/tropical-init";
import { applyScaling, scalingAt } from "@rootsmith/tropical-init/internal";
import { removed, type Deflation, type Deflator } from "../deflate/stage.ts";
import { deflateStaircase } from "../deflate/staircase.ts";
import type { End } from "../pencil/stage.ts";
import { placesWhere } from "../places.ts";
import { measured, pick, withConjugates, type Eigenpairs } from "./eigenpairs.ts";
import type { PolyeigStages } from "./stages.ts";

/** A regular polynomial of positive degree with nonzero ends, and all that its solver works with. */
export interface Task {
  readonly polynomial: MatrixPolynomial;
  readonly left: boolean;
  readonly counts: Counts;
  readonly stages: PolyeigStages;
  readonly context: Context;
}

/** The multiplicities of 0 and ∞. */
export interface Counts extends Readonly<Record<End, number>> {
  /** How many Jordan chains have length at least 1, 2, and so on. Empty where the caller gave the count. */
  readonly steps: Readonly<Record<End, readonly number[]>>;
}

/** A pencil that is ready for QZ. */
export interface Prepared extends Deflation {
  readonly scaling: MatrixScaling;
}

/** The finite nonzero eigenvalues from one scaling, by modulus. Those lost to 0 or ∞ have an infinite error. */
export interface Run extends Eigenpairs {
  readonly logScale: number;
}

/** Scales, linearizes and, if a method is given, deflates. */
export function prepare(
  { polynomial: original, counts, stages, context }: Task,
  scaling: MatrixScaling,
  deflator?: Deflator,
  ends: readonly End[] = ["zero", "infinite"],
): Prepared {
  const polynomial = applyScaling(original, scaling);
  const pencil = context.run(stages.linearize, polynomial);
  if (!deflator) return { scaling, pencil, steps: { zero: [], infinite: [] } };
  const [zero, infinite] = (["zero", "infinite"] as const).map((end) =>
    ends.includes(end) ? counts.steps[end] : [],
  );
  return {
    scaling,
    ...context.run(deflator, { polynomial, pencil, steps: { zero, infinite }, rank: stages.rank }),
  };
}

/** One scaling serves both ends if no norm then exceeds theirs by more than this. */
const WIDEST_BULGE = 10;

/**
 * The pencils without the zero and infinite eigenvalues. If the norms bulge, each end gets a pencil of its own, at the
 * scaling of its tropical root, where a tiny coefficient does not drown.
 */
export function deflatedPencils(task: Task): Prepared[] {
  const { polynomial, counts } = task,
    { degree, norms } = polynomial;
  const ends = (["zero", "infinite"] as const).filter((end) => counts.steps[end].length > 0);
  if (ends.length === 0) return [];
  const middle = scalingAt(polynomial, (Math.log2(norms[0]) - Math.log2(norms[degree])) / degree);
  if (norms[0] * 2 ** middle.logFactor * WIDEST_BULGE >= 1)
    return [prepare(task, middle, deflateStaircase(), ends)];
  const { logRoots } = matrixTropicalRoots(polynomial);
  return ends.map((end) =>
    prepare(
      task,
      scalingAt(polynomial, logRoots[end === "zero" ? 0 : logRoots.length - 1]),
      deflateStaircase(),
      [end],
    ),
  );
}

function solvePencil(
  { a, b, left: lift, leftRows }: Prepared["pencil"],
  { left: wanted, context }: Task,
  infiniteBelow: number | undefined,
): EigenvaluePairs & Eigenvectors {
  const left = wanted && lift !== undefined;
  if (b) return generalizedEigen(a, b, { left, leftRows, infiniteBelow, context });
  const { values, ...vectors } = eigen(a, { left, balance: false, context });
  return { ...vectors, alpha: values, beta: values.map(() => 1) };
}

const INFINITE: Complex = { re: Infinity, im: 0 };

/** Whether QZ has lost a finite nonzero eigenvalue to 0 or ∞. */
export const isLost = (z: Complex): boolean => !(abs(z) > 0 && abs(z) < Infinity);

/** The polynomial's eigenpairs from those of its pencil. */
function recoverPairs(
  task: Task,
  { pencil, scaling }: Prepared,
  solved: EigenvaluePairs & Eigenvectors,
): Eigenpairs {
  const { polynomial, stages, context } = task;
  const values = solved.alpha.map((alpha, j) => {
    const own = complexQuotient(alpha, { re: solved.beta[j], im: 0 });
    const z = timesReal(pencil.eigenvalue?.(own) ?? own, 2 ** scaling.logVariable);
    return abs(z) < Infinity ? z : INFINITE;
  });
  const recover = (candidates: Matrix[], left: boolean): { vectors: Matrix; errors: number[] } =>
    context.run(stages.recover, { polynomial, values, candidates, left });
  const { vectors: right, errors } = recover(pencil.right(solved.right, solved), false);
  if (!task.left) return { values, right, left: undefined, errors };
  if (!solved.left || !pencil.left) {
    return measured(
      polynomial,
      { values, right, left: context.run(stages.eigenvectors, { polynomial, values }).left },
      context,
    );
  }
  const left = recover(pencil.left(solved.left), true);
  return {
    values,
    right,
    left: left.vectors,
    errors: errors.map((error, j) => Math.max(error, left.errors[j])),
  };
}

/** All eigenpairs of a pencil. Of a conjugate pair of a real problem, only one is worked out. */
function allPairs(task: Task, prepared: Prepared, infiniteBelow: number | undefined): Eigenpairs {
  const { a, b } = prepared.pencil;
  const solved = solvePencil(prepared.pencil, task, infiniteBelow);
  if (!task.polynomial.real || a.im || b?.im) return recoverPairs(task, prepared, solved);
  const upper = placesWhere(solved.alpha, ({ im }) => !(im < 0));
  const alpha = upper.map((j) => solved.alpha[j]),
    beta = upper.map((j) => solved.beta[j]);
  const half = recoverPairs(task, prepared, {
    alpha,
    beta,
    right: selectColumns(solved.right, upper),
    left: solved.left && selectColumns(solved.left, upper),
  });
  return withConjugates(
    half,
    placesWhere(alpha, ({ im }) => im > 0),
  );
}

/** Runs QZ on a pencil, and drops the smallest and largest values as far as the counts go beyond its deflation. */
export function runQz(task: Task, prepared: Prepared, infiniteBelow?: number): Run {
  const { polynomial, counts } = task,
    { scaling } = prepared;
  const pairs = allPairs(task, prepared, infiniteBelow),
    { values } = pairs;
  // A deflation that took more than the counts allow has lost eigenvalues.
  const [low, high] = (["zero", "infinite"] as const).map((end) => counts[end] - removed(prepared, end));
  const moduli = values.map(abs);
  const order = values.map((_, j) => j).sort((i, j) => moduli[i] - moduli[j] || 0);
  const places = [
    ...new Array<number>(Math.max(0, -low)).fill(-1),
    ...order,
    ...new Array<number>(Math.max(0, -high)).fill(-2),
  ];
  const kept = places.slice(Math.max(0, low), places.length - Math.max(0, high));
  const blank = zeros(polynomial.size, 1);
  const source = values.length > 0 ? pairs : { ...pairs, right: blank, left: pairs.left && blank };
  const chosen = kept.map((j) => (j >= 0 ? values[j] : j === -1 ? { re: 0, im: 0 } : INFINITE));
  const picked = pick(
    source,
    kept.map((j) => Math.max(0, j)),
  );
  return {
    ...picked,
    values: chosen,
    errors: picked.errors.map((error, j) => (isLost(chosen[j]) ? Infinity : error)),
    logScale: scaling.logVariable,
  };
}
