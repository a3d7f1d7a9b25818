import type { Context, StrategyOf } from "@rootsmith/strategy";
import { POINT_IM, SLOPE_IM, SLOPE_RE, VALUE_IM, VALUE_RE } from "../kernels/batch.ts";
import { iterateStage } from "../stages.ts";
import { aberthStep } from "./aberth-step.ts";
import { checkIterationOptions, type IterationOptions } from "./options.ts";
import { PointSet, allIndices, type Correction } from "./point-set.ts";

const DEFAULT_MAX_SWEEPS = 200;
/** Point pairs between two looks at the clock: about a millisecond. */
const PAIRS_PER_CALL = 1 << 20;
/** The fields of `Sweep` in assembly/aberth.ts, and the list after them, in 32-bit words. */
const ACTIVE_COUNT = 0;
const CURSOR = 1;
export const SWEEPS_DONE = 4;
const WAITING = 5;
const ACTIVE_LIST = 8;

/** The doubles of scratch space that the SIMD sweeps need. */
export function sweepDoubles(degree: number): number {
  return 3 * degree + 40;
}

/** Runs the SIMD sweeps of assembly/aberth.ts, and returns the points that they leave unsettled. */
function simdSweeps(pointSet: PointSet, real: boolean, maxSteps: number, context: Context): number[] {
  const { degree, points, length, spare, batch } = pointSet;
  const { kernel } = pointSet.scratch;
  // The kernel counts its own sweeps, up to 21; a lower limit is the careful driver's to keep.
  if (maxSteps <= 21 || !kernel?.exports.beginAberth(points, length, degree, real ? 1 : 0, spare)) {
    return allIndices(degree);
  }
  const { coefficients, directRadius } = batch;
  // A history needs the points between sweeps, so then the kernel returns after each block.
  const blocks = context.observe ? 1 : Math.ceil(PAIRS_PER_CALL / (4 * degree));
  const state = 2 * spare;
  const complex = real ? 0 : 1;
  while (
    !kernel.exports.advanceAberth(coefficients, complex, directRadius, points, length, degree, spare, blocks)
  ) {
    if (kernel.i32[state + CURSOR] >= kernel.i32[state + ACTIVE_COUNT])
      context.observe?.(pointSet.result(allIndices(degree)));
    context.progress(
      degree - kernel.i32[state + ACTIVE_COUNT] * (kernel.i32[state + WAITING] < 0 ? 1 : 2),
      degree,
    );
  }
  const { i32 } = kernel;
  context.step(i32[state + SWEEPS_DONE]);
  const count = i32[state + ACTIVE_COUNT];
  return count === 0 ? [] : Array.from(i32.subarray(state + ACTIVE_LIST, state + ACTIVE_LIST + count));
}

/** Aberth's correction in plain doubles, with the sum taken directly. It uses two spare doubles. */
export function aberthCorrection(pointSet: PointSet): Correction {
  const { scratch, batch, degree, spare } = pointSet;
  return {
    compensated: false,
    simultaneous: false,
    step(i, slot, out) {
      scratch.reciprocalSum(pointSet.points, pointSet.length, pointSet.re(i), pointSet.im(i), spare);
      const { memory } = scratch;
      const pRe = memory[slot + VALUE_RE];
      const pIm = memory[slot + VALUE_IM];
      let dRe = memory[slot + SLOPE_RE];
      let dIm = memory[slot + SLOPE_IM];
      if (batch.isReversed(slot)) {
        // With q the reversal and w = 1/z, p′/p = w(n·q − w·q′)/q.
        const wRe = memory[slot];
        const wIm = memory[slot + POINT_IM];
        const re = degree * pRe - (wRe * dRe - wIm * dIm);
        const im = degree * pIm - (wRe * dIm + wIm * dRe);
        dRe = wRe * re - wIm * im;
        dIm = wRe * im + wIm * re;
      }
      aberthStep(pRe, pIm, dRe, dIm, memory[spare], memory[spare + 1], out);
    },
  };
}

/**
 * The Ehrlich-Aberth iteration: O(n²) a sweep, third order at simple roots, linear at multiple ones.
 * The SIMD kernel freezes a point one Newton step short of full accuracy; the certificate takes that step.
 */
export function aberth(options: IterationOptions = {}): StrategyOf<typeof iterateStage> {
  checkIterationOptions("aberth", options);
  const { maxSteps = DEFAULT_MAX_SWEEPS, kernel } = options;
  return {
    id: "aberth",
    stage: iterateStage,
    settings: options,
    summary: "The Ehrlich-Aberth iteration on all roots at once, in WebAssembly SIMD.",
    reference: "Aberth, 1973, Iteration methods for finding all zeros of a polynomial simultaneously",
    run(problem, context) {
      const { degree, im } = problem.polynomial;
      const pointSet = new PointSet(problem, sweepDoubles(degree), kernel);
      try {
        context.usesKernel(pointSet.scratch.kind);
        const left = simdSweeps(pointSet, im === undefined, maxSteps, context);
        return pointSet.result(
          left.length > 0 ? pointSet.sweep(aberthCorrection(pointSet), left, maxSteps, context) : left,
        );
      } finally {
        pointSet.scratch.close();
      }
    },
  };
}
