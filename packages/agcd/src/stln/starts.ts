// The starts of Kaltofen, Yang and Zhi 2006: (6) and (7), and for complex optima (17) and (18).
import { add, leastSquares, multiply, norm, subtract, vector, type Matrix } from "@rootsmith/core-linalg";
import { optionsChecker, type Context } from "@rootsmith/strategy";
import { gaussian, positiveNumber, wholeNumber } from "@rootsmith/strategy/internal";
import { allowedChanges } from "../model/feasible.ts";
import { stack } from "../polynomials/dense.ts";
import { KALTOFEN } from "../references.ts";
import { nullVector } from "../solvers/solve.ts";
import { startStage, type DegreeProblem, type Factorization, type StartStrategy } from "../stages.ts";
import { SylvesterStructure } from "./structure.ts";

/** H·Hᴴ is singular for several polynomials or variables; smaller directions of H count as zero. */
const RANK_CUTOFF = 1e-10;

export function lacksRows({ problem }: Pick<DegreeProblem, "problem">): string | undefined {
  return problem.polynomials.length * (problem.multiplicity ?? 1) < 2
    ? "it needs two polynomials that are not zero."
    : undefined;
}

/** The least allowed change that makes the smallest singular vector a null vector, after `shake` has moved the data. */
function lagrangeStart(
  { problem, degree }: DegreeProblem,
  context: Context,
  shake?: (count: number) => Matrix,
): Factorization {
  const structure = new SylvesterStructure(problem, degree);
  const given = stack(problem.polynomials);
  const { matrix: basis, offset } = allowedChanges(problem.equalities, given, context);
  const feasible = add(given, offset);
  const shaken = shake ? add(feasible, multiply(basis, shake(basis.cols)), 0, 1) : feasible;
  const matrix = structure.at(shaken);
  const x = nullVector(matrix, context).vector;
  if (basis.cols === 0) return structure.factorization(shaken, x, context);
  const { solution } = leastSquares(multiply(structure.slopes(x), basis), multiply(matrix, x), {
    tolerance: RANK_CUTOFF,
    context,
  });
  return structure.factorization(subtract(shaken, multiply(basis, solution)), x, context);
}

/** A start that already has a common divisor and keeps the equalities, by Lagrange multipliers. */
export function stlnLagrangeStart(): StartStrategy {
  return {
    id: "stln-lagrange-start",
    stage: startStage,
    summary:
      "The least change that turns the Sylvester matrix's smallest singular vector into a null vector.",
    reference: KALTOFEN,
    unsuitable: lacksRows,
    run: (input, context) => [lagrangeStart(input, context)],
  };
}

/** `count` starts (default 8) from data with imaginary `noise` (default 0.01, relative), to leave the real axis. */
export function complexRestart(
  options: { readonly count?: number | undefined; readonly noise?: number | undefined } = {},
): StartStrategy {
  optionsChecker("complex-restart", { count: wholeNumber(1, 10_000), noise: positiveNumber() })(options);
  const { count = 8, noise = 0.01 } = options;
  return {
    id: "complex-restart",
    stage: startStage,
    settings: options,
    summary:
      "Several Lagrange starts from data with a little imaginary noise, for complex optima of real inputs.",
    reference: KALTOFEN,
    unsuitable: (input) =>
      input.problem.field === "real" ? 'it needs the field "complex".' : lacksRows(input),
    run(input, context) {
      const size = noise * Math.min(...input.problem.polynomials.map((p) => norm(stack([p]))));
      const shake = (length: number): Matrix =>
        vector(Float64Array.from({ length }, () => size * gaussian(() => context.random())));
      return Array.from({ length: count }, () => {
        context.step();
        return lagrangeStart(input, context, shake);
      });
    },
  };
}
