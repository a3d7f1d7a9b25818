// From the roots other than 0 to the result of a whole method.
import { byParts } from "@rootsmith/core-linalg/internal";
import { UNIT_ROUNDOFF } from "@rootsmith/interval";
import { splitZeroRoots, type CheckedPolynomial } from "@rootsmith/polynomial";
import type { Root, RootProblem, RootSet } from "../result.ts";
import { holdsZero, realRootsIn } from "./range.ts";

/** p divided by the highest power of x that divides it. */
export function withoutZeroRoots(p: CheckedPolynomial): CheckedPolynomial {
  const { re, im } = p.doubles ?? p.exact();
  let count = 0;
  while (!re[count] && !im?.[count]) count++;
  if (count === 0) return p;
  const degree = p.degree - count;
  return {
    degree,
    real: p.real,
    looks: p.looks,
    doubles: p.doubles && { degree, re: p.doubles.re.subarray(count), im: p.doubles.im?.subarray(count) },
    exact: () => ({ ...splitZeroRoots(p.exact()).rest, denominator: p.exact().denominator }),
  };
}

/** The same list, by real part and then imaginary part. */
export function sorted(roots: Root[]): Root[] {
  for (let i = 1; i < roots.length; i++) if (byParts(roots[i - 1], roots[i]) > 0) return roots.sort(byParts);
  return roots;
}

/** To first order a root's backward error is its relative error over its condition; n²·error² bounds the rest. */
export function backwardErrorOf(roots: readonly Root[], degree: number): number {
  let largest = 0;
  for (const { re, im, radius = 0, condition = Infinity, decimal } of roots) {
    const error = decimal ? UNIT_ROUNDOFF : radius / Math.max(Math.abs(re), Math.abs(im));
    const estimate = error / condition + degree * degree * error * error;
    if (estimate > largest) largest = estimate;
  }
  return largest;
}

/**
 * Adds the root at 0 to the sorted roots of `rest`, and takes the proof away if none was asked for.
 */
export function completeRootSet(
  found: RootSet,
  { rest }: { readonly rest: Pick<CheckedPolynomial, "degree"> },
  problem: RootProblem,
): RootSet {
  const { polynomial, range, digits } = problem;
  const { roots } = found;
  if (rest.degree < polynomial.degree && (!range || holdsZero(range))) {
    // Relative changes of the coefficients leave a root at 0 where it is.
    const zero: Root = {
      re: 0,
      im: 0,
      multiplicity: polynomial.degree - rest.degree,
      radius: 0,
      condition: 0,
    };
    if (digits !== undefined) zero.decimal = { re: "0", im: "0", radius: "0" };
    if (found.certificate === "nearby") zero.claim = "cluster";
    const after = roots.findIndex((root) => byParts(zero, root) < 0);
    roots.splice(after < 0 ? roots.length : after, 0, zero);
  }
  return problem.certify ? found : { ...found, roots: roots.map(withoutRadius), certificate: "none" };
}

/** A root without its proof. */
export function withoutRadius({ re, im, multiplicity, condition, decimal }: Root): Root {
  const root: Root = condition === undefined ? { re, im, multiplicity } : { re, im, multiplicity, condition };
  if (decimal) root.decimal = decimal;
  return root;
}

/**
 * The result for proved roots of a polynomial of this degree without its roots at 0: all of them, or all that may be in the
 * range. `undefined` if their discs do not decide which are.
 */
export function provedRootSet(all: Root[], degree: number, problem: RootProblem): RootSet | undefined {
  const { range, polynomial } = problem;
  const wanted = range && realRootsIn(all, polynomial.real, range);
  if (wanted && !wanted.sure) return undefined;
  const roots = sorted(wanted ? wanted.roots : all);
  return completeRootSet(
    { roots, certificate: "given", backwardError: backwardErrorOf(roots, degree) },
    { rest: { degree } },
    problem,
  );
}
