import { UNIT_ROUNDOFF } from "@rootsmith/interval";
import type { Complex } from "@rootsmith/polynomial";
import type { Context } from "@rootsmith/strategy";
import { aberthStep } from "../iterate/aberth-step.ts";
import { Scratch } from "../kernels/scratch.ts";
import { FAR_AWAY } from "../kernels/sums.ts";

/** The equation constant + Σ w_j/(x − b_j) = 0, whose roots are the polynomial's. */
export interface SecularTerms {
  readonly constant: number;
  /** Four numbers a term: b_j, then w_j. */
  readonly terms: readonly number[];
}

const MAX_SWEEPS = 60;
const NOISE = 4 * UNIT_ROUNDOFF;
/** A point stays within these squared moduli; one that wants to go further does so in the next round. */
const LEAST_SQUARE = 2 ** -360;
const GREATEST_SQUARE = 2 ** 360;

/**
 * Aberth's iteration in doubles on a secular equation, from its own nodes or `starts`, until the residuals are
 * rounding noise (Bini and Robol 2014). Only the terms in `moving` move. Returns their points in turn.
 */
export function solveSecular(
  { constant, terms }: SecularTerms,
  moving: readonly number[],
  context: Context,
  starts?: readonly Complex[],
): number[] {
  const count = terms.length / 4;
  const length = count + (count % 2);
  const scratch = new Scratch(6 * length + 9);
  try {
    const nodes = scratch.base;
    const points = nodes + 4 * length;
    const out = points + 2 * length;
    const { memory } = scratch;
    for (let j = 0; j < length; j++) {
      for (let column = 0; column < 6; column++) {
        const padding = column === 2 || column === 3 ? 0 : FAR_AWAY;
        memory[nodes + column * length + j] = j < count ? terms[4 * j + (column % 4)] : padding;
      }
    }
    starts?.forEach(({ re, im }, j) => {
      memory[points + j] = re;
      memory[points + length + j] = im;
    });
    const step = { re: 0, im: 0 };

    /** Moves point i, and tells whether it should move again. */
    const advance = (i: number): boolean => {
      const x = memory[points + i];
      const y = memory[points + length + i];
      const [nodeRe, nodeIm, wRe, wIm] = [terms[4 * i], terms[4 * i + 1], terms[4 * i + 2], terms[4 * i + 3]];
      // The point's own pole is multiplied out, so its term is hidden from the sums.
      memory[nodes + i] = x;
      memory[nodes + length + i] = y;
      scratch.secularSums(nodes, length, x, y, out);
      memory[nodes + i] = nodeRe;
      memory[nodes + length + i] = nodeIm;
      const tRe = x - nodeRe;
      const tIm = y - nodeIm;
      const restRe = constant + memory[out + 2];
      const restIm = memory[out + 3];
      const hRe = wRe + tRe * restRe - tIm * restIm;
      const hIm = wIm + tRe * restIm + tIm * restRe;
      const size =
        Math.abs(wRe) + Math.abs(wIm) + (Math.abs(tRe) + Math.abs(tIm)) * (constant + memory[out + 6]);
      if (Math.abs(hRe) + Math.abs(hIm) <= NOISE * size) return false;
      scratch.reciprocalSum(points, length, x, y, out + 7);
      const dRe = restRe + tRe * memory[out + 4] - tIm * memory[out + 5];
      const dIm = restIm + tRe * memory[out + 5] + tIm * memory[out + 4];
      aberthStep(hRe, hIm, dRe, dIm, memory[out + 7] - memory[out], memory[out + 8] - memory[out + 1], step);
      const square = (x - step.re) ** 2 + (y - step.im) ** 2;
      const shrink = square <= LEAST_SQUARE ? 1 - 2 ** -40 : square < GREATEST_SQUARE ? 1 : NaN;
      if (Number.isNaN(shrink)) return false;
      memory[points + i] = x - shrink * step.re;
      memory[points + length + i] = y - shrink * step.im;
      return shrink === 1 && Math.abs(step.re) + Math.abs(step.im) > NOISE * (Math.abs(x) + Math.abs(y));
    };

    for (let sweep = 0, active = moving; sweep < MAX_SWEEPS && active.length > 0; sweep++) {
      active = active.filter((i, position) => {
        if (position % 256 === 0) context.checkTime();
        return advance(i);
      });
    }
    return moving.flatMap((i) => [memory[points + i], memory[points + length + i]]);
  } finally {
    scratch.close();
  }
}
