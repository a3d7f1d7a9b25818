import { route, type Pipeline } from "@rootsmith/strategy";
import { decoupledModes, mayDecouple } from "../decoupled/modes.ts";
import { sparseCoefficients } from "../sparse/operator.ts";
import { ALL_MODES, eigenproblemOf, gatheredModes, type ModesStages } from "./from-eigenvalues.ts";
import { modesStage, type ModeProblem, type ModeSet } from "./stage.ts";

/** Up to this size, all modes of a full matrix take less time than a search for a few. */
const LARGEST_FULL = 400;

/** Whether the stiffness is that small, and mostly not zero. */
function isFull({ polynomial, count }: ModeProblem): boolean {
  const { size } = polynomial;
  return (
    count !== undefined &&
    size > ALL_MODES &&
    size <= LARGEST_FULL &&
    2 * sparseCoefficients(polynomial)[0].row.length > size * size
  );
}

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
      test: (problem) =>
        (isFull(problem) || eigenproblemOf(problem).count === undefined) && mayDecouple(problem),
      use: decoupledModes,
      shortcut: true,
      orNext: () => true,
    },
    { when: "the modes come from the eigenvalues of the quadratic", use: gatheredModes },
  ],
);
