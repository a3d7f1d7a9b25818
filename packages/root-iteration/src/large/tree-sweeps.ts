import type { Context } from "@rootsmith/strategy";
import type { Points } from "@rootsmith/tropical-init";
import { currentTeam } from "@rootsmith/wasm-runtime/internal";
import { aberthStep } from "../iterate/aberth-step.ts";
import type { Approximations } from "../stages.ts";
import { SIZE, SLOPE, SLOTS } from "./ring-values.ts";
import { OVERSAMPLING, type Rings } from "./rings.ts";
import { TreeSums } from "./tree-sums.ts";
import { RADIUS } from "./tree.ts";

const PAIRED_SWEEPS = 8;
/** In the first sweeps a step is cut to so many times the distance over which p changes; cut later too, points never arrive. */
const CAUTIOUS_SWEEPS = 4;
const LONGEST_STEP = 30;
/** The relative error allowed in a far cell's term, in the cautious sweeps and after them. */
const ROUGH_SUM = 2e-2;
const FINE_SUM = 2e-3;
/** A point is frozen once its step is below this times the distance over which p changes, or that to the next point. */
const FREEZE = 5e-5;
/** Below this part of that distance, a step leaves the moments as they are. */
const UNNOTICED = 0.1;
/** The tree is built anew when its leaves have grown by this factor. */
const LOOSEST_TREE = 1.6;
const POINTS_PER_TASK = 8 * SLOTS;
/** Squared moduli between which single precision holds the distances. Points beyond them are left as they are. */
const LEAST_SQUARE = 1e-20;
const GREATEST_SQUARE = 1e30;

/** What a step was like. */
const LONG = 0;
const SHORT = 1;
const LAST = 2;

function isWithinReach(x: number, y: number): boolean {
  const square = x * x + y * y;
  return square > LEAST_SQUARE && square < GREATEST_SQUARE;
}

/**
 * Aberth sweeps in O(n log n) each. For a real polynomial one point of each conjugate pair moves, and stands for both; the
 * label of its mirror image is the next. Within a task each point sees its neighbours' moves at once.
 */
export class TreeSweeps {
  private readonly rings: Rings;
  private readonly context: Context;
  private readonly tree: TreeSums;
  private readonly team = currentTeam();
  private readonly real: boolean;
  /** By label. */
  private readonly frozen: Uint8Array;
  /** The positions of the points that move. */
  private readonly active: Int32Array;
  private activeCount = 0;
  private frozenCount = 0;
  /** The tree's points: how many stand for pairs, and how many there are. */
  private pairs = 0;
  private count = 0;
  /** Unpaired points wait while pairs move, for the reason given in assembly/aberth.ts. */
  private waiting: boolean;
  private builtSize = 0;
  private readonly step = { re: 0, im: 0 };
  private readonly before = new Float64Array(2 * POINTS_PER_TASK);

  constructor({ re, im }: Points, rings: Rings, context: Context) {
    const { polynomial, arena } = rings.profile;
    const { degree } = polynomial;
    this.rings = rings;
    this.context = context;
    this.tree = new TreeSums(degree, arena);
    this.waiting = this.real = polynomial.im === undefined;
    this.frozen = new Uint8Array(degree);
    this.active = new Int32Array(degree);
    const singles: number[] = [];
    for (let i = 0; i < degree; i++) {
      const paired =
        this.real &&
        i + 1 < degree &&
        Math.abs(re[i] - re[i + 1]) + Math.abs(im[i] + im[i + 1]) < 0.5 * Math.abs(im[i]);
      if (paired) this.append(re[i], im[i], i++);
      else singles.push(i);
    }
    this.pairs = this.count;
    for (const i of singles) this.append(re[i], im[i], i);
  }

  private append(x: number, y: number, label: number): void {
    const { tree } = this;
    tree.re[this.count] = x;
    tree.im[this.count] = y;
    tree.labels[this.count++] = label;
  }

  /** Sweeps until all points are frozen or the limit is reached. */
  run(maxSteps: number): Approximations {
    this.rebuild();
    for (let sweep = 0; sweep < maxSteps; sweep++) {
      if (this.waiting && (sweep === PAIRED_SWEEPS || this.activeCount === 0)) this.release();
      if (this.activeCount === 0) break;
      this.sweep(sweep < CAUTIOUS_SWEEPS);
      this.context.step();
      this.context.observe?.(this.result());
    }
    return this.result();
  }

  private result(): Approximations {
    const { tree, pairs, count } = this;
    const converged = this.frozen.slice();
    const [re, im] = [new Float64Array(converged.length), new Float64Array(converged.length)];
    for (let position = 0; position < count; position++) {
      const label = tree.labels[position];
      re[label] = tree.re[position];
      im[label] = tree.im[position];
      if (position >= pairs) continue;
      re[label + 1] = re[label];
      im[label + 1] = -im[label];
      converged[label + 1] = converged[label];
    }
    return { re, im, converged };
  }

  /** Frees both points of each unsettled pair. */
  private release(): void {
    const { re, im, labels } = this.tree;
    const { frozen } = this;
    for (let position = this.pairs - 1; position >= 0; position--) {
      if (frozen[labels[position]]) continue;
      const [x, y, label] = [re[position], im[position], labels[position]];
      const last = --this.pairs;
      for (const column of [re, im, labels])
        [column[position], column[last]] = [column[last], column[position]];
      const shift = Math.min(Math.abs(y), (Math.abs(x) + Math.abs(y)) / frozen.length);
      // Only near the axis must the symmetry be broken; elsewhere the order of the moves does it.
      if (Math.abs(y) < 100 * shift) this.append(x + 0.4 * shift, 0.1 * shift - y, label + 1);
      else this.append(x, -y, label + 1);
    }
    this.waiting = false;
    this.rebuild();
  }

  /** The sum of the leaves' relative radii. */
  private leafSize(): number {
    const { after, cells, cellDoubles } = this.tree;
    let total = 0;
    for (let cell = 0, at = 0; cell < after.length; cell++, at += cellDoubles) {
      if (after[cell] === cell + 1)
        total += Math.min(1, cells[at + RADIUS] / (Math.abs(cells[at]) + Math.abs(cells[at + 1])));
    }
    return total;
  }

  private rebuild(): void {
    const { tree, active, frozen } = this;
    tree.build(this.pairs, this.count);
    tree.refresh();
    this.builtSize = this.leafSize();
    this.activeCount = 0;
    for (let position = 0, end = this.waiting ? this.pairs : this.count; position < end; position++) {
      if (!frozen[tree.labels[position]] && isWithinReach(tree.re[position], tree.im[position]))
        active[this.activeCount++] = position;
    }
  }

  private sweep(cautious: boolean): void {
    const { tree, team, active, frozen, context, activeCount } = this;
    const activePart = activeCount / this.count;
    tree.refresh();
    if (activePart > 0.02 && this.leafSize() > LOOSEST_TREE * this.builtSize) this.rebuild();
    if (team.size > 1 && activePart > 0.05) {
      const squareAt = (position: number): number => tree.re[position] ** 2 + tree.im[position] ** 2;
      this.rings.prepare(
        Array.from({ length: activeCount >> 5 }, (_, j) => squareAt(active[32 * j])),
        team,
      );
    }
    // A far root that has no point yet shows as a term of size 1 in a sum of size n.
    tree.setAccuracy(cautious ? ROUGH_SUM : Math.min(FINE_SUM, ROUGH_SUM * activePart));
    const fill = (task: number, out: Float64Array): void => {
      const { before } = this;
      const from = task * POINTS_PER_TASK;
      const to = Math.min(activeCount, from + POINTS_PER_TASK);
      for (let j = from; j < to; j++) {
        before[2 * (j - from)] = tree.re[active[j]];
        before[2 * (j - from) + 1] = tree.im[active[j]];
      }
      for (let j = from; j < to; j += SLOTS) this.move(j, Math.min(SLOTS, to - j), cautious, out);
      // Other tasks must not see these moves, or the result would depend on who ran which.
      for (let j = from; j < to; j++)
        tree.place(active[j], before[2 * (j - from)], before[2 * (j - from) + 1]);
      context.progress(this.frozenCount, frozen.length);
    };
    team.share(3 * activeCount, Math.ceil(activeCount / POINTS_PER_TASK), fill, (out) => {
      let kept = 0;
      for (let j = 0; j < activeCount; j++) {
        const position = active[j];
        tree.place(position, out[3 * j], out[3 * j + 1]);
        if (out[3 * j + 2] === LONG) tree.touch(position);
        if (out[3 * j + 2] === LAST) frozen[tree.labels[position]] = 1;
        else active[kept++] = position;
      }
      this.frozenCount += (activeCount - kept) * (this.waiting ? 2 : 1);
      this.activeCount = kept;
    });
  }

  /** Moves one batch of the active points, and writes each one's new place and kind of step to `out`. */
  private move(from: number, count: number, cautious: boolean, out: Float64Array): void {
    const { tree, rings, active, step, real } = this;
    const { re, im, sums } = tree;
    for (let j = 0; j < count; j++) rings.queue(j, re[active[from + j]], im[active[from + j]]);
    rings.evaluate(count);
    const { memory } = rings.profile.arena;
    for (let j = 0; j < count; j++) {
      if ((j & 3) === 0) tree.sumAt(active, from + j, from + Math.min(count - 1, j + 3));
      const position = active[from + j];
      const slot = rings.slots + j;
      const x = re[position];
      const y = im[position];
      const sign = real && y < 0 ? -1 : 1;
      const sumRe = sums[j & 3];
      const sumIm = sums[4 + (j & 3)];
      // With z·p′ and z times the sum, the step comes out over z. So are the lengths below.
      aberthStep(
        memory[slot],
        sign * memory[slot + SLOTS],
        memory[slot + SLOPE],
        sign * memory[slot + SLOPE + SLOTS],
        x * sumRe - y * sumIm,
        x * sumIm + y * sumRe,
        step,
      );
      const length = Math.sqrt(step.re * step.re + step.im * step.im);
      const change = OVERSAMPLING / memory[slot + SIZE];
      const scale = Math.min(change, Math.sqrt(sums[8 + (j & 3)] / (x * x + y * y)) / 2);
      const cut = cautious && length > LONGEST_STEP * change ? (LONGEST_STEP * change) / length : 1;
      let newX = x - cut * (x * step.re - y * step.im);
      let newY = y - cut * (x * step.im + y * step.re);
      let kind = Number(length <= UNNOTICED * scale) * SHORT + Number(length <= FREEZE * scale);
      if (!isWithinReach(newX, newY)) {
        newX = x - y * change;
        newY = y + x * change;
        kind = LONG;
      }
      tree.place(position, newX, newY);
      out[3 * (from + j)] = newX;
      out[3 * (from + j) + 1] = newY;
      out[3 * (from + j) + 2] = kind;
    }
  }
}
