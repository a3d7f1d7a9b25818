// STLN in the 1- and ∞-norms: one linear program a step (end of section 3.1 of the paper).
import {
  add,
  block,
  columns,
  dot,
  fromBlocks,
  largestPart,
  multiply,
  multiplyAdjoint,
  scale,
  svd,
  vector,
  zeros,
  type Matrix,
} from "@rootsmith/core-linalg";
import type { Context } from "@rootsmith/strategy";
import { lacking } from "../model/capabilities.ts";
import { excess } from "../model/distance.ts";
import { bothParts, minimizeNorm, normProgram, type Affine } from "../model/feasible.ts";
import { stepOptions, type StepOptions } from "../model/iteration.ts";
import { stack } from "../polynomials/dense.ts";
import { KALTOFEN } from "../references.ts";
import { solutionSpace } from "../solvers/solve.ts";
import { refineStage, type RefineInput, type RefineStrategy } from "../stages.ts";
import { iterateStln, type StlnStep } from "./iteration.ts";
import { STLN_LIMITS } from "./least-squares.ts";
import { lacksRows } from "./starts.ts";

/** A long step can jump to a worse minimum. The iteration then begins again from its best point, with the next bound. */
const FIRST_RADII = [0.25, 0.03, 0.004];

/** The `rank` strongest combinations of the equations A·x = b. The others vanish at a solution, and would only contradict them. */
export function leadingEquations(a: Matrix, b: Matrix, rank: number, context: Context): [Matrix, Matrix] {
  if (rank >= a.rows) return [a, b];
  const leading = columns(svd(a, { context }).u, 0, rank);
  return [multiplyAdjoint(leading, a), multiplyAdjoint(leading, b)];
}

const rowsOf = ({ matrix, offset }: Affine, from: number, count: number): Affine => ({
  matrix: block(matrix, from, 0, count, matrix.cols),
  offset: block(offset, from, 0, count, 1),
});

/** The conditions that each real and imaginary part of a map is at most `radius` in size. */
function within(map: Affine, radius: number, complex: boolean): Affine[] {
  const { matrix, offset } = bothParts(map, complex);
  const edge = vector(new Float64Array(offset.rows).fill(radius));
  return [1, -1].map((sign) => ({ matrix: scale(matrix, sign), offset: add(edge, offset, sign) }));
}

function programStep({ problem, start }: RefineInput, firstRadius: number, context: Context): StlnStep {
  const { equalities, field } = problem;
  const given = stack(problem.polynomials);
  // The paper has no bound on the step. A minimum that is no vertex then makes it jump to and fro for ever.
  let radius = firstRadius;
  let last: Matrix | undefined;
  return ({ changes, residual, slopes, free }) => {
    const [rows, right] = leadingEquations(
      fromBlocks([[slopes, free]]),
      scale(residual, -1),
      given.rows - start.divisor.re.length,
      context,
    );
    const kept = equalities ? [equalities] : [];
    const { particular, basis } = solutionSpace(
      fromBlocks([[rows], ...kept.map(({ matrix }) => [matrix, zeros(matrix.rows, free.cols)])]),
      fromBlocks([[right], ...kept.map((each) => [scale(excess(each, add(given, changes)), -1)])]),
      context,
    );
    if (basis.cols === 0) return particular;
    const steps = { matrix: basis, offset: particular };
    const dz = rowsOf(steps, 0, given.rows);
    const { objective, nonnegative } = normProgram(problem, { ...dz, offset: add(changes, dz.offset) });
    const box = within(rowsOf(steps, given.rows, free.cols), radius, field === "complex");
    const y =
      minimizeNorm(objective, [...nonnegative, ...box], problem, context) ??
      minimizeNorm(objective, nonnegative, problem, context);
    if (!y) return undefined;
    const step = add(particular, multiply(basis, y));
    const dx = block(step, given.rows, 0, free.cols, 1);
    if (last && dot(dx, last).re < 0 && largestPart(dx) > largestPart(last) / 4) radius = largestPart(dx) / 2;
    last = dx;
    return step;
  };
}

/** STLN in the 1- or ∞-norm, with weights, equalities and inequalities. By default at most 200 steps, to a step of 1e-10. */
export function stlnLp(options: StepOptions = {}): RefineStrategy {
  const limits = stepOptions("stln-lp", options, { ...STLN_LIMITS, maxSteps: 200 });
  return {
    id: "stln-lp",
    stage: refineStage,
    settings: options,
    summary: "STLN in the 1- or ∞-norm by linear programs; takes inequalities.",
    reference: KALTOFEN,
    unsuitable: (input) =>
      (input.problem.norm ?? 2) === 2
        ? "it needs norm: 1 or norm: Infinity."
        : (lacksRows(input) ?? lacking(input.problem, ["multiplicity"])),
    run({ problem, start }, context) {
      let found = { ...start, steps: 0, converged: false };
      for (const radius of FIRST_RADII) {
        const input = { problem, start: found },
          maxSteps = limits.maxSteps - found.steps;
        if (found.converged || maxSteps === 0) break;
        const next = iterateStln(
          input,
          { ...limits, maxSteps },
          programStep(input, radius, context),
          context,
        );
        found = { ...next, steps: found.steps + next.steps };
      }
      return found;
    },
  };
}
