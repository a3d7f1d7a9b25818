import {
  applyQ,
  columns,
  entry,
  fromBlocks,
  modulus,
  multiply,
  norm,
  qr,
  qrR,
  qrSolve,
  setEntry,
  solveTriangular,
  subtract,
  zeros,
  type Complex,
  type Matrix,
} from "@rootsmith/core-linalg";
import { isFiniteMatrix } from "@rootsmith/core-linalg/internal";
import { newtonCoefficients } from "@rootsmith/root-iteration/internal";
import type { Context, StrategyOf } from "@rootsmith/strategy";
import { allocateDoubles } from "@rootsmith/wasm-runtime/internal";
import { largestOf, majorantOf, moduli } from "../sizes.ts";
import { clusterStage, type ClusterFit, type InexactPolynomial, type MultipleRoot } from "../stages.ts";

const MAX_STEPS = 12;
const LAST_STEP = 2 ** -44;
const NEGLIGIBLE_BITS = 200;

/** The adjoint of the map from δ_j/scale_j to the divided differences of δ, at nodes of modulus near 1. */
function constraintsAdjoint(nodes: readonly Complex[], weights: Float64Array): Matrix {
  const rows = weights.length;
  const a = zeros(
    rows,
    nodes.length,
    nodes.some((z) => z.im !== 0),
  );
  const { re, im } = a;
  nodes.forEach(({ re: x, im: y }, i) => {
    // The divided difference of x^j is z times that of x^(j−1), plus that of x^(j−1) without this node.
    let [powerRe, powerIm] = [i === 0 ? 1 : 0, 0];
    for (let at = i * rows; at < (i + 1) * rows; at++) {
      re[at] = powerRe;
      if (im) im[at] = -powerIm;
      const next = powerRe * x - powerIm * y + (i > 0 ? re[at - rows] : 0);
      powerIm = powerRe * y + powerIm * x - (i > 0 && im ? im[at - rows] : 0);
      powerRe = next;
    }
  });
  for (const part of im ? [re, im] : [re]) {
    for (let first = 0; first < part.length; first += rows)
      for (let j = 0; j < rows; j++) part[first + j] *= weights[j];
  }
  return a;
}

/**
 * The terms scale_j·r^j over the largest, and log₂ of that. The list stops where the rest is negligible even
 * after `count` derivatives.
 */
function weightsAt(
  logScales: Float64Array,
  logR: number,
  count: number,
): { weights: Float64Array; top: number } {
  let top = -Infinity;
  for (let j = 0; j < logScales.length; j++) top = Math.max(top, logScales[j] + j * logR);
  const least = top - NEGLIGIBLE_BITS - count * Math.log2(logScales.length);
  let rows = logScales.length;
  while (rows > count + 1 && logScales[rows - 1] + (rows - 1) * logR < least) rows--;
  const weights = allocateDoubles(rows);
  for (let j = 0; j < rows; j++) weights[j] = Math.exp(Math.LN2 * (logScales[j] + j * logR - top));
  return { weights, top };
}

/**
 * Moves the roots of one cluster to where the least change ‖δ_j/scale_j‖₂ of the coefficients gives p those
 * multiple roots, and returns the largest |δ_j|/scale_j. The constraints are divided differences, which stay
 * independent however close the roots are. O(nm²) a step. It gives up once the misfit has settled far above `limit`.
 */
export function fitCluster(
  p: InexactPolynomial,
  start: readonly MultipleRoot[],
  scales: Float64Array,
  limit: number,
  context: Context,
): ClusterFit | undefined {
  const logScales = majorantOf(scales).logs;
  const real = p.im === undefined && start.every((z) => z.im === 0);
  let roots = start;
  for (let steps = 0, last = Infinity, lastLeast = 0; steps < MAX_STEPS; steps++) {
    const unit = modulus(roots[0].re, roots[0].im);
    if (!(unit > 0 && unit < Infinity)) return undefined;
    const nodes: MultipleRoot[] = [];
    for (const z of roots) for (let copy = 0; copy < z.multiplicity; copy++) nodes.push(z);
    const m = nodes.length;
    const logUnit = Math.log2(unit);
    const { weights, top } = weightsAt(logScales, logUnit, m);
    const differences = (at: readonly Complex[]): Complex[] => {
      const { re, im, exponents } = newtonCoefficients(
        { degree: weights.length - 1, re: p.re, im: p.im, low: p.low },
        at,
      );
      return at.map((_, i) => {
        const half = 2 ** ((exponents[i] + i * logUnit - top) / 2);
        return { re: re[i] * half * half, im: real ? 0 : im[i] * half * half };
      });
    };
    // Column 0 has the constraints' values, column 1 + c their derivatives by root c.
    const system = zeros(m, roots.length + 1, !real);
    roots.forEach((z, c) => {
      const extended = differences([z, ...nodes]);
      for (let i = 0, copies = 0; i < m; i++) {
        if (nodes[i] === z) copies++;
        setEntry(system, i, 1 + c, copies * extended[i + 1].re, real ? 0 : copies * extended[i + 1].im);
        if (roots.length === 1) setEntry(system, i, 0, extended[i].re, extended[i].im);
      }
    });
    if (roots.length > 1)
      differences(nodes).forEach(({ re, im }, i) => {
        setEntry(system, i, 0, re, im);
      });
    const scaled = nodes.map((z) => ({ re: z.re / unit, im: z.im / unit }));
    const constraints = constraintsAdjoint(scaled, weights);
    if (!(isFiniteMatrix(constraints) && isFiniteMatrix(system))) return undefined;
    const factored = qr(constraints, { context });
    const whitened = solveTriangular(qrR(factored), system, { adjoint: true });
    if (!isFiniteMatrix(whitened)) return undefined;
    const [values, slopes] = [columns(whitened, 0, 1), columns(whitened, 1, whitened.cols)];
    const step = qrSolve(qr(slopes), values);
    const size = largestOf(moduli(step));
    roots = roots.map((z, c) => ({
      re: z.re - unit * entry(step, c, 0).re,
      im: z.im - unit * entry(step, c, 0).im,
      multiplicity: z.multiplicity,
    }));
    context.step();
    const left = subtract(values, multiply(slopes, step));
    // The largest entry of the change is at least its root mean square.
    const least = norm(left) / Math.sqrt(weights.length);
    if (least > 2 * limit && Math.abs(least / lastLeast - 1) < 0.1) return undefined;
    lastLeast = least;
    if (size < LAST_STEP || (size < 2 ** -30 && size > last / 2)) {
      const change = applyQ(factored, fromBlocks([[left], [zeros(weights.length - m, 1)]]));
      return { roots, misfit: largestOf(moduli(change)) };
    }
    if (!(size < last)) return undefined;
    last = size;
  }
  return undefined;
}

/** Explains a cluster by one multiple root: the nearest polynomial that has one there. O(nm²). */
export function clusterFit(): StrategyOf<typeof clusterStage> {
  return {
    id: "cluster-fit",
    stage: clusterStage,
    summary: "One multiple root for an isolated cluster, from the nearest polynomial that has it.",
    run({ polynomial, center, count, noise }, context) {
      const fit = fitCluster(
        polynomial,
        [{ ...center, multiplicity: count }],
        polynomial.sizes,
        noise,
        context,
      );
      return fit && fit.misfit <= noise ? fit : undefined;
    },
  };
}
