import {
  factorizationDistance,
  gaussNewton,
  gcdPipeline,
  sylvesterStart,
  type GcdStrategy,
} from "@rootsmith/agcd";
import type { FloatPolynomial } from "@rootsmith/polynomial";
import { withUnitNorm } from "@rootsmith/polynomial/internal";
import { optionsChecker, type Context, type StrategyOf } from "@rootsmith/strategy";
import { strategyOfStage } from "@rootsmith/strategy/internal";
import * as v from "valibot";
import { simpleRootsOf } from "./residues.ts";
import { structureStage, type MultipleRoot } from "../stages.ts";
import { deconvolveLeastSquares, deconvolveStructured, optimalTheta } from "./deconvolve.ts";
import { GROWTH, LEAST_TOLERANCE, weighted, withDerivative } from "./derivative-gcd.ts";

/** The options of {@link gcdChainMr}. */
export interface GcdChainOptions {
  /** Any whole method of `@rootsmith/agcd` that takes a tolerance. By default its pipeline, from one start. */
  readonly gcd?: GcdStrategy | undefined;
  /** Default `"structured"`. */
  readonly deconvolve?: "structured" | "least-squares" | undefined;
}

const MAX_DEGREE = 100;

/** q_0 = p and q_{i+1} = gcd(q_i, q_i′), down to a constant; `undefined` if the degrees cannot be those of a structure. */
function gcdChain(
  p: FloatPolynomial,
  first: number,
  gcd: GcdStrategy,
  context: Context,
): FloatPolynomial[] | undefined {
  const chain = [p];
  for (let q = p, tolerance = first, distinct = p.degree - 1; q.degree > 0; chain.push(q)) {
    const plain = withDerivative(q).problem;
    const problem =
      gcd.unsuitable?.({ problem: weighted(plain), tolerance }) === undefined ? weighted(plain) : plain;
    const factors = q.degree > 1 ? context.run(gcd, { problem, tolerance }) : undefined;
    const divisor = factors?.divisor ?? { degree: 0, re: Float64Array.of(1), im: undefined };
    if (q.degree - divisor.degree > distinct) return undefined;
    if (factors)
      tolerance = Math.min(1e-2, Math.max(tolerance, GROWTH * factorizationDistance(problem, factors)));
    [distinct, q] = [q.degree - divisor.degree, withUnitNorm(divisor)];
  }
  return chain;
}

/**
 * Winkler's method MR: a chain of approximate GCDs, then two rounds of deconvolution, give p = Π s_i^i. The
 * paper leaves the GCDs' tolerance open; each power of ten up to the noise is tried.
 */
export function gcdChainMr(options: GcdChainOptions = {}): StrategyOf<typeof structureStage> {
  optionsChecker("gcd-chain-mr", {
    gcd: strategyOfStage("gcd"),
    deconvolve: v.picklist(["structured", "least-squares"], '"structured" or "least-squares"'),
  })(options);
  const {
    gcd = gcdPipeline({ start: sylvesterStart(), refine: gaussNewton({ maxSteps: 15 }) }),
    deconvolve = "structured",
  } = options;
  const quotients = (chain: readonly FloatPolynomial[], context: Context): FloatPolynomial[] =>
    (deconvolve === "structured"
      ? deconvolveStructured(chain, context).quotients
      : deconvolveLeastSquares(chain, context)
    ).map(withUnitNorm);
  return {
    id: "gcd-chain-mr",
    stage: structureStage,
    settings: options,
    summary: "Square-free factors from a chain of approximate GCDs and structured deconvolutions.",
    reference:
      "Winkler, 2014, Structured matrix methods for the computation of multiple roots of a polynomial",
    unsuitable: ({ polynomial }) =>
      polynomial.degree > MAX_DEGREE ? `its limit is degree ${MAX_DEGREE}.` : undefined,
    run({ polynomial, noise, accept }, context) {
      const theta = optimalTheta(polynomial);
      const scaled = (part: Float64Array): Float64Array => part.map((a, j) => a * theta ** j);
      const p = withUnitNorm({
        degree: polynomial.degree,
        re: scaled(polynomial.re),
        im: polynomial.im && scaled(polynomial.im),
      });
      for (let tolerance = Math.max(noise, LEAST_TOLERANCE); tolerance >= LEAST_TOLERANCE; tolerance /= 10) {
        const chain = gcdChain(p, tolerance, gcd, context);
        if (!chain) continue;
        const h = quotients(chain, context);
        const roots = [...quotients(h, context), h[h.length - 1]].flatMap((s, i): MultipleRoot[] =>
          (simpleRootsOf(s, context) ?? []).map(({ re, im }) => ({
            re: theta * re,
            im: theta * im,
            multiplicity: i + 1,
          })),
        );
        if (accept(roots)) return roots;
      }
      return undefined;
    },
  };
}
