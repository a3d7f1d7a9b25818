import { addScaled, singularValues, zeros } from "@rootsmith/core-linalg";
import { RootsmithError, createContext, type RunOptions } from "@rootsmith/strategy";
import { invalid } from "@rootsmith/strategy/internal";
import type { MatrixPolynomialInput } from "../input/forms.ts";
import { weightsAt } from "../measure/evaluate.ts";
import { checkFields, mapWithProgress, readPowers, readReals } from "./input.ts";

/** Options of {@link pseudospectrum}. */
export interface PseudospectrumOptions extends RunOptions {
  /** The real parts of the grid. */
  readonly re: ArrayLike<number>;
  /** Its imaginary parts. */
  readonly im: ArrayLike<number>;
  /** How much each coefficient may change, constant term first; 0 holds one fixed. Default: their 2-norms. */
  readonly weights?: ArrayLike<number> | undefined;
}

const MOST_POINTS = 1e7;

/**
 * `levels[i][j]` is σ_min(P(z)) / Σ wₖ|z|ᵏ at z = re[j] + i·im[i]: the least ε for which changes of the coefficients
 * by ε·wₖ make z an eigenvalue. The ε-pseudospectrum is where it is at most ε. One SVD to each point.
 */
export function pseudospectrum(
  input: MatrixPolynomialInput,
  options: PseudospectrumOptions,
): { levels: number[][] } {
  checkFields("pseudospectrum", options, ["re", "im", "weights"]);
  const context = createContext(options);
  const polynomial = readPowers("pseudospectrum", input, context);
  const { size, degree, coefficients } = polynomial;
  const [res, ims] = [readReals(options.re, "re"), readReals(options.im, "im")];
  const norms = options.weights === undefined ? polynomial.norms : readReals(options.weights, "weights");
  if (norms.length !== degree + 1 || norms.some((w) => w < 0) || !norms.some((w) => w > 0))
    throw invalid(`The weights must be ${degree + 1} numbers, none negative and not all zero.`);
  if (res.length * ims.length > MOST_POINTS)
    throw new RootsmithError("limit-exceeded", `The grid may have at most ${MOST_POINTS} points.`);
  const level = (re: number, im: number): number => {
    context.checkTime();
    // With A₀ held fixed, nothing can move P(0).
    if (re === 0 && im === 0 && norms[0] === 0) return polynomial.smallest[0] === 0 ? 0 : Infinity;
    const at = zeros(size, size, true);
    for (const [k, z] of weightsAt({ ...polynomial, norms }, { re, im }).entries())
      addScaled(at, coefficients[k], z.re, z.im);
    return singularValues(at, { context })[size - 1];
  };
  return { levels: mapWithProgress("pseudospectrum", ims, context, (im) => res.map((re) => level(re, im))) };
}
