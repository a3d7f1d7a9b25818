// The Aberth sum in O(log n) a point: a k-d tree whose far cells act through their multipole expansions
// (Barnes and Hut 1986; Greengard and Rokhlin 1987).
import type { Complex } from "@rootsmith/core-linalg";
import type { Team } from "@rootsmith/wasm-runtime/internal";
import { CELL_MOMENTS, CELL_RADIUS, LEAF_POINTS } from "../kernels/cells.ts";
import type { Scratch } from "../kernels/scratch.ts";
import { selectMedian } from "./median.ts";

const ORDER = 8;
const CELL_DOUBLES = CELL_MOMENTS + 2 * ORDER;
/** A cell is never taken as far if its radius is more than this part of its distance. */
const WIDEST_RATIO = 0.6;
const SUBTREES = 32;
/** A running product goes into the sum of logarithms before its square can leave the range of doubles. */
const WIDEST_PRODUCT = 1e100;

function leavesFor(count: number): number {
  let leaves = 1;
  while (count > leaves * LEAF_POINTS) leaves *= 2;
  return leaves;
}

/** Cell 1 is the root, the children of cell c are 2c and 2c + 1, and leaf j is cell `leaves + j`. */
export class Tree {
  readonly leaves: number;
  /** For each position, the index that its point had at first. {@link build} permutes the points. */
  readonly labels: Int32Array;
  private readonly scratch: Scratch;
  private readonly points: number;
  private readonly length: number;
  private readonly count: number;
  private readonly cells: number;
  private readonly stale: Uint8Array;
  private readonly stack = new Int32Array(64);
  private readonly shifted = new Float64Array(2 * ORDER);
  /** `reach[k]` is the largest ratio of radius to distance at which k terms are enough. */
  private readonly reach = new Float64Array(ORDER + 1);

  static doubles(count: number): number {
    return 2 * leavesFor(count) * CELL_DOUBLES;
  }

  /** The real parts start at `points` and the imaginary parts `length` further; the cells go at `cells`. */
  constructor(scratch: Scratch, points: number, length: number, count: number, cells: number) {
    this.scratch = scratch;
    this.points = points;
    this.length = length;
    this.count = count;
    this.cells = cells;
    this.leaves = leavesFor(count);
    this.labels = new Int32Array(count).map((_, i) => i);
    this.stale = new Uint8Array(2 * this.leaves);
  }

  /** The position of a leaf's first point. */
  start(leaf: number): number {
    return Math.floor((leaf * this.count) / this.leaves);
  }

  radius(leaf: number): number {
    return this.scratch.memory[this.cells + (this.leaves + leaf) * CELL_DOUBLES + CELL_RADIUS];
  }

  /** Tells that the point at this position has moved. */
  touch(position: number): void {
    this.stale[this.leaves + Math.ceil(((position + 1) * this.leaves) / this.count) - 1] = 1;
  }

  /** Sorts the points into leaves, splitting each cell at the median of its longer side. A team shares the subtrees. */
  build(team: Team): void {
    const { count, labels } = this;
    const { memory } = this.scratch;
    const re = memory.subarray(this.points, this.points + count);
    const im = memory.subarray(this.points + this.length, this.points + this.length + count);
    const split = (first: number, leaves: number, fewest: number): void => {
      if (leaves === fewest) return;
      const from = this.start(first);
      const to = this.start(first + leaves);
      const wide = extent(re, from, to) >= extent(im, from, to);
      selectMedian(wide ? re : im, wide ? im : re, labels, from, to, this.start(first + leaves / 2));
      split(first, leaves / 2, fewest);
      split(first + leaves / 2, leaves / 2, fewest);
    };
    const width = team.size > 1 ? Math.ceil(this.leaves / 2 ** Math.ceil(Math.log2(team.size))) : 1;
    split(0, this.leaves, width);
    this.stale.fill(1);
    if (width === 1) return;
    const columns = [re, im, labels];
    const fill = (task: number, out: Float64Array): void => {
      split(task * width, width, 1);
      const [from, to] = [this.start(task * width), this.start((task + 1) * width)];
      for (const [k, column] of columns.entries()) out.set(column.subarray(from, to), k * count + from);
    };
    team.share(3 * count, this.leaves / width, fill, (out) => {
      for (const [k, column] of columns.entries()) column.set(out.subarray(k * count, (k + 1) * count));
    });
  }

  /** Brings the cells above moved points up to date. */
  update(): void {
    const { stale, leaves } = this;
    for (let cell = 2 * leaves - 1; cell >= 1; cell--) {
      if (stale[cell] === 0) continue;
      this.refresh(cell);
      stale[cell] = 0;
      stale[cell >> 1] = 1;
    }
  }

  /** As {@link update}, with the subtrees divided among a team. Worth it while most points move. */
  updateTogether(team: Team): void {
    const { cells, leaves } = this;
    const subtrees = Math.min(leaves, SUBTREES);
    const fill = (task: number, out: Float64Array): void => {
      for (let width = leaves / subtrees; width >= 1; width /= 2) {
        const first = (subtrees + task) * width;
        for (let cell = first; cell < first + width; cell++) this.refresh(cell);
        out.set(
          this.scratch.memory.subarray(cells + first * CELL_DOUBLES, cells + (first + width) * CELL_DOUBLES),
          first * CELL_DOUBLES,
        );
      }
    };
    team.share(2 * leaves * CELL_DOUBLES, subtrees, fill, (out) => {
      this.scratch.memory.set(out.subarray(0, 2 * leaves * CELL_DOUBLES), cells);
    });
    this.stale.fill(0).fill(1, 0, subtrees);
    this.update();
  }

  private refresh(cell: number): void {
    if (cell >= this.leaves) this.expandLeaf(cell - this.leaves);
    else this.joinChildren(cell);
  }

  /** Sets the relative error allowed in each far cell's term. */
  setAccuracy(error: number): void {
    for (let k = 1; k <= ORDER; k++) this.reach[k] = Math.min(WIDEST_RATIO, error ** (1 / k));
  }

  /** Adds to the targets, which lie in `leaf`, the sums over all other leaves. */
  addOthers(leaf: number, targets: number, count: number): void {
    const { scratch, stack, reach, leaves, cells } = this;
    const { memory } = scratch;
    // One target needs no margin, and the last few are each alone in their leaves.
    const own = cells + (leaves + leaf) * CELL_DOUBLES;
    const x = memory[count === 1 ? targets : own];
    const y = memory[count === 1 ? targets + LEAF_POINTS : own + 1];
    const margin = count === 1 ? 0 : memory[own + CELL_RADIUS];
    let depth = 0;
    for (let cell = leaves + leaf; cell > 1; cell >>= 1) stack[depth++] = cell ^ 1;
    while (depth > 0) {
      const cell = stack[--depth];
      const at = cells + cell * CELL_DOUBLES;
      const distance = Math.sqrt((memory[at] - x) ** 2 + (memory[at + 1] - y) ** 2) - margin;
      const radius = memory[at + CELL_RADIUS];
      if (radius < reach[ORDER] * distance) {
        let terms = 1;
        while (radius >= reach[terms] * distance) terms++;
        scratch.addFarCell(targets, count, at, terms);
      } else if (cell >= leaves) {
        const from = this.start(cell - leaves);
        scratch.addNearCell(
          targets,
          count,
          this.points + from,
          this.length,
          this.start(cell - leaves + 1) - from,
        );
      } else {
        stack[depth++] = 2 * cell;
        stack[depth++] = 2 * cell + 1;
      }
    }
  }

  /** Σ log(z − z_j) over the other points, for the point at a position, up to multiples of 2πi. Each far cell errs by at most `error`. */
  logProduct(position: number, error: number): Complex {
    const { stack, leaves, cells, points, length } = this;
    const { memory } = this.scratch;
    const [x, y] = [memory[points + position], memory[points + length + position]];
    const sum = { re: 0, im: 0 };
    const addLogarithm = (re: number, im: number, times: number): void => {
      sum.re += (times * Math.log(re * re + im * im)) / 2;
      sum.im += times * Math.atan2(im, re);
    };
    stack[0] = 1;
    for (let depth = 1; depth > 0;) {
      const cell = stack[--depth];
      const at = cells + cell * CELL_DOUBLES;
      const dx = x - memory[at];
      const dy = y - memory[at + 1];
      const ratio = memory[at + CELL_RADIUS] / (dx * dx + dy * dy);
      const square = ratio * memory[at + CELL_RADIUS];
      if (
        square < WIDEST_RATIO ** 2 &&
        memory[at + CELL_MOMENTS] * square ** (ORDER / 2) < error * ORDER * (1 - WIDEST_RATIO)
      ) {
        // log(z − z_j) = log(z − c) − Σ ((z_j − c)/(z − c))^k / k.
        let [re, im] = [0, 0];
        for (let k = ORDER - 1; k >= 1; k--) {
          const a = re + memory[at + CELL_MOMENTS + 2 * k] / k;
          const b = im + memory[at + CELL_MOMENTS + 2 * k + 1] / k;
          re = (a * dx + b * dy) * ratio;
          im = (b * dx - a * dy) * ratio;
        }
        sum.re -= re;
        sum.im -= im;
        addLogarithm(dx, dy, memory[at + CELL_MOMENTS]);
      } else if (cell < leaves) {
        stack[depth++] = 2 * cell;
        stack[depth++] = 2 * cell + 1;
      } else {
        let [re, im] = [1, 0];
        for (let j = this.start(cell - leaves), to = this.start(cell - leaves + 1); j < to; j++) {
          if (j === position) continue;
          const a = x - memory[points + j];
          const b = y - memory[points + length + j];
          const next = re * a - im * b;
          im = re * b + im * a;
          re = next;
          if (re * re + im * im > 1 / WIDEST_PRODUCT && re * re + im * im < WIDEST_PRODUCT) continue;
          addLogarithm(re, im, 1);
          [re, im] = [1, 0];
        }
        addLogarithm(re, im, 1);
      }
    }
    return sum;
  }

  private expandLeaf(leaf: number): void {
    const { length } = this;
    const { memory } = this.scratch;
    const at = this.cells + (this.leaves + leaf) * CELL_DOUBLES;
    const from = this.points + this.start(leaf);
    const to = this.points + this.start(leaf + 1);
    let x = 0;
    let y = 0;
    for (let p = from; p < to; p++) {
      x += memory[p];
      y += memory[p + length];
    }
    x /= to - from;
    y /= to - from;
    let square = 1e-305;
    for (let p = from; p < to; p++)
      square = Math.max(square, (memory[p] - x) ** 2 + (memory[p + length] - y) ** 2);
    const scale = 1 / Math.sqrt(square);
    memory.fill(0, at, at + CELL_DOUBLES);
    memory[at] = x;
    memory[at + 1] = y;
    memory[at + CELL_RADIUS] = Math.sqrt(square);
    memory[at + CELL_MOMENTS] = to - from;
    for (let p = from; p < to; p++) {
      const dx = (memory[p] - x) * scale;
      const dy = (memory[p + length] - y) * scale;
      for (let moment = at + CELL_MOMENTS + 2, re = dx, im = dy; moment < at + CELL_DOUBLES; moment += 2) {
        memory[moment] += re;
        memory[moment + 1] += im;
        const next = re * dx - im * dy;
        im = re * dy + im * dx;
        re = next;
      }
    }
  }

  private joinChildren(cell: number): void {
    const { shifted } = this;
    const { memory } = this.scratch;
    const at = this.cells + cell * CELL_DOUBLES;
    const left = this.cells + 2 * cell * CELL_DOUBLES;
    const right = left + CELL_DOUBLES;
    // The least disc around both children's.
    const [leftRadius, rightRadius] = [memory[left + CELL_RADIUS], memory[right + CELL_RADIUS]];
    const apart = Math.sqrt(
      (memory[right] - memory[left]) ** 2 + (memory[right + 1] - memory[left + 1]) ** 2,
    );
    const radius = Math.max(leftRadius, rightRadius, (apart + leftRadius + rightRadius) / 2);
    const part = apart > 0 ? Math.min(1, (radius - leftRadius) / apart) : 0;
    memory.fill(0, at, at + CELL_DOUBLES);
    memory[at] = memory[left] + part * (memory[right] - memory[left]);
    memory[at + 1] = memory[left + 1] + part * (memory[right + 1] - memory[left + 1]);
    memory[at + CELL_RADIUS] = radius;
    for (let child = left; child <= right; child += CELL_DOUBLES) {
      const dx = (memory[child] - memory[at]) / radius;
      const dy = (memory[child + 1] - memory[at + 1]) / radius;
      for (let j = 0, power = 1; j < 2 * ORDER; j += 2, power *= memory[child + CELL_RADIUS] / radius) {
        shifted[j] = memory[child + CELL_MOMENTS + j] * power;
        shifted[j + 1] = memory[child + CELL_MOMENTS + j + 1] * power;
      }
      // The binomial theorem, by Pascal's triangle in place.
      for (let row = 2; row < 2 * ORDER; row += 2) {
        for (let j = 2 * ORDER - 2; j >= row; j -= 2) {
          shifted[j] += shifted[j - 2] * dx - shifted[j - 1] * dy;
          shifted[j + 1] += shifted[j - 2] * dy + shifted[j - 1] * dx;
        }
      }
      for (let j = 0; j < 2 * ORDER; j++) memory[at + CELL_MOMENTS + j] += shifted[j];
    }
  }
}

/** About how far the values spread, from a sample of them. */
function extent(values: Float64Array, from: number, to: number): number {
  let least = Infinity;
  let most = -Infinity;
  for (let i = from, step = 1 + ((to - from) >> 5); i < to; i += step) {
    least = Math.min(least, values[i]);
    most = Math.max(most, values[i]);
  }
  return most - least;
}
