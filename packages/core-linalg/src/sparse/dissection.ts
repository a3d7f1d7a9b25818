// Nested dissection by the levels of breadth-first searches (George and Liu 1978).
import type { Interruptible } from "../kernels/workspace.ts";
import type { MergedGraph } from "./graph.ts";

/** A part of so few unknowns is not cut. */
const LEAF = 24;
/** A cut must leave this share on its smaller side, or the search would take quadratic time. */
const LEAST_SHARE = 1 / 32;
/** A part of so many nodes repays two more searches. */
const LARGE = 1000;

/** The nodes of a part, by their distance from some of them. */
interface Levels {
  readonly queue: Int32Array;
  /** Where each level starts in the queue, and where the last ends. */
  bounds: number[];
  /** The best level to cut at, and |S|/(|A|·|B|) there. */
  cut: number;
  score: number;
}

class Dissection {
  readonly order: Int32Array;
  /** Whether every large part had a cut. */
  complete = true;
  /** Pairs of places in the order, between which a part waits. */
  readonly open: number[];
  private readonly graph: MergedGraph;
  /** A search takes the nodes that carry the last stamp, and gives them a new one. */
  private readonly stamps: Int32Array;
  private stamp = 0;
  private best: Levels;
  private trial: Levels;

  constructor(graph: MergedGraph) {
    const { size } = graph,
      levels = (): Levels => ({ queue: new Int32Array(size), bounds: [], cut: 0, score: Infinity });
    this.graph = graph;
    this.order = new Int32Array(size).map((_, j) => j);
    this.stamps = new Int32Array(size);
    this.open = [0, size];
    [this.best, this.trial] = [levels(), levels()];
  }

  /** Gives some nodes a new stamp, and returns their weight. */
  private mark(nodes: Int32Array, from: number, to: number): number {
    const stamp = ++this.stamp;
    let total = 0;
    for (let k = from; k < to; k++) {
      this.stamps[nodes[k]] = stamp;
      total += this.graph.weight[nodes[k]];
    }
    return total;
  }

  /** Spreads from the trial's queue, between `first` and `sources`, over the nodes with the last stamp, which lose it. */
  private spread(first: number, sources: number, total: number): number {
    const { stamps, stamp, trial } = this,
      { queue } = trial,
      { start, row, weight } = this.graph;
    let tail = sources;
    for (let k = first; k < sources; k++) stamps[queue[k]] = 0;
    trial.bounds = [first];
    trial.score = Infinity;
    for (let head = first, before = 0; head < tail;) {
      let own = 0;
      for (const end = tail; head < end; head++) {
        const j = queue[head];
        own += weight[j];
        for (let p = start[j], last = start[j + 1]; p < last; p++) {
          const i = row[p];
          if (stamps[i] !== stamp) continue;
          stamps[i] = 0;
          queue[tail++] = i;
        }
      }
      const after = total - before - own,
        score = Math.min(before, after) >= LEAST_SHARE * total ? own / (before * after) : Infinity;
      if (score < trial.score) {
        trial.score = score;
        trial.cut = trial.bounds.length - 1;
      }
      trial.bounds.push(head);
      before += own;
    }
    return tail;
  }

  /** Orders the part between two places: its pieces, or else its two sides and then their separator. */
  split(from: number, to: number): void {
    const { order, open } = this,
      count = to - from,
      total = this.mark(order, from, to);
    let pieces = 0;
    for (let k = from, done = 0; done < count; k++) {
      if (this.stamps[order[k]] !== this.stamp) continue;
      this.trial.queue[done] = order[k];
      const end = this.spread(done, done + 1, total);
      if (end - done < count && end - done > 2) open.push(from + done, from + end);
      pieces++;
      done = end;
    }
    order.set(this.trial.queue.subarray(0, count), from);
    if (total <= LEAF || pieces > 1) return;
    this.best.score = Infinity;
    // From the whole of the farthest level, the levels of a mesh are straight.
    for (let searches = count < LARGE ? 1 : 3; ; searches--) {
      const last = this.trial;
      if (last.score < this.best.score) [this.best, this.trial] = [last, this.best];
      if (searches === 0) break;
      const sources = last.queue.slice(
        searches % 2 === 1 ? last.bounds[last.bounds.length - 2] : count - 1,
        count,
      );
      this.mark(order, from, to);
      this.trial.queue.set(sources);
      this.spread(0, sources.length, total);
    }
    if (this.best.score < Infinity) this.separate(from, count);
    else if (count > 4 * LEAF) this.complete = false;
  }

  private separate(from: number, count: number): void {
    const { order, stamps } = this,
      { queue, bounds, cut } = this.best,
      { start, row } = this.graph;
    const [low, high] = [bounds[cut], bounds[cut + 1]];
    this.mark(queue, high, bounds[cut + 2]);
    order.set(queue.subarray(0, low), from);
    let [side, separator] = [from + low, from + count];
    // A node of the level that has no neighbour in the next separates nothing.
    for (let k = low; k < high; k++) {
      let p = start[queue[k]];
      while (p < start[queue[k] + 1] && stamps[row[p]] !== this.stamp) p++;
      order[p < start[queue[k] + 1] ? --separator : side++] = queue[k];
    }
    // Each side is searched from its far end next.
    for (let k = count - 1, at = side; k >= high; k--) order[at++] = queue[k];
    this.open.push(from, side, side, separator);
  }
}

/** An order in which each separator follows its two sides. It is not `complete` if some large part had no good cut. */
export function dissect(
  graph: MergedGraph,
  { context }: Interruptible,
): { order: Int32Array; complete: boolean } {
  const dissection = new Dissection(graph),
    { open } = dissection;
  while (open.length > 0) {
    const [from, to] = open.splice(-2);
    if (to > from) dissection.split(from, to);
    if (to - from > LARGE) context?.checkTime();
  }
  return dissection;
}
