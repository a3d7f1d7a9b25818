// Gauss-Newton iteration on the pejorative manifold (Zeng 2003, equation 8).
import { complexProduct, entry, modulus, qr, qrSolve, type Complex } from "@rootsmith/core-linalg";
import { isFiniteMatrix } from "@rootsmith/core-linalg/internal";
import { cddAdd, complexDoubleDouble } from "@rootsmith/interval";
import { optionsChecker, type Context, type StrategyOf } from "@rootsmith/strategy";
import { wholeNumber } from "@rootsmith/strategy/internal";
import { mapDoubles } from "@rootsmith/wasm-runtime/internal";
import { conjugateOf, mirrorsOf } from "./mirrors.ts";
import { largestOf, moduli } from "../sizes.ts";
import { fitStage, type Fit, type FitProblem, type MultipleRoot } from "../stages.ts";
import { ballsOfWorking, magnitudes } from "./balls.ts";
import { coefficientOperator, subtractBalls } from "./expansion.ts";
import { weightedColumns } from "./matrices.ts";

/** The options of {@link pejroot} and {@link pejrootDd}. */
export interface PejrootOptions {
  /** Default 40. */
  readonly maxSteps?: number | undefined;
}

/** After a relative step this small, the next would be below the precision of the roots. */
const LAST_STEP = { double: 2 ** -48, extended: 2 ** -56 };
/** If a step this short hardly changes the misfit, no further one will. Between close roots one may raise it. */
const SETTLED_STEP = 1e-3;
/** How many steps may fail to shrink before the iteration gives up. */
const PATIENCE = 3;
/** Far from a fit, steps are cut to this fraction of a root. */
const LONGEST_STEP = 0.15;

function moved<Z extends Fit["leading"]>(z: Z, step: Complex, extended: boolean): Z {
  const sum = complexDoubleDouble(z.re, z.im, z.reLo, z.imLo);
  cddAdd(sum, sum, complexDoubleDouble(step.re, step.im));
  return extended ? { ...z, ...sum } : { ...z, re: sum.re, im: sum.im };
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
    const { value, columns } = coefficientOperator(roots, leading);
    const residual = subtractBalls(given, value);
    const result = (): Fit => {
      const residuals = magnitudes(residual);
      const misfit = largestOf(mapDoubles(residuals, (r, j) => r / sizes[j]));
      return { roots, leading, residuals, misfit: misfit >= 0 ? misfit : Infinity };
    };
    if (steps > 0) context.observe?.(result());
    if (steps === maxSteps || setbacks >= PATIENCE || last < LAST_STEP[extended ? "extended" : "double"])
      return result();
    const misfit = largestOf(mapDoubles(moduli(residual), (r, j) => r / sizes[j]));
    if (last < SETTLED_STEP && misfit > 4 * limit && Math.abs(misfit / lastMisfit - 1) < 0.1) return result();
    lastMisfit = misfit;
    const units = [...roots.map((z) => modulus(z.re, z.im) || 1), 1];
    const jacobian = weightedColumns(extended ? [...columns(), value] : columns(), scales, units);
    const right = weightedColumns([residual], scales);
    if (!(isFiniteMatrix(jacobian) && isFiniteMatrix(right))) return result();
    const step = qrSolve(qr(jacobian, { context }), right);
    const size = largestOf(moduli(step));
    if (!(size < Infinity)) return result();
    const damping = Math.min(1, LONGEST_STEP / largestOf(moduli(step).subarray(0, roots.length)));
    if (size >= last) setbacks += damping < 1 ? 1 / 4 : 1;
    last = size;
    const stepOf = (i: number, real: boolean): Complex => {
      const { re, im } = entry(step, i, 0);
      return { re: damping * re * units[i], im: real ? 0 : damping * im * units[i] };
    };
    const next = roots.map((z, i) => moved(z, stepOf(i, mirrors?.[i] === i), extended));
    roots = next.map((z, i): MultipleRoot => (mirrors && mirrors[i] < i ? conjugateOf(next[mirrors[i]]) : z));
    if (extended)
      leading = moved(leading, complexProduct(leading, stepOf(roots.length, mirrors !== undefined)), true);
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
