import { blockCompanionEigenvalues } from "@rootsmith/cmv-qr/internal";
import {
  UNIT_ROUNDOFF,
  add,
  complexQuotient,
  conditionEstimate,
  lu,
  luSolve,
  type Complex,
  type Matrix,
} from "@rootsmith/core-linalg";
import { abs, restoreConjugates, timesReal } from "@rootsmith/core-linalg/internal";
import { RootsmithError, type Context } from "@rootsmith/strategy";
import { applyScaling, scalingAt } from "@rootsmith/tropical-init/internal";
import { densePipeline, type Solution } from "./dense-driver.ts";
import { withVectors, type Eigenpairs } from "./eigenpairs.ts";
import { withDefaults, type EigensolverPipeline } from "./stages.ts";
import { isLost, type Task } from "./task.ts";

/** The polynomial is divided by its leading coefficient if the condition number of that is below this. */
const WORST_CONDITION = 1e8;
/** Otherwise by its value at one of these points. */
const POLES = [0, 0.3183, -0.7071, 1.618];
/** Backward errors above this many times n·u, for n eigenvalues, are refined. */
const ACCEPTED_ERROR = 16;

/** The coefficients of w^d·P(pole + 1/w), whose leading one is P(pole). */
function invertedAbout(coefficients: readonly Matrix[], pole: number): Matrix[] {
  const shifted = [...coefficients];
  for (let i = 0; pole !== 0 && i < shifted.length - 1; i++) {
    for (let k = shifted.length - 2; k >= i; k--) shifted[k] = add(shifted[k], shifted[k + 1], pole);
  }
  return shifted.reverse();
}

function eigenvaluesOf(coefficients: readonly Matrix[], context: Context): Complex[] {
  const leading = lu(coefficients[coefficients.length - 1], { context });
  const monic = coefficients.slice(0, -1).map((a) => luSolve(leading, a, { context }));
  const { values, errorScale } = blockCompanionEigenvalues(monic, context);
  if (errorScale !== undefined)
    context.note(`the coefficients are large, so errors can reach ${errorScale.toExponential(1)}`);
  return values;
}

/** All eigenvalues by modulus, with the variable scaled to make the end coefficients equally large. */
function chaseCores({ polynomial, context }: Task): Complex[] {
  const { degree, norms, smallest } = polynomial;
  const scaling = scalingAt(polynomial, (Math.log2(norms[0]) - Math.log2(norms[degree])) / degree);
  const { coefficients } = applyScaling(polynomial, scaling);
  const unscaled = (values: Complex[]): Complex[] =>
    values.map((z) => timesReal(z, 2 ** scaling.logVariable)).sort((a, b) => abs(a) - abs(b) || 0);
  if (norms[degree] < WORST_CONDITION * smallest[degree])
    return unscaled(eigenvaluesOf(coefficients, context));
  for (const pole of POLES) {
    context.checkTime();
    const inverted = invertedAbout(coefficients, pole);
    if (!(conditionEstimate(inverted[degree]) < WORST_CONDITION)) continue;
    context.note("the leading coefficient is nearly singular, so the variable was inverted");
    const reciprocals = eigenvaluesOf(inverted, context).map((w) =>
      complexQuotient({ re: 1, im: 0 }, abs(w) > 0 ? w : { re: UNIT_ROUNDOFF, im: 0 }),
    );
    return unscaled(reciprocals.map(({ re, im }) => ({ re: pole + re, im })));
  }
  throw new RootsmithError(
    "unsuitable-method",
    "lfr-qr found no point where the polynomial is well conditioned, to divide by. Use the default method.",
  );
}

function solve(task: Task): Solution {
  const { polynomial, counts, stages, context } = task;
  const all = chaseCores(task);
  const pairsOf = (values: Complex[]): Eigenpairs =>
    withVectors(
      polynomial,
      polynomial.real ? restoreConjugates(values) : values,
      task.left,
      stages.eigenvectors,
      context,
    );
  // One that was lost to 0 starts again at the size of rounding.
  const values = all
    .slice(counts.zero, all.length - counts.infinite)
    .map((z, j) => (isLost(z) ? timesReal({ re: Math.cos(j + 1), im: Math.sin(j + 1) }, UNIT_ROUNDOFF) : z));
  const pairs = pairsOf(values);
  const isGood = (j: number): boolean => pairs.errors[j] <= ACCEPTED_ERROR * all.length * UNIT_ROUNDOFF;
  const moving = values.filter((_, j) => !isGood(j)),
    fixed = values.filter((_, j) => isGood(j));
  if (moving.length === 0) return { pairs };
  context.note(`${moving.length} eigenvalues had large backward errors, and were refined`);
  return {
    pairs: pairsOf([
      ...context.run(stages.polish, { polynomial, moving, fixed, zeroCount: counts.zero }),
      ...fixed,
    ]),
  };
}

/**
 * The QR iteration on the block companion matrix, held as chains of rotations. For size n and degree d it costs
 * O(d²n³) time and O(dn²) memory, so it suits high degrees.
 */
export const lfrQr: EigensolverPipeline<"count" | "polish" | "eigenvectors"> = /* @__PURE__ */ densePipeline(
  {
    id: "lfr-qr",
    summary:
      "Core chasing on the block companion matrix, quadratic in the degree; inaccurate values are refined.",
    reference:
      "Bevilacqua, Del Corso and Gemignani, 2020, Fast QR iterations for unitary plus low rank matrices",
  },
  ["count", "polish", "eigenvectors"],
  (chosen) => ({ stages: withDefaults(chosen), solve }),
);
