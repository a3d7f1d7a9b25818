// The direct methods: one solvent, all of them, and a complete set.
import { fromBlocks, norm, scale, singularValues, subtract, type Matrix } from "@rootsmith/core-linalg";
import { RootsmithError, type Context } from "@rootsmith/strategy";
import { matchValues } from "../matching.ts";
import { powersOf, stacked } from "./algebra.ts";
import {
  choose,
  cutClusters,
  isSelfConjugate,
  placesOf,
  spectrumOf,
  subsets,
  type Choice,
  type Spectral,
} from "./selection.ts";
import {
  MARCOS,
  failure,
  solventStage,
  unlessSingle,
  unlessStartless,
  type FoundSolvent,
  type SolventMethod,
  type SolventOutcome,
  type SolventProblem,
} from "./stage.ts";
import { subspaceSolver } from "./subspace.ts";
import { inEvenUnits } from "./units.ts";

/** The most choices of eigenvalues that `all-solvents` goes through, and that are tried at a tie. */
const MOST_SUBSETS = 5000;
const MOST_TIE_BREAKS = 64;

/** The ways to break a tie, those that give a real matrix first. With `sameValues`, only copies are exchanged. */
function tieBreaks(spectral: Spectral, { chosen, tied }: Choice, sameValues: boolean): (readonly number[])[] {
  const valuesAt = (places: readonly number[]): Spectral["values"] => places.map((j) => spectral.values[j]);
  const fixed = chosen.filter((j) => !tied.includes(j));
  const keepsValues = (way: readonly number[]): boolean =>
    matchValues(valuesAt(way), valuesAt(chosen)).every((k, i) => spectral.coincide(way[i], chosen[k]));
  const ways = [chosen];
  for (const rest of subsets(tied, chosen.length - fixed.length)) {
    if (ways.push([...fixed, ...rest]) > MOST_TIE_BREAKS) break;
  }
  const allowed = sameValues ? ways.filter(keepsValues) : ways;
  const real = allowed.filter((way) => isSelfConjugate(valuesAt(way)));
  return [...new Set([...real, ...allowed])];
}

function selectedSolvent(
  { polynomial, which = "minimal" }: SolventProblem,
  context: Context,
): SolventOutcome {
  const spectral = spectrumOf(polynomial, context);
  const choice = choose(spectral, which as Parameters<typeof choose>[1]);
  if ("status" in choice) return choice;
  const solve = subspaceSolver(spectral, context);
  if (choice.tied.length === 0) return solve(choice.chosen);
  const byModulus = typeof which === "string";
  const cause = byModulus
    ? `Eigenvalues of equal modulus lie on both sides of the cut, so the ${which} solvent is not defined.`
    : "The selection takes only some copies of a multiple eigenvalue, so it may fit many solvents or none.";
  for (const way of tieBreaks(spectral, choice, !byModulus)) {
    const { status, found } = solve(way);
    if (status === "ok") return { status: "tie", found, reason: `${cause} This is one valid choice.` };
  }
  return failure(byModulus ? "tie" : "undetermined", `${cause} No choice that was tried has a solvent.`);
}

/** The solvent with the selected eigenvalues, from a reordered QZ form, polished by Newton's method. */
export function solventQz(): SolventMethod {
  return {
    id: "solvent-qz",
    stage: solventStage,
    summary: "The solvent with the selected eigenvalues, from a reordered QZ form of the companion pencil.",
    reference: "Higham and Kim, 2000, Numerical analysis of a quadratic matrix equation",
    unsuitable: (problem) => unlessSingle(problem) ?? unlessStartless(problem),
    run: (problem, context) => inEvenUnits(problem, context, (even) => selectedSolvent(even, context)),
  };
}

function binomial(total: number, count: number): number {
  let ways = 1;
  for (let k = 0; k < count; k++) ways = (ways * Math.max(0, total - k)) / (k + 1);
  return ways;
}

function everySolvent({ polynomial }: SolventProblem, context: Context): SolventOutcome {
  const { size, degree } = polynomial;
  const total = binomial(size * degree, size);
  if (total > MOST_SUBSETS) {
    throw new RootsmithError(
      "limit-exceeded",
      `Size ${size} and degree ${degree} give more than ${MOST_SUBSETS} choices of eigenvalues. Select the solvent that you need.`,
    );
  }
  const spectral = spectrumOf(polynomial, context);
  const places = spectral.values.map((_, j) => j);
  const solve = subspaceSolver(spectral, context);
  const found: FoundSolvent[] = [];
  let doubt: string | undefined,
    warning: string | undefined,
    done = 0;
  for (const chosen of places.length < size ? [] : subsets(places, size)) {
    const outcome = solve(chosen);
    const cut = cutClusters(spectral, chosen).length > 0;
    if (cut) doubt = "There are multiple eigenvalues, so there may be other solvents, even infinitely many.";
    if (outcome.status === "not-converged" || outcome.status === "undetermined")
      doubt ??= "Some choices of eigenvalues could not be decided.";
    if (outcome.status === "ill-conditioned") warning = `For some of these: ${outcome.reason ?? ""}`;
    const isNew = ({ x }: FoundSolvent): boolean =>
      !cut || found.every((other) => norm(subtract(x, other.x)) > 1e-6 * norm(x));
    found.push(...outcome.found.filter(isNew));
    context.progress(++done, total);
  }
  if (doubt !== undefined) return { status: "undetermined", found, reason: doubt };
  if (warning !== undefined) return { status: "ill-conditioned", found, reason: warning };
  if (found.length > 0) return { status: "ok", found };
  return failure("does-not-exist", `No ${size} finite eigenvalues have independent eigenvectors.`);
}

/** A solvent for each choice of n eigenvalues that has one. The list is whole if no choice cuts a multiple one. */
export function allSolvents(): SolventMethod {
  return {
    id: "all-solvents",
    stage: solventStage,
    summary: "A solvent for each choice of n eigenvalues that has one.",
    reference: MARCOS,
    unsuitable: (problem) => (problem.which === "all" ? unlessStartless(problem) : 'it is for which: "all".'),
    run: (problem, context) => inEvenUnits(problem, context, (even) => everySolvent(even, context)),
  };
}

/** The 2-norm condition number of the block Vandermonde matrix, with the solvents scaled to a largest norm of 1. */
function vandermondeCondition(set: readonly Matrix[]): number {
  const largest = Math.max(...set.map((x) => norm(x))) || 1;
  const values = singularValues(
    fromBlocks([set.map((x) => stacked(powersOf(scale(x, 1 / largest), set.length)))]),
  );
  return Math.min(Number.MAX_VALUE, values[0] / values[values.length - 1]);
}

function sharedOut({ polynomial, groups }: SolventProblem, context: Context): SolventOutcome {
  const { size, degree } = polynomial;
  const spectral = spectrumOf(polynomial, context);
  if (spectral.values.length < size * degree)
    return failure("does-not-exist", "The leading coefficient is singular, so there is no complete set.");
  const places = groups ? placesOf(spectral, groups.flat()) : spectral.values.map((_, j) => j);
  if ("status" in places) return places;
  const solve = subspaceSolver(spectral, context);
  const parts = Array.from({ length: degree }, (_, k) => places.slice(k * size, (k + 1) * size));
  const outcomes = parts.map((chosen) => solve(chosen));
  const found = outcomes.flatMap((outcome) => outcome.found);
  const missing = outcomes.findIndex((outcome) => outcome.found.length === 0);
  if (missing >= 0) {
    const reason = `Group ${missing + 1} has no solvent. ${outcomes[missing].reason ?? ""} Other groups may work.`;
    return { status: groups ? outcomes[missing].status : "undetermined", found, reason };
  }
  if (parts.some((chosen) => cutClusters(spectral, chosen).length > 0)) {
    const reason = "Two groups share a multiple eigenvalue, so these solvents may not form a complete set.";
    return { status: "undetermined", found, reason };
  }
  return { ...(outcomes.find(({ status }) => status !== "ok") ?? outcomes[0]), found };
}

/** As many solvents as the degree, which share out the eigenvalues: as `groups` says, or by increasing modulus. */
export function completeSet(): SolventMethod {
  return {
    id: "complete-set",
    stage: solventStage,
    summary: "As many solvents as the degree, which share out all the eigenvalues.",
    reference: MARCOS,
    unsuitable: (problem) =>
      problem.which === "complete" ? unlessStartless(problem) : 'it is for which: "complete".',
    run: (problem, context) => {
      const outcome = inEvenUnits(problem, context, (even) => sharedOut(even, context));
      const set = outcome.found.map(({ x }) => x);
      return set.length < problem.polynomial.degree
        ? outcome
        : { ...outcome, vandermondeCondition: vandermondeCondition(set) };
    },
  };
}
