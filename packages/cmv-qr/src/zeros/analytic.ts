import { abs, byParts, distance, plus, restoreConjugates } from "@rootsmith/core-linalg/internal";
import type { CheckedPolynomial } from "@rootsmith/polynomial";
import { rootsPipeline } from "@rootsmith/root-iteration";
import { RootsmithError, type Context, type Stage, type StrategyOf } from "@rootsmith/strategy";
import { checkStages, invalid } from "@rootsmith/strategy/internal";
import { conj, polar, type Complex } from "../cores/complex.ts";
import { show } from "../input.ts";
import { GEMIGNANI } from "../references.ts";
import { szegoRoots } from "../szego/roots.ts";
import { fourierCompanion, type InterpolantSolver } from "./interpolant.ts";
import { Search, type Zero } from "./search.ts";
import { MOST_NODES, type Circle, type Obstacle } from "./view.ts";

export const DISC_SLOTS = ["interpolant"] as const;

/** A function that is analytic on a closed disc. */
export interface DiscProblem {
  /** Gives finite values, or throws an error that names the point. */
  readonly f: (z: Complex) => Complex;
  /** The same function, if it is a polynomial that was given by its data or by an exact formula. */
  readonly polynomial?: CheckedPolynomial | undefined;
  readonly disc: Circle;
  /** Whether f may be evaluated out to twice the radius. */
  readonly subdivide: boolean;
  /** Whether f is known to have no singularity anywhere. @internal */
  readonly entire?: boolean;
}

/** The zeros of a function, by real part and then imaginary part. */
export interface ZeroSet {
  zeros: Zero[];
}

/** A whole method for the zeros in a disc. */
export const discZerosStage: Stage<"disc-zeros", DiscProblem, ZeroSet> = {
  family: "zeros",
  name: "disc-zeros",
};

/** The stages of {@link analyticZeros}. */
export interface DiscZerosStages {
  readonly interpolant: InterpolantSolver;
}

function errorFor({ kind, at }: Obstacle, { disc, subdivide }: DiscProblem): RootsmithError {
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
  const { f, disc, subdivide } = problem,
    search = new Search(f, disc, problem.entire ?? false, solver, context),
    outcome = search.solveWhole();
  if (!subdivide || !search.needsSplit(outcome)) {
    if (outcome.obstacle) throw errorFor(outcome.obstacle, problem);
    return outcome.zeros;
  }
  context.note("|f| varies too much for one disc, so it was covered by smaller ones");
  const found = search.split(disc);
  if (!Array.isArray(found)) throw errorFor(found, problem);
  if (found.reduce((sum, zero) => sum + zero.multiplicity, 0) === outcome.count) return found;
  throw errorFor({ kind: "unresolved", at: disc.center }, problem);
}

/**
 * The zeros of an analytic function in a disc, from its values alone: the roots of its interpolant on the
 * edge, polished on the function itself, and counted against the winding number. Its steps are discs.
 */
export function analyticZeros(stages: Partial<DiscZerosStages> = {}): StrategyOf<typeof discZerosStage> {
  checkStages("analyticZeros", DISC_SLOTS, stages, "disc-zeros");
  const solver = stages.interpolant ?? fourierCompanion();
  return {
    id: "analytic-zeros",
    stage: discZerosStage,
    summary: "The zeros of an analytic function in a disc, with the count checked by the winding number.",
    reference: GEMIGNANI,
    run: (problem, context) => ({
      zeros: symmetrized(findZeros(problem, solver, context), problem).sort(byParts),
    }),
  };
}

/** The roots of a polynomial's exact data that lie in the disc. */
export function polynomialZeros(): StrategyOf<typeof discZerosStage> {
  return {
    id: "polynomial-zeros",
    stage: discZerosStage,
    summary: "All roots of a polynomial, of which those in the disc are kept.",
    unsuitable: ({ polynomial }) =>
      polynomial ? undefined : "it needs a polynomial given by its coefficients.",
    run(problem, context) {
      const polynomial = problem.polynomial as CheckedPolynomial,
        { center, radius } = problem.disc;
      const { roots } = context.run(polynomial.basis?.kind === "szego" ? szegoRoots() : rootsPipeline(), {
        polynomial,
        certify: true,
      });
      const onEdge = roots.find(
        (z) => Math.abs(distance(z, center) - radius) <= (z.radius ?? 0) + 1e-15 * radius,
      );
      if (onEdge) throw errorFor({ kind: "edge-zero", at: onEdge }, problem);
      return {
        zeros: roots
          .filter((z) => distance(z, center) < radius)
          .map(({ re, im, multiplicity }) => ({ re, im, multiplicity })),
      };
    },
  };
}
