// Iterations that tend to the dominant or the minimal solvent by themselves.
import {
  add,
  columns,
  fromBlocks,
  identity,
  multiply,
  norm,
  scale,
  subtract,
  zeros,
  type Matrix,
} from "@rootsmith/core-linalg";
import type { Context } from "@rootsmith/strategy";
import { wholeNumber } from "@rootsmith/strategy/internal";
import { leftDivide, monic, rightDivide, valueAt } from "./algebra.ts";
import {
  iterativeMethod,
  unlessInvertible,
  type Iteration,
  type SolventIterationOptions,
} from "./iteration.ts";
import { unlessStartless, type SolventMethod, type SolventProblem } from "./stage.ts";

const DENNIS = "Dennis, Traub and Weber, 1978, Algorithms for solvents of matrix polynomials";

/** The parts of an iteration for the dominant solvent of a monic polynomial. The minimal one comes from its reverse. */
export function extremeIteration(
  dominant: (coefficients: readonly Matrix[], context: Context) => Iterable<Matrix>,
): Pick<Iteration, "iterates" | "unsuitable" | "maxSteps"> {
  return {
    maxSteps: 2000,
    unsuitable: (problem: SolventProblem) =>
      unlessStartless(problem) ??
      (typeof problem.which === "string"
        ? unlessInvertible(problem, problem.which === "minimal" ? 0 : problem.polynomial.degree)
        : "it finds only the dominant or the minimal solvent."),
    *iterates({ polynomial: { coefficients, size }, which }, _start, context) {
      const reversed = which === "minimal";
      const normal = monic(reversed ? coefficients.toReversed() : coefficients, { context });
      for (const x of normal ? dominant(normal, context) : []) {
        const iterate = reversed ? leftDivide(x, identity(size), { context }) : x;
        if (!iterate) return;
        yield iterate;
      }
    },
  };
}

/** The coefficients of tᵐ⁻¹·I, which is also the start of Bernoulli's recurrence. */
function lastUnit(coefficients: readonly Matrix[]): Matrix[] {
  const n = coefficients[0].rows;
  return [...coefficients.slice(2).map(() => zeros(n, n)), identity(n)];
}

function* bernoulliIterates(coefficients: readonly Matrix[], context: Context): Generator<Matrix> {
  const unit = identity(coefficients[0].rows);
  for (let blocks = lastUnit(coefficients); ;) {
    const sum = blocks.map((y, k) => multiply(coefficients[k], y, { context })).reduce((a, b) => add(a, b));
    const x = scale(sum, -1);
    yield x;
    // Dividing by the newest block keeps the blocks from losing rank.
    const inverse = leftDivide(x, unit, { context });
    if (!inverse) return;
    blocks = [...blocks.slice(1).map((y) => multiply(y, inverse, { context })), unit];
  }
}

/** Bernoulli's recurrence. It converges linearly, at the ratio of the moduli on the two sides of the cut. */
export function bernoulli(options: SolventIterationOptions = {}): SolventMethod {
  return iterativeMethod(
    {
      id: "bernoulli",
      summary: "Bernoulli's recurrence for the dominant or minimal solvent, normalised at each step.",
      reference: DENNIS,
      ...extremeIteration(bernoulliIterates),
    },
    options,
  );
}

/** Options of {@link traub}. */
export interface TraubOptions extends SolventIterationOptions {
  /** Steps of the first stage. Default 4. More converge faster, but beyond about 5 they lose accuracy. */
  readonly depth?: number | undefined;
}

function* traubIterates(coefficients: readonly Matrix[], depth: number, context: Context): Generator<Matrix> {
  const top = coefficients.length - 2,
    n = coefficients[0].rows;
  let g = lastUnit(coefficients),
    before = g;
  for (let j = 0; j < depth; j++) {
    const factor = 1 / (Math.max(...g.map((c) => norm(c))) || 1);
    const old = g.map((c) => scale(c, factor));
    g = old.map((_, k) =>
      subtract(k > 0 ? old[k - 1] : zeros(n, n), multiply(old[top], coefficients[k], { context })),
    );
    before = old;
  }
  let x = rightDivide(g[top], before[top], { context });
  for (; x; x = rightDivide(valueAt(g, x, { context }), valueAt(before, x, { context }), { context }))
    yield x;
}

/** Traub's two stages: remainders G of powers of t modulo P, and then X ← G_l(X)·G_{l−1}(X)⁻¹. */
export function traub(options: TraubOptions = {}): SolventMethod {
  return iterativeMethod(
    {
      id: "traub",
      summary: "Traub's two-stage iteration for the dominant or minimal solvent.",
      reference: DENNIS,
      schemas: { depth: wholeNumber(1, 100) },
      ...extremeIteration((coefficients, context) =>
        traubIterates(coefficients, options.depth ?? 4, context),
      ),
    },
    options,
  );
}

/** The iterates of cyclic reduction, until it breaks down. */
export function* reductionIterates(coefficients: readonly Matrix[], context: Context): Generator<Matrix> {
  let [a, b, c] = coefficients;
  const product = (left: Matrix, right: Matrix): Matrix => multiply(left, right, { context });
  for (let h = b; ;) {
    const iterate = leftDivide(h, scale(coefficients[0], -1), { context });
    if (!iterate) return;
    yield iterate;
    const both = leftDivide(b, fromBlocks([[a, c]]), { context });
    if (!both) return;
    const x = columns(both, 0, b.cols),
      y = columns(both, b.cols, both.cols),
      cx = product(c, x);
    h = subtract(h, cx);
    b = subtract(b, add(product(a, y), cx));
    [a, c] = [product(a, x), product(c, y)];
    // Only products of a and c matter, and one of them alone would overflow.
    const ratio = Math.sqrt(norm(c)) / Math.sqrt(norm(a));
    const balance = ratio > 0 && ratio < Infinity ? ratio : 1;
    [a, c] = [scale(a, -balance), scale(c, -1 / balance)];
  }
}

/** Cyclic reduction, for the minimal solvent of a quadratic. It converges quadratically, at O(n³) a step. */
export function cyclicReduction(options: SolventIterationOptions = {}): SolventMethod {
  return iterativeMethod(
    {
      id: "cyclic-reduction",
      summary: "Cyclic reduction for the minimal solvent of a quadratic.",
      reference:
        "Bini and Meini, 1996, On the solution of a nonlinear matrix equation arising in queueing problems",
      maxSteps: 100,
      unsuitable: (problem) =>
        problem.polynomial.degree === 2 && (problem.which ?? "minimal") === "minimal"
          ? unlessStartless(problem)
          : "it finds only the minimal solvent of a quadratic.",
      iterates: ({ polynomial }, _start, context) => reductionIterates(polynomial.coefficients, context),
    },
    options,
  );
}
