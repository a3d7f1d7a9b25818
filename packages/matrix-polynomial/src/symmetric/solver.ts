import { conjugate, fromBlocks, sparsePlan, type Complex } from "@rootsmith/core-linalg";
import { ZERO, abs, distance, isSymmetric } from "@rootsmith/core-linalg/internal";
import type { Context } from "@rootsmith/strategy";
import { eigensolverStage, type Eigenproblem, type Eigensolver, type Spectrum } from "../problem.ts";
import { SETTLED, unsettled } from "../sparse/accuracy.ts";
import { longestColumn, matrixOperator } from "../sparse/operator.ts";
import { checkedOf, conditionOf, unlessPartial } from "../sparse/sparse-driver.ts";
import { stalled } from "./band.ts";
import { damperPairs } from "./dampers.ts";
import { symmetricModel } from "./model.ts";
import { proportionalPairs, type CheckedPair } from "./proportional.ts";

/** The backward error that every pair must reach. */
const RESIDUAL_TOLERANCE = 1e-12;

function unsuitable(problem: Eigenproblem): string | undefined {
  const { polynomial, count = 1, left } = problem;
  const model = unlessPartial(problem) === undefined ? symmetricModel(polynomial) : undefined;
  if (!model)
    return (
      unlessPartial(problem) ??
      "it needs a real quadratic with symmetric mass and stiffness, and damping that is α·M + β·K but for a few dampers."
    );
  if (left && model.touched.length > 0 && !isSymmetric(model.matrices[1]))
    return "its left vectors need symmetric damping.";
  return 3 * count + 12 * model.touched.length + 64 > polynomial.size
    ? "its basis would fill the whole space."
    : undefined;
}

/** Whether {@link blockLanczos} takes the problem. */
export const suitsLanczos = (problem: Eigenproblem): boolean => unsuitable(problem) === undefined;

function solve(problem: Eigenproblem, context: Context): Spectrum {
  const { polynomial, near: target = ZERO, count = 1, byModulus, left, certify } = problem,
    model = symmetricModel(polynomial);
  if (!model) throw stalled("needs a symmetric model");
  const checked = checkedOf(problem, { matrices: model.matrices, norms: model.matrices.map(longestColumn) }),
    plan = sparsePlan(model.pencil, { context });
  const proportional = model.touched.length === 0;
  const away = (z: Complex): number =>
      byModulus && proportional ? Math.abs(abs(z) - abs(target)) : distance(z, target),
    wanted = { target, count, away };
  const search = (precise: boolean): { pairs: CheckedPair[]; complete: boolean } => {
    const setting = { model, plan, precise, context };
    const found = proportional
      ? proportionalPairs(setting, wanted, checked)
      : { pairs: damperPairs(setting, wanted, checked), complete: false };
    return {
      ...found,
      pairs: found.pairs
        .sort((a, b) => away(a.value) - away(b.value) || a.value.im - b.value.im)
        .slice(0, count),
    };
  };
  let { pairs, complete } = search(false);
  const doubtful = (): CheckedPair | undefined =>
    certify ? pairs.find(({ doubt }) => !(doubt <= SETTLED)) : undefined;
  if (doubtful()) {
    context.note("solves refined");
    ({ pairs, complete } = search(true));
  }
  const open = doubtful();
  if (open) throw unsettled(problem, open.value);
  if (pairs.length < count || pairs.some(({ error }) => !(error <= RESIDUAL_TOLERANCE)))
    throw stalled("left a backward error above 1e-12");
  const operator = left ? matrixOperator(polynomial, context) : undefined;
  const right = fromBlocks([pairs.map(({ vector }) => vector)]);
  return {
    values: pairs.map(({ value }) => value),
    right,
    backwardErrors: pairs.map(({ error }) => error),
    complete,
    ...(proportional && { masses: pairs.map(({ mass = NaN }) => mass) }),
    ...(operator && {
      left: conjugate(right),
      conditions: pairs.map(({ value, vector }) => conditionOf(operator, value, vector, conjugate(vector))),
    }),
  };
}

/**
 * For a real symmetric structure whose damping is proportional but for up to 30 unknowns: block Lanczos on the mass and
 * the stiffness, checked by inertia. Its steps are solves with four vectors each.
 */
export function blockLanczos(): Eigensolver {
  return {
    id: "block-lanczos",
    stage: eigensolverStage,
    summary: "A few eigenvalues of a sparse symmetric structure, from its undamped modes and its dampers.",
    reference:
      "Grimes, Lewis and Simon, 1994, A shifted block Lanczos algorithm for solving sparse symmetric generalized eigenproblems",
    unsuitable,
    run: solve,
  };
}
