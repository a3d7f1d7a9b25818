import { smallestSingularPair } from "@rootsmith/agcd";
import { UNIT_ROUNDOFF, complexQuotient, entry, qr, qrSolve } from "@rootsmith/core-linalg";
import { isFiniteMatrix } from "@rootsmith/core-linalg/internal";
import type { FloatPolynomial } from "@rootsmith/polynomial";
import type { Context, StrategyOf } from "@rootsmith/strategy";
import { allocateDoubles, mapDoubles } from "@rootsmith/wasm-runtime/internal";
import { ballsOfWorking, centersOf } from "../manifold/balls.ts";
import { weightedColumns } from "../manifold/matrices.ts";
import { structureStage, type InexactPolynomial, type MultipleRoot } from "../stages.ts";
import {
  cofactorMatrix,
  cofactorResidual,
  freeUnknowns,
  monicColumns,
  weightsFromSizes,
  weightsOf,
  type CofactorWeights,
} from "./cofactor-system.ts";
import { partOf, rootsWithResidues, wholeMultiplicities } from "./residues.ts";

/** The best w and monic v of one degree, and the least singular value of their weighted system. */
export interface Scan {
  readonly w: FloatPolynomial;
  readonly v: FloatPolynomial;
  readonly residual: number;
}

const REWEIGHTINGS = 3;
const REFINEMENTS = 2;
/** Covers the error of an estimated singular value. */
const ESTIMATE_MARGIN = 1.25;
/** Weights that a round changes by less than this factor have settled. */
const SETTLED = 8;
/** The residuals level off if they fall by less than this factor. */
const PLATEAU_DROP = 100;
/**
 * A residual below this is lost in rounding. Higher degrees have that solution too, times any factor, so after a few of them
 * the data determine no multiplicity.
 */
const FLOOR = UNIT_ROUNDOFF / 2;
const DEGREES_ON_FLOOR = 2;

/** The weights for a v whose roots have the moduli of k quantiles of the tropical roots. */
function firstWeights(p: InexactPolynomial, k: number): CofactorWeights {
  const { logs } = p.envelope;
  const vSizes = allocateDoubles(k + 1).fill(1);
  for (let c = k - 1; c >= 0; c--) {
    const j = Math.floor(((c + 0.5) * p.degree) / k);
    vSizes[c] = vSizes[c + 1] * 2 ** (logs[j] - logs[j + 1]);
  }
  return weightsFromSizes(
    p,
    mapDoubles(vSizes.subarray(1), (size) => p.degree * size),
    vSizes,
  );
}

/** Solves the system for k distinct roots, each time with weights from the solution before, until the residual is above `limit`. O(nk²). */
export function scanDegree(
  p: InexactPolynomial,
  k: number,
  context: Context,
  limit = Infinity,
): Scan | undefined {
  let weights = firstWeights(p, k);
  let scan: Scan | undefined;
  for (let round = 0; round < REWEIGHTINGS; round++) {
    const { unknowns } = weights;
    const a = cofactorMatrix(p, weights);
    if (!isFiniteMatrix(a)) break;
    const { value, vector: y } = smallestSingularPair(qr(a, { context }));
    for (let c = 0; c < unknowns.length; c++) {
      y.re[c] *= unknowns[c];
      if (y.im) y.im[c] *= unknowns[c];
    }
    const factor = complexQuotient({ re: 1, im: 0 }, entry(y, 2 * k, 0));
    if (!(isFiniteMatrix(y) && Number.isFinite(factor.re))) break;
    scan = { w: partOf(y, 0, k, factor), v: partOf(y, k, 2 * k + 1, factor), residual: value };
    if (round === REWEIGHTINGS - 1 || value > limit) break;
    weights = weightsOf(p, scan.w, scan.v);
    let [least, most] = [Infinity, 0];
    for (let c = 0; c < unknowns.length; c++) {
      least = Math.min(least, weights.unknowns[c] / unknowns[c]);
      most = Math.max(most, weights.unknowns[c] / unknowns[c]);
    }
    if (most < SETTLED * least) break;
  }
  return scan;
}

/** Improves the scan's w and v in place, with residuals in double-double, and gives the roots and residues. */
export function residuesOf(
  p: InexactPolynomial,
  { w, v }: Scan,
  context: Context,
): MultipleRoot[] | undefined {
  const k = v.degree;
  v.re[k] = 1;
  w.re[k - 1] = p.degree;
  if (v.im && w.im) v.im[k] = w.im[k - 1] = 0;
  const weights = weightsOf(p, w, v);
  const a = monicColumns(cofactorMatrix(p, weights));
  if (!isFiniteMatrix(a)) return undefined;
  const factored = qr(a, { context });
  for (let round = 0; round < REFINEMENTS; round++) {
    const residual = cofactorResidual(p, ballsOfWorking(w), ballsOfWorking(v));
    const step = qrSolve(factored, weightedColumns([centersOf(residual)], weights.equations));
    freeUnknowns(k).forEach((c, row) => {
      const [part, j] = c < k ? [w, c] : [v, c - k];
      part.re[j] -= step.re[row] * weights.unknowns[c];
      if (part.im && step.im) part.im[j] -= step.im[row] * weights.unknowns[c];
    });
  }
  return rootsWithResidues(w, v, context);
}

/** Noise stays in the residual when more than k roots are allowed; a real gap between roots does not. */
export function isOnPlateau(k: number, scanAt: (degree: number) => Scan | undefined, least = 0): boolean {
  const level = Math.max(least, (scanAt(k)?.residual ?? NaN) / PLATEAU_DROP);
  return [k + 1, k + 2].every((degree) => (scanAt(degree)?.residual ?? NaN) >= level);
}

/** Looks for the least k at which p·w = p′·v has a solution, weighted so that every coefficient counts. */
export function weightedScan(): StrategyOf<typeof structureStage> {
  return {
    id: "weighted-scan",
    stage: structureStage,
    summary:
      "Multiplicities as the residues of p′/p, from a Sylvester system weighted by the Newton polygon.",
    run({ polynomial, noise, noiseFor, plainNoise = noise, guess, least, most, accept }, context) {
      if (guess && guess.length >= least && guess.length <= most && accept(guess)) return guess;
      const { degree } = polynomial;
      // A misfit of η leaves at most η in each of the n + k weighted equations, whatever the weights.
      const limitOf = (k: number, level: number): number =>
        ESTIMATE_MARGIN * Math.sqrt(degree + k) * Math.max(level, 2 * degree * UNIT_ROUNDOFF);
      const scans: (Scan | undefined)[] = [];
      const scanAt = (k: number, limit?: number): Scan | undefined =>
        (scans[k - least] ??= scanDegree(polynomial, k, context, limit));
      for (let k = least, onFloor = 0; k <= most && onFloor < DEGREES_ON_FLOOR; k++) {
        context.step();
        context.progress(k - least, most - least + 1);
        const limit = limitOf(k, noiseFor?.(k) ?? noise);
        const scan = scanAt(k, limit);
        if (!(scan && scan.residual <= limit)) continue;
        if (scan.residual > limitOf(k, plainNoise) && !isOnPlateau(k, scanAt)) continue;
        if (scan.residual < FLOOR) onFloor++;
        const roots = wholeMultiplicities(residuesOf(polynomial, scan, context), degree);
        if (roots && accept(roots)) return roots;
      }
      return undefined;
    },
  };
}
