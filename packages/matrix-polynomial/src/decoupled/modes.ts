// All modes of a symmetric structure whose undamped modes also decouple its damping.
import { UNIT_ROUNDOFF, largestPart, type Complex, type Matrix } from "@rootsmith/core-linalg";
import { abs, timesReal } from "@rootsmith/core-linalg/internal";
import { RootsmithError, type Context } from "@rootsmith/strategy";
import { DENSE_LIMIT } from "../input/read.ts";
import { toDense } from "../input/matrix.ts";
import { modeAt, wantedModes } from "../modes/listing.ts";
import { largestPlace } from "../modes/shapes.ts";
import { modesStage, type ModeFinder, type ModeProblem, type ModeSet } from "../modes/stage.ts";
import { SHARP } from "../proof/discs.ts";
import { ALWAYS_EXACT, NEVER_EXACT } from "../proof/ladder.ts";
import { discsOfPoles, type Pole } from "../proof/poles.ts";
import { reach } from "../proof/radii.ts";
import { DOUBTFUL } from "../proof/settle.ts";
import { modeRoots } from "../structured/modal.ts";
import { refinedModes, undampedModes } from "./basis.ts";
import { measureShapes, modePoles, residualsOf, type Measured } from "./residuals.ts";
import { endChains } from "./rigid.ts";
import { evenStructure, type EvenStructure } from "./units.ts";

/** Mirrored entries may differ by this share of the largest, which is what 15 printed digits leave. */
const ASYMMETRY = 1e-14;
/** A backward error that shows a coupling by the damping, which no refinement of the undamped modes will remove. */
const COUPLED = 1e-8;
/** Refinement is cheap, so it is skipped only if all discs are this narrow, relatively. */
const UNREFINED = 1e-11;

function isMirrored(a: Matrix): boolean {
  const { rows: n, re } = a,
    limit = ASYMMETRY * largestPart(a);
  for (let j = 0; j < n; j++)
    for (let i = 0; i < j; i++) if (Math.abs(re[i + j * n] - re[j + i * n]) > limit) return false;
  return true;
}

/** Whether the structure is symmetric, and small enough for all its modes. */
export function mayDecouple({ polynomial: { size, coefficients } }: ModeProblem): boolean {
  return 2 * size <= DENSE_LIMIT && coefficients.every((a) => a.re.length === 0 || isMirrored(toDense(a)));
}

const gaveUp = (cause: string): RootsmithError =>
  new RootsmithError("no-convergence", `${cause}. Use gathered-modes.`);

/** An eigenvalue in even units, the column of its shape, and the radius of its disc. */
interface Candidate {
  readonly value: Complex;
  readonly place: number;
  radius: number;
}

/** The modes with these shapes, their poles, and the largest backward error. `steps` are the Jordan chains at 0. */
function candidatesOf(
  { mass, damping, stiffness }: EvenStructure,
  measured: Measured,
  steps: readonly number[],
): { owners: Map<Pole, Candidate | undefined>; error: number } {
  const mus = measured.stiffness.quotients,
    owners = new Map<Pole, Candidate | undefined>();
  const softest = steps.length > 0 ? mus.map(Math.abs).sort()[steps[0] - 1] : -1;
  let error = 0;
  mus.forEach((mu, place) => {
    const rigid = Math.abs(mu) <= softest;
    const roots = modeRoots(
      rigid && steps.length > 1 ? 0 : (measured.damping?.quotients[place] ?? 0),
      rigid ? 0 : mu,
    );
    const residuals = residualsOf(measured, place, roots);
    for (const pole of modePoles(measured, place, roots, residuals)) {
      const size = abs(pole),
        terms = stiffness.norm + size * ((damping?.norm ?? 0) + size * mass.norm);
      error = Math.max(
        error,
        (residuals[0].length + size * residuals[1].length) / (terms * measured.lengths[place]),
      );
      owners.set(pole, pole.im < 0 ? undefined : { value: pole, place, radius: Infinity });
    }
  });
  return { owners, error };
}

/** The candidates with their radii, and the widest of these relative to its eigenvalue. */
function enclosed(owners: Map<Pole, Candidate | undefined>): { candidates: Candidate[]; widest: number } {
  const candidates: Candidate[] = [],
    groups = discsOfPoles([...owners.keys()]);
  let widest = groups ? 0 : Infinity;
  for (const group of groups ?? []) {
    for (const pole of group.poles) {
      const candidate = owners.get(pole);
      if (!candidate) continue;
      candidate.radius = reach(pole, group);
      candidates.push(candidate);
      if (abs(pole) > 0) widest = Math.max(widest, candidate.radius / abs(pole));
    }
  }
  return { candidates, widest };
}

function listed(
  problem: ModeProblem,
  { units, frequency }: EvenStructure,
  x: Matrix,
  candidates: Candidate[],
): ModeSet {
  const n = x.rows,
    chosen = wantedModes(
      candidates.map(({ value, place, radius }) => ({ value: timesReal(value, frequency), place, radius })),
      problem,
    );
  const modes = chosen.map(({ value, place, radius }) => {
    const mode = modeAt(value, radius * frequency + Number.MIN_VALUE);
    if (!problem.shapes) return mode;
    const re = new Float64Array(n);
    for (let i = 0; i < n; i++) re[i] = units[i] * x.re[i + place * n];
    if (re[largestPlace(re, undefined)] < 0) for (let i = 0; i < n; i++) re[i] = 0 - re[i];
    mode.shape = { re };
    return mode;
  });
  return { modes, rigidCount: modes.filter(({ hertz }) => hertz === 0).length, complete: true };
}

function solve(problem: ModeProblem, context: Context): ModeSet {
  const { size } = problem.polynomial,
    options = { context },
    structure = evenStructure(problem.polynomial);
  const first = structure && undampedModes(structure, options);
  if (!first) throw gaveUp("The mass is not positive definite, or the stiffness has no usable diagonal");
  let measured = measureShapes(structure, first, false, options);
  const { zero, infinite } = endChains(problem, structure, measured, context);
  if (infinite.length > 0) throw gaveUp("The mass is singular");
  if (zero.length > 2 || zero.some((count) => count < zero[0]))
    throw gaveUp("Only some rigid motions are damped");
  if (zero.length > 0 && problem.uncertainty === 0 && 2 * size <= ALWAYS_EXACT)
    throw gaveUp("Only the determinant proves a rigid mode to be exactly 0");
  const goal = Math.max(2 * size, 10) * UNIT_ROUNDOFF;
  // Repeated modes have wider discs. Only the exact determinant could narrow them, and long entries put it out of reach.
  const lastResort = 2 * size > (problem.uncertainty === 0 ? NEVER_EXACT : ALWAYS_EXACT) ? DOUBTFUL : SHARP;
  for (const [round, enough] of [UNREFINED, SHARP, lastResort, lastResort].entries()) {
    if (round > 0) measured = measureShapes(structure, refinedModes(measured, options), true, options);
    context.step();
    const { owners, error } = candidatesOf(structure, measured, zero);
    if (!(error <= COUPLED)) throw gaveUp("The undamped modes do not decouple the structure");
    if (!(error <= goal && largestPart(measured.defect) <= 4 * goal)) continue;
    const { candidates, widest } = enclosed(owners);
    if (widest <= enough) return listed(problem, structure, measured.x, candidates);
  }
  throw gaveUp("The modes are too ill-conditioned for sharp discs");
}

/**
 * For a symmetric structure with a definite mass, and no damping or proportional damping: one symmetric eigenproblem of
 * its own size, with proved discs. Each step after the first refines the shapes with nearly exact products.
 */
export function decoupledModes(): ModeFinder {
  return {
    id: "decoupled-modes",
    stage: modesStage,
    summary: "All modes of a symmetric structure, with proved discs, from its undamped modes.",
    reference: "Ogita and Aishima, 2018, Iterative refinement for symmetric eigenvalue decomposition",
    unsuitable: (problem) =>
      mayDecouple(problem) ? undefined : `it needs symmetric matrices of size ${DENSE_LIMIT / 2} at most.`,
    run: solve,
  };
}
