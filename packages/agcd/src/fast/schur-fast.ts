// The O(n²) path for a real pair in one variable. It works with Gram matrices, which squares the condition
// number, so it answers only where the problem is well conditioned and its iteration has converged.
import { add, dot, norm, normalizeColumns, scale, vector, type Matrix } from "@rootsmith/core-linalg";
import type { FloatPolynomial } from "@rootsmith/polynomial";
import { RootsmithError, seededRandom, type Context, type Strategy } from "@rootsmith/strategy";
import { scaled, stack } from "../algebra/dense.ts";
import { lacking } from "../model/capabilities.ts";
import { atUnitNorm, balanced } from "../model/complete.ts";
import { changesOf, factorizationDistance, highestDegree, largestDegree } from "../model/distance.ts";
import { moved } from "../refine/gauss-newton.ts";
import {
  gcdStage,
  type Factorization,
  type GcdProblem,
  type GcdSolution,
  type GcdStrategy,
  type GcdTask,
  type Refined,
} from "../stages.ts";
import { longestCofactor } from "../sylvester/matrix.ts";
import { GramFactor, correlate } from "./gram-factor.ts";
import { coprime } from "../model/trivial.ts";

const SYLVESTER_SHIFT = 1e-13;
const JACOBIAN_SHIFT = 1e-13;
/** Singular values below this are lost in the shift. */
const UNRESOLVED = 1e-6;
/** The next singular value must be this large, so that the shifts do not blur the null vector. */
const CLEAR_GAP = 1e-6;
const MOST_STEPS = 30;
const CONVERGED_STEP = 1e-13;
/** The factor of a pair of this degree takes 1.6 GB at most. */
const HIGHEST_DEGREE = 10_000;
/** Two inverse iterations may overestimate a singular value that has close neighbours. */
const ESTIMATE_MARGIN = 1.5;

const counting = (length: number, first: number): Int32Array =>
  Int32Array.from({ length }, (_, i) => first + i);
const real = (re: Float64Array): FloatPolynomial => ({ degree: re.length - 1, re, im: undefined });

/** Every Sylvester matrix of a pair, as leading columns of the one for degree 1. */
class NestedSylvester {
  private readonly places: Int32Array[];
  private readonly factor: GramFactor;
  private readonly context: Context;

  constructor({ polynomials: [f, g] }: GcdProblem, context: Context) {
    this.context = context;
    this.places = [new Int32Array(f.degree), new Int32Array(g.degree)];
    for (let degree = Math.max(f.degree, g.degree), next = 0; degree >= 1; degree--) {
      for (const places of this.places) if (degree <= places.length) places[places.length - degree] = next++;
    }
    const multipliers = [g.re, f.re.map((x) => -x)];
    this.factor = new GramFactor(
      this.places.map((places, i) => ({ places, multipliers: [multipliers[i]] })),
      SYLVESTER_SHIFT,
    );
  }

  /** The smallest singular pair for a degree. Where the factorization broke down, the value is 0. */
  pair(degree: number, steps: number): { value: number; cofactors?: FloatPolynomial[] } {
    const order = this.factor.size - 2 * (degree - 1);
    if (!this.factor.reach(order, this.context)) return { value: 0 };
    const random = seededRandom(order);
    let x: Float64Array = Float64Array.from({ length: order }, () => random() - 0.5);
    let growth = 1;
    for (let iteration = 0; iteration < steps; iteration++) {
      growth = norm(vector(this.factor.solve(x)));
      x = scale(vector(x), 1 / growth).re;
      this.context.checkTime();
    }
    const cofactors = this.places.map((places) =>
      real(Float64Array.from(places.subarray(0, places.length - degree + 1), (at) => x[at])),
    );
    return { value: 1 / Math.sqrt(growth), cofactors };
  }
}

/** The highest degree that passes a test which all lower ones pass too, or 0. High degrees are the cheap ones. */
function highestPassing(highest: number, passes: (degree: number) => boolean): number {
  let [low, high] = [0, highest + 1];
  for (let stride = 1; high - low > 1; stride *= 2) {
    const degree = low === 0 ? Math.max(high - stride, 1) : (low + high) >> 1;
    if (passes(degree)) low = degree;
    else high = degree;
  }
  return low;
}

function divisorFor(
  problem: GcdProblem,
  cofactors: FloatPolynomial[],
  degree: number,
  context: Context,
): Factorization | undefined {
  const factor = new GramFactor(
    [{ places: counting(degree + 1, 0), multipliers: cofactors.map((p) => p.re) }],
    SYLVESTER_SHIFT,
  );
  if (!factor.reach(factor.size, context)) return undefined;
  return balanced(problem, {
    divisor: real(factor.solve(factor.applyTranspose(problem.polynomials.map((p) => p.re)))),
    cofactors,
  });
}

/** The unit vector along which the divisor grows and the cofactors shrink, leaving the products alone. */
function scaleDirection({ divisor, cofactors }: Factorization): Matrix {
  return normalizeColumns(stack([scaled(divisor, -1), ...cofactors]));
}

/** Gauss-Newton that reuses one factor of the Jacobian for as long as the steps shrink fast. */
function refine(problem: GcdProblem, factors: Factorization, context: Context): Refined {
  let factor: GramFactor | undefined;
  let previous = Infinity;
  let gauge = scaleDirection(factors);
  for (let steps = 1; steps <= MOST_STEPS; steps++) {
    context.step();
    const [g, v, w] = [factors.divisor, ...factors.cofactors].map((p) => p.re);
    const fresh = factor === undefined;
    if (fresh) gauge = scaleDirection(factors);
    factor ??= new GramFactor(
      [
        { places: counting(g.length, 0), multipliers: [v, w] },
        { places: counting(v.length, g.length), multipliers: [g, undefined] },
        { places: counting(w.length, g.length + v.length), multipliers: [undefined, g] },
      ],
      JACOBIAN_SHIFT,
    );
    if (!factor.reach(factor.size, context)) break;
    // Only the shift keeps the factor regular along the change of scale, so that direction is taken out.
    const across = (x: Matrix): Matrix => add(x, gauge, -dot(gauge, x).re);
    const step = across(vector(factor.solve(across(vector(gradient(problem, factors))).re)));
    const next = moved(problem, factors, step, -1);
    const size = norm(vector(next.divisor.re.map((x, i) => x - g[i])));
    const gains =
      size < previous || factorizationDistance(problem, next) < factorizationDistance(problem, factors);
    if (!gains && fresh) break;
    if (gains) factors = next;
    if (size < CONVERGED_STEP) return { ...factors, steps, converged: true };
    if (!(size < previous / 4)) factor = undefined;
    if (gains) previous = size;
  }
  return { ...factors, steps: MOST_STEPS, converged: false };
}

/** Jᵀ·r at the current factors, so that an older factor of JᵀJ still leads to the true minimum. */
function gradient(problem: GcdProblem, factors: Factorization): Float64Array {
  const [g, v, w] = [factors.divisor, ...factors.cofactors].map((p) => p.re);
  const [r, s] = changesOf(problem, factors).map((p) => p.re);
  const result = new Float64Array(g.length + v.length + w.length);
  correlate(result, counting(g.length, 0), v, r);
  correlate(result, counting(g.length, 0), w, s);
  correlate(result, counting(v.length, g.length), g, r);
  correlate(result, counting(w.length, g.length + v.length), g, s);
  return result;
}

/** Why the fast path does not apply. */
export function fastPathDeclines({ problem }: GcdTask): string | undefined {
  if (largestDegree(problem) > HIGHEST_DEGREE)
    return `its limit is degree ${HIGHEST_DEGREE}, and the degree is ${largestDegree(problem)}.`;
  return lacking(problem, [
    "variables",
    "complex",
    "lists",
    "weights",
    "equalities",
    "norms",
    "multiplicity",
  ]);
}

const ILL_CONDITIONED = "the problem is too ill-conditioned for Gram matrices";

/** The answer of the fast path, or the reason why it cannot stand behind one. */
function solveFast({ problem, degree, tolerance }: GcdTask, context: Context): GcdSolution | string {
  const highest = highestDegree(problem);
  if (highest === 0 || degree === 0) return coprime(problem, context);
  const { unit, norms } = atUnitNorm(problem);
  const sylvester = new NestedSylvester(unit, context);
  const attempt = (k: number): Refined | undefined => {
    if (k < highest && sylvester.pair(k + 1, 3).value < CLEAR_GAP) return undefined;
    const { cofactors } = sylvester.pair(k, 8);
    const start = cofactors && divisorFor(unit, cofactors, k, context);
    return (
      start &&
      refine(problem, { ...start, cofactors: start.cofactors.map((p, i) => scaled(p, norms[i])) }, context)
    );
  };
  if (tolerance === undefined) {
    const found = attempt(degree);
    if (!found?.converged) return ILL_CONDITIONED;
    const relative = factorizationDistance(problem, found) / Math.min(...norms);
    return degree === highest || relative < sylvester.pair(degree + 1, 3).value
      ? found
      : "the minimum is not isolated";
  }
  const passes = (k: number): boolean =>
    sylvester.pair(k, 3).value <=
    Math.max(UNRESOLVED, ESTIMATE_MARGIN * tolerance * Math.sqrt(longestCofactor(problem, k)));
  const unexcludedDegrees: number[] = [];
  for (let k = highestPassing(highest, passes); k > 0; k--) {
    const found = attempt(k);
    if (!found) return ILL_CONDITIONED;
    const distance = factorizationDistance(problem, found);
    if (distance <= tolerance) return found.converged ? { ...found, unexcludedDegrees } : ILL_CONDITIONED;
    // Only the dense sweep can tell whether so near a miss is one.
    if (!found.converged && distance < UNRESOLVED) return ILL_CONDITIONED;
    if (sylvester.pair(k, 3).value < CLEAR_GAP && k === 1) return ILL_CONDITIONED;
    unexcludedDegrees.push(k);
  }
  return { ...coprime(problem, context), unexcludedDegrees };
}

/** The O(n²) path alone. It throws `no-convergence` where `auto` would go on with dense matrices. */
export function schurFast(): GcdStrategy {
  return {
    id: "schur-fast",
    stage: gcdStage,
    summary: "The GCD of a well-conditioned real pair in O(n²), by the generalised Schur algorithm.",
    unsuitable: fastPathDeclines,
    run(task, context) {
      const answer = solveFast(task, context);
      if (typeof answer !== "string") return answer;
      throw new RootsmithError(
        "no-convergence",
        `schur-fast has no answer: ${answer}. Use the default method.`,
      );
    },
  };
}

/** As {@link schurFast}, for a pipeline: with no answer it notes why in the trace, and returns `undefined`. */
export function fastAttempt(): Strategy<"gcd", GcdTask, GcdSolution | undefined> {
  return {
    ...schurFast(),
    stage: { name: "gcd" },
    run(task, context) {
      const answer = solveFast(task, context);
      if (typeof answer !== "string") return answer;
      context.note(`declined: ${answer}`);
      return undefined;
    },
  };
}
