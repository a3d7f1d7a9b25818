// The method for functions from which a variable can be eliminated exactly.
import { explicitContacts, type Contact } from "@rootsmith/expression/internal";
import { RootsmithError, pipeline, type Context, type Pipeline } from "@rootsmith/strategy";
import { MOST_CELLS, cellSubdivision } from "../cells/subdivision.ts";
import { completenessStage, zeroProofStage, type PlaneProblem } from "../problem.ts";
import { krawczyk } from "../proof/krawczyk.ts";
import { settledOf } from "../proof/rising-precision.ts";
import { verifyComplete } from "../proof/verify-complete.ts";
import type { Intersection } from "../result.ts";
import { certified, intersectionOf, isSharp, settle, type State } from "../settle.ts";
import { intersectStage, isPlain, verified, type IntersectProblem, type ProofStages } from "../stages.ts";
import { traceFactor } from "./curves.ts";
import { isolatedZeros } from "./points.ts";

type Prover = ProofStages["zero-proof"] | undefined;

/** After so many cells, elimination is quicker than the search. */
const FIRST_CELLS = 3000;

/** The ways to solve one formula for a variable: which formula, and which axis. */
export const linearChoices = ({ f, g }: PlaneProblem): number[][] =>
  [
    [0, 1],
    [1, 1],
    [0, 0],
    [1, 0],
  ].filter(([k, axis]) => f.exact && g.exact && [f, g][k].degrees[axis] === 1);

function byResultants(problem: IntersectProblem, prover: Prover, context: Context): State | undefined {
  const pair = problem.exact?.();
  const zeros = pair && isolatedZeros(pair, problem.box, context);
  if (!zeros) return undefined;
  context.note("the samples left doubt, so the polynomials were solved by exact elimination");
  const shared = traceFactor(pair.squareFree, problem.box, context);
  return { ...shared, zeros: certified(problem, [...zeros, ...shared.zeros], true, prover, context) };
}

function bySubstitution(problem: IntersectProblem, context: Context): Contact[] | undefined {
  const formulas = [problem.f, problem.g].flatMap(({ exact }) => exact?.formula ?? []);
  for (const [k, axis] of linearChoices(problem)) {
    try {
      const contacts = explicitContacts(formulas[k], formulas[1 - k], axis, problem.edges, context);
      if (contacts) return contacts;
    } catch (error) {
      // The zeros are not isolated, or cannot be decided. The search shows where.
      if (!(error instanceof RootsmithError) || error.code === "time-limit") throw error;
      return undefined;
    }
  }
  return undefined;
}

function solve(problem: IntersectProblem, stages: ProofStages, context: Context): Intersection {
  const { f, g, box, certify, verify } = problem;
  const prover = certify ? stages["zero-proof"] : undefined;
  const maxCells = Math.min(FIRST_CELLS, problem.maxCells ?? MOST_CELLS);
  const findings = context.run(cellSubdivision(), { f, g, box, maxCells });
  // The places that a short search leaves open are no use to prove.
  const sampled = findings.unresolved.length === 0 ? settle(problem, findings, prover, context) : undefined;
  if (
    sampled &&
    isPlain(sampled, certify) &&
    (!certify || sampled.zeros.every((zero) => isSharp(zero, box)))
  ) {
    const check = verify ? verified(problem, sampled, stages.completeness, context) : undefined;
    if (!check?.left.length) return intersectionOf(sampled, box, check?.proved ?? false);
  }
  const state = byResultants(problem, prover, context);
  if (state) {
    const isComplete =
      verify && isPlain(state, true) && verified(problem, state, stages.completeness, context).proved;
    return intersectionOf(state, box, isComplete);
  }
  const contacts = bySubstitution(problem, context);
  if (!contacts) throw new RootsmithError("no-convergence", "No variable could be eliminated.");
  context.note("the samples left doubt, so one equation was solved for a variable and put into the other");
  const zeros = contacts.map((contact) => {
    const zero = settledOf(contact, problem);
    if (!prover) return { ...zero, proof: undefined };
    // A crossing on an edge of the box is a cut of the search, but smooth all the same.
    return zero.proof || zero.multiplicity !== 1
      ? zero
      : certified(problem, [zero], true, prover, context)[0];
  });
  return intersectionOf({ zeros, curves: [], unresolved: [] }, box, verify);
}

/**
 * A short search, which is enough if it shows only proved crossings. Otherwise it eliminates a variable: from exact
 * polynomials by resultants, and from formulas of which one is linear in a variable by substitution.
 */
export const intersectByElimination: Pipeline<"intersect", IntersectProblem, Intersection, ProofStages> =
  /* @__PURE__ */ pipeline<"intersect", IntersectProblem, Intersection, ProofStages>(
    {
      id: "intersect-elimination",
      stage: intersectStage,
      summary: "A short search, and exact elimination of a variable if that leaves doubt.",
    },
    { "zero-proof": zeroProofStage, completeness: completenessStage },
    (chosen) => {
      const stages = { "zero-proof": krawczyk(), completeness: verifyComplete(), ...chosen };
      return { uses: stages, run: (problem, context) => solve(problem, stages, context) };
    },
  );
