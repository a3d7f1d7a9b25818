import type { Complex } from "@rootsmith/polynomial";
import type { Context, KernelKind } from "@rootsmith/strategy";
import { UNIT_ROUNDOFF } from "@rootsmith/interval";
import { allocateDoubles } from "@rootsmith/wasm-runtime/internal";
import { BATCH_POINTS, HornerBatch, SIZE, VALUE_IM, VALUE_RE } from "../kernels/batch.ts";
import { Scratch } from "../kernels/scratch.ts";
import { FAR_AWAY } from "../kernels/sums.ts";
import type { Approximations, PointsProblem } from "../stages.ts";

/** A step or a relative residual this small is rounding noise. */
const NOISE = 4 * UNIT_ROUNDOFF;
/** Squared moduli between which squared distances stay in range. */
const LEAST_SQUARE = 2 ** -900;
const GREATEST_SQUARE = 2 ** 900;

/** What tells one simultaneous iteration from another. */
export interface Correction {
  /** Whether p is evaluated as if in double-double. */
  readonly compensated: boolean;
  /** Whether all points move together at the end of a sweep, rather than each at once. */
  readonly simultaneous: boolean;
  /** Called before each sweep. */
  beginSweep?(): void;
  /** Called with each group of points before their steps. */
  prepare?(group: readonly number[]): void;
  /** Writes what to subtract from point i, whose values are in `slot`. */
  step(i: number, slot: number, out: Complex): void;
}

/** Whether the iterations in double precision can hold this point. */
export function isInRange(x: number, y: number): boolean {
  const square = x * x + y * y;
  return square > LEAST_SQUARE && square < GREATEST_SQUARE;
}

/** All points of a simultaneous iteration and their polynomial, laid out for the kernels. */
export class PointSet {
  readonly scratch: Scratch;
  readonly batch: HornerBatch;
  readonly degree: number;
  /** The real parts start at `points`, the imaginary parts `length` further. */
  readonly points: number;
  readonly length: number;
  /** Where the caller's `spare` doubles start. */
  readonly spare: number;

  constructor({ polynomial, points }: PointsProblem, spare: number, kernel: KernelKind | undefined) {
    const { degree } = polynomial;
    const length = degree + (degree % 2);
    this.scratch = new Scratch(2 * length + HornerBatch.doubles(degree) + spare, kernel);
    const { base, memory } = this.scratch;
    this.batch = new HornerBatch(this.scratch, base + 2 * length, polynomial);
    this.degree = degree;
    this.points = base;
    this.length = length;
    this.spare = base + 2 * length + HornerBatch.doubles(degree);
    memory[base + length - 1] = memory[base + 2 * length - 1] = FAR_AWAY;
    for (let i = 0; i < degree; i++) {
      memory[base + i] = points.re[i];
      memory[base + length + i] = points.im[i];
    }
  }

  /** The one driver: sweeps over the active points until each is frozen. Returns those that are not. */
  sweep(correction: Correction, chosen: readonly number[], maxSteps: number, context: Context): number[] {
    let active = [...chosen];
    const noise = correction.compensated ? NOISE * NOISE * this.degree : NOISE;
    const step = { re: 0, im: 0 };
    for (let sweep = 0; sweep < maxSteps && active.length > 0; sweep++) {
      correction.beginSweep?.();
      const moving: number[] = [];
      const postponed: [number, number, number][] = [];
      for (let from = 0; from < active.length; from += BATCH_POINTS) {
        const { memory } = this.scratch;
        const group = active.slice(from, from + BATCH_POINTS);
        const slots = group.map((i) => this.batch.add(this.re(i), this.im(i)));
        this.batch.run(correction.compensated);
        correction.prepare?.(group);
        for (let member = 0; member < group.length; member++) {
          const i = group[member];
          const slot = slots[member];
          const residual = Math.abs(memory[slot + VALUE_RE]) + Math.abs(memory[slot + VALUE_IM]);
          if (residual <= noise * memory[slot + SIZE]) continue;
          correction.step(i, slot, step);
          const x = this.re(i);
          const y = this.im(i);
          if (!isInRange(x - step.re, y - step.im)) {
            // A singular or wild step: turn the point a little and try again.
            step.re = 0.01 * y;
            step.im = -0.01 * x;
          }
          if (Math.abs(step.re) + Math.abs(step.im) > NOISE * (Math.abs(x) + Math.abs(y))) moving.push(i);
          if (correction.simultaneous) postponed.push([i, x - step.re, y - step.im]);
          else this.move(i, x - step.re, y - step.im);
        }
        context.progress(this.degree - active.length, this.degree);
      }
      for (const [i, x, y] of postponed) this.move(i, x, y);
      active = moving;
      context.step();
      context.observe?.(this.result(active));
    }
    return active;
  }

  re(i: number): number {
    return this.scratch.memory[this.points + i];
  }

  im(i: number): number {
    return this.scratch.memory[this.points + this.length + i];
  }

  move(i: number, x: number, y: number): void {
    const { memory } = this.scratch;
    memory[this.points + i] = x;
    memory[this.points + this.length + i] = y;
  }

  result(unconverged: readonly number[]): Approximations {
    const { degree, points, length } = this;
    const { memory } = this.scratch;
    const re = allocateDoubles(degree);
    const im = allocateDoubles(degree);
    const converged = new Uint8Array(degree);
    for (let i = 0; i < degree; i++) {
      re[i] = memory[points + i];
      im[i] = memory[points + length + i];
      converged[i] = 1;
    }
    for (const i of unconverged) converged[i] = 0;
    return { re, im, converged };
  }
}

/** 0, 1, …, count − 1. */
export function allIndices(count: number): number[] {
  const indices = new Array<number>(count);
  for (let i = 0; i < count; i++) indices[i] = i;
  return indices;
}
