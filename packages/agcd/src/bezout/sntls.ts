// Structured nonlinear total least squares on the Bezout matrix (Sun and Zhi 2007, section 3).
import {
  add,
  adjoint,
  block,
  columns,
  fromBlocks,
  identity,
  leastSquares,
  lu,
  luSolve,
  multiply,
  norm,
  scale,
  setBlock,
  subtract,
  svd,
  zeros,
  type Matrix,
} from "@rootsmith/core-linalg";
import type { FloatPolynomial } from "@rootsmith/polynomial";
import { rootsOf } from "@rootsmith/root-iteration/internal";
import type { Context } from "@rootsmith/strategy";
import * as v from "valibot";
import { lacking } from "../model/capabilities.ts";
import { withBestCofactors } from "../model/complete.ts";
import { nearestOf } from "../model/distance.ts";
import { stepOptions, type StepOptions } from "../model/iteration.ts";
import { checkEntries, stack, sum, unstack, workMatrix } from "../polynomials/dense.ts";
import { SUN } from "../references.ts";
import { isFinite } from "../solvers/solve.ts";
import { refineStage, type Refined, type RefineInput, type RefineStrategy } from "../stages.ts";
import { pinned, runUndamped, withoutColumn, withZeroAt, type Advance } from "../stln/iteration.ts";
import { STLN_LIMITS } from "../stln/least-squares.ts";
import { leadingEquations } from "../stln/linear-program.ts";
import { lacksRows } from "../stln/starts.ts";
import { sylvesterStart } from "../sylvester/sweep.ts";
import { bezoutOf, divisorFromBezout, leaderOf, realBezout } from "./matrix.ts";

/** The options of {@link bezoutSntls}. By default at most 100 steps, to a step of 1e-10. */
export interface SntlsOptions extends StepOptions {
  /** Where the changes begin: at the start's (the default), at zero, or at the first-order solution (3.4). */
  readonly begin?: "start" | "zero" | "first-order" | undefined;
}

/** The Jacobian (3.7) of B(ζ)·y. B is bilinear, so each column is a Bezout product itself. */
function jacobianOf(list: readonly FloatPolynomial[], y: Matrix, skipped: number, context: Context): Matrix {
  const leader = leaderOf(list);
  const n = list[leader].degree;
  const offset = (i: number): number => sum(list.slice(0, i).map((p) => p.re.length));
  const jacobian = workMatrix((list.length - 1) * n, offset(list.length), false);
  const applied = (f: Float64Array, g: Float64Array): Matrix =>
    multiply(columns(realBezout(f, g, n), skipped, skipped + y.rows), y);
  list.forEach((p, j) => {
    if (j === leader) return;
    const top = n * (j < leader ? j : j - 1);
    for (let k = 0; k <= n; k++) {
      const monomial = new Float64Array(k + 1).fill(1, k);
      setBlock(jacobian, top, offset(leader) + k, applied(monomial, p.re));
      if (k <= p.degree) setBlock(jacobian, top, offset(j) + k, applied(list[leader].re, monomial));
      context.checkTime();
    }
  });
  return jacobian;
}

/** (Δs, Δx) from the Newton system (3.8), solved for the new multipliers. */
function newtonStep(rows: Matrix, right: Matrix, changes: Matrix, context: Context): Matrix {
  checkEntries(rows.rows + rows.cols, rows.rows + rows.cols);
  const curvature = zeros(rows.cols, rows.cols);
  setBlock(curvature, 0, 0, identity(changes.rows));
  const system = fromBlocks([
    [curvature, adjoint(rows)],
    [rows, zeros(rows.rows, rows.rows)],
  ]);
  const target = fromBlocks([[scale(changes, -1)], [zeros(rows.cols - changes.rows, 1)], [right]]);
  return block(luSolve(lu(system, { context }), target), 0, 0, rows.cols, 1);
}

/**
 * How many columns of the Bezout matrix to pass over before the n − k + 1 that are kept. The paper passes over none,
 * but then a common root z gives a false near-dependence of size |z|^-k, which derails the iteration. The kept
 * columns have a Toeplitz matrix of the divisor as a factor, which is well conditioned when it is shifted by the
 * number of roots outside the unit circle. The root nearest to the circle is left out of that count, so that it
 * leads the null vector, whose entries then decay least.
 */
function skippedColumns(divisor: FloatPolynomial, context: Context): number {
  if (!isFinite(stack([divisor]))) return 0;
  const [low, high] = [divisor.re.findIndex((c) => c !== 0), divisor.re.findLastIndex((c) => c !== 0)];
  const trimmed = { degree: high - low, re: divisor.re.slice(low, high + 1), im: undefined };
  const finite = high > low ? context.folded(() => rootsOf(trimmed, context)) : [];
  const logs = finite.map((z) => Math.log(Math.hypot(z.re, z.im))).sort((a, b) => Math.abs(a) - Math.abs(b));
  return Math.min(divisor.degree - 1, divisor.degree - high + logs.slice(1).filter((log) => log > 0).length);
}

function iterate(
  input: RefineInput,
  limits: Required<StepOptions>,
  begin: SntlsOptions["begin"],
  context: Context,
): Refined {
  const { problem, start } = input;
  const { degree } = start.divisor;
  const given = stack(problem.polynomials);
  const listAt = (changes: Matrix): FloatPolynomial[] =>
    unstack(
      1,
      add(given, changes),
      problem.polynomials.map((p) => p.degree),
    );
  const skipped = begin === "start" ? skippedColumns(start.divisor, context) : 0;
  const keptOf = (list: readonly FloatPolynomial[]): Matrix => {
    const all = bezoutOf(list, 1);
    return columns(all, skipped, skipped + all.cols - degree + 1);
  };
  // Theorem 2.3 reads the divisor from a null vector of the first columns only.
  const divisorOf = (list: FloatPolynomial[], nullVector: Matrix): FloatPolynomial =>
    skipped === 0
      ? divisorFromBezout(list, nullVector, context)
      : sylvesterStart().run({ problem: { ...problem, polynomials: list }, degree }, context)[0].divisor;
  let changes = begin === "start" ? subtract(stack(nearestOf(problem, start)), given) : zeros(given.rows, 1);
  const first = keptOf(listAt(changes));
  if (!isFinite(first)) return { ...start, steps: 0, converged: false };
  // As in the paper, one column stays on the right side throughout.
  const { at, x } = pinned(columns(svd(first, { context }).v, first.cols - 1));
  let y = x;
  if (begin === "first-order") {
    changes = scale(
      leastSquares(jacobianOf(problem.polynomials, y, skipped, context), multiply(first, y), {
        tolerance: 1e-10,
        context,
      }).solution,
      -1,
    );
  } else if (begin === "zero" && y.rows > 1) {
    y = withZeroAt(leastSquares(withoutColumn(first, at), columns(first, at), { context }).solution, at);
    y.re[at] = -1;
  }
  const advance = (): Advance | undefined => {
    const list = listAt(changes);
    const matrix = keptOf(list);
    const linear = fromBlocks([[jacobianOf(list, y, skipped, context), withoutColumn(matrix, at)]]);
    if (!isFinite(linear)) return undefined;
    // With three or more polynomials the equations are dependent at a solution, which makes (3.8) singular.
    const rank = y.rows - 1 + (list.length - 1) * degree;
    const step = newtonStep(
      ...leadingEquations(linear, scale(multiply(matrix, y), -1), rank, context),
      changes,
      context,
    );
    if (!isFinite(step)) return undefined;
    // Only this part measures the step: roots of unlike sizes leave the null vector ill-determined.
    const change = block(step, 0, 0, given.rows, 1);
    changes = add(changes, change);
    y = add(y, withZeroAt(block(step, given.rows, 0, y.rows - 1, 1), at));
    const divisor = divisorOf(listAt(changes), y);
    return isFinite(stack([divisor]))
      ? { factors: withBestCofactors(problem, divisor, context), changes, length: norm(change) }
      : undefined;
  };
  // A beginning of its own sets the start aside, so that the result is what this beginning leads to.
  const own = begin === "start" ? undefined : advance();
  return runUndamped({ problem, start: own?.factors ?? start }, limits, advance, context);
}

/** Structured nonlinear total least squares on the Bezout matrix, for real polynomials. It is undamped: check `converged`. */
export function bezoutSntls(options: SntlsOptions = {}): RefineStrategy {
  const limits = stepOptions("bezout-sntls", options, STLN_LIMITS, {
    begin: v.picklist(["start", "zero", "first-order"], '"start", "zero" or "first-order"'),
  });
  const { begin = "start" } = options;
  return {
    id: "bezout-sntls",
    stage: refineStage,
    settings: options,
    summary: "Structured nonlinear total least squares on the Bezout matrix; real, one variable.",
    reference: SUN,
    unsuitable: (input) =>
      lacksRows(input) ??
      lacking(input.problem, ["variables", "complex", "weights", "equalities", "norms", "multiplicity"]),
    run: (input, context) => iterate(input, limits, begin, context),
  };
}
