import { timesPowerOfTwo } from "@rootsmith/interval";
import type { StrategyOf } from "@rootsmith/strategy";
import { VALUE_IM, VALUE_RE } from "../kernels/batch.ts";
import { iterateStage, type WorkingPolynomial } from "../stages.ts";
import { differenceProduct, normalized, wideLog2, widePower, wideProduct, wideQuotient } from "../wide.ts";
import { checkIterationOptions, type IterationOptions } from "./options.ts";
import { Swarm, allIndices, type Correction } from "./swarm.ts";

/** Far from the roots a correction can be astronomically long. Steps are cut to half the point's modulus. */
const LOG_LONGEST_STEP = -1;

function weierstrassCorrection(swarm: Swarm, { degree, re, im }: WorkingPolynomial): Correction {
  const leading = normalized(re[degree], im ? im[degree] : 0, 0);
  return {
    compensated: false,
    simultaneous: true,
    step(i, slot, out) {
      const { memory } = swarm.scratch;
      const point = normalized(swarm.re(i), swarm.im(i), 0);
      let value = normalized(memory[slot + VALUE_RE], memory[slot + VALUE_IM], 0);
      if (swarm.batch.isReversed(slot)) value = wideProduct(value, widePower(point, degree));
      const { product } = differenceProduct(memory, swarm.points, swarm.points + swarm.length, degree, i);
      const step = wideQuotient(value, wideProduct(leading, product));
      const excess = Math.ceil(wideLog2(step) - wideLog2(point) - LOG_LONGEST_STEP);
      const exponent = step.exponent - (excess > 0 ? excess : 0);
      out.re = timesPowerOfTwo(step.re, exponent);
      out.im = timesPowerOfTwo(step.im, exponent);
    },
  };
}

/** The Weierstrass (Durand-Kerner) iteration, all points at once: O(n²) a sweep, second order. */
export function weierstrass(options: IterationOptions = {}): StrategyOf<typeof iterateStage> {
  checkIterationOptions("weierstrass", options);
  return {
    id: "weierstrass",
    stage: iterateStage,
    summary: "The Weierstrass (Durand-Kerner) iteration, which needs no derivative.",
    reference:
      "Pan, 2002, Univariate polynomial root-finding with a lower computational precision and higher convergence rates",
    run(problem, context) {
      const { polynomial } = problem;
      const { maxSweeps = 500 + polynomial.degree, kernel } = options;
      const swarm = new Swarm(problem, 0, kernel);
      try {
        context.usesKernel(swarm.scratch.kind);
        const correction = weierstrassCorrection(swarm, polynomial);
        return swarm.result(swarm.sweep(correction, allIndices(polynomial.degree), maxSweeps, context));
      } finally {
        swarm.scratch.close();
      }
    },
  };
}
