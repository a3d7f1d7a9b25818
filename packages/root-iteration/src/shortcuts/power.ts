import type { Context, StrategyOf } from "@rootsmith/strategy";
import { anySuspect } from "../certify/suspects.ts";
import { COLUMN } from "../kernels/horner.ts";
import { LEAST_POWER } from "../pipeline/factors.ts";
import { rootsInDoubles } from "../pipeline/in-doubles.ts";
import { areDisjoint, discsOfPower, powerOf } from "../pipeline/power-discs.ts";
import { provedRootSet, withoutZeroRoots } from "../pipeline/root-set.ts";
import type { RootProblem, RootSet, rootsStage } from "../result.ts";
import { isPlain, shortcut } from "./shortcut.ts";

/** Whether the coefficients are doubles, and those of a polynomial in a power of x that is worth substituting. */
export function isInPower(problem: RootProblem): boolean {
  const { polynomial } = problem;
  return (
    polynomial.doubles !== undefined &&
    polynomial.degree >= COLUMN &&
    isPlain(problem) &&
    powerOf(withoutZeroRoots(polynomial)) >= LEAST_POWER
  );
}

function solve(problem: RootProblem, context: Context): RootSet | undefined {
  const rest = withoutZeroRoots(problem.polynomial);
  const { degree, doubles, real } = rest;
  const k = powerOf(rest);
  const thinned = (part: Float64Array): Float64Array => part.filter((_, j) => j % k === 0);
  const reduced =
    doubles &&
    rootsInDoubles(
      { degree: degree / k, re: thinned(doubles.re), im: doubles.im && thinned(doubles.im) },
      context,
    );
  const roots = reduced && discsOfPower(reduced, k, real);
  if (!roots || !areDisjoint(roots) || (problem.uncertainty && anySuspect(reduced, degree))) return undefined;
  return provedRootSet(roots, degree, problem);
}

/** Solves q for a polynomial q(x^k), and maps each proved disc through the k-th root. */
export function powerRoots(): StrategyOf<typeof rootsStage> {
  const summary = "The roots of a polynomial in a power of x, from those of the shorter one.";
  return shortcut(
    { id: "power-roots", summary },
    "a long polynomial in a power of x, in doubles",
    isInPower,
    solve,
  );
}
