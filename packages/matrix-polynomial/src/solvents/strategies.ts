import { blockNewton, blockPower, eigenpencilNewton } from "./block-methods.ts";
import { allSolvents, completeSet, solventQz } from "./direct.ts";
import { bernoulli, cyclicReduction, traub } from "./extreme.ts";
import { fixedPointEntrywise } from "./fixed-point.ts";
import { newtonKronecker, newtonLineSearch, newtonSchur, newtonTwoStep } from "./newton.ts";
import type { SolventMethod } from "./stage.ts";

/** One of each method of `solvents`, with default options. */
export function solventStrategies(): SolventMethod[] {
  return [
    solventQz(),
    allSolvents(),
    completeSet(),
    newtonSchur(),
    newtonKronecker(),
    newtonLineSearch(),
    newtonTwoStep(),
    fixedPointEntrywise(),
    bernoulli(),
    traub(),
    cyclicReduction(),
    blockPower(),
    blockNewton(),
    eigenpencilNewton(),
  ];
}
