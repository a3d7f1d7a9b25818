/** A matching of greatest total weight, with potentials: weight(i, j) ≤ ofRow[i] + ofColumn[j], with equality on it. */
export interface Assignment {
  readonly columnOf: Int32Array;
  readonly ofRow: Float64Array;
  readonly ofColumn: Float64Array;
}

/**
 * Gives each row a column of its own, by shortest augmenting paths (Kuhn 1955; Jonker and Volgenant 1987). `weights` is
 * stored by rows, and −∞ forbids a pair. The columns' potentials leave 0 only as far as they must. O(rows²·cols).
 */
export function bestAssignment(weights: Float64Array, rows: number, cols: number): Assignment | undefined {
  const columnOf = new Int32Array(rows).fill(-1),
    rowOf = new Int32Array(cols).fill(-1),
    reachedFrom = new Int32Array(cols),
    settled = new Uint8Array(cols);
  const ofRow = new Float64Array(rows),
    ofColumn = new Float64Array(cols),
    distance = new Float64Array(cols);
  for (let start = 0; start < rows; start++) {
    distance.fill(Infinity);
    settled.fill(0);
    let end = -1,
      length = 0;
    for (let i = start; i >= 0; i = rowOf[end]) {
      const base = length + ofRow[i];
      length = Infinity;
      for (let j = 0; j < cols; j++) {
        if (settled[j]) continue;
        const through = base + ofColumn[j] - weights[i * cols + j];
        if (through < distance[j]) {
          distance[j] = through;
          reachedFrom[j] = i;
        }
        // Among equals a free column ends the search at once.
        if (distance[j] < length || (distance[j] === length && rowOf[j] < 0)) {
          length = distance[j];
          end = j;
        }
      }
      if (length === Infinity) return undefined;
      settled[end] = 1;
    }
    ofRow[start] -= length;
    for (let j = 0; j < cols; j++) {
      if (!settled[j] || j === end) continue;
      ofColumn[j] += length - distance[j];
      ofRow[rowOf[j]] -= length - distance[j];
    }
    while (end >= 0) {
      const i = (rowOf[end] = reachedFrom[end]);
      [columnOf[i], end] = [end, columnOf[i]];
    }
  }
  return { columnOf, ofRow, ofColumn };
}
