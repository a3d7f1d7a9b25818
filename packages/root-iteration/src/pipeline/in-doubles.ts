// The default stages in double precision alone, for the auxiliary polynomials of other methods.
import { CheckedDoubles } from "@rootsmith/polynomial/internal";
import type { Context } from "@rootsmith/strategy";
import { nearLinearAberth } from "../large/near-linear.ts";
import { taylorDiscs } from "../large/taylor-discs.ts";
import type { Root } from "../result.ts";
import type { WorkingPolynomial } from "../stages.ts";
import { rootsOfDiscs } from "./double-roots.ts";
import { solveInDoubles, type RootStages, type SolverStages } from "./doubles.ts";
import { sorted } from "./root-set.ts";
import { stagedSolver } from "./roots-pipeline.ts";
import { smallRoots } from "./small.ts";

/** From this degree on, the near-linear stages beat the quadratic ones. */
export const NEAR_LINEAR_DEGREE = 1200;

/** The stages that differ at high degree. */
export function nearLinearStages(): Pick<RootStages, "iterate" | "certify"> {
  return { iterate: nearLinearAberth(), certify: taylorDiscs() };
}

let usual: SolverStages | undefined;

/** The sorted and proved roots of a polynomial whose end coefficients are not 0; `undefined` if they need more precision. */
export function rootsInDoubles(
  { degree, re, im, low }: WorkingPolynomial,
  context: Context,
): Root[] | undefined {
  const checked = Object.assign(new CheckedDoubles({ degree, re, im }), { low });
  // Callers may count on the slack of Theorem 1 for the errors in `low`, and Theorem 4 has none.
  usual ??= { ...stagedSolver({}).stages, fused: true, fusedRefinement: false };
  const small = smallRoots(checked, usual, 0, context);
  if (Array.isArray(small)) return sorted(small);
  const solved = solveInDoubles(
    checked,
    undefined,
    degree < NEAR_LINEAR_DEGREE ? usual : { ...usual, ...nearLinearStages() },
    context,
  );
  const roots = solved?.complete ? rootsOfDiscs(solved.discs, solved.variableExponent) : undefined;
  return roots && sorted(roots);
}
