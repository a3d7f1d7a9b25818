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
import { bezoutOf, divisorFromBezout, leaderOf, realBezout } from "./matrix.ts";

/** The options of {@link bezoutSntls}. By default at most 100 steps, to a step of 1e-10. */
export interface SntlsOptions extends StepOptions {
  /** Where the changes begin: at the start's (the default), at zero, or at the first-order solution (3.4). */
  readonly begin?: "start" | "zero" | "first-order" | undefined;
}

/** The Jacobian (3.7) of B(ζ)·y. B is bilinear, so each column is a Bezout product itself. */
function jacobianOf(list: readonly FloatPolynomial[], y: Matrix, context: Context): Matrix {
  const leader = leaderOf(list);
  const n = list[leader].degree;
  const offset = (i: number): number => sum(list.slice(0, i).map((p) => p.re.length));
  const jacobian = workMatrix((list.length - 1) * n, offset(list.length), false);
  const applied = (f: Float64Array, g: Float64Array): Matrix =>
    multiply(columns(realBezout(f, g, n), 0, y.rows), y);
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
  let changes = begin === "start" ? subtract(stack(nearestOf(problem, start)), given) : zeros(given.rows, 1);
  const first = bezoutOf(listAt(changes), degree);
  if (!isFinite(first)) return { ...start, steps: 0, converged: false };
  // As in the paper, one column stays on the right side throughout.
  const { at, x } = pinned(columns(svd(first, { context }).v, first.cols - 1));
  let y = x;
  if (begin === "first-order") {
    changes = scale(
      leastSquares(jacobianOf(problem.polynomials, y, context), multiply(first, y), {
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
    const matrix = bezoutOf(list, degree);
    const linear = fromBlocks([[jacobianOf(list, y, context), withoutColumn(matrix, at)]]);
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
    const divisor = divisorFromBezout(listAt(changes), y, context);
    return isFinite(stack([divisor]))
      ? { factors: withBestCofactors(problem, divisor, context), changes, length: norm(change) }
      : undefined;
  };
  // A beginning of its own sets the start aside, so that the result is what this beginning leads to.
  const own = begin === "start" ? undefined : advance();
  return runUndamped({ problem, start: own?.factors ?? start }, limits, advance, context);
}

const reversed = (p: FloatPolynomial): FloatPolynomial => ({ ...p, re: p.re.toReversed() });

/** About the modulus of the largest root. */
function rootBound({ degree, re }: FloatPolynomial): number {
  const bounds = re.subarray(0, degree).map((c, k) => Math.abs(c / re[degree]) ** (1 / (degree - k)));
  return bounds.reduce((most, bound) => Math.max(most, bound || 0), 0);
}

/**
 * A common root z gives the kept columns a false near-dependence of size |z|^-k, which derails the iteration.
 * Reversal keeps all distances, so it works on whichever of the two lists has the smaller common roots.
 */
function iterateEitherWay(
  input: RefineInput,
  limits: Required<StepOptions>,
  begin: SntlsOptions["begin"],
  context: Context,
): Refined {
  const { problem, start } = input;
  const divisor = reversed(start.divisor);
  const reversible = begin === "start" && problem.polynomials.every((p) => p.re[0] !== 0);
  if (!reversible || !(rootBound(divisor) < rootBound(start.divisor))) {
    return iterate(input, limits, begin, context);
  }
  context.note("worked on the reversed polynomials");
  const mirror = { ...problem, polynomials: problem.polynomials.map(reversed) };
  const found = iterate(
    { problem: mirror, start: withBestCofactors(mirror, divisor, context) },
    limits,
    begin,
    context,
  );
  return { ...found, ...withBestCofactors(problem, reversed(found.divisor), context) };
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
    run: (input, context) => iterateEitherWay(input, limits, begin, context),
  };
}
