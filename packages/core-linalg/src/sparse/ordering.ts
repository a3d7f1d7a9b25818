import type { Interruptible } from "../kernels/workspace.ts";
import type { Graph } from "./graph.ts";

/** The variables by degree, as doubly linked lists. */
class DegreeLists {
  readonly degree: Int32Array;
  private readonly head: Int32Array;
  private readonly next: Int32Array;
  private readonly previous: Int32Array;
  private least = 0;

  constructor(size: number) {
    this.degree = new Int32Array(size);
    this.head = new Int32Array(size + 1).fill(-1);
    this.next = new Int32Array(size);
    this.previous = new Int32Array(size);
  }

  insert(i: number, degree: number): void {
    const first = this.head[degree];
    this.degree[i] = degree;
    this.next[i] = first;
    this.previous[i] = -1;
    if (first >= 0) this.previous[first] = i;
    this.head[degree] = i;
    this.least = Math.min(this.least, degree);
  }

  remove(i: number): void {
    const before = this.previous[i],
      after = this.next[i];
    if (after >= 0) this.previous[after] = before;
    if (before >= 0) this.next[before] = after;
    else this.head[this.degree[i]] = after;
  }

  /** Removes and returns a variable of least degree, or −1. */
  pop(): number {
    while (this.head[this.least] < 0) this.least++;
    if (this.least === this.head.length) return -1;
    const i = this.head[this.least];
    this.remove(i);
    return i;
  }
}

/**
 * The graph during elimination. An eliminated variable becomes an element, which stands for the clique of its
 * neighbours. A variable's list holds its elements and then its neighbours, and never outgrows its first length.
 */
class QuotientGraph {
  readonly order: number[] = [];
  private readonly lists: Int32Array;
  private readonly first: Int32Array;
  private readonly length: Int32Array;
  private readonly elements: Int32Array;
  /** How many variables with equal lists this one stands for; 0 once it is merged or eliminated. */
  private readonly weight: Int32Array;
  private readonly merged: Int32Array;
  private readonly lastMerged: Int32Array;
  private readonly cliques: number[] = [];
  private readonly cliqueStart: Int32Array;
  private readonly cliqueEnd: Int32Array;
  /** 0 once the element is absorbed. */
  private readonly cliqueWeight: Int32Array;
  /** The weight of an element outside the newest clique. */
  private readonly outside: Int32Array;
  /** The last pivot that touched this variable or element. */
  private readonly touched: Int32Array;
  private readonly seen: Float64Array;
  private readonly hash: Int32Array;
  private readonly bucket: Int32Array;
  private readonly sameHash: Int32Array;
  private readonly queue: DegreeLists;
  private stamp = 0;

  constructor({ size, start, row }: Graph) {
    const filled = (value: number): Int32Array => new Int32Array(size).fill(value);
    const first = (this.first = new Int32Array(size + 1)),
      length = (this.length = filled(0)),
      lists = (this.lists = new Int32Array(2 * row.length));
    this.elements = filled(0);
    this.weight = filled(1);
    this.merged = filled(-1);
    this.lastMerged = filled(0);
    this.cliqueStart = filled(0);
    this.cliqueEnd = filled(0);
    this.cliqueWeight = filled(0);
    this.outside = filled(0);
    this.touched = filled(-1);
    this.seen = new Float64Array(size);
    this.hash = filled(0);
    this.bucket = filled(-1);
    this.sameHash = filled(0);
    this.queue = new DegreeLists(size);
    for (let p = 0; p < row.length; p++) first[row[p] + 1]++;
    for (let j = 0; j < size; j++) first[j + 1] += first[j] + start[j + 1] - start[j];
    for (let j = 0; j < size; j++) {
      for (let p = start[j]; p < start[j + 1]; p++) {
        lists[first[j] + length[j]++] = row[p];
        lists[first[row[p]] + length[row[p]]++] = j;
      }
    }
    for (let i = size - 1; i >= 0; i--) this.enter(i, Math.max(16, 10 * Math.sqrt(size)));
  }

  /** Drops repeats from a list. A nearly full row would make every step slow, so it is left for last. */
  private enter(i: number, crowded: number): void {
    const { lists, first, seen } = this;
    let end = first[i];
    seen[i] = ++this.stamp;
    for (let p = first[i]; p < first[i + 1]; p++) {
      if (seen[lists[p]] !== this.stamp) seen[(lists[end++] = lists[p])] = this.stamp;
    }
    this.length[i] = end - first[i];
    this.lastMerged[i] = i;
    if (this.length[i] > crowded) this.weight[i] = 0;
    else this.queue.insert(i, this.length[i]);
  }

  /** Eliminates a variable of least degree; false if none is left. */
  eliminate(): boolean {
    const { cliques, weight, queue, order } = this;
    const pivot = queue.pop();
    if (pivot < 0) return false;
    for (let i = pivot; i >= 0; i = this.merged[i]) order.push(i);
    const from = cliques.length;
    this.formClique(pivot);
    for (let c = from; c < cliques.length; c++) this.measureElements(cliques[c], pivot);
    for (let c = from; c < cliques.length; c++) this.prune(cliques[c], pivot);
    for (let c = from; c < cliques.length; c++) this.mergeEquals(this.hash[cliques[c]]);
    let end = from;
    for (let c = from; c < cliques.length; c++) {
      const i = cliques[c];
      if (weight[i] === 0) continue;
      cliques[end++] = i;
      queue.insert(
        i,
        Math.min(queue.degree[i] + this.cliqueWeight[pivot], weight.length - order.length) - weight[i],
      );
    }
    this.cliqueStart[pivot] = from;
    this.cliqueEnd[pivot] = cliques.length = end;
    return true;
  }

  private formClique(pivot: number): void {
    const { lists, cliques } = this;
    this.weight[pivot] = 0;
    for (let k = 0; k < this.length[pivot]; k++) {
      const e = lists[this.first[pivot] + k];
      if (k >= this.elements[pivot]) this.join(e, pivot);
      else if (this.cliqueWeight[e] > 0) {
        for (let c = this.cliqueStart[e]; c < this.cliqueEnd[e]; c++) this.join(cliques[c], pivot);
        this.cliqueWeight[e] = 0;
      }
    }
  }

  private join(i: number, pivot: number): void {
    if (this.weight[i] === 0 || this.touched[i] === pivot) return;
    this.touched[i] = pivot;
    this.cliques.push(i);
    this.cliqueWeight[pivot] += this.weight[i];
    this.queue.remove(i);
  }

  private measureElements(i: number, pivot: number): void {
    const { lists, touched, outside } = this;
    for (let p = this.first[i], end = p + this.elements[i]; p < end; p++) {
      const e = lists[p];
      if (touched[e] !== pivot) outside[e] = this.cliqueWeight[e];
      touched[e] = pivot;
      outside[e] -= this.weight[i];
    }
  }

  /** Replaces what the new element covers by that element, and bounds the degree outside it. */
  private prune(i: number, pivot: number): void {
    const { lists, weight, outside } = this;
    const from = this.first[i],
      split = from + this.elements[i];
    let end = from,
      degree = 0,
      sum = 0;
    for (let p = from; p < split; p++) {
      const e = lists[p];
      if (outside[e] <= 0) this.cliqueWeight[e] = 0;
      else {
        degree += outside[e];
        sum += lists[end++] = e;
      }
    }
    const slot = end;
    for (let p = split; p < from + this.length[i]; p++) {
      const j = lists[p];
      if (weight[j] === 0 || this.touched[j] === pivot) continue;
      degree += weight[j];
      sum += lists[end++] = j;
    }
    lists[end] = lists[slot];
    lists[slot] = pivot;
    this.elements[i] = slot - from + 1;
    this.length[i] = end - from + 1;
    this.queue.degree[i] = Math.min(this.queue.degree[i], degree);
    const hash = (this.hash[i] = sum % weight.length);
    this.sameHash[i] = this.bucket[hash];
    this.bucket[hash] = i;
  }

  private mergeEquals(hash: number): void {
    const { lists, first, length, weight, sameHash, seen } = this;
    for (let i = this.bucket[hash]; i >= 0 && sameHash[i] >= 0; i = sameHash[i]) {
      if (weight[i] === 0) continue;
      const stamp = ++this.stamp;
      for (let k = 0; k < length[i]; k++) seen[lists[first[i] + k]] = stamp;
      for (let j = sameHash[i]; j >= 0; j = sameHash[j]) {
        let equal = weight[j] > 0 && length[j] === length[i];
        for (let k = 0; equal && k < length[j]; k++) equal = seen[lists[first[j] + k]] === stamp;
        if (!equal) continue;
        weight[i] += weight[j];
        weight[j] = 0;
        this.merged[this.lastMerged[i]] = j;
        this.lastMerged[i] = this.lastMerged[j];
      }
    }
    this.bucket[hash] = -1;
  }
}

/**
 * An order of elimination that keeps the factors sparse: approximate minimum degree on the pattern of A + Aᵀ
 * (Amestoy, Davis and Duff 1996). Entry k is the column to eliminate at step k.
 */
export function minimumDegreeOrder(a: Graph, { context }: Interruptible = {}): Int32Array {
  const graph = new QuotientGraph(a);
  for (let step = 0; graph.eliminate(); step++) if (step % 256 === 0) context?.checkTime();
  const { order } = graph,
    placed = new Uint8Array(a.size);
  for (const i of order) placed[i] = 1;
  for (let i = 0; i < a.size; i++) if (!placed[i]) order.push(i);
  return Int32Array.from(order);
}
