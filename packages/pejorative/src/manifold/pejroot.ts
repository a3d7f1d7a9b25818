// Gauss-Newton iteration on the pejorative manifold (Zeng 2003, equation 8).
import { columns, complexProduct, modulus, qr, qrSolve } from "@rootsmith/core-linalg";
import { isFiniteMatrix } from "@rootsmith/core-linalg/internal";
import { cddAdd, complexDoubleDouble } from "@rootsmith/interval";
import { optionsChecker, type Context, type StrategyOf } from "@rootsmith/strategy";
import { wholeNumber } from "@rootsmith/strategy/internal";
import { conjugateOf, mirrorsOf } from "./mirrors.ts";
import { largestOf, moduli } from "../sizes.ts";
import { fitStage, type Fit, type FitProblem, type MultipleRoot } from "../stages.ts";
import { ballsOfWorking, centersOf, magnitudes, subtractBalls } from "./balls.ts";
import { coefficientOperator } from "./expansion.ts";
import { jacobianOf } from "./jacobian.ts";
import { weightedColumns } from "./matrices.ts";

/** The options of {@link pejroot} and {@link pejrootDd}. */
export interface PejrootOptions {
  /** Default 40. */
  readonly maxSteps?: number | undefined;
}

/** After a relative step this small, the next would be below the precision of the roots. */
const LAST_STEP = { double: 2 ** -48, extended: 2 ** -56 };
/** So it is after a step this short whose square is a negligible part of the misfit: the data fix the roots no better. */
const LINEAR_STEP = 2 ** -36;
const NEGLIGIBLE = 2 ** -16;
/** If a step this short hardly changes the misfit, no further one will. Between close roots one may raise it. */
const SETTLED_STEP = 1e-3;
/** How many steps may fail to shrink before the iteration gives up. */
const PATIENCE = 3;
/** Far from a fit, steps are cut to this fraction of a root. */
const LONGEST_STEP = 0.15;

/** A root of one shape, so that the code that reads it stays fast. */
function moved(
  z: Fit["leading"],
  multiplicity: number,
  re: number,
  im: number,
  extended: boolean,
): MultipleRoot {
  const sum = complexDoubleDouble(z.re, z.im, z.reLo, z.imLo);
  cddAdd(sum, sum, complexDoubleDouble(re, im));
  return {
    re: sum.re,
    im: sum.im,
    multiplicity,
    reLo: extended ? sum.reLo : 0,
    imLo: extended ? sum.imLo : 0,
  };
}

/** With `extended`, the roots are held in double-double and the leading coefficient is free. */
function gaussNewton(
  { polynomial, roots: start, limit = Infinity }: FitProblem,
  scales: Float64Array,
  extended: boolean,
  maxSteps: number,
  context: Context,
): Fit {
  const { degree, sizes } = polynomial;
  const given = ballsOfWorking(polynomial);
  const mirrors = polynomial.im ? undefined : mirrorsOf(start);
  let roots = start;
  let leading: Fit["leading"] = { re: polynomial.re[degree], im: polynomial.im?.[degree] ?? 0 };
  for (let steps = 0, last = Infinity, lastMisfit = Infinity, setbacks = 0; ; steps++) {
    const value = coefficientOperator(roots, leading);
    const residual = subtractBalls(given, value);
    const residuals = magnitudes(residual);
    let misfit = 0;
    for (let j = 0; j <= degree; j++) misfit = Math.max(misfit, residuals[j] / sizes[j]);
    const fit = { roots, leading, residuals, misfit: misfit >= 0 ? misfit : Infinity };
    if (steps > 0) context.observe?.(fit);
    if (steps === maxSteps || setbacks >= PATIENCE || last < LAST_STEP[extended ? "extended" : "double"])
      return fit;
    if (extended && last < LINEAR_STEP && (degree * last) ** 2 < NEGLIGIBLE * misfit) return fit;
    if (last < SETTLED_STEP && misfit > 1.5 * limit && Math.abs(misfit / lastMisfit - 1) < 0.1) return fit;
    lastMisfit = misfit;
    const k = roots.length;
    const units = roots.map((z) => modulus(z.re, z.im) || 1);
    const { center } = jacobianOf(value, roots, scales, units);
    const jacobian = extended ? center : columns(center, 0, k);
    const right = weightedColumns([centersOf(residual)], scales);
    if (!(isFiniteMatrix(jacobian) && isFiniteMatrix(right))) return fit;
    const step = qrSolve(qr(jacobian, { context }), right);
    const lengths = moduli(step);
    const size = largestOf(lengths);
    if (!(size < Infinity)) return fit;
    if (extended) lengths[k] = 0;
    const damping = Math.min(1, LONGEST_STEP / largestOf(lengths));
    if (size >= last) setbacks += damping < 1 ? 1 / 4 : 1;
    last = size;
    const next: MultipleRoot[] = [];
    for (let i = 0; i < k; i++) {
      const mirror = mirrors?.[i] ?? k;
      const im = step.im && mirror !== i ? damping * step.im[i] * units[i] : 0;
      next.push(
        mirror < i
          ? conjugateOf(next[mirror])
          : moved(roots[i], roots[i].multiplicity, damping * step.re[i] * units[i], im, extended),
      );
    }
    roots = next;
    if (extended) {
      const change = complexProduct(leading, { re: step.re[k], im: step.im && !mirrors ? step.im[k] : 0 });
      leading = moved(leading, 1, damping * change.re, damping * change.im, true);
    }
    context.step();
  }
}

/** Zeng's weights min(1, 1/|a_j|) on the monic coefficients, as divisors. */
export function zengScales(sizes: Float64Array): Float64Array {
  return sizes.map((size) => Math.max(size, sizes[sizes.length - 1]));
}

const REFERENCE = "Zeng, 2003, A method computing multiple roots of inexact polynomials";

/** Zeng's PejRoot: roots in doubles, the leading coefficient fixed, and weights min(1, 1/|a_j|). */
export function pejroot(options: PejrootOptions = {}): StrategyOf<typeof fitStage> {
  optionsChecker("pejroot", { maxSteps: wholeNumber(1) })(options);
  return {
    id: "pejroot",
    stage: fitStage,
    settings: options,
    summary: "Gauss-Newton iteration on the roots, with their multiplicities fixed.",
    reference: REFERENCE,
    run: (problem, context) =>
      gaussNewton(
        problem,
        problem.scales ?? zengScales(moduli(problem.polynomial)),
        false,
        options.maxSteps ?? 40,
        context,
      ),
  };
}

/** PejRoot with roots in double-double, a free leading coefficient, and weights from the Newton polygon. */
export function pejrootDd(options: PejrootOptions = {}): StrategyOf<typeof fitStage> {
  optionsChecker("pejroot-dd", { maxSteps: wholeNumber(1) })(options);
  return {
    id: "pejroot-dd",
    stage: fitStage,
    settings: options,
    summary: "The same in double-double, weighted by the Newton polygon.",
    reference: REFERENCE,
    run: (problem, context) =>
      gaussNewton(problem, problem.scales ?? problem.polynomial.sizes, true, options.maxSteps ?? 40, context),
  };
}
