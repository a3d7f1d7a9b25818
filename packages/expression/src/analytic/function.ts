// What the search for zeros needs to know of a function, and how a factor of a formula provides it.
import { bigModulus, bigScale, type BigDisc } from "@rootsmith/interval";
import { quickFromBig, quickLeast, quickMost, rescaled, type QuickDisc } from "@rootsmith/interval/internal";
import { QUICK_BALLS, type Balls } from "./balls.ts";
import { operandsOf, rationalBits, stepsOf, type Node } from "./graph.ts";
import { Taylor, type Series, type Steps } from "./series.ts";
import { floorsOf } from "./sizes.ts";

/** The series at the centre of a disc, and enclosures of the same coefficients at all its points. */
export interface Expansion<T> {
  readonly point: Series<T>;
  readonly disc: Series<T>;
}

/** Why there is no expansion: the disc may hold a singularity, or rounding errors at its centre may hide one. */
export type Obstacle = "singular" | "blurred";

/** An analytic function of one variable. */
export interface Analytic {
  /** Its number of operations, as a measure of cost. */
  readonly size: number;
  series<T>(balls: Balls<T>, at: T, order: number): Series<T> | undefined;
  /** `offset` is the disc, moved to 0. */
  expand<T>(balls: Balls<T>, centre: T, offset: T, order: number): Expansion<T> | Obstacle;
  /** Whether a quick test proves it analytic and not 0 on a disc. */
  misses(disc: QuickDisc): boolean;
  /** The bits that its numbers, and the sizes of its terms near a point, add to the precision that decides equality. */
  extraBits(near: BigDisc): number;
}

/** An operand whose rounding errors are above this share of it needs more precision. */
const BLURRED = 2 ** -8;
/** The sizes of the terms are taken on a disc of this relative radius, where one that vanishes nearby holds 0. */
const PROBE_BITS = 30;

/**
 * Where terms cancel, their discs add up to far more than the range of their sum. The series at the centre, shifted
 * across the disc with the last coefficient as its remainder, is then the better enclosure.
 */
function tightened<T>(taylor: Taylor<T>, point: Series<T>, disc: Series<T>, offset: T): Series<T> {
  const { add, multiply, toQuick } = taylor.balls;
  const value = toQuick(disc[0]);
  if (disc.length < 2 || quickLeast(value) > quickMost(value) / 2) return disc;
  const shifted = point.map((c, k) => (k < taylor.order ? c : disc[k]));
  for (let done = 0; done < shifted.length; done++) {
    for (let k = shifted.length - 2; k >= done; k--)
      shifted[k] = add(shifted[k], multiply(shifted[k + 1], offset));
  }
  return shifted.map((c, k) => {
    const wide = toQuick(disc[k]);
    return rescaled(toQuick(c), wide.exponent).radius < wide.radius ? c : disc[k];
  });
}

/** Four times the bits of the longest number, and twice those between 1 and the largest or smallest term. */
export function extraBitsOf(steps: readonly Node[], near: readonly BigDisc[]): number {
  const probes = near.map((z) => [
    quickFromBig({ ...z, radius: bigScale(bigModulus(z, "up"), -PROBE_BITS) }),
  ]);
  const floors = floorsOf(new Taylor(QUICK_BALLS, 0).evaluate(steps, probes));
  let [numbers, depth] = [0, 0];
  for (const node of steps) {
    if (node.kind === "sum")
      for (const [, scale] of node.terms) numbers = Math.max(numbers, rationalBits(scale));
    for (const operand of node.kind === "product" ? [] : operandsOf(node)) {
      const floor = floors.get(operand) ?? 0;
      if (floor > -Infinity) depth = Math.max(depth, Math.abs(floor));
    }
  }
  return 4 * numbers + 2 * depth;
}

/** A node in one variable. */
export class Factor implements Analytic {
  readonly node: Node;
  readonly steps: readonly Node[];
  readonly size: number;

  constructor(node: Node) {
    this.node = node;
    this.steps = stepsOf(node);
    this.size = this.steps.reduce((sum, step) => sum + operandsOf(step).length, 1);
  }

  allSeries<T>(balls: Balls<T>, at: T, order: number): Steps<T> {
    return new Taylor(balls, order).evaluate(this.steps, [[at, balls.one]]);
  }

  series<T>(balls: Balls<T>, at: T, order: number): Series<T> | undefined {
    return this.allSeries(balls, at, order).get(this.node);
  }

  expand<T>(balls: Balls<T>, centre: T, offset: T, order: number): Expansion<T> | Obstacle {
    const taylor = new Taylor(balls, order);
    const blurred: Node[] = [];
    const points = taylor.evaluate(this.steps, [[centre, balls.one]], (operand, series) => {
      const value = balls.toQuick(series[0]);
      if (value.radius > BLURRED * quickMost(value)) blurred.push(operand);
      return series;
    });
    const point = points.get(this.node);
    if (blurred.length > 0) return "blurred";
    if (!point) return "singular";
    const disc = taylor
      .evaluate(this.steps, [[balls.add(centre, offset), balls.one]], (operand, series) =>
        tightened(taylor, points.get(operand) as Series<T>, series, offset),
      )
      .get(this.node);
    return disc ? { point, disc } : "singular";
  }

  misses(disc: QuickDisc): boolean {
    const values = this.allSeries(QUICK_BALLS, disc, 0);
    const value = values.get(this.node);
    return value !== undefined && (quickLeast(value[0]) > 0 || floorsOf(values).get(this.node) !== -Infinity);
  }

  extraBits(near: BigDisc): number {
    return extraBitsOf(this.steps, [near]);
  }
}
