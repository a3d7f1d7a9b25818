// The twins of assembly/cells.ts. Targets are four columns: their points (re, im), then their sums.

/** The most points in a leaf, and the length of a column of targets. */
export const LEAF_POINTS = 32;
/** A cell is its centre (re, im), its radius, a spare, and the moments Σ((z_j − centre)/radius)^k as pairs. */
export const CELL_RADIUS = 2;
export const CELL_MOMENTS = 4;

/** Adds Σ 1/(z − z_j) over the sources, whose imaginary parts are `length` after their real parts. */
export function addNearCell(
  memory: Float64Array,
  targets: number,
  count: number,
  sources: number,
  length: number,
  sourceCount: number,
): void {
  for (let target = targets; target < targets + count; target++) {
    let re = 0;
    let im = 0;
    for (let source = sources; source < sources + sourceCount; source++) {
      const dx = memory[target] - memory[source];
      const dy = memory[source + length] - memory[target + LEAF_POINTS];
      const inverse = 1 / (dx * dx + dy * dy + 1e-305);
      re += dx * inverse;
      im += dy * inverse;
    }
    memory[target + 2 * LEAF_POINTS] += re;
    memory[target + 3 * LEAF_POINTS] += im;
  }
}

/** Adds the same sum from the first `terms` terms of a cell's multipole expansion. */
export function addFarCell(
  memory: Float64Array,
  targets: number,
  count: number,
  cell: number,
  terms: number,
): void {
  for (let target = targets; target < targets + count; target++) {
    const dx = memory[target] - memory[cell];
    const dy = memory[cell + 1] - memory[target + LEAF_POINTS];
    const inverse = 1 / (dx * dx + dy * dy);
    const rRe = dx * inverse;
    const rIm = dy * inverse;
    const wRe = rRe * memory[cell + CELL_RADIUS];
    const wIm = rIm * memory[cell + CELL_RADIUS];
    let re = 0;
    let im = 0;
    for (let moment = cell + CELL_MOMENTS + 2 * terms - 2; moment >= cell + CELL_MOMENTS; moment -= 2) {
      const next = re * wRe - im * wIm + memory[moment];
      im = re * wIm + im * wRe + memory[moment + 1];
      re = next;
    }
    memory[target + 2 * LEAF_POINTS] += re * rRe - im * rIm;
    memory[target + 3 * LEAF_POINTS] += re * rIm + im * rRe;
  }
}
