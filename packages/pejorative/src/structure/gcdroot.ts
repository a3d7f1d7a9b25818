import {
  factorizationDistance,
  gaussNewton,
  leastSquaresDivision,
  sylvesterScan,
  type Factorization,
} from "@rootsmith/agcd";
import { distance } from "@rootsmith/core-linalg/internal";
import type { FloatPolynomial } from "@rootsmith/polynomial";
import type { Context, StrategyOf } from "@rootsmith/strategy";
import { simpleRootsOf } from "./residues.ts";
import { structureStage, type MultipleRoot, type StructureProblem } from "../stages.ts";
import { GROWTH, timesReal, weighted, withDerivative } from "./derivative-gcd.ts";
import { rootsWithResidues, wholeMultiplicities } from "./residues.ts";

/** A Sylvester matrix counts as singular up to this many times the tolerance. */
const SINGULAR = 100;

/**
 * Zeng's GCD finder: the triple with the shortest cofactors whose residual after refinement, relative to
 * the Newton polygon, is within the tolerance; or that with `most` distinct roots, if `atLast` allows.
 */
function gcdTriple(
  p: FloatPolynomial,
  tolerance: number,
  most: number,
  atLast: boolean,
  context: Context,
): { factors: Factorization; residual: number } | undefined {
  const problem = weighted(withDerivative(p).problem);
  const { weights } = problem;
  for (const { degree, singularValue, cofactors } of sylvesterScan(problem, context)) {
    const forced = atLast && p.degree - degree === most;
    if (p.degree - degree > most) return undefined;
    if (singularValue > SINGULAR * tolerance && !forced) continue;
    const divisor = leastSquaresDivision(problem.polynomials, cofactors, context, { weights });
    const factors = gaussNewton().run({ problem, start: { divisor, cofactors } }, context);
    const residual = factorizationDistance(problem, factors) / Math.sqrt(weights.length);
    if (residual <= tolerance || forced) return { factors, residual };
  }
  return undefined;
}

function byChain(
  { polynomial, noise, most }: StructureProblem,
  context: Context,
): MultipleRoot[] | undefined {
  let roots: MultipleRoot[] | undefined;
  for (let rest: FloatPolynomial = polynomial, tolerance = noise, distinct = most; rest.degree > 0;) {
    const triple = gcdTriple(rest, tolerance, distinct, roots !== undefined, context);
    if (!triple && (!roots || rest.degree > distinct)) return undefined;
    const found = simpleRootsOf(triple ? triple.factors.cofactors[0] : rest, context);
    if (!found) return undefined;
    const counted = (roots ??= found.map((z) => ({ ...z, multiplicity: 0 })));
    for (const z of found) {
      const nearest = counted.reduce(
        (best, root, i) => (distance(root, z) < distance(counted[best], z) ? i : best),
        0,
      );
      counted[nearest] = { ...counted[nearest], multiplicity: counted[nearest].multiplicity + 1 };
    }
    if (!triple) break;
    [rest, tolerance, distinct] = [
      triple.factors.divisor,
      Math.max(tolerance, GROWTH * triple.residual),
      found.length,
    ];
  }
  return roots;
}

/** Zeng's GcdRoot: one GCD for each unit of the largest multiplicity. Errors grow along that chain. */
export function gcdroot(): StrategyOf<typeof structureStage> {
  return {
    id: "gcdroot",
    stage: structureStage,
    summary: "Multiplicities from the chain of GCDs of the polynomial and its derivative.",
    reference: "Zeng, 2003, A method computing multiple roots of inexact polynomials",
    run(problem, context) {
      const roots = byChain(problem, context);
      return roots && problem.accept(roots) ? roots : undefined;
    },
  };
}

/** GcdRoot*: the multiplicities are the residues w(z)/v′(z) of the first singular Sylvester matrix, unweighted. O(nk²). */
export function gcdrootStar(): StrategyOf<typeof structureStage> {
  return {
    id: "gcdroot-star",
    stage: structureStage,
    summary: "Multiplicities as the residues of p′/p, from the first singular Sylvester matrix.",
    reference:
      "Bréhard, Poteaux and Soudant, 2023, Validated root enclosures for interval polynomials with multiplicities",
    run({ polynomial, noise, most, accept }, context) {
      const { problem, ratio } = withDerivative(polynomial);
      for (const { singularValue, cofactors } of sylvesterScan(problem, context)) {
        if (cofactors[0].degree > most) break;
        if (singularValue > SINGULAR * noise) continue;
        const roots = wholeMultiplicities(
          rootsWithResidues(timesReal(cofactors[1], ratio), cofactors[0], context),
          polynomial.degree,
        );
        if (roots && accept(roots)) return roots;
      }
      return undefined;
    },
  };
}
