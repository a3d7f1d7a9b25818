// A dense two-phase simplex method in dictionary form, for the small linear programs of the 1- and ∞-norms.
import type { Matrix } from "@rootsmith/core-linalg";
import { RootsmithError, type Context } from "@rootsmith/strategy";
import { checkEntries } from "../polynomials/dense.ts";

const LEAST_PIVOT = 1e-9;
const NEGLIGIBLE = 1e-11;
/** After this many pivots for each row and column, Bland's rule takes over, which cannot cycle. */
const GREEDY_PIVOTS = 3;
const MOST_PIVOTS = 100;

/** Row i reads: basic[i] = rows[i][last] − Σ rows[i][j]·nonbasic[j]. The two objectives are the last two rows. */
class Dictionary {
  readonly rows: Float64Array[];
  readonly basic: number[];
  readonly nonbasic: number[];
  /** The artificial variable of the first phase; it is named −1, so Bland's rule lets it leave first. */
  readonly artificial: number;

  constructor(costs: Float64Array, a: Matrix, b: Float64Array) {
    const width = 2 * a.cols + 2;
    checkEntries(a.rows + 2, width);
    this.artificial = width - 2;
    // A free unknown is the difference of two that are not negative.
    const split = (entry: (j: number) => number, extra: number, value: number): Float64Array =>
      Float64Array.from({ length: width }, (_, j) =>
        j < width - 2 ? (j % 2 === 0 ? 1 : -1) * entry(j >> 1) : j === width - 2 ? extra : value,
      );
    this.rows = Array.from(b, (value, i) => split((j) => a.re[i + j * a.rows], -1, value));
    this.rows.push(
      split((j) => -costs[j], 0, 0),
      split(() => 0, 1, 0),
    );
    this.nonbasic = Array.from({ length: width - 1 }, (_, j) => (j === this.artificial ? -1 : j));
    this.basic = Array.from(b, (_, i) => width + i);
  }

  value(i: number): number {
    return this.rows[i][this.nonbasic.length];
  }

  pivot(i: number, j: number): void {
    const source = this.rows[i];
    const inverse = 1 / source[j];
    source[j] = 1;
    for (let k = 0; k < source.length; k++) source[k] *= inverse;
    for (const row of this.rows) {
      const factor = row[j];
      if (row === source || factor === 0) continue;
      row[j] = 0;
      for (let k = 0; k < row.length; k++) row[k] -= factor * source[k];
    }
    [this.basic[i], this.nonbasic[j]] = [this.nonbasic[j], this.basic[i]];
  }

  /** The row that limits column j first. Among ties: the largest pivot, or under Bland's rule the least name. */
  private leaving(j: number, bland: boolean): number {
    const eligible = Array.from(this.basic.keys()).filter((i) => this.rows[i][j] > LEAST_PIVOT);
    const ratio = (i: number, slack: number): number =>
      (Math.max(this.value(i), 0) + slack) / this.rows[i][j];
    const limit = eligible.reduce((least, i) => Math.min(least, ratio(i, NEGLIGIBLE)), Infinity);
    const merit = (i: number): number => (bland ? -this.basic[i] : this.rows[i][j]);
    return eligible.reduce(
      (best, i) => (ratio(i, 0) <= limit && (best < 0 || merit(i) > merit(best)) ? i : best),
      -1,
    );
  }

  /** Maximises an objective that is bounded above. */
  optimize(objective: number, context: Context): void {
    const size = this.rows.length + this.nonbasic.length;
    const costs = this.rows[objective];
    for (let pivots = 0; pivots < MOST_PIVOTS * size; pivots++) {
      const bland = pivots > GREEDY_PIVOTS * size;
      const entering = Array.from(this.nonbasic.keys())
        .filter((j) => this.nonbasic[j] >= 0 && costs[j] < -LEAST_PIVOT)
        .sort((a, b) => (bland ? this.nonbasic[a] - this.nonbasic[b] : costs[a] - costs[b]))
        .find((j) => this.leaving(j, bland) >= 0);
      if (entering === undefined) return;
      this.pivot(this.leaving(entering, bland), entering);
      context.checkTime();
    }
    throw new RootsmithError(
      "no-convergence",
      "The simplex method did not finish. Use the 2-norm, or scale the inputs alike.",
    );
  }
}

/** The x that maximises costs·x subject to A·x ≤ b, which must be bounded; `undefined` if no x is feasible. */
export function maximize(
  costs: Float64Array,
  a: Matrix,
  b: Float64Array,
  context: Context,
): Float64Array | undefined {
  const table = new Dictionary(costs, a, b);
  const worst = b.reduce((at, value, i) => (value < b[at] ? i : at), 0);
  if (b[worst] < 0) {
    table.pivot(worst, table.artificial);
    table.optimize(a.rows + 1, context);
    if (table.value(a.rows + 1) < -LEAST_PIVOT) return undefined;
    const stuck = table.basic.indexOf(-1);
    if (stuck >= 0) {
      const sizes = table.rows[stuck].subarray(0, -1).map(Math.abs);
      table.pivot(
        stuck,
        sizes.reduce((at, size, j) => (size > sizes[at] ? j : at), 0),
      );
    }
  }
  table.optimize(a.rows, context);
  const x = new Float64Array(a.cols);
  table.basic.forEach((name, i) => {
    if (name >= 0 && name < 2 * a.cols) x[name >> 1] += (name % 2 === 0 ? 1 : -1) * table.value(i);
  });
  return x;
}
