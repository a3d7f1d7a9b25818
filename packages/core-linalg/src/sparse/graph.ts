import type { SparseMatrix } from "./matrix.ts";

/** The neighbours of node j are `row[start[j]]` to `row[start[j + 1] − 1]`. Each edge is listed at both ends. */
export type Graph = Pick<SparseMatrix, "size" | "start" | "row">;

/** The graph of A + Aᵀ, without loops. */
export function graphOf({ size, start, row }: Graph): Graph {
  const first = new Int32Array(size + 2);
  for (let p = 0; p < start[size]; p++) first[row[p] + 2]++;
  for (let j = 0; j < size; j++) first[j + 2] += first[j + 1];
  const mirrored = new Int32Array(start[size]);
  for (let j = 0, p = 0; j < size; j++) for (; p < start[j + 1]; p++) mirrored[first[row[p] + 1]++] = j;
  const graph = { size, start: new Int32Array(size + 1), row: new Int32Array(2 * start[size]) },
    seen = new Int32Array(size).fill(-1);
  let used = 0;
  const take = (j: number, list: Int32Array, from: number, to: number): void => {
    for (let p = from; p < to; p++) if (seen[list[p]] !== j) seen[(graph.row[used++] = list[p])] = j;
  };
  for (let j = 0; j < size; j++) {
    seen[j] = j;
    take(j, row, start[j], start[j + 1]);
    take(j, mirrored, first[j], first[j + 1]);
    graph.start[j + 1] = used;
  }
  return graph;
}

/** A graph whose nodes each stand for several unknowns. */
export interface MergedGraph extends Graph {
  readonly weight: Int32Array;
  /** The node of each unknown. */
  readonly nodeOf: Int32Array;
}

/** Merges neighbours that have the same other neighbours, as the unknowns at one point of a mesh do. */
export function mergeTwins(graph: Graph): MergedGraph {
  const { size, start, row } = graph;
  const sums = new Int32Array(size),
    nodeOf = new Int32Array(size).fill(-1),
    seen = new Int32Array(size).fill(-1),
    leaders: number[] = [];
  for (let j = 0; j < size; j++) {
    let sum = Math.imul(j, j + 1);
    for (let p = start[j]; p < start[j + 1]; p++) sum = (sum + Math.imul(row[p], row[p] + 1)) | 0;
    sums[j] = sum;
  }
  const areTwins = (j: number, i: number): boolean => {
    if (start[i + 1] - start[i] !== start[j + 1] - start[j]) return false;
    if (seen[j] !== j) for (let p = start[(seen[j] = j)]; p < start[j + 1]; p++) seen[row[p]] = j;
    return row.subarray(start[i], start[i + 1]).every((k) => seen[k] === j);
  };
  for (let j = 0; j < size; j++) {
    if (nodeOf[j] >= 0) continue;
    nodeOf[j] = leaders.push(j) - 1;
    seen[j] = -1;
    for (let p = start[j]; p < start[j + 1]; p++)
      if (sums[row[p]] === sums[j] && nodeOf[row[p]] < 0 && areTwins(j, row[p])) nodeOf[row[p]] = nodeOf[j];
  }
  const weight = new Int32Array(leaders.length);
  for (let j = 0; j < size; j++) weight[nodeOf[j]]++;
  if (leaders.length === size) return { size, start, row, weight, nodeOf };
  const merged = {
    size: leaders.length,
    start: new Int32Array(leaders.length + 1),
    row: new Int32Array(start[size]),
    weight,
    nodeOf,
  };
  leaders.forEach((j, node) => {
    let used = merged.start[node];
    for (let p = start[j]; p < start[j + 1]; p++)
      if (leaders[nodeOf[row[p]]] === row[p]) merged.row[used++] = nodeOf[row[p]];
    merged.start[node + 1] = used;
  });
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
