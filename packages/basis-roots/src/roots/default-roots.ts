import { szegoRoots } from "@rootsmith/cmv-qr";
import { autoRoots, type AutoRootStages } from "@rootsmith/pejorative";
import type { BasisForm } from "@rootsmith/polynomial";
import {
  rootsByDegree,
  rootsPipeline,
  rootsStage,
  type RootProblem,
  type RootSet,
  type RootsPipeline,
} from "@rootsmith/root-iteration";
import { highDegreeBranch, shortcutBranches } from "@rootsmith/root-iteration/internal";
import { route, type Branch } from "@rootsmith/strategy";
import { bernsteinRoots, chebyshevBasisRoots, hermitePencil } from "./method.ts";

const isExact = ({ uncertainty }: RootProblem): boolean => uncertainty === undefined;

function isExactIn(kind: BasisForm["kind"]): (problem: RootProblem) => boolean {
  return ({ polynomial, uncertainty }) => polynomial.basis?.kind === kind && uncertainty === undefined;
}

/** Below this degree no shortcut pays. */
const LOW_DEGREE = 32;

function branches(): Branch<RootProblem, RootSet>[] {
  // The commonest cases come first, since at degree 3 each test is a hundredth of the call.
  return [
    {
      when: "the coefficients are inexact, and the degree is low",
      test: (problem) => !isExact(problem) && problem.polynomial.degree < LOW_DEGREE,
      use: autoRoots,
    },
    {
      when: "the coefficients of the powers are exact, and the degree is low",
      test: ({ polynomial }) => !polynomial.basis && polynomial.degree < LOW_DEGREE,
      use: rootsPipeline,
    },
    { when: "the input is a Chebyshev series", test: isExactIn("chebyshev"), use: chebyshevBasisRoots },
    { when: "the input is in Bernstein's basis", test: isExactIn("bernstein"), use: bernsteinRoots },
    { when: "the input is an interpolant", test: isExactIn("hermite"), use: hermitePencil },
    { when: "the input is in Szegő's basis", test: isExactIn("szego"), use: szegoRoots },
    { when: "the coefficients are exact", test: isExact, use: rootsByDegree },
    ...shortcutBranches(),
    highDegreeBranch(autoRoots, "the coefficients are inexact"),
    { when: "the coefficients are inexact", use: autoRoots },
  ];
}

/** The default method of `roots`. It picks by the basis, the shape, the degree, and whether the coefficients are exact. */
export const defaultRoots: RootsPipeline<AutoRootStages> = /* @__PURE__ */ route(
  {
    id: "default-roots",
    stage: rootsStage,
    untraced: true,
    summary: "Every root, by the method that suits the basis, the degree and the data.",
  },
  /* @__PURE__ */ branches(),
);
