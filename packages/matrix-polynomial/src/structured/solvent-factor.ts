import { eigenvalues, generalizedEigenvalues, scale } from "@rootsmith/core-linalg";
import { timesReal } from "@rootsmith/core-linalg/internal";
import { RootsmithError } from "@rootsmith/strategy";
import type { Eigensolver } from "../problem.ts";
import { divideBySolvent } from "../solvents/algebra.ts";
import { cyclicReduction } from "../solvents/extreme.ts";
import { SURVEY, structuredSolver } from "./solver.ts";
import { unlessNonsingular } from "./structure.ts";

/**
 * Factors Q(λ) = (λM + MS + C)(λI − S) with a solvent S from cyclic reduction, and solves two problems of size n.
 * It needs a gap in modulus between the n smallest eigenvalues and the rest, as overdamped systems have.
 */
export function solventFactor(): Eigensolver {
  return structuredSolver({
    id: "solvent-factor",
    summary: "Factors a quadratic by its minimal solvent, and solves two problems of half the size.",
    reference: SURVEY,
    lacks: (q) => unlessNonsingular(q, 2) ?? unlessNonsingular(q, 1) ?? unlessNonsingular(q, 0),
    solve(polynomial, context) {
      const { found, reason } = context.run(cyclicReduction(), { polynomial, which: undefined });
      if (found.length === 0)
        throw new RootsmithError(
          "no-convergence",
          `solvent-factor found no solvent. ${reason ?? ""} Use the default method.`,
        );
      const { x } = found[0];
      const [constant, m] = divideBySolvent(polynomial.coefficients, x, { context }).quotient;
      const { alpha, beta } = generalizedEigenvalues(scale(constant, -1), m, { context });
      return { values: [...eigenvalues(x, { context }), ...alpha.map((z, j) => timesReal(z, 1 / beta[j]))] };
    },
  });
}
