import type { Complex } from "@rootsmith/core-linalg";
import {
  abs,
  byParts,
  conj,
  distance,
  plus,
  polar,
  restoreConjugates,
} from "@rootsmith/core-linalg/internal";
import { RootsmithError, pipeline, type Context, type Pipeline } from "@rootsmith/strategy";
import { invalid } from "@rootsmith/strategy/internal";
import { show } from "../input.ts";
import { GEMIGNANI } from "../references.ts";
import { fourierCompanion, type InterpolantSolver } from "./interpolant.ts";
import {
  DISC_SLOTS,
  discZerosStage,
  type DiscProblem,
  type DiscZerosStages,
  type ZeroSet,
} from "./problem.ts";
import { Search } from "./search.ts";
import { MOST_NODES, type Obstacle, type Zero } from "./view.ts";

/** The points of a smaller disc, beside its distance from 0, have too few digits of their own. */
const SMALLEST_DISC = 1e-6;

/** The error that explains an obstacle. */
export function errorFor({ kind, at }: Obstacle, { disc, subdivide }: DiscProblem): RootsmithError {
  const digits = 5 + Math.max(0, Math.round(Math.log10(abs(disc.center) / disc.radius)));
  const z = `z = ${show(at, Math.min(digits, 17), disc.radius)}`;
  switch (kind) {
    case "pole":
      return invalid(
        `The function has a pole in the disc, at about ${z}. Multiply it out, or choose a disc without it.`,
      );
    case "singularity":
      return invalid(
        `The function has a branch cut or another singularity inside the disc, near ${z}. Choose a disc without it.`,
      );
    case "cut":
      return invalid(
        `A branch cut runs into the disc: the function jumps at ${z}, on the edge. Choose a disc that avoids the cut.`,
      );
    case "edge-singularity":
      return invalid(
        `The function has a singularity on or very near the edge of the disc, near ${z}. Change the radius a little.`,
      );
    case "not-analytic":
      return invalid(
        `The function is not analytic: its value at ${z} does not follow from those on the edge of the disc.`,
      );
    case "edge-zero":
      return invalid(
        `The function has a zero on the edge of the disc, or underflows there, at ${z}. Change the radius a little.`,
      );
    case "rough":
      return new RootsmithError(
        "no-convergence",
        `${MOST_NODES} samples do not resolve the function on the edge of the disc, as near ${z}: it is not analytic, has fewer than 10 correct digits, or oscillates too fast. Try a smaller disc.`,
      );
    case "unresolved":
      return new RootsmithError(
        "no-convergence",
        `The zeros found do not add up to the winding number, as |f| varies too much around ${z}. ${subdivide ? "Try a smaller disc." : "Try a smaller disc, or subdivide: true if f can be evaluated out to twice the radius."}`,
      );
  }
}

/** Makes the zeros of a function that is real on the real axis exactly symmetric, if they nearly are. */
function symmetrized(zeros: Zero[], { f, disc: { center, radius } }: DiscProblem): Zero[] {
  const isMirrored = (z: Complex): boolean => distance(f(conj(z)), conj(f(z))) <= 1e-14 * abs(f(z));
  if (center.im !== 0 || ![0.9, 2.1].every((angle) => isMirrored(plus(center, polar(radius, angle)))))
    return zeros;
  const mirrored = restoreConjugates(zeros);
  if (mirrored.some((z, j) => distance(z, zeros[j]) > 1e-9 * radius)) return zeros;
  return mirrored.map(({ re, im }, j) => ({ re, im, multiplicity: zeros[j].multiplicity }));
}

function findZeros(problem: DiscProblem, solver: InterpolantSolver, context: Context): Zero[] {
  const { f, disc, subdivide } = problem;
  if (disc.radius < SMALLEST_DISC * abs(disc.center))
    throw new RootsmithError(
      "limit-exceeded",
      `The radius is below ${SMALLEST_DISC} of the centre's modulus. Enlarge it, or shift the variable.`,
    );
  const search = new Search(f, disc, problem.entire ?? false, solver, context),
    outcome = search.solveWhole();
  if (!search.needsSplit(outcome) || !(subdivide || outcome.obstacle)) {
    if (outcome.obstacle) throw errorFor(outcome.obstacle, problem);
    return outcome.zeros;
  }
  context.note("|f| varies too much for one disc, so it was covered by smaller ones");
  const found = subdivide ? search.split(disc) : search.splitWithin(outcome.count ?? Infinity);
  if (!Array.isArray(found)) throw errorFor(found, problem);
  if (found.reduce((sum, zero) => sum + zero.multiplicity, 0) === outcome.count) return found;
  throw errorFor({ kind: "unresolved", at: disc.center }, problem);
}

/**
 * The zeros of an analytic function in a disc, from its values alone: the roots of its interpolant on the
 * edge, polished on the function itself, and counted against the winding number. Its steps are discs.
 */
export const analyticZeros: Pipeline<"disc-zeros", DiscProblem, ZeroSet, DiscZerosStages> =
  /* @__PURE__ */ pipeline<"disc-zeros", DiscProblem, ZeroSet, DiscZerosStages>(
    {
      id: "analytic-zeros",
      stage: discZerosStage,
      summary: "The zeros of an analytic function in a disc, with the count checked by the winding number.",
      reference: GEMIGNANI,
    },
    DISC_SLOTS,
    ({ interpolant = fourierCompanion() }) => ({
      uses: { interpolant },
      run: (problem, context) => ({
        zeros: symmetrized(findZeros(problem, interpolant, context), problem).sort(byParts),
      }),
    }),
  );
