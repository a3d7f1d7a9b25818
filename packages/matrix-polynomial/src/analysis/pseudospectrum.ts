import { addScaled, singularValues, zeros } from "@rootsmith/core-linalg";
import {
  RootsmithError,
  createContext,
  pipeline,
  type CallOptions,
  type Context,
  type Pipeline,
  type Stage,
  type StrategyOf,
} from "@rootsmith/strategy";
import { invalid, selectMethod } from "@rootsmith/strategy/internal";
import type { MatrixPolynomial } from "@rootsmith/tropical-init";
import * as v from "valibot";
import type { MatrixPolynomialInput } from "../input/forms.ts";
import { weightsAt } from "../measure/evaluate.ts";
import { numberListShape } from "../shapes.ts";
import { checkFields, mapWithProgress, readPowers, readReals } from "./input.ts";

/** Options of {@link pseudospectrum}. */
export interface PseudospectrumOptions extends CallOptions<StrategyOf<typeof pseudospectrumStage>, object> {
  /** The real parts of the grid. */
  readonly re: ArrayLike<number>;
  /** Its imaginary parts. */
  readonly im: ArrayLike<number>;
  /** How much each coefficient may change, constant term first; 0 holds one fixed. Default: their 2-norms. */
  readonly weights?: ArrayLike<number> | undefined;
}

/** A polynomial, a grid, and the weight of each coefficient. */
export interface PseudospectrumProblem {
  readonly polynomial: MatrixPolynomial;
  readonly re: readonly number[];
  readonly im: readonly number[];
  readonly weights: readonly number[];
}

/** Takes a matrix polynomial and a grid, and gives the level at each point, a row to each imaginary part. */
export const pseudospectrumStage: Stage<"pseudospectrum", PseudospectrumProblem, number[][]> = {
  family: "eigenvalues",
  name: "pseudospectrum",
  shape: ({ re, im }) => v.pipe(v.array(numberListShape(re.length)), v.length(im.length)),
};

function levelsBySvd({ polynomial, weights, ...grid }: PseudospectrumProblem, context: Context): number[][] {
  const { size, degree, coefficients, smallest } = polynomial;
  const level = (re: number, im: number): number => {
    context.checkTime();
    // With A₀ held fixed, nothing can move P(0).
    if (re === 0 && im === 0 && weights[0] === 0) return smallest[0] === 0 ? 0 : Infinity;
    const at = zeros(size, size, true);
    for (const [k, z] of weightsAt({ degree, norms: weights }, { re, im }).entries())
      addScaled(at, coefficients[k], z.re, z.im);
    return singularValues(at, { context })[size - 1];
  };
  return mapWithProgress(grid.im, context, (im) => grid.re.map((re) => level(re, im)));
}

/** The default method of `pseudospectrum`. */
export const pseudospectrumSvd: Pipeline<"pseudospectrum", PseudospectrumProblem, number[][], object> =
  /* @__PURE__ */ pipeline(
    {
      id: "pseudospectrum",
      stage: pseudospectrumStage,
      summary: "The least singular value of P(z) at each point.",
    },
    {},
    () => levelsBySvd,
  );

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
  const method = selectMethod("pseudospectrum", pseudospectrumSvd, options);
  const context = createContext(options);
  const polynomial = readPowers("pseudospectrum", input, context);
  const [re, im] = [readReals(options.re, "re"), readReals(options.im, "im")];
  const weights = options.weights === undefined ? polynomial.norms : readReals(options.weights, "weights");
  if (weights.length !== polynomial.degree + 1 || weights.some((w) => w < 0) || !weights.some((w) => w > 0))
    throw invalid(`The weights must be ${polynomial.degree + 1} numbers, none negative and not all zero.`);
  if (re.length * im.length > MOST_POINTS)
    throw new RootsmithError("limit-exceeded", `The grid may have at most ${MOST_POINTS} points.`);
  return { levels: context.run(method, { polynomial, re, im, weights }) };
}
