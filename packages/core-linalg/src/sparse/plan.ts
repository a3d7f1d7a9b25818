// The symbolic part of a sparse factorization: an order, and the tree of dense fronts that it gives.
import { RootsmithError } from "@rootsmith/strategy";
import { MOST_OWN_ENTRIES } from "../kernels/own-memory.ts";
import type { Interruptible } from "../kernels/workspace.ts";
import { dissect } from "./dissection.ts";
import { expandedOrder, graphOf, mergeTwins, unmerged, type Graph, type MergedGraph } from "./graph.ts";
import { minimumDegreeOrder } from "./ordering.ts";

/** Consecutive places of the order that are eliminated together. */
export interface Front {
  readonly first: number;
  readonly width: number;
  /** The later places that their columns reach, in ascending order. */
  readonly border: Int32Array;
  /** How many fronts pass their remainders to this one. Each front follows its children. */
  readonly children: number;
}

/** What all factorizations of matrices with one pattern share. */
export interface SparsePlan {
  readonly order: Int32Array;
  readonly fronts: readonly Front[];
  /** The entries below the diagonal of L, and the operations of L·D·Lᵀ, if no pivot has to wait. */
  readonly entries: number;
  readonly operations: number;
}

interface Tree extends Omit<SparsePlan, "fronts"> {
  readonly parent: Int32Array;
  /** The entries in each column of L, with the diagonal. */
  readonly counts: Int32Array;
}

/** The place of each unknown in an order. */
export function inverseOrder(order: Int32Array): Int32Array {
  const place = new Int32Array(order.length);
  for (let k = 0; k < order.length; k++) place[order[k]] = k;
  return place;
}

/** The elimination tree (Liu 1990) of the nodes, and the weight below each by a walk over the rows of L. It gives up past `most` entries. */
function nodeTree(
  { size, start, row, weight }: MergedGraph,
  order: Int32Array,
  most: number,
  { context }: Interruptible,
): { above: Int32Array; below: Int32Array } | undefined {
  const place = inverseOrder(order),
    weights = order.map((node) => weight[node]),
    tree = { above: new Int32Array(size).fill(-1), below: new Int32Array(size) },
    { above, below } = tree,
    seen = new Int32Array(size);
  for (let k = 0, entries = 0; k < size; k++) {
    const own = weights[k];
    let reached = 0;
    seen[k] = k;
    for (let p = start[order[k]], end = start[order[k] + 1]; p < end; p++) {
      for (let j = place[row[p]]; j < k && seen[j] !== k; j = above[j]) {
        seen[j] = k;
        below[j] += own;
        reached += weights[j];
        if (above[j] < 0) above[j] = k;
      }
    }
    entries += own * (reached + (own - 1) / 2);
    if (entries > most) return undefined;
    if (k % 1024 === 0) context?.checkTime();
  }
  return tree;
}

/** The tree of the unknowns, for an order of the nodes. Those of one node form a chain. */
function treeOf(
  graph: MergedGraph,
  order: Int32Array,
  most: number,
  options: Interruptible,
): Tree | undefined {
  const nodes = nodeTree(graph, order, most, options);
  if (!nodes) return undefined;
  const { length } = graph.nodeOf,
    first = new Int32Array(order.length + 1);
  for (let k = 0; k < order.length; k++) first[k + 1] = first[k] + graph.weight[order[k]];
  const parent = new Int32Array(length),
    counts = new Int32Array(length);
  for (let k = 0, j = 0; k < order.length; k++) {
    for (; j < first[k + 1]; j++) {
      parent[j] = j + 1;
      counts[j] = nodes.below[k] + first[k + 1] - j;
    }
    parent[j - 1] = nodes.above[k] < 0 ? -1 : first[nodes.above[k]];
  }
  return {
    order: expandedOrder(graph, order),
    parent,
    counts,
    entries: counts.reduce((sum, count) => sum + count - 1, 0),
    operations: counts.reduce((sum, count) => sum + count * count, 0),
  };
}

/** The same elimination, with each subtree at consecutive places. */
function postordered(tree: Tree): Tree {
  const { order, parent, counts } = tree,
    size = order.length;
  const below = new Int32Array(size).fill(1),
    free = new Int32Array(size),
    place = new Int32Array(size);
  for (let j = 0; j < size; j++) if (parent[j] >= 0) below[parent[j]] += below[j];
  for (let j = size - 1, top = size; j >= 0; j--) {
    free[j] = place[j] = (parent[j] < 0 ? top : free[parent[j]]) - 1;
    if (parent[j] < 0) top -= below[j];
    else free[parent[j]] -= below[j];
  }
  const source = inverseOrder(place);
  return {
    ...tree,
    order: source.map((j) => order[j]),
    counts: source.map((j) => counts[j]),
    parent: source.map((j) => (parent[j] < 0 ? -1 : place[parent[j]])),
  };
}

/** A narrow front is slow, so it may store this share of zeros to take in its parent; a wide one only the second. */
const NARROW = 12;
const ZEROS = { narrow: 0.4, wide: 0.05 };

function frontsOf({ size, start, row }: Graph, { order, parent, counts }: Tree): Front[] {
  const place = inverseOrder(order),
    seen = new Int32Array(size).fill(-1),
    fronts: Front[] = [],
    waiting: Front[] = [];
  for (let first = 0, end = 1; first < size; first = end++) {
    for (let entries = counts[first]; end < size && parent[end - 1] === end; entries += counts[end++]) {
      const width = end + 1 - first,
        stored = width * (counts[end] + (width - 1) / 2);
      if (
        counts[end] >= counts[end - 1] &&
        stored - entries - counts[end] > stored * (width <= NARROW ? ZEROS.narrow : ZEROS.wide)
      )
        break;
    }
    const border = new Int32Array(counts[end - 1] - 1);
    let [used, children] = [0, 0];
    const take = (k: number): void => {
      if (k >= end && seen[k] !== first) seen[(border[used++] = k)] = first;
    };
    for (; waiting.length > 0 && waiting[waiting.length - 1].border[0] < end; children++)
      waiting.pop()?.border.forEach(take);
    for (let k = first; k < end && used < border.length; k++)
      for (let p = start[order[k]]; p < start[order[k] + 1]; p++) take(place[row[p]]);
    const front = { first, width: end - first, border: border.sort(), children };
    fronts.push(front);
    if (border.length > 0) waiting.push(front);
  }
  return fronts;
}

/** The refusal of a factorization that the memory cannot hold. */
export function tooLarge(numbers: number): RootsmithError {
  return new RootsmithError(
    "limit-exceeded",
    `The sparse factorization needs over ${Math.floor((8 * numbers) / 2 ** 20)} MiB, and the limit is ${Math.floor((8 * MOST_OWN_ENTRIES) / 2 ** 20)}. Reduce the model, or supply a solver of your own.`,
  );
}

/** Minimum degree costs about so many operations for each edge. */
const DEGREE_COST = 300;
/** It is tried if that is a small part of the factorization, or the factor is this thin, or the matrix this small. */
const THIN = 16;
const SMALL = 5000;

function bestTree(graph: Graph, options: Interruptible): Tree | undefined {
  const merged = mergeTwins(graph),
    { order, complete } = dissect(merged, options);
  const byDegree = (most: number): Tree | undefined =>
    treeOf(merged, minimumDegreeOrder(merged, options), most, options);
  const first = complete ? undefined : byDegree(MOST_OWN_ENTRIES);
  const dissected = treeOf(merged, order, first?.entries ?? MOST_OWN_ENTRIES, options);
  if (!dissected) return first;
  const cheap =
    graph.size <= SMALL ||
    dissected.entries <= THIN * graph.size ||
    100 * DEGREE_COST * merged.start[merged.size] < dissected.operations;
  const other = complete && cheap ? byDegree(dissected.entries) : first;
  return other && other.operations <= dissected.operations ? other : dissected;
}

/**
 * Plans the factorization of all matrices with the pattern of A + Aᵀ: in the given order, or else by nested dissection
 * or minimum degree, whichever needs fewer operations. Throws `limit-exceeded` if the factor could not be stored.
 */
export function sparsePlan(
  a: Graph,
  options: Interruptible & { readonly order?: Int32Array | undefined } = {},
): SparsePlan {
  const graph = graphOf(a);
  const found = options.order
    ? treeOf(unmerged(graph), options.order, MOST_OWN_ENTRIES, options)
    : bestTree(graph, options);
  if (!found) throw tooLarge(MOST_OWN_ENTRIES);
  const tree = postordered(found);
  return {
    order: tree.order,
    fronts: frontsOf(graph, tree),
    entries: tree.entries,
    operations: tree.operations,
  };
}
