import { route } from "@rootsmith/strategy";
import { eigensolverStage, fitsDense } from "../problem.ts";
import { toar, wantsSparse } from "../sparse/methods.ts";
import { blockLanczos, suitsLanczos } from "../symmetric/solver.ts";
import { polyeigAuto } from "./auto.ts";
import { colleagueQz } from "./colleague.ts";
import type { EigensolverPipeline } from "./stages.ts";

/** The default method of `polyeig`. Its slots are those of {@link polyeigAuto}, which runs if any is filled. */
export const polyeigPipeline: EigensolverPipeline = /* @__PURE__ */ route(
  {
    id: "polyeig-pipeline",
    stage: eigensolverStage,
    summary: "Picks the eigensolver by the form of the input.",
    untraced: true,
  },
  [
    {
      when: "the basis is Chebyshev's",
      test: ({ polynomial }) => polynomial.basis === "chebyshev",
      use: colleagueQz,
      shortcut: true,
    },
    {
      when: "a few eigenvalues of a sparse symmetric structure are wanted",
      test: (problem) => wantsSparse(problem) && suitsLanczos(problem),
      use: blockLanczos,
      shortcut: true,
      orNext: () => true,
    },
    {
      when: "a few eigenvalues of a sparse problem are wanted",
      test: wantsSparse,
      use: toar,
      shortcut: true,
      orNext: fitsDense,
    },
    { when: "all eigenvalues are computed", use: polyeigAuto },
  ],
);
