import { productError } from "@rootsmith/interval";
import type { StrategyOf } from "@rootsmith/strategy";
import { HornerBatch, POINT_IM, VALUE_IM, VALUE_RE } from "../kernels/batch.ts";
import { refineStage, type WorkingPolynomial } from "../stages.ts";
import { aberthStep } from "./aberth-step.ts";
import { checkIterationOptions, type IterationOptions } from "./options.ts";
import { PointSet, type Correction } from "./point-set.ts";

const DEFAULT_MAX_SWEEPS = 30;
/** Rejected points may coincide, or be held on the real axis by symmetry; this much frees them. */
const SHAKE = 2 ** -24;
const GOLDEN_ANGLE = 2.399963229728653;

function derivativeOf({ degree, re, im, low }: WorkingPolynomial): WorkingPolynomial {
  const highs = (part: Float64Array): Float64Array => part.slice(1).map((a, k) => a * (k + 1));
  const lows = (part: Float64Array, rest: Float64Array | undefined): Float64Array =>
    part.slice(1).map((a, k) => productError(a, k + 1, a * (k + 1)) + (rest ? rest[k + 1] * (k + 1) : 0));
  return {
    degree: degree - 1,
    re: highs(re),
    im: im && highs(im),
    low: { degree: degree - 1, re: lows(re, low?.re), im: im && lows(im, low?.im) },
  };
}

function compensatedCorrection(pointSet: PointSet, polynomial: WorkingPolynomial): Correction {
  const { scratch, batch, spare } = pointSet;
  const slopes = new HornerBatch(scratch, spare + 2, derivativeOf(polynomial), batch.directRadius);
  // Both batches take the same points in the same order, so their slots are a fixed distance apart.
  const shift = slopes.coefficients - batch.coefficients;
  return {
    compensated: true,
    simultaneous: false,
    prepare(group) {
      for (const i of group) slopes.add(pointSet.re(i), pointSet.im(i));
      slopes.run(true);
    },
    step(i, slot, out) {
      scratch.reciprocalSum(pointSet.points, pointSet.length, pointSet.re(i), pointSet.im(i), spare);
      const { memory } = scratch;
      const re = memory[slot + shift + VALUE_RE];
      const im = memory[slot + shift + VALUE_IM];
      // The reversals of p and p′ differ in degree by one, which leaves a factor 1/z.
      const wRe = batch.isReversed(slot) ? memory[slot] : 1;
      const wIm = batch.isReversed(slot) ? memory[slot + POINT_IM] : 0;
      const pRe = memory[slot + VALUE_RE];
      const pIm = memory[slot + VALUE_IM];
      aberthStep(pRe, pIm, re * wRe - im * wIm, re * wIm + im * wRe, memory[spare], memory[spare + 1], out);
    },
  };
}

/** Aberth's iteration on the chosen points alone, with p and p′ in double-double: O(n) a point and sweep. */
export function aberthDd(options: IterationOptions = {}): StrategyOf<typeof refineStage> {
  checkIterationOptions("aberth-dd", options);
  const { maxSteps = DEFAULT_MAX_SWEEPS, kernel } = options;
  return {
    id: "aberth-dd",
    stage: refineStage,
    settings: options,
    summary: "Aberth's iteration on the rejected roots, with values in double-double precision.",
    reference:
      "Graillat and Ménissier-Morain, 2012, Accurate summation, dot product and polynomial evaluation in complex floating point arithmetic",
    run(problem, context) {
      const { polynomial, chosen } = problem;
      const pointSet = new PointSet(problem, 2 + HornerBatch.doubles(polynomial.degree), kernel);
      try {
        context.usesKernel(pointSet.scratch.kind);
        for (const i of chosen) {
          const re = 1 + SHAKE * Math.cos(1 + GOLDEN_ANGLE * i);
          const im = SHAKE * Math.sin(1 + GOLDEN_ANGLE * i);
          pointSet.move(
            i,
            pointSet.re(i) * re - pointSet.im(i) * im,
            pointSet.re(i) * im + pointSet.im(i) * re,
          );
        }
        return pointSet.result(
          pointSet.sweep(compensatedCorrection(pointSet, polynomial), chosen, maxSteps, context),
        );
      } finally {
        pointSet.scratch.close();
      }
    },
  };
}
