import { multiplyDown } from "@rootsmith/interval";
import type { Context, Stage, StrategyOf } from "@rootsmith/strategy";
import * as v from "valibot";
import { isProvedDefinite } from "./definite.ts";
import { commonExponent, wholeMultiple } from "./exact.ts";
import type { GramProgram } from "./gram.ts";

/** A relaxation, and the points that the solver visited. */
export interface ProofInput {
  readonly program: GramProgram;
  readonly iterates: readonly Float64Array[];
}

/** Turns a solver's iterates into a proved lower bound on the squared distance; 0 if none gives one. */
export const proofStage: Stage<"proof", ProofInput, number> = {
  family: "gcd",
  name: "proof",
  shape: () => v.number(),
};

/** A strategy of the stage `proof`. */
export type ProofStrategy = StrategyOf<typeof proofStage>;

/** A positive multiple of the Gram matrix at y, without any rounding. */
function exactGram({ constant, directions, exact }: GramProgram, y: Float64Array): bigint[][] {
  const forY = commonExponent([y]);
  const forForms = Math.max(
    commonExponent([directions.flatMap((form) => form.map(([, , c]) => c))]),
    exact.exponent - forY,
  );
  const lower = Array.from({ length: constant.rows }, (_, i) => Array.from({ length: i + 1 }, () => 0n));
  const addTerm = (i: number, j: number, c: bigint): void => {
    lower[Math.max(i, j)][Math.min(i, j)] += i === j ? 2n * c : c;
  };
  for (const [i, j, c] of exact.form) addTerm(i, j, c << BigInt(forY + forForms - exact.exponent));
  directions.forEach((form, t) => {
    for (const [i, j, c] of form) addTerm(i, j, -wholeMultiple(y[t], forY) * wholeMultiple(c, forForms));
  });
  return lower;
}

function bestProved({ program, iterates }: ProofInput, context: Context): number {
  const hopeful = iterates.filter((y) => y[0] > 0).sort((a, b) => b[0] - a[0]);
  const proved = hopeful.find((y) => {
    context.step();
    return isProvedDefinite(exactGram(program, y), context);
  });
  return proved ? Math.max(0, multiplyDown(proved[0], program.unit)) : 0;
}

/** Rebuilds the Gram matrix of the best iterates in integers, and proves one of them positive definite. */
export function sosCertify(): ProofStrategy {
  return {
    id: "sos-certify",
    stage: proofStage,
    summary:
      "Proves a sum-of-squares bound: the Gram matrix is rebuilt in integers and shown to be definite.",
    run: bestProved,
  };
}
