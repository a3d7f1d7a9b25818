// A function on one disc, seen from the unit disc: its samples, their series, and their winding number.
import { UNIT_ROUNDOFF, complexProduct, complexQuotient, type Complex } from "@rootsmith/core-linalg";
import { ZERO, abs, distance, plus, polar, timesReal } from "@rootsmith/core-linalg/internal";
import type { Context } from "@rootsmith/strategy";
import { fourierCoefficients, rootOfUnity, type Samples } from "./interpolant.ts";

/** The disc |z − center| < radius. */
export interface Circle {
  readonly center: Complex;
  readonly radius: number;
}

/** One distinct zero. */
export interface Zero {
  re: number;
  im: number;
  multiplicity: number;
}

/** Why a disc has no answer. `at` is a point of the plane. */
export interface Obstacle {
  readonly kind:
    | "pole"
    | "singularity"
    | "cut"
    | "edge-singularity"
    | "not-analytic"
    | "rough"
    | "edge-zero"
    | "unresolved";
  readonly at: Complex;
}

/** Samples divided by `scale`, with their interpolant. */
export interface Series extends Samples {
  readonly scale: number;
  readonly coefficients: readonly Complex[];
  /** Whether the coefficients have decayed to the noise. */
  readonly decayed: boolean;
  /** A point of the unit disc where the function differs from the interpolant, if there is one. */
  readonly differsAt?: Complex | undefined;
}

const FEWEST_NODES = 32;
export const MOST_NODES = 8192;
/** Off every grid, or z⁶⁴ would pass for a constant; and inside, or |z| would. */
const TEST_POINTS = [
  [1, 0.7391],
  [0.83, 2.4142],
  [0.37, 4.6692],
];
const MOST_BISECTIONS = 40;

/** The largest modulus among the coefficients between two fractions of their number. */
export function largestBetween(coefficients: readonly Complex[], from: number, to: number): number {
  return coefficients
    .slice(from * coefficients.length, to * coefficients.length)
    .reduce((most, a) => Math.max(most, abs(a)), 0);
}

/** The value and the derivative of a polynomial. */
export function horner(coefficients: readonly Complex[], w: Complex): { value: Complex; slope: Complex } {
  let value = ZERO,
    slope = ZERO;
  for (let k = coefficients.length - 1; k >= 0; k--) {
    slope = plus(complexProduct(slope, w), value);
    value = plus(complexProduct(value, w), coefficients[k]);
  }
  return { value, slope };
}

/** The logarithm of f at a point of the edge. */
interface Knot {
  readonly angle: number;
  readonly phase: number;
  readonly log: number;
}

/** The change of phase, or NaN if log f changes too much to tell. */
function turnBetween(from: Knot, to: Knot): number {
  const change = to.phase - from.phase,
    step = change - 2 * Math.PI * Math.round(change / (2 * Math.PI));
  return Math.abs(step) < 1 && Math.abs(to.log - from.log) < 1 ? step : NaN;
}

export class View implements Circle {
  readonly center: Complex;
  readonly radius: number;
  readonly f: (z: Complex) => Complex;
  private readonly context: Context;

  constructor(f: (z: Complex) => Complex, { center, radius }: Circle, context: Context) {
    this.f = f;
    this.center = center;
    this.radius = radius;
    this.context = context;
  }

  point(w: Complex): Complex {
    return plus(this.center, timesReal(w, this.radius));
  }

  value(w: Complex): Complex {
    this.context.checkTime();
    return this.f(this.point(w));
  }

  /** Doubles the nodes until the series has converged to rounding, or to a flat floor below `mostNoise`. */
  series(mostNoise: number, mostNodes = MOST_NODES): Series {
    let raw: Complex[] = [],
      before = Infinity;
    for (let n = FEWEST_NODES; ; n *= 2) {
      const earlier = raw;
      raw = Array.from({ length: n }, (_, j) =>
        j % 2 === 0 && earlier.length > 0 ? earlier[j / 2] : this.value(rootOfUnity(j, n)),
      );
      const scale = largestBetween(raw, 0, 1) || 1,
        values = raw.map((z) => complexQuotient(z, { re: scale, im: 0 }));
      const coefficients = fourierCoefficients(values),
        tail = largestBetween(coefficients, 3 / 4, 1),
        noise = Math.max(tail, UNIT_ROUNDOFF);
      // Negative powers stand at the very end, so a tail that rises there is a faint pole and not noise.
      const flat = tail <= 16 * Math.max(largestBetween(coefficients, 3 / 4, 7 / 8), UNIT_ROUNDOFF);
      const decayed = tail <= 4 * UNIT_ROUNDOFF || (tail < mostNoise && 4 * tail > before && flat);
      const differsAt = decayed
        ? TEST_POINTS.map(([r, angle]) => polar(r, angle)).find(
            (w) =>
              distance(horner(coefficients, w).value, complexQuotient(this.value(w), { re: scale, im: 0 })) >
              100 * n * noise,
          )
        : undefined;
      if ((decayed && !differsAt) || n === mostNodes)
        return { values, noise, scale, coefficients, decayed, differsAt };
      before = tail;
    }
  }

  /**
   * The winding number of the samples. Arcs are halved until log f moves by less than 1 on both halves of each. The
   * modulus counts, since a multiple zero next to an arc can turn the phase by whole turns unseen.
   */
  winding({ values, scale }: Series): number | Obstacle {
    const knot = (angle: number, value = this.value(polar(1, angle)), shift = 0): Knot => ({
      angle,
      phase: Math.atan2(value.im, value.re),
      log: Math.log(abs(value)) + shift,
    });
    // Dividing by the scale may have made the least samples underflow.
    const knots = values.map((z, j) => {
      const angle = (2 * Math.PI * j) / values.length;
      return abs(z) > 1e-290 ? knot(angle, z, Math.log(scale)) : knot(angle);
    });
    knots.push({ ...knots[0], angle: 2 * Math.PI });
    const arcs = knots.slice(1).map((to, j) => ({ from: knots[j], to, depth: 0 }));
    let total = 0;
    for (let arc = arcs.pop(); arc; arc = arcs.pop()) {
      const { from, to, depth } = arc,
        middle = knot((from.angle + to.angle) / 2);
      const vanishing = [from, to, middle].find(({ log }) => log === -Infinity);
      const turned = turnBetween(from, middle) + turnBetween(middle, to);
      if (!Number.isNaN(turned)) total += turned;
      else if (vanishing || depth === MOST_BISECTIONS)
        return { kind: "edge-zero", at: this.point(polar(1, (vanishing ?? middle).angle)) };
      else arcs.push({ from, to: middle, depth: depth + 1 }, { from: middle, to, depth: depth + 1 });
    }
    return Math.round(total / (2 * Math.PI));
  }
}
