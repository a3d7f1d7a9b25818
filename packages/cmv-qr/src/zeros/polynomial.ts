import { fixedPlace, sideOfCircle } from "@rootsmith/expression/internal";
import { autoRoots } from "@rootsmith/pejorative";
import type { CheckedPolynomial } from "@rootsmith/polynomial";
import { rootsPipeline, type Root, type RootSet } from "@rootsmith/root-iteration";
import { bigDiscOf, runMethod } from "@rootsmith/root-iteration/internal";
import type { StrategyOf } from "@rootsmith/strategy";
import { szegoRoots } from "../szego/roots.ts";
import { errorFor } from "./analytic.ts";
import { discZerosStage } from "./problem.ts";

/** A root that doubles do not tell from the edge is computed to this many digits. */
const EDGE_DIGITS = 320;

/** The roots of a polynomial, as `roots` proves them, that lie in the disc. */
export function polynomialZeros(): StrategyOf<typeof discZerosStage> {
  return {
    id: "polynomial-zeros",
    stage: discZerosStage,
    summary: "All roots of a polynomial, of which those in the disc are kept.",
    unsuitable: ({ polynomial }) =>
      polynomial ? undefined : "it needs a polynomial given by its coefficients.",
    run(problem, context) {
      const polynomial = problem.polynomial as CheckedPolynomial;
      const rounded = polynomial.looks === "rounded" && !polynomial.basis;
      const method = rounded
        ? autoRoots()
        : polynomial.basis?.kind === "szego"
          ? szegoRoots()
          : rootsPipeline();
      const uncertainty = rounded ? "rounded" : undefined;
      const solve = (digits?: number): RootSet & { sides: number[] } => {
        const set = runMethod(method, { polynomial, certify: true, digits, uncertainty }, context);
        return {
          ...set,
          sides: set.roots.map((root) => sideOfCircle(fixedPlace(bigDiscOf(root)), problem.circle)),
        };
      };
      const first = solve();
      const { roots, sides, certificate } = first.sides.includes(0) && !rounded ? solve(EDGE_DIGITS) : first;
      if (sides.includes(0)) throw errorFor({ kind: "edge-zero", at: roots[sides.indexOf(0)] }, problem);
      return { zeros: roots.filter((_, k) => sides[k] < 0).map(zeroOfRoot), certificate };
    },
  };
}

/** What a root says of a zero. */
export const zeroOfRoot = ({ re, im, multiplicity, radius, claim, decimal }: Root): Root => ({
  re,
  im,
  multiplicity,
  ...(radius !== undefined && { radius }),
  ...(claim && { claim }),
  ...(decimal && { decimal }),
});
