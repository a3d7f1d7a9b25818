// The twins of assembly/sums.ts. Points lie in columns of an even `length`; a term at distance 0 is dropped.

/** Pads a column of points: its squared distance overflows, so its terms vanish. */
export const FAR_AWAY = 1e300;

/** Writes Σ 1/(z − z_j) to `out`. The columns are the real and imaginary parts of z_j. */
export function reciprocalSum(
  memory: Float64Array,
  points: number,
  length: number,
  x: number,
  y: number,
  out: number,
): void {
  let re = 0;
  let im = 0;
  for (let p = points; p < points + length; p++) {
    const dx = x - memory[p];
    const dy = y - memory[p + length];
    const square = dx * dx + dy * dy;
    const inverse = square > 0 ? 1 / square : 0;
    re += dx * inverse;
    im -= dy * inverse;
  }
  memory[out] = re;
  memory[out + 1] = im;
}

/**
 * Writes Σ 1/(z − b_j), Σ w_j/(z − b_j), the derivative of that, and the sum of its terms' sizes to
 * `out`. The columns are the real and imaginary parts of b_j, then of w_j.
 */
export function secularSums(
  memory: Float64Array,
  nodes: number,
  length: number,
  x: number,
  y: number,
  out: number,
): void {
  memory.fill(0, out, out + 7);
  for (let p = nodes; p < nodes + length; p++) {
    const dx = x - memory[p];
    const dy = memory[p + length] - y;
    const square = dx * dx + dy * dy;
    if (!(square > 0)) continue;
    const rRe = dx / square;
    const rIm = dy / square;
    const termRe = memory[p + 2 * length] * rRe - memory[p + 3 * length] * rIm;
    const termIm = memory[p + 2 * length] * rIm + memory[p + 3 * length] * rRe;
    memory[out] += rRe;
    memory[out + 1] += rIm;
    memory[out + 2] += termRe;
    memory[out + 3] += termIm;
    memory[out + 4] -= termRe * rRe - termIm * rIm;
    memory[out + 5] -= termRe * rIm + termIm * rRe;
    memory[out + 6] += Math.abs(termRe) + Math.abs(termIm);
  }
}
