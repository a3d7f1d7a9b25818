/**
 * The assignment of least total cost: for each of `rows` rows a column of its own, with rows ≤ columns.
 * Shortest augmenting paths with potentials (Jonker and Volgenant 1987). O(rows·columns) if each row's
 * cheapest column is free, as it mostly is here, and cubic at worst.
 */
export function cheapestAssignment(
  rows: number,
  columns: number,
  cost: (row: number, column: number) => number,
  checkTime: () => void,
): number[] {
  const rowPrice = new Float64Array(rows);
  // The extra column is where each search starts.
  const columnPrice = new Float64Array(columns + 1);
  const owner = new Int32Array(columns + 1).fill(-1);
  const cameFrom = new Int32Array(columns + 1);
  const slack = new Float64Array(columns + 1);
  const reached = new Uint8Array(columns + 1);
  for (let row = 0; row < rows; row++) {
    let column = columns;
    owner[column] = row;
    slack.fill(Infinity);
    reached.fill(0);
    while (owner[column] >= 0) {
      reached[column] = 1;
      const from = owner[column];
      let next = -1;
      for (let j = 0; j < columns; j++) {
        if (reached[j]) continue;
        const reduced = cost(from, j) - rowPrice[from] - columnPrice[j];
        if (reduced < slack[j]) [slack[j], cameFrom[j]] = [reduced, column];
        if (next < 0 || slack[j] < slack[next]) next = j;
      }
      const gain = slack[next];
      for (let j = 0; j <= columns; j++) {
        if (reached[j]) rowPrice[owner[j]] += gain;
        if (reached[j]) columnPrice[j] -= gain;
        else slack[j] -= gain;
      }
      column = next;
    }
    for (; column !== columns; column = cameFrom[column]) owner[column] = owner[cameFrom[column]];
    checkTime();
  }
  const assigned = new Array<number>(rows);
  for (let j = 0; j < columns; j++) if (owner[j] >= 0) assigned[owner[j]] = j;
  return assigned;
}
