import type { Context } from "@rootsmith/strategy";
import { currentTeam } from "@rootsmith/wasm-runtime/internal";
import { aberthStep } from "../iterate/aberth-step.ts";
import { allIndices, isInRange, type PointSet } from "../iterate/point-set.ts";
import { LEAF_POINTS } from "../kernels/cells.ts";
import { FAR_AWAY } from "../kernels/sums.ts";
import type { Rings } from "./rings.ts";
import { Tree } from "./tree.ts";

/** What a point does. A LEADER moves and its mirror image, the point after it, follows. */
const FROZEN = 0;
const FREE = 1;
const LEADER = 2;
const WAITING = 3;

const PAIRED_SWEEPS = 7;
/** In the first sweeps a step is cut to the size of the point's leaf; cut later too, points never arrive. */
const CAUTIOUS_SWEEPS = 4;
/** The relative error allowed in a far cell's term, in the cautious sweeps and after them. */
const ROUGH_SUM = 2e-2;
const FINE_SUM = 2e-3;
/** A point is frozen once its step is below this times the distance over which p changes. */
const FREEZE = 5e-5;
/** The tree is built anew when its leaves have grown by this factor. */
const LOOSEST_TREE = 1.6;
const LEAVES_PER_TASK = 16;

/** Aberth sweeps in O(n log n) each. Within a leaf each point sees the others' moves at once. */
export class TreeSweeps {
  private readonly pointSet: PointSet;
  private readonly rings: Rings;
  private readonly context: Context;
  private readonly tree: Tree;
  private readonly team = currentTeam();
  /** By label. */
  private readonly roles: Uint8Array;
  private readonly positions: Int32Array;
  /** In scratch space: a leaf's active points with their sums, all its points, and one sum. */
  private readonly targets: number;
  private readonly own: number;
  private readonly sum: number;
  private readonly step = { re: 0, im: 0 };
  private builtSize = 0;
  private frozen = 0;

  /** How many spare doubles the point set needs. */
  static doubles(degree: number): number {
    return 6 * LEAF_POINTS + 2 + Tree.doubles(degree);
  }

  constructor(pointSet: PointSet, rings: Rings, context: Context) {
    const { scratch, points, length, degree, spare } = pointSet;
    this.pointSet = pointSet;
    this.rings = rings;
    this.context = context;
    this.targets = spare;
    this.own = spare + 4 * LEAF_POINTS;
    this.sum = spare + 6 * LEAF_POINTS;
    this.tree = new Tree(scratch, points, length, degree, this.sum + 2);
    this.roles = new Uint8Array(degree).fill(FREE);
    this.positions = new Int32Array(degree);
  }

  /** Sweeps until all points are frozen or the limit is reached. Returns the labels of those that are not. */
  run(real: boolean, maxSteps: number): number[] {
    const { roles, pointSet, tree } = this;
    if (real) this.pair();
    this.rebuild();
    let paired = real;
    for (let sweep = 0; sweep < maxSteps && this.frozen < pointSet.degree; sweep++) {
      if (paired && (sweep === PAIRED_SWEEPS || !roles.includes(LEADER))) {
        this.release();
        paired = false;
      }
      this.sweep(sweep < CAUTIOUS_SWEEPS);
      this.context.step();
      this.context.observe?.(pointSet.result(allIndices(pointSet.degree)));
    }
    const { memory } = pointSet.scratch;
    const moved = memory.slice(pointSet.points, pointSet.points + 2 * pointSet.length);
    tree.labels.forEach((label, position) => {
      pointSet.move(label, moved[position], moved[pointSet.length + position]);
    });
    const left: number[] = [];
    roles.forEach((role, label) => role !== FROZEN && left.push(label));
    return left;
  }

  /** Unpaired points wait while pairs move, for the reason given in assembly/aberth.ts. */
  private pair(): void {
    const { pointSet, roles } = this;
    roles.fill(WAITING);
    for (let i = 0; i + 1 < pointSet.degree; i++) {
      const mismatch =
        Math.abs(pointSet.re(i) - pointSet.re(i + 1)) + Math.abs(pointSet.im(i) + pointSet.im(i + 1));
      if (!(mismatch < 0.5 * Math.abs(pointSet.im(i)))) continue;
      roles[i] = LEADER;
      pointSet.move(i + 1, pointSet.re(i), -pointSet.im(i));
      i++;
    }
  }

  private release(): void {
    const { pointSet, roles, positions } = this;
    for (let label = 0; label < pointSet.degree; label++) {
      if (roles[label] === LEADER) {
        const [x, y] = [pointSet.re(positions[label]), pointSet.im(positions[label])];
        const shift = Math.min(Math.abs(y), (Math.abs(x) + Math.abs(y)) / pointSet.degree);
        // Only near the axis must the symmetry be broken; elsewhere the order of the moves does it.
        if (Math.abs(y) < 100 * shift) this.place(positions[label + 1], x + 0.4 * shift, 0.1 * shift - y);
      }
      if (roles[label] !== FROZEN) roles[label] = FREE;
    }
  }

  private place(position: number, x: number, y: number): void {
    this.pointSet.move(position, x, y);
    this.tree.touch(position);
  }

  /** The mean relative radius of the leaves. */
  private leafSize(): number {
    const { tree, pointSet } = this;
    let total = 0;
    for (let leaf = 0; leaf < tree.leaves; leaf++) {
      const first = tree.start(leaf);
      total += Math.min(1, tree.radius(leaf) / (Math.abs(pointSet.re(first)) + Math.abs(pointSet.im(first))));
    }
    return total / tree.leaves;
  }

  private update(activePart: number): void {
    if (this.team.size > 1 && activePart > 0.01) this.tree.updateTogether(this.team);
    else this.tree.update();
  }

  private sampledLogModuli(): number[] {
    const { pointSet } = this;
    return Array.from(
      { length: pointSet.degree >> 6 },
      (_, j) => Math.log(pointSet.re(64 * j) ** 2 + pointSet.im(64 * j) ** 2) / 2,
    );
  }

  private rebuild(): void {
    const { tree, positions } = this;
    tree.build(this.team);
    tree.labels.forEach((label, position) => (positions[label] = position));
    this.update(1);
    this.builtSize = this.leafSize();
  }

  private sweep(cautious: boolean): void {
    const { tree, pointSet, roles, positions, context } = this;
    const { degree } = pointSet;
    const activePart = 1 - this.frozen / degree;
    this.update(activePart);
    if (this.team.size > 1 && activePart > 0.05) this.rings.prepare(this.sampledLogModuli(), this.team);
    if (activePart > 0.02 && this.leafSize() > LOOSEST_TREE * this.builtSize) this.rebuild();
    // A far root that has no point yet shows as a term of size 1 in a sum of size n.
    tree.setAccuracy(cautious ? ROUGH_SUM : Math.min(FINE_SUM, ROUGH_SUM * activePart));
    const moves = (position: number): boolean =>
      roles[tree.labels[position]] === FREE || roles[tree.labels[position]] === LEADER;
    const fill = (task: number, out: Float64Array): void => {
      for (
        let leaf = task * LEAVES_PER_TASK;
        leaf < Math.min(tree.leaves, (task + 1) * LEAVES_PER_TASK);
        leaf++
      ) {
        this.sweepLeaf(leaf, cautious, out);
      }
      context.progress(this.frozen, degree);
    };
    this.team.share(3 * degree, Math.ceil(tree.leaves / LEAVES_PER_TASK), fill, (out) => {
      for (let position = 0; position < degree; position++) {
        if (!moves(position)) continue;
        const label = tree.labels[position];
        const count = roles[label] === LEADER ? 2 : 1;
        this.place(position, out[3 * position], out[3 * position + 1]);
        if (count === 2) this.place(positions[label + 1], out[3 * position], -out[3 * position + 1]);
        if (out[3 * position + 2] === 0) continue;
        roles[label] = roles[label + count - 1] = FROZEN;
        this.frozen += count;
      }
    });
  }

  /** Writes each active point's new place, and whether it is frozen, to `out`. */
  private sweepLeaf(leaf: number, cautious: boolean, out: Float64Array): void {
    const { tree, pointSet, roles, targets, own, sum, step, rings } = this;
    const { scratch, points, length, degree } = pointSet;
    const { memory } = scratch;
    const from = tree.start(leaf);
    const size = tree.start(leaf + 1) - from;
    const active: number[] = [];
    for (let j = 0; j < size; j++) {
      const role = roles[tree.labels[from + j]];
      if (role === FREE || role === LEADER) active.push(j);
    }
    if (active.length === 0) return;
    for (let j = 0; j < LEAF_POINTS; j++) {
      memory[own + j] = j < size ? memory[points + from + j] : FAR_AWAY;
      memory[own + LEAF_POINTS + j] = j < size ? memory[points + length + from + j] : FAR_AWAY;
    }
    for (let slot = 0; slot < Math.min(LEAF_POINTS, active.length + 1); slot++) {
      const j = active[Math.min(slot, active.length - 1)];
      memory[targets + slot] = memory[own + j];
      memory[targets + LEAF_POINTS + slot] = memory[own + LEAF_POINTS + j];
      memory[targets + 2 * LEAF_POINTS + slot] = memory[targets + 3 * LEAF_POINTS + slot] = 0;
    }
    tree.addOthers(leaf, targets, active.length);

    const longest = cautious ? tree.radius(leaf) : Infinity;
    // Where points crowd, their spacing is the finer scale.
    const spacing = tree.radius(leaf) / LEAF_POINTS;
    for (let slot = 0; slot < active.length; slot++) {
      const j = active[slot];
      const x = memory[own + j];
      const y = memory[own + LEAF_POINTS + j];
      rings.evaluate(memory, own + j, LEAF_POINTS);
      scratch.reciprocalSum(own, LEAF_POINTS, x, y, sum);
      const sumRe = memory[sum] + memory[targets + 2 * LEAF_POINTS + slot];
      const sumIm = memory[sum + 1] + memory[targets + 3 * LEAF_POINTS + slot];
      const { values } = rings;
      aberthStep(values[0], values[1], values[2], values[3], sumRe, sumIm, step);
      const stepLength = Math.sqrt(step.re * step.re + step.im * step.im);
      const cut = stepLength > longest ? longest / stepLength : 1;
      const usable = isInRange(x - cut * step.re, y - cut * step.im);
      const at = 3 * (from + j);
      out[at] = memory[own + j] = usable ? x - cut * step.re : x - y / degree;
      out[at + 1] = memory[own + LEAF_POINTS + j] = usable ? y - cut * step.im : y + x / degree;
      out[at + 2] = usable && stepLength <= FREEZE * Math.min(spacing, values[4]) ? 1 : 0;
    }
  }
}
