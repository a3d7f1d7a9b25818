import {
  factorizationDistance,
  gaussNewton,
  leastSquaresDivision,
  sylvesterScan,
  type Factorization,
} from "@rootsmith/agcd";
import type { Complex } from "@rootsmith/core-linalg";
import { distance } from "@rootsmith/core-linalg/internal";
import type { FloatPolynomial } from "@rootsmith/polynomial";
import type { Context, StrategyOf } from "@rootsmith/strategy";
import { simpleRootsOf } from "./residues.ts";
import { structureStage, type MultipleRoot, type StructureProblem } from "../stages.ts";
import { GROWTH, LEAST_TOLERANCE, timesReal, weighted, withDerivative } from "./derivative-gcd.ts";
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

/**
 * The roots that recur among `found`, paired one to one, nearest pairs first. Along the chain two close roots
 * drift by more than their gap, and would then both be nearest to the same one.
 */
function recurring<Root extends Complex>(roots: readonly Root[], found: readonly Complex[]): Root[] {
  const pairs = roots.flatMap((root) => found.map((z) => ({ root, z, gap: distance(root, z) })));
  const [paired, unused] = [new Set<Root>(), new Set(found)];
  for (const { root, z } of pairs.sort((a, b) => a.gap - b.gap))
    if (!paired.has(root) && unused.delete(z)) paired.add(root);
  return [...paired];
}

function byChain(
  { polynomial, most }: StructureProblem,
  tolerance: number,
  context: Context,
): MultipleRoot[] | undefined {
  let roots: (Complex & { multiplicity: number })[] | undefined;
  let remaining: typeof roots;
  for (let rest: FloatPolynomial = polynomial; rest.degree > 0;) {
    const distinct = remaining?.length ?? most;
    const triple = gcdTriple(rest, tolerance, distinct, roots !== undefined, context);
    if (!triple && (!roots || rest.degree > distinct)) return undefined;
    const found = simpleRootsOf(triple ? triple.factors.cofactors[0] : rest, context);
    if (!found) return undefined;
    roots ??= found.map((z) => ({ ...z, multiplicity: 0 }));
    remaining = recurring(remaining ?? roots, found);
    for (const root of remaining) root.multiplicity++;
    if (!triple) break;
    [rest, tolerance] = [triple.factors.divisor, Math.max(tolerance, GROWTH * triple.residual)];
  }
  return roots;
}

/**
 * Zeng's GcdRoot: one GCD for each unit of the largest multiplicity. Errors grow along that chain. The noise is
 * only an upper limit, and a tolerance above the true one merges close roots, so smaller ones are tried next.
 */
export function gcdroot(): StrategyOf<typeof structureStage> {
  return {
    id: "gcdroot",
    stage: structureStage,
    summary: "Multiplicities from the chain of GCDs of the polynomial and its derivative.",
    reference: "Zeng, 2003, A method computing multiple roots of inexact polynomials",
    run(problem, context) {
      let tolerance = problem.noise;
      do {
        const roots = byChain(problem, tolerance, context);
        if (roots && problem.accept(roots)) return roots;
        tolerance /= GROWTH;
      } while (tolerance > LEAST_TOLERANCE);
      return undefined;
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
