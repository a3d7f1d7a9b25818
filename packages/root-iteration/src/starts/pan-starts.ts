// The three kinds of starting points of Pan's section 6.
import { eigenvalues, modulus } from "@rootsmith/core-linalg";
import type { FloatPolynomial } from "@rootsmith/polynomial";
import { optionsChecker, type StrategyOf } from "@rootsmith/strategy";
import { wholeNumber } from "@rootsmith/strategy/internal";
import { startsStage, type Points } from "@rootsmith/tropical-init";
import { placeOnCircle } from "@rootsmith/tropical-init/internal";
import { PAN } from "../iterate/weierstrass-corrections.ts";
import { weierstrass } from "../iterate/weierstrass.ts";
import { companionMatrix } from "./companion.ts";

/** Points symmetric about the real axis would stay so for ever. */
const TURN = 0.7;
const MAX_EIGENVALUE_DEGREE = 2000;
const NUDGE = 2 ** -26;

function logModulusAt({ re, im }: FloatPolynomial, j: number): number {
  return Math.log2(modulus(re[j], im?.[j] ?? 0));
}

function circle(count: number, radius: number, angle: number): Points {
  const points = { re: new Float64Array(count), im: new Float64Array(count) };
  placeOnCircle(points, 0, count, radius, angle);
  return points;
}

/** Equally spaced points on a circle of 1.5 times Fujiwara's bound on the roots. An iteration needs O(n) sweeps from there. */
export function circleStarts(): StrategyOf<typeof startsStage> {
  return {
    id: "circle-starts",
    stage: startsStage,
    summary: "Points on one circle around all the roots.",
    reference: PAN,
    run(p) {
      let logBound = -Infinity;
      for (let j = 0; j < p.degree; j++)
        logBound = Math.max(logBound, (logModulusAt(p, j) - logModulusAt(p, p.degree)) / (p.degree - j));
      return circle(p.degree, 3 * 2 ** logBound, TURN);
    },
  };
}

/** The eigenvalues of the balanced companion matrix, each nudged so that they are distinct and not symmetric. O(n³). */
export function eigenvalueStarts(): StrategyOf<typeof startsStage> {
  return {
    id: "eigenvalue-starts",
    stage: startsStage,
    summary: "The eigenvalues of the companion matrix.",
    reference: PAN,
    unsuitable: ({ degree }) =>
      degree > MAX_EIGENVALUE_DEGREE ? `its limit is degree ${MAX_EIGENVALUE_DEGREE}.` : undefined,
    run(p, context) {
      const values = eigenvalues(companionMatrix(p).matrix, { context });
      // An eigenvalue far below the others can come out as 0.
      const least =
        2 **
        (logModulusAt(p, 0) -
          values.reduce((most, _, j) => Math.max(most, logModulusAt(p, j + 1)), logModulusAt(p, 0)));
      const nudge = (i: number): number => NUDGE * modulus(values[i].re, values[i].im) || least;
      return {
        re: Float64Array.from(values, (z, i) => z.re + nudge(i) * Math.cos(TURN + i)),
        im: Float64Array.from(values, (z, i) => z.im + nudge(i) * Math.sin(TURN + i)),
      };
    },
  };
}

/** Follows the roots of τp + (1 − τ)q from those of q = a_n·xⁿ − c, with three Weierstrass sweeps at each of `steps` (default 24) values of τ. */
export function homotopyStarts(
  options: { readonly steps?: number | undefined } = {},
): StrategyOf<typeof startsStage> {
  optionsChecker("homotopy-starts", { steps: wholeNumber(1) })(options);
  const { steps = 24 } = options;
  const corrector = weierstrass({ maxSteps: 3 });
  return {
    id: "homotopy-starts",
    stage: startsStage,
    settings: options,
    summary: "Follows the roots from those of a binomial to those of the polynomial.",
    reference: PAN,
    run(p, context) {
      const { degree } = p;
      const size = 2 ** logModulusAt(p, 0);
      // With c off the real axis the paths almost surely do not meet.
      const angle = TURN + Math.atan2(p.im?.[degree] ?? 0, p.re[degree]);
      let points = circle(
        degree,
        2 ** ((logModulusAt(p, 0) - logModulusAt(p, degree)) / degree),
        TURN / degree,
      );
      for (let step = 1; step <= steps; step++) {
        // The roots move fastest at first.
        const tau = (step / steps) ** 2;
        const blend = (part: Float64Array, c: number): Float64Array =>
          part.map((a, j) => (j === degree ? a : tau * a - (j === 0 ? (1 - tau) * c : 0)));
        const polynomial = {
          degree,
          re: blend(p.re, size * Math.cos(angle)),
          im: blend(p.im ?? new Float64Array(degree + 1), size * Math.sin(angle)),
        };
        points = corrector.run({ polynomial, points }, context);
      }
      return { re: points.re, im: points.im };
    },
  };
}
