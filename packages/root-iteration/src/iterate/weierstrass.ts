import { optionsChecker, type Context, type StrategyOf } from "@rootsmith/strategy";
import { wholeNumber } from "@rootsmith/strategy/internal";
import * as v from "valibot";
import { iterateStage, type Approximations, type PointsProblem } from "../stages.ts";
import { scaledComplex, scaledQuotient } from "@rootsmith/interval/internal";
import { checkIterationOptions, kernelSchema, type IterationOptions } from "./options.ts";
import { PointSet, allIndices, type Correction } from "./point-set.ts";
import { PAN, allCorrections, correctionAt, shortened, type Corrections } from "./weierstrass-corrections.ts";

function solve(
  problem: PointsProblem,
  { maxSteps, kernel }: IterationOptions,
  correctionOf: (pointSet: PointSet) => Correction,
  context: Context,
): Approximations {
  const { degree } = problem.polynomial;
  const pointSet = new PointSet(problem, 0, kernel);
  try {
    context.usesKernel(pointSet.scratch.kind);
    return pointSet.result(
      pointSet.sweep(correctionOf(pointSet), allIndices(degree), maxSteps ?? 500 + degree, context),
    );
  } finally {
    pointSet.scratch.close();
  }
}

/** The Weierstrass (Durand-Kerner) iteration, all points at once: O(n²) a sweep, second order. */
export function weierstrass(options: IterationOptions = {}): StrategyOf<typeof iterateStage> {
  checkIterationOptions("weierstrass", options);
  return {
    id: "weierstrass",
    stage: iterateStage,
    settings: options,
    summary: "The Weierstrass (Durand-Kerner) iteration, which needs no derivative.",
    reference: PAN,
    run: (problem, context) =>
      solve(
        problem,
        options,
        (pointSet) => ({
          compensated: false,
          simultaneous: true,
          step(i, slot, out) {
            Object.assign(
              out,
              shortened(correctionAt(pointSet, problem.polynomial, i, slot), pointSet.re(i), pointSet.im(i)),
            );
          },
        }),
        context,
      ),
  };
}

/** Pan's equations (2.9) to (2.12): h ← s_i − d_i/(1 + Σ d_j/(h − s_j)), each pass two orders higher. */
function highOrderCorrection(
  pointSet: PointSet,
  { polynomial }: PointsProblem,
  passes: number,
  context: Context,
): Correction {
  let d: Corrections;
  return {
    compensated: false,
    simultaneous: true,
    beginSweep() {
      d = allCorrections(pointSet, polynomial, false, context);
    },
    step(i, _slot, out) {
      const [x, y] = [pointSet.re(i), pointSet.im(i)];
      let step = shortened(d.scaled[i], x, y);
      for (let pass = 0; pass < passes; pass++) {
        let [re, im] = [1, 0];
        for (let j = 0; j < pointSet.degree; j++) {
          if (j === i) continue;
          const dx = x - step.re - pointSet.re(j);
          const dy = y - step.im - pointSet.im(j);
          const square = dx * dx + dy * dy;
          re += (d.re[j] * dx + d.im[j] * dy) / square;
          im += (d.im[j] * dx - d.re[j] * dy) / square;
        }
        if (!Number.isFinite(re + im + d.re[i] + d.im[i])) break;
        step = shortened(scaledQuotient(d.scaled[i], scaledComplex(re, im, 0)), x, y);
      }
      Object.assign(out, step);
    },
  };
}

/** The Weierstrass iteration raised to any even order (default 4), by one more O(n²) sum for every two orders. */
export function weierstrassHighOrder(
  options: IterationOptions & { readonly order?: number | undefined } = {},
): StrategyOf<typeof iterateStage> {
  const order = v.custom(
    (m) => typeof m === "number" && m >= 4 && m <= 64 && m % 2 === 0,
    "an even number from 4 to 64",
  );
  optionsChecker("weierstrass-high-order", { maxSteps: wholeNumber(1), kernel: kernelSchema(), order })(
    options,
  );
  const passes = (options.order ?? 4) / 2 - 1;
  return {
    id: "weierstrass-high-order",
    stage: iterateStage,
    settings: options,
    summary: "The Weierstrass iteration raised to order 4, 6, 8 and so on.",
    reference: PAN,
    run: (problem, context) =>
      solve(problem, options, (pointSet) => highOrderCorrection(pointSet, problem, passes, context), context),
  };
}
