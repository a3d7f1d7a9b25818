// The caller knows the multiplicities.
import { distance, restoreConjugates } from "@rootsmith/core-linalg/internal";
import { timesPowerOfTwo } from "@rootsmith/interval/internal";
import type { Complex } from "@rootsmith/polynomial";
import type { Fit, MultipleRoot } from "../stages.ts";
import { residuesOf, scanDegree } from "../structure/weighted-scan.ts";
import type { Search } from "./search.ts";
import { fitStructure } from "./whole-structure.ts";

/** No other start is tried after a misfit this small, or past these sizes. */
const CONVINCING = 1e-10;
const FEW_ROOTS = 5;
const LOW_DEGREE = 200;

/** Gives the largest multiplicity to the root with the largest estimate, and so on. */
function byRank(estimates: readonly MultipleRoot[], multiplicities: readonly number[]): MultipleRoot[] {
  const sorted = multiplicities.toSorted((a, b) => a - b);
  return estimates
    .toSorted((a, b) => a.multiplicity - b.multiplicity)
    .map((z, i) => ({ ...z, multiplicity: sorted[i] }));
}

/** Makes each root real, or the exact conjugate of another. */
function symmetrized(roots: readonly MultipleRoot[]): MultipleRoot[] {
  return restoreConjugates(roots).map(({ re, im }, i) => ({ re, im, multiplicity: roots[i].multiplicity }));
}

/** One point for each multiplicity, in their order; or an earlier result, with its points repeated. */
function fromStart(
  start: readonly Complex[],
  multiplicities: readonly number[],
  exponent: number,
): MultipleRoot[] | undefined {
  const points = start
    .filter((z) => z.re !== 0 || z.im !== 0)
    .map((z) => ({ re: timesPowerOfTwo(z.re, -exponent), im: timesPowerOfTwo(z.im, -exponent) }));
  if (points.length === multiplicities.length)
    return points.map((z, i) => ({ ...z, multiplicity: multiplicities[i] }));
  const distinct = points.filter((z, i) => i === 0 || distance(z, points[i - 1]) > 0);
  if (distinct.length !== multiplicities.length) return undefined;
  return byRank(
    distinct.map((z) => ({ ...z, multiplicity: points.filter((other) => distance(z, other) === 0).length })),
    multiplicities,
  );
}

/** The distinct orders of a list. */
function ordersOf(list: readonly number[]): number[][] {
  if (list.length <= 1) return [[...list]];
  return [...new Set(list)].flatMap((head) =>
    ordersOf(list.toSpliced(list.indexOf(head), 1)).map((tail) => [head, ...tail]),
  );
}

/** The means of runs of these lengths among the roots as given, from left to right. */
function meansOfRuns({ re, im }: Search["first"]["discs"], lengths: readonly number[]): MultipleRoot[] {
  const left = [...re.keys()].sort((i, j) => re[i] - re[j]);
  return lengths.map((multiplicity) => {
    const run = left.splice(0, multiplicity);
    const mean = (part: Float64Array): number => run.reduce((sum, i) => sum + part[i], 0) / multiplicity;
    return { re: mean(re), im: mean(im), multiplicity };
  });
}

/**
 * The best fit with these multiplicities, from the caller's start and from the scan for as many roots. Noise
 * can put the scan's estimates in the wrong order, so for a few roots every order is tried.
 */
export function fitGivenStructure(
  search: Search,
  multiplicities: readonly number[],
  start: readonly Complex[] | undefined,
): Fit | undefined {
  const { polynomial, first, context } = search;
  const bestOf = (starts: readonly (readonly MultipleRoot[] | undefined)[]): Fit | undefined =>
    starts
      .flatMap((roots) => (roots && fitStructure(search, polynomial.im ? roots : symmetrized(roots))) ?? [])
      .sort((a, b) => a.misfit - b.misfit)
      .at(0);
  const scan = scanDegree(polynomial, multiplicities.length, context);
  const estimates = scan && residuesOf(polynomial, scan, context);
  const best = bestOf([
    start && fromStart(start, multiplicities, first.variableExponent),
    estimates && byRank(estimates, multiplicities),
  ]);
  if (
    (best && best.misfit < CONVINCING) ||
    multiplicities.length > FEW_ROOTS ||
    polynomial.degree > LOW_DEGREE
  )
    return best;
  const others = ordersOf(multiplicities).flatMap((order) => [
    estimates?.map((z, i) => ({ ...z, multiplicity: order[i] })),
    meansOfRuns(first.discs, order),
  ]);
  return bestOf([best?.roots, ...others]);
}
