// Two ways to shrink first radii, both on the equation a_n·G(z) = q·a_n/q_n.
import { UNIT_ROUNDOFF, block, identity, modulus, type Matrix } from "@rootsmith/core-linalg";
import type { Context, StrategyOf } from "@rootsmith/strategy";
import { allocateDoubles, mapDoubles } from "@rootsmith/wasm-runtime/internal";
import { UNDERFLOW, UPWARD, ballsOfWorking, magnitudes, subtractBalls } from "../manifold/balls.ts";
import { coefficientOperator, derivativesOver } from "../manifold/expansion.ts";
import { jacobianOf } from "../manifold/jacobian.ts";
import { pseudoinverse } from "../manifold/matrices.ts";
import { validateStage, type Fit, type ValidationProblem } from "../stages.ts";
import { absolute, plusUp, productBound, timesUp, validatedBounds, weightedBalls } from "./bounds.ts";
import { radiiOfMeans } from "./means.ts";
import { validateByCofactors } from "./val-gcdroot.ts";

const CIRCLES = 60;
const PASSES = 12;

/** Changes of the roots are measured in `units`, their moduli, and those of the coefficients in ā_j. */
interface Linearization {
  readonly a: Matrix;
  readonly leading: Fit["leading"];
  readonly units: Float64Array;
  /** Bounds |A·(q·a_n/q_n − a_n·G)| over the box. */
  readonly defect: Float64Array;
  /** Its first k columns bound |I − A·J|. */
  readonly contraction: Matrix;
  /** Bounds |p − a_n·G|. */
  readonly residuals: Float64Array;
}

function linearize(
  { polynomial: p, roots, box }: ValidationProblem,
  context: Context,
): Linearization | undefined {
  const { degree, sizes } = p;
  const leading = { re: p.re[degree], im: p.im?.[degree] ?? 0 };
  const value = coefficientOperator(roots, leading);
  const units = mapDoubles(roots, (z) => modulus(z.re, z.im));
  // With G as one more column, A nearly annihilates a change of scale.
  const jacobian = jacobianOf(value, roots, sizes, units);
  const inverse = pseudoinverse(jacobian.center, context);
  // The factor a_n/q_n differs from 1 by at most drift/(1 − drift); a_n here lacks its low part.
  const drift = (box[degree] / modulus(leading.re, leading.im) + (p.low ? 2 * UNIT_ROUNDOFF : 0)) * UPWARD;
  if (!inverse || !(drift < 0.9)) return undefined;
  const k = roots.length;
  const a = block(inverse, 0, 0, k, degree + 1);
  const ofBox = timesUp(
    absolute(a),
    mapDoubles(box, (e, j) => e / sizes[j]),
  );
  const residual = subtractBalls(ballsOfWorking(p), value);
  const ofResidual = productBound(a, weightedBalls([residual], sizes), context).re;
  // Its last column bounds |A·G|.
  const contraction = productBound(a, jacobian, context, block(identity(k + 1), 0, 0, k, k + 1));
  const defect = mapDoubles(
    ofBox,
    (x, i) => ((x + ofResidual[i] + drift * contraction.re[k * k + i]) / (1 - drift)) * UPWARD,
  );
  return { a, leading, units, defect, contraction, residuals: magnitudes(residual) };
}

/** The coefficients of |a_n|·Π(x + |z_i|)^ℓ_i, over ā_j. */
function productOfModuli(
  { polynomial, roots }: ValidationProblem,
  { leading, units }: Linearization,
): Float64Array {
  const { degree, sizes } = polynomial;
  const product = allocateDoubles(degree + 1);
  product[degree] = modulus(leading.re, leading.im);
  for (let i = 0, lowest = degree; i < roots.length; i++) {
    for (let copy = 0; copy < roots[i].multiplicity; copy++)
      for (let j = --lowest; j < degree; j++) product[j] += units[i] * product[j + 1] + UNDERFLOW;
  }
  for (let j = 0; j <= degree; j++) product[j] /= sizes[j];
  return product;
}

/**
 * Bounds, over ā_j, of the coefficients of what is left of a_n·G(z + d) beyond first order, for |d| ≤ radii.
 * Coefficient j is at most ρ^-j times the mean modulus at n + 1 equally spaced points of the circle |x| = ρ.
 */
function remainderBounds(
  { polynomial: p, roots }: ValidationProblem,
  radii: readonly number[],
  context: Context,
): Float64Array {
  const { degree: n, envelope } = p;
  const cos = mapDoubles(p.re, (_, s) => Math.cos((2 * Math.PI * s) / (n + 1)));
  const sin = mapDoubles(p.re, (_, s) => Math.sin((2 * Math.PI * s) / (n + 1)));
  const best = allocateDoubles(n + 1).fill(Infinity);
  const logs = allocateDoubles(n + 1);
  const circles = Math.min(CIRCLES, n);
  for (let circle = 0; circle <= circles; circle++) {
    // One circle lies inside all roots and one outside, so that a root on a circle spoils no bound.
    const edge = Math.round((circle * (n - 1)) / circles);
    const shift = circle === 0 ? -0.5 : circle === circles ? 0.5 : 0;
    const rho = 2 ** (envelope.logs[edge] - envelope.logs[edge + 1] + shift);
    let largest = -Infinity;
    for (let s = 0; s <= n; s++) {
      let log = 0;
      let sum = 0;
      for (let i = 0; i < roots.length; i++) {
        const { re, im, multiplicity } = roots[i];
        const gap =
          modulus(rho * cos[s] - re, rho * sin[s] - im) + 2 ** -40 * (rho + Math.abs(re) + Math.abs(im));
        // Any upper bound of the distance will do, and this one keeps the sum below the degree.
        const far = gap > radii[i] ? gap : radii[i];
        sum += (multiplicity * radii[i]) / far;
        log += multiplicity * Math.log(far);
      }
      logs[s] = log + 2 * Math.log(sum) + sum;
      largest = Math.max(largest, logs[s]);
    }
    const mean = logs.reduce((total, log) => total + Math.exp(log - largest), 0) / (n + 1);
    const logBound = (largest + Math.log(mean / 2)) / Math.LN2 + envelope.logs[n] + 2 ** -10;
    const logRho = Math.log2(rho);
    for (let j = 0; j <= n; j++) best[j] = Math.min(best[j], logBound - j * logRho - envelope.logs[j]);
    context.checkTime();
  }
  return mapDoubles(best, (log) => 2 ** log + UNDERFLOW);
}

/**
 * Smaller radii, and whether they have come down to the first-order bound. The remainder is bounded by the majorant of G
 * while that serves, and then, if `sharp`, on circles.
 */
function byRemainder(
  problem: ValidationProblem,
  linear: Linearization,
  prior: readonly number[],
  sharp: boolean,
  context: Context,
): { radii: number[]; tight: boolean } {
  const { a, units, defect, contraction } = linear;
  const size = absolute(a);
  const ofMajorant = timesUp(size, productOfModuli(problem, linear));
  const radii = [...prior];
  let tight = false;
  for (let pass = 0, onCircles = false; pass < PASSES && !tight; pass++) {
    const relative = mapDoubles(radii, (r, i) => r / units[i]);
    const sum = problem.roots.reduce((total, z, i) => total + z.multiplicity * relative[i], 0) * UPWARD;
    const remainder = onCircles
      ? timesUp(size, remainderBounds(problem, radii, context))
      : mapDoubles(ofMajorant, (x) => (x * sum * sum * Math.exp(sum)) / 2);
    const next = plusUp(defect, timesUp(contraction, relative), remainder);
    let shrinkage = 1;
    for (let i = 0; i < radii.length; i++) {
      const radius = next[i] * units[i] * UPWARD;
      if (!(radius < radii[i])) continue;
      shrinkage = Math.min(shrinkage, radius / radii[i]);
      radii[i] = radius;
    }
    context.step();
    tight = next.every((r, i) => r < 1.05 * defect[i]);
    if (shrinkage < (onCircles ? 0.99 : 0.1)) continue;
    if (onCircles || !sharp) break;
    onCircles = true;
  }
  return { radii, tight };
}

function byContraction(
  problem: ValidationProblem,
  prior: readonly number[],
  context: Context,
): readonly number[] {
  const linear = linearize(problem, context);
  if (!linear) return prior;
  const { a, leading, units, defect } = linear;
  const lipschitz = (relative: Float64Array): Matrix => {
    context.step();
    const discs = problem.roots.map((z, i) => ({ ...z, radius: relative[i] * units[i] * UPWARD }));
    return productBound(
      a,
      weightedBalls(derivativesOver(discs, leading), problem.polynomial.sizes, units),
      context,
      identity(a.rows),
    );
  };
  // Both enclosures lie in the larger discs, so a contraction there gives them one fixed point.
  const bounds = validatedBounds(lipschitz, defect);
  if (!bounds) return prior;
  const onBoth = lipschitz(bounds.map((r, i) => Math.max(r, prior[i] / units[i])));
  if (!validatedBounds(() => onBoth, defect)) return prior;
  return prior.map((r, i) => Math.min(r, bounds[i] * units[i] * UPWARD));
}

/** First radii from the means of clusters, or else from `val-gcdroot`; then radii near the first-order bound, from a remainder that does not wrap. O(n² + nk²). */
export function structuredRadius(): StrategyOf<typeof validateStage> {
  return {
    id: "structured-radius",
    stage: validateStage,
    summary: "Shrinks the radii of val-gcdroot to nearly the first-order bound, with no test of contraction.",
    run(problem, context) {
      const linear = linearize(problem, context);
      const means = linear && radiiOfMeans(problem, linear.residuals);
      const quick = means && byRemainder(problem, linear, means, false, context);
      if (quick?.tight) return quick.radii;
      const prior = validateByCofactors(problem, context) ?? quick?.radii;
      return prior && linear ? byRemainder(problem, linear, prior, true, context).radii : prior;
    },
  };
}

/** `val-gcdroot`, then ValPejRoot: a Newton-like operator in disc arithmetic. It keeps the first radii if that does not contract. */
export function valPejroot(): StrategyOf<typeof validateStage> {
  return {
    id: "val-pejroot",
    stage: validateStage,
    summary: "Shrinks the radii of val-gcdroot by a contraction on the pejorative manifold.",
    reference:
      "Bréhard, Poteaux and Soudant, 2023, Validated root enclosures for interval polynomials with multiplicities",
    run(problem, context) {
      const prior = validateByCofactors(problem, context);
      const radii = prior && byContraction(problem, prior, context);
      if (prior && radii === prior) context.note("no contraction, so the radii are those of val-gcdroot");
      return radii;
    },
  };
}
