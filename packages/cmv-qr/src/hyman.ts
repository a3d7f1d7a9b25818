// Hessenberg forms whose rows can be applied from the last to the first in O(k) each. That gives the
// product with a vector, and Hyman's recurrence for the determinant (Bini and Robol, section 7).
import {
  UNIT_ROUNDOFF,
  complexProduct,
  complexQuotient,
  modulus,
  type Complex,
} from "@rootsmith/core-linalg";
import {
  ONE,
  ZERO,
  abs,
  distance,
  gapAround,
  minus,
  plus,
  polar,
  timesReal,
} from "@rootsmith/core-linalg/internal";
import { aberthSweeps, repulsionAt } from "@rootsmith/root-iteration/internal";
import { RootsmithError } from "@rootsmith/strategy";
import { read } from "./cores/core.ts";
import type { WorkCounter } from "./cores/work-counter.ts";
import type { Panel } from "./cores/panel.ts";
import { asKind, spectrumStage, type Form, type SpectrumProblem, type SpectrumSolver } from "./forms.ts";
import { BINI_ROBOL } from "./references.ts";

/** A Hessenberg matrix that is given by its subdiagonal and a recurrence for its rows. */
export abstract class RowForm implements Form {
  readonly isHessenberg = true;
  readonly size: number;
  readonly rank: number;
  readonly sides: Panel;
  readonly firstCarried: number;
  readonly counter: WorkCounter;
  /** Entry i is H[i + 1][i]. */
  readonly below: Float64Array;

  constructor(sides: Panel, rank: number, counter: WorkCounter) {
    this.size = sides.rows;
    this.rank = rank;
    this.sides = sides;
    this.firstCarried = 2 * rank;
    this.counter = counter;
    this.below = counter.complex(this.size);
  }

  /**
   * With v[i] in `state[0]`, and the later entries of v summed up in the rest of `state` by the calls for
   * the later rows, stores H[i][i:]·v[i:] in `state[1]`. The state is linear in v.
   */
  abstract applyRow(i: number, state: Float64Array): void;

  newState(): Float64Array {
    return new Float64Array(2 * (3 * this.rank + 3));
  }

  matvec(x: Float64Array): Float64Array {
    const y = new Float64Array(x.length),
      state = this.newState();
    for (let i = this.size - 1; i >= 0; i--) {
      state[0] = x[2 * i];
      state[1] = x[2 * i + 1];
      this.applyRow(i, state);
      const left = i > 0 ? complexProduct(read(this.below, 2 * i - 2), read(x, 2 * i - 2)) : ZERO;
      y[2 * i] = state[2] + left.re;
      y[2 * i + 1] = state[3] + left.im;
    }
    return y;
  }
}

/** det(xI − H) = mantissa·2^exponent, and Newton's correction det/det′. */
export interface Determinant {
  mantissa: Complex;
  exponent: number;
  correction: Complex;
}

const RESCALE_ABOVE = 2 ** 100;

/** Hyman's recurrence, in O(nk). `residual` is the size of a change of H that makes x an eigenvalue. */
export function hyman(form: RowForm, x: Complex, norm: number): Determinant & { residual: number } {
  const value = form.newState(),
    slope = form.newState();
  const { below } = form;
  const floor = Math.max(UNIT_ROUNDOFF * norm, 1e-300);
  let exponent = 0,
    square = 0,
    productRe = 1,
    productIm = 0;
  value[0] = 1;
  for (let i = form.size - 1; ; i--) {
    form.applyRow(i, value);
    form.applyRow(i, slope);
    const vr = value[0],
      vi = value[1];
    square += vr * vr + vi * vi;
    const rr = x.re * vr - x.im * vi - value[2],
      ri = x.re * vi + x.im * vr - value[3];
    const dr = x.re * slope[0] - x.im * slope[1] - slope[2] + vr,
      di = x.re * slope[1] + x.im * slope[0] - slope[3] + vi;
    if (i === 0) {
      const r = { re: rr, im: ri };
      const correction = abs(r) === 0 ? ZERO : complexQuotient(r, { re: dr, im: di });
      const mantissa = complexProduct(r, { re: productRe, im: productIm });
      return { mantissa, exponent, correction, residual: abs(r) / Math.sqrt(square) };
    }
    // A subdiagonal entry that is zero but for rounding is raised to the size of rounding.
    const actual = modulus(below[2 * i - 2], below[2 * i - 1]),
      size = Math.max(actual, floor);
    const br = actual < floor ? 1 : below[2 * i - 2] / size,
      bi = actual < floor ? 0 : below[2 * i - 1] / size;
    value[0] = (rr * br + ri * bi) / size;
    value[1] = (ri * br - rr * bi) / size;
    slope[0] = (dr * br + di * bi) / size;
    slope[1] = (di * br - dr * bi) / size;
    const turned = (productRe * br - productIm * bi) * size;
    productIm = (productRe * bi + productIm * br) * size;
    productRe = turned;
    const product = Math.abs(productRe) + Math.abs(productIm);
    if (product > 1e4 || product < 1e-4) {
      const shift = Math.round(Math.log2(product));
      productRe *= 2 ** -shift;
      productIm *= 2 ** -shift;
      exponent += shift;
    }
    const largest = Math.abs(value[0]) + Math.abs(value[1]);
    if (largest > RESCALE_ABOVE) {
      const shift = Math.round(Math.log2(largest)),
        factor = 2 ** -shift;
      for (let p = 0; p < value.length; p++) {
        value[p] *= factor;
        slope[p] *= factor;
      }
      square *= factor * factor;
      exponent += shift;
    }
  }
}

const MAX_SWEEPS = 400;
const MOST_RESTARTS = 3;
/** Shares of the norm: a gap that counts as none, and errors of the sum that bring a restart and a refusal. */
const [COINCIDING, SUSPECT, WRONG] = [1e-11, 1e-12, 1e-6];

/** Moves the active points until each is an eigenvalue to rounding. */
function settle(form: RowForm, points: Complex[], moving: readonly number[], norm: number): void {
  const { counter, size } = form;
  const noise = UNIT_ROUNDOFF * norm;
  const move = (i: number, sweep: number): { point: Complex; settled: boolean } => {
    const tolerance = noise * Math.min(1 + sweep, 4 * Math.sqrt(size));
    const { correction, residual } = hyman(form, points[i], norm);
    const { sum } = repulsionAt(points, i);
    const step = complexQuotient(correction, minus(ONE, complexProduct(correction, sum)));
    const settled = residual <= tolerance || abs(correction) <= tolerance;
    if (settled && !(abs(step) < gapAround(points, i) / 4)) return { point: points[i], settled };
    if (!(abs(step) < Infinity)) return { point: plus(points[i], polar(1e8 * noise, sweep)), settled };
    return { point: minus(points[i], timesReal(step, Math.min(1, (2 * norm) / abs(step)))), settled };
  };
  const beforeSweep = (active: number): void => {
    counter.step(size - active, size);
  };
  const { unsettled } = aberthSweeps(
    points,
    moving,
    { maxSweeps: MAX_SWEEPS + size, beforeSweep, move },
    counter.context,
  );
  if (unsettled.length > 0)
    throw new RootsmithError(
      "no-convergence",
      `hyman-newton left ${unsettled.length} eigenvalues unsettled. Use a QR method.`,
    );
}

/** |Π(x − zᵢ)/det(xI − H) − 1| at a far x: about the error of the points' sum, relative to the norm. */
function mismatch(form: RowForm, points: readonly Complex[], norm: number): number {
  const x = polar(3 * norm, 1),
    { mantissa, exponent } = hyman(form, x, norm);
  let [log, angle] = [-Math.log(abs(mantissa)), -Math.atan2(mantissa.im, mantissa.re)];
  const unit = Math.round(Math.log2(norm));
  for (const z of points) {
    const factor = timesReal(minus(x, z), 2 ** -unit);
    log += Math.log(abs(factor));
    angle += Math.atan2(factor.im, factor.re);
  }
  return modulus(log + (unit * points.length - exponent) * Math.LN2, 2 * Math.sin(angle / 2));
}

/** Up to k of each group of coinciding points. */
function crowded(points: readonly Complex[], k: number, norm: number): number[] {
  const chosen: number[] = [];
  points.forEach((z, i) => {
    const isNear = (j: number): boolean => distance(z, points[j]) < COINCIDING * norm;
    if (gapAround(points, i) < COINCIDING * norm && chosen.filter(isNear).length < k) chosen.push(i);
  });
  return chosen;
}

/**
 * Too many points can settle on a multiple eigenvalue, and then another is missed. The determinant shows that, and some
 * of them start again from afar.
 */
function iterate(form: RowForm, { guesses, norm }: SpectrumProblem): Complex[] {
  const points = guesses.map((z, i) => plus(z, polar(UNIT_ROUNDOFF * norm, i)));
  settle(form, points, [...points.keys()], norm);
  for (let round = 1; round <= MOST_RESTARTS && mismatch(form, points, norm) > SUSPECT * form.size; round++) {
    const again = crowded(points, round * form.rank, norm);
    for (const i of again) points[i] = polar(norm, i + round / 2);
    settle(form, points, again, norm);
  }
  if (mismatch(form, points, norm) < WRONG) return points;
  throw new RootsmithError(
    "no-convergence",
    "hyman-newton missed eigenvalues beside a multiple one. Use a QR method.",
  );
}

/** The Ehrlich-Aberth iteration on det(xI − H), evaluated by Hyman's recurrence: O(n²k) a sweep. */
export function hymanNewton(): SpectrumSolver {
  return {
    id: "hyman-newton",
    stage: spectrumStage,
    takes: "rows",
    summary: "The Ehrlich-Aberth iteration, with Newton corrections from Hyman's recurrence in O(nk).",
    reference: BINI_ROBOL,
    unsuitable: ({ form }) =>
      form instanceof RowForm ? undefined : "it needs the result of a real reduction or of cmv-hessenberg.",
    run: (problem) => ({
      values:
        problem.norm === 0
          ? problem.guesses.map(() => ZERO)
          : iterate(asKind(problem.form, RowForm), problem),
    }),
  };
}
