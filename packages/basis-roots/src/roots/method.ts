import { weierstrassDiscs } from "@rootsmith/cmv-qr";
import { inRange } from "@rootsmith/cmv-qr/internal";
import { modulus } from "@rootsmith/core-linalg";
import { byParts, restoreConjugates } from "@rootsmith/core-linalg/internal";
import {
  UNIT_ROUNDOFF,
  addDown,
  addUp,
  compareRationals,
  discLeastModulus,
  rationalFromDouble,
  type GaussianRational,
} from "@rootsmith/interval";
import type { HermiteBasis, IntervalBasis } from "@rootsmith/polynomial";
import {
  rootsPipeline,
  rootsStage,
  type RealRange,
  type Root,
  type RootProblem,
  type RootSet,
  type RootStages,
} from "@rootsmith/root-iteration";
import { withoutRadius } from "@rootsmith/root-iteration/internal";
import type { Context, StrategyOf } from "@rootsmith/strategy";
import { inBasis } from "./bases.ts";

type Method = StrategyOf<typeof rootsStage>;

/** Up to this degree exact conversion is quick, so it is worth it for any root that has fewer than 12 digits proved. */
const QUICK_DEGREE = 40;
/** Past this degree an interpolant's exact coefficients take minutes to solve. */
const SLOW_DEGREE = 100;

/** The real roots in a range. A known root decides for the disc that holds it, even on an end of the range. */
function selected(
  all: readonly Root[],
  known: readonly GaussianRational[],
  real: boolean,
  range: RealRange,
): ReturnType<typeof inRange> {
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
  const { roots, sure } = inRange(
    all.filter((root) => !onEnds.includes(root)),
    real,
    range,
  );
  return { roots: roots.concat(onEnds).sort(byParts), sure };
}

function solveInBasis(
  { polynomial, range, certify }: RootProblem,
  basis: IntervalBasis | HermiteBasis,
  context: Context,
): RootSet | undefined {
  const { discs: p, approximate, extent, backwardError: errorAt, knownRoots = [] } = inBasis(basis, context);
  if (!(discLeastModulus(p.leading.value) > 0 && extent < Infinity)) return undefined;
  const starts = approximate();
  if (starts.length !== polynomial.degree || !starts.every(({ re, im }) => Number.isFinite(re + im)))
    return undefined;
  const discs = weierstrassDiscs(p, starts, context, polynomial.real ? restoreConjugates : undefined);
  const widest = (size: number): number =>
    polynomial.degree <= QUICK_DEGREE
      ? 1e-12 * size
      : (basis.kind === "hermite" && polynomial.degree > SLOW_DEGREE ? 1e-6 : 1e-9) * Math.max(size, extent);
  if (!discs?.every(({ re, im, radius }) => radius <= widest(modulus(re, im)))) return undefined;
  const all = discs
    .sort(byParts)
    .map(({ re, im, radius }) => ({ re: re + 0, im: im + 0, multiplicity: 1, radius }));
  const { roots, sure } = range
    ? selected(all, knownRoots, polynomial.real, range)
    : { roots: all, sure: true };
  if (!sure) return undefined;
  // The radius of a value is at most about 8nu times the sum of its terms' moduli.
  const backwardError = roots.reduce((worst, z) => {
    context.checkTime();
    if (errorAt) return Math.max(worst, errorAt(z));
    const { re, im, radius } = p.at(z).value;
    return Math.max(worst, 8 * polynomial.degree * UNIT_ROUNDOFF * (1 + modulus(re, im) / radius) || 0);
  }, 0);
  return certify
    ? { roots, certificate: "given", backwardError }
    : { roots: roots.map(withoutRadius), certificate: "none", backwardError };
}

const METHODS = {
  chebyshev: {
    id: "chebyshev-roots",
    summary: "The roots of a Chebyshev series from its colleague pencil, proved in that basis.",
    reference: "Good, 1961, The colleague matrix, a Chebyshev analogue of the companion matrix",
  },
  bernstein: {
    id: "bernstein-roots",
    summary: "The roots of a polynomial in Bernstein's basis, in z = t/(1 − t), proved in that basis.",
  },
  hermite: {
    id: "hermite-pencil",
    summary:
      "The roots of a Lagrange or Hermite interpolant from its barycentric pencil, proved in that basis.",
    reference:
      "Corless, Shakoori, Aruliah and Gonzalez-Vega, 2008, Barycentric Hermite interpolants for event location in initial-value problems",
  },
};

function basisMethod(kind: keyof typeof METHODS, stages: Partial<RootStages>): Method {
  const ladder = rootsPipeline(stages);
  return {
    ...METHODS[kind],
    stage: rootsStage,
    unsuitable: ({ polynomial, uncertainty }) =>
      polynomial.basis?.kind !== kind
        ? `it needs a polynomial given as { ${kind === "hermite" ? "lagrange } or { hermite" : kind} }.`
        : uncertainty === undefined
          ? undefined
          : "it takes no tolerance.",
    run(problem, context) {
      const { basis, degree } = problem.polynomial;
      if (problem.digits === undefined && Object.keys(stages).length === 0 && degree > 0) {
        const own = basis as IntervalBasis | HermiteBasis;
        const count = own.kind === "hermite" ? own.taylor.flat().length : own.coefficients.length;
        const found = count === degree + 1 ? solveInBasis(problem, own, context) : undefined;
        if (found) return found;
        context.note("the discs in the basis did not settle the roots; went on through exact powers of x");
      }
      return context.run(ladder, problem);
    },
  };
}

/**
 * The method of `roots` for `{ chebyshev }`. Where the proof in the basis fails, for `digits`, or if `stages` are given, it
 * goes on through the exact coefficients of the powers.
 */
export function chebyshevBasisRoots(stages: Partial<RootStages> = {}): Method {
  return basisMethod("chebyshev", stages);
}

/** As {@link chebyshevBasisRoots}, for `{ bernstein }`. */
export function bernsteinRoots(stages: Partial<RootStages> = {}): Method {
  return basisMethod("bernstein", stages);
}

/** As {@link chebyshevBasisRoots}, for `{ lagrange }` and `{ hermite }`. */
export function hermitePencil(stages: Partial<RootStages> = {}): Method {
  return basisMethod("hermite", stages);
}

/** The factory of the method for a kind of basis, if it is one of this package's. @internal */
export function methodForBasis(
  kind: string | undefined,
): ((stages: Partial<RootStages>) => Method) | undefined {
  return kind === "chebyshev" || kind === "bernstein" || kind === "hermite"
    ? (stages) => basisMethod(kind, stages)
    : undefined;
}
