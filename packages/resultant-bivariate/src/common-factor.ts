// Polynomials that share a curve have a common factor. With it the curve has an equation, and a repeated factor, along
// which subdivision finds no regular curve to follow, can be divided out.
import { gcd } from "@rootsmith/agcd";
import { readMultivariate, type TermsInput } from "@rootsmith/polynomial";
import { RootsmithError, type Context } from "@rootsmith/strategy";
import type { NamedProblem } from "./input/read.ts";
import { tangentAt } from "./newton.ts";
import type { Intersection } from "./result.ts";

/** A real polynomial in a result. */
export interface PlanePolynomial {
  variables: string[];
  terms: [number, number[]][];
}

/** f = factor·cofactors[0] and g = factor·cofactors[1], to rounding. */
export interface Factored {
  readonly factor: PlanePolynomial;
  readonly cofactors: readonly PlanePolynomial[];
}

const TOLERANCE = 1e-14;
/** The GCD is dense linear algebra on all monomials. */
const LARGEST_DEGREE = 12;

function divisorOf(
  inputs: readonly (string | TermsInput)[],
  variables: readonly string[],
  context: Context,
): Factored | undefined {
  const inPlane = (p: unknown): PlanePolynomial => {
    const { variables: names, terms } = p as PlanePolynomial;
    const largest = Math.max(...terms.map(([c]) => Math.abs(c)));
    return {
      variables: [...variables],
      terms: terms
        .filter(([c]) => Math.abs(c) > TOLERANCE * largest)
        .map(([c, powers]) => [
          c,
          variables.map((name) => (names.includes(name) ? powers[names.indexOf(name)] : 0)),
        ]),
    };
  };
  const { polynomials } = readMultivariate(inputs, { variables });
  const terms = polynomials.map(({ exponents, nearest }) => ({
    variables,
    terms: exponents.map((powers, k) => [nearest?.re[k] ?? NaN, powers] as const),
  }));
  const result = gcd(terms, {
    tolerance: TOLERANCE,
    onProgress: () => {
      context.checkTime();
    },
  });
  return result.degree > 0
    ? { factor: inPlane(result.gcd), cofactors: result.cofactors.map(inPlane) }
    : undefined;
}

function orNothing(work: () => Factored | undefined): Factored | undefined {
  try {
    return work();
  } catch (error) {
    // Irrational constants and the zero polynomial have no exact expansion; the curves then stand as they were found.
    if (error instanceof RootsmithError && error.code !== "time-limit") return undefined;
    throw error;
  }
}

/** The common factor of two polynomials of modest degree, if they have one. */
export function commonFactor(
  inputs: readonly (string | TermsInput)[],
  { f, g, variables }: NamedProblem,
  context: Context,
): Factored | undefined {
  if (Math.max(...f.degrees, ...g.degrees) > LARGEST_DEGREE) return undefined;
  return orNothing(() => divisorOf(inputs, variables, context));
}

/** The polynomial with each of its factors once: p over the GCD of p and a derivative in an oblique direction. */
function squareFree(p: PlanePolynomial, context: Context): PlanePolynomial {
  const terms = p.terms.flatMap(([c, [i, j]]): PlanePolynomial["terms"] => [
    [0.8125 * c * i, [Math.max(0, i - 1), j]],
    [0.578125 * c * j, [i, Math.max(0, j - 1)]],
  ]);
  return orNothing(() => divisorOf([p, { ...p, terms }], p.variables, context))?.cofactors[0] ?? p;
}

/** The zeros of the factor together with the cofactors' common zeros off it. Rounded factors prove nothing of f and g. */
export function solveFactored(
  { factor, cofactors }: Factored,
  solve: (f: PlanePolynomial, g: PlanePolynomial) => { problem: NamedProblem; result: Intersection },
  context: Context,
): Intersection {
  const reduced = squareFree(factor, context);
  const shared = solve(reduced, reduced);
  const own = solve(cofactors[0], cofactors[1]).result;
  const { f, box } = shared.problem;
  const off = own.points.filter(({ x, y, uncertainty = 0 }) => {
    const { value, noise } = tangentAt(f, box, x, y);
    return Math.abs(value) > 64 * noise + uncertainty;
  });
  const [curves, unresolved] = [
    [...shared.result.curves, ...own.curves],
    [...shared.result.unresolved, ...own.unresolved],
  ];
  return {
    points: [...shared.result.points, ...off].sort((a, b) => a.x - b.x || a.y - b.y),
    curves,
    unresolved,
    status: unresolved.length > 0 ? "incomplete" : curves.length > 0 ? "not-isolated" : "complete",
    proved: false,
  };
}
