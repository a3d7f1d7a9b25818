// Pan's section 5: shifted inverse iteration on a companion matrix, in O(n) a step.
import {
  UNIT_ROUNDOFF,
  complexProduct as times,
  complexQuotient as over,
  modulus,
  setEntry,
  zeros,
  type Complex,
  type Matrix,
} from "@rootsmith/core-linalg";
import { ZERO, complexList, minus, plus } from "@rootsmith/core-linalg/internal";
import { optionsChecker, type Context, type StrategyOf } from "@rootsmith/strategy";
import { wholeNumber } from "@rootsmith/strategy/internal";
import * as v from "valibot";
import { refineStage, type PointsProblem } from "../stages.ts";
import { PAN, weierstrassCorrections } from "./weierstrass-corrections.ts";

/** The options of {@link companionInversePower}. */
export interface InversePowerOptions {
  /** Default `"generalized"`, whose nodes are the points. `"frobenius"` works in doubles alone. */
  readonly matrix?: "generalized" | "frobenius" | undefined;
  /** For each root. Default 30. */
  readonly maxSteps?: number | undefined;
}

/** Elsner's matrix diag(s) − 1·dᵀ, with d the Weierstrass corrections at the nodes s. Its eigenvalues are the roots. */
export function generalizedCompanion(problem: PointsProblem, context: Context): Matrix {
  const { re, im } = problem.points;
  const d = weierstrassCorrections(problem, context);
  const c = zeros(re.length, re.length, true);
  for (let j = 0; j < re.length; j++) {
    for (let i = 0; i < re.length; i++)
      setEntry(c, i, j, (i === j ? re[j] : 0) - d.re[j], (i === j ? im[j] : 0) - d.im[j]);
  }
  return c;
}

/** The estimates of eigenvalue i, by the Sherman-Morrison formula. They are held as offsets from node i. */
function* generalizedEstimates(
  nodes: readonly Complex[],
  d: readonly Complex[],
  i: number,
): Generator<Complex, never> {
  const gaps = nodes.map((node) => minus(node, nodes[i]));
  let offset = minus(ZERO, d[i]);
  // The eigenvector of z has the entries (z − s_i)/(z − s_j).
  let x = gaps.map((gap) => over(offset, minus(offset, gap)));
  for (;;) {
    yield plus(nodes[i], offset);
    const diagonal = gaps.map((gap) => minus(gap, offset));
    const weights = d.map((dj, j) => over(dj, diagonal[j]));
    const secular = weights.reduce(minus, { re: 1, im: 0 });
    const coupling = weights.reduce((sum, weight, j) => plus(sum, times(weight, x[j])), ZERO);
    const y = x.map((xj, j) => over(plus(times(secular, xj), coupling), diagonal[j]));
    offset = plus(offset, over(secular, y[i]));
    x = y.map((yj) => over(yj, y[i]));
  }
}

/** The same for the Frobenius matrix, whose eigenvectors are (1, z, z², …), with the first entry held at 1. */
function* frobeniusEstimates(a: readonly Complex[], start: Complex): Generator<Complex, never> {
  const powersOf = (z: Complex): Complex[] => {
    const powers = [{ re: 1, im: 0 }];
    while (powers.length < a.length) powers.push(times(powers[powers.length - 1], z));
    return powers;
  };
  const combine = (x: readonly Complex[]): Complex =>
    a.reduce((sum, aj, j) => plus(sum, times(aj, x[j])), ZERO);
  for (let z = start, x = powersOf(start); ;) {
    // The solution is y_0·z^j + c_j, and the last row gives y_0.
    const c = [ZERO];
    while (c.length < a.length) c.push(plus(times(z, c[c.length - 1]), x[c.length - 1]));
    const powers = powersOf(z);
    const step = over(combine(powers), minus(ZERO, combine(c)));
    x = powers.map((power, j) => plus(power, times(step, c[j])));
    z = plus(z, step);
    yield z;
  }
}

/** Refines each chosen root by itself. After O(n²) for the corrections, a step takes O(n). */
export function companionInversePower(options: InversePowerOptions = {}): StrategyOf<typeof refineStage> {
  const matrix = v.picklist(["generalized", "frobenius"], '"generalized" or "frobenius"');
  optionsChecker("companion-inverse-power", { matrix, maxSteps: wholeNumber(1) })(options);
  return {
    id: "companion-inverse-power",
    stage: refineStage,
    settings: options,
    summary: "Shifted inverse iteration on a generalized companion matrix, one root at a time.",
    reference: PAN,
    run(problem, context) {
      const { polynomial, points, chosen } = problem;
      const nodes = complexList(points);
      const d =
        options.matrix === "frobenius" ? undefined : complexList(weierstrassCorrections(problem, context));
      const result = {
        re: points.re.slice(),
        im: points.im.slice(),
        converged: new Uint8Array(nodes.length).fill(1),
      };
      for (const i of chosen) {
        const estimates = d
          ? generalizedEstimates(nodes, d, i)
          : frobeniusEstimates(complexList(polynomial), nodes[i]);
        result.converged[i] = 0;
        for (let step = 0; step < (options.maxSteps ?? 30) && !result.converged[i]; step++) {
          const { re, im } = estimates.next().value;
          if (!Number.isFinite(re + im)) break;
          if (modulus(re - result.re[i], im - result.im[i]) <= 4 * UNIT_ROUNDOFF * modulus(re, im))
            result.converged[i] = 1;
          [result.re[i], result.im[i]] = [re, im];
          context.step();
          context.observe?.(structuredClone(result));
        }
      }
      return result;
    },
  };
}
