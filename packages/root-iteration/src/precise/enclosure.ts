import { RootsmithError } from "@rootsmith/strategy";
import { divide, isZero, log2Modulus, log2Sum, onGrid, subtract, toBits, type Dyadic } from "./dyadic.ts";
import type { Evaluator } from "./evaluator.ts";

/** Covers the rounding of the logarithms in which these bounds are kept. */
const SLACK = 0.01;

/**
 * A disc around one root of a square-free polynomial, which can be narrowed without limit. It rests on
 * every root of that polynomial having one, each within an eighth of its own gap. See docs/certificates.md.
 */
export class Enclosure {
  readonly evaluator: Evaluator;
  center: Dyadic;
  logRadius: number;
  /** The distance from the first centre to the nearest other. */
  readonly logGap: number;
  /** About log₂|p′| at the root; +∞ until it is known. */
  logSlope = Infinity;

  constructor(evaluator: Evaluator, center: Dyadic, logRadius: number, logGap: number) {
    this.evaluator = evaluator;
    this.center = center;
    this.logRadius = logRadius;
    this.logGap = logGap;
  }

  /** The least radius that the next Newton step needs, for it to end within 2^target. */
  private logRadiusNeededFor(target: number): number {
    return (target + this.logGap - Math.log2(this.evaluator.polynomial.degree)) / 2 - 3;
  }

  /**
   * Takes a Newton step N from the centre, aiming at 2^wanted, and sets the radius that it proves. Returns
   * false, and changes nothing, unless the disc of radius n|N|, which holds a root, is within gap/8.
   */
  step(z: Dyadic, wanted: number): boolean {
    const { evaluator, logGap } = this;
    const logDegree = Math.log2(evaluator.polynomial.degree);
    const target = Math.floor(Math.min(wanted, logGap - logDegree - 8));
    const bits = Math.ceil(Math.max(0, this.logRadius - target)) + 12;
    const slope = evaluator.derivative.relative(z, bits, this.logSlope);
    if (isZero(slope)) return false;
    const logSlope = log2Modulus(slope);
    const value = evaluator.at(z, logSlope + target - 4);
    const logComputed = log2Modulus(value) - logSlope;
    const logStep = log2Sum(logComputed, target - 4) + SLACK;
    if (!(logStep + logDegree <= logGap - 3 - SLACK)) return false;
    // The slope is off by 2^-bits, and as much again once it is cut to length.
    const logInexact = log2Sum(logStep - bits + 2, target - 2);
    const logQuadratic = 2 * logStep + logDegree - logGap + 1.5;
    this.center = onGrid(subtract(z, divide(value, toBits(slope, bits + 2), target - 6)), target - 5);
    this.logRadius = log2Sum(logInexact, logQuadratic) + SLACK;
    this.logSlope = logSlope;
    return true;
  }

  /** Narrows the disc to a radius of at most 2^target by Newton steps, each at twice the last's precision. */
  sharpen(target: number): void {
    while (this.logRadius > target) {
      // Aim at the first of the halvings back from the target that one step can reach.
      let goal = target;
      for (let next = this.logRadiusNeededFor(goal); next < this.logRadius && next > goal + 8;) {
        goal = next;
        next = this.logRadiusNeededFor(goal);
      }
      const before = this.logRadius;
      const grid = Math.min(this.logRadiusNeededFor(goal) - 2, before - 2);
      const z = onGrid(this.center, Math.floor(grid));
      if (!this.step(z, goal) || !(this.logRadius < before)) {
        throw new RootsmithError(
          "no-convergence",
          "A proved root did not refine. Please report this polynomial.",
        );
      }
    }
  }
}
