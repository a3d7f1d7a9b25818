// The walk over the tree of fronts. Each gathers its entries of the matrix and its children's remainders, is partly
// factored, stores its panels, and leaves its own remainder on a stack.
import { invalid } from "@rootsmith/strategy/internal";
import { MOST_OWN_ENTRIES, ownMemory, type OwnMemory } from "../kernels/own-memory.ts";
import { LANES } from "../kernels/sparse-kernels.ts";
import type { Interruptible } from "../kernels/workspace.ts";
import { DenseFront, Pivots, frontRoom } from "./front.ts";
import { sparseTranspose, type SparseMatrix } from "./matrix.ts";
import { evenScaling } from "./scaling.ts";
import { inverseOrder, tooLarge, type Front, type SparsePlan } from "./plan.ts";

/** A stored panel is so narrow that its unknowns stay in the first-level cache. */
const STORED_PANEL = 16;

/** A unit lower triangle, as the kernels read it. */
export interface Triangle {
  readonly panels: number;
  readonly count: number;
  /** The place of a list with the unknown of each step. */
  readonly order: number;
}

/** S·A·S = L·D·Uᵀ for the diagonal S, with the rows in the order of L and the columns in that of U. */
export interface Factors {
  readonly memory: OwnMemory;
  readonly pivots: Pivots;
  readonly size: number;
  /** The place of the diagonal of S. */
  readonly scaling: number;
  /** L and then U, or only L if A is symmetric, or none if they were not kept. */
  readonly triangles: readonly Triangle[];
  /** The place of two blocks for the solves. */
  readonly block: number;
}

/** How much of each kind of room a factorization has. */
interface Room {
  readonly largest: number;
  readonly stack: number;
  /** For each triangle: its entries, the numbers of its rows, and its panels. */
  readonly entries: number;
  readonly labels: number;
  readonly panels: number;
}

/** What the plan needs, and `spare` times that for pivots that have to wait. */
function roomFor({ fronts, order }: SparsePlan, spare: number): Room {
  let [largest, stack, height, entries, labels, panels] = [0, 0, 0, 0, 0, 0];
  const waiting: number[] = [];
  for (const { width, border, children } of fronts) {
    const m = width + border.length;
    for (let k = 0; k < children; k++) height -= waiting.pop() ?? 0;
    if (border.length > 0) height += waiting[waiting.push(border.length ** 2) - 1];
    for (let j = 0; j < width; j += STORED_PANEL, panels++)
      entries += Math.min(STORED_PANEL, width - j) * (m - j);
    [largest, stack, labels] = [Math.max(largest, m), Math.max(stack, height), labels + m];
  }
  const more = (need: number): number => Math.ceil((need + 64) * (1 + spare));
  return {
    largest: Math.min(order.length, more(largest)),
    stack: more(2 * stack),
    entries: more(entries),
    labels: more(labels),
    panels: more(2 * panels),
  };
}

/** What a front leaves for its parent. Its first `delayed` rows and columns found no pivot. */
interface Remainder {
  readonly at: number;
  readonly delayed: number;
  /** The labels of its rows and, unless the matrix is symmetric, of its columns: their places in the plan's order. */
  readonly labels: readonly Int32Array[];
}

class Walk {
  readonly memory: OwnMemory;
  readonly pivots: Pivots;
  readonly scaling: Float64Array;
  readonly block: number;
  private readonly plan: SparsePlan;
  private readonly room: Room;
  /** The matrix and, unless it is symmetric, its transpose. */
  private readonly sides: readonly SparseMatrix[];
  private readonly place: Int32Array;
  /** The row of the current front that has each label. */
  private readonly local: Int32Array;
  private readonly front: number;
  private readonly stack: number;
  private readonly waiting: Remainder[] = [];
  /** Lists of whole numbers: the places of a remainder, and then each triangle's panels, labels and order. */
  private readonly places: number;
  private readonly stores: {
    readonly panels: number;
    readonly labels: number;
    readonly entries: number;
    readonly order: number;
  }[];
  private readonly used = { panels: 0, labels: 0, entries: 0 };
  private lists = new Int32Array(0);

  constructor(
    sides: readonly SparseMatrix[],
    plan: SparsePlan,
    scaling: Float64Array,
    room: Room,
    keep: boolean,
    options: Interruptible,
  ) {
    const [{ size, im }] = sides,
      kept = keep ? sides.length : 0,
      lists = 4 * room.panels + room.labels + size;
    const wholeRoom = Math.ceil((room.largest + kept * lists) / 16) * 8,
      solveRoom = keep ? (2 * LANES + 1) * size : 0;
    const entries = solveRoom + wholeRoom + frontRoom(room.largest) + room.stack + kept * room.entries;
    if (entries * (im ? 2 : 1) > MOST_OWN_ENTRIES) throw tooLarge(entries * (im ? 2 : 1));
    [this.sides, this.plan, this.room] = [sides, plan, room];
    this.memory = ownMemory(entries, im !== undefined, options);
    this.pivots = new Pivots(size);
    this.scaling = scaling;
    this.place = inverseOrder(plan.order);
    this.local = new Int32Array(size);
    this.block = this.memory.start;
    this.places = 2 * (this.block + solveRoom);
    this.front = this.block + solveRoom + wholeRoom;
    this.stack = this.front + frontRoom(room.largest);
    this.stores = sides.slice(0, kept).map((_, side) => {
      const panels = this.places + room.largest + side * lists;
      return {
        panels,
        labels: panels + 4 * room.panels,
        entries: this.stack + room.stack + side * room.entries,
        order: panels + lists - size,
      };
    });
  }

  /** Adds the entries of the front's own columns from the diagonal down, or of its own rows beyond the diagonal. */
  private gather(side: number, { first, width }: Front, m: number): void {
    const { start, row, re, im } = this.sides[side],
      { place, local, scaling } = this,
      { f, im: plane } = this.memory.w;
    const step = side === 0 ? 1 : m;
    for (let k = first; k < first + width; k++) {
      const j = this.plan.order[k],
        own = scaling[j],
        line = this.front + local[k] * (side === 0 ? m : 1);
      for (let p = start[j], end = start[j + 1]; p < end; p++) {
        const i = row[p],
          label = place[i];
        if (label < k + side) continue;
        const to = line + step * local[label];
        f[to] += re[p] * scaling[i] * own;
        if (im) f[to + plane] += im[p] * scaling[i] * own;
      }
    }
  }

  /** Short lists are cut from a long one, because a buffer of its own costs more than a small front. */
  private freshList(length: number): Int32Array {
    if (length > this.lists.length) this.lists = new Int32Array(Math.max(length, 16 * this.room.largest));
    const list = this.lists.subarray(0, length);
    this.lists = this.lists.subarray(length);
    return list;
  }

  /** Builds the front, and gives its labels. Delayed unknowns come first, so each remainder keeps its order in it. */
  private assemble(front: Front, children: readonly Remainder[], delayed: number): Int32Array[] {
    const { first, width, border } = front,
      { w, whole, sparse } = this.memory,
      m = delayed + width + border.length;
    const labels = this.sides.map(() => this.freshList(m));
    for (let i = delayed; i < m; i++) {
      const label = i < delayed + width ? first + i - delayed : border[i - delayed - width];
      this.local[label] = i;
      labels[0][i] = labels[labels.length - 1][i] = label;
    }
    w.clear(this.front, m * m);
    for (let side = 0; side < labels.length; side++) this.gather(side, front, m);
    let next = 0;
    for (const child of children) {
      const [own] = child.labels;
      for (let i = 0; i < own.length; i++)
        whole[this.places + i] = i < child.delayed ? next + i : this.local[own[i]];
      if (child.delayed > 0)
        for (const [side, list] of labels.entries())
          list.set(child.labels[side].subarray(0, child.delayed), next);
      next += child.delayed;
      sparse.extendAdd(own.length, child.at, this.places, this.front, m, 2 - labels.length);
      if (w.im)
        sparse.extendAdd(own.length, child.at + w.im, this.places, this.front + w.im, m, 2 - labels.length);
    }
    return labels;
  }

  /** Copies the front's pivot columns, and rows, into panels. False if there is no room. */
  private store(labels: readonly Int32Array[], done: number): boolean {
    const { w, whole } = this.memory,
      { used, room } = this,
      m = labels[0].length;
    if (this.stores.length === 0 || done === 0) return true;
    if (used.labels + m > room.labels) return false;
    this.stores.forEach((store, side) => {
      whole.set(labels[side], store.labels + used.labels);
      whole.set(labels[side].subarray(0, done), store.order + this.pivots.steps - done);
    });
    for (let j = 0; j < done; j += STORED_PANEL) {
      const width = Math.min(STORED_PANEL, done - j),
        corner = this.front + j * (m + 1);
      if (used.panels === room.panels || used.entries + width * (m - j) > room.entries) return false;
      this.stores.forEach((store, side) => {
        const at = store.entries + used.entries;
        const entry = store.panels + 4 * used.panels;
        whole[entry] = width;
        whole[entry + 1] = m - j;
        whole[entry + 2] = store.labels + used.labels + j;
        whole[entry + 3] = at;
        if (side === 0) w.adjoint(m - j, width, corner, m, at, width, 1);
        else w.copy(width, m - j, corner, m, at, width);
      });
      used.panels++;
      used.entries += width * (m - j);
    }
    used.labels += m;
    return true;
  }

  /** False if delayed pivots have used up the room. */
  factor(front: Front): boolean {
    const { waiting, room } = this,
      { w } = this.memory;
    const children = waiting.splice(waiting.length - front.children);
    const delayed = children.reduce((sum, child) => sum + child.delayed, 0),
      ready = delayed + front.width,
      m = ready + front.border.length;
    if (m > room.largest) return false;
    const labels = this.assemble(front, children, delayed);
    const dense = new DenseFront(
      this.memory,
      this.front,
      ready,
      labels[0],
      labels[labels.length - 1],
      this.pivots,
    );
    dense.eliminate();
    const { done } = dense,
      below = waiting.at(-1);
    const at = below ? below.at + below.labels[0].length ** 2 : this.stack;
    if (at + (m - done) ** 2 > this.stack + room.stack || !this.store(labels, done)) return false;
    w.copy(m - done, m - done, this.front + done * (m + 1), m, at, m - done);
    if (m > ready)
      waiting.push({ at, delayed: ready - done, labels: labels.map((list) => list.subarray(done)) });
    else if (done < m) throw invalid("sparseLu: the matrix has an entry that is not finite.");
    return true;
  }

  /** Numbers the rows of the panels by their steps. */
  finish(): Factors {
    const { memory, pivots, block, used, plan } = this,
      { whole } = memory,
      size = plan.order.length,
      scaling = block + 2 * LANES * size;
    const triangles = this.stores.map(({ panels, labels, order }) => {
      const step = inverseOrder(whole.subarray(order, order + size));
      for (let p = labels; p < labels + used.labels; p++) whole[p] = step[whole[p]];
      for (let p = order; p < order + size; p++) whole[p] = plan.order[whole[p]];
      return { panels, count: used.panels, order };
    });
    if (triangles.length > 0) memory.w.f.set(this.scaling, scaling);
    return { memory, pivots, size, scaling, block, triangles };
  }
}

/** The room for delayed pivots, as a share of the plan's, at the first try and then at each further one. */
const FIRST_SPARE = 0.1;
const SPARE_GROWTH = 4;

/** Factors a matrix with the pattern of the plan. Of a symmetric one, only the triangle that the order makes lower is read. */
export function multifrontal(
  a: SparseMatrix,
  plan: SparsePlan,
  symmetric: boolean,
  keep: boolean,
  options: Interruptible,
): Factors {
  const sides = symmetric ? [a] : [a, sparseTranspose(a)],
    scaling = evenScaling(a);
  for (let spare = FIRST_SPARE; ; spare *= SPARE_GROWTH) {
    const walk = new Walk(sides, plan, scaling, roomFor(plan, spare), keep, options);
    const fits = (front: Front, k: number): boolean => {
      if (k % 64 === 0) options.context?.checkTime();
      return walk.factor(front);
    };
    if (plan.fronts.every(fits)) return walk.finish();
    walk.memory.release();
  }
}
