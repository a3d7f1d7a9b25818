import { optionsChecker, type Context, type KernelKind, type StrategyOf } from "@rootsmith/strategy";
import type { Points } from "@rootsmith/tropical-init";
import { allocateDoubles } from "@rootsmith/wasm-runtime/internal";
import * as v from "valibot";
import { kernelSchema } from "../iterate/options.ts";
import { BATCH_POINTS, HornerBatch } from "../kernels/batch.ts";
import { Blocks } from "../kernels/blocks.ts";
import { Scratch } from "../kernels/scratch.ts";
import { certifyStage, type Discs, type PointsProblem, type WorkingPolynomial } from "../stages.ts";
import { encloseSmall } from "./enclose-small.ts";
import { DISC_CONDITION, DISC_DOUBLES, DISC_RADIUS, boundNewtonStep } from "./newton-bound.ts";
import { findOverlaps } from "./overlaps.ts";

/** The options of {@link newtonDiscs}. */
export interface NewtonDiscsOptions {
  /** Default true. Without compensation the step is faster, and radii grow to about n·u·condition. */
  readonly compensated?: boolean | undefined;
  /** `"typescript"` runs the fallback kernel even where WebAssembly SIMD is available. */
  readonly kernel?: KernelKind | undefined;
}

/**
 * Proves what discs it can, as records in scratch space, and returns the others. With `mirrored`, a disc
 * centred on the axis must stay on it, and any other off it.
 */
export type Prover = (
  polynomial: WorkingPolynomial,
  scratch: Scratch,
  discs: number[],
  mirrored: boolean,
  context: Context,
) => number[];

interface Settings extends NewtonDiscsOptions {
  /** A cheaper way that is tried before Horner's rule. */
  readonly first?: Prover;
}

const MAX_PASSES = 3;
/** For a real polynomial, a point this close to the axis, relative to its size, is tried as a real root. */
export const NEARLY_REAL = 2 ** -32;
/** Blocks are given up once they have failed at this many more points than they have proved. */
const BLOCK_PATIENCE = 24;
const LONGEST_INSERTION_SORT = 48;

function isNearlyReal(x: number, y: number): boolean {
  return Math.abs(y) <= NEARLY_REAL * Math.abs(x);
}

/** Whether the points on and above the axis, with their mirror images, are as many as the roots. */
function looksSymmetric({ re, im }: Points): boolean {
  let count = 0;
  for (let i = 0; i < re.length; i++) count += isNearlyReal(re[i], im[i]) ? 1 : im[i] > 0 ? 2 : 0;
  return count === re.length;
}

/** Opens a disc, as yet rejected, for each point; with `mirrored`, for those not below the axis. */
function openDiscs(memory: Float64Array, first: number, { re, im }: Points, mirrored: boolean): number[] {
  const discs: number[] = [];
  for (let i = 0, disc = first; i < re.length; i++) {
    const real = mirrored && isNearlyReal(re[i], im[i]);
    if (mirrored && !real && !(im[i] > 0)) continue;
    // A NaN would spoil the sorting, on which the test for overlaps rests.
    const finite = Number.isFinite(re[i] + im[i]);
    memory[disc] = finite ? re[i] : 0;
    memory[disc + 1] = real ? 0 : finite ? im[i] : Number.MIN_VALUE;
    memory[disc + DISC_RADIUS] = memory[disc + DISC_CONDITION] = Infinity;
    discs.push(disc);
    disc += DISC_DOUBLES;
  }
  return discs;
}

/** The discs must come as they were opened, one after another. */
function sortByRealPart(memory: Float64Array, discs: number[]): void {
  if (discs.length > LONGEST_INSERTION_SORT) {
    // Sorting bare numbers, a rough key and the disc's number in each, leaves the sort with a callback almost nothing to do.
    const [first] = discs;
    const keys = allocateDoubles(discs.length);
    for (let i = 0; i < keys.length; i++) {
      const x = memory[discs[i]];
      keys[i] = Math.floor((1 + (x / (1 + Math.abs(x)) || 0)) * 2 ** 30) * 2 ** 21 + i;
    }
    keys.sort();
    for (let i = 0; i < keys.length; i++)
      discs[i] = first + DISC_DOUBLES * (keys[i] - Math.floor(keys[i] / 2 ** 21) * 2 ** 21);
    discs.sort((a, b) => memory[a] - memory[b]);
    return;
  }
  for (let i = 1; i < discs.length; i++) {
    const disc = discs[i];
    let j = i;
    for (; j > 0 && memory[discs[j - 1]] > memory[disc]; j--) discs[j] = discs[j - 1];
    discs[j] = disc;
  }
}

function collect(memory: Float64Array, discs: number[], degree: number, mirrored: boolean): Discs {
  const re = allocateDoubles(degree);
  const im = allocateDoubles(degree);
  const radius = allocateDoubles(degree);
  const condition = allocateDoubles(degree);
  let i = 0;
  for (const disc of discs) {
    for (let sign = mirrored && memory[disc + 1] !== 0 ? -1 : 1; sign <= 1; sign += 2) {
      re[i] = memory[disc];
      im[i] = sign * memory[disc + 1];
      radius[i] = memory[disc + DISC_RADIUS];
      condition[i++] = memory[disc + DISC_CONDITION];
    }
  }
  return { re, im, radius, condition };
}

function encloseOnce(
  { polynomial, points }: PointsProblem,
  mirrored: boolean,
  { compensated = true, kernel, first }: Settings,
  context: Context,
): Discs {
  const { degree } = polynomial;
  const blockDoubles = Blocks.doubles(polynomial);
  const scratch = new Scratch(HornerBatch.doubles(degree) + DISC_DOUBLES * degree + blockDoubles, kernel);
  try {
    context.usesKernel(scratch.kind);
    const batch = new HornerBatch(scratch, scratch.base, polynomial);
    const firstDisc = scratch.base + HornerBatch.doubles(degree);
    const discs = openDiscs(scratch.memory, firstDisc, points, mirrored);
    const slots = new Array<number>(BATCH_POINTS);

    /** One Newton step for each of the discs. Returns those that want another. */
    const stepAll = (chosen: readonly number[], blocks: Blocks | undefined): number[] => {
      const again: number[] = [];
      for (let from = 0, lead = BLOCK_PATIENCE; from < chosen.length && lead > 0; from += BATCH_POINTS) {
        if (from > 0) context.progress(from, chosen.length);
        const { memory } = scratch;
        const count = Math.min(BATCH_POINTS, chosen.length - from);
        for (let j = 0; j < count; j++)
          slots[j] = batch.add(memory[chosen[from + j]], memory[chosen[from + j] + 1]);
        if (blocks) blocks.run();
        else batch.run(compensated);
        for (let j = 0; j < count; j++) {
          const disc = chosen[from + j];
          const paired = mirrored && memory[disc + 1] !== 0;
          const excess = blocks ? blocks.errorAt(memory, slots[j]) : 0;
          if (
            boundNewtonStep(memory, disc, slots[j], degree, batch.isReversed(slots[j]), compensated, excess)
          )
            again.push(disc);
          // A pair that lands on the axis must stay a pair, so that no root goes missing from the count.
          if (paired && memory[disc + 1] === 0) {
            memory[disc + 1] = Number.MIN_VALUE;
            memory[disc + DISC_RADIUS] = Infinity;
          }
          if (blocks) lead += memory[disc + DISC_RADIUS] < Infinity ? 1 : -1;
        }
      }
      context.step();
      return again;
    };

    let pending = first ? first(polynomial, scratch, discs, mirrored, context) : discs;
    if (compensated && blockDoubles > 0 && scratch.kernel) {
      const blocks = new Blocks(scratch.kernel.exports, firstDisc + DISC_DOUBLES * degree, batch, degree);
      const { memory } = scratch;
      stepAll(
        pending.filter((disc) => blocks.takes(memory[disc], memory[disc + 1])),
        blocks,
      );
      pending = pending.filter((disc) => scratch.memory[disc + DISC_RADIUS] === Infinity);
    }
    for (let pass = 0; pass < MAX_PASSES && pending.length > 0; pass++) pending = stepAll(pending, undefined);
    sortByRealPart(scratch.memory, discs);
    const result = collect(scratch.memory, discs, degree, mirrored);
    for (const i of findOverlaps(result.re, result.im, result.radius)) result.radius[i] = Infinity;
    return result;
  } finally {
    scratch.close();
  }
}

/** Discs for all points, symmetric for a real polynomial, sorted, and tested against each other. */
export function enclose(problem: PointsProblem, options: Settings, context: Context): Discs {
  const { polynomial } = problem;
  const small = options.kernel === "typescript" ? undefined : encloseSmall(problem, context);
  if (small) return small;
  const real = polynomial.im === undefined;
  if (!real || looksSymmetric(problem.points)) return encloseOnce(problem, real, options, context);
  // Noise hides which points are real. Free steps remove it, if the roots are conditioned well enough.
  const free = encloseOnce(problem, false, options, context);
  if (looksSymmetric(free)) return encloseOnce({ polynomial, points: free }, true, options, context);
  // Discs without symmetry must not all stand, as nothing would show which roots are real.
  const near = 4 * NEARLY_REAL;
  free.re.forEach((x, i) => {
    if (Math.abs(free.im[i]) <= near * Math.abs(x) + 2 * free.radius[i]) free.radius[i] = Infinity;
  });
  return free;
}

/**
 * One compensated Newton step from each point, and a disc around the result that Rouché's theorem proves
 * to hold a root, every rounding error included. O(n) a point. Accepts only discs a few units in the last
 * place wide, which needs a condition number below about 2e14/n².
 */
export function newtonDiscs(options: NewtonDiscsOptions = {}): StrategyOf<typeof certifyStage> {
  optionsChecker("newton-discs", { compensated: v.boolean("true or false"), kernel: kernelSchema() })(
    options,
  );
  return {
    id: "newton-discs",
    stage: certifyStage,
    settings: options,
    summary: "A last Newton step, and a disc around it that is proved to hold exactly one root.",
    run: (problem, context) => enclose(problem, options, context),
  };
}
