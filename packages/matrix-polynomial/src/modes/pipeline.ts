import { route, type Pipeline } from "@rootsmith/strategy";
import { decoupledModes, mayDecouple } from "../decoupled/modes.ts";
import { eigenproblemOf, gatheredModes, type ModesStages } from "./from-eigenvalues.ts";
import { modesStage, type ModeProblem, type ModeSet } from "./stage.ts";

/** The default method of `modes`. Its slots are those of {@link gatheredModes}, which runs if any is filled. */
export const modesPipeline: Pipeline<"modes", ModeProblem, ModeSet, ModesStages> = /* @__PURE__ */ route(
  {
    id: "modes-pipeline",
    stage: modesStage,
    summary: "Picks the method by the symmetry and the size of the structure.",
  },
  [
    {
      when: "all modes of a symmetric structure are computed",
      test: (problem) => eigenproblemOf(problem).count === undefined && mayDecouple(problem),
      use: decoupledModes,
      shortcut: true,
      orNext: () => true,
    },
    { when: "the modes come from the eigenvalues of the quadratic", use: gatheredModes },
  ],
);
