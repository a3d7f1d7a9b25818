import { route, type Pipeline } from "@rootsmith/strategy";
import { analyticZeros } from "./analytic.ts";
import { polynomialZeros } from "./polynomial.ts";
import { discZerosStage, type DiscProblem, type DiscZerosStages, type ZeroSet } from "./problem.ts";
import { provedDiscZeros } from "./proved.ts";

/** The default method in a disc: a polynomial's roots and a formula's zeros are proved, and a callback is sampled. */
export const discZerosPipeline: Pipeline<"disc-zeros", DiscProblem, ZeroSet, DiscZerosStages> =
  /* @__PURE__ */ route(
    {
      id: "disc-zeros-auto",
      stage: discZerosStage,
      summary: "The zeros in a disc: proved for a polynomial or a formula, else from samples on the edge.",
    },
    [
      {
        when: "it is a polynomial",
        test: ({ polynomial }) => polynomial !== undefined,
        use: polynomialZeros,
        shortcut: true,
      },
      {
        when: "it is a formula",
        test: ({ formula }) => formula !== undefined,
        use: provedDiscZeros,
        // The cuts of its parts may cancel, as in cos(√z). If they do not, sampling tells where they are.
        orNext: ({ entire }) => !entire,
      },
      { when: "only its values are known", use: analyticZeros },
    ],
  );
