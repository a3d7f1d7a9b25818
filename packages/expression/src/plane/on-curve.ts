// One formula along a branch t(s) of the curve on which another vanishes, as an analytic function of s.
import {
  BIG_ZERO,
  bigDiscAt,
  bigDiscGreatestModulus,
  bigFromDouble,
  bigScale,
  bigToDouble,
  type BigDisc,
} from "@rootsmith/interval";
import { quickLeast, quickToBig, quickMost, rescaled, type QuickDisc } from "@rootsmith/interval/internal";
import { QUICK_BALLS, type Balls } from "../analytic/balls.ts";
import { extraBitsOf, type Analytic, type Expansion, type Obstacle } from "../analytic/function.ts";
import { stepsOf, type Node } from "../analytic/graph.ts";
import { Taylor, type Series } from "../analytic/series.ts";

/** A rectangle through which the zeros of `guide` run as one graph over the axis `along`, strictly between `lo` and `hi`. */
export interface Arc {
  readonly guide: Node;
  readonly along: number;
  readonly lo: number;
  readonly hi: number;
  /** About t(s), in doubles. */
  readonly roughly: (s: number) => number;
}

const MOST_NEWTON_STEPS = 16;

export class OnCurve implements Analytic {
  readonly size: number;
  private readonly arc: Arc;
  private readonly steps: readonly [readonly Node[], readonly Node[]];

  constructor(arc: Arc, other: Node) {
    this.arc = arc;
    this.steps = [stepsOf(arc.guide), stepsOf(other)];
    this.size = 10 * this.steps[0].length + 2 * this.steps[1].length;
  }

  /** The series of the guide (0) or of the other formula (1). */
  private of<T>(
    which: number,
    balls: Balls<T>,
    s: Series<T>,
    t: Series<T>,
    order: number,
  ): Series<T> | undefined {
    const steps = this.steps[which];
    return new Taylor(balls, order)
      .evaluate(steps, this.arc.along === 0 ? [s, t] : [t, s])
      .get(steps[steps.length - 1]);
  }

  /** The guide's value, and the inverse of its derivative across the curve. */
  private across<T>(balls: Balls<T>, s: T, t: T): [T, T] | undefined {
    const series = this.of(0, balls, [s], [t, balls.one], 1);
    const inverse = series && series.length > 1 ? balls.inverse(series[1]) : undefined;
    return series && inverse !== undefined ? [series[0], inverse] : undefined;
  }

  /**
   * Encloses t(s) on a disc with a real centre, and 1/∂guide/∂t there. If a disc T about t holds t − guide(s, t)/guide_t(s, T)
   * strictly, then by Rouché's theorem it holds exactly one zero for each s.
   */
  height<T>(balls: Balls<T>, s: T): [T, T] | undefined {
    const { add, fromBig, multiply, negate, toBig, toQuick } = balls;
    const middle = (a: T): T => fromBig(bigDiscAt(toBig(a).re));
    const centre = middle(s);
    let t = fromBig(bigDiscAt(bigFromDouble(this.arc.roughly(bigToDouble(toBig(s).re)))));
    for (let count = 0; count < MOST_NEWTON_STEPS; count++) {
      const pair = this.across(balls, centre, t);
      if (!pair) return undefined;
      const [step, size] = [multiply(pair[0], pair[1]), toQuick(t)];
      if (
        quickLeast(toQuick(step)) === 0 ||
        quickMost(rescaled(toQuick(step), size.exponent + 2 - balls.bits)) < quickMost(size)
      )
        break;
      t = middle(add(t, negate(step)));
    }
    const first = this.across(balls, s, t);
    if (!first) return undefined;
    const radius = bigScale(bigDiscGreatestModulus(toBig(multiply(first[0], first[1]))), 1);
    const disc = add(t, fromBig({ re: BIG_ZERO, im: BIG_ZERO, radius }));
    const inverse = this.across(balls, s, disc)?.[1];
    if (inverse === undefined) return undefined;
    const [moved, room] = [toQuick(multiply(first[0], inverse)), toQuick(fromBig(bigDiscAt(radius)))];
    const plain = rescaled(toQuick(disc), 0);
    const isOwn = plain.re - 2 * plain.radius > this.arc.lo && plain.re + 2 * plain.radius < this.arc.hi;
    return isOwn && (radius.mantissa === 0n || quickMost(rescaled(moved, room.exponent)) < quickLeast(room))
      ? [disc, inverse]
      : undefined;
  }

  series<T>(balls: Balls<T>, at: T, order: number): Series<T> | undefined {
    const height = this.height(balls, at);
    if (!height) return undefined;
    const [s, t] = [[at, balls.one], [height[0]]];
    // Each coefficient of t cancels what the earlier ones leave of the guide.
    for (let k = 1; k <= order; k++) {
      const left = this.of(0, balls, s, t, k);
      if (!left) return undefined;
      t.push(balls.negate(balls.multiply(left.at(k) ?? balls.zero, height[1])));
    }
    return this.of(1, balls, s, t, order);
  }

  expand<T>(balls: Balls<T>, centre: T, offset: T, order: number): Expansion<T> | Obstacle {
    const disc = this.series(balls, balls.add(centre, offset), order);
    const point = disc && this.series(balls, centre, order);
    return point ? { point, disc } : "singular";
  }

  misses(disc: QuickDisc): boolean {
    const value = this.series(QUICK_BALLS, disc, 0);
    return value !== undefined && quickLeast(value[0]) > 0;
  }

  extraBits(near: BigDisc): number {
    const height = this.height(QUICK_BALLS, QUICK_BALLS.fromBig(near));
    const t = height && quickLeast(height[0]) > 0 ? quickToBig(height[0]) : bigDiscAt(BIG_ZERO);
    return Math.max(
      ...this.steps.map((steps) => extraBitsOf(steps, this.arc.along === 0 ? [near, t] : [t, near])),
    );
  }
}
