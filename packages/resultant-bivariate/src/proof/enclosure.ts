// Enclosures of (f, g) and of its Jacobian on a box, in midpoints and radii.
import type { PlaneProblem, Rectangle } from "../problem.ts";

/** Covers the few roundings of a formula on midpoints and radii, relative to the sum of its terms' moduli. */
export const SLACK = 16 * Number.EPSILON;
/** Covers products that underflow. */
const FLOOR = 1e-300;

/** Why the proofs cannot take a problem, if they cannot. */
export const needsEnclosures = ({ f, g }: PlaneProblem): string | undefined =>
  f.enclose && g.enclose ? undefined : "nothing can be proved of a callback. Give a formula.";

/**
 * Whether an enclosure shows a pole, an undefined value, an overflow or an underflow. The factors may then tell more.
 * A bounded function such as atan hides those of its argument from all but the slopes.
 */
export const isBlind = (ends: Float64Array): boolean =>
  !(ends[1] - ends[0] + (ends[3] - ends[2]) + (ends[5] - ends[4]) < Infinity) ||
  Math.min(Math.abs(ends[0]), Math.abs(ends[1])) < FLOOR;

/** The entries are f, f_x, f_y, g, g_x, g_y. Every test is written so that a NaN fails it. */
export class Enclosure {
  readonly mid = new Float64Array(6);
  readonly radius = new Float64Array(6);
  private readonly ends = new Float64Array(6);
  private readonly problem: PlaneProblem;

  constructor(problem: PlaneProblem) {
    this.problem = problem;
  }

  /** Encloses f (row 0) or g (row 1), and says whether it is proved to have no zero in the box. */
  loadRow(row: number, box: Rectangle, slopes: boolean): boolean {
    const { ends, mid, radius } = this;
    const h = row === 0 ? this.problem.f : this.problem.g;
    h.enclose?.(box, slopes, ends);
    for (let k = 0; k < (slopes ? 3 : 1); k++) {
      const center = (mid[3 * row + k] = ends[2 * k] / 2 + ends[2 * k + 1] / 2);
      radius[3 * row + k] = Math.max(ends[2 * k + 1] - center, center - ends[2 * k]) * (1 + SLACK);
    }
    return (
      ends[0] > 0 ||
      ends[1] < 0 ||
      (slopes && box[0] < box[1] && isBlind(ends) && h.exact?.misses(box) === true)
    );
  }

  load(box: Rectangle, slopes: boolean): void {
    this.loadRow(0, box, slopes);
    this.loadRow(1, box, slopes);
  }

  /** The midpoint of a·(entry k of f) + b·(entry k of g). */
  center(k: number, a: number, b: number): number {
    return a * this.mid[k] + b * this.mid[3 + k];
  }

  /** Its radius, rounding included. */
  spread(k: number, a: number, b: number): number {
    const { mid, radius } = this;
    const first = a === 0 ? 0 : Math.abs(a) * (radius[k] + SLACK * Math.abs(mid[k]));
    const second = b === 0 ? 0 : Math.abs(b) * (radius[3 + k] + SLACK * Math.abs(mid[3 + k]));
    return (first + second) * (1 + SLACK) + FLOOR;
  }

  /** Writes the inverse of the midpoint Jacobian by rows. Any matrix will do for the proofs, so it may be rounded. */
  invert(out: number[]): void {
    const { mid } = this;
    const fScale = 1 / (Math.abs(mid[1]) + Math.abs(mid[2]));
    const gScale = 1 / (Math.abs(mid[4]) + Math.abs(mid[5]));
    const det = mid[1] * fScale * (mid[5] * gScale) - mid[2] * fScale * (mid[4] * gScale) || Number.EPSILON;
    out[0] = ((mid[5] * gScale) / det) * fScale;
    out[1] = ((-mid[2] * fScale) / det) * gScale;
    out[2] = ((-mid[4] * gScale) / det) * fScale;
    out[3] = ((mid[1] * fScale) / det) * gScale;
  }

  /** A bound of |I − Y·J| at (row, column). */
  defect(y: readonly number[], row: number, column: number): number {
    const a = y[2 * row];
    const b = y[2 * row + 1];
    return (
      (Math.abs((row === column ? 1 : 0) - this.center(1 + column, a, b)) + this.spread(1 + column, a, b)) *
      (1 + SLACK)
    );
  }

  /** Whether |I − Y·J| has spectral radius below 1. Then every J is regular, and the box holds at most one zero. */
  isInjective(y: readonly number[]): boolean {
    const first = 1 - this.defect(y, 0, 0);
    const second = 1 - this.defect(y, 1, 1);
    return (
      first > 0 &&
      second > 0 &&
      first * second > this.defect(y, 0, 1) * this.defect(y, 1, 0) * (1 + SLACK) + FLOOR
    );
  }
}
