// The zeros in one disc: interpolate, solve, polish, look closer at clusters, and check the count.
import { UNIT_ROUNDOFF, type Complex } from "@rootsmith/core-linalg";
import { ZERO, abs, distance, gapAround, polar } from "@rootsmith/core-linalg/internal";
import type { Context } from "@rootsmith/strategy";
import { diagnose } from "./diagnose.ts";
import type { InterpolantSolver } from "./interpolant.ts";
import { clustersOf, polish, recentred, type Cluster } from "./polish.ts";
import { View, type Circle, type Obstacle, type Series, type Zero } from "./view.ts";

/** What one disc gave. `count` is the winding number, and `noise` the length that the errors of f stand for. */
export type Outcome =
  | {
      readonly zeros: Zero[];
      readonly count: number;
      readonly noise: number;
      readonly series: Series;
      readonly obstacle?: undefined;
    }
  | { readonly obstacle: Obstacle; readonly count?: number };

/** The most noise in f, relative to its size: on the disc asked for, and on a small disc about a cluster. */
const MOST_NOISE = 1e-10,
  MOST_NOISE_IN_ZOOM = 1e-5;
/** Zeros this near the edge, relative to the radius, count as on it. */
const EDGE = 1e-12;
const ENLARGED = 1.1;
/** Zeros closer than this, relative to the radius asked for or to 1, are one. */
const FINEST = 1e-14;
/** A pole can hide under the rounding of the samples where a tenth of them are this small. */
const WIDEST_RANGE = 1e-9;
const MOST_DISCS = 5000,
  MOST_DISCS_WITHIN = 10_000,
  DEEPEST = 14;

const total = (zeros: readonly Zero[]): number => zeros.reduce((sum, zero) => sum + zero.multiplicity, 0);

export class Search {
  private discs = 0;
  private readonly f: (z: Complex) => Complex;
  private readonly whole: Circle;
  private readonly entire: boolean;
  private readonly solver: InterpolantSolver;
  private readonly context: Context;

  constructor(
    f: (z: Complex) => Complex,
    whole: Circle,
    entire: boolean,
    solver: InterpolantSolver,
    context: Context,
  ) {
    this.f = f;
    this.whole = whole;
    this.entire = entire;
    this.solver = solver;
    this.context = context;
  }

  solve(disc: Circle, zoomed = false): Outcome {
    const { context } = this,
      view = new View(this.f, disc, context);
    context.step();
    const series = view.series(zoomed ? MOST_NOISE_IN_ZOOM : MOST_NOISE);
    // Within a disc on which f is analytic, only noise keeps a series from converging.
    if (!series.decayed || series.differsAt)
      return { obstacle: zoomed ? { kind: "rough", at: disc.center } : diagnose(view, series) };
    if (series.values.every((z) => abs(z) === 0))
      return { obstacle: { kind: "edge-zero", at: view.point({ re: 1, im: 0 }) } };
    const count = view.winding(series);
    if (typeof count !== "number") return { obstacle: count };
    const noise = series.noise * disc.radius;
    if (count === 0 && this.entire) return { zeros: [], count, noise, series };
    const all = context.run(this.solver, series);

    const polished: Complex[] = [],
      rest: Complex[] = [];
    all.forEach((w, i) => {
      const zero = abs(w) < 1.01 ? polish(view, w, gapAround(all, i)) : w;
      if (!zero) rest.push(w);
      else if (abs(zero) < 1 + EDGE) polished.push(zero);
    });
    const onEdge = polished.find((w) => abs(w) > 1 - EDGE);
    if (onEdge) return { obstacle: { kind: "edge-zero", at: view.point(onEdge) } };
    const zeros = polished.map((w) => ({ ...view.point(w), multiplicity: 1 }));
    for (const cluster of polished.length < count ? clustersOf(rest, series) : []) {
      const { mean, spread } = cluster;
      if (spread < 1e-3 && Math.abs(abs(mean) - 1) <= 2 * spread)
        return { obstacle: { kind: "edge-zero", at: view.point(mean) }, count };
      if (abs(mean) < 1) zeros.push(...this.zoom(view, series, cluster, all));
    }
    if (total(zeros) !== count) return { obstacle: { kind: "unresolved", at: disc.center }, count };
    return {
      zeros: zoomed ? zeros : zeros.map((zero) => recentred(view, zero, context)),
      count,
      noise,
      series,
    };
  }

  /**
   * Solves the whole disc. A multiple zero near the edge leaves no room for a closer look, which a slightly larger disc
   * gives. The winding number on the edge itself then confirms which zeros are inside.
   */
  solveWhole(): Outcome {
    const { center, radius } = this.whole,
      outcome = this.solve(this.whole);
    if (!outcome.obstacle || outcome.count === undefined) return outcome;
    const larger = this.solve({ center, radius: ENLARGED * radius });
    if (larger.obstacle) return outcome;
    const onEdge = larger.zeros.find((z) => Math.abs(distance(z, center) / radius - 1) < EDGE);
    if (onEdge) return { obstacle: { kind: "edge-zero", at: onEdge } };
    const zeros = larger.zeros.filter((z) => distance(z, center) < radius);
    return total(zeros) === outcome.count ? { ...larger, zeros, count: outcome.count } : outcome;
  }

  /** A cluster is one multiple zero only if a closer look cannot split it. Gives nothing if there is no room to look. */
  private zoom(
    view: View,
    series: Series,
    { mean, members, spread }: Cluster,
    all: readonly Complex[],
  ): Zero[] {
    const room = 1 - abs(mean),
      gap = all.reduce(
        (least, w) => (members.includes(w) ? least : Math.min(least, distance(w, mean))),
        Infinity,
      );
    const radius = Math.max(1.1 * spread, Math.min(Math.max(30 * spread, 1e-7), gap / 3, room / 3));
    if (radius > Math.min(0.95 * room, gap)) return [];
    const disc = { center: view.point(mean), radius: radius * view.radius },
      merged = [{ ...disc.center, multiplicity: members.length }];
    if (
      disc.radius < Math.max(FINEST * Math.min(1, this.whole.radius), 1e3 * UNIT_ROUNDOFF * abs(disc.center))
    )
      return merged;
    const closer = this.solve(disc, true);
    if (closer.obstacle) return closer.obstacle.kind === "unresolved" ? [] : merged;
    return closer.zeros.length !== 1 ||
      closer.count !== members.length ||
      closer.noise < series.noise * view.radius
      ? closer.zeros
      : merged;
  }

  /**
   * Covers the whole disc from inside, so that f is never evaluated beyond it. Squares are split until a disc about each
   * fits in and can be solved. They crowd toward the edge, so it ends as soon as the winding number is reached.
   */
  splitWithin(count: number): Zero[] | Obstacle {
    const { center, radius } = this.whole;
    const zeros: Zero[] = [];
    // The first square is off centre, since zeros favour round coordinates.
    const squares = [
      { re: center.re + 0.0137 * radius, im: center.im - 0.0291 * radius, half: 1.03 * radius },
    ];
    for (const { re, im, half } of squares) {
      const [disc, depth] = [
        { center: { re, im }, radius: 1.6 * half },
        radius - distance({ re, im }, center),
      ];
      if (depth < -1.5 * half) continue;
      const fits = disc.radius < depth;
      if (fits && ++this.discs > MOST_DISCS_WITHIN) return { kind: "unresolved", at: disc.center };
      const outcome = fits ? this.solve(disc) : undefined;
      if (outcome && !outcome.obstacle) {
        zeros.push(
          ...outcome.zeros.filter((z) => Math.max(Math.abs(z.re - re), Math.abs(z.im - im)) <= half),
        );
        if (total(zeros) >= count) break;
      } else {
        for (const [x, y] of [
          [-1, -1],
          [1, -1],
          [-1, 1],
          [1, 1],
        ])
          squares.push({ re: re + (x * half) / 2, im: im + (y * half) / 2, half: half / 2 });
      }
    }
    return zeros;
  }

  /** Whether smaller discs would do better, because |f| varies too much on this one. */
  needsSplit(outcome: Outcome): boolean {
    if (outcome.obstacle) return outcome.obstacle.kind === "unresolved";
    const { values } = outcome.series;
    return !this.entire && values.filter((z) => abs(z) < WIDEST_RANGE).length > values.length / 10;
  }

  /**
   * Covers a disc with seven smaller ones, which reach beyond it. Each keeps the zeros nearest to its centre.
   * `isWanted` tells whether a point, give or take `slack`, falls to this disc.
   */
  split(
    { center, radius }: Circle,
    isWanted = (z: Complex, slack: number): boolean => distance(z, center) < radius + slack,
    depth = 1,
  ): Zero[] | Obstacle {
    const offsets = [
      ZERO,
      ...Array.from({ length: 6 }, (_, j) => polar(0.866 * radius, 0.3 + (j * Math.PI) / 3)),
    ];
    const centers = offsets.map(({ re, im }) => ({ re: center.re + re, im: center.im + im }));
    const isInside = (z: Complex): boolean => distance(z, this.whole.center) < this.whole.radius;
    const zeros: Zero[] = [];
    for (const own of centers) {
      let disc = { center: own, radius: 0.55 * radius };
      if (!isWanted(own, 0.51 * radius)) continue;
      const isOwn = (z: Complex, slack: number): boolean =>
        isWanted(z, slack) && centers.every((other) => distance(z, own) <= distance(z, other) + 2 * slack);
      if (++this.discs > MOST_DISCS || depth > DEEPEST) return { kind: "unresolved", at: own };
      let outcome = this.solve(disc);
      if (outcome.obstacle?.kind === "edge-zero")
        outcome = this.solve((disc = { center: own, radius: 0.58 * radius }));
      if (
        outcome.obstacle &&
        outcome.obstacle.kind !== "unresolved" &&
        outcome.obstacle.kind !== "edge-zero" &&
        isInside(outcome.obstacle.at)
      )
        return outcome.obstacle;
      const found =
        outcome.obstacle || this.needsSplit(outcome) ? this.split(disc, isOwn, depth + 1) : outcome.zeros;
      if (!Array.isArray(found)) return found;
      zeros.push(...found.filter((z) => isOwn(z, 0)));
    }
    return zeros;
  }
}
