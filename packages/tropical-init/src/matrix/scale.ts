import { scale } from "@rootsmith/core-linalg";
import { optionsChecker, type Stage, type StrategyOf } from "@rootsmith/strategy";
import { wholeNumber } from "@rootsmith/strategy/internal";
import * as v from "valibot";
import { matrixTropicalRoots, type MatrixPolynomial } from "./polynomial.ts";

/** The solver works on δ·P(γ·μ). These are log₂ γ and log₂ δ. */
export interface MatrixScaling {
  readonly logVariable: number;
  readonly logFactor: number;
}

/** Chooses a scaling for a matrix polynomial of positive degree whose end coefficients are not zero. */
export const matrixScaleStage: Stage<"matrix-scale", MatrixPolynomial, MatrixScaling> = {
  family: "eigenvalues",
  name: "matrix-scale",
  shape: () => v.object({ logVariable: v.number(), logFactor: v.number() }),
};

/** Logarithms on this grid add without rounding, so every power of γ is right to one rounding. */
const onGrid = (log: number): number => Math.round(log * 2 ** 20) / 2 ** 20;

/** The scaling that brings eigenvalues of modulus 2^logModulus to 1, and the largest norm to 1. @internal */
export function scalingAt({ norms }: MatrixPolynomial, logModulus: number): MatrixScaling {
  const logVariable = onGrid(logModulus);
  const largest = norms.reduce((most, w, i) => Math.max(most, Math.log2(w) + i * logVariable), -Infinity);
  return { logVariable, logFactor: onGrid(-largest) };
}

/** The polynomial δ·P(γ·μ). @internal */
export function applyScaling(
  polynomial: MatrixPolynomial,
  { logVariable, logFactor }: MatrixScaling,
): MatrixPolynomial {
  // In two steps, since the factor of a tiny coefficient may itself overflow.
  const factors = polynomial.norms.map((w, i) => {
    const log = w === 0 ? 0 : logFactor + i * logVariable;
    const whole = Math.trunc(log / 2);
    return [2 ** whole, 2 ** (log - whole)];
  });
  const scaled = (w: number, i: number): number => w * factors[i][0] * factors[i][1];
  return {
    ...polynomial,
    coefficients: polynomial.coefficients.map((a, i) => scale(scale(a, factors[i][0]), factors[i][1])),
    norms: polynomial.norms.map(scaled),
    smallest: polynomial.smallest.map(scaled),
  };
}

/** Makes the end coefficients equal in norm, and the norms as near 1 as they can be. */
export function scaleFlv(): StrategyOf<typeof matrixScaleStage> {
  return {
    id: "scale-flv",
    stage: matrixScaleStage,
    summary: "Gives the first and last coefficients the same norm.",
    reference: "Fan, Lin and Van Dooren, 2004, Normwise scaling of second order polynomial matrices",
    run(polynomial) {
      const { degree, norms } = polynomial;
      const logs = norms.map(Math.log2);
      const scaling = scalingAt(polynomial, (logs[0] - logs[degree]) / degree);
      if (degree !== 2) return scaling;
      const sum =
        2 ** (logs[0] + scaling.logFactor) + 2 ** (logs[1] + scaling.logVariable + scaling.logFactor);
      return { ...scaling, logFactor: scaling.logFactor + onGrid(Math.log2(2 / sum)) };
    },
  };
}

const checkTropical = /* @__PURE__ */ optionsChecker("scaleTropical", {
  root: /* @__PURE__ */ wholeNumber(0),
});

/** Scales for the eigenvalues near one tropical root: number `root`, counted from 0, by default the largest. */
export function scaleTropical(
  options: { readonly root?: number | undefined } = {},
): StrategyOf<typeof matrixScaleStage> {
  checkTropical(options);
  const { root = -1 } = options;
  const logRoot = (polynomial: MatrixPolynomial): number | undefined =>
    matrixTropicalRoots(polynomial).logRoots.at(root);
  return {
    id: "scale-tropical",
    settings: options,
    stage: matrixScaleStage,
    summary: "Scales for the eigenvalues near one tropical root.",
    reference: "Gaubert and Sharify, 2009, Tropical scaling of polynomial matrices",
    unsuitable: (polynomial) =>
      logRoot(polynomial) === undefined ? `it has no tropical root number ${root}.` : undefined,
    run: (polynomial) => scalingAt(polynomial, logRoot(polynomial) ?? 0),
  };
}

/** Leaves the matrix polynomial as it is. */
export function scaleNone(): StrategyOf<typeof matrixScaleStage> {
  return {
    id: "scale-none",
    stage: matrixScaleStage,
    summary: "Leaves the matrix polynomial as it is.",
    run: () => ({ logVariable: 0, logFactor: 0 }),
  };
}
