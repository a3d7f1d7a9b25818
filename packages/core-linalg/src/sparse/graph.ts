import type { SparseMatrix } from "./matrix.ts";

/** The neighbours of node j are `row[start[j]]` to `row[start[j + 1] − 1]`. Each edge is listed at both ends. */
export type Graph = Pick<SparseMatrix, "size" | "start" | "row">;

/** The transposed pattern. */
function mirrorOf({ size, start, row }: Graph): Graph {
  const mirror = { size, start: new Int32Array(size + 2), row: new Int32Array(start[size]) },
    { start: first, row: mirrored } = mirror;
  for (let p = 0; p < mirrored.length; p++) first[row[p] + 2]++;
  for (let j = 0; j < size; j++) first[j + 2] += first[j + 1];
  for (let j = 0, p = 0; j < size; j++)
    for (const end = start[j + 1]; p < end; p++) mirrored[first[row[p] + 1]++] = j;
  return mirror;
}

/** Appends the neighbours of node j that are not yet `seen` as such, and gives the new length of the list. */
function takeUnseen(
  { start, row }: Graph,
  j: number,
  seen: Int32Array,
  list: Int32Array,
  used: number,
): number {
  for (let p = start[j], end = start[j + 1]; p < end; p++) {
    const i = row[p];
    if (seen[i] === j) continue;
    seen[i] = j;
    list[used++] = i;
  }
  return used;
}

/** The graph of A + Aᵀ, without loops. */
export function graphOf(a: Graph): Graph {
  const { size } = a,
    own = { size, start: a.start, row: a.row },
    mirror = mirrorOf(own);
  const graph = { size, start: new Int32Array(size + 1), row: new Int32Array(2 * a.start[size]) },
    seen = new Int32Array(size).fill(-1);
  for (let j = 0; j < size; j++) {
    seen[j] = j;
    graph.start[j + 1] = takeUnseen(
      mirror,
      j,
      seen,
      graph.row,
      takeUnseen(own, j, seen, graph.row, graph.start[j]),
    );
  }
  return graph;
}

/** A graph whose nodes each stand for several unknowns. */
export interface MergedGraph extends Graph {
  readonly weight: Int32Array;
  /** The node of each unknown. */
  readonly nodeOf: Int32Array;
}

/** The graph with a node for each unknown. */
export function unmerged({ size, start, row }: Graph): MergedGraph {
  return {
    size,
    start,
    row,
    weight: new Int32Array(size).fill(1),
    nodeOf: new Int32Array(size).map((_, j) => j),
  };
}

/** A hash of each node together with its neighbours. */
function neighbourhoodSums({ size, start, row }: Graph): Int32Array {
  const sums = new Int32Array(size);
  for (let j = 0, p = 0; j < size; j++) {
    let sum = Math.imul(j, j + 1);
    for (const end = start[j + 1]; p < end; p++) sum = (sum + Math.imul(row[p], row[p] + 1)) | 0;
    sums[j] = sum;
  }
  return sums;
}

/** Whether two neighbours have the same other neighbours. `seen` marks those of the first. */
function areTwins({ start, row }: Graph, j: number, i: number, seen: Int32Array): boolean {
  if (start[i + 1] - start[i] !== start[j + 1] - start[j]) return false;
  if (seen[j] !== j) for (let p = start[(seen[j] = j)]; p < start[j + 1]; p++) seen[row[p]] = j;
  for (let p = start[i]; p < start[i + 1]; p++) if (seen[row[p]] !== j) return false;
  return true;
}

/** Writes the node of each unknown, and gives the first unknown of each node. */
function leadersOf(graph: Graph, nodeOf: Int32Array): number[] {
  const { size, start, row } = graph,
    sums = neighbourhoodSums(graph),
    seen = new Int32Array(size).fill(-1),
    leaders: number[] = [];
  for (let j = 0; j < size; j++) {
    if (nodeOf[j] >= 0) continue;
    nodeOf[j] = leaders.push(j) - 1;
    seen[j] = -1;
    for (let p = start[j]; p < start[j + 1]; p++)
      if (sums[row[p]] === sums[j] && nodeOf[row[p]] < 0 && areTwins(graph, j, row[p], seen))
        nodeOf[row[p]] = nodeOf[j];
  }
  return leaders;
}

/** Merges neighbours that have the same other neighbours, as the unknowns at one point of a mesh do. */
export function mergeTwins(graph: Graph): MergedGraph {
  const { size, start, row } = graph,
    nodeOf = new Int32Array(size).fill(-1),
    leaders = leadersOf(graph, nodeOf);
  if (leaders.length === size) return unmerged(graph);
  const merged = {
    size: leaders.length,
    start: new Int32Array(leaders.length + 1),
    row: new Int32Array(start[size]),
    weight: new Int32Array(leaders.length),
    nodeOf,
  };
  for (let j = 0, used = 0; j < size; j++) {
    if (merged.weight[nodeOf[j]]++ > 0) continue;
    for (let p = start[j]; p < start[j + 1]; p++)
      if (leaders[nodeOf[row[p]]] === row[p]) merged.row[used++] = nodeOf[row[p]];
    merged.start[nodeOf[j] + 1] = used;
  }
  return merged;
}

/** The order of the unknowns, from one of the nodes. */
export function expandedOrder({ weight, nodeOf }: MergedGraph, order: Int32Array): Int32Array {
  const next = new Int32Array(order.length),
    expanded = new Int32Array(nodeOf.length);
  for (let k = 0, used = 0; k < order.length; used += weight[order[k++]]) next[order[k]] = used;
  for (let j = 0; j < nodeOf.length; j++) expanded[next[nodeOf[j]]++] = j;
  return expanded;
}
