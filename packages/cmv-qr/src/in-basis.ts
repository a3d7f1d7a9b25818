// What the methods share that solve a polynomial in the basis in which it was given.
import type { Complex } from "@rootsmith/core-linalg";
import { byParts, restoreConjugates } from "@rootsmith/core-linalg/internal";
import {
  addDown,
  addUp,
  compareRationals,
  discLeastModulus,
  rationalFromDouble,
  type GaussianRational,
} from "@rootsmith/interval";
import type { BasisForm } from "@rootsmith/polynomial";
import {
  rootsStage,
  type RealRange,
  type Root,
  type RootProblem,
  type RootSet,
  type RootStages,
  type RootsPipeline,
} from "@rootsmith/root-iteration";
import { realRootsIn, withoutRadius } from "@rootsmith/root-iteration/internal";
import { RootsmithError, route, type Context, type StrategyOf } from "@rootsmith/strategy";
import { weierstrassDiscs, type DiscPolynomial } from "./inclusion.ts";

type Method = StrategyOf<typeof rootsStage>;
type Labels = Pick<Method, "id" | "summary" | "reference">;

/** A polynomial in its own basis. */
export interface InBasis {
  readonly discs: DiscPolynomial;
  /** Approximations to all roots. Each list after the first is made only if the one before could not be proved. */
  readonly approximations: () => Iterable<readonly Complex[]>;
  /** The widest radius about z that is not worth more precision. */
  readonly widest: (z: Complex) => number;
  /** The relative change of the data that makes z a root. */
  readonly backwardError: (z: Complex) => number;
  /** Exact roots that the data show. */
  readonly knownRoots?: readonly GaussianRational[];
}

/** The real roots in a range. A known root decides for the disc that holds it, even on an end of the range. */
function selected(
  all: readonly Root[],
  known: readonly GaussianRational[],
  real: boolean,
  range: RealRange,
): ReturnType<typeof realRootsIn> {
  if (known.length === 0) return realRootsIn(all, real, range);
  const { from, to } = range;
  const ends = known.filter(
    ({ re, im }) => im.numerator === 0n && [from, to].some((end) => end && compareRationals(end, re) === 0),
  );
  const onEnds = all.filter(
    ({ re, im, radius = 0 }) =>
      im === 0 &&
      ends.some(
        (end) =>
          compareRationals(rationalFromDouble(addUp(re, -radius)), end.re) <= 0 &&
          compareRationals(end.re, rationalFromDouble(addDown(re, radius))) <= 0,
      ),
  );
  const { roots, sure } = realRootsIn(
    all.filter((root) => !onEnds.includes(root)),
    real,
    range,
  );
  return { roots: roots.concat(onEnds).sort(byParts), sure };
}

/** All roots of a polynomial in its own basis, sorted, in disjoint discs. */
export interface BasisRoots extends Pick<InBasis, "backwardError" | "knownRoots"> {
  readonly roots: Root[];
}

/** Proves a disc about each root from the Weierstrass corrections; `undefined` if they do not settle the roots. */
export function rootsFromValues(
  own: InBasis,
  { polynomial }: RootProblem,
  context: Context,
): BasisRoots | undefined {
  if (!(discLeastModulus(own.discs.leading.value) > 0)) return undefined;
  for (const points of own.approximations()) {
    if (points.length !== polynomial.degree || !points.every(({ re, im }) => Number.isFinite(re + im)))
      continue;
    const discs = weierstrassDiscs(
      own.discs,
      points,
      context,
      polynomial.real ? restoreConjugates : undefined,
    );
    if (!discs?.every((disc) => disc.radius <= own.widest(disc))) continue;
    const roots = discs
      .sort(byParts)
      .map(({ re, im, radius }) => ({ re: re + 0, im: im + 0, multiplicity: 1, radius }));
    return { ...own, roots };
  }
  return undefined;
}

function rootSetOf(
  own: BasisRoots,
  { polynomial, range, certify }: RootProblem,
  context: Context,
): RootSet | undefined {
  const { roots, sure } = range
    ? selected(own.roots, own.knownRoots ?? [], polynomial.real, range)
    : { roots: own.roots, sure: true };
  if (!sure) return undefined;
  const backwardError = roots.reduce((worst, z) => {
    context.checkTime();
    return Math.max(worst, own.backwardError(z));
  }, 0);
  return certify
    ? { roots, certificate: "given", backwardError }
    : { roots: roots.map(withoutRadius), certificate: "none", backwardError };
}

function needsBasis(kind: BasisForm["kind"], { polynomial, uncertainty }: RootProblem): string | undefined {
  if (polynomial.basis?.kind !== kind)
    return `it needs a polynomial given as { ${kind === "hermite" ? "lagrange } or { hermite" : kind} }.`;
  return uncertainty === undefined ? undefined : "it takes no tolerance.";
}

/**
 * The method that proves a disc about each root in one basis. It throws `no-convergence` if `solve` cannot, or
 * the discs do not decide which roots are in the range.
 */
export function inBasisMethod(
  labels: Labels,
  kind: BasisForm["kind"],
  solve: (problem: RootProblem, context: Context) => BasisRoots | undefined,
): Method {
  return {
    ...labels,
    stage: rootsStage,
    unsuitable: (problem) =>
      needsBasis(kind, problem) ??
      (problem.digits === undefined ? undefined : "it works in doubles, and gives no digits."),
    run(problem, context) {
      const own = problem.polynomial.degree > 0 ? solve(problem, context) : undefined;
      const found = own && rootSetOf(own, problem, context);
      if (found) return found;
      throw new RootsmithError("no-convergence", "The discs in the basis did not settle the roots.");
    },
  };
}

/** The method for one basis: in that basis, and through the powers of x if that fails, for `digits`, or for the caller's stages. */
export function basisRoute(
  labels: Labels,
  kind: BasisForm["kind"],
  inBasis: () => Method,
  inPowers: RootsPipeline<RootStages>,
): RootsPipeline<RootStages> {
  return route({ ...labels, stage: rootsStage, unsuitable: (problem) => needsBasis(kind, problem) }, [
    {
      when: "double precision is asked for",
      test: ({ digits }) => digits === undefined,
      use: inBasis,
      shortcut: true,
      orNext: () => true,
    },
    { when: "it goes through the powers of x", use: inPowers },
  ]);
}
