// Rouché's inequality checked arc by arc. It costs many passes over the nodes, but unlike a bound for the whole
// circle it does not take every root to be on the near side at once.
import { modulus } from "@rootsmith/core-linalg";
import { allocateDoubles } from "@rootsmith/wasm-runtime/internal";
import { LOG_ERROR, isHeldByDoubles, type Neighbourhood, type Point } from "./nodes.ts";

const FIRST_ARCS = 8;
const MOST_ARCS = 400;
/** Relative to the moduli involved, this covers the rounding of the points and of their distances. */
const ROUNDING = 2 ** -40;
/** Factors within this of 1 keep a product in range. */
const RANGE = 1e100;

export class CircleTest {
  private readonly set: Neighbourhood;
  /** re, im and radius for each root, repeated by multiplicity, mirror images included. */
  private readonly discs: Float64Array;

  constructor(set: Neighbourhood) {
    this.set = set;
    this.discs = allocateDoubles(3 * set.degree);
    let at = 0;
    for (const node of set.nodes) {
      const { re, im, multiplicity, logRadius } = node;
      const radius = isHeldByDoubles(node) ? 1.001 * 2 ** logRadius + ROUNDING * modulus(re, im) : Infinity;
      for (let copy = set.real && im !== 0 ? -multiplicity : 0; copy < multiplicity; copy++) {
        this.discs[at++] = re;
        this.discs[at++] = copy < 0 ? -im : im;
        this.discs[at++] = radius;
      }
    }
  }

  /** A lower bound of log₂|f| within `reach` of a point; −∞ if there is none. */
  private logLeast(x: number, y: number, reach: number): number {
    const { discs, set } = this;
    let product = 1;
    let log = set.logLeading - set.degree * LOG_ERROR;
    for (let at = 0; at < discs.length; at += 3) {
      const dx = x - discs[at];
      const dy = y - discs[at + 1];
      const gap = Math.sqrt(dx * dx + dy * dy) - discs[at + 2] - reach;
      if (!(gap > 1 / RANGE && gap < RANGE)) return -Infinity;
      product *= gap;
      if (product > 1 / RANGE && product < RANGE) continue;
      log += Math.log2(product);
      product = 1;
    }
    return log + Math.log2(product);
  }

  private holdsWithin(x: number, y: number, reach: number): boolean {
    return this.logLeast(x, y, reach) > this.set.logChange(Math.log2(modulus(x, y) + reach) + LOG_ERROR);
  }

  /** Whether |f| is proved to exceed the change of f all along the circle. It fails soonest towards the `nearest` root outside. */
  holdsOn(center: Point, radius: number, nearest: Point): boolean {
    const part = radius / modulus(nearest.re - center.re, nearest.im - center.im);
    const [towardsRe, towardsIm] = [part * (nearest.re - center.re), part * (nearest.im - center.im)];
    if (part < Infinity && !this.holdsWithin(center.re + towardsRe, center.im + towardsIm, 0)) return false;
    const slack = ROUNDING * (modulus(center.re, center.im) + radius);
    // The middle and the half-width of each arc, as angles.
    const arcs: number[] = [];
    for (let k = 0; k < FIRST_ARCS; k++) arcs.push((2 * Math.PI * k) / FIRST_ARCS, Math.PI / FIRST_ARCS);
    for (let at = 0; at < arcs.length; at += 2) {
      const angle = arcs[at];
      const half = arcs[at + 1];
      const x = center.re + radius * Math.cos(angle);
      const y = center.im + radius * Math.sin(angle);
      if (this.holdsWithin(x, y, 1.01 * radius * half + slack)) continue;
      if (arcs.length >= 2 * MOST_ARCS || !this.holdsWithin(x, y, 0)) return false;
      arcs.push(angle - half / 2, half / 2, angle + half / 2, half / 2);
    }
    return true;
  }
}
