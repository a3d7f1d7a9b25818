// The over-constrained Weierstrass iterations, on any system and as refiners of a GCD.
import { entry, norm, scale, type Matrix } from "@rootsmith/core-linalg";
import type { Context, Strategy } from "@rootsmith/strategy";
import { lacking } from "../model/capabilities.ts";
import { weightsByPolynomial, withBestCofactors } from "../model/complete.ts";
import { stepOptions, type StepOptions } from "../model/iteration.ts";
import { asVector } from "../polynomials/dense.ts";
import { finiteRoots, withRoots } from "../polynomials/roots.ts";
import { RUATTA } from "../references.ts";
import { isFinite } from "../solvers/solve.ts";
import {
  refineStage,
  type GcdProblem,
  type Refined,
  type RefineInput,
  type RefineStrategy,
} from "../stages.ts";
import { polynomialFunction } from "./monomials.ts";
import {
  conjugateGradientStep,
  gaussNewtonStep,
  quadraticStep,
  simplifiedStep,
  type Stepper,
} from "./steps.ts";
import { interpolate, type Interpolation, type SystemProblem } from "./system.ts";

/** Where an iteration on the roots ended. */
export interface SystemSolution {
  readonly roots: SystemProblem["roots"];
  readonly steps: number;
  readonly converged: boolean;
}

/** A refiner for `gcd` that `nearestConsistentSystem` takes too. */
export interface WeierstrassStrategy extends RefineStrategy {
  /** The same iteration on any functions. */
  readonly system: Strategy<"refine", SystemProblem, SystemSolution>;
}

const MOST_HALVINGS = 30;
/** Rounding hides what a step this short, relative to the roots, does to the distance. */
const UNTESTED_STEP = 1e-7;

interface Method {
  readonly id: string;
  readonly summary: string;
  readonly stepper: Stepper;
  readonly maxSteps: number;
  /** The simplified iteration minimises nothing, and needs bases with as many elements as there are roots. */
  readonly simplified?: boolean;
  /** How many short steps in a row mean convergence. */
  readonly patience?: number;
}

function iterate(
  problem: SystemProblem,
  method: Method,
  limits: Required<StepOptions>,
  context: Context,
  onStep?: (current: SystemSolution) => void,
): SystemSolution {
  const at = ({ roots }: Interpolation, step: Matrix): Interpolation => {
    context.checkTime();
    const moved = roots.map((point, j) =>
      point.map(({ re, im }, a) => ({
        re: re + step.re[j * point.length + a],
        im: im + (step.im?.[j * point.length + a] ?? 0),
      })),
    );
    return interpolate({ ...problem, roots: moved });
  };
  const stepFrom = method.stepper(at, context);
  let state = interpolate(problem);
  let [steps, short] = [0, 0];
  while (steps < limits.maxSteps && state.distance < Infinity) {
    steps++;
    context.step();
    const step = stepFrom(state);
    if (!isFinite(step)) break;
    const size =
      norm(step) / state.roots.flat().reduce((most, { re, im }) => Math.max(most, Math.hypot(re, im)), 1);
    const ceiling =
      method.simplified || size < UNTESTED_STEP ? Number.MAX_VALUE : state.distance * (1 + 1e-12);
    let next = at(state, step);
    for (let halvings = 1; next.distance > ceiling && halvings <= MOST_HALVINGS; halvings++)
      next = at(state, scale(step, 2 ** -halvings));
    if (next.distance > ceiling) break;
    state = next;
    onStep?.({ roots: state.roots, steps, converged: false });
    short = size < limits.stepTolerance ? short + 1 : 0;
    if (short >= (method.patience ?? 1)) return { roots: state.roots, steps, converged: true };
  }
  return { roots: state.roots, steps, converged: false };
}

/** For each polynomial, the powers that may change; `undefined` if an equality does more than hold a coefficient. */
function freePowers({ polynomials, equalities }: GcdProblem): number[][] | undefined {
  const given = polynomials.flatMap((p) => Array.from(p.re, (_, k) => entry(asVector(p), k, 0)));
  const fixed = new Set<number>();
  for (let i = 0; equalities && i < equalities.matrix.rows; i++) {
    const { matrix, values } = equalities;
    const used = Array.from(given.keys()).filter(
      (j) => Math.hypot(entry(matrix, i, j).re, entry(matrix, i, j).im) > 0,
    );
    const [factor, value, { re, im }] = [
      entry(matrix, i, used.at(0) ?? 0),
      entry(values, i, 0),
      given[used.at(0) ?? 0],
    ];
    const missed = Math.hypot(
      factor.re * re - factor.im * im - value.re,
      factor.re * im + factor.im * re - value.im,
    );
    if (used.length !== 1 || missed > 4 * Number.EPSILON * Math.hypot(re, im)) return undefined;
    fixed.add(used[0]);
  }
  let top = 0;
  return polynomials.map(({ re }) => Array.from(re.keys()).filter(() => !fixed.has(top++)));
}

function declines({ problem, start }: RefineInput): string | undefined {
  const reason =
    problem.polynomials.length < 2
      ? "it needs two polynomials that are not zero."
      : lacking(problem, ["variables", "norms", "multiplicity"]);
  if (reason !== undefined) return reason;
  const free = freePowers(problem);
  if (!free)
    return "it can hold coefficients fixed, but keeps no other constraints. Use gauss-newton or stln-constrained.";
  return free.some(({ length }) => length < start.divisor.degree)
    ? "each polynomial needs a free coefficient for each common root."
    : undefined;
}

function refine(
  { problem, start }: RefineInput,
  solve: (system: SystemProblem, onStep?: (current: SystemSolution) => void) => SystemSolution,
  simplified: boolean,
  context: Context,
): Refined {
  const { degree } = start.divisor;
  const roots = isFinite(asVector(start.divisor)) ? finiteRoots(start.divisor, context) : [];
  if (roots.length < degree) {
    context.note("the start has a root at infinity");
    return { ...start, steps: 0, converged: false };
  }
  const [free = [], weights] = [freePowers(problem), weightsByPolynomial(problem)];
  const equations = problem.polynomials.map((p, i) => ({
    function: polynomialFunction(Array.from(p.re, (_, k) => [entry(asVector(p), k, 0), [k]])),
    basis: free[i]
      .slice(0, simplified ? degree : undefined)
      .map((k) => polynomialFunction([[{ re: 1 / (weights[i]?.[k] ?? 1), im: 0 }, [k]]])),
  }));
  const factorsOf = (found: SystemSolution): Refined => {
    const points = found.roots.flat();
    const divisor = withRoots(points, "complex");
    // Over the reals the roots stay conjugate unless rounding has tipped them toward a complex minimum.
    const inField = problem.field === "complex" || !divisor.im?.some((x) => Math.abs(x) > UNTESTED_STEP);
    return {
      ...withBestCofactors(problem, withRoots(points, problem.field), context),
      steps: found.steps,
      converged: found.converged && inField,
    };
  };
  return factorsOf(
    solve(
      { equations, roots: roots.map((z) => [z]) },
      context.observe && ((current) => context.observe?.(factorsOf(current))),
    ),
  );
}

function weierstrassStrategy(method: Method, options: StepOptions): WeierstrassStrategy {
  const { id, summary, maxSteps, simplified = false } = method;
  const limits = stepOptions(id, options, { maxSteps, stepTolerance: 1e-11 });
  const label = { id, summary, reference: RUATTA, settings: options };
  return {
    ...label,
    stage: refineStage,
    findsMinimum: !simplified,
    unsuitable: declines,
    run: (input, context) =>
      refine(
        input,
        (system, onStep) => iterate(system, method, limits, context, onStep),
        simplified,
        context,
      ),
    system: {
      ...label,
      stage: { family: "gcd", name: "refine" },
      unsuitable: ({ equations, roots }) =>
        simplified && equations.some(({ basis }) => basis.length !== roots.length)
          ? "each basis must have exactly as many elements as there are roots."
          : undefined,
      run: (system, context) => iterate(system, method, limits, context),
    },
  };
}

/** Gauss-Newton on the common roots, with the step halved while the distance rises. By default at most 100 steps, to 1e-11. */
export function weierstrassGn(options: StepOptions = {}): WeierstrassStrategy {
  const summary = "Over-constrained Weierstrass iteration: Gauss-Newton on the common roots.";
  return weierstrassStrategy(
    { id: "weierstrass-gn", summary, stepper: gaussNewtonStep, maxSteps: 100 },
    options,
  );
}

/**
 * The componentwise iteration. Its fixed point leaves small values at the roots, but is not the minimum of the
 * distance. For a GCD of degree k it iterates with the k lowest free coefficients.
 */
export function weierstrassSimplified(options: StepOptions = {}): WeierstrassStrategy {
  const summary = "The componentwise Weierstrass iteration; cheap, but its fixed point is not the minimum.";
  return weierstrassStrategy(
    { id: "weierstrass-simplified", summary, stepper: simplifiedStep, maxSteps: 100, simplified: true },
    options,
  );
}

/** Newton's method on the squared distance as a function of the roots, with the exact Hessian. */
export function weierstrassQuadratic(options: StepOptions = {}): WeierstrassStrategy {
  const summary = "Newton's method on the distance as a function of the common roots.";
  return weierstrassStrategy(
    { id: "weierstrass-quadratic", summary, stepper: quadraticStep, maxSteps: 100 },
    options,
  );
}

/** Conjugate gradients on the squared distance as a function of the roots. By default at most 500 steps. */
export function weierstrassCg(options: StepOptions = {}): WeierstrassStrategy {
  const summary = "Conjugate gradients on the distance as a function of the common roots.";
  return weierstrassStrategy(
    { id: "weierstrass-cg", summary, stepper: conjugateGradientStep, maxSteps: 500, patience: 3 },
    options,
  );
}
