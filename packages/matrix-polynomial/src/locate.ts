import { createContext, type RunOptions, type StrategyOf, type TraceEntry } from "@rootsmith/strategy";
import { callOptionsChecker, selectMethod } from "@rootsmith/strategy/internal";
import {
  locatePipeline,
  locateStage,
  matrixTropicalRoots,
  type PelletAnnulus,
} from "@rootsmith/tropical-init";
import type { MatrixPolynomialInput } from "./input/forms.ts";
import { readMatrixPolynomial } from "./input/read.ts";

/** Options of {@link locateEigenvalues}. */
export interface LocateOptions extends RunOptions {
  /** By default `pelletMatrix()`. */
  readonly method?: StrategyOf<typeof locateStage> | undefined;
}

/** The result of {@link locateEigenvalues}. */
export interface EigenvalueLocation {
  /** Rings around 0 without eigenvalues, innermost first. Their radii are not rounded outward. */
  annuli: PelletAnnulus[];
  /** Estimates: about `count` eigenvalues have this modulus, if the coefficients are well conditioned. */
  tropicalRoots: { modulus: number; count: number }[];
  trace: TraceEntry[];
}

const checkOptions = /* @__PURE__ */ callOptionsChecker("locateEigenvalues", {});

/**
 * Says how large the eigenvalues of a matrix polynomial are, from norms alone.
 *
 * @example
 * locateEigenvalues({ ascending: [[[1]], [[100]], [[1]]] }).annuli[1]; // one eigenvalue below 0.011, none up to 99.9
 */
export function locateEigenvalues(
  input: MatrixPolynomialInput,
  options: LocateOptions = {},
): EigenvalueLocation {
  checkOptions(options);
  const method = selectMethod("locateEigenvalues", locatePipeline, options);
  const context = createContext(options);
  const polynomial = readMatrixPolynomial(input, context).dense();
  const { logRoots, multiplicities } = matrixTropicalRoots(polynomial);
  const tropicalRoots = logRoots.map((log, j) => ({
    modulus: 2 ** log,
    count: polynomial.size * multiplicities[j],
  }));
  return { annuli: context.run(method, polynomial), tropicalRoots, trace: context.trace };
}
