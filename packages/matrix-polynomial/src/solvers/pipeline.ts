import { route } from "@rootsmith/strategy";
import { eigensolverStage, type Eigenproblem } from "../problem.ts";
import { toar, wantsSparse } from "../sparse/methods.ts";
import { polyeigAuto } from "./auto.ts";
import { colleagueQz } from "./colleague.ts";
import type { EigensolverPipeline } from "./stages.ts";

/** Up to this size × degree, the dense solver takes over if the sparse one does not converge. */
const DENSE_RESCUE = 1500;

function fitsDense({ polynomial: { callbacks, size, degree } }: Eigenproblem): boolean {
  return !callbacks && size * degree <= DENSE_RESCUE;
}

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
      when: "a few eigenvalues of a sparse problem are wanted",
      test: wantsSparse,
      use: toar,
      shortcut: true,
      orNext: fitsDense,
    },
    { when: "all eigenvalues are computed", use: polyeigAuto },
  ],
);
