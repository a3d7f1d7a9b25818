// The minimal solvent of a quadratic whose eigenvalues fall clearly into a smaller and a larger half, as in most queues.
import {
  UNIT_ROUNDOFF,
  add,
  eigenvalues,
  multiply,
  norm,
  subtract,
  type Complex,
  type Matrix,
} from "@rootsmith/core-linalg";
import { abs } from "@rootsmith/core-linalg/internal";
import { RootsmithError, type Context } from "@rootsmith/strategy";
import { errorGoal } from "../measure/errors.ts";
import { leftDivide, residualsAt } from "./algebra.ts";
import { reductionIterates } from "./extreme.ts";
import { CLUSTER, eigenpairCheck } from "./selection.ts";
import { solventStage, type SolventMethod, type SolventOutcome, type SolventProblem } from "./stage.ts";
import { polished } from "./subspace.ts";
import { inEvenUnits } from "./units.ts";

/** After k steps the error is the ratio of the moduli at the cut to the power 2ᵏ, so a clear gap needs no more. */
const MOST_STEPS = 13;
/** After a step this small, the next would change nothing. */
const LAST_STEP = 1e-10;
/** The solvent may be this many times larger than its eigenvalues, and its eigenpairs this far from the usual goal. */
const LARGEST_EXCESS = 100;

const gaveUp = (cause: string): RootsmithError =>
  new RootsmithError("no-convergence", `${cause}. Use solvent-qz.`);
const spectralRadius = (values: readonly Complex[]): number => Math.max(...values.map(abs));

function limitOf(coefficients: readonly Matrix[], context: Context): Matrix {
  let [last, steps]: [Matrix | undefined, number] = [undefined, 0];
  for (const x of reductionIterates(coefficients, context)) {
    if (last && norm(subtract(x, last)) <= LAST_STEP * norm(x)) return x;
    if (++steps > MOST_STEPS) break;
    last = x;
    context.step();
  }
  throw gaveUp("Cyclic reduction broke down or was slow");
}

function solve({ polynomial }: SolventProblem, context: Context): SolventOutcome {
  const { coefficients, size } = polynomial,
    options = { context },
    goal = UNIT_ROUNDOFF * Math.max(1, size / 4);
  const x = polished(coefficients, limitOf(coefficients, context), goal, context);
  if (!(residualsAt(coefficients, x, options).relative <= goal))
    throw gaveUp("The residual is above roundoff");
  // P(λ) = (λA₂ + A₂X + A₁)(λI − X), so the other eigenvalues are the negated reciprocals of this matrix's.
  const others = leftDivide(
    add(multiply(coefficients[2], x, options), coefficients[1]),
    coefficients[2],
    options,
  );
  const { values, error } = eigenpairCheck(polynomial, x, context),
    radius = spectralRadius(values);
  if (!others || !(radius * spectralRadius(eigenvalues(others, options)) < 1 - 2 * CLUSTER))
    throw gaveUp("The moduli have no clear gap at the cut");
  const excess = norm(x) / radius;
  if (!(excess <= LARGEST_EXCESS * Math.sqrt(size) && error <= LARGEST_EXCESS * errorGoal(polynomial)))
    throw gaveUp("The solvent is ill-conditioned");
  return { status: "ok", found: [{ x, eigenvalueError: UNIT_ROUNDOFF * (1 + excess * excess) }] };
}

/** Whether the minimal solvent of a quadratic is wanted, without a start. */
export function wantsMinimalOfQuadratic({ polynomial, which, start }: SolventProblem): boolean {
  return polynomial.degree === 2 && which === "minimal" && !start;
}

/** Cyclic reduction, whose limit is accepted only if it is well conditioned and the other eigenvalues are clearly larger. */
export function separatedSolvent(): SolventMethod {
  return {
    id: "separated-solvent",
    stage: solventStage,
    summary:
      "The minimal solvent of a quadratic by cyclic reduction, if the moduli have a clear gap at the cut.",
    unsuitable: (problem) =>
      wantsMinimalOfQuadratic(problem)
        ? undefined
        : "it finds only the minimal solvent of a quadratic, without a start.",
    run: (problem, context) => inEvenUnits(problem, context, (even) => solve(even, context)),
  };
}
