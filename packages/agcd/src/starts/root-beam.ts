// Starts for problems with several local minima: divisors grown from the inputs' roots, a factor at a time.
import { dot, modulus } from "@rootsmith/core-linalg";
import { distance } from "@rootsmith/core-linalg/internal";
import { derivativeFloat, type Complex, type FloatPolynomial } from "@rootsmith/polynomial";
import { withUnitNorm } from "@rootsmith/polynomial/internal";
import { optionsChecker, type Context } from "@rootsmith/strategy";
import { wholeNumber } from "@rootsmith/strategy/internal";
import { lacking } from "../model/capabilities.ts";
import { withBestCofactors } from "../model/complete.ts";
import { isBetter, score, type Scored } from "../model/distance.ts";
import { asVector, constantOne, product } from "../polynomials/dense.ts";
import { linearFactor, finiteRoots, withRoots } from "../polynomials/roots.ts";
import { startStage, type GcdProblem, type StartStrategy } from "../stages.ts";

/** Over the complex numbers a real start would stay real, so it is moved this far off the axis. */
const OFF_AXIS = 1e-3;
/** Divisors of unit norm that are closer than this count as one. */
const DISTINCT = 1e-2;
/** Roots beyond this are served by the factor for infinity. */
const FAR = 1e100;
/** How many factors one line of the beam may try over all degrees, and the fewest at one degree. */
const TRIALS = 400;
const FEWEST_TRIALS = 8;
const GRID_POINTS = 48;
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

/** Points near which the best root is likely to lie. */
export function candidateRoots({ polynomials, multiplicity = 1 }: GcdProblem, context: Context): Complex[] {
  // An m-fold root is a simple root of derivative m − 1.
  const derivative = (p: FloatPolynomial, order: number): FloatPolynomial =>
    order === 0 ? p : derivative(withUnitNorm(derivativeFloat(p)), order - 1);
  // Far from 0 that holds more nearly for the reversed polynomial, whose derivative is the polar one.
  const reversed = ({ degree, re, im }: FloatPolynomial): FloatPolynomial => ({
    degree,
    re: re.toReversed(),
    im: im?.toReversed(),
  });
  const order = multiplicity - 1;
  const sources =
    order > 0
      ? polynomials.flatMap((p) => [p, derivative(p, order), reversed(derivative(reversed(p), order))])
      : polynomials;
  const lists = sources.map((p) => finiteRoots(p, context).filter((z) => modulus(z.re, z.im) < FAR));
  return lists.flatMap((own) => {
    const others = lists.filter((list) => list !== own).flat();
    if (others.length === 0) return own;
    return own.flatMap((z) => {
      let near = others[0];
      let least = Infinity;
      for (const w of others) {
        const gap = distance(z, w);
        if (gap < least) [near, least] = [w, gap];
      }
      return [z, { re: (z.re + near.re) / 2, im: (z.im + near.im) / 2 }];
    });
  });
}

/** Points spread evenly over the real circle or the Riemann sphere: a distant minimum need not be near any root. */
function gridRoots({ field }: GcdProblem): Complex[] {
  return Array.from({ length: GRID_POINTS }, (_, k) => {
    const t = (k + 0.5) / GRID_POINTS,
      radius = Math.sqrt(t / (1 - t)),
      angle = k * GOLDEN_ANGLE;
    return field === "real"
      ? { re: Math.tan(Math.PI * (t - 0.5)), im: 0 }
      : { re: radius * Math.cos(angle), im: radius * Math.sin(angle) };
  });
}

function candidateFactors(problem: GcdProblem, degree: number, context: Context): FloatPolynomial[] {
  const roots = [...candidateRoots(problem, context), ...(degree === 1 ? gridRoots(problem) : [])];
  const factors = roots.flatMap(({ re, im }) => {
    if (problem.field === "complex")
      return [linearFactor({ re, im: im === 0 ? OFF_AXIS * (1 + Math.abs(re)) : im })];
    const pair =
      im > 0
        ? [
            withRoots(
              [
                { re, im },
                { re, im: -im },
              ],
              "real",
            ),
          ]
        : [];
    return [linearFactor({ re, im: 0 }), ...pair];
  });
  const ends = [Float64Array.of(1, 0), Float64Array.of(0, 1)].map((re) => ({ degree: 1, re, im: undefined }));
  return [...new Map([...factors, ...ends].map((p) => [`${p.re.join()};${p.im?.join() ?? ""}`, p])).values()];
}

interface Line extends Scored {
  /** For each factor, what it added to the squared distance when it was last tried on this line. */
  readonly costs: Float64Array;
}

function bestDistinct(lines: Line[], width: number): Line[] {
  const kept: Line[] = [];
  for (const line of lines.sort((a, b) => Number(isBetter(b, a)) - Number(isBetter(a, b)))) {
    const differs = ({ factors }: Line): boolean => {
      const { re, im } = dot(asVector(factors.divisor), asVector(line.factors.divisor));
      return 2 - 2 * modulus(re, im) > DISTINCT ** 2;
    };
    if (kept.length < width && kept.every(differs)) kept.push(line);
  }
  return kept;
}

/** A beam search over products of factors taken from the inputs' roots. `width` divisors are kept; default 6. */
export function rootBeamStarts(options: { readonly width?: number | undefined } = {}): StartStrategy {
  optionsChecker("root-beam-starts", { width: wholeNumber(1, 1000) })(options);
  const { width = 6 } = options;
  return {
    id: "root-beam-starts",
    stage: startStage,
    settings: options,
    summary: "Several divisors, grown by a beam search from the roots of the inputs.",
    unsuitable: ({ problem }) => lacking(problem, ["variables"]),
    run({ problem, degree }, context) {
      const factors = candidateFactors(problem, degree, context);
      const root = { divisor: constantOne(), cofactors: problem.polynomials };
      const levels: Line[][] = Array.from({ length: degree + 1 }, () => []);
      levels[0].push({ factors: root, distance: 0, violation: 0, costs: new Float64Array(factors.length) });
      for (let reached = 0; reached < degree; reached++) {
        context.progress(reached, degree);
        for (const line of bestDistinct(levels[reached], width)) {
          const costs = line.costs.slice();
          const fitting = Array.from(factors.keys()).filter((i) => reached + factors[i].degree <= degree);
          const trials = reached === 0 ? fitting.length : Math.max(FEWEST_TRIALS, TRIALS / degree);
          for (const i of fitting.sort((a, b) => costs[a] - costs[b]).slice(0, trials)) {
            const divisor = withUnitNorm(product(1, line.factors.divisor, factors[i]));
            const scored = score(problem, withBestCofactors(problem, divisor, context));
            costs[i] = (scored.distance ** 2 - line.distance ** 2) / factors[i].degree;
            levels[divisor.degree].push({ ...scored, costs });
            context.step();
          }
        }
        levels[reached] = [];
      }
      return bestDistinct(levels[degree], width).map((line) => line.factors);
    },
  };
}
