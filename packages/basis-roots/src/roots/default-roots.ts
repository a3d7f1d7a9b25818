import { szegoRoots } from "@rootsmith/cmv-qr";
import { autoRoots, type AutoRootStages } from "@rootsmith/pejorative";
import type { BasisForm } from "@rootsmith/polynomial";
import { rootsPipeline, rootsStage, type RootProblem, type RootsPipeline } from "@rootsmith/root-iteration";
import { highDegreeBranch, isHighDegree } from "@rootsmith/root-iteration/internal";
import { route } from "@rootsmith/strategy";
import { bernsteinRoots, chebyshevBasisRoots, hermitePencil } from "./method.ts";

const isExact = ({ uncertainty }: RootProblem): boolean => uncertainty === undefined;

function isExactIn(kind: BasisForm["kind"]): (problem: RootProblem) => boolean {
  return ({ polynomial, uncertainty }) => polynomial.basis?.kind === kind && uncertainty === undefined;
}

/** The default method of `roots`. It picks by the basis, the degree, and whether the coefficients are exact. */
export const defaultRoots: RootsPipeline<AutoRootStages> = /* @__PURE__ */ route(
  {
    id: "default-roots",
    stage: rootsStage,
    untraced: true,
    summary: "Every root, by the method that suits the basis, the degree and the data.",
  },
  [
    // The commonest cases come first, since at degree 3 each test is a hundredth of the call.
    {
      when: "the coefficients are inexact, and the degree is not high",
      test: (problem) => !isExact(problem) && !isHighDegree(problem),
      use: autoRoots,
    },
    {
      when: "the coefficients of the powers are exact, and the degree is not high",
      test: (problem) => !problem.polynomial.basis && !isHighDegree(problem),
      use: rootsPipeline,
    },
    {
      when: "the input is a Chebyshev series",
      test: /* @__PURE__ */ isExactIn("chebyshev"),
      use: chebyshevBasisRoots,
    },
    {
      when: "the input is in Bernstein's basis",
      test: /* @__PURE__ */ isExactIn("bernstein"),
      use: bernsteinRoots,
    },
    { when: "the input is an interpolant", test: /* @__PURE__ */ isExactIn("hermite"), use: hermitePencil },
    { when: "the input is in Szegő's basis", test: /* @__PURE__ */ isExactIn("szego"), use: szegoRoots },
    /* @__PURE__ */ highDegreeBranch(rootsPipeline, "the coefficients are exact", isExact),
    /* @__PURE__ */ highDegreeBranch(autoRoots, "the coefficients are inexact", () => true),
  ],
);
