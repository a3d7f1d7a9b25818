import { route, type Pipeline } from "@rootsmith/strategy";
import { allSolvents, completeSet, solventQz } from "./direct.ts";
import { newtonLineSearch } from "./newton.ts";
import { separatedSolvent, wantsMinimalOfQuadratic } from "./separated.ts";
import { solventStage, type SolventOutcome, type SolventProblem } from "./stage.ts";

/** The default method of `solvents`, which picks by `which` and `start`. */
export const solventsPipeline: Pipeline<"solvent", SolventProblem, SolventOutcome, object> =
  /* @__PURE__ */ route(
    {
      id: "solvents-pipeline",
      stage: solventStage,
      summary: "Picks the method by the options which and start.",
      untraced: true,
    },
    [
      { when: "all solvents are wanted", test: ({ which }) => which === "all", use: allSolvents },
      { when: "a complete set is wanted", test: ({ which }) => which === "complete", use: completeSet },
      { when: "a start is given", test: ({ start }) => start !== undefined, use: newtonLineSearch },
      {
        when: "the minimal solvent of a quadratic is wanted",
        test: wantsMinimalOfQuadratic,
        use: separatedSolvent,
        orNext: () => true,
      },
      { when: "one solvent is selected", use: solventQz },
    ],
  );
